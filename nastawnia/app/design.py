"""A station's design warnings: the rules of Ie-4, and what collides in its picture. It needs no Qt."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from nastawnia.interlocking.station import Station
from nastawnia.language import Message, _
from nastawnia.stations.design.places import Places
from nastawnia.stations.design.rules import broken_rules
from nastawnia.stations.design.warning import DesignWarning
from nastawnia.stations.problems import Problem
from nastawnia.symbology.collisions import collisions

__all__ = ["DesignWarning", "design_report", "design_warnings"]

SHOWN = 5
"""Of each clause, unless all are asked for."""

_PICTURE = "Ie-104 §4.15"


def design_warnings(station: Station) -> list[DesignWarning]:
    crowded = (DesignWarning(_PICTURE, names, words) for names, words in collisions(station.layout))
    return [*broken_rules(station), *crowded]


def design_report(station: Station, path: Path, *, everything: bool = False) -> Iterator[str]:
    """The lines that `check` prints."""
    warnings = design_warnings(station)
    if not warnings:
        return
    places, counts = Places(path), Counter[str]()
    for warning in warnings:
        counts[warning.clause] += 1
        if everything or counts[warning.clause] <= SHOWN:
            cause = Message("{key}: {cause}", key=warning.clause, cause=warning.words)
            yield _("warning: {problem}").format(problem=Problem(*places.of(warning.elements[0]), cause))
    hidden = [f"{clause} ({count - SHOWN})" for clause, count in counts.items() if count > SHOWN]
    if hidden and not everything:
        yield _("More of the same, which --all lists: {clauses}.").format(clauses=", ".join(hidden))
