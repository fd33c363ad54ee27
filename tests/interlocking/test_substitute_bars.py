"""What a lit Sz bars, and the analysis that goes with an order for one."""

import pytest

from nastawnia.interlocking.events import EventKind
from rig import BRZEZINA

SZ_AT_A = ["signal A shows Sz"]


def test_it_keeps_an_attended_crossing_on_its_path_closed(equipment):
    equipment.run("P1 Zamk; !wait 33; !special A SZ")
    assert equipment.refusal("P1 Otw") == SZ_AT_A
    equipment.run("A oSZ; !special E SZ; P1 Otw")


def test_opening_the_road_in_an_emergency_puts_it_out(equipment):
    """Ie-4 §61.5"""
    equipment.run("P1 Zamk; !wait 33; !special A SZ; !special P1 OtwAw; !expect A.aspect S1")


@pytest.mark.parametrize(("start", "end"), [("Akt", "deAkt"), ("ZamkAw", "OtwAw")])
def test_it_keeps_an_automatic_crossing_warning(equipment, start, end):
    equipment.run(f"!special P2 {start}; !special B SZ")
    assert equipment.refusal(f"P2 {end}") == ["signal B shows Sz"]


def test_it_keeps_the_keys_of_its_path_locked_in(equipment):
    equipment.run("1 Minus; !wait 3; !special A SZ")
    assert equipment.refusal("2 ZwKl") == SZ_AT_A
    equipment.run("A oSZ; 2 ZwKl; W Wbl; !neighbour W Pzk; !special D SZ")
    assert equipment.refusal("101 ZwKl") == ["signal D shows Sz"]


@pytest.mark.parametrize(
    ("block", "before", "command"),
    [
        ("Eap", "!neighbour X Wbl", "X Pzk"),
        ("Eap", "X Wbl; !neighbour X Pzk", "X oWbl"),
        ("C, direction: out", "!wait 0", "X Pzk"),
        ("Eac", "!neighbour X Wbl", "X Pzk"),
        ("Ea", "!wait 0", "X Pzk"),
    ],
)
def test_the_line_that_it_leads_onto_is_not_given_away(rig_on, block, before, command):
    rig = rig_on(BRZEZINA, ("block: Eap", f"block: {block}"))
    rig.run(f"{before}; !special E SZ")
    assert rig.refusal(command) == ["signal E shows Sz"]
    rig.run(f"E oSZ; {command}")


def test_an_order_for_sz_shows_and_records_the_analysis_of_its_path(district):
    """Ie-104 §13.10.10-11"""
    district.run("!occupy it1; !occupy it2; DnSzH DnSz")
    pending = district.screen.pending
    findings = [str(each) for each in (*pending.details, *pending.obstacles)]
    assert "section it1 is occupied" in findings or "section it2 is occupied" in findings
    district.run("!wait 5; !confirm")
    assert all(each in district.recorded(EventKind.SPECIAL)[-1] for each in findings)
