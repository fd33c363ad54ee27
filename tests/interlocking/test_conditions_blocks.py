"""The conditions of the line blocks, one at a time."""

import pytest

from nastawnia.interlocking.field import BlockTelegram, TailReport
from nastawnia.interlocking.layout.elements import Direction
from nastawnia.interlocking.statuses import BlockStage, SectionStatus
from rig import BRZEZINA, EQUIPMENT
from variants import block

OURS = "X Wbl; !neighbour X Pzk"
THEIRS = "!neighbour X Wbl; X Pzk"
GIVEN_AWAY = "!neighbour W Wbl; W Pzk"
RUNS_IN = "!occupy iz1; !clear itW; !occupy it1; !clear iz1"
RUNS_INTO_Q = "!occupy Q:itW; !occupy Q:iz1; !clear Q:itW; !occupy Q:it1; !clear Q:iz1"
KEY_FREED = "P1 Zamk; !wait 33; W Wbl; !neighbour W Pzk; 101 ZwKl"
NOT_ARRIVED = ["the train from line W has not wholly arrived behind a signal at Stop"]
RESERVED = "the line is reserved for the train that takes the key of siding {}"


@pytest.fixture
def line(rig_on):
    return lambda kind: rig_on(BRZEZINA, block(kind))


@pytest.mark.parametrize(
    ("kind", "before", "command", "cause"),
    [
        ("Eac", f"{OURS}; X Stop", "X Stop", "the exit onto line X is closed (Stop)"),
        ("Eac95", f"{OURS}; X Stop", "X Wbl", "line X is set for departure"),
        ("electronic", "X Stop", "X Wbl", "the exit onto line X is closed (Stop)"),
        ("Ea", "!neighbour X Pzk; !occupy itX/3", "X Wbl", "section itX/3 is occupied"),
        ("Eap", "itX Zmk", "X Wbl", "section itX is closed"),
        ("Eap", f"{OURS}; !fault E no-clear; E X Pociąg", "X oWbl", "route E-X leads onto line X"),
        ("Eac", f"{OURS}; !special E SZ", "X Zwbl", "signal E shows Sz"),
        ("Ea", f"{OURS}; !special E SZ", "X ZwOp", "signal E shows Sz"),
        ("Eap, normal: in", "!wait 0", "X oNP", "NP is not on for line X"),
    ],
)
def test_refusals(line, kind, before, command, cause):
    """Ie-4 §48.7, §49.11.5"""
    rig = line(kind)
    rig.run(before)
    assert cause in rig.refusal(command)


@pytest.mark.parametrize(
    ("kind", "script"),
    [
        ("electronic", "!neighbour X Stop; X Stop; !neighbour X oStop; !refused X Wbl"),
        ("electronic", "X Wbl; !occupy itX; X Stop; !expect X.arrow out"),
        ("electronic", f"{OURS}; X Zmk; !occupy itX/3; X oZmk; E X Pociąg; !expect E.aspect S2"),
        ("Eap", f"{OURS}; itX Zmk; X oWbl; !neighbour X oWbl; !until X.arrow neutral 5"),
        ("Eap", "X Wbl; !special E SZ; X oWbl; !expect X.arrow neutral"),
        ("Eac", f"{THEIRS}; !special E SZ; X Zwbl; !until X.arrow neutral 5"),
        ("C", "!special E SZ; X Pzk; !expect X.arrow in"),
    ],
)
def test_a_command_that_gives_no_train_the_line_does_not_need_it_free(line, kind, script):
    line(kind).run(script)


@pytest.mark.parametrize(
    ("kind", "before"),
    [
        ("Eac95", f"{OURS}; X Stop; X Zwbl; !wait 2; {OURS}"),
        ("Eac", f"{THEIRS}; !neighbour X Stop; !special X AZK; !wait 10"),
        ("Ea", f"!fault X block; !repair X; {OURS}"),
    ],
)
def test_a_relay_block_closes_one_exit_for_one_direction(line, kind, before):
    """Ie-104 §12.3-5"""
    line(kind).run(f"{before}; E X Pociąg; !expect E.aspect S2")


def test_closing_the_exit_leaves_the_block_signals_clear(line):
    """Ie-104 §12.3"""
    line("Eac").run(f"{OURS}; X Stop; !expect X/1out.aspect S2")


