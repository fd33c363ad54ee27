"""Carries each message to its party, keeps the log, and sees that messages are read back (R1-28.7-9)."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from difflib import get_close_matches

from attrs import evolve

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.language import Message, fold
from nastawnia.simulation import inputs
from nastawnia.training import hazards
from nastawnia.training.duty import Duty, ObjectionError, malformed
from nastawnia.training.marking.marks import words_of
from nastawnia.training.office import Finding, Job, Party, Utterance
from nastawnia.training.paper import clerk
from nastawnia.training.rulebook.model import Formula
from nastawnia.training.rulebook.pattern import LONGEST_SPEECH, SUFFIXES, Speech
from nastawnia.training.rulebook.terms import Act, Role, Rule
from nastawnia.training.telephone import (
    announcing,
    calls,
    closures,
    drivers,
    keepers,
    notices,
    parties,
    reports,
    services,
)
from nastawnia.training.telephone.calls import Call
from nastawnia.training.telephone.tracks import line_meant
from nastawnia.training.words import MINUTE, is_named

_ABOUT_NOW, _AHEAD = 10 * MINUTE, 240 * MINUTE
LOG_KEPT = 400
"""The recorder keeps them all."""

Handler = Callable[[Duty, Call], None]

_BETWEEN_POSTS: dict[Act, Handler] = {
    Act.REQUEST: announcing.request,
    **dict.fromkeys((Act.GRANT, Act.GRANT_LATER), announcing.grant),
    Act.REFUSE: announcing.refuse,
    Act.WAIT: announcing.wait,
    Act.RECALL: announcing.recall,
    Act.HELD: announcing.held,
    **dict.fromkeys((Act.HOLD, Act.HOLD_TRAIN, Act.HOLD_ALL), announcing.hold),
    Act.END_HOLD: announcing.end_hold,
    Act.NO_TAIL: announcing.no_tail,
    **dict.fromkeys((Act.DEPARTED, Act.WILL_DEPART), announcing.departed),
    Act.ARRIVED: announcing.arrived,
    Act.ASK_ARRIVED: announcing.ask_arrived,
    Act.ASK_DEPARTED: announcing.ask_departed,
    **dict.fromkeys((Act.ANNOUNCE, Act.ANNOUNCE_BY_RADIO), closures.announce),
    Act.END_ANNOUNCING: closures.end_announcing,
    Act.CLOSE: closures.close,
    Act.OPEN: closures.open_track,
    **dict.fromkeys((Act.SINGLE_LINE, Act.TWO_WAY), closures.two_way),
    **dict.fromkeys((Act.ASK_SINGLE_LINE, Act.ASK_TWO_WAY), closures.ask_two_way),
    **dict.fromkeys((Act.END_SINGLE_LINE, Act.END_TWO_WAY), closures.end_two_way),
    **dict.fromkeys((Act.POST_OPEN, Act.POST_CLOSED), closures.switch_post),
    **dict.fromkeys((Act.NO_ELECTRIC, Act.ELECTRIC), closures.electric),
    Act.SHUNT_REQUEST: closures.shunt_request,
    Act.SHUNT_GRANT: closures.shunt_grant,
    Act.SHUNT_END: closures.shunt_end,
    Act.WARNING: notices.warning,
    Act.ASK_CLEAR: notices.ask_clear,
    Act.IS_COMPLETE: reports.is_complete,
}
_TO_NEIGHBOUR = _BETWEEN_POSTS | {
    Act.CROSSING_FAILED: notices.crossing_failed,
    Act.ASK_COMPLETE: reports.ask_neighbour,
    Act.IDENTIFY: notices.identify,
    Act.SIGNAL_VOID: notices.signal_void,
    Act.ASK_KEEPERS: notices.ask_keepers,
}
_TO_DRIVER: dict[Act, Handler] = {
    **dict.fromkeys((Act.STOP, Act.GO_ON), drivers.stop_or_go),
    Act.ON_SUBSTITUTE: drivers.on_substitute,
    Act.SIGNAL_VOID: drivers.signal_void,
    Act.START: drivers.start,
    Act.CANCEL_ORDER: drivers.cancel_order,
    Act.ASK_COMPLETE: drivers.ask_complete,
    Act.ASK_POSITION: drivers.ask_position,
    Act.WAIT: drivers.wait,
}
_HANDLERS: dict[Role, Mapping[Act, Handler]] = {
    Role.NEIGHBOUR: _TO_NEIGHBOUR,
    Role.KEEPERS: dict.fromkeys(Act, keepers.hear),
    Role.DRIVER: _TO_DRIVER,
    Role.ALL: dict.fromkeys((Act.ALARM, Act.END_ALARM), drivers.alarm),
    Role.SIGNALMAN: {
        Act.CHECK: services.check,
        **dict.fromkeys((Act.PUT_BOARD, Act.TAKE_BOARD), services.board),
        Act.ASK_COMPLETE: drivers.ask_complete,
        Act.ROUTE_NOTICE: services.route_notice,
        Act.PREPARE: services.prepare,
    },
    Role.TECHNICIAN: {Act.REPORT_FAULT: services.report_fault},
    Role.MAINTENANCE: {Act.CALL_OUT: services.call_out},
    Role.CONTROLLER: {
        Act.NOTICE: services.notice,
        Act.ISOLATE: services.isolate,
        Act.RESCUE: services.rescue,
    },
}
_REPORTS: dict[Act, Handler] = {
    Act.TAIL_MISSING: reports.tail_missing,
    Act.IS_COMPLETE: reports.is_complete,
    Act.ISOLATED: lambda duty, call: hazards.isolate(duty, call.values["element"]),
}
_TASKS: dict[Act, Callable[[Duty, Job], None]] = {
    Act.CHECK: services.finish_check,
    **dict.fromkeys((Act.PUT_BOARD, Act.TAKE_BOARD), services.finish_board),
    Act.REPORT_FAULT: services.finish_repair,
    Act.RESCUE: services.finish_rescue,
    Act.CALL_OUT: hazards.finish,
    Act.ASK_CLEAR: notices.finish_ask_clear,
}
_ACROSS_THE_PAGE = (Act.HOLD, Act.END_HOLD, Act.HOLD_TRAIN, Act.HOLD_ALL, Act.NO_TAIL)


def _log(duty: Duty, utterance: Utterance) -> Utterance:
    office = duty.office
    office.spoken += 1
    utterance = evolve(utterance, serial=office.spoken)
    office.log = [*office.log[1 - LOG_KEPT :], utterance]
    name, text = parties.title(duty, utterance.party), utterance.text
    if utterance.ours:
        words = Message("to {party}: {text}", party=name, text=text)
    else:
        words = Message("from {party}: {text}", party=name, text=text)
    duty.world.record(EventKind.CALL, utterance.party.name, words)
    return utterance


def _call(duty: Duty, draft: Call) -> Call:
    suffixes, added = calls.additions_in(duty.rulebook, draft.values.get(SUFFIXES, ""))
    call = evolve(
        draft,
        suffixes=suffixes,
        values={key: added[key] for key in ("track",) if key in added} | dict(draft.values),
    )
    return evolve(call, line=line_meant(duty, call)) if call.party.role is Role.NEIGHBOUR else call


def _check_time(duty: Duty, call: Call) -> None:
    """A train's own times are judged against the train. A closure or a hold may be announced ahead."""
    stated, act = call.time(duty.now), call.formula.acts[0]
    latest = duty.now + (_AHEAD if act in (Act.CLOSE, Act.HOLD) else _ABOUT_NOW)
    is_of_train = bool(call.trains) or "arrived" in call.values
    if "time" in call.values and (
        stated is None or not (is_of_train or duty.now - _ABOUT_NOW <= stated <= latest)
    ):
        raise malformed(Message("{time} is not the time now", time=call.values["time"]))


