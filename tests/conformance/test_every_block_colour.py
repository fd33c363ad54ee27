"""The line blocks of Ie-104 §8.16 to §8.19. Every colour is written from the standard."""

import pytest
from stages import (
    ASKED,
    C_IN,
    C_OUT,
    EA,
    EAC,
    EAC95,
    EAP,
    ELECTRONIC,
    NO_DATA,
    OURS,
    RUNS_IN,
    RUNS_OUT,
    THEIRS,
    expect,
)

STATIONS = {
    "Eac": EAC,
    "Eac95": EAC95,
    "Ea": EA,
    "electronic": ELECTRONIC,
    "Eap": EAP,
    "C-in": C_IN,
    "C-out": C_OUT,
}
RELAY = "Eac Eac95 Ea"
AUTOMATIC = f"{RELAY} electronic"
WITH_NEUTRAL = f"{AUTOMATIC} Eap"
ALL = f"{WITH_NEUTRAL} C-in C-out"

THEY_CLOSE = f"{THEIRS}; !neighbour W Zmk"
WE_CLOSE = f"{OURS}; X Zmk"
SENT = "!train 1 from W; !wait 5; W Pzk"
ARRIVED = f"A E Pociąg; {RUNS_IN}"

# The types of block; the row of the table; a script; the line, its arrow and the colours of segments a and b.
ARROWS = [
    (ALL, "no-data", NO_DATA, "W neutral white white"),
    (WITH_NEUTRAL, "no-data-over-set", f"{THEIRS}; {NO_DATA}", "W neutral white white"),
    (ALL, "no-data-over-failed", f"!fault W block; {NO_DATA}", "W neutral white white"),
    (WITH_NEUTRAL, "neutral", "!wait 0", "W neutral grey grey"),
    (ALL, "failed", "!fault W block", "W neutral white/red white/red"),
    (WITH_NEUTRAL, "failed-over-set", f"{OURS}; !fault X block", "X neutral white/red white/red"),
    # §8.16.2b-c, and the rows that §8.17 and §8.18 share with them
    (WITH_NEUTRAL, "in-asked", ASKED, "W in yellow/black yellow"),
    (WITH_NEUTRAL, "in-set", THEIRS, "W in yellow yellow"),
    (AUTOMATIC, "in-set-and-occupied", f"{THEIRS}; !occupy itW/2", "W in yellow yellow"),
    ("Eac Eac95", "in-set-and-closed-there", f"{THEIRS}; !neighbour W Stop", "W in yellow yellow"),
    ("Eac Eac95", "in-reversing", f"{OURS}; !neighbour X AZK", "X in red/black red/black"),
    (AUTOMATIC, "in-releasing", f"{THEIRS}; W Zwbl", "W in yellow yellow/black"),
    (WITH_NEUTRAL, "out-asked", "X Wbl", "X out yellow/black yellow"),
    (WITH_NEUTRAL, "out-set", OURS, "X out yellow yellow"),
    (AUTOMATIC, "out-set-and-signalled", f"{OURS}; E X Pociąg", "X out yellow yellow"),
    (AUTOMATIC, "out-set-and-occupied", f"{OURS}; E X Pociąg; {RUNS_OUT}", "X out yellow yellow"),
    ("Eac Eac95", "out-closed", f"{OURS}; X Stop", "X out pink pink"),
    ("Ea", "out-closed", f"{OURS}; !fault X block; !repair X", "X out pink pink"),
    ("Eac Eac95", "out-reversing", f"{THEIRS}; !special W AZK", "W out red/black red/black"),
    (AUTOMATIC, "out-releasing", f"{OURS}; !neighbour X Zwbl", "X out yellow yellow/black"),
    # §8.17.2b-c
    ("electronic", "in-reversal-asked", f"{OURS}; !neighbour X AZK", "X in red/black red"),
    ("electronic", "in-closure-asked", THEY_CLOSE, "W in pink/black yellow"),
    ("electronic", "in-closed", f"{THEY_CLOSE}; W Zmk", "W in pink pink"),
    ("electronic", "in-opening-asked", f"{THEY_CLOSE}; W Zmk; !neighbour W oZmk", "W in yellow/black pink"),
    ("electronic", "in-reversing", f"{OURS}; !neighbour X AZK; X Pzk", "X in red/black red/black"),
    ("electronic", "out-reversal-asked", f"{THEIRS}; !special W AZK", "W out red/black red"),
    ("electronic", "out-closure-asked", WE_CLOSE, "X out pink/black yellow"),
    ("electronic", "out-closed", f"{WE_CLOSE}; !neighbour X Zmk", "X out pink pink"),
    ("electronic", "out-opening-asked", f"{WE_CLOSE}; !neighbour X Zmk; X oZmk", "X out yellow/black pink"),
    (
        "electronic",
        "out-reversing",
        f"{THEIRS}; !special W AZK; !neighbour W Pzk",
        "W out red/black red/black",
    ),
    # §8.18.2b-c
    ("Eap", "in-signalled", f"{SENT}; !until W.b red 30; !expect itW grey", "W in yellow red"),
    ("Eap", "in-used", f"{SENT}; !until itW red 60", "W in red red"),
    ("Eap", "in-releasing", f"{THEIRS}; {ARRIVED}; !special W dSKP; W Ko", "W in yellow yellow/black"),
    ("Eap", "in-return-asked", f"{THEIRS}; !neighbour W oWbl", "W in yellow/black yellow/black"),
    ("Eap", "out-signalled", f"{OURS}; E X Pociąg", "X out yellow red"),
    ("Eap", "out-used", f"{OURS}; E X Pociąg; {RUNS_OUT}", "X out red red"),
    (
        "Eap",
        "out-releasing",
        f"{OURS}; E X Pociąg; {RUNS_OUT}; !clear itX; !neighbour X Ko",
        "X out yellow yellow/black",
    ),
    # §8.19.2b-c
    ("C-in", "in-set", "!wait 0", "W in yellow yellow"),
    ("C-in", "in-used", "!train 1 from W; !until itW red 60; !wait 30", "W in red red"),
    ("C-out", "out-set", "!wait 0", "X out yellow yellow"),
    ("C-out", "out-signalled", "E X Pociąg", "X out yellow red"),
    ("C-out", "out-used", f"E X Pociąg; {RUNS_OUT}; X Po", "X out red red"),
]

