"""Orders, closures and messages are judged by what they do, in whatever order or words they come."""

import pytest

from nastawnia.app.exercise_commands import mark
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.exercises.model import Script

IN = "{number: 102, from: M, track: 1, arrival: 06:04, length: 80}"
OUT = "{number: 101, to: R, track: 1, departure: 06:02, length: 80}"
HELD = "!fault A no-clear; !await train 102 held A 600"
GRANTED = "!call R F1a 101; !await heard F4a 101 10; !readback R"


@pytest.mark.parametrize(
    ("route", "findings"),
    [("H C Pociąg", ["path-conflict"]), ("H D Pociąg", ["path-conflict"]), ("F R Pociąg", [])],
)
def test_no_route_is_signalled_against_a_written_order(office_at, route, findings):
    rig = office_at("klony", IN, calls="auto")
    rig.run(f"{HELD}; 1 Stop; !order S 102 entry=A; {route}; !wait 4")
    assert rig.findings == findings


def test_a_train_is_not_made_a_shunting_movement_by_calling_it_one(office_at):
    rig = office_at("klony", IN, calls="auto")
    rig.run(f"{HELD}; !driver 102 shunt; !wait 1; !order S 102 entry=A")
    assert rig.findings == ["points-unlocked"]


def test_shunting_on_an_order_needs_its_points_set(office_at):
    rig = office_at("olszyny", "{number: 101, track: 4, length: 60}", calls="auto")
    rig.run(
        "!driver 101 shunt; !await train 101 held Tm2 99; !order S 101 exit=Tm2; "
        "!await train 101 passed Tm2 60"
    )
    assert rig.findings[0] == "points-wrong"


@pytest.mark.parametrize(
    ("steps", "findings"),
    [
        ("!call 102 go-on", ["onto-danger"]),
        ("!call all alarm; !call all end-alarm", ["onto-danger"]),
        ("!order O 102 at=M speed=5; !call 102 go-on", []),
        ("!call maintenance call-out M; !await repaired M 601; !call 102 go-on", ["train-unwarned"]),
        (
            (
                "!call maintenance call-out M; !await repaired M 601; "
                "!order O 102 at=M speed=10; !call 102 go-on"
            ),
            [],
        ),
    ],
)
def test_letting_a_halted_train_go_on_is_an_authority(office_at, steps, findings):
    rig = office_at("klony", IN, calls="auto")
    rig.run(
        "!await train 102 set-off 200; !wait 20; !happen broken-rail M 10; "
        "!call 102 stop; !call M F21 szyny; M Zmk"
    )
    rig.run(f"!call controller Pęknięta szyna; !await train 102 stands 60; {steps}")
    assert rig.findings == findings


@pytest.mark.parametrize(("wait", "findings"), [(60, ["opened-unfit", "onto-danger"]), (301, [])])
def test_a_station_track_stays_closed_until_its_works_are_reported_over(office_at, wait, findings):
    rig = office_at("klony", calls="auto")
    rig.run(f"!happen works it2 5; it2 Zmk; !wait {wait}; it2 oZmk; A E Pociąg; !wait 5")
    assert rig.findings == findings


def test_block_signals_are_not_made_void_on_a_healthy_block(office_at):
    rig = office_at("borki", "{number: 101, to: W2, track: 2, facing: left, departure: 06:01}", calls="auto")
    rig.run("!order S 101 void=W2")
    assert rig.findings == ["automatic-block"]


@pytest.mark.parametrize(
    ("steps", "findings"),
    [
        ("!call keepers:R Pociąg 101 do Rudnika odjedzie o 6:02; F R Pociąg", []),
        ("F R Pociąg; !call keepers:R F13b 101", ["keepers-late"]),
        ("!call keepers:R F13b train=101 time=23:59; F R Pociąg", ["wrong-time"]),
        ("!order O 101 at=R speed=20; F R Pociąg", ["keepers-untold"]),
        ("!refused !call keepers:R Zaraz pojedzie 101; F R Pociąg", ["keepers-untold"]),
        ("!call keepers:R F13b 101; !call keepers:R Odwołuję pociąg 101; F R Pociąg", ["keepers-untold"]),
    ],
)
def test_the_keepers_are_told_before_the_signal(office_at, steps, findings):
    rig = office_at("klony", OUT)
    rig.run(f"{GRANTED}; {steps}; !await train 101 departed 300")
    assert rig.findings == findings


