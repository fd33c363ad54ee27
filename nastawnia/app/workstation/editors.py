"""Leads between a workstation and the editors of stations and timetables."""

import random
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from shiboken6 import isValid

from nastawnia.app.background import importing, meanwhile
from nastawnia.app.job import Job
from nastawnia.app.workstation.tools import bring_up
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import _
from nastawnia.steps import Steps

if TYPE_CHECKING:
    from PySide6.QtCore import QObject

    from nastawnia.app.editor.document.document import Document
    from nastawnia.app.editor.window import Editor
    from nastawnia.app.timetable.window import TimetableWindow
    from nastawnia.app.workstation.launcher import Launcher
    from nastawnia.app.workstation.window import Workstation

_TRIAL_LEAD = 90_000
"""Milliseconds before its first train is due that a trial is shown."""


class Editors:
    def __init__(self, launcher: "Launcher", parent: "QObject") -> None:
        self._launcher = launcher
        self.planning = Job(parent)

    def adopt(self, window: "Workstation") -> None:
        change = self._launcher.change
        window.editor_chosen.connect(lambda station: change(self._editing_copy(window, station)))
        window.timetable_chosen.connect(lambda: change(self._editing_timetable(window)))
        window.traffic_chosen.connect(lambda: change(self._asking_for_traffic(window)))
        window.closing.connect(self.planning.cancel)

    def editing(self, document: "Document | None" = None) -> Steps["Editor"]:
        """With no document, an empty sheet."""
        from nastawnia.app.editor.document.templates import EMPTY
        from nastawnia.app.editor.window import Editor

        editor = yield from self._launcher.showing(Editor(document or EMPTY.document()))
        editor.trial_wanted.connect(partial(self._try_out, editor))
        editor.shift_wanted.connect(self._run_timetable)
        editor.post_opened.connect(
            lambda path: self._launcher.change(self._editing_post(path), partial(_alert, editor))
        )
        editor.files.offer_rescue()
        return editor

    def _open(self) -> list["Editor"]:
        from nastawnia.app.editor.window import Editor

        return [each for each in self._launcher.others if isinstance(each, Editor) and each.isVisible()]

    def _editing_copy(self, window: "Workstation", station: Station | None) -> Steps[None]:
        """From a trial, both ways lead back to the editor that began it."""
        window.clock_bar.pause_button.setChecked(True)
        yield from importing("nastawnia.app.editor.window")
        from nastawnia.app.editor.document.storage import copy_of

        for editor in reversed(self._open()):
            if station is None or station.source.startswith(editor.document.text):
                bring_up(editor)
                return
        if station is None:
            yield from self.editing()
        elif document := (yield from meanwhile(partial(copy_of, station))):
            yield from self.editing(document)
        else:
            window.say(_("Open this area's file from the editor, so that its posts are found."), alert=True)

    def _editing_post(self, path: Path) -> Steps[None]:
        from nastawnia.app.editor.document.storage import open_document

        if opened := [each for each in self._open() if each.document.path == path.absolute()]:
            bring_up(opened[0])
        else:
            yield from self.editing((yield from meanwhile(partial(open_document, path))))

    def _try_out(self, editor: "Editor", station: Station, timetable: Timetable) -> None:
        def beginning() -> Steps[None]:
            desk = self._launcher.new_desk(station, timetable)
            window = yield from self._launcher.seating(desk)
            desk.seat.send(Submit("ANP"))
            window.say(_("ANP works the trains; oANP hands them to you. Shift+F4 returns to the editor."))
            bring_up(window)
            # Nobody should watch an empty station, and wonder whether it works.
            first = min((each.due for each in timetable.services if each.due), default=timetable.start)
            desk.advance(max(first - timetable.start - _TRIAL_LEAD, 0))

        self._launcher.leave_for(beginning(), partial(_alert, editor))

    def _editing_timetable(self, window: "Workstation") -> Steps["TimetableWindow"]:
        """It begins with the trains of the present shift."""
        yield from importing("nastawnia.app.timetable.window")
        from nastawnia.app.timetable.window import TimetableWindow

        editor = TimetableWindow(window.desk.seat.station)
        if self._launcher.timetable:
            editor.show_timetable(self._launcher.timetable)
        editor.shift_wanted.connect(self._run_timetable)
        return (yield from self._launcher.showing(editor))

    def _asking_for_traffic(self, window: "Workstation") -> Steps[None]:
        yield from importing("nastawnia.app.timetable.traffic")
        from nastawnia.app.elsewhere import elsewhere
        from nastawnia.app.timetable.traffic import workable_traffic
        from nastawnia.stations.generator import shortfall

        def take(timetable: Timetable) -> None:
            if timetable.services:
                window.say("")
                self._run_timetable(station, timetable)
            else:
                window.say(str(shortfall(timetable, 1, 1)), alert=True)

        station = window.desk.seat.station
        traffic = partial(workable_traffic, station, seed=random.randrange(10**9), hours=4)
        window.say(_("Planning the trains…"))
        self.planning.start(elsewhere(traffic), take)

    def _run_timetable(self, station: Station, timetable: Timetable) -> None:
        def beginning() -> Steps[None]:
            bring_up((yield from self._launcher.opening(station, timetable)))

        self._launcher.leave_for(beginning())


def _alert(editor: "Editor", words: str) -> None:
    if isValid(editor):
        editor.say(words.partition("\n")[0], alert=True)
