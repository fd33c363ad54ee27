"""All that has been said, written, agreed and marked in a shift, as plain data.

It is stored by field name, like the world: a new field needs a default.
"""

from enum import Enum, auto

from attrs import define, field, frozen

from nastawnia.interlocking.layout.elements import Direction
from nastawnia.language import Message
from nastawnia.training.rulebook.terms import Act, Role, Rule, Suffix


class Side(Enum):
    US = auto()
    THEM = auto()


@frozen
class Party:
    role: Role
    name: str = ""
    """A neighbour's or the keepers' line, or a driver's train."""

    @property
    def address(self) -> str:
        return f"{self.role}:{self.name}" if self.name else str(self.role)


@frozen
class Finding:
    time: int
    rule: Rule
    place: str = ""
    train: str = ""
    detail: Message | None = None
    since: int | None = None
    """For something left undone: when it first could have been done."""
    seat: str = ""


@frozen
class Utterance:
    serial: int
    time: int
    party: Party
    ours: bool
    text: str
    formula: str = ""
    radio: bool = False
    is_read_back: bool = False
    objection: Finding | None = None
    """Why they did not accept what was said before."""
    seat: str = ""
    """In a class: whose telephone it is."""


@frozen
class Job:
    """What somebody will say or finish, and when."""

    due: int
    party: Party
    act: Act
    values: dict[str, str] = field(factory=dict)
    line: str = ""
    seat: str = ""


@frozen
class Owed:
    """Something that must be done, or else its rule is broken."""

    rule: Rule
    place: str
    train: str
    since: int
    due: int
    word: str = ""
    """What an entry must mention."""
    count: int = 0
    """The reading of the counter that it must give."""
    times: dict[str, tuple[int, int]] = field(factory=dict)
    """The columns of the register, with the span that each entry must lie in."""
    seat: str = ""
    """In a class: who owes it, if it has no place to tell that."""


@define
class Movement:
    """One train on one line: what has been said of it, and what it has really done."""

    train: str
    direction: Direction
    key: str = ""
    """The number that it began its run with."""
    track: str = ""
    words: str = ""
    suffixes: frozenset[Suffix] = frozenset()
    by_word: bool = False
    asked: int | None = None
    refused: int | None = None
    permitted: int | None = None
    recalled: int | None = None
    left: int | None = None
    reached_line: bool = False
    announced: int | None = None
    arrived: int | None = None
    returned: bool = False
    confirmed: int | None = None
    keepers_told: int | None = None
    chased: int = 0
    """When the neighbour last asked after it."""
    enquired: bool = False
    confirmable: bool = False
    proves_block: bool = False
    row: int | None = None


@frozen
class Hold:
    """One end asks the other to send no train, or not this one."""

    by: Side
    train: str = ""
    until: str = ""


@define
class Shunting:
    by: Side
    asked: int
    minutes: int
    granted: int | None = None
    train: str = ""
    has_gone_out: bool = False
    is_back: bool = False
    is_late: bool = False


@frozen
class Closing:
    """A closure that begins at a time, or behind a train."""

    by: Side
    time: int
    after: str = ""


@define
class Working:
    """How one track of a line is being worked."""

    movements: list[Movement] = field(factory=list)
    last: Movement | None = None
    announcing: Side | None = None
    by_radio: bool = False
    proving: list[Direction] = field(factory=list)
    """The trains that must yet run on the mended block."""
    closed: Side | None = None
    reported_fit: int | None = None
    two_way: Side | None = None
    single_line: bool = False
    two_way_asked: int | None = None
    no_electric: bool = False
    holds: list[Hold] = field(factory=list)
    shunting: Shunting | None = None
    closing: Closing | None = None
    was_recalled: bool = False
    was_signalled: bool = False
    """By its block, when the staff last looked: a command is judged only after it has acted."""
    exit_cancelled: bool = False
    """After its signal had cleared (R1-32.c)."""
    unguarded: bool = False
    """That has been marked."""
    busy: bool = False
    """The neighbour has no room for a train."""
    phone_dead: bool = False
    identified: bool = False
    void_signals: list[str] = field(factory=list)
    spoke: int = 0
    asks_after: int = 0

    @property
    def is_restricted(self) -> bool:
        return bool(self.announcing or self.closed or self.two_way or self.holds or self.no_electric)


