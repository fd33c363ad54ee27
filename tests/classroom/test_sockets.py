"""Faults here show only now and then in a real class, so their causes are tested."""

import socket
from concurrent.futures import ThreadPoolExecutor

from nastawnia.app.classroom import tls
from nastawnia.app.classroom.server import listen


def test_the_host_does_not_hold_a_short_message_back():
    with (
        listen("127.0.0.1", 0) as listener,
        socket.create_connection(listener.getsockname()),
        listener.accept()[0] as to_seat,
    ):
        assert to_seat.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def test_the_host_sends_no_session_ticket(tmp_path):
    context, _fingerprint = tls.host_context(tmp_path / "tls.pem")
    hosts_end, seats_end = socket.socketpair()
    with ThreadPoolExecutor() as pool:
        hosting = pool.submit(context.wrap_socket, hosts_end, server_side=True)
        with tls.seat_context().wrap_socket(seats_end) as seat, hosting.result() as host:
            host.sendall(b"!")
            assert (seat.recv(1), seat.session.has_ticket) == (b"!", False)
