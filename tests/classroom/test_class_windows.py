"""A class hosted in one window and joined from another."""

from unittest.mock import Mock

import pytest
from launching import PromptLauncher
from PySide6.QtCore import QEvent, Qt
from PySide6.QtNetwork import QHostAddress, QNetworkInterface
from PySide6.QtWidgets import QMessageBox

from nastawnia.app.classroom.dialogs import HostDialog, JoinDialog
from nastawnia.app.classroom.hosting import Invitation
from nastawnia.app.classroom.mirror import Mirror
from nastawnia.app.course.report import report_of
from nastawnia.app.desk import Desk, SeatRole
from nastawnia.app.workstation.window import Workstation
from nastawnia.simulation.inputs import Note
from nastawnia.simulation.stored_state import state_as_data
from nastawnia.stations.finder import load
from nastawnia.symbology.paints import SYMBOL
from nastawnia.training.office import Party
from nastawnia.training.rulebook.terms import Role

PATIENCE = 60_000


@pytest.fixture
def computers(qapp):
    made = []

    def switch_on(*station):
        made.append(launcher := PromptLauncher(qapp))
        launcher.open(*load(*station or ["olszyny"])[:2])
        return launcher

    yield switch_on
    for launcher in reversed(made):
        window = launcher.window
        launcher.close()
        if window is not None:
            window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def action(window, text):
    menus = (each.menu() for each in window.menuBar().actions())
    return next(each for menu in menus for each in menu.actions() if each.text().startswith(text))


def host(launcher, kind=0, choice=""):
    action(launcher.window, "Host a class").trigger()
    dialog = launcher.window.findChild(HostDialog)
    dialog.kind_box.setCurrentIndex(kind)
    dialog.choice_box.setCurrentIndex(dialog.choice_box.findText(choice, Qt.MatchFlag.MatchContains))
    dialog.port.setValue(0)
    dialog.go_button.click()
    return launcher.window, launcher.classes.class_window, launcher.classes.hosting.invitation


def join(launcher, invitation, name, code=None):
    action(launcher.window, "Join a class").trigger()
    dialog = launcher.window.findChildren(JoinDialog)[-1]
    for field, text in (
        (dialog.name, name),
        (dialog.address, invitation.where),
        (dialog.code, code or invitation.code),
    ):
        field.setText(text)
    dialog.go_button.click()
    return dialog


def give(qtbot, window, command):
    window.command_line.setText(command)
    qtbot.keyClick(window.command_line, Qt.Key.Key_Return)


def look(window, name):
    return str(window.desk.seat.screen.paints(name)[SYMBOL].look)


@pytest.mark.waits
@pytest.mark.slow
def test_a_shared_railway_is_hosted_joined_and_worked(qtbot, computers, branch_timetable, tmp_path):
    teacher, pupil = computers("dolina", branch_timetable), computers()
    lectern, roll, invitation = host(teacher, choice="LCS Dolina")
    assert invitation.code in roll.invitation.text()
    assert roll.reach.isVisible(), "only this computer can join"
    assert invitation.instructor_code not in roll.invitation.text()
    assert "the code is wrong" in join(pupil, invitation, "Anna", "guess").message.text()
    join(pupil, invitation, "Anna <b>")
    desk = pupil.window
    assert "ZPO" in desk.message.text()
    forbidden = ("Instructor's window", "Pause or resume", "Save the shift", "Host a class")
    assert [each for each in forbidden if action(desk, each).isEnabled()] == []
    desk.office.show_books()
    assert desk.office.books.page_box.count() == 0

    qtbot.waitUntil(lambda: roll.trainees.model.rowCount() == 1, timeout=PATIENCE)
    box = roll.post_boxes["Cs"]
    box.activated.emit(box.findText("Anna <b>"))
    qtbot.waitUntil(lambda: "given you Cisowa" in desk.message.text(), timeout=PATIENCE)
    view = desk.picture.view
    assert [view.viewport().rect().contains(view.spot_of(each)) for each in ("Cs", "Dl")] == [True, False]
    roll.simulate_button.click()
    assert [each.currentText() for each in roll.post_boxes.values()].count("the simulation") == 4
    roll.clock_button.click()
    lectern.clock_bar.change_speed(2)
    give(qtbot, desk, "Cs ZPO")
    qtbot.waitUntil(lambda: (look(desk, "Cs"), look(lectern, "Cs")) == ("yellow", "grey"), timeout=PATIENCE)
    assert desk.clock_bar.pause_button.text() == "Pause"
    qtbot.waitUntil(lambda: desk.message.text() == "You control Cisowa.", timeout=PATIENCE)

    lectern.tools.show_instructor()
    lectern.tools.finish_opening()
    instructor = lectern.tools.instructor
    for index in range(instructor.tabs.count()):
        instructor.tabs.setCurrentIndex(index)
    instructor.trains.send_button.click()
    qtbot.waitUntil(lambda: len(desk.desk.shift.world.runs) == 2, timeout=PATIENCE)
    pane = desk.timetable_pane
    qtbot.waitUntil(lambda: "45202" in desk.desk.shift.world.trains, timeout=PATIENCE)
    desk.refresh()
    pane.refresh()
    shown = [row.cells[3] for index, row in enumerate(pane.model.rows) if not pane.table.isRowHidden(index)]
    assert (len(pane.model.rows), shown) == (3, ["Cs:1", ""])
    desk.office.show_books()
    pages = desk.office.books.page_box
    assert [pages.itemData(index) for index in range(pages.count())] == ["Cs:Br", "Cs:Mo"]
    desk.office.show_orders()
    assert desk.office.orders.train_box.text == "", "the only train is at another post"
    action(desk, "Take duty").trigger()
    assert (desk.office.dialog, "the name that it joined with" in desk.message.text()) == (None, True)
    assert "Delays caused" not in [each.title for each in report_of(desk.desk).tables()]
    desk.tools.show_graphs()
    desk.tools.finish_opening()
    assert desk.office.do(Note("Cs:A", "uwaga")).accepted
    assert desk.desk.staff.office.notes == {"Cs:A": "uwaga"}

    give(qtbot, desk, "Cs:A SZ")
    qtbot.waitUntil(lambda: desk.desk.seat.screen.pending.confirmable_in == 0, timeout=PATIENCE)
    desk.special_dialog.confirmed.emit()
    qtbot.waitUntil(lambda: "unsafe act" in roll.trainees.model.rows[0].cells, timeout=PATIENCE)
    roll.trainees.table.selectRow(0)
    assert "not locked" in roll.findings.model.rows[0].cells[-1]
    roll.save_marks(tmp_path / "marks.csv")
    assert "Anna <b>" in (tmp_path / "marks.csv").read_text(encoding="utf-8-sig")

    lectern.leave(lectern.close)
    question = lectern.findChild(QMessageBox)
    assert "Trainees connected: 1" in question.text()
    next(each for each in question.buttons() if each.text() == "End the shift").click()
    qtbot.waitUntil(lambda: desk.message.text() == "the host has ended the class", timeout=PATIENCE)
    assert look(desk, "Cs:A") == "white"