class Danger(Enum):
    OBSTRUCTION = auto()
    WIRE_DOWN = auto()
    WORKS = auto()


@define
class Hazard:
    danger: Danger
    place: str
    """A line or a section."""
    since: int
    speed: int | None = None
    """The limit that its repair will leave."""
    lasts: int = 0
    attended: bool = False
    isolated: bool = False
    trains: list[str] = field(factory=list)
    """Those that have had to be stopped."""


@define
class Restriction:
    place: str
    speed: int
    since: int
    rule: Rule = Rule.TRAIN_UNWARNED
    told: list[str] = field(factory=list)
    """The lines whose neighbours know, and warn the trains that they send."""


@define
class Trouble:
    """A fault that the dispatcher can know of."""

    since: int
    trailed: bool = False
    reported: bool = False


@define
class Authority:
    """Sz or an order, until its train has passed the points."""

    signal: str
    points: list[str]
    train: str = ""
    by_order: bool = False
    passed: bool = False
    sections: list[str] = field(factory=list)
    """Those of its way that the train has yet to reach."""


@frozen
class Lit:
    since: int
    is_substitute: bool


@define
class Order:
    form: str
    number: int
    time: int
    train: str
    key: str
    values: dict[str, str]
    by: str
    waiting: bool = False
    """For the word to start."""
    cancelled: bool = False


@define
class Writing:
    text: str
    time: int
    by: str
    struck_by: str | None = None


@define
class Row:
    cells: dict[str, list[Writing]] = field(factory=dict)


@define
class Sitting:
    """How far an exercise has got."""

    source: str
    name: str
    began: int
    seed: int | None = None
    trainee: str = ""
    coming: list[str] = field(factory=list)
    """The trains that chance may delay."""
    mishaps: list[Message] = field(factory=list)
    triggered: dict[int, int] = field(factory=dict)
    """When each event's conditions first held."""
    steps_done: dict[int, int] = field(factory=dict)
    goals: dict[int, int] = field(factory=dict)
    lesson_step: int = 0
    continued: str = ""
    """`resumed` or `retried`, if it has not been worked at one go."""
    ended: int | None = None


@define
class Office:
    rulebook: str = ""
    """The text of a user's own."""
    calls_by_hand: bool = False
    books_by_hand: bool = False
    must_sign: bool = False
    on_duty: str = ""
    repair_time: int = 600_000
    began: int = 0
    wake_at: int | None = None
    log: list[Utterance] = field(factory=list)
    spoken: int = 0
    unrepeated: list[Utterance] = field(factory=list)
    jobs: list[Job] = field(factory=list)
    lines: dict[str, Working] = field(factory=dict)
    diverted: dict[str, str] = field(factory=dict)
    """The neighbours' trains that come by the other track, with their own."""
    left_runners: list[str] = field(factory=list)
    keepers_told: dict[str, int] = field(factory=dict)
    """By line and train."""
    silent: list[str] = field(factory=list)
    """Keepers and drivers who do not answer."""
    no_tail: list[str] = field(factory=list)
    alarm: bool = False
    held_calls: dict[str, int] = field(factory=dict)
    told_of_sz: dict[str, int] = field(factory=dict)
    checked: dict[str, int] = field(factory=dict)
    """What has been seen to be clear, and when."""
    hazards: list[Hazard] = field(factory=list)
    restrictions: list[Restriction] = field(factory=list)
    troubles: dict[str, Trouble] = field(factory=dict)
    authorities: list[Authority] = field(factory=list)
    lit: dict[str, Lit] = field(factory=dict)
    """The signals that have been judged since they cleared."""
    incidents: int = 0
    orders: list[Order] = field(factory=list)
    pages: dict[str, list[Row]] = field(factory=dict)
    """The newest rows of each."""
    plates: dict[str, list[str]] = field(factory=dict)
    notes: dict[str, str] = field(factory=dict)
    owed: list[Owed] = field(factory=list)
    findings: list[Finding] = field(factory=list)
    sitting: Sitting | None = None
    facts: dict[str, None] | None = None
    """What has happened, if an exercise or a script is going to ask."""
    resting: dict[str, int] = field(factory=dict)
    """The lines that need no look until something stirs on them, or until a time other than 0."""
    filed: dict[str, list[str]] = field(factory=dict)
    """The earlier rows of each page, in packed sheaves."""
