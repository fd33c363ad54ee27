"""Works the blocks for ANP. It takes in no train that could lock up a single line."""

from nastawnia.interlocking import describer
from nastawnia.interlocking.automation.round import Round
from nastawnia.interlocking.blocks import lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.field import AskForLine, HoldTrains
from nastawnia.interlocking.layout.elements import BlockType, Direction, Line
from nastawnia.interlocking.layout.ways import is_stopping_place
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.routes.model import Role, RouteKind
from nastawnia.interlocking.state import Authority
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import BlockStage, Occupancy, Proof
from nastawnia.memo import station_memo

_IN, _OUT = Direction.IN, Direction.OUT


def work_block(work: Round, line: str) -> None:
    box = work.box
    block = box.state.blocks[line]
    theirs, ours = _their_turn(work, line), line in work.lines and may_send(box, line)
    code = None
    if block.standing == (_IN, BlockStage.USED) and lines.ko_lamp(box, line) is Proof.PROVED:
        code = "Ko"
    elif block.standing == (_OUT, BlockStage.DEPARTED):
        code = "Po"
    elif block.standing == (_IN, BlockStage.RETURNING):
        code = "oWbl"
    elif block.standing == (_IN, BlockStage.REQUESTED) and (theirs or (not ours and has_room(box, line))):
        code = "Pzk"
    elif block.standing == (_OUT, BlockStage.SET) and theirs and not ours:
        code = "Pzk" if block.type is BlockType.C else "Zwbl" if block.type.is_automatic else "oWbl"
    elif ours and not theirs and block.stage in (BlockStage.NEUTRAL, BlockStage.PERMITTED):
        code = "Wbl"
    elif ours and not theirs and block.direction is _IN:
        code = _take_over(box, line)
    if code:
        work.give(f"{line} {code}")


def _take_over(box: Box, line: str) -> str | None:
    block, state = box.state.blocks[line], box.state.lines[line]
    if block.type.is_automatic and block.stage is BlockStage.SET:
        return "Zwbl"
    if block.stage in (BlockStage.SET, BlockStage.REQUESTED) and not state.asked:
        state.asked = True
        box.orders.append(AskForLine(line))
    return None


def _their_turn(work: Round, line: str) -> bool:
    """Whether the far end has a train to send, which can be taken in and is due before ours."""
    box = work.box
    due = work.lines.get(far) if (far := box.layout.get(line, Line).far) else _offer_due(box, line)
    if due is None or not has_room(box, line):
        return False
    block = box.state.blocks[line]
    if line not in work.lines or not may_send(box, line):
        return True
    if block.stage is BlockStage.SET and block.type is not BlockType.C:
        return block.direction is _IN
    return (due, far or "") < (work.lines[line], line)


def _offer_due(box: Box, line: str) -> int | None:
    number = box.state.lines[line].offer
    if number is None:
        return None
    plan = box.state.automation.plans.get(number)
    return (plan.service.due if plan else None) or 0


def may_send(box: Box, line: str) -> bool:
    far = box.layout.get(line, Line).far
    return far is None or has_room(box, far)


def regulate(box: Box, line: str, *, automatic: bool) -> None:
    """Where a direction outlasts its train, or there is no block, only a call holds the next one."""
    state = box.state.lines[line]
    lasts = box.layout.get(line, Line).block is not BlockType.EAP
    held = automatic and lasts and state.offer is not None and not has_room(box, line)
    if state.held is not held:
        state.held = held
        box.orders.append(HoldTrains(line, held))
        box.changed(line)


@station_memo(1024)
def _tracks_from(station: Station, line: str) -> frozenset[str]:
    """The sections of a post at which a train from this line can stop."""
    layout, tracks = station.layout, set()
    signals, searched = [first_signal(layout, line) or ""], set()
    while signals:
        searched.add(signal := signals.pop())
        for route in station.routes.starting_at(signal):
            if route.kind is RouteKind.TRAIN and route.line is None:
                if is_stopping_place(layout, route.steps[-1]):
                    tracks.add(route.sections[-1])
                elif route.end not in searched:
                    signals.append(route.end)
    return frozenset(tracks)


@station_memo(1024)
def _lines_beside(station: Station, line: str) -> tuple[list[str], list[str]]:
    """All of its post, and those of them whose trains may need the same tracks."""
    layout, tracks = station.layout, _tracks_from(station, line)
    others = [each for each in layout.approaches if layout.post_of(each) is layout.post_of(line)]
    return others, [each for each in others if tracks & _tracks_from(station, each)]


def _coming(box: Box, line: str) -> int:
    """The trains that are on their way in from a line, less one if an entry route is set."""
    approach = box.layout.approaches[line]
    trains = {
        each.number
        for section in approach.whole
        for each in describer.on_section(box, section)
        if each.steps[-1] in approach.steps
    }
    routes = box.holders(approach.entry_signal or "", Role.START)
    routed = any(each.authority is not Authority.WITHDRAWN for each, _ in routes)
    return len(trains) - routed


def _promised(box: Box, line: str) -> bool:
    """Whether a line has been given for a train that is not on it yet."""
    element, state, block = box.layout.get(line, Line), box.state.lines[line], box.state.blocks.get(line)
    if element.far and any(box.holders(element.far, Role.LINE)):
        return True
    expected = state.offer is not None and not state.held
    if block is None or block.direction is not _IN:
        return block is None and expected
    lasts = element.block is not BlockType.EAP
    return block.stage is BlockStage.SIGNALLED or (block.stage is BlockStage.SET and (expected or not lasts))


def has_room(box: Box, line: str) -> bool:
    """Whether one more train from this line will find a track, and leave a way for opposing ones."""
    layout, tracks = box.layout, _tracks_from(box.station, line)
    if not tracks or layout.get(line, Line).normal is not None or (own := _coming(box, line)) < 0:
        return True
    sections, locks = box.state.sections, box.state.locks
    clear = [each for each in tracks if sections[each].occupancy is Occupancy.CLEAR]
    free = sum(
        not sections[each].closed and not (each in locks and any(box.holders(each, Role.PATH)))
        for each in clear
    )
    heading = layout.heading(layout.approaches[line].steps[-1])
    others, rivals = _lines_beside(box.station, line)
    coming = {
        each: own if each == line else max(_coming(box, each) + _promised(box, each), 0) for each in rivals
    }
    if (spare := free - sum(coming.values())) != 1:
        return spare > 1
    # The last track must not go to a train that runs the way of all the others, towards a single line.
    ahead = [each for each in others if layout.heading(layout.approaches[each].steps[-1]) is not heading]
    if not any(layout.get(each, Line).far and layout.get(each, Line).normal is None for each in ahead):
        return True
    headings = [
        *(layout.heading(layout.approaches[each].steps[-1]) for each, count in coming.items() if count),
        *(_heading_on(box, track) for track in tracks),
    ]
    return heading.other in headings or heading not in headings


def _heading_on(box: Box, track: str) -> object:
    """Which way the train that stands on a track, or runs into it, is going to leave."""
    for holder, _ in box.holders(track, Role.PATH):
        return box.layout.heading(box.route_of(holder).steps[-1])
    plans = box.state.automation.plans
    leaving = (each for each in describer.on_section(box, track) if each.number in plans)
    return next(
        (box.layout.heading(each.steps[-1]) for each in leaving if plans[each.number].service.destination),
        None,
    )
