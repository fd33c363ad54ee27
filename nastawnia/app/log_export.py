"""Exports a recording, for the command line and for the recorder's window."""

from pathlib import Path

from nastawnia.app.display import application
from nastawnia.app.keys import signing_key
from nastawnia.interlocking.recorder.errors import ExportError
from nastawnia.interlocking.recorder.export import export_text
from nastawnia.interlocking.recorder.reading import EVERYTHING, Query
from nastawnia.interlocking.recorder.signed_text import CSV, TEXT
from nastawnia.language import Message
from nastawnia.steps import Steps


def export_steps(file: Path, out: Path, query: Query = EVERYTHING, *, thorough: bool = False) -> Steps[int]:
    """The suffix of `out` chooses the form."""
    suffix = out.suffix.lower()
    if suffix == ".pdf":
        application(on_screen=False)
        from nastawnia.app.printing import export_pdf

        return (yield from export_pdf(file, out, query, thorough=thorough))
    if suffix not in (".txt", ".csv"):
        raise ExportError(out, Message("its name must end in .txt, .csv or .pdf"))
    form = CSV if suffix == ".csv" else TEXT
    return (yield from export_text(file, out, form, signing_key(), query, thorough=thorough))
