"""Puts an element in or beside the track, with the settings that its place suggests."""

from nastawnia.app.editor.document.laying import TOUCH, become, merge, rail_node_at, split
from nastawnia.app.editor.document.plan import (
    IN_TRACK,
    JUNCTIONS,
    TRACK_ENDS,
    EditError,
    Node,
    Plan,
    Track,
    onward,
)
from nastawnia.app.editor.document.tree import Table, Value
from nastawnia.language import Message

_NEIGHBOURS = ("Lipnik", "Sosnówka")
"""Invented, for a line to the left and one to the right."""
_FACED = ("signal", "distant", "repeater", "shunt_end")


def place(plan: Plan, kind: str, at: complex) -> Node:
    """The kind is an element's type, or a signal's written as `signal:entry`."""
    new_type, _, signal = kind.partition(":")
    if new_type in IN_TRACK:
        table = Table(type=new_type) | ({"kind": signal} if signal else {})
        node = _in_track(plan, Table(table | ({"facing": "right"} if new_type in _FACED else {})), at)
        if new_type in _FACED:
            node.face(way_to_points(plan, node) * (-1 if new_type == "shunt_end" else 1))
    elif new_type in TRACK_ENDS:
        node = _at_end(plan, new_type, at)
    elif new_type in JUNCTIONS:
        node = _at_crossing(plan, new_type, at)
    else:
        node = _beside(plan, new_type, at)
    plan.selected = {node}
    return node


def insert(plan: Plan, node: Node, track: Track) -> None:
    split(plan, track, node)
    plan.cut.add(track.section)


def way_to_points(plan: Plan, node: Node) -> float:
    """Left or right: to the nearest points, which a signal protects, or else away from the line."""
    ends = plan.ends()

    def remoteness(last: Node) -> tuple[bool, bool, float]:
        return last.type not in JUNCTIONS, last.type == "line", abs(last.at - node.at)

    nearest = min(ends[node], key=lambda end: remoteness([*onward(ends, end)][-1].node))
    return nearest.heading.real


def part_roads(plan: Plan, node: Node) -> None:
    """The two roads of a diamond or slip pass each other with no meeting."""
    for road in "ab":
        ends = [end for end in plan.ends_at(node) if end.port.startswith(road)]
        if len(ends) != 2 or ends[0].track is ends[1].track:
            raise EditError(Message("Mend the tracks at {name} first.", name=node.name))
        plan.cut.add(ends[0].track.section)
        merge(plan, *ends)
    plan.nodes.remove(node)


def _in_track(plan: Plan, table: Table, at: complex) -> Node:
    if other := rail_node_at(plan, at):
        if other.type != "joint" or table["type"] == "joint":
            raise EditError(Message("{name} stands there already.", name=other.name))
        become(plan, other, table.text("type"))
        other.table |= table
        return other
    if (track := plan.track_near(at, TOUCH)) is None:
        raise EditError(Message("This stands in a track. Click on one."))
    node = plan.add(table, at)
    insert(plan, node, track)
    return node


def _at_end(plan: Plan, new_type: str, at: complex) -> Node:
    node = rail_node_at(plan, at)
    if node is None or node.type not in TRACK_ENDS or not (ends := plan.ends_at(node)):
        raise EditError(Message("This stands at the end of a track. Click on one."))
    if node.type != new_type:
        become(plan, node, new_type)
        if new_type == "line":
            node.table |= {"neighbour": _NEIGHBOURS[ends[0].heading.real < 0], "block": "Eap"}
    return node


def _at_crossing(plan: Plan, new_type: str, at: complex) -> Node:
    node = rail_node_at(plan, at)
    if node is None or node.type not in ("diamond", "slip"):
        raise EditError(Message("Draw one track across another first, and click where they cross."))
    ports = [(end, end.port) for end in plan.ends_at(node)]
    become(plan, node, new_type)
    for end, port in ports:
        end.track.ports[end.side] = port
    return node


def _beside(plan: Plan, new_type: str, at: complex) -> Node:
    crossing = rail_node_at(plan, at, 1)
    if new_type == "flyover" and crossing and crossing.type == "diamond":
        at = crossing.at
        part_roads(plan, crossing)
    node = plan.add(Table(type=new_type), at)
    node.table |= _settings(plan, new_type, at)
    if new_type in ("platform", "crossing"):
        node.proposed.add("sections")
    return node


def _settings(plan: Plan, new_type: str, at: complex) -> dict[str, Value]:
    """What an element refers to is taken from the selection."""
    chosen = [node for node in plan.nodes if node in plan.selected]
    signals = [node for node in chosen if node.type == "signal"]
    signals = signals or sorted(plan.of_type("signal"), key=lambda node: abs(node.at - at))[:1]
    first: Value = signals[0].name if signals else ""
    ends = [node.name for node in chosen if node.type in ("signal", *TRACK_ENDS) and node.name != first]
    sections = dict.fromkeys(track.section for track in plan.tracks if track in plan.selected)
    settings: dict[str, dict[str, Value]] = {
        "platform": {"width": "10", "sections": []},
        "crossing": {"category": "B", "sections": []},
        "indicator": {"signal": first},
        "order": {"from": [node.name for node in signals]},
        "consent": {"from": [node.name for node in signals]},
        "substitute_order": {"from": first},
        "automatic_working": {"from": first, "to": ends[-1] if ends else ""},
        "subordinate_box": {
            "works": [it.name for it in chosen if it.type in ("signal", "point", "derailer")]
        },
        "shunting_area": {"sections": [*sections]},
    }
    return settings.get(new_type, {})
