"""The dispatcher at the far end of a line: what they say unasked, and what they let their trains do."""

from collections.abc import Iterator
from typing import NamedTuple

from attrs import evolve

from nastawnia.interlocking.layout.elements import BlockType, Direction
from nastawnia.simulation import driver, neighbours
from nastawnia.simulation.world import Train
from nastawnia.training import hazards, movements, working
from nastawnia.training.duty import ANSWERS_IN, Duty
from nastawnia.training.office import Danger, Movement, Side
from nastawnia.training.paper import orders
from nastawnia.training.rulebook.pattern import SUFFIXES
from nastawnia.training.rulebook.terms import Act, Suffix
from nastawnia.training.telephone import closures, keepers
from nastawnia.training.words import MINUTE, SECOND, clock

ASKS_AHEAD = 3 * MINUTE
ASKS_AGAIN_AFTER = 4 * MINUTE
ASKS_AFTER_REFUSAL = 15 * MINUTE
REPORTS_IN = 10 * SECOND
WAITS_FOR_BLOCK = 4 * MINUTE
ANNOUNCES_AFTER = 8 * MINUTE
"""From a failure of the block, if a train waits and we have not introduced it."""

_IN, _OUT = Direction.IN, Direction.OUT


class Remark(NamedTuple):
    due: int
    act: Act
    values: dict[str, str]


def next_remark(duty: Duty, line: str) -> Remark | None:
    state = duty.lines[line]
    if duty.world.neighbours[line].by_hand or (state.phone_dead and not state.identified):
        return None
    remarks = (*_about_trains(duty, line), *_request(duty, line), *_about_the_line(duty, line))
    return next((each for each in remarks if duty.is_due(max(each.due, state.spoke + ANSWERS_IN))), None)


def _about(movement: Movement, due: int, act: Act, **values: str) -> Remark:
    return Remark(due, act, {"train": movement.train, SUFFIXES: movement.words, **values})


def _about_trains(duty: Duty, line: str) -> Iterator[Remark]:
    for each in duty.lines[line].movements:
        yield from (
            _about_ours(duty, line, each) if each.direction is _OUT else _about_theirs(duty, line, each)
        )
        is_awaited = (
            each.by_word and each.arrived and not each.confirmed and movements.is_ours_to_confirm(each)
        )
        if is_awaited and each.arrived:
            yield _about(each, max(each.arrived, each.chased) + ASKS_AGAIN_AFTER, Act.ASK_ARRIVED)


def _obstacle(duty: Duty, line: str, movement: Movement) -> str | None:
    state = duty.lines[line]
    if state.busy:
        return "brak wolnego toru"
    if working.is_held(duty, line, Side.THEM, movement.train):
        return "wyprawianie wstrzymane"
    if state.no_electric and (run := duty.run(movement.train)) and run.service.electric:
        return "tor nieprzejezdny dla trakcji elektrycznej"
    return None if working.is_free(duty, line, movement) else "szlak zajęty"


def _about_ours(duty: Duty, line: str, movement: Movement) -> Iterator[Remark]:
    if movement.left is None and movement.asked and not (movement.permitted or movement.recalled):
        obstacle = _obstacle(duty, line, movement)
        if obstacle is None:
            yield _about(
                movement, movement.asked + ANSWERS_IN, Act.GRANT_LATER if movement.refused else Act.GRANT
            )
        elif not movement.refused:
            yield _about(movement, movement.asked + ANSWERS_IN, Act.REFUSE, reason=obstacle)
    if movement.left is None or not movement.by_word or movement.confirmed:
        return
    if movement.key in duty.office.no_tail and movement.arrived:
        return
    if movement.arrived and not movement.returned:
        yield _about(movement, movement.arrived + REPORTS_IN, Act.ARRIVED, time=clock(movement.arrived))
    elif not movement.announced and movement.chased <= movement.left:
        yield _about(movement, movement.left + 2 * MINUTE, Act.ASK_DEPARTED)


def _about_theirs(duty: Duty, line: str, movement: Movement) -> Iterator[Remark]:
    waiting = duty.world.neighbours[line].waiting
    if movement.left is None:
        if movement.asked and (movement.recalled or waiting[:1] != [movement.key]):
            yield _about(movement, (movement.recalled or 0) + ANSWERS_IN, Act.HELD)
    elif not movement.announced and working.needs_departure_report(duty, line, movement):
        yield _about(movement, movement.left + REPORTS_IN, Act.DEPARTED, time=clock(movement.left))


