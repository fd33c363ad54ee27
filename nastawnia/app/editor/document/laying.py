"""Lays and lifts track. An element follows from how many tracks meet at it: a buffer, a point, a diamond."""

from itertools import combinations, pairwise
from math import copysign

from nastawnia.app.editor.document.plan import (
    IN_TRACK,
    JUNCTIONS,
    TRACK_ENDS,
    EditError,
    End,
    Node,
    Plan,
    Track,
    figure,
    number_in,
)
from nastawnia.app.editor.document.tree import Table
from nastawnia.language import Message
from nastawnia.symbology.geometry import distance_to, length, unit

TOUCH = 0.01
"""Cells. Places that are closer are one place."""

_JOINABLE = (*TRACK_ENDS, "joint", "point")


def is_on_rails(node: Node) -> bool:
    return node.type in (*IN_TRACK, *TRACK_ENDS, *JUNCTIONS)


def rail_node_at(plan: Plan, place: complex, reach: float = TOUCH) -> Node | None:
    near = [node for node in plan.nodes if abs(node.at - place) <= reach and is_on_rails(node)]
    return min(near, key=lambda node: abs(node.at - place), default=None)


def spot_on(track: Track, place: complex, grid: float) -> complex:
    """The nearest place on the track whose x, or on an upright track whose y, is on the grid."""
    if len(track.shape) < 2:
        return track.shape[0]
    start, end = min(pairwise(track.shape), key=lambda each: distance_to(place, *each))
    along = end - start
    foot = start + along * ((place - start) / along).real
    if abs(along.real) > TOUCH:
        share = (round(foot.real / grid) * grid - start.real) / along.real
    else:
        share = (round(foot.imag / grid) * grid - start.imag) / along.imag
    return _rounded(start + along * min(max(share, 0), 1))


def course(plan: Plan, start: complex, end: complex) -> list[complex]:
    """The shape of a new track: level, with a slope of 45° at the end that leaves a level track."""
    run, rise = (end - start).real, (end - start).imag
    leaves, meets = _leaves_level_track(plan, start), _leaves_level_track(plan, end)
    if not rise or abs(run) <= abs(rise) or (leaves and meets):
        return [start, end]
    slope = complex(copysign(rise, run), rise)
    is_sloping_first = leaves or (not meets and plan.track_near(start, TOUCH) is None)
    return [start, start + slope if is_sloping_first else end - slope, end]


def lay(plan: Plan, start: complex, end: complex) -> None:
    shape = course(plan, start, end)
    if any(_overlap(new, old) for new in pairwise(shape) for it in plan.tracks for old in pairwise(it.shape)):
        raise EditError(Message("A track lies there already. Lead the new one away from it, up or down."))
    crossings = _crossings(plan, shape)
    nodes = [_node_for(plan, place) for place in (start, end)]
    track = plan.join(nodes[0], nodes[1], shape[1:-1])
    for place in crossings:
        nodes.append(node := _node_for(plan, place, besides=track))
        track = split(plan, track, node)
    lines = [node for node in nodes[:2] if node.type == "line" and len(plan.ends_at(node)) == 2]
    free = [node for node in nodes[:2] if len(plan.ends_at(node)) == 1]
    if lines and free:
        # A line that is drawn longer stays a line.
        _swap(plan, lines[0], free[0])
    for node in nodes:
        settle(plan, node)
    _divide_crossovers(plan, nodes)


def split(plan: Plan, track: Track, node: Node) -> Track:
    """Puts the element into the track, and returns the second half."""
    shape = track.shape
    index = min(range(len(shape) - 1), key=lambda each: distance_to(node.at, shape[each], shape[each + 1]))
    first, second = (
        [at for at in half if at != node.at] for half in (shape[: index + 1], shape[index + 1 :])
    )
    table = Table({"from": "", "to": "", "section": track.section, "length": ""})
    rest = Track(
        table, [node, track.nodes[1]], ["", track.ports[1]], second[:-1], set(track.was), set(track.proposed)
    )
    track.nodes[1], track.ports[1], track.via = node, "", first[1:]
    plan.tracks.insert(plan.tracks.index(track) + 1, rest)
    if metres := number_in(track.table.find("length")):
        share = metres * length(track.shape) / length(shape)
        share = round(share) if 1 <= share <= metres - 1 else share
        track.table.put("length", figure(share))
        table.put("length", figure(metres - share))
    if length(rest.shape) > length(track.shape):
        table.put("number", track.table.find("number"))
        track.table.put("number", None)
    return rest


