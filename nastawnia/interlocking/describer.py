"""Moves train numbers along with the occupancy of the sections (Ie-104 §8.26)."""

from collections.abc import Iterator, Sequence

from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.layout.elements import LEGS, Facing, Line, Position
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.routes.model import Role
from nastawnia.interlocking.state import Description
from nastawnia.interlocking.statuses import Occupancy, TrainNumber
from nastawnia.interlocking.timetable import NUMBER_LENGTH
from nastawnia.language import Message

_SIGNALLED, _FREE, _AGAINST_SIGNAL = range(3)


def place(box: Box, number: str, steps: Sequence[Step], replaces: Sequence[str] = ()) -> Description:
    """Put a number on these tracks, in place of any others that were its train's."""
    state = box.state
    old = [state.trains[each] for each in dict.fromkeys((number, *replaces)) if each in state.trains]
    places = {
        step.section: state.descriptions[step.section].index(each.number)
        for each in reversed(old)
        for step in each.steps
    }
    for each in old:
        _remove(box, each)
    plan = state.automation.plans.get(number)
    note = next((each.note for each in old if each.note), plan.service.note if plan else "")
    description = state.trains[number] = Description(number, [], note=note)
    for step in steps:
        _extend(box, description, step, places.get(step.section))
    if not old and len(steps) == 1 and isinstance(box.layout.elements[steps[0].origin.element], Line):
        # The neighbour reports a train as it leaves.
        description.entered_at = state.now
    return description


def follow_detection(box: Box, section: str) -> None:
    here = on_section(box, section)
    if box.occupancy(section) is Occupancy.CLEAR:
        for description in here:
            if not description.awaited and not description.stranded:
                _leave(box, description, section)
    elif box.occupancy(section) is Occupancy.OCCUPIED:
        announced = any(not each.awaited and not each.stranded for each in here)
        if not announced and not _step_into(box, section):
            for description in here:
                description.awaited = description.stranded = False


def on_section(box: Box, section: str) -> list[Description]:
    return [box.state.trains[number] for number in box.state.descriptions.get(section, ())]


def is_foremost(box: Box, description: Description, step: Step) -> bool:
    """Whether no other train stands before it on this step's section."""
    if step.section not in box.state.descriptions:
        return True
    trains = [each for each in on_section(box, step.section) if not each.awaited and not each.stranded]
    return not trains or trains[-1 if box.layout.heading(step) is Facing.RIGHT else 0] is description


def numbers_in(box: Box, section: str) -> tuple[TrainNumber, ...]:
    """From left to right. A number shows once: on the foremost plain section that its train stands on."""
    if section not in box.state.descriptions:
        return ()
    return tuple(
        TrainNumber(each.number, each.awaited, each.stranded, each.note)
        for each in on_section(box, section)
        if _shown_on(box, each) == section
    )


def numbers_on_line(box: Box, line: str) -> tuple[str, ...]:
    """Nearest first."""
    approach = box.layout.approaches[line]
    rightwards = box.layout.heading(approach.steps[-1]) is Facing.RIGHT
    sections = (numbers_in(box, section) for section in reversed(approach.sections))
    return tuple(each.text for numbers in sections for each in (numbers[::-1] if rightwards else numbers))


def lie(box: Box, point: str) -> Position:
    return box.state.points[point].ordered


def _shown_on(box: Box, description: Description) -> str | None:
    return next(
        (step.section for step in reversed(description.steps) if box.layout.is_plain(step.section)), None
    )


def _way_out(box: Box, head: Step) -> list[Step]:
    """To the first step of the next section, or as far as the track goes."""
    way = []
    for step in box.layout.walk(head, lambda name: lie(box, name)):
        way.append(step)
        if step.section != head.section:
            break
    return way


def _ends(box: Box, description: Description) -> Iterator[tuple[bool, list[Step]]]:
    """The ways out at the front, and then at the rear."""
    yield False, _way_out(box, description.steps[-1])
    yield True, _way_out(box, box.layout.reversed(description.steps[0]))


def _likelihood(box: Box, way: list[Step]) -> int | None:
    """How well the signals and points explain that a train took this way; None if they rule it out."""
    last, entering = way[-2:]
    routes = [box.route_of(holder) for holder, _ in box.holders(entering.section, Role.PATH)]
    if routes:
        return _SIGNALLED if any(entering in route.steps for route in routes) else None
    name = last.target.element
    at_stop = name in box.state.signals and box.layout.faces(last) and box.state.signals[name].shown.is_stop
    legs = (step.target for step in _way_out(box, entering) if step.section == entering.section)
    against = any(end in LEGS and lie(box, point) != end for point, end in legs)
    return _AGAINST_SIGNAL if against or (at_stop and not box.in_area(name)) else _FREE


