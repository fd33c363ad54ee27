"""The one place where a user's file becomes text, however their editor saved it."""

import codecs
import re
import unicodedata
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
_POLISH_TEXT = re.compile("[\0-\x7fąćęłńóśźżĄĆĘŁŃÓŚŹŻ§°„”“\u2018\u2019\u2013—…\xa0]*")
_CONTROL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise BadFileError(Problem(path, None, Message("there is no such file"))) from None
    except OSError as error:
        raise BadFileError(
            Problem(path, None, Message("cannot be read: {cause}", cause=error.strerror))
        ) from None
    if len(data) > limit:
        raise BadFileError(Problem(path, None, Message("is larger than {limit} MB", limit=limit // 2**20)))
    text = unicodedata.normalize("NFC", _decode(path, data))
    # Ctrl-Z ends files from DOS tools; the rest are invisible, and come from pasting.
    text = re.sub("[\ufeff\u200b]", "", re.sub(r"\r+\n|\r", "\n", text)).replace("\xa0", " ").rstrip("\x1a")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise BadFileError(Problem(path, line, Message("is not plain text; save it as UTF-8")))
    return text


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
