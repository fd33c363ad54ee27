"""Every command, once (Ie-104 §12). The parser, the menus and the completion all read this table."""

from collections.abc import Callable, Iterable
from enum import Enum
from functools import partial

from attrs import field, frozen

from nastawnia.interlocking import points, sections, signals, substitute
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.blocks.eap import EapCode
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import BlockType, Derailer, Line, Point, Position, Signal
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes import cancelling
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.interlocking.statuses import STATION
from nastawnia.language import N_

ROUTE_CODES = {RouteKind.TRAIN: "Pociąg", RouteKind.SHUNT: "Manewr"}


class Target(Enum):
    SIGNAL = "signal"
    TRAIN_SIGNAL = "train signal"
    SHUNT_SIGNAL = "signal with shunting aspects"
    POINT = "point or derailer"
    SECTION = "section"
    EAP = "line with an Eap block"
    SKP = "line with an SKP post"
    STATION = "station"


@frozen
class CommandType:
    code: str
    target: Target
    words: str
    run: Callable[..., None]
    """Takes the box and the address, and the note if there is one. Raises RefusalError before any change."""
    special: bool = field(default=False, kw_only=True)
    marks: Callable[[Box, str], Iterable[str]] = field(default=lambda _box, name: [name], kw_only=True)
    analyse: Callable[[Box, str], substitute.Analysis] | None = field(default=None, kw_only=True)
    takes_note: bool = field(default=False, kw_only=True)
    alias: str = field(default="", kw_only=True)


def _throw(code: str, words: str, to: Position, *, special: bool = False) -> CommandType:
    run = partial(points.throw, to=to, despite_occupancy=special)
    return CommandType(code, Target.POINT, words, run, special=special)


def _release_section(target: Target, kind: RouteKind, *, special: bool = True) -> CommandType:
    code, words = {
        RouteKind.TRAIN: ("ZDSP", N_("Release this section of the train route at once")),
        RouteKind.SHUNT: ("ZDSM", N_("Release this section of the shunting route at once")),
    }[kind]
    run, marks = partial(cancelling.release_section, kind=kind), partial(cancelling.section_marks, kind=kind)
    return CommandType(code, target, words, run, special=special, marks=marks)


def _reset_counter(target: Target) -> CommandType:
    words = N_("Reset the axle counter")
    return CommandType(
        "ZeroLO",
        target,
        words,
        sections.reset_counter,
        special=True,
        marks=sections.counter_marks,
        alias="ZLO",
    )


def _eap(code: EapCode, words: str, *, special: bool = False, target: Target = Target.EAP) -> CommandType:
    return CommandType(code.value, target, words, partial(lines.work, code=code), special=special)


