"""Proposes the signals of a bare track plan."""

from itertools import pairwise

from nastawnia.app.editor.document.laying import TOUCH, rail_node_at
from nastawnia.app.editor.document.placing import place
from nastawnia.app.editor.document.plan import JUNCTIONS, EditError, End, Node, Plan, onward
from nastawnia.app.editor.document.sections import tracks_beside
from nastawnia.language import Message

_SHORTEST_TRACK = 9
_LONGEST_THROAT = 14
"""Cells of level track: the least that is worth signals, and the same for a straight way between points."""


def propose_signals(plan: Plan) -> None:
    """Each stretch between points and ends that has no signal gets them."""
    if not plan.of_type("line"):
        raise EditError(Message("Mark where trains come from first: put a line at the end of a track."))
    before = len(plan.nodes)
    stretches = _bare_stretches(plan)
    at_platforms = {track for node in plan.of_type("platform") for track in tracks_beside(plan, node)}
    is_terminus = (
        len({plan.ends_at(it)[0].heading.real > 0 for it in plan.of_type("line") if plan.ends_at(it)}) < 2
    )
    jobs = [
        (start.node, run[-1].node, _level_part(start, run), any(end.track in at_platforms for end in run))
        for start, run in stretches
    ]
    for first, last, (near, far), has_platform in jobs:
        way = 1 if far.real > near.real else -1
        room = abs(far - near)
        least = _LONGEST_THROAT if (near, far) == (first.at, last.at) else _SHORTEST_TRACK
        if first.type == "line" and room >= 4:
            entry = (
                far - way * min(4, room // 3) if last.type in JUNCTIONS else near + way * min(9, room // 2)
            )
            _put(plan, "signal:entry", entry, way)
            if abs(entry - near) >= 6:
                _put(plan, "distant", entry - way * 3, way)
        elif first.type in JUNCTIONS and last.type in JUNCTIONS and room >= least:
            _put(plan, "signal:exit", near + way * _setback(first, near, room), -way)
            _put(plan, "signal:exit", far - way * _setback(last, far, room), way)
        elif first.type in JUNCTIONS and last.type == "buffer" and room >= _SHORTEST_TRACK:
            at = near + way * _setback(first, near, room)
            if has_platform or (is_terminus and not at_platforms):
                _put(plan, "signal:exit", at, -way)
                last.table.put("train_end", "true")
            else:
                _put(plan, "derailer", at - way, 0)
                _put(plan, "signal:shunt", at + way * 2, -way)
    if len(plan.nodes) == before:
        raise EditError(Message("Every track that is long enough has its signals already."))
    # A siding is of no use unless the station tracks can be shunted.
    if plan.of_type("derailer"):
        for node in plan.of_type("signal"):
            if node.kind == "exit" and not node.was:
                node.table.put("shunt", "true")
    plan.selected = set()


def _setback(point: Node, level_from: complex, room: float) -> float:
    """On the straight leg, a signal stands level with that of the track which branches off."""
    return min(7 if point.at == level_from else 3, room // 3)


def _bare_stretches(plan: Plan) -> list[tuple[End, list[End]]]:
    """Each once, from its line if it has one, and else from its points."""
    ends, seen, found = plan.ends(), set(), []
    for node in [*plan.of_type("line"), *plan.of_type(*JUNCTIONS)]:
        for start in ends[node]:
            run = list(onward(ends, start))
            if start.track not in seen and not any(end.node.type == "signal" for end in run):
                found.append((start, run))
            seen |= {end.track for end in run}
    return found


def _level_part(start: End, run: list[End]) -> tuple[complex, complex]:
    shape = [start.node.at, *(at for end in run for at in end.far.shape[1:])]
    parts: list[tuple[complex, complex]] = []
    for first, last in pairwise(shape):
        if first.imag == last.imag:
            parts.append((parts.pop()[0] if parts and parts[-1][1] == first else first, last))
    return max(parts, key=lambda each: abs(each[1] - each[0]), default=(shape[0], shape[0]))


def _put(plan: Plan, kind: str, at: complex, way: int) -> None:
    if plan.track_near(at, TOUCH) and rail_node_at(plan, at) is None:
        node = place(plan, kind, at)
        if way:
            node.face(way)
