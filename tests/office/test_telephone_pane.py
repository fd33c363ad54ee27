"""The telephone pane, through its widgets."""

import pytest
from clerk import Clerk
from PySide6.QtWidgets import QApplication

from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.workstation.actions import with_keys
from nastawnia.app.workstation.window import Workstation
from nastawnia.language import set_language
from nastawnia.training.duty import Duty
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.exercises.sitting import begin
from nastawnia.training.rulebook.terms import Rule


@pytest.fixture
def clerk(qtbot):
    return Clerk(qtbot)


def test_a_call_rings_and_slows_the_clock_but_takes_neither_keyboard_nor_room(clerk):
    window, spot = clerk.window, clerk.person.view.spot_of("A")
    clerk.turn_to(window).clock_bar.change_speed(9)
    clerk.run("!calls manual; !wait 5")
    assert window.desk.speed == 1
    assert window.message.text().startswith("☎ Lipnik awaits an answer (Ctrl+T).")
    assert window.panes.docks[clerk.phone].windowTitle() == "☎ Telephone (1)"
    ringing = set()
    for _ in range(2):
        clerk.person.tick(500)
        ringing.add(window.status_corner.call_button.property("ringing"))
    assert ringing == {True, False}
    assert QApplication.focusWidget() is window.command_line
    clerk.press("Ctrl+T")
    clerk.pick("F21")
    QApplication.processEvents()
    assert clerk.listed()[0] == "☎ Lipnik\nawaits an answer\nL: on the block"
    assert not window.alarm_pane.visibleRegion().isEmpty()
    assert clerk.person.view.spot_of("A") == spot


def test_a_train_is_accepted_and_offered_on_by_keyboard_alone(clerk):
    clerk.run("Dyżur Anna; !calls manual; !wait 5")
    clerk.press("Ctrl+T")
    assert "Czy droga dla pociągu 44101 jest wolna — Is the way clear for a train?" in clerk.talk()
    clerk.composer.formula_box.setFocus()
    clerk.type("", "Down", "Return", "Ctrl+Down")
    clerk.type("F1a 44101", "Return")
    clerk.run("!wait 5")
    assert "awaits a read-back" in clerk.listed()[1]
    clerk.press("Ctrl+Shift+T")
    assert clerk.said() == [
        "Dla pociągu 44101 droga jest wolna",
        "Czy droga dla pociągu 44101 jest wolna",
        "Powtarzam: Dla pociągu 44101 droga jest wolna",
    ]
    assert clerk.window.panes.docks[clerk.phone].windowTitle() == "Telephone"


def test_blanks_and_additions_make_the_sentence_and_a_gap_is_not_spoken(clerk):
    clerk.call("Sosnówka")
    clerk.pick("F1a")
    assert clerk.composer.text == "Czy droga dla pociągu 44101 jest wolna"
    clerk.composer.additions_menu.aboutToShow.emit()
    next(
        each for each in clerk.composer.additions_menu.actions() if "do kilometra …" in each.text()
    ).trigger()
    clerk.fill(clerk.composer.fields["km"], "12")
    assert clerk.composer.text == "Czy droga dla pociągu 44101 do kilometra 12 i z powrotem jest wolna"
    clerk.pick("F16")
    clerk.push(clerk.composer.say_button)
    assert (clerk.said(), "Fill in" in clerk.talk()) == ([], True)
    clerk.type("", "Down", "Return")
    assert clerk.said()[0].endswith(
        "od stacji Olszyny do stacji Sosnówka z powodu uszkodzenia blokady liniowej"
    )
    assert clerk.listed()[1] == "Sosnówka\nS: announced by telephone"


def test_an_objection_is_explained_and_the_words_stay_as_typed(clerk):
    clerk.call("Lipnik")
    clerk.type("<b>halo</b>", "Return")
    assert "You: <b>halo</b>" in clerk.talk()
    assert "Use the formula word for word" in clerk.talk()
    assert clerk.composer.text == "<b>halo</b>"


