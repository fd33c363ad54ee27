"""What is owed: it is settled by whatever achieves it, and becomes a finding when its time runs out."""

from collections.abc import Callable

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.interlocking.statuses import BlockStage
from nastawnia.training import hazards, working
from nastawnia.training.duty import Duty
from nastawnia.training.marking import records
from nastawnia.training.office import Owed
from nastawnia.training.rulebook.terms import Rule

_UNWORKED = (BlockStage.SET, BlockStage.SIGNALLED, BlockStage.DEPARTED)
_TOLD_TO_NEIGHBOUR = (
    Rule.REQUEST_UNANSWERED,
    Rule.RECALL_UNANSWERED,
    Rule.DEPARTURE_UNREPORTED,
    Rule.ANNOUNCING_MISSING,
    Rule.NO_TAIL_IGNORED,
    Rule.SHUNT_NOT_ENDED,
    Rule.WARNING_UNTOLD,
    Rule.CROSSING_UNTOLD,
)


def _is_blocked(duty: Duty, place: str) -> bool:
    return any(duty.state.sections[each].closed for each in duty.geography.sections(place))


def _is_guarded(duty: Duty, owed: Owed) -> bool:
    place, state = owed.place, duty.state
    exits = {route.start for route in duty.shift.station.routes if route.line == place}
    block = state.blocks.get(place)
    return (
        any(name in duty.office.plates for name in (place, *duty.geography.sections(place), *exits))
        or _is_blocked(duty, place)
        or (block is not None and block.stopped)
        or (bool(exits) and all(state.signals[name].stopped for name in exits))
    )


def _is_closed(duty: Duty, owed: Owed) -> bool:
    return not working.hazards_at(duty, owed.place) or working.is_closed(duty, owed.place)


def _block_is_worked(duty: Duty, owed: Owed) -> bool:
    """Once the train has arrived it is too late, and the finding stands."""
    block = duty.state.blocks[owed.place]
    return block.faulty or block.direction is not Direction.OUT or block.stage not in _UNWORKED


def _is_announced(duty: Duty, owed: Owed) -> bool:
    return working.by_word(duty, owed.place) or not working.calls_for_announcing(duty, owed.place)


def _is_covered(duty: Duty, owed: Owed) -> bool:
    signal, line = owed.place, duty.layout.line_behind.get(owed.place, "")
    is_told = not duty.has_telephone(line) or signal in duty.lines[line].void_signals
    return signal not in duty.world.stuck_aspects or (signal in duty.world.boards and is_told)


def _is_stopped(duty: Duty, owed: Owed) -> bool:
    train = duty.train(owed.train)
    return train is not None and train.must_stand


_DONE: dict[Rule, Callable[[Duty, Owed], bool]] = {
    Rule.NO_GUARDS: _is_guarded,
    Rule.NOT_CLOSED: _is_closed,
    Rule.BLOCK_NOT_WORKED: _block_is_worked,
    Rule.ANNOUNCING_MISSING: _is_announced,
    Rule.STUCK_SIGNAL: _is_covered,
    Rule.TRAIN_NOT_STOPPED: _is_stopped,
    Rule.REGISTER: records.has_register,
    Rule.REGISTER_ACROSS: records.has_across,
    Rule.FAULT_UNBOOKED: records.has_fault,
    Rule.SPECIAL_UNBOOKED: records.has_special,
    Rule.SZ_UNBOOKED: records.has_special,
    Rule.WARNING_UNBOOKED: records.has_warning,
}


def review(duty: Duty) -> None:
    for line, state in duty.lines.items():
        # A guard has to stay for as long as its cause.
        if (state.announcing or state.closed) and not state.unguarded:
            duty.owe(Rule.NO_GUARDS, "report", line)
    for owed in list(duty.office.owed):
        is_done = owed.rule in _DONE and _DONE[owed.rule](duty, owed)
        if is_done or duty.is_due(owed.due):
            duty.office.owed.remove(owed)
            if not is_done:
                _charge(duty, owed)


def _has_nobody_to_tell(duty: Duty, owed: Owed) -> bool:
    lines = hazards.lines_of(duty, owed.place) if owed.rule in _TOLD_TO_NEIGHBOUR else []
    return bool(lines) and all(map(duty.is_mute, lines))


def _charge(duty: Duty, owed: Owed) -> None:
    if _has_nobody_to_tell(duty, owed):
        return
    with duty.at_seat(owed.seat or duty.acting):
        duty.find(owed.rule, owed.place, owed.train, since=owed.since)
    if owed.rule is Rule.NO_GUARDS and owed.place in duty.lines:
        duty.lines[owed.place].unguarded = True


def close(duty: Duty, *, grace: int = 0) -> None:
    """At the end of an exercise, what is still owed has been left undone."""
    for owed in duty.office.owed:
        if duty.now - owed.since >= grace and owed.rule is not Rule.KEEPERS_UNCANCELLED:
            _charge(duty, owed)
