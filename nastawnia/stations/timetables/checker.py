"""Checks a timetable's trains against the track."""

from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.ways import standing_step
from nastawnia.interlocking.routes.itinerary import NoWayError, follow
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.timetable import Service
from nastawnia.language import Message
from nastawnia.stations.fields import FieldError, Findings, fail
from nastawnia.stations.tracks import room
from nastawnia.stations.yaml_nodes import Node

Readings = list[Service]
"""One train, read in each way that a track number which several tracks share allows."""


class Checker:
    """Follows each train along the track, and then the parts that it leaves behind."""

    def __init__(
        self,
        findings: Findings,
        station: Station,
        entries: dict[str, tuple[Node, Readings]],
        numbers: set[str],
    ) -> None:
        self._findings, self._station, self._entries, self._numbers = findings, station, entries, numbers
        self._checked: dict[str, Service] = {}
        self._standing: dict[str, str] = {}
        self._too_long: set[int] = set()
        self._failed: set[int] = set()

    def check(self) -> list[Service]:
        detached = {call.detach for _, readings in self._entries.values() for call in readings[0].calls}
        for key, (node, readings) in self._entries.items():
            # The repeats of a train would only repeat its error.
            if (readings[0].origin is not None or key not in detached) and id(node) not in self._failed:
                errors = len(self._findings.errors)
                with self._findings.carrying_on():
                    waiting: list[tuple[str, Step | None]] = [(key, None)]
                    while waiting:
                        waiting += reversed(self._follow(*waiting.pop()).items())
                if len(self._findings.errors) > errors:
                    self._failed.add(id(node))
        for key, (node, _) in self._entries.items():
            if key not in self._checked and not self._findings.errors:
                self._findings.error(node.line, Message("train {number} is never detached", number=key))
        return list(self._checked.values())

    def _follow(self, key: str, left_at: Step | None) -> dict[str, Step]:
        """Returns where it leaves each part that it detaches."""
        node, readings = self._entries[key]
        causes = []
        for service in readings:
            try:
                parts = follow(self._station, service, left_at or self._start(node, service))
            except NoWayError as error:
                causes.append(error.cause)
                continue
            self._checked[key] = service
            self._check_length(node, service)
            self._check_others(node, service, parts)
            return parts
        raise FieldError(node.line, causes[0])

    def _start(self, node: Node, service: Service) -> Step:
        layout = self._station.layout
        if service.origin is not None:
            return layout.leave(service.origin, "end")
        call = service.calls[0]
        step = standing_step(layout, call.section or "", service.facing)
        if service.length > (longest := step.length - 2):
            cause = Message(
                "train {number} does not fit on track {track}: "
                "one that stands there from the start may be {room} m long",
                number=service.number,
                track=call.track,
                room=max(int(longest), 0),
            )
            fail(node, cause)
        if (other := self._standing.setdefault(step.section, service.number)) != service.number:
            fail(
                node,
                Message("train {number} stands on track {track} already", number=other, track=call.track),
            )
        return step

    def _check_others(self, node: Node, service: Service, parts: dict[str, Step]) -> None:
        for call in service.calls:
            if call.couple and call.couple not in self._numbers:
                fail(node, Message("the timetable has no train {number}", number=call.couple))
        for key, step in parts.items():
            if key not in self._entries:
                fail(node, Message("the timetable has no train {number}", number=key))
            part = self._entries[key][1][0]
            if part.origin is not None or key in self._checked or part.calls[0].section != step.section:
                fail(
                    node,
                    Message("train {number} must have no from, and begin where it is detached", number=key),
                )

    def _check_length(self, node: Node, service: Service) -> None:
        """Only a warning: such a train can be run, though it blocks the points behind it."""
        if node.line in self._too_long:
            return
        for call in service.calls:
            if call.stops and call.section and not call.shunt:
                metres = room(self._station.layout, call.section)
                if service.length > metres:
                    cause = Message(
                        "train {number} is {length} m long, and track {track} holds {room} m",
                        number=service.number,
                        length=f"{service.length:g}",
                        track=call.track,
                        room=int(metres),
                    )
                    self._findings.warn(node.line, cause)
                    self._too_long.add(node.line)
            if call.detach:
                return