def test_with_dead_telephones_the_radio_and_its_identity_table_are_used(clerk):
    clerk.run("!happen phones-down S")
    clerk.call("Sosnówka")
    clerk.pick("identify")
    clerk.type("", "Return")
    assert "The telephone is dead" in clerk.talk()
    clerk.press("Ctrl+Shift+E")
    clerk.type("", "Return")
    clerk.run("!wait 5")
    first, second = (row.replace(" ", "") for row in clerk.phone.identity.text().splitlines()[1:])
    assert clerk.said() == [f"Sprawdzam tożsamość: {first[:2]}. Odbiór"]
    assert f"(radio): Odpowiadam: {second[:2]}" in clerk.talk()
    assert Rule.NO_RADIO_ENDING not in [each.rule for each in clerk.office.findings]


def test_a_held_driver_calls_in_without_disturbing_a_message_under_way(clerk):
    clerk.run("!wait 5; L Pzk")
    clerk.call("Controller")
    clerk.type("Zawia")
    clerk.run("!wait 540")
    clerk.type("damiam: mgła", "Return")
    assert clerk.office.log[-1].party.address == "controller"
    clerk.push(clerk.window.status_corner.call_button)
    assert "stoi przed semaforem A" in clerk.talk()
    clerk.pick("wait")
    clerk.type("", "Return")
    assert clerk.desk.switchboard.wants == {}


def test_the_alarm_takes_two_steps_and_works_during_a_special_command(clerk):
    clerk.run("!wait 5; L Pzk; !wait 120; F SZ")
    train, button = clerk.world.numbered("44101"), clerk.window.status_corner.radio_button
    clerk.press("Ctrl+T")
    assert clerk.window.special_dialog.isVisible()
    clerk.push(button)
    assert not train.halted
    clerk.push(clerk.desk.dialog.do_button)
    assert (train.halted, button.text()) == (True, "End the Alarm…")
    clerk.press("Ctrl+Shift+A")
    clerk.turn_to(clerk.desk.dialog)
    clerk.type("", "Return")
    assert not train.halted


def test_typing_returns_to_the_command_line_when_the_telephone_is_left(clerk):
    for leave in (
        lambda: clerk.type("", "Esc"),
        lambda: clerk.person.click("A"),
        lambda: clerk.window.panes.bring_up(clerk.window.timetable_pane),
    ):
        clerk.press("Ctrl+T")
        assert QApplication.focusWidget() is clerk.composer.line
        leave()
        assert QApplication.focusWidget() is clerk.window.command_line


def test_every_formula_can_be_picked_and_filled_on_a_double_line(qtbot):
    set_language("pl")
    clerk = Clerk(qtbot, "wierzbno")
    clerk.press("Ctrl+T")
    box, seen = clerk.composer.formula_box, set()
    for party in {each.role: each for each in clerk.phone.party_list.parties}.values():
        clerk.phone.party_list.choose(party)
        for index in range(1, box.count()):
            box.setCurrentIndex(index)
            for field in (each for each in clerk.composer.fields.values() if not each.text):
                qtbot.keyClick(field, "1")
            assert "…" not in clerk.composer.text
            assert "train" not in box.currentText()
            seen.add(box.currentData())
    assert {f"F{number}" for number in range(9, 33)} < seen


def test_the_rulebook_waits_until_it_is_needed_and_a_quiet_tick_does_nothing(qtbot, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(Duty, "rulebook", property(lambda _duty: pytest.fail("read at start-up")))
        clerk = Clerk(qtbot)
        clerk.person.tick(50)
    clerk.press("Ctrl+T")
    assert "JSK-R1" in clerk.talk()
    clerk.run("!wait 20")
    monkeypatch.setattr(clerk.desk.switchboard, "review", lambda: pytest.fail("work with no change"))
    clerk.person.tick(50)


def test_the_levels_are_switched_in_the_menu(clerk):
    clerk.run("!calls manual")
    clerk.desk.levels["books"].trigger()
    assert (clerk.office.books_by_hand, clerk.desk.levels["calls"].isChecked()) == (True, True)
    assert "keep the books yourself" in clerk.window.message.text()


def test_an_exercise_fixes_the_levels_and_no_key_has_two_meanings(qtbot):
    exercise = read_exercise(find_exercise("telephone-lesson"))
    window = Workstation(Desk(exercise.station, exercise.timetable, VirtualClock(), begun=begin(exercise)))
    qtbot.addWidget(window)
    calls = window.office.levels["calls"]
    assert (calls.isChecked(), calls.isEnabled()) == (True, False)
    keys = [key.toString() for action in with_keys(window.menuBar()) for key in action.shortcuts()]
    assert len(keys) == len(set(keys))
