"""Which routes exclude each other (Ie-4 §43)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from math import inf

from nastawnia.interlocking.routes.model import Claim, Role, Route, RouteKind


def clash(route: Route, claim: Claim, other: Route, other_claim: Claim) -> bool:
    """Whether two routes' claims on the same element or section exclude each other."""
    if claim.position and other_claim.position:
        return claim.position is not other_claim.position
    match claim.role, other_claim.role:
        case (Role.START, Role.FLANK) | (Role.FLANK, Role.START):
            return True
        case Role.WARRANT, Role.WARRANT:
            return True
        case Role.PATH, Role.PATH:
            return not _shunts_meet(route, other, claim.name)
        case Role.OVERLAP, Role.PATH:
            return not runs_through(route, other)
        case Role.PATH, Role.OVERLAP:
            return not runs_through(other, route)
    return False


def runs_through(route: Route, onward: Route) -> bool:
    """Ie-4 §43.2.4 lets only a non-stop run, so only a train route, use the overlap before it."""
    return onward.kind is RouteKind.TRAIN and onward.start == route.end


def _shunts_meet(route: Route, other: Route, section: str) -> bool:
    """Ie-4 §43.5: shunting routes may enter a station track from both ends."""
    return all(
        section in each.standing_room and each.ends_on_station_track for each in (route, other)
    ) and not set(route.steps) & set(other.steps)


def conflict_table(routes: Sequence[Route]) -> dict[str, list[str]]:
    """For each route, those that cannot be set with it, whichever way the two overlaps take."""
    ways = [(route, (*route.claims, *overlap.claims)) for route in routes for overlap in route.overlaps]
    claimants: dict[str, list[tuple[int, Claim]]] = defaultdict(list)
    for index, (_, claims) in enumerate(ways):
        for claim in claims:
            claimants[claim.name].append((index, claim))

    def compatible(route: Route, claims: Iterable[Claim]) -> set[str]:
        excluded: set[int] = set()
        for claim in claims:
            for index, other_claim in claimants[claim.name]:
                if index not in excluded and clash(route, claim, ways[index][0], other_claim):
                    excluded.add(index)
        return {other.id for index, (other, _) in enumerate(ways) if index not in excluded}

    allowed = {route.id: {route.id} for route in routes}
    for route, claims in ways:
        allowed[route.id] |= compatible(route, claims)
    return {
        route.id: [
            other.id
            for other in routes
            if other.id not in allowed[route.id] or other.id in route.extra_conflicts
        ]
        for route in routes
    }


def longest_train(routes: Sequence[Route]) -> float:
    """The metres of a train that can be given these routes one after another."""
    return min(
        (_room_between(*each) for each in pairwise(routes) if each[0].end == each[1].start), default=inf
    )


@lru_cache(maxsize=4096)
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