def _act(duty: Duty, call: Call, handlers: Mapping[Act, Handler]) -> None:
    if call.ours and call.party.role is Role.NEIGHBOUR:
        _check_time(duty, call)
    for act in call.formula.acts:
        if act in handlers:
            handlers[act](duty, call)
        if act in _ACROSS_THE_PAGE and call.party.role is Role.NEIGHBOUR:
            clerk.across(duty, call.line, call.text, ours=call.ours)
    subjects = [*call.trains, *filter(None, (call.values.get("element"), call.line, call.party.role))]
    for subject in subjects:
        duty.remember("said" if call.ours else "heard", call.formula.id, subject)


def say(duty: Duty, work: inputs.Say) -> None:
    """Raises RefusalError if it was not said, or not accepted."""
    party, line = parties.find(duty, work.party)
    radio, typed = work.radio or party.role in (Role.DRIVER, Role.ALL), " ".join(work.text.split())
    if not typed or len(typed) > LONGEST_SPEECH:
        raise RefusalError(Message("a message has from 1 to {limit} characters", limit=LONGEST_SPEECH))
    _reach(duty, party, radio=radio)
    formulae = duty.rulebook.said_to(party.role)
    text = calls.spelt_out(duty, party, line, typed, formulae)
    if text != typed and work.radio:
        text = f"{text}. {duty.rulebook.radio_endings[0]}"
    said = _log(duty, Utterance(0, duty.now, party, ours=True, text=text, radio=radio))
    try:
        body = _without_ending(duty, party, text) if work.radio else text
        if not _take_read_back(duty, party, body):
            _deliver(duty, said, body, line)
    except ObjectionError as objection:
        finding = evolve(objection.finding, time=duty.now)
        duty.find(finding.rule, finding.place, finding.train, finding.detail)
        _log(
            duty,
            Utterance(0, duty.now, party, ours=False, text="Nie przyjmuję", radio=radio, objection=finding),
        )
        raise RefusalError(_refusal(duty, finding)) from None


