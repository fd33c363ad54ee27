"""The messages that change how a line is worked (R1-15.4, R1-32, R1-56 to R1-61, R1-82)."""

from nastawnia.interlocking.layout.elements import BlockType, Direction
from nastawnia.language import Message
from nastawnia.training import hazards, movements, sightlines, working
from nastawnia.training.duty import ANSWERS_IN, Duty, ObjectionError, malformed
from nastawnia.training.office import Closing, Danger, Hold, Shunting, Side
from nastawnia.training.paper import clerk
from nastawnia.training.rulebook.terms import Act, Rule
from nastawnia.training.telephone import keepers
from nastawnia.training.telephone.calls import Call

_IN, _OUT = Direction.IN, Direction.OUT


def manager(duty: Duty, line: str) -> Side | None:
    """The post that sends trains along it in the normal direction. A single line has none."""
    return {_OUT: Side.US, _IN: Side.THEM, None: None}[duty.geography.normal(line)]


def _changed(duty: Duty, call: Call, *, tell_keepers: bool = True) -> None:
    clerk.across(duty, call.line, call.text, ours=call.ours)
    if tell_keepers:
        keepers.owe_notice(duty, call.line)


def _is_in_use(duty: Duty, line: str, direction: Direction | None = None) -> bool:
    return any(direction in (None, each.direction) for each in working.in_the_way(duty, line))


def _confirm_by_word(duty: Duty, line: str) -> None:
    for each in duty.lines[line].movements:
        each.by_word, each.announced = True, each.announced or each.left


def announce(duty: Duty, call: Call) -> None:
    line, state = call.line, duty.lines[call.line]
    by_radio, block = Act.ANNOUNCE_BY_RADIO in call.formula.acts, working.block_type(duty, call.line)
    if state.announcing and state.by_radio is by_radio:
        raise malformed(Message("telephone announcement is in force on line {line}", line=line))
    if call.ours and not working.calls_for_announcing(duty, line):
        duty.find(Rule.ANNOUNCING_NEEDLESS, line)
    state.announcing, state.by_radio = call.side, by_radio
    normal = duty.geography.normal(line)
    state.proving = (
        [] if block is BlockType.NONE or block.is_automatic else [normal] if normal else [_IN, _OUT]
    )
    # R1-32.22: the last train before it is confirmed by telephone.
    if state.last and not state.last.by_word and not _is_in_use(duty, line):
        state.last.confirmed, state.last.confirmable, state.last.proves_block = None, False, False
        state.movements.insert(0, state.last)
    _confirm_by_word(duty, line)
    state.unguarded = state.exit_cancelled = False
    _changed(duty, call, tell_keepers=False)


def may_end_announcing(duty: Duty, line: str) -> bool:
    state = duty.lines[line]
    is_mended = working.block_type(duty, line) is BlockType.NONE or not working.has_failed(duty, line)
    return is_mended and not state.proving and not (state.by_radio and state.phone_dead)


def end_announcing(duty: Duty, call: Call) -> None:
    line, state = call.line, duty.lines[call.line]
    if state.announcing is None:
        raise malformed(Message("line {line} is not under telephone announcement", line=line))
    if call.ours and (state.announcing is not Side.US or not may_end_announcing(duty, line)):
        raise ObjectionError(Rule.ANNOUNCING_ENDED_EARLY, line)
    state.announcing, state.by_radio = None, False
    duty.settle(Rule.NO_GUARDS, line)
    _changed(duty, call, tell_keepers=False)


def close(duty: Duty, call: Call) -> None:
    line, state = call.line, duty.lines[call.line]
    if state.closed:
        raise malformed(Message("line {line} is closed", line=line))
    is_urgent = working.dangers_at(duty, line) or any(
        each.wrecked or each.broken for each in duty.world.trains.values()
    )
    if call.ours and not is_urgent and manager(duty, line) is Side.THEM:
        raise ObjectionError(Rule.CLOSED_BY_WRONG_POST, line)
    after = call.values.get("after", "")
    if after and duty.run(after) is None:
        raise malformed(Message("the timetable has no train {number}", number=after))
    state.closing = Closing(call.side, call.time(duty.now) or duty.now, after)
    begin_closure(duty, line)
    _changed(duty, call)


def begin_closure(duty: Duty, line: str) -> None:
    """Once its time has come and its train is through."""
    state = duty.lines[line]
    if (closing := state.closing) is None or not duty.is_due(closing.time):
        return
    run = duty.run(closing.after) if closing.after else None
    is_through = state.last is not None and run is not None and state.last.key == run.service.number
    if run and not is_through and (not run.is_over or working.movement_of(duty, line, closing.after)):
        return
    state.closed, state.closing, state.reported_fit, state.unguarded = closing.by, None, None, False
    for each in list(state.movements):
        if each.left is None:
            movements.drop(duty, line, each)
    _confirm_by_word(duty, line)
    hazards.begin_works(duty, line)


def may_open(duty: Duty, line: str) -> bool:
    barring = (each for each in working.hazards_at(duty, line) if not each.isolated)
    return (
        not any(barring)
        and not _is_in_use(duty, line)
        and not sightlines.trains_on(duty.world, duty.geography.sections(line))
    )


def open_track(duty: Duty, call: Call) -> None:
    line, state = call.line, duty.lines[call.line]
    if state.closing and state.closing.by is call.side:
        state.closing = None
        _changed(duty, call)
        return
    if state.closed is None:
        raise malformed(Message("line {line} is not closed", line=line))
    if call.ours and state.closed is Side.THEM:
        raise ObjectionError(Rule.OPENED_BY_WRONG_POST, line)
    if call.ours and not may_open(duty, line):
        duty.find(Rule.OPENED_UNFIT, line)
    if (
        call.ours
        and not state.no_electric
        and any(each.danger is Danger.WIRE_DOWN for each in working.hazards_at(duty, line))
    ):
        duty.owe(Rule.NOT_ISOLATED, "answer", line, word="F31")
    state.closed = None
    duty.settle(Rule.NO_GUARDS, line)
    _changed(duty, call)


