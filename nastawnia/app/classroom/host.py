"""Runs a class: who has joined, their rooms and the clock. It knows nothing of sockets."""

import secrets
from hmac import compare_digest
from importlib.metadata import version
from itertools import count

from nastawnia.app import saved_shift
from nastawnia.app.classroom import protocol, roll
from nastawnia.app.classroom.door import Door
from nastawnia.app.classroom.folder import ClassFolder
from nastawnia.app.classroom.member import Member, Wire
from nastawnia.app.classroom.protocol import Form, Hello, TurnedAwayError, Welcome, Why, pack, to_seat
from nastawnia.app.classroom.room import Room
from nastawnia.app.desk import Desk, SeatRole
from nastawnia.app.link import Clock
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.table import DUTY_CODE
from nastawnia.interlocking.core import HEARTBEAT_INTERVAL
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.station import Station
from nastawnia.language import N_, Message, _, fold
from nastawnia.simulation import inputs
from nastawnia.stations.problems import BadFileError
from nastawnia.training.staff import staff_of


class Host:
    def __init__(self, folder: ClassFolder, clock: Clock) -> None:
        """It goes on from whatever the folder holds. Raises BadFileError and RecorderError."""
        self.folder, self.plan, self.clock = folder, folder.read(), clock
        self.members: dict[str, Member] = {}
        """Those who are connected."""
        self._door = Door(self.plan.codes)
        self._beat, self._roll = -1, ""
        self._failure: Message | None = None
        self._station: Station | None = None
        self._trainees: dict[str, tuple[object, roll.Trainee]] = {}
        is_shared = self.plan.form is Form.SHARED
        self.common = self._open(0 if is_shared else None)
        """The shared railway. Beside private copies it stands still, for an instructor who watches none."""
        self.rooms = {
            name: self.common if is_shared else self._open(number, name)
            for number, name in enumerate(self.plan.trainees, start=1)
        }

    @property
    def _running(self) -> list[Room]:
        return [self.common] if self.plan.form is Form.SHARED else list(self.rooms.values())

    def _open(self, number: int | None, trainee: str = "") -> Room:
        file = None if number is None else self.folder.shift(number)
        is_resumed = file is not None and file.exists()
        saved = saved_shift.resume(file if file and is_resumed else self.folder.start, self._station)
        self._station = saved.shift.station
        if sitting := saved.shift.staff and staff_of(saved.shift).office.sitting:
            sitting.trainee = trainee
        record = None if number is None else self.folder.recording(number)
        desk = Desk(
            saved.shift.station,
            None,
            self.clock,
            record,
            resumed=saved if is_resumed else None,
            begun=saved.shift,
            is_hosted=True,
        )
        room = Room(desk, self.clock, file)
        if not is_resumed:
            room.shift.record(EventKind.DUTY, Message("duty begins at {name}", name=room.shift.station.name))
        if trainee and not is_resumed and not desk.staff.office.must_sign:
            room.request(trainee, Submit(f"{DUTY_CODE} {trainee}"))
        return room

    def admit(self, hello: Hello, address: str, wire: Wire) -> Member:
        """Raises TurnedAwayError."""
        role = self._door.role_of(hello.code, address, self.clock())
        name = self._name_for(hello, role)
        if old := self.members.get(name):
            self.lose(old)
            old.wire.turn_away(TurnedAwayError(Why.REPLACED, Message("this seat has been joined again")))
        if role is SeatRole.TRAINEE and name not in self.rooms:
            self._enrol(name)
        room = self.rooms.get(name, self.common)
        member = self.members[name] = Member(name, role, room, wire, secrets.token_urlsafe(16), hello.mirror)
        source, day = room.shift.station.source, room.desk.day.isoformat()
        wire.send(
            to_seat(
                "welcome",
                Welcome(
                    protocol.VERSION,
                    version("nastawnia"),
                    name,
                    role,
                    self.plan.form,
                    member.ticket,
                    source,
                    day,
                ),
            )
        )
        wire.send(self._clock_message())
        member.show_room(room)
        self._record(member, Message("{name} has joined the class", name=name))
        self.tell(room, member)
        self._roll = ""
        return member

    def _name_for(self, hello: Hello, role: SeatRole) -> str:
        known = {fold(each): each for each in (*self.rooms, *self.members)}
        title = _("Trainee") if role is SeatRole.TRAINEE else _("Instructor")
        spare = (each for each in (f"{title} {number}" for number in count(1)) if fold(each) not in known)
        name = " ".join(hello.name.split()) or next(spare)
        if len(name) > protocol.LONGEST_NAME or not name.isprintable() or not name[0].isalnum():
            words = Message(
                "a name begins with a letter or a digit, and has at most {limit} characters",
                limit=protocol.LONGEST_NAME,
            )
            raise TurnedAwayError(Why.NAME, words)
        name = known.get(fold(name), name)
        old = self.members.get(name)
        is_taken = old is not None and (
            old.role is not role or not compare_digest(old.ticket.encode(), hello.ticket.encode())
        )
        if is_taken or (role is SeatRole.INSTRUCTOR and name in self.rooms):
            raise TurnedAwayError(
                Why.NAME, Message("somebody called {name} is in the class already", name=name)
            )
        return name

    def _enrol(self, name: str) -> None:
        if len(self.rooms) >= protocol.MOST_SEATS:
            raise TurnedAwayError(
                Why.FULL, Message("a class has at most {limit} trainees", limit=protocol.MOST_SEATS)
            )
        try:
            is_shared = self.plan.form is Form.SHARED
            self.rooms[name] = self.common if is_shared else self._open(len(self.rooms) + 1, name)
        except (BadFileError, RecorderError) as error:
            raise TurnedAwayError(
                Why.FULL, Message("the host cannot open another copy: {cause}", cause=error)
            ) from None
        self.plan.trainees.append(name)
        self._save_plan()

    def lose(self, member: Member, *, has_left: bool = False) -> None:
        """Only one who has left on purpose gives up their posts."""
        if self.members.get(member.name) is not member:
            return
        del self.members[member.name]
        room = member.room
        if self.works_in(member):
            room.lose(member.name)
        words = N_("{name} has left the class") if has_left else N_("the link to {name} is lost")
        self._record(member, Message(words, name=member.name))
        if has_left and room.duty.state.seats:
            room.perform("", inputs.Leave(member.name))

    def works_in(self, member: Member) -> bool:
        """As opposed to watching a private copy."""
        return member.role is SeatRole.TRAINEE or self.plan.form is Form.SHARED

    def _record(self, member: Member, words: Message) -> None:
        if self.works_in(member):
            member.room.shift.record(EventKind.DUTY, words)

    def set_clock(self, *, paused: bool, speed: int) -> None:
        self.plan.paused, self.plan.speed = paused, speed
        self._save_plan()
        for member in self.members.values():
            member.wire.send(self._clock_message())

    def _clock_message(self) -> str:
        return pack("clock", {"paused": self.plan.paused, "speed": self.plan.speed})

    def tick(self) -> None:
        beat, last = self.clock() // HEARTBEAT_INTERVAL, self._beat
        self._beat, incidents = beat, len(self.common.shift.world.incidents)
        for room in self._running:
            room.desk.paused, room.desk.speed = self.plan.paused or room.is_over, self.plan.speed
            room.desk.tick()
        instructors = [each for each in self.members.values() if each.role is SeatRole.INSTRUCTOR]
        # With no instructor there, nobody could start the clock again.
        if len(self.common.shift.world.incidents) > incidents and instructors:
            self.set_clock(paused=True, speed=self.plan.speed)
        for room in dict.fromkeys((self.common, *self._running)):
            self.tell(room, mirrors=beat != last)
        if beat != last and instructors:
            self.call_roll()
        # One at a time, so that no tick is long.
        if due := next((each for each in self._running if each.is_due_to_be_saved), None):
            due.save()

    def tell(self, room: Room, asker: Member | None = None, *, mirrors: bool = False) -> None:
        """The statuses go first, since they are what is waited for."""
        members = [each for each in self.members.values() if each.room is room]
        news, wall = room.take_news(), self.clock()
        for member in members:
            member.tell(news, wall, at_once=member is asker)
        if (
            mirrors
            or (asker and asker.has_mirror)
            or any(each.kind is EventKind.INCIDENT for each in news.events)
        ):
            mirrored = [each for each in members if each.has_mirror]
            patches = room.take_patches({each.role for each in mirrored})
            for member in mirrored:
                member.tell_findings()
                if member.role in patches:
                    member.wire.send(patches[member.role])
        # After the mirror, which explains an accident.
        for member in members if news.events else ():
            member.tell_events(news)

    def take_roll(self) -> roll.Roll:
        troubles = (self._failure, *(each for room in self._running for each in room.troubles))
        trainees = tuple(map(self._trainee, self.rooms))
        return roll.Roll(trainees, roll.posts_of(self.common.desk.staff), tuple(filter(None, troubles)))

    def _trainee(self, name: str) -> roll.Trainee:
        """Wording every finding twice a second would hold the statuses up."""
        staff, is_here = self.rooms[name].desk.staff, name in self.members
        sitting = staff.office.sitting
        key = (
            len(staff.office.findings),
            sitting and (len(sitting.goals), sitting.ended),
            roll.posts_of(staff),
            is_here,
        )
        if name not in self._trainees or self._trainees[name][0] != key:
            self._trainees[name] = key, roll.trainee_of(staff, name, connected=is_here)
        return self._trainees[name][1]

    def call_roll(self) -> None:
        if (message := to_seat("class", self.take_roll())) != self._roll:
            self._roll = message
            for member in self.members.values():
                if member.role is SeatRole.INSTRUCTOR:
                    member.wire.send(message)

    def _save_plan(self) -> None:
        try:
            self.folder.write(self.plan)
            self._failure = None
        except OSError as error:
            self._failure = Message("the class cannot be saved: {cause}", cause=error.strerror)

    def close(self) -> list[Message]:
        """Returns what could not be saved."""
        for member in list(self.members.values()):
            self.lose(member)
            member.wire.turn_away(TurnedAwayError(Why.ENDED, Message("the host has ended the class")))
        for room in self._running:
            room.save()
        called = self.take_roll()
        for room in self._running:
            room.desk.close()
        try:
            roll.write_marks(called.trainees, self.folder.marks)
        except RecorderError as error:
            return [*called.troubles, Message("{name}", name=error)]
        return list(called.troubles)