def test_a_closure_behind_a_train_lets_that_train_go(office_at):
    rig = office_at("klony", OUT, calls="auto")
    rig.run(
        "!call R F21 robót after=101; F R Pociąg; !await train 101 departed 300; !check not line R closed"
    )
    rig.run("!await train 101 gone 300; !check line R closed")
    assert rig.findings == []


def test_a_closure_from_a_time_begins_then(office_at):
    rig = office_at("klony", calls="auto")
    rig.run(
        "!call R F21 robót time=06:30; !wait 1799; !check not line R closed; !wait 1; !check line R closed"
    )


def test_a_guard_stays_for_as_long_as_its_cause(office_at):
    rig = office_at("klony", calls="auto")
    rig.run("!call M F21 robót; !plate M closed; !wait 900")
    assert rig.findings == []
    rig.run("!plate M closed off; !wait 1800")
    assert rig.findings == ["no-guards"]


def test_the_station_ahead_checks_a_train_that_has_run_through_with_no_tail_signal(office_at):
    rig = office_at("olszyny", "{number: 102, from: L, to: S, track: 1, pass: 06:04}", calls="auto")
    rig.run(
        "!happen no-tail 102; S Wbl; !await line L asked 200; L Pzk; "
        "A S Pociąg; !await heard tail-missing 400"
    )
    rig.run("!call L F30 102; !plate L occupied; !await heard F30 102 400; !wait 60; !check line S out")
    rig.run("!await heard is-complete 200; !await heard F10 5; !await line S neutral 20; !call L F10; L Ko")
    assert rig.findings == []


def test_a_permitted_train_does_not_wait_for_a_block_that_is_not_worked(office_at):
    rig = office_at("olszyny", "{number: 102, from: L, track: 1, arrival: 06:06}", calls="auto")
    rig.run("!fault L block; !call L F16 usterki; !repair L; !await heard F1a 300; !call L F4a 102")
    rig.run("!await train 102 set-off 450")


def test_a_cleared_departure_that_gives_way_needs_announcement(office_at):
    trains = (
        "{number: 101, to: L, track: 1, facing: left, departure: 06:05}",
        "{number: 102, from: L, track: 2, arrival: 06:07}",
    )
    rig = office_at("olszyny", *trains)
    rig.run(
        "!call L F1a 101; !wait 5; !readback L; L Wbl; !wait 6; C L Pociąg; C Stój; !special C ZDP; L oWbl"
    )
    rig.run("!call L F8a 101; !await heard F1a 102 300; !call L F4a 102")
    assert rig.findings == ["announcing-missing"]


@pytest.mark.parametrize(
    ("party", "words", "heard"),
    [
        (
            "R",
            "Klony. Czy droga dla pociągu roboczego numer 101 jest wolna?",
            "Dla pociągu 101 droga jest wolna",
        ),
        ("signalman", "Proszę sprawdzić tor nr 2", "Tor it2 jest wolny"),
        ("101", "Pociąg 101, wyjazd z toru 1 na sygnał zastępczy, semafor uszkodzony", "Przyjąłem"),
        ("maintenance", "Coś leży na szlaku do Mokrego", "Przyjąłem"),
    ],
)
def test_plain_polish_is_understood(office_at, party, words, heard):
    rig = office_at("klony", OUT)
    rig.run(f"!call {party} {words}; !wait 61")
    assert (rig.heard()[-1], rig.findings) == (heard, [])


@pytest.mark.parametrize("step", ["technician a dzień dobry", "controller dzień dobry", "keepers:R x"])
def test_words_that_say_nothing_are_not_taken_for_a_report(office_at, step):
    rig = office_at("klony")
    rig.run(f"!fault A red-lamp; !happen broken-rail it2; !refused !call {step}; !wait 601")
    assert {"technician-uncalled", "controller-untold"} <= set(rig.findings)


def test_sz_that_goes_out_just_before_the_train_is_no_accident(office_at):
    for wait in range(21, 32, 2):
        rig = office_at("klony", IN, calls="auto")
        rig.run(
            f"!fault A no-clear; 1 Stop; !await train 102 set-off 200; !wait {wait}; !special A SZ; !wait 150"
        )
        assert (rig.findings, rig.shift.world.incidents) == ([], [])


def test_what_is_owed_when_the_time_runs_out_is_marked():
    exercise = read_exercise(find_exercise("announced-departure"))
    steps = [line for line in exercise.answer.text.splitlines() if not line.startswith("!entry")]
    late = "\n".join(steps).replace("time 06:07 600", "time 06:21 1300").replace("time=06:10", "time=06:22")
    outcome = mark(exercise, Script(late, 0), exercise.path).outcome
    assert [each.rule for each in outcome.remarks] == ["register"]
