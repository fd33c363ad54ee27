"""Ie-104 §7."""

import pytest

from nastawnia.app.seat_alarms import Loudness
from nastawnia.interlocking.alarms.listing import AlarmKind
from nastawnia.interlocking.commands.entry import Acknowledge
from nastawnia.interlocking.events import EventKind
from rig import AREA, BRZEZINA, EQUIPMENT, Rig
from shelf import loaded

OBJECT, OPERATING = AlarmKind.OBJECT, AlarmKind.OPERATING


def listed(rig):
    return [(each.subject, each.acknowledged, each.lasting) for each in rig.desk.seat.alarms.listed()]


def only(rig):
    (alarm,) = rig.desk.seat.alarms.listed()
    return alarm


def acknowledge(rig, subject):
    alarm = next(each for each in rig.desk.seat.alarms.listed() if each.subject == subject)
    rig.desk.seat.send(Acknowledge(alarm.key, alarm.serial))


@pytest.mark.parametrize(
    ("cause", "cure", "words"),
    [
        ("!fault it2 detector", "!repair it2", "the detection of section it2 has failed"),
        ("!fault 1 no-detection", "!repair 1", "point 1 has no detection"),
        ("!fault 1 jammed; 1 Minus; !wait 9", "!repair 1; 1 Plus; !wait 4", "point 1 has no detection"),
        ("!fault 1 trailed", "!repair 1; !special 1 KSR; 1 Minus; !wait 4", "point 1 has been trailed"),
        ("!fault A red-lamp", "!repair A", "the Stop lamp of signal A has failed"),
        ("!fault W block", "!repair W", "the block of line W has failed"),
        ("!fault P3 boom", "!repair P3", "category 1 fault"),
        ("!fault P3 door", "!repair P3", "category 2 fault"),
        ("!fault P3 critical", "!repair P3", "critical fault"),
        ("!fault P1 transmission", "!repair P1", "there is no transmission from crossing P1"),
        ("!fault station mains; !wait 120", "!repair station", "the mains have failed"),
        ("!fault station earth", "!repair station", "there is an earth fault"),
        ("!fault link down; !wait 2", "!repair link", "there is no link to the interlocking"),
    ],
)
def test_a_failure_is_one_object_alarm_with_both_markers(equipment, cause, cure, words):
    equipment.run(f"!expect screen.alarms 0; {cause}; !expect screen.alarms 1")
    alarm = only(equipment)
    assert (alarm.kind, alarm.lasting, words in str(alarm.words)) == (OBJECT, True, True)
    equipment.run(f"{cure}; !clear-alarms; !expect screen.alarms 1")
    assert not only(equipment).lasting
    equipment.run("!acknowledge; !expect screen.alarms 0; !wait 1")
    assert [text.partition(":")[0] for text in equipment.recorded(EventKind.ALARM)] == [
        "alarm",
        "alarm ended",
        "alarm acknowledged",
    ]
    equipment.run("!clear-alarms")
    assert listed(equipment) == []


def test_the_order_of_the_list_and_one_command_to_remove(rig):
    """§7.4-5, §7.7."""
    rig.run("!fault it1 detector; !wait 1; !fault A red-lamp; !wait 1; !fault 4 no-detection; !wait 1")
    rig.run("!fault W block; !wait 1; !fault it3 detector; !repair it3; !repair W; !repair A")
    for subject in ("it3", "W", "4"):
        acknowledge(rig, subject)
    unacknowledged = [("A", False, False), ("it1", False, True)]
    assert listed(rig) == [*unacknowledged, ("4", True, True), ("it3", True, False), ("W", True, False)]
    rig.run("!clear-alarms")
    assert listed(rig) == [*unacknowledged, ("4", True, True)]


def test_a_cause_that_returns_uses_its_row_and_sounds_again(rig):
    rig.run("!fault it1 detector")
    first = only(rig)
    rig.run("!acknowledge; !repair it1; !fault it1 detector")
    rig.desk.seat.send(Acknowledge(first.key, first.serial))
    assert listed(rig) == [("it1", False, True)]


@pytest.mark.parametrize(
    ("cause", "answer"),
    [
        ("!neighbour W Wbl", "W Pzk"),
        ("!neighbour W Wbl", "!neighbour W oWbl"),
        ("!neighbour W Wbl; W Pzk; !neighbour W oWbl", "W oWbl"),
        ("A E Pociąg; !occupy it1", "!clear it1; A E Pociąg"),
        ("A E Pociąg; !occupy it1", "!special A ZDP"),
        ("!ground station ZPO", "OPO"),
    ],
)
def test_an_operating_alarm_goes_when_it_is_answered(rig, cause, answer):
    """§7.3-4."""
    rig.run(f"{cause}; !expect screen.alarms 1")
    assert only(rig).kind is OPERATING
    rig.run(answer)
    assert listed(rig) == []


@pytest.mark.parametrize(
    "fault", ["1 no-detection", "1 trailed", "it1 detector", "iz4 detector", "E red-lamp", "D red-lamp"]
)
def test_a_failure_that_puts_a_signal_back_is_still_one_alarm(rig, fault):
    rig.run(f"A E Pociąg; !fault {fault}; !wait 10")
    assert only(rig).subject == fault.split()[0]
    rig.run(f"!repair {fault.split()[0]}; !wait 10; !expect screen.alarms 1")


def test_a_route_that_fails_on_a_jammed_point_is_one_alarm(rig):
    rig.run("!fault 1 jammed; A F Pociąg; !wait 7; !expect screen.alarms 0; !wait 2")
    assert listed(rig) == [("1", False, True)]
    rig.run("!acknowledge; 1 Minus; !wait 20")
    assert listed(rig) == [("1", True, True)]


