"""Opening and saving lose nothing, and a crash loses next to nothing."""

import difflib
import os
from pathlib import Path

import pytest
from PySide6.QtWidgets import QMessageBox

from nastawnia.app import folders
from nastawnia.app.editor.dialogs import TextDialog
from nastawnia.stations.bundle import BUNDLED
from nastawnia.stations.finder import read_station
from pace import large_stations_slow

BY_HAND = """\
# Mój przystanek
FORMAT: 1
name: "Łąka"   # the name
speed: 80
detection: {IT1: circuit}
Elements:
\tW:
\t\tType: Line   # to the west
\t\tat:
\t\t\t- 0
\t\t\t- 0
\t# The entry
\t01: {type: signal, kind: entry, facing: &way right, at: [9, 0]}  # by the bridge
\tNO: {type: signal, kind: route, facing: *way,
\t     at: [20, 0]}
\t12:30: {type: buffer, train_end: yes, at: [34, 0]}
tracks:
- from: W     # the line
  to: 01
  section: itW
  length: 3000
- {from: 01, to: "NO", section: it1, length: 700,5}
- {from: no, to: "12:30", section: it2, length: 700}
routes:
- {from: 01, to: NO, conflicts: ["NO-12:30"], overlap: [it2]}
# The end"""


def changed(before, after):
    return [line for line in difflib.ndiff(before.splitlines(), after.splitlines()) if line[0] in "+-"]


def round_trip(instructor, source, folder):
    assert instructor.save_as(folder / "copy.yaml").read_bytes() == source.read_bytes()
    if not instructor.window.document.is_area:
        # Saving what has been through the writer proves more than saving what has not.
        instructor.press("Ctrl+A Ctrl+Right")
        assert instructor.window.document.is_modified
        instructor.press("Ctrl+Left Ctrl+S")
        assert instructor.text == source.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", large_stations_slow())
def test_a_bundled_station_survives_a_round_trip(edit, tmp_path, name):
    round_trip(edit(name), BUNDLED / f"{name}.yaml", tmp_path)
    assert len(read_station(tmp_path / "copy.yaml")[0].routes) > 0


def test_liverpool_street_survives_a_round_trip_and_is_reviewed_aside(edit, tmp_path, large_layouts):
    instructor = edit(source := large_layouts / "liverpool-street.yaml")
    assert instructor.window.reviewer.current is None
    round_trip(instructor, source, tmp_path)


def test_saving_a_bundled_station_asks_for_a_copy(edit, tmp_path):
    instructor = edit("olszyny")
    instructor.set("name", "Mine")
    instructor.window.files.save_to(BUNDLED / "mine.yaml")
    assert "cannot be changed" in instructor.window.message.text()
    instructor.press("Ctrl+S")
    instructor.choose_file(tmp_path / "mine.yaml")
    before, after = (each.read_text("utf-8") for each in (BUNDLED / "olszyny.yaml", tmp_path / "mine.yaml"))
    assert changed(before, after) == ["- name: Olszyny", "+ name: Mine"]


@pytest.mark.parametrize("encoding", ["cp1250", "utf-16"])
def test_a_hand_written_file_keeps_its_bytes_until_changed_and_then_its_line_ends(edit, tmp_path, encoding):
    (file := tmp_path / "halt.yaml").write_bytes(data := BY_HAND.replace("\n", "\r\n").encode(encoding))
    instructor = edit(file)
    instructor.press("Ctrl+S")
    assert file.read_bytes() == data
    instructor.set("speed", "60")
    instructor.press("Ctrl+S")
    wanted = BY_HAND.replace("\t", "  ").replace("speed: 80", "speed: 60") + "\n"
    assert file.read_bytes() == wanted.replace("\n", "\r\n").encode()


def test_edits_change_only_their_own_lines_and_references_follow(edit, tmp_path):
    (file := tmp_path / "halt.yaml").write_text(before := BY_HAND.replace("\t", "  "), encoding="utf-8")
    instructor = edit(file)
    instructor.click("NO")
    instructor.set("name", "B")
    instructor.click(14)
    instructor.set("section", "it7")
    instructor.set("length", "650")
    instructor.drag("W", -2)
    assert [line for line in changed(before, instructor.text) if line[0] == "+"] == [
        "+ detection: {it7: circuit}",
        "+       - -2",
        "+   B: {type: signal, kind: route, facing: *way,",
        "+ - {from: 01, to: B, section: it7, length: 650}",
        '+ - {from: B, to: "12:30", section: it2, length: 700}',
        '+ - {from: 01, to: B, conflicts: ["B-12:30"], overlap: [it2]}',
    ]
    instructor.click("01")
    instructor.press("Del")
    assert "B: {type: signal, kind: route, facing: right," in instructor.text
    assert all(f"# {each}" in instructor.text for each in ("The entry", "to the west", "the line", "The end"))
    assert [route.id for route in instructor.station.routes] == ["B-12:30"]


def test_a_new_signal_divides_a_typed_section_and_its_length(edit):
    instructor = edit("olszyny")
    before = instructor.text
    old, [track] = set(instructor.station.layout.sections), instructor.station.layout.sections["it1"]
    instructor.press("I")
    instructor.click(instructor.place_of("C") + 3)
    sections = instructor.station.layout.sections
    [new] = set(sections) - old
    assert sections["it1"][0].length + sections[new][0].length == track.length
    assert len(changed(before, instructor.text)) == 4


