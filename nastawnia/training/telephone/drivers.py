"""The drivers, on the radio."""

from attrs import evolve

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.layout.elements import Signal
from nastawnia.language import Message
from nastawnia.simulation.world import Train, Work
from nastawnia.training.duty import ANSWERS_IN, Duty, malformed
from nastawnia.training.marking import authority, dispatching
from nastawnia.training.office import Party
from nastawnia.training.paper import orders
from nastawnia.training.rulebook.terms import Act, Role, Rule
from nastawnia.training.telephone.calls import Call, element_in, tracks_in
from nastawnia.training.words import MINUTE

CALLS_AFTER = 2 * MINUTE
CALLS_AGAIN_AFTER = 10 * MINUTE
WALKS_THE_TRAIN = 3 * MINUTE


def _train(duty: Duty, call: Call) -> Train:
    train = duty.world.numbered(call.party.name)
    assert train is not None
    return train


def _halt(duty: Duty, train: Train, halted: bool) -> None:
    if train.halted and not halted:
        dispatching.judge_going_on(duty, train)
    train.halted = halted and not train.runaway
    duty.world.start_timer(Work.TRAIN, train.service.number)


def _acknowledge(duty: Duty, call: Call) -> None:
    duty.later(ANSWERS_IN, call.party, Act.UNDERSTOOD)


def stop_or_go(duty: Duty, call: Call) -> None:
    _halt(duty, _train(duty, call), Act.STOP in call.formula.acts)
    _acknowledge(duty, call)


def alarm(duty: Duty, call: Call) -> None:
    """Every train in range stops, and the neighbours send no more."""
    duty.office.alarm = Act.ALARM in call.formula.acts
    duty.settle(Rule.NO_ALARM)
    for train in duty.world.trains.values():
        if duty.world.number(train) not in duty.office.silent:
            _halt(duty, train, duty.office.alarm)


def on_substitute(duty: Duty, call: Call) -> None:
    """R1-27.15: the reason and the track."""
    number, layout = call.party.name, duty.layout
    known = {each.number for each in layout.tracks} | set(map(duty.geography.number, duty.lines))
    if known.isdisjoint(tracks_in(duty, call.text)) or not (
        "reason" in call.values or len(call.text.split()) > 9
    ):
        duty.find(Rule.DRIVER_UNTOLD, train=number)
    duty.office.told_of_sz[number] = duty.now
    duty.settle(Rule.DRIVER_UNTOLD, train=number)
    _acknowledge(duty, call)


def signal_void(duty: Duty, call: Call) -> None:
    train = _train(duty, call)
    train.distrusts.append(element_in(duty, call, (each.name for each in duty.layout.all(Signal))))
    duty.world.start_timer(Work.TRAIN, train.service.number)


def start(duty: Duty, call: Call) -> None:
    train = _train(duty, call)
    if call.trains != [call.party.name]:
        raise malformed(Message("this is train {number}", number=call.party.name))
    for order in orders.held_by(duty, train):
        if order.waiting and not order.cancelled:
            order.waiting = False
            orders.obey(duty, order, train)
            authority.judge_order(duty, order, train)


def cancel_order(duty: Duty, call: Call) -> None:
    train = _train(duty, call)
    for order in orders.held_by(duty, train):
        order.cancelled |= order.waiting or any(each in train.passes for each in orders.signals_of(order))
    duty.office.authorities = [
        each
        for each in duty.office.authorities
        if each.passed or not (each.by_order and each.train == train.service.number)
    ]
    train.passes = {}
    duty.world.start_timer(Work.TRAIN, train.service.number)
    _acknowledge(duty, call)


def ask_complete(duty: Duty, call: Call) -> None:
    train = duty.world.numbered(call.trains[0])
    if train is None:
        raise RefusalError(Message("train {number} is not here", number=call.trains[0]))
    if not train.is_standing:
        raise RefusalError(Message("train {number} is moving", number=call.trains[0]))
    _acknowledge(duty, call)
    # Making sure is no delay in confirming the arrival.
    duty.office.owed = [
        evolve(each, due=max(each.due, duty.now + WALKS_THE_TRAIN + duty.rulebook.times["answer"]))
        if (each.rule, each.train) == (Rule.ARRIVAL_UNCONFIRMED, call.trains[0])
        else each
        for each in duty.office.owed
    ]
    duty.later(WALKS_THE_TRAIN, call.party, Act.IS_COMPLETE, train=call.trains[0])


def ask_position(duty: Duty, call: Call) -> None:
    train = _train(duty, call)
    act = Act.BROKEN_DOWN if train.broken else Act.POSITION
    duty.later(ANSWERS_IN, call.party, act, train=call.party.name, element=train.steps[-1].section)


def wait(duty: Duty, call: Call) -> None:
    duty.office.held_calls[call.party.name] = duty.now
    _acknowledge(duty, call)


def call_in(duty: Duty) -> None:
    """A driver who is held at a signal, or stands beyond one, asks what to do."""
    office, before = duty.office, duty.office.held_calls
    office.held_calls = {}
    for train in duty.world.trains.values():
        signal, number = train.held_at or train.overran, duty.world.number(train)
        if signal is None or not train.is_standing or number in office.silent:
            continue
        last = before.get(number)
        if last is not None:
            office.held_calls[number] = last
        if duty.is_due(train.held_since + CALLS_AFTER if last is None else last + CALLS_AGAIN_AFTER):
            office.held_calls[number] = duty.now
            duty.later(0, Party(Role.DRIVER, number), Act.STANDS_AT, train=number, element=signal)
