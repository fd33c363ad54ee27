"""Finds the detection sections: signals and joints divide the track."""

from collections import defaultdict
from itertools import combinations, pairwise

from attrs import frozen

from nastawnia.app.editor.document.plan import JUNCTIONS, End, Node, Plan, Track
from nastawnia.symbology.geometry import length

_DIVIDERS = ("signal", "joint", "section_marker")
_PLATFORM_REACH = 3.5
_ROAD_REACH = 5.5
"""Cells from one track to the next that the same road crosses."""


@frozen(eq=False)
class Piece:
    """Tracks that hang together with no divider between them."""

    tracks: list[Track]
    nodes: list[Node]

    def having(self, *types: str) -> list[Node]:
        return [node for node in self.nodes if node.type in types]

    @property
    def junctions(self) -> list[Node]:
        """To a section, a key-locked point is plain track."""
        return [node for node in self.having(*JUNCTIONS) if not node.table.flag("key")]

    @property
    def longest(self) -> Track:
        return max(self.tracks, key=lambda track: length(track.shape))

    @property
    def number(self) -> str:
        return next(filter(None, (track.table.text("number") for track in self.tracks)), "")

    @property
    def typed_name(self) -> str:
        return next((track.section for track in self.tracks if "section" not in track.proposed), "")


def pieces_of(plan: Plan) -> list[Piece]:
    """From left to right. A section that has been cut leaves its name to its main piece."""
    groups = {track: [track] for track in plan.tracks}
    for node, ends in plan.ends().items():
        for one, other in combinations(ends, 2):
            if groups[one.track] is not groups[other.track] and _are_joined(node, one, other):
                joined = groups[one.track] + groups[other.track]
                groups.update(dict.fromkeys(joined, joined))
    pieces = [
        Piece(tracks, list(dict.fromkeys(node for track in tracks for node in track.nodes)))
        for tracks in {id(each): each for each in groups.values()}.values()
    ]
    pieces.sort(key=lambda piece: min((node.at.real, node.at.imag) for node in piece.nodes))
    cut: dict[str, list[Piece]] = defaultdict(list)
    for piece in pieces:
        cut[piece.typed_name].append(piece)
    for name in plan.cut - {""}:
        for piece in sorted(cut[name], key=lambda each: _claim(each, name))[:-1]:
            for track in piece.tracks:
                track.proposed.add("section")
    return pieces


def tracks_beside(plan: Plan, node: Node) -> dict[Track, float]:
    """From the top, each with its y there: those at a platform's edges, or those that a road crosses."""
    levels = sorted(
        (
            (start.imag + (end - start).imag * (node.at.real - start.real) / (end - start).real, index)
            for index, track in enumerate(plan.tracks)
            for start, end in pairwise(track.shape)
            if min(start.real, end.real) <= node.at.real < max(start.real, end.real)
        ),
    )
    found = []
    for way, side in (
        (-1, [each for each in reversed(levels) if each[0] <= node.at.imag]),
        (1, [each for each in levels if each[0] > node.at.imag]),
    ):
        last, reach = node.at.imag, _PLATFORM_REACH if node.type == "platform" else _ROAD_REACH
        for level, index in side[:1] if node.type == "platform" else side:
            if (level - last) * way > reach:
                break
            last = level
            found.append((level, index))
    return {plan.tracks[index]: level for level, index in sorted(found)}


def _are_joined(node: Node, one: End, other: End) -> bool:
    if node.type in _DIVIDERS or (node.table.flag("key") and "minus" in (one.port, other.port)):
        return False
    typed = {end.track.section.casefold() for end in (one, other) if "section" not in end.track.proposed}
    return len(typed) < 2


def _claim(piece: Piece, name: str) -> tuple[bool, bool, bool, bool, float]:
    return (
        any(node.name == name[2:] for node in piece.junctions),
        bool(piece.junctions) == name.casefold().startswith("iz"),
        bool(piece.having("line")),
        bool(piece.number),
        sum(length(track.shape) for track in piece.tracks),
    )
