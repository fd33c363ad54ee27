"""Lines of text in a hash chain, with a signed last line: the form of an export (Ie-104 §13.12)."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from hashlib import sha256
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from nastawnia.interlocking.recorder.errors import AlteredError, UnreadableError
from nastawnia.interlocking.recorder.seal import Key, Verdict, is_signed, link, public_key
from nastawnia.language import Message

_PURPOSE = b"nastawnia export 2"
_LONGEST_LINE = 2**24
_CHECK_DIGITS = 16
_CHECKED = re.compile(r"[ ,;]\"?#[0-9a-f]{16}\"?\s*$")
_SEAL = re.compile(
    r"(?P<signed>(?:# |,,,seal,,)Nastawnia seal: records (?P<records>\d{1,18})"
    r" source (?P<source>unsealed|[0-9a-f]{64}(?:/[0-9a-f]{64})*) key (?P<key>[0-9a-f]{64}) signature[ ,]#)"
    r"(?P<signature>[0-9a-f]{128})"
)
# A spreadsheet may split cells at a semicolon or a comma, whatever the quotes say.
_FORMULA = re.compile(r"(^|[;,])(?=[\s\"]*[=+\-@\uff1d\uff0b\uff0d\uff20])")


def printable(text: str) -> str:
    """Line breaks, terminal escapes and marks that reverse the writing direction are spelt out."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else each.encode("unicode_escape").decode() for each in text)


def inert(text: str) -> str:
    return _FORMULA.sub(r"\1'", printable(text))


def _text_row(cells: Sequence[str]) -> str:
    number, time, shift, kind, element, event = map(inert, cells)
    return f"{number:>7}  {time:23}  {shift:>5}  {kind:10}  {element:10}  {event}  "


def _csv_row(cells: Sequence[str]) -> str:
    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if re.search('[",;]', cell) else cell

    return "".join(f"{quoted(inert(cell))}," for cell in cells)


class Form(NamedTuple):
    encoding: str
    first_line: str
    row: Callable[[Sequence[str]], str]
    note: Callable[[str], str]
    seal: str


TEXT = Form(
    "utf-8",
    "# Nastawnia event recorder, export format 2",
    _text_row,
    lambda words: f"# {inert(words)}  ",
    "# {} ",
)
# Without the byte-order mark, Excel garbles the Polish letters.
CSV = Form(
    "utf-8-sig",
    "record,time,shift,kind,element,event,check",
    _csv_row,
    lambda words: _csv_row(("", "", "", "note", "", words)),
    ",,,seal,,{},",
)


class Signer:
    """Ends each line with the start of a hash of itself and of all before it."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self._head = link(_PURPOSE, [form.first_line])

    def line(self, body: str) -> str:
        self._head = sha256(self._head + body.encode(errors="surrogatepass")).digest()
        return f"{body}#{self._head.hex()[:_CHECK_DIGITS]}"

    def seal(self, records: int, source_signers: Sequence[str], key: Key) -> str:
        source = "/".join(source_signers) or "unsealed"
        words = f"Nastawnia seal: records {records} source {source} key {public_key(key)} signature"
        signed = self._form.seal.format(words) + "#"
        return signed + key.sign(self.digest(signed)).hex()

    def digest(self, signed: str) -> bytes:
        return link(_PURPOSE, [self._head, signed])


def verify_text(path: Path) -> Verdict:
    """Line ends and byte-order marks do not count: mail programs and editors change them unasked."""
    try:
        with path.open("rb") as start:
            is_wide = start.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        with path.open(encoding="utf-16" if is_wide else "utf-8-sig", errors="replace") as file:
            lines = iter(lambda: file.readline(_LONGEST_LINE), "")
            return _verify_lines(path, (line.removesuffix("\n") for line in lines))
    except OSError as error:
        raise UnreadableError(path, error) from None


def _verify_lines(path: Path, lines: Iterator[str]) -> Verdict:
    opening = list(islice(lines, 20))
    form = next((each for each in (TEXT, CSV) if opening[:1] == [each.first_line]), None)
    if form is None:
        raise _not_an_export(path, opening)
    signer = Signer(form)
    numbered = enumerate(chain(opening[1:], lines), 2)
    number = 1
    for number, line in numbered:
        if seal := _SEAL.fullmatch(line):
            return _verify_seal(path, signer, seal, number, numbered)
        if signer.line(line[: -_CHECK_DIGITS - 1]) != line:
            words = Message("{line} has been changed, or lines before it removed", line=_named(number, line))
            raise AlteredError(path, words)
    raise AlteredError(path, Message("it ends after line {number}, before its seal", number=number))


def _verify_seal(
    path: Path, signer: Signer, seal: re.Match[str], number: int, rest: Iterable[tuple[int, str]]
) -> Verdict:
    if not is_signed(seal["key"], bytes.fromhex(seal["signature"]), signer.digest(seal["signed"])):
        words = Message("the seal in line {number} is false, or lines before it are missing", number=number)
        raise AlteredError(path, words)
    for extra, line in rest:
        raise AlteredError(path, Message("{line} has been added after the seal", line=_named(extra, line)))
    sources = [] if seal["source"] == "unsealed" else seal["source"].split("/")
    signers = tuple(dict.fromkeys((*sources, seal["key"])))
    return Verdict(int(seal["records"]), signers, unsealed_source=not sources)


def _named(number: int, line: str) -> Message:
    if record := re.match(r" *(\d{1,18})[ ,]", line):
        return Message("line {number} (record {record})", number=number, record=record[1])
    return Message("line {number}", number=number)


def _not_an_export(path: Path, opening: list[str]) -> Exception:
    if opening and opening[0].startswith("%PDF"):
        return UnreadableError(path, Message("a PDF has no seal; export as text or CSV instead"))
    if opening and re.fullmatch(r"# Nastawnia event recorder, export format ([3-9]|\d\d+)", opening[0]):
        return UnreadableError(path, Message("it was written by a newer release"))
    if any(_CHECKED.search(line) or "Nastawnia seal: " in line for line in opening):
        return AlteredError(path, Message("line 1 has been changed or removed"))
    if not opening:
        return UnreadableError(path, Message("it is empty"))
    return UnreadableError(path, Message("it is neither a recording nor an export"))