def test_a_signal_that_fails_to_clear_does_not_spend_the_direction(rig):
    """Ie-4 §48.5.2"""
    rig.run(f"{OURS}; !fault E no-clear; E X Pociąg; !repair E; E X Pociąg; !expect E.aspect S2")


@pytest.mark.parametrize("change", ["!occupy itB", "!fault itX detector"])
def test_only_a_vehicle_on_the_line_uses_the_direction(rig, change):
    """Ie-104 §8.18.2c"""
    rig.run(f"{OURS}; E X Pociąg; {change}; !expect X.a yellow")


def test_an_automatic_block_awaits_no_confirmation(line):
    rig = line("Eac")
    rig.run(f"{OURS}; E X Pociąg; !occupy itX")
    assert rig.recorded("block")[-2:] == ["line X is set for departure", "an exit onto line X is set"]


@pytest.mark.parametrize(
    "movement", ["!occupy itW; !clear itW", "!occupy iz1; !occupy itW; !clear itW; !clear iz1"]
)
def test_no_other_sequence_is_an_arrival(rig, movement):
    """Ie-4 §48.5.4"""
    rig.run(f"{GIVEN_AWAY}; A E Pociąg; {movement}")
    assert rig.refusal("W Ko") == NOT_ARRIVED


def test_a_movement_before_the_line_was_given_is_no_arrival(rig):
    rig.run(f"!neighbour W Wbl; A E Pociąg; !occupy itW; {RUNS_IN}; W Pzk")
    assert "the train from line W has arrived" not in rig.recorded()


def test_the_signal_must_be_clear_as_the_train_passes_it(rig):
    rig.run(f"{GIVEN_AWAY}; A E Pociąg; !occupy itW; A Stój; {RUNS_IN}; !occupy iz1; !clear iz1")
    assert rig.refusal("W Ko") == ["the train from line W entered with no proceed aspect: give dKo first"]
    assert rig.recorded().count("the train from line W has arrived") == 1


def test_a_train_has_not_arrived_behind_a_signal_that_stays_clear(rig):
    """Ie-4 §48.5.4b"""
    rig.run(f"{GIVEN_AWAY}; !occupy itW; A E Pociąg; !fault A stuck; {RUNS_IN}")
    assert rig.refusal("W Ko") == NOT_ARRIVED
    rig.run("!repair A; W Ko")


def test_an_entry_signal_that_stays_clear_is_announced_as_stop(line):
    """Ie-4 §16.7"""
    rig = line("Eac")
    rig.run(f"{THEIRS}; B C Pociąg; !fault B stuck; !expect X/1in.aspect S2; B Stój")
    rig.run("!expect B.aspect S5; !expect X/1in.aspect S5")


def test_dko_does_not_stand_in_for_a_train_that_is_seen_behind_the_signal(rig):
    """Ie-4 §48.5.4d, §48.5.5"""
    rig.run(f"{GIVEN_AWAY}; !occupy itW; !special W dKo; !occupy iz1; !clear itW")
    assert rig.refusal("W Ko") == NOT_ARRIVED


@pytest.mark.parametrize(
    ("kind", "before", "ending"),
    [
        ("C", "!occupy itW", f"{RUNS_IN}; W Ko"),
        ("C", "!wait 0", "!neighbour W Pzk; W Pzk"),
        ("Eap", GIVEN_AWAY, "!neighbour W oWbl; W oWbl"),
    ],
)
def test_dko_serves_one_train_and_one_direction(line, kind, before, ending):
    """Ie-104 §8.18.2d"""
    line(kind).run(f"{before}; !special W dKo; !expect W.ko yellow/black; {ending}; !expect W.ko black")


def test_dko_may_come_before_the_neighbour_clears_its_signal(rig):
    rig.run("!train 1 from W; !wait 5; W Pzk; !special W dKo; !until W.b red 30; !expect W.ko yellow/black")


def test_a_tail_serves_one_train(junction):
    junction.run(f"{GIVEN_AWAY}; !occupy itW; !clear itW; !special W dKo; !special W dSKP; W Ko")
    junction.run("!expect W.skp black")


