"""Each type of block as a table: what a command needs, and where it leads (Ie-104 §12.3-7)."""

from enum import StrEnum

from nastawnia.interlocking.layout.elements import BlockType, Direction
from nastawnia.interlocking.statuses import BlockStage as Stage
from nastawnia.language import N_


class BlockCode(StrEnum):
    WBL = "Wbl"
    OWBL = "oWbl"
    PZK = "Pzk"
    OPZK = "oPzk"
    ZWBL = "Zwbl"
    ZWOP = "ZwOp"
    AZK = "AZK"
    STOP = "Stop"
    OSTOP = "oStop"
    ZMK = "Zmk"
    OZMK = "oZmk"
    PO = "Po"
    KO = "Ko"
    DPO = "dPo"
    DKO = "dKo"
    DSKP = "dSKP"


Standing = tuple[Direction, Stage]
Moves = dict[BlockCode, dict[Standing, Standing]]

_IN, _OUT = Direction.IN, Direction.OUT
NEUTRAL: Standing = (Direction.NEUTRAL, Stage.NEUTRAL)


def _to(direction: Direction, stage: Stage, *origins: Stage) -> dict[Standing, Standing]:
    return {(direction, origin): (direction, stage) for origin in origins}


def _staying(direction: Direction, *stages: Stage) -> dict[Standing, Standing]:
    return {(direction, stage): (direction, stage) for stage in stages}


def _joined(*tables: Moves) -> Moves:
    codes = dict.fromkeys(code for table in tables for code in table)
    return {code: {key: to for table in tables for key, to in table.get(code, {}).items()} for code in codes}


_ASKING: Moves = {
    BlockCode.WBL: {NEUTRAL: (_OUT, Stage.REQUESTED)},
    BlockCode.OWBL: {(_OUT, Stage.REQUESTED): NEUTRAL},
    BlockCode.PZK: _to(_IN, Stage.SET, Stage.REQUESTED),
}
_RETURNING: Moves = {
    BlockCode.OWBL: _to(_OUT, Stage.RETURNING, Stage.SET) | _to(_IN, Stage.RELEASING, Stage.RETURNING)
}
_ARRIVING: Moves = {
    BlockCode.DKO: _staying(_IN, Stage.SET, Stage.SIGNALLED, Stage.DEPARTED, Stage.USED),
    BlockCode.DSKP: _staying(_IN, Stage.USED),
}
_RELEASING: Moves = {
    BlockCode.ZWBL: _to(_OUT, Stage.RELEASING, Stage.SET) | _to(_IN, Stage.RELEASING, Stage.SET)
}
_REVERSING: Moves = {
    BlockCode.AZK: {
        NEUTRAL: (_OUT, Stage.REVERSING),
        **{
            (way, stage): (way.other, Stage.REVERSING)
            for way in (_IN, _OUT)
            for stage in (Stage.SET, Stage.SIGNALLED)
        },
    }
}
_OUTWARDS = _staying(_OUT, Stage.SET, Stage.SIGNALLED)
_ANY = {NEUTRAL: NEUTRAL} | _staying(_IN, *Stage) | _staying(_OUT, *Stage)
_STOPPING_EITHER_END: Moves = {BlockCode.STOP: _ANY, BlockCode.OSTOP: _ANY}

MOVES: dict[BlockType, Moves] = {
    BlockType.NONE: {},
    BlockType.EAP: _joined(
        _ASKING,
        _RETURNING,
        _ARRIVING,
        {
            BlockCode.OWBL: _to(_OUT, Stage.RETURNING, Stage.SIGNALLED),
            BlockCode.KO: _to(_IN, Stage.RELEASING, Stage.USED),
            BlockCode.DPO: _to(_OUT, Stage.USED, Stage.SET, Stage.SIGNALLED),
        },
    ),
    BlockType.C: _joined(
        _ARRIVING,
        {
            # Like a point that is thrown to where it lies, giving the permission twice does no harm.
            BlockCode.PZK: {(_OUT, Stage.SET): (_IN, Stage.SET)} | _staying(_IN, Stage.SET),
            BlockCode.PO: _to(_OUT, Stage.USED, Stage.DEPARTED),
            BlockCode.KO: _to(_IN, Stage.SET, Stage.USED),
            BlockCode.DPO: _to(_OUT, Stage.DEPARTED, Stage.SET, Stage.SIGNALLED),
        },
    ),
    BlockType.APO: _joined(_ASKING, _RETURNING, _REVERSING, _STOPPING_EITHER_END),
    BlockType.EAC: _joined(_ASKING, _RELEASING, _REVERSING, {BlockCode.STOP: _OUTWARDS}),
    BlockType.EAC95: _joined(
        _ASKING, _RELEASING, _REVERSING, {BlockCode.STOP: _OUTWARDS, BlockCode.OSTOP: _OUTWARDS}
    ),
    BlockType.EA: _joined(
        _ASKING,
        _RELEASING,
        {
            BlockCode.WBL: _to(_OUT, Stage.SET, Stage.PERMITTED),
            BlockCode.PZK: {NEUTRAL: (_IN, Stage.PERMITTED)},
            BlockCode.OPZK: {(_IN, Stage.PERMITTED): NEUTRAL},
            BlockCode.ZWOP: {(_OUT, Stage.PERMITTED): NEUTRAL} | _to(_OUT, Stage.RELEASING, Stage.SET),
        },
    ),
    BlockType.ELECTRONIC: _joined(
        _ASKING,
        _RELEASING,
        _STOPPING_EITHER_END,
        {
            BlockCode.AZK: dict.fromkeys(
                (NEUTRAL, (_IN, Stage.SET), (_IN, Stage.SIGNALLED)), (_OUT, Stage.REVERSAL_ASKED)
            ),
            BlockCode.PZK: _to(_IN, Stage.REVERSING, Stage.REVERSAL_ASKED),
            BlockCode.OWBL: {(_OUT, Stage.REVERSAL_ASKED): NEUTRAL},
            BlockCode.ZMK: _to(_OUT, Stage.CLOSURE_ASKED, Stage.SET)
            | _to(_IN, Stage.CLOSED, Stage.CLOSURE_ASKED)
            | _to(_OUT, Stage.CLOSED, Stage.OPENING_ASKED),
            BlockCode.OZMK: _to(_OUT, Stage.OPENING_ASKED, Stage.CLOSED)
            | _to(_IN, Stage.SET, Stage.OPENING_ASKED)
            | _to(_OUT, Stage.SET, Stage.CLOSURE_ASKED),
        },
    ),
}

