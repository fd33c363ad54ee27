"""The bundled stations with their timetables. Neither changes, so each is read once."""

from functools import cache

from nastawnia.app.script.window_operator import WindowOperator
from nastawnia.stations.finder import load
from person import Person
from rig import Rig

loaded = cache(load)


def person_on_duty(name, folder, qtbot):
    station, timetable, _warnings = loaded(name)
    rig = Rig(station, folder, timetable, WindowOperator)
    qtbot.addWidget(rig.operator.window)
    return Person(rig, qtbot)