@pytest.mark.parametrize(
    ("far_direction", "stage", "lamp"),
    [
        (Direction.OUT, BlockStage.SET, "black"),
        (Direction.OUT, BlockStage.DEPARTED, "green"),
        (Direction.OUT, BlockStage.USED, "green"),
        (Direction.IN, BlockStage.USED, "black"),
    ],
)
def test_a_tail_counts_only_for_a_train_that_was_sent_to_us(junction, far_direction, stage, lamp):
    junction.shift.interlocking.receive(BlockTelegram("W", far_direction, stage))
    junction.run("!wait 1; !expect W.skp black")
    junction.shift.interlocking.receive(TailReport("W"))
    junction.run(f"!wait 1; !expect W.skp {lamp}")


def test_dskp_does_not_replace_a_tail_that_was_seen(junction):
    junction.run("!train 1 from W; !wait 5; W Pzk; A E Pociąg; !until W.skp green 300")
    junction.run("!special W dSKP; !expect W.skp green")


def test_an_arrival_is_offered_for_ko_only_once_the_train_is_declared(linked):
    rig = linked([BRZEZINA], [BRZEZINA])
    rig.run(f"P:X Wbl; Q:W Pzk; Q:A E Pociąg; {RUNS_INTO_Q}; !expect Q:W.ko black")
    rig.run("!special P:X dPo; !expect Q:W.ko green")


def test_a_train_has_not_arrived_while_a_part_of_it_is_on_the_line(linked):
    """Ie-4 §48.5.4c"""
    rig = linked([BRZEZINA], [BRZEZINA])
    rig.run(f"P:X Wbl; Q:W Pzk; Q:A E Pociąg; P:E X Pociąg; !occupy P:itX; {RUNS_INTO_Q}")
    assert "the train from line Q:W has arrived" not in rig.recorded()
    rig.run("!clear P:itX; Q:W Ko")


def test_the_last_signal_waits_for_a_train_that_was_on_the_line_before_azk(line):
    """Ie-4 §49.11.4"""
    rig = line("Eac")
    rig.run(f"{OURS}; !occupy itX; !special X AZK; !wait 10; B C Pociąg; !occupy itB; !clear itX")
    rig.run("!expect X/1in.aspect S1; !occupy iz4; !clear itB; !expect X/1in.aspect S5")


def test_the_last_signal_may_belong_to_the_post_before(linked):
    """Ie-4 §49.11.4"""
    rig = linked([BRZEZINA, block("Eac")], [BRZEZINA, block("Eac, sections: 1")])
    rig.run("P:X Wbl; Q:W Pzk; !occupy Q:itW; !occupy Q:iz1; !clear Q:itW")
    rig.run("!expect P:X/2out.aspect S1; !occupy Q:it1; !clear Q:iz1; !expect P:X/2out.aspect S5")


def test_an_automatic_block_of_one_section_has_an_exit(line):
    line("Eac, sections: 1").run(f"{OURS}; E X Pociąg; !expect E.aspect S2")


def test_four_aspects_before_an_entry_signal(line):
    """Ie-4 §49.5, §49.10"""
    rig = line("Eac, aspects: 4")
    rig.run(f"{THEIRS}; B C Pociąg; !expect B.aspect S5; !expect X/1in.aspect S2; !special B ZDP")
    rig.run("B D Pociąg; !wait 3; !expect X/1in.aspect S4; !expect X/2in.aspect S3")


def test_a_neighbour_uses_a_line_that_azk_has_given_it(line):
    """Ie-4 §49.11.6"""
    line("Eac").run(f"{OURS}; E X Pociąg; !special X AZK; !train 1 from X; !until itX/3 red 60")


def test_the_tor_lamp(line):
    """Ie-104 §8.16.2d"""
    rig = line("Eac")
    rig.run(f"!expect X.tor black; {OURS}; !expect X.tor green; E X Pociąg; !expect X.tor green")
    rig.run("!occupy itX; !expect X.tor black")


@pytest.mark.parametrize(("kind", "unguarded"), [("Eac", ["itX/2"]), ("APO, sections: 3", [])])
def test_with_no_direction_only_a_section_between_dark_signals_is_unguarded(line, kind, unguarded):
    """Ie-104 §8.16.2e"""
    screen = line(kind).screen
    sections = ("itX", "itX/2", "itX/3")
    assert [name for name in sections if screen.status(name, SectionStatus).unguarded] == unguarded


def test_a_block_post_is_never_dark_and_does_not_hold_the_exit(line):
    """Ie-4 §48.12.1: it has a distant signal of its own."""
    rig = line("APO, sections: 3")
    rig.run(f"!expect X/1out.aspect S1; {OURS}; X/1out Stop; !fault X/1out red-lamp")
    rig.run("E X Pociąg; !expect E.aspect S2")


