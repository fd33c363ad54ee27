from itertools import pairwise

import pytest

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.timetable import Call, Service, Timetable
from nastawnia.simulation.punctuality import delay
from rig import BRZEZINA

ACCEPT = "!train 1 from W; !wait 5; W Pzk"
MINUTE = 60_000


def journey(rig, seconds, number="1"):
    """(place of the head in metres, km/h), five times a second."""
    samples = []
    for _ in range(seconds * 5):
        rig.desk.advance(200)
        if train := rig.shift.world.trains.get(number):
            now = rig.shift.now
            samples.append(
                (train.head_at(now), 3.6 * (train.speed + train.acceleration * (now - train.since) / 1000))
            )
    return samples


def fastest(samples, start, end):
    return max(speed for place, speed in samples if start <= place <= end)


def test_a_train_accelerates_brakes_and_stops_short_of_a_signal_at_stop(rig):
    rig.run(ACCEPT)
    samples = journey(rig, 400)
    changes = [(after[1] - before[1]) / 3.6 / 0.2 for before, after in pairwise(samples)]
    assert (max(changes), min(changes)) == pytest.approx((0.6, -0.7), abs=0.02)
    assert fastest(samples, 0, 4000) == pytest.approx(120, abs=0.1)
    assert samples[-1] == pytest.approx((3990, 0), abs=0.5)
    assert rig.shift.world.trains["1"].held_at == "A"
    assert rig.shift.world.timers.next_due() is None


def test_a_restricted_aspect_holds_from_the_signal_until_the_tail_is_off_the_points(rig):
    rig.run(f"{ACCEPT}; A F Pociąg")
    samples = journey(rig, 400)
    assert fastest(samples, 4000, 4150 + 200) == pytest.approx(40, abs=0.2)
    assert fastest(samples, 4360, 4800) > 45


def test_a_train_occupies_a_section_for_its_length(rig):
    rig.run(f"{ACCEPT}; X Wbl; !neighbour X Pzk; A E Pociąg; E X Pociąg; !until iz1 red 300")
    entered = rig.shift.now
    rig.run("!until iz1 grey 60")
    assert (rig.shift.now - entered) / 1000 == pytest.approx((210 + 200) / (120 / 3.6), abs=0.05)


def test_sz_is_passed_at_40_kmh_up_to_the_next_signal(rig):
    rig.run(f"{ACCEPT}; !wait 300; !special A SZ")
    samples = journey(rig, 200)
    assert fastest(samples, 4000, 5000) == pytest.approx(40, abs=0.2)
    assert samples[-1] == pytest.approx((4900, 0), abs=0.5)


@pytest.mark.parametrize("signal_shows", ["E 2k Manewr", "!fault E red-lamp"])
def test_neither_ms2_nor_a_dark_signal_lets_a_train_go(rig, signal_shows):
    rig.run(f"{ACCEPT}; A E Pociąg; !wait 400; {signal_shows}; !wait 200; !expect it1 red")
    assert rig.shift.world.trains["1"].held_at == "E"


def test_on_sz_a_train_takes_the_points_as_they_lie(rig):
    rig.run(f"{ACCEPT}; 1 Minus; !wait 300; !special A SZ; !until it3 red 120; !expect it1 grey")


def test_a_train_trails_a_wrongly_set_point(rig):
    rig.run(f"{ACCEPT}; A F Pociąg; !wait 400; !special F SZ; !until 4 red/black 120; !until itX red 200")
    assert rig.recorded(EventKind.INCIDENT) == ["train 1 has trailed point 4"]
    assert rig.shift.world.lie("4") == "minus"


def test_a_signal_dropped_too_late_is_overrun_and_the_train_waits_for_sz(rig):
    rig.run(f"{ACCEPT}; A E Pociąg; !until itW red 60; !wait 140; A Stój; !wait 300")
    assert rig.recorded(EventKind.INCIDENT) == ["train 1 could not stop at signal A"]
    train = rig.shift.world.trains["1"]
    assert (train.speed, train.overran) == (0, "A")
    rig.run("!special A SZ; !wait 200")
    assert train.held_at == "E"


def test_a_signal_dropped_in_time_is_obeyed(rig):
    rig.run(f"{ACCEPT}; A E Pociąg; !until itW red 60; !wait 100; A Stój; !wait 300; !expect iz1 green")
    assert rig.recorded(EventKind.INCIDENT) == []


@pytest.mark.parametrize(
    ("mistake", "incident"),
    [
        (
            "!special B SZ; !until iz4 red 90; !wait 8; !special 4 MinBZ",
            "train 1 has derailed: 4 moved under it",
        ),
        ("!fault 4 jammed; 4 Minus; !special B SZ", "train 1 has derailed: point 4 lay open"),
        ("4 Minus; 3 Minus; !special B SZ", "train 1 has been derailed by Wk3"),
    ],
)
def test_a_wrong_special_command_derails_the_train(rig, mistake, incident):
    rig.run(f"!train 1 from X; !wait 5; X Pzk; !wait 400; {mistake}; !wait 200")
    assert rig.recorded(EventKind.INCIDENT) == [incident]
    assert rig.shift.world.trains["1"].speed == 0


