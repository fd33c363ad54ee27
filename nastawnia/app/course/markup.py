"""Turns plain texts into Qt's rich text. Nothing that an author or a trainee wrote is taken for markup."""

import re
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QTextBrowser

from nastawnia.app.course.report import Table
from nastawnia.interlocking.recorder.signed_text import printable
from nastawnia.language import _

GUIDE, GOOD, MUTED = "#c4a7ff", "#8fe3a8", "#aab0b8"
"""The lavender of all that a lesson adds is none of Ie-104's colours."""
TICK, NO_TICK = "\N{CHECK MARK}", "\N{WHITE CIRCLE}"

_TYPED = "font-family: monospace; font-weight: bold; color: #ffffff; background-color: #4b3a78"


def plain(text: str) -> str:
    return escape(printable(text))


def coloured(text: str, colour: str) -> str:
    return f'<span style="color: {colour}">{plain(text)}</span>'


def prose(text: str) -> str:
    """What stands in backticks is to be typed. It is kept on one line, unless it is a whole sentence."""

    def typed(words: str) -> str:
        shown = plain(words).replace(" ", "&nbsp;") if len(words) < 30 else plain(words)
        return f'<span style="{_TYPED}">&nbsp;{shown}&nbsp;</span>'

    lines = (re.split("`([^`]+)`", line) for line in text.strip().splitlines())
    return "<br>".join(
        "".join(typed(part) if index % 2 else plain(part) for index, part in enumerate(parts))
        for parts in lines
    )


def checklist(goals: list[tuple[str, int | None]]) -> str:
    marks = (coloured(NO_TICK, MUTED) if time is None else coloured(TICK, GOOD) for _text, time in goals)
    rows = (
        f'<tr><td width="18">{mark}</td><td>{prose(text)}</td></tr>'
        for mark, (text, _time) in zip(marks, goals, strict=True)
    )
    return f'<table cellspacing="0">{"".join(rows)}</table>'


def table(shown: Table, rule: str) -> str:
    """`rule` is the colour of its lines."""
    if not shown.rows:
        return f'<p style="margin-top: 0">{plain(_("There are none."))}</p>'
    head = "".join(f'<th align="left">{plain(each)}</th>' for each in shown.headings)
    rows = "".join(f"<tr>{''.join(f'<td>{plain(each)}</td>' for each in row)}</tr>" for row in shown.rows)
    style = f"border-collapse: collapse; border-color: {rule}; border-style: solid"
    head = f"<thead><tr>{head}</tr></thead>" if head else ""
    return f'<table width="100%" border="1" cellpadding="3" style="{style}">{head}{rows}</table>'


class Page(QTextBrowser):
    """Text to read, which the keyboard can scroll. A click leaves the typing where it was."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._html = ""
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setOpenLinks(False)

    def show_html(self, html: str) -> None:
        if html != self._html:
            self._html = html
            self.setHtml(html)
