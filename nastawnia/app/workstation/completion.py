"""What can follow the words typed so far, and what they select on the picture."""

from nastawnia.app.workstation.route_choice import RouteChoice
from nastawnia.interlocking.commands.parser import find_via
from nastawnia.interlocking.commands.table import ROUTE_CODES, commands_for
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.routes.table import Via
from nastawnia.interlocking.station import Station
from nastawnia.language import fold
from nastawnia.symbology.screen import Selection


def completions(station: Station, text: str) -> list[str]:
    """The words that complete the last, unfinished one."""
    *done, begun = (text + "-").split()
    prefix = fold(begun[:-1])
    return [word for word in dict.fromkeys(_next_words(station, done)) if fold(word).startswith(prefix)]


def typed_selection(station: Station, text: str) -> Selection:
    """Ie-104 §11.11: the addresses that have been entered are marked."""
    addresses = _addresses(station, text.split())
    names = tuple(name for name, _ in addresses)
    if not names or not station.routes.starting_at(names[0]):
        return Selection(names[:1])
    choice = RouteChoice(station.routes, names[0], tuple(addresses[1:-1]))
    if len(names) > 1 and choice.commands_to(names[-1]):
        return Selection(names, (), choice.selection(names[-1]).path)
    if len(addresses) < len(text.split()):
        return Selection(names)
    return RouteChoice(station.routes, names[0], tuple(addresses[1:])).selection()


def _addresses(station: Station, words: list[str]) -> list[Via]:
    addresses: list[Via] = []
    for word in words:
        if (address := find_via(station.layout, word, addresses[0][0] if addresses else None)) is None:
            break
        addresses.append(address)
    return addresses


def _next_words(station: Station, done: list[str]) -> list[str]:
    layout = station.layout
    if not done:
        names = [name for name in layout.names() if commands_for(layout, name)]
        return [*names, *(command.code for command in commands_for(layout, STATION))]
    addresses = _addresses(station, done)
    if len(addresses) < len(done):
        commands = commands_for(layout, addresses[0][0]) if len(done) == 2 and addresses else ()
        parameter = next((each.parameter for each in commands if fold(each.code) == fold(done[1])), None)
        return parameter.choices(layout, addresses[0][0]) if parameter and parameter.choices else []
    start, *rest = addresses
    words = [route.end for route in station.routes.starting_at(start[0], rest)]
    if not rest:
        return [*words, *(command.code for command in commands_for(layout, start[0]))]
    routes = RouteChoice(station.routes, start[0], tuple(rest[:-1])).commands_to(rest[-1][0])
    return [ROUTE_CODES[command.kind] for command in routes] or words
