"""Opens a workstation on the wall clock, with a recording and the hints of a first start."""

import re
import signal
from datetime import datetime
from pathlib import Path

from platformdirs import user_config_path, user_data_path
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from nastawnia.app.desk import Desk, real_clock
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.recorder.store import RecorderError
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import fold
from nastawnia.stations.finder import load
from nastawnia.stations.problems import BadFileError

_HINTS_SEEN = "hints/seen"


class Launcher:
    def __init__(self, qt: QApplication) -> None:
        self._qt = qt
        self._settings = QSettings(
            str(user_config_path("nastawnia") / "settings.ini"), QSettings.Format.IniFormat
        )
        self.window: Workstation | None = None

    def run(self, station: Station, timetable: Timetable | None, record: Path | None) -> None:
        self._qt.setStyle("Fusion")
        self.open(station, timetable, record)
        signal.signal(signal.SIGINT, lambda *_: self.window and self.window.close())
        self._qt.exec()

    def open(self, station: Station, timetable: Timetable | None, record: Path | None = None) -> Workstation:
        trains = timetable or Timetable(start=6 * 3_600_000)
        failure = ""
        try:
            desk = Desk(station, trains, real_clock, record or _new_recording(station))
        except RecorderError as error:
            if record is not None:
                raise
            # Ie-104 §13.8: the station is worked with or without its recorder.
            desk, failure = Desk(station, trains, real_clock), str(error)
        previous, window = self.window, Workstation(desk)
        self.window = window
        window.recorder_pane.failure.setText(failure)
        window.station_chosen.connect(self._change_station)
        window.hint_bar.finished.connect(self._note_hints_seen)
        if not trains.services or not self._settings.contains(_HINTS_SEEN):
            window.hint_bar.start()
        window.resize(window.screen().availableSize())
        window.showMaximized()
        window.start_clock()
        if previous is not None:
            previous.close()
            previous.deleteLater()
        return window

    def _note_hints_seen(self) -> None:
        self._settings.setValue(_HINTS_SEEN, True)
        self._settings.sync()

    def _change_station(self, name: str) -> None:
        try:
            station, timetable, _warnings = load(name)
        except BadFileError as error:
            assert self.window is not None
            self.window.say(str(error).partition("\n")[0], alert=True)
        else:
            self.open(station, timetable)


def _new_recording(station: Station) -> Path:
    folder = user_data_path("nastawnia") / "recordings"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise RecorderError(folder, error.strerror) from None
    name = re.sub(r"[^a-z0-9]+", "-", fold(station.name))[:40]
    return folder / f"{datetime.now():%Y-%m-%d-%H%M%S}-{name}.sqlite"
