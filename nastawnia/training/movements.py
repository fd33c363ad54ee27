"""Follows each train over its line, and says when its arrival has to be confirmed."""

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.interlocking.statuses import BlockStage
from nastawnia.simulation.world import Train
from nastawnia.training import classmates, working
from nastawnia.training.duty import Duty
from nastawnia.training.marking import records
from nastawnia.training.office import Movement, Party
from nastawnia.training.paper import clerk
from nastawnia.training.rulebook.terms import Act, Role, Rule
from nastawnia.training.words import MINUTE, SECOND

_CHECKS_TRAIN = 4 * MINUTE
_IN, _OUT = Direction.IN, Direction.OUT


def expect(duty: Duty, line: str, number: str, direction: Direction) -> Movement:
    if (movement := working.movement_of(duty, line, number, direction)) is None:
        run = duty.run(number)
        movement = Movement(number, direction, run.service.number if run else "")
        duty.lines[line].movements.append(movement)
    return movement


def drop(duty: Duty, line: str, movement: Movement, remark: str = "") -> None:
    """It is not going to run."""
    clerk.keep_register(duty, line, movement, remark)
    duty.lines[line].movements.remove(movement)
    duty.settle(Rule.REQUEST_UNANSWERED, line, movement.train)
    duty.settle(Rule.RECALL_UNANSWERED, line, movement.train)


def is_on(duty: Duty, line: str, train: Train) -> bool:
    key = train.service.number
    return any(each.key == key and each.left and not each.arrived for each in duty.lines[line].movements)


def begin(duty: Duty, line: str, train: Train, direction: Direction) -> Movement:
    """The train has passed the exit signal, here or at the neighbour."""
    movement = expect(duty, line, duty.world.number(train), direction)
    if movement.left is not None:
        # It sets out again before its last trip is confirmed.
        duty.lines[line].movements.append(movement := Movement(movement.train, direction))
    movement.key, movement.left = train.service.number, duty.now
    trip = direction is _OUT and working.trip_of(duty, line, duty.world.run_of(train))
    movement.by_word |= working.by_word(duty, line) or bool(trip and duty.is_routine(line))
    block = duty.state.blocks.get(line)
    is_worked = (
        block is not None
        and block.direction is direction
        and (block.type.has_signals or block.stage is not BlockStage.SET)
    )
    movement.proves_block = is_worked and not working.has_failed(duty, line)
    if direction is _OUT and working.needs_departure_report(duty, line, movement) and not movement.announced:
        duty.owe(Rule.DEPARTURE_UNREPORTED, "answer", line, movement.train)
    if direction is _OUT and (far := duty.geography.lines[line].far) and not trip:
        begin(duty, far, train, _IN)
        if duty.seat_at(far) != duty.seat_at(line):
            classmates.return_to_anp(duty, movement.train)
    duty.remember("left" if direction is _OUT else "sent", movement.train, line)
    return movement


def follow(duty: Duty, line: str) -> None:
    state = duty.lines[line]
    for movement in list(state.movements):
        if movement.left is not None and movement.arrived is None:
            _look_for(duty, line, movement)
        if movement.arrived is not None and movement.confirmed is None:
            _await_confirmation(duty, line, movement)
        clerk.keep_register(duty, line, movement)
        if movement.arrived is not None and movement.confirmed is not None:
            _finish(duty, line, movement)
    for hold in list(state.holds):
        if (
            hold.until
            and (run := duty.run(hold.until))
            and (run.is_over or _has_come_in(duty, line, hold.until))
        ):
            state.holds.remove(hold)


def is_ours_to_confirm(movement: Movement) -> bool:
    return movement.direction is _IN or movement.returned


def _has_come_in(duty: Duty, line: str, number: str) -> bool:
    lasts = (duty.lines[each].last for each in duty.geography.tracks[line])
    return any(each and each.train == number for each in lasts)


