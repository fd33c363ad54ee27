"""The start screen's list of exercises, with how far a trainee has got."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from nastawnia.app import folders
from nastawnia.app.course import looks, markup, syllabus
from nastawnia.app.course.report import CONTINUED
from nastawnia.app.workstation.table_pane import ALERT, NORMAL, NOTABLE
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.stations.problems import BadFileError
from nastawnia.training.exercises.course import Listed
from nastawnia.training.progress import Progress, Standing

_NEXT = "\N{BLACK RIGHT-POINTING POINTER}"


class _Entry(QTreeWidgetItem):
    def __init__(
        self, chapter: QTreeWidgetItem, path: Path, found: Listed | BadFileError, *, own: bool
    ) -> None:
        super().__init__(chapter)
        self.path, self.found, self.own = path, found, own
        self.standing = Standing(0, None)

    def show_standing(self, standing: Standing, *, is_next: bool) -> None:
        self.standing, found, best = standing, self.found, standing.best
        if isinstance(found, BadFileError):
            cells, colour = [self.path.name, _("has an error"), "", "", ""], ALERT
        else:
            state, colour = (f"{_NEXT} {_('do this next')}", markup.GUIDE) if is_next else ("", NORMAL)
            if best and best.passed:
                state, colour = f"{markup.TICK} {_('passed')}{'*' * bool(best.continued)}", markup.GOOD
            marks = [str(best.score), str(standing.attempts)] if best else ["", ""]
            cells = [str(found.title), state, *marks, str(found.minutes)]
        for column, text in enumerate(cells):
            self.setText(column, text)
            self.setForeground(column, QColor(colour))


class _Tree(QTreeWidget):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter chooses on every desktop, and goes no further to the dialog's default button."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.doubleClicked.emit(self.currentIndex())
        else:
            super().keyPressEvent(event)


class CoursePage(QWidget):
    exercise_chosen = Signal(object)
    """Its path."""
    file_wanted = Signal()

    def __init__(self, offer: syllabus.Offer) -> None:
        super().__init__()
        self.tree = tree = _Tree()
        tree.setRootIsDecorated(False)
        tree.setItemsExpandable(False)
        tree.setIndentation(14)
        tree.setAccessibleName(_("The course"))
        tree.setHeaderLabels([_("Exercise"), _("Result"), _("Best"), _("Attempts"), "min"])
        tree.header().setStretchLastSection(False)
        tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.title, self.text = plain_label("name", wrap=True), markup.Page(_("The brief"))
        self.text.document().setDocumentMargin(0)
        self.start_button = looks.button(_("&Begin the exercise"), self._choose, leads=True)
        self.file_button = looks.button(_("&Open an exercise file") + "…", self.file_wanted.emit)
        self.entries: list[_Entry] = []
        self._chapters: dict[str, QTreeWidgetItem] = {}
        self.chapters, self.failure = offer.chapters, offer.failure
        self._list(offer)
        tree.currentItemChanged.connect(self._describe)
        tree.doubleClicked.connect(self._choose)
        right = QVBoxLayout()
        right.addWidget(self.title)
        right.addWidget(self.text, 1)
        right.addLayout(looks.row(self.start_button, None, self.file_button))
        both = QHBoxLayout(self)
        both.setContentsMargins(0, 8, 0, 0)
        both.setSpacing(18)
        both.addWidget(tree, 5)
        both.addLayout(right, 3)

    def show_progress(self, progress: Progress, trainee: str) -> None:
        following = progress.next_of(trainee, (each.id for each in syllabus.in_order(self.chapters)))
        current = self.entries[0] if self.entries else None
        # Or else each cell that changes would have its whole column measured.
        self._size_columns(QHeaderView.ResizeMode.Fixed)
        for entry in self.entries:
            is_next = not entry.own and entry.path.stem == following
            entry.show_standing(progress.standing(trainee, entry.path.stem, own=entry.own), is_next=is_next)
            current = entry if is_next else current
        for chapter in self._chapters.values():
            entries = [each for each in self.entries if each.parent() is chapter]
            passed = sum(each.standing.passed for each in entries)
            chapter.setText(1, f"{passed}/{len(entries)}" if entries else "")
        self._size_columns(QHeaderView.ResizeMode.ResizeToContents)
        if current is not None:
            self.tree.setCurrentItem(current)
        self._describe()

    def _size_columns(self, mode: QHeaderView.ResizeMode) -> None:
        for column in range(1, self.tree.columnCount()):
            self.tree.header().setSectionResizeMode(column, mode)

    def _list(self, offer: syllabus.Offer) -> None:
        for number, each in enumerate(self.chapters, start=1):
            chapter = self._chapter(f"{number}. {each.title}")
            self.entries += (_Entry(chapter, one.path, one, own=False) for one in each.exercises)
        self._own = self._chapter(_("The instructor's own"))
        self.entries += (_Entry(self._own, *each, own=True) for each in offer.own.items())
        self.tree.expandAll()

    def _chapter(self, title: str) -> QTreeWidgetItem:
        item = self._chapters[title] = QTreeWidgetItem(self.tree, [title])
        font = item.font(0)
        font.setBold(True)
        item.setFont(0, font)
        for column in range(self.tree.columnCount()):
            item.setBackground(column, QColor("#20242a"))
        return item

    def _describe(self) -> None:
        item = self.tree.currentItem() or self._own
        self.title.setText(item.text(0))
        self.start_button.setEnabled(isinstance(item, _Entry) and isinstance(item.found, Listed))
        if isinstance(item, _Entry):
            paragraphs = _about(item)
        elif item is self._own:
            words = _("Exercise files that are put in this folder are listed here:")
            paragraphs = [markup.plain(words), markup.plain(str(folders.exercises()))]
        else:
            paragraphs = [markup.plain(each.text(0)) for each in self.entries if each.parent() is item]
        self.text.show_html("".join(f"<p>{each}</p>" for each in paragraphs))

    def _choose(self) -> None:
        if isinstance(item := self.tree.currentItem(), _Entry) and isinstance(item.found, Listed):
            self.exercise_chosen.emit(item.path)


def _about(entry: _Entry) -> list[str]:
    found, best = entry.found, entry.standing.best
    if isinstance(found, BadFileError):
        return [markup.coloured(line, ALERT) for line in str(found).splitlines()]
    kind = (
        _("A guided lesson: each step is shown. Up to {minutes} min by the station's clock.")
        if found.is_lesson
        else _("You work on your own. Up to {minutes} min by the station's clock.")
    )
    paragraphs = [
        markup.prose(str(found.brief)),
        markup.coloured(kind.format(minutes=found.minutes), markup.MUTED),
    ]
    if best is not None:
        words = _("Best result: {score} points on {date}, {how}.").format(
            score=best.score, date=f"{best.finished:%Y-%m-%d}", how=_(CONTINUED[best.continued])
        )
        paragraphs.append(markup.coloured("* " + words, NOTABLE) if best.continued else markup.plain(words))
    return paragraphs
