"""Drawing, placing and arranging, through the real window."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QLabel

from nastawnia.app.editor.document import kinds
from nastawnia.app.editor.document.templates import TEMPLATES
from nastawnia.interlocking.layout.elements import Diamond, Line, Point, Signal
from nastawnia.interlocking.layout.fittings import Crossing, Platform
from nastawnia.stations.element_reader import _TYPES
from nastawnia.stations.generator import generate
from nastawnia.testing import run_script

THROUGH = """
!neighbours auto
!train 5301 from Li
!wait 10
Li Pzk
A D Pociąg
!until it2 red 400
So Wbl
!wait 20
D So Pociąg
!until itSo red 400
!until it2 grey 120
"""


def names(station, kind):
    return {each.name for each in station.layout.all(kind)}


def test_a_passing_place_is_drawn_saved_and_run_through(edit, tmp_path):
    instructor = edit()
    instructor.drag(0, 64 + 0.8j)
    instructor.drag(16, 32 - 4j)
    instructor.drag(32 - 4j, 48)
    instructor.pick("line")
    instructor.click(0, 64)
    instructor.pick("signal:entry")
    instructor.click(52, 12)
    instructor.pick("signal:exit")
    instructor.click(41, 23, 41 - 4j, 23 - 4j)
    file = instructor.save_as(tmp_path / "mine.yaml")

    text = file.read_text(encoding="utf-8")
    assert "  A:    {type: signal, kind: entry, facing: right, at: [12, 0]}\n" in text
    assert "  - {from: 1.minus, to: B, section: iz1, length: 170, via: [[20, -4]]}\n" in text
    assert set(instructor.station.layout.sections) == {"itLi", "iz1", "it1", "it2", "iz11", "itSo"}
    (script := tmp_path / "through.txt").write_text(THROUGH, encoding="utf-8")
    assert run_script(str(file), script) == 11


def test_the_keyboard_alone_draws_the_same_station(edit):
    instructor = edit()
    right, left = "Shift+Right ", "Shift+Left "
    instructor.press(f"Return {right * 16} Return {left * 12} Return {right * 4} Shift+Up Return")
    instructor.press(f"Return {right * 4} Shift+Down Return L {right * 4} Return {left * 16} Return")
    instructor.press(f"P {right * 8} Up Up Return G")
    assert sorted(instructor.text.splitlines()) == sorted(TEMPLATES[1].document().text.splitlines())
    instructor.press("V N N N N N F2")
    instructor.type_into(QApplication.focusWidget(), "A1")
    assert {"A1", "ToA1"} <= set(instructor.station.layout.elements)
    assert instructor.canvas.hasFocus()


@pytest.mark.parametrize("template", TEMPLATES[1:], ids=lambda each: each.title)
def test_a_template_is_faultless_and_takes_trains(edit, template):
    instructor = edit(template.title)
    assert generate(instructor.station, hours=0.5).services
    assert instructor.problems == ["No problems."]


def test_tracks_that_cross_form_a_diamond_and_then_a_slip_or_a_flyover(edit):
    instructor = edit()
    instructor.drag(0, 40)
    instructor.drag(16 - 4j, 24 + 4j)
    assert names(instructor.station, Diamond) == {"K1"}
    instructor.press("K")
    instructor.click(20)
    assert names(instructor.station, Point) == {"1ab", "1cd"}
    instructor.press("Ctrl+Z Shift+X")
    instructor.click(20)
    assert [len(tracks) for tracks in instructor.station.layout.sections.values()] == [1, 1]


def test_a_crossover_gets_a_joint_and_deleting_its_point_heals_both_tracks(edit):
    instructor = edit()
    for stroke in ((0, 40), (4j, 40 + 4j)):
        instructor.drag(*stroke)
    before = instructor.text
    instructor.drag(16, 20 + 4j)
    assert set(instructor.station.layout.sections) == {"iz1", "iz2"}
    instructor.press("V")
    instructor.click("1")
    instructor.click("2", holding=Qt.KeyboardModifier.ShiftModifier)
    instructor.press("Del")
    assert instructor.text == before


def test_what_cannot_be_drawn_is_explained_and_changes_nothing(edit):
    instructor = edit("Passing place")
    for tool, stroke, cause in [
        ("T", (2, 6), "A track lies there already"),
        ("T", (30, 30 + 6j), "at a slant"),
        ("T", (12, 20 + 6j), "A stands there"),
        ("T", (16, 22 + 6j), "only two legs"),
        ("E", (30 + 9j, 30 + 9j), "stands in a track"),
        ("L", (30, 30), "the end of a track"),
    ]:
        instructor.press(tool)
        instructor.drag(*stroke)
        assert cause in instructor.window.message.text()
        assert not instructor.window.document.is_modified


def test_every_kind_of_element_and_every_key_can_be_edited(edit):
    for of_type, (_class, keys) in _TYPES.items():
        assert {each.key for each in kinds.SETTINGS.get(of_type, ())} == set(keys)
    instructor = edit("Passing place")
    on_track = {
        "derailer": 26,
        "joint": 28,
        "repeater": 7,
        "distant": 4,
        "shunt_end": 30,
        "section_marker": 32,
    }
    on_track |= {each.id: 26 + 2 * index - 4j for index, each in enumerate(kinds.GROUPS["Signals"][:5])}
    for index, kind in enumerate(list(kinds.KINDS)[2:]):
        if kind not in ("slip", "diamond"):
            instructor.pick(kind)
            instructor.click(on_track.get(kind, 64 if kind in ("line", "buffer") else 2 * index + 9j))
    assert {node.type for node in instructor.canvas.plan.nodes} == set(_TYPES) - {"slip", "diamond"}


def test_a_siding_is_protected_and_its_neighbours_keep_their_sections(edit):
    instructor = edit("Passing place")
    instructor.press("T")
    instructor.drag(43, 24 + 4j)
    instructor.press("G X")
    instructor.click(5)
    layout = instructor.station.layout
    assert {"Wk11", "Tm11", "3k"} <= set(layout.elements)
    assert layout.get("Pe1", Platform).sections == ("it2", "it1")
    assert layout.get("Pk1", Crossing).sections == ("itLi",)
    assert instructor.station.routes["E-So"].flank["Wk11"] == "plus"


def test_a_signal_slides_hops_and_turns(edit):
    instructor = edit("Passing place")
    instructor.drag("B", 18 - 2j)
    assert instructor.station.layout.sections["it2"][0].shape == ((18, -2), (20, -4), (41, -4))
    instructor.drag("ToA", 58)
    instructor.press("F")
    assert instructor.station.layout.announced == {"ToF": "F", "ToFa": "F"}
    assert len(instructor.station.layout.sections["itLi"]) == 1


def test_a_line_lengthens_a_bend_moves_and_a_dropped_end_joins(edit):
    instructor = edit("Terminus")
    instructor.canvas.zoom_by(0.8)
    instructor.press("T")
    instructor.drag(0, -5)
    instructor.press("V")
    instructor.click(18 - 2j)
    instructor.drag(20 - 4j, 21 - 4j)
    instructor.drag("3k", 47)
    layout = instructor.station.layout
    assert layout.elements["Li"].at == (-5, 0)
    assert layout.leave("1", "minus").target.element == "B"
    assert "via: [[21, -4]]" in instructor.text
    assert layout.get("11", Point).at == (47, 0)


def test_a_frame_selects_what_is_then_moved_mirrored_and_undone(edit):
    instructor = edit("Terminus")
    original = instructor.text
    instructor.drag(20.9 - 7j, 53 - 3j)
    assert instructor.selected == {"B", "2k", "it2"}
    instructor.press("Ctrl+Up")
    assert "via: [[21, -5]]" in instructor.text
    instructor.press("Esc Ctrl+M")
    layout = instructor.station.layout
    entry = layout.get(layout.approaches["Li"].entry_signal, Signal)
    assert (entry.at, entry.facing, len(instructor.station.routes)) == ((38, 0), "left", 6)
    mirrored = instructor.text
    instructor.press("Ctrl+Z Ctrl+Z Ctrl+Z")
    assert instructor.text == original
    instructor.press("Ctrl+Y Ctrl+Y")
    assert instructor.text == mirrored


def test_a_copy_gets_its_own_names_and_refers_to_its_own_parts(edit):
    instructor = edit("olszyny")
    routes = len(instructor.station.routes)
    instructor.press("Ctrl+A Ctrl+C")
    instructor.canvas.zoom_by(0.5)
    instructor.click(20j)
    instructor.press("Ctrl+V")
    assert len(instructor.station.routes) == 2 * routes
    old, new = instructor.station.layout.all(Platform)
    assert (old.sections, len(set(new.sections) - set(old.sections))) == (("it1", "it2"), 2)


def test_several_are_set_at_once_and_keys_that_no_longer_apply_go(edit):
    instructor = edit("Passing place")
    instructor.click("Li")
    instructor.click("So", holding=Qt.KeyboardModifier.ShiftModifier)
    instructor.set("skp")
    instructor.set("block", "Eac")
    instructor.set("sections", "4")
    assert [(it.block, it.sections, it.skp) for it in instructor.station.layout.all(Line)] == [
        ("Eac", 4, False)
    ] * 2


def test_a_name_stays_as_typed(edit):
    instructor = edit("Passing place")
    for name in ["01", "NO", "12:30", "<b>x</b>", "Łą&[,]", "null"]:
        instructor.click(16)
        instructor.set("name", name)
        assert {name, f"iz{name}"} <= set(instructor.station.layout.names())
        assert "<b>" not in instructor.canvas.tip_at(16)
        instructor.click("A")
        instructor.set("name", name.lower())
        assert instructor.window.message.text() == f"The name {name.lower()} is taken."
        shown = [label for label in instructor.window.findChildren(QLabel) if name.lower() in label.text()]
        assert {label.textFormat() for label in shown} == {Qt.TextFormat.PlainText}


def test_a_route_is_shown_with_its_overlap_and_flank_and_can_be_disabled(edit):
    instructor = edit("Passing place")
    instructor.press("Ctrl+F")
    instructor.type_into(instructor.window.findings.filter, "a-e")
    image = instructor.canvas.grab().toImage()

    def ink(at, pixels):
        spot = instructor.canvas.spot_of(at)
        return image.pixelColor(spot.x(), spot.y() + round(pixels)).name()

    assert (ink(27, 3), ink(44, 3)) == ("#3ddc6a", "#5fe3e3")
    # The ring round signal B, which protects the flank.
    assert "#ffa733" in {
        image.pixelColor(instructor.canvas.spot_of(23 - 4j) + QPoint(0, y)).name() for y in range(20)
    }
    instructor.press("Ctrl+Shift+D")
    assert "routes:\n  - {from: A, to: E, kind: train, disabled: true}\n" in instructor.text
    assert "A-E" not in [route.id for route in instructor.station.routes]


def test_a_problem_appears_on_the_drawing_and_leads_to_its_element(edit):
    instructor = edit("Passing place")
    instructor.click("ToF")
    instructor.press("F Esc")
    assert instructor.problems[0].startswith("Error: To must face a train signal")
    assert "must face a train signal" in instructor.canvas.tip_at(55)
    instructor.press("F5")
    assert instructor.window.message.text().startswith("Not yet: To must face")
    assert instructor.selected == {"To"}
