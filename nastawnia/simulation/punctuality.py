"""When a train must leave the neighbour to be on time, and how late it is."""

from nastawnia.interlocking.routes.journeys import journey
from nastawnia.interlocking.timers import milliseconds
from nastawnia.interlocking.timetable import Service
from nastawnia.simulation import driver
from nastawnia.simulation.motion import from_kmh, running_time
from nastawnia.simulation.world import Run, World

MARGIN = 15_000


def planned_start(world: World, service: Service) -> int:
    routes = service.destination and journey(
        world.station, service.origin, service.destination, service.track
    )
    if service.due is None or not routes:
        return world.now
    layout = world.layout
    to_signal = 0.0
    for step in layout.walk(layout.leave(service.origin, "end"), world.lie):
        to_signal += step.length
        if step.target.element == routes[0].start:
            break
    inbound = routes[:-1] or routes
    inside = sum(step.length for route in inbound for step in route.steps)
    last = inbound[-1].steps[-1]
    if service.arrival is not None and last.track in world.platform_tracks:
        inside -= last.length - driver.calling_place(last, service.length)
    top = from_kmh(min(service.speed, world.station.speed))
    entry = min(top, *(from_kmh(route.speed) for route in inbound))
    pull, brake = service.acceleration, service.braking
    seconds = running_time(to_signal, 0, top, entry, pull, brake)
    seconds += running_time(inside, entry, entry, entry if service.arrival is None else 0, pull, brake)
    return service.due - milliseconds(seconds) - MARGIN


def delay(run: Run, now: int) -> int | None:
    """Milliseconds late, as far as is known now; None for a train outside the timetable."""
    service = run.service
    if service.departure is None or service.due is None:
        return None
    if run.departed is not None:
        return max(0, run.departed - service.departure)
    if run.arrived is not None:
        return max(0, run.arrived + driver.SHORTEST_DWELL - service.departure, now - service.departure)
    started = now if run.started is None else run.started
    return max(0, started - run.planned_start - MARGIN, now - service.due)
