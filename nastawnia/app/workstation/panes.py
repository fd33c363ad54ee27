"""The panes under the picture. Each can be torn off into a window of its own."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QTabWidget, QWidget

from nastawnia.app.workstation.table_pane import TablePane

VERSION = 1
"""Of a stored arrangement. One that lacks a pane would leave that pane no room."""

_AREA = Qt.DockWidgetArea.TopDockWidgetArea
_FEATURES = (
    QDockWidget.DockWidgetFeature.DockWidgetMovable | QDockWidget.DockWidgetFeature.DockWidgetFloatable
)


class Panes(QMainWindow):
    """The first pane on the left, and the others as tabs on the right. None can be closed."""

    def __init__(self, panes: dict[str, tuple[str, QWidget]], left_share: int = 52) -> None:
        """Each goes by a name under which its place is remembered, and has a title."""
        super().__init__()
        self.setWindowFlags(Qt.WindowType.Widget)
        self.setTabPosition(_AREA, QTabWidget.TabPosition.South)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.docks: dict[QWidget, QDockWidget] = {}
        self._left_share = left_share
        self._also_left: list[QDockWidget] = []
        self._is_arranged = False
        for name, (title, pane) in panes.items():
            dock = self.docks[pane] = QDockWidget(title, self)
            dock.setObjectName(name)
            dock.setFeatures(_FEATURES)
            dock.setAllowedAreas(_AREA)
            dock.setWidget(pane)
            if isinstance(pane, TablePane):
                pane.heading.hide()
        self._place()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and not self._is_arranged:
            self._is_arranged = True
            self._share_width()
        return super().event(event)

    def keep_left(self, pane: QWidget) -> None:
        """As a tab beside the first."""
        self._also_left.append(self.docks[pane])
        self._place()

    def restore(self, state: bytes) -> None:
        self._is_arranged = self.restoreState(state, VERSION)
        for dock in self.docks.values():
            dock.show()

    def reset(self) -> None:
        self._place()
        self._share_width()

    def bring_up(self, pane: QWidget, *, focus: bool = False) -> None:
        self.docks[pane].raise_()
        if focus:
            pane.activateWindow()
            pane.setFocus()

    def detach_focused(self) -> bool:
        """Or put it back. False if no pane has the focus."""
        focused = QApplication.focusWidget()
        dock = next((each for each in self.docks.values() if focused and each.isAncestorOf(focused)), None)
        if dock is not None:
            dock.setFloating(not dock.isFloating())
            self.bring_up(dock.widget(), focus=True)
        return dock is not None

    def _place(self) -> None:
        left, right, *others = self.docks.values()
        for dock in self.docks.values():
            dock.setFloating(False)
            self.addDockWidget(_AREA, dock)
        for dock in others:
            self.tabifyDockWidget(left if dock in self._also_left else right, dock)
        left.raise_()
        right.raise_()

    def _share_width(self) -> None:
        left, right, *_others = self.docks.values()
        shares = [self._left_share * 100, (100 - self._left_share) * 100]
        self.resizeDocks([left, right], shares, Qt.Orientation.Horizontal)
