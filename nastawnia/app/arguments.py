"""The arguments and options that several subcommands take."""

from pathlib import Path
from typing import Annotated

import typer

StationName = Annotated[str, typer.Argument(metavar="STATION")]
TimetableFile = Annotated[Path | None, typer.Option(metavar="FILE")]
Dispatcher = Annotated[str, typer.Option(metavar="NAME")]
RecordFile = Annotated[Path | None, typer.Option(metavar="FILE")]
