"""Texts that a file gives in one language or in both, and times as people say them."""

import re

from attrs import frozen

from nastawnia.language import LANGUAGES, current_language, fold
from nastawnia.stations.fields import Fields, text
from nastawnia.stations.yaml_nodes import Node

SECOND, MINUTE, DAY = 1_000, 60_000, 86_400_000


@frozen
class Words:
    pl: str = ""
    en: str = ""

    def __str__(self) -> str:
        return (self.pl or self.en) if current_language() == "pl" else (self.en or self.pl)

    def filled(self, **values: str) -> str:
        """Not `format`: a text from a file may only name its values."""
        return re.sub(r"\{(\w+)\}", lambda found: values.get(found[1], found[0]), str(self))


def words(node: Node) -> Words:
    if not node.is_mapping:
        return Words(text(node), text(node))
    fields = Fields(node, LANGUAGES)
    return Words(fields.get("pl", text, ""), fields.get("en", text, "") or fields.need("pl", text))


def clock(time: int, *, seconds: bool = False) -> str:
    text = f"{time // 3_600_000 % 24:02}:{time // MINUTE % 60:02}"
    return f"{text}:{time // SECOND % 60:02}" if seconds else text


def time_in(spoken: str, now: int) -> int | None:
    """The first hours and minutes of a text, on the day that puts them nearest to now."""
    found = re.search(r"(?<!\d)(\d{1,2})\D+(\d{1,2})(?!\d)", spoken, re.ASCII)
    if found is None or int(found[1]) > 24 or int(found[2]) > 59:
        return None
    time = (int(found[1]) * 60 + int(found[2])) * MINUTE
    return time + round((now - time) / DAY) * DAY


def is_named(spoken: str, name: str) -> bool:
    """Polish bends the ends of names: Olszyny, z Olszyn; Lipnik, do Lipnika; Borowiec, do Borowca."""
    heard = re.findall(r"\w+", fold(spoken))
    stems = (each[: max(3, len(each) - 3)] for each in re.findall(r"\w+", fold(name)))
    return all(any(word.startswith(stem) for word in heard) for stem in stems)
