"""Checks that a train can get from each call of its timetable to the next."""

from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.ways import way_to
from nastawnia.interlocking.routes.journeys import governing, journey, leg, must_draw_on, next_signal
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Call, Service
from nastawnia.language import Message


class NoWayError(Exception):
    def __init__(self, cause: Message) -> None:
        self.cause = cause


def follow(station: Station, service: Service, start: Step) -> dict[str, Step]:
    """Returns where it leaves each part that it detaches. Raises NoWayError."""
    layout = station.layout
    step, calls, place = start, service.calls, service.origin or ""
    detached = {}
    while calls or service.destination:
        made, step, finished = _next_movement(station, step, calls, service.destination, place)
        for call in made:
            place = call.track or place
            if call.detach:
                detached[call.detach] = _step_of(station, start, step, call)
        if finished:
            break
        calls = calls[len(made) :]
        start = step = layout.reversed(step) if made[-1].reverse else step
    return detached


def _step_of(station: Station, start: Step, last: Step, call: Call) -> Step:
    way = way_to(station.layout, start, call.section) if call.section and call.section != last.section else ()
    return way[-1] if way else last


def _next_movement(
    station: Station, step: Step, calls: tuple[Call, ...], destination: str | None, place: str
) -> tuple[tuple[Call, ...], Step, bool]:
    """The calls made, where the train then is, and whether that ends its run."""
    layout = station.layout
    way = way_to(layout, step, calls[0].section) if calls and calls[0].section else ()
    # A shunting movement may need hand-worked points, so any way along the track will do.
    if way and (calls[0].shunt or not any(governing(layout, each, RouteKind.TRAIN) for each in way[:-1])):
        steps = layout.walk(way[-1], layout.locked_lie)
        return (
            calls[:1],
            next((each for each in steps if not must_draw_on(layout, calls, each)), way[-1]),
            False,
        )
    own, goes_on = leg(calls)
    signals = (governing(layout, each, RouteKind.TRAIN) for each in layout.walk(step, lambda _: None))
    signal = next_signal(layout, step, RouteKind.TRAIN) or next(filter(None, signals), None)
    routes = (
        journey(station, signal.name, calls, destination) if signal and not (own and own[0].shunt) else None
    )
    if routes is None:
        tracks = tuple(filter(None, (call.track or call.section for call in own)))
        end = destination if goes_on and destination else "".join(tracks[-1:])
        over = tracks if goes_on and destination else tracks[:-1]
        via = Message(" over track {track}", track=over) if over else ""
        if own and own[0].shunt:
            raise NoWayError(
                Message("no shunting movement leads from {start} to {end}", start=place, end=end)
            )
        raise NoWayError(
            Message("no train routes lead from {start} to {end}{via}", start=place, end=end, via=via)
        )
    _check_couplings(station, own, routes)
    if own and own[-1].section and routes:
        ways = (way_to(layout, route.steps[0], own[-1].section) for route in reversed(routes))
        step = next((way[-1] for way in ways if way), step)
    return own, step, goes_on


def _check_couplings(station: Station, calls: tuple[Call, ...], routes: tuple[Route, ...]) -> None:
    """No signal clears for a train towards vehicles that the detection shows."""
    layout = station.layout
    proved = {
        section
        for route in routes
        for section in (*route.sections, *(layout.approaches[route.line].whole if route.line else ()))
        if layout.is_detected(section)
    }
    for call in calls:
        if call.couple and call.section in proved:
            raise NoWayError(
                Message(
                    "no train route can lead onto track {track} while train {number} stands there; "
                    "couple in a call with shunt: true",
                    track=call.track or call.section,
                    number=call.couple,
                )
            )
