"""The generator gives sound stations of every kind, and `verify` tells them from unsound ones."""

from pathlib import Path
from random import Random

from drawing import Draughtsman, sketches
from effort import examples
from hypothesis import assume, given
from hypothesis import strategies as st

from nastawnia.app.route_report import as_json
from nastawnia.interlocking.layout.elements import BlockType
from nastawnia.interlocking.routes.model import Role, RouteKind
from nastawnia.stations.station_file import StationFile
from nastawnia.verification import conditions, working


def features(sketch):
    for keys in sketch.elements.values():
        yield keys["type"]
        yield from keys
        yield from (keys[key] for key in ("kind", "block", "category") if key in keys)
    yield from sketch.top
    yield from sketch.top.get("detection", {}).values()
    yield "undetected" if "none" in sketch.top.get("detection", {}).values() else "detected"


def test_every_kind_of_equipment_is_drawn():
    drawn = {each for seed in range(100) for each in features(Draughtsman(Random(seed).choice).station())}
    wanted = """
        point derailer diamond slip single coupled key buffer train_end shunt_end section_marker platform
        entry exit route shunt distant repeater normal skp aspects A B C booms top shunting
        circuit confirmed-counter undetected times relay
    """
    assert {*wanted.split(), *BlockType} - drawn == set()


@examples(15)
@given(sketches())
def test_a_station_is_valid_and_its_mirror_image_has_the_same_routes(sketch):
    file = StationFile(Path("generated.yaml"), sketch.text)
    station, mirrored = file.read(), sketch.mirrored().read()
    assert [str(each) for each in file.findings.warnings if "should divide" not in str(each)] == []
    assert as_json(station) == as_json(mirrored)
    for route, twin in zip(station.routes, mirrored.routes, strict=True):
        assert (route.claims, route.parts, route.overlaps) == (twin.claims, twin.parts, twin.overlaps)
        assert [station.layout.heading(step).other for step in route.steps] == [
            mirrored.layout.heading(step) for step in twin.steps
        ]


@examples(6)
@given(sketches(), st.data())
def test_a_route_meets_its_conditions_and_is_released(sketch, data):
    station = sketch.read()
    for name in data.draw(st.lists(st.sampled_from(route_ids(station)), min_size=1, max_size=2)):
        route = station.routes[name]
        tally = conditions.check_route(station, route)
        assert [str(each.breach.words) for each in tally.findings.values()] == []
        # `check` warns of a signal inside a section: detection cannot see a vehicle pass it.
        assert list(map(str, tally.notes)) == [] or route.sections == (route.section_before,)


def route_ids(station):
    ids = [route.id for route in station.routes]
    assume(ids)
    return ids


def protection(route, key):
    if key == "flank":
        return set(route.flank)
    return set(route.overlaps[0].sections)


def strip(sketch, data, key, nothing):
    station = sketch.read()
    routes = [each.id for each in station.routes if each.kind is RouteKind.TRAIN and protection(each, key)]
    assume(routes)
    route = station.routes[data.draw(st.sampled_from(routes))]
    unsound = sketch.overridden(
        **{"from": route.start, "to": route.end, "kind": "train", key: nothing}
    ).read()
    stripped = unsound.routes[route.id]
    # A coupled point, say, stays locked with its partner whatever the file says.
    kept = (*stripped.claims, *(claim for overlap in stripped.overlaps for claim in overlap.claims))
    assume(protection(route, key) - {claim.name for claim in kept if claim.role is not Role.GROUP})
    assume(working.is_cleared(working.cleared(station, route), route))
    return {rule for rule, _subject in conditions.check_route(unsound, stripped).findings}


@examples(6)
@given(sketches(), st.data())
def test_a_route_with_no_flank_protection_is_found_unsafe(sketch, data):
    assert strip(sketch, data, "flank", {}) & {"flank", "point"}


@examples(6)
@given(sketches(), st.data())
def test_a_route_with_no_overlap_is_found_unsafe(sketch, data):
    assert strip(sketch, data, "overlap", []) & {"overlap", "barred", "flank", "crossing"}
