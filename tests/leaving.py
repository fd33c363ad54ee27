"""The program, with a user who goes straight to another station. It says what became of the first."""

import sys
import weakref

from PySide6.QtCore import QEventLoop, QTimer

from nastawnia.app import collector
from nastawnia.app.cli import main
from nastawnia.app.workstation.launcher import Launcher
from nastawnia.steps import finish


def run(launcher):
    layout, loop = weakref.ref(launcher.window.desk.seat.station.layout), QEventLoop()
    with collector.collecting_here():
        launcher.window.destroyed.connect(lambda: QTimer.singleShot(20, loop.quit))
        finish(launcher.opening_file("zalesie"))
        loop.exec()
        collector.review_all()
        collector.collect_if_due()
        launcher.close()
    print("kept" if layout() else "given back")


if __name__ == "__main__":
    Launcher.run = run
    sys.exit(main())
