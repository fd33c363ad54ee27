"""Opens zip archives, which may unpack to a thousand times their size."""

import io
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path

from nastawnia.language import Message
from nastawnia.stations.problems import BadFileError, Problem

MAX_MEMBERS = 10_000

DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OverflowError,
)
"""What reading a broken or locked archive raises."""


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_archive(path: Path, data: bytes) -> zipfile.ZipFile:
    """Raises BadFileError."""
    # Counted before the directory is read, since that alone can take minutes.
    if data.count(b"PK\x01\x02") > MAX_MEMBERS:
        raise BadFileError(Problem(path, None, Message("holds more than {limit} files", limit=MAX_MEMBERS)))
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except DAMAGE:
        raise damaged(path) from None


def check_unpacked(path: Path, members: Iterable[zipfile.ZipInfo], limit: int) -> None:
    """zipfile reads no more than a member's stated size, provided that it is stored or deflated."""
    members = list(members)
    if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members):
        raise BadFileError(Problem(path, None, Message("is packed by an unusual method; zip it again")))
    if sum(each.file_size for each in members) > limit:
        cause = Message("unpacks to more than {limit} MB", limit=limit // 2**20)
        raise BadFileError(Problem(path, None, cause))


def unpack(path: Path, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except DAMAGE:
        raise damaged(path) from None


def damaged(path: Path) -> BadFileError:
    return BadFileError(Problem(path, None, Message("is damaged, or locked with a password")))
