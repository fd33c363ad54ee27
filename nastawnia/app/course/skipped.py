"""Tells what was skipped or doubted in a file that could be opened all the same."""

from collections.abc import Sequence
from pathlib import Path

from attrs import evolve
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from nastawnia.language import _
from nastawnia.stations.problems import Problem

_SHOWN = 6
"""A GTFS feed can have hundreds. The rest are in the details."""


def show_warnings(warnings: Sequence[Problem], parent: QWidget) -> None:
    if not warnings:
        return
    lines = [str(evolve(each, file=Path(each.file.name))) for each in warnings]
    heading = _("It is open, but not all of it could be taken as written. Warnings: {count}.")
    text = "\n\n".join((heading.format(count=len(lines)), *lines[:_SHOWN]))
    box = QMessageBox(QMessageBox.Icon.NoIcon, "Nastawnia", text, QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    if len(lines) > _SHOWN:
        box.setDetailedText("\n".join(lines))
    box.finished.connect(box.deleteLater)
    box.open()
