import pytest
from launching import PromptLauncher
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QMessageBox

from nastawnia.app.collector import collecting_here
from nastawnia.app.editor.document.storage import open_document
from nastawnia.app.editor.document.templates import TEMPLATES
from nastawnia.stations.bundle import find_station
from nastawnia.steps import finish
from person import LEFT, choose_file, shown

PLAIN = Qt.KeyboardModifier.NoModifier


class Instructor:
    """Draws with the mouse and the keys. Places are in cells, as x + yj."""

    def __init__(self, window, qtbot):
        self.window, self.qtbot, self.canvas = window, qtbot, window.page.canvas

    @property
    def text(self):
        return self.window.document.text

    @property
    def station(self):
        self.qtbot.waitUntil(lambda: self.window.reviewer.current is not None, timeout=30_000)
        assert self.window.reviewer.current.station, self.problems
        return self.window.reviewer.current.station

    @property
    def problems(self):
        listed = self.window.findings.problems
        return [listed.item(row).text() for row in range(listed.count())]

    @property
    def selected(self):
        return {getattr(part, "name", None) or part.section for part in self.canvas.plan.selected}

    def place_of(self, at):
        return self.canvas.plan.named(at)[0].at if isinstance(at, str) else at

    def click(self, *places, holding=PLAIN):
        for at in places:
            QTest.mouseClick(self.canvas, LEFT, holding, self.canvas.spot_of(self.place_of(at)))

    def drag(self, start, end):
        board = self.window.board
        start, end = (board.spot_of(self.place_of(at)) for at in (start, end))
        QTest.mousePress(board, LEFT, PLAIN, start)
        QTest.mouseMove(board, end)
        board.repaint()
        QTest.mouseRelease(board, LEFT, PLAIN, end)

    def press(self, keys):
        if not self.window.isActiveWindow():
            self.window.activateWindow()
            self.qtbot.waitUntil(self.window.isActiveWindow)
        for each in keys.split():
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(each))

    def pick(self, tool):
        palette = self.window.page.palette
        palette.scrollToItem(row := palette.rows[tool])
        QTest.mouseClick(palette.viewport(), LEFT, PLAIN, palette.visualItemRect(row).center())

    def set(self, key, value=None):
        field = self.window.page.properties.fields[key]
        if isinstance(field, QCheckBox):
            field.click()
        elif isinstance(field, QComboBox):
            field.activated.emit(field.findData(value))
        else:
            self.type_into(field, value)

    def type_into(self, field, value):
        field.selectAll()
        field.insert(value)
        QTest.keyClick(field, Qt.Key.Key_Return)

    def shown(self, kind):
        return shown(self.window, kind)

    def answer(self, title):
        next(each for each in self.shown(QMessageBox).buttons() if each.text() == title).click()

    def choose_file(self, path):
        choose_file(self.window, path)

    def save_as(self, path):
        self.press("Ctrl+Shift+S")
        self.choose_file(path)
        return path


@pytest.fixture
def launcher(qapp):
    # As in the program, no other thread may destroy widgets.
    with collecting_here():
        made = PromptLauncher(qapp)
        yield made
        made.close()


@pytest.fixture
def edit(launcher, qtbot):
    """A template by its title, a bundled station, a file, or else an empty sheet."""

    def begin(what="Empty sheet"):
        template = next((each for each in TEMPLATES if each.title == what), None)
        window = finish(
            launcher.editors.editing(
                template.document() if template else open_document(find_station(str(what)))
            )
        )
        window.showNormal()
        window.resize(1366, 740)
        QApplication.processEvents()
        return Instructor(window, qtbot)

    return begin
