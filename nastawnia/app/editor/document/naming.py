"""Proposes names as Ie-4 gives them. Kilometres are taken to grow to the right."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, count, pairwise

from nastawnia.app.editor.document.plan import End, Node, Plan, Track, onward
from nastawnia.app.editor.document.sections import Piece
from nastawnia.interlocking.commands.table import COMMANDS
from nastawnia.language import fold
from nastawnia.stations.layout_reader import RESERVED

_LETTERS = "ABCDEFGHJKLMNOPRSTUWXYZ"
"""With no I, which reads as a figure, and no Q or V."""
_THROAT_GAP = 12
"""Cells with no points that part one throat from the other."""
_PREFIXES = {
    "diamond": "K",  # §21.4
    "joint": "j",
    "section_marker": "Zn",
    "shunt_end": "Km",
    "platform": "Pe",
    "crossing": "Pk",
    "flyover": "Wd",
    "indicator": "Pw",
    "device": "U",
    "automatic_working": "SM",
    "shunting_area": "Rm",
    "order": "Dn",
    "substitute_order": "DnSz",
    "consent": "Oz",
}


def _numbered(prefix: str, first: int = 1) -> Iterator[str]:
    return (f"{prefix}{number}" for number in count(first))


def _lettered(stem: str) -> Iterator[str]:
    return chain([stem], (stem + letter for letter in "abcdefgh"), _numbered(f"{stem}_"))


def _initials(words: str, otherwise: str) -> str:
    return "".join(filter(str.isalpha, words))[:2].capitalize() or otherwise


class Namer:
    """It changes only what is marked as proposed, and never takes a name that was typed."""

    def __init__(self, plan: Plan, pieces: list[Piece]) -> None:
        self._plan, self._pieces, self._ends = plan, pieces, plan.ends()
        self._taken = {
            *RESERVED,
            # A line to Konin must not be called Ko.
            *(fold(command.code) for command in COMMANDS),
            *(fold(node.name) for node in plan.nodes if "name" not in node.proposed),
            *(fold(track.section) for track in plan.tracks if "section" not in track.proposed),
        }
        self._open = sorted(
            (node for node in plan.nodes if "name" in node.proposed), key=lambda it: (it.at.real, it.at.imag)
        )

    def name_all(self) -> None:
        self._number_tracks()
        # These take their names from others, which must be named first.
        for node in sorted(self._open, key=lambda each: each.type in ("distant", "repeater")):
            node.name = self._first_free(self._candidates(node))
        for piece in self._pieces:
            name = piece.typed_name or self._first_free(_lettered(_section_stem(piece)))
            for track in piece.tracks:
                if "section" in track.proposed:
                    track.table.put("section", name)

    def _first_free(self, names: Iterable[str]) -> str:
        name = next(name for name in names if fold(name) not in self._taken)
        self._taken.add(fold(name))
        return name

    def _candidates(self, node: Node) -> Iterator[str]:
        post = _initials(self._plan.root.text("name"), "St")
        match node.type:
            case "signal" if node.kind == "shunt":  # §8.7
                return _numbered("Tm", self._decade(node))
            case "signal" if node.kind == "block":
                return _numbered("Sb")
            case "signal":  # §8.1
                return (f"{letter}{round_ or ''}" for round_ in count() for letter in _LETTERS)
            case "distant" | "repeater":  # §8.6
                return _lettered(("To" if node.type == "distant" else "Sp") + self._announced(node))
            case "point" | "slip" | "derailer":  # §21.1-3
                return _numbered("Wk" * (node.type == "derailer"), self._decade(node))
            case "line":
                return self._line_names(node)
            case "buffer":
                numbers = [piece.number for piece in self._pieces if node in piece.nodes and piece.number]
                return chain((f"{each}k" for each in numbers if each.isalnum()), _numbered("kz"))
            case "building" | "subordinate_box":  # §44.11
                return chain([post] * (node.type == "building"), _numbered(post))
        return _numbered(_PREFIXES.get(node.type, "X"))

    def _decade(self, node: Node) -> int:
        """§21.2: each throat begins a new ten."""
        places = sorted(each.at.real for each in self._plan.of_type("point", "slip"))
        left, right = max(pairwise(places), key=lambda gap: gap[1] - gap[0], default=(0.0, 0.0))
        if right - left < _THROAT_GAP or node.at.real < (left + right) / 2:
            return 1
        return 10 * ((places.index(left) + 10) // 10) + 1

    def _announced(self, node: Node) -> str:
        ahead = [end for end in self._ends[node] if end.heading.real * node.facing > 0]
        met = (end.node for start in ahead for end in onward(self._ends, start))
        signals = (
            it for it in met if it.type == "signal" and it.kind != "shunt" and it.facing == node.facing
        )
        return next((each.name for each in signals), "")

    def _line_names(self, node: Node) -> Iterator[str]:
        """Of a double line, the lower track is number 1: trains keep to the right."""
        neighbour = node.table.text("neighbour")
        alike = [each for each in self._plan.of_type("line") if each.table.text("neighbour") == neighbour]
        alike.sort(key=lambda each: -each.at.imag)
        stem = _initials(neighbour, "Sz")
        return chain([stem] * (len(alike) == 1), _numbered(stem, alike.index(node) + 1))

    def _number_tracks(self) -> None:
        """Odd from the main track downwards, and even upwards."""
        for track in self._plan.tracks:
            if "number" in track.proposed:
                track.table.put("number", None)
        rows: dict[float, list[Track]] = defaultdict(list)
        for piece in filter(_is_station_track, self._pieces):
            rows[_level(End(piece.longest, 0))] += [piece.longest] * (not piece.number)
        lines = self._plan.of_type("line")
        edge = min((node.at.real for node in lines), default=0)
        main = max((node.at.imag for node in lines if node.at.real < edge + 3), default=max(rows, default=0))
        taken = {track.table.text("number") for track in self._plan.tracks}
        for first, levels in (
            (1, sorted(each for each in rows if each >= main)),
            (2, sorted((each for each in rows if each < main), reverse=True)),
        ):
            for index, level in enumerate(levels):
                for track in sorted(rows[level], key=lambda each: -abs(each.shape[0] - each.shape[-1])):
                    if "number" in track.proposed:
                        number = next(it for it in _lettered(str(first + 2 * index)) if it not in taken)
                        taken.add(number)
                        track.table.put("number", number)


def _level(end: End) -> float:
    pieces = pairwise(end.shape)
    return max(pieces, key=lambda each: abs((each[1] - each[0]).real), default=end.shape)[0].imag


def _is_station_track(piece: Piece) -> bool:
    signals = piece.having("signal")
    is_approach = any(node.kind in ("entry", "block") for node in signals)
    return bool(signals) and not (piece.junctions or piece.having("line") or is_approach)


def _section_stem(piece: Piece) -> str:
    """Annex 2: `iz` and a point's number, or `it` and a track's."""
    if piece.junctions:
        return "iz" + min((node.name for node in piece.junctions), key=lambda name: (len(name), name)).strip()
    if piece.number.isalnum():
        return f"it{piece.number}"
    named = piece.having("line") or piece.having("signal") or piece.nodes
    return "it" + next((node for node in named if node.kind == "entry"), named[0]).name.strip()
