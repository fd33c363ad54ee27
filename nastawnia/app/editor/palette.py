"""The list of tools, each with its symbol and its key."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from nastawnia.app.editor.document import kinds
from nastawnia.app.editor.document.kinds import Kind
from nastawnia.app.editor.document.plan import IN_TRACK
from nastawnia.app.editor.painting import FAINT, INK, Brush
from nastawnia.language import _

_ICON = QSize(26, 18)
_POINTER = (-0.5 - 0.9j, -0.5 + 0.7j, -0.1 + 0.3j, 0.6 + 0.3j, -0.5 - 0.9j)


def _icon(kind: Kind) -> QIcon:
    pixmap = QPixmap(_ICON * 2)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        brush = Brush(painter, -complex(_ICON.width(), _ICON.height()) / 16, 8)
        if kind is kinds.SELECT:
            brush.line(_POINTER, INK, 1.5)
        elif kind is kinds.TRACK:
            brush.line((-1.5 + 0.5j, 1.5 + 0.5j), INK, 2)
            brush.line((-1 + 0.5j, 0.1 - 0.6j, 1.5 - 0.6j), INK, 2)
        else:
            if kind.id.partition(":")[0] in IN_TRACK:
                brush.line((-1.5, 1.5), FAINT, 2)
            brush.symbol(kind.id, 0.5 if kind.id == "line" else 0)
    return QIcon(pixmap)


class Palette(QTreeWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Tools"))
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setIconSize(_ICON)
        # Every tool has its key, and the keyboard belongs to the drawing.
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.rows: dict[str, QTreeWidgetItem] = {}
        for title, group in kinds.GROUPS.items():
            heading = QTreeWidgetItem(self, [_(title).upper()])
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            for kind in group:
                self.rows[kind.id] = row = QTreeWidgetItem(
                    self, [_(kind.title), kind.key.replace("Shift+", "⇧")]
                )
                row.setIcon(0, _icon(kind))
                row.setForeground(1, QColor(FAINT))
                row.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                row.setData(0, Qt.ItemDataRole.UserRole, kind.id)
        self.setFixedWidth(self.sizeHintForColumn(0) + 70)
        self.itemPressed.connect(self._choose)

    def _choose(self, row: QTreeWidgetItem) -> None:
        self.chosen.emit(kinds.KINDS[row.data(0, Qt.ItemDataRole.UserRole)])
