"""The menus for pictures, panes and monitors, which the workstation and the replay share."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu

from nastawnia.app.workstation.actions import add, add_switch, literal
from nastawnia.app.workstation.monitors import Pictures, move_to_next_monitor, names_of
from nastawnia.app.workstation.panes import Panes
from nastawnia.language import N_, _
from nastawnia.symbology.labels import Group

_LABELS = {
    Group.SIGNALS: N_("Signal names"),
    Group.POINTS: N_("Point numbers"),
    Group.SECTIONS: N_("Section names"),
    Group.OTHERS: N_("Other names"),
}
_PANS = {
    "Alt+Left": (N_("Look left"), QPoint(120, 0)),
    "Alt+Right": (N_("Look right"), QPoint(-120, 0)),
    "Alt+Up": (N_("Look up"), QPoint(0, 120)),
    "Alt+Down": (N_("Look down"), QPoint(0, -120)),
}


def fill_view_menu(menu: QMenu, pictures: Pictures) -> dict[str, QAction]:
    """Its keys act on the picture in the active window. Returns the switches, by name."""
    screen = pictures.main.scene.screen
    layout = screen.layout

    def pan(by: QPoint) -> None:
        pictures.active().view.pan(by)

    def frame(post: str) -> None:
        pictures.active().view.frame(names_of(layout, post))

    add(menu, _("Whole station"), lambda: pictures.active().view.fit(), "Ctrl+0")
    for index, post in enumerate(layout.posts.values() if layout.is_area else (), start=1):
        add(menu, literal(post.title), partial(frame, post.name), *[f"Ctrl+{index}"] * (index < 10))
    add(menu, _("Zoom in"), lambda: pictures.active().view.zoom(1.25), "Ctrl++", "Ctrl+=")
    add(menu, _("Zoom out"), lambda: pictures.active().view.zoom(0.8), "Ctrl+-")
    pans = menu.addMenu(_("Pan"))
    for keys, (title, by) in _PANS.items():
        add(pans, _(title), partial(pan, by), keys)
    menu.addSeparator()
    switches = {
        group.name.lower(): add_switch(
            menu, _(title), partial(pictures.switch_labels, group), on=group in pictures.labels
        )
        for group, title in _LABELS.items()
    }
    switches["overview"] = add_switch(
        menu, _("Signal names on the overview"), pictures.switch_overview_labels
    )
    switches["flank"] = add_switch(menu, _("Signals held for flank protection"), screen.show_flank_signals)
    return switches


def fill_window_menu(menu: QMenu, pictures: Pictures, panes: Panes, say: Callable[[str], None]) -> None:
    def detach() -> None:
        if not panes.detach_focused():
            say(_("Go to a pane first, with Alt and its number."))

    def move() -> None:
        if not move_to_next_monitor(QApplication.activeWindow() or panes.window()):
            say(_("There is no other monitor."))

    layout = pictures.main.scene.screen.layout
    add(menu, _("Overview"), partial(pictures.ask_for, overview=True), "F4")
    add(menu, _("Another detailed picture"), pictures.ask_for, "Ctrl+N")
    if layout.is_area:
        posts = menu.addMenu(_("Detailed picture of"))
        for post in layout.posts.values():
            add(posts, literal(post.title), partial(pictures.ask_for, post.name))
    menu.addSeparator()
    for index, (pane, dock) in enumerate(panes.docks.items(), start=1):
        add(menu, dock.windowTitle(), partial(panes.bring_up, pane, focus=True), f"Alt+{index}")
    menu.addSeparator()
    add(menu, _("Detach the pane, or put it back"), detach, "Ctrl+D")
    add(menu, _("Move the window to the next monitor"), move, "Ctrl+M")
    add(menu, _("Put all panes back"), panes.reset)
