"""When ANP works, and the order in which it attends to trains, blocks, crossings and keys."""

from nastawnia.interlocking.automation import line_working, routing
from nastawnia.interlocking.automation.round import Round
from nastawnia.interlocking.box import Box, Wait
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.state import Plan, Timer
from nastawnia.interlocking.statuses import Key

REACTION = 1_000
"""Milliseconds. Changes that come together are then dealt with in one round."""

_TIMER = (Timer.AUTOMATION, STATION)
_TIMETABLE = (Timer.AUTOMATION, "timetable")


def wake(box: Box) -> None:
    if _TIMER in box.state.timers:
        return
    automation, lines = box.state.automation, box.state.lines.values()
    if automation.signals or automation.closed or automation.keys or any(line.held for line in lines):
        box.state.timers.start(_TIMER, box.state.now + REACTION)


def work_round(box: Box) -> None:
    state, automation = box.state, box.state.automation
    plans = automation.plans
    live = (each for each in state.trains.values() if not each.awaited and not each.stranded)
    trains = [each for each in live if each.number in plans and each.number not in automation.excluded]
    work = Round(box, trains)
    _serve_trains(work)
    for line, own in state.lines.items():
        if own.offer is None and not own.held and line not in state.blocks:
            continue
        automatic = first_signal(box.layout, line) in automation.signals
        line_working.regulate(box, line, automatic=automatic)
        if line in state.blocks and (automatic or line in work.lines):
            line_working.work_block(work, line)
    for crossing in box.layout.all(Crossing):
        if crossing.is_attended:
            _work_crossing(work, crossing.name)
    for name in list(automation.keys):
        key = state.points[name].key
        if key is Key.LOCKED or (
            key is Key.RELEASED and name not in work.keys and work.give(f"{name} oZwKl")
        ):
            del automation.keys[name]
    if work.again:
        state.timers.start(_TIMETABLE, min(work.again))
    else:
        state.timers.cancel(_TIMETABLE)


def _serve_trains(work: Round) -> None:
    """In the order of their times. Those for which nothing has changed are passed over."""
    box, plans = work.box, work.box.state.automation.plans
    trains = [each for each in work.trains if not plans[each.number].standing]
    box.waits = {each.number: box.waits[each.number] for each in trains if each.number in box.waits}
    box.diversions = {
        each.number: box.diversions[each.number] for each in trains if each.number in box.diversions
    }
    for description in sorted(trains, key=lambda each: _next_due(plans[each.number])):
        if box.unseen:
            box.waits = {
                number: wait for number, wait in box.waits.items() if box.unseen.isdisjoint(wait.names)
            }
            box.unseen = set()
        wait = box.waits.pop(description.number, None)
        if wait and not (wait.times and min(wait.times) <= box.state.now):
            work.again += wait.times
            box.waits[description.number] = wait
            continue
        work.watched, earlier = {step.section for step in description.steps}, len(work.again)
        routing.serve(work, description, plans[description.number])
        if work.watched is not None:
            box.waits[description.number] = Wait(work.watched, work.again[earlier:])


def _next_due(plan: Plan) -> int:
    nearby = plan.service.calls[max(plan.call - 1, 0) :]
    return next((call.departure for call in nearby if call.departure is not None), 0)


def _work_crossing(work: Round, name: str) -> None:
    """It opens only what it has closed."""
    box = work.box
    automation, status = box.state.automation, box.state.crossings[name].status
    if status is None:
        return
    starts = [box.route_of(holder).start for holder, _ in box.holders(name)]
    approached = any(track.approached for track in status.tracks)
    post = box.layout.post_of(name)
    ours = any(start in automation.signals for start in starts) or (
        approached and any(box.layout.post_of(signal) is post for signal in automation.signals)
    )
    if ours and not status.lowering and not status.halted and work.give(f"{name} Zamk"):
        automation.closed[name] = None
    elif (
        name in automation.closed
        and not starts
        and not approached
        and (not status.lowering or work.give(f"{name} Otw"))
    ):
        del automation.closed[name]
