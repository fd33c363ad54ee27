"""Switches ANP on and off: for the area, a post, a throat, a signal or a train (Ie-4 §39.14)."""

from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.field import CrewReport
from nastawnia.interlocking.layout.elements import Facing, Signal, SignalKind
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.state import Plan
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service
from nastawnia.language import Message, fold
from nastawnia.memo import station_memo

_THROATS = {"left": Facing.LEFT, "lewa": Facing.LEFT, "right": Facing.RIGHT, "prawa": Facing.RIGHT}


@station_memo(256)
def signals_of(station: Station, post: str) -> list[Signal]:
    signals = (signal for signal in station.layout.all(Signal) if station.routes.starting_at(signal.name))
    return [signal for signal in signals if post in (STATION, station.layout.post_of(signal.name).name)]


def _throat(box: Box, signal: Signal) -> Facing:
    """The end of the station at which a signal's routes have their points."""
    if signal.kind is not SignalKind.SHUNT:
        return signal.facing.other if signal.kind is SignalKind.ENTRY else signal.facing
    places = [each.at[0] for each in signals_of(box.station, box.layout.post_of(signal.name).name)]
    return Facing.LEFT if signal.at[0] < (min(places) + max(places)) / 2 else Facing.RIGHT


def switch_post(box: Box, post: str, word: str, *, on: bool) -> None:
    """The word, if there is one, names a throat or a train."""
    if word and fold(word) not in _THROATS:
        _switch_train(box, word, on=on)
        return
    signals = signals_of(box.station, post)
    _switch(
        box, [each.name for each in signals if not word or _throat(box, each) is _THROATS[fold(word)]], on=on
    )


def switch_signal(box: Box, name: str, *, on: bool) -> None:
    if not box.station.routes.starting_at(name):
        raise RefusalError(Message("no route starts at signal {name}", name=name))
    _switch(box, [name], on=on)


def _already(*, on: bool) -> RefusalError:
    return RefusalError(Message("ANP is on there already") if on else Message("ANP is not on there"))


def _switch(box: Box, names: list[str], *, on: bool) -> None:
    signals = box.state.automation.signals
    if not (changing := [name for name in names if (name in signals) is not on]):
        raise _already(on=on)
    for name in changing:
        if on:
            signals[name] = None
        else:
            del signals[name]
        box.changed(box.layout.post_of(name).name)
    # What is an alarm at a signal or a line depends on whether ANP works it.
    box.unreviewed |= dict.fromkeys(each.subject for each in box.state.alarms.alarms.values())


def _switch_train(box: Box, number: str, *, on: bool) -> None:
    automation = box.state.automation
    if number not in automation.plans:
        raise RefusalError(Message("the timetable has no train {number}", number=number))
    if (number not in automation.excluded) is on:
        raise _already(on=on)
    if on:
        del automation.excluded[number]
    else:
        automation.excluded[number] = None
    box.changed(*box.layout.posts)


def review_alarm_of(box: Box, plan: Plan | None) -> None:
    """A plan is replaced or stops waiting, so the alarm that its train is held may end."""
    if plan and plan.reported_at:
        box.unreviewed[plan.reported_at] = None


def learn(box: Box, service: Service) -> None:
    review_alarm_of(box, box.state.automation.plans.get(service.number))
    box.state.automation.plans[service.number] = Plan(service, standing=service.origin is None)


def hear_crew(box: Box, report: CrewReport) -> None:
    automation = box.state.automation
    for old in report.replaces:
        plan = automation.plans.get(old)
        if plan and plan.service.number == report.service:
            review_alarm_of(box, automation.plans.get(report.number))
            automation.plans[report.number] = automation.plans.pop(old)
            if old in automation.excluded:
                automation.excluded[report.number] = automation.excluded.pop(old)
    if plan := automation.plans.get(report.number):
        plan.standing = report.ready_for is None
        plan.call = plan.call if report.ready_for is None else report.ready_for
