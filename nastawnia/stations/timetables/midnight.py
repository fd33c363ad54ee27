"""Tables write 00:10 after midnight. This counts such times on to 24:10, and says that it has."""

from itertools import pairwise

from attrs import evolve

from nastawnia.language import Message
from nastawnia.stations.fields import FieldError, Findings, time_of_day, time_text
from nastawnia.stations.timetables.sheet import TIMES, Row, Sheet
from nastawnia.stations.yaml_nodes import Node

HOUR = 3_600_000
DAY = 24 * HOUR

_LEAD = 5 * 60_000
"""The least time from the start of a shift to its first train."""


def start_before(first: int) -> int:
    """Where a file names no start: the quarter of an hour before its first train."""
    return max(0, (first - _LEAD) // (HOUR // 4) * (HOUR // 4))


def past_midnight(sheet: Sheet, findings: Findings) -> Sheet:
    """A sheet with no start is given one too."""
    trains = sheet.trains()
    firsts = [
        next((time for row in rows for key in TIMES if (time := _time(row[key])) is not None), None)
        for rows in trains
    ]
    known = [each for each in firsts if each is not None]
    dawn = _time(sheet.start) if sheet.start else _wrapping_time(known)
    changed = [_counted_on(rows, dawn or 0) for rows in trains]
    rows = tuple(row for each in changed for row in each)
    if moved := [new for old, new in zip(sheet.rows, rows, strict=True) if old != new]:
        cause = Message("times are taken as after midnight, here first; rows: {count}", count=len(moved))
        findings.warn(moved[0].line, cause)
    earliest = min((each + DAY * (each < (dawn or 0)) for each in known), default=6 * HOUR + _LEAD)
    return evolve(sheet, rows=rows, start=sheet.start or time_text(start_before(earliest)))


def _time(typed: str) -> int | None:
    try:
        return time_of_day(Node(0, typed)) if typed else None
    except FieldError:
        return None


def _wrapping_time(firsts: list[int]) -> int:
    """Where the rows run up to midnight and on from it: the time before which all is the next day's."""
    for index, (earlier, later) in enumerate(pairwise(firsts), 1):
        if earlier - later > 12 * HOUR:
            dawn = min(firsts[:index])
            return dawn if max(firsts[index:]) < dawn < DAY else 0
    return 0


def _counted_on(rows: list[Row], dawn: int) -> list[Row]:
    counted, last = [], None
    for row in rows:
        for key in TIMES:
            if (time := _time(row[key])) is not None:
                # A small step back is a slip, and is left to be reported.
                if time < DAY and (time < dawn if last is None else last - time > 12 * HOUR):
                    time += DAY
                    row = row.changed(key, time_text(time))
                last = time
        until = _time(row["until"])
        if until is not None and last is not None and until < min(last, DAY):
            row = row.changed("until", time_text(until + DAY))
        counted.append(row)
    return counted
