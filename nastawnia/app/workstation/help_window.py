"""The built-in help: commands, glossary and keys, with one search over all of them."""

from collections.abc import Iterable, Iterator, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QMainWindow, QTabWidget, QVBoxLayout, QWidget

from nastawnia.app.workstation.actions import with_keys
from nastawnia.app.workstation.glossary import GLOSSARY, TARGET_WORDS
from nastawnia.app.workstation.table_pane import NORMAL, NOTABLE, Row, TablePane
from nastawnia.interlocking.commands.table import COMMANDS, ROUTE_CODES
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.language import N_, _, fold

COMMAND_LINE_KEYS = (
    ("Enter", N_("Give the typed command")),
    ("Tab", N_("Complete the word; on an empty line, go to the panes")),
    ("↑, ↓", N_("Earlier commands")),
    ("Esc", N_("Withdraw the command, and return to the command line")),
    ("Ctrl+Enter", N_("Confirm a special command")),
)


def _commands() -> Iterator[Row]:
    for kind, words in (
        (RouteKind.TRAIN, _("Set the train route")),
        (RouteKind.SHUNT, _("Set the shunting route")),
    ):
        yield Row((ROUTE_CODES[kind], _("start signal, then end"), "", words))
    for command in COMMANDS:
        words = _(command.words) + (f" [{_(command.parameter.prompt)}]" if command.parameter else "")
        cells = (command.code, _(TARGET_WORDS[command.target]), _("special") * command.special, words)
        yield Row(cells, NOTABLE if command.special else NORMAL)


def _keys(actions: Iterable[QAction], others: Sequence[tuple[str, str]]) -> Iterator[Row]:
    yield from (Row((keys, _(words))) for keys, words in others)
    for action in actions:
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.PortableText)
        yield Row((keys, action.text().replace("&&", "&").removesuffix("…")))


class HelpWindow(QWidget):
    def __init__(
        self, actions: Iterable[QAction], parent: QWidget, other_keys: Sequence[tuple[str, str]] = ()
    ) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(_("Help"))
        self.search = QLineEdit(placeholderText=_("Search; Ctrl+Tab turns the page"))
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        self._rows: dict[TablePane, list[Row]] = {}
        widest = max(map(_, TARGET_WORDS.values()), key=len)
        self._add(
            _("Commands"),
            {_("Code"): "oLokAw  ", _("Typed after"): widest, _("Kind"): _("special"), _("Does"): ""},
            _commands(),
        )
        terms = sorted(
            (Row((_(term), _(words))) for term, words in GLOSSARY), key=lambda row: fold(row.cells[0])
        )
        self._add(
            _("Glossary"), {_("Term"): max((row.cells[0] for row in terms), key=len), _("Meaning"): ""}, terms
        )
        self._add(_("Keys"), {_("Key"): "Ctrl+Shift+Right", _("Does"): ""}, _keys(actions, other_keys))
        self.search.textChanged.connect(self._filter)
        column = QVBoxLayout(self)
        column.addWidget(self.search)
        column.addWidget(self.tabs)
        self.resize(1000, 640)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()
        elif event.key() == Qt.Key.Key_Tab and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.tabs.setCurrentIndex((self.tabs.currentIndex() + 1) % self.tabs.count())
        else:
            super().keyPressEvent(event)

    def _add(self, title: str, columns: dict[str, str], rows: Iterable[Row]) -> None:
        pane = TablePane(title, columns, wraps=True)
        pane.heading.hide()
        self._rows[pane] = list(rows)
        pane.model.replace(self._rows[pane])
        self.tabs.addTab(pane, title)

    def _filter(self, text: str) -> None:
        words = fold(text).split()
        for index, (pane, rows) in enumerate(self._rows.items()):
            found = [row for row in rows if all(word in fold(" ".join(row.cells)) for word in words)]
            pane.model.replace(found)
            self.tabs.setTabText(index, pane.heading.text() + f" ({len(found)})" * bool(words))


def show_help(window: QMainWindow, other_keys: Sequence[tuple[str, str]] = ()) -> None:
    """The keys are read off the window's menus, so the list cannot fall behind them."""
    shown = window.findChild(HelpWindow) or HelpWindow(with_keys(window.menuBar()), window, other_keys)
    shown.show()
    shown.raise_()
    shown.activateWindow()
