"""Each rule of the monitor catches an interlocking that has been broken for the purpose, and no sound one."""

import pytest

from nastawnia.interlocking import aspects, crossings, keys, points, sections, signals
from nastawnia.interlocking.blocks import block_signals, lines
from nastawnia.interlocking.box import Box
from nastawnia.interlocking.routes import conditions, setting, supervision
from nastawnia.interlocking.statuses import Aspect
from rig import BRZEZINA, EQUIPMENT, JUNCTION
from variants import TWO_ROADS

pytestmark = pytest.mark.unsafe


def nothing(*_arguments, **_options):
    return iter(())


def never_refuse(_causes):
    return None


def start_short_timer(box, timer, name, seconds, start=Box.start_timer):
    start(box, timer, name, seconds - 1)


EXIT = "X Wbl; !neighbour X Pzk"
BROKEN = {
    "a vehicle in the path": (BRZEZINA, (sections, "not_clear", nothing), "!occupy it1; A E Pociąg", "path"),
    "a blind point": (
        BRZEZINA,
        (conditions, "_point_obstacles", nothing),
        "A E Pociąg; !fault 1 no-detection",
        "path",
    ),
    "shunting over occupied points": (
        BRZEZINA,
        (sections, "not_clear", nothing),
        "!occupy iz4; E 2k Manewr",
        "path",
    ),
    "a vehicle in the overlap": (
        BRZEZINA,
        (sections, "not_clear", nothing),
        "A E Pociąg; !occupy iz4",
        "overlap",
    ),
    "a dark flank signal": (
        BRZEZINA,
        (supervision, "dark_signals", nothing),
        "A E Pociąg; !fault D red-lamp",
        "flank",
    ),
    "a dark end signal": (
        BRZEZINA,
        (supervision, "dark_signals", nothing),
        "A E Pociąg; !fault E red-lamp",
        "aspect",
    ),
    "a thrown flank derailer": (
        BRZEZINA,
        (points, "refuse_for", never_refuse),
        "A E Pociąg; Wk3 Minus",
        "point",
    ),
    "a point under a vehicle": (
        BRZEZINA,
        (points, "refuse_for", never_refuse),
        "!occupy iz1; 1 Minus",
        "point",
    ),
    "a point before a running train": (
        BRZEZINA,
        (points, "refuse_for", never_refuse),
        f"{EXIT}; F X Pociąg; !wait 4; !occupy it3; !occupy iz3; !clear it3; !wait 600; 4 Plus",
        "point",
    ),
    "a timed release that is too short": (
        BRZEZINA,
        (Box, "start_timer", start_short_timer),
        "A E Pociąg; A ZCZ; !wait 89; 1 Minus",
        "point",
    ),
    "an overlap swung before a running train": (
        JUNCTION,
        (setting, "_must_swing", lambda *_: True),
        "A E Pociąg; !occupy iz1; E H Pociąg",
        "point",
    ),
    "a stopped point": (BRZEZINA, (points, "refuse_for", never_refuse), "1 Stop; 1 Minus", "barred"),
    "a closed track": (BRZEZINA, (sections, "not_open", nothing), "it1 Zmk; A E Pociąg", "barred"),
    "opposing routes": (
        BRZEZINA,
        (conditions, "clash", lambda *_: False),
        "A E Pociąg; B C Pociąg",
        "meeting",
    ),
    "shunting into an overlap": (
        BRZEZINA,
        (conditions, "clash", lambda *_: False),
        "A E Pociąg; E 2k Manewr",
        "meeting",
    ),
    "Sz across a route": (
        BRZEZINA,
        (supervision, "substitute_conflicts", nothing),
        "A E Pociąg; !special B SZ",
        "meeting",
    ),
    "an exit with no permission": (BRZEZINA, (lines, "exit_obstacles", nothing), "E X Pociąg", "block"),
    "a line given away under an exit": (
        BRZEZINA,
        (lines, "refusals", lambda *_: []),
        f"{EXIT}; E X Pociąg; X oWbl; !neighbour X oWbl; !wait 3; !neighbour X Wbl; X Pzk",
        "block",
    ),
    "a line given while occupied": (
        BRZEZINA,
        (lines, "refusals", lambda *_: []),
        "!neighbour W Wbl; !fault itW miscount; W Pzk",
        "block",
    ),
    "green before Stop": (
        BRZEZINA,
        (supervision, "proceed_aspect", lambda *_: Aspect.S2),
        "A E Pociąg",
        "aspect",
    ),
    "line speed over a turnout": (
        BRZEZINA,
        (supervision, "signalled_speed", lambda *_: aspects.Speed.LINE),
        "A F Pociąg; !wait 4",
        "aspect",
    ),
    "an open road": (EQUIPMENT, (crossings, "route_obstacles", nothing), "A E Pociąg", "crossing"),
    "a road opened before a train": (
        EQUIPMENT,
        (crossings, "refuse_for", never_refuse),
        "P1 Zamk; A E Pociąg; !wait 40; A Stój; P1 Otw",
        "crossing",
    ),
}


@pytest.mark.parametrize(("station", "patch", "script", "rule"), BROKEN.values(), ids=BROKEN)
def test_a_broken_interlocking_is_caught(rig_on, monkeypatch, station, patch, script, rule):
    monkeypatch.setattr(*patch)
    rig = rig_on(station)
    rig.shift.watch()
    *before, last = script.split(";")
    rig.run(f"{';'.join(before)}; !expect screen.unsafe none; {last}; !expect screen.unsafe {rule}")