def dissolve(plan: Plan, node: Node) -> None:
    """Takes out an element between two tracks, which become one."""
    ends = plan.ends_at(node)
    if ends[0].track is ends[1].track:
        raise EditError(Message("A track cannot run in a ring with nothing on it."))
    merge(plan, *ends)
    plan.nodes.remove(node)


def merge(plan: Plan, one: End, other: End) -> None:
    kept, gone = (other, one) if one.track.table.origin is None and other.track.table.origin else (one, other)
    track, shape = kept.track, straightened(kept.shape[::-1] + gone.shape[1:])
    sections = {each.track.section for each in (kept, gone) if "section" not in each.track.proposed}
    lengths = [number_in(each.track.table.find("length")) for each in (kept, gone)]
    if "length" not in track.proposed or "length" not in gone.track.proposed:
        # A new piece is taken to be drawn to the scale of the one that it lengthens.
        scale = (lengths[0] or 0) / max(length(kept.shape), TOUCH)
        track.table.put(
            "length", figure((lengths[0] or 0) + (lengths[1] or round(scale * length(gone.shape))))
        )
        track.proposed.discard("length")
    if gone.track.table.text("number") and not track.table.text("number"):
        track.table.put("number", gone.track.table.text("number"))
        track.proposed -= {"number"} - gone.track.proposed
    track.nodes[kept.side], track.ports[kept.side] = gone.far.node, gone.far.port
    track.via = shape[1:-1] if kept.side else shape[-2:0:-1]
    track.was |= gone.track.was
    plan.tracks.remove(gone.track)
    if len(sections) == 1:
        track.table.put("section", sections.pop())
        track.proposed.discard("section")
    for each in plan.tracks:
        each.proposed |= {"section"} if each.section in sections else set()


def settle(plan: Plan, node: Node) -> None:
    """Makes an element fit the tracks that now meet at it."""
    if node not in plan.nodes or not is_on_rails(node):
        return
    ends = plan.ends_at(node)
    if not ends:
        plan.nodes.remove(node)
    elif len(ends) == 1 and node.type not in TRACK_ENDS:
        become(plan, node, "buffer")
    elif len(ends) == 2 and node.type not in IN_TRACK:
        if _dot(ends[0].heading, ends[1].heading) > TOUCH:
            _part(plan, node, ends)
        else:
            dissolve(plan, node)
    elif len(ends) == 3:
        _form_point(plan, node, ends)
    elif len(ends) == 4:
        _form_diamond(plan, node, ends)
    elif len(ends) > 4:
        raise EditError(Message("{name} stands there. Join the track a cell or two away.", name=node.name))


def become(plan: Plan, node: Node, new_type: str) -> None:
    if node.type == new_type:
        return
    for key in [key for key in node.table if key not in map(node.table.spelling, ("type", "at"))]:
        del node.table[key]
    node.table.put("type", new_type)
    node.proposed.add("name")
    node.was = ""
    for end in plan.ends_at(node):
        end.track.ports[end.side] = ""


def attach(plan: Plan, node: Node) -> None:
    """Joins a loose end to whatever it has been put down on."""
    ends = plan.ends_at(node)
    if node.type != "buffer" or len(ends) != 1:
        return
    others = [
        each for each in plan.of_type(*_JOINABLE) if each is not node and abs(each.at - node.at) < TOUCH
    ]
    under = [each for each in plan.tracks if each is not ends[0].track and each.distance(node.at) < TOUCH]
    if others:
        ends[0].track.nodes[ends[0].side] = others[0]
        plan.nodes.remove(node)
        settle(plan, others[0])
    elif under and all(abs(each.at - node.at) > TOUCH for each in under[0].nodes):
        split(plan, under[0], node)
        settle(plan, node)


def _part(plan: Plan, node: Node, ends: list[End]) -> None:
    """No train can turn from one leg into the other, so each gets a buffer, a little short of the other."""
    for end in ends:
        short = _rounded(node.at + (end.shape[1] - node.at) / 2)
        end.track.nodes[end.side] = plan.add(Table(type="buffer"), short)
        end.track.ports[end.side] = ""
    plan.nodes.remove(node)


def _form_point(plan: Plan, node: Node, ends: list[End]) -> None:
    """Ie-4 §22.2: plus is the straight way."""
    through = min(combinations(ends, 2), key=lambda pair: _dot(pair[0].heading, pair[1].heading))
    minus = next(end for end in ends if end not in through)
    tip, plus = sorted(through, key=lambda end: _dot(end.heading, minus.heading))
    if _dot(tip.heading, minus.heading) > -TOUCH or _dot(tip.heading, plus.heading) > -TOUCH:
        raise EditError(Message("A track must leave another at a slant, so that a train can take it."))
    become(plan, node, "point")
    _name_ports(tip=tip, plus=plus, minus=minus)


