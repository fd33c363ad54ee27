"""What the subcommands share: how they print, and how they give up."""

import sys
from enum import StrEnum
from typing import NoReturn

FAILED, BAD_INPUT = 1, 2


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def stop(status: int, words: object) -> NoReturn:
    print(words, file=sys.stderr)
    sys.exit(status)
