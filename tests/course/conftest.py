import pytest
from launching import PromptLauncher
from PySide6.QtCore import QEvent
from trainee import Trainee


@pytest.fixture
def trainee(qtbot, qapp, tmp_path, monkeypatch):
    launcher = PromptLauncher(qapp)
    made = Trainee(launcher, qtbot, tmp_path)
    monkeypatch.setattr("nastawnia.app.workstation.launcher.real_clock", made.wall)
    yield made
    window = launcher.window
    launcher.close()
    if window is not None:
        window.deleteLater()
    # A window left over would be restyled by each later Launcher.
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
