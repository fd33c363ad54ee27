"""Fields that take any text, and offer the likely ones."""

# ruff: noqa: N802

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QPushButton,
    QSizePolicy,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from nastawnia.app.workstation.table_pane import Index

_REMARK = Qt.ItemDataRole.UserRole + 1


class _WithRemarks(QStyledItemDelegate):
    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if remark := index.data(_REMARK):
            option.text += f"  —  {remark}"


class ListBox(QComboBox):
    """However narrow it is, its list is wide enough to read, with a remark after each item."""

    entered = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(_WithRemarks(self))
        self.setMaxVisibleItems(20)
        self.setMinimumContentsLength(3)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def add(self, text: str, remark: str = "", data: object = None) -> None:
        self.addItem(text, data)
        self.setItemData(self.count() - 1, remark, _REMARK)

    def showPopup(self) -> None:
        room = self.screen().availableSize().width() - 40
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 24, room, 1100))
        super().showPopup()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.ignore()
        else:
            self.entered.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling down a form must not fill it in."""
        event.ignore()


class ChoiceBox(ListBox):
    edited = Signal()
    """By the user."""

    def __init__(self, name: str, longest: int = 120) -> None:
        super().__init__(name)
        self._offered: dict[str, str] = {}
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        # Completion would turn track 1 into track 12.
        self.setCompleter(None)  # type: ignore[arg-type]
        line = self.lineEdit()
        assert line is not None
        self.line = line
        line.setMaxLength(longest)
        line.textEdited.connect(self.edited)
        self.activated.connect(self.edited)
        self.activated.connect(lambda: line.setCursorPosition(0))

    @property
    def text(self) -> str:
        return " ".join(self.currentText().split())

    def put(self, text: str) -> None:
        if text != self.text:
            self.setCurrentIndex(self.findText(text))
            self.setEditText(text)
            self.line.setCursorPosition(0)

    def offer(self, choices: dict[str, str]) -> None:
        """What has been typed stays, and an open list does not change under the mouse."""
        if list(choices.items()) == list(self._offered.items()) or self.view().isVisible():
            return
        self._offered, typed, cursor = choices, self.currentText(), self.line.cursorPosition()
        self.clear()
        for value, remark in choices.items():
            self.add(value, remark)
        self.setCurrentIndex(self.findText(typed))
        self.setEditText(typed)
        self.line.setCursorPosition(cursor)


def button(title: str, run: Callable[[], object]) -> QPushButton:
    """A click on it leaves the typing where it was."""
    made = QPushButton(title)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: run())
    return made
