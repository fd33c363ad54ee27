"""Reads an exercise's file."""

from itertools import pairwise
from pathlib import Path

from attrs import evolve

from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message
from nastawnia.stations.bundle import find_station
from nastawnia.stations.fields import Fields, Findings, choice, fail, opening, text, top_level, truth, whole
from nastawnia.stations.finder import read_station
from nastawnia.stations.problems import Problem
from nastawnia.stations.text import read_text
from nastawnia.stations.timetable_file import open_timetable, timetable_in
from nastawnia.stations.yaml_nodes import Node, parse_yaml
from nastawnia.training.directives import AUTO, BOOKS, CALLS, MANUAL
from nastawnia.training.exercises.model import FOLDED, Exercise, Plot, Script, TypicalError
from nastawnia.training.exercises.plot_reader import PlotReader
from nastawnia.training.office import Sitting
from nastawnia.training.rulebook.reader import one_or_more, rulebook_from
from nastawnia.training.rulebook.terms import Rule
from nastawnia.training.words import MINUTE, words

FORMAT = 1

_KEYS = [
    *("title", "brief", "station", "rulebook", "timetable", "start", "trains", "minutes", "pass"),
    *(CALLS, BOOKS, "sign", "automation", "repair", "events", "chance", "goals", "lesson"),
    *("answer", "also", "errors"),
]


def top_of(path: Path, source: str) -> Fields:
    """Raises BadFileError."""
    with Findings(path).stage():
        return top_level(parse_yaml(path, source), FORMAT, _KEYS)


def coming_in(timetable: Timetable) -> list[str]:
    return [each.number for each in timetable.services if each.origin]


def read_exercise(path: Path) -> Exercise:
    """Raises BadFileError."""
    source, findings = read_text(path), Findings(path)
    top = opening(parse_yaml(path, source), FORMAT, _KEYS, findings)
    level, attempt = choice((MANUAL, AUTO)), findings.attempt
    calls = attempt(lambda: top.get(CALLS, level, MANUAL), MANUAL)
    books = attempt(lambda: top.get(BOOKS, level, AUTO), AUTO)
    must_sign = attempt(lambda: top.get("sign", truth, False), False)
    repair_time = attempt(lambda: top.get("repair", whole(1, 600), 10), 10) * MINUTE
    answer = attempt(lambda: top.get("answer", lambda node: _answer(node, source), None), None)
    other_ways, errors = [], []
    with findings.carrying_on():
        for node in top.entries("also"):
            with findings.carrying_on():
                other_ways.append(_variant(Fields(node, ["script", "replace", "with"]), answer))
        for node in top.entries("errors"):
            with findings.carrying_on():
                errors.append(_error(node, answer))
    with findings.stage(), findings.gathering():
        station = read_station(find_station(top.need("station", text), path.parent))[0]
        rulebook = read_text(path.parent / top.need("rulebook", text)) if "rulebook" in top else ""
        if rulebook:
            rulebook_from(rulebook, path.parent / top.need("rulebook", text))
        timetable, warnings = Timetable(), list[Problem]()
        with findings.carrying_on(), findings.gathering():
            timetable, warnings = _timetable(top, Findings(path), station)
        reader = PlotReader(findings, station, rulebook)
        plot = reader.read(top, timetable.start, coming_in(timetable))
        reader.check_trains(plot, timetable)
    return Exercise(
        id=path.stem,
        path=path,
        source=source,
        station=station,
        timetable=timetable,
        rulebook=rulebook,
        calls_by_hand=calls == MANUAL,
        books_by_hand=books == MANUAL,
        must_sign=must_sign,
        repair_time=repair_time,
        plot=plot,
        answer=answer,
        other_ways=tuple(other_ways),
        errors=tuple(errors),
        warnings=tuple(warnings),
    )


def plot_of(sitting: Sitting, station: Station, rulebook: str) -> Plot:
    """From the copy that a shift carries."""
    path = Path(sitting.name)
    return PlotReader(Findings(path), station, rulebook).read(
        top_of(path, sitting.source), sitting.began, sitting.coming, sitting.seed
    )


def _timetable(top: Fields, findings: Findings, station: Station) -> tuple[Timetable, list[Problem]]:
    if "timetable" not in top:
        return timetable_in(top, findings, station), []
    if "trains" in top or "start" in top:
        fail(top.node, Message("an exercise has either a timetable file, or start and trains"))
    timetable, warnings = open_timetable(findings.path.parent / top.need("timetable", text), station)
    ends = timetable.start + top.need("minutes", whole(1, 24 * 60)) * MINUTE
    services = tuple(each for each in timetable.services if (each.due or 0) < ends)
    return evolve(timetable, services=services), warnings


def _script(node: Node) -> Script:
    text(node)
    return Script(node.text or "", node.line)


def _answer(node: Node, source: str) -> Script:
    script = _script(node)
    lines = [each.split() for each in source.split("\n")[node.line - 1 : node.line + 2]]
    seams = (" ".join((above[-1], *below)) for above, below in pairwise(lines) if above and below)
    is_folded = "\n" not in script.text and any(each in text(node) for each in seams)
    return evolve(script, is_folded=is_folded)


def _variant(fields: Fields, answer: Script | None) -> Script:
    """A script of its own, or the model answer with some of its lines replaced."""
    if "script" in fields or answer is None:
        return fields.need("script", _script)
    olds = fields.need("replace", one_or_more(_script))
    news = fields.get("with", one_or_more(lambda node: node.text or ""), ("",) * len(olds))
    if len(olds) != len(news):
        fail(fields.node, Message("replace and with must be equally long"))
    script = f"\n{answer.text}\n"
    for old, new in zip(olds, news, strict=True):
        if f"\n{old.text}\n" not in script:
            if answer.is_folded:
                fail(Node(answer.line), FOLDED)
            fail(Node(old.line), Message("the answer has no such lines: {text}", text=old.text))
        script = script.replace(f"\n{old.text}\n", f"\n{new}\n", 1)
    return Script(script[1:], answer.line)


def _error(node: Node, answer: Script | None) -> TypicalError:
    fields = Fields(node, ["what", "rule", "script", "replace", "with"])
    return TypicalError(
        fields.need("what", words), fields.need("rule", choice(Rule)), _variant(fields, answer)
    )
