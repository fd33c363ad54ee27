import pytest
from feeds import feed_files, zipped
from launching import PromptLauncher
from PySide6.QtCore import Qt, QTime
from PySide6.QtWidgets import QApplication, QMessageBox

from nastawnia.app.timetable.generate_dialog import GenerateDialog
from nastawnia.app.timetable.window import TimetableWindow
from nastawnia.stations.bundle import BUNDLED
from nastawnia.stations.timetable_file import read_timetable
from nastawnia.stations.timetables.sheet import COLUMNS
from person import choose_file, shown
from shelf import loaded


@pytest.fixture
def window_on(qtbot):
    def make(path=None):
        window = TimetableWindow(loaded("olszyny")[0], path, None)
        qtbot.addWidget(window, before_close_func=lambda each: setattr(each.draft, "saved", each.draft.sheet))
        window.show()
        return window

    return make


def cell(window, row, key):
    return window.table.model().index(row, COLUMNS.index(key))


def fill(window, row, **cells):
    for key, text in cells.items():
        window.table.model().setData(cell(window, row, key.strip("_")), text)


def remarks(window):
    return [window.remarks.item(index).text() for index in range(window.remarks.count())]


def test_a_train_is_typed_checked_and_saved(window_on, tmp_path, qtbot):
    window = window_on(tmp_path / "a.timetable.yaml")
    window.commands["train"].trigger()
    fill(window, 0, number="007", from_="<b>Q", to="S", track="1", arrival="7.05", departure="7:06")
    assert remarks(window) == ["✕  Row 1: from: there is no line <b>Q"]
    assert "&lt;b&gt;Q" in cell(window, 0, "from").data(Qt.ItemDataRole.ToolTipRole)
    fill(window, 0, from_="S", reverse="x")
    window.commands["call"].trigger()
    fill(window, 1, track="2", shunt="x")
    assert window.draft.timetable is None
    window.commands["remove"].trigger()
    window.table.go_to(0, "note")
    window.table.edit(window.table.currentIndex())
    qtbot.keyClicks(window.table.indexWidget(window.table.currentIndex()), "still typing")
    window.commands["save"].trigger()
    (train,) = read_timetable(tmp_path / "a.timetable.yaml", window.station).services
    assert (train.number, train.note, train.calls[0].reverse) == ("007", "still typing", True)
    assert "*" not in window.windowTitle()


def test_generating_pasting_and_removing_can_be_undone(window_on):
    window = window_on(BUNDLED / "olszyny.timetable.yaml")
    opened = window.draft.sheet
    assert (window.files.target, window.draft.timetable) == (None, loaded("olszyny")[1])
    window.generate(seed=1, per_hour=2, start=0, hours=1)
    assert (window.draft.sheet, window.message.text()) == (opened, "Planning the trains…")
    window.planning.finish()
    window.table.go_to(1, "number")
    QApplication.clipboard().setText("1\tR\tL\tS\t1\t9:05\t9:06\t\r\n3\tR\tL\tS\t1\t10:05\t10:06\r\n")
    window.commands["paste"].trigger()
    assert [each.number for each in window.draft.timetable.services][1:] == ["1", "3"]
    window.commands["duplicate"].trigger()
    assert [row["number"] for row in window.draft.sheet.rows][1:] == ["1", "5", "3"]
    for _ in range(3):
        window.commands["undo"].trigger()
    assert (window.draft.sheet, window.draft.is_changed) == (opened, False)


def test_removing_a_train_takes_its_further_calls(window_on, tmp_path):
    (tmp_path / "a.csv").write_text("number,from,track\n1,L,1\n,,2\n,,4\n3,L,1\n")
    window = window_on(tmp_path / "a.csv")
    window.table.go_to(0, "number")
    window.commands["remove"].trigger()
    assert [row["number"] for row in window.draft.sheet.rows] == ["3"]


def test_a_feed_tells_what_it_skipped_and_takes_another_date(window_on, tmp_path, qtbot):
    window = window_on(zipped(tmp_path / "a.zip", feed_files(loaded("olszyny")[0])))
    assert any("not trains" in each for each in remarks(window))
    qtbot.keyClicks(window.day, "3.5.2026")
    qtbot.keyClick(window.day, Qt.Key.Key_Return)
    assert [row["number"] for row in window.draft.sheet.rows] == ["2"]


