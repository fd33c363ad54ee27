"""Automatic route setting (Ie-4 §39.7-14), and the control areas that it works."""

import random

import pytest

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.timetable import Call, Service, Timetable
from pace import slow_cases
from rig import AREA, BRZEZINA, DISTRICT, Rig
from shelf import shelved

MINUTE = 60_000
THROUGH = "!neighbours auto; !train 1 from W to X"


def stopping(number, origin, destination, section, minute):
    return Service(
        number, origin, destination, (Call("", section, None, minute * MINUTE, (minute + 2) * MINUTE),)
    )


@pytest.fixture
def area_with(tmp_path):
    def build(block="Eap", services=()):
        post = tmp_path / "post.yaml"
        post.write_text(BRZEZINA.read_text("utf-8").replace("block: Eap", f"block: {block}"), "utf-8")
        path = tmp_path / "area.yaml"
        path.write_text(AREA.read_text("utf-8").replace("../acceptance/brzezina.yaml", "post.yaml"), "utf-8")
        return Rig(shelved(path, post), Timetable(0, tuple(services)))

    return build


def test_it_routes_a_train_by_its_position_alone_in_time_for_line_speed(rig):
    """§39.7.2a, §39.11-12"""
    rig.run(f"ANP; !expect station.anp green; {THROUGH}; !until itW red 60; !wait 20; !expect A.aspect S2")
    rig.run("!until itX red 300")
    assert rig.shift.world.trains["1"].speed * 3.6 == pytest.approx(120, abs=0.1)
    rig.run("!until X.arrow neutral 400")
    commands = ["W Pzk", "A E Pociąg", "X Wbl", "E X Pociąg", "W Ko"]
    assert rig.recorded(EventKind.AUTOMATION) == [f"ANP: {each}" for each in commands]


def test_it_keeps_to_the_timetables_track_and_time(rig_on):
    """§39.7.2b"""
    rig = rig_on(BRZEZINA, timetable=Timetable(0, (stopping("1", "W", "X", "it3", 10),)))
    rig.run("ANP; !until it3 red 700")
    rig.desk.advance(11 * MINUTE - 1 - rig.shift.now)
    rig.run("!expect F.aspect S1; !until F green 20")


@pytest.mark.parametrize(("trouble", "latest"), [("it3 Zmk", 10), ("!occupy it3", 130)])
def test_it_takes_another_track_if_the_planned_one_is_unusable(rig_on, trouble, latest):
    """§39.13"""
    rig = rig_on(BRZEZINA, timetable=Timetable(0, (stopping("1", "W", "X", "it3", 10),)))
    rig.run(f"{trouble}; ANP; !until itW red 600; !until it1 green {latest}; !until itX red 900")
    assert rig.shift.world.runs["1"].visits[0].track == "1"


def test_it_takes_a_variant_if_the_basic_route_is_barred(rig_on):
    """§39.13"""
    rig = rig_on("wierzbno")
    rig.run("ANP; 1 Minus; !wait 3; 1 Stop; !neighbours auto; !train 1 from G2 to T2; !until itT2 red 600")
    assert "route A-L/2 is locked" in rig.recorded(EventKind.ROUTE)


def test_it_tells_the_dispatcher_once_when_it_finds_no_route(rig):
    """§39.13"""
    rig.run(f"ANP; A Stop; {THROUGH}; !wait 900")
    assert rig.recorded(EventKind.FAULT) == [
        "ANP cannot set a route for train 1 at signal A: signal A is stopped (Stop)"
    ]
    rig.run("A oStop; !until itX red 300")


@pytest.mark.parametrize(
    ("switch", "stops_at"),
    [("oANP", None), ("oANP right", "E"), ("oANP prawa", "E"), ("E oANP", "E"), ("oANP 1", "A")],
)
def test_it_is_switched_off_for_the_station_a_throat_a_signal_or_a_train(rig, switch, stops_at):
    """§39.14"""
    rig.run(f"{THROUGH}; ANP; {switch}; !refused {switch}; !wait 600")
    assert [each.held_at for each in rig.shift.world.trains.values()] == list(filter(None, [stops_at]))
    rig.run(f"{switch.replace('oANP', 'ANP')}; !expect station.anp green; !until itX red 900")


