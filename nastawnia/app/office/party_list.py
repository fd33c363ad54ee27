"""Who can be called, who is calling, and how each neighbour's line is being worked."""

from collections.abc import Mapping

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from nastawnia.app.office.attention import WANT_WORDS, Want, working_of
from nastawnia.app.office.conversation import QUIET
from nastawnia.app.workstation.table_pane import NORMAL, NOTABLE, Index
from nastawnia.language import _
from nastawnia.training.duty import Duty
from nastawnia.training.office import Party
from nastawnia.training.rulebook.terms import Role
from nastawnia.training.telephone import parties

BELL = "\N{BLACK TELEPHONE}"

_COLOURS = Qt.ItemDataRole.UserRole
_RINGING, _CHOSEN = "#8be9c0", "#33506b"
_WIDTH = 196
_WRAPPED = Qt.TextFlag.TextWordWrap
_ORDER = (Role.NEIGHBOUR, Role.KEEPERS, Role.DRIVER)


class _Lines(QStyledItemDelegate):
    """Each line of an item in a colour of its own, and all but the first set in."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(_CHOSEN))
        for (text, box), colour in zip(self._boxes(option, index), index.data(_COLOURS), strict=True):
            painter.setPen(QColor(colour))
            painter.drawText(box.translated(option.rect.topLeft()), _WRAPPED, text)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(1, self._boxes(option, index)[-1][1].bottom() + 3)

    def _boxes(self, option: QStyleOptionViewItem, index: Index) -> list[tuple[str, QRect]]:
        boxes: list[tuple[str, QRect]] = []
        for text in index.data().split("\n"):
            left, top = (12, boxes[-1][1].bottom() + 1) if boxes else (4, 2)
            room = QRect(left, top, _WIDTH - left - 14, 999)
            room.setHeight(option.fontMetrics.boundingRect(room, _WRAPPED, text).height())
            boxes.append((text, room))
        return boxes


class PartyList(QListWidget):
    chosen = Signal(object)

    def __init__(self, duty: Duty) -> None:
        super().__init__()
        self._duty = duty
        self.parties: list[Party] = []
        self.setAccessibleName(_("Whom to call"))
        self.setItemDelegate(_Lines(self))
        self.setFixedWidth(_WIDTH)
        self.setMinimumHeight(40)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.currentRowChanged.connect(self._choose)

    def choose(self, party: Party) -> None:
        if party in self.parties:
            self.setCurrentRow(self.parties.index(party))
            self.scrollToItem(self.currentItem())

    def show_parties(self, wants: Mapping[Party, Want], current: Party | None) -> None:
        """A driver who has gone stays listed while chosen, so that no message goes to somebody else."""
        present = dict.fromkeys((*parties.everyone(self._duty), *filter(None, [current])))
        listed = sorted(present, key=lambda each: (*_ORDER, each.role).index(each.role))
        self.blockSignals(True)
        while self.count() > len(listed):
            self.takeItem(self.count() - 1)
        while self.count() < len(listed):
            item = QListWidgetItem("")
            item.setData(_COLOURS, [NORMAL])
            self.addItem(item)
        for row, party in enumerate(listed):
            texts, colours = zip(*self._lines(party, wants.get(party)), strict=True)
            if (item := self.item(row)).text() != "\n".join(texts):
                item.setText("\n".join(texts))
                item.setData(_COLOURS, list(colours))
                self.scheduleDelayedItemsLayout()
        self.parties = listed
        if current is not None and self.currentRow() != listed.index(current):
            self.setCurrentRow(listed.index(current))
        self.blockSignals(False)

    def _lines(self, party: Party, want: Want | None) -> list[tuple[str, str]]:
        duty, title = self._duty, " ".join(str(parties.title(self._duty, party)).split())
        lines = (
            [(f"{BELL} {title}", _RINGING), (_(WANT_WORDS[want]), _RINGING)] if want else [(title, NORMAL)]
        )
        names: dict[tuple[str, bool], list[str]] = {}
        for line in duty.geography.tracks[party.name] if party.role is Role.NEIGHBOUR else ():
            names.setdefault(working_of(duty, line), []).append(line)
        return lines + [
            (f"{', '.join(tracks)}: {words}", NOTABLE if is_unusual else QUIET)
            for (words, is_unusual), tracks in names.items()
        ]

    def _choose(self, row: int) -> None:
        if row >= 0:
            self.chosen.emit(self.parties[row])
