"""The editor's menus, which hold every command with its key, and the bar of the commonest."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton

from nastawnia.app.editor.canvas import Change
from nastawnia.app.editor.document import arranging, kinds, settings, templates
from nastawnia.app.editor.document.proposals import propose_names
from nastawnia.app.editor.document.signalling import propose_signals
from nastawnia.app.workstation.actions import add, add_switch, literal
from nastawnia.language import _
from nastawnia.stations.bundle import bundled_titles, find_station

if TYPE_CHECKING:
    from nastawnia.app.editor.window import Editor


class Menus:
    def __init__(self, window: "Editor") -> None:
        self._window = window
        self._for_stations: list[QAction] = []
        self._for_areas: list[QAction] = []
        self._common: dict[str, QAction] = {}
        bar = window.menuBar()
        self.templates = self._file_menu(bar.addMenu(_("&File")))
        self.edit = bar.addMenu(_("&Edit"))
        self._edit_menu(self.edit)
        self._tools_menu(bar.addMenu(_("&Tools")))
        self._view_menu(bar.addMenu(_("&View")))
        self._station_menu(bar.addMenu(_("&Station")))
        self._tool_bar()

    def refresh(self) -> None:
        document = self._window.document
        self._common["undo"].setEnabled(document.can_undo)
        self._common["redo"].setEnabled(document.can_redo)
        is_area = document.is_area
        for action in (*self._for_stations, *self._for_areas):
            action.setVisible((action in self._for_areas) is is_area)

    def _on_station(self, menu: QMenu, title: str, run: Callable[[], object], *keys: str) -> QAction:
        self._for_stations.append(action := add(menu, title, run, *keys))
        return action

    def _change(self, menu: QMenu, title: str, change: Change, *keys: str) -> QAction:
        return self._on_station(menu, title, partial(self._window.change, change), *keys)

    def _file_menu(self, menu: QMenu) -> QMenu:
        window, files = self._window, self._window.files
        add(menu, _("New station"), partial(files.begin, templates.EMPTY.document), "Ctrl+N")
        new = menu.addMenu(_("New from a template"))
        for template in templates.TEMPLATES[1:]:
            add(new, _(template.title), partial(files.begin, template.document))
        add(new, _("Control area"), partial(files.begin, templates.new_area))
        new.addSeparator()
        for name, title in bundled_titles().items():
            add(new, literal(title), partial(files.open, find_station(name)))
        self._common["open"] = add(menu, _("Open") + "…", files.ask_what_to_open, "Ctrl+O")
        menu.addSeparator()
        self._common["save"] = add(menu, _("Save"), files.save, "Ctrl+S")
        add(menu, _("Save as") + "…", files.ask_where_to_save, "Ctrl+Shift+S")
        menu.addSeparator()
        add(menu, _("The file's text") + "…", window.show_text, "Ctrl+U")
        menu.addSeparator()
        add(menu, _("Close the editor"), window.leave, "Ctrl+W", "Ctrl+Q")
        return new

    def _edit_menu(self, menu: QMenu) -> None:
        window, page = self._window, self._window.page
        self._common["undo"] = add(menu, _("Undo"), window.undo, "Ctrl+Z")
        self._common["redo"] = add(menu, _("Redo"), window.redo, "Ctrl+Y", "Ctrl+Shift+Z")
        menu.addSeparator()
        self._on_station(menu, _("Cut"), page.cut, "Ctrl+X")
        self._on_station(menu, _("Copy"), page.copy, "Ctrl+C")
        self._on_station(menu, _("Paste at the cross"), page.paste, "Ctrl+V")
        self._on_station(menu, _("Duplicate"), page.duplicate, "Ctrl+D")
        self._change(menu, _("Delete"), arranging.delete, "Del", "Backspace")
        self._for_areas += [
            add(menu, _("Add a post") + "…", window.files.ask_for_post, "Ins"),
            add(menu, _("Open the post"), window.area.open_post, "F4"),
            add(menu, _("Remove the post"), window.area.remove_post, "Ctrl+Del"),
        ]
        menu.addSeparator()
        self._change(menu, _("Turn a signal, or swap plus and minus"), arranging.turn, "F")
        self._change(menu, _("Mirror left and right"), partial(arranging.mirror, upright=False), "Ctrl+M")
        self._change(
            menu, _("Mirror top and bottom"), partial(arranging.mirror, upright=True), "Ctrl+Shift+M"
        )
        move = menu.addMenu(_("Move"))
        for title, way, key in (
            (_("to the left"), -1, "Left"),
            (_("to the right"), 1, "Right"),
            (_("upwards"), -1j, "Up"),
            (_("downwards"), 1j, "Down"),
        ):
            add(move, title, partial(window.nudge, way), f"Ctrl+{key}")
        menu.addSeparator()
        self._on_station(menu, _("Select all"), page.select_all, "Ctrl+A")
        self._on_station(menu, _("Select the next"), partial(page.select_next, 1), "N")
        self._on_station(menu, _("Select the previous"), partial(page.select_next, -1), "Shift+N")
        self._on_station(menu, _("Settings of the selection"), page.properties.enter, "F2")

    def _tools_menu(self, menu: QMenu) -> None:
        self._for_stations.append(menu.menuAction())
        for index, (title, group) in enumerate(kinds.GROUPS.items()):
            holder = menu.addMenu(_(title)) if index else menu
            for kind in group:
                self._on_station(holder, _(kind.title), partial(self._window.page.use, kind), kind.key)

    def _view_menu(self, menu: QMenu) -> None:
        window, findings = self._window, self._window.findings
        add(menu, _("Zoom in"), partial(window.zoom, 1.25), "Ctrl++", "Ctrl+=", "+", "=")
        add(menu, _("Zoom out"), partial(window.zoom, 0.8), "Ctrl+-", "-")
        self._common["fit"] = add(menu, _("Show everything"), lambda: window.board.fit(), "Ctrl+0", "0")
        fine = add_switch(
            menu, _("Snap to half cells"), lambda on: setattr(window.page.canvas, "grid", 1 - on / 2)
        )
        fine.setShortcut("Ctrl+H")
        self._for_stations.append(fine)
        add_switch(menu, _("Drawing alone"), window.show_drawing_alone).setShortcut("F11")
        menu.addSeparator()
        add(menu, _("Drawing"), lambda: window.board.setFocus(), "Ctrl+1")
        add(menu, _("Problems"), partial(findings.enter, findings.problems), "Ctrl+2")
        add(menu, _("Routes"), partial(findings.enter, findings.routes), "Ctrl+3")
        add(menu, _("Find a route"), findings.filter.setFocus, "Ctrl+F")

    def _station_menu(self, menu: QMenu) -> None:
        def list_disabled() -> None:
            disabled.clear()
            for index, entry in enumerate(settings.disabled_routes(window.document.plan)):
                title = literal(f"{entry.text('from')}-{entry.text('to')}")
                add(disabled, title, partial(window.change, partial(settings.enable_route, index=index)))
            disabled.setEnabled(not disabled.isEmpty())

        window, trials = self._window, self._window.trials
        self._common["signals"] = self._change(menu, _("Propose signals"), propose_signals, "G")
        self._change(menu, _("Propose names afresh"), propose_names, "Shift+G")
        menu.addSeparator()
        self._on_station(menu, _("Disable the chosen route"), window.disable_route, "Ctrl+Shift+D")
        disabled = menu.addMenu(_("Enable a route again"))
        self._for_stations.append(disabled.menuAction())
        menu.aboutToShow.connect(list_disabled)
        menu.addSeparator()
        self._common["try"] = add(menu, _("Try with trains"), trials.try_out, "F5")
        self._common["verify"] = add(menu, _("Verify"), trials.verify, "F6")
        self._common["tables"] = add(menu, _("Route tables") + "…", trials.show_tables, "F7")
        self._common["timetable"] = add(menu, _("Timetable") + "…", trials.show_timetable, "F8")

    def _tool_bar(self) -> None:
        bar = self._window.addToolBar(_("Tools"))
        bar.setMovable(False)
        bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        new = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        new.setText(_("Templates") + " ▾")
        new.setMenu(self.templates)
        new.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        bar.addWidget(new)
        for group in (
            ("open", "save"),
            ("undo", "redo", "fit"),
            ("signals", "try", "verify"),
            ("tables", "timetable"),
        ):
            for name in group:
                action = self._common[name]
                key = action.shortcut().toString()
                action.setToolTip(f"{action.iconText()} ({key})")
                action.setIconText(action.toolTip() if "signals" in group else action.iconText())
                bar.addAction(action)
            bar.addSeparator()
        if leading := bar.widgetForAction(self._common["try"]):
            leading.setObjectName("go")
