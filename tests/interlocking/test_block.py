import pytest

SENT_TO_US = "!neighbour W Wbl; W Pzk; !occupy itW"
RUNS_IN = "!occupy iz1; !clear itW; !occupy it1; !clear iz1"
OURS = "X Wbl; !neighbour X Pzk"
RUNS_OUT = "!occupy iz4; !occupy itB; !clear iz4; !occupy itX; !clear itB"


def shows(line, arrow, a, b):
    return f"!expect {line}.arrow {arrow}; !expect {line}.a {a}; !expect {line}.b {b}"


def test_rows_of_the_arrival_table(rig):
    """Ie-104 §8.18.2a-b"""
    rig.run(f"{shows('W', 'neutral', 'grey', 'grey')}; !train 1 from W; !until W.arrow in 30")
    rig.run(f"{shows('W', 'in', 'yellow/black', 'yellow')}; W Pzk; {shows('W', 'in', 'yellow', 'yellow')}")
    rig.run(f"!until W.b red 30; !expect W.a yellow; !until itW red 30; {shows('W', 'in', 'red', 'red')}")
    rig.run(f"A E Pociąg; !until W.ko green 300; W Ko; {shows('W', 'in', 'yellow', 'yellow/black')}")
    rig.run(f"!expect W.ko black; !wait 2; {shows('W', 'neutral', 'grey', 'grey')}")
    rig.run(f"!neighbour W Wbl; W Pzk; !neighbour W oWbl; {shows('W', 'in', 'yellow/black', 'yellow/black')}")
    rig.run("W oWbl; !until W.arrow neutral 5")


def test_rows_of_the_departure_table(rig):
    """Ie-104 §8.18.2c"""
    rig.run(f"X Wbl; {shows('X', 'out', 'yellow/black', 'yellow')}; !refused E X Pociąg; !neighbour X Pzk")
    rig.run(f"{shows('X', 'out', 'yellow', 'yellow')}; E X Pociąg; {shows('X', 'out', 'yellow', 'red')}")
    rig.run(f"{RUNS_OUT}; {shows('X', 'out', 'red', 'red')}; !refused !neighbour X Ko; !clear itX")
    rig.run(f"!neighbour X Ko; {shows('X', 'out', 'yellow', 'yellow/black')}; !until X.arrow neutral 5")


def test_owbl_withdraws_a_request_or_returns_an_unused_direction(rig):
    rig.run("X Wbl; X oWbl; !expect X.arrow neutral")
    rig.run(f"{OURS}; X oWbl; {shows('X', 'out', 'yellow', 'yellow/black')}")
    rig.run("!refused E X Pociąg; !neighbour X oWbl; !until X.arrow neutral 5")


def test_a_direction_gives_one_proceed_aspect(rig):
    """Ie-4 §48.5.2"""
    rig.run(f"{OURS}; E X Pociąg; !refused X oWbl; E Stój; !refused E X Pociąg; !special E ZDP")
    assert rig.refusal("F X Pociąg") == ["the one exit signal that line X allows has been shown"]
    rig.run(f"X oWbl; !neighbour X oWbl; !wait 2; {OURS}; F X Pociąg")


@pytest.mark.parametrize(
    ("before", "command", "cause"),
    [
        ("!wait 0", "W Pzk", "the block of line W is neutral"),
        ("!wait 0", "W Ko", "the block of line W is neutral"),
        ("!wait 0", "W oWbl", "the block of line W is neutral"),
        ("!wait 0", "W dPo", "the block of line W is neutral"),
        ("!wait 0", "W dKo", "the block of line W is neutral"),
        ("!neighbour W Wbl", "W Wbl", "the neighbour asks for line W"),
        ("!neighbour W Wbl; W Pzk", "C W Pociąg", "line W is set for arrival"),
        ("!occupy itW", "W Wbl", "section itW is occupied"),
        ("!neighbour W Wbl; !occupy itW", "W Pzk", "section itW is occupied"),
        ("!neighbour W Wbl; itW Zmk", "W Pzk", "section itW is closed"),
        ("!fault W block", "W Wbl", "the block of line W has failed"),
        (f"{OURS}; !occupy itX", "E X Pociąg", "section itX is occupied"),
        (f"{OURS}; !occupy itX", "X oWbl", "section itX is occupied"),
        (SENT_TO_US, "W Ko", "section itW is occupied"),
    ],
)
def test_refusals(rig, before, command, cause):
    rig.run(before)
    assert cause in rig.refusal(command)


