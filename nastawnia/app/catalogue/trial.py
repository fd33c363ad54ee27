"""A large specimen with conditions to tick, and the priority list at work."""

from collections.abc import Iterable

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QListWidget, QListWidgetItem, QWidget

from nastawnia.app.catalogue.bench import Bench, SpecimenView
from nastawnia.app.catalogue.specimen import PICTURES, Condition, Specimen, changed_part, parts_shown
from nastawnia.app.workstation.theme import plain_label
from nastawnia.app.workstation.why_pane import PriorityList
from nastawnia.language import _
from nastawnia.symbology.explanation import Part


class Trial(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.ticked: list[Condition] = []
        self._bench: Bench | None = None
        self._parts: list[tuple[bool, Part]] = []
        self.views = (SpecimenView(), SpecimenView())
        self.conditions = QListWidget()
        self.conditions.setAccessibleName(_("Conditions"))
        self.conditions.setWordWrap(True)
        self.conditions.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.conditions.itemChanged.connect(self._toggle)
        self.part = QComboBox()
        self.part.setAccessibleName(_("Parts of the symbol"))
        self.part.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.part.currentIndexChanged.connect(self._show_part)
        self.priorities = PriorityList(17)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        for overview, view in zip(PICTURES, self.views, strict=True):
            grid.addWidget(heading(_(PICTURES[overview])), 2 * overview, 0)
            grid.addWidget(view, 2 * overview + 1, 0)
        grid.addWidget(heading(_("Tick what holds")), 0, 1)
        grid.addWidget(self.conditions, 1, 1, 3, 1)
        grid.addWidget(heading(_("Priority list: ▶ wins, ✓ holds but ranks lower")), 4, 0, 1, 2)
        grid.addWidget(self.part, 5, 0, 1, 2)
        grid.addWidget(self.priorities, 6, 0, 1, 2)
        for row, stretch in ((1, 3), (3, 3), (6, 5)):
            grid.setRowStretch(row, stretch)
        for column in (0, 1):
            grid.setColumnStretch(column, 1)

    def show_specimen(self, specimen: Specimen | None) -> None:
        self._bench, self._parts = Bench(specimen) if specimen else None, []
        with QSignalBlocker(self.conditions):
            self.conditions.clear()
            for each in specimen.conditions if specimen else ():
                QListWidgetItem(str(each.words), self.conditions).setToolTip(str(each.words))
            self.conditions.setCurrentRow(0)
        self.part.clear()
        self.tick(())

    def tick(self, conditions: Iterable[Condition]) -> None:
        """These and no others. Of two that exclude each other, the later stays."""
        self.ticked = []
        for new in conditions:
            self.ticked = [each for each in self.ticked if not each.excludes(new)] + [new]
        for overview, view in zip(PICTURES, self.views, strict=True):
            view.show_bench(self._bench, overview=overview)
        if self._bench is None:
            return
        self._bench.put(self.ticked)
        with QSignalBlocker(self.conditions):
            for row, each in enumerate(self._bench.specimen.conditions):
                state = Qt.CheckState.Checked if each in self.ticked else Qt.CheckState.Unchecked
                self.conditions.item(row).setCheckState(state)
        self.conditions.viewport().update()
        self._list_parts(self._bench)

    def refresh(self, phase: int) -> None:
        for widget in (*self.views, self.priorities):
            widget.refresh(phase)

    def _toggle(self, item: QListWidgetItem) -> None:
        if self._bench:
            chosen = self._bench.specimen.conditions[self.conditions.row(item)]
            others = [each for each in self.ticked if each is not chosen]
            self.tick(others if chosen in self.ticked else (*others, chosen))

    def _list_parts(self, bench: Bench) -> None:
        """The list stays on its part, unless only another part of the same picture has changed."""
        overview, shown = self._parts[self.part.currentIndex()] if self._parts else (False, None)
        before = [part for each, part in self._parts if each is overview]
        self._parts = [
            (each, part)
            for each in PICTURES
            for part in parts_shown(bench.screen, bench.specimen, overview=each)
        ]
        after = [part for each, part in self._parts if each is overview]
        same = next((part for part in after if shown and part.title == shown.title), None)
        if same is None or same == shown:
            same = changed_part(before, after) or same
        with QSignalBlocker(self.part):
            self.part.clear()
            self.part.addItems([f"{_(PICTURES[each])}: {part.title}" for each, part in self._parts])
            self.part.setCurrentIndex(self._parts.index((overview, same)) if same else 0)
        self._show_part()

    def _show_part(self) -> None:
        index = self.part.currentIndex()
        self.priorities.show_rules(self._parts[index][1].rows if 0 <= index < len(self._parts) else ())


def heading(text: str) -> QWidget:
    label = plain_label("heading")
    label.setText(text)
    return label
