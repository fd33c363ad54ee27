"""Whether a train may be let onto a line (R1-27.10), and whether it had all it needed when it went."""

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.interlocking.statuses import BlockStage
from nastawnia.simulation import driver
from nastawnia.simulation.world import Train
from nastawnia.training import hazards, movements, sightlines, working
from nastawnia.training.duty import Duty
from nastawnia.training.office import Danger, Movement, Order, Restriction, Side
from nastawnia.training.paper import orders
from nastawnia.training.rulebook.terms import Rule, Suffix
from nastawnia.training.telephone import keepers
from nastawnia.training.telephone.parties import is_own
from nastawnia.training.words import MINUTE

_OUT = Direction.OUT


def is_checked(duty: Duty, section: str) -> bool:
    """It has been seen to be clear, and no train has entered since."""
    line = duty.geography.line_of.get(section)
    by_the_books = (
        line is not None
        and working.by_word(duty, line)
        and not any(each.left for each in working.in_the_way(duty, line))
    )
    return section in duty.office.checked or by_the_books


def _permitted(duty: Duty, line: str, train: Train | None) -> Movement | None:
    """Until a train passes the signal, it is not certain which one a proceed aspect is for."""
    waiting = [
        each
        for each in duty.lines[line].movements
        if each.direction is _OUT and each.permitted and not each.left
    ]
    return next((each for each in waiting if train is None or each.key == train.service.number), None)


def judge_line(duty: Duty, line: str, train: Train | None, *, signalled: bool) -> None:
    state, own = duty.lines[line], _permitted(duty, line, train)
    number = duty.world.number(train) if train else own.train if own else ""
    is_by_word = working.by_word(duty, line) or bool(own and own.by_word)
    if own is None and working.needs_permission(duty, line, _OUT):
        unasked = Rule.NO_PERMISSION if is_by_word or not signalled else Rule.BLOCK_BEFORE_PHONE
        duty.find(Rule.PERMISSION_RECALLED if state.was_recalled else unasked, line)
    is_announced_there = own is not None and Suffix.CLOSED_TRACK in own.suffixes
    if state.closed and not is_announced_there:
        duty.find(Rule.ONTO_CLOSED, line)
    elif not is_announced_there and (is_by_word or not signalled or state.shunting):
        _judge_clearance(duty, line, own or Movement(number, _OUT), train)
    if working.is_held(duty, line, Side.THEM, number):
        duty.find(Rule.TRAINS_HELD, line)
    if (
        duty.geography.normal(line) is Direction.IN
        and duty.geography.is_one_way(line)
        and not (state.two_way or state.closed)
    ):
        duty.find(Rule.LEFT_TRACK, line)


def _judge_clearance(duty: Duty, line: str, own: Movement, train: Train | None) -> None:
    approach = duty.layout.approaches[line]
    sections = approach.whole if working.by_word(duty, line) else approach.departure.sections
    others = [each for each in sightlines.trains_on(duty.world, sections) if each is not train]
    if (
        others
        or not working.is_free(duty, line, own)
        or any(duty.world.detectors[each].loose_vehicle for each in sections)
    ):
        duty.find(Rule.LINE_NOT_CLEAR, line)


def judge_block(duty: Duty, line: str) -> None:
    """For Sz or an order, which the block does not check."""
    block, own = duty.state.blocks.get(line), _permitted(duty, line, None)
    if block is None or working.by_word(duty, line) or (own and own.by_word):
        return
    has_direction = block.direction is _OUT and block.stage in (BlockStage.SET, BlockStage.SIGNALLED)
    if block.type.is_automatic and working.block_is_down(duty, line):
        duty.find(Rule.AUTOMATIC_BLOCK, line)
    elif block.type.is_automatic and has_direction:
        _judge_headway(duty, line)
    elif working.block_is_down(duty, line) or not has_direction:
        duty.find(
            Rule.NO_PERMISSION
            if duty.geography.normal(line) is not _OUT and not own
            else Rule.ANNOUNCING_MISSING,
            line,
        )
    elif block.stage is not BlockStage.SIGNALLED and not block.type.has_signals:
        duty.find(Rule.ANNOUNCING_MISSING, line)


def _judge_headway(duty: Duty, line: str) -> None:
    """R1-33.4b: the first train waits for the last one's arrival, and the next ones keep a headway."""
    state, stuck = (
        duty.lines[line],
        working.falsely_occupied(duty, duty.layout.approaches[line].departure.sections),
    )
    sent = [each.left for each in (*state.movements, *filter(None, [state.last])) if each.left]
    since = min(
        (duty.office.troubles[each].since for each in stuck if each in duty.office.troubles), default=duty.now
    )
    is_spaced = bool(sent) and since <= max(sent) <= duty.now - duty.rulebook.times["headway"]
    if stuck and not is_spaced and not all(is_checked(duty, each) for each in stuck):
        duty.find(Rule.AUTOMATIC_BLOCK, line)


def places_on(duty: Duty, way: list[Step]) -> set[str]:
    """The sections and crossings of a way, with the whole of the line that it leads onto."""
    line = at_boundary(duty.layout, way[-1])
    steps = [*way, *(duty.layout.approaches[line].steps if line else ())]
    roads = (road.crossing for step in steps for road in duty.layout.roads.get(step.origin, ()))
    return {*(step.section for step in steps), *roads}


