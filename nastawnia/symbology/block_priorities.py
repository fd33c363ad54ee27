"""The arrow and the lamps of each type of line block (Ie-104 §8.16-19)."""

from typing import NamedTuple

from nastawnia.interlocking.layout.elements import BlockType, Direction
from nastawnia.interlocking.statuses import BlockStage, BlockStatus, Proof
from nastawnia.language import N_
from nastawnia.symbology.colours import FAILED, GREEN, GREY, PINK, RED, TURQUOISE, YELLOW, Colour, flashing
from nastawnia.symbology.priorities import when
from nastawnia.symbology.rules import NOT_SHOWN, Paints, Rule, Table, paint_by


class ArrowState(NamedTuple):
    row: BlockStage
    faulty: bool


_YELLOW_FLASH, _RED_FLASH = flashing(Colour.YELLOW), flashing(Colour.RED)

# Segments a and b by stage, for every type and both directions.
ROWS = {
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

_TWO_WAY = (BlockStage.NEUTRAL, BlockStage.REQUESTED, BlockStage.SET, BlockStage.RELEASING)
_ONE_TRAIN = (BlockStage.SET, BlockStage.SIGNALLED, BlockStage.USED)
_RELAY = (*_TWO_WAY, BlockStage.CLOSED, BlockStage.REVERSING)
_REQUESTS = (BlockStage.REVERSAL_ASKED, BlockStage.CLOSURE_ASKED, BlockStage.OPENING_ASKED)


def _arrow_tables(clause: str, *stages: BlockStage) -> dict[str, Table[ArrowState]]:
    # A stage that this type does not have is invalid data, which the standard shows as a failure.
    failed: Rule[ArrowState] = Rule(
        FAILED, N_("block failed"), lambda arrow: arrow.faulty or arrow.row not in stages
    )
    rows = [(stage, *row) for stage, row in ROWS.items() if stage in stages]
    return {
        "a": Table(
            clause, N_("Arrow head (a)"), failed, *(when("row", row, a, words) for row, a, _, words in rows)
        ),
        "b": Table(
            clause, N_("Arrow shaft (b)"), failed, *(when("row", row, b, words) for row, _, b, words in rows)
        ),
    }


ARROWS = {
    **dict.fromkeys((BlockType.EAC, BlockType.EAC95, BlockType.EA), _arrow_tables("§8.16.2", *_RELAY)),
    BlockType.ELECTRONIC: _arrow_tables("§8.17.2", *_RELAY, *_REQUESTS),
    **dict.fromkeys(
        (BlockType.EAP, BlockType.APO), _arrow_tables("§8.18.2", *_TWO_WAY, *_ONE_TRAIN, BlockStage.RETURNING)
    ),
    BlockType.C: _arrow_tables("§8.19.2", *_ONE_TRAIN),
}


def _is_permitted(block: BlockStatus) -> bool:
    return block.direction is Direction.IN and block.stage not in (BlockStage.REQUESTED, BlockStage.RELEASING)


LAMP_TABLES: dict[str, Table[BlockStatus]] = {
    "ko": Table(
        "§8.18.2d",
        "Ko",
        when("arrival", Proof.EMERGENCY, _YELLOW_FLASH, N_("arrival prepared with dKo")),
        when("arrival", Proof.PROVED, GREEN, N_("the arrival is proved")),
        NOT_SHOWN,
    ),
    "skp": Table(
        "§8.18.2f",
        "SKP",
        when("tail", Proof.EMERGENCY, flashing(Colour.GREEN), N_("tail confirmed with dSKP")),
        when("tail", Proof.PROVED, GREEN, N_("the tail has been seen")),
        NOT_SHOWN,
    ),
    "tor": Table("§8.16.2d", "Tor", when("free", True, GREEN, N_("the line is free")), NOT_SHOWN),
    "poz": Table("§8.16.2d", "Poz", Rule(YELLOW, N_("permission is given"), _is_permitted), NOT_SHOWN),
    "stop": Table(
        "§8.17.2d",
        "STOP",
        when("stopped", True, RED, N_("line stopped from here")),
        when("stopped_there", True, _RED_FLASH, N_("line stopped by the neighbour")),
        NOT_SHOWN,
    ),
}

WRONG_WAY: dict[str, Table[BlockStatus]] = {
    "no": Table(
        "§8.21.2",
        "NO",
        Rule(
            TURQUOISE,
            N_("departure against the normal direction"),
            lambda line: Direction.OUT in line.wrong_way,
        ),
        NOT_SHOWN,
    ),
    "np": Table(
        "§8.21.2",
        "NP",
        Rule(
            TURQUOISE, N_("arrival against the normal direction"), lambda line: Direction.IN in line.wrong_way
        ),
        NOT_SHOWN,
    ),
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


def row_of(kind: BlockType, block: BlockStatus) -> BlockStage:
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


def arrow(kind: BlockType, block: BlockStatus | None) -> Paints:
    """The form of both segments is the direction shown."""
    state = ArrowState(row_of(kind, block), block.faulty) if block else None
    direction = Direction.NEUTRAL
    if (
        block
        and state
        and state.row is not BlockStage.NEUTRAL
        and not ARROWS[kind]["a"].rules[0].holds(state)
    ):
        direction = block.direction
    return {piece: paint_by(table, state, direction) for piece, table in ARROWS[kind].items()}


def lamps(kind: BlockType, block: BlockStatus | None) -> Paints:
    """Of a block that has failed, or that nothing is known of, all are unlit."""
    if block is None or block.faulty:
        block = BlockStatus("")
    texts = {
        "ko": "dKo" if block.arrival is Proof.EMERGENCY else "Ko",
        "skp": "dSKP" if block.tail is Proof.EMERGENCY else "SKP",
        "tor": "TOR" if kind is BlockType.ELECTRONIC else "Tor",
    }
    return {
        piece: paint_by(LAMP_TABLES[piece], block, texts.get(piece, LAMP_TABLES[piece].title), Colour.BLACK)
        for piece in LAMPS[kind]
    }
