from itertools import combinations

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPathStroker, QPen
from PySide6.QtWidgets import QGraphicsSimpleTextItem

from nastawnia.interlocking.layout.elements import Point, Signal
from nastawnia.symbology import header
from nastawnia.symbology.drawing import Ink
from nastawnia.symbology.items import qpath, qrect
from nastawnia.symbology.labels import Group
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Screen
from nastawnia.symbology.snapshot import snapshot
from rig import BRZEZINA, DISTRICT, EQUIPMENT, JUNCTION, YARD

pytestmark = pytest.mark.usefixtures("qtbot")

CELL = 40
BLACK, WHITE, GREY, DIM = (0, 0, 0), (255, 255, 255), (191, 191, 191), (64, 64, 64)
RED, GREEN, YELLOW, ORANGE = (255, 0, 0), (0, 255, 0), (255, 255, 0), (255, 191, 0)


def pixels(rig, phase=0):
    """Draws the scene, and returns the colour at any place given in cells."""
    scene = Scene(rig.screen)
    scene.set_zoom(CELL)
    scene.refresh(phase)
    area = scene.extent.toAlignedRect()
    image = QImage(area.size() * CELL, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        scene.render(painter, image.rect(), area)
    return lambda x, y: image.pixelColor(((QPointF(x, y) - area.topLeft()) * CELL).toPoint()).getRgb()[:3]


def test_a_route_is_drawn_in_its_exact_colours(rig):
    rig.run("A E Pociąg; !occupy it3")
    at = pixels(rig)
    assert [at(x, 0) for x in (5, 9.8, 12, 14.3, 37, 41.4, 45, 53)] == [
        GREY,
        GREEN,
        GREEN,
        GREEN,
        GREEN,
        RED,
        YELLOW,
        GREY,
    ]
    assert (at(37, -3), at(16, -2), at(30, 1)) == (RED, GREY, BLACK)


def test_field_z_joins_the_set_leg_and_leaves_a_gap_before_the_other(rig):
    def legs():
        at = pixels(rig)
        return at(14.7, 0), at(14.5, -0.5)

    assert legs() == (GREY, BLACK)
    rig.run("1 Minus")
    assert legs() == (BLACK, BLACK)
    rig.run("!wait 3")
    assert legs() == (BLACK, GREY)
    rig.run("!fault 1 trailed")
    assert legs() == (RED, RED)


def test_a_derailer_is_a_bar_on_the_rail_and_plain_track_off_it(rig):
    assert (pixels(rig)(39, -6.4), pixels(rig)(39.3, -6)) == (GREY, BLACK)
    rig.run("Wk3 Minus; !wait 3")
    assert (pixels(rig)(39, -6.4), pixels(rig)(39.3, -6)) == (BLACK, GREY)


def test_a_closed_track_is_a_double_line(rig):
    rig.run("it1 Zmk")
    assert [pixels(rig)(37, y) for y in (-0.17, 0, 0.17)] == [GREY, BLACK, GREY]


def test_everything_flashes_in_the_same_phase(rig):
    rig.run("!special A SZ; !fault 4 trailed; !fault it3 detector; X Wbl")
    places = [(9.8, 0), (46.8, 0), (37, -3), (72.2, 0)]
    assert [pixels(rig, 0)(*place) for place in places] == [WHITE, RED, WHITE, YELLOW]
    assert [pixels(rig, 1)(*place) for place in places] == [BLACK, BLACK, RED, BLACK]


def test_a_special_command_dims_the_background_and_marks_in_orange(rig):
    rig.run("A SZ")
    at = pixels(rig)
    assert (at(30, 1), at(10.4, 0.5), at(9.8, 0)) == (DIM, ORANGE, GREY)


def test_a_train_number_stands_on_red(rig):
    rig.run("!train 1 from W; !wait 5; W Pzk; !wait 30")
    assert pixels(rig)(3, 0.4) == RED


def test_the_screenshot_carries_the_control_symbol_and_the_indicators(rig):
    def look(*rectangles):
        image = snapshot(rig.screen, "Brzezina")
        assert (image.width(), image.height()) == (1920, 1080)
        return [
            image.pixelColor((each.topLeft() + QPointF(3, 3)).toPoint()).getRgb()[:3] for each in rectangles
        ]

    indicators = [header.indicator(letter, 1920) for letter in "VA"]
    assert look(*map(header.cell, range(4)), *indicators) == [RED, GREEN, (0, 0, 255), GREY, GREEN, BLACK]
    rig.run("1 Minus")
    assert look(*indicators) == [GREEN, RED]


def test_the_heartbeat_turns_only_while_the_link_is_up(rig):
    def bar_after(script):
        rig.run(script)
        return snapshot(rig.screen, "").copy(header.cell(5).toRect())

    assert bar_after("!wait 0.5") != bar_after("!wait 0.5")
    assert bar_after("!fault link down; !wait 0.5") == bar_after("!wait 0.5")


def test_labels_have_their_colours_and_sides(rig):
    """Ie-104 §4.14, §8.3.3"""
    labels = {(label.name, label.text): label for label in Scene(rig.screen).sheet.labels}
    colours = {
        key: str(labels[key].colour)
        for key in [("A", "A"), ("Tm1", "1"), ("1", "1"), ("W", "Dąbrowa"), ("it1", "1")]
    }
    assert list(colours.values()) == ["yellow", "turquoise", "grey", "grey", "grey"]
    assert labels["A", "A"].box.top > 0 > labels["B", "B"].box.bottom
    assert labels["2k", "2k"].box.top > 0
    assert labels["1", "+"].box.top > 0


def assert_tidy(station, cell):
    """Judged by Qt's geometry, not by the placer's own."""
    scene = Scene(Screen(station.layout))
    scene.set_zoom(cell)
    scene.show_labels(list(Group))
    sheet = scene.sheet
    texts = [item for item in sheet.root.childItems() if isinstance(item, QGraphicsSimpleTextItem)]
    assert len(texts) == sum(label.text != "+" for label in sheet.labels)
    ink = []
    for (_, piece), figure in sheet.drawing.figures.items():
        for kind, shape in figure.forms.values() if piece != "mark" else ():
            pen = QPen(Qt.GlobalColor.black, 0.25 if kind is Ink.RAIL else 0.1, c=Qt.PenCapStyle.FlatCap)
            ink.append(
                qpath(shape) if kind is Ink.FILL else QPainterPathStroker(pen).createStroke(qpath(shape))
            )
    boxes = [(label, qrect(label.box)) for label in sheet.labels]
    assert [
        (a.text, b.text) for (a, first), (b, second) in combinations(boxes, 2) if first.intersects(second)
    ] == []
    inked = [(path, path.boundingRect()) for path in ink]
    assert [
        label.text
        for label, box in boxes
        if any(near.intersects(box) and path.intersects(box) for path, near in inked)
    ] == []
    return sheet.labels


@pytest.mark.parametrize("name", [BRZEZINA, JUNCTION, YARD, "olszyny", "wierzbno"])
def test_no_label_lies_over_a_track_a_symbol_or_another_label(station_from, name):
    station = station_from(name)
    labels = assert_tidy(station, CELL)
    layout = station.layout
    assert {each.name for each in (*layout.all(Signal), *layout.all(Point))} <= {
        label.name for label in labels
    }
    assert sum(label.text == "+" for label in labels) == len(layout.all(Point))


@pytest.mark.parametrize(("cell", "named"), [(3, 65), (CELL, 75)])
def test_liverpool_street_is_drawn_tidily_from_far_and_near(liverpool_street, cell, named):
    labelled = {label.name for label in assert_tidy(liverpool_street, cell)}
    assert sum(signal.name in labelled for signal in liverpool_street.layout.all(Signal)) >= named


def test_a_track_drawn_too_short_for_a_train_number_shows_it_beside(rig_on):
    rig = rig_on(BRZEZINA, ("at: [0, 0]", "at: [8, 0]"))
    rig.run("!train 123456 from W; !wait 5; W Pzk; !wait 30")
    box = Scene(rig.screen).sheet.drawing.badges["itW", "train"]
    assert not box.holds(9 + 0j)
    assert pixels(rig)(box.left + 0.05, box.top + 0.05) == RED


def test_a_slip_whose_road_a_is_the_diagonal_keeps_the_other_level(rig_on):
    swaps = [("4.a1", "4.x1"), ("4.a2", "4.x2"), ("4.b1", "4.a1"), ("4.b2", "4.a2"), ("4.x", "4.b")]
    rig = rig_on(EQUIPMENT, *swaps)
    assert [rig.station.layout.elements[half].at[1] for half in ("4ab", "4cd")] == [0, 0]


def test_a_column_on_the_upper_track_leaves_room_for_the_neighbours_name(rig_on):
    rig = rig_on(DISTRICT, ("block: Eap, normal: out", "block: Eap, normal: out, column: true"))
    labels = Scene(rig.screen).sheet.labels
    upper, lower = (
        next(each for each in labels if (each.name, each.text) == (line, "West")) for line in "VW"
    )
    assert upper.box.height == pytest.approx(lower.box.height)


def test_a_flyover_breaks_the_lower_track(rig_on):
    """Ie-104 §8.28.1e"""
    at = pixels(rig_on("debina"))
    assert [at(13.3, 0), at(13.3, 0.3), at(14.2, 1.2)] == [GREY, BLACK, GREY]


def test_only_tracks_posts_and_neighbours_are_always_named(equipment):
    """Ie-104 §5.2"""
    scene = Scene(equipment.screen)

    def shown(groups):
        scene.show_labels(groups)
        return {
            each.text()
            for each in scene.items()
            if isinstance(each, QGraphicsSimpleTextItem) and each.isVisible()
        }

    assert shown([Group.OTHERS]) - shown([]) == {"P1", "P2", "P3", "R1", "s4"}
    assert {"1", "101", "West", "TE"} <= shown([])
