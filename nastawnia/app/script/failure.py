"""Apart from the runner, so that the command line can catch it without importing that."""


class ScriptFailedError(AssertionError):
    """A step was refused, or the screen showed something else than was expected."""
