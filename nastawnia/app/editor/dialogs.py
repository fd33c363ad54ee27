"""The editor's questions, and the file's text for what the drawing does not cover."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase, QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QDialog, QMessageBox, QPlainTextEdit, QVBoxLayout, QWidget

from nastawnia.app.course.looks import button, fit, row
from nastawnia.app.editor.document.document import Document
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.stations.problems import BadFileError


def ask(parent: QWidget, words: str, answers: Mapping[str, Callable[[], object]]) -> QMessageBox:
    """The first answer is the default, and Cancel is added."""
    question = QMessageBox(QMessageBox.Icon.NoIcon, "Nastawnia", words, parent=parent)
    question.setTextFormat(Qt.TextFormat.PlainText)
    buttons = {
        question.addButton(title, QMessageBox.ButtonRole.AcceptRole): run for title, run in answers.items()
    }
    question.setDefaultButton(next(iter(buttons)))
    question.setEscapeButton(question.addButton(_("Cancel"), QMessageBox.ButtonRole.RejectRole))
    for each, run in buttons.items():
        each.clicked.connect(lambda _checked=False, run=run: run())
    question.finished.connect(question.deleteLater)
    question.open()
    return question


class TextDialog(QDialog):
    def __init__(self, document: Document, line: int | None, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.setWindowTitle(_("The file's text"))
        self.text = QPlainTextEdit(document.text, tabChangesFocus=True)
        self.text.setAccessibleName(self.windowTitle())
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        family = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
        self.text.setStyleSheet(f"font-family: '{family}', monospace;")
        self.failure, where = plain_label("failure", wrap=True), plain_label("small")
        self.text.cursorPositionChanged.connect(
            lambda: where.setText(_("Line {line}").format(line=self.text.textCursor().blockNumber() + 1))
        )
        column = QVBoxLayout(self)
        column.addWidget(self.text)
        column.addWidget(self.failure)
        apply = button(_("Apply (Ctrl+Enter)"), self.accept, leads=True)
        column.addLayout(row(where, None, apply, button(_("Cancel"), self.reject)))
        QShortcut(QKeySequence("Ctrl+Return"), self).activated.connect(self.accept)
        self.finished.connect(self.deleteLater)
        fit(self, 1000, 640)
        self._mark(line)

    def accept(self) -> None:
        try:
            self._document.replace_text(self.text.toPlainText())
        except BadFileError as error:
            self.failure.setText(f"{_('The text')} {error.problems[0].cause}")
            self._mark(error.problems[0].line)
        else:
            super().accept()

    def _mark(self, line: int | None) -> None:
        if line and (block := self.text.document().findBlockByNumber(line - 1)).isValid():
            self.text.setTextCursor(QTextCursor(block))
            self.text.centerCursor()
        self.text.setFocus()
