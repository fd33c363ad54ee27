"""One end of an Eap semi-automatic block (Ie-4 §48, Ie-104 §8.18).

A station and its neighbour each have one. An end that moves the block to a new stage tells the other.
"""

from collections.abc import Iterator
from enum import StrEnum

from attrs import define

from nastawnia.interlocking.passage import Passage
from nastawnia.interlocking.statuses import BlockStage, Direction, Proof
from nastawnia.language import N_, Message


class EapCode(StrEnum):
    WBL = "Wbl"
    OWBL = "oWbl"
    PZK = "Pzk"
    KO = "Ko"
    DPO = "dPo"
    DKO = "dKo"
    DSKP = "dSKP"


_IN, _OUT = Direction.IN, Direction.OUT

# What each command needs, and the stage that it leads to.
_MOVES: dict[EapCode, dict[tuple[Direction, BlockStage], BlockStage]] = {
    EapCode.WBL: {(Direction.NEUTRAL, BlockStage.NEUTRAL): BlockStage.REQUESTED},
    EapCode.OWBL: {
        (_OUT, BlockStage.REQUESTED): BlockStage.NEUTRAL,
        (_OUT, BlockStage.SET): BlockStage.RETURNING,
        (_OUT, BlockStage.SIGNALLED): BlockStage.RETURNING,
        (_IN, BlockStage.RETURNING): BlockStage.RELEASING,
    },
    EapCode.PZK: {(_IN, BlockStage.REQUESTED): BlockStage.SET},
    EapCode.KO: {(_IN, BlockStage.USED): BlockStage.RELEASING},
    EapCode.DPO: {(_OUT, BlockStage.SET): BlockStage.USED, (_OUT, BlockStage.SIGNALLED): BlockStage.USED},
    EapCode.DKO: {(_IN, stage): stage for stage in (BlockStage.SET, BlockStage.SIGNALLED, BlockStage.USED)},
    EapCode.DSKP: {(_IN, BlockStage.USED): BlockStage.USED},
}

_WORDS = {
    (Direction.NEUTRAL, BlockStage.NEUTRAL): N_("the block of line {line} is neutral"),
    (_OUT, BlockStage.REQUESTED): N_(
        "line {line} has been asked for, and the neighbour has not given it yet"
    ),
    (_OUT, BlockStage.SET): N_("line {line} is set for departure"),
    (_OUT, BlockStage.SIGNALLED): N_("the one exit signal that line {line} allows has been shown"),
    (_OUT, BlockStage.USED): N_("a train has been sent onto line {line}, and its arrival is not confirmed"),
    (_OUT, BlockStage.RETURNING): N_("line {line} has been given back, and awaits the neighbour's oWbl"),
    (_OUT, BlockStage.RELEASING): N_("the block of line {line} is releasing"),
    (_IN, BlockStage.REQUESTED): N_("the neighbour asks for line {line}"),
    (_IN, BlockStage.SET): N_("line {line} is set for arrival"),
    (_IN, BlockStage.SIGNALLED): N_("the neighbour has cleared its exit signal onto line {line}"),
    (_IN, BlockStage.USED): N_("the neighbour has sent a train onto line {line}"),
    (_IN, BlockStage.RETURNING): N_("the neighbour gives line {line} back, and awaits oWbl"),
    (_IN, BlockStage.RELEASING): N_("the block of line {line} is releasing"),
}


@define
class EapEnd:
    has_tail_post: bool = False
    direction: Direction = Direction.NEUTRAL
    stage: BlockStage = BlockStage.NEUTRAL
    faulty: bool = False
    # The arrival of the train, at the receiving end (Ie-4 §48.5.4):
    passage: Passage = Passage.AWAITED
    admitted: bool = False
    prepared: bool = False
    arrived: bool = False
    tail: Proof = Proof.NONE

    def words(self, line: str) -> Message:
        return Message(_WORDS[self.direction, self.stage], line=line)

    def failures(self, line: str) -> Iterator[Message]:
        if self.faulty:
            yield Message("the block of line {line} has failed", line=line)

    def refusals(self, code: EapCode, line: str) -> Iterator[Message]:
        yield from self.failures(line)
        if (self.direction, self.stage) not in _MOVES[code]:
            yield self.words(line)
        elif code is EapCode.KO:
            yield from self._unproved(line)

    def needs_clear_line(self, code: EapCode) -> bool:
        """Ie-4 §48.7.4. Withdrawing a request changes no direction."""
        if code is EapCode.OWBL:
            return self.stage is not BlockStage.REQUESTED
        return code in (EapCode.WBL, EapCode.PZK, EapCode.KO)

    def work(self, code: EapCode) -> None:
        stage = _MOVES[code][self.direction, self.stage]
        if code is EapCode.WBL:
            self.direction = _OUT
        elif code is EapCode.DKO:
            self.prepared = True
        elif code is EapCode.DSKP and self.tail is Proof.NONE:
            self.tail = Proof.EMERGENCY
        self.enter(stage)

    def enter(self, stage: BlockStage) -> None:
        self.stage = stage
        if stage is BlockStage.NEUTRAL:
            self.direction = Direction.NEUTRAL
        elif self.direction is Direction.NEUTRAL:
            self.direction = _IN
        if stage in (BlockStage.NEUTRAL, BlockStage.RELEASING):
            self.passage, self.tail = Passage.AWAITED, Proof.NONE
            self.admitted = self.prepared = self.arrived = False

    def _unproved(self, line: str) -> Iterator[Message]:
        # After dKo, a block that saw no train at all can be released too: nothing else would free it.
        unseen = self.prepared and self.passage is Passage.AWAITED
        if not self.arrived and not unseen:
            yield Message(
                "the train from line {line} has not wholly arrived behind a signal at Stop", line=line
            )
        elif not self.admitted and not self.prepared:
            yield Message(
                "the train from line {line} entered with no proceed aspect: give dKo first", line=line
            )
        if self.has_tail_post and self.tail is Proof.NONE:
            yield Message("the SKP post has not seen the tail of the train from line {line}", line=line)
