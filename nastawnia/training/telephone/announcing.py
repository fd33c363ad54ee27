"""The messages about one train: its permission, its departure and its arrival (R1-28 to R1-31)."""

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message
from nastawnia.simulation import neighbours, trackside
from nastawnia.simulation.world import Run
from nastawnia.training import movements, sightlines, working
from nastawnia.training.duty import ANSWERS_IN, Duty, ObjectionError, malformed
from nastawnia.training.marking.records import is_near
from nastawnia.training.office import Hold, Movement
from nastawnia.training.rulebook.pattern import SUFFIXES
from nastawnia.training.rulebook.terms import Act, Rule, Suffix
from nastawnia.training.telephone import keepers
from nastawnia.training.telephone.calls import Call
from nastawnia.training.words import MINUTE, clock

_IN, _OUT = Direction.IN, Direction.OUT


def _sent(call: Call) -> Direction:
    """The way of the speaker's own trains."""
    return _OUT if call.ours else _IN


def _run(duty: Duty, number: str) -> Run:
    if (run := duty.run(number)) is None:
        raise malformed(Message("the timetable has no train {number}", number=number))
    return run


def _awaiting(duty: Duty, call: Call, direction: Direction, *, permitted: bool) -> list[Movement]:
    found = []
    for number in call.trains:
        movement = working.movement_of(duty, call.line, number, direction)
        if movement is None or (movement.permitted if permitted else movement.asked) is None:
            raise malformed(
                Message("train {number} has no permission", number=number)
                if permitted
                else Message("nobody has asked for the line for train {number}", number=number)
            )
        if movement.left is not None:
            raise malformed(Message("train {number} has left already", number=number))
        found.append(movement)
    return found


def _check_words(duty: Duty, call: Call, number: str, *, is_request: bool = False) -> None:
    line, state, suffixes = call.line, duty.lines[call.line], call.suffixes
    if not call.ours:
        return
    if call.radio and state.phone_dead and working.by_word(duty, line) and not state.by_radio:
        raise ObjectionError(Rule.NO_RADIO_ANNOUNCING, line)
    movement = working.movement_of(duty, line, number)
    if (
        state.closed
        and Suffix.CLOSED_TRACK not in suffixes
        and (is_request or (movement and Suffix.CLOSED_TRACK in movement.suffixes))
    ):
        raise ObjectionError(Rule.CLOSED_TRACK_UNNAMED, line, number)
    if movement and Suffix.SIDING in movement.suffixes and not is_request and Suffix.KEY not in suffixes:
        raise ObjectionError(Rule.SIDING_UNNAMED, line, number)


def _check_request(duty: Duty, call: Call, number: str) -> None:
    line, state, run = call.line, duty.lines[call.line], _run(duty, number)
    _check_words(duty, call, number, is_request=True)
    if Suffix.CLOSED_TRACK in call.suffixes and not state.closed:
        raise malformed(Message("line {line} is not closed", line=line))
    if (
        duty.geography.normal(line) is _IN
        and duty.geography.is_one_way(line)
        and not (state.two_way or state.closed)
    ):
        raise ObjectionError(Rule.LEFT_TRACK, line)
    if (trip := working.trip_of(duty, line, run)) and trip not in call.suffixes:
        raise ObjectionError(
            Rule.SIDING_UNNAMED if trip is Suffix.SIDING else Rule.RETURN_UNNAMED, line, number
        )
    if run.service.dangerous and Suffix.DANGEROUS not in call.suffixes:
        raise ObjectionError(Rule.DANGEROUS_UNNAMED, line, number)
    if len(call.trains) == 1 or number == call.trains[0]:
        if duty.now < _leaves_at(duty, line, run) - duty.rulebook.times["request_ahead"] - MINUTE:
            duty.find(Rule.REQUEST_EARLY, line, number)
        if not working.is_free(
            duty, line, working.movement_of(duty, line, number, _OUT) or Movement(number, _OUT)
        ):
            duty.find(Rule.REQUEST_UNREADY, line, number)


def _leaves_at(duty: Duty, line: str, run: Run) -> int:
    """By the timetable, from its last call before the line."""
    train = duty.world.trains.get(run.service.number)
    first = train.stay.visit if train and train.stay and train.stay.visit is not None else run.call
    leaves, post, is_there = 0, duty.layout.post_of(line).name, False
    for call in run.service.calls[first:]:
        # In a control area, the timetable goes on beyond the line.
        if call.section in duty.geography.outside[line] or (is_there and call.post != post):
            break
        is_there = call.post == post
        leaves = call.departure or leaves
    return leaves


def request(duty: Duty, call: Call) -> None:
    for number in call.trains if call.ours else ():
        _check_request(duty, call, number)
    for number in call.trains:
        _run(duty, number)
        movement = movements.expect(duty, call.line, number, _sent(call))
        if movement.left is not None:
            raise malformed(Message("train {number} has left already", number=number))
        movement.asked, movement.chased = duty.now, duty.now
        movement.refused = movement.permitted = movement.recalled = None
        movement.words, movement.suffixes = call.values.get(SUFFIXES, ""), call.suffixes
        movement.by_word = bool(call.suffixes & {Suffix.SIDING, Suffix.RETURNS, Suffix.CLOSED_TRACK})
        is_marked = any(
            (each.rule, each.train) == (Rule.REQUEST_UNANSWERED, number)
            for each in duty.office.findings[-20:]
        )
        if not call.ours and not is_marked:
            duty.owe(Rule.REQUEST_UNANSWERED, "answer", call.line, number)


