"""Where the program keeps what it saves by itself."""

import os
import re
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from platformdirs import user_data_path

from nastawnia.language import fold


def recordings() -> Path:
    return user_data_path("nastawnia") / "recordings"


def autosaves() -> Path:
    return user_data_path("nastawnia") / "autosaves"


def drafts() -> Path:
    """What the editor has not saved yet."""
    return user_data_path("nastawnia") / "drafts"


def classes() -> Path:
    return user_data_path("nastawnia") / "classes"


def logs() -> Path:
    return user_data_path("nastawnia") / "logs"


def progress() -> Path:
    return user_data_path("nastawnia") / "progress"


def exercises() -> Path:
    """An instructor's own."""
    return user_data_path("nastawnia") / "exercises"


def slug(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", fold(name))[:40]


def new_file(folder: Path, station: str, suffix: str) -> Path:
    """A name that is not taken. If the folder cannot be made, writing the file will say why."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    stem = f"{datetime.now():%Y-%m-%d-%H%M%S}-{slug(station)}"
    names = (folder / f"{stem}{f'-{copy}' * (copy > 1)}{suffix}" for copy in count(1))
    return next(name for name in names if not os.path.lexists(name))
