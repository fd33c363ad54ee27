"""What is done with a valid station: trying it, verifying it, its tables and its timetable."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from nastawnia.app.editor.document import area, storage
from nastawnia.app.editor.document.review import Review
from nastawnia.app.editor.verifying import VerifyDialog
from nastawnia.app.elsewhere import elsewhere
from nastawnia.app.job import Job
from nastawnia.app.workstation.tools import bring_up
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import _

if TYPE_CHECKING:
    from nastawnia.app.editor.window import Editor

_FEW_ROUTES = 20
"""Traffic for so small a station is planned sooner than another process could start."""


class Trials:
    def __init__(self, window: "Editor") -> None:
        self._window = window
        self.verification: VerifyDialog | None = None
        self.windows: list[QWidget] = []
        self._planning = Job(window)

    def try_out(self) -> None:
        self._with_station(self._try_out)

    def verify(self) -> None:
        self._with_station(self._verify)

    def show_tables(self) -> None:
        from nastawnia.app.tables.window import RouteTablesWindow

        self._with_station(lambda station: self._show(RouteTablesWindow(station, self._window)))

    def show_timetable(self) -> None:
        from nastawnia.app.timetable.window import TimetableWindow

        document = self._window.document
        path = None if document.is_bundled else storage.timetable_beside(document)

        def show(station: Station) -> None:
            window = TimetableWindow(station, path, self._window)
            window.shift_wanted.connect(self._window.shift_wanted)
            self._show(window)

        self._with_station(show)

    def close(self) -> bool:
        """False if a window has something to ask first."""
        self._planning.cancel()
        if self.verification:
            self.verification.reject()
        return all(window.close() for window in list(self.windows))

    def _with_station(self, use: Callable[[Station], object]) -> None:
        def go_on(review: Review) -> None:
            if review.station:
                use(review.station)
            else:
                self._window.findings.enter(self._window.findings.problems)
                self._window.say(_("Not yet: {cause}.").format(cause=review.remarks[0].words), alert=True)

        self._window.commit()
        self._window.reviewer.when_ready(go_on)

    def _try_out(self, station: Station) -> None:
        from nastawnia.app.timetable.traffic import workable_traffic

        traffic = partial(workable_traffic, station)
        if len(station.routes) <= _FEW_ROUTES:
            self._begin_trial(station, traffic())
        else:
            self._window.say(_("Planning the trains…"))
            self._planning.start(elsewhere(traffic), partial(self._begin_trial, station))

    def _begin_trial(self, station: Station, timetable: Timetable) -> None:
        self._window.say("")
        if timetable.services:
            self._window.files.keep_draft()
            self._window.trial_wanted.emit(station, timetable)
        else:
            words = _("No train can run yet. It needs a line, an entry signal, and a route in and out again.")
            self._window.say(words, alert=True)

    def _verify(self, _station: Station) -> None:
        if self.verification:
            self.verification.reject()
        try:
            self.verification = dialog = VerifyDialog(area.portable_text(self._window.document), self._window)
        except OSError as error:
            self._window.say(str(error), alert=True)
            return
        dialog.finished.connect(lambda: setattr(self, "verification", None))
        dialog.finished.connect(dialog.deleteLater)
        dialog.show()

    def _show(self, window: QWidget) -> None:
        self.windows.append(window)
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.destroyed.connect(lambda: self.windows.remove(window))
        bring_up(window)
