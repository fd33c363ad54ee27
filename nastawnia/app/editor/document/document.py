"""The file being edited. Its text is the only state: the drawing is read from it after every change."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from attrs import evolve, field, frozen

from nastawnia.app.editor.document.plan import EditError, Plan
from nastawnia.app.editor.document.proposals import complete
from nastawnia.app.editor.document.splice import rewrite
from nastawnia.app.editor.document.tree import Span, Table, parse, spaced
from nastawnia.language import Message
from nastawnia.stations.bundle import BUNDLED
from nastawnia.stations.yaml_nodes import parse_yaml

Key = str | int
"""An element's name, or a track's place in the list."""


@frozen
class Snapshot:
    text: str
    proposed: dict[Key, list[str]] = field(factory=dict)
    selected: frozenset[Key] = field(default=frozenset(), eq=False)


def _tree_of(path: Path, text: str) -> Span:
    # The station's own parser refuses what is not YAML, in the words that every other command uses.
    parse_yaml(path, text)
    return parse(spaced(text))


class Document:
    def __init__(self, text: str, path: Path | None = None, stored: bytes | None = None) -> None:
        """Raises BadFileError if the text is not YAML."""
        self.path = path
        self.stored = stored
        """The file's bytes, as they were read or last written."""
        self.saved_text: str | None = text
        self.listeners: list[Callable[[], object]] = []
        self._past: list[Snapshot] = []
        self._future: list[Snapshot] = []
        self._show(Snapshot(text), _tree_of(self.label, text))

    @property
    def text(self) -> str:
        return self.now.text

    @property
    def label(self) -> Path:
        return self.path or Path("station.yaml")

    @property
    def is_modified(self) -> bool:
        return self.text != self.saved_text

    @property
    def is_bundled(self) -> bool:
        return self.path is not None and self.path.resolve().is_relative_to(BUNDLED.resolve())

    @property
    def is_area(self) -> bool:
        return self.plan.root.find("posts") is not None

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    @contextmanager
    def editing(self) -> Iterator[Plan]:
        """One step of undo. Raises EditError, and then nothing has changed."""
        before = evolve(self.now, selected=self._snapshot(self.text).selected)
        try:
            if not self._tree.is_mapping:
                raise EditError(Message("This is not a station file. Mend its text first."))
            yield self.plan
            complete(self.plan)
            text, tree = rewrite(spaced(self.text), self._tree, self.plan.write())
        except BaseException:
            self._show(before, self._tree)
            raise
        if text.rstrip("\n") == spaced(self.text).rstrip("\n"):
            self._show(self._snapshot(self.text), self._tree)
            return
        self._past.append(before)
        self._future.clear()
        self._show(self._snapshot(text), tree)

    def replace_text(self, text: str) -> None:
        """Raises BadFileError."""
        if text != self.text:
            tree = _tree_of(self.label, text)
            self._past.append(self.now)
            self._future.clear()
            self._show(Snapshot(text), tree)

    def undo(self) -> None:
        self._step(self._past, self._future)

    def redo(self) -> None:
        self._step(self._future, self._past)

    def begin_here(self) -> None:
        """What has been done so far is a template, and neither to be undone nor worth saving."""
        self._past.clear()
        self.saved_text = self.text
        self.plan.selected = set()

    def restore(self, snapshot: Snapshot) -> None:
        """Work that was rescued. Undo leads back to the file."""
        self.replace_text(snapshot.text)
        self._show(snapshot, self._tree)

    def note_saved(self, path: Path, stored: bytes) -> None:
        """Timetables and areas may now refer to the names, so they no longer change by themselves."""
        self.path, self.stored, self.saved_text = path, stored, self.text
        # With no signals yet, the sections and their names are still to come.
        for part in self.plan.parts if self.plan.of_type("signal") else ():
            part.proposed -= {"name", "section"} | ({"number"} if part.table.text("number") else set())
        self._show(self._snapshot(self.text), self._tree)

    def _step(self, source: list[Snapshot], target: list[Snapshot]) -> None:
        if source:
            target.append(self.now)
            snapshot = source.pop()
            self._show(snapshot, parse(spaced(snapshot.text)))

    def _snapshot(self, text: str) -> Snapshot:
        keys: list[Key] = [*(node.name for node in self.plan.nodes), *range(len(self.plan.tracks))]
        parts = dict(zip(keys, self.plan.parts, strict=True))
        return Snapshot(
            text,
            {key: sorted(part.proposed) for key, part in parts.items() if part.proposed},
            frozenset(key for key, part in parts.items() if part in self.plan.selected),
        )

    def _show(self, snapshot: Snapshot, tree: Span) -> None:
        root = tree.value()
        self.now: Snapshot = snapshot
        self._tree: Span = tree
        self.plan: Plan = Plan(root if isinstance(root, Table) else Table())
        keys: list[Key] = [*(node.name for node in self.plan.nodes), *range(len(self.plan.tracks))]
        for key, part in zip(keys, self.plan.parts, strict=True):
            part.proposed = set(snapshot.proposed.get(key, ()))
            if key in snapshot.selected:
                self.plan.selected.add(part)
        for listener in self.listeners:
            listener()
