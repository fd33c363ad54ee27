"""The only way in for commands. It enforces the two phases of special ones (Ie-104 §11.13-17)."""

from attrs import frozen

from nastawnia.interlocking.alarms import watch
from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.commands.execution import carry_out, check_access
from nastawnia.interlocking.commands.parser import Command, ElementCommand, parse
from nastawnia.interlocking.events import Event, EventKind
from nastawnia.interlocking.statuses import PendingCommand
from nastawnia.interlocking.substitute import Analysis
from nastawnia.language import Message

CONFIRMABLE_AFTER = 5_000
LAPSES_AFTER = 60_000


@frozen
class Submit:
    text: str


@frozen
class Confirm:
    pass


@frozen
class Withdraw:
    pass


@frozen
class Acknowledge:
    key: str
    serial: int


@frozen
class ClearAlarms:
    """Removes those that have ended and are acknowledged."""


Request = Submit | Confirm | Withdraw | Acknowledge | ClearAlarms


@frozen
class Reply:
    text: str
    causes: tuple[Message, ...] = ()

    @property
    def accepted(self) -> bool:
        return not self.causes

    @property
    def words(self) -> Message:
        if self.accepted:
            return Message("{command}: accepted", command=self.text)
        return Message("{command}: refused, because {causes}", command=self.text, causes=self.causes)


class CommandEntry:
    """Its times are wall-clock milliseconds, given by the caller, whatever the simulation's speed."""

    def __init__(self, box: Box) -> None:
        self._box = box
        self._initiated: ElementCommand | None = None
        self._initiated_at = 0

    def handle(self, request: Request, wall: int) -> Reply:
        self._lapse(wall)
        if isinstance(request, Submit):
            return self._submit(request.text, wall)
        if isinstance(request, Confirm):
            return self._confirm(wall)
        # Among several seats, each deals with its own alarms.
        own = None if self._box.seat is None else [each.key for each in watch.own_alarms(self._box)]
        if isinstance(request, Acknowledge):
            if own is None or request.key in own:
                self._box.acknowledge(request.key, request.serial)
        elif isinstance(request, ClearAlarms):
            self._box.state.alarms.remove_finished(own)
        else:
            self._initiated = None
        return Reply("")

    @property
    def is_waiting(self) -> bool:
        return self._initiated is not None

    def pending(self, wall: int) -> PendingCommand | None:
        self._lapse(wall)
        if (command := self._initiated) is None:
            return None
        analysis = self._analysis(command)
        subject = self._box.label(command.address)
        return PendingCommand(
            text=command.text,
            words=Message("{subject}: {action}", subject=subject, action=Message(command.type.words)),
            marks=tuple(dict.fromkeys(command.type.marks(self._box, command.address))),
            details=analysis.details,
            obstacles=analysis.obstacles,
            confirmable_in=max(0, self._initiated_at + CONFIRMABLE_AFTER - wall),
            lapses_in=self._initiated_at + LAPSES_AFTER - wall,
        )

    def _lapse(self, wall: int) -> None:
        if wall - self._initiated_at >= LAPSES_AFTER:
            self._initiated = None

    def _analysis(self, command: ElementCommand) -> Analysis:
        return command.type.analyse(self._box, command.address) if command.type.analyse else Analysis()

    def _submit(self, text: str, wall: int) -> Reply:
        text = " ".join(text.split())
        if self._initiated is not None:
            return Reply(text, (Message("a special command awaits confirmation"),))
        try:
            command = parse(self._box.station, text)
            check_access(self._box, command)
        except RefusalError as refusal:
            return Reply(text, refusal.causes)
        if isinstance(command, ElementCommand) and command.type.special:
            # §11.15: the traffic situation never bars the first phase.
            self._initiated, self._initiated_at = command, wall
            return Reply(command.text)
        return self._execute(command, EventKind.COMMAND)

    def _confirm(self, wall: int) -> Reply:
        if (command := self._initiated) is None:
            return Reply("", (Message("no special command awaits confirmation"),))
        if wall - self._initiated_at < CONFIRMABLE_AFTER:
            return Reply(command.text, (Message("it cannot be confirmed within its first 5 seconds"),))
        analysis = self._analysis(command)
        reply = self._execute(command, EventKind.SPECIAL)
        if reply.accepted:
            self._initiated = None
            if findings := (*analysis.details, *analysis.obstacles):
                words = Message("{command}: {findings}", command=command.text, findings=findings)
                self._box.record(EventKind.SPECIAL, command.address, words)
        return reply

    def _execute(self, command: Command, kind: EventKind) -> Reply:
        box = self._box
        first_effect = len(box.events)
        reply = Reply(command.text)
        try:
            carry_out(box, command)
        except RefusalError as refusal:
            reply, kind = Reply(command.text, refusal.causes), EventKind.REFUSED
        words = self._count(command) if kind is EventKind.SPECIAL else reply.words
        if box.seat:
            words = Message("{seat}: {words}", seat=box.seat, words=words)
        # Ie-104 §13.4: the command goes on record before its effects.
        box.events.insert(first_effect, Event(box.state.now, kind, command.address, words))
        return reply

    def _count(self, command: Command) -> Message:
        assert isinstance(command, ElementCommand)
        post, code = self._box.layout.post_of(command.address).name, command.type.code
        counters = self._box.state.posts[post].counters
        counters[code] = counters.get(code, 0) + 1
        self._box.changed(post)
        return Message(
            "{command}: accepted; counter {code}: {count}",
            command=command.text,
            code=code,
            count=counters[code],
        )
