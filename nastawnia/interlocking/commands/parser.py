"""Reads a command as it is typed: addresses, a code, then any parameters (Ie-104 §11.7)."""

import unicodedata
from collections.abc import Sequence
from functools import cached_property

from attrs import frozen

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.kinds import CommandType, Target
from nastawnia.interlocking.commands.table import COMMANDS, ROUTE_CODES, commands_for
from nastawnia.interlocking.layout.elements import Position
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import SEPARATOR, STATION
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.routes.table import Via
from nastawnia.interlocking.station import Station
from nastawnia.language import Message, fold, suggestion
from nastawnia.memo import station_memo

_ROUTE_KINDS = {fold(code): kind for kind, code in ROUTE_CODES.items()}
_CODES = {fold(command.code) for command in COMMANDS}
_POST_CODES = {fold(command.code) for command in COMMANDS if command.target is Target.STATION}


@frozen
class ElementCommand:
    type: CommandType
    address: str
    parameter: str = ""

    @cached_property
    def text(self) -> str:
        return " ".join(filter(None, (self.address, self.type.code, self.parameter)))


@frozen
class RouteCommand:
    routes: tuple[Route, ...]
    """One, or a run of them."""
    via: tuple[Via, ...] = ()

    @property
    def address(self) -> str:
        return self.routes[0].start

    @property
    def kind(self) -> RouteKind:
        return self.routes[0].kind

    @cached_property
    def text(self) -> str:
        return " ".join((self.address, *map(via_text, self.via), self.routes[-1].end, ROUTE_CODES[self.kind]))


Command = ElementCommand | RouteCommand


@station_memo(8192)
def parse(station: Station, text: str) -> Command:
    """Raises RefusalError, naming what is wrong (Ie-104 §11.20)."""
    layout = station.layout
    words = unicodedata.normalize("NFC", text).split()
    if not words:
        raise RefusalError(Message("the command is empty"))
    if command := _station_command(station, words):
        return command
    second_is_code = len(words) > 1 and fold(words[1]) in _CODES and layout.find(words[1]) is None
    if fold(words[-1]) in _ROUTE_KINDS and not second_is_code:
        return _route_command(station, words[:-1], _ROUTE_KINDS[fold(words[-1])])
    return _element_command(layout, words)


def _station_command(station: Station, words: Sequence[str]) -> ElementCommand | None:
    """It needs no address, or takes the station's name. An element that is named like a code comes first."""
    layout, own_name = station.layout, fold(station.name).split()
    named = [fold(word) for word in words[: len(own_name)]] == own_name and len(words) > len(own_name)
    for code, *rest in ([words[len(own_name) :]] if named else []) + [words]:
        command = _find_code(layout, STATION, code)
        if command and (not rest or (command.parameter and layout.find(code) is None)):
            return ElementCommand(command, STATION, _parameter(layout, command, STATION, " ".join(rest)))
    if len(words) == 1 and fold(words[0]) in _POST_CODES and layout.find(words[0]) is None:
        raise RefusalError(Message("name the post first: one of {posts}", posts=tuple(layout.posts)))
    return None


def via_text(via: Via) -> str:
    name, position = via
    return f"{name}.{position}" if position else name


def find_via(layout: Layout, word: str, near: str | None = None) -> Via | None:
    """An element or section, or a point with its position, as in `3.minus`.

    In a control area, the names after a route's first need not repeat its post.
    """
    for typed in (word, *([layout.post_of(near).name + SEPARATOR + word] if near and layout.is_area else [])):
        if name := layout.find(typed):
            return name, None
        stem, _, end = typed.rpartition(".")
        if (name := layout.find(stem)) and fold(end) in tuple(Position):
            return name, Position(fold(end))
    return None


def _find_code(layout: Layout, address: str, word: str) -> CommandType | None:
    commands, code = commands_for(layout, address), fold(word)
    return next((each for each in commands if code in (fold(each.code), fold(each.alias))), None)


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
    if command is None and find_via(layout, words[1], address):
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
    return ElementCommand(command, address, _parameter(layout, command, address, " ".join(words[2:])))


def _parameter(layout: Layout, command: CommandType, address: str, typed: str) -> str:
    if (parameter := command.parameter) is None:
        if typed:
            raise RefusalError(Message("{code} takes nothing after it", code=command.code))
        return ""
    found = parameter.find(layout, address, typed) if parameter.find else typed
    if parameter.required and not found:
        choices = parameter.choices(layout, address) if parameter.choices else []
        wanted = Message(parameter.prompt)
        if choices:
            wanted = Message("{what}: one of {choices}", what=wanted, choices=tuple(choices))
        raise RefusalError(Message("{code} is followed by {what}", code=command.code, what=wanted))
    return found or ""


def _route_command(station: Station, words: Sequence[str], kind: RouteKind) -> RouteCommand:
    if len(words) < 2:
        raise RefusalError(
            Message("a route needs its start and its end before {code}", code=ROUTE_CODES[kind])
        )
    addresses: list[Via] = []
    for word in words:
        address = find_via(station.layout, word, near=addresses[0][0] if addresses else None)
        if address is None:
            raise _unknown(station.layout, word)
        addresses.append(address)
    (start, _), *via, (end, _) = addresses
    if routes := station.routes.run_between(start, end, kind, via):
        return RouteCommand(routes, tuple(via))
    if station.routes.run_between(start, end, kind):
        raise RefusalError(
            Message(
                "no route from {start} to {end} passes {via}", start=start, end=end, via=tuple(words[1:-1])
            )
        )
    if kind is RouteKind.TRAIN:
        raise RefusalError(Message("there is no train route from {start} to {end}", start=start, end=end))
    raise RefusalError(Message("there is no shunting route from {start} to {end}", start=start, end=end))
