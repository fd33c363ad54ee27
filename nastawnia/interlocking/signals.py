"""Signals: the aspect ordered, the aspect shown, and the commands that bar or bypass it."""

from nastawnia.interlocking.box import Box, RefusalError, stop_aspect
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import ShowAspect, SignalReport
from nastawnia.interlocking.layout.elements import Signal
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.state import Authority, SetRoute, Timer
from nastawnia.interlocking.statuses import Aspect
from nastawnia.language import Message


def show(box: Box, name: str, aspect: Aspect) -> None:
    signal = box.state.signals[name]
    if signal.ordered is not aspect:
        signal.ordered = aspect
        box.orders.append(ShowAspect(name, aspect))
        box.changed(name)


def shows_substitute(box: Box, name: str) -> bool:
    return name in box.state.substitutes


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


def receive(box: Box, report: SignalReport) -> None:
    name = report.name
    signal = box.state.signals[name]
    if report.lamp_failed and not signal.lamp_failed:
        box.record(EventKind.FAULT, name, Message("the Stop lamp of signal {name} has failed", name=name))
    if report.aspect is not signal.shown:
        box.record(
            EventKind.SIGNAL, name, Message("signal {name} shows {aspect}", name=name, aspect=report.aspect)
        )
    signal.shown, signal.lamp_failed = report.aspect, report.lamp_failed
    if report.aspect.is_stop and report.ordered is signal.ordered and not signal.ordered.is_stop:
        box.record(EventKind.FAULT, name, Message("signal {name} has failed to clear", name=name))
        _withdraw_routes(box, name)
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


def show_substitute(box: Box, name: str) -> None:
    aspect = box.state.signals[name].ordered
    if not aspect.is_stop and aspect is not Aspect.SZ:
        raise RefusalError(Message("signal {name} shows {aspect}", name=name, aspect=aspect))
    _withdraw_routes(box, name)
    box.state.substitutes[name] = None
    show(box, name, Aspect.SZ)
    box.start_timer(Timer.SUBSTITUTE, name, box.station.times.substitute)


def cancel_substitute(box: Box, name: str) -> None:
    if not shows_substitute(box, name):
        raise RefusalError(Message("signal {name} does not show Sz", name=name))
    end_substitute(box, name)


def end_substitute(box: Box, name: str) -> None:
    if shows_substitute(box, name):
        del box.state.substitutes[name]
        box.state.timers.cancel((Timer.SUBSTITUTE, name))
        _show_stop(box, name)
