"""What is wrong with a user's file, and where."""

from pathlib import Path

from attrs import frozen

from nastawnia.language import Message

SHOWN = 100
_LONGEST = 2000
"""A cause quotes what was typed, and that may be a whole file."""


@frozen
class Problem:
    file: Path
    line: int | None
    cause: Message

    def __str__(self) -> str:
        cause = str(self.cause)
        if len(cause) > _LONGEST:
            cause = f"{cause[: _LONGEST // 2]}…{cause[-_LONGEST // 2 :]}"
        return f"{self.file}:{self.line}: {cause}" if self.line else f"{self.file}: {cause}"


class BadFileError(Exception):
    def __init__(self, *problems: Problem) -> None:
        files = list(dict.fromkeys(problem.file for problem in problems))
        self.problems = sorted(
            dict.fromkeys(problems), key=lambda problem: (files.index(problem.file), problem.line or 0)
        )

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:SHOWN]]
        if len(self.problems) > SHOWN:
            lines.append(str(Message("and {count} more", count=len(self.problems) - SHOWN)))
        return "\n".join(lines)
