"""Answers what a seat asks of its host."""

from nastawnia.app.classroom import protocol, rights
from nastawnia.app.classroom.host import Host
from nastawnia.app.classroom.member import Member
from nastawnia.app.desk import SPEEDS, SeatRole
from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands import entry
from nastawnia.interlocking.commands.entry import Reply
from nastawnia.interlocking.core import HEARTBEAT_INTERVAL
from nastawnia.interlocking.seats import SIMULATION
from nastawnia.language import Message
from nastawnia.simulation import inputs
from nastawnia.simulation.codec import wire_converter
from nastawnia.training.paper.books import not_one_of


def answer(host: Host, member: Member, request: protocol.Request) -> None:
    """Its effects are sent before the reply."""
    try:
        if request.id <= member.last_id:
            raise RefusalError(Message("that has been asked already"))
        member.last_id = request.id
        reply = _do(host, member, request)
    except RefusalError as refusal:
        reply = Reply(getattr(request, "text", ""), refusal.causes)
    host.tell(member.room, member)
    data = {"id": request.id, "accepted": reply.accepted, **wire_converter().unstructure(reply)}
    member.wire.send(protocol.pack("reply", data))


def _do(host: Host, member: Member, request: protocol.Request) -> Reply:
    match request:
        case protocol.SetClock() | protocol.Give() | protocol.Watch():
            if member.role is not SeatRole.INSTRUCTOR:
                raise RefusalError(Message("only the instructor may do that"))
            _instruct(host, member, request)
            host.call_roll()
            return Reply("")
        case protocol.Directive():
            return _perform(host, member, rights.from_text(member.room.duty, request.text))
        case protocol.Input():
            return _perform(host, member, rights.from_data(request.input))
        case protocol.Command():
            return _command(host, member, entry.Submit(request.text), request.beat)
        case protocol.Confirm():
            return _command(host, member, entry.Confirm(), request.beat)
        case protocol.Acknowledge():
            return _command(host, member, entry.Acknowledge(request.key, request.serial))
    return _command(
        host, member, entry.Withdraw() if isinstance(request, protocol.Withdraw) else entry.ClearAlarms()
    )


def _check_room(host: Host, member: Member) -> None:
    if member.room.is_over:
        raise RefusalError(Message("the exercise has ended"))
    if host.plan.form is protocol.Form.PRIVATE and member.room is host.common:
        raise RefusalError(Message("choose a trainee to watch first"))


def _command(host: Host, member: Member, request: entry.Request, beat: int = 0) -> Reply:
    if not host.works_in(member):
        raise RefusalError(Message("only its trainee works a private copy"))
    if isinstance(request, entry.Submit | entry.Confirm):
        _check_room(host, member)
    if beat and host.clock() // HEARTBEAT_INTERVAL - beat > protocol.OLDEST_BEAT:
        raise RefusalError(Message("it was held up on its way; look at the picture again"))
    return member.room.request(member.name, request)


def _perform(host: Host, member: Member, work: inputs.Input) -> Reply:
    _check_room(host, member)
    rights.check(member.room.duty, member.role, member.name, work)
    if not host.works_in(member) and not isinstance(work, rights.INSTRUCTORS | inputs.HandIn):
        raise RefusalError(Message("only its trainee works a private copy"))
    return member.room.perform(member.name if isinstance(work, rights.DISPATCHERS) else "", work)


def _instruct(
    host: Host, member: Member, request: protocol.SetClock | protocol.Give | protocol.Watch
) -> None:
    if isinstance(request, protocol.SetClock):
        if request.speed not in SPEEDS:
            raise not_one_of(str(request.speed), list(map(str, SPEEDS)))
        host.set_clock(paused=request.paused, speed=request.speed)
    elif isinstance(request, protocol.Watch):
        if request.name not in host.rooms:
            raise not_one_of(request.name, list(host.rooms))
        member.show_room(host.rooms[request.name])
    else:
        _give(host, request)


def _give(host: Host, request: protocol.Give) -> None:
    posts = host.common.duty.state.seats
    if not posts:
        raise RefusalError(Message("only its trainee works a private copy"))
    if request.post not in posts:
        raise not_one_of(request.post, list(posts))
    if request.to not in (known := ["", SIMULATION, *host.rooms, *host.members]):
        raise not_one_of(request.to, list(dict.fromkeys(known[1:])))
    host.common.perform("", inputs.Assign(request.post, request.to))
