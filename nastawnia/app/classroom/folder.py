"""A class on the disk: its codes and roll, and a saved shift and a recording for each room."""

import json
from contextlib import suppress
from datetime import date
from pathlib import Path

from attrs import define, field
from attrs.validators import in_

from nastawnia.app import folders, saved_shift
from nastawnia.app.classroom.door import Codes
from nastawnia.app.classroom.protocol import Form
from nastawnia.app.desk import SPEEDS
from nastawnia.app.saved_shift import SavedShift
from nastawnia.language import Message
from nastawnia.simulation.codec import UNREADABLE, converter
from nastawnia.simulation.shift import Shift
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import read_text, write_text

FORMAT = 1
CLASS_FILE = "class.json"


@define
class Plan:
    """What `class.json` holds."""

    form: Form
    codes: Codes
    paused: bool = False
    speed: int = field(default=1, validator=in_(SPEEDS))
    trainees: list[str] = field(factory=list)
    """In the order of their coming. On private copies, the first has room 1."""


class ClassFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.start = path / f"start{saved_shift.SUFFIX}"
        """What every room begins from."""
        self.marks = path / "marks.csv"
        self.certificate = path / "tls.pem"

    def shift(self, room: int) -> Path:
        return self.path / f"room-{room}{saved_shift.SUFFIX}"

    def recording(self, room: int) -> Path:
        return self.path / f"room-{room}.sqlite"

    def read(self) -> Plan:
        """Raises BadFileError."""
        file = self.path / CLASS_FILE
        try:
            data = json.loads(read_text(file))
            if data.pop("format") > FORMAT:
                raise BadFileError(Problem(file, None, Message("it was written by a newer release")))
            return converter().structure(data, Plan)
        except UNREADABLE:
            raise BadFileError(
                Problem(file, None, Message("it is damaged, or is not a class's file"))
            ) from None

    def write(self, plan: Plan) -> None:
        """Raises OSError."""
        text = json.dumps({"format": FORMAT, **converter().unstructure(plan)}, indent=1)
        write_text(self.path / CLASS_FILE, text)


def create(shift: Shift, plan: Plan) -> ClassFolder:
    """Raises BadFileError."""
    folder = ClassFolder(folders.new_file(folders.classes(), shift.station.name, ""))
    try:
        # It holds the codes and the marks.
        folder.path.mkdir(mode=0o700)
        saved_shift.save(SavedShift(shift, date.today()), folder.start)
        folder.write(plan)
    except OSError as error:
        raise BadFileError(
            Problem(folder.path, None, Message("the class cannot be saved: {cause}", cause=error.strerror))
        ) from None
    return folder


def earlier() -> list[ClassFolder]:
    """The newest first."""
    with suppress(OSError):
        files = sorted(folders.classes().glob(f"*/{CLASS_FILE}"), key=lambda each: each.stat().st_mtime_ns)
        return [ClassFolder(each.parent) for each in reversed(files)]
    return []


def newest() -> ClassFolder:
    """Raises BadFileError."""
    for folder in earlier():
        return folder
    raise BadFileError(Problem(folders.classes(), None, Message("no class has been hosted yet")))
