"""Hash chains over the tables, and the signed seal over the chains (Ie-104 §13.6)."""

import sqlite3
from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import TYPE_CHECKING, NamedTuple, Self, TypeAlias

from attrs import define

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

Key: TypeAlias = "Ed25519PrivateKey"

CHAINED = {
    "shifts": "id, station, station_file, midnight, key",
    "events": "id, shift, time, kind, subject, text, message",
    "film": "id, shift, time, kind, data",
}
"""The columns that each row's `hash` covers: all the others."""

_PURPOSE = b"nastawnia recording 2"


def link(previous: bytes, values: Iterable[object]) -> bytes:
    """Each value goes in with its type and length, so that no two rows are encoded alike."""
    digest = sha256(previous)
    for value in values:
        if isinstance(value, str):
            tag, data = b"t", value.encode(errors="surrogateescape")
        elif isinstance(value, bytes):
            tag, data = b"b", value
        else:
            tag, data = b"n", repr(value).encode()
        digest.update(b"%b%d:" % (tag, len(data)))
        digest.update(data)
    return digest.digest()


def public_key(key: Key) -> str:
    return key.public_key().public_bytes_raw().hex()


def fingerprint(public: str) -> str:
    digits = sha256(bytes.fromhex(public)).hexdigest()
    return "-".join(digits[start : start + 8] for start in range(0, 32, 8))


def is_signed(public: str, signature: bytes, digest: bytes) -> bool:
    from cryptography.exceptions import InvalidSignature
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    try:
        Ed25519PublicKey.from_public_bytes(bytes.fromhex(public)).verify(signature, digest)
    except (InvalidSignature, ValueError, TypeError):
        return False
    return True


class Verdict(NamedTuple):
    """What an intact recording or export holds, and who vouches for it."""

    records: int
    signers: tuple[str, ...]
    overwritten: int = 0
    unsealed_source: bool = False


class Chain(NamedTuple):
    """The anchor is the last row overwritten, and the head the last row written."""

    anchor_id: int
    anchor: bytes
    head_id: int
    head: bytes


SEAL_COLUMNS = (
    *(f"{table}_{field}" for table in CHAINED for field in Chain._fields),
    "signers",
    "key",
    "signature",
)
_READ = f"SELECT id, {', '.join(SEAL_COLUMNS)} FROM seal LIMIT 2"
_WRITE = f"REPLACE INTO seal (id, {', '.join(SEAL_COLUMNS)}) VALUES (1{', ?' * len(SEAL_COLUMNS)})"

SealRow = tuple[object, ...]


@define
class Seal:
    chains: dict[str, Chain]
    signers: tuple[str, ...] = ()
    """Every key that has ever sealed the file: adding a shift must not hide who sealed it before."""

    @classmethod
    def blank(cls) -> Self:
        starts = {table: link(_PURPOSE, [table]) for table in CHAINED}
        return cls({table: Chain(0, start, 0, start) for table, start in starts.items()})

    @classmethod
    def read(cls, store: sqlite3.Connection, trusted: SealRow = ()) -> Self | None:
        """None if the seal is missing or false. `trusted` is a row that needs no second check."""
        rows = store.execute(_READ).fetchall()
        if len(rows) != 1 or rows[0][0] != 1:
            return None
        row = rows[0][1:]
        *fields, signers, key, signature = row
        if row != trusted and not is_signed(key, signature, link(_PURPOSE, row[:-1])):
            return None
        types = [int, bytes] * 2 * len(CHAINED) + [str]
        if [type(each) for each in (*fields, signers)] != types or not _are_keys(signers, key):
            return None
        chains = {table: Chain(*fields[4 * index : 4 * index + 4]) for index, table in enumerate(CHAINED)}
        return cls(chains, tuple(signers.split()))

    def append(self, store: sqlite3.Connection, table: str, rows: Iterable[Sequence[object]]) -> None:
        """Goes on from the sealed head, not from the table, so that an edit there is never sealed over."""
        anchor_id, anchor, number, head = self.chains[table]
        linked = []
        for row in rows:
            number += 1
            head = link(head, (number, *row))
            linked.append((number, *row, head))
        if linked:
            places = ", ".join("?" * len(linked[0]))
            store.executemany(f"INSERT INTO {table} ({CHAINED[table]}, hash) VALUES ({places})", linked)
            self.chains[table] = Chain(anchor_id, anchor, number, head)

    def write(self, store: sqlite3.Connection, key: Key) -> SealRow:
        public = public_key(key)
        self.signers = tuple(dict.fromkeys((*self.signers, public)))
        fields = (*(each for table in CHAINED for each in self.chains[table]), " ".join(self.signers), public)
        row = (*fields, key.sign(link(_PURPOSE, fields)))
        store.execute(_WRITE, row)
        return row


def _are_keys(signers: str, key: str) -> bool:
    try:
        return key in signers.split() and all(len(bytes.fromhex(each)) == 32 for each in signers.split())
    except ValueError:
        return False
