"""What is done to the selection: moving, turning, mirroring, deleting, copying and pasting."""

from collections.abc import Callable
from math import copysign
from pathlib import Path

from nastawnia.app.editor.document.laying import (
    TOUCH,
    attach,
    dissolve,
    is_on_rails,
    merge,
    settle,
    straightened,
)
from nastawnia.app.editor.document.placing import insert, part_roads
from nastawnia.app.editor.document.plan import IN_TRACK, EditError, Node, Part, Plan, Track
from nastawnia.app.editor.document.references import follow_in_element
from nastawnia.app.editor.document.splice import tidy
from nastawnia.app.editor.document.tree import Table, copied, parse, spaced
from nastawnia.language import Message
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.yaml_nodes import parse_yaml
from nastawnia.symbology.geometry import Box

_ENDS = {"point": 3, "diamond": 4, "slip": 4}
_PASTED = "\0"
"""Sets the names in the clipboard apart from the same names in the station."""


def carried(plan: Plan) -> list[Node]:
    """The selected elements, and those at the ends of the selected tracks."""
    ends = {node for part in plan.selected if isinstance(part, Track) for node in part.nodes}
    return [node for node in plan.nodes if node in plan.selected or node in ends]


def move(plan: Plan, by: complex) -> None:
    nodes = carried(plan)
    if len(nodes) == 1 and _hop(plan, nodes[0], nodes[0].at + by):
        return
    _transform(plan, nodes, lambda at: at + by)
    for node in nodes:
        attach(plan, node)
        if node.type in ("platform", "crossing") and len(nodes) == 1:
            node.proposed.add("sections")


def mirror(plan: Plan, *, upright: bool) -> None:
    """Left for right, or top for bottom. With nothing selected, the whole station."""
    if not (nodes := carried(plan) or plan.nodes):
        return
    twice = Box.around(node.at for node in nodes).centre * 2
    if upright:
        _transform(plan, nodes, lambda at: complex(at.real, twice.imag - at.imag))
        return
    _transform(plan, nodes, lambda at: complex(twice.real - at.real, at.imag))
    for node in nodes:
        if node.facing:
            node.face(-node.facing)


def turn(plan: Plan) -> None:
    """A signal faces the other way, and a point exchanges plus and minus."""
    for node in carried(plan):
        if node in plan.selected and (node.facing or node.type == "indicator"):
            node.face(-(node.facing or 1))
        elif node in plan.selected and node.type == "point":
            for end in plan.ends_at(node):
                end.track.ports[end.side] = {"plus": "minus", "minus": "plus"}.get(end.port, end.port)


def delete(plan: Plan) -> None:
    nodes = [node for node in plan.nodes if node in plan.selected]
    loose = _remove_tracks(plan, [track for track in plan.tracks if track in plan.selected])
    for node in nodes:
        ends = plan.ends_at(node)
        if len(ends) == 2 and node.type in IN_TRACK:
            dissolve(plan, node)
        elif len(ends) == 4:
            part_roads(plan, node)
        elif ends and is_on_rails(node):
            # A point goes with its branch, and an end with its track.
            branch = [end for end in ends if end.port == "minus"] if len(ends) == 3 else ends
            loose += _remove_tracks(plan, list(dict.fromkeys(end.track for end in branch or ends)))
        else:
            loose += _remove_tracks(plan, list(dict.fromkeys(end.track for end in ends)))
            plan.nodes.remove(node)
    for node in loose:
        settle(plan, node)
    plan.selected = set()


def copy(plan: Plan) -> str:
    """As a piece of a station file."""
    nodes = carried(plan)
    tracks = [track.table for track in plan.tracks if all(node in nodes for node in track.nodes)]
    return tidy(Table(elements=Table({node.name: node.table for node in nodes}), tracks=[*tracks]))


