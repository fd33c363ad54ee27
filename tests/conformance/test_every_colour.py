"""The priority lists of Ie-104 §8, highest state first. Every colour is written from the standard."""

from itertools import combinations
from typing import NamedTuple

import pytest
from stages import NO_DATA, SYMBOLS

from nastawnia.interlocking.statuses import (
    Aspect,
    Key,
    Locking,
    Occupancy,
    PointStatus,
    SectionStatus,
    SignalStatus,
    Update,
)
from nastawnia.symbology.paints import SYMBOL
from nastawnia.symbology.screen import Screen


class State(NamedTuple):
    colour: str
    script: str
    facts: dict
    """What the interlocking reports of it; `locking` holds one of what may be several."""


def state(colour, script, **facts):
    return State(colour, script, facts)


class Ladder(NamedTuple):
    name: str
    status: type
    states: dict[str, State]
    together: str
    """The pairs that commands and faults can bring about, each in the order in which its scripts are run."""


EXIT = "F X Pociąg; !wait 3"
SHUNT = "F 4k Manewr; !wait 3"
AREA = state("pale-turquoise", "R1 Lok; !wait 3", in_area=True)


def routes(train, shunt):
    return {
        "timed": state("pink", f"{train}; {train.split()[0]} ZCZ", locking=Locking.TIMED_RELEASE),
        "train": state("green", train, locking=Locking.TRAIN),
        "shunt": state("yellow", shunt, locking=Locking.SHUNT),
    }


OVERLAP = state("yellow", "A F Pociąg; !wait 3", locking=Locking.OVERLAP)


def track(name):
    reset = f"!fault {name} miscount; !special {name} ZeroLO"
    passed = f"{reset}; !occupy {name}; !clear {name}"
    return {
        "failed": state("white/red", f"!fault {name} detector", occupancy=Occupancy.FAULTY),
        "unconfirmed": state("red/grey", passed, occupancy=Occupancy.UNCONFIRMED),
        "reset": state("dark-red", reset, occupancy=Occupancy.RESET),
        "occupied": state("red", f"!occupy {name}", occupancy=Occupancy.OCCUPIED),
        **routes(EXIT, SHUNT),
        "overlap": OVERLAP,
        "area": AREA,
    }


def unsettled(name):
    return {
        "trailed": state("red/black", f"!fault {name} trailed", trailed=True),
        "lost": state("white/black", f"!fault {name} no-detection", position=None, moving=False),
        "moving": state("black", f"{name} Minus", position=None, moving=True),
    }


def at_rest(name, flank):
    return {
        "flank": state("yellow", flank, locking=Locking.FLANK),
        "stopped": state("pink", f"{name} Stop", stopped=True),
        "area": AREA,
    }


def local(name):
    return {"local": state("turquoise", f"{name} Lok", local=True)}


SIGNAL = {
    "sz": state("white/black", "!special D SZ", aspect=Aspect.SZ),
    "proceed": state("green", "D W Pociąg; !wait 3", aspect=Aspect.S10),
    "ms2": state("yellow", "D Tm2 Manewr; !wait 3", aspect=Aspect.MS2),
    "end": state("red", "B D Pociąg; !wait 3", locked=True),
    "flank": state("dark-red", "A E Pociąg", flank=True),
    "lamp": state("red/black", "!fault D red-lamp", lamp_failed=True),
    "stopped": state("pink", "D Stop", stopped=True),
    "area": AREA,
    **local("D"),
}
POINT = {
    **unsettled("2"),
    "occupied": state("red", "!occupy iz2", occupied=True),
    **routes(EXIT, SHUNT),
    "overlap": OVERLAP,
    **at_rest("2", "E X Pociąg"),
    **local("2"),
}
DERAILER = {**unsettled("Wk4"), **at_rest("Wk4", EXIT), **local("Wk4")}
KEY_POINT = {**routes("A F Pociąg; !wait 3", "Tm1 F Manewr; !wait 3"), **at_rest("5", "E X Pociąg")}

TRACK_PAIRS = """
    unconfirmed+failed reset+failed occupied+failed train+failed shunt+failed overlap+failed area+failed
    unconfirmed+occupied train+unconfirmed shunt+unconfirmed overlap+unconfirmed area+unconfirmed
    occupied+reset train+reset shunt+reset overlap+reset area+reset train+occupied shunt+occupied
    overlap+occupied area+occupied overlap+timed overlap+train
"""
SIGNAL_PAIRS = """
    end+sz flank+sz lamp+sz stopped+sz area+sz local+sz end+proceed lamp+proceed lamp+ms2 lamp+end
    stopped+end local+end lamp+flank stopped+flank stopped+lamp area+lamp local+lamp area+stopped
    local+stopped local+area
"""
POINT_PAIRS = """
    lost+trailed trailed+moving occupied+trailed timed+trailed train+trailed shunt+trailed overlap+trailed
    flank+trailed stopped+trailed area+trailed local+trailed lost+moving occupied+lost timed+lost train+lost
    shunt+lost overlap+lost flank+lost stopped+lost area+lost local+lost moving+occupied moving+local
    train+occupied shunt+occupied overlap+occupied flank+occupied stopped+occupied area+occupied
    local+occupied overlap+timed timed+stopped overlap+train train+stopped flank+shunt stopped+shunt
    flank+overlap stopped+overlap stopped+flank area+stopped local+stopped local+area
"""
DERAILER_PAIRS = """
    lost+trailed trailed+moving flank+trailed stopped+trailed area+trailed local+trailed lost+moving
    flank+lost stopped+lost area+lost local+lost moving+local stopped+flank area+stopped local+stopped
    local+area
"""
KEY_POINT_PAIRS = """
    flank+timed stopped+timed flank+train stopped+train flank+shunt stopped+shunt stopped+flank area+stopped
"""

