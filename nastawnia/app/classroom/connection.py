"""A seat's line to its host. It comes back by itself, and never sends anything twice."""

import json
import logging
import re
import threading
from collections import deque
from collections.abc import Callable
from contextlib import ExitStack, suppress
from itertools import count

from attrs import evolve, frozen
from websockets.exceptions import WebSocketException
from websockets.frames import CloseCode
from websockets.sync.client import ClientConnection, connect

from nastawnia.app.classroom import protocol, tls
from nastawnia.app.classroom.defaults import DEFAULT_PORT
from nastawnia.app.classroom.protocol import Data, Hello, Welcome, Why
from nastawnia.language import Message
from nastawnia.simulation.codec import UNREADABLE, wire_converter

ANSWER_WITHIN, RETRY_AFTER = 2, 0.5
"""Seconds."""

_BROKEN = (OSError, WebSocketException, *UNREADABLE)
_SOCKET_LOG = logging.Logger("websockets", logging.CRITICAL)
_FOR_GOOD = (Why.VERSION, Why.CODE, Why.REPLACED)


class CannotJoinError(Exception):
    def __init__(self, words: Message, *, is_final: bool = False) -> None:
        super().__init__(words)
        self.words, self.is_final = words, is_final


@frozen
class Address:
    host: str
    port: int
    fingerprint: str = ""

    def __str__(self) -> str:
        return f"{self.host}:{self.port}"


def address_of(text: str, fingerprint: str = "") -> Address:
    """Raises CannotJoinError."""
    found = re.fullmatch(r"([\w.-]+|\[[0-9a-fA-F:.]+\])(?::(\d{1,5}))?", text.strip(), re.ASCII)
    if not found or not 0 < (port := int(found[2] or DEFAULT_PORT)) < 2**16:
        raise CannotJoinError(Message("{text} is not an address: write it as HOST:PORT", text=text))
    return Address(found[1], port, fingerprint.strip())


class Connection:
    def __init__(self, address: Address, code: str, name: str = "", *, mirror: bool = True) -> None:
        """Raises CannotJoinError."""
        self.farewell: Message | None = None
        """Why the host has last turned this seat away."""
        self._address, self._hello = address, Hello(protocol.VERSION, code, name, mirror=mirror)
        self._inbox: deque[Data] = deque()
        self._arrived = threading.Condition()
        self._closed = threading.Event()
        self._ids = count(1)
        self._socket: ClientConnection | None = None
        self.welcome = self._join()
        self._thread = threading.Thread(target=self._keep_up, name="seat", daemon=True)
        self._thread.start()

    def take(self, wait: float = 0) -> list[Data]:
        with self._arrived:
            self._arrived.wait_for(lambda: self._inbox, wait)
            taken = list(self._inbox)
            self._inbox.clear()
        return taken

    def ask(self, request: Callable[[int], protocol.Request]) -> Data | None:
        """Its reply, or None if there is no link. What it has changed is then ready to be taken."""
        socket, number = self._socket, next(self._ids)
        if socket is None:
            return None

        def find() -> Data | None:
            return next(
                (each for each in self._inbox if (each["type"], each.get("id")) == ("reply", number)), None
            )

        with suppress(*_BROKEN):
            socket.send(protocol.to_host(request(number)))
            with self._arrived:
                self._arrived.wait_for(lambda: find() or self._socket is not socket, ANSWER_WITHIN)
                return find()
        return None

    def close(self) -> None:
        """The seat leaves, and so gives up its posts."""
        self._closed.set()
        if socket := self._socket:
            socket.close()
        self._thread.join(ANSWER_WITHIN)

    def _join(self) -> Welcome:
        try:
            with ExitStack() as on_failure:
                socket = on_failure.enter_context(self._connect())
                on_failure.callback(socket.close, CloseCode.GOING_AWAY)
                welcome = self._greet(socket)
                on_failure.pop_all()
        except _BROKEN as error:
            cause = getattr(error, "strerror", None) or str(error) or type(error).__name__
            raise CannotJoinError(
                Message(
                    "no class answers at {address} ({cause}); if it uses TLS, its fingerprint is needed",
                    address=self._address,
                    cause=cause,
                )
            ) from None
        self._hello = evolve(self._hello, name=welcome.name, ticket=welcome.ticket)
        self._socket, self.farewell = socket, None
        return welcome

    def _connect(self) -> ClientConnection:
        is_secure = bool(self._address.fingerprint)
        return connect(
            f"{'wss' if is_secure else 'ws'}://{self._address}/",
            ssl=tls.seat_context() if is_secure else None,
            proxy=None,
            compression=None,
            max_size=protocol.LARGEST_ANSWER,
            open_timeout=protocol.HELLO_WITHIN,
            ping_interval=protocol.PING_EVERY,
            ping_timeout=protocol.HELLO_WITHIN,
            close_timeout=protocol.PING_EVERY,
            logger=_SOCKET_LOG,
        )

    def _greet(self, socket: ClientConnection) -> Welcome:
        if fingerprint := self._address.fingerprint:
            certificate = socket.socket.getpeercert(binary_form=True)  # type: ignore[attr-defined]
            if not tls.matches(certificate, fingerprint):
                raise CannotJoinError(
                    Message("the host's fingerprint is not the one that was given"), is_final=True
                )
        socket.send(protocol.to_host(self._hello))
        data = json.loads(socket.recv(protocol.HELLO_WITHIN))
        if data["type"] == "refused":
            raise _refusal(data)
        welcome = wire_converter().structure(data, Welcome)
        if self._hello.ticket and (welcome.station, welcome.form) != (
            self.welcome.station,
            self.welcome.form,
        ):
            raise CannotJoinError(
                Message("another class has begun at that address: join it anew"), is_final=True
            )
        return welcome

    def _keep_up(self) -> None:
        while not self._closed.is_set():
            try:
                if self._socket is None:
                    self._join()
                self._listen()
            except CannotJoinError as error:
                self.farewell = error.words if error.is_final else self.farewell
                if error.is_final:
                    return
            self._closed.wait(RETRY_AFTER)

    def _listen(self) -> None:
        socket = self._socket
        assert socket is not None
        try:
            with suppress(*_BROKEN):
                while not self._closed.is_set():
                    if (data := json.loads(socket.recv()))["type"] == "refused":
                        self.farewell = (refusal := _refusal(data)).words
                        raise refusal
                    with self._arrived:
                        self._inbox.append(data)
                        self._arrived.notify_all()
        finally:
            with self._arrived:
                self._socket = None
                self._arrived.notify_all()
            socket.close(CloseCode.NORMAL_CLOSURE if self._closed.is_set() else CloseCode.GOING_AWAY)


def _refusal(data: Data) -> CannotJoinError:
    return CannotJoinError(
        wire_converter().structure(data["words"], Message), is_final=data["why"] in _FOR_GOOD
    )
