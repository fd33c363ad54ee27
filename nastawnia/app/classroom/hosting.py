"""Sets a class up, and opens its door."""

import socket
import threading
from collections.abc import Iterable
from concurrent.futures import Future
from contextlib import ExitStack
from ipaddress import ip_address
from ssl import SSLContext
from typing import NamedTuple

from nastawnia.app.classroom import tls
from nastawnia.app.classroom.defaults import EVERYWHERE
from nastawnia.app.classroom.folder import ClassFolder
from nastawnia.app.classroom.host import Host
from nastawnia.app.classroom.server import Server, listen
from nastawnia.app.desk import NO_TRAINS, real_clock
from nastawnia.interlocking import seats
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Timetable
from nastawnia.language import Message, _, fold
from nastawnia.simulation.inputs import Assign
from nastawnia.simulation.shift import Shift
from nastawnia.training.paper.books import not_one_of
from nastawnia.training.staff import staff_of

_MOST_ADDRESSES = 3


class CannotHostError(Exception):
    """Its one argument is a Message."""


class Invitation(NamedTuple):
    address: str
    port: int
    code: str
    instructor_code: str
    fingerprint: str

    @property
    def where(self) -> str:
        name = socket.gethostname() if self.address in (EVERYWHERE, "::") else self.address
        return f"[{name}]:{self.port}" if ":" in name else f"{name}:{self.port}"

    def for_trainees(self) -> list[str]:
        lines = [_("Address: {address}").format(address=self.where)]
        # Many a classroom's network does not know its computers by name.
        if self.address == EVERYWHERE and (numbers := _own_addresses()):
            lines.append(_("or: {address}").format(address=", ".join(f"{it}:{self.port}" for it in numbers)))
        lines.append(_("Code: {code}").format(code=self.code))
        if self.fingerprint:
            lines.append(_("Fingerprint: {fingerprint}").format(fingerprint=self.fingerprint))
        return lines

    def caution(self, if_local: str) -> str:
        if ip_address(self.address).is_loopback:
            return if_local
        words = _("The link is not encrypted. Use TLS on any network but the classroom's own.")
        return "" if self.fingerprint else words


def _own_addresses() -> list[str]:
    """IPv4, as the interfaces have them. A server with no windows may lack Qt's system libraries."""
    try:
        from PySide6.QtNetwork import QNetworkInterface
    except ImportError:
        return []
    found = (each.toString() for each in QNetworkInterface.allAddresses() if not each.isLoopback())
    return [each for each in found if ":" not in each][:_MOST_ADDRESSES]


def free_shift(
    station: Station,
    timetable: Timetable | None,
    *,
    calls_by_hand: bool = False,
    simulated: Iterable[str] = (),
) -> Shift:
    """Raises CannotHostError for an unknown post."""
    shift = Shift(station, timetable or NO_TRAINS)
    shift.interlocking.work_elsewhere(seats.share)
    staff_of(shift).office.calls_by_hand = calls_by_hand
    posts = {fold(word): name for name, post in station.layout.posts.items() for word in (post.title, name)}
    for word in simulated:
        if fold(word) not in posts:
            raise CannotHostError(
                not_one_of(word, [name or station.name for name in station.layout.posts]).causes[0]
            )
        shift.change_seats(Assign(posts[fold(word)], seats.SIMULATION))
    shift.advance(0)
    return shift


def open_door(address: str, port: int) -> socket.socket:
    """Raises CannotHostError."""
    try:
        return listen(address, port)
    except (OSError, OverflowError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise CannotHostError(
            Message(
                "nothing can listen on {address}: {cause}",
                address=f"{address}:{port}",
                cause=str(cause).partition(" (while")[0],
            )
        ) from None


def _tls_of(folder: ClassFolder, *, secure: bool) -> tuple[SSLContext | None, str]:
    """A class that has had TLS keeps it, so that its seats can come back."""
    try:
        return tls.host_context(folder.certificate) if secure or folder.certificate.exists() else (None, "")
    except (OSError, ValueError) as error:
        raise CannotHostError(
            Message("{file}: TLS cannot be set up: {cause}", file=folder.certificate, cause=error)
        ) from None


class Hosting:
    """The host has a thread of its own, which is the only one that touches its recorders."""

    def __init__(self, folder: ClassFolder, listener: socket.socket, *, secure: bool = False) -> None:
        """It owns the listener. Raises CannotHostError, BadFileError and RecorderError."""
        self.folder = folder
        self.ended: Future[list[Message]] = Future()
        """With what could not be saved."""
        started: Future[Server] = Future()
        with ExitStack() as on_failure:
            on_failure.enter_context(listener)
            codes = folder.read().codes
            self._tls, fingerprint = _tls_of(folder, secure=secure)
            address, port = listener.getsockname()[:2]
            self.invitation = Invitation(address, port, codes.trainee, codes.instructor, fingerprint)
            self._thread = threading.Thread(target=self._run, args=(listener, started), name="host")
            self._thread.start()
            self._server = started.result()
            on_failure.pop_all()

    def _run(self, listener: socket.socket, started: Future[Server]) -> None:
        try:
            started.set_result(server := Server(Host(self.folder, real_clock)))
            self.ended.set_result(server.run(listener, self._tls))
        except Exception as error:
            (self.ended if started.done() else started).set_exception(error)

    def ask_to_stop(self) -> None:
        self._server.stop()

    def stop(self) -> list[Message]:
        """Returns what could not be saved."""
        self._server.stop()
        self._thread.join()
        return self.ended.result()
