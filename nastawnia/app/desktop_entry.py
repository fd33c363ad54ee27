"""Puts this copy of the program in a Linux desktop's menu. No desktop looks into a virtual environment."""

import re
import sys
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from nastawnia.app.language_choice import choose_language, chosen_language
from nastawnia.language import current_language

_TEMPLATE, _ICON = Path(__file__).with_name("nastawnia.desktop"), Path(__file__).with_name("icon.svg")


def place() -> Path:
    return user_data_path("applications") / _TEMPLATE.name


def is_wanted() -> bool:
    """Also if the entry is that of another copy, or of this one before it was moved."""
    with suppress(OSError, ValueError):
        return f"Exec={_command()} " not in place().read_text(encoding="utf-8")
    return sys.platform == "linux"


def install() -> None:
    """It opens in the present language, which need not be the system's. Raises OSError."""
    # Not by --lang, which would outrank a later choice in the window.
    choose_language(chosen_language() or current_language())
    text = _TEMPLATE.read_text(encoding="utf-8")
    text = text.replace("Exec=nastawnia", f"Exec={_command()}")
    text = text.replace("Icon=nastawnia", f"Icon={_escaped(str(_ICON))}")
    place().parent.mkdir(parents=True, exist_ok=True)
    place().write_text(text, encoding="utf-8", errors="surrogateescape")


def _command() -> str:
    """The Desktop Entry Specification quotes an argument first, and then escapes the whole value."""
    quoted = re.sub(r'(["`$\\])', r"\\\1", sys.executable).replace("%", "%%")
    return _escaped(f'"{quoted}"') + ("" if getattr(sys, "frozen", False) else " -P -m nastawnia")


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace("\n", "\\n")
