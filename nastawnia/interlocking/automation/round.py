"""One round of ANP's work, and what the trains are found to need in it."""

from collections import defaultdict
from functools import cached_property

from attrs import define, field

from nastawnia.interlocking.automation import throat
from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.commands.execution import carry_out
from nastawnia.interlocking.commands.parser import Command, parse
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.state import Description
from nastawnia.language import Message


@define
class Round:
    box: Box
    trains: list[Description]
    """Those that ANP works."""
    lines: dict[str, int] = field(factory=dict)
    """The lines that trains wait to leave by, and when the first of them is due."""
    keys: set[str] = field(factory=set)
    again: list[int] = field(factory=list)
    """When the timetable makes another round worthwhile."""
    watched: set[str] | None = None
    """All that has been looked at for the train in hand; None if that cannot be told."""
    _in_throats: dict[str, list[throat.Passing]] = field(factory=dict)

    def watch(self, *names: str) -> None:
        if self.watched is not None:
            self.watched.update(names)

    @cached_property
    def _trains_at(self) -> dict[str, list[Description]]:
        by_post = defaultdict(list)
        for each in self.trains:
            by_post[self.box.layout.post_of(each.steps[-1].section).name].append(each)
        return by_post

    def in_throat(self, post: str) -> list[throat.Passing]:
        if post not in self._in_throats:
            self._in_throats[post] = throat.those_passing(self.box, self._trains_at[post])
        return self._in_throats[post]

    def give(self, command: Command | str) -> bool:
        """A refusal is no event: ANP simply tries again when something has changed."""
        box = self.box
        command = parse(box.station, command) if isinstance(command, str) else command
        first_effect = len(box.events)
        try:
            carry_out(box, command)
        except RefusalError:
            return False
        self._in_throats.clear()
        words = Message("ANP: {command}", command=command.text)
        box.events.insert(first_effect, Event(box.state.now, EventKind.AUTOMATION, command.address, words))
        return True
