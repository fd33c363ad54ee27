"""The workstation's menu bar. No menu gives the interlocking a command."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QFileDialog, QMenu

from nastawnia.app.workstation.instructor import InstructorMenu
from nastawnia.language import N_, _
from nastawnia.stations.bundle import bundled_stations
from nastawnia.symbology.labels import Group

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation

_LABELS = {
    Group.SIGNALS: N_("Signal names"),
    Group.POINTS: N_("Point numbers"),
    Group.SECTIONS: N_("Section names"),
}
_PANS = {"Alt+Left": (1, 0), "Alt+Right": (-1, 0), "Alt+Up": (0, 1), "Alt+Down": (0, -1)}


def build_menus(window: "Workstation") -> None:
    bar = window.menuBar()
    _station_menu(window, bar.addMenu(_("&Station")))
    _view_menu(window, bar.addMenu(_("&View")))
    simulation = bar.addMenu(_("Si&mulation"))
    _add(simulation, _("Pause or resume"), window.clock_bar.pause_button.toggle, "F5", "Pause")
    _add(simulation, _("Slower"), lambda: window.clock_bar.change_speed(-1), "F6")
    _add(simulation, _("Faster"), lambda: window.clock_bar.change_speed(1), "F7")
    bar.addMenu(InstructorMenu(window.desk.shift, window))
    _add(bar.addMenu(_("&Help")), _("Hints for the next train"), window.hint_bar.start)


def _add(menu: QMenu, title: str, run: Callable[[], object], *keys: str) -> None:
    action = menu.addAction(title)
    action.setShortcuts([QKeySequence(each) for each in keys])
    action.triggered.connect(lambda: run())


def _station_menu(window: "Workstation", menu: QMenu) -> None:
    def choose(name: str) -> None:
        window.leave(partial(window.station_chosen.emit, name))

    def open_file() -> None:
        name, _filter = QFileDialog.getOpenFileName(window, _("Open a station"), "", "YAML (*.yaml *.yml)")
        if name:
            choose(name)

    for name in bundled_stations():
        _add(menu, name.title(), partial(choose, name))
    _add(menu, _("Open a station") + "…", open_file, "Ctrl+O")
    menu.addSeparator()
    _add(menu, _("Quit"), partial(window.leave, window.close), "Ctrl+Q")


def _view_menu(window: "Workstation", menu: QMenu) -> None:
    view, scene = window.picture.view, window.picture.scene
    _add(menu, _("Whole station"), view.fit, "Ctrl+0")
    _add(menu, _("Zoom in"), lambda: view.zoom(1.25), "Ctrl++", "Ctrl+=")
    _add(menu, _("Zoom out"), lambda: view.zoom(0.8), "Ctrl+-")
    layout = window.desk.seat.station.layout
    for index, post in enumerate(layout.posts.values() if layout.is_area else (), start=1):
        names = [name for name in layout.names() if layout.post_of(name) is post]
        _add(
            menu,
            post.title.replace("&", "&&"),
            partial(view.frame, names),
            *([f"Ctrl+{index}"] if index < 10 else []),
        )
    if window.uzk is not None:
        _add(menu, _("Level crossings (UZK)"), window.show_uzk, "F8")
    for keys, (x, y) in _PANS.items():
        pan = QShortcut(QKeySequence(keys), window)
        pan.activated.connect(partial(view.pan, QPoint(x, y) * 120))
    menu.addSeparator()
    switches = {group: menu.addAction(_(title)) for group, title in _LABELS.items()}
    for group, action in switches.items():
        action.setCheckable(True)
        action.setChecked(group is not Group.SECTIONS)
        action.toggled.connect(
            lambda: scene.show_labels([each for each in switches if switches[each].isChecked()])
        )
    flank = menu.addAction(_("Signals held for flank protection"))
    flank.setCheckable(True)
    flank.toggled.connect(scene.screen.show_flank_signals)
