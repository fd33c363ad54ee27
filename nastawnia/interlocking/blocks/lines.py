"""The station's end of each line: ties its block to the signals, the routes and the detection."""

from collections.abc import Iterator

from nastawnia.interlocking import sections
from nastawnia.interlocking.blocks.eap import EapCode, EapEnd
from nastawnia.interlocking.box import Box, refuse_for
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import BlockFaultReport, BlockTelegram, ClaimLine
from nastawnia.interlocking.passage import Passage, follow
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.state import Timer
from nastawnia.interlocking.statuses import Aspect, BlockStage, Direction, Occupancy, Proof
from nastawnia.language import Message

RELEASE_SECONDS = 2


def exit_obstacles(box: Box, line: str, *, signal_given: bool) -> Iterator[Message]:
    """What keeps an exit signal at Stop. A direction allows one proceed aspect (Ie-4 §48.5.2)."""
    if block := box.state.blocks.get(line):
        yield from block.failures(line)
        allowed = (BlockStage.SET, BlockStage.SIGNALLED) if signal_given else (BlockStage.SET,)
        if block.direction is not Direction.OUT or block.stage not in allowed:
            yield block.words(line)


def substitute_obstacles(box: Box, line: str) -> Iterator[Message]:
    yield from exit_obstacles(box, line, signal_given=True)
    for section in box.layout.approaches[line].sections:
        yield from sections.not_clear(box, section)
        yield from sections.not_open(box, section)


def work(box: Box, line: str, code: EapCode) -> None:
    block = box.state.blocks[line]
    causes = list(block.refusals(code, line))
    for section in box.layout.approaches[line].sections:
        if block.needs_clear_line(code):
            causes += sections.not_clear(box, section)
        if code in (EapCode.WBL, EapCode.PZK):
            causes += sections.not_open(box, section)
    if code is EapCode.OWBL:
        for set_route, _ in box.holders(line, Role.LINE):
            causes.append(Message("route {route} leads onto line {line}", route=set_route.route, line=line))
    refuse_for(causes)
    stage = block.stage
    block.work(code)
    box.changed(line)
    if block.stage is not stage:
        _announce(box, line)


def receive_telegram(box: Box, telegram: BlockTelegram) -> None:
    box.state.blocks[telegram.name].enter(telegram.stage)
    _note_stage(box, telegram.name)


def receive_fault(box: Box, report: BlockFaultReport) -> None:
    block = box.state.blocks[report.name]
    block.faulty = report.faulty
    if report.faulty:
        box.record(EventKind.FAULT, report.name, next(block.failures(report.name)))
    _note_stage(box, report.name)


def receive_tail(box: Box, line: str) -> None:
    block = box.state.blocks[line]
    if block.direction is Direction.IN and block.stage is BlockStage.USED:
        block.tail = Proof.PROVED
        box.changed(line)


def finish_release(box: Box, line: str) -> None:
    _move_to(box, line, BlockStage.NEUTRAL)


def _move_to(box: Box, line: str, stage: BlockStage) -> None:
    box.state.blocks[line].enter(stage)
    _announce(box, line)


def _announce(box: Box, line: str) -> None:
    box.orders.append(BlockTelegram(line, box.state.blocks[line].stage))
    _note_stage(box, line)


def _note_stage(box: Box, line: str) -> None:
    block = box.state.blocks[line]
    if not block.faulty:
        box.record(EventKind.BLOCK, line, block.words(line))
    if block.stage is BlockStage.RELEASING:
        box.start_timer(Timer.BLOCK_RELEASE, line, RELEASE_SECONDS)
    box.changed(line)


def note_exit_signal(box: Box, signal: str) -> None:
    """The direction's one proceed aspect is spent once the lamps have really shown it."""
    if not box.state.signals[signal].shown.is_train_proceed:
        return
    for set_route, _ in box.holders(signal, Role.START):
        line = box.route_of(set_route).line
        if line and line in box.state.blocks and box.state.blocks[line].stage is BlockStage.SET:
            _move_to(box, line, BlockStage.SIGNALLED)


def follow_detection(box: Box, line: str, section: str) -> None:
    block = box.state.blocks.get(line)
    approach = box.layout.approaches[line]
    if block is None or block.stage not in (BlockStage.SET, BlockStage.SIGNALLED, BlockStage.USED):
        return
    if block.direction is Direction.OUT:
        # A train that leaves with no proceed aspect is not recognised: that takes dPo.
        entered = section in approach.sections and box.occupancy(section) is Occupancy.OCCUPIED
        if entered and block.stage is BlockStage.SIGNALLED:
            _move_to(box, line, BlockStage.USED)
    elif approach.entry_signal and approach.inner_section:
        before = block.passage
        outer, inner = box.occupancy(approach.sections[-1]), box.occupancy(approach.inner_section)
        block.passage = follow(before, outer, inner, ahead_counts=section == approach.inner_section)
        if before is Passage.ENTERED and block.passage is Passage.BRIDGING:
            block.admitted |= box.state.signals[approach.entry_signal].shown.is_train_proceed


def settle(box: Box, line: str) -> None:
    block = box.state.blocks.get(line)
    if block and not block.arrived and _has_arrived(box, line, block):
        block.arrived = True
        box.record(EventKind.BLOCK, line, Message("the train from line {line} has arrived", line=line))
    box.unreported[line] = None
    closed = any(box.state.sections[section].closed for section in box.layout.approaches[line].sections)
    claimed = closed or (block is None and any(box.holders(line, Role.LINE)))
    if box.state.claimed_lines.get(line, False) is not claimed:
        box.state.claimed_lines[line] = claimed
        box.orders.append(ClaimLine(line, claimed))


def ko_lamp(box: Box, line: str) -> Proof:
    block = box.state.blocks[line]
    proved = block.stage is BlockStage.USED and block.arrived and (block.admitted or block.prepared)
    if proved and _is_clear(box, line):
        return Proof.PROVED
    return Proof.EMERGENCY if block.prepared else Proof.NONE


def _is_clear(box: Box, line: str) -> bool:
    return all(box.occupancy(section) is Occupancy.CLEAR for section in box.layout.approaches[line].sections)


def _has_arrived(box: Box, line: str, block: EapEnd) -> bool:
    """Ie-4 §48.5.4-5. The same holds after Sz, which must have gone out."""
    approach = box.layout.approaches[line]
    if block.passage is not Passage.PASSED or not approach.entry_signal or not approach.inner_section:
        return False
    inner = box.occupancy(approach.inner_section)
    # Where the detection behind the signal cannot tell, dKo stands in for it.
    left = inner is Occupancy.CLEAR or (block.prepared and inner is not Occupancy.OCCUPIED)
    return left and _is_clear(box, line) and box.state.signals[approach.entry_signal].shown is not Aspect.SZ
