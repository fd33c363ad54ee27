"""What governs the trains on a line now: its block, or the word of the two dispatchers."""

from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import BlockType, Direction
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.interlocking.statuses import BlockStage, Occupancy
from nastawnia.simulation.world import Run
from nastawnia.training.duty import Duty
from nastawnia.training.office import Danger, Hazard, Movement, Side
from nastawnia.training.rulebook.terms import Suffix


def block_type(duty: Duty, line: str) -> BlockType:
    return duty.geography.lines[line].block


def by_word(duty: Duty, line: str) -> bool:
    """Telephone announcement, with formula 16 or without it (R1-32.16-17)."""
    working = duty.lines[line]
    return duty.has_telephone(line) and bool(
        working.announcing
        or working.closed
        or (working.two_way and duty.geography.is_one_way(line))
        or (duty.is_routine(line) and block_type(duty, line) is BlockType.NONE)
    )


def needs_permission(duty: Duty, line: str, direction: Direction) -> bool:
    """Formulae 1 and 4 (R1-28.2, R1-32.a, R1-57.a, R1-60.2)."""
    working, normal = duty.lines[line], duty.geography.normal(line)
    if working.two_way or working.closed:
        return duty.has_telephone(line)
    if normal is None:
        return by_word(duty, line) or (duty.is_routine(line) and not block_type(duty, line).is_automatic)
    return normal is not direction and (duty.is_routine(line) or by_word(duty, line))


def needs_departure_report(duty: Duty, line: str, movement: Movement) -> bool:
    """On a single line, the starting block stands for it (R1-32.2, R1-33.a)."""
    is_routine = duty.geography.normal(line) is not None or block_type(duty, line).is_automatic
    return movement.by_word or (duty.is_routine(line) and is_routine)


def trip_of(duty: Duty, line: str, run: Run) -> Suffix | None:
    """Whether a train's next run on the line serves a siding, or turns back."""
    whole = duty.layout.approaches[line].whole
    for call in run.service.calls[run.call :]:
        if call.section in duty.geography.outside[line] and call.section not in whole:
            return Suffix.SIDING
        if call.section in whole and call.reverse:
            return Suffix.RETURNS
    return None


def movement_of(duty: Duty, line: str, train: str, direction: Direction | None = None) -> Movement | None:
    run = duty.run(train)
    for each in duty.lines[line].movements:
        if direction in (None, each.direction) and (
            each.train == train or (run and each.key == run.service.number)
        ):
            return each
    return None


def in_the_way(duty: Duty, line: str, own: Movement | None = None) -> Iterator[Movement]:
    """Those that the books show on the line, or promised it."""
    for each in duty.lines[line].movements:
        if each is not own and (each.left is not None or each.permitted is not None) and not each.confirmed:
            follows = own is not None and own.direction is each.direction
            on_block = block_type(duty, line).has_signals and not by_word(duty, line) and not each.by_word
            if not (follows and (on_block or each.left is None)):
                yield each


def is_free(duty: Duty, line: str, own: Movement | None = None) -> bool:
    shunting = duty.lines[line].shunting
    return not any(in_the_way(duty, line, own)) and not (shunting and shunting.granted)


def is_held(duty: Duty, line: str, by: Side, train: str) -> bool:
    return any(
        each.by is by and each.train in ("", train) and not (train and each.until == train)
        for each in duty.lines[line].holds
    )


def is_closed(duty: Duty, place: str) -> bool:
    """By formula 21, or by Zmk where there is nobody to say that to."""
    if duty.has_telephone(place):
        return duty.lines[place].closed is not None
    return any(duty.state.sections[each].closed for each in duty.geography.sections(place))


def hazards_at(duty: Duty, place: str) -> list[Hazard]:
    sections = set(duty.geography.sections(place))
    return [
        each for each in duty.office.hazards if not sections.isdisjoint(duty.geography.sections(each.place))
    ]


def dangers_at(duty: Duty, place: str) -> list[Hazard]:
    """Those that bar every train. Once a fallen wire is isolated, diesels may run (R1-82.2)."""
    begun = (each for each in hazards_at(duty, place) if each.danger is not Danger.WORKS or each.attended)
    return [each for each in begun if not each.isolated]


def falsely_occupied(duty: Duty, sections: tuple[str, ...]) -> list[str]:
    detectors = duty.world.detectors
    return [
        each
        for each in sections
        if detectors[each].reported is not Occupancy.CLEAR and not detectors[each].has_vehicle
    ]


def block_is_down(duty: Duty, line: str) -> bool:
    """On an automatic block, one stuck section does not put it out of use (R1-33.4)."""
    block, sections = duty.state.blocks.get(line), duty.layout.approaches[line].whole
    if block is None or block.faulty:
        return True
    stuck = falsely_occupied(duty, sections)
    if block.type.is_automatic:
        return len(stuck) >= 3 or set(sections[-2:]) <= set(stuck)
    return bool(stuck)


def has_failed(duty: Duty, line: str) -> bool:
    """The block, or a signal that depends on it."""
    world = duty.world
    if block_is_down(duty, line) or duty.layout.approaches[line].entry_signal in world.stuck_aspects:
        return True
    if block_type(duty, line).is_automatic:
        return bool(falsely_occupied(duty, duty.layout.approaches[line].whole))
    exits = (each for each in duty.shift.station.routes if each.line == line and each.kind is RouteKind.TRAIN)
    return bool(world.faults) and any(
        world.faults.get(claim.name) for route in exits for claim in route.claims
    )


def calls_for_announcing(duty: Duty, line: str) -> bool:
    """R1-32.17, R1-33.10."""
    block = duty.state.blocks.get(line)
    has_dropped = (
        block and not block.type.has_signals and block.standing == (Direction.OUT, BlockStage.SIGNALLED)
    )
    if has_dropped and not block_is_down(duty, line):
        # R1-32.9, unless the departure is cancelled for an opposing train (R1-32.c).
        return any(each.direction is Direction.IN for each in duty.lines[line].movements)
    return has_failed(duty, line) or duty.lines[line].exit_cancelled