def _is_stopped(duty: Duty, line: str, key: str) -> bool:
    """By anything but the want of a permission."""
    state, run = duty.lines[line], duty.world.runs[key]
    return bool(
        state.closed
        or duty.office.alarm
        or working.is_held(duty, line, Side.US, run.number)
        or (state.no_electric and run.service.electric)
        or (state.shunting and state.shunting.granted)
        or any(
            each.direction is _IN and each.key in duty.office.no_tail and each.arrived
            for each in state.movements
        )
        or any(train.runaway and not train.wrecked for train in duty.world.trains.values())
    )


def _request(duty: Duty, line: str) -> Iterator[Remark]:
    waiting, state = duty.world.neighbours[line].waiting, duty.lines[line]
    if not waiting or not working.needs_permission(duty, line, _IN) or _is_stopped(duty, line, waiting[0]):
        return
    run = duty.world.runs[waiting[0]]
    own = working.movement_of(duty, line, run.number, _IN)
    is_asked_by_us = any(
        each.direction is _OUT and each.asked and not each.left and not each.refused
        for each in state.movements
    )
    if (
        (own and (own.permitted or own.recalled))
        or is_asked_by_us
        or not working.is_free(duty, line, own or Movement("", _IN))
    ):
        return
    if not working.by_word(duty, line) and duty.state.blocks[line].faulty:
        return
    due = max(run.setting_off - ASKS_AHEAD, state.asks_after)
    if own is not None:
        due = own.chased + (ASKS_AFTER_REFUSAL if own.refused else ASKS_AGAIN_AFTER)
    goods = [each.id for each in duty.rulebook.additions.values() if each.means is Suffix.DANGEROUS]
    yield Remark(
        due, Act.REQUEST, {"train": run.number, "with": goods[0] if run.service.dangerous and goods else ""}
    )


def _about_the_line(duty: Duty, line: str) -> Iterator[Remark]:
    state, shunting = duty.lines[line], duty.lines[line].shunting
    if shunting and shunting.by is Side.US and not shunting.granted and working.is_free(duty, line):
        yield Remark(shunting.asked + ANSWERS_IN, Act.SHUNT_GRANT, _shunting(duty, line, shunting.minutes))
    elif shunting and shunting.by is Side.THEM and shunting.granted:
        yield Remark(shunting.granted + shunting.minutes * MINUTE, Act.SHUNT_END, {})
    if state.announcing is Side.THEM and closures.may_end_announcing(duty, line):
        yield Remark(state.spoke + REPORTS_IN, Act.END_ANNOUNCING, {})
    trouble = duty.office.troubles.get(line)
    if (
        trouble
        and duty.office.calls_by_hand
        and duty.world.neighbours[line].waiting
        and not working.by_word(duty, line)
    ):
        yield Remark(
            trouble.since + ANNOUNCES_AFTER, Act.ANNOUNCE, {"reason": "uszkodzenia blokady liniowej"}
        )
    yield from _about_closure(duty, line)
    yield from _about_two_way(duty, line)


def _shunting(duty: Duty, line: str, minutes: int) -> dict[str, str]:
    return {"minutes": str(minutes), "post": f"stacji {duty.layout.post_of(line).title}"}