def test_on_sz_a_driver_stops_short_of_a_standing_train(rig):
    rig.run(f"{ACCEPT}; A E Pociąg; !wait 400; W Ko; !train 2 from W; !wait 10; W Pzk; !wait 300")
    rig.run("!special A SZ; !wait 200")
    first, second = rig.shift.world.trains.values()
    assert first.head - 200 - second.head == pytest.approx(10, abs=1)
    rig.run("!expect it1.train 2*/*1")
    paint = rig.screen.paints("it1")["train"]
    assert [paint.form_in(phase) for phase in range(4)] == ["2*", "2*", "*1", "*1"]


def test_trains_sent_towards_each_other_at_speed_collide(junction):
    junction.run(f"{ACCEPT}; A E Pociąg; E G Pociąg; !wait 400; !train 2 from X; !until itX red 30")
    junction.run("!special G SZ; !wait 30; !special B SZ; !wait 200")
    assert any("collided" in text for text in junction.recorded(EventKind.INCIDENT))


def test_the_number_follows_the_train_and_leaves_with_it(rig):
    def where():
        names = rig.station.layout.sections
        return [name for name in names if rig.screen.paints(name)["train"].form == "01"]

    rig.run("!train 01 from W; !wait 5; W Pzk; A F Pociąg; !until itW red 60")
    assert where() == ["itW"]
    rig.run("!until it3 red 400")
    assert where() == ["it3"]
    rig.run("!wait 200; !occupy iz3; !clear iz3; X Wbl; !neighbour X Pzk; F X Pociąg")
    assert where() == ["it3"]
    rig.run("!until itX red 200")
    assert where() == ["itX"]
    rig.run("!until itX grey 400")
    assert where() == []


def stopping_train(rig_on, *changes):
    service = Service("1", "L", "S", (Call("", "it1", "1", 5 * MINUTE, 7 * MINUTE),), length=80)
    rig = rig_on("olszyny", *changes, timetable=Timetable(0, (service,)))
    rig.run("S Wbl; !until L.arrow in 200; L Pzk; A F Pociąg")
    return rig, rig.shift.world.runs["1"]


def test_a_train_calls_at_the_platform_and_waits_for_its_time_though_the_signal_is_clear(rig_on):
    rig, run = stopping_train(rig_on)
    rig.run("F S Pociąg; !until it1 red 400; !wait 90")
    assert run.visits[0].arrived == pytest.approx(5 * MINUTE, abs=30_000)
    assert rig.shift.world.trains["1"].head == pytest.approx(2820 + (680 + 80) / 2, abs=1)
    rig.run("!until iz12 red 200")
    assert (run.visits[0].departed, delay(run, 0, rig.shift.now)) == (7 * MINUTE, 0)


def test_a_train_held_at_the_platform_stays_there_and_gets_late(rig_on):
    rig, run = stopping_train(rig_on)
    rig.desk.advance(10 * MINUTE - rig.shift.now)
    assert (delay(run, 0, rig.shift.now), rig.shift.world.trains["1"].held_at) == (3 * MINUTE, "F")
    rig.run("F S Pociąg; !wait 600")
    assert (delay(run, 0, rig.shift.now), run.left_by) == (3 * MINUTE, "S")


def test_with_no_platform_a_train_waits_for_its_time_at_the_exit_signal(rig_on):
    rig, run = stopping_train(rig_on, ("sections: [it1, it2]", "sections: [it2]"))
    rig.run("F S Pociąg; !until iz12 red 500")
    assert run.visits[0].departed == 7 * MINUTE


def test_a_point_that_is_clamped_against_a_train_derails_it(rig):
    rig.run(f"{ACCEPT}; A F Pociąg; !wait 400; !ground 4 clamp; !special F SZ; !wait 200")
    assert rig.recorded(EventKind.INCIDENT) == ["train 1 has derailed: point 4 was clamped against it"]


def test_a_train_on_a_substitute_signal_stops_short_of_one_that_fouls_the_point(rig_on):
    rig = rig_on(BRZEZINA, ("section: itB, length: 200", "section: itB, length: 100"))
    rig.run(f"{ACCEPT}; A F Pociąg; !wait 400; W Ko; !train 2 from W; !wait 10; W Pzk; A E Pociąg; !wait 400")
    rig.run("!driver 2 shunt; E 2k Manewr; !wait 200; !expect iz4 red")
    rig.run("!special F SZ; !wait 200")
    train = rig.shift.world.trains["1"]
    assert (train.speed, train.steps[-1].target.element) == (0, "4")
    assert rig.recorded(EventKind.INCIDENT) == []


def test_a_point_under_a_train_cannot_be_cranked(rig):
    rig.run(f"{ACCEPT}; A E Pociąg; oNN; !until iz1 red 400; !wait 8; !refused !ground 1 crank-minus")
    rig.run("!wait 200; !ground 1 crank-minus; !until 1.position minus 90")
