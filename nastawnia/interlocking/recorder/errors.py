"""What can be wrong with a recording."""

from pathlib import Path

from nastawnia.language import Message


class RecorderError(Exception):
    """The file cannot be written, or cannot be read."""

    def __init__(self, path: Path, cause: object) -> None:
        self.path = path
        self.cause = (cause.strerror or cause) if isinstance(cause, OSError) else cause
        super().__init__(self._words())

    def _words(self) -> Message:
        return Message("{file}: cannot record here: {cause}", file=self.path, cause=self.cause)


class ForeignFileError(RecorderError):
    """The file is somebody else's, so trying again is pointless."""


class UnreadableError(RecorderError):
    def _words(self) -> Message:
        return Message("{file}: cannot be read as a recording: {cause}", file=self.path, cause=self.cause)


class DamagedError(UnreadableError):
    """The file is a recording, or was one."""


class ExportError(RecorderError):
    def _words(self) -> Message:
        return Message("{file}: cannot export to this file: {cause}", file=self.path, cause=self.cause)


class AlteredError(Exception):
    """A recording or an export is not what was sealed."""

    def __init__(self, path: Path, finding: Message) -> None:
        super().__init__(Message("{file} has been altered: {finding}", file=path, finding=finding))