@pytest.mark.parametrize(
    "text",
    [
        "- a list\n",
        "format: 1\nelements: [1, 2]\ntracks: 5\n",
        "elements:\n  A: 7\n  B: {type: z}\n  B: {type: point, at: [x, 1]}\ntracks: [3, {from: B, to: C}]\n",
        "elements: {A: {type: joint, at: [0, 0]}}\ntracks: [{from: A, to: A, via: 3}]\nroutes: x\n",
        "posts: {A: 1, B: {station: nowhere}}\nlinks: [x, [A, B]]\n",
    ],
)
def test_any_yaml_opens_with_its_problems_and_is_not_lost(edit, tmp_path, qtbot, text):
    (file := tmp_path / "bad.yaml").write_text(text, encoding="utf-8")
    instructor = edit(file)
    qtbot.waitUntil(lambda: bool(instructor.problems))
    assert instructor.problems[0].startswith("Error")
    instructor.press("T")
    instructor.drag(30j, 9 + 30j)
    instructor.window.grab()
    assert set(text.split()) - {"0]}}", "3}]", "C}]"} <= set(instructor.text.split())


def test_a_problem_with_no_place_on_the_drawing_opens_the_text_at_its_line(edit, tmp_path):
    (file := tmp_path / "halt.yaml").write_text(BY_HAND.replace("to: 01", "to: 02"), encoding="utf-8")
    instructor = edit(file)
    instructor.press("Ctrl+2 Return")
    dialog = instructor.shown(TextDialog)
    assert dialog.text.textCursor().block().text() == "  to: 02"
    dialog.text.setPlainText("a: [")
    dialog.accept()
    assert "is not valid YAML" in dialog.failure.text()
    dialog.text.setPlainText(BY_HAND)
    dialog.accept()
    assert instructor.station.name == "Łąka"


def test_a_save_that_fails_leaves_the_file_whole(edit, tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    instructor = edit("Terminus")
    before = instructor.save_as(tmp_path / "mine.yaml").read_bytes()
    instructor.set("name", "Other")
    monkeypatch.setattr(os, "fsync", full)
    instructor.press("Ctrl+S")
    assert "No space left" in instructor.window.message.text()
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [before]
    assert instructor.window.document.is_modified


def test_a_file_changed_elsewhere_is_not_overwritten_unasked(edit, tmp_path):
    instructor = edit("Terminus")
    (file := instructor.save_as(tmp_path / "mine.yaml")).write_text("theirs: 1")
    instructor.press("Ctrl+S")
    assert file.read_text() == "theirs: 1"
    instructor.answer("Overwrite it")
    assert read_station(file)[0].name == "New station"


def test_unsaved_work_is_offered_again_once_its_editor_is_gone(edit, tmp_path, qtbot):
    first = edit("Terminus")
    file = first.save_as(tmp_path / "mine.yaml")
    first.set("name", "Unsaved")
    qtbot.waitUntil(lambda: any(folders.drafts().glob("*.json")))
    (folders.drafts() / "damaged.json").write_text("{")
    assert edit().shown(QMessageBox) is None
    # All that the death of its process would do.
    first.window.files.draft.release()
    second = edit()
    second.answer("Restore it")
    assert (second.station.name, second.window.document.path) == ("Unsaved", file)
    second.press("Ctrl+S")
    assert read_station(file)[0].name == "Unsaved"
    assert [each.name for each in folders.drafts().iterdir()] == ["damaged.json"]


def test_closing_asks_about_what_is_still_being_typed(edit, launcher, qtbot):
    instructor = edit("Terminus")
    instructor.window.page.properties.fields["name"].insert("Half")
    instructor.press("Ctrl+W")
    instructor.answer("Cancel")
    assert instructor.station.name.startswith("Half")
    instructor.press("Ctrl+W")
    instructor.answer("Discard them")
    qtbot.waitUntil(lambda: not launcher.others)
    assert not any(folders.drafts().glob("*"))


def test_an_area_is_made_of_posts_and_links_and_a_post_opens(edit, launcher, tmp_path):
    (tmp_path / "posts").mkdir()
    post = edit("Passing place").save_as(tmp_path / "posts" / "mine.yaml")
    (file := tmp_path / "area.yaml").write_text(
        "format: 1\nname: Two\nposts:\n  Ol: {station: olszyny}  # first\n"
    )
    instructor = edit(file)
    page = instructor.window.area
    instructor.press("Ins")
    instructor.choose_file(post)
    page.ends[0].setCurrentText("Ol:S")
    page.ends[1].setCurrentText("Ne:Li")
    page.link_button.click()
    page.board.fit()
    start = page.board.posts[1].at
    instructor.drag(start + 5, start + 8 + 2j)
    instructor.type_into(page.name, "Mi")
    assert page.board.posts[1].at == start + 3 + 2j
    assert instructor.text.endswith('\nlinks:\n  - ["Ol:S", "Mi:Li"]\n')
    assert "{station: olszyny}  # first\n  Mi: {station: posts/mine.yaml, at: [3, " in instructor.text
    assert list(read_station(instructor.save_as(tmp_path / "posts" / "area.yaml"))[0].layout.posts) == [
        "Ol",
        "Mi",
    ]
    page.posts.setCurrentRow(0)
    page.open_button.click()
    assert Path(launcher.others[-1].document.path).name == "olszyny.yaml"
