import pytest

from nastawnia.interlocking.commands.entry import Confirm, Submit
from nastawnia.interlocking.core import Interlocking
from nastawnia.interlocking.events import EventKind
from rig import BRZEZINA

# From the tables of Ie-104 §12.
SPECIAL = (
    "A SZ, A ZDSP, A ZDP, 1 PlusBZ, 1 MinBZ, 1 KSR, 1 ZDSP, 1 ZDSM, 1 ZeroLO, it1 ZeroLO, W dPo, W dKo, NN"
)
ORDINARY = (
    "A Stój, A Stop, A oStop, A oSZ, E ZDSM, E ZDM, A ZCZ, A oZCZ, 1 Plus, 1 Minus, 1 Stop, 1 oStop, 1 Zmk, "
    "1 oZmk, W Wbl, W oWbl, W Pzk, W Ko, it1 Zmk, it1 oZmk, A E Pociąg, E 2k Manewr, oNN"
)


@pytest.mark.parametrize("command", SPECIAL.split(", "))
def test_a_special_command_is_only_initiated_whatever_the_situation(rig, command):
    rig.run(f"B C Pociąg; !occupy iz1; {command}; !expect screen.background dim-grey; !refused !confirm")
    assert rig.screen.pending.text == command


@pytest.mark.parametrize("command", ORDINARY.split(", "))
def test_an_ordinary_command_is_decided_at_once(rig, command):
    rig.operator.give(Submit(command))
    rig.run("!expect screen.background black")
    assert rig.recorded(EventKind.COMMAND, EventKind.REFUSED)[0].startswith(f"{command}: ")


@pytest.mark.parametrize(
    ("wall", "accepted"), [(4_999, False), (5_000, True), (59_999, True), (60_000, False)]
)
def test_the_interlocking_itself_enforces_5_to_60_s_of_wall_clock(station_from, wall, accepted):
    interlocking = Interlocking(station_from(BRZEZINA))
    interlocking.handle(Submit("A SZ"), 1_000)
    interlocking.advance(3_600_000)
    assert interlocking.handle(Confirm(), 1_000 + wall).accepted is accepted
    assert bool(interlocking.take_orders()) is accepted


def test_nothing_else_is_taken_meanwhile_and_a_second_confirmation_does_nothing(rig):
    rig.run(
        "A SZ; !wait 5; !refused B SZ; !refused A Stój; !confirm; A oSZ; !refused !confirm; !expect A grey"
    )


def test_a_withdrawn_or_lapsed_command_is_not_recorded(rig):
    """Ie-104 §11.17"""
    rig.run("A SZ; !refused !confirm; !cancel; 1 MinBZ; !wait 60; !expect 1.mark none")
    assert rig.recorded() == ["duty begins at Brzezina"]


def test_a_lost_link_drops_a_pending_command_and_carries_none(rig):
    rig.run(
        "A SZ; !fault link down; !wait 1.9; !expect it1 grey; !wait 0.1; !expect A white; !expect W.a white"
    )
    assert rig.refusal("1 Minus") == ["there is no link to the interlocking"]
    rig.run("!wait 5; !occupy it3; !repair link; !expect it3 red; !refused !confirm; !expect A.mark none")


@pytest.mark.parametrize("typed", ["a e pociag", "A E POCIĄG", "  A   E  Pocia\u0328g ", "A iz1 E Pociąg"])
def test_case_and_polish_letters_do_not_matter(rig, typed):
    assert rig.operator.give(Submit(typed)).accepted
    rig.run("!expect A green")


def test_an_exit_may_be_addressed_to_the_entry_signal_at_its_end(rig):
    rig.run("X Wbl; !neighbour X Pzk; E B Pociąg; !expect E green")


def test_a_name_may_be_spelt_like_a_code(rig_on):
    rig = rig_on(BRZEZINA, ("  E:  ", "  Stop:"), ("to: E,", "to: Stop,"), ("from: E,", "from: Stop,"))
    rig.run("A Stop Pociąg; !expect A green; Stop Stop; A Stop; !expect A red; it3 Zmk stoi pociąg")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Tm3 Stój", "there is no element or section Tm3 (did you mean Tm2?)"),
        (
            "W Plus",
            "Plus is not a command for W, which takes Wbl, oWbl, Pzk, Ko, dPo, dKo, NO, oNO, NP, oNP, "
            "Zmk, oZmk",
        ),
        (
            "Tm1 SZ",
            "SZ is not a command for Tm1, which takes Stój, Stop, oStop, ZDM, ZDSP, ZDSM, Lok, oLok, "
            "ANP, oANP",
        ),
        ("W", "the code is missing; W takes Wbl, oWbl, Pzk, Ko, dPo, dKo, NO, oNO, NP, oNP, Zmk, oZmk"),
        ("j1 Stop", "j1 takes no commands"),
        ("1 Minus now", "Minus takes nothing after it"),
        ("A E", "a route command ends with Pociąg, Manewr"),
        ("A Pociąg", "a route needs its start and its end before Pociąg"),
        ("A B Pociąg", "there is no train route from A to B"),
        ("A E Manewr", "there is no shunting route from A to E"),
    ],
)
def test_a_malformed_command_is_explained(rig, typed, cause):
    assert rig.refusal(typed) == [cause]


def obstacles(rig):
    return [str(each) for each in rig.screen.pending.obstacles]


def test_sz_lists_the_obstacles_on_its_path_as_they_change(rig):
    rig.run("4 Minus; !wait 3; itB Zmk; E SZ")
    assert obstacles(rig) == [
        "point 4 lies against the train and would be trailed",
        "point 4 is neither locked nor stopped",
        "section itB is closed",
        "the block of line X is neutral",
    ]
    rig.run("!occupy itX")
    assert "section itX is occupied" in obstacles(rig)


def test_sz_over_its_own_locked_route_finds_no_obstacle(rig):
    rig.run("!fault A no-clear; A E Pociąg; A SZ")
    assert obstacles(rig) == []


def test_sz_finds_a_derailer_a_siding_and_a_point_that_hides_the_way(rig):
    rig.run("4 Minus; 3 Minus; !wait 3; B SZ")
    assert {"derailer Wk3 is on the rail", "the path leads into the siding that ends at 5k"} <= set(
        obstacles(rig)
    )
    rig.run("!fault 4 no-detection")
    assert obstacles(rig)[0] == "point 4 has no detection"


def test_sz_is_recorded_with_its_path(rig):
    """Ie-104 §13.10.10"""
    rig.run("1 Stop; !occupy it1; !special A SZ")
    assert rig.recorded(EventKind.SPECIAL) == [
        "A SZ: accepted; counter SZ: 1",
        "A SZ: the path ends at signal E; point 1 lies in plus; the point power is on; section it1 is "
        "occupied",
    ]