def judge_dangers(duty: Duty, way: list[Step], train: Train | None, *, known_for: int = 0) -> None:
    places, number = places_on(duty, way), duty.world.number(train) if train else ""
    for hazard in duty.office.hazards:
        if places.isdisjoint(duty.geography.sections(hazard.place)) or duty.now - hazard.since < known_for:
            continue
        state = duty.lines.get(hazard.place)
        # A classmate's danger is known only once the line is restricted for it.
        if not is_own(duty, hazard.place) and not (state and state.is_restricted):
            continue
        sent = state.movements if state else []
        if hazard.danger is Danger.WIRE_DOWN and train and train.service.electric:
            duty.find(Rule.ELECTRIC_SENT, hazard.place, number)
        elif hazard in working.dangers_at(duty, hazard.place) and not any(
            Suffix.CLOSED_TRACK in each.suffixes for each in sent
        ):
            duty.find(Rule.ONTO_DANGER, hazard.place)


def judge_passing(duty: Duty, signal: str, train: Train) -> None:
    way = sightlines.way_beyond(duty.world, signal)
    judge_dangers(duty, way, train, known_for=MINUTE)
    cleared = duty.office.lit[signal].since if signal in duty.office.lit else duty.now
    # A limit that has only just come, with the signal clear already, could not be passed on in time.
    for each in (each for each in duty.office.restrictions if each.since <= max(cleared, duty.now - MINUTE)):
        if not _is_on(train, hazards.sections_under(duty, each.place)):
            _judge_warning(duty, each, places_on(duty, way), train)
    if (line := at_boundary(duty.layout, way[-1])) in duty.lines and line:
        shown = driver.aspect_for(duty.world, train, signal)
        depart(duty, line, train, signalled=shown.is_train_proceed or train.caution is None)


def _judge_warning(duty: Duty, restriction: Restriction, places: set[str], train: Train) -> None:
    limited = (name for name in duty.geography.sections(restriction.place) if name in places)
    is_known = any(is_own(duty, each) for each in (restriction.place, *restriction.told))
    if is_known and any(_limit(duty, train, name) > restriction.speed for name in limited):
        duty.find(restriction.rule, restriction.place, duty.world.number(train))


def judge_going_on(duty: Duty, train: Train) -> None:
    """Letting a halted train go is an authority too. With order O it may go on, to inspect (R1-64.b)."""
    steps = [each.step for each in sightlines.bound_for(duty.world, train)]
    roads = (road.crossing for step in steps for road in duty.layout.roads.get(step.origin, ()))
    places = {*(step.section for step in steps), *roads}
    for section in sorted(places & duty.layout.sections.keys()):
        for hazard in working.dangers_at(duty, section):
            if _limit(duty, train, section) > driver.ON_SIGHT_KMH:
                duty.find(Rule.ONTO_DANGER, hazard.place)
    for each in duty.office.restrictions:
        _judge_warning(duty, each, places, train)


def _is_on(train: Train, sections: tuple[str, ...]) -> bool:
    return len(train.steps) > 1 and train.steps[-2].section in sections


def _limit(duty: Duty, train: Train, name: str) -> int:
    """An order for a crossing's whole track covers the crossing."""
    around = hazards.sections_under(duty, name)
    limits = (train.cautions[each] for each in (name, *around) if each in train.cautions)
    return min((*limits, train.service.speed))


def depart(duty: Duty, line: str, train: Train, *, signalled: bool) -> None:
    if movements.is_on(duty, line, train):
        return
    number, service = duty.world.number(train), train.service
    judge_line(duty, line, train, signalled=signalled)
    movement = movements.begin(duty, line, train, _OUT)
    _judge_orders(duty, line, train, list(orders.held_by(duty, train)))
    movement.keepers_told = keepers.take_notice_of(duty, line, number)
    is_slow = _limit(duty, train, duty.geography.sections(line)[0]) <= driver.ON_SIGHT_KMH
    if keepers.unreachable(duty, line) and not is_slow:
        duty.find(Rule.CROSSING_UNWARNED, line, number)
    if duty.geography.keepers(line) and movement.keepers_told is None and not duty.lines[line].phone_dead:
        if duty.office.calls_by_hand:
            duty.find(Rule.KEEPERS_UNTOLD, line, number)
        else:
            movement.keepers_told = duty.now
    for end in filter(None, (line, duty.geography.lines[line].far)):
        duty.lines[end].exit_cancelled = False
    if duty.lines[line].no_electric and service.electric:
        duty.find(Rule.ELECTRIC_SENT, line, number)
    is_trip = working.trip_of(duty, line, duty.world.run_of(train))
    leaves = not is_trip and duty.geography.lines[line].far is None
    if leaves and service.destination and service.destination not in duty.geography.tracks[line]:
        duty.find(Rule.WRONG_WAY, line, number)
    block = duty.state.blocks.get(line)
    if block and not block.type.has_signals and not duty.lines[line].closed and not is_trip:
        duty.owe(Rule.BLOCK_NOT_WORKED, "report", line, number)


def _judge_orders(duty: Duty, line: str, train: Train, held: list[Order]) -> None:
    state, number = duty.lines[line], duty.world.number(train)

    def has(field: str) -> bool:
        return any(each.values.get(field) == line and not each.cancelled for each in held)

    if state.closed and not has("closed"):
        duty.find(Rule.NO_ORDER_S, line, number)
    elif duty.geography.is_one_way(line) and not state.closed:
        if duty.geography.normal(line) is Direction.IN and not has("left"):
            duty.find(Rule.NO_ORDER_N, line, number)
        elif (
            duty.geography.normal(line) is _OUT
            and state.single_line
            and not any(not {"left", "exit"} & each.values.keys() or each.form == "S" for each in held)
        ):
            duty.find(Rule.NO_ORDER_O, line, number)
    if working.block_type(duty, line).is_automatic and working.block_is_down(duty, line) and not has("void"):
        duty.find(Rule.AUTOMATIC_BLOCK, line)
