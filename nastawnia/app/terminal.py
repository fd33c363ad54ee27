"""What the subcommands share: how they print, and how they give up."""

import sys
from collections.abc import Iterable
from enum import StrEnum
from typing import NoReturn

from nastawnia.language import _

FAILED, BAD_INPUT = 1, 2


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def stop(status: int, words: object) -> NoReturn:
    print(words, file=sys.stderr)
    sys.exit(status)


def warn(warnings: Iterable[object]) -> None:
    for warning in warnings:
        print(_("warning: {problem}").format(problem=warning), file=sys.stderr)