def _step_into(box: Box, section: str) -> bool:
    found: list[tuple[int, bool, int, Description, Step]] = []
    for neighbour in box.layout.adjoining(section):
        for description in on_section(box, neighbour):
            for backwards, way in _ends(box, description):
                if way[-1].section != section or len(way) < 2 or not is_foremost(box, description, way[0]):
                    continue
                likelihood = _likelihood(box, way)
                live = not description.awaited and not description.stranded
                if live and likelihood is not None and not (backwards and likelihood == _AGAINST_SIGNAL):
                    found.append((likelihood, backwards, len(found), description, way[-1]))
    if found:
        _, backwards, _, description, step = min(found)
        if backwards:
            description.steps = [box.layout.reversed(each) for each in reversed(description.steps)]
        _extend(box, description, step)
        description.entered_at = box.state.now
        # Undetected track never reports that it has been left.
        while not box.layout.is_detected(description.steps[0].section):
            _drop(box, description, 0)
    return bool(found)


def _leave(box: Box, description: Description, section: str) -> None:
    steps = description.steps
    if len(steps) == 1:
        _vanish(box, description)
    elif steps[-1].section == section:
        _drop(box, description, -1)
        description.entered_at = None
    else:
        # Sections further back that still show occupied hold other vehicles, or have failed.
        while _drop(box, description, 0) != section:
            pass


def _vanish(box: Box, description: Description) -> None:
    """A train that enters an occupied, failed or undetected section shows only by leaving the one before."""
    for backwards, way in _ends(box, description):
        step = way[-1]
        if step.section == way[0].section:
            if isinstance(box.layout.reached(step), Line) and not backwards:
                _remove(box, description)
                return
            continue
        hidden = box.occupancy(step.section) is not Occupancy.CLEAR or not box.layout.is_detected(
            step.section
        )
        if hidden and (not backwards or _likelihood(box, way) in (_SIGNALLED, _FREE)):
            _drop(box, description, 0)
            _extend(box, description, step)
            return
    description.stranded = True


def _extend(box: Box, description: Description, step: Step, index: int | None = None) -> None:
    if all(step.section != earlier.section for earlier in description.steps):
        description.steps.append(step)
        description.entered_at = None
        numbers = box.state.descriptions.setdefault(step.section, [])
        from_behind = 0 if box.layout.heading(step) is Facing.RIGHT else len(numbers)
        numbers.insert(from_behind if index is None else index, description.number)
        box.changed(*(each.section for each in description.steps))


def _drop(box: Box, description: Description, index: int) -> str:
    section = description.steps.pop(index).section
    box.state.descriptions[section].remove(description.number)
    if not box.state.descriptions[section]:
        del box.state.descriptions[section]
    box.changed(section, *(each.section for each in description.steps))
    return section


def _remove(box: Box, description: Description) -> None:
    while description.steps:
        _drop(box, description, 0)
    del box.state.trains[description.number]


def enter_by_hand(box: Box, section: str, number: str) -> None:
    """A number that stands elsewhere moves here."""
    if len(number) > NUMBER_LENGTH or not number.isalnum():
        raise RefusalError(Message("a train number is up to {limit} digits and letters", limit=NUMBER_LENGTH))
    if not box.layout.is_plain(section):
        raise RefusalError(Message("section {name} has points, and so no display for a number", name=section))
    if any(each.text == number and not each.stranded for each in numbers_in(box, section)):
        raise RefusalError(
            Message("number {number} is on section {name} already", number=number, name=section)
        )
    step = box.layout.leave(*box.layout.sections[section][0].ends[0])
    if old := box.state.trains.get(number):
        step = (
            step
            if box.layout.heading(step) is box.layout.heading(old.steps[-1])
            else box.layout.reversed(step)
        )
    clear = box.layout.is_detected(section) and box.occupancy(section) is Occupancy.CLEAR
    description = place(box, number, [step])
    description.awaited, description.entered_at = clear, None


def _chosen(box: Box, section: str, number: str) -> Description:
    numbers = [each.text for each in numbers_in(box, section)]
    if number in numbers or (not number and len(numbers) == 1):
        return box.state.trains[number or numbers[0]]
    if not numbers:
        raise RefusalError(Message("section {name} shows no train number", name=section))
    raise RefusalError(
        Message("name one of the numbers on section {name}: {numbers}", name=section, numbers=tuple(numbers))
    )


def delete_by_hand(box: Box, section: str, number: str) -> None:
    _remove(box, _chosen(box, section, number))


def annotate(box: Box, section: str, words: str) -> None:
    """The text may begin with the number that it is for. No text removes the note."""
    first, _, rest = words.partition(" ")
    named = first in box.state.descriptions.get(section, ())
    _chosen(box, section, first if named else "").note = rest if named else words
    box.changed(section)
