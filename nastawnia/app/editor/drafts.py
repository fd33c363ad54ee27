"""Keeps unsaved work on disk, so that it outlives a crash."""

import json
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from PySide6.QtCore import QLockFile

from nastawnia.app import folders
from nastawnia.app.editor.document.document import Document, Snapshot
from nastawnia.app.editor.document.storage import open_document
from nastawnia.app.editor.document.templates import EMPTY
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.text import write_whole


class Draft:
    """Its lock tells other editors that it is in use. The lock of a process that has died is void."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or folders.drafts() / f"{uuid4().hex}.json"
        self._lock = QLockFile(f"{self.path}.lock")
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def keep(self, document: Document) -> None:
        """Raises OSError."""
        if not document.is_modified:
            self.discard()
            return
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self.claim()
        contents = {
            "file": str(document.path or ""),
            "text": document.text,
            "proposed": list(document.now.proposed.items()),
        }
        write_whole(self.path, json.dumps(contents).encode())

    def document(self) -> Document | None:
        """None if it is damaged."""
        try:
            contents = json.loads(self.path.read_bytes())
            file = Path(contents["file"]) if contents["file"] else None
            document = EMPTY.document()
            document.path = file
            with suppress(BadFileError):
                document = open_document(file) if file else document
            document.restore(Snapshot(contents["text"], dict(contents["proposed"])))
        except (OSError, ValueError, TypeError, KeyError, BadFileError):
            return None
        return document

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
        self.release()

    def release(self) -> None:
        self._lock.unlock()


def abandoned() -> tuple[Draft, Document] | None:
    """The newest draft that no editor holds. It is then held by the caller."""
    with suppress(OSError):
        for path in sorted(folders.drafts().glob("*.json"), key=lambda each: -each.stat().st_mtime):
            if (draft := Draft(path)).claim():
                if document := draft.document():
                    return draft, document
                draft.release()
    return None