def test_a_file_that_no_table_can_hold_is_never_overwritten(window_on, tmp_path):
    (tmp_path / "a.yaml").write_text("format: 1\ntrians: []")
    window = window_on(tmp_path / "a.yaml")
    assert (window.files.target, remarks(window)) == (
        None,
        ["✕  a.yaml:2: unknown key trians (did you mean trains?)"],
    )


def test_closing_asks_before_work_is_lost(window_on, qtbot):
    window = window_on()
    window.commands["train"].trigger()
    assert not window.close()
    next(each for each in window.findChild(QMessageBox).buttons() if "Discard" in each.text()).click()
    qtbot.waitUntil(window.isHidden)


def test_the_workstation_opens_the_editor_and_runs_its_trains(qapp):
    launcher = PromptLauncher(qapp)
    launcher.open(loaded("olszyny")[0], None).traffic_chosen.emit()
    launcher.editors.planning.finish()
    count = len(launcher.window.desk.shift.world.runs)
    launcher.window.timetable_chosen.emit()
    (editor,) = launcher.others
    editor.table.go_to(0, "number")
    editor.commands["remove"].trigger()
    editor.run_button.click()
    editor.commands["undo"].trigger()
    assert len(launcher.window.desk.shift.world.runs) == count - 1 > 15
    launcher.close()


def test_an_empty_table_says_how_to_begin(window_on, tmp_path):
    assert "generate traffic" in window_on(tmp_path / "a.timetable.yaml").message.text()


def test_the_dialog_generates_what_it_was_asked_for(window_on):
    window = window_on()
    window.commands["generate"].trigger()
    dialog = shown(window, GenerateDialog)
    dialog.per_hour.setValue(2)
    dialog.hours.setValue(1)
    dialog.start.setTime(QTime(14, 30))
    dialog.accept()
    window.planning.finish()
    assert (len(window.draft.timetable.services), window.draft.timetable.start) == (2, 14.5 * 3_600_000)


@pytest.mark.parametrize(("typed", "written"), [("mine", "mine.yaml"), ("mine.csv", "mine.csv")])
def test_a_bundled_timetable_is_saved_as_a_copy_which_opens_again(window_on, tmp_path, typed, written):
    window = window_on(BUNDLED / "olszyny.timetable.yaml")
    fill(window, 0, note="mine")
    window.commands["save"].trigger()
    choose_file(window, tmp_path / typed)
    assert window.windowTitle().startswith(f"{written} — ")
    other = window_on()
    other.commands["open"].trigger()
    choose_file(other, tmp_path / written)
    assert other.draft.timetable.services == window.draft.timetable.services
    assert other.draft.timetable.services[0].note == "mine"


def test_a_save_that_fails_says_so_and_keeps_the_window_open(window_on, tmp_path):
    window = window_on(tmp_path / "a.yaml")
    window.commands["train"].trigger()
    (tmp_path / "a.yaml").mkdir()
    window.close()
    next(each for each in shown(window, QMessageBox).buttons() if each.text() == "Save").click()
    QApplication.processEvents()
    assert window.message.text().startswith("Not saved. a.yaml: ")
    assert (window.isVisible(), window.draft.is_changed) == (True, True)


def test_cells_are_copied_as_text_cleared_and_pasted_back(window_on):
    window = window_on(BUNDLED / "olszyny.timetable.yaml")
    fill(window, 0, note="=1+1")
    before = window.draft.sheet
    window.table.selectRow(0)
    window.commands["copy"].trigger()
    assert "'=1+1" in QApplication.clipboard().text().rstrip("\r\n").split("\t")
    window.commands["clear"].trigger()
    assert window.draft.sheet.rows[0]["number"] == ""
    window.commands["paste"].trigger()
    assert window.draft.sheet == before


def test_with_no_cell_chosen_copying_leaves_the_clipboard_alone(window_on):
    QApplication.clipboard().setText("kept")
    window_on().commands["copy"].trigger()
    assert QApplication.clipboard().text() == "kept"


def test_running_a_table_with_an_error_leads_to_its_cell(window_on):
    window = window_on(BUNDLED / "olszyny.timetable.yaml")
    fill(window, 3, to="Nowhere")
    window.run_button.click()
    assert window.message.text() == "Mend the errors first."
    assert window.table.currentIndex() == cell(window, 3, "to")