def paste(plan: Plan, text: str, at: complex) -> None:
    """The leftmost element comes to the place. All names and sections are proposed afresh."""
    try:
        parse_yaml(Path(), text)
        root = copied(parse(spaced(text)).value())
    except BadFileError:
        root = ""
    if not isinstance(root, Table) or not (piece := Plan(root)).nodes:
        raise EditError(Message("The clipboard holds no part of a station."))
    by = at - min((node.at for node in piece.nodes), key=lambda place: (place.real, place.imag))
    _transform(piece, piece.nodes, lambda place: place + by)
    for node in piece.nodes:
        if node.table.text("coupled").casefold() not in piece.names_before:
            node.table.put("coupled", None)
        follow_in_element(node, lambda name: [_PASTED * (name.casefold() in piece.names_before) + name])
        node.was, node.proposed = _PASTED + node.name, {"name"}
        node.proposed |= {"sections"} if node.type in ("platform", "crossing") else set()
    for track in piece.tracks:
        track.was, track.proposed = {_PASTED + track.section}, {"section", "number"}
    plan.names_before |= {_PASTED + name for name in piece.names_before}
    under = plan.track_near(at, TOUCH)
    plan.nodes += piece.nodes
    plan.tracks += piece.tracks
    if len(piece.nodes) == 1 and piece.nodes[0].type in IN_TRACK and under:
        if any(node.at == at for node in under.nodes):
            raise EditError(Message("This stands in a track. Click on one."))
        insert(plan, piece.nodes[0], under)
    for node in piece.nodes:
        # A whole point keeps its plus and minus as they were copied.
        if len(plan.ends_at(node)) != _ENDS.get(node.type):
            settle(plan, node)
    for node in piece.nodes:
        attach(plan, node)
    plan.selected = set(piece.parts) & set(plan.parts)
    if not plan.selected:
        raise EditError(Message("This stands in a track. Click on one."))


def within(plan: Plan, box: Box) -> set[Part]:
    return {
        *(node for node in plan.nodes if box.holds(node.at)),
        *(track for track in plan.tracks if all(map(box.holds, track.shape))),
    }


def _remove_tracks(plan: Plan, tracks: list[Track]) -> list[Node]:
    for track in tracks:
        plan.tracks.remove(track)
        plan.cut.add(track.section)
    return [node for track in tracks for node in track.nodes]


def _hop(plan: Plan, node: Node, to: complex) -> bool:
    """An element that is dropped on another track, or past its neighbour, leaves its own track whole."""
    ends = plan.ends_at(node)
    if node.type not in IN_TRACK or len(ends) != 2 or ends[0].track is ends[1].track:
        return False
    if other := next((it for it in plan.nodes if it is not node and it.at == to and is_on_rails(it)), None):
        raise EditError(Message("{name} stands there already.", name=other.name))
    target = plan.track_near(to, TOUCH)
    own = [end for end in ends if end.track is target]
    if target is None or (own and not target.via):
        return False
    if own:
        # Along a track with bends, the bends that it passes change sides.
        other_end = next(end for end in ends if end not in own)
        passed = [at for at in own[0].shape[1:-1] if (at.real - node.at.real) * (to.real - at.real) >= 0]
        target.via = [at for at in target.via if at not in passed]
        shape = straightened([*other_end.shape[::-1], *(at for at in passed if at != to), to])
        other_end.track.via = shape[1:-1] if other_end.side else shape[-2:0:-1]
        node.move(to)
        return True
    merge(plan, *ends)
    node.move(to)
    insert(plan, node, target)
    return True


def _transform(plan: Plan, nodes: list[Node], to: Callable[[complex], complex]) -> None:
    moved = set(nodes)
    shapes = {track: track.shape for track in plan.tracks if not moved.isdisjoint(track.nodes)}
    for node in nodes:
        node.move(to(node.at))
    for track, before in shapes.items():
        if moved.issuperset(track.nodes):
            track.via = [to(at) for at in track.via]
        elif len(before) == 3:
            _keep_slope(track, before)


def _keep_slope(track: Track, before: list[complex]) -> None:
    """A track that is part level and part at 45° stays so when one end moves."""
    for side in (0, 1):
        slope = before[1] - before[-side]
        if abs(abs(slope.real) - abs(slope.imag)) < TOUCH and before[1].imag == before[side - 1].imag:
            start, way = track.nodes[side].at, track.nodes[1 - side].at - track.nodes[side].at
            fits = 0 < abs(way.imag) < abs(way.real)
            track.via = [start + complex(copysign(way.imag, way.real), way.imag)] if fits else []