def _form_diamond(plan: Plan, node: Node, ends: list[End]) -> None:
    ends = sorted(ends, key=lambda end: (abs(end.heading.imag), end.heading.real))
    across = min(ends[1:], key=lambda end: _dot(end.heading, ends[0].heading))
    a1, a2 = sorted((ends[0], across), key=lambda end: end.heading.real)
    b2, b1 = sorted(
        (end for end in ends if end not in (a1, a2)), key=lambda end: _dot(end.heading, a1.heading)
    )
    if _dot(b1.heading, b2.heading) > -TOUCH:
        raise EditError(Message("A point has only two legs. Begin this track a few cells away."))
    if node.type not in ("diamond", "slip"):
        become(plan, node, "diamond")
    _name_ports(a1=a1, a2=a2, b1=b1, b2=b2)


def _name_ports(**ends: End) -> None:
    for port, end in ends.items():
        end.track.ports[end.side] = port


def _node_for(plan: Plan, place: complex, besides: Track | None = None) -> Node:
    if node := rail_node_at(plan, place):
        if node.type not in _JOINABLE:
            raise EditError(
                Message("{name} stands there. Join the track a cell or two away.", name=node.name)
            )
        return node
    under = [each for each in plan.tracks if each is not besides and each.distance(place) < TOUCH]
    node = plan.add(Table(type="buffer"), place)
    if under:
        split(plan, under[0], node)
    return node


def _swap(plan: Plan, one: Node, other: Node) -> None:
    for track in plan.tracks:
        track.nodes = [other if each is one else one if each is other else each for each in track.nodes]
    place = one.at
    one.move(other.at)
    other.move(place)


def _divide_crossovers(plan: Plan, nodes: list[Node]) -> None:
    """With no joint between them, two parallel tracks would be one section."""
    for track in list(plan.tracks):
        start, end = track.nodes
        is_link = start.type in JUNCTIONS and end.type in JUNCTIONS and not track.via
        if is_link and start in nodes and end in nodes and start.at.imag != end.at.imag:
            split(plan, track, plan.add(Table(type="joint"), _rounded((start.at + end.at) / 2)))
            plan.cut |= {each.track.section for node in (start, end) for each in plan.ends_at(node)}


def _leaves_level_track(plan: Plan, place: complex) -> bool:
    node = rail_node_at(plan, place)
    if node and node.type in TRACK_ENDS:
        return False
    pieces = [each for track in plan.tracks for each in pairwise(track.shape)]
    near = [(start, end) for start, end in pieces if distance_to(place, start, end) < TOUCH]
    # From a bend, the level way is still free on one side.
    return bool(near) and all(start.imag == end.imag for start, end in near)


def _crossings(plan: Plan, shape: list[complex]) -> list[complex]:
    """In order along the new track. Under a flyover, tracks do not meet."""
    found: list[complex] = []
    for start, end in pairwise(shape):
        here = []
        for track in plan.tracks:
            for first, last in pairwise(track.shape):
                if abs(turn := _cross(end - start, last - first)) > TOUCH:
                    place = _rounded(start + (end - start) * _cross(first - start, last - first) / turn)
                    if max(distance_to(place, start, end), distance_to(place, first, last)) < TOUCH:
                        here.append(place)
        found += sorted(here, key=lambda place: abs(place - start))
    clear = [shape[0], shape[-1]]
    return [
        place
        for place in dict.fromkeys(found)
        if all(abs(place - each) > TOUCH for each in clear)
        and all(abs(place - each.at) > 2 for each in plan.of_type("flyover"))
    ]


def _overlap(one: tuple[complex, complex], other: tuple[complex, complex]) -> bool:
    way = unit(one[1] - one[0])
    first, last = ((place - one[0]) / way for place in other)
    shared = min(max(first.real, last.real), abs(one[1] - one[0])) - max(min(first.real, last.real), 0)
    return abs(first.imag) < TOUCH and abs(last.imag) < TOUCH and shared > TOUCH


def straightened(shape: list[complex]) -> list[complex]:
    triples = zip(shape, shape[1:], shape[2:], strict=False)
    return [
        shape[0],
        *(at for last, at, next_ in triples if abs(_cross(at - last, next_ - at)) > TOUCH),
        shape[-1],
    ]


def _rounded(place: complex) -> complex:
    return complex(round(place.real, 3), round(place.imag, 3))


def _dot(one: complex, other: complex) -> float:
    return (one.conjugate() * other).real


def _cross(one: complex, other: complex) -> float:
    return (one.conjugate() * other).imag