def test_ko_needs_the_whole_release_sequence(rig):
    """Ie-4 §48.5.4"""
    rig.run(f"{SENT_TO_US}; A E Pociąg; !clear itW; !refused W Ko; !occupy itW; !occupy iz1; !clear itW")
    rig.run("!expect W.ko black; !refused W Ko; !occupy it1; !clear iz1; !expect W.ko green; W Ko")


def test_an_arrival_on_sz_needs_dko_and_sz_out(rig):
    """Ie-104 §8.18.2d, Ie-4 §48.5.5"""
    rig.run(
        f"{SENT_TO_US}; !special W dKo; !expect W.ko yellow/black; !refused W Ko; !special A SZ; {RUNS_IN}"
    )
    rig.run("!refused W Ko; A oSZ; !expect W.ko green; W Ko")


def test_dko_that_was_forgotten_can_follow_the_arrival(rig):
    rig.run(f"{SENT_TO_US}; !special A SZ; {RUNS_IN}; A oSZ; !expect W.ko black; !refused W Ko")
    rig.run("!special W dKo; !expect W.ko green; W Ko")


def test_a_departure_on_sz_needs_dpo(rig):
    rig.run(f"{OURS}; !special E SZ; {RUNS_OUT}; !expect X.a yellow")
    rig.run(f"!special X dPo; {shows('X', 'out', 'red', 'red')}")
    rig.run("!clear itX; !neighbour X Ko")


def test_a_block_fault_drops_the_exit_signal(rig):
    rig.run(f"{OURS}; E X Pociąg; !fault X block; !expect E.aspect S1")
    rig.run(f"{shows('X', 'neutral', 'white/red', 'white/red')}")
    rig.run("!repair X; !expect X.arrow out; !expect E.aspect S1")


def test_with_an_skp_post_ko_needs_the_tail(junction):
    junction.run(f"{SENT_TO_US}; A F Pociąg; !wait 3; !occupy iz1; !clear itW; !occupy it2; !clear iz1")
    junction.run(
        "!expect W.skp black; !refused W Ko; !special W dSKP; !expect W.skp green/black; W Ko; !wait 40"
    )
    junction.run(
        "!train 2 from W; !wait 5; W Pzk; A E Pociąg; !until W.skp green 300; !until W.ko green 60; W Ko"
    )


def test_a_line_with_no_block_needs_only_to_be_clear(junction):
    junction.run(
        "!occupy itX; !refused G X Pociąg; !clear itX; G X Pociąg; !expect G.aspect S2; !refused X Wbl"
    )
    junction.run("!train 7 from X; !wait 600; !expect itX grey; !special G ZDP; !until itX red 30")


def test_neighbours_do_nothing_until_they_are_told_to_answer(rig):
    rig.run("X Wbl; !wait 600; !expect X.a yellow/black; !neighbours auto; !until X.a yellow 10")
    rig.run(f"E X Pociąg; {RUNS_OUT}; !wait 600; !expect X.a red; !clear itX; !until X.arrow neutral 20")


def test_a_neighbour_gives_way_to_a_train_that_waits_to_leave(rig):
    rig.run("!neighbours auto; !train 1 from W; !wait 5; W Pzk; A E Pociąg; !train 2 from X")
    rig.run(
        "!until X.arrow in 10; !until X.arrow neutral 130; X Wbl; !wait 5; E X Pociąg; !until X.arrow in 600"
    )


def test_dko_stands_in_for_failed_detection_behind_the_entry_signal(rig):
    rig.run(
        f"{SENT_TO_US}; A E Pociąg; !occupy iz1; !clear itW; !fault iz1 detector; !occupy it1; !clear iz1"
    )
    rig.run("!refused W Ko; !special W dKo; W Ko")


def test_the_ko_lamp_is_green_only_while_the_line_is_clear(rig):
    rig.run(f"{SENT_TO_US}; A E Pociąg; {RUNS_IN}")
    rig.run("!occupy itW; !expect W.ko black; !clear itW; !expect W.ko green")


def test_no_train_is_sent_onto_a_closed_line(rig):
    rig.run(
        "!train 1 from W; !wait 5; W Pzk; itW Zmk; !wait 300; !expect itW grey; itW oZmk; !until itW red 30"
    )
