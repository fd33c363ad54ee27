"""The blocks between the dispatcher and a subordinate box: orders and consents (Ie-4 §45, Ie-104 §8.20)."""

from collections.abc import Iterator

from nastawnia.interlocking import signals
from nastawnia.interlocking.box import Box, RefusalError, refuse_for
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.field import WarrantOrder
from nastawnia.interlocking.layout.fittings import Consent, Order, SubstituteOrder, Warrant
from nastawnia.interlocking.routes import release
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.state import Timer
from nastawnia.interlocking.statuses import Aspect, WarrantState
from nastawnia.language import N_, Message

CHANGE_SECONDS = 2

_WORDS = {
    WarrantState.NONE: N_("{name} is not given"),
    WarrantState.REQUESTED: N_("{name} has been asked for"),
    WarrantState.CHANGING: N_("{name} is changing over"),
    WarrantState.GIVEN: N_("{name} is given"),
    WarrantState.USED: N_("{name} has been used"),
    WarrantState.REVOKED: N_("{name} has been revoked in an emergency"),
}


def state_of(box: Box, name: str) -> WarrantState:
    return box.state.warrants[name].state


def words(box: Box, name: str) -> Message:
    return Message(_WORDS[state_of(box, name)], name=name)


def obstacles(box: Box, name: str, *, signal_given: bool) -> Iterator[Message]:
    """Ie-4 §45.3.3: each serves for one proceed aspect."""
    state = state_of(box, name)
    if state is not WarrantState.GIVEN and not (signal_given and state is WarrantState.USED):
        yield words(box, name)


def _enter(box: Box, name: str, state: WarrantState) -> None:
    box.state.warrants[name].state = state
    box.state.timers.cancel((Timer.WARRANT, name))
    box.orders.append(WarrantOrder(name, state))
    if state is not WarrantState.CHANGING:
        box.record(EventKind.BLOCK, name, words(box, name))
    box.changed(name)


def change_to(box: Box, name: str, state: WarrantState) -> None:
    box.state.warrants[name].becoming = state
    _enter(box, name, WarrantState.CHANGING)
    box.start_timer(Timer.WARRANT, name, CHANGE_SECONDS)


def finish_change(box: Box, name: str) -> None:
    _enter(box, name, box.state.warrants[name].becoming)


def _need(box: Box, name: str, *states: WarrantState) -> None:
    if state_of(box, name) not in states:
        raise RefusalError(words(box, name))


def give(box: Box, name: str) -> None:
    """One signal takes one order at a time."""
    _need(box, name, WarrantState.NONE)
    order = box.layout.get(name, Warrant)
    rivals = (each for each in box.layout.all(type(order)) if set(each.start) & set(order.start))
    refuse_for(words(box, each.name) for each in rivals if state_of(box, each.name) is not WarrantState.NONE)
    for signal in order.start if isinstance(order, SubstituteOrder) else ():
        if (aspect := box.state.signals[signal].ordered).is_train_proceed:
            raise RefusalError(Message("signal {name} shows {aspect}", name=signal, aspect=aspect))
    change_to(box, name, WarrantState.GIVEN)


def _is_standing(box: Box, name: str) -> bool:
    """Given, or about to be, and not yet used."""
    block = box.state.warrants[name]
    return (block.becoming if block.state is WarrantState.CHANGING else block.state) is WarrantState.GIVEN


def give_back(box: Box, name: str) -> None:
    """oDn and zOz, for one that is unused (Ie-4 §45.3.5). A route that waits on it is dropped."""
    _need(box, name, WarrantState.GIVEN)
    for set_route, _ in list(box.holders(name)):
        release.release_whole(box, set_route)
    change_to(box, name, WarrantState.NONE)


def withdraw_substitute(box: Box, name: str) -> None:
    _need(box, name, WarrantState.GIVEN, WarrantState.USED)
    for signal in box.layout.get(name, Warrant).start:
        signals.end_substitute(box, signal)
    change_to(box, name, WarrantState.NONE)


def request(box: Box, name: str) -> None:
    _need(box, name, WarrantState.NONE)
    _enter(box, name, WarrantState.REQUESTED)


def withdraw_request(box: Box, name: str) -> None:
    _need(box, name, WarrantState.REQUESTED)
    _enter(box, name, WarrantState.NONE)


def revoke(box: Box, name: str) -> None:
    _need(box, name, WarrantState.GIVEN, WarrantState.USED)
    _enter(box, name, WarrantState.REVOKED)


def put_to_stop(box: Box, signal: str) -> None:
    """Ie-4 §45.3.7: Stój at the subordinate box's signal revokes its order."""
    cleared = box.state.signals[signal].ordered.is_train_proceed
    for name in _relied_on(box, signal):
        order = box.layout.elements[name]
        if isinstance(order, Order) and (_is_standing(box, name) or (cleared and any(box.holders(name)))):
            _enter(box, name, WarrantState.REVOKED)
    signals.put_to_stop(box, signal)


def _relied_on(box: Box, signal: str) -> list[str]:
    """The warrants of the signal's route, or else the orders that a route from it has yet to take."""
    routes = (box.route_of(set_route) for set_route, _ in box.holders(signal, Role.START))
    orders = (each.name for each in box.layout.all(Order) if signal in each.start)
    return [name for route in routes for name in route.warrants] or [
        name for name in orders if not any(box.holders(name))
    ]


def note_signal(box: Box, signal: str) -> None:
    if not box.state.warrants:
        return
    shown = box.state.signals[signal].shown
    # A train on Sz spends them too: else the signal would clear behind it, or oDn free its route at once.
    for name in _relied_on(box, signal) if shown.is_train_proceed or shown is Aspect.SZ else ():
        if state_of(box, name) is WarrantState.GIVEN:
            _enter(box, name, WarrantState.USED)
    for order in box.layout.all(SubstituteOrder):
        lit = any(signals.shows_substitute(box, each) for each in order.start)
        if lit and state_of(box, order.name) is WarrantState.GIVEN:
            _enter(box, order.name, WarrantState.USED)
        elif not lit and state_of(box, order.name) is WarrantState.USED:
            change_to(box, order.name, WarrantState.NONE)
        elif shown.is_train_proceed and signal in order.start and _is_standing(box, order.name):
            # It is not needed after all, and would light Sz behind the train.
            change_to(box, order.name, WarrantState.NONE)


def settle(box: Box, name: str) -> None:
    """Ie-4 §45.3.4: a used one returns by itself once its route is released."""
    for_route = isinstance(box.layout.elements[name], Order | Consent)
    if for_route and state_of(box, name) is WarrantState.USED and not any(box.holders(name)):
        change_to(box, name, WarrantState.NONE)