def test_a_signal_that_will_not_clear_is_an_alarm_that_has_ended(rig):
    rig.run("!fault A no-clear; A E Pociąg")
    assert listed(rig) == [("A", False, False)]
    for script, frame in (("!repair A", "red"), ("A E Pociąg", "black")):
        rig.run(script)
        assert str(rig.screen.paints("A", overview=True)["frame"].look) == frame


def test_the_dispatchers_own_doing_is_no_alarm(rig):
    """§7.11."""
    rig.run("A F Pociąg; !wait 5; A Stój; A F Pociąg; it3 Zmk; oNN; X Wbl; !special B SZ; !wait 200")
    assert rig.recorded(EventKind.ALARM) == []


@pytest.mark.parametrize("name", ["olszyny", "zalesie", "dolina"])
def test_normal_working_raises_no_alarm(name):
    """§7.3: neither moving points and booms, nor requests that ANP answers."""
    station, timetable, _warnings = loaded(name)
    rig = Rig(station, timetable)
    rig.run("ANP; !wait 5400")
    assert len(rig.recorded(EventKind.ROUTE)) > 5
    assert rig.recorded(EventKind.ALARM) == []


def test_a_train_that_anp_cannot_route_is_an_alarm_until_it_is_routed(rig):
    rig.run("!neighbours auto; ANP; 1 Stop; 1 Zmk; !train 7 from W to X; !until screen.alarms 1 900")
    assert "ANP cannot set a route for train 7" in str(only(rig).words)
    rig.run("1 oZmk; !until A green 10")
    assert listed(rig) == []


def test_one_list_for_all_posts_but_only_those_under_control():
    """§7.9-10."""
    rig = Rig(loaded(str(AREA))[0])
    rig.run("!fault P:A red-lamp; !fault R:A red-lamp; !fault P:X block; !expect screen.alarms 3")
    rig.run("R OPO; !expect screen.alarms 2; R ZPO; !until screen.alarms 3 10")


def test_the_uzk_and_the_list_acknowledge_together(rig_on):
    """Ie-119 §18.7-8."""
    rig = rig_on(EQUIPMENT)
    rig.run("!fault P3 door; !fault P3 battery; !fault P2 door; P3 Potw; !expect screen.alarms 1")
    rig.run("!acknowledge; !refused P2 Potw")


def test_a_crossings_faults_last_while_it_is_silent(equipment):
    equipment.run("!fault P3 door; !fault P3 transmission")
    assert listed(equipment) == [("P3", False, True)] * 2


def test_alarms_are_acknowledged_while_the_link_is_down(rig):
    rig.run("!fault A red-lamp; !fault link down; !fault B red-lamp; !wait 2; !acknowledge; !acknowledge")
    assert rig.desk.seat.alarms.loudness() is Loudness.SILENT
    rig.run("!repair link; !wait 1")
    assert listed(rig) == [("B", False, True), ("A", True, True), ("", True, False)]
    assert "alarm acknowledged: the Stop lamp of signal A has failed" in rig.recorded()


def test_an_alarm_is_acknowledged_during_a_special_command(rig):
    rig.run("!fault A red-lamp; A SZ; !acknowledge; !wait 5; !confirm; !expect screen.alarms 0")


@pytest.mark.parametrize(("speed", "paused"), [(1, False), (60, False), (1, True)])
def test_the_sound_is_quiet_for_a_minute_of_the_wall_clock(rig_on, speed, paused):
    """§7.6."""
    rig = rig_on(BRZEZINA)
    rig.desk.speed, rig.desk.paused = speed, paused

    def after(milliseconds):
        rig.clock.now += milliseconds
        rig.desk.tick()
        return rig.desk.seat.alarms.loudness()

    assert after(0) is Loudness.SILENT
    rig.run("!fault A red-lamp; !repair A")
    assert [after(0), after(59_999), after(1)] == [Loudness.QUIET, Loudness.QUIET, Loudness.LOUD]
    rig.run("!fault B red-lamp")
    assert after(1000) is Loudness.LOUD
    acknowledge(rig, "A")
    assert after(0) is Loudness.QUIET
    acknowledge(rig, "B")
    assert after(100_000) is Loudness.SILENT


def test_acknowledging_nothing_fails_a_script(rig):
    with pytest.raises(AssertionError, match="no alarm awaits"):
        rig.run("!acknowledge")


def test_what_lasts_too_long_becomes_an_alarm(rig):
    rig.run("ANP; !occupy it1; !occupy it3; !neighbour W Wbl; !wait 299; !expect screen.alarms 0; !wait 1")
    assert "asks for line W" in str(only(rig).words)
    rig.run("!neighbour W oWbl; !fault station mains; !acknowledge; !wait 60; !fault station generator")
    rig.run(
        "!wait 29; !expect screen.alarms 0; !wait 1; !expect screen.alarms 1; AGR; !until screen.alarms 0 30"
    )


def test_a_failed_block_is_listed_at_whichever_end_is_ours():
    rig = Rig(loaded(str(AREA))[0])
    rig.run("!fault Q:W block; P OPO")
    assert listed(rig) == [("Q:W", False, True)]


def test_a_dead_post_has_no_alarms_but_its_power(rig):
    rig.run("!special A SZ; !fault station ups; !fault station generator; !fault station mains")
    rig.run("!fault it1 detector; !wait 100")
    assert "no power at all" in str(only(rig).words)


def test_losing_control_in_an_emergency_is_an_alarm(rig):
    rig.run("!fault A red-lamp; !ground station APO")
    assert "has taken control" in str(only(rig).words)


def test_another_fault_of_the_post_does_not_explain_a_signal_put_back(rig):
    rig.run("!fault station earth; A E Pociąg; !occupy it1; !expect screen.alarms 2")
