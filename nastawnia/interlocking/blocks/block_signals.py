"""The signals along a line: those of an automatic block (Ie-4 §49), and of automatic block posts (§48.12)."""

from collections.abc import Iterator

from nastawnia.interlocking import points, signals
from nastawnia.interlocking.aspects import Speed, proceed_aspect, speed_at_block_signal, speed_past
from nastawnia.interlocking.blocks.end import BlockEnd
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.layout.elements import Direction, Line, Signal, SignalKind
from nastawnia.interlocking.layout.lines import BlockSignal, Stretch
from nastawnia.interlocking.statuses import Aspect, BlockStage, Occupancy
from nastawnia.language import Message

_UNDIRECTED = (
    BlockStage.NEUTRAL,
    BlockStage.REQUESTED,
    BlockStage.PERMITTED,
    BlockStage.REVERSAL_ASKED,
    BlockStage.REVERSING,
)


def set_direction(block: BlockEnd) -> Direction:
    return Direction.NEUTRAL if block.stage in _UNDIRECTED else block.direction


def control(box: Box, line: str) -> None:
    for signal in box.layout.approaches[line].signals:
        if not signals.shows_substitute(box, signal.name):
            signals.show(box, signal.name, _aspect(box, line, signal))


def speed_on_line(box: Box, line: str) -> Speed:
    """What an exit signal announces. Only an automatic block ties it to the next signal."""
    return _speed_at_end(box, line, box.layout.approaches[line].departure)


def is_free(box: Box, line: str) -> bool:
    """Ie-104 §8.16.2d: a direction is set, the line is clear, and its signals all show proceed."""
    far = box.layout.get(line, Line).far
    lit = (
        box.state.signals[signal.name].shown
        for end in filter(None, (line, far))
        for signal in box.layout.approaches[end].signals
        if signal.direction is set_direction(box.state.blocks[end])
    )
    return (
        box.state.blocks[line].stage in (BlockStage.SET, BlockStage.SIGNALLED)
        and all(box.occupancy(section) is Occupancy.CLEAR for section in box.layout.approaches[line].whole)
        and all(aspect.is_train_proceed for aspect in lit)
    )


def is_unguarded(box: Box, section: str) -> bool:
    """Ie-104 §8.16.2e. At either end of the line an exit signal and a last block signal stay lit."""
    for line in box.layout.lines_near.get(section, ()):
        approach, block = box.layout.approaches[line], box.state.blocks.get(line)
        if block and block.type.is_automatic and section in approach.sections:
            at_an_end = section in (*approach.departure.sections, *approach.arrival.sections)
            return set_direction(block) is Direction.NEUTRAL and not at_an_end
    return False


def siding_obstacles(box: Box, line: str, stretch: Stretch) -> Iterator[Message]:
    for siding in box.layout.approaches[line].sidings:
        if box.layout.sections_at(siding)[0] in stretch.sections:
            yield from points.line_siding_obstacles(box, siding)


def _speed_at_end(box: Box, line: str, stretch: Stretch) -> Speed:
    element = box.layout.get(line, Line)
    if stretch.signal is None or not element.block.is_automatic:
        return Speed.LINE
    if box.state.signals[stretch.signal].stays_clear:
        return Speed.STOP
    aspect = box.state.signals[stretch.signal].shown
    if box.layout.get(stretch.signal, Signal).kind is SignalKind.BLOCK:
        return speed_at_block_signal(aspect, element.aspects)
    return speed_past(aspect)


def _aspect(box: Box, line: str, signal: BlockSignal) -> Aspect:
    block, ahead = box.state.blocks[line], signal.ahead
    with_direction = set_direction(block) is signal.direction
    if block.type.is_automatic and not with_direction and not signal.is_last:
        return Aspect.DARK
    entry_line = box.layout.line_behind.get(ahead.signal or "")
    at_stop = (
        block.faulty,
        block.stopped_there or block.stopped if not block.type.is_automatic else False,
        not with_direction and not block.type.is_automatic,
        box.state.signals[signal.name].stopped,
        any(box.occupancy(section) is not Occupancy.CLEAR for section in ahead.sections),
        any(siding_obstacles(box, line, ahead)),
        # §49.11.3-4
        ahead.signal is not None and signals.is_dark(box, ahead.signal),
        entry_line is not None and box.state.lines[entry_line].running_in,
    )
    return Aspect.S1 if any(at_stop) else proceed_aspect(Speed.LINE, _speed_at_end(box, line, ahead))
