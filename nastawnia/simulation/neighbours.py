"""The dispatchers at the far ends of the lines: they work their end of the block, and send trains."""

from nastawnia.interlocking.blocks.eap import EapCode
from nastawnia.interlocking.field import BlockTelegram
from nastawnia.interlocking.statuses import BlockStage, Direction, Occupancy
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


def work(world: World, line: str, code: EapCode) -> list[Message]:
    """Give a command at the far end. Returns why it is refused, if it is."""
    block = world.neighbours[line].block
    assert block is not None
    causes = list(block.refusals(code, line))
    if block.needs_clear_line(code) and not _shows_clear(world, line):
        causes.append(Message("line {line} is not clear", line=line))
    if not causes:
        stage = block.stage
        block.work(code)
        if block.stage is not stage:
            _move_to(world, line, block.stage)
    return causes


def receive(world: World, telegram: BlockTelegram) -> None:
    if block := world.neighbours[telegram.name].block:
        block.enter(telegram.stage)
    world.stirred_lines[telegram.name] = None


def reconsider(world: World, line: str) -> None:
    neighbour = world.neighbours[line]
    _watch_line(world, line, neighbour)
    intention, due = _intention(world, line, neighbour) or (None, 0)
    if intention != neighbour.intention:
        neighbour.intention = intention
        world.timers.cancel((Work.NEIGHBOUR, line))
        if intention is not None:
            world.timers.start((Work.NEIGHBOUR, line), max(due, world.now))


def act(world: World, line: str) -> None:
    neighbour = world.neighbours[line]
    intention, neighbour.intention = neighbour.intention, None
    if intention == _SEND:
        trains.start(world, neighbour.waiting.pop(0))
    elif intention == _CLEAR_SIGNAL:
        _move_to(world, line, BlockStage.SIGNALLED)
    elif intention == _FREE_BLOCK:
        work(world, line, EapCode.DKO)
        work(world, line, EapCode.KO)
    elif intention == _GIVE_WAY:
        # Stands for a telephone call: without it, a request would lock out the trains that wait to leave.
        if any(train.service.destination in (line, None) for train in world.trains.values()):
            work(world, line, EapCode.OWBL)
            neighbour.quiet_until = world.now + ASKS_AGAIN_AFTER
    elif intention is not None:
        work(world, line, EapCode(intention))
    world.stirred_lines[line] = None


def _move_to(world: World, line: str, stage: BlockStage) -> None:
    telegram = BlockTelegram(line, stage)
    receive(world, telegram)
    world.reports.append(telegram)


def _shows_clear(world: World, line: str) -> bool:
    sections = world.layout.approaches[line].sections
    return all(world.detectors[section].reported is Occupancy.CLEAR for section in sections)


def _watch_line(world: World, line: str, neighbour: Neighbour) -> None:
    """The far station has no track of its own here, so the line's vehicles tell all that happens there."""
    if (block := neighbour.block) is None:
        return
    in_use = any(world.detectors[section].has_vehicle for section in world.layout.approaches[line].sections)
    if block.stage not in (BlockStage.SET, BlockStage.SIGNALLED, BlockStage.USED):
        neighbour.train_seen = False
    elif block.direction is Direction.IN:
        neighbour.train_seen |= in_use
        block.arrived = block.admitted = neighbour.train_seen and not in_use
    elif in_use and block.stage is not BlockStage.USED:
        _move_to(world, line, BlockStage.USED)


def _intention(world: World, line: str, neighbour: Neighbour) -> tuple[str, int] | None:
    """What the neighbour will do next if nothing changes, and when."""
    block, now = neighbour.block, world.now
    if not _shows_clear(world, line) or (block is not None and block.faulty):
        return None
    if block is not None and block.direction is Direction.IN:
        return _answer(world, neighbour) if world.neighbours_answer else None
    if not neighbour.waiting:
        return None
    start = world.runs[neighbour.waiting[0]].planned_start
    if neighbour.claimed and (block is None or block.stage in (BlockStage.SET, BlockStage.SIGNALLED)):
        return None
    if block is None:
        return (_SEND, max(start, now + EACH_STEP))
    return {
        BlockStage.NEUTRAL: (EapCode.WBL, max(start - ASKS_AHEAD, now + ANSWERS_IN, neighbour.quiet_until)),
        BlockStage.REQUESTED: (_GIVE_WAY, now + GIVES_WAY_AFTER) if world.neighbours_answer else None,
        BlockStage.SET: (_CLEAR_SIGNAL, max(start - EACH_STEP, now + EACH_STEP)),
        BlockStage.SIGNALLED: (_SEND, now + EACH_STEP),
    }.get(block.stage)


def _answer(world: World, neighbour: Neighbour) -> tuple[str, int] | None:
    assert neighbour.block is not None
    soon = world.now + ANSWERS_IN
    return {
        BlockStage.REQUESTED: (EapCode.PZK, soon),
        BlockStage.RETURNING: (EapCode.OWBL, soon),
        BlockStage.USED: (EapCode.KO, soon)
        if neighbour.block.arrived
        else (_FREE_BLOCK, world.now + ENQUIRES_AFTER),
    }.get(neighbour.block.stage)
