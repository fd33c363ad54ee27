"""Type C, automatic block posts, and the left track."""

import pytest

from nastawnia.stations.finder import read_station
from rig import BRZEZINA, EQUIPMENT, Rig

OURS = "X Wbl; !neighbour X Pzk"
RUNS_OUT = "!occupy iz4; !occupy itB; !clear iz4; !occupy itX; !clear itB"
RUNS_IN = "!occupy itW; !occupy iz1; !clear itW; !occupy it1; !clear iz1"


@pytest.fixture
def block(rig_on):
    return lambda kind: rig_on(BRZEZINA, ("block: Eap", f"block: {kind}"))


@pytest.fixture
def type_c(block):
    return block("C")


@pytest.fixture
def posts(block):
    return block("APO")


def test_on_type_c_only_the_end_with_the_permission_sends(type_c):
    """Ie-4 §48.6, §48.7.2"""
    type_c.run("!expect X.arrow in; !refused E X Pociąg; !neighbour X Pzk; !expect X.arrow out; X Pzk")
    type_c.run("!refused E X Pociąg; !neighbour X Pzk; E X Pociąg; !expect E.aspect S2")


@pytest.mark.parametrize("use", ["!occupy itX", "E X Pociąg", "E X Pociąg; !special E ZDP"])
def test_the_permission_is_not_passed_over_while_it_is_in_use(type_c, use):
    """Ie-4 §48.7.3-4"""
    type_c.run(f"!neighbour X Pzk; {use}; !refused X Pzk; !expect X.arrow out")


def test_a_type_c_departure_needs_po_and_ko_before_the_next(type_c):
    """Ie-4 §48.5.2"""
    type_c.run(f"!neighbour X Pzk; E X Pociąg; !refused X Po; {RUNS_OUT}; !clear itX; !refused E X Pociąg")
    type_c.run("!refused !neighbour X Ko; X Po; !refused E X Pociąg; !neighbour X Ko; E X Pociąg")


def test_a_type_c_departure_on_sz_needs_dpo_before_po(type_c):
    type_c.run(f"!neighbour X Pzk; !special E SZ; {RUNS_OUT}; !refused X Po; !special X dPo; X Po")


def test_a_spent_type_c_signal_has_a_way_out(type_c):
    type_c.run("!neighbours auto; !neighbour X Pzk; E X Pociąg; !special E ZDP; !refused E X Pociąg")
    type_c.run("!special X dPo; X Po; !wait 310; E X Pociąg; !expect E.aspect S2")


def test_type_c_keeps_its_direction_and_proves_each_arrival_anew(type_c):
    """Ie-4 §48.5.4"""
    type_c.run("!train 1 from W; !train 2 from W; A E Pociąg; !until W.ko green 300; W Ko")
    type_c.run("!expect W.arrow in; !until itW red 30; !expect W.ko black; !refused W Ko")


def test_an_earlier_movement_does_not_prove_the_next_trains_arrival(station_from, tmp_path):
    """Ie-4 §48.5.4"""
    station_from(BRZEZINA)
    path = tmp_path / "area.yaml"
    posts = "posts: {P: {station: station.yaml}, Q: {station: station.yaml}}"
    path.write_text(f"format: 1\nname: Two\n{posts}\nlinks:\n  - [P:X, Q:W]\n", encoding="utf-8")
    rig = Rig(read_station(path)[0])
    rig.run(f"P:X Wbl; Q:W Pzk; Q:A E Pociąg; {RUNS_IN.replace(' i', ' Q:i')}; P:E X Pociąg")
    rig.run("!occupy P:itX; !clear P:itX; !expect Q:W.ko black; !refused Q:W Ko")


def test_a_type_c_neighbour_gives_the_line_when_telephoned(type_c):
    type_c.run("!wait 600; !expect X.arrow in; !ground X ask; !until X.arrow out 10; E X Pociąg")


def test_one_direction_serves_every_section_between_block_posts(posts):
    """Ie-4 §48.12.5"""
    posts.run("!expect X/1out.aspect S1; !expect X/1in.aspect S1; X Wbl; !expect X/1out.aspect S1")
    posts.run("!neighbour X Pzk; !expect X/1out.aspect S2; !expect X/1in.aspect S1")


