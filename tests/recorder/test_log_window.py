"""Ie-104 §13.11-13, §13.16: reading, filtering, printing and copying while recording goes on."""

from contextlib import closing
from datetime import timedelta

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog
from recordings import HOUR, MIDNIGHT, made, numbered, recorder, tamper, typed

from nastawnia.app.workstation.log_window import LogWindow
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.recorder.columns import KIND_NAMES
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.interlocking.recorder.verify import verify
from nastawnia.language import set_language


@pytest.fixture
def path(tmp_path):
    return tmp_path / "r.sqlite"


@pytest.fixture
def opened(qtbot):
    # qtbot holds them weakly, and one that is collected while it is being painted crashes Qt.
    windows = []

    def open_window(path):
        windows.append(window := LogWindow(path, None))
        qtbot.addWidget(window)
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        return window

    return open_window


def shown(window, field="id"):
    while not window.rows.search_on():
        pass
    return [getattr(window.rows.record(row), field) for row in range(window.rows.rowCount())]


def enter(qtbot, field, text):
    field.setText(text)
    qtbot.keyClick(field, Qt.Key.Key_Return)


@pytest.mark.parametrize(
    ("group", "present", "absent"),
    [
        ("All events", "duty point alarm train", ""),
        ("Mandatory (Ie-104 §13.10)", "duty command special signal section fault crossing", "train point"),
        ("Commands", "command special refused", "signal duty"),
        ("Special commands", "special", "command"),
        ("Alarms", "alarm", "fault"),
        ("Faults", "fault", "alarm command"),
        ("Information", "route train", "alarm fault point"),
        ("Diagnostics", "point section", "alarm fault route"),
    ],
)
def test_filters_by_kind(opened, path, group, present, absent):
    window = opened(made(path, [typed("x", kind=kind) for kind in EventKind]))
    window.filters.group.setCurrentIndex(window.filters.group.findText(group))
    kinds = set(shown(window, "kind"))
    assert kinds >= set(present.split())
    assert not kinds & set(absent.split())


def test_every_kind_has_a_name():
    assert set(KIND_NAMES) == set(EventKind)


@pytest.mark.parametrize(
    ("field", "text", "ids"),
    [
        ("search", "POCIAG", [1]),
        ("element", "b", [2]),
        ("since", "23:00", [2, 3]),
        ("until", "23.00", [1, 2]),
        ("since", "1:00", [3]),
        ("until", "2026-03-02", [1, 2]),
        ("since", "3.03.2026 0:30:00", [3]),
        ("since", "25:00", [1, 2, 3]),
    ],
)
def test_search_element_and_times_in_a_night_shift(opened, path, qtbot, field, text, ids):
    events = [typed("Pociąg", 22 * HOUR), typed("x", 23 * HOUR + 30_000, subject="B"), typed("y", 26 * HOUR)]
    window = opened(made(path, events))
    enter(qtbot, getattr(window.filters, field), text)
    assert shown(window) == ids
    assert ("type a time as" in window.news.text()) == (len(ids) == 3)


def test_new_records_are_followed_unless_the_reader_has_scrolled_away(opened, path, qtbot):
    with closing(recorder(path)) as writer:
        window = opened(path)
        bar = window.table.verticalScrollBar()
        writer.record(numbered(range(100)))
        window.refresh()
        qtbot.waitUntil(lambda: bar.value() == bar.maximum() > 0)
        bar.setValue(3)
        writer.record(numbered(range(100, 200)))
        window.refresh()
        qtbot.waitUntil(lambda: bar.maximum() > 100)
        assert bar.value() == 3


def test_a_replay_marks_its_place_and_hears_of_the_record_chosen(opened, path, qtbot):
    window = opened(made(made(path), numbered(range(1, 201))))
    window.show_shift(2)
    assert set(shown(window, "shift")) == {2}
    window.mark(MIDNIGHT + timedelta(seconds=50.5))
    assert window.rows.record(window.rows.marked).text == "n50: accepted"
    place = window.table.visualRect(window.rows.index(window.rows.marked, 1))
    assert window.table.viewport().rect().contains(place)
    chosen = []
    window.record_chosen.connect(lambda record: chosen.append(record.time.second))
    qtbot.mouseClick(window.table.viewport(), Qt.MouseButton.LeftButton, pos=place.center())
    for key in (Qt.Key.Key_Up, Qt.Key.Key_Return, Qt.Key.Key_Home, Qt.Key.Key_Enter):
        qtbot.keyClick(window.table, key)
    assert chosen == [50, 49, 1]
    window.mark(MIDNIGHT)
    assert window.rows.marked is None


