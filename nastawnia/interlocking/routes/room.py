"""How long a train may be that has to stand between two routes."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf

from nastawnia.interlocking.routes.conflicts import clash
from nastawnia.interlocking.routes.model import Claim, Route
from nastawnia.memo import station_memo


def longest_train(routes: Sequence[Route]) -> float:
    """The metres of a train that can be given these routes one after another."""
    return min(
        (_room_between(*each) for each in pairwise(routes) if each[0].end == each[1].start), default=inf
    )


@station_memo(4096)
def _room_between(route: Route, onward: Route) -> float:
    """A route that excludes the next must be released behind a train that stands between the two."""
    needed = {claim.name: claim for claim in onward.claims}

    def clashing(claims: Sequence[Claim]) -> list[int]:
        shared = (claim for claim in claims if claim.name in needed)
        return [claim.part for claim in shared if clash(route, claim, onward, needed[claim.name])]

    first_free = max(clashing(route.claims), default=-1) + 1
    if any(clashing(overlap.claims) for overlap in route.overlaps):
        # An overlap is released only once the train stands wholly on its track.
        with_points = (index for index, part in enumerate(route.parts[:-1]) if not part.plain)
        first_free = max(first_free, max(with_points, default=-1) + 1)
    elif not first_free:
        return inf
    beyond = {track for part in route.parts[first_free:] for track in part.tracks}
    return sum(step.length for step in route.steps if step.track in beyond)
