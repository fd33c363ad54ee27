"""Redraws the pictures of editor.md."""

import os
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QRect
from PySide6.QtGui import QImage, QPixmap

from nastawnia.app.display import application
from nastawnia.app.editor.document.laying import lay
from nastawnia.app.editor.document.placing import place
from nastawnia.app.editor.document.signalling import propose_signals
from nastawnia.app.editor.document.templates import EMPTY
from nastawnia.app.editor.window import Editor


def keep(name: str, picture: QPixmap) -> None:
    """In its 256 commonest colours, which takes a third of the space."""
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGB32)
    colours = [colour for colour, _ in Counter(image.constBits().cast("I")).most_common(256)]
    small = image.convertToFormat(QImage.Format.Format_Indexed8, colours)
    small.save(str(Path(__file__).with_name(f"editor-{name}.png")))


def keep_drawing(name: str) -> None:
    editor.page.canvas.select(set())
    editor.findings.setFocus()
    qt.processEvents()
    canvas = editor.page.canvas
    keep(name, canvas.grab(QRect(0, canvas.spot_of(-7j).y(), canvas.width(), round(10.5 * canvas.zoom))))


with TemporaryDirectory() as folder:
    # The editor keeps a draft of what is drawn here.
    os.environ["XDG_DATA_HOME"] = folder
    qt = application(on_screen=False)
    qt.setStyle("Fusion")
    editor = Editor(EMPTY.document())
    editor.resize(1366, 620)
    editor.show()
    qt.processEvents()
    editor.change(lambda plan: [lay(plan, 0, 64), lay(plan, 16, 32 - 4j)])
    keep_drawing("track")
    editor.change(lambda plan: [lay(plan, 32 - 4j, 48), place(plan, "line", 0), place(plan, "line", 64)])
    keep_drawing("lines")
    editor.change(lambda plan: [place(plan, "platform", 32 - 2j), propose_signals(plan)])
    editor.page.select_all()
    editor.page.canvas.go_to(editor.document.plan.named("So"))
    editor.findings.filter.setText("A-")
    editor.findings.enter(editor.findings.routes)
    qt.processEvents()
    keep("window", editor.grab())
    editor.files.draft.discard()
    editor.document.begin_here()
    editor.close()
