"""Control of the posts when several seats share one interlocking (Ie-104 §8.22.2-3).

A post's `control` is then what its holder sees, and each other seat's view follows from it.
"""

from attrs import evolve

from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.automation.switches import signals_of
from nastawnia.interlocking.box import Box, Notice, RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.state import Seating, Timer
from nastawnia.interlocking.statuses import Control, PostStatus
from nastawnia.language import Message

SIMULATION = "*"
"""Stands for the seat of a post that works by itself."""
HANDOVER_SECONDS = 2
CONTROL_TAKEN = "taken"
"""The one alarm of a post that a seat no longer controls."""


def seen_by(status: PostStatus, seat: str) -> PostStatus:
    if seat == status.holder:
        control = status.control
    elif seat == status.asker:
        control = Control.WE_ASK
    else:
        control = Control.OTHER if status.holder else Control.NOBODY
    return evolve(status, control=control, dispatcher=seat)


def holder_of(box: Box, name: str) -> str:
    seating = box.state.seats.get(box.layout.post_of(name).name)
    return seating.holder if seating else ""


def words(box: Box, post: str) -> Message:
    seating, title = box.state.seats[post], box.layout.posts[post].title
    if seating.holder == SIMULATION:
        return Message("the simulation works {post}", post=title)
    if box.state.posts[post].control is Control.HANDING_OVER:
        return Message(
            "{holder} is handing {post} over to {seat}", holder=seating.holder, post=title, seat=seating.asker
        )
    if seating.asker:
        return Message("{seat} asks for control of {post}", seat=seating.asker, post=title)
    if seating.holder:
        return Message("{seat} controls {post}", seat=seating.holder, post=title)
    return Message("nobody controls {post}", post=title)


def share(box: Box) -> None:
    """From now on a seat has no post until it asks for one."""
    box.state.seats = {post: Seating() for post in box.layout.posts}
    for post in box.layout.posts:
        _change(box, post, Control.NOBODY)


def unshare(box: Box) -> None:
    """One desk goes on with a class's shift."""
    for post in box.state.seats:
        box.state.timers.cancel((Timer.HANDOVER, post))
        box.state.posts[post].control = Control.OURS
        box.changed(post)
    box.state.seats = {}


def ask(box: Box, post: str, seat: str) -> None:
    seating = _open_to(box, post, seat)
    if seating.asker or seating.holder == seat:
        raise RefusalError(words(box, post))
    _change(box, post, Control.OTHER_ASKS if seating.holder else Control.TAKING, seating.holder, seat)


def withdraw(box: Box, post: str, seat: str) -> None:
    seating = box.state.seats[post]
    if seating.asker != seat:
        raise RefusalError(words(box, post))
    _change(box, post, Control.OURS if seating.holder else Control.NOBODY, seating.holder)


def give_up(box: Box, post: str, seat: str) -> None:
    seating = box.state.seats[post]
    if seating.holder != seat or box.state.posts[post].control is Control.HANDING_OVER:
        raise RefusalError(words(box, post))
    if seating.asker:
        _change(box, post, Control.HANDING_OVER, seat, seating.asker)
    else:
        _change(box, post, Control.NOBODY)


def seize(box: Box, post: str, seat: str) -> None:
    seating = _open_to(box, post, seat)
    if seating.holder == seat:
        raise RefusalError(words(box, post))
    if seating.holder:
        seating.taken_from = seating.holder
        taken = Message("{seat} has taken control in an emergency", seat=seat)
        box.report_fault(Notice(post, CONTROL_TAKEN, AlarmKind.OBJECT, taken))
    _change(box, post, Control.OURS, seat)


def finish_handover(box: Box, post: str) -> None:
    _change(box, post, Control.OURS, box.state.seats[post].asker)


def assign(box: Box, post: str, to: str) -> None:
    """The instructor keeps a post for one seat, opens it to all (no seat), or leaves it to the simulation."""
    seating, automatic = box.state.seats[post], box.state.automation.signals
    if SIMULATION in (to, seating.holder):
        for signal in signals_of(box.station, post):
            automatic.pop(signal.name, None)
        automatic |= dict.fromkeys(each.name for each in signals_of(box.station, post) if to == SIMULATION)
    seating.kept_for = to
    if to == SIMULATION:
        _change(box, post, Control.OURS, SIMULATION)
    elif to and seating.asker == to:
        _change(box, post, Control.TAKING, asker=to)
    elif seating.holder == SIMULATION or (to and seating.holder != to):
        _change(box, post, Control.NOBODY)
    elif to and seating.asker:
        _change(box, post, Control.OURS, to)


def leave(box: Box, seat: str) -> None:
    """The dispatcher has gone, as opposed to having lost the link."""
    for post, seating in box.state.seats.items():
        if seating.asker == seat:
            withdraw(box, post, seat)
        elif seating.holder == seat and box.state.posts[post].control is not Control.HANDING_OVER:
            give_up(box, post, seat)


def _open_to(box: Box, post: str, seat: str) -> Seating:
    seating = box.state.seats[post]
    if seating.holder == SIMULATION:
        raise RefusalError(words(box, post))
    if seating.kept_for not in ("", seat):
        raise RefusalError(
            Message(
                "the instructor has given {post} to {seat}",
                post=box.layout.posts[post].title,
                seat=seating.kept_for,
            )
        )
    return seating


def _change(box: Box, post: str, control: Control, holder: str = "", asker: str = "") -> None:
    seating = box.state.seats[post]
    box.state.timers.cancel((Timer.HANDOVER, post))
    box.state.posts[post].control, seating.holder, seating.asker = control, holder, asker
    if control in (Control.HANDING_OVER, Control.TAKING):
        box.start_timer(Timer.HANDOVER, post, HANDOVER_SECONDS)
    box.record(EventKind.DUTY, post, words(box, post))
    box.changed(post)
