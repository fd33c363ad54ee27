"""Watches one line with a block for opposing movements."""

from collections.abc import Iterable

from attrs import define, frozen

from nastawnia.interlocking.layout.elements import BlockType, Direction, Line, SignalKind
from nastawnia.interlocking.layout.graph import Layout, Step
from nastawnia.interlocking.statuses import BlockStage
from nastawnia.language import Message
from nastawnia.simulation.safety import field
from nastawnia.simulation.safety.authority import Authority
from nastawnia.simulation.world import Fault, World

_MAY_SEND = (BlockStage.SET, BlockStage.SIGNALLED)
_HAS_GIVEN = (*_MAY_SEND, BlockStage.DEPARTED, BlockStage.USED)


@frozen
class LineTrack:
    line: Line
    sections: tuple[str, ...]


def line_track(layout: Layout, line: Line) -> LineTrack:
    """From entry signal to entry signal, or to the neighbour."""

    def up_to_entry(first: Step) -> list[str]:
        sections = []
        for step in layout.walk(first, layout.locked_lie):
            sections.append(step.section)
            if (signal := layout.train_signal_at(step)) and signal.kind is SignalKind.ENTRY:
                return sections
        return sections[:1]

    ends = (line.name, *filter(None, [line.far]))
    return LineTrack(
        line, tuple(dict.fromkeys(each for end in ends for each in up_to_entry(layout.leave(end, "end"))))
    )


@define(slots=False)
class LineWatch:
    track: LineTrack
    sent_from: str | None = None
    """The end whose movement is on the line: a line's name, or an empty text for the neighbour."""
    allowed: frozenset[str] = frozenset()
    """The ends that could send when it last looked."""
    waived: bool = False
    """By an emergency change of direction, until the line is clear."""

    def look(self, world: World, authorities: Iterable[Authority]) -> Message | None:
        line = self.track.line
        exits = [
            each
            for each in authorities
            if each.way.inside and each.way.line and each.way.line.name in (line.name, line.far)
        ]
        allowed = {each.way.line.name for each in exits if each.way.line and each.way.for_train}
        far_end = world.neighbours[line.name].block if line.far is None else None
        if far_end and far_end.direction is Direction.OUT and far_end.stage in _MAY_SEND:
            allowed.add("")
        # On a line that no end may use, or has used, occupancy can break no rule below.
        if not (exits or allowed or self.allowed or self.waived) and self.sent_from is None:
            return None
        clear = all(field.is_clear(world, each) for each in self.track.sections)
        before, self.allowed = self.allowed, frozenset(allowed)
        if clear:
            self.sent_from = None
        elif self.sent_from is None and len(before) == 1:
            (self.sent_from,) = before
        if self.waived:
            self.waived = not clear or bool(exits)
            return None
        if len(allowed | ({self.sent_from} if self.sent_from is not None else set())) > 1:
            return Message("both ends may send, or one has sent and the other may")
        if "" in allowed - before and not clear and line.block in (BlockType.EAP, BlockType.C):
            return Message("the neighbour is given a line that is not clear")
        has_given = far_end is None or (far_end.direction is Direction.IN and far_end.stage in _HAS_GIVEN)
        if any(each.is_lit and each.way.for_train for each in exits) and (
            not has_given or self._has_failed(world)
        ):
            return Message("an exit signal is clear without a sound block's permission")
        return None

    def _has_failed(self, world: World) -> bool:
        line = self.track.line
        return any(world.has_fault(end, Fault.BLOCK) for end in (line.name, line.far or line.name))
