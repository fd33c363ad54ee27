"""Keeps the list of alarms in step with their causes."""

from operator import attrgetter

from nastawnia.interlocking import control, power
from nastawnia.interlocking.alarms.causes import causes
from nastawnia.interlocking.alarms.listing import Alarm, AlarmKind
from nastawnia.interlocking.box import Box, Notice
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.seats import CONTROL_TAKEN
from nastawnia.interlocking.state import Timer
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import Message

_SUBJECT = attrgetter("subject")


def review(box: Box) -> None:
    """Called once everything has settled, so that what passes within one instant is no alarm (§7.3)."""
    alarms = box.state.alarms
    if not box.unreviewed and not box.notices:
        return
    names, box.unreviewed = box.unreviewed, {}
    if not box.layout.posts.keys().isdisjoint(names):
        # Which end of a line tells of its failure depends on who controls the two posts.
        names |= {line: None for line, block in box.state.blocks.items() if block.faulty}
    known = set(map(_SUBJECT, alarms.alarms.values()))
    known.update(key.partition(" ")[0] for key in box.state.awaited_alarms)
    for name in names:
        if name in known or [cause for cause in causes(box, name) if cause.words]:
            _review(box, name)
    notices, box.notices = box.notices, []
    for notice in notices:
        if not _is_explained(box, notice) and not power.is_dead(box, notice.subject):
            _begin(box, notice.subject, notice.code, notice.kind, notice.words)
            _review(box, notice.subject)


def _key(subject: str, code: str) -> str:
    return f"{subject} {code}"


def _review(box: Box, name: str) -> None:
    alarms = box.state.alarms
    lasting = set()
    can_tell = name in box.layout.posts or not power.is_dead(box, name)
    for cause in causes(box, name):
        lasting.add(_key(name, cause.code))
        if cause.words is not None and can_tell and _has_lasted(box, _key(name, cause.code), cause.after):
            _begin(box, name, cause.code, cause.kind, cause.words)
    for key in [
        key for key in box.state.awaited_alarms if key.partition(" ")[0] == name and key not in lasting
    ]:
        del box.state.awaited_alarms[key]
        box.state.timers.cancel((Timer.ALARM, key))
    for key in [key for key, each in alarms.alarms.items() if each.subject == name and key not in lasting]:
        if ended := alarms.end(key):
            box.record(EventKind.ALARM, name, Message("alarm ended: {words}", words=ended.words))


def _has_lasted(box: Box, key: str, seconds: int) -> bool:
    state = box.state
    if seconds and key not in state.awaited_alarms:
        state.awaited_alarms[key] = state.now + milliseconds(seconds)
        box.start_timer(Timer.ALARM, key, seconds)
    return not seconds or state.now >= state.awaited_alarms[key]


def _begin(box: Box, subject: str, code: str, kind: AlarmKind, words: Message) -> None:
    if subject in box.layout.posts and box.layout.is_area and code != "control":
        words = Message("{subject}: {action}", subject=box.label(subject), action=words)
    if box.state.alarms.begin(_key(subject, code), kind, subject, words, box.state.now):
        box.record(EventKind.ALARM, subject, Message("alarm: {words}", words=words))
        box.unreported[subject] = None


def _is_explained(box: Box, notice: Notice) -> bool:
    """One alarm for one cause: a failed point speaks for the signal that it has put back."""
    return any(
        each.kind is AlarmKind.OBJECT and each.lasting and each.subject in notice.depends_on
        for each in box.state.alarms.alarms.values()
    )


def own_alarms(box: Box) -> tuple[Alarm, ...]:
    """§7.9-10: one list for all the posts that this seat controls, and none of the others."""

    def is_own(alarm: Alarm) -> bool:
        if alarm.key != _key(alarm.subject, CONTROL_TAKEN):
            return control.is_ours(box, alarm.subject)
        return box.seat is None or box.seat == box.state.seats[alarm.subject].taken_from

    return tuple(filter(is_own, box.state.alarms.alarms.values()))
