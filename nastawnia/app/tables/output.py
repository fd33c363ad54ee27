"""Sends the tables to a file or a printer, a piece at a time."""

import errno
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from PySide6.QtGui import QPagedPaintDevice, QPainter, QPdfWriter

from nastawnia.app.tables.as_csv import csv_lines
from nastawnia.app.tables.as_html import html_lines
from nastawnia.app.tables.pages import Pages, landscape
from nastawnia.app.tables.records import Records, Table
from nastawnia.interlocking.recorder.export import flushing, replacing
from nastawnia.language import Message, _
from nastawnia.steps import Steps


def draw(records: Records, tables: Sequence[Table], device: QPagedPaintDevice) -> Steps[None]:
    for table in tables:
        yield from records.preparing(table)
    painter = QPainter()
    if not painter.begin(device):
        raise OSError(_("the printer does not answer"))
    try:
        for page in Pages(painter, device, records).fill(tables):
            yield Message("Page {number}…", number=page)
    finally:
        painter.end()


def save(records: Records, tables: Sequence[Table], form: str, out: Path) -> Steps[None]:
    """A CSV file holds the first of the tables. Closed early, it leaves no file. Raises ExportError."""
    with replacing(out, Path(os.devnull)) as draft:
        for table in tables:
            yield from records.preparing(table)
        if form == "csv":
            # Without the mark, a spreadsheet would misread Polish letters.
            yield from _write(csv_lines(records, tables[0]), draft, "utf-8-sig")
        elif form == "html":
            yield from _write(html_lines(records, tables), draft, "utf-8")
        else:
            writer = QPdfWriter(str(draft))
            writer.setPageLayout(landscape())
            writer.setTitle(f"{records.station.name}: {_('Route tables')}")
            writer.setCreator("Nastawnia")
            yield from draw(records, tables, writer)
            # Qt does not report a failed write.
            if b"%%EOF" not in draft.read_bytes()[-16:]:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        yield from flushing(draft)


def _write(lines: Iterable[str], draft: Path, encoding: str) -> Steps[None]:
    yield Message("Writing…")
    with draft.open("w", encoding=encoding) as file:
        for line in lines:
            file.write(line)
            yield None