def test_switching_it_off_leaves_its_routes_set(rig):
    """§39.14"""
    rig.run(f"ANP; {THROUGH}; !until E green 100; oANP; !expect station.anp grey; !until itX red 300")


def test_it_waits_while_a_special_command_is_pending(rig):
    """Ie-104 §11.16"""
    rig.run(f"ANP; {THROUGH}; Wk3 KSR; !wait 50; !expect W.a yellow/black; !cancel; !until W.a yellow 2")


def test_it_does_not_clear_a_signal_again_that_the_dispatcher_has_put_back(rig):
    rig.run(f"ANP; {THROUGH}; !until A green 100; A Stój; !wait 600; !expect A.aspect S1")


def test_it_gives_orders_and_asks_for_consents(rig_on):
    district = rig_on(DISTRICT, (", normal: out", ""))
    district.run("ANP; !neighbours auto; !train 1 from V to X; !until itX/3.train 1 900")
    assert {"ANP: Oz ZZ", "ANP: Dn2X Dn"} < set(district.recorded(EventKind.AUTOMATION))


def test_a_post_of_an_area_is_switched_by_itself(area_with):
    """§39.14.1-2"""
    area = area_with()
    area.run("ANP; Q oANP; !expect P.anp green; !expect Q.anp grey; !train 1 from P:W to R:X; !wait 900")
    area.run("!expect Q:W.a yellow/black; Q:W Pzk; Q:A F Pociąg; !until Q:W.ko green 900; Q:W Ko")
    area.run("Q ANP; !until R:itX.train 1 1200")


def test_both_ends_of_a_linked_line_are_one_block(area_with):
    area = area_with()
    area.run("P:X Wbl; !expect Q:W.arrow in; !refused Q:W Wbl; !occupy P:itX; !refused Q:W Pzk")
    area.run("!clear P:itX; Q:W Pzk; !occupy Q:itW; !refused P:E X Pociąg; !clear Q:itW; P:E X Pociąg")
    area.run("!expect Q:W.b red; !refused Q:C W Pociąg; !fault Q:W block; !expect P:E.aspect S1")


def test_a_linked_line_with_no_block_takes_no_opposing_exits(area_with):
    area_with("none").run("P:E X Pociąg; !refused Q:C W Pociąg; !special P:E ZDP; Q:C W Pociąg")


def test_each_post_has_its_own_power(area_with):
    area = area_with()
    assert area.refusal("oNN") == ["name the post first: one of P, Q, R"]
    area.run("Q oNN; !refused Q:1 Minus; P:1 Minus; !expect Q.v grey; !expect P.v green")


@pytest.mark.parametrize(
    "block", ["Eap", "C", "Eac", "none", *slow_cases("APO", "Eac95", "Ea", "electronic")]
)
@pytest.mark.parametrize("seed", [1, *slow_cases(0)])
def test_trains_from_both_ends_of_a_single_line_never_lock_up(area_with, block, seed):
    chance = random.Random(seed)
    services = [
        Service(
            str(number),
            *chance.choice([("P:W", "R:X"), ("R:X", "P:W")]),
            (Call("Q", departure=chance.randrange(90) * MINUTE, stops=False),),
            speed=chance.choice((60, 120)),
        )
        for number in range(12)
    ]
    area = area_with(block, services)
    area.run("ANP")
    area.desk.advance(8 * 60 * MINUTE)
    assert [
        run.number for run in area.shift.world.runs.values() if run.left_by != run.service.destination
    ] == []
    assert area.recorded(EventKind.INCIDENT) == []
    assert area.shift.interlocking.state.trains == {}
