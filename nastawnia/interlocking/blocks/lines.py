"""The station's end of each line: ties its block to the signals, the routes and the detection."""

from collections.abc import Iterator

from nastawnia.interlocking import points, sections, unrouted
from nastawnia.interlocking.blocks import block_signals
from nastawnia.interlocking.blocks.end import WORKING, BlockEnd
from nastawnia.interlocking.blocks.moves import NEUTRAL, BlockCode
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import BlockFaultReport, BlockTelegram, ClaimLine
from nastawnia.interlocking.layout.elements import BlockType, Direction, Line, Signal
from nastawnia.interlocking.passage import Passage, follow
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.state import Timer
from nastawnia.interlocking.statuses import Aspect, BlockStage, Key, Occupancy, Proof, Trip
from nastawnia.language import Message

_SECONDS = {BlockStage.RELEASING: 2, BlockStage.REVERSING: 10}
_WRONG_WAY_CODES = {Direction.OUT: "NO", Direction.IN: "NP"}


def exit_obstacles(box: Box, line: str, *, signal_given: bool) -> Iterator[Message]:
    """What keeps an exit signal at Stop. With no block signals, a direction allows one (Ie-4 §48.5.2)."""
    if block := box.state.blocks.get(line):
        yield from (*block.failures(line), *block.stops(line))
        again = signal_given or block.type.has_signals
        allowed = (BlockStage.SET, BlockStage.SIGNALLED) if again else (BlockStage.SET,)
        if block.direction is not Direction.OUT or block.stage not in allowed:
            yield block.words(line)
    elif far := box.layout.get(line, Line).far:
        for holder, _ in box.holders(far, Role.LINE):
            yield Message("route {route} leads onto line {line}", route=holder.route, line=far)
    yield from block_signals.siding_obstacles(box, line, box.layout.approaches[line].departure)
    # Ie-4 §71.4: the one train that leaves is the one that carries the key.
    for siding in trips(box, line):
        point = box.state.points[siding]
        own = siding_line(box, siding) == line
        if not own or point.trip is Trip.LEFT or point.key is not Key.OUT:
            yield _trip_words(siding, point.trip)


def trips(box: Box, line: str) -> list[str]:
    """The line's sidings whose keys are not locked in."""
    return [
        name for name in box.layout.approaches[line].sidings if box.state.points[name].trip is not Trip.NONE
    ]


def siding_line(box: Box, point: str) -> str | None:
    """The line that a key-locked point lies on, at the post that holds its key."""
    layout = box.layout
    lines = (line for line in layout.lines_near.get(point, ()) if point in layout.approaches[line].sidings)
    return next((line for line in lines if layout.post_of(line) is layout.post_of(point)), None)


def _trip_words(siding: str, trip: Trip) -> Message:
    if trip is Trip.LEFT:
        return Message("a train has left for siding {name}, and its key is not back", name=siding)
    return Message("the line is reserved for the train that takes the key of siding {name}", name=siding)


def substitute_obstacles(box: Box, line: str) -> Iterator[Message]:
    yield from exit_obstacles(box, line, signal_given=True)
    for section in box.layout.approaches[line].departure.sections:
        yield from sections.not_clear(box, section)
        yield from sections.not_open(box, section)


def is_wrong_way(box: Box, line: str) -> bool:
    """Whether an exit onto the line lights W24."""
    return (
        box.layout.get(line, Line).normal is Direction.IN or Direction.OUT in box.state.lines[line].wrong_way
    )


def wrong_way_obstacles(box: Box, line: str, direction: Direction) -> Iterator[Message]:
    """A two-way automatic block needs no NO or NP."""
    element = box.layout.get(line, Line)
    against = element.normal is direction.other and not element.block.is_automatic
    if against and direction not in box.state.lines[line].wrong_way:
        yield Message(
            "this is against the normal direction of line {line}: give {code} first",
            line=line,
            code=_WRONG_WAY_CODES[direction],
        )


def set_wrong_way(box: Box, line: str, direction: Direction, on: bool) -> None:
    state, code = box.state.lines[line], _WRONG_WAY_CODES[direction]
    if on and box.layout.get(line, Line).normal is direction:
        raise RefusalError(Message("that is the normal direction of line {line}", line=line))
    if on and state.wrong_way:
        code = _WRONG_WAY_CODES[next(iter(state.wrong_way))]
        raise RefusalError(Message("{code} is on for line {line}", code=code, line=line))
    if not on and direction not in state.wrong_way:
        raise RefusalError(Message("{code} is not on for line {line}", code=code, line=line))
    state.wrong_way = frozenset([direction] if on else [])
    box.changed(line)


