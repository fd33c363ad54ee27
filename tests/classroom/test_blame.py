"""Each finding goes to the one who could have done better, and nobody works another's post."""

import pytest

from pupils import Lesson


def standing_at_modrzewie(lesson):
    anna = lesson.trainee("Anna", "Md")
    anna.does("Md:K Md:D1 Pociąg")
    run(lesson, 270)
    anna.does("Md:T Ko")
    return anna


@pytest.fixture
def pair(lesson):
    return lesson, standing_at_modrzewie(lesson), lesson.trainee("Bartek", "Cs"), lesson.instructor()


def run(lesson, seconds):
    lesson.host.common.desk.advance(seconds * 1000)


def send(lesson, anna, bartek):
    anna.does("Md:Ci Wbl")
    bartek.does("Cs:Mo Pzk")
    anna.does("Md:D1 Md:Ci Pociąg")
    run(lesson, 90)


def test_an_unwarned_train_is_marked_against_the_one_who_sent_it(pair):
    lesson, anna, bartek, instructor = pair
    instructor.does("!happen warning Cs:Mo 20")
    run(lesson, 90)
    send(lesson, anna, bartek)
    assert lesson.findings() == {"Anna": ["train-unwarned"], "Bartek": []}


@pytest.mark.parametrize("place", ["Md:Ci", "Cisowa"])
def test_a_warning_told_to_a_classmate_is_told(pair, place):
    lesson, anna, _bartek, instructor = pair
    instructor.does("!calls manual", "!happen warning Md:Ci 20")
    anna.does(f"!call Cisowa Ostrzeżenie: {place}, prędkość 20 km/h")
    run(lesson, 600)
    assert "warning-untold" not in lesson.findings()["Anna"]
    assert [each.place for each in lesson.host.common.duty.office.restrictions] == ["Md:Ci"]


def test_a_danger_that_a_classmate_keeps_quiet_about_is_theirs(pair):
    lesson, anna, bartek, instructor = pair
    instructor.does("!happen broken-rail Cs:Mo")
    send(lesson, anna, bartek)
    assert lesson.findings()["Anna"] == []
    assert "grant-unsafe" in lesson.findings()["Bartek"]


def test_a_train_sent_onto_a_line_closed_by_a_classmate_is_the_senders_mistake(pair):
    lesson, anna, bartek, instructor = pair
    anna.does("Md:Ci Wbl")
    bartek.does("Cs:Mo Pzk")
    instructor.does("!happen broken-rail Cs:Mo")
    bartek.does("!call Modrzewie F21 reason=pękniętej szyny")
    anna.does("Md:D1 Md:Ci Pociąg")
    run(lesson, 10)
    assert "onto-danger" in lesson.findings()["Anna"]
    assert lesson.findings()["Bartek"] == []


def test_one_trainees_notice_to_the_controller_does_not_stand_for_anothers(pair):
    lesson, anna, _bartek, instructor = pair
    instructor.does("!happen broken-rail Cs:Mo")
    anna.does("!call controller Zawiadamiam: pęknięta szyna")
    run(lesson, 900)
    assert "controller-untold" in lesson.findings()["Bartek"]


def test_the_driver_not_told_of_sz_is_marked_against_the_one_who_gave_it(pair):
    lesson, anna, bartek, instructor = pair
    send(lesson, anna, bartek)
    instructor.does("!calls manual")
    bartek.does("Cs:K SZ")
    lesson.wait(5)
    assert bartek.ask("confirm") == ""
    run(lesson, 61)
    assert lesson.findings()["Anna"] == []
    assert "driver-untold" in lesson.findings()["Bartek"]


def test_asking_a_classmate_whether_the_line_is_clear_counts_as_a_check(pair):
    lesson, anna, _bartek, instructor = pair
    instructor.does("!fault Md:itCi miscount")
    anna.does("!call Cisowa Czy tor szlakowy jest wolny", "Md:itCi ZeroLO")
    lesson.wait(5)
    assert anna.ask("confirm") == ""
    assert lesson.findings()["Anna"] == []


def test_no_call_is_owed_to_the_simulation(lessons, branch_timetable):
    lesson = lessons(Lesson.shared("dolina", branch_timetable, simulated=("Bz",), calls_by_hand=True))
    bartek, instructor = lesson.trainee("Bartek", "Cs"), lesson.instructor()
    instructor.does("!happen warning Cs:Br 40", "!happen broken-rail Cs:Br")
    bartek.does("Cs:Br Zmk", "!call signalman Sprawdzić Bz:itCi")
    run(lesson, 900)
    assert not {"warning-untold", "not-closed"} & set(lesson.findings()["Bartek"])


def test_what_was_agreed_by_telephone_lapses_when_the_simulation_takes_the_far_end(pair):
    lesson, anna, bartek, instructor = pair
    bartek.does("!call Modrzewie F9")
    assert instructor.ask("give", post="Cs", to="*") == ""
    anna.does("Md ANP")
    run(lesson, 600)
    assert lesson.host.common.shift.world.runs["45202"].visits[1].arrived
    assert lesson.findings()["Anna"] == []