def _refusal(duty: Duty, finding: Finding) -> Message:
    return finding.detail or Message("{name}", name=" ".join(words_of(duty.rulebook, finding)))


def _reach(duty: Duty, party: Party, *, radio: bool) -> None:
    is_dead = party.role in (Role.NEIGHBOUR, Role.KEEPERS) and duty.lines[party.name].phone_dead
    if is_dead and not (radio and party.role is Role.NEIGHBOUR):
        raise RefusalError(Message("the telephone is dead"))
    if party.role is Role.DRIVER and party.name in duty.office.silent:
        raise RefusalError(Message("the driver of train {number} does not answer", number=party.name))


def _without_ending(duty: Duty, party: Party, text: str) -> str:
    words = list(re.finditer(r"\w+", text))
    for ending in duty.rulebook.radio_endings:
        last = words[-len(ending.split()) :]
        if last and [fold(each[0]) for each in last] == fold(ending).split():
            return text[: last[0].start()].rstrip(" .,;")
    if party.role is Role.NEIGHBOUR:
        duty.find(Rule.NO_RADIO_ENDING, party.name)
    return text


def _deliver(duty: Duty, said: Utterance, text: str, line: str) -> None:
    party, formulae = said.party, duty.rulebook.said_to(said.party.role)
    tries = (
        calls.understand(duty.rulebook, each, formulae) for each in (_without_greeting(duty, text), text)
    )
    if (found := next(filter(None, tries), None)) is None:
        raise malformed(_nearest(text, formulae))
    formula, values = found
    duty.office.log[-1] = evolve(said, formula=formula.id)
    is_unknown = party.role is Role.NEIGHBOUR and said.radio and not duty.lines[party.name].identified
    if is_unknown and duty.lines[party.name].phone_dead and Act.IDENTIFY not in formula.acts:
        raise ObjectionError(Rule.NO_IDENTITY, party.name)
    _act(
        duty,
        _call(duty, Call(party, formula, values, text, True, line, radio=said.radio)),
        _HANDLERS[party.role],
    )
    if formula.read_back and party.role is not Role.KEEPERS:
        repeated = f"{duty.rulebook.read_back}: {text}"
        _log(duty, Utterance(0, duty.now, party, False, repeated, formula.id, said.radio, is_read_back=True))


def _without_greeting(duty: Duty, text: str) -> str:
    """The caller names the post first (R1-28.9)."""
    greeting = re.match(r"([^.,:]{1,40})[.,:]\s+(?=\S)", text)
    is_ours = (
        greeting
        and len(greeting[1].split()) <= 4
        and any(is_named(greeting[1], each.title) for each in duty.layout.posts.values())
    )
    return text[greeting.end() :] if greeting and is_ours else text


def _nearest(text: str, formulae: list[Formula]) -> Message:
    blanks = {fold(each.pattern.compose({})): each for each in formulae}
    for close in get_close_matches(fold(text), blanks, n=1, cutoff=0.5):
        return Message(
            "that is no formula; the nearest is {name}: {text}",
            name=blanks[close].id,
            text=blanks[close].pattern.compose({}),
        )
    return Message("that is no formula")


def _plain(duty: Duty, text: str) -> list[str]:
    return [each.lstrip("0") for each in Speech(text, duty.rulebook.fillers).plain.split()]


def _take_read_back(duty: Duty, party: Party, text: str) -> bool:
    """Whether the text is one, right or wrong."""
    rulebook, words = duty.rulebook, _plain(duty, text)
    is_marked = words[:1] == _plain(duty, rulebook.read_back)
    theirs = [
        each for each in duty.office.log if each.party == party and not each.ours and not each.is_read_back
    ]
    awaited = [each for each in duty.office.unrepeated if each.party == party]
    for each in awaited + theirs[-3:] * is_marked:
        # It may be signed with a name.
        said, repeated = _plain(duty, each.text), words[is_marked:]
        signature = repeated[len(said) :]
        if (
            repeated[: len(said)] == said
            and len(signature) <= 2
            and all(map(str.isalpha, signature))
            and "nie" not in signature
        ):
            _repeated(duty, each)
            return True
    found = calls.understand(rulebook, text, rulebook.formulae.values())
    for each in awaited:
        heard = calls.understand(rulebook, each.text, rulebook.formulae.values())
        if found and heard and found[0] is heard[0] and found[1].get("train") == heard[1].get("train"):
            is_marked = True
    if is_marked:
        raise ObjectionError(Rule.WRONG_READ_BACK, str(parties.title(duty, party)))
    return False


