"""What an exercise asks, read before its clock runs."""

from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from nastawnia.app.course import looks, markup
from nastawnia.app.workstation.theme import plain_label
from nastawnia.language import _
from nastawnia.training.exercises.model import Plot
from nastawnia.training.exercises.sitting import Outcome
from nastawnia.training.words import MINUTE


class Brief(QDialog):
    def __init__(self, plot: Plot, outcome: Outcome, parent: QWidget, *, has_begun: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("The brief"))
        self.setStyleSheet(looks.STYLE)
        title, rulebook = plain_label("name", wrap=True), plain_label("note", wrap=True)
        title.setText(outcome.title)
        rulebook.setText(outcome.rulebook)
        terms = _(
            "You have {minutes} min by the station's clock. To pass, reach every goal, do nothing unsafe, "
            "and keep at least {mark} points of 100. Mistakes are shown at the end."
        ).format(minutes=plot.lasts // MINUTE, mark=plot.pass_mark)
        where = _("The lavender strip under the picture says what to do next, and points at the place.")
        self.text = markup.Page(_("The brief"))
        self.text.document().setDocumentMargin(0)
        self.text.show_html(
            f"<p>{markup.prose(str(plot.brief))}</p><p><b>{markup.plain(_('Goals'))}</b></p>"
            f"{markup.checklist(outcome.goals)}<p>{markup.plain(terms)}</p>"
            + (f"<p>{markup.coloured(where, markup.GUIDE)}</p>" if plot.lesson else "")
        )
        self.begin_button = looks.button(
            (_("Carry on") if has_begun else _("Start the clock")) + " (Enter)", self.accept, leads=True
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(18, 14, 18, 14)
        column.setSpacing(10)
        for widget, stretch in ((title, 0), (self.text, 1), (rulebook, 0)):
            column.addWidget(widget, stretch)
        column.addLayout(looks.row(None, self.begin_button))
        self.begin_button.setDefault(True)
        self.begin_button.setFocus()
        looks.fit(self, 720, 450)
