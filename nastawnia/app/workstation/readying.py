"""What a new workstation gets ready once its picture is up."""

from PySide6.QtCore import Qt, QTimer

from nastawnia.app.background import importing, meanwhile
from nastawnia.app.desk import Desk, prepare_to_record
from nastawnia.app.job import Job
from nastawnia.app.sound import opening_sound
from nastawnia.app.workstation.window import Workstation
from nastawnia.steps import Steps

_AFTER = 60
"""Milliseconds, in which the first picture is drawn."""


def get_ready(window: Workstation) -> None:
    """It starts the clock, but not before the recorder is on."""
    timer, job = QTimer(window, singleShot=True), Job(window)
    waits_for_recorder = window.desk.is_yet_to_record

    def steps() -> Steps[None]:
        if waits_for_recorder:
            yield from recording(window.desk)
            window.start_clock()
        window.sound = yield from opening_sound()
        yield from looking_ahead(window)

    def end() -> None:
        timer.stop()
        job.cancel()
        if window.sound:
            window.sound.close()

    window.closing.connect(end, Qt.ConnectionType.SingleShotConnection)
    timer.timeout.connect(lambda: job.start(steps()))
    timer.start(_AFTER)
    if not waits_for_recorder:
        window.start_clock()


def recording(desk: Desk) -> Steps[None]:
    yield from meanwhile(prepare_to_record)
    desk.begin_recording()


def looking_ahead(window: Workstation) -> Steps[None]:
    """Or else the first call, zoom and look at the recorder would each hold the window up."""
    duty = window.desk.staff.duty
    yield from meanwhile(lambda: duty.rulebook)
    yield from window.picture.scene.drafting_close_up()
    yield from importing("nastawnia.app.workstation.log_window")