RESET = "!fault itX/2 miscount; !special itX/2 ZeroLO"
SEMI = "Eap C-in"
LAMPS_AND_SECTIONS = [
    # §8.16.2d, §8.17.2d
    (RELAY, "tor-neutral", "!wait 0", "X.tor black"),
    ("electronic", "tor-neutral", "!wait 0", "X.tor black, X.stop black"),
    (AUTOMATIC, "tor-asked", "X Wbl", "X.tor black"),
    (AUTOMATIC, "tor-set", f"{OURS}; {THEIRS}", "X.tor green, W.tor green"),
    (AUTOMATIC, "tor-occupied", f"{OURS}; !occupy itX/3", "X.tor black"),
    (AUTOMATIC, "tor-detector-failed", f"{OURS}; !fault itX/3 detector", "X.tor black"),
    (AUTOMATIC, "tor-signal-at-stop", f"{OURS}; !fault X/1out no-clear", "X/1out.aspect S1, X.tor black"),
    ("Ea", "poz-basic", "!wait 0", "W.poz black"),
    ("Ea", "poz-given", "W Pzk", "W.poz yellow"),
    ("Ea", "poz-received", "!neighbour W Pzk", "W.poz black"),
    ("electronic", "stop-here", f"{OURS}; X Stop", "X.stop red"),
    ("electronic", "stop-there", f"{OURS}; !neighbour X Stop", "X.stop red/black"),
    # §8.16.2e, §8.17.2d: each state of a block section, over the one below it
    (AUTOMATIC, "section-dark", "!expect X/1out.aspect dark", "itX/2 grey/black"),
    (AUTOMATIC, "section-clear", OURS, "itX grey, itX/2 grey, itX/3 grey"),
    (AUTOMATIC, "section-occupied", f"{OURS}; !occupy itX/2", "itX grey, itX/2 red, itX/3 grey"),
    (AUTOMATIC, "section-occupied-over-dark", "!occupy itX/2", "itX/2 red"),
    (AUTOMATIC, "section-reset-over-dark", RESET, "itX/2 dark-red"),
    (AUTOMATIC, "section-reset-over-occupied", f"{RESET}; !occupy itX/2", "itX/2 dark-red"),
    (AUTOMATIC, "section-failed-over-reset", f"{RESET}; !fault itX/2 detector", "itX/2 white/red"),
    (AUTOMATIC, "section-no-data-over-failed", f"!fault itX/2 detector; {NO_DATA}", "itX/2 white"),
    # §8.18.2d-h, §8.19.2d-g
    (SEMI, "lamps-basic", "!wait 0", "W.ko black, W.skp black, W.no black, W.np black"),
    (SEMI, "ko-on-the-way", "{set}; A E Pociąg; !occupy itW", "W.ko black"),
    (SEMI, "ko-prepared", "{set}; !occupy itW; !special W dKo", "W.ko yellow/black"),
    (SEMI, "ko-proved", f"{{set}}; {ARRIVED}; !special W dSKP", "W.ko green"),
    (SEMI, "ko-proved-before-the-tail", f"{{set}}; {ARRIVED}", "W.ko green, W.skp black"),
    (SEMI, "ko-proved-over-prepared", f"{{set}}; !special W dKo; {RUNS_IN}; !special W dSKP", "W.ko green"),
    (SEMI, "skp-seen", "{set}; !train 1 from W; A E Pociąg; !until it1 red 400; !wait 60", "W.skp green"),
    (SEMI, "skp-declared", f"{{set}}; {ARRIVED}; !special W dSKP", "W.skp green/black"),
    (SEMI, "no-and-np", "W NP; X NO", "W.np turquoise, W.no black, X.no turquoise, X.np black"),
]


def for_each_type(table):
    cases = [
        pytest.param(block, *rest, id=f"{block}-{row}")
        for blocks, row, *rest in table
        for block in blocks.split()
    ]
    return pytest.mark.parametrize(("block", "script", "shown"), cases)


@for_each_type(ARROWS)
def test_a_block_arrow(rig_on, block, script, shown):
    line, arrow, a, b = shown.split()
    rig_on(*STATIONS[block]).run(f"{script}; {expect(f'{line}.arrow {arrow}, {line}.a {a}, {line}.b {b}')}")


@for_each_type(LAMPS_AND_SECTIONS)
def test_a_block_lamp_or_section(rig_on, block, script, shown):
    script = script.format(set=THEIRS if block == "Eap" else "")
    rig_on(*STATIONS[block]).run(f"{script}; {expect(shown)}")
