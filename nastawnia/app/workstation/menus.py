"""The workstation's menu bar. No menu gives the interlocking a command."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from nastawnia.app.desk import SeatRole
from nastawnia.app.workstation.actions import add, literal
from nastawnia.app.workstation.help_window import COMMAND_LINE_KEYS, show_help
from nastawnia.app.workstation.language_menu import add_language_menu
from nastawnia.app.workstation.view_menu import fill_view_menu, fill_window_menu
from nastawnia.language import _
from nastawnia.stations.bundle import bundled_titles

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation

_RECENT = 12


def build_menus(window: "Workstation") -> None:
    bar = window.menuBar()
    _station_menu(window, bar.addMenu(_("&Station")))
    _duty_menu(window, bar.addMenu(_("&Duty")))
    window.office.attach(bar.addMenu(_("&Office")))
    view = bar.addMenu(_("&View"))
    window.switches = fill_view_menu(view, window.pictures)
    view.addSeparator()
    add(view, _("Test the background"), window.test_background, "F12")
    add_language_menu(view, window.say)
    fill_window_menu(bar.addMenu(_("&Windows")), window.pictures, window.panes, window.say)
    simulation = bar.addMenu(_("Si&mulation"))
    add(simulation, _("Pause or resume"), window.clock_bar.pause_button.toggle, "F5", "Pause")
    add(simulation, _("Slower"), lambda: window.clock_bar.change_speed(-1), "F6")
    add(simulation, _("Faster"), lambda: window.clock_bar.change_speed(1), "F7")
    simulation.addSeparator()
    add(simulation, _("Instructor's window"), window.tools.show_instructor, "Ctrl+I")
    if window.desk.role is SeatRole.INSTRUCTOR:
        add(simulation, _("Class"), window.class_wanted.emit, "Ctrl+Shift+I")
    for action in simulation.actions():
        action.setEnabled(window.desk.role is not SeatRole.TRAINEE)
    advice = bar.addMenu(_("&Help"))
    add(advice, _("Commands, glossary and keys"), partial(show_help, window, COMMAND_LINE_KEYS), "F1")
    add(advice, _("Why this colour?"), window.explain, "F3")
    add(advice, _("Symbol catalogue"), window.catalogue_chosen.emit, "Shift+F1")
    if window.desk.staff.director is None and window.desk.role is None:
        add(advice, _("Hints for the next train"), window.hint_bar.start)


def _station_menu(window: "Workstation", menu: QMenu) -> None:
    files = window.files

    def list_autosaves() -> None:
        recent.clear()
        others = files.other_autosaves()
        for path in others[:_RECENT]:
            add(recent, literal(path.stem), partial(files.resume, path))
        recent.setEnabled(bool(others))

    add(menu, _("Start screen and course"), window.start_screen_chosen.emit, "Ctrl+Shift+K")
    menu.addSeparator()
    for name, title in bundled_titles().items():
        add(menu, literal(title), partial(files.change_station, name))
    add(menu, _("Open a station") + "…", files.ask_for_station, "Ctrl+O")
    add(menu, _("Station editor"), partial(window.editor_chosen.emit, None), "Shift+F4")
    station = window.desk.seat.station
    add(menu, _("Edit a copy of this station"), partial(window.editor_chosen.emit, station))
    add(menu, _("Timetable editor"), window.timetable_chosen.emit)
    add(menu, _("New shift with generated traffic"), window.traffic_chosen.emit)
    menu.addSeparator()
    add(menu, _("Host a class") + "…", window.hosting_chosen.emit).setEnabled(window.desk.role is None)
    add(menu, _("Join a class") + "…", window.joining_chosen.emit)
    menu.addSeparator()
    add(menu, _("Save the shift") + "…", files.ask_where_to_save, "Ctrl+S").setEnabled(
        window.desk.role is None
    )
    add(menu, _("Resume a shift") + "…", files.ask_what_to_resume, "Ctrl+Shift+O")
    recent = menu.addMenu(_("Resume an autosave"))
    menu.aboutToShow.connect(list_autosaves)
    menu.addSeparator()
    add(menu, _("Replay this shift"), files.replay_own, "Ctrl+R")
    add(menu, _("Replay a recording") + "…", files.ask_what_to_replay, "Ctrl+Shift+R")
    menu.addSeparator()
    add(menu, _("Quit"), partial(window.leave, window.close), "Ctrl+Q")


def _duty_menu(window: "Workstation", menu: QMenu) -> None:
    add(menu, _("Take duty") + "…", window.entry.begin_duty)
    add(menu, _("Menu of the typed element"), window.offer_menu, "F2")
    menu.addSeparator()
    add(menu, _("Acknowledge one alarm"), window.acknowledge_alarm, "F9").setAutoRepeat(False)
    add(menu, _("Remove the ended and acknowledged alarms"), window.alarm_pane.remove_ended, "Shift+F9")
    menu.addSeparator()
    add(menu, _("Event recorder"), window.tools.show_log, "Ctrl+L")
    add(menu, _("Traffic graphs"), window.tools.show_graphs, "Ctrl+G")
    add(menu, _("Route tables"), window.tools.show_route_tables)
    if window.tools.uzk is not None:
        add(menu, _("Level crossings (UZK)"), window.tools.show_uzk, "F8")
    window.coach.attach(menu)