@pytest.mark.parametrize(
    ("before", "head", "shaft"),
    [
        (f"{OURS}; E X Pociąg", "yellow", "red"),
        (f"{OURS}; !occupy itX/1-2", "red", "red"),
        (f"{THEIRS}; !occupy itX/1-2", "yellow", "yellow"),
        (f"{THEIRS}; !occupy itX", "red", "red"),
        ("!train 1 from X; !wait 5; X Pzk; !wait 15", "yellow", "yellow"),
        ("!neighbour X Wbl; !occupy itX", "yellow/black", "yellow"),
    ],
)
def test_between_block_posts_the_arrow_tells_of_the_nearest_section(line, before, head, shaft):
    """Ie-4 §48.12.6, Ie-104 §8.18.2"""
    line("APO").run(f"{before}; !expect X.a {head}; !expect X.b {shaft}")


def test_w24_on_a_single_line_follows_no(rig):
    rig.run(f"{OURS}; E X Pociąg; !expect E.w24 off; X NO; !expect E.w24 on")


def test_the_analysis_of_sz_names_a_closed_line(rig):
    """Ie-104 §13.10.10"""
    rig.run("itX Zmk; E SZ")
    assert "section itX is closed" in map(str, rig.screen.pending.obstacles)


def test_the_siding_train_has_left_only_once_it_is_on_the_line(equipment):
    """Ie-4 §71.4.2"""
    equipment.run(KEY_FREED)
    assert equipment.refusal("C W Pociąg") == equipment.refusal("W oWbl") == [RESERVED.format(101)]
    equipment.run("!ground 101 take-key; !occupy iz1; !clear iz1; C W Pociąg; !expect C.aspect S2")
    equipment.run("!occupy itW; !clear itW")
    assert equipment.refusal("C W Pociąg") == ["a train has left for siding 101, and its key is not back"]


def test_a_siding_in_a_further_section_shows_that_its_train_has_left(rig_on):
    """Ie-104 §8.12"""
    rig = rig_on(EQUIPMENT, block("Eac"))
    rig.run(f"{KEY_FREED}; !expect 101.siding green; !occupy itW; !expect 101.siding red")


def test_only_the_post_with_the_key_sends_the_siding_train(linked):
    """Ie-4 §71.4.2"""
    rig = linked([BRZEZINA, block("none")], [EQUIPMENT, block("none")])
    rig.run("Q:101 ZwKl; !ground Q:101 take-key")
    assert rig.refusal("P:E X Pociąg") == [RESERVED.format("Q:101")]
    rig.run("Q:P1 Zamk; Q:C W Pociąg; !until Q:C.aspect S2 33")


def test_a_line_with_a_failed_siding_is_not_given_but_can_be_returned(equipment):
    """Ie-4 §71.8"""
    equipment.run("!fault 101 no-detection; !neighbour W Wbl")
    assert equipment.refusal("W Pzk") == ["point 101 has no detection"]
    equipment.run("!neighbour W oWbl; W Wbl; !neighbour W Pzk; W oWbl")


@pytest.mark.parametrize(
    ("kind", "trouble", "over"),
    [("Eap", "W Pzk; !fault 101 no-detection", "!repair 101"), ("none", "101 ZwKl", "101 oZwKl")],
)
def test_with_no_block_signals_the_neighbour_waits_for_the_siding(rig_on, kind, trouble, over):
    """Ie-4 §71.5, §71.8"""
    rig = rig_on(EQUIPMENT, block(kind))
    rig.run(f"!train 1 from W; !wait 5; {trouble}; !wait 60; !expect itW grey; {over}; !until itW red 30")


def test_a_failed_siding_bars_only_its_own_block_section(rig_on):
    """Ie-4 §71.8"""
    rig = rig_on(EQUIPMENT, block("APO, sections: 3"))
    rig.run("P1 Zamk; !wait 33; W Wbl; !neighbour W Pzk; !fault 101 no-detection")
    rig.run("C W Pociąg; !expect C.aspect S2")


def test_a_block_signal_lets_the_neighbour_send_up_to_it(rig_on):
    """Ie-4 §71.8"""
    rig = rig_on(EQUIPMENT, block("Eac"))
    rig.run("!train 1 from W; !wait 5; W Pzk; !fault 101 no-detection; !until itW/3 red 30")
