"""The specimens of line blocks (Ie-104 §8.16-19, §8.21, §8.26.7)."""

from attrs import evolve

from nastawnia.app.catalogue import layouts
from nastawnia.app.catalogue.specimen import NO_DATA, Condition, Specimen, condition
from nastawnia.app.catalogue.track_specimens import FAULTY, OCCUPIED, RESET
from nastawnia.interlocking.layout.elements import BlockType, Direction
from nastawnia.interlocking.statuses import BlockStage, Proof
from nastawnia.language import N_, Message
from nastawnia.symbology.block_priorities import ROWS
from nastawnia.symbology.paints import COLUMN

_WAYS = {Direction.OUT: N_("DEPARTURE: {state}"), Direction.IN: N_("ARRIVAL: {state}")}


def _stage(stage: BlockStage, direction: Direction) -> Condition:
    words = Message(_WAYS[direction], state=Message(ROWS[stage][-1]))
    return Condition(words, {"stage": stage, "direction": direction})


def _both_ways(*stages: BlockStage) -> list[Condition]:
    return [_stage(stage, direction) for stage in stages for direction in _WAYS]


_SET_OUT, _SET_IN = _both_ways(BlockStage.SET)
_USED_OUT, _USED_IN = _both_ways(BlockStage.USED)
_REQUESTED, _RELEASING = _both_ways(BlockStage.REQUESTED), _both_ways(BlockStage.RELEASING)
_FAILED = condition(N_("block failed"), faulty=True)
_FREE = condition(N_("the line is free"), free=True).given(_SET_OUT)
_EXIT_CLOSED = condition(N_("exit closed with Stop"), stopped=True).given(_SET_OUT)
_STOP_LAMP = (
    condition(N_("line stopped from here"), stopped=True).given(_SET_OUT),
    condition(N_("line stopped by the neighbour"), stopped_there=True).given(_SET_OUT),
)
_ARRIVAL = (
    condition(N_("arrival prepared with dKo"), arrival=Proof.EMERGENCY).given(_USED_IN),
    condition(N_("the arrival is proved"), arrival=Proof.PROVED).given(_USED_IN),
    condition(N_("tail confirmed with dSKP"), tail=Proof.EMERGENCY).given(_USED_IN),
    condition(N_("the tail has been seen"), tail=Proof.PROVED).given(_USED_IN),
)


def _block(title: str, clause: str, kind: BlockType, *conditions: Condition) -> Specimen:
    conditions = (NO_DATA, _FAILED, *conditions)
    return Specimen(
        title, (clause, "§9.16"), layouts.line(kind), "1", conditions, Message("neutral"), width=14
    )


BLOCKS = (
    _block(
        N_("Automatic block Eac, Eac95"),
        "§8.16",
        BlockType.EAC,
        *_REQUESTED,
        _SET_OUT,
        _SET_IN,
        _FREE,
        _EXIT_CLOSED,
        *_RELEASING,
        *_both_ways(BlockStage.REVERSING),
    ),
    _block(
        N_("Automatic block Ea"),
        "§8.16",
        BlockType.EA,
        *_REQUESTED,
        condition(N_("permission is given"), stage=BlockStage.PERMITTED, direction=Direction.IN),
        _SET_OUT,
        _SET_IN,
        _FREE,
        _EXIT_CLOSED,
        *_RELEASING,
    ),
    _block(
        N_("Electronic block"),
        "§8.17",
        BlockType.ELECTRONIC,
        *_REQUESTED,
        _SET_OUT,
        _SET_IN,
        _FREE,
        *_STOP_LAMP,
        *_RELEASING,
        *_both_ways(BlockStage.REVERSAL_ASKED, BlockStage.REVERSING),
        *_both_ways(BlockStage.CLOSURE_ASKED, BlockStage.CLOSED, BlockStage.OPENING_ASKED),
    ),
    Specimen(
        N_("Block section"),
        ("§8.16.2e", "§9.16.2b"),
        layouts.line(BlockType.EAC, x=-14),
        layouts.SECTION,
        (
            NO_DATA,
            FAULTY,
            RESET,
            OCCUPIED,
            condition(N_("clear, with its block signals dark"), unguarded=True),
        ),
    ),
    _block(
        N_("Semi-automatic block Eap"),
        "§8.18",
        BlockType.EAP,
        *_REQUESTED,
        _SET_OUT,
        _SET_IN,
        *_both_ways(BlockStage.SIGNALLED),
        _USED_OUT,
        _USED_IN,
        *_RELEASING,
        _stage(BlockStage.RETURNING, Direction.IN),
        *_ARRIVAL,
    ),
    _block(
        N_("Eap with block posts (APO)"),
        "§8.18",
        BlockType.APO,
        *_REQUESTED,
        _SET_OUT,
        _SET_IN,
        _USED_OUT,
        _USED_IN,
        *_RELEASING,
        *_STOP_LAMP,
    ),
    evolve(
        _block(
            N_("Semi-automatic block C"),
            "§8.19",
            BlockType.C,
            _SET_OUT,
            _stage(BlockStage.SIGNALLED, Direction.OUT),
            _USED_OUT,
            _USED_IN,
            *_ARRIVAL,
        ),
        normal=_SET_IN.words,
        base=_SET_IN.facts,
    ),
)

WRONG_WAY = Specimen(
    N_("Wrong direction (NO, NP)"),
    ("§8.21", "§9.18"),
    layouts.line(BlockType.EAP),
    "1",
    (
        condition(N_("departure against the normal direction"), wrong_way=frozenset({Direction.OUT})),
        condition(N_("arrival against the normal direction"), wrong_way=frozenset({Direction.IN})),
    ),
    on_overview=False,
    width=14,
    pieces=("no", "np"),
)

TRAIN_COLUMN = Specimen(
    N_("Column of train numbers"),
    ("§8.26.7", "§9.23"),
    layouts.line(BlockType.EAC, x=-3, column=True),
    "1",
    (
        condition(N_("a train is on the line"), trains=("44101",)),
        condition(N_("three trains are on the line"), trains=("44101", "5301", "66401")),
        condition(N_("five trains are on the line"), trains=("44101", "1", "2", "3", "66401")),
    ),
    base=_SET_IN.facts,
    centre=-0.5 - 1.6j,
    width=17,
    pieces=COLUMN[:1],
)
