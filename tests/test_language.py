import ast
from pathlib import Path
from string import Formatter

from babel.messages.pofile import read_po

import nastawnia
from nastawnia.language import catalogue, set_language

PACKAGE = Path(nastawnia.__file__).parent


def texts_in_source():
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            marked = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "N_", "Message")
            if marked and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_the_polish_catalogue_matches_the_source():
    with (PACKAGE / "locale" / "pl.po").open("rb") as file:
        polish = {message.id: message.string for message in read_po(file) if message.id}
    assert catalogue("pl") == polish
    assert set(polish) == set(texts_in_source())
    assert [
        text for text, words in polish.items() if not words or placeholders(text) != placeholders(words)
    ] == []


def test_a_refusal_is_worded_in_the_readers_language(rig):
    rig.run("B C Pociąg")
    set_language("pl")
    assert rig.refusal("4 Minus") == ["zwrotnica 4 jest utwierdzona w przebiegu B-C"]
