"""What an element's menu offers: its commands, and what people on the ground can be told to do."""

from collections.abc import Iterator
from typing import NamedTuple

from nastawnia.interlocking.commands.parser import ElementCommand
from nastawnia.interlocking.commands.table import commands_for
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.language import _


class MenuRow(NamedTuple):
    code: str
    words: str
    text: str
    unfinished: bool = False
    """The text goes to the command line, for its parameter to be typed."""


def command_rows(layout: Layout, name: str) -> Iterator[MenuRow]:
    for command in commands_for(layout, name):
        words = _("{words} (special)").format(words=_(command.words)) if command.special else _(command.words)
        parameter = command.parameter
        if parameter and parameter.choices:
            for each in parameter.choices(layout, name):
                yield MenuRow(f"{command.code} {each}", words, ElementCommand(command, name, each).text)
        elif parameter and (parameter.required or parameter.usual):
            yield MenuRow(
                f"{command.code} …", words, ElementCommand(command, name).text + " ", unfinished=True
            )
        else:
            yield MenuRow(command.code, words, ElementCommand(command, name).text)
