"""The conditions of points, signals and Sz, one at a time."""

import pytest

from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.core import Interlocking
from nastawnia.interlocking.field import ShowAspect, SignalReport
from nastawnia.interlocking.statuses import Aspect, SignalStatus
from rig import BRZEZINA, EQUIPMENT, YARD
from variants import beside, inserted

DISTANT = inserted("W", "A", "itW", "ToA", "type: distant, facing: right, at: [6, 0]")


@pytest.mark.parametrize(
    ("before", "command", "cause"),
    [
        ("1 Stop", "1 Stop", "point 1 is stopped (Stop)"),
        ("1 Zmk", "1 Zmk", "point 1 is closed to traffic"),
        ("A Stop", "A Stop", "signal A is stopped (Stop)"),
        ("!wait 0", "A oStop", "signal A is not stopped"),
    ],
)
def test_a_command_that_would_change_nothing_is_refused(rig, before, command, cause):
    rig.run(before)
    assert rig.refusal(command) == [cause]


def test_a_moving_point_can_be_thrown_back(rig):
    rig.run("1 Minus; !wait 1; 1 Plus; !expect 1 black; !wait 3; !expect 1.position plus")


def test_a_second_command_does_not_start_the_throw_anew(rig):
    rig.run("1 Minus; !wait 2; 1 Minus; !wait 1; !expect 1.position minus; !wait 10")
    assert rig.recorded("fault") == []


def test_a_locked_point_that_is_cranked_has_no_position(rig):
    rig.run("A E Pociąg; oNN; !special A ZDSP; !ground Wk3 crank-minus; !wait 60; !expect Wk3.position none")


def test_trailing_ends_a_throw_and_is_recorded(rig):
    rig.run("1 Minus; !wait 1; !fault 1 trailed; 1 Stop; !wait 10")
    assert rig.recorded("fault") == ["point 1 has been trailed"]


def test_a_point_with_its_key_in_must_not_lose_detection(equipment):
    equipment.run("!fault 2 no-detection")
    assert equipment.recorded("fault") == ["point 2 has no detection"]


def test_the_shunters_have_only_what_is_handed_over(rig_on):
    """Ie-4 §44.7"""
    rig = rig_on(EQUIPMENT, beside("R2: {type: shunting_area, sections: [it1], at: [38, 3]}"))
    handed_over = rig.shift.world.handed_over
    rig.run("5 Lok; R1 Lok")
    assert {"5", "Tm5", "it1"} & set(handed_over) == {"5", "Tm5"}
    rig.run("R1 oLok")
    assert set(handed_over) == {"5"}


def test_a_distant_clears_after_its_signal_and_warns_before_it(station_from):
    """Ie-4 §16.7"""
    interlocking = Interlocking(station_from(BRZEZINA, *DISTANT))
    interlocking.handle(Submit("A E Pociąg"), 0)
    assert interlocking.take_orders() == [ShowAspect("A", Aspect.S5)]
    interlocking.receive(SignalReport("A", Aspect.S5, Aspect.S5, lamp_failed=False))
    assert interlocking.take_orders() == [ShowAspect("ToA", Aspect.OS2)]
    interlocking.handle(Submit("A Stój"), 0)
    assert interlocking.take_orders() == [ShowAspect("ToA", Aspect.OS1), ShowAspect("A", Aspect.S1)]


def test_a_late_answer_to_an_earlier_order_is_no_failure_to_clear(station_from):
    interlocking = Interlocking(station_from(BRZEZINA))
    interlocking.handle(Submit("A E Pociąg"), 0)
    interlocking.receive(SignalReport("A", Aspect.S1, Aspect.S1, lamp_failed=False))
    assert interlocking.take_orders() == [ShowAspect("A", Aspect.S5)]


def test_an_end_signal_that_is_dark_with_sound_lamps_stops_nothing(station_from):
    interlocking = Interlocking(station_from(BRZEZINA))
    interlocking.handle(Submit("A E Pociąg"), 0)
    interlocking.receive(SignalReport("E", Aspect.S1, Aspect.DARK, lamp_failed=False))
    assert interlocking.take_orders()[-1] == ShowAspect("A", Aspect.S1)


def test_a_signal_that_shows_only_sz_ends_a_route_until_it_fails(rig_on):
    rig = rig_on(BRZEZINA, ("at: [20, 0]}", "shows: substitute, at: [20, 0]}"))
    rig.run("!expect C.aspect dark; B C Pociąg; !expect B.aspect S5; !fault C red-lamp; !expect B.aspect S1")


def test_each_change_of_a_signal_is_recorded_once(rig_on):
    rig = rig_on(BRZEZINA, *DISTANT)
    rig.run("A E Pociąg; !fault A red-lamp; A Stój")
    assert rig.recorded("signal") == ["signal A shows S5", "signal A shows dark"]
    assert rig.recorded("fault") == ["the Stop lamp of signal A has failed"]


@pytest.mark.parametrize("lamp", ["!wait 0", "!fault A red-lamp"])
def test_only_a_proceed_aspect_shows_that_a_signal_clears_again(rig, lamp):
    rig.run(f"{lamp}; !fault A no-clear; A E Pociąg; !special A SZ; A oSZ; !repair A")
    assert rig.screen.status("A", SignalStatus).stuck
    rig.run("A E Pociąg")
    assert not rig.screen.status("A", SignalStatus).stuck


def test_a_train_that_releases_its_route_leaves_sz_lit(rig):
    rig.run("A E Pociąg; A Stój; !special A SZ; !occupy iz1; !occupy it1; !clear iz1; !expect A.aspect Sz")


def test_sz_replaces_a_proceed_aspect_that_is_awaited(equipment):
    equipment.run("A E Pociąg; !special A SZ; A oSZ; P1 Zamk; !wait 33; !expect A.aspect S1")
    assert equipment.recorded("fault") == []


def test_sz_given_again_lasts_its_full_time(rig):
    rig.run("!special A SZ; !wait 60; !special A SZ; !wait 89; !expect A.aspect Sz")


def test_the_time_of_sz_ends_with_it(rig):
    rig.run("!special E SZ; E oSZ; E Lok; !ground E clear; !wait 100; !expect E.aspect Ms2")


def test_sz_leaves_the_keys_off_its_path_free(equipment):
    equipment.run("!special A SZ; 2 ZwKl; !ground 2 take-key")


def test_a_local_ms2_at_a_train_signal_reaches_only_to_the_next_shunt_signal(rig_on):
    rig = rig_on(YARD, ("Tm1: {type: signal, kind: shunt,", "Tm1: {type: signal, kind: route, shunt: true,"))
    rig.run(
        "Tm1 Lok; Tm5 6k Manewr; !ground Tm1 clear; !wait 3; !expect Tm1.aspect Ms2; !expect Tm5.aspect Ms2"
    )