def test_a_train_that_has_come_back_frees_the_line_at_both_ends(lessons, tmp_path):
    (path := tmp_path / "trip.timetable.yaml").write_text(
        """
format: 1
start: 06:00
trains:
  - number: 45202
    from: Md:T
    length: 60
    calls:
      - {track: Md:1, arrival: 06:04, departure: 06:04}
      - {track: Md:itCi, arrival: 06:07, departure: 06:07, reverse: yes}
      - {track: Md:1, arrival: 06:11}
""",
        encoding="utf-8",
    )
    lesson = lessons(Lesson.shared("dolina", path))
    anna, bartek = standing_at_modrzewie(lesson), lesson.trainee("Bartek", "Cs")
    anna.does("!call Cisowa F1a 45202 with=return km=18")
    bartek.does("!call Modrzewie F4a 45202")
    send(lesson, anna, bartek)
    anna.does("!call Cisowa F14 45202")
    assert lesson.host.common.duty.lines["Cs:Mo"].movements == []


@pytest.mark.parametrize("box", ["shunt=Cs:Mo", "entry=Cs:K", "void=Cs:Mo"])
def test_an_order_lets_no_train_past_a_classmates_signal(pair, box):
    _lesson, anna, _bartek, _instructor = pair
    assert "a post that you do not control" in anna.tries(f"!order S 45202 {box}")
    anna.does("!order O 45202 at=Cs:itMo speed=20")


def test_a_train_is_taken_from_anp_only_by_the_seat_that_has_it_and_only_there(pair):
    lesson, anna, bartek, _instructor = pair
    assert "not here" in bartek.tries("Cs oANP 45202")
    anna.does("Md oANP 45202")
    assert "not here" in bartek.tries("Cs ANP 45202")
    bartek.does("Cs ANP")
    anna.does("Md:Ci Wbl")
    run(lesson, 30)
    bartek.tries("Cs:Mo Pzk")
    anna.does("Md:D1 Md:Ci Pociąg")
    run(lesson, 90)
    assert "not here" in anna.tries("Md oANP 45202")
    run(lesson, 600)
    assert lesson.host.common.shift.world.runs["45202"].visits[1].arrived


def test_single_line_working_between_classmates_earns_no_finding(lessons, tmp_path):
    """The request is timed by the departure from the post that asks, not by a later one."""
    (path := tmp_path / "main.timetable.yaml").write_text(
        """
format: 1
start: 06:00
trains:
  - number: 102
    from: Rz:W2
    to: Dl:Ja2
    length: 120
    calls:
      - {post: Rz, pass: 06:05}
      - {track: Dl:2, arrival: 06:10, departure: 06:11}
""",
        encoding="utf-8",
    )
    lesson = lessons(Lesson.shared("dolina", path))
    anna, bartek = lesson.trainee("Anna", "Dl"), lesson.trainee("Bartek", "Rz")
    lines = lesson.host.common.duty.lines
    bartek.does("!call Dolina F21 track=2 reason=robót", "Rz:D2 Zmk", "!call Dolina F24")
    anna.does("Dl:R2 Zmk", "!call Rozstaje F23 track=1", "Dl ANP")
    lesson.until(lambda: not bartek.tries("Rz:W2 Pzk"), 300)
    run(lesson, 120)
    bartek.does("!call Dolina F1a 102")
    anna.does("!call Rozstaje F4a 102")
    bartek.does("Rz:D1 Wbl")
    run(lesson, 15)
    anna.tries("Dl:R1 Pzk")
    run(lesson, 15)
    bartek.does("Rz:G Rz:D1 Pociąg")
    lesson.until(lambda: lines["Rz:D1"].movements[0].left, 600)
    bartek.does("!call Dolina F13 102")
    run(lesson, 45)
    bartek.does("Rz:W2 Ko")
    run(lesson, 600)
    bartek.does("!call Dolina F22 track=2")
    anna.does("!call Rozstaje F25")
    assert [lines[each].is_restricted for each in ("Dl:R1", "Dl:R2", "Rz:D1", "Rz:D2")] == [False] * 4
    assert lesson.findings() == {"Anna": [], "Bartek": []}


def test_a_line_given_back_after_its_exit_cleared_calls_for_announcing_at_both_ends(pair):
    """R1-32.c."""
    lesson, anna, bartek, _instructor = pair
    anna.does("Md:Ci Wbl")
    bartek.does("Cs:Mo Pzk")
    anna.does("Md:D1 Md:Ci Pociąg", "Md:D1 Stój", "Md:D1 ZCZ")
    run(lesson, 130)
    anna.does("Md:Ci oWbl")
    lines = lesson.host.common.duty.lines
    assert (lines["Md:Ci"].exit_cancelled, lines["Cs:Mo"].exit_cancelled) == (True, True)


def test_the_instructor_does_not_speak_for_a_trainee_but_can_cut_their_telephone(pair):
    _lesson, anna, bartek, instructor = pair
    assert "speaks for it" in instructor.tries("!hear Md:Ci F1a 45202")
    instructor.does("!happen phones-down Md:Ci")
    assert {anna.tries("!call Cisowa Halo"), bartek.tries("!call Modrzewie Halo")} == {
        "the telephone is dead"
    }
    instructor.does("!happen phones-up Cs:Mo")
    anna.does("!call Cisowa Halo")
