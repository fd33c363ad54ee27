"""Carries out a command that has been read, if its post may be worked from here."""

from nastawnia.interlocking import control, power
from nastawnia.interlocking.box import Box, RefusalError
from nastawnia.interlocking.commands.kinds import Access
from nastawnia.interlocking.commands.parser import Command, RouteCommand
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.interlocking.routes.setting import set_route, set_run
from nastawnia.language import Message


def check_access(box: Box, command: Command) -> None:
    """Raises RefusalError. None of this is the traffic situation, so it bars even a first phase."""
    if isinstance(command, RouteCommand):
        access = Access.WORKER if command.kind is RouteKind.TRAIN else Access.CONTROLLER
        names = [route.start for route in command.routes]
    else:
        access, names = command.type.access, [command.address]
    for name in names:
        if name == STATION and box.layout.is_area:
            if box.seat is not None:
                raise RefusalError(
                    Message("name the post first: one of {posts}", posts=tuple(box.layout.posts))
                )
            continue
        if power.is_dead(box, name):
            raise RefusalError(power.supply_words(box, name))
        if access is not Access.ANYONE and not control.is_ours(box, name):
            raise RefusalError(control.words(box, name))
        if access is Access.WORKER and name in box.layout.worked_by:
            raise RefusalError(
                Message("{what} is worked by {box}", what=box.label(name), box=box.layout.worked_by[name])
            )


def carry_out(box: Box, command: Command) -> None:
    check_access(box, command)
    if not isinstance(command, RouteCommand):
        command.type.run(box, command.address, *([command.parameter] if command.type.parameter else []))
    elif len(command.routes) == 1:
        set_route(box, command.routes[0])
    else:
        set_run(box, command.routes)
