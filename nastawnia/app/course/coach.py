"""Shows an exercise in the workstation."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation


class Coach:
    def __init__(self, main: "Workstation") -> None:
        self._main = main

    def refresh(self) -> None:
        pass
