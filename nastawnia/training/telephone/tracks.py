"""Which track of a line a message is about."""

from collections.abc import Iterator

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.language import Message, fold
from nastawnia.training import working
from nastawnia.training.duty import Duty, malformed
from nastawnia.training.rulebook.terms import Act, Suffix
from nastawnia.training.telephone.calls import Call
from nastawnia.training.words import is_named


def line_meant(duty: Duty, call: Call) -> str:
    """Raises ObjectionError if the message names other posts or tracks than the line's."""
    geography, values = duty.geography, call.values
    lines = geography.tracks[call.party.name]
    posts = duty.layout.post_of(lines[0]).title, geography.lines[lines[0]].neighbour
    if "from" in values and "to" in values:
        ends = values["from"], values["to"]
        if not any(all(map(is_named, ends, each)) for each in (posts, posts[::-1])):
            raise malformed(Message("this line runs between {posts}", posts=posts))
    if (
        "post" in values
        and "arrived" not in values
        and not any(is_named(values["post"], each) for each in posts)
    ):
        raise malformed(Message("this line runs between {posts}", posts=posts))
    if len(lines) == 1:
        return lines[0]
    if "track" in values:
        numbers = {fold(geography.number(each)): each for each in lines}
        if fold(values["track"]) not in numbers:
            raise malformed(Message("the tracks of this line are {numbers}", numbers=tuple(numbers)))
        return numbers[fold(values["track"])]
    if "track" in call.formula.pattern.slots and Act.ASK_SINGLE_LINE not in call.formula.acts:
        raise malformed(Message("on a double line, the track must be named"))
    return next(_likely(duty, call, lines), call.line or lines[0])


def _likely(duty: Duty, call: Call, lines: tuple[str, ...]) -> Iterator[str]:
    trains = [*filter(None, [call.values.get("arrived")]), *call.trains]
    yield from (line for train in trains for line in lines if working.movement_of(duty, line, train))
    if Act.ARRIVED in call.formula.acts:
        yield from (line for line in lines if (last := duty.lines[line].last) and last.train in trains)
    if Suffix.CLOSED_TRACK in call.suffixes:
        yield from (line for line in lines if duty.lines[line].closed)
    yield from (line for line in lines if duty.lines[line].two_way)
    if Act.ASK_SINGLE_LINE in call.formula.acts:
        yield from (line for line in lines if not duty.lines[line].closed)
    for run in filter(None, map(duty.run, trains)):
        yield from (line for line in lines if line in (run.service.destination, run.service.origin))
        yield from (line for line in lines if working.trip_of(duty, line, run))
        yield from (line for line in lines if duty.geography.normal(line) is Direction.OUT)