COMMANDS = (
    # §12.1
    CommandType("Stój", Target.SIGNAL, N_("Put the signal to Stop"), signals.put_to_stop),
    CommandType(
        "Stop", Target.SIGNAL, N_("Hold the signal at Stop"), partial(signals.set_stopped, stopped=True)
    ),
    CommandType(
        "oStop", Target.SIGNAL, N_("Let the signal clear again"), partial(signals.set_stopped, stopped=False)
    ),
    CommandType(
        "SZ",
        Target.TRAIN_SIGNAL,
        N_("Show the substitute signal Sz"),
        signals.show_substitute,
        special=True,
        analyse=substitute.analyse,
    ),
    CommandType("oSZ", Target.TRAIN_SIGNAL, N_("Put Sz out"), signals.cancel_substitute),
    CommandType(
        "ZCZ",
        Target.TRAIN_SIGNAL,
        N_("Release the train route after a delay"),
        cancelling.start_timed_release,
    ),
    CommandType("oZCZ", Target.TRAIN_SIGNAL, N_("Stop the timed release"), cancelling.stop_timed_release),
    CommandType(
        "ZDP",
        Target.TRAIN_SIGNAL,
        N_("Release the whole train route at once"),
        partial(cancelling.release_route, kind=RouteKind.TRAIN),
        special=True,
        marks=partial(cancelling.route_marks, kind=RouteKind.TRAIN),
    ),
    CommandType(
        "ZDM",
        Target.SHUNT_SIGNAL,
        N_("Release the whole shunting route at once"),
        partial(cancelling.release_route, kind=RouteKind.SHUNT),
    ),
    _release_section(Target.SIGNAL, RouteKind.TRAIN),
    _release_section(Target.SHUNT_SIGNAL, RouteKind.SHUNT, special=False),
    # §12.2
    _throw("Plus", N_("Throw to plus"), Position.PLUS),
    _throw("Minus", N_("Throw to minus"), Position.MINUS),
    _throw("PlusBZ", N_("Throw to plus even if the section shows occupied"), Position.PLUS, special=True),
    _throw("MinBZ", N_("Throw to minus even if the section shows occupied"), Position.MINUS, special=True),
    CommandType(
        "KSR", Target.POINT, N_("Cancel the indication of trailing"), points.cancel_trailed, special=True
    ),
    CommandType("Stop", Target.POINT, N_("Forbid throwing"), partial(points.set_stopped, stopped=True)),
    CommandType(
        "oStop", Target.POINT, N_("Allow throwing again"), partial(points.set_stopped, stopped=False)
    ),
    CommandType(
        "Zmk", Target.POINT, N_("Close to traffic"), partial(points.set_closed, closed=True), takes_note=True
    ),
    CommandType("oZmk", Target.POINT, N_("Open to traffic"), partial(points.set_closed, closed=False)),
    _release_section(Target.POINT, RouteKind.TRAIN),
    _release_section(Target.POINT, RouteKind.SHUNT),
    _reset_counter(Target.POINT),
    # §12.6
    _eap(EapCode.WBL, N_("Ask for the line")),
    _eap(EapCode.OWBL, N_("Withdraw the request, or release an unused direction")),
    _eap(EapCode.PZK, N_("Give the line to the neighbour")),
    _eap(EapCode.KO, N_("Confirm the train's arrival")),
    _eap(EapCode.DPO, N_("Declare that a train has left on Sz or a written order"), special=True),
    _eap(EapCode.DKO, N_("Prepare for an arrival on Sz or a written order"), special=True),
    _eap(
        EapCode.DSKP, N_("Declare that the train has arrived with its tail"), special=True, target=Target.SKP
    ),
    # §12.10, and §12.1 note 5 for a section that begins at no signal
    CommandType("Zmk", Target.SECTION, N_("Close to traffic"), sections.close, takes_note=True),
    CommandType("oZmk", Target.SECTION, N_("Open to traffic"), sections.reopen),
    _reset_counter(Target.SECTION),
    _release_section(Target.SECTION, RouteKind.TRAIN),
    _release_section(Target.SECTION, RouteKind.SHUNT),
    # §12.15
    CommandType(
        "NN",
        Target.STATION,
        N_("Switch the point power on"),
        lambda box, _: points.set_power(box, True),
        special=True,
    ),
    CommandType(
        "oNN", Target.STATION, N_("Switch the point power off"), lambda box, _: points.set_power(box, False)
    ),
)


def commands_for(layout: Layout, address: str) -> list[CommandType]:
    element = layout.elements.get(address)
    applies = {
        Target.STATION: address == STATION,
        Target.SECTION: address in layout.sections,
        Target.POINT: isinstance(element, Point | Derailer),
        Target.SIGNAL: isinstance(element, Signal),
        Target.TRAIN_SIGNAL: isinstance(element, Signal) and element.for_trains,
        Target.SHUNT_SIGNAL: isinstance(element, Signal) and element.for_shunting,
        Target.EAP: isinstance(element, Line) and element.block is BlockType.EAP,
        Target.SKP: isinstance(element, Line) and element.skp,
    }
    return [command for command in COMMANDS if applies[command.target]]
