"""What lies along each line: its sections, its block signals and its sidings."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from attrs import frozen

from nastawnia.interlocking.layout.elements import BlockType, Direction, Line, Point, Signal, SignalKind

if TYPE_CHECKING:
    from nastawnia.interlocking.layout.graph import Layout, Step


@frozen
class Stretch:
    """From one signal to the next: the sections that must be clear, and that next signal."""

    sections: tuple[str, ...]
    signal: str | None


@frozen
class BlockSignal:
    name: str
    direction: Direction
    ahead: Stretch
    is_last: bool
    """It is the distant of an entry signal, and so is lit against the direction too (Ie-4 §49.9)."""


@frozen
class Approach:
    """A line, from the neighbour up to the station boundary."""

    sections: tuple[str, ...]
    """The station's own part of it."""
    whole: tuple[str, ...]
    """With the next post's part before it, in a control area."""
    departure: Stretch
    """What an exit signal leads into."""
    arrival: Stretch
    """The same, for the neighbour's exit signal."""
    entry_signal: str | None = None
    inner_section: str | None = None
    signals: tuple[BlockSignal, ...] = ()
    sidings: tuple[str, ...] = ()
    steps: tuple["Step", ...] = ()
    """The whole line, walked towards the station."""

    @property
    def watched(self) -> Iterator[str]:
        """All that the line's block depends on."""
        yield from (*self.whole, *self.sidings, *filter(None, (self.entry_signal, self.inner_section)))
        for signal in self.signals:
            yield from filter(None, (signal.name, signal.ahead.signal))


def own_steps(layout: "Layout", line: str) -> tuple[list["Step"], Signal | None]:
    """From the line to its entry signal. With no such signal, just its first track."""
    steps = []
    for step in layout.walk(layout.leave(line, "end"), layout.locked_lie):
        steps.append(step)
        element = layout.reached(step)
        if isinstance(element, Point) and not element.key:
            break
        if isinstance(element, Signal) and element.kind is SignalKind.ENTRY and layout.faces(step):
            return steps, element
    return steps[:1], None


def approach_of(layout: "Layout", line: Line) -> Approach:
    own, entry = own_steps(layout, line.name)
    far = own_steps(layout, line.far)[0] if line.far else []
    inwards = [*map(layout.reversed, reversed(far)), *own]
    outwards = [*map(layout.reversed, reversed(inwards))]
    overlaps = line.block is BlockType.APO
    signals = []
    for direction, steps in ((Direction.IN, inwards), (Direction.OUT, outwards)):
        for index, step in enumerate(steps[:-1]):
            signal = layout.train_signal_at(step)
            if (
                signal
                and signal.kind is SignalKind.BLOCK
                and layout.post_of(signal.name) is layout.post_of(line.name)
            ):
                ahead = _stretch(layout, steps[index + 1 :], step.section, overlaps=overlaps)
                is_last = ahead.signal is None or layout.get(ahead.signal, Signal).kind is SignalKind.ENTRY
                signals.append(BlockSignal(signal.name, direction, ahead, is_last))
    return Approach(
        sections=_sections(own),
        whole=_sections(inwards),
        departure=_stretch(layout, outwards, None, overlaps=overlaps),
        arrival=_stretch(layout, inwards, None, overlaps=overlaps),
        entry_signal=entry.name if entry else None,
        inner_section=layout.beyond(entry).section if entry else None,
        signals=tuple(signals),
        sidings=tuple(
            step.target.element for step in inwards[:-1] if isinstance(layout.reached(step), Point)
        ),
        steps=tuple(inwards),
    )


def _sections(steps: Sequence["Step"]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(step.section for step in steps))


def _stretch(layout: "Layout", steps: Sequence["Step"], behind: str | None, *, overlaps: bool) -> Stretch:
    """`behind` is the section before the signal: where two stand back to back, it reaches just past one."""
    signals = (layout.train_signal_at(step) for step in steps)
    count, signal = next(
        (
            (index + 1, each.name)
            for index, each in enumerate(signals)
            if each and each.kind in (SignalKind.BLOCK, SignalKind.ENTRY)
        ),
        (len(steps), None),
    )
    # Ie-4 §48.12.9: a block post's section is free only once the train is 100 m past its signal.
    sections = _sections(steps[: count + overlaps])
    return Stretch(tuple(name for name in sections if name != behind) or sections, signal)
