"""One end of a line block of any type (Ie-4 §48-49).

A station and its neighbour each have one. An end that changes the block tells the other.
"""

from collections.abc import Iterator
from typing import Self

from attrs import define

from nastawnia.interlocking.blocks.moves import MOVES, WORDS, BlockCode, Standing
from nastawnia.interlocking.field import BlockTelegram
from nastawnia.interlocking.layout.elements import BlockType, Direction, Line
from nastawnia.interlocking.passage import Passage
from nastawnia.interlocking.statuses import BlockStage, Proof
from nastawnia.language import Message

WORKING = (BlockStage.SET, BlockStage.SIGNALLED, BlockStage.DEPARTED, BlockStage.USED)

_STOPPED_FOR_BOTH = (BlockType.APO, BlockType.ELECTRONIC)
_YET_TO_LEAVE = ((Direction.OUT, BlockStage.SET), (Direction.OUT, BlockStage.SIGNALLED))
_NEED_A_CLEAR_LINE = (
    BlockStage.REQUESTED,
    BlockStage.PERMITTED,
    BlockStage.RETURNING,
    BlockStage.RELEASING,
    BlockStage.CLOSURE_ASKED,
)


@define
class BlockEnd:
    type: BlockType
    has_tail_post: bool = False
    direction: Direction = Direction.NEUTRAL
    stage: BlockStage = BlockStage.NEUTRAL
    faulty: bool = False
    stopped: bool = False
    stopped_there: bool = False
    # The arrival of the train, at the receiving end (Ie-4 §48.5.4):
    passage: Passage = Passage.AWAITED
    admitted: bool = False
    prepared: bool = False
    arrived: bool = False
    tail: Proof = Proof.NONE

    @classmethod
    def of(cls, line: Line, *, far: bool = False) -> Self:
        end = cls(line.block, line.skp and not far)
        if line.block is BlockType.C:
            end.enter(line.direction.other if far else line.direction, BlockStage.SET)
        return end

    @property
    def standing(self) -> Standing:
        return self.direction, self.stage

    def words(self, line: str) -> Message:
        if self.type.has_signals and self.standing == (Direction.OUT, BlockStage.SIGNALLED):
            return Message("an exit onto line {line} is set", line=line)
        return Message(WORDS[self.standing], line=line)

    def failures(self, line: str) -> Iterator[Message]:
        if self.faulty:
            yield Message("the block of line {line} has failed", line=line)

    def stops(self, line: str) -> Iterator[Message]:
        if self.stopped:
            yield Message("the exit onto line {line} is closed (Stop)", line=line)
        if self.stopped_there:
            yield Message("line {line} is stopped at the neighbour", line=line)

    def refusals(self, code: BlockCode, line: str) -> Iterator[Message]:
        yield from self.failures(line)
        if self._reopens(code):
            return
        if code is BlockCode.PO and self.standing in _YET_TO_LEAVE:
            yield Message(
                "no train has left onto line {line}; if one has left on Sz, give dPo first", line=line
            )
        elif self.standing not in MOVES[self.type][code]:
            yield self.words(line)
        elif code is BlockCode.KO:
            yield from self._unproved(line)
        elif code is BlockCode.OSTOP and not self.stopped:
            yield Message("line {line} is not stopped here", line=line)
        elif (code is BlockCode.STOP and self.stopped) or code is BlockCode.WBL:
            yield from self.stops(line)

    def needs_clear_line(self, code: BlockCode) -> bool:
        """Ie-4 §48.7.4, §49.11.5: whatever sets or frees a direction does, except in an emergency."""
        to = MOVES[self.type][code].get(self.standing, self.standing)
        sets = code in (BlockCode.WBL, BlockCode.PZK, BlockCode.KO) and to[1] is BlockStage.SET
        return to != self.standing and (sets or to[1] in _NEED_A_CLEAR_LINE)

    def gives_away(self, code: BlockCode) -> bool:
        """Whether it lets the far end send a train, or gives up our own right to."""
        if code is BlockCode.PZK:
            return MOVES[self.type][code].get(self.standing, self.standing) != self.standing
        returns = code in (BlockCode.OWBL, BlockCode.ZWBL, BlockCode.ZWOP)
        return returns and self.direction is Direction.OUT and self.stage in WORKING

    def work(self, code: BlockCode) -> None:
        if self._reopens(code):
            self.stopped = False
            return
        if code in (BlockCode.STOP, BlockCode.OSTOP):
            self.stopped = code is BlockCode.STOP
        elif code is BlockCode.AZK and self.type is BlockType.APO:
            # Ie-4 §48.13.9: only the neighbour can free the block after an emergency change.
            self.stopped_there = True
        elif code is BlockCode.DKO:
            self.prepared = True
        elif code is BlockCode.DSKP and self.tail is Proof.NONE:
            self.tail = Proof.EMERGENCY
        self.enter(*MOVES[self.type][code][self.standing])

    def enter(self, direction: Direction, stage: BlockStage) -> None:
        freed = self.stage is BlockStage.USED and stage is not BlockStage.USED
        # What has come in before this train was signalled proves nothing about it.
        signalled = stage is BlockStage.SIGNALLED and self.arrived
        if freed or signalled or direction is not self.direction or stage is BlockStage.RELEASING:
            self.passage, self.tail = Passage.AWAITED, Proof.NONE
            self.admitted = self.prepared = self.arrived = False
        if direction is not Direction.OUT and self.type not in _STOPPED_FOR_BOTH:
            self.stopped = False
        self.direction, self.stage = direction, stage

    def telegram(self, line: str) -> BlockTelegram:
        return BlockTelegram(line, self.direction, self.stage, self.stopped, self.stopped_there)

    def hear(self, telegram: BlockTelegram) -> None:
        self.enter(telegram.direction.other, telegram.stage)
        if self.type in _STOPPED_FOR_BOTH:
            self.stopped, self.stopped_there = telegram.stopped_there, telegram.stopped

    def _reopens(self, code: BlockCode) -> bool:
        """Eac and Ea have no oStop: Wbl serves."""
        return code is BlockCode.WBL and self.stopped and self.type in (BlockType.EAC, BlockType.EA)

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
