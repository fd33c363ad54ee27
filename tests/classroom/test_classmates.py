"""Blocks, telephones and marks between trainees."""

from contextlib import closing

import pytest

from nastawnia.app.replay.player import Player
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.simulation.stored_state import state_as_data
from pupils import Lesson


@pytest.fixture
def pair(lessons, branch_timetable):
    """The train stands at Anna's station, bound for Bartek's. From now on every train is telephoned."""
    lesson = lessons(Lesson.shared("dolina", branch_timetable))
    anna, bartek = lesson.trainee("Anna", "Md"), lesson.trainee("Bartek", "Cs")
    anna.does("Md:K Md:D1 Pociąg")
    lesson.until(lambda: lesson.host.common.shift.world.runs["45202"].visits[0].arrived, 400)
    anna.does("Md:T Ko")
    lesson.instructor().does("!calls manual")
    return lesson, anna, bartek


def pass_the_train(lesson, anna, bartek):
    anna.does("Md:Ci Wbl")
    bartek.does("Cs:Mo Pzk")
    anna.does("Md:D1 Md:Ci Pociąg")
    bartek.does("Cs:P147 Zamk", "Cs:K Cs:D1 Pociąg")
    lesson.until(lambda: lesson.host.common.shift.world.runs["45202"].visits[1].arrived, 900)
    bartek.does("Cs:Mo Ko")


def test_a_train_offered_and_accepted_by_classmates_earns_no_finding(pair):
    lesson, anna, bartek = pair
    anna.does("!call Cisowa F1a 45202")
    lesson.wait(20)
    assert bartek.calls() == ["Czy droga dla pociągu 45202 jest wolna"]
    assert anna.calls() == [], "no simulated neighbour answers for a classmate"
    bartek.does("!call Modrzewie F4a 45202")
    assert anna.calls() == ["Dla pociągu 45202 droga jest wolna"]
    anna.does("!readback Cisowa")
    assert bartek.calls()[-1].startswith("Powtarzam")
    pass_the_train(lesson, anna, bartek)
    lesson.wait(300)
    assert lesson.findings() == {"Anna": [], "Bartek": []}


def test_the_block_worked_without_a_call_is_marked_at_both_ends(pair):
    lesson, anna, bartek = pair
    pass_the_train(lesson, anna, bartek)
    assert lesson.findings() == {"Anna": ["block-before-phone"], "Bartek": ["block-before-phone"]}


def test_a_request_left_unanswered_is_marked_against_the_one_asked(pair):
    lesson, anna, _bartek = pair
    anna.does("!call Cisowa F1a 45202")
    lesson.wait(241)
    findings = lesson.findings()
    assert (findings["Anna"], "request-unanswered" in findings["Bartek"]) == ([], True)


def test_under_telephone_announcement_both_registers_follow_the_train(pair):
    lesson, anna, bartek = pair
    anna.does("!call Cisowa F16 reason=uszkodzenia blokady")
    lines = lesson.host.common.duty.lines
    assert lines["Md:Ci"].announcing
    assert lines["Cs:Mo"].announcing
    bartek.does("!readback Modrzewie")
    anna.does("!call Cisowa F1a 45202")
    bartek.does("!call Modrzewie F4a 45202")
    anna.does("!readback Cisowa")
    pass_the_train(lesson, anna, bartek)
    assert all(lines[each].movements for each in ("Md:Ci", "Cs:Mo")), "Ko does not stand for the report"
    anna.does("!call Cisowa F13 45202 time=06:04")
    bartek.does("!call Modrzewie F14 45202")
    assert [lines[each].movements for each in ("Md:Ci", "Cs:Mo")] == [[], []]


def test_free_words_reach_a_classmate_and_change_nothing(pair):
    lesson, anna, bartek = pair
    anna.does("!call Cisowa <b>Masz</b> wolny tor?")
    assert bartek.calls() == ["<b>Masz</b> wolny tor?"]
    assert lesson.findings() == {"Anna": [], "Bartek": []}


@pytest.mark.parametrize(
    "directive",
    [
        "!call Md:T F1a 45202",
        "!call Md:Ci F1a 45202",
        "!call 45202 Stój",
        "!driver 45202 reverse",
        "!order S 45202 exit=Md:D1",
        "!ground Md:1 clamp",
        "!plate Md:1 closed",
        "!note Md:1 cudze",
        "!entry register Md:Ci train=45202",
    ],
)
def test_a_trainee_has_no_hand_in_a_classmates_post(pair, directive):
    lesson, anna, _bartek = pair
    celina = lesson.trainee("Celina", "Dl")
    assert celina.tries(directive)
    assert "control" not in anna.tries(directive)


def test_the_recording_of_a_class_gives_the_same_shift_again(pair):
    lesson, anna, bartek = pair
    anna.does("!call Cisowa F1a 45202", "Md:A SZ")
    bartek.does("!call Modrzewie F4a 45202")
    lesson.wait(5)
    assert anna.ask("confirm") == ""
    bartek.does("Cs:1 Minus")
    shift = lesson.host.common.shift
    with closing(Recording(lesson.folder.recording(0))) as recording:
        player = Player(recording, recording.shifts()[-1])
        player.seek(shift.now)
        again = player.take_over().shift
    assert state_as_data(again) == state_as_data(shift)


@pytest.mark.slow
@pytest.mark.parametrize("simulated", [(), ("Rz", "Cs")])
def test_hours_of_traffic_worked_by_anp_are_held_against_nobody(lessons, simulated):
    lesson = lessons(Lesson.shared("dolina", simulated=simulated))
    posts = [each for each in ("Dl", "Rz", "Bz", "Cs", "Md") if each not in simulated]
    for post in posts:
        lesson.trainee(post, post).does(f"{post} ANP")
    lesson.host.common.desk.advance(3 * 3_600_000)
    assert sum(each.is_over for each in lesson.host.common.shift.world.runs.values()) >= 15
    assert lesson.findings() == {post: [] for post in posts}