def refusals(box: Box, line: str, code: BlockCode) -> list[Message]:
    block = box.state.blocks[line]
    causes = list(block.refusals(code, line))
    if block.needs_clear_line(code):
        for section in box.layout.approaches[line].whole:
            causes += sections.not_clear(box, section)
            causes += sections.not_open(box, section) if code in (BlockCode.WBL, BlockCode.PZK) else ()
        for set_route, _ in box.holders(line, Role.LINE):
            causes.append(Message("route {route} leads onto line {line}", route=set_route.route, line=line))
        causes += (_trip_words(siding, box.state.points[siding].trip) for siding in trips(box, line))
    if block.gives_away(code):
        causes += unrouted.leading_over(box, line)
        causes += _unsafe_sidings(box, line) if code is BlockCode.PZK else ()
    return causes


def _unsafe_sidings(box: Box, line: str) -> Iterator[Message]:
    for siding in box.layout.approaches[line].sidings:
        yield from points.line_siding_obstacles(box, siding)


def work(box: Box, line: str, _note: str = "", *, code: BlockCode) -> None:
    refuse_for(refusals(box, line, code))
    block = box.state.blocks[line]
    before = block.telegram(line)
    block.work(code)
    box.changed(line)
    if block.telegram(line) != before:
        _announce(box, line)


def receive_telegram(box: Box, line: str, telegram: BlockTelegram) -> None:
    box.state.blocks[line].hear(telegram)
    _note_stage(box, line)


def receive_fault(box: Box, report: BlockFaultReport) -> None:
    for line in filter(None, (report.name, box.layout.get(report.name, Line).far)):
        block = box.state.blocks[line]
        block.faulty = report.faulty
        if report.faulty:
            box.record(EventKind.FAULT, line, next(block.failures(line)))
            # Ea has no Stop command, yet its Wbl reopens a closed exit: we take a fault to close it.
            block.stopped |= block.type is BlockType.EA and block.direction is Direction.OUT
        _note_stage(box, line)


def receive_tail(box: Box, line: str) -> None:
    block = box.state.blocks[line]
    if block.direction is Direction.IN and block.stage in (BlockStage.DEPARTED, BlockStage.USED):
        block.tail = Proof.PROVED
        box.changed(line)


def finish_change(box: Box, line: str) -> None:
    block = box.state.blocks[line]
    if block.stage in _SECONDS:
        _move_to(
            box,
            line,
            *(NEUTRAL if block.stage is BlockStage.RELEASING else (block.direction, BlockStage.SET)),
        )


def _move_to(box: Box, line: str, direction: Direction, stage: BlockStage) -> None:
    box.state.blocks[line].enter(direction, stage)
    _announce(box, line)


def _announce(box: Box, line: str) -> None:
    telegram = box.state.blocks[line].telegram(line)
    _note_stage(box, line)
    # Within a control area both ends change at once, so that their commands can never cross.
    if far := box.layout.get(line, Line).far:
        receive_telegram(box, far, telegram)
    else:
        box.orders.append(telegram)


def _note_stage(box: Box, line: str) -> None:
    block = box.state.blocks[line]
    if not block.faulty:
        box.record(EventKind.BLOCK, line, next(block.stops(line), block.words(line)))
    if block.stage in _SECONDS and (Timer.BLOCK, line) not in box.state.timers:
        box.start_timer(Timer.BLOCK, line, _SECONDS[block.stage])
    box.state.lines[line].asked = False
    box.changed(line, *box.layout.approaches[line].sections)


def note_exit_signal(box: Box, signal: str) -> None:
    """The direction's one proceed aspect is spent once the lamps have really shown it."""
    if not box.state.signals[signal].shown.is_train_proceed:
        return
    for set_route, _ in box.holders(signal, Role.START):
        line = box.route_of(set_route).line
        block = box.state.blocks.get(line or "")
        # A siding train comes back, so the block is not worked for it.
        if line and block and block.stage is BlockStage.SET and not trips(box, line):
            _move_to(box, line, Direction.OUT, BlockStage.SIGNALLED)


