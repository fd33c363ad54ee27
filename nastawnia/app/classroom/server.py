"""Puts a host on a socket. No seat is ever waited for."""

import asyncio
import logging
import socket
import ssl
import traceback
from contextlib import suppress
from http import HTTPStatus

from websockets.asyncio.server import ServerConnection, serve
from websockets.exceptions import ConnectionClosed
from websockets.frames import CloseCode
from websockets.http11 import Request, Response

from nastawnia.app.classroom import protocol, requests
from nastawnia.app.classroom.host import Host
from nastawnia.app.classroom.member import Member
from nastawnia.app.classroom.protocol import Hello, TurnedAwayError, Why
from nastawnia.language import Message
from nastawnia.simulation.codec import wire_converter

TICK = 0.02
"""Seconds."""

_SOCKET_LOG = logging.Logger("websockets", logging.CRITICAL)
"""A stranger's bad handshakes must not fill the host's terminal."""


def listen(address: str, port: int) -> socket.socket:
    """Raises OSError."""
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    listener = socket.create_server((address, port), family=family)
    # asyncio does this only for sockets of its own. Without it a reply waits for the seat's delayed ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    return listener


class Outbox:
    def __init__(self, connection: ServerConnection) -> None:
        self._connection = connection
        self._queue: asyncio.Queue[str | None] = asyncio.Queue()
        self._room = protocol.LARGEST_BACKLOG
        self._longest = 0

    def send(self, text: str) -> None:
        self._room, self._longest = self._room - len(text), max(self._longest, len(text))
        if self._room + self._longest < 0:
            self._connection.transport.abort()
        else:
            self._queue.put_nowait(text)

    def turn_away(self, error: TurnedAwayError) -> None:
        self.send(
            protocol.pack("refused", {"why": error.why, "words": wire_converter().unstructure(error.words)})
        )
        self._queue.put_nowait(None)

    async def write(self) -> None:
        with suppress(ConnectionClosed):
            while (text := await self._queue.get()) is not None:
                await self._connection.send(text)
                self._room += len(text)
            await self._connection.close(CloseCode.POLICY_VIOLATION)


class Allowance:
    """Of messages: it fills at a steady rate, up to a burst."""

    def __init__(self, wall: int) -> None:
        self._left, self._wall = float(protocol.MESSAGE_BURST), wall

    def spend(self, wall: int) -> None:
        earned, self._wall = (wall - self._wall) * protocol.MESSAGES_A_SECOND / 1000, wall
        self._left = min(self._left + earned, protocol.MESSAGE_BURST) - 1
        if self._left < 0:
            raise TurnedAwayError(
                Why.RATE,
                Message("a seat may send {limit} messages a second", limit=protocol.MESSAGES_A_SECOND),
            )


class Server:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._connections = 0
        self._is_stopping = False

    def stop(self) -> None:
        """From any thread, or from a signal's handler."""
        self._is_stopping = True

    def run(self, listener: socket.socket, tls: ssl.SSLContext | None) -> list[Message]:
        """Until it is stopped. Returns what could not be saved."""
        return asyncio.run(self._run(listener, tls))

    async def _run(self, listener: socket.socket, tls: ssl.SSLContext | None) -> list[Message]:
        async with serve(
            self._attend,
            sock=listener,
            ssl=tls,
            # Only a browser sends an Origin, and no web page has any business here.
            origins=[None],
            process_request=self._check_room,
            compression=None,
            server_header=None,
            max_size=protocol.LARGEST_MESSAGE,
            open_timeout=protocol.HELLO_WITHIN,
            ping_interval=protocol.PING_EVERY,
            ping_timeout=protocol.PONG_WITHIN,
            close_timeout=protocol.PING_EVERY,
            logger=_SOCKET_LOG,
        ):
            try:
                while not self._is_stopping:
                    self._host.tick()
                    await asyncio.sleep(TICK)
            finally:
                self._is_stopping = True
                troubles = self._host.close()
            await asyncio.sleep(TICK)
        return troubles

    def _check_room(self, connection: ServerConnection, _request: Request) -> Response | None:
        if self._connections >= protocol.MOST_CONNECTIONS or self._is_stopping:
            return connection.respond(HTTPStatus.SERVICE_UNAVAILABLE, "")
        return None

    async def _attend(self, connection: ServerConnection) -> None:
        outbox, member = Outbox(connection), None
        writing = asyncio.create_task(outbox.write())
        self._connections += 1
        try:
            hello = protocol.read(await asyncio.wait_for(connection.recv(), protocol.HELLO_WITHIN))
            if not isinstance(hello, Hello):
                raise protocol.malformed(Message("hello comes first, and only once"))
            if not self._is_stopping:
                member = self._host.admit(hello, connection.remote_address[0], outbox)
                await self._hear(connection, member)
        except TurnedAwayError as error:
            if member:
                self._host.lose(member)
            outbox.turn_away(error)
            await asyncio.wait([writing], timeout=protocol.PONG_WITHIN)
        except (ConnectionClosed, TimeoutError):
            pass
        except Exception:
            # A fault of ours costs one seat its connection, and not the class its host.
            traceback.print_exc()
        finally:
            self._connections -= 1
            writing.cancel()
            if member:
                self._host.lose(member, has_left=connection.close_code == CloseCode.NORMAL_CLOSURE)

    async def _hear(self, connection: ServerConnection, member: Member) -> None:
        host, allowance = self._host, Allowance(self._host.clock())
        async for text in connection:
            allowance.spend(host.clock())
            if isinstance(request := protocol.read(text), Hello):
                raise protocol.malformed(Message("hello comes first, and only once"))
            if host.members.get(member.name) is member:
                requests.answer(host, member, request)
            # What a seat has queued up must not keep the others waiting.
            await asyncio.sleep(0)
