"""The second phase of a special command (Ie-104 §11.13-17).

It takes the place of the panes under the picture, so it can never hide a marked element.
"""

from math import ceil

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QPlainTextEdit, QProgressBar, QPushButton

from nastawnia.app.workstation.theme import plain_label
from nastawnia.interlocking.commands.entry import LAPSES_AFTER
from nastawnia.interlocking.statuses import PendingCommand
from nastawnia.language import _


class SpecialDialog(QFrame):
    confirmed = Signal()
    cancelled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("special")
        self.title = plain_label("title")
        self.words = plain_label("words", wrap=True)
        self.findings = QPlainTextEdit(readOnly=True)
        self.countdown = plain_label()
        self.time_left = QProgressBar(maximum=LAPSES_AFTER, textVisible=False)
        self.confirm_button = QPushButton()
        self.cancel_button = QPushButton(_("Cancel (Esc)"))
        self.findings.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.confirm_button.setObjectName("confirm")
        self.confirm_button.clicked.connect(self.confirmed)
        self.cancel_button.clicked.connect(self.cancelled)
        # Plain Enter ends the typed command, so a repeat of that key must not confirm it.
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self).activated.connect(self.confirm_button.click)
        duty = plain_label(wrap=True)
        duty.setText(
            _(
                "This command bypasses the interlocking. "
                "Check that the orange marking and the code are the ones you mean."
            )
        )

        buttons = QHBoxLayout()
        buttons.addWidget(self.confirm_button)
        buttons.addWidget(self.cancel_button)
        grid = QGridLayout(self)
        grid.setContentsMargins(16, 10, 16, 12)
        grid.setHorizontalSpacing(24)
        for row, widget in enumerate((self.title, self.words, duty)):
            grid.addWidget(widget, row, 0)
        grid.addWidget(self.countdown, 4, 0)
        grid.addWidget(self.time_left, 5, 0)
        grid.addLayout(buttons, 6, 0)
        grid.addWidget(self.findings, 0, 1, 7, 1)
        grid.setRowStretch(3, 1)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 1)

    def show_command(self, pending: PendingCommand) -> None:
        self.title.setText(_("Special command: {command}").format(command=pending.text))
        words = str(pending.words)
        self.words.setText(words[:1].upper() + words[1:])
        self.countdown.setText(_("It lapses in {seconds} s.").format(seconds=ceil(pending.lapses_in / 1000)))
        self.time_left.setValue(pending.lapses_in)
        wait = ceil(pending.confirmable_in / 1000)
        self.confirm_button.setEnabled(wait == 0)
        self.confirm_button.setText(
            _("Confirm in {seconds} s").format(seconds=wait) if wait else _("Confirm (Ctrl+Enter)")
        )
        lines = []
        if pending.details:
            lines.append(
                _("Obstacles on the path:") if pending.obstacles else _("No obstacle was found on the path.")
            )
            lines += [
                *(f"  • {each}" for each in pending.obstacles),
                "",
                _("The path and the equipment now:"),
            ]
            lines += [f"  {each}" for each in pending.details]
        if "\n".join(lines) != self.findings.toPlainText():
            self.findings.setPlainText("\n".join(lines))
        self.findings.setVisible(bool(lines))
