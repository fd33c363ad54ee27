"""The right to work a post (Ie-104 §8.22, §12.14). The other seat is the post's local panel."""

from enum import StrEnum

from nastawnia.interlocking import seats
from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.box import Box, Notice, RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.seats import CONTROL_TAKEN, HANDOVER_SECONDS
from nastawnia.interlocking.state import Timer
from nastawnia.interlocking.statuses import Control
from nastawnia.language import N_, Message


class Handover(StrEnum):
    ZPO = "ZPO"
    OZPO = "oZPO"
    OPO = "OPO"
    APO = "APO"


_OUR_MOVES = {
    Handover.ZPO: {Control.NOBODY: Control.TAKING, Control.OTHER: Control.WE_ASK},
    Handover.OZPO: {Control.WE_ASK: Control.OTHER, Control.TAKING: Control.NOBODY},
    Handover.OPO: {Control.OURS: Control.NOBODY, Control.OTHER_ASKS: Control.HANDING_OVER},
    Handover.APO: dict.fromkeys(
        (Control.NOBODY, Control.OTHER, Control.WE_ASK, Control.TAKING), Control.OURS
    ),
}
_THEIR_MOVES = {
    Handover.ZPO: {Control.NOBODY: Control.OTHER, Control.OURS: Control.OTHER_ASKS},
    Handover.OZPO: {Control.OTHER_ASKS: Control.OURS},
    Handover.OPO: {Control.OTHER: Control.NOBODY, Control.WE_ASK: Control.OURS},
    Handover.APO: dict.fromkeys(
        (Control.NOBODY, Control.OURS, Control.OTHER_ASKS, Control.TAKING), Control.OTHER
    ),
}
_WORDS = {
    Control.NOBODY: N_("nobody controls {post}"),
    Control.OTHER: N_("the local panel controls {post}"),
    Control.WE_ASK: N_("this seat has asked for control of {post}"),
    Control.TAKING: N_("this seat has asked for control of {post}"),
    Control.OURS: N_("this seat controls {post}"),
    Control.OTHER_ASKS: N_("the local panel asks for control of {post}"),
    Control.HANDING_OVER: N_("control of {post} is being handed over"),
}


_AMONG_SEATS = {
    Handover.ZPO: seats.ask,
    Handover.OZPO: seats.withdraw,
    Handover.OPO: seats.give_up,
    Handover.APO: seats.seize,
}


def is_ours(box: Box, name: str) -> bool:
    """With no seat at work it is ANP that asks, which may work any post that is controlled."""
    is_held = box.post(name).control in (Control.OURS, Control.OTHER_ASKS)
    return is_held and (box.seat is None or box.seat == seats.holder_of(box, name))


def words(box: Box, name: str) -> Message:
    if box.state.seats:
        return seats.words(box, box.layout.post_of(name).name)
    return Message(_WORDS[box.post(name).control], post=box.layout.post_of(name).title)


def work(box: Box, post: str, code: Handover, *, by_other: bool = False) -> None:
    if box.state.seats:
        if not box.seat:
            raise RefusalError(Message("in a class, a post has no local panel"))
        _AMONG_SEATS[code](box, post, box.seat)
        return
    control = (_THEIR_MOVES if by_other else _OUR_MOVES)[code].get(box.state.posts[post].control)
    if control is None:
        raise RefusalError(words(box, post))
    if by_other and code is Handover.APO and is_ours(box, post):
        taken = Message("the local panel has taken control in an emergency")
        box.notices.append(Notice(post, CONTROL_TAKEN, AlarmKind.OBJECT, taken))
    _change(box, post, control)
    if control in (Control.HANDING_OVER, Control.TAKING):
        box.start_timer(Timer.HANDOVER, post, HANDOVER_SECONDS)


def finish_handover(box: Box, post: str) -> None:
    if box.state.seats:
        seats.finish_handover(box, post)
        return
    _change(box, post, Control.OURS if box.state.posts[post].control is Control.TAKING else Control.OTHER)


def _change(box: Box, post: str, control: Control) -> None:
    box.state.timers.cancel((Timer.HANDOVER, post))
    box.state.posts[post].control = control
    box.record(EventKind.DUTY, post, words(box, post))
    box.changed(post)


def take_duty(box: Box, _address: str, name: str) -> None:
    """Ie-104 §13.10.1."""
    if box.state.seats:
        raise RefusalError(Message("in a class, a seat is on duty under the name that it joined with"))
    before, box.state.dispatcher = box.state.dispatcher, name
    if before and before != name:
        box.record(
            EventKind.DUTY, STATION, Message("{name} takes duty from {other}", name=name, other=before)
        )
    else:
        box.record(EventKind.DUTY, STATION, Message("{name} takes duty", name=name))
    box.changed(*box.layout.posts)
