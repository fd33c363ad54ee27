"""Every command, once (Ie-104 §12). The parser, the menus and the completion all read this table."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

from nastawnia.interlocking import (
    control,
    crossings,
    describer,
    keys,
    local_working,
    points,
    power,
    sections,
    signals,
    station_block,
    substitute,
)
from nastawnia.interlocking.automation import switches
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.blocks.moves import COMMAND_WORDS, MOVES, BlockCode
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.commands.kinds import (
    BLOCK_TARGETS,
    Access,
    CommandType,
    Parameter,
    Target,
    targets_of,
)
from nastawnia.interlocking.control import Handover
from nastawnia.interlocking.field import CrossingAction
from nastawnia.interlocking.layout.elements import BlockType, Direction, Position
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.routes import automatic, cancelling, setting
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.language import N_

ROUTE_CODES = {RouteKind.TRAIN: "Pociąg", RouteKind.SHUNT: "Manewr"}
DUTY_CODE = "Dyżur"

_TRAIN, _SHUNT = RouteKind.TRAIN, RouteKind.SHUNT
_NOTE = Parameter(N_("a note"))
_TRACK = Parameter(N_("a track"), required=True, choices=crossings.track_choices, find=crossings.find_track)
_ANP_SCOPE = Parameter(N_("left, right or a train number"))

Run = Callable[..., None]


def _special(code: str, target: Target, words: str, run: Run, **options: Any) -> CommandType:
    return CommandType(code, target, words, run, special=True, **options)


def _pair(
    code: str, target: Target, words: tuple[str, str], run: Run, flag: str, **options: Any
) -> Iterator[CommandType]:
    """A command and its cancellation, which is never special."""
    yield CommandType(code, target, words[0], partial(run, **{flag: True}), **options)
    yield CommandType(f"o{code}", target, words[1], partial(run, **{flag: False}))


def _together(box: Box, name: str) -> tuple[str, ...]:
    return box.layout.together(name)


def _throw(code: str, words: str, to: Position, *, special: bool = False) -> CommandType:
    run = partial(points.throw, to=to, despite_occupancy=special)
    access = Access.CONTROLLER if special else Access.WORKER
    return CommandType(code, Target.POINT, words, run, special=special, marks=_together, access=access)


def _release_section(target: Target, kind: RouteKind, *, special: bool = True) -> CommandType:
    code, words = {
        _TRAIN: ("ZDSP", N_("Release this section of the train route at once")),
        _SHUNT: ("ZDSM", N_("Release this section of the shunting route at once")),
    }[kind]
    run, marks = partial(cancelling.release_section, kind=kind), partial(cancelling.section_marks, kind=kind)
    return CommandType(code, target, words, run, special=special, marks=marks)


def _reset_counter(target: Target) -> CommandType:
    words = N_("Reset the axle counter")
    return _special(
        "ZeroLO", target, words, sections.reset_counter, marks=sections.counter_marks, alias="ZLO"
    )


def _substitute(code: str, words: str, *, w24: bool) -> CommandType:
    run, analyse = partial(substitute.show, w24=w24), partial(substitute.analyse, w24=w24)
    return _special(code, Target.SUBSTITUTE, words, run, analyse=analyse, access=Access.WORKER)


def _local(target: Target) -> Iterator[CommandType]:
    yield CommandType("Lok", target, N_("Hand over to local working"), local_working.hand_over)
    yield CommandType("oLok", target, N_("Take back from local working"), local_working.take_back)


_STOPPING = (N_("Hold the signal at Stop"), N_("Let the signal clear again"))
_CLOSE, _OPEN = N_("Close to traffic"), N_("Open to traffic")

_SIGNALS = (
    CommandType(
        "Poc",
        Target.RELAY_TRAIN,
        N_("Set the train route as the points lie"),
        partial(setting.set_as_points_lie, kind=_TRAIN),
        access=Access.WORKER,
    ),
    CommandType(
        "Man",
        Target.RELAY_SHUNT,
        N_("Set the shunting route as the points lie"),
        partial(setting.set_as_points_lie, kind=_SHUNT),
    ),
    CommandType("Stój", Target.SIGNAL, N_("Put the signal to Stop"), station_block.put_to_stop),
    *_pair("Stop", Target.SIGNAL, _STOPPING, signals.set_stopped, "stopped"),
    *_pair("Stop", Target.POST_SIGNAL, _STOPPING, signals.set_stopped, "stopped"),
    _substitute("SZ", N_("Show the substitute signal Sz"), w24=False),
    _substitute("NSZ", N_("Show Sz with W24, onto the left track"), w24=True),
    CommandType("oSZ", Target.SUBSTITUTE, N_("Put Sz out"), signals.cancel_substitute),
    CommandType(
        "ZCZ",
        Target.TRAIN_SIGNAL,
        N_("Release the train route after a delay"),
        cancelling.start_timed_release,
    ),
    CommandType("oZCZ", Target.TRAIN_SIGNAL, N_("Stop the timed release"), cancelling.stop_timed_release),
    _special(
        "ZDP",
        Target.TRAIN_SIGNAL,
        N_("Release the whole train route at once"),
        partial(cancelling.release_route, kind=_TRAIN),
        marks=partial(cancelling.route_marks, kind=_TRAIN),
    ),
    CommandType(
        "ZDM",
        Target.SHUNT_SIGNAL,
        N_("Release the whole shunting route at once"),
        partial(cancelling.release_route, kind=_SHUNT),
    ),
    _release_section(Target.SIGNAL, _TRAIN),
    _release_section(Target.SHUNT_SIGNAL, _SHUNT, special=False),
    *_local(Target.SHUNT_SIGNAL),
    *_pair(
        "ANP",
        Target.SIGNAL,
        (N_("Let ANP set its routes"), N_("Take it away from ANP")),
        switches.switch_signal,
        "on",
    ),
    _release_section(Target.MARKER, _TRAIN),
    _release_section(Target.MARKER, _SHUNT, special=False),
)

_POINTS = (
    _throw("Plus", N_("Throw to plus"), Position.PLUS),
    _throw("Minus", N_("Throw to minus"), Position.MINUS),
    _throw("PlusBZ", N_("Throw to plus even if the section shows occupied"), Position.PLUS, special=True),
    _throw("MinBZ", N_("Throw to minus even if the section shows occupied"), Position.MINUS, special=True),
    _special("KSR", Target.POINT, N_("Cancel the indication of trailing"), points.cancel_trailed),
    *_pair(
        "Stop",
        Target.POINT,
        (N_("Forbid throwing"), N_("Allow throwing again")),
        points.set_stopped,
        "stopped",
    ),
    *_pair("Zmk", Target.POINT, (_CLOSE, _OPEN), points.set_closed, "closed", parameter=_NOTE),
    _release_section(Target.POINT, _TRAIN),
    _release_section(Target.POINT, _SHUNT),
    _reset_counter(Target.POINT),
    *_local(Target.POINT),
    CommandType("ZwKl", Target.KEY, N_("Release the key"), keys.release),
    CommandType("oZwKl", Target.KEY, N_("Lock the key in"), keys.lock),
    *_pair(
        "Stop",
        Target.KEY,
        (N_("Forbid releasing the key"), N_("Allow releasing it again")),
        points.set_stopped,
        "stopped",
    ),
    _special("KSR", Target.KEY, N_("Cancel the indication of trailing"), points.cancel_trailed),
    CommandType("Lok", Target.AREA, N_("Hand the area over to the shunters"), local_working.hand_over_area),
    CommandType("oLok", Target.AREA, N_("Take the area back"), local_working.take_back_area),
    _special(
        "oLokAw",
        Target.AREA,
        N_("Take the area back in an emergency"),
        partial(local_working.take_back_area, in_emergency=True),
        marks=lambda box, name: [name, *local_working.members(box, name)],
    ),
)

_SPECIAL_BLOCK_CODES = (BlockCode.AZK, BlockCode.ZWOP, BlockCode.DPO, BlockCode.DKO, BlockCode.DSKP)
_TWO_PURPOSES = {
    **dict.fromkeys(
        ((BlockType.EAP, BlockCode.OWBL), (BlockType.APO, BlockCode.OWBL)),
        N_("Withdraw the request, or release an unused direction"),
    ),
    **dict.fromkeys(
        ((BlockType.EAC, BlockCode.WBL), (BlockType.EA, BlockCode.WBL)),
        N_("Ask for the line, or reopen the exit"),
    ),
}


def _block_command(target: Target, code: BlockCode, words: str) -> CommandType:
    parameter = _NOTE if code is BlockCode.ZMK else None
    run = partial(lines.work, code=code)
    return CommandType(
        code.value, target, words, run, special=code in _SPECIAL_BLOCK_CODES, parameter=parameter
    )


_LINES = (
    *(
        _block_command(target, code, _TWO_PURPOSES.get((block, code), words))
        for block, target in BLOCK_TARGETS.items()
        for code, words in COMMAND_WORDS.items()
        if code in MOVES[block] and code is not BlockCode.DSKP
    ),
    _block_command(Target.SKP, BlockCode.DSKP, COMMAND_WORDS[BlockCode.DSKP]),
    *_pair(
        "NO",
        Target.LINE,
        (N_("Prepare an exit onto the left track"), N_("Cancel NO")),
        partial(lines.set_wrong_way, direction=Direction.OUT),
        "on",
    ),
    *_pair(
        "NP",
        Target.LINE,
        (N_("Prepare an entry from the left track"), N_("Cancel NP")),
        partial(lines.set_wrong_way, direction=Direction.IN),
        "on",
    ),
    CommandType("Zmk", Target.LINE_TRACK, _CLOSE, sections.close_line, parameter=_NOTE),
    CommandType("oZmk", Target.LINE_TRACK, _OPEN, sections.reopen_line),
)

_STATION_BLOCK = (
    CommandType("Dn", Target.ORDER, N_("Give the order"), station_block.give),
    CommandType("oDn", Target.ORDER, N_("Withdraw the unused order"), station_block.give_back),
    _special(
        "DnSz",
        Target.SUBSTITUTE_ORDER,
        N_("Give the order for Sz"),
        station_block.give,
        analyse=substitute.analyse_order,
    ),
    CommandType(
        "oDnSz", Target.SUBSTITUTE_ORDER, N_("Withdraw the order for Sz"), station_block.withdraw_substitute
    ),
    CommandType("ZZ", Target.CONSENT, N_("Ask for the consent"), station_block.request),
    CommandType("oZZ", Target.CONSENT, N_("Withdraw the request"), station_block.withdraw_request),
    CommandType("zOz", Target.CONSENT, N_("Return the unused consent"), station_block.give_back),
)

_SECTIONS = (
    CommandType("Zmk", Target.SECTION, _CLOSE, sections.close, parameter=_NOTE),
    CommandType("oZmk", Target.SECTION, _OPEN, sections.reopen),
    _reset_counter(Target.SECTION),
    # §12.1 note 5, for a section that begins at no signal
    _release_section(Target.SECTION, _TRAIN),
    _release_section(Target.SECTION, _SHUNT),
    CommandType(
        "Nr",
        Target.SECTION,
        N_("Enter a train number, or move it here"),
        describer.enter_by_hand,
        parameter=Parameter(N_("a train number"), required=True),
    ),
    CommandType(
        "oNr",
        Target.SECTION,
        N_("Delete the train number"),
        describer.delete_by_hand,
        parameter=Parameter(N_("a train number")),
    ),
    CommandType(
        "Info",
        Target.SECTION,
        N_("Add a note to the train number, or remove it"),
        describer.annotate,
        parameter=Parameter(N_("a note"), usual=True),
    ),
)


def _for_track(code: str, words: str, action: CrossingAction) -> CommandType:
    return _special(
        code, Target.AUTOMATIC, words, partial(crossings.work_track, action=action), parameter=_TRACK
    )


_CROSSINGS = (
    CommandType("Zamk", Target.ATTENDED, N_("Close the road"), crossings.close),
    CommandType("Otw", Target.ATTENDED, N_("Open the road"), crossings.open_road),
    CommandType("Przerwa", Target.ATTENDED, N_("Halt the booms"), crossings.halt),
    _special(
        "ZamkAw",
        Target.ATTENDED,
        N_("Close the road with no pre-warning"),
        partial(crossings.close, at_once=True),
    ),
    _special(
        "OtwAw",
        Target.ATTENDED,
        N_("Open the road in an emergency"),
        partial(crossings.open_road, in_emergency=True),
    ),
    _for_track("Akt", N_("Start the warning for a train on one track"), CrossingAction.ACTIVATE),
    _for_track("deAkt", N_("End that warning"), CrossingAction.DEACTIVATE),
    _special("ZamkAw", Target.AUTOMATIC, N_("Switch the warning on by hand"), crossings.start_warning),
    _special("OtwAw", Target.AUTOMATIC, N_("Switch the warning off by hand"), crossings.end_warning),
    _for_track("WyłCz", N_("Switch one track's sensors off"), CrossingAction.SENSORS_OFF),
    _for_track("ZałCz", N_("Switch them on again"), CrossingAction.SENSORS_ON),
    CommandType("Potw", Target.AUTOMATIC, N_("Acknowledge its faults"), crossings.acknowledge),
)


def _handover(code: Handover, words: str) -> CommandType:
    run = partial(control.work, code=code)
    return CommandType(
        code.value, Target.STATION, words, run, special=code is Handover.APO, access=Access.ANYONE
    )


def _switch(code: str, switch: str, on: str, off: str, *, special: bool = True) -> Iterator[CommandType]:
    return _pair(
        code, Target.STATION, (on, off), partial(power.set_switch, switch=switch), "on", special=special
    )


_ON, _OFF = N_("Switch on"), N_("Switch off")

_TECHNICAL = (
    CommandType("Włącz", Target.SM, N_("Let the signals work by themselves"), automatic.switch_on),
    CommandType("Wyłącz", Target.SM, N_("End the automatic working"), automatic.switch_off),
    CommandType("Włącz", Target.DEVICE, _ON, partial(power.switch_device, on=True)),
    CommandType("Wyłącz", Target.DEVICE, _OFF, partial(power.switch_device, on=False)),
    _special("Włącz", Target.DANGEROUS_DEVICE, _ON, partial(power.switch_device, on=True)),
    CommandType("Wyłącz", Target.DANGEROUS_DEVICE, _OFF, partial(power.switch_device, on=False)),
    *_switch("NN", "voltage", N_("Switch the point power on"), N_("Switch the point power off")),
    *_switch("GR", "heating", N_("Switch the point heating on"), N_("Switch the point heating off")),
    *_switch(
        "AOR",
        "automatic_heating",
        N_("Let the point heating follow the weather"),
        N_("End the automatic point heating"),
    ),
    *_switch("AGR", "generator", N_("Start the generator by hand"), N_("Stop the generator"), special=False),
    CommandType(
        "ANP",
        Target.WHOLE,
        N_("Switch automatic route setting on"),
        partial(switches.switch_post, on=True),
        parameter=_ANP_SCOPE,
    ),
    CommandType(
        "oANP",
        Target.WHOLE,
        N_("Switch automatic route setting off"),
        partial(switches.switch_post, on=False),
        parameter=_ANP_SCOPE,
    ),
    CommandType(
        DUTY_CODE,
        Target.WHOLE,
        N_("Take duty"),
        control.take_duty,
        parameter=Parameter(N_("your name"), required=True),
        access=Access.ANYONE,
    ),
    _handover(Handover.ZPO, N_("Ask for control of the post")),
    _handover(Handover.OZPO, N_("Withdraw the request")),
    _handover(Handover.OPO, N_("Give up control of the post")),
    _handover(Handover.APO, N_("Take control in an emergency")),
)

COMMANDS = (*_SIGNALS, *_POINTS, *_LINES, *_STATION_BLOCK, *_SECTIONS, *_CROSSINGS, *_TECHNICAL)


def commands_for(layout: Layout, address: str) -> tuple[CommandType, ...]:
    return _commands_of(frozenset(targets_of(layout, address)))


@cache
def _commands_of(targets: frozenset[Target]) -> tuple[CommandType, ...]:
    return tuple(command for command in COMMANDS if command.target in targets)
