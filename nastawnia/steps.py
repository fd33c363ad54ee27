"""Long work as a generator that pauses often, so that a window can do it between its other duties."""

from collections.abc import Callable, Generator
from typing import NamedTuple, TypeVar

from nastawnia.language import Message

Result = TypeVar("Result")


class Errand(NamedTuple):
    """A wait that cannot be divided. Whoever takes the steps may `run` it in a thread before the next."""

    run: Callable[[], None]
    interrupt: Callable[[], None] | None


Steps = Generator[Message | Errand | None, None, Result]
"""A Message tells how far the work has come."""


def finish(steps: Steps[Result]) -> Result:
    while True:
        try:
            next(steps)
        except StopIteration as end:
            result: Result = end.value
            return result


def waiting_for(work: Callable[[], Result], interrupt: Callable[[], None] | None = None) -> Steps[Result]:
    """For the disk or another process. A thread that computes would hold up every call from Qt to Python."""
    results: list[Result] = []
    errors: list[Exception] = []

    def run() -> None:
        try:
            results.append(work())
        except Exception as error:
            errors.append(error)

    yield Errand(run, interrupt)
    if errors:
        raise errors[0]
    return results[0] if results else work()