def test_a_section_is_free_once_the_train_is_100_m_past_the_post(posts):
    """Ie-4 §48.12.6, §48.12.9"""
    posts.run(f"{OURS}; !train 1 from W; !wait 5; W Pzk; A X Pociąg; !until itX/2 red 600")
    posts.run("!expect X/1out.aspect S1; !refused E X Pociąg; !until itX/1-2 grey 30")
    posts.run("!until X.a yellow 30; E X Pociąg; !expect itX/2 red; !expect E.aspect S2")


@pytest.mark.parametrize(
    ("stop", "resume"),
    [
        ("X/1out Stop", "X/1out oStop"),
        ("X Stop", "X oStop"),
        ("!neighbour X Stop", "!neighbour X oStop"),
        ("!fault X block", "!repair X"),
    ],
)
def test_a_posts_signal_stops_and_resumes(posts, stop, resume):
    """Ie-4 §48.13.2, §48.13.7-8"""
    posts.run(f"{OURS}; {stop}; !expect X/1out.aspect S1; {resume}; !expect X/1out.aspect S2")


def test_sz_at_a_post_gives_way_to_its_own_aspect_again(posts):
    posts.run(f"{OURS}; !occupy itX/2; !special X/1out SZ; !clear itX/2; !expect X/1out.aspect Sz")
    posts.run("!wait 90; !expect X/1out.aspect S2")


def test_after_azk_only_the_other_end_frees_the_posts(posts):
    """Ie-4 §48.13.9"""
    posts.run("!neighbour X Wbl; X Pzk; !special X AZK; !wait 10; !expect X.arrow out; !refused X oStop")
    posts.run("!refused E X Pociąg; !expect X/1out.aspect S1; !neighbour X oStop; E X Pociąg")


def test_both_ends_and_a_clear_line_release_the_posts_direction(posts):
    """Ie-4 §48.7.4, §48.13.6"""
    posts.run(f"{OURS}; !occupy itX/2; !refused X oWbl; !clear itX/2; X oWbl; !refused E X Pociąg")
    posts.run("!wait 60; !expect X.arrow out; !neighbour X oWbl; !until X.arrow neutral 5")


def test_an_exit_onto_the_left_track_needs_no_and_lights_w24(block):
    """Ie-104 §12.9"""
    rig = block("Eap, normal: in")
    rig.run(f"{OURS}; !refused X NP; !refused E X Pociąg; X NO; E X Pociąg; !expect E.w24 on")
    rig.run("X oNO; !expect E.aspect S1; !expect E.w24 off")


def test_an_entry_from_the_left_track_needs_np(block):
    """Ie-104 §12.9"""
    rig = block("Eap, normal: out")
    rig.run("!refused X NO; !refused B C Pociąg; X NP; B C Pociąg; !expect B.w24 off")
    rig.run("X oNP; !expect B.aspect S1")


def test_an_automatic_block_lights_w24_without_no(block):
    block("Eac, normal: in").run(f"{OURS}; E X Pociąg; !expect E.w24 on")


def test_sz_lights_w24_with_no_or_as_nsz(block):
    """Ie-104 §12.1 note 3"""
    rig = block("Eap, normal: in")
    rig.run("!special E SZ; !expect E.w24 off; E oSZ; !special E NSZ; !expect E.w24 on; E oSZ")
    rig.run("!expect E.w24 off; X NO; !special E SZ; !expect E.w24 on")


def test_a_block_signal_does_not_clear_over_a_siding_point_with_no_detection(rig_on):
    """Ie-4 §71.8"""
    rig = rig_on(EQUIPMENT, ("West, block: Eap", "West, block: APO, sections: 3"))
    rig.run("W Wbl; !neighbour W Pzk; !expect W/1out.aspect S2; !fault 101 no-detection")
    rig.run("!expect W/1out.aspect S1; !repair 101; !expect W/1out.aspect S2")
