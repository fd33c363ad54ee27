"""The other parties follow the rules, call unasked, refuse wrong messages and act on right ones."""

import pytest

from nastawnia.simulation.inputs import Prompt, ReadBack
from nastawnia.simulation.performing import perform
from nastawnia.training.office import Party, Utterance
from nastawnia.training.rulebook.terms import Role
from nastawnia.training.telephone.log import note

OUT = "{number: 101, to: M, track: 1, facing: left, departure: 06:01, length: 80}"
SECOND_OUT = "{number: 103, to: M, track: 2, facing: left, departure: 06:02, length: 80}"
IN = "{number: 102, from: M, track: 2, arrival: 06:06, length: 80}"
GRANTED = "!call M F1a 101; !await heard F4a 101 10; !readback M"


def test_no_train_comes_without_the_word(office_at):
    rig = office_at("klony", IN)
    rig.run("!wait 900; !check not train 102 set-off")
    assert rig.heard()[:2] == ["Czy droga dla pociągu 102 jest wolna"] * 2
    rig.run("!call M F4a 102; !await train 102 set-off 30; !await heard F13 102 30")
    assert rig.heard()[-2:] == ["Powtarzam: Dla pociągu 102 droga jest wolna", "Pociąg 102 odjechał o 06:15"]


def test_with_routine_calls_left_out_the_neighbour_needs_none(office_at):
    rig = office_at("klony", IN, calls="auto")
    rig.run("A E Pociąg; !await train 102 arrived 600")
    assert (rig.heard(), rig.findings) == ([], [])


def test_a_recalled_train_is_held(office_at):
    rig = office_at("klony", IN)
    rig.run(
        "!await heard F1a 102 400; !call M F4a 102; !call M F7a 102; !await heard F8a 102 10; !readback M"
    )
    rig.run("!wait 110; !check not train 102 set-off; !refused !call M F4a 102")


def test_the_neighbour_refuses_a_train_while_the_line_is_taken_and_grants_it_later(office_at):
    rig = office_at("klony", OUT, SECOND_OUT)
    rig.run(
        f"{GRANTED}; C M Pociąg; !await train 101 departed 200; !call M F13 101; !call M F1a 103; !wait 5"
    )
    assert (rig.heard()[-1], rig.findings) == ("Stój pociąg 103, szlak zajęty", ["request-unready"])
    rig.run("!await heard F14 101 300; !await heard F6a 103 10")


def test_one_request_serves_several_trains_which_still_go_one_at_a_time(office_at):
    rig = office_at("klony", OUT, SECOND_OUT)
    rig.run(
        "!call M F1b 101 103; !wait 10; !readback M; C M Pociąg; "
        "!await train 101 departed 200; !call M F13 101"
    )
    rig.run("!await heard F14 101 300; !readback M; D M Pociąg; !await train 103 departed 200")
    assert rig.findings == []


def test_formula_2_confirms_one_train_and_asks_for_another(office_at):
    rig = office_at("klony", IN, OUT.replace("06:01", "06:08"))
    rig.run("!await heard F1a 102 400; !call M F4a 102; A E Pociąg; !await heard F13 400; !readback M")
    rig.run("!await train 102 arrived 400; !call M F2a arrived=102 train=101; !await heard F4a 101 10")
    assert rig.findings == []


@pytest.mark.parametrize(
    ("hold", "release"),
    [("F9", "!call M F10"), ("F29", "!call M F28"), ("F12 101", None), ("F11 train=102 after=101", None)],
)
def test_a_hold_keeps_the_neighbours_train_until_it_ends(office_at, hold, release):
    rig = office_at("klony", IN, OUT.replace("06:01", "06:10"), calls="auto")
    rig.run(f"!call M {hold}; !wait 540; !check not train 102 set-off")
    rig.run(f"{release or 'C M Pociąg'}; !await train 102 set-off 400")