def test_an_exercise_is_sat_on_a_private_copy_and_watched(qtbot, computers):
    teacher, pupil = computers(), computers()
    lectern, roll, invitation = host(teacher, kind=1, choice="first-train")
    join(pupil, invitation, "Anna")
    desk = pupil.window
    desk.coach.brief.accept()
    give(qtbot, desk, "A Stop")
    qtbot.waitUntil(lambda: roll.trainees.model.rowCount() == 1, timeout=PATIENCE)
    assert look(lectern, "A") != look(desk, "A")
    roll.trainees.table.selectRow(0)
    roll.watch_button.click()
    qtbot.waitUntil(lambda: look(lectern, "A") == look(desk, "A"), timeout=PATIENCE)
    desk.coach.ask_to_hand_in()
    next(each for each in desk.findChild(QMessageBox).buttons() if each.text() == "Hand in").click()
    qtbot.waitUntil(lambda: desk.coach.debrief is not None, timeout=PATIENCE)
    qtbot.waitUntil(lambda: "not passed" in roll.trainees.model.rows[0].cells, timeout=PATIENCE)
    debrief = desk.coach.debrief
    assert not any(
        each.isEnabled() for each in (debrief.again_button, debrief.next_button, debrief.retry_button)
    )
    assert (lectern.coach.debrief, lectern.clock_bar.isEnabled()) == (None, True)


def test_a_seats_windows_follow_a_host_that_goes_back_to_its_autosave(qtbot, lesson):
    anna, shift = lesson.trainee("Anna", "Md"), lesson.host.common.shift
    saved = state_as_data(shift)
    mirror = Mirror(shift.station, "Anna", SeatRole.TRAINEE, saved)
    desk = Desk(
        shift.station, None, lesson.clock, begun=mirror.shift, link=Mock(receive=list), is_hosted=True
    )
    qtbot.addWidget(window := Workstation(desk))
    window.office.show_books()
    page = window.office.books.page
    window.office.switchboard.pick_up(Party(Role.CONTROLLER))
    anna.does(f"!entry register {page} train=5", "!call controller Zawiadamiam: usterka")
    lesson.instructor().does("!train 777 from Dl:Ja1")

    def shown(state):
        mirror.apply({"is": state})
        window.office.refresh()
        window.timetable_pane.refresh()
        return (
            len(window.office.books.sheet.cells.rows),
            sum("777" in row.cells[0] for row in window.timetable_pane.model.rows),
            "usterka" in window.office.telephone.conversation.toPlainText(),
        )

    assert shown(state_as_data(shift)) == (1, 1, True)
    assert shown(saved) == (0, 0, False)


@pytest.mark.parametrize("typed", ["", "Ola"])
def test_the_start_screen_leads_to_a_class_under_the_name_typed_there(computers, typed):
    pupil = computers()
    screen = pupil.usher.show_start_screen()
    screen.name_line.setText(typed)
    screen.join_button.click()
    dialog = pupil.window.findChild(JoinDialog)
    assert (dialog.name.text(), pupil.usher.start_screen, pupil.window.desk.paused) == (typed, None, True)
    dialog.reject()
    assert not pupil.window.desk.paused
    pupil.usher.show_start_screen().host_button.click()
    assert pupil.window.findChild(HostDialog).isVisible()


def test_an_open_class_is_announced_by_number_as_well_as_by_name(monkeypatch):
    own = [QHostAddress(each) for each in ("127.0.0.1", "192.0.2.7", "2001:db8::7")]
    monkeypatch.setattr(QNetworkInterface, "allAddresses", lambda: own)
    lines = Invitation("0.0.0.0", 7104, "pupil", "teacher", "").for_trainees()
    assert lines[1:3] == ["or: 192.0.2.7:7104", "Code: pupil"]
