"""Copies a recording, or part of it, to a text file (Ie-104 §13.12)."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import timedelta
from functools import partial
from pathlib import Path

from attrs import frozen

from nastawnia.interlocking.recorder.columns import cells, headings
from nastawnia.interlocking.recorder.errors import ExportError
from nastawnia.interlocking.recorder.reading import EVERYTHING, Query, Record, Recording, explained
from nastawnia.interlocking.recorder.schema import APPLICATION_ID, beside, identity
from nastawnia.interlocking.recorder.seal import Key, fingerprint
from nastawnia.interlocking.recorder.signed_text import TEXT, Form, Signer
from nastawnia.interlocking.recorder.spans import stamp
from nastawnia.interlocking.recorder.verify import check, check_structure, open_recording
from nastawnia.language import Message, _
from nastawnia.steps import Steps, waiting_for

_ROWS_A_STEP = 100


@frozen
class Extract:
    """Records from one checked snapshot of a recording, and the words that say what they are."""

    recording: Recording
    query: Query
    signers: tuple[str, ...]
    notes: list[str]

    def batches(self) -> Iterator[tuple[list[Record], Message]]:
        """Each with the progress made. Some may be empty: each takes only a moment to find."""
        position, first, end = 0, self.recording.first_id(), self.recording.last_id()
        while True:
            ids, last = self.recording.ids(self.query, position, _ROWS_A_STEP)
            if last == position:
                return
            percent = 100 * (last - first) // max(end - first, 1)
            yield self.recording.records_numbered(ids), Message("Writing… {percent}%", percent=percent)
            position = last


def extract(recording: Recording, query: Query) -> Steps[Extract]:
    """Raises AlteredError: an export must not put a fresh seal on altered records."""
    notes = [_("Recording: {file}").format(file=recording.path.name)]
    signers: tuple[str, ...] = ()
    if recording.format == 1:
        with explained(recording.path):
            recording.store.execute("BEGIN")
        notes.append(_("The recording is in format 1 and has no seal: it may have been changed earlier."))
    else:
        verdict = yield from check(recording)
        signers = verdict.signers
        keys = ", ".join(map(fingerprint, signers))
        notes.append(_("The recording was intact. Sealed with: {keys}").format(keys=keys))
        if verdict.overwritten:
            notes.append(_("Oldest records overwritten: {count}.").format(count=verdict.overwritten))
    for shift in recording.shifts():
        if query.shift in (None, shift.id):
            begins, ends = (shift.midnight + timedelta(milliseconds=at) for at in (shift.begins, shift.ends))
            notes.append(
                _("Shift {number}: {station}, from {begins} to {ends}").format(
                    number=shift.id, station=shift.station, begins=stamp(begins)[:19], ends=stamp(ends)[:19]
                )
            )
    notes.append(_selection(query))
    return Extract(recording, query, signers, notes)


def _selection(query: Query) -> str:
    terms = (
        (query.shift, _("shift {number}").format(number=query.shift)),
        (query.kinds is not None, _("kinds: {kinds}").format(kinds=", ".join(sorted(query.kinds or ())))),
        (query.since, _("from {time}").format(time=query.since and stamp(query.since))),
        (query.until, _("until {time}").format(time=query.until and stamp(query.until))),
        (query.element, _("element {name}").format(name=query.element)),
        (query.search, _("words: {words}").format(words=query.search)),
    )
    chosen = "; ".join(words for is_set, words in terms if is_set)
    return _("Only part of the records: {filters}").format(filters=chosen) if chosen else _("All records.")


@contextmanager
def opened(path: Path, *, thorough: bool) -> Iterator[Recording]:
    """`thorough` adds the one check that cannot be done in steps. The records are checked either way."""
    with closing(open_recording(path)) as recording:
        yield recording
        if thorough and recording.format > 1:
            check_structure(recording)


@contextmanager
def replacing(out: Path, source: Path | None = None) -> Iterator[Path]:
    """Gives a draft to write, which takes the place of `out` only when it is complete."""
    try:
        _refuse_to_overwrite(out, source)
        target = out.resolve()
        draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.part")
        draft.touch(exist_ok=False)
        try:
            yield draft
            _flush(draft)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        raise ExportError(out, error) from None


def flushing(draft: Path) -> Steps[None]:
    """The last step of a large export, after which `replacing` has no need to wait for the disk."""
    return waiting_for(partial(_flush, draft))


def _flush(draft: Path) -> None:
    with draft.open("r+b") as file:
        os.fsync(file.fileno())


def _refuse_to_overwrite(out: Path, source: Path | None) -> None:
    if not out.exists():
        return
    if not out.is_file():
        raise ExportError(out, Message("it is not a file"))
    if source and identity(out) in map(identity, (source, beside(source, "-wal"), beside(source, "-shm"))):
        raise ExportError(out, Message("it is a recording"))
    with suppress(PermissionError), out.open("rb") as file:
        if file.read(72)[68:] == APPLICATION_ID.to_bytes(4, "big"):
            raise ExportError(out, Message("it is a recording"))


def export_text(
    path: Path, out: Path, form: Form, key: Key, query: Query = EVERYTHING, *, thorough: bool = False
) -> Steps[int]:
    """Gives the number of records written."""
    with (
        replacing(out, path) as draft,
        opened(path, thorough=thorough) as recording,
        draft.open("w", encoding=form.encoding, newline="\n") as file,
    ):
        part = yield from extract(recording, query)
        signer, count = Signer(form), 0
        print(form.first_line, file=file)
        for note in part.notes:
            print(signer.line(form.note(note)), file=file)
        if form is TEXT:
            print(signer.line(form.row(headings())), file=file)
        for batch, progress in part.batches():
            file.writelines(signer.line(form.row(cells(record))) + "\n" for record in batch)
            count += len(batch)
            yield progress
        print(signer.seal(count, part.signers, key), file=file, flush=True)
        yield from flushing(draft)
    return count
