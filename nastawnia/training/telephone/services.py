"""The signalman, the technician, track maintenance and the controller."""

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.layout.elements import Movable, Signal
from nastawnia.interlocking.routes.model import Route, RouteKind
from nastawnia.language import Message, fold
from nastawnia.simulation import formation, inputs
from nastawnia.simulation.performing import perform
from nastawnia.simulation.world import Work
from nastawnia.training import hazards, movements, working
from nastawnia.training.duty import ANSWERS_IN, Duty, malformed
from nastawnia.training.marking import troubles
from nastawnia.training.office import Danger, Job
from nastawnia.training.paper import clerk
from nastawnia.training.rulebook.terms import Act, Rule
from nastawnia.training.telephone.calls import Call, check_subject, element_in, names_in
from nastawnia.training.telephone.parties import is_own
from nastawnia.training.words import MINUTE, SECOND, is_named

WALKS_OUT = MINUTE
ISOLATES = 2 * MINUTE
CLEARS_A_WRECK = 30 * MINUTE

_THROWS = 10 * SECOND


def _acknowledge(duty: Duty, call: Call) -> None:
    duty.later(ANSWERS_IN, call.party, Act.UNDERSTOOD)


def check(duty: Duty, call: Call) -> None:
    inside = (name for name in duty.layout.sections if name not in duty.geography.line_of)
    # With no neighbour to ask, he walks the whole line.
    mute = (line for line in duty.lines if duty.is_mute(line) and is_own(duty, line))
    along = {name for line in mute for name in duty.geography.sections(line)}
    on_line = next((each for each in names_in(duty, call.values.get("element", "")) if each in along), None)
    name = element_in(duty, call, (*inside, *duty.state.points), otherwise=on_line)
    _acknowledge(duty, call)
    duty.later(WALKS_OUT, call.party, Act.CHECK, element=name)


def finish_check(duty: Duty, job: Job) -> None:
    name, world = job.values["element"], duty.world
    is_point = name in duty.state.points
    section = duty.layout.sections_at(name)[0] if is_point else name
    if world.detectors[section].has_vehicle:
        duty.later(0, job.party, Act.IS_OCCUPIED, element=section)
        return
    duty.office.checked |= dict.fromkeys((name, section), duty.now)
    if is_point:
        duty.later(0, job.party, Act.POINT_CHECKED, element=name, name=world.lie(name) or "pośrednie")
    else:
        duty.later(0, job.party, Act.IS_CLEAR, element=name)


def board(duty: Duty, call: Call) -> None:
    signal = element_in(duty, call, (each.name for each in duty.layout.all(Signal)))
    _acknowledge(duty, call)
    duty.later(WALKS_OUT, call.party, call.formula.acts[0], element=signal, text=call.text)


def finish_board(duty: Duty, job: Job) -> None:
    signal, boards = job.values["element"], duty.world.boards
    (boards.add if job.act is Act.PUT_BOARD else boards.discard)(signal)
    duty.world.alert_drivers(signal)
    duty.later(0, job.party, Act.DONE, text=job.values["text"])


def _route(duty: Duty, call: Call) -> Route:
    """An entry from a neighbour onto a track, or an exit from a track to a neighbour."""
    layout, values, enters = duty.layout, call.values, "from" in call.values
    if duty.run(call.trains[0]) is None:
        raise malformed(Message("the timetable has no train {number}", number=call.trains[0]))
    lines = [
        name
        for name, each in duty.geography.lines.items()
        if is_named(values["from" if enters else "to"], each.neighbour) and is_own(duty, name)
    ]
    lines.sort(key=lambda name: (duty.geography.normal(name) or "") != ("in" if enters else "out"))
    sections = {each.section for each in layout.tracks if fold(each.number or "") == fold(values["track"])}
    for line in lines:
        for route in (each for each in duty.shift.station.routes if each.kind is RouteKind.TRAIN):
            is_entry = route.start == layout.approaches[line].entry_signal and not sections.isdisjoint(
                route.sections
            )
            if is_entry if enters else route.line == line and route.section_before in sections:
                return route
    raise malformed(Message("no route joins that line and that track"))


def route_notice(duty: Duty, call: Call) -> None:
    _route(duty, call)


def prepare(duty: Duty, call: Call) -> None:
    """R1-43.7. He throws the points that are his; the rest are the dispatcher's own."""
    route = _route(duty, call)
    causes: list[Message] = []
    for name, position in (*route.points.items(), *route.flank.items()):
        if position and name in duty.layout.worked_by and duty.state.points[name].ordered is not position:
            causes += perform(duty.shift, inputs.Ground(name, position)).causes
    if causes:
        raise RefusalError(*causes)
    duty.later(_THROWS, call.party, Act.PREPARED, **call.values)