def _repeated(duty: Duty, utterance: Utterance) -> None:
    duty.office.log[-1] = evolve(duty.office.log[-1], formula=utterance.formula, is_read_back=True)
    duty.office.unrepeated = [each for each in duty.office.unrepeated if each != utterance]
    duty.remember("repeated", utterance.formula)


def read_back(duty: Duty, work: inputs.ReadBack) -> None:
    """All that a party has said and that awaits it."""
    party, _line = parties.find(duty, work.party)
    if not (awaited := [each for each in duty.office.unrepeated if each.party == party]):
        raise RefusalError(Message("nothing awaits a read-back"))
    for each in awaited:
        _log(
            duty,
            Utterance(0, duty.now, party, True, f"{duty.rulebook.read_back}: {each.text}", radio=each.radio),
        )
        _repeated(duty, each)


def review_read_backs(duty: Duty) -> None:
    for each in list(duty.office.unrepeated):
        if duty.is_due(each.time + duty.rulebook.times["answer"]):
            duty.office.unrepeated.remove(each)
            duty.find(
                Rule.NO_READ_BACK,
                str(parties.title(duty, each.party)),
                detail=Message("{name}", name=each.text),
                since=each.time,
            )


def hear(duty: Duty, party: Party, act: Act, line: str, values: Mapping[str, str]) -> None:
    """One of the others speaks."""
    formula = duty.rulebook.saying(act)
    filled = _from_their_end(duty, party, formula, line) | {key: text for key, text in values.items() if text}
    text = calls.compose(duty.rulebook, formula, filled)
    own = {key: value for key, value in filled.items() if key in formula.pattern.slots}
    found = calls.understand(duty.rulebook, text, [formula])
    suffixes = calls.additions_in(duty.rulebook, found[1].get(SUFFIXES, ""))[0] if found else frozenset()
    words = {SUFFIXES: found[1].get(SUFFIXES, "")} if found else {}
    # What they had in mind may have been overtaken while they were reaching for the telephone.
    with suppress(ObjectionError, RefusalError):
        _speak(duty, Call(party, formula, own | words, text, False, line, suffixes))


def _from_their_end(duty: Duty, party: Party, formula: Formula, line: str) -> dict[str, str]:
    values = calls.defaults(duty, party, formula, line)
    if party.role is Role.NEIGHBOUR:
        values |= {"from": values["to"], "to": values["from"], "post": values["to"]}
    return values


def _speak(duty: Duty, call: Call) -> None:
    party = call.party
    is_neighbour = party.role is Role.NEIGHBOUR
    for line in duty.geography.tracks[party.name] if is_neighbour else ():
        duty.lines[line].spoke = duty.now
    _act(duty, call, _BETWEEN_POSTS if is_neighbour else _REPORTS)
    radio = party.role is Role.DRIVER or (is_neighbour and duty.lines[party.name].phone_dead)
    said = _log(duty, Utterance(0, duty.now, party, False, call.text, call.formula.id, radio))
    if call.formula.read_back and duty.office.calls_by_hand:
        duty.office.unrepeated.append(said)


def prompt(duty: Duty, work: inputs.Prompt) -> None:
    """A neighbour's formula takes effect. Any other words are only passed on."""
    party, line = parties.find(duty, work.party)
    typed, formulae = " ".join(work.text.split()), list(duty.rulebook.formulae.values())
    if not typed or len(typed) > LONGEST_SPEECH:
        raise RefusalError(Message("a message has from 1 to {limit} characters", limit=LONGEST_SPEECH))
    text = calls.spelt_out(duty, party, line, typed, formulae)
    meant = [each for each in formulae if party.role in each.to and party.role is Role.NEIGHBOUR]
    if (found := calls.understand(duty.rulebook, text, meant)) is None:
        _log(duty, Utterance(0, duty.now, party, ours=False, text=text, radio=party.role is Role.DRIVER))
        return
    try:
        _speak(duty, _call(duty, Call(party, *found, text, False, line)))
    except ObjectionError as objection:
        raise RefusalError(_refusal(duty, objection.finding)) from None


def do_job(duty: Duty, job: Job) -> None:
    if job.act in _TASKS:
        _TASKS[job.act](duty, job)
    else:
        hear(duty, job.party, job.act, job.line, job.values)