def test_the_keyboard_reaches_everything(opened, path, qtbot):
    window = opened(made(path))
    window.set_counters([("Łęg", "SZ", 2)])
    reached = set()
    for _press in range(20):
        qtbot.keyClick(QApplication.focusWidget() or window, Qt.Key.Key_Tab)
        reached.add(QApplication.focusWidget())
    filters, output = window.filters, window.output
    assert reached >= {filters.search, filters.group, filters.shift, filters.element, filters.since}
    assert reached >= {filters.until, window.table, window.tabs, output.scope, *output.buttons.values()}
    qtbot.keyClick(window.tabs, Qt.Key.Key_Right)
    assert window.counter_table.isVisible()
    assert window.counters.index(0, 2).data() == "2"
    qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_F, Qt.KeyboardModifier.ControlModifier)
    assert filters.search.hasFocus()
    window.table.setFocus()
    window.setFocus()
    assert filters.search.hasFocus()


@pytest.mark.parametrize(("suffix", "scope", "count"), [(".txt", 0, 1), (".csv", 1, 3000)])
def test_part_or_all_is_exported_while_recording_goes_on(opened, path, qtbot, suffix, scope, count):
    out = path.with_suffix(suffix)
    with closing(recorder(path)) as writer:
        writer.record(numbered(range(3000)))
        window = opened(path)
        enter(qtbot, window.filters.search, "n7:")
        window.output.scope.setCurrentIndex(scope)
        window.output.buttons[suffix].click()
        dialog = window.findChild(QFileDialog)
        dialog.fileSelected.emit(str(out))
        dialog.reject()
        while window.output.busy:
            qtbot.wait(2)
            if list(path.parent.glob(".*.part")):
                writer.record(numbered([8]))
                assert writer.failure is None
    assert verify(out).records == count
    assert ("Only part of the records: words: n7:" in out.read_text(encoding="utf-8")) == (count == 1)
    assert f"is written. Records: {count}." in window.news.text()


def test_printing(opened, path, qtbot):
    window = opened(made(path))
    window.output.print_button.click()
    dialog = window.findChild(QPrintDialog)
    dialog.printer().setOutputFileName(str(path.with_suffix(".pdf")))
    QDialog.done(dialog, QDialog.DialogCode.Accepted)
    qtbot.waitUntil(lambda: window.news.text() == "Sent to the printer. Records: 20.")
    assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("suffix", [".txt", ".pdf"])
def test_an_aborted_export_leaves_nothing(opened, path, qtbot, suffix):
    window = opened(made(path, numbered(range(8000))))
    window.output.export_to(path.with_suffix(suffix))
    qtbot.waitUntil(lambda: any(each.stat().st_size for each in path.parent.glob(".*.part")), timeout=20_000)
    window.output.stop_button.click()
    assert not [*path.parent.glob(".*.part"), *path.parent.glob(f"*{suffix}")]


def test_only_the_rows_in_view_are_read(opened, path, qtbot, monkeypatch):
    made(path, numbered(range(20_000)))
    read, original = [], Recording.records_numbered
    monkeypatch.setattr(
        Recording, "records_numbered", lambda self, ids: read.extend(ids) or original(self, ids)
    )
    window = opened(path)
    qtbot.waitUntil(lambda: window.status.text() == "Records: 20000")
    qtbot.keyClicks(window.table, "zz")
    window.grab()
    assert len(read) < 3000


def test_trouble_with_the_file_is_shown_and_outlived(opened, path, qtbot):
    window = opened(path)
    assert "No such file" in window.news.text()
    tamper(made(path), "UPDATE events SET time = 'never' WHERE id = 4")
    window.refresh()
    assert (window.rows.rowCount(), window.news.text()) == (20, "")
    assert [window.rows.index(row, 5).data() for row in (3, 4)] == [
        "This record cannot be read.",
        "n5: accepted",
    ]
    window.output.export_to(path.with_suffix(".txt"))
    qtbot.waitUntil(lambda: "altered: record 4" in window.news.text())


def test_typed_text_is_never_markup(opened, path):
    window = opened(made(path, [typed("<b>x</b>\n" * 60)]))
    window.table.setCurrentIndex(window.rows.index(0, 0))
    assert "<b>" not in window.rows.index(0, 5).data(Qt.ItemDataRole.ToolTipRole)
    assert (window.detail.isVisible(), window.detail.textFormat()) == (True, Qt.TextFormat.PlainText)
    assert "\n" not in window.detail.text()


@pytest.mark.parametrize("language", ["pl", "en"])
def test_it_fits_a_low_pane(opened, path, language):
    set_language(language)
    window = opened(made(path))
    window.resize(1300, 250)
    QApplication.processEvents()
    assert window.size().toTuple() == (1300, 250)
    assert window.table.viewport().height() >= 6 * window.table.rowHeight(0)
