"""The expected colours and priorities are written from Ie-104, never read from the tables under test."""

from itertools import combinations

import pytest

from nastawnia.interlocking.statuses import Aspect, Locking, Occupancy, PointStatus, SignalStatus
from nastawnia.symbology import priorities
from nastawnia.symbology.colours import Colour, flash_phase

TABLE_1 = {
    "black": (0, 0, 0),
    "white": (100, 100, 100),
    "red": (100, 0, 0),
    "yellow": (100, 100, 0),
    "green": (0, 100, 0),
    "turquoise": (0, 100, 100),
    "blue": (0, 0, 100),
    "pink": (100, 0, 100),
    "grey": (75, 75, 75),
    "orange": (100, 75, 0),
    "pale-turquoise": (0, 75, 75),
    "azure": (0, 75, 100),
    "dark-red": (50, 0, 0),
}


def test_table_1():
    level = {0: 0, 50: 128, 75: 191, 100: 255}
    expected = {name: tuple(level[share] for share in shares) for name, shares in TABLE_1.items()}
    assert {str(colour): colour.value for colour in Colour} == expected | {"dim-grey": (64, 64, 64)}


def test_the_flash_is_1_hz_and_half_lit():
    assert [flash_phase(wall) % 2 for wall in range(2000)] == ([0] * 500 + [1] * 500) * 2


def locked(locking):
    return {"locking": frozenset([locking])}


IN_ROUTES = [
    (locked(Locking.TIMED_RELEASE), "pink"),
    (locked(Locking.TRAIN), "green"),
    (locked(Locking.SHUNT), "yellow"),
    (locked(Locking.OVERLAP), "yellow"),
]
UNSETTLED = [
    ({"trailed": True}, "red/black"),
    ({"position": None, "moving": False}, "white/black"),
    ({"position": None, "moving": True}, "black"),
]
AT_REST = [(locked(Locking.FLANK), "yellow"), ({"stopped": True}, "pink"), ({}, "grey")]
LISTS = {
    "§8.1.2": (
        priorities.TRACK,
        lambda occupancy=Occupancy.CLEAR, locking=frozenset(): priorities.TrackState(occupancy, locking),
        [
            ({"occupancy": Occupancy.FAULTY}, "white/red"),
            ({"occupancy": Occupancy.RESET}, "dark-red"),
            ({"occupancy": Occupancy.OCCUPIED}, "red"),
            *IN_ROUTES,
            ({}, "grey"),
        ],
    ),
    "§8.3.2": (
        priorities.SIGNAL,
        lambda **state: SignalStatus("A", **state),
        [
            ({"aspect": Aspect.SZ}, "white/black"),
            ({"aspect": Aspect.S13A}, "green"),
            ({"aspect": Aspect.MS2}, "yellow"),
            ({"locked": True}, "red"),
            ({"flank": True}, "dark-red"),
            ({"lamp_failed": True}, "red/black"),
            ({"stopped": True}, "pink"),
            ({}, "grey"),
        ],
    ),
    "§8.8.2a": (
        priorities.POINT,
        lambda **state: PointStatus("1", **state),
        [*UNSETTLED, ({"occupied": True}, "red"), *IN_ROUTES, *AT_REST],
    ),
    "§8.10.2a": (priorities.DERAILER, lambda **state: PointStatus("Wk1", **state), [*UNSETTLED, *AT_REST]),
}


@pytest.mark.parametrize("clause", LISTS)
def test_each_row_gives_its_colour_and_outranks_every_later_row(clause):
    table, state, rows = LISTS[clause]
    assert str(priorities.winner(table, None).look) == "white"
    for row, colour in rows:
        assert str(priorities.winner(table, state(**row)).look) == colour
    for (higher, colour), (lower, _) in combinations(rows, 2):
        both = lower | higher
        if "locking" in both:
            both["locking"] = higher.get("locking", frozenset()) | lower.get("locking", frozenset())
        assert str(priorities.winner(table, state(**both)).look) == colour


def coloured(rig, section, colour):
    """The tracks of a section that show a colour, by their ends."""
    paints = rig.screen.paints(section)
    tracks = rig.station.layout.sections[section]
    return {
        "-".join(end.element for end in track.ends)
        for track in tracks
        if str(paints[track.index].look) == colour
    }


def test_the_unset_leg_stays_grey(rig):
    """§8.8.2b"""
    rig.run("A F Pociąg; !wait 3")
    assert coloured(rig, "iz1", "green") == {"A-1", "1-D"}
    rig.run("!special A ZDP; !occupy iz1")
    assert (coloured(rig, "iz1", "red"), coloured(rig, "iz1", "grey")) == ({"A-1", "1-D"}, {"1-C"})
    rig.run("!fault 1 no-detection")
    assert coloured(rig, "iz1", "red") == {"A-1", "1-C", "1-D"}


def test_the_unset_leg_of_a_free_point_in_an_overlap_stays_grey(rig):
    rig.run("A E Pociąg")
    assert coloured(rig, "iz4", "yellow") == {"E-4", "4-Tm2"}
    rig.run("4 Minus; !wait 3")
    assert coloured(rig, "iz4", "yellow") == {"4-Tm2"}


def test_a_diamond_shows_occupancy_on_the_locked_road_or_else_on_both(junction):
    """§8.2.2"""
    junction.run("E G Pociąg; !occupy izK1")
    assert coloured(junction, "izK1", "red") == {"j2-K1", "K1-G"}
    junction.run("!special E ZDP")
    assert coloured(junction, "izK1", "red") == {"j2-K1", "K1-G", "F-K1", "K1-j3"}


def test_a_group_of_points_shows_occupancy_on_the_locked_path_or_else_everywhere(yard):
    """§8.8.2c"""
    yard.run("Tm1 Tm4 Manewr; !occupy iz1; !expect 1 red; !expect 2 yellow; !expect 3 yellow")
    assert coloured(yard, "iz1", "red") == {"Tm1-1", "1-Tm2"}
    yard.run("Tm1 ZDM; !expect 2 red; !expect 3 red")
    assert coloured(yard, "iz1", "grey") == set()


def test_flank_signals_are_dark_red_only_on_request(rig):
    rig.run("A E Pociąg; !expect D grey")
    rig.screen.show_flank_signals(True)
    rig.run("!expect D dark-red; !expect C grey")
