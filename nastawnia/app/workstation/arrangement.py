"""Remembers, for each station, where its windows and panes stood and which labels were on."""

from collections.abc import Callable

from PySide6.QtCore import QByteArray, QSettings

from nastawnia.app.folders import slug
from nastawnia.app.workstation.panes import VERSION
from nastawnia.app.workstation.window import Workstation


def _group(window: Workstation) -> str:
    return f"arrangement-{slug(window.desk.seat.station.name)}"


def remember(window: Workstation, settings: QSettings) -> None:
    settings.beginGroup(_group(window))
    settings.remove("")
    settings.setValue("geometry", window.saveGeometry())
    settings.setValue("splitter", window.splitter.saveState())
    settings.setValue("panes", window.panes.saveState(VERSION))
    for name, action in window.switches.items():
        settings.setValue(f"switches/{name}", action.isChecked())
    for name, other in window.tools.windows.items():
        settings.setValue(f"{name}/open", other.isVisible())
        settings.setValue(f"{name}/geometry", other.saveGeometry())
    settings.beginWriteArray("pictures")
    for index, other in enumerate(window.pictures.windows):
        settings.setArrayIndex(index)
        settings.setValue("post", other.post)
        settings.setValue("overview", other.is_overview)
        settings.setValue("geometry", other.saveGeometry())
    settings.endArray()
    settings.endGroup()
    settings.sync()


def recall(window: Workstation, settings: QSettings) -> None:
    """It shows the window. Qt moves back one whose monitor has gone, and ignores what it cannot read."""

    def stored(key: str) -> QByteArray:
        value = settings.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def is_on(key: str, default: bool = False) -> bool:
        return bool(settings.value(key, default, bool))

    settings.beginGroup(_group(window))
    if window.restoreGeometry(stored("geometry")):
        window.splitter.restoreState(stored("splitter"))
        window.panes.restore(bytes(stored("panes").data()))
        window.show()
    else:
        window.resize(window.screen().availableSize())
        window.share_height()
        window.showMaximized()
    for name, action in window.switches.items():
        action.setChecked(is_on(f"switches/{name}", action.isChecked()))
    tools = window.tools
    shows: dict[str, Callable[[], None]] = {
        "uzk": tools.show_uzk,
        "log": tools.show_log,
        "graphs": tools.show_graphs,
        "instructor": tools.show_instructor,
        "tables": tools.show_route_tables,
        "orders": window.office.show_orders,
        "books": window.office.show_books,
    }
    for name, show in shows.items():
        if is_on(f"{name}/open"):
            show()
            tools.finish_opening()
        if other := window.tools.windows.get(name):
            other.restoreGeometry(stored(f"{name}/geometry"))
    for index in range(settings.beginReadArray("pictures")):
        settings.setArrayIndex(index)
        post = str(settings.value("post", ""))
        if not post or post in window.desk.seat.station.layout.posts:
            window.pictures.open(post, overview=is_on("overview")).restoreGeometry(stored("geometry"))
    settings.endArray()
    settings.endGroup()
    window.activateWindow()
