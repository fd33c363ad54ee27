"""Has another process do a long computation that cannot be divided into steps."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress

from nastawnia.language import current_language, set_language
from nastawnia.steps import Result, Steps, waiting_for
from nastawnia.tuning import tune_python


def elsewhere(work: Callable[[], Result]) -> Steps[Result]:
    """The work and its result must pickle. If the process fails, the work is done here, errors and all."""
    with (
        suppress(OSError, EOFError, pickle.UnpicklingError),
        subprocess.Popen(
            [sys.executable, "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "PYTHONSAFEPATH": "1"},
        ) as process,
    ):

        def ask() -> Result:
            question = pickle.dumps((current_language(), work))
            answer: Result = pickle.loads(process.communicate(question)[0])
            return answer

        return (yield from waiting_for(ask, process.kill))
    return work()


def serve() -> None:
    tune_python()
    language, work = pickle.load(sys.stdin.buffer)
    set_language(language)
    pickle.dump(work(), sys.stdout.buffer)


if __name__ == "__main__":
    serve()
