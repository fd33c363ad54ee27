"""Who can be called, and what they are called."""

from nastawnia.interlocking.box import RefusalError
from nastawnia.language import N_, Message, fold, suggestion
from nastawnia.simulation.world import Train
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party
from nastawnia.training.rulebook.terms import Role

STAFF = (Role.SIGNALMAN, Role.TECHNICIAN, Role.MAINTENANCE, Role.CONTROLLER, Role.ALL)

_TITLES = {
    Role.KEEPERS: N_("Keepers towards {name}"),
    Role.DRIVER: N_("Driver of {name}"),
    Role.ALL: N_("All trains"),
    Role.SIGNALMAN: N_("Signalman"),
    Role.TECHNICIAN: N_("Technician"),
    Role.MAINTENANCE: N_("Track maintenance"),
    Role.CONTROLLER: N_("Controller"),
}


def at_line(duty: Duty, line: str, role: Role = Role.NEIGHBOUR) -> Party:
    """The two tracks of a double line share one telephone."""
    return Party(role, duty.geography.tracks[line][0])


def is_own(duty: Duty, place: str) -> bool:
    """In a class, a seat deals only with its own posts."""
    return not duty.acting or duty.seat_at(place) == duty.acting


def is_near(duty: Duty, train: Train) -> bool:
    """At one of those posts, or on a line that leads to one."""
    sections = dict.fromkeys(step.section for step in train.steps)
    lines = (line for section in sections for line in duty.layout.lines_near.get(section, ()))
    return any(is_own(duty, each) for each in (*sections, *lines))


def everyone(duty: Duty) -> list[Party]:
    lines = [each for each in duty.lines if duty.has_telephone(each) and is_own(duty, each)]
    neighbours = dict.fromkeys(at_line(duty, line) for line in lines)
    keepers = dict.fromkeys(
        at_line(duty, line, Role.KEEPERS) for line in lines if duty.geography.keepers(line)
    )
    trains = (each for each in duty.world.trains.values() if not each.runaway and is_near(duty, each))
    return [
        *neighbours,
        *keepers,
        *map(Party, STAFF),
        *(Party(Role.DRIVER, duty.world.number(each)) for each in trains),
    ]


def title(duty: Duty, party: Party) -> Message:
    name = (
        duty.geography.lines[party.name].neighbour
        if party.role in (Role.NEIGHBOUR, Role.KEEPERS)
        else party.name
    )
    return Message(_TITLES.get(party.role, N_("{name}")), name=name)


def find(duty: Duty, address: str) -> tuple[Party, str]:
    """The party, and the line if one was named. Raises RefusalError."""
    prefix, _, rest = address.partition(":")
    role, name = (Role(fold(prefix)), rest) if fold(prefix) in tuple(Role) else (None, address)
    if role in STAFF and role and not name:
        return Party(role), ""
    lines = {
        key: each
        for key, each in duty.geography.lines.items()
        if duty.has_telephone(key) and is_own(duty, key)
    }
    by_name = (each.name for each in lines.values() if fold(each.neighbour).replace(" ", "-") == fold(name))
    line = found if (found := duty.layout.find(name)) in lines else next(by_name, None)
    if line and role in (None, Role.NEIGHBOUR):
        return at_line(duty, line), line
    if line and role is Role.KEEPERS and duty.geography.keepers(line):
        return at_line(duty, line, role), line
    if (
        role in (None, Role.DRIVER)
        and (train := duty.world.numbered(name))
        and not train.runaway
        and is_near(duty, train)
    ):
        return Party(Role.DRIVER, name), ""
    known = [each.address.removeprefix("neighbour:").removeprefix("driver:") for each in everyone(duty)]
    raise RefusalError(
        Message(
            "{name} cannot be called; these can: {known}{hint}",
            name=address,
            known=tuple(known),
            hint=suggestion(address, known),
        )
    )
