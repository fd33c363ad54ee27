"""The one place where a user's file becomes text, however their editor saved it."""

import codecs
import os
import re
import shutil
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from nastawnia.language import Message
from nastawnia.stations.problems import BadFileError, Problem

MAX_BYTES = 8 * 1024 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_POLISH_CODE_PAGES = ("cp1250", "iso8859-2")
# With the few other signs that turn up in Polish texts, and that no code page mistakes for a Polish letter.
_POLISH_TEXT = re.compile("[\0-\x7fąćęłńóśźżĄĆĘŁŃÓŚŹŻäéöüÖÜß\xd7•§°„”“\u2018\u2019\u2013—…\xa0]*")
_PILED_MARKS = re.compile(r"[^\w\0-\x7f]{200,}")
"""No text has so many accents on one letter, and composing them takes quadratic time."""
_CONTROL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    return text_of(path, read_bytes(path, limit))


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = b"" if os.fstat(file.fileno()).st_size > limit else file.read(limit + 1)
            size = max(len(data), os.fstat(file.fileno()).st_size)
    except (FileNotFoundError, ValueError):
        raise BadFileError(Problem(path, None, Message("there is no such file"))) from None
    except OSError as error:
        raise BadFileError(
            Problem(path, None, Message("cannot be read: {cause}", cause=error.strerror))
        ) from None
    if size > limit:
        raise too_large(path, limit)
    return data


def too_large(path: Path, limit: int) -> BadFileError:
    return BadFileError(Problem(path, None, Message("is larger than {limit} MB", limit=limit // 2**20)))


def text_of(path: Path, data: bytes) -> str:
    """With composed letters and plain line ends. `path` only names the file in errors."""
    text = cleaned(_decode(path, data))
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise BadFileError(Problem(path, line, Message("is not plain text; save it as UTF-8")))
    return text


def cleaned(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", _PILED_MARKS.sub(_without_marks, text))
    if "\r" in text:
        text = re.sub(r"\r+\n?", lambda ends: "\n" * (1 if ends[0][-1] == "\n" else len(ends[0])), text)
    # Ctrl-Z ends files from DOS tools; the rest are invisible, and come from pasting.
    return re.sub("[\ufeff\u200b\u200e\u200f\u2060]", "", text).replace("\xa0", " ").rstrip("\x1a")


def _without_marks(run: re.Match[str]) -> str:
    return "".join(each for each in run[0] if not unicodedata.category(each).startswith("M"))


def cell_text(typed: str) -> str:
    """What was typed or pasted into a cell, as a text file could hold it."""
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "", _CONTROL.sub(" ", cleaned(typed))).strip()


def write_text(path: Path, text: str) -> None:
    write_whole(path, text.encode(errors="replace"))


def write_whole(path: Path, data: bytes) -> None:
    write_pieces(path, [data])


def write_pieces(path: Path, pieces: Iterable[bytes]) -> None:
    """The file is replaced only once the new one is whole on the disk. Raises OSError."""
    # A link is followed, and not replaced by a file.
    path = Path(os.path.realpath(path))
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with draft.open("wb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _decode(path: Path, data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    # The two code pages differ in ą, ś and ź, so at most one reading is all Polish letters.
    for code_page in () if encoding else _POLISH_CODE_PAGES:
        if _POLISH_TEXT.fullmatch(text := data.decode(code_page, errors="replace")):
            return text
    raise BadFileError(Problem(path, line, Message("its text encoding is not recognised; save it as UTF-8")))