def grant(duty: Duty, call: Call) -> None:
    line, is_later = call.line, Act.GRANT_LATER in call.formula.acts
    granted = _awaiting(duty, call, _sent(call).other, permitted=False)
    for each in granted if call.ours else ():
        _check_words(duty, call, each.train)
        if is_later is (each.refused is None):
            raise ObjectionError(Rule.GRANT_FORMULA, line, each.train)
        if duty.lines[line].exit_cancelled and not working.by_word(duty, line):
            duty.find(Rule.ANNOUNCING_MISSING, line)
        if not working.is_free(duty, line, each):
            raise ObjectionError(Rule.GRANT_UNSAFE, line, each.train)
        if working.dangers_at(duty, line) or sightlines.trains_on(
            duty.world, duty.layout.approaches[line].arrival.sections
        ):
            duty.find(Rule.GRANT_UNSAFE, line, each.train)
    for each in granted:
        each.permitted, each.recalled = duty.now, None
        duty.settle(Rule.REQUEST_UNANSWERED, line, each.train)
    block = duty.world.neighbours[line].block if line in duty.world.neighbours else None
    if not call.ours:
        duty.lines[line].was_recalled = False
        if block and block.direction is _OUT:
            neighbours.ask(duty.world, line)


def refuse(duty: Duty, call: Call) -> None:
    for each in _awaiting(duty, call, _sent(call).other, permitted=False):
        if each.permitted is not None:
            raise malformed(
                Message(
                    "train {number} has its permission: that is recalled with formula 7", number=each.train
                )
            )
        if call.ours and "reason" not in call.values:
            duty.find(Rule.NO_REASON, call.line, each.train)
        each.refused = each.chased = duty.now
        duty.settle(Rule.REQUEST_UNANSWERED, call.line, each.train)


def wait(duty: Duty, call: Call) -> None:
    for line in duty.geography.tracks[call.line]:
        duty.settle(Rule.REQUEST_UNANSWERED, line)
        for each in duty.lines[line].movements:
            each.chased = duty.now


def recall(duty: Duty, call: Call) -> None:
    for each in _awaiting(duty, call, _sent(call).other, permitted=True):
        each.permitted, each.recalled = None, duty.now
        if not call.ours:
            duty.lines[call.line].was_recalled = True
            duty.owe(Rule.RECALL_UNANSWERED, "answer", call.line, each.train)


def held(duty: Duty, call: Call) -> None:
    line = call.line
    for each in _awaiting(duty, call, _sent(call), permitted=False):
        if call.ours and _may_still_leave(duty, line, each):
            duty.find(Rule.HELD_FALSELY, line, each.train)
        duty.lines[line].was_recalled |= call.ours
        duty.lines[line].asks_after = duty.now + (0 if call.ours else 2 * MINUTE)
        movements.drop(duty, line, each, f"Zatrzymany {clock(duty.now)}")
        if call.ours:
            keepers.owe_cancelling(duty, line, each.train)


def _may_still_leave(duty: Duty, line: str, movement: Movement) -> bool:
    train = duty.world.trains.get(movement.key)
    signals = (*duty.office.lit, *(train.passes if train else ()))
    return any(
        each in duty.state.signals and sightlines.line_beyond(duty.world, each) == line for each in signals
    )


def hold(duty: Duty, call: Call) -> None:
    train, until = call.values.get("train", ""), call.values.get("after", "")
    for number in filter(None, (train, until)):
        _run(duty, number)
    for line in duty.geography.tracks[call.line]:
        if (added := Hold(call.side, train, until)) not in duty.lines[line].holds:
            duty.lines[line].holds.append(added)


def end_hold(duty: Duty, call: Call) -> None:
    lines = duty.geography.tracks[call.line]
    if not any(each.by is call.side for each in duty.lines[call.line].holds):
        raise malformed(Message("no trains are being held"))
    for line in lines:
        duty.lines[line].holds = [each for each in duty.lines[line].holds if each.by is not call.side]
        for movement in duty.lines[line].movements if call.ours else ():
            if movement.arrived and movement.key in duty.office.no_tail:
                duty.find(Rule.ARRIVAL_NO_TAIL, line, movement.train)


def no_tail(duty: Duty, call: Call) -> None:
    run = _run(duty, call.trains[0])
    if call.ours and duty.office.no_tail and run.service.number not in duty.office.no_tail:
        raise malformed(Message("train {number} has not been sent this way", number=call.trains[0]))
    for line in duty.geography.tracks[call.line]:
        duty.lines[line].holds.append(Hold(call.side))
        duty.settle(Rule.NO_TAIL_IGNORED, line)