CAUSES = {
    "4 lies against the movement": (
        BRZEZINA,
        [(points, "move", nothing)],
        f"{EXIT}; !expect 4.position plus; F X Pociąg",
    ),
    "the key of 2 is free": (
        EQUIPMENT,
        [(keys, "release_obstacles", nothing), (conditions, "_point_obstacles", nothing)],
        "P1 Zamk; A F Pociąg; !until A.aspect S13 60; 2 ZwKl",
    ),
    "signal A is stopped (Stop)": (
        BRZEZINA,
        [(conditions, "_signal_obstacles", nothing)],
        "A Stop; A E Pociąg",
    ),
    "crossing P1 does not protect the road": (
        EQUIPMENT,
        [(crossings, "route_obstacles", nothing)],
        "P1 Zamk; !wait 40; A E Pociąg; !fault P1 boom",
    ),
    "it announces more than its signal allows": (
        EQUIPMENT,
        [(signals, "announcement", lambda *_: Aspect.OS2)],
        "P1 Zamk; !wait 40; A F Pociąg; !wait 4",
    ),
}


@pytest.mark.parametrize("cause", CAUSES)
def test_a_rule_with_several_causes_names_the_one_that_it_found(rig_on, monkeypatch, cause):
    station, patches, script = CAUSES[cause]
    for patch in patches:
        monkeypatch.setattr(*patch)
    rig = rig_on(station)
    monitor = rig.shift.watch()
    *before, last = script.split(";")
    rig.run(f"{';'.join(before)}; !expect screen.unsafe none; {last}")
    assert cause in [str(each.cause) for each in monitor.breaches]


def test_an_overlap_over_a_fouled_diamond_is_caught(rig_on, monkeypatch):
    """Ie-4 §39.2.1"""
    rig = rig_on(JUNCTION, *TWO_ROADS)
    rig.shift.watch()
    monkeypatch.setattr(sections, "not_clear", nothing)
    rig.run("A E Pociąg; !expect screen.unsafe none; !occupy izK2; !expect screen.unsafe overlap")


def test_a_block_signal_that_ignores_its_section_is_caught(rig_on, monkeypatch):
    rig = rig_on(BRZEZINA, ("Jesionka, block: Eap", "Jesionka, block: Eac"))
    rig.shift.watch()
    rig.run(f"{EXIT}; !expect screen.unsafe none")
    monkeypatch.setattr(block_signals, "control", lambda *_: None)
    rig.run("!occupy itX/2; !expect screen.unsafe path")


@pytest.mark.parametrize(
    ("station", "script"),
    [
        (BRZEZINA, "!occupy iz1; !special 1 MinBZ"),
        (BRZEZINA, "A E Pociąg; !special A ZDP; 1 Minus"),
        (BRZEZINA, "A E Pociąg; !special 1 ZDSP; 1 Minus"),
        (BRZEZINA, "E 2k Manewr; E ZDM; 4 Minus"),
        (BRZEZINA, "!occupy it1; 1 Minus; !special A SZ; !wait 5; 1 Plus"),
        (BRZEZINA, "A E Pociąg; A ZCZ; !wait 90; 1 Minus"),
        (EQUIPMENT, "P1 Zamk; A E Pociąg; !wait 40; !special P1 OtwAw"),
    ],
)
def test_what_a_command_waives_is_no_breach(rig_on, station, script):
    rig = rig_on(station)
    rig.shift.watch()
    rig.run(f"{script}; !wait 10; !expect screen.unsafe none")


SHUNTING_FROM_B = (
    ("kind: entry, facing: left,", "kind: entry, shunt: true, facing: left,"),
    ("type: signal, kind: shunt, facing: left,", "type: joint,"),
)
SOUND = {
    "a vehicle after the timed release": (
        [BRZEZINA],
        "A E Pociąg; A ZCZ; !wait 100; !occupy iz1; Wk3 Minus",
    ),
    "an overlap swung after the path is clear again": (
        [JUNCTION],
        "A E Pociąg; !occupy iz1; !clear iz1; E H Pociąg",
    ),
    "shunting past its signal over undetected track": (
        [BRZEZINA, *SHUNTING_FROM_B, "detection: {itX: none, itB: none}"],
        "B C Manewr; !occupy iz4; !expect B.aspect Ms2",
    ),
    "a route after shunting that began on undetected track": (
        [BRZEZINA, *SHUNTING_FROM_B, "detection: {itX: none, itB: none}"],
        "B C Manewr; !occupy iz4; !occupy it1; !clear iz4; !clear it1; 4 Minus",
    ),
    "a route cleared again whose last section reaches past its end signal": (
        [BRZEZINA, ("to: 4.plus, section: iz4", "to: 4.plus, section: it1")],
        "A E Pociąg; !occupy iz1; !clear iz1; A E Pociąg; !expect A.aspect S5",
    ),
}


@pytest.mark.parametrize(("station", "script"), SOUND.values(), ids=SOUND)
def test_a_sound_interlocking_is_not_accused(rig_on, station, script):
    rig = rig_on(*station)
    rig.shift.watch()
    rig.run(f"{script}; !wait 10; !expect screen.unsafe none")


def test_a_waiver_covers_only_its_own_element(rig, monkeypatch):
    monkeypatch.setattr(points, "refuse_for", never_refuse)
    rig.shift.watch()
    rig.run("A E Pociąg; A Stój; !special 4 MinBZ; !expect screen.unsafe none")
    rig.run("!special 1 MinBZ; !expect screen.unsafe point")
