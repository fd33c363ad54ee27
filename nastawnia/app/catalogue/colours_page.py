"""The 13 colours and the flashing pairs with their meanings, and the control symbol."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from nastawnia.app.catalogue import layouts
from nastawnia.app.catalogue.meanings import MEANINGS, shares
from nastawnia.app.workstation.picture import HeaderStrip
from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.statuses import PostStatus, Update
from nastawnia.language import _
from nastawnia.symbology.colours import NAMES, Colour, in_words
from nastawnia.symbology.items import qcolour
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Screen

_SWATCH = QSize(120, 26)


def _swatch(colour: Colour) -> QIcon:
    pixmap = QPixmap(_SWATCH)
    pixmap.fill(qcolour(Colour.DIM_GREY))
    with QPainter(pixmap) as painter:
        painter.fillRect(QRect(1, 1, _SWATCH.width() - 2, _SWATCH.height() - 2), qcolour(colour))
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


class ColoursPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.table = table = QTableWidget(len(MEANINGS), 3)
        table.setAccessibleName(_("Colours"))
        table.setHorizontalHeaderLabels([_("Colour (§4.12)"), "R / G / B, %", _("Meaning (§4.13)")])
        table.setIconSize(_SWATCH)
        table.setShowGrid(False)
        table.setTabKeyNavigation(False)
        table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(_SWATCH.height() + 3)
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        table.horizontalHeader().setStretchLastSection(True)
        for row, (look, meaning) in enumerate(MEANINGS.items()):
            name = in_words(look) if look.second else _(NAMES[look.first])
            table.setItem(row, 0, QTableWidgetItem(_swatch(look.first), f" {name}   "))
            table.setItem(row, 1, QTableWidgetItem(f"{shares(look)}   "))
            table.setItem(row, 2, QTableWidgetItem(_(meaning)))
        self._scene = Scene(Screen(layouts.track()))
        self._scene.setParent(self)
        self.strip = HeaderStrip(layouts.TITLE, self._scene)
        words = plain_label(wrap=True)
        words.setText(
            _(
                "The control symbol (§4.16, §8.27): red, green and blue prove the monitor's channels, "
                "and white on grey its contrast. The square flashes with every symbol, at 1 Hz (§4.17). "
                "The bar turns only while data come from the interlocking."
            )
        )
        column = QVBoxLayout(self)
        column.addWidget(table, 1)
        column.addWidget(self.strip)
        column.addWidget(words)
        self.setFocusProxy(table)
        self.refresh(0)

    def refresh(self, phase: int) -> None:
        self._scene.screen.receive(Update(phase, (PostStatus(),)), 0)
        self._scene.refresh(phase)
        self.strip.refresh()
        for row, look in enumerate(MEANINGS):
            if look.second and (item := self.table.item(row, 0)):
                item.setIcon(_swatch(look.in_phase(phase)))
