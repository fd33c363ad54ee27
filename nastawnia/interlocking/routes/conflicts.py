"""Which routes exclude each other (Ie-4 §43)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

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