def departed(duty: Duty, call: Call) -> None:
    line, number = call.line, call.trains[0]
    _run(duty, number)
    _check_words(duty, call, number)
    movement = working.movement_of(duty, line, number, _sent(call))
    if movement is None and (last := duty.lines[line].last) and last.train == number:
        duty.settle(Rule.DEPARTURE_UNREPORTED, line, number)
        return
    if call.ours and Act.DEPARTED in call.formula.acts:
        train, left = duty.train(number), movement.left if movement else None
        is_moving_out = (
            train is not None
            and not train.is_standing
            and _may_still_leave(duty, line, movement or Movement(number, _OUT, train.service.number))
        )
        if left is None and not is_moving_out:
            raise ObjectionError(Rule.DEPARTURE_FALSE, line, number)
        if "time" in call.values and not is_near(call.time(duty.now), left or duty.now, left or duty.now):
            duty.find(Rule.WRONG_TIME, line, number)
    elif call.ours and not is_near(
        call.time(duty.now), duty.now, duty.now + duty.rulebook.times["request_ahead"]
    ):
        raise ObjectionError(Rule.DEPARTURE_FALSE, line, number)
    movements.expect(duty, line, number, _sent(call)).announced = duty.now
    duty.settle(Rule.DEPARTURE_UNREPORTED, line, number)


def arrived(duty: Duty, call: Call) -> None:
    line, state = call.line, duty.lines[call.line]
    number = call.values.get("arrived") or call.trains[0]
    movement = working.movement_of(duty, line, number)
    if movement is None and state.last and state.last.train == number:
        return
    returns = movement is not None and bool(movement.suffixes & {Suffix.SIDING, Suffix.RETURNS})
    if movement and returns and movement.left is None and not call.ours and duty.classmate(line):
        # This end never saw the train, which has gone back to the other.
        movements.drop(duty, line, movement)
        return
    if (
        movement is None
        or movement.left is None
        or (call.ours and not (movements.is_ours_to_confirm(movement) or returns))
    ):
        raise malformed(Message("train {number} has not been sent this way", number=number))
    if call.ours:
        _judge_arrival(duty, call, movement)
        if "arrived" not in call.values:
            _check_words(duty, call, number)
    block = duty.state.blocks.get(line)
    if movement.by_word or not call.ours or block is None or block.faulty:
        # Even a false report is believed.
        movement.confirmed = duty.now
        duty.settle(Rule.ARRIVAL_UNCONFIRMED, line, movement.train)


def _judge_arrival(duty: Duty, call: Call, movement: Movement) -> None:
    line, number, world = call.line, movement.train, duty.world
    entry = duty.layout.approaches[line].entry_signal or ""
    if movements.keys_out(duty, line):
        duty.find(Rule.ARRIVAL_NO_KEY, line, number)
    elif movement.arrived is None or (entry and trackside.lamps(world, entry) is Aspect.SZ):
        duty.find(Rule.ARRIVAL_EARLY, line, number)
    elif movement.key in duty.office.no_tail:
        duty.find(Rule.ARRIVAL_NO_TAIL, line, number)
    elif entry in world.stuck_aspects and not (
        entry in world.boards and entry in duty.lines[line].void_signals
    ):
        duty.find(Rule.ARRIVAL_UNCOVERED, entry, number)
    elif not is_near(call.time(duty.now), movement.arrived, min(duty.now, movement.arrived + 2 * MINUTE)):
        duty.find(Rule.WRONG_TIME, line, number)


def ask_arrived(duty: Duty, call: Call) -> None:
    """Asked of us, it only chases a confirmation that is owed already."""
    line, number = call.line, call.trains[0]
    movement, last = working.movement_of(duty, line, number), duty.lines[line].last
    movement = movement or (last if last and last.train == number else None)
    if movement is None or movement.left is None:
        raise malformed(Message("train {number} has not been sent this way", number=number))
    movement.chased = duty.now
    if not call.ours:
        return
    if (
        movement.arrived is None
        and duty.now >= movements.overdue_at(duty, line, movement) - duty.rulebook.times["overdue"]
    ):
        movements.raise_concern(duty, line, number)
    if movement.arrived is None or movements.is_ours_to_confirm(movement):
        duty.later(ANSWERS_IN, call.party, Act.NOT_ARRIVED, line, train=number)
    else:
        duty.later(ANSWERS_IN, call.party, Act.ARRIVED, line, train=number, time=clock(movement.arrived))
        duty.later(ANSWERS_IN, call.party, Act.ASK_CLEAR, line, quietly="yes")


def ask_departed(duty: Duty, call: Call) -> None:
    number = call.trains[0]
    run, movement = _run(duty, number), working.movement_of(duty, call.line, number)
    if movement is not None:
        movement.chased = duty.now
    if call.ours and run.started is not None and run.service.origin in duty.geography.tracks[call.line]:
        duty.later(ANSWERS_IN, call.party, Act.DEPARTED, call.line, train=number, time=clock(run.started))
    elif call.ours:
        duty.later(
            ANSWERS_IN, call.party, Act.WAIT, call.line, reason=f"pociąg {number} jeszcze nie odjechał"
        )
