"""Redraws the README's picture."""

from pathlib import Path

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.display import application
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.timetable import Timetable
from nastawnia.stations.finder import load

# Seconds to wait, then the commands to give.
STEPS = [
    (10, ["G1 Pzk", "B N Pociąg"]),
    (380, ["G1 Ko", "T2 Pzk", "R F Pociąg"]),
    (120, ["G1 Pzk", "T1 Wbl", "B M Pociąg"]),
    (10, ["M T1 Pociąg"]),
    (60, []),
]

qt = application(on_screen=False)
qt.setStyle("Fusion")
station, timetable, _warnings = load("wierzbno")
start = (7 * 60 + 12) * 60_000
desk = Desk(
    station, Timetable(start, tuple(each for each in timetable.services if each.due > start)), VirtualClock()
)
window = Workstation(desk)
window.resize(1500, 800)
window.show()
for seconds, commands in STEPS:
    desk.advance(seconds * 1000)
    for command in commands:
        desk.seat.send(Submit(command))
    desk.advance(0)
window.refresh()
qt.processEvents()
window.grab().save(str(Path(__file__).with_name("workstation.png")))