def _check_double(duty: Duty, call: Call, rule: Rule, *, is_managers: bool) -> str:
    other = duty.geography.other_track(call.line)
    if other is None:
        raise malformed(Message("line {line} has one track", line=call.line))
    is_wrong_post = call.ours and (manager(duty, call.line) is Side.US) is not is_managers
    if (
        is_wrong_post
        or duty.lines[call.line].closed
        or bool(duty.lines[other].closed) is not (rule is Rule.SINGLE_LINE)
    ):
        raise ObjectionError(rule, call.line)
    if duty.lines[call.line].two_way:
        raise malformed(Message("line {line} is worked both ways", line=call.line))
    return other


def two_way(duty: Duty, call: Call) -> None:
    is_single = Act.SINGLE_LINE in call.formula.acts
    _check_double(duty, call, Rule.SINGLE_LINE if is_single else Rule.LEFT_TRACK, is_managers=True)
    state = duty.lines[call.line]
    if is_single and state.last and call.values.get("arrived") != state.last.train:
        raise malformed(Message("the last train on that track was {number}", number=state.last.train))
    state.two_way, state.single_line, state.two_way_asked = call.side, is_single, None
    if duty.geography.is_one_way(call.line):
        _confirm_by_word(duty, call.line)
    _changed(duty, call)


def ask_two_way(duty: Duty, call: Call) -> None:
    is_single = Act.ASK_SINGLE_LINE in call.formula.acts
    _check_double(duty, call, Rule.SINGLE_LINE if is_single else Rule.LEFT_TRACK, is_managers=False)
    duty.lines[call.line].two_way_asked = duty.now


def may_end_two_way(duty: Duty, line: str) -> bool:
    other, normal = duty.geography.other_track(line) or line, duty.geography.normal(line) or _OUT
    return not duty.lines[other].closed and not _is_in_use(duty, line, normal.other)


def end_two_way(duty: Duty, call: Call) -> None:
    line, state, is_single = call.line, duty.lines[call.line], Act.END_SINGLE_LINE in call.formula.acts
    if state.two_way is None or state.single_line is not is_single:
        raise malformed(Message("that working is not in force on line {line}", line=line))
    if call.ours and (state.two_way is not Side.US or not may_end_two_way(duty, line)):
        raise ObjectionError(Rule.SINGLE_LINE_ENDED_EARLY if is_single else Rule.LEFT_TRACK, line)
    state.two_way, state.single_line = None, False
    for each in list(state.movements):
        if each.left is None and each.direction is not duty.geography.normal(line):
            movements.drop(duty, line, each)
    _changed(duty, call)


def switch_post(duty: Duty, call: Call) -> None:
    """While a post is closed, its neighbours send it nothing."""
    closes, hold = Act.POST_CLOSED in call.formula.acts, Hold(call.side)
    for line in duty.geography.tracks[call.line]:
        if closes and call.ours and not working.is_free(duty, line):
            raise ObjectionError(Rule.POST_CLOSED_EARLY, line)
    for line in duty.geography.tracks[call.line]:
        duty.lines[line].holds = [each for each in duty.lines[line].holds if each != hold] + [hold] * closes
    _changed(duty, call, tell_keepers=False)


def electric(duty: Duty, call: Call) -> None:
    line, barred = call.line, Act.NO_ELECTRIC in call.formula.acts
    fallen = [each for each in working.hazards_at(duty, line) if each.danger is Danger.WIRE_DOWN]
    if call.ours and any(not (barred and each.isolated) for each in fallen):
        duty.find(Rule.NOT_ISOLATED, line)
    duty.lines[line].no_electric = barred
    duty.office.owed = [each for each in duty.office.owed if (each.place, each.word) != (line, "F31")]
    _changed(duty, call, tell_keepers=False)


def shunt_request(duty: Duty, call: Call) -> None:
    state = duty.lines[call.line]
    if state.shunting and state.shunting.granted:
        raise malformed(Message("shunting goes out onto line {line}", line=call.line))
    state.shunting = Shunting(call.side, duty.now, int(call.values["minutes"]))
    if call.ours and not working.is_free(duty, call.line):
        duty.find(Rule.REQUEST_UNREADY, call.line)
        duty.later(ANSWERS_IN, call.party, Act.WAIT, call.line, reason="szlak zajęty")


def shunt_grant(duty: Duty, call: Call) -> None:
    shunting = duty.lines[call.line].shunting
    if shunting is None or shunting.by is call.side:
        raise malformed(Message("nobody has asked to shunt onto line {line}", line=call.line))
    if call.ours and not working.is_free(duty, call.line):
        raise ObjectionError(Rule.GRANT_UNSAFE, call.line)
    shunting.granted = duty.now
    if not call.ours:
        keepers.owe_notice(duty, call.line)


def shunt_end(duty: Duty, call: Call) -> None:
    line, shunting = call.line, duty.lines[call.line].shunting
    if shunting is None or shunting.by is not call.side:
        raise malformed(Message("nobody has asked to shunt onto line {line}", line=line))
    if call.ours and shunting.train and not shunting.is_back:
        duty.find(Rule.ARRIVAL_EARLY, line, shunting.train)
    duty.lines[line].shunting = None
    duty.settle(Rule.SHUNT_NOT_ENDED, line)
