"""The forms of names (Ie-4 §8, §21). Their order goes by the kilometres, which a file does not give."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from nastawnia.interlocking.layout.elements import (
    Derailer,
    Diamond,
    Distant,
    Element,
    Lights,
    Line,
    Point,
    Repeater,
    Signal,
    SignalKind,
)
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.station import Station
from nastawnia.language import N_, Message
from nastawnia.stations.design.spacing import repeaters_of
from nastawnia.stations.design.warning import DesignWarning, ie4, some


class _Form(NamedTuple):
    clause: str
    pattern: str
    words: str


_TRACK = r"\d+[a-z]?"
_LETTER = "[A-ZŁ]"
_SIGNAL = _Form(
    "8.1",
    rf"{_LETTER}({_TRACK})?m?",
    N_("a train signal's name is a capital letter, perhaps with its track's number; rename {names}"),
)
_SUBSTITUTE = _Form(
    "8.4", rf"Sz{_TRACK}", N_("a signal with Sz alone is named Sz and its track's number; rename {names}")
)
_BLOCK = _Form(
    "8.5",
    r"\d+[A-Z]?N?",
    N_("an automatic block signal is named by its hectometre, as 215 or 216N; rename {names}"),
)
_SHUNT = _Form("8.7", r"Tm\d+", N_("a shunt signal is named Tm and a number; rename {names}"))
_POINT = _Form("21.1", r"\d+(ab|cd)?", N_("a point's name is a number; rename {names}"))
_DERAILER = _Form("21.3", r"Wk\d+", N_("a derailer is named Wk and a number; rename {names}"))
_DIAMOND = _Form("21.4", r"K\d+", N_("a diamond is named K and a number; rename {names}"))


def forms(station: Station) -> Iterator[DesignWarning]:
    """One warning for each form in a post: a station named by another custom would get hundreds."""
    layout = station.layout
    wrong: dict[tuple[str, _Form], list[str]] = defaultdict(list)
    for name, element in layout.elements.items():
        form = _form(layout, element)
        if form and not re.fullmatch(form.pattern, layout.local(name)):
            wrong[layout.post_of(name).name, form].append(name)
    for (_post, form), names in wrong.items():
        yield ie4(form.clause, names, Message(form.words, names=some(names)))


def _form(layout: Layout, element: Element) -> _Form | None:
    match element:
        case Signal(kind=SignalKind.SHUNT):
            return _SHUNT
        case Signal(kind=SignalKind.BLOCK):
            lines = (layout.get(name, Line) for name in layout.lines_near[element.name])
            return (
                _BLOCK
                if any(line.block.is_automatic for line in lines) and not _is_added(element.name)
                else None
            )
        case Signal(shows=Lights.SUBSTITUTE):
            return _SUBSTITUTE
        case Signal():
            return _SIGNAL
        case Point():
            return _POINT
        case Derailer():
            return _DERAILER
        case Diamond():
            return _DIAMOND
    return None


def _is_added(signal: str) -> bool:
    """The signals that divide a line by themselves have names that the user cannot choose."""
    return re.search(r"/\d+(in|out)$", signal) is not None


def track_numbers(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    for signal in layout.all(Signal):
        named = re.fullmatch(rf"(?:{_LETTER}|Sz)(\d+)[a-z]?m?", layout.local(signal.name))
        tracks = layout.sections[layout.before(signal).section]
        numbers = [track.number for track in tracks if track.number]
        # Tracks 1 and 1a are parts of one.
        if (
            signal.for_trains
            and named
            and numbers
            and named[1] not in (re.sub(r"[a-z]$", "", each) for each in numbers)
        ):
            words = Message(
                "signal {name} stands at track {number}, and should bear that number or none",
                name=signal.name,
                number=numbers[0],
            )
            yield ie4("8.2", [signal.name], words)


def announcers(station: Station) -> Iterator[DesignWarning]:
    layout = station.layout
    for distant in layout.all(Distant):
        signal = layout.announced[distant.name]
        if signal is None or _is_added(signal):
            continue
        prefixes = ["To"]
        if isinstance(distant, Repeater):
            row = repeaters_of(layout, signal)
            # The numeral belongs to the drawings, and a lone repeater can do without it.
            prefixes = ["I" * (row.index(distant) + 1) + "Sp", *(["Sp"] if len(row) == 1 else [])]
        names = [prefix + layout.local(signal) for prefix in prefixes]
        if layout.local(distant.name) not in names and not names[0].startswith("IIII"):
            words = Message(
                "{name} announces signal {signal}, and so should be named {proper}",
                name=distant.name,
                signal=signal,
                proper=names[0],
            )
            yield ie4("8.6", [distant.name], words)