def report_fault(duty: Duty, call: Call) -> None:
    """A section or a line goes by any name that leads to it."""
    layout, office = duty.layout, duty.office
    faulty = [name for name, each in duty.world.faults.items() if each] + list(office.troubles)
    aliases = {each.name: name for name in faulty for each in layout.inside(name, Movable)}
    aliases |= {duty.geography.line_of[name]: name for name in faulty if name in duty.geography.line_of}
    aliases |= {name: name for name in faulty}
    try:
        named = element_in(duty, call, aliases)
    except RefusalError:
        # The power has no name on the picture.
        posts = [name for name in office.troubles if name in layout.posts]
        named = element_in(duty, call, (*layout.names(), *layout.posts), otherwise=next(iter(posts), None))
    _acknowledge(duty, call)
    along = (each for each in faulty if duty.geography.line_of.get(each) == named)
    for each in dict.fromkeys((aliases.get(named, named), *along)):
        _send_technician(duty, call, each)


def _send_technician(duty: Duty, call: Call, name: str) -> None:
    trouble = troubles.notice(duty, name) if duty.world.faults.get(name) else duty.office.troubles.get(name)
    duty.settle(Rule.TECHNICIAN_UNCALLED, name)
    if trouble is None or not trouble.reported:
        clerk.add_to_fault(duty, name, "notified")
        duty.later(duty.office.repair_time, call.party, Act.REPORT_FAULT, element=name)
    if trouble is not None:
        trouble.reported = True


def finish_repair(duty: Duty, job: Job) -> None:
    name = job.values["element"]
    perform(duty.shift, inputs.Repair(name))
    clerk.add_to_fault(duty, name, "repaired")
    duty.later(0, job.party, Act.REPAIRED, element=clerk.shown(duty, name))
    duty.remember("repaired", name or "station")


def call_out(duty: Duty, call: Call) -> None:
    place = element_in(
        duty, call, (*(each.place for each in duty.office.hazards), *duty.lines, *duty.layout.sections)
    )
    _acknowledge(duty, call)
    for hazard in working.hazards_at(duty, place):
        duty.settle(Rule.MAINTENANCE_UNCALLED, hazard.place)
        if hazard.danger is Danger.OBSTRUCTION:
            hazards.attend(duty, hazard)


def notice(duty: Duty, call: Call) -> None:
    untold = [each.place for each in duty.office.owed if each.rule is Rule.CONTROLLER_UNTOLD]
    for place in (each for each in untold if is_own(duty, each)):
        check_subject(duty, call)
        duty.settle(Rule.CONTROLLER_UNTOLD, place)
    _acknowledge(duty, call)


def isolate(duty: Duty, call: Call) -> None:
    fallen = [each.place for each in duty.office.hazards if each.danger is Danger.WIRE_DOWN]
    place = element_in(duty, call, fallen, otherwise=fallen[0] if len(fallen) == 1 else None)
    notice(duty, call)
    duty.settle(Rule.NOT_ISOLATED, place)
    duty.later(ISOLATES, call.party, Act.ISOLATED, element=place)


def rescue(duty: Duty, call: Call) -> None:
    train = duty.world.numbered(call.trains[0])
    if train is None or not (train.broken or train.wrecked):
        raise malformed(Message("train {number} needs no help", number=call.trains[0]))
    notice(duty, call)
    for line in (each for each in duty.lines if movements.is_on(duty, each, train)):
        movements.raise_concern(duty, line, call.trains[0])
    duty.later(
        CLEARS_A_WRECK if train.wrecked else duty.office.repair_time,
        call.party,
        Act.RESCUE,
        train=call.trains[0],
    )


def finish_rescue(duty: Duty, job: Job) -> None:
    world, number = duty.world, job.values["train"]
    if (train := world.numbered(number)) is None:
        return
    if train.wrecked:
        run = world.run_of(train)
        formation.remove(world, train)
        run.joined, run.ended = number, duty.now
        duty.later(0, job.party, Act.DONE, text=f"skład {number} usunięty z toru")
        return
    train.broken = False
    duty.office.silent = [each for each in duty.office.silent if each != number]
    world.start_timer(Work.TRAIN, train.service.number)
    duty.later(0, job.party, Act.READY, train=number)
