"""Checks a recording against its seal, and names the first record that is wrong (Ie-104 §13.6)."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from nastawnia.interlocking.recorder.errors import AlteredError, DamagedError, UnreadableError
from nastawnia.interlocking.recorder.reading import Recording, connect, explained
from nastawnia.interlocking.recorder.schema import APPLICATION_ID
from nastawnia.interlocking.recorder.seal import CHAINED, Chain, Seal, Verdict, link
from nastawnia.interlocking.recorder.signed_text import verify_text
from nastawnia.language import N_, Message
from nastawnia.steps import Steps, finish

_SQLITE = b"SQLite format 3\0"
_ROWS_A_STEP = 50
_ROW_NAMES = {
    "events": N_("record {number}"),
    "shifts": N_("shift {number}"),
    "film": N_("piece of film {number}"),
}


def verify(path: Path) -> Verdict:
    """Takes a recording or an export. Raises AlteredError, or RecorderError if there is no seal to check."""
    try:
        recording = open_recording(path)
    except UnreadableError:
        if path.is_file() and not _header(path).startswith(_SQLITE):
            return verify_text(path)
        raise
    with closing(recording):
        if recording.format == 1:
            raise UnreadableError(path, Message("it is in format 1, which has no seal"))
        verdict = finish(check(recording))
        check_structure(recording)
    return verdict


def open_recording(path: Path) -> Recording:
    """Tells a recording that has been cut or disguised (AlteredError) from a file that never was one."""
    try:
        return Recording(path)
    except UnreadableError as error:
        if not path.is_file():
            raise
        header = _header(path)
        is_marked = header[68:72] == APPLICATION_ID.to_bytes(4, "big")
        with suppress(sqlite3.Error, ValueError), closing(connect(path)) as store:
            # This makes SQLite read what it can of a file that is shorter than its header says.
            store.execute("PRAGMA writable_schema = ON")
            if seal := Seal.read(store):
                finish(_check_chains(path, store, seal))
                raise AlteredError(path, Message("its header does not match its contents")) from None
        if is_marked and (isinstance(error, DamagedError) or not header.startswith(_SQLITE)):
            raise AlteredError(path, Message("{text}", text=error.cause)) from None
        if is_marked and path.stat().st_size % 512:
            raise AlteredError(path, Message("it has been cut short")) from None
        raise


def check(recording: Recording) -> Steps[Verdict]:
    """Leaves `recording` in the snapshot that was checked, so that what is read next is that too."""
    path, store = recording.path, recording.store
    lenient = store.text_factory
    # Bytes that are not UTF-8 must not pass for the replacement character.
    store.text_factory = lambda data: data.decode(errors="surrogateescape")
    try:
        with explained(path):
            store.execute("BEGIN")
            seal = Seal.read(store)
    except DamagedError:
        seal = None
    if seal is None:
        raise AlteredError(path, Message("its seal is missing or false"))
    yield from _check_chains(path, store, seal)
    store.text_factory = lenient
    events = seal.chains["events"]
    return Verdict(events.head_id - events.anchor_id, seal.signers, overwritten=events.anchor_id)


def check_structure(recording: Recording) -> None:
    """A damaged index could hide records that the chains still hold."""
    path, store = recording.path, recording.store
    try:
        with explained(path):
            (finding,) = store.execute("PRAGMA integrity_check(1)").fetchone()
            (page,) = store.execute("PRAGMA page_size").fetchone()
    except DamagedError as error:
        raise AlteredError(path, Message("{text}", text=error.cause)) from None
    if path.stat().st_size % page:
        raise AlteredError(path, Message("bytes have been cut from its end, or added to it"))
    if finding != "ok":
        raise AlteredError(path, Message("it is damaged ({cause})", cause=" ".join(finding.split())))


def _check_chains(path: Path, store: sqlite3.Connection, seal: Seal) -> Steps[None]:
    total, done = sum(chain.head_id - chain.anchor_id for chain in seal.chains.values()), 0
    for table in _ROW_NAMES:
        chain = seal.chains[table]
        if finding := (yield from _first_fault(path, store, table, chain, done, total)):
            raise AlteredError(path, finding)
        done += chain.head_id - chain.anchor_id


def _first_fault(
    path: Path, store: sqlite3.Connection, table: str, chain: Chain, done: int, total: int
) -> Steps[Message | None]:
    """`done` of the `total` rows of all tables have been checked before."""

    def named(number: object) -> Message:
        return Message(_ROW_NAMES[table], number=number)

    last, head = chain.anchor_id, chain.anchor
    query = f"SELECT {CHAINED[table]}, hash FROM {table} ORDER BY id"
    try:
        with explained(path), closing(store.execute(query)) as rows:
            for row in rows:
                number, head = row[0], link(head, row[:-1])
                if not last < number <= chain.head_id:
                    return Message("{record} has been inserted", record=named(number))
                if head != row[-1]:
                    if number > last + 1:
                        return Message("{record} is missing", record=named(last + 1))
                    return Message("{record} has been changed or moved", record=named(number))
                last = number
                if not number % _ROWS_A_STEP:
                    percent = 100 * (done + number - chain.anchor_id) // max(total, 1)
                    yield Message("Checking the seal… {percent}%", percent=percent)
    except DamagedError:
        return Message("it cannot be read from {record} on", record=named(last + 1))
    if last < chain.head_id:
        return Message("{record} and all after it are missing", record=named(last + 1))
    if head != chain.head:
        return Message(
            "the hashes from {first} to {last} have been recomputed, and do not match the seal",
            first=named(chain.anchor_id + 1),
            last=named(last),
        )
    return None


def _header(path: Path) -> bytes:
    """Only for a file that SQLite has refused: a second descriptor would drop a recorder's POSIX locks."""
    try:
        with path.open("rb") as file:
            return file.read(100)
    except OSError as error:
        raise UnreadableError(path, error) from None