def _about_closure(duty: Duty, line: str) -> Iterator[Remark]:
    state = duty.lines[line]
    works = [each for each in working.hazards_at(duty, line) if each.danger is Danger.WORKS]
    if (
        works
        and not state.closed
        and closures.manager(duty, line) is Side.THEM
        and working.is_free(duty, line)
    ):
        yield Remark(works[0].since + MINUTE // 2, Act.CLOSE, {"reason": "robót"})
    elif state.closed is Side.THEM and state.reported_fit and closures.may_open(duty, line):
        yield Remark(state.reported_fit + MINUTE, Act.OPEN, {})


def _about_two_way(duty: Duty, line: str) -> Iterator[Remark]:
    state, other = duty.lines[line], duty.geography.other_track(line)
    if other is None or state.closed:
        return
    is_single = bool(duty.lines[other].closed)
    if state.two_way is Side.THEM and closures.may_end_two_way(duty, line):
        has_run = state.last is not None and state.last.direction is not duty.geography.normal(line)
        if state.single_line or (has_run and not state.movements):
            yield Remark(
                state.spoke + MINUTE, Act.END_SINGLE_LINE if state.single_line else Act.END_TWO_WAY, {}
            )
    elif state.two_way is None and closures.manager(duty, line) is Side.THEM and state.two_way_asked:
        yield Remark(state.two_way_asked + ANSWERS_IN, Act.SINGLE_LINE if is_single else Act.TWO_WAY, {})
    elif state.two_way is None and closures.manager(duty, line) is Side.US:
        for key in duty.world.neighbours[other].waiting[:1]:
            if is_single or key in duty.office.left_runners:
                first = duty.world.runs[key].setting_off - 2 * ASKS_AHEAD
                due = state.two_way_asked + ASKS_AGAIN_AFTER if state.two_way_asked else first
                yield Remark(due, Act.ASK_SINGLE_LINE if is_single else Act.ASK_TWO_WAY, {})


def regulate(duty: Duty, line: str) -> None:
    """Tells the simulated neighbour what has been agreed."""
    _divert(duty, line)
    neighbour, state = duty.world.neighbours[line], duty.lines[line]
    before = neighbour.may_send, neighbour.may_give, neighbour.may_free, neighbour.sends_unblocked
    is_by_word = working.by_word(duty, line)
    ours = [each for each in state.movements if each.direction is _OUT]
    neighbour.may_send = not neighbour.waiting or _may_send(duty, line, neighbour.waiting[0], is_by_word)
    neighbour.may_give = not working.needs_permission(duty, line, _OUT) or any(
        each.permitted and not each.left for each in ours
    )
    neighbour.may_free = not any(each.key in duty.office.no_tail for each in ours)
    is_left = duty.geography.is_one_way(line) and duty.geography.normal(line) is _OUT
    neighbour.sends_unblocked = is_by_word and (
        is_left or working.block_is_down(duty, line) or _is_jammed(duty, line) or _has_waited(duty, line)
    )
    if before != (neighbour.may_send, neighbour.may_give, neighbour.may_free, neighbour.sends_unblocked):
        duty.world.stirred_lines[line] = None


def _has_waited(duty: Duty, line: str) -> bool:
    """The block is only a backup (R1-32.d), so a permitted train does not wait for it for ever."""
    for each in duty.lines[line].movements:
        if each.direction is _IN and each.permitted and not each.left and each.key:
            return duty.is_due(max(each.permitted, duty.world.runs[each.key].setting_off) + WAITS_FOR_BLOCK)
    return False


def _is_jammed(duty: Duty, line: str) -> bool:
    """Ko cannot be given behind a signal that stays clear, nor a section of an automatic block be passed."""
    return duty.layout.approaches[line].entry_signal in duty.world.stuck_aspects or (
        working.block_type(duty, line).is_automatic and working.has_failed(duty, line)
    )


def _may_send(duty: Duty, line: str, key: str, is_by_word: bool) -> bool:
    other = duty.geography.other_track(line)
    if _is_stopped(duty, line, key) or (
        key in duty.office.left_runners and other and key not in duty.office.diverted
    ):
        return False
    own = working.movement_of(duty, line, key, _IN)
    if working.needs_permission(duty, line, _IN) and not (own and own.permitted):
        return False
    return not is_by_word or working.is_free(duty, line, own or Movement("", _IN))


def _divert(duty: Duty, line: str) -> None:
    """Its trains for the other track come by this one for as long as it is worked both ways."""
    world, office, other = duty.world, duty.office, duty.geography.other_track(line)
    if other is None:
        return
    state = duty.lines[line]
    if state.two_way:
        keys = [
            key for key in world.neighbours[other].waiting if state.single_line or key in office.left_runners
        ]
        office.diverted |= dict.fromkeys(keys, other)
        source, target = other, line
    else:
        keys = [key for key in world.neighbours[line].waiting if office.diverted.get(key) == other]
        source, target = line, other
        office.diverted = {key: own for key, own in office.diverted.items() if key not in keys}
    for key in keys:
        world.neighbours[source].waiting.remove(key)
        world.stirred_lines[source] = None
        world.runs[key].service = evolve(world.runs[key].service, origin=target)
        neighbours.queue(world, target, key)


def send_off(duty: Duty, line: str, train: Train) -> None:
    """The orders that the neighbour gives a train of its own."""
    for restriction in duty.office.restrictions:
        if line in restriction.told:
            orders.caution(duty, train, restriction.place, restriction.speed)
        elif (
            line in hazards.lines_of(duty, restriction.place)
            and duty.now - restriction.since > duty.rulebook.times["report"]
        ):
            duty.find(restriction.rule, restriction.place, duty.world.number(train))
    if keepers.unreachable(duty, line):
        orders.caution(duty, train, line, driver.ON_SIGHT_KMH)
    train.distrusts += duty.lines[line].void_signals
    if duty.world.neighbours[line].sends_unblocked and working.block_type(duty, line) is not BlockType.NONE:
        orders.void_block_signals(duty, train, line, _IN)
