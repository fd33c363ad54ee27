"""Generated traffic, proved by working it. The generator sees the track, but not all that ANP does on it."""

from attrs import evolve

from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service, Timetable
from nastawnia.simulation.shift import Shift
from nastawnia.simulation.world import Run
from nastawnia.stations.generator import generate

HOUR = 3_600_000

_OVERDUE = HOUR // 2
_STEP = HOUR // 6
_MOST_RUNS = 20


def workable_traffic(
    station: Station, *, seed: int = 0, per_hour: float = 6, start: int = 6 * HOUR, hours: float = 2
) -> Timetable:
    """As `generate`, less any train that sticks under ANP, or has an accident."""
    timetable = generate(station, seed=seed, per_hour=per_hour, start=start, hours=hours)
    runs = 0
    while timetable.services and (stuck := _first_stuck(station, timetable)):
        runs += 1
        if runs > _MOST_RUNS:
            # The shift is cut short before the trouble, rather than keep anyone waiting.
            kept = timetable.services[: timetable.services.index(stuck)]
        elif _first_stuck(station, evolve(timetable, services=(stuck,))):
            kept = tuple(each for each in timetable.services if _way(each) != _way(stuck))
        else:
            kept = tuple(each for each in timetable.services if each != stuck)
        timetable = evolve(timetable, services=kept)
    return timetable


def _way(service: Service) -> tuple[object, ...]:
    return service.origin, service.destination, service.category, [call.section for call in service.calls]


def _deadline(service: Service) -> int:
    return (service.calls[-1].departure or service.calls[-1].arrival or 0) + _OVERDUE


def _is_done(run: Run) -> bool:
    if run.service.destination is None:
        return run.visits[-1].arrived is not None
    return run.left_by == run.service.destination


def _first_stuck(station: Station, timetable: Timetable) -> Service | None:
    shift = Shift(station, timetable)
    shift.request(Submit("ANP"), 0)
    planned = {each.number: each for each in timetable.services}
    while waiting := [planned[key] for key, run in shift.world.runs.items() if not _is_done(run)]:
        first = min(waiting, key=_deadline)
        if _deadline(first) < shift.now:
            return first
        shift.advance(_STEP)
        if any(each.kind is EventKind.INCIDENT for each in shift.take_events()):
            return first
    return None
