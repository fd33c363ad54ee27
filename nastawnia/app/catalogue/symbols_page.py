"""The list of symbols with its search, the states of the chosen one, and the large specimen."""

from functools import cache

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from nastawnia.app.catalogue.gallery import Gallery
from nastawnia.app.catalogue.specimen import Specimen, State, states_of
from nastawnia.app.catalogue.specimens import SPECIMENS
from nastawnia.app.catalogue.trial import Trial
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _, current_language, fold


def matching(specimen: Specimen, query: str) -> list[State]:
    """The states in which every word occurs: in a name, a colour or a clause."""
    words = fold(query).replace("§", " ").split()
    texts = _searched_texts(specimen, current_language())
    return [state for state, text in texts if all(word in text for word in words)]


@cache
def _searched_texts(specimen: Specimen, _language: str) -> list[tuple[State, str]]:
    names = [_(each) for each in (specimen.title, specimen.other_names) if each]

    def text(state: State) -> str:
        flashes = _("flashing {colour}").format(colour="") if state.captions[0].second_phase == 1 else ""
        texts = (*names, *specimen.clauses, state.words, *state.captions, flashes)
        return fold(" ".join(map(str, texts)))

    return [(state, text(state)) for state in states_of(specimen)]


class SymbolsPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.listed: list[Specimen] = []
        self._shown: Specimen | None = None
        self.search = QLineEdit(placeholderText=_("Name, colour or § (Ctrl+F)"), clearButtonEnabled=True)
        self.search.setAccessibleName(_("Search the symbols"))
        self.symbols = QListWidget()
        self.symbols.setAccessibleName(_("Symbols"))
        self.symbols.setObjectName("symbols")
        self.symbols.setWordWrap(True)
        self.symbols.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.title = plain_label("words", wrap=True)
        self.gallery = Gallery()
        self.trial = Trial()
        left, middle, row = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        left.addWidget(self.search)
        left.addWidget(self.symbols)
        middle.addWidget(self.title)
        middle.addWidget(self.gallery, 1)
        row.addLayout(left, 17)
        row.addLayout(middle, 45)
        row.addWidget(self.trial, 38)
        self.setFocusProxy(self.search)
        self.search.textChanged.connect(self._filter)
        self.symbols.currentRowChanged.connect(self._show_symbol)
        self.gallery.currentCellChanged.connect(self._show_state)
        self._filter()

    def refresh(self, phase: int) -> None:
        self.gallery.refresh(phase)
        self.trial.refresh(phase)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """From the search field, Up and Down choose a symbol, and Enter goes to its states."""
        step = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}.get(Qt.Key(event.key()))
        if step and self.focusWidget() is self.search:
            if 0 <= (row := self.symbols.currentRow() + step) < len(self.listed):
                self.symbols.setCurrentRow(row)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.gallery.setFocus()
        else:
            super().keyPressEvent(event)

    def _filter(self) -> None:
        query = self.search.text()
        self.listed = [each for each in SPECIMENS if not query or matching(each, query)]
        with QSignalBlocker(self.symbols):
            self.symbols.clear()
            for each in self.listed:
                QListWidgetItem(_(each.title), self.symbols).setToolTip(_(each.title))
            self.symbols.setCurrentRow(0)
        self._show_symbol()

    def _show_symbol(self) -> None:
        specimen = self.listed[max(self.symbols.currentRow(), 0)] if self.listed else None
        states = matching(specimen, self.search.text()) if specimen else []
        if specimen is self._shown and states == self.gallery.states:
            return
        self._shown = specimen
        self.title.setText(
            f"{_(specimen.title)} · Ie-104 {', '.join(specimen.clauses)}"
            if specimen
            else _("No symbol matches.")
        )
        self.gallery.show_states(specimen, states)
        self.trial.show_specimen(specimen)
        self.gallery.setCurrentCell(0, 0)

    def _show_state(self, row: int) -> None:
        if 0 <= row < self.gallery.rowCount():
            self.trial.tick(self.gallery.states[row].conditions)
