"""The language that has been chosen in the window. It is read before Qt starts, so it has its own file."""

from pathlib import Path

from platformdirs import user_config_path

from nastawnia.language import LANGUAGES


def _file() -> Path:
    return user_config_path("nastawnia") / "language.txt"


def chosen_language() -> str | None:
    try:
        language = _file().read_text(encoding="utf-8-sig").strip().lower()
    except (OSError, ValueError):
        return None
    return language if language in LANGUAGES else None


def choose_language(language: str | None) -> None:
    """None goes back to the system's. Raises OSError."""
    if language is None:
        _file().unlink(missing_ok=True)
    else:
        _file().parent.mkdir(parents=True, exist_ok=True)
        _file().write_text(f"{language}\n", encoding="utf-8")
