"""Signals: the aspect ordered, the aspect shown, and the commands that bar or bypass it."""

from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.aspects import announcement, stop_aspect
from nastawnia.interlocking.box import Box, Notice, RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import ShowAspect, SignalReport
from nastawnia.interlocking.layout.elements import Distant, Signal
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.state import Authority, SetRoute, Timer
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message


def show(box: Box, name: str, aspect: Aspect, *, w24: bool = False) -> None:
    signal = box.state.signals[name]
    if (signal.ordered, signal.w24) != (aspect, w24):
        signal.ordered, signal.w24 = aspect, w24
        _announce(box, name)
        box.orders.append(ShowAspect(name, aspect, w24))
        box.changed(name)


def _announce(box: Box, name: str) -> None:
    """Ie-4 §16.7: a distant clears after its signal, and warns no later than it."""
    signal = box.state.signals[name]
    for follower in box.layout.followers.get(name, ()):
        if isinstance(distant := box.layout.elements[follower], Distant):
            aspect = signal.shown if signal.ordered.is_train_proceed else signal.ordered
            show(box, follower, announcement(distant, aspect))


def shows_substitute(box: Box, name: str) -> bool:
    return box.state.signals[name].ordered is Aspect.SZ


def is_dark(box: Box, name: str) -> bool:
    signal = box.state.signals[name]
    return signal.shown is Aspect.DARK and (signal.lamp_failed or signal.ordered is not Aspect.DARK)


def withdraw(box: Box, set_route: SetRoute) -> None:
    """Return a route's signal to Stop, or keep it from clearing."""
    if set_route.authority is Authority.GIVEN:
        _show_stop(box, box.route_of(set_route).start)
    set_route.authority = Authority.WITHDRAWN


def _withdraw_routes(box: Box, name: str) -> None:
    for set_route, _ in box.holders(name, Role.START):
        withdraw(box, set_route)


def _show_stop(box: Box, name: str) -> None:
    show(box, name, stop_aspect(box.layout.get(name, Signal)))


def failed_lamp(name: str) -> Message:
    return Message("the Stop lamp of signal {name} has failed", name=name)


def receive(box: Box, report: SignalReport) -> None:
    name = report.name
    signal = box.state.signals[name]
    if report.lamp_failed and not signal.lamp_failed:
        box.record(EventKind.FAULT, name, failed_lamp(name))
    if report.aspect is not signal.shown and name not in box.layout.announced:
        box.record(
            EventKind.SIGNAL, name, Message("signal {name} shows {aspect}", name=name, aspect=report.aspect)
        )
    signal.shown, signal.lamp_failed = report.aspect, report.lamp_failed
    if report.aspect is not Aspect.SZ and not report.aspect.is_stop:
        signal.stuck = False
    if report.aspect.is_stop and report.ordered is signal.ordered and not signal.ordered.is_stop:
        words = Message("signal {name} has failed to clear", name=name)
        box.report_fault(Notice(name, "no-clear", AlarmKind.OBJECT, words))
        signal.stuck |= report.aspect is not Aspect.DARK or report.lamp_failed
        put_to_stop(box, name)
    _announce(box, name)
    box.changed(name)


def put_to_stop(box: Box, name: str) -> None:
    _withdraw_routes(box, name)
    end_substitute(box, name)


def set_stopped(box: Box, name: str, stopped: bool) -> None:
    signal = box.state.signals[name]
    if stopped and signal.stopped:
        raise RefusalError(Message("signal {name} is stopped (Stop)", name=name))
    if not stopped and not signal.stopped:
        raise RefusalError(Message("signal {name} is not stopped", name=name))
    signal.stopped = stopped
    # Ie-104 §12.1 note 2: a proceed aspect goes out, but Sz stays.
    _withdraw_routes(box, name)
    box.changed(name)


def show_substitute(box: Box, name: str, *, w24: bool = False) -> None:
    aspect = box.state.signals[name].ordered
    if not aspect.is_stop and aspect is not Aspect.SZ:
        raise RefusalError(Message("signal {name} shows {aspect}", name=name, aspect=aspect))
    _withdraw_routes(box, name)
    box.state.unrouted[name] = None
    show(box, name, Aspect.SZ, w24=w24)
    box.start_timer(Timer.SUBSTITUTE, name, box.times(name).substitute)


def cancel_substitute(box: Box, name: str) -> None:
    if not shows_substitute(box, name):
        raise RefusalError(Message("signal {name} does not show Sz", name=name))
    end_substitute(box, name)


def end_substitute(box: Box, name: str) -> None:
    """It ends a local Ms2 too."""
    if name in box.state.unrouted:
        del box.state.unrouted[name]
        box.state.timers.cancel((Timer.SUBSTITUTE, name))
        _show_stop(box, name)
