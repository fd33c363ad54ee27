"""Line X has the sections itX, itX/2 and itX/3, with X/1in, X/1out, X/2in and X/2out between them."""

import pytest

from nastawnia.stations.finder import read_station
from rig import BRZEZINA, Rig

TYPES = ["Eac", "Eac95", "Ea", "electronic"]
OURS = "X Wbl; !neighbour X Pzk"
THEIRS = "!neighbour X Wbl; X Pzk"
RUNS_IN = "!occupy itX; !occupy itB; !clear itX"


def shown(rig, signals):
    return " ".join(rig.shift.aspect(name) for name in signals.split())


@pytest.fixture
def block(rig_on):
    return lambda kind: rig_on(BRZEZINA, ("block: Eap", f"block: {kind}"))


@pytest.fixture
def eac(block):
    return block("Eac")


@pytest.fixture
def area(station_from, tmp_path):
    station_from(BRZEZINA, ("block: Eap", "block: Eac"))
    path = tmp_path / "area.yaml"
    posts = "posts: {P: {station: station.yaml}, Q: {station: station.yaml}}"
    path.write_text(f"format: 1\nname: Two\n{posts}\nlinks:\n  - [P:X, Q:W]\n", encoding="utf-8")
    return Rig(read_station(path)[0])


@pytest.mark.parametrize("kind", TYPES)
def test_an_exit_needs_the_direction(block, kind):
    """Ie-4 §49.8"""
    block(kind).run(
        f"!refused E X Pociąg; {THEIRS}; !refused E X Pociąg; X Zwbl; !wait 2; X Wbl; !refused E X Pociąg;"
        "!neighbour X Pzk; E X Pociąg; !expect E.aspect S2"
    )


def test_signals_against_the_direction_are_dark_but_for_the_last(eac):
    """Ie-4 §49.9-10"""
    assert shown(eac, "X/1out X/2in X/1in") == "dark dark S5"
    eac.run(OURS)
    assert shown(eac, "X/1out X/2in X/1in") == "S2 dark S5"
    eac.run("B C Pociąg; !expect X/1in.aspect S2; !occupy itX; !expect X/1in.aspect S1")


def test_with_three_aspects_green_means_two_clear_sections(eac):
    """Ie-4 §49.4, §49.11.2"""
    eac.run(f"{OURS}; E X Pociąg; !occupy itX/3")
    assert shown(eac, "E X/1out X/2out") == "S2 S5 S1"
    eac.run("!clear itX/3; !occupy itX/2")
    assert shown(eac, "E X/1out X/2out") == "S5 S1 S2"


def test_with_four_aspects_green_means_three_clear_sections(block):
    """Ie-4 §49.5"""
    rig = block("Eac, aspects: 4, sections: 4")
    rig.run(f"{OURS}; E X Pociąg; !occupy itX/4")
    assert shown(rig, "E X/1out X/2out X/3out") == "S2 S3 S5 S1"
    rig.run("!occupy itX/3")
    assert shown(rig, "E X/1out X/2out") == "S3 S5 S1"


def test_the_last_signal_is_the_distant_of_the_entry_signal(eac):
    """Ie-4 §16.6, §49.10"""
    eac.run(f"{THEIRS}; !expect X/1in.aspect S5; B D Pociąg; !wait 3")
    assert shown(eac, "X/2in X/1in B") == "S2 S4 S13"
    eac.run("B Stój; !expect X/1in.aspect S5; !special B SZ; !expect X/1in.aspect S5")


@pytest.mark.parametrize("trouble", ["!occupy itX", "!fault itX detector", "!fault X block", "X Stop"])
def test_the_exit_signal_drops_and_stays_at_stop(eac, trouble):
    """Ie-4 §49.11.1"""
    eac.run(f"{OURS}; E X Pociąg; {trouble}; !expect E.aspect S1; !refused E X Pociąg")
    eac.run("!clear itX; !repair itX; !repair X; !wait 60; !expect E.aspect S1")


def test_a_dark_signal_puts_the_one_before_it_to_stop(eac):
    """Ie-4 §49.11.3"""
    eac.run(f"{THEIRS}; !fault B red-lamp; !expect X/1in.aspect S1; !fault X/1in red-lamp")
    assert shown(eac, "X/2in X/1in B") == "S1 dark dark"


def test_a_dark_first_block_signal_puts_the_exit_signal_to_stop(eac):
    """Ie-4 §49.11.3"""
    eac.run(f"{OURS}; E X Pociąg; !fault X/1out red-lamp; !expect E.aspect S2; !occupy itX/2")
    assert shown(eac, "E X/1out") == "S1 dark"


def test_a_block_signal_that_will_not_clear_is_announced_as_stop(eac):
    """Ie-4 §16.7.1"""
    eac.run(f"{OURS}; E X Pociąg; !fault X/1out no-clear; !expect E.aspect S5")


def test_the_last_signal_waits_until_the_train_is_past_the_danger_point(eac):
    """Ie-4 §49.11.4"""
    eac.run(f"{THEIRS}; B C Pociąg; {RUNS_IN}; !expect X/1in.aspect S1")
    eac.run("!occupy iz4; !clear itB; !expect X/1in.aspect S5")


def test_failed_detection_does_not_prove_that_the_train_is_past(eac):
    """Ie-4 §49.11.4"""
    eac.run(f"{THEIRS}; B C Pociąg; {RUNS_IN}; !fault itB detector; !expect X/1in.aspect S1")
    eac.run("!clear itB; !repair itB; !expect X/1in.aspect S5")


