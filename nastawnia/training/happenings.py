"""What an exercise or an instructor can make happen, besides the faults of the equipment."""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.timetable import Service
from nastawnia.language import N_, Message
from nastawnia.simulation import inputs, trains
from nastawnia.simulation.world import Run, Work
from nastawnia.training import hazards, working
from nastawnia.training.duty import Duty
from nastawnia.training.office import Danger, Hazard, Party
from nastawnia.training.paper.books import not_one_of
from nastawnia.training.rulebook.terms import Act, Role, Rule
from nastawnia.training.telephone import keepers
from nastawnia.training.telephone.parties import at_line
from nastawnia.training.words import MINUTE

RUNAWAY = "W"
"""Runaway wagons go by this and a serial number."""
RUNAWAY_KMH, RUNAWAY_METRES = 30, 40

_MAINTENANCE = Party(Role.MAINTENANCE)


class Subject(Enum):
    LINE = auto()  # to a simulated neighbour
    TELEPHONE = auto()  # any line
    PLACE = auto()  # a line or a section
    TRAIN = auto()
    CALLED = auto()  # a keeper or a train


class Happening(NamedTuple):
    words: str
    subject: Subject
    run: Callable[[Duty, str, int], None]
    value: str = ""
    """What its number means, if it takes one."""
    needs_value: bool = False


def subjects(duty: Duty, kind: Subject) -> list[str]:
    lines = list(duty.world.neighbours if kind is Subject.LINE else duty.lines)
    keepers = list(dict.fromkeys(name for line in lines for name in duty.geography.keepers(line)))
    numbers = [run.number for run in duty.world.runs.values() if not run.is_over]
    inside = [each for each in duty.layout.sections if each not in duty.geography.line_of]
    return {
        Subject.LINE: lines,
        Subject.TELEPHONE: lines,
        Subject.PLACE: lines + inside,
        Subject.TRAIN: numbers,
        Subject.CALLED: keepers + numbers,
    }[kind]


def _broken_rail(duty: Duty, place: str, speed: int) -> None:
    duty.later(0, Party(Role.SIGNALMAN), Act.OBSTRUCTION, element=place)
    hazards.begin(duty, Danger.OBSTRUCTION, place, speed=speed or None)


def _wire_down(duty: Duty, place: str, minutes: int) -> None:
    duty.later(0, Party(Role.SIGNALMAN), Act.WIRE_DOWN, element=place)
    hazards.begin(duty, Danger.WIRE_DOWN, place, lasts=minutes * MINUTE)


def _works(duty: Duty, place: str, minutes: int) -> None:
    if not working.is_closed(duty, place):
        duty.later(0, _MAINTENANCE, Act.ASK_CLOSURE, element=place)
    hazards.begin(duty, Danger.WORKS, place, lasts=minutes * MINUTE)


def _warning(duty: Duty, place: str, speed: int) -> None:
    duty.later(0, _MAINTENANCE, Act.WARNING, element=place, speed=str(speed), reason="stanu toru")
    hazards.restrict(duty, place, speed, "stan toru")


def _end_warning(duty: Duty, place: str, _value: int) -> None:
    duty.later(0, _MAINTENANCE, Act.END_WARNING, element=place)
    hazards.lift(duty, place)


def _runaway(duty: Duty, line: str, _value: int) -> None:
    """The line counts as closed until it has been checked (R1-75.a)."""
    world = duty.world
    number = next(name for index in range(1, 10_000) if (name := f"{RUNAWAY}{index}") not in world.runs)
    service = Service(number, line, length=RUNAWAY_METRES, speed=RUNAWAY_KMH)
    world.runs[number] = Run(service, duty.now, number, [])
    trains.start(world, number, runaway=True)
    duty.later(0, at_line(duty, line), Act.RUNAWAY, line, element=line)
    duty.office.hazards.append(Hazard(Danger.OBSTRUCTION, line, duty.now, lasts=duty.office.repair_time))
    duty.owe(Rule.NO_ALARM, MINUTE, line)
    keepers.owe_notice(duty, line)
    for rule in (Rule.CONTROLLER_UNTOLD, Rule.MAINTENANCE_UNCALLED):
        duty.owe(rule, "notify", line)


