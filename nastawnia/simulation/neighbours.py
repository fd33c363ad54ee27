"""The dispatchers at the far ends of the lines: they work their end of the block, and send trains."""

from bisect import insort

from nastawnia.interlocking.blocks.end import WORKING, BlockEnd
from nastawnia.interlocking.blocks.moves import BlockCode
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import BlockTelegram, OfferReport
from nastawnia.interlocking.layout.elements import BlockType, Direction, Line
from nastawnia.interlocking.statuses import BlockStage, Occupancy
from nastawnia.language import Message
from nastawnia.simulation import trains
from nastawnia.simulation.world import Neighbour, Work, World

# Milliseconds.
ANSWERS_IN = 5_000
EACH_STEP = 10_000
"""From having the line to clearing the exit signal, and from that to the train's start."""
ASKS_AHEAD = 90_000
GIVES_WAY_AFTER = 120_000
ASKS_AGAIN_AFTER = 60_000
ENQUIRES_AFTER = 300_000

_CLEAR_SIGNAL, _SEND, _GIVE_WAY, _FREE_BLOCK = "clear signal", "send", "give way", "free block"
_TAKE_OVER, _PUT_BACK = "take over", "put back"

Intention = tuple[str, int] | None
"""What the neighbour will do next if nothing changes, and when."""

_ANSWERS = {
    BlockStage.REQUESTED: BlockCode.PZK,
    BlockStage.RETURNING: BlockCode.OWBL,
    BlockStage.REVERSAL_ASKED: BlockCode.PZK,
    BlockStage.CLOSURE_ASKED: BlockCode.ZMK,
    BlockStage.OPENING_ASKED: BlockCode.OZMK,
}


def work(world: World, line: str, code: BlockCode) -> list[Message]:
    """Give a command at the far end. Returns why it is refused, if it is."""
    block = world.neighbours[line].block
    assert block is not None
    causes = list(block.refusals(code, line))
    if block.needs_clear_line(code) and not _shows_clear(world, world.layout.approaches[line].whole):
        causes.append(Message("line {line} is not clear", line=line))
    if not causes:
        before = block.telegram(line)
        block.work(code)
        if block.telegram(line) != before:
            _announce(world, line, block)
    return causes


def receive(world: World, telegram: BlockTelegram) -> None:
    if block := world.neighbours[telegram.name].block:
        block.hear(telegram)
    world.stirred_lines[telegram.name] = None


def reconsider(world: World, line: str) -> None:
    neighbour = world.neighbours[line]
    _watch_line(world, line, neighbour)
    if neighbour.waiting and neighbour.offered != neighbour.waiting[0]:
        start = world.runs[neighbour.waiting[0]].setting_off
        world.timers.start((Work.OFFER, line), max(start - ASKS_AHEAD, world.now))
    intention, due = _intention(world, line, neighbour) or (None, 0)
    if neighbour.by_hand and intention not in (_CLEAR_SIGNAL, _PUT_BACK, _SEND):
        intention = None
    if intention != neighbour.intention:
        neighbour.intention = intention
        world.timers.cancel((Work.NEIGHBOUR, line))
        if intention is not None:
            world.timers.start((Work.NEIGHBOUR, line), max(due, world.now))


def offer(world: World, line: str) -> None:
    neighbour = world.neighbours[line]
    if not neighbour.waiting or neighbour.offered == neighbour.waiting[0]:
        return
    number = neighbour.offered = neighbour.waiting[0]
    world.reports.append(OfferReport(line, number))
    world.stirred_lines[line] = None
    block = neighbour.block
    if block and block.type in (BlockType.C, BlockType.APO) and block.direction is Direction.IN:
        name = world.layout.get(line, Line).neighbour
        words = Message(
            "{neighbour} telephones: it needs line {line} for train {number}",
            neighbour=name,
            line=line,
            number=number,
        )
        world.record(EventKind.GROUND, line, words)


def queue(world: World, line: str, number: str) -> None:
    """Puts a train that the neighbour has yet to send in its turn."""
    neighbour = world.neighbours[line]
    first = neighbour.waiting[:1]
    neighbour.waiting = [each for each in neighbour.waiting if each != number]
    insort(neighbour.waiting, number, key=lambda each: world.runs[each].setting_off)
    if number in (*first, neighbour.waiting[0]):
        neighbour.intention = None
        world.timers.cancel((Work.NEIGHBOUR, line))
    world.stirred_lines[line] = None


def ask(world: World, line: str) -> None:
    """The station telephones for the line."""
    if neighbour := world.neighbours.get(line):
        neighbour.asked = True
        world.stirred_lines[line] = None


def act(world: World, line: str) -> None:
    neighbour = world.neighbours[line]
    block = neighbour.block
    intention, neighbour.intention = neighbour.intention, None
    world.stirred_lines[line] = None
    if intention == _SEND:
        trains.start(world, neighbour.waiting.pop(0))
        neighbour.offered = None
    elif intention is None or block is None:
        return
    elif intention in (_CLEAR_SIGNAL, _PUT_BACK):
        _move_to(world, line, block, BlockStage.SIGNALLED if intention == _CLEAR_SIGNAL else BlockStage.SET)
    elif intention == _FREE_BLOCK:
        work(world, line, BlockCode.DKO)
        work(world, line, BlockCode.KO)
    elif intention == _TAKE_OVER:
        if _is_needed(world, line) or work(world, line, BlockCode.ZWBL):
            neighbour.quiet_until = world.now + EACH_STEP
    elif intention == _GIVE_WAY:
        # Stands for a telephone call: without it, a request would lock out the trains that wait to leave.
        if neighbour.asked or any(
            train.service.destination in (line, None) for train in world.trains.values()
        ):
            work(world, line, BlockCode.PZK if block.type is BlockType.C else BlockCode.OWBL)
            neighbour.quiet_until, neighbour.asked = world.now + ASKS_AGAIN_AFTER, False
    else:
        work(world, line, BlockCode(intention))