def follow_detection(box: Box, line: str, section: str) -> None:
    approach = box.layout.approaches[line]
    entered = section == approach.sections[-1] and box.occupancy(section) is Occupancy.OCCUPIED
    for siding in trips(box, line) if entered else ():
        box.state.points[siding].trip = Trip.LEFT
        box.changed(siding)
    block = box.state.blocks.get(line)
    if block is None or block.stage not in WORKING:
        return
    if block.direction is Direction.IN:
        _follow_arrival(box, line, block, section)
    # A train that leaves with no proceed aspect is not recognised: that takes dPo.
    elif entered and block.stage is BlockStage.SIGNALLED and not block.type.has_signals:
        _move_to(
            box, line, Direction.OUT, BlockStage.DEPARTED if block.type is BlockType.C else BlockStage.USED
        )


def _follow_arrival(box: Box, line: str, block: BlockEnd, section: str) -> None:
    approach = box.layout.approaches[line]
    if not approach.entry_signal or not approach.inner_section:
        return
    outer, inner = box.occupancy(approach.sections[-1]), box.occupancy(approach.inner_section)
    block.passage = follow(block.passage, outer, inner, ahead_counts=section == approach.inner_section)
    if block.passage is Passage.BRIDGING:
        block.admitted |= box.state.signals[approach.entry_signal].shown.is_train_proceed
        box.state.lines[line].running_in = True


def settle(box: Box, line: str) -> None:
    block, state, approach = box.state.blocks.get(line), box.state.lines[line], box.layout.approaches[line]
    exit_set = any(box.holders(line, Role.LINE))
    if state.running_in and approach.entry_signal and _is_covered(box, approach.entry_signal):
        state.running_in = False
        box.changed(approach.entry_signal)
    if block and block.type.has_signals:
        # Ie-4 §49.11.5b, §71.4.3: the far end must know that the direction is in use.
        in_use = exit_set or line in box.state.substitute_lines or trips(box, line)
        stage = BlockStage.SIGNALLED if in_use else BlockStage.SET
        if block.direction is Direction.OUT and block.stage in WORKING and block.stage is not stage:
            _move_to(box, line, Direction.OUT, stage)
        block_signals.control(box, line)
    elif block and not block.arrived and _has_arrived(box, line, block):
        block.arrived = True
        box.record(EventKind.BLOCK, line, Message("the train from line {line} has arrived", line=line))
    box.unreported[line] = None
    closed = any(box.state.sections[section].closed for section in approach.whole)
    # With no block signal before the siding, only the neighbour's exit can protect it.
    closed |= not (block and block.type.has_signals) and any(_unsafe_sidings(box, line))
    claimed = closed or bool(trips(box, line)) or (block is None and exit_set)
    if state.claimed is not claimed:
        state.claimed = claimed
        box.orders.append(ClaimLine(line, claimed))


def _is_covered(box: Box, entry: str) -> bool:
    """Ie-4 §49.11.4: the train is past the danger point, and the Sz that let it in is out."""
    inner = box.layout.beyond(box.layout.get(entry, Signal)).section
    return box.occupancy(inner) is Occupancy.CLEAR and box.state.signals[entry].shown is not Aspect.SZ


def shown_stage(box: Box, line: str) -> BlockStage:
    """Between block posts, each end's arrow tells of the block section next to it."""
    block, departure = box.state.blocks[line], box.layout.approaches[line].departure
    near = departure.sections if block.direction is Direction.OUT else departure.sections[:1]
    if block.type is not BlockType.APO or block.stage not in WORKING:
        return block.stage
    if any(box.occupancy(section) is not Occupancy.CLEAR for section in near):
        return BlockStage.USED
    return block.stage if block.direction is Direction.OUT else BlockStage.SET


def ko_lamp(box: Box, line: str) -> Proof:
    block = box.state.blocks[line]
    proved = block.stage is BlockStage.USED and block.arrived and (block.admitted or block.prepared)
    if proved and is_clear(box, line):
        return Proof.PROVED
    return Proof.EMERGENCY if block.prepared else Proof.NONE


def is_clear(box: Box, line: str) -> bool:
    return all(box.occupancy(section) is Occupancy.CLEAR for section in box.layout.approaches[line].whole)


def _has_arrived(box: Box, line: str, block: BlockEnd) -> bool:
    """Ie-4 §48.5.4-5. The same holds after Sz, which must have gone out."""
    approach = box.layout.approaches[line]
    if block.passage is not Passage.PASSED or not approach.entry_signal or not approach.inner_section:
        return False
    inner = box.occupancy(approach.inner_section)
    # Where the detection behind the signal cannot tell, dKo stands in for it.
    left = inner is Occupancy.CLEAR or (block.prepared and inner is not Occupancy.OCCUPIED)
    entry = box.state.signals[approach.entry_signal]
    return left and is_clear(box, line) and entry.shown is not Aspect.SZ and not entry.stays_clear
