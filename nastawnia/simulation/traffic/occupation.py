"""When each train holds each station track."""

from collections.abc import Sequence
from typing import NamedTuple

from nastawnia.interlocking.layout.ways import stopping_sections
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.plan import Stay
from nastawnia.simulation.world import Run, World

PASSING = 30_000
"""Milliseconds for which a train that does not stop is taken to hold its track."""


class Holding(NamedTuple):
    run: Run
    numbers: tuple[str, str]
    """The train's, as it comes and as it goes."""
    post: str
    track: str
    begins: float
    ends: float
    """Infinite for a train that is stabled."""


def station_tracks(world: World, network: Network, post: str) -> list[str]:
    """The numbered ones in their order on the picture, with the sidings last."""
    main = stopping_sections(world.layout)
    own = (each for each in world.layout.tracks if network.place_of(each.section) == Place(post))
    ordered = sorted(own, key=lambda each: (each.section not in main, each.shape[0][::-1]))
    return list(dict.fromkeys(each.number for each in ordered if each.number))


def holdings(run: Run, stays: Sequence[Stay]) -> list[Holding]:
    found: list[Holding] = []
    for index, stay in enumerate(stays):
        if stay.track is None:
            continue
        if index and (stays[index - 1].place, stays[index - 1].track) == (stay.place, stay.track):
            # It has only drawn up to the signal.
            found[-1] = found[-1]._replace(
                numbers=(found[-1].numbers[0], stay.numbers[1]), ends=stay.departure
            )
            continue
        passes = stay.call is not None and not stay.call.stops
        begins = stay.arrival - PASSING * passes
        found.append(Holding(run, stay.numbers, stay.place.post, stay.track, begins, stay.departure))
    return found