_RELEASE = N_("the block of line {line} is releasing")
_REVERSAL = N_("the direction of line {line} is being changed in an emergency")
_CLOSED = N_("line {line} is closed")
_SENT = N_("the neighbour has sent a train onto line {line}")

WORDS: dict[Standing, str] = {
    NEUTRAL: N_("the block of line {line} is neutral"),
    (_OUT, Stage.REQUESTED): N_("line {line} has been asked for, and the neighbour has not given it yet"),
    (_OUT, Stage.PERMITTED): N_("the neighbour has given its permission for line {line}, which awaits Wbl"),
    (_OUT, Stage.SET): N_("line {line} is set for departure"),
    (_OUT, Stage.SIGNALLED): N_("the one exit signal that line {line} allows has been shown"),
    (_OUT, Stage.DEPARTED): N_("a train has left onto line {line}, which awaits Po"),
    (_OUT, Stage.USED): N_("a train has been sent onto line {line}, and its arrival is not confirmed"),
    (_OUT, Stage.RETURNING): N_("line {line} has been given back, and awaits the neighbour's oWbl"),
    (_OUT, Stage.RELEASING): _RELEASE,
    (_OUT, Stage.REVERSAL_ASKED): N_("an emergency change of line {line} awaits the neighbour's Pzk"),
    (_OUT, Stage.REVERSING): _REVERSAL,
    (_OUT, Stage.CLOSURE_ASKED): N_("the closure of line {line} awaits the neighbour's Zmk"),
    (_OUT, Stage.CLOSED): _CLOSED,
    (_OUT, Stage.OPENING_ASKED): N_("the opening of line {line} awaits the neighbour's oZmk"),
    (_IN, Stage.REQUESTED): N_("the neighbour asks for line {line}"),
    (_IN, Stage.PERMITTED): N_("the neighbour has been given permission for line {line}"),
    (_IN, Stage.SET): N_("line {line} is set for arrival"),
    (_IN, Stage.SIGNALLED): N_("the neighbour has cleared its exit signal onto line {line}"),
    (_IN, Stage.DEPARTED): _SENT,
    (_IN, Stage.USED): _SENT,
    (_IN, Stage.RETURNING): N_("the neighbour gives line {line} back, and awaits oWbl"),
    (_IN, Stage.RELEASING): _RELEASE,
    (_IN, Stage.REVERSAL_ASKED): N_("the neighbour asks for an emergency change of line {line}"),
    (_IN, Stage.REVERSING): _REVERSAL,
    (_IN, Stage.CLOSURE_ASKED): N_("the neighbour asks to close line {line}"),
    (_IN, Stage.CLOSED): _CLOSED,
    (_IN, Stage.OPENING_ASKED): N_("the neighbour asks to open line {line}"),
}

COMMAND_WORDS = {
    BlockCode.WBL: N_("Ask for the line"),
    BlockCode.OWBL: N_("Withdraw the request"),
    BlockCode.PZK: N_("Give the line to the neighbour"),
    BlockCode.OPZK: N_("Withdraw the permission"),
    BlockCode.ZWBL: N_("Release the direction"),
    BlockCode.PO: N_("Block the line behind the train"),
    BlockCode.KO: N_("Confirm the train's arrival"),
    BlockCode.STOP: N_("Close the exit onto the line"),
    BlockCode.OSTOP: N_("Reopen the exit"),
    BlockCode.ZMK: N_("Ask or agree to close the line"),
    BlockCode.OZMK: N_("Ask or agree to open the line"),
    BlockCode.AZK: N_("Change the direction in an emergency"),
    BlockCode.ZWOP: N_("Return the permission received"),
    BlockCode.DPO: N_("Declare that a train has left on Sz or a written order"),
    BlockCode.DKO: N_("Prepare for an arrival on Sz or a written order"),
    BlockCode.DSKP: N_("Declare that the train has arrived with its tail"),
}
