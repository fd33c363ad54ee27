"""Carries each message between the dispatcher and the others."""

import re
from collections.abc import Mapping
from contextlib import suppress
from difflib import get_close_matches

from attrs import evolve

from nastawnia.interlocking.box import RefusalError
from nastawnia.language import Message, fold
from nastawnia.simulation import inputs
from nastawnia.training.duty import Duty, ObjectionError, malformed
from nastawnia.training.marking.marks import words_of
from nastawnia.training.office import Finding, Job, Party, Utterance
from nastawnia.training.paper import clerk
from nastawnia.training.rulebook.model import Formula
from nastawnia.training.rulebook.pattern import LONGEST_SPEECH, SUFFIXES
from nastawnia.training.rulebook.terms import Act, Role, Rule
from nastawnia.training.telephone import (
    calls,
    handlers,
    log,
    parties,
    readback,
)
from nastawnia.training.telephone.calls import Call
from nastawnia.training.telephone.tracks import line_meant
from nastawnia.training.words import MINUTE, is_named

_ABOUT_NOW, _AHEAD = 10 * MINUTE, 240 * MINUTE

_ACROSS_THE_PAGE = (Act.HOLD, Act.END_HOLD, Act.HOLD_TRAIN, Act.HOLD_ALL, Act.NO_TAIL)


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


def _act(duty: Duty, call: Call, table: Mapping[Act, handlers.Handler]) -> None:
    if call.ours and call.party.role is Role.NEIGHBOUR:
        _check_time(duty, call)
    for act in call.formula.acts:
        if act in table:
            table[act](duty, call)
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
    said = log.note(duty, Utterance(0, duty.now, party, ours=True, text=text, radio=radio))
    try:
        body = _without_ending(duty, party, text) if work.radio else text
        if not readback.is_typed(duty, party, body):
            _deliver(duty, said, body, line)
    except ObjectionError as objection:
        finding = evolve(objection.finding, time=duty.now)
        duty.find(finding.rule, finding.place, finding.train, finding.detail)
        log.note(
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
        if log.pass_on(duty, said):
            return
        raise malformed(_nearest(text, formulae))
    formula, values = found
    duty.office.log[-1] = evolve(said, formula=formula.id)
    is_unknown = party.role is Role.NEIGHBOUR and said.radio and not duty.lines[party.name].identified
    if is_unknown and duty.lines[party.name].phone_dead and Act.IDENTIFY not in formula.acts:
        raise ObjectionError(Rule.NO_IDENTITY, party.name)
    call = _call(duty, Call(party, formula, values, text, True, line, radio=said.radio))
    _act(duty, call, handlers.TO_EACH[party.role])
    if party.role is Role.NEIGHBOUR and (far := duty.classmate(call.line)):
        _relay(duty, said, evolve(call, party=parties.at_line(duty, far), line=far, ours=False))
    elif formula.read_back and party.role is not Role.KEEPERS:
        repeated = f"{duty.rulebook.read_back}: {text}"
        log.note(
            duty, Utterance(0, duty.now, party, False, repeated, formula.id, said.radio, is_read_back=True)
        )


def _relay(duty: Duty, said: Utterance, heard: Call) -> None:
    """A classmate hears it, and answers for themselves."""
    with duty.at_seat(""):
        try:
            _speak(duty, heard)
        except (ObjectionError, RefusalError):
            log.pass_on(duty, said)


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
    _act(duty, call, handlers.BETWEEN_POSTS if is_neighbour else handlers.REPORTS)
    radio = party.role is Role.DRIVER or (is_neighbour and duty.lines[party.name].phone_dead)
    said = log.note(duty, Utterance(0, duty.now, party, False, call.text, call.formula.id, radio))
    if call.formula.read_back and duty.office.calls_by_hand:
        duty.office.unrepeated.append(said)


def prompt(duty: Duty, work: inputs.Prompt) -> None:
    """A neighbour's formula takes effect. Any other words are only passed on."""
    party, line = parties.find(duty, work.party)
    if party.role is Role.NEIGHBOUR and duty.classmate(party.name):
        raise RefusalError(Message("a trainee works that post, and speaks for it"))
    typed, formulae = " ".join(work.text.split()), list(duty.rulebook.formulae.values())
    if not typed or len(typed) > LONGEST_SPEECH:
        raise RefusalError(Message("a message has from 1 to {limit} characters", limit=LONGEST_SPEECH))
    text = calls.spelt_out(duty, party, line, typed, formulae)
    meant = [each for each in formulae if party.role in each.to and party.role is Role.NEIGHBOUR]
    if (found := calls.understand(duty.rulebook, text, meant)) is None:
        log.note(duty, Utterance(0, duty.now, party, ours=False, text=text, radio=party.role is Role.DRIVER))
        return
    try:
        _speak(duty, _call(duty, Call(party, *found, text, False, line)))
    except ObjectionError as objection:
        raise RefusalError(_refusal(duty, objection.finding)) from None


def do_job(duty: Duty, job: Job) -> None:
    if job.act in handlers.TASKS:
        handlers.TASKS[job.act](duty, job)
    else:
        hear(duty, job.party, job.act, job.line, job.values)
