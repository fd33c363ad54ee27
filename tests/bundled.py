"""A person at a bundled station, with its timetable."""

from nastawnia.app.script.window_operator import WindowOperator
from person import Person
from rig import Rig
from shelf import loaded


def person_on_duty(name, qtbot):
    station, timetable, _warnings = loaded(name)
    rig = Rig(station, timetable, WindowOperator)
    qtbot.addWidget(rig.operator.window)
    return Person(rig, qtbot)
