"""Joins the office's panes and windows to the workstation."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu, QWidget

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation


class OfficeDesk:
    def __init__(self, main: "Workstation") -> None:
        self._main = main
        self.panes: dict[str, tuple[str, QWidget]] = {}

    def attach(self, menu: QMenu) -> None:
        """Once the rest of the workstation is built."""

    def refresh(self) -> None:
        pass

    def widget_for(self, name: str) -> QWidget | None:
        """What a lesson points at for `telephone`, `orders` or `books`."""
        return None