def _breakdown(duty: Duty, number: str, _value: int) -> None:
    if (train := duty.world.numbered(number)) is None:
        raise RefusalError(Message("train {number} is not here", number=number))
    train.broken = True
    duty.world.start_timer(Work.TRAIN, train.service.number)
    if number not in duty.office.silent:
        duty.later(
            2 * MINUTE,
            Party(Role.DRIVER, number),
            Act.BROKEN_DOWN,
            train=number,
            element=train.steps[-1].section,
        )


def _no_tail(duty: Duty, number: str, _value: int) -> None:
    duty.office.no_tail += (run.service.number for run in filter(None, [duty.run(number)]))


def _left_track(duty: Duty, number: str, _value: int) -> None:
    duty.office.left_runners += (run.service.number for run in filter(None, [duty.run(number)]))


def _silence(*, on: bool) -> Callable[[Duty, str, int], None]:
    def run(duty: Duty, name: str, _value: int) -> None:
        duty.office.silent = [each for each in duty.office.silent if each != name] + [name] * on

    return run


def _setting(name: str, *, on: bool) -> Callable[[Duty, str, int], None]:
    def run(duty: Duty, line: str, _value: int) -> None:
        for each in duty.geography.both_ends(line):
            setattr(duty.lines[each], name, on)
            duty.lines[each].identified = False

    return run


HAPPENINGS = {
    "broken-rail": Happening(
        N_("A broken rail is reported"), Subject.PLACE, _broken_rail, N_("km/h after the repair")
    ),
    "wire-down": Happening(N_("The overhead wire falls"), Subject.PLACE, _wire_down, N_("minutes to mend")),
    "works": Happening(N_("Maintenance asks for a closure"), Subject.PLACE, _works, N_("minutes of work")),
    "warning": Happening(
        N_("Maintenance imposes a speed limit"), Subject.PLACE, _warning, N_("km/h"), needs_value=True
    ),
    "end-warning": Happening(N_("Maintenance lifts its speed limit"), Subject.PLACE, _end_warning),
    "runaway": Happening(N_("Wagons run away from the neighbour"), Subject.LINE, _runaway),
    "breakdown": Happening(N_("A train breaks down"), Subject.TRAIN, _breakdown),
    "no-tail": Happening(N_("A train loses its tail signal"), Subject.TRAIN, _no_tail),
    "left-track": Happening(
        N_("The neighbour has to send a train by the left track"), Subject.TRAIN, _left_track
    ),
    "silent": Happening(N_("A keeper or a driver stops answering"), Subject.CALLED, _silence(on=True)),
    "answers": Happening(N_("A keeper or a driver answers again"), Subject.CALLED, _silence(on=False)),
    "phones-down": Happening(
        N_("The telephones of a line fail"), Subject.TELEPHONE, _setting("phone_dead", on=True)
    ),
    "phones-up": Happening(
        N_("The telephones of a line work again"), Subject.TELEPHONE, _setting("phone_dead", on=False)
    ),
    "busy": Happening(N_("The neighbour has no room for a train"), Subject.LINE, _setting("busy", on=True)),
    "ready": Happening(N_("The neighbour has room again"), Subject.LINE, _setting("busy", on=False)),
}


def happen(duty: Duty, work: inputs.Happen) -> None:
    """Raises RefusalError."""
    if (happening := HAPPENINGS.get(work.kind)) is None:
        raise not_one_of(work.kind, list(HAPPENINGS))
    known = subjects(duty, happening.subject)
    subject = work.subject if work.subject in known else duty.layout.find(work.subject) or work.subject
    if subject not in known:
        raise not_one_of(work.subject, known[:20])
    is_number = work.value.isascii() and work.value.isdigit() and 1 <= int(work.value[:4]) <= 300
    if (work.value or happening.needs_value) and not is_number:
        raise RefusalError(
            Message("{value} is not between {low} and {high}", value=work.value or "0", low=1, high=300)
        )
    happening.run(duty, subject, int(work.value or 0))
