"""A class in this process, on a virtual clock, whose seats speak the documented protocol."""

import json
from itertools import count

from nastawnia.app.classroom import folder, hosting, protocol, requests
from nastawnia.app.classroom.door import Codes
from nastawnia.app.classroom.host import Host
from nastawnia.app.classroom.protocol import Form
from nastawnia.app.desk import VirtualClock
from nastawnia.interlocking.statuses import Update
from nastawnia.simulation.codec import wire_converter
from nastawnia.stations.timetable_file import read_timetable
from nastawnia.symbology.paints import SYMBOL
from nastawnia.symbology.screen import Screen
from nastawnia.training.exercises import sitting
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
from shelf import loaded

CODES = Codes("pupil", "teacher")
HERE = "127.0.0.1"


class Pupil:
    def __init__(self, lesson, name, code, **hello):
        self.lesson, self.heard, self.turned_away = lesson, [], None
        self.screen, self.alarms = Screen(lesson.host.common.shift.station.layout), ()
        self._ids = count(1)
        text = json.dumps({"type": "hello", "protocol": 1, "code": code, "name": name, **hello})
        self.member = lesson.host.admit(protocol.read(text), HERE, self)

    def send(self, text):
        self.heard.append(data := json.loads(text))
        if data["type"] == "update":
            update = wire_converter().structure(data, Update)
            self.screen.receive(update, self.lesson.clock())
            self.alarms = self.alarms if update.alarms is None else update.alarms

    def turn_away(self, error):
        self.turned_away = error.why

    def last(self, kind):
        return next(each for each in reversed(self.heard) if each["type"] == kind)

    def ask(self, kind, **fields):
        """Why it is refused; empty if it is not."""
        text = json.dumps({"type": kind, "id": next(self._ids), **fields})
        requests.answer(self.lesson.host, self.member, protocol.read(text))
        return "; ".join(each["text"] for each in self.last("reply")["causes"])

    def tries(self, text):
        return self.ask("directive" if text.startswith("!") else "command", text=text)

    def does(self, *texts):
        for text in texts:
            assert (text, self.tries(text)) == (text, "")

    def look(self, name, piece=SYMBOL):
        return str(self.screen.paints(name)[piece].look)

    def calls(self):
        log = self.member.room.duty.office.log
        return [each.text for each in log if each.seat == self.member.name and not each.ours]


class Lesson:
    def __init__(self, place):
        self.folder, self.clock = place, VirtualClock()
        self.clock.now = 100_000
        self.host = Host(place, self.clock)
        self.monitor = self.host.common.shift.watch()

    @classmethod
    def shared(cls, station="dolina", timetable=None, **options):
        plan, own_trains, _warnings = loaded(str(station))
        trains = read_timetable(timetable, plan) if timetable else own_trains
        return cls(
            folder.create(hosting.free_shift(plan, trains, **options), folder.Plan(Form.SHARED, CODES))
        )

    @classmethod
    def private(cls, exercise):
        shift = sitting.begin(read_exercise(find_exercise(exercise)), signed=False)
        return cls(folder.create(shift, folder.Plan(Form.PRIVATE, CODES)))

    def trainee(self, name, *posts, **hello):
        pupil = Pupil(self, name, CODES.trainee, **hello)
        for post in posts:
            pupil.does(f"{post} ZPO")
            self.wait(2)
        return pupil

    def instructor(self, **hello):
        return Pupil(self, "Prowadząca", CODES.instructor, **hello)

    def wait(self, seconds):
        for _ in range(round(seconds * 2)):
            self.clock.now += 500
            self.host.tick()

    def until(self, holds, seconds):
        for _ in range(seconds * 2):
            if holds():
                return
            self.wait(0.5)
        raise AssertionError(f"not within {seconds} s")

    def findings(self):
        return {each.name: [mark.rule for mark in each.findings] for each in self.host.take_roll().trainees}
