"""Finds the timetable in a grid of cells, as people lay one out in a spreadsheet."""

import re
from collections.abc import Iterator, Sequence

from nastawnia.language import Message, fold, suggestion
from nastawnia.stations.fields import Findings
from nastawnia.stations.timetables.headings import ORDINAL, START, all_headings, heading_of, key_of
from nastawnia.stations.timetables.midnight import past_midnight
from nastawnia.stations.timetables.sheet import COMMENT, TIMES, TRAIN_KEYS, TRUTHS, Row, Sheet
from nastawnia.stations.yaml_nodes import Node

MAX_ROWS = 100_000
MAX_TITLE_ROWS = 1000

Grid = Sequence[tuple[int, Sequence[str]]]
"""The rows that are not empty, each with its line."""

_TOTALS = ("razem", "suma", "ogolem", "total")
_START_ROW = re.compile(
    r"([^\d:]+?)[: ]*(?:\b(?:o |at |godz\w*\.? ?))*(\d[\d:.,h]* ?(?:[ap]\.?m\.?)?)", re.IGNORECASE
)
_FAILED_FORMULA = re.compile(r"#(N/[AD]!?|DIV/0!|DZIEL/0!|[^\W\d]+[!?])")
"""What a spreadsheet shows in place of a result: #N/A, #REF!, #ADR!, #NAZWA?"""
_DASHES = ("-", "\u2013", "—")
_WORDS = {
    "truth": {
        "x": "true",
        "t": "true",
        "y": "true",
        "1": "true",
        "prawda": "true",
        "n": "",
        "0": "",
        "falsz": "",
    },
    "facing": {"prawo": "right", "w prawo": "right", "lewo": "left", "w lewo": "left"},
}
_UNIT = {"length": r"(?<=\d) ?m$", "speed": r"(?<=\d) ?km/h$"}
_WORK = ("shunt", "couple", "detach", "reverse", "becomes")


def heading_row(grid: Grid) -> tuple[int, int]:
    """How many headings are known in the first row that has several, and its index; 0 if there is none."""
    for index, (_, cells) in enumerate(grid[:MAX_TITLE_ROWS]):
        keys = set(map(key_of, cells[:200])) - {None}
        if len(keys) >= 3 or (len(keys) == 2 and "number" in keys):
            return len(keys), index
    return 0, 0


def sheet_in(grid: Grid, findings: Findings) -> Sheet:
    """Errors in the layout are noted, and the rows that can be read are still returned."""
    known, top = heading_row(grid)
    with findings.stage():
        if not known:
            wanted = tuple(map(heading_of, ("number", "from", "to", "track", "arrival", "departure")))
            findings.error(1, Message("no row holds the headings, such as {headings}", headings=wanted))
        if len(grid) > MAX_ROWS:
            findings.error(1, Message("has more than {limit} rows", limit=MAX_ROWS))
    with findings.stage():
        keys = _keys(*grid[top], findings)
    title, starts, rows = [], [], []
    for line, cells in grid[:top]:
        typed = " ".join(filter(None, cells))
        if (found := _START_ROW.fullmatch(typed[:100])) and key_of(found[1]) == START:
            starts.append(Node(line, found[2]))
        else:
            title.append(typed)
    for line, cells in grid[top + 1 :]:
        # Printed tables repeat their headings on each page.
        if [key_of(each) for each in cells[:2]] == [*keys[:2]] and heading_row([(line, cells)])[0]:
            continue
        if fold(next(filter(None, cells), "")).rstrip(":") in _TOTALS:
            findings.warn(line, Message("a row of totals is skipped"))
            continue
        values = dict(_values(line, cells, keys, findings))
        starts += [Node(line, values.pop(START))] if START in values else []
        rows += [Row(values, line)] if values else []
    for other in (each for each in starts if each.text != starts[0].text):
        findings.error(other.line, Message("{key} is given twice", key=heading_of(START)))
    start = starts[0] if starts else Node(0, "")
    return past_midnight(Sheet(start.text or "", _joined(rows), "\n".join(title), start.line), findings)


def _keys(line: int, headings: Sequence[str], findings: Findings) -> list[str | None]:
    keys: list[str | None] = []
    for heading in headings:
        key = key_of(heading)
        if key is None and heading:
            hint = suggestion(heading, all_headings())
            hint = hint or Message("; remove it, or call it {name}", name=heading_of(COMMENT))
            findings.error(line, Message("unknown column {name}{hint}", name=heading, hint=hint))
        elif key and key in keys:
            first = headings[keys.index(key)]
            findings.error(
                line, Message("columns {first} and {second} mean the same", first=first, second=heading)
            )
        keys.append(key)
    if "number" not in keys and not findings.errors:
        findings.error(line, Message("the column {name} is missing", name=heading_of("number")))
    return keys


def _values(
    line: int, cells: Sequence[str], keys: list[str | None], findings: Findings
) -> Iterator[tuple[str, str]]:
    if cells[0].startswith("#") and keys[0] != COMMENT and not _is_failed_formula(cells):
        yield COMMENT, " ".join(filter(None, cells)).removeprefix("#").strip()
        return
    for index, typed in enumerate(cells):
        key = keys[index] if index < len(keys) else None
        if typed and key is None:
            cause = Message(
                "{value} is under no heading; put a cell with a comma or a semicolon in quotes",
                value=typed,
            )
            findings.error(line, cause)
            return
        if key and key != ORDINAL and (text := tidied(key, typed)):
            yield key, text


def _is_failed_formula(cells: Sequence[str]) -> bool:
    """Such a row is a train with a bad cell, and no comment."""
    return bool(cells[0].isupper() and _FAILED_FORMULA.fullmatch(cells[0]) and any(cells[1:]))


def tidied(key: str, typed: str) -> str:
    """The cell as a YAML file would have it."""
    if key in ("note", COMMENT, "category"):
        return typed
    if re.fullmatch(r"\d+[.,]0", typed):
        # Some tools write every number so, a train's and a track's too.
        typed = typed if key in (*TIMES, "every", "until", START) else typed[:-2]
    if key in _UNIT:
        typed = re.sub(_UNIT[key], "", typed, flags=re.IGNORECASE)
    return (
        "" if typed in _DASHES else _WORDS.get("truth" if key in TRUTHS else key, {}).get(fold(typed), typed)
    )


def _joined(rows: list[Row]) -> tuple[Row, ...]:
    """Further calls may repeat their train's number, and whatever else its first row says."""
    joined: list[Row] = []
    first = Row()
    for row in rows:
        if row["number"] and not (row["number"] == first["number"] and _is_further_call(row, joined[-1])):
            first = row
        elif row["number"] or not joined or _is_further_call(row, joined[-1]):
            for key in TRAIN_KEYS:
                row = row.changed(key, "") if row[key] == first[key] else row
        joined.append(row)
    return tuple(joined)


def _is_further_call(row: Row, above: Row) -> bool:
    """As against a second train that was given the same number, or none, by mistake."""

    def post(each: Row) -> str:
        return fold(each["post"] or each["track"].rpartition(":")[0])

    return post(row) != post(above) or bool(
        row["shunt"] or (not row["from"] and any(above[key] for key in _WORK))
    )
