"""What is an alarm: only that which calls for the dispatcher to act (Ie-104 §7.3, §7.11).

docs/alarms.md lists them all.
"""

from collections.abc import Iterator
from typing import NamedTuple

from nastawnia.interlocking import control, crossings, points, power, sections, signals
from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Direction, Line
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.state import Authority
from nastawnia.interlocking.statuses import BlockStage, Control, Key, Occupancy, Supply
from nastawnia.language import N_, Message


class Cause(NamedTuple):
    code: str
    words: Message | None
    """None for one that raises no alarm, but keeps one from ending."""
    kind: AlarmKind = AlarmKind.OBJECT
    after: int = 0
    """The seconds for which it is a normal transient."""


_ANP_ANSWERS_IN = 300
_GENERATOR_STARTS_IN = 30

_NEIGHBOUR_AWAITS = {
    BlockStage.REQUESTED: N_("{neighbour} asks for line {line}: answer with Pzk"),
    BlockStage.RETURNING: N_("{neighbour} gives line {line} back unused: answer with oWbl"),
    BlockStage.REVERSAL_ASKED: N_("{neighbour} asks for an emergency change of line {line}: answer with Pzk"),
    BlockStage.CLOSURE_ASKED: N_("{neighbour} asks to close line {line}: answer with Zmk"),
    BlockStage.OPENING_ASKED: N_("{neighbour} asks to open line {line}: answer with oZmk"),
}


def causes(box: Box, name: str) -> Iterator[Cause]:
    state = box.state
    if name in state.sections:
        if box.occupancy(name) is Occupancy.FAULTY:
            yield Cause("detection", sections.not_clear(box, name)[0])
    elif name in state.points:
        yield from _of_point(box, name)
    elif name in state.signals:
        yield from _of_signal(box, name)
    elif name in state.blocks:
        yield from _of_block(box, box.layout.get(name, Line))
    elif name in state.crossings:
        yield from (Cause(code, words) for code, words in crossings.troubles(box, name).items())
    elif name in state.posts:
        yield from _of_post(box, name)


def _of_point(box: Box, name: str) -> Iterator[Cause]:
    point = box.state.points[name]
    failure = next(iter(points.failures(box, name)), None)
    if point.trailed:
        yield Cause("trailed", failure)
    if point.key is not Key.OUT and points.position(box, name) is None:
        # A throw is a short normal transient, and trailing has its own alarm.
        yield Cause("detection", None if point.trailed else failure)


def _of_signal(box: Box, name: str) -> Iterator[Cause]:
    state = box.state
    if state.signals[name].lamp_failed:
        yield Cause("lamp", signals.failed_lamp(name))
    if state.signals[name].stays_clear:
        yield Cause("stuck", Message("signal {name} has not returned to Stop", name=name))
    if state.signals[name].ordered.is_stop:
        if any(each.authority is not Authority.GIVEN for each, _ in box.holders(name, Role.START)):
            yield Cause("held", None)
        elif f"{name} anp" in state.alarms.alarms and _holds_anp_up(box, name):
            yield Cause("anp", None)


def _holds_anp_up(box: Box, signal: str) -> bool:
    automation = box.state.automation
    return signal in automation.signals and any(
        plan.reported_at == signal for plan in automation.plans.values()
    )


def _of_block(box: Box, line: Line) -> Iterator[Cause]:
    block = box.state.blocks[line.name]
    if block.faulty:
        # Both ends of a line in a control area report the one failure.
        if line.far is None or line.name < line.far or box.state.seats or not control.is_ours(box, line.far):
            yield Cause("block", next(block.failures(line.name)))
    elif block.direction is Direction.IN and block.stage in _NEIGHBOUR_AWAITS:
        routine = block.stage in (BlockStage.REQUESTED, BlockStage.RETURNING)
        automatic = routine and first_signal(box.layout, line.name) in box.state.automation.signals
        words = Message(_NEIGHBOUR_AWAITS[block.stage], neighbour=line.neighbour, line=line.name)
        yield Cause(block.stage.name.lower(), words, AlarmKind.OPERATING, _ANP_ANSWERS_IN * automatic)


def _of_post(box: Box, name: str) -> Iterator[Cause]:
    post = box.state.posts[name]
    if post.power.supply is Supply.NONE:
        yield Cause("dead", power.supply_words(box, name))
        yield Cause("mains", None)
    elif post.power.supply is not Supply.MAINS:
        yield Cause("mains", power.supply_words(box, name))
    if post.power.supply is Supply.UPS:
        words = Message("the generator is not running: start it with AGR")
        yield Cause("generator", words, AlarmKind.OPERATING, _GENERATOR_STARTS_IN)
    if post.power.earth_fault:
        yield Cause("earth", Message("there is an earth fault"))
    if post.control is Control.OTHER_ASKS:
        yield Cause("control", control.words(box, name), AlarmKind.OPERATING)
