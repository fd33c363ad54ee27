"""Who is let in: the two codes, and the limit on guessing them."""

import secrets
from hmac import compare_digest
from ipaddress import ip_address, ip_network

from attrs import frozen

from nastawnia.app.classroom.protocol import TurnedAwayError, Why
from nastawnia.app.desk import SeatRole
from nastawnia.language import Message

WRONG_CODES, GUESSING_SPAN = 5, 60_000
"""So many from one address within so many milliseconds shut it out until the first of them is that old."""
SHORTEST_CODE = 4

_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
"""None that is taken for another on a blackboard."""


def new_code(groups: int) -> str:
    return "-".join("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(groups))


def plain(code: str) -> bytes:
    return "".join(code.replace("-", " ").split()).casefold().encode(errors="replace")


@frozen
class Codes:
    trainee: str
    instructor: str


def codes_of(trainee: str | None = None, instructor: str | None = None) -> Codes:
    """Those that are not given are random. Raises ValueError."""
    codes = Codes(
        new_code(2) if trainee is None else trainee, new_code(3) if instructor is None else instructor
    )
    if min(len(plain(codes.trainee)), len(plain(codes.instructor))) < SHORTEST_CODE:
        raise ValueError(Message("a code has at least {limit} characters", limit=SHORTEST_CODE))
    if plain(codes.trainee) == plain(codes.instructor):
        raise ValueError(Message("the instructor's code must differ from the trainees'"))
    return codes


class Door:
    def __init__(self, codes: Codes) -> None:
        self._roles = {plain(codes.trainee): SeatRole.TRAINEE, plain(codes.instructor): SeatRole.INSTRUCTOR}
        self._wrong: dict[str, list[int]] = {}

    def role_of(self, code: str, address: str, wall: int) -> SeatRole:
        """Raises TurnedAwayError."""
        self._wrong = {
            source: recent
            for source, times in self._wrong.items()
            if (recent := [each for each in times if wall - each < GUESSING_SPAN])
        }
        source = _source(address)
        if len(self._wrong.get(source, ())) >= WRONG_CODES:
            raise TurnedAwayError(Why.LOCKED, Message("too many wrong codes; try again in a minute"))
        # A right code does not clear the count, or a trainee could go on guessing the instructor's.
        for role in [role for known, role in self._roles.items() if compare_digest(known, plain(code))]:
            return role
        self._wrong.setdefault(source, []).append(wall)
        raise TurnedAwayError(Why.CODE, Message("the code is wrong"))


def _source(address: str) -> str:
    """With IPv6, one computer has a whole /64 to choose from."""
    ip = ip_address(address.partition("%")[0])
    ip = getattr(ip, "ipv4_mapped", None) or ip
    return str(ip_network((ip, 64), strict=False) if ip.version == 6 else ip)
