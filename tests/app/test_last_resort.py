import sys

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QMessageBox

from nastawnia.app import cli, folders, saved_shift
from nastawnia.app.workstation.last_resort import LastResort
from nastawnia.app.workstation.launcher import _ICON, Launcher


def fail():
    raise KeyError("<b>Żółć</b>")


def test_an_unforeseen_error_pauses_and_saves_the_shift_and_is_logged_once(person, qtbot, capsys):
    window = person.window
    person.rig.run("1 Minus; !wait 10")
    resort, hook, failures = LastResort(lambda: window), sys.excepthook, []
    with resort.standing_by():
        for _ in range(3):
            QTimer.singleShot(0, fail)
        QTimer.singleShot(0, lambda: failures.append("over"))
        qtbot.waitUntil(lambda: bool(failures))
    qtbot.addWidget(resort.dialog)
    (saved,), (log,) = saved_shift.autosaves(), folders.logs().iterdir()
    assert (window.desk.paused, sys.excepthook) == (True, hook)
    assert str(saved_shift.resume(saved).shift.world.lie("1")) == "minus"
    assert "KeyError: '<b>Żółć</b>'" in log.read_text(encoding="utf-8")
    assert [str(each) in resort.dialog.text() for each in (saved, log)] == [True, True]
    assert capsys.readouterr().err.count("Traceback") == 1


def test_it_still_tells_the_user_when_nothing_can_be_written(person, qtbot):
    window = person.window
    folders.logs().parents[1].mkdir()
    folders.logs().parent.write_text("a file, where the folder should be")
    resort = LastResort(lambda: window)
    with resort.standing_by():
        QTimer.singleShot(0, fail)
        qtbot.waitUntil(lambda: resort.dialog is not None)
    qtbot.addWidget(resort.dialog)
    assert "could not be saved" in resort.dialog.text()
    assert "attach" not in resort.dialog.text()


def test_the_icon_can_be_drawn(qapp):
    assert QIcon(str(_ICON)).pixmap(64, 64).toImage().pixelColor(10, 44).name() == "#00ff00"


def test_an_error_before_the_first_window_is_shown_too(qtbot, monkeypatch):
    shown = []
    monkeypatch.setattr(cli, "is_on_screen", lambda: True)
    monkeypatch.setattr(Launcher, "open", lambda *_: fail())
    monkeypatch.setattr(QMessageBox, "exec", lambda box: shown.append(box.text()) or box.close())
    with pytest.raises(SystemExit) as stop:
        cli.main(["olszyny"])
    (log,) = folders.logs().iterdir()
    assert (stop.value.code, [str(log) in each for each in shown]) == (1, [True])
