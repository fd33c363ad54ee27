"""Reads a command as it is typed: addresses, a code, then any parameters (Ie-104 §11.7)."""

import unicodedata
from collections.abc import Sequence

from attrs import frozen

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.table import COMMANDS, ROUTE_CODES, CommandType, commands_for
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.routes.table import Via
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import STATION
from nastawnia.language import Message, fold, suggestion

_ROUTE_KINDS = {fold(code): kind for kind, code in ROUTE_CODES.items()}
_CODES = {fold(command.code) for command in COMMANDS}


@frozen
class ElementCommand:
    type: CommandType
    address: str
    note: str = ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.address, self.type.code, self.note)))


@frozen
class RouteCommand:
    route: Route
    via: tuple[Via, ...] = ()

    @property
    def text(self) -> str:
        return " ".join(
            (self.route.start, *map(via_text, self.via), self.route.end, ROUTE_CODES[self.route.kind])
        )


Command = ElementCommand | RouteCommand


def parse(station: Station, text: str) -> Command:
    """Raises RefusalError, naming what is wrong (Ie-104 §11.20)."""
    layout = station.layout
    words = unicodedata.normalize("NFC", text).split()
    if not words:
        raise RefusalError(Message("the command is empty"))
    own_name = fold(station.name).split()
    command = _find_code(layout, STATION, words[-1])
    if command and [fold(word) for word in words[:-1]] in ([], own_name):
        return ElementCommand(command, STATION)
    second_is_code = len(words) > 1 and fold(words[1]) in _CODES and layout.find(words[1]) is None
    if fold(words[-1]) in _ROUTE_KINDS and not second_is_code:
        return _route_command(station, words[:-1], _ROUTE_KINDS[fold(words[-1])])
    return _element_command(layout, words)


def via_text(via: Via) -> str:
    name, position = via
    return f"{name}.{position}" if position else name


def find_via(layout: Layout, word: str) -> Via | None:
    """An element or section, or a point with its position, as in `3.minus`."""
    if name := layout.find(word):
        return name, None
    stem, _, end = word.rpartition(".")
    if (name := layout.find(stem)) and fold(end) in tuple(Position):
        return name, Position(fold(end))
    return None


def _find_code(layout: Layout, address: str, word: str) -> CommandType | None:
    commands = commands_for(layout, address)
    return next((each for each in commands if fold(word) in (fold(each.code), fold(each.alias))), None)


def _unknown(layout: Layout, word: str) -> RefusalError:
    hint = suggestion(word, layout.names())
    return RefusalError(Message("there is no element or section {name}{hint}", name=word, hint=hint))


def _element_command(layout: Layout, words: Sequence[str]) -> ElementCommand:
    address = layout.find(words[0])
    if address is None:
        raise _unknown(layout, words[0])
    codes = tuple(command.code for command in commands_for(layout, address))
    if not codes:
        raise RefusalError(Message("{name} takes no commands", name=address))
    if len(words) == 1:
        raise RefusalError(Message("the code is missing; {name} takes {codes}", name=address, codes=codes))
    command = _find_code(layout, address, words[1])
    if command is None and find_via(layout, words[1]):
        raise RefusalError(Message("a route command ends with {codes}", codes=tuple(ROUTE_CODES.values())))
    if command is None:
        raise RefusalError(
            Message(
                "{code} is not a command for {name}, which takes {codes}",
                code=words[1],
                name=address,
                codes=codes,
            )
        )
    note = " ".join(words[2:])
    if note and not command.takes_note:
        raise RefusalError(Message("{code} takes nothing after it", code=command.code))
    return ElementCommand(command, address, note)


def _route_command(station: Station, words: Sequence[str], kind: RouteKind) -> RouteCommand:
    if len(words) < 2:
        raise RefusalError(
            Message("a route needs its start and its end before {code}", code=ROUTE_CODES[kind])
        )
    addresses = []
    for word in words:
        address = find_via(station.layout, word)
        if address is None:
            raise _unknown(station.layout, word)
        addresses.append(address)
    (start, _), *via, (end, _) = addresses
    if route := station.routes.between(start, end, kind, via):
        return RouteCommand(route, tuple(via))
    if station.routes.between(start, end, kind):
        raise RefusalError(
            Message(
                "no route from {start} to {end} passes {via}", start=start, end=end, via=tuple(words[1:-1])
            )
        )
    if kind is RouteKind.TRAIN:
        raise RefusalError(Message("there is no train route from {start} to {end}", start=start, end=end))
    raise RefusalError(Message("there is no shunting route from {start} to {end}", start=start, end=end))
