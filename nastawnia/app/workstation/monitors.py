"""Further pictures, each in a window that can stand on another monitor (Ie-104 §5.1, §6.2)."""

from collections.abc import Iterator, Mapping

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QCloseEvent, QGuiApplication, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QVBoxLayout, QWidget

from nastawnia.app.job import Job
from nastawnia.app.workstation.picture import Picture
from nastawnia.app.workstation.tags import Tag
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import _
from nastawnia.steps import Steps, finish
from nastawnia.symbology.labels import Group
from nastawnia.symbology.scene import Scene, making_scene


def names_of(layout: Layout, post: str) -> list[str]:
    return [post, *(name for name in layout.names() if layout.post_of(name).name == post)]


def move_to_next_monitor(window: QWidget) -> bool:
    """False if there is no other."""
    monitors = QGuiApplication.screens()
    monitor = monitors[(monitors.index(window.screen()) + 1) % len(monitors)]
    if len(monitors) > 1:
        maximised, room = window.isMaximized(), monitor.availableGeometry()
        window.showNormal()
        window.resize(window.size().boundedTo(room.size()))
        window.move(room.topLeft())
        if maximised:
            window.showMaximized()
    return len(monitors) > 1


class PictureWindow(QWidget):
    closed = Signal(object)

    def __init__(self, picture: Picture, post: str, main: QWidget, *, overview: bool) -> None:
        # With a parent it would always lie over the main window, and could hide a marking there.
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setStyleSheet(main.styleSheet())
        self.picture, self.post, self.is_overview = picture, post, overview
        self.typing_goes_to: QWidget | None = None
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(picture)
        self.resize(main.screen().availableSize() * 0.7)

    def showEvent(self, event: QShowEvent) -> None:
        if self.post and not event.spontaneous():
            self.picture.view.frame(names_of(self.picture.scene.screen.layout, self.post))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.typing_goes_to is not None:
            QApplication.sendEvent(self.typing_goes_to, event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.closed.emit(self)


class Pictures(QObject):
    """The main window's detailed picture, and all the others of the same screen."""

    opened = Signal(object)

    def __init__(self, name: str, scene: Scene, parent: QWidget) -> None:
        super().__init__(parent)
        self.main = Picture(name, scene)
        self.windows: list[PictureWindow] = []
        self.labels = {Group.SIGNALS, Group.POINTS, Group.OTHERS}
        self.overview_has_labels = False
        self._name, self._screen, self._parent = name, scene.screen, parent
        self._opening = Job(self)

    def detailed(self) -> Iterator[Picture]:
        yield self.main
        yield from (each.picture for each in self.windows if not each.is_overview)

    def active(self) -> Picture:
        return next((each.picture for each in self.windows if each.isActiveWindow()), self.main)

    def open(self, post: str = "", *, overview: bool = False) -> PictureWindow:
        return finish(self._opened(post, overview=overview))

    def ask_for(self, post: str = "", *, overview: bool = False) -> None:
        """Like `open`, but the other windows go on answering meanwhile."""
        self._opening.finish()
        self._opening.start(self._opened(post, overview=overview))

    def close(self) -> None:
        self._opening.cancel()
        for window in list(self.windows):
            window.close()

    def _opened(self, post: str, *, overview: bool) -> Steps[PictureWindow]:
        """There is one overview, and any number of detailed pictures."""
        window = next((each for each in self.windows if overview and each.is_overview), None)
        if window is None:
            picture = Picture(self._name, (yield from making_scene(self._screen, overview=overview)))
            window = PictureWindow(picture, post, self._parent, overview=overview)
            title = self._screen.layout.posts[post].title if post else self._name
            window.setWindowTitle(f"{title} — {_('Overview') if overview else _('Detailed picture')}")
            window.closed.connect(self._forget)
            if overview:
                picture.view.clicked.connect(self._bring_up)
            self.windows.append(window)
            picture.refresh(self.main.scene.phase)
            self._show_labels()
            self.show_tags(self.main.view.tags.tags)
            self.opened.emit(window)
        window.show()
        window.raise_()
        window.activateWindow()
        return window

    def refresh(self, phase: int) -> None:
        self.main.refresh(phase)
        for window in self.windows:
            window.picture.refresh(phase)

    def reveal(self, names: tuple[str, ...]) -> None:
        """In the main picture, unless another detailed one shows them already (§11.6)."""
        if not self.show_all(names):
            self.main.view.reveal(names)

    def show_all(self, names: tuple[str, ...]) -> bool:
        return any(_shows(picture, names) for picture in self.detailed())

    def show_tags(self, tags: Mapping[str, Tag]) -> None:
        for picture in self.detailed():
            picture.view.show_tags(tags)

    def switch_labels(self, group: Group, shown: bool) -> None:
        (self.labels.add if shown else self.labels.discard)(group)
        self._show_labels()

    def switch_overview_labels(self, shown: bool) -> None:
        self.overview_has_labels = shown
        self._show_labels()

    def _show_labels(self) -> None:
        for picture in self.detailed():
            picture.scene.show_labels(frozenset(self.labels))
        for window in self.windows:
            if window.is_overview:
                window.picture.scene.show_labels([Group.SIGNALS] if self.overview_has_labels else [])

    def _bring_up(self, name: str | None) -> None:
        layout = self._screen.layout
        if name and layout.is_area:
            self.main.view.frame(names_of(layout, layout.post_of(name).name))
        elif name:
            self.main.view.reveal([name])

    def _forget(self, window: PictureWindow) -> None:
        self.windows.remove(window)
        window.deleteLater()


def _shows(picture: Picture, names: tuple[str, ...]) -> bool:
    view = picture.view
    if not picture.isVisible() or picture.window().isMinimized():
        return False
    visible = view.mapToScene(view.viewport().rect()).boundingRect()
    boxes = (picture.scene.box_of(name) for name in names)
    return all(box.isNull() or visible.contains(box) for box in boxes)
