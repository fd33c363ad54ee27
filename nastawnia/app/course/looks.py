"""What the course's windows share: their style, their size and their buttons."""

from collections.abc import Callable

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QAbstractItemView, QHBoxLayout, QLayout, QPushButton, QWidget

from nastawnia.app.course.markup import GOOD, GUIDE
from nastawnia.app.workstation.table_pane import ALERT, TablePane

STYLE = f"""
#coach, #coach QLabel, #coach QTextBrowser {{ background: #272238; color: #f1edfa; }}
#coach QTextBrowser {{ font-size: 14px; }}
#echo {{ background: #272238; color: #f1edfa; font-size: 14px; padding: 6px 10px; }}
#coach #goals {{ font-size: 13px; }}
#coach QTextBrowser:focus {{ background: #332c4a; }}
#coach #step, #name {{ color: {GUIDE}; font-weight: bold; }}
#coach QPushButton {{ padding: 2px 10px; }}
#name, #verdict {{ font-size: 19px; font-weight: bold; }}
#verdict[passed="true"] {{ color: {GOOD}; }}
#verdict[passed="false"] {{ color: {ALERT}; }}
#note {{ color: #aab0b8; }}
#go {{ background: #4b3a78; color: white; font-weight: bold; }}
#quiet {{ background: none; border-color: transparent; color: #9db4cb; text-decoration: underline; }}
#quiet:focus {{ border-color: #9db4cb; }}
#quiet:disabled {{ color: #aab0b8; text-decoration: none; }}
#go:disabled {{ background: #1d2024; color: #7c8188; }}
QDialog QTextBrowser {{ font-size: 14px; border: 1px solid #1d2024; }}
QDialog QTextBrowser:focus, QComboBox:focus, QAbstractItemView:focus {{ border: 1px solid #9db4cb; }}
QTabBar::tab:selected:focus {{ background: #4b6f91; }}
QTreeWidget, QListWidget {{ background: #14161a; border: 1px solid #30353c; }}
QTreeWidget::item, QListWidget::item {{ padding: 3px; }}
QTreeWidget::item:selected, QListWidget::item:selected {{ background: #33506b; color: white; }}
"""


def button(title: str, run: Callable[[], object], *, leads: bool = False) -> QPushButton:
    """One that leads is what a newcomer should press next."""
    made = QPushButton(title)
    made.setObjectName("go" if leads else "")
    made.clicked.connect(lambda: run())
    return made


def row(*parts: QWidget | QLayout | None) -> QHBoxLayout:
    """None is a gap that stretches."""
    made = QHBoxLayout()
    for part in parts:
        if part is None:
            made.addStretch(1)
        elif isinstance(part, QLayout):
            made.addLayout(part)
        else:
            made.addWidget(part)
    return made


def fit(window: QWidget, width: int, height: int) -> None:
    window.resize(QSize(width, height).boundedTo(window.screen().availableSize() - QSize(40, 70)))


def choosable(pane: TablePane) -> TablePane:
    pane.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    if layout := pane.layout():
        layout.setContentsMargins(0, 0, 0, 0)
    return pane
