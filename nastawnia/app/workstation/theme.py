"""The look of everything round the picture: dark and quiet, so that the colours of Ie-104 stand alone."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

_TICK = Path(__file__).with_name("tick.svg").as_posix().replace('"', r"\"")

STYLE = """
QWidget { background: #1d2024; color: #d8dadd; font-size: 13px; }
QWidget:disabled { color: #7c8188; }
QMenuBar::item:selected, QMenu::item:selected { background: #33506b; }
QMenu { border: 1px solid #4a5058; padding: 3px; }
QMenu::item { padding: 4px 16px; }
QMenu::separator { height: 1px; background: #4a5058; margin: 3px 0; }
QToolTip { background: #2a2e34; color: #d8dadd; border: 1px solid #4a5058; }
QLineEdit { background: #0e1012; border: 1px solid #4a5058; padding: 5px; font-size: 15px; }
QLineEdit:focus { border-color: #7d94ab; }
QPushButton, QComboBox { background: #30353c; border: 1px solid #4a5058; padding: 4px 12px; }
QPushButton:hover, QPushButton:focus { border-color: #9db4cb; }
QPushButton:disabled { background: #1d2024; border-color: #30353c; }
QCheckBox::indicator, QAbstractItemView::indicator { width: 11px; height: 11px; border: 1px solid #9db4cb; }
QCheckBox::indicator:checked, QAbstractItemView::indicator:checked {
    background: #33506b; image: url("TICK");
}
QCheckBox::indicator:disabled { border-color: #4a5058; }
QCheckBox:focus { background: #33506b; }
QPushButton:checked { background: #33506b; }
QTableView, QPlainTextEdit { background: #14161a; border: 1px solid #30353c; }
QTableView { alternate-background-color: #191c20; selection-background-color: #33506b; }
QHeaderView::section { background: #262a30; border: 0; padding: 3px 4px; color: #aab0b8; }
QScrollBar { background: #14161a; width: 11px; height: 11px; }
QScrollBar::handle { background: #4a5058; min-height: 24px; min-width: 24px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
QSplitter::handle { background: #1d2024; }
QDockWidget::title { background: #1d2024; padding: 3px 6px; }
QDockWidget { color: #aab0b8; font-weight: bold; }
QMainWindow::separator { background: #1d2024; width: 4px; }
QTableView:focus { border-color: #7d94ab; }
#alarms[sounding="true"], #radio[sounding="true"], #danger {
    background: #b3261e; color: white; font-weight: bold;
}
#duty { background: none; border: 0; color: #aab0b8; }
#replay, #replay QLabel { background: #5b3d91; color: white; }
#replay #title { color: white; }
#filmed { border: 3px solid #5b3d91; }
QProgressBar { background: #0e1012; border: 0; max-height: 6px; }
QProgressBar::chunk { background: #ffbf00; }
#heading { color: #aab0b8; font-weight: bold; }
#clock { font-size: 20px; font-weight: bold; padding: 0 8px; }
#message { font-size: 14px; }
#message[alert="true"], #failure { color: #ff8f85; }
#hint, #hint QLabel { background: #22394f; color: #eef4fa; font-size: 14px; }
#special { border: 2px solid #ffbf00; }
#card { border: 2px solid #30353c; }
QTabBar::tab { background: #262a30; padding: 5px 14px; }
QTabBar::tab:selected { background: #33506b; }
#title { color: #ffbf00; font-size: 19px; font-weight: bold; }
#words { font-size: 16px; }
#special QPlainTextEdit { font-size: 14px; }
#special QPushButton { padding: 7px; font-size: 14px; }
#confirm:enabled { background: #ffbf00; color: black; font-weight: bold; }
#radio[sounding="false"] { color: #ff8f85; }
QPushButton[ringing="true"] { background: #8be9c0; color: black; }
#small { color: #9aa0a8; font-size: 12px; }
#identity { font-family: monospace; border: 1px solid #4a5058; padding: 0 6px; }
#office QTextEdit, #office QListWidget { background: #14161a; border: 1px solid #30353c; }
#office QTextEdit:focus, #office QListWidget:focus { border-color: #7d94ab; }
#office QPushButton { padding: 4px 8px; }
#office QComboBox { padding: 3px 0 3px 5px; combobox-popup: 0; }
#office QComboBox:editable, #speech { background: #0e1012; border: 1px solid #4a5058; }
#office QComboBox:focus, #speech:focus { border-color: #9db4cb; }
#office QComboBox QLineEdit { background: none; border: 0; padding: 0; font-size: 13px; }
#office QComboBox QAbstractItemView { background: #262a30; selection-background-color: #33506b; }
#paper, #paper #box, #paper QLabel, #paper QCheckBox { background: #f4efe2; color: #1c1c1c; }
#paper #box { border: 1px solid #8a8578; margin: 2px; }
#paper #box[used="true"] { border: 3px solid #16308a; margin: 0; }
#paper #form, #paper #figure { font-size: 19px; font-weight: bold; }
#paper #printed { font-weight: bold; }
#office #paper QComboBox {
    background: #fffdf6; color: #16308a; border: 1px solid #cfc8b4; padding: 2px 0 2px 4px;
}
#office #paper QAbstractItemView { background: #fffdf6; color: #16308a; selection-color: white; }
#office #paper QComboBox:focus { border-color: #16308a; }
#office #paper QComboBox QLineEdit { color: #16308a; font-weight: bold; }
#paper QCheckBox:focus { background: #dde3ee; }
#paper QCheckBox::indicator { border-color: #16308a; }
#paper QCheckBox::indicator:checked { background: #16308a; }
#page, #page QHeaderView { background: #f4efe2; color: #1c1c1c; gridline-color: #b5ae9b; }
#page QHeaderView::section, #page QTableCornerButton::section {
    background: #e6dfcb; color: #1c1c1c; font-size: 12px; padding: 2px;
    border: 0; border-right: 1px solid #b5ae9b; border-bottom: 1px solid #b5ae9b;
}
#page QLineEdit { background: #fffdf6; color: #16308a; border: 0; padding: 0 2px; font-size: 13px; }
""".replace("TICK", _TICK)


def plain_label(name: str = "", *, wrap: bool = False) -> QLabel:
    """A label that shows names and notes as typed, and never widens the window."""
    label = QLabel()
    label.setObjectName(name)
    label.setTextFormat(Qt.TextFormat.PlainText)
    if wrap:
        label.setWordWrap(True)
        label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    return label


def mark(widget: QWidget, name: str, value: object) -> None:
    """Sets a property that the style sheet looks at."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().polish(widget)
        widget.update()