def test_the_last_signal_does_not_send_a_second_train_to_the_first_ones_sz(eac):
    """Ie-4 §49.11.4: the entry signal must be back at Stop."""
    eac.run(f"{THEIRS}; !special B SZ; {RUNS_IN}; !occupy iz4; !clear itB; !expect X/1in.aspect S1")
    eac.run("B oSZ; !expect X/1in.aspect S5")


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("use", ["!occupy itX/3", "E X Pociąg", "E X Pociąg; E Stój", "!special E SZ"])
def test_neither_end_releases_a_direction_that_is_in_use(block, kind, use):
    """Ie-4 §49.11.5"""
    block(kind).run(f"{OURS}; {use}; !refused X Zwbl; !refused !neighbour X Zwbl; !expect X.arrow out")


@pytest.mark.parametrize("kind", ["Eac", "Eac95"])
def test_azk_reverses_an_occupied_line_and_drops_the_exit_signal(block, kind):
    """Ie-4 §49.11.6"""
    rig = block(kind)
    rig.run(f"{OURS}; E X Pociąg; !fault itX/2 miscount; !special X AZK; !expect E.aspect S1; !wait 10")
    rig.run("!expect X.arrow in; !refused E X Pociąg")
    assert shown(rig, "X/1out X/2in") == "dark S1"
    assert any("X AZK" in words for words in rig.recorded())
    rig.run("!special X AZK; !refused E X Pociąg; !wait 10; !expect E.aspect S1; E X Pociąg")


def test_the_electronic_blocks_azk_needs_the_neighbours_pzk(block):
    block("electronic").run(
        f"{THEIRS}; !occupy itX/3; !special X AZK; !wait 60; !refused E X Pociąg; !neighbour X Pzk;"
        "!refused E X Pociąg; !wait 10; E X Pociąg"
    )


@pytest.mark.parametrize(
    ("kind", "close", "reopen"),
    [
        ("Eac", "X Stop", "X Wbl"),
        ("Eac95", "X Stop", "X oStop"),
        ("Ea", "!fault X block; !repair X", "X Wbl"),
        ("electronic", "X Stop; !refused !neighbour X oStop", "X oStop"),
        ("electronic", "!neighbour X Stop; !refused X oStop", "!neighbour X oStop"),
        ("electronic", "X Zmk; !neighbour X Zmk; X oZmk", "!neighbour X oZmk"),
    ],
)
def test_closing_and_reopening_the_exit(block, kind, close, reopen):
    """Ie-104 §12.3-5"""
    block(kind).run(f"{OURS}; {close}; !refused E X Pociąg; {reopen}; E X Pociąg; !expect E.aspect S2")


def test_ea_may_give_its_permission_first(block):
    """Ie-104 §12.5"""
    rig = block("Ea")
    rig.run("X Pzk; !expect X.poz yellow; !refused X Wbl; X oPzk; !neighbour X Pzk; !refused E X Pociąg")
    rig.run("!special X ZwOp; !expect X.arrow neutral; !neighbour X Pzk; X Wbl; E X Pociąg; !refused X Pzk")


def test_a_failed_block_puts_its_signals_to_stop_and_takes_no_command(eac):
    eac.run(f"{THEIRS}; !fault X block")
    assert shown(eac, "X/2in X/1in") == "S1 S1"
    assert eac.refusal("X AZK") == ["the block of line X has failed"]


@pytest.mark.parametrize("kind", TYPES)
def test_trains_follow_each_other_a_section_apart(block, kind):
    """Ie-4 §49.11.1-2"""
    rig = block(kind)
    rig.run("!train 1 from W; !train 2 from W; !wait 5; W Pzk; !wait 600")
    rig.run("!expect itW.train 1; !expect itW/2.train 2; A E Pociąg; !until itW.train 2 300")
    rig.run("!wait 200; !expect it1.train 1; !expect iz1 grey; !expect screen.incidents 0")


def test_a_driver_goes_on_past_a_faulty_section_and_so_clears_its_counter(eac):
    """Ie-4 §33.2.3"""
    eac.run("!train 1 from W; !wait 5; W Pzk; !fault itW/2 miscount; !special itW/2 ZeroLO")
    eac.run("!until itW red 900; !until itW/2 grey 100; !expect screen.incidents 0")


def test_a_neighbour_takes_an_idle_direction_but_not_one_with_an_exit_set(eac):
    eac.run(f"{OURS}; E X Pociąg; !train 1 from X; !wait 600; !expect E.aspect S2; !special E ZDP")
    eac.run("!until X.arrow in 60; !wait 60; !expect itX/3 grey; X Pzk; !until itX/3 red 30")


def test_a_neighbour_sends_nothing_after_azk_has_taken_the_line(eac):
    """Ie-4 §49.11.6a"""
    eac.run("!train 1 from X; !wait 5; X Pzk; !wait 12; !special X AZK; !wait 10; E X Pociąg; !wait 300")
    eac.run("!expect itX/3 grey; !expect E.aspect S2")


def test_in_an_area_one_direction_and_one_chain_of_aspects_join_two_posts(area):
    """Ie-4 §49.8, §49.11"""
    area.run("P:X Wbl; !refused Q:W Wbl; Q:W Pzk; P:E X Pociąg; !refused Q:C W Pociąg; !refused Q:W Zwbl")
    area.run("!expect P:X/2out.aspect S2; !expect Q:W/2in.aspect S2; !expect Q:W/1in.aspect S5")
    area.run("!occupy Q:itW/2; !expect P:X/2out.aspect S5; !occupy Q:itW/3; !expect P:X/2out.aspect S1")
    area.run("!special Q:W AZK; !expect P:E.aspect S1; !wait 10; !expect P:X.arrow in")
