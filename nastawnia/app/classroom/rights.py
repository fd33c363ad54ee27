"""What a seat may do besides giving commands. Nothing that it sends is taken on trust."""

from pathlib import Path
from typing import Any

from nastawnia.app.desk import SeatRole
from nastawnia.interlocking.blocks.moves import MOVES
from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.layout.elements import Line
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.timetable import NUMBER_LENGTH, Service
from nastawnia.language import N_, Message, fold
from nastawnia.simulation import inputs
from nastawnia.simulation.codec import UNREADABLE, converter
from nastawnia.simulation.faults import LINK, faults_of
from nastawnia.simulation.ground import actions_of
from nastawnia.simulation.instructions import Instruction
from nastawnia.stations.fields import Findings
from nastawnia.stations.problems import BadFileError
from nastawnia.training.directives import LONGEST_WAIT, Directives, Grammar, words_of
from nastawnia.training.duty import Duty
from nastawnia.training.paper.orders import LINE_FIELDS, SIGNAL_FIELDS
from nastawnia.training.telephone import parties

DISPATCHERS = (
    inputs.Say
    | inputs.ReadBack
    | inputs.Issue
    | inputs.Write
    | inputs.Strike
    | inputs.Plate
    | inputs.Note
    | inputs.Ground
    | inputs.Radio
    | inputs.HandIn
)
INSTRUCTORS = (
    inputs.Fail
    | inputs.Repair
    | inputs.Vehicle
    | inputs.FarEnd
    | inputs.PlayNeighbour
    | inputs.NeighboursAnswer
    | inputs.AddTrain
    | inputs.Delay
    | inputs.Prompt
    | inputs.Happen
    | inputs.SetLevel
)
"""No seat may send any other input: `Executed` would skip the two phases."""

_LONGEST_TRAIN, _FASTEST_TRAIN = 2000, 350


def from_text(duty: Duty, text: str) -> inputs.Input:
    """A script's directive. Raises RefusalError."""
    findings = Findings(Path())
    grammar = Grammar(
        Directives(duty.layout, duty.office.rulebook).forms, N_("there is no directive {name}{hint}")
    )
    try:
        with findings.stage():
            return grammar.read(words_of(1, text) or words_of(1, "!"))
    except BadFileError as error:
        raise RefusalError(*(each.cause for each in error.problems)) from None


def from_data(data: list[Any]) -> inputs.Input:
    """Raises RefusalError."""
    try:
        work: inputs.Input = converter().structure(data, inputs.Input)  # type: ignore[arg-type]
    except UNREADABLE:
        raise RefusalError(Message("the host does not understand that")) from None
    return work


def check(duty: Duty, role: SeatRole, seat: str, work: inputs.Input) -> None:
    """Raises RefusalError."""
    if not isinstance(work, DISPATCHERS | INSTRUCTORS) or not _fits(duty, work):
        raise RefusalError(Message("the host does not understand that"))
    if role is SeatRole.INSTRUCTOR:
        return
    if isinstance(work, INSTRUCTORS):
        raise RefusalError(Message("only the instructor may do that"))
    if not duty.state.seats:
        return
    if all(each.holder != seat for each in duty.state.seats.values()):
        raise RefusalError(Message("you control no post: ask for one with ZPO"))
    with duty.at_seat(seat):
        _check_own(duty, work)


def _check_own(duty: Duty, work: inputs.Input) -> None:
    names: list[str | None] = []
    if isinstance(work, inputs.Ground | inputs.Plate | inputs.Note):
        names = [work.name]
    elif isinstance(work, inputs.Issue):
        # A warning may be for any place, but only its own dispatcher lets a train past a signal.
        allowing = (*SIGNAL_FIELDS, *LINE_FIELDS)
        names = [duty.layout.find(text.strip()) for key, text in work.values if fold(key) in allowing]
    for name in (each for each in names if each is not None and not parties.is_own(duty, each)):
        raise RefusalError(Message("{name} belongs to a post that you do not control", name=name))
    match work:
        case inputs.Radio(number) | inputs.Issue(train=number):
            if (train := duty.world.numbered(number)) and not parties.is_near(duty, train):
                raise RefusalError(Message("train {number} is not here", number=number))


def _fits(duty: Duty, work: inputs.Input) -> bool:
    """The shift takes these names for granted. The office's work checks its own."""
    layout, world = duty.layout, duty.world
    match work:
        case inputs.Ground(name, action):
            return action in actions_of(layout, name)
        case inputs.Radio(_, instruction, new):
            needs_number = instruction in (Instruction.NUMBER, Instruction.DIVIDE)
            return _is_number(new) if needs_number else not new
        case inputs.Fail(name) | inputs.Repair(name):
            is_known = name == LINK or any(
                name in each for each in (layout.elements, layout.sections, layout.posts)
            )
            faults = faults_of(layout, name) if is_known else ()
            return work.fault in faults if isinstance(work, inputs.Fail) else bool(faults)
        case inputs.Vehicle(section):
            return section in layout.sections
        case inputs.FarEnd(line, code):
            return line in world.neighbours and code in MOVES.get(layout.get(line, Line).block, ())
        case inputs.PlayNeighbour(line):
            return line in world.neighbours
        case inputs.Delay(_, duration):
            return 0 <= duration <= LONGEST_WAIT * 1000
        case inputs.AddTrain(service, stands):
            return not stands and _can_run(duty, service)
    return True


def _is_number(text: str) -> bool:
    return text.isalnum() and len(text) <= NUMBER_LENGTH


def _can_run(duty: Duty, service: Service) -> bool:
    plain = Service(
        service.number, service.origin, service.destination, length=service.length, speed=service.speed
    )
    return (
        service == plain
        and _is_number(service.number)
        and not duty.shift.is_running(service.number)
        and service.origin in duty.world.neighbours
        and first_signal(duty.layout, service.origin) is not None
        and service.destination in (None, *duty.world.neighbours)
        and 5 <= service.length <= _LONGEST_TRAIN
        and 5 <= service.speed <= _FASTEST_TRAIN
    )
