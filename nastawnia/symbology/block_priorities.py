"""The arrow and the lamps of each type of line block (Ie-104 §8.16-19)."""

from typing import NamedTuple

from nastawnia.interlocking.layout.elements import BlockType, Direction
from nastawnia.interlocking.statuses import BlockStage, BlockStatus, Proof
from nastawnia.language import N_
from nastawnia.symbology.colours import (
    FAILED,
    GREEN,
    GREY,
    PINK,
    RED,
    UNLIT,
    WHITE,
    YELLOW,
    Colour,
    Look,
    flashing,
)
from nastawnia.symbology.priorities import NO_DATA


class Arrow(NamedTuple):
    direction: Direction
    a: Look
    b: Look
    words: str


_YELLOW_FLASH, _RED_FLASH = flashing(Colour.YELLOW), flashing(Colour.RED)

# Segments a and b by stage, for every type and both directions.
_ROWS = {
    BlockStage.NEUTRAL: (GREY, GREY, N_("neutral")),
    BlockStage.REQUESTED: (_YELLOW_FLASH, YELLOW, N_("direction requested")),
    BlockStage.SET: (YELLOW, YELLOW, N_("direction set")),
    BlockStage.SIGNALLED: (YELLOW, RED, N_("exit signal cleared")),
    BlockStage.USED: (RED, RED, N_("direction used")),
    BlockStage.RELEASING: (YELLOW, _YELLOW_FLASH, N_("direction being released")),
    BlockStage.RETURNING: (_YELLOW_FLASH, _YELLOW_FLASH, N_("oWbl requested for an unused direction")),
    BlockStage.REVERSAL_ASKED: (_RED_FLASH, RED, N_("emergency change requested")),
    BlockStage.REVERSING: (_RED_FLASH, _RED_FLASH, N_("emergency change under way")),
    BlockStage.CLOSURE_ASKED: (flashing(Colour.PINK), YELLOW, N_("closure requested")),
    BlockStage.CLOSED: (PINK, PINK, N_("closed")),
    BlockStage.OPENING_ASKED: (_YELLOW_FLASH, PINK, N_("opening requested")),
}

_KO = {Proof.NONE: (UNLIT, "Ko"), Proof.EMERGENCY: (_YELLOW_FLASH, "dKo"), Proof.PROVED: (GREEN, "Ko")}
_SKP = {
    Proof.NONE: (UNLIT, "SKP"),
    Proof.EMERGENCY: (flashing(Colour.GREEN), "dSKP"),
    Proof.PROVED: (GREEN, "SKP"),
}

LAMPS = {
    BlockType.EAP: ("ko", "skp"),
    BlockType.C: ("ko", "skp"),
    BlockType.APO: ("stop",),
    BlockType.EAC: ("tor",),
    BlockType.EAC95: ("tor",),
    BlockType.EA: ("tor", "poz"),
    BlockType.ELECTRONIC: ("tor", "stop"),
}


def _row(kind: BlockType, block: BlockStatus) -> BlockStage:
    """The row for a stage that this type's tables do not list, or not for this direction."""
    stage, out = block.stage, block.direction is Direction.OUT
    if stage is BlockStage.PERMITTED:
        return BlockStage.NEUTRAL
    if kind.is_automatic and stage in (BlockStage.SET, BlockStage.SIGNALLED):
        return (
            BlockStage.CLOSED
            if out and block.stopped and kind is not BlockType.ELECTRONIC
            else BlockStage.SET
        )
    if kind is BlockType.C and stage in (BlockStage.SIGNALLED, BlockStage.DEPARTED):
        return BlockStage.SIGNALLED if out else BlockStage.SET
    if (stage is BlockStage.RETURNING and out) or (stage is BlockStage.REVERSING and kind is BlockType.APO):
        return BlockStage.RELEASING
    return stage


def arrow(kind: BlockType, block: BlockStatus | None) -> Arrow:
    if block is None:
        return Arrow(Direction.NEUTRAL, WHITE, WHITE, NO_DATA.words)
    if block.faulty:
        return Arrow(Direction.NEUTRAL, FAILED, FAILED, N_("block failed"))
    row = _row(kind, block)
    return Arrow(Direction.NEUTRAL if row is BlockStage.NEUTRAL else block.direction, *_ROWS[row])


def lamps(kind: BlockType, block: BlockStatus | None) -> dict[str, tuple[Look, str]]:
    """Each with its text. Of a block that has failed, or that nothing is known of, all are unlit."""
    if block is None or block.faulty:
        block = BlockStatus("")
    permitted = block.direction is Direction.IN and block.stage not in (
        BlockStage.REQUESTED,
        BlockStage.RELEASING,
    )
    lit = {
        "ko": _KO[block.arrival],
        "skp": _SKP[block.tail],
        "tor": (GREEN if block.free else UNLIT, "TOR" if kind is BlockType.ELECTRONIC else "Tor"),
        "poz": (YELLOW if permitted else UNLIT, "Poz"),
        "stop": (RED if block.stopped else _RED_FLASH if block.stopped_there else UNLIT, "STOP"),
    }
    return {piece: lit[piece] for piece in LAMPS[kind]}
