"""The office as the instructor and the timetable see it."""

import pytest
from attrs import evolve
from clerk import Clerk

from nastawnia.app.workstation.timetable_pane import DANGEROUS, ELECTRIC
from nastawnia.simulation import inputs
from nastawnia.simulation.performing import perform
from nastawnia.training.happenings import HAPPENINGS


@pytest.fixture
def clerk(qtbot):
    return Clerk(qtbot)


def instructor_at(clerk, page):
    clerk.press("Ctrl+I")
    clerk.window.tools.finish_opening()
    window = clerk.turn_to(clerk.window.tools.instructor)
    window.tabs.setCurrentWidget(getattr(window, page))
    return window


def test_every_happening_can_be_caused_with_what_is_offered(clerk):
    clerk.bring_to_signal_a()
    desk = instructor_at(clerk, "happenings").happenings
    for index in range(len(HAPPENINGS)):
        desk.kind_box.setCurrentIndex(index)
        clerk.push(desk.cause_button)
    assert len(desk.caused.model.rows) == len(HAPPENINGS)
    assert clerk.world.numbered("44101").broken
    assert "Pęknięta szyna: L" in [each.text for each in clerk.office.log]


def test_the_instructor_answers_for_a_neighbour_that_is_played_by_hand(clerk):
    voice = instructor_at(clerk, "voice").voice
    voice.party_list.setCurrentRow(1)
    clerk.push(voice.by_hand)
    clerk.run("!calls manual; !call S F1a 44101; !wait 30")
    clerk.person.tick(200)
    assert voice.conversation.toPlainText().count("\n") == 0
    voice.composer.formula_box.setCurrentIndex(1)
    clerk.push(voice.composer.say_button)
    assert [each.text for each in clerk.office.unrepeated] == ["Dla pociągu 44101 droga jest wolna"]
    clerk.pick("F22", voice.composer)
    assert "od stacji Sosnówka do stacji Olszyny" in voice.composer.text


def test_a_stop_board_shows_in_the_field(clerk):
    field = instructor_at(clerk, "faults").field
    clerk.run("!call signalman put-board A; !wait 61")
    field.grab()
    assert "D1" in [each.words for each in field.remarks]


def test_the_timetable_marks_electric_trains_and_dangerous_goods(clerk):
    service = evolve(clerk.world.runs["44101"].service, number="901", electric=True, dangerous=True)
    perform(clerk.rig.shift, inputs.AddTrain(service))
    clerk.run("!wait 1")
    cells = clerk.window.timetable_pane.model.rows[-1].cells
    assert cells[0].endswith(f"901 {ELECTRIC}{DANGEROUS}")
    assert "dangerous goods; electric" in cells[-1]
