"""On which days a feed's services run."""

import re
from collections import Counter
from contextlib import suppress
from datetime import date

from nastawnia.language import Message
from nastawnia.stations.timetables.gtfs.feed import Feed, whole_text

_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_DAYS_COMPARED = 400


def date_in(typed: str) -> date | None:
    """2026-05-07, 20260507 or 07.05.2026. With slashes, nobody can tell the day from the month."""
    with suppress(ValueError):
        if found := re.fullmatch(r"(\d{4})-?(\d\d)-?(\d\d)", typed.strip()):
            return date(*map(int, found.groups()))
        if found := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", typed.strip()):
            return date(*map(int, reversed(found.groups())))
    return None


class Calendar:
    def __init__(self, feed: Feed, services: set[str]) -> None:
        self._weeks: dict[str, tuple[date, date, list[bool]]] = {}
        self._exceptions: dict[tuple[str, date], bool] = {}

        def day(name: str, line: int, typed: str) -> date:
            if found := date_in(whole_text(typed)):
                return found
            raise feed.error(name, line, Message("{value} is not a date such as 2026-05-07", value=typed))

        def flag(name: str, line: int, typed: str, known: tuple[str, str]) -> bool:
            if whole_text(typed) not in known:
                raise feed.error(
                    name,
                    line,
                    Message("{value} is not one of {known}{hint}", value=typed, known=known, hint=""),
                )
            return whole_text(typed) == "1"

        name = "calendar.txt"
        for line, (service, first, last, *days) in feed.rows(
            name, f"service_id start_date end_date {_WEEKDAYS}"
        ):
            if service in services:
                week = [flag(name, line, each, ("0", "1")) for each in days]
                self._weeks[service] = day(name, line, first), day(name, line, last), week
        name = "calendar_dates.txt"
        for line, (service, when, kind) in feed.rows(name, "service_id date exception_type"):
            if service in services:
                self._exceptions[service, day(name, line, when)] = flag(name, line, kind, ("1", "2"))
        self.is_empty = "calendar.txt" not in feed and name not in feed

    def runs(self, service: str, day: date) -> bool:
        if self.is_empty or (service, day) in self._exceptions:
            return self._exceptions.get((service, day), True)
        first, last, week = self._weeks.get(service, (date.max, date.min, []))
        return first <= day <= last and week[day.weekday()]

    def days(self) -> list[date]:
        """The first fortnight of each service, and the days that are added."""
        days = {day for (_, day), added in self._exceptions.items() if added}
        for first, last, _ in self._weeks.values():
            days.update(map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1)[:14]))
        return sorted(days)

    def span(self) -> tuple[date, ...]:
        days = [*self.days(), *(last for _, last, _ in self._weeks.values())]
        return (min(days), max(days)) if days else ()

    def busiest(self, trips: Counter[str]) -> date | None:
        """Never today's date, so that a file always gives the same timetable."""
        return max(
            self.days()[:_DAYS_COMPARED],
            key=lambda day: sum(count for service, count in trips.items() if self.runs(service, day)),
            default=None,
        )