def _is_needed(world: World, line: str) -> bool:
    """Whether a train in the station is about to leave by the line."""
    return any(
        train.service.destination == line
        and world.layout.post_of(train.steps[-1].section) is world.layout.post_of(line)
        and (train.stay is None or train.stay.ready)
        and not any(call.stops for call in train.service.calls[world.run_of(train).call :])
        and train.steps[-1].section not in world.layout.approaches[line].whole
        for train in world.trains.values()
    )


def _move_to(world: World, line: str, block: BlockEnd, stage: BlockStage) -> None:
    block.enter(block.direction, stage)
    _announce(world, line, block)


def _announce(world: World, line: str, block: BlockEnd) -> None:
    world.reports.append(block.telegram(line))
    world.stirred_lines[line] = None


def _shows_clear(world: World, sections: tuple[str, ...]) -> bool:
    return all(world.detectors[section].reported is Occupancy.CLEAR for section in sections)


def _watch_line(world: World, line: str, neighbour: Neighbour) -> None:
    """The far station has no track of its own here, so the line's vehicles tell all that happens there."""
    if (block := neighbour.block) is None:
        return
    neighbour.asked &= block.direction is Direction.OUT
    approach = world.layout.approaches[line]
    in_use = any(world.detectors[section].has_vehicle for section in approach.arrival.sections)
    if block.stage not in WORKING or (block.stage is BlockStage.SET and block.type is BlockType.C):
        neighbour.train_seen = False
    if block.stage not in WORKING:
        return
    if block.direction is Direction.IN:
        neighbour.train_seen |= in_use
        block.arrived = block.admitted = neighbour.train_seen and not in_use
    elif in_use and block.type.has_signals:
        if block.stage is BlockStage.SIGNALLED:
            _move_to(world, line, block, BlockStage.SET)
    elif in_use and block.stage is not BlockStage.USED:
        _move_to(world, line, block, BlockStage.USED)


def _intention(world: World, line: str, neighbour: Neighbour) -> Intention:
    block, approach = neighbour.block, world.layout.approaches[line]
    has_train = bool(neighbour.waiting) and neighbour.may_send
    if has_train and neighbour.sends_unblocked:
        return _SEND, max(_start(world, neighbour), world.now + 2 * EACH_STEP)
    clear = _shows_clear(world, approach.whole)
    if block is None:
        free = has_train and clear and not neighbour.claimed and not neighbour.held
        return (_SEND, max(_start(world, neighbour), world.now + EACH_STEP)) if free else None
    if block.faulty:
        return None
    if block.type is BlockType.APO and block.stopped and world.neighbours_answer:
        return BlockCode.OSTOP, world.now + EACH_STEP
    if block.direction is Direction.IN:
        return _as_receiver(world, neighbour, block, clear=clear)
    if block.stage is BlockStage.SIGNALLED and not neighbour.may_send and clear:
        return _PUT_BACK, world.now + ANSWERS_IN
    if neighbour.asked and clear and block.stage in (BlockStage.REQUESTED, BlockStage.SET):
        return _GIVE_WAY, world.now + ANSWERS_IN
    if not has_train or block.stopped or block.stopped_there:
        return None
    return _as_sender(
        world,
        neighbour,
        block,
        clear=_shows_clear(world, approach.arrival.sections) if block.stage in WORKING else clear,
    )


def _start(world: World, neighbour: Neighbour) -> int:
    return world.runs[neighbour.waiting[0]].setting_off


def _asking_time(world: World, neighbour: Neighbour) -> int:
    return max(_start(world, neighbour) - ASKS_AHEAD, world.now + ANSWERS_IN, neighbour.quiet_until)


def _as_sender(world: World, neighbour: Neighbour, block: BlockEnd, *, clear: bool) -> Intention:
    now = world.now
    if (
        not clear
        or (neighbour.claimed and block.stage in WORKING)
        or (neighbour.held and block.stage is BlockStage.SET)
    ):
        return None
    return {
        BlockStage.NEUTRAL: (BlockCode.WBL, _asking_time(world, neighbour)),
        BlockStage.PERMITTED: (BlockCode.WBL, _asking_time(world, neighbour)),
        BlockStage.REQUESTED: (_GIVE_WAY, now + GIVES_WAY_AFTER)
        if world.neighbours_answer and not neighbour.asked
        else None,
        BlockStage.SET: (_CLEAR_SIGNAL, max(_start(world, neighbour) - EACH_STEP, now + EACH_STEP)),
        BlockStage.SIGNALLED: (_SEND, max(_start(world, neighbour), now + EACH_STEP)),
    }.get(block.stage)


def _as_receiver(world: World, neighbour: Neighbour, block: BlockEnd, *, clear: bool) -> Intention:
    if (
        block.stage is BlockStage.SET
        and block.type.is_automatic
        and neighbour.waiting
        and neighbour.may_send
        and clear
        and not neighbour.held
    ):
        return _TAKE_OVER, max(_asking_time(world, neighbour), world.now + 2 * EACH_STEP)
    if not world.neighbours_answer:
        return None
    if block.stage is BlockStage.USED and clear and neighbour.may_free:
        return (
            (BlockCode.KO, world.now + ANSWERS_IN)
            if block.arrived
            else (_FREE_BLOCK, world.now + ENQUIRES_AFTER)
        )
    code = (
        _ANSWERS.get(block.stage) if neighbour.may_give or block.stage is not BlockStage.REQUESTED else None
    )
    return (code, world.now + ANSWERS_IN) if code and (clear or not block.needs_clear_line(code)) else None
