"""Polish and English texts, and the spelling rules that names and keywords share."""

import json
import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

from attrs import frozen

LANGUAGES = ("pl", "en")

_language = "en"


def set_language(language: str) -> None:
    global _language
    _language = language


def current_language() -> str:
    return _language


@cache
def catalogue(language: str) -> dict[str, str]:
    """Read as it is, so that a checkout runs with no build step.

    Babel would add a tenth to the start. A test proves that it reads the file alike.
    """
    if language == "en":
        return {}
    source = (Path(__file__).parent / "locale" / f"{language}.po").read_text(encoding="utf-8")
    entries = re.findall(r'^msgid (".+")\nmsgstr (".+")$', source.replace('"\n"', ""), re.MULTILINE)
    return {json.loads(text): json.loads(words) for text, words in entries}


def _(text: str) -> str:
    return catalogue(_language).get(text, text)


def N_(text: str) -> str:
    """Mark a text that is translated later, where it is shown."""
    return text


@frozen(init=False)
class Message:
    """A sentence kept as data, and put into the reader's language when it is shown."""

    template: str
    values: tuple[tuple[str, object], ...]

    def __init__(self, template: str, /, **values: object) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", tuple(values.items()))

    def __str__(self) -> str:
        return _(self.template).format_map({key: _words(value) for key, value in self.values})


def _words(value: object) -> str:
    if not isinstance(value, tuple):
        return str(value)
    separator = "; " if any(isinstance(item, Message) for item in value) else ", "
    return separator.join(map(str, value))


def fold(text: str) -> str:
    """The text with no letter case and no Polish diacritics."""
    return text.lower() if text.isascii() else _fold_beyond_ascii(text)


@lru_cache(maxsize=1024)
def _fold_beyond_ascii(text: str) -> str:
    decomposed = unicodedata.normalize("NFD", text.casefold().replace("ł", "l"))
    return "".join(letter for letter in decomposed if not unicodedata.combining(letter))


def suggestion(word: str, known: list[str]) -> Message | str:
    """A hint to append to an error about a misspelt word; empty if nothing is close."""
    from difflib import get_close_matches

    spellings = {fold(name): name for name in known}
    close = get_close_matches(fold(word), spellings, n=1)
    return Message(" (did you mean {name}?)", name=spellings[close[0]]) if close else ""
