"""The parts of the window that serve crossings, people on the ground, drivers and control areas."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMenu

from nastawnia.app.script.window_operator import WindowOperator
from nastawnia.app.workstation.driver_menu import FormationDialog
from nastawnia.app.workstation.picture import tooltip
from person import LEFT, RIGHT, Person
from rig import AREA, BRZEZINA, EQUIPMENT, Rig
from shelf import loaded

ARRIVED = "!train 1 from W; !wait 5; W Pzk; A F Pociąg; !wait 400"


def trigger(menu, text):
    next(action for action in menu.actions() if action.text().startswith(text)).trigger()


def test_clicking_a_far_end_sets_the_run_of_routes(person):
    person.run("X Wbl; !neighbour X Pzk")
    person.click("A")
    person.point_at("X")
    assert person.path() == ["iz1", "it1", "iz4", "itB"]
    person.click("B")
    person.run("!expect A.aspect S2; !expect E.aspect S2")


def test_a_menu_leaves_a_parameter_to_be_typed(person):
    person.click("it1", RIGHT)
    person.choose("Nr …")
    person.type("44101", "Return")
    person.run("!expect it1.train 44101; it1 Info <b>late</b>; !expect it1.info yellow")
    assert "44101: &lt;b&gt;late&lt;/b&gt;" in tooltip(person.rig.screen, "it1")


def test_an_elements_menu_sends_someone_out_to_it(person):
    def send(words):
        person.click("1", RIGHT)
        trigger(person.window.entry.menu.findChild(QMenu), words)
        person.window.entry.withdraw()

    person.run("oNN")
    send("Crank it to minus")
    person.run("!until 1.position minus 60")


def test_the_radio_opens_from_the_timetable(person):
    person.run(ARRIVED)
    table = person.window.timetable_pane.table
    for words in ("Take a new number", "Change direction"):
        table.customContextMenuRequested.emit(table.visualRect(table.model().index(0, 0)).center())
        menu = QApplication.activePopupWidget()
        trigger(menu, words)
        menu.close()
        if dialog := next(
            (each for each in person.window.findChildren(FormationDialog) if each.isVisible()), None
        ):
            assert not dialog.tell_button.isEnabled()
            person.qtbot.keyClicks(dialog.number, "22")
            person.qtbot.mouseClick(dialog.tell_button, LEFT)
    assert person.window.message.text() == "22 reverse: accepted"
    person.run("!until it3.train 22 1")


def test_the_timetable_has_a_row_for_each_call_with_its_work(person_at):
    person = person_at(EQUIPMENT, timetable=loaded(str(EQUIPMENT))[1])
    rows = [row.cells for row in person.window.timetable_pane.model.rows]
    assert ("3", "East (X)", "East (X)", "1", "06:20", "06:25", "", "reverses; becomes 4") in rows
    assert [cells[3] for cells in rows if cells[0] == "5"] == ["2", "101", "1", "itB", "2"]


def test_an_accident_stops_the_shift_with_an_explanation(person):
    person.run("!train 1 from X; !wait 5; X Pzk; !wait 400; 4 Minus; 3 Minus; !special B SZ; !wait 200")
    dialog = person.window.incident_dialog
    assert person.rig.desk.paused
    assert dialog.isVisible()
    assert dialog.title.text().endswith("Train 1 has been derailed by Wk3")
    assert "last passed signal B, at Sz" in dialog.explanation.text()
    assert "B SZ: accepted" in dialog.explanation.text()


def open_uzk(person):
    person.window.tools.show_uzk()
    return person.window.tools.uzk


def test_the_uzk_shows_each_crossings_mode_and_faults(person_at):
    """Ie-119 §18.2, §18.5, §18.14"""
    person = person_at(EQUIPMENT)
    rows = open_uzk(person).rows
    assert [(name, row.mode.text()) for name, row in rows.items()] == [
        ("P2", "On standby"),
        ("P3", "On standby"),
    ]
    person.run("!fault P2 transmission; !fault P3 door; !fault P3 critical; !wait 30")
    assert [row.mode.text() for row in rows.values()] == ["No transmission", "Warning, booms down"]
    faults = ["Critical: the two channels disagree", "Category 2: the container's door is open"]
    assert rows["P3"].faults.text().splitlines() == faults
    assert rows["P3"].tracks[0].text() == "itX: sensors on, Top ← Osp1, Top → Osp1"
    person.qtbot.mouseClick(rows["P3"].buttons["Potw"], LEFT)
    person.run("!refused P3 Potw")
    assert rows["P3"].faults.text().splitlines() == faults
    assert "critical fault" in " ".join(row.cells[1] for row in person.window.tools.uzk.log.model.rows)


def test_a_uzk_command_takes_two_phases_there(person_at):
    """Ie-119 §18.21, §18.23"""
    person = person_at(EQUIPMENT)
    uzk = open_uzk(person)
    person.qtbot.mouseClick(uzk.rows["P3"].buttons["WyłCz itX"], LEFT)
    person.run("!wait 4; !expect P3.mark orange; !expect P3.track1 grey")
    assert uzk.special_dialog.isVisible()
    assert not uzk.special_dialog.confirm_button.isEnabled()
    person.run("!wait 1")
    person.qtbot.mouseClick(uzk.special_dialog.confirm_button, LEFT)
    person.run("!until P3.track1 white 1")
    person.qtbot.mouseClick(uzk.rows["P3"].buttons["ZamkAw"], LEFT)
    person.qtbot.keyClick(uzk, Qt.Key.Key_Escape)
    person.run("!expect P3.mark none")


def test_one_uzk_page_holds_ten_crossings(person_at):
    """Ie-119 §18.26"""
    more = "".join(
        f"  P{n}: {{type: crossing, category: C, sections: itX, at: [{59.5 + n * 0.8}, 0]}}\n"
        for n in range(11)
    )
    assert person_at(BRZEZINA).window.tools.uzk is None
    uzk = open_uzk(person_at(BRZEZINA, ("elements:\n", f"elements:\n{more}")))
    assert (uzk.pages.count(), len(uzk.rows)) == (2, 11)


def test_an_area_zooms_to_a_post_and_takes_its_commands_from_its_name(qtbot):
    rig = Rig(loaded(str(AREA))[0], make_operator=WindowOperator)
    person = Person(rig, qtbot)
    qtbot.addWidget(person.window)
    whole = person.view.pixels_per_cell
    view_menu = next(each.menu() for each in person.window.menuBar().actions() if each.text() == "&View")
    next(action for action in view_menu.actions() if action.shortcut().toString() == "Ctrl+2").trigger()
    assert person.view.pixels_per_cell > whole
    person.click("Q", RIGHT)
    person.choose("OPO")
    person.run("!expect Q red/black; !expect P yellow; !refused Q:1 Minus; P:A P:E Pociąg; !expect P:A green")