def test_a_hold_by_the_neighbour_binds_us(office_at):
    rig = office_at("klony", OUT, calls="auto")
    rig.run("!hear M F9; C M Pociąg")
    assert rig.findings == ["trains-held"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Czy droga dla pociągu 101 wolna", "the nearest is F1a"),
        ("F1a 999", "the timetable has no train 999"),
        ("F4a 101", "nobody has asked"),
        ("F14 101", "has not been sent this way"),
        ("F22", "is not closed"),
        ("F10", "no trains are being held"),
        ("F23 track=1", "has one track"),
        ("F21 robót to=Gdańsk", "runs between Klony, Mokre"),
        ("F1a 101 with=closed-track", "is not closed"),
    ],
)
def test_a_wrong_message_is_refused_with_its_cause_and_changes_nothing(office_at, text, cause):
    rig = office_at("klony", OUT)
    before = repr(rig.office.lines)
    rig.run(f"!refused !call M {text}")
    assert cause in str(rig.office.log[-1].objection.detail)
    assert (rig.findings, repr(rig.office.lines)) == (["malformed"], before)


@pytest.mark.parametrize(
    "step",
    [
        "!call X F1a 101",
        "!call 999 stop",
        "!call M F1a",
        "!call keepers:M roll-call",
        "!readback M",
        "!call M F1a colour=red",
    ],
)
def test_what_cannot_be_said_is_refused_and_not_marked(office_at, step):
    rig = office_at("klony", OUT)
    rig.run(f"!refused {step}")
    assert (rig.findings, rig.office.log) == ([], [])


@pytest.mark.parametrize(
    ("typed", "findings"),
    [
        ("!call M Dla pociągu 101 droga jest wolna", []),
        ("!call M powtarzam dla pociagu nr 101 droga jest wolna", []),
        ("!refused !call M Powtarzam: dla pociągu 103 droga jest wolna", ["wrong-read-back", "no-read-back"]),
        ("!wait 1", ["no-read-back"]),
    ],
)
def test_a_permission_must_be_read_back(office_at, typed, findings):
    rig = office_at("klony", OUT)
    rig.run(f"!call M F1a 101; !wait 5; {typed}; !wait 250")
    assert rig.findings == findings


def test_a_false_confirmation_is_believed(office_at):
    rig = office_at("klony", IN, "{number: 104, from: M, track: 1, arrival: 06:07, length: 80}")
    rig.run("!await heard F1a 102 400; !call M F4a 102; !await train 102 held A 600; !call M F14 102")
    rig.run("!await heard F1a 104 10")
    assert "arrival-early" in rig.findings


def test_the_block_is_not_given_before_the_word(office_at):
    rig = office_at("olszyny", OUT.replace("to: M", "to: L"))
    rig.run("L Wbl; !wait 60; !check not line L out; !call L F1a 101; !await line L out 20")


def test_a_closure_keeps_the_neighbours_train_until_the_line_is_open(office_at):
    rig = office_at("olszyny", IN.replace("from: M", "from: L"), calls="auto")
    rig.run("!call L F21 robót; !wait 900; !check line L neutral; !call L F22; !await line L asked 30")


def test_under_single_line_working_the_neighbours_trains_come_by_the_open_track(office_at):
    rig = office_at("borki", "{number: 102, from: Z2, track: 2, arrival: 06:12}", calls="auto")
    rig.run(
        "!hear Z2 F21 robót; !await heard F24 600; !call Z1 F23; !await heard F1a 102 600; !call Z1 F4a 102"
    )
    rig.run("!await train 102 entered itZ1 400")


def test_a_diverted_train_goes_back_to_its_own_track(office_at):
    rig = office_at("borki", "{number: 102, from: Z2, track: 2, arrival: 06:30}", calls="auto")
    rig.run("!hear Z2 F21 robót; !call Z1 F23; !hear Z2 F22; !call Z1 F25; !await line Z2 asked 1800")


def test_the_neighbour_introduces_announcement_itself_if_we_do_not(office_at):
    rig = office_at("olszyny", IN.replace("from: M", "from: L"))
    rig.run("!fault L block; !await heard F16 600; !await heard F1a 102 30; !refused !call L F17")
    assert "announcing-missing" in rig.findings


def test_the_neighbour_may_shunt_onto_the_line(office_at):
    rig = office_at("klony", OUT)
    rig.run(
        "!hear M F18 5; !call M F19 5; !call M F1a 101; !await heard F5a 10; "
        "!await heard F20 400; !await heard F6a 10"
    )


def test_the_alarm_stops_every_train_and_holds_the_neighbours(office_at):
    later = "{number: 104, from: R, track: 1, arrival: 06:09}"
    rig = office_at("klony", IN, later, calls="auto")
    rig.run("A E Pociąg; !await train 102 set-off 400; !wait 40; !call all Alarm; !await train 102 stands 20")
    rig.run("!wait 600; !check train 102 on itM and not train 104 set-off")
    rig.run("!call all end-alarm; !await train 102 arrived 200; !check train 104 set-off")


