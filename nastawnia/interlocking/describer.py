"""Moves train numbers along with the occupancy of the sections (Ie-104 §8.26)."""

from nastawnia.interlocking.box import Box
from nastawnia.interlocking.field import TrainReport
from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.state import Description
from nastawnia.interlocking.statuses import Occupancy


def receive(box: Box, report: TrainReport) -> None:
    _extend(box, Description(report.number, []), box.layout.leave(report.name, "end"))


def follow_detection(box: Box, section: str) -> None:
    if box.occupancy(section) is Occupancy.OCCUPIED:
        _step_into(box, section)
    elif box.occupancy(section) is Occupancy.CLEAR:
        for description in box.state.descriptions.pop(section, []):
            _leave(box, description, section)


def numbers_in(box: Box, section: str) -> tuple[str, ...]:
    """From left to right. A number shows once: on the foremost plain section that its train stands on."""
    numbers: list[str] = []
    for description in box.state.descriptions.get(section, ()):
        plain = [step for step in description.steps if box.layout.is_plain(step.section)]
        if plain and plain[-1].section == section:
            came, went = (
                box.layout.elements[port.element].at for port in (plain[-1].origin, plain[-1].target)
            )
            numbers.insert(0 if came < went else len(numbers), description.number)
    return tuple(numbers)


def _ahead(box: Box, head: Step) -> Step | None:
    steps = box.layout.walk(head, lambda name: box.state.points[name].ordered)
    return next((step for step in steps if step.section != head.section), None)


def _step_into(box: Box, section: str) -> None:
    for neighbour in box.layout.adjoining(section):
        for description in box.state.descriptions.get(neighbour, ()):
            ahead = _ahead(box, description.steps[-1])
            if ahead is not None and ahead.section == section:
                _extend(box, description, ahead)
                return


def _leave(box: Box, description: Description, section: str) -> None:
    steps = description.steps
    head = steps[-1]
    if head.section == section:
        steps.pop()
    else:
        # Sections further back that still show occupied have failed: the train has gone from them too.
        while (left := steps.pop(0).section) != section:
            box.state.descriptions[left].remove(description)
            box.changed(left)
    box.changed(*(step.section for step in steps))
    # A train that enters an occupied or failed section shows only by leaving the one before.
    ahead = None if steps else _ahead(box, head)
    if ahead is not None and box.occupancy(ahead.section) is not Occupancy.CLEAR:
        _extend(box, description, ahead)


def _extend(box: Box, description: Description, step: Step) -> None:
    if all(step.section != earlier.section for earlier in description.steps):
        description.steps.append(step)
        box.state.descriptions.setdefault(step.section, []).append(description)
        box.changed(*(each.section for each in description.steps))
