"""Sends the tables to a file or a printer, a piece at a time."""

import errno
import os
from collections.abc import Generator, Sequence
from pathlib import Path

from PySide6.QtGui import QPagedPaintDevice, QPainter, QPdfWriter

from nastawnia.app.tables.as_csv import as_csv
from nastawnia.app.tables.as_html import as_html
from nastawnia.app.tables.pages import Pages, landscape
from nastawnia.app.tables.records import Records, Table
from nastawnia.interlocking.recorder.export import replacing
from nastawnia.language import _

Job = Generator[int, None, None]
"""Gives the number of the page that it has reached. Closed early, it leaves no file."""


def draw(records: Records, tables: Sequence[Table], device: QPagedPaintDevice) -> Job:
    painter = QPainter()
    if not painter.begin(device):
        raise OSError(_("the printer does not answer"))
    try:
        yield from Pages(painter, device, records).fill(tables)
    finally:
        painter.end()


def save(records: Records, tables: Sequence[Table], form: str, out: Path) -> Job:
    """A CSV file holds the first of the tables. Raises ExportError."""
    with replacing(out, Path(os.devnull)) as draft:
        if form == "csv":
            # Without the mark, a spreadsheet would misread Polish letters.
            draft.write_text(as_csv(records, tables[0]), encoding="utf-8-sig")
        elif form == "html":
            draft.write_text(as_html(records, tables), encoding="utf-8")
        else:
            writer = QPdfWriter(str(draft))
            writer.setPageLayout(landscape())
            writer.setTitle(f"{records.station.name}: {_('Route tables')}")
            writer.setCreator("Nastawnia")
            yield from draw(records, tables, writer)
            # Qt does not report a failed write.
            if b"%%EOF" not in draft.read_bytes()[-16:]:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