LADDERS = {
    "8.1.2-track": Ladder("itF", SectionStatus, track("itF"), TRACK_PAIRS),
    "8.3.2-signal": Ladder("D", SignalStatus, SIGNAL, SIGNAL_PAIRS),
    "8.5.2-indicator": Ladder("iD", SignalStatus, SIGNAL, ""),
    "8.8.2a-point": Ladder("2", PointStatus, POINT, POINT_PAIRS),
    "8.8.2b-arms": Ladder("iz2", SectionStatus, track("iz2"), TRACK_PAIRS),
    "8.10.2a-derailer": Ladder("Wk4", PointStatus, DERAILER, DERAILER_PAIRS),
    "8.11.2a-key-point": Ladder("5", PointStatus, KEY_POINT, KEY_POINT_PAIRS),
}


def colour(screen, ladder):
    """Of a section, that of its first track: all of itF, or the arm at the tip of point 2."""
    tracks = screen.layout.sections.get(ladder.name)
    return str(screen.paints(ladder.name)[tracks[0].index if tracks else SYMBOL].look)


def source(ladder):
    return "D" if ladder.name == "iD" else ladder.name


def holds(screen, ladder, fact, value):
    status = screen.status(source(ladder), ladder.status)
    if fact != "locking":
        return getattr(status, fact) == value
    return value in (
        status.locking if ladder.status is PointStatus else {each for _, each in status.locked_tracks}
    )


@pytest.fixture
def symbols(rig_on):
    rig = rig_on(*SYMBOLS)
    rig.screen.show_flank_signals(True)
    return rig


@pytest.mark.parametrize(
    ("clause", "name"), [(c, name) for c, each in LADDERS.items() for name in each.states]
)
def test_a_state_outranks_the_basic_grey_and_yields_to_no_data(symbols, clause, name):
    ladder = LADDERS[clause]
    row, seen = ladder.states[name], []
    for script in ("!wait 0", row.script, NO_DATA, "!repair link; !wait 0.5"):
        symbols.run(script)
        seen.append(colour(symbols.screen, ladder))
    assert seen == ["grey", row.colour, "white", row.colour]


@pytest.mark.parametrize(
    ("clause", "pair"),
    [(c, pair) for c, each in LADDERS.items() for pair in each.together.split()],
)
def test_the_higher_of_two_states_wins(symbols, clause, pair):
    ladder = LADDERS[clause]
    first, second = (ladder.states[name] for name in pair.split("+"))
    higher, lower = (row for name, row in ladder.states.items() if name in pair.split("+"))
    symbols.run(first.script)
    assert colour(symbols.screen, ladder) == first.colour
    symbols.run(second.script)
    assert colour(symbols.screen, ladder) == higher.colour
    for row, hidden in ((higher, {}), (lower, higher.facts.keys() - {"locking"})):
        assert all(holds(symbols.screen, ladder, fact, row.facts[fact]) for fact in row.facts.keys() - hidden)


@pytest.mark.parametrize("clause", LADDERS)
def test_the_higher_of_any_two_reported_states_wins(symbols, clause):
    """Also the pairs that commands cannot bring about. A fact is reported with one value only."""
    ladder, layout = LADDERS[clause], symbols.station.layout
    for (name, higher), (other, lower) in combinations(ladder.states.items(), 2):
        facts = lower.facts | higher.facts
        locking = frozenset(row.facts["locking"] for row in (higher, lower) if "locking" in row.facts)
        facts.pop("locking", None)
        if ladder.status is SectionStatus:
            tracks = layout.sections[ladder.name]
            facts["locked_tracks"] = frozenset((track.index, each) for track in tracks for each in locking)
        elif ladder.status is PointStatus:
            facts |= {"locking": locking, "key": Key.LOCKED if layout.elements[ladder.name].key else None}
        screen = Screen(layout)
        screen.show_flank_signals(True)
        screen.receive(Update(1, (ladder.status(source(ladder), **facts),)), 0)
        assert colour(screen, ladder) == higher.colour, f"{name} over {other}"
