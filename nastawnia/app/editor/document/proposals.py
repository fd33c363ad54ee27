"""Completes a change: whatever nobody has typed is worked out again from the drawing."""

from nastawnia.app.editor.document.naming import Namer
from nastawnia.app.editor.document.plan import Node, Plan, Track, figure, number_in
from nastawnia.app.editor.document.references import follow
from nastawnia.app.editor.document.sections import Piece, pieces_of, tracks_beside
from nastawnia.symbology.geometry import length

_LINE = 1500
_STATION_TRACK, _THROAT = 35, 20
"""Metres to a cell. A schematic is not to scale, and draws its throats large."""
_BRAKING = ((60, 400), (100, 700), (140, 1000), (400, 1300))
"""From a distant to its signal, in metres, by the speed."""


def complete(plan: Plan) -> None:
    pieces = pieces_of(plan)
    edges = {
        node: {str(it).casefold() for it in node.table.listed("sections")} for node in _on_sections(plan)
    }
    Namer(plan, pieces).name_all()
    follow(plan)
    for node, before in edges.items():
        _find_sections(plan, node, before)
    speed = number_in(plan.root.find("speed")) or 100
    for piece in pieces:
        for track in piece.tracks:
            if "length" in track.proposed:
                track.table.put("length", figure(_metres(track, piece, speed)))


def propose_names(plan: Plan) -> None:
    """Those of the selection, or of the whole station."""
    parts = plan.selected or set(plan.parts)
    sections = {part.section for part in parts if isinstance(part, Track)}
    for node in plan.nodes:
        node.proposed |= {"name"} if node in parts else set()
    for track in plan.tracks:
        track.proposed |= {"section"} if track.section in sections else set()


def _on_sections(plan: Plan) -> list[Node]:
    return plan.of_type("platform", "crossing")


def _find_sections(plan: Plan, node: Node, before: set[str]) -> None:
    """Of a section that has been divided, only the part beside the element counts."""
    is_typed = "sections" not in node.proposed
    is_divided = len(node.table.listed("sections")) > len(before)
    if not is_typed or is_divided:
        tracks = [
            track
            for track in tracks_beside(plan, node)
            if not is_typed or before & {name.casefold() for name in track.was}
        ]
        if tracks or not is_divided:
            # Those that stay keep their order, so that the file's line does not change for nothing.
            found = [track.section for track in tracks]
            kept = [name for name in node.table.listed("sections") if name in found and is_typed]
            node.table[node.table.spelling("sections")] = [*dict.fromkeys([*map(str, kept), *found])]


def _metres(track: Track, piece: Piece, speed: float) -> float:
    types, kinds = {node.type for node in track.nodes}, {node.kind for node in track.nodes}
    if "line" in types:
        return _LINE
    if piece.having("line") and {"distant", "signal"} <= types:
        return next(metres for limit, metres in _BRAKING if speed <= limit or limit == _BRAKING[-1][0])
    metres = 10 * round(length(track.shape) * (_STATION_TRACK if piece.number else _THROAT) / 10)
    # An overlap must fit between an entry signal and the first points.
    return max(metres, 150 if "entry" in kinds else 20)