def test_one_driver_is_stopped_and_let_go(office_at):
    rig = office_at("klony", IN, calls="auto")
    rig.run(
        "A E Pociąg; !await train 102 set-off 400; !wait 40; !call 102 Stój; "
        "!wait 300; !check train 102 on itM"
    )
    rig.run("!call 102 ask-position; !wait 5; !call 102 Można jechać dalej; !await train 102 arrived 200")
    assert "Pociąg 102 jest na odcinku itM" in rig.heard()


def test_a_driver_held_at_a_signal_calls_in_after_two_minutes(office_at):
    rig = office_at("klony", IN, calls="auto")
    rig.run("!await train 102 held A 600; !wait 119; !check not heard stands-at; !wait 2")
    assert rig.heard() == ["Pociąg 102 stoi przed semaforem A, proszę o dalsze polecenia"]
    rig.run("!wait 601")
    assert len(rig.heard()) == 2


def test_the_calls_of_a_driver_are_dropped_in_the_next_hour_but_one_if_his_train_has_gone(office_at):
    rig = office_at(
        "klony",
        "{number: 102, from: M, to: R, track: 1, arrival: 06:06, departure: 06:07, length: 80}",
        calls="auto",
    )
    rig.run("!await train 102 held A 600; !wait 7800")
    first = rig.office.log[0]
    assert (first.party.name, first.time // 3_600_000, rig.shift.now // 3_600_000) == ("102", 6, 8)
    rig.run("ANP; !wait 600")
    assert not rig.shift.world.trains
    note(rig.desk.staff.duty, Utterance(0, rig.shift.now, Party(Role.TECHNICIAN), False, "Halo"))
    *kept, _last = rig.office.log
    assert (first in kept, bool(kept)) == (False, True)


def test_the_signalman_reports_the_track_as_it_really_is(office_at):
    rig = office_at("klony", OUT)
    rig.run(
        "!fault it2 miscount; !call signalman Sprawdzić tor 1; !call signalman check it2; "
        "!call signalman check 2; !wait 61"
    )
    assert rig.heard()[-3:] == [
        "Tor it1 jest zajęty",
        "Tor it2 jest wolny",
        "Zwrotnica 2 jest wolna, iglice całe, położenie plus",
    ]


@pytest.mark.parametrize("words", ["fault 1", "Zwrotnica 1 nie ma kontroli, proszę przyjść"])
def test_the_technician_mends_what_is_reported(office_at, words):
    rig = office_at("klony")
    rig.run(
        f"!fault 1 no-detection; !call technician {words}; !wait 599; "
        "!expect 1.position none; !wait 2; !expect 1.position plus"
    )
    assert rig.findings == []


def test_the_subordinate_box_prepares_a_way_by_telephone(office_at):
    rig = office_at("debina", "{number: 101, to: Z, track: 9, departure: 06:30, length: 100}")
    rig.run(
        "!call signalman Pociąg 101 do Zagaja z toru 9; "
        "!call signalman Przygotować wyjazd pociągu 101 do Zagaja z toru 9; !wait 11"
    )
    route = rig.station.routes.between(
        "M9", "Z", next(each.kind for each in rig.station.routes.starting_at("M9") if each.line)
    )
    own = {name: position for name, position in route.points.items() if name in rig.station.layout.worked_by}
    assert "minus" in own.values()
    assert {name: rig.shift.world.lie(name) for name in own} == own
    assert rig.heard()[-1] == "Wyjazd pociągu 101 do Zagaja z toru 9 przygotowany"


def test_calls_are_recorded(office_at):
    rig = office_at("klony", OUT)
    rig.run(GRANTED)
    assert rig.recorded("call")[:2] == [
        "to Mokre: Czy droga dla pociągu 101 jest wolna",
        "from Mokre: Dla pociągu 101 droga jest wolna",
    ]


def test_a_closure_that_begins_later_makes_the_neighbour_ask_for_the_other_track(office_at):
    rig = office_at("borki", "{number: 102, from: Z2, track: 2, arrival: 06:30}", calls="auto")
    perform(rig.shift, Prompt("Z2", "F21 robót time=06:10"))
    perform(rig.shift, ReadBack("Z2"))
    rig.desk.advance(22 * 60_000)
    assert "jednotorowy" in rig.heard()[-1]
