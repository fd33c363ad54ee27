"""Records twelve hours of the control area under ANP, and times seeks in the replay's window."""

import random
import statistics
import tempfile
from pathlib import Path
from time import perf_counter

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.display import application
from nastawnia.app.replay.player import Player
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.stations.finder import load

qt = application(on_screen=False)
from nastawnia.app.replay.window import ReplayWindow  # noqa: E402 - Qt must be running first

with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "shift.sqlite"
    desk = Desk(*load("dolina")[:2], VirtualClock(), path)
    desk.seat.send(Submit("ANP"))
    began = perf_counter()
    for _ in range(12 * 60):
        desk.advance(60_000)
    desk.close()
    simulating = perf_counter() - began

    recording = Recording(path)
    (shift,) = recording.shifts()
    window = ReplayWindow(Player(recording, shift), VirtualClock())
    window.resize(1920, 1080)
    window.show()
    seeks = []
    for time in random.Random(1).sample(range(shift.begins, shift.ends), 200):
        began = perf_counter()
        window.seek(time)
        window.repaint()
        seeks.append(perf_counter() - began)
        qt.processEvents()
    window.close()
    print(f"recording: {path.stat().st_size / 2**20:.1f} MB, simulated in {simulating:.1f} s")
    print(
        f"seek and repaint: median {statistics.median(seeks) * 1000:.0f} ms, worst {max(seeks) * 1000:.0f} ms"
    )
    print(f"worst seek / simulating the shift: {max(seeks) / simulating:.3f}")