def _look_for(duty: Duty, line: str, movement: Movement) -> None:
    train = duty.world.trains.get(movement.key)
    under = {step.section for step in train.steps} if train else set()
    is_outside = not under.isdisjoint(duty.geography.outside[line])
    movement.reached_line |= is_outside
    # The clearing point is the end of the section behind the entry signal, as it is for Ko.
    ends = filter(None, (line, duty.geography.lines[line].far))
    is_in = (
        movement.reached_line
        and not is_outside
        and under.isdisjoint(duty.layout.approaches[each].inner_section for each in ends)
    )
    if train is None or is_in:
        is_here = train is not None and duty.layout.post_of(train.steps[-1].section) is duty.layout.post_of(
            line
        )
        movement.arrived, movement.returned = duty.now, is_here and movement.direction is _OUT
        if movement.key in duty.office.no_tail and (is_here or train is None):
            _miss_tail(duty, line, movement, here=is_here)
    elif train.broken and not movement.enquired and duty.is_due(overdue_at(duty, line, movement)):
        movement.enquired = True
        if movement.direction is _OUT and duty.world.number(train) in duty.office.silent:
            duty.owe(Rule.OVERDUE_IGNORED, "report", line, movement.train)
            duty.owe(Rule.NO_GUARDS, "notify", line)


def _miss_tail(duty: Duty, line: str, movement: Movement, *, here: bool) -> None:
    """The neighbour stops our trains, and has it checked (R1-81.4)."""
    if here:
        duty.later(SECOND, Party(Role.SIGNALMAN), Act.TAIL_MISSING, line, train=movement.train)
        return
    party = Party(Role.NEIGHBOUR, duty.geography.tracks[line][0])
    for wait, act in (
        (SECOND, Act.NO_TAIL),
        (_CHECKS_TRAIN, Act.IS_COMPLETE),
        (_CHECKS_TRAIN + SECOND, Act.END_HOLD),
    ):
        duty.later(wait, party, act, line, train=movement.train)


def raise_concern(duty: Duty, line: str, number: str) -> None:
    """The dispatcher has noticed that a train is not getting on (R1-31.a)."""
    duty.settle(Rule.OVERDUE_IGNORED, line, number)
    movement, train = working.movement_of(duty, line, number), duty.train(number)
    if movement and train and train.broken and not movement.enquired:
        movement.enquired = True
        duty.owe(Rule.NO_GUARDS, "report", line)


def overdue_at(duty: Duty, line: str, movement: Movement) -> int:
    """R1-31.a."""
    metres = sum(step.length for step in duty.layout.approaches[line].steps)
    kmh = min(duty.world.runs[movement.key].service.speed, duty.layout.post_of(line).speed)
    return (movement.left or 0) + round(metres / kmh * 3600) + MINUTE + duty.rulebook.times["overdue"]


def keys_out(duty: Duty, line: str) -> list[str]:
    return [each for each in duty.layout.approaches[line].sidings if duty.world.key_lock(each).taken]


def _await_confirmation(duty: Duty, line: str, movement: Movement) -> None:
    block, ours = duty.state.blocks.get(line), is_ours_to_confirm(movement)
    entry = duty.layout.approaches[line].entry_signal
    if movement.key in duty.office.no_tail or (ours and movement.by_word and keys_out(duty, line)):
        return
    if not movement.by_word and not (ours and block and block.standing == (_IN, BlockStage.USED)):
        movement.confirmed = duty.now
    elif ours and not movement.confirmable:
        is_uncovered = entry in duty.world.stuck_aspects and entry not in duty.world.boards
        if not is_uncovered and (movement.by_word or not (block and block.faulty)):
            movement.confirmable = True
            duty.owe(Rule.ARRIVAL_UNCONFIRMED, "report", line, movement.train)


def _finish(duty: Duty, line: str, movement: Movement) -> None:
    state = duty.lines[line]
    state.movements.remove(movement)
    state.last = movement
    if movement.proves_block and movement.direction in state.proving:
        state.proving.remove(movement.direction)
    duty.settle(Rule.ARRIVAL_UNCONFIRMED, line, movement.train)
    if is_ours_to_confirm(movement):
        duty.remember("confirmed", movement.train, line)
    records.want_register(duty, line, movement)
