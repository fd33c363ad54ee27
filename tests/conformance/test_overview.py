"""Ie-104 §9, clause by clause. Statuses go in, and the overview's pixels are read."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QGraphicsSimpleTextItem
from stages import DISTRICT, EAC, EAP, EQUIPMENT, JUNCTION, NO_DATA, OURS, SYMBOLS

from nastawnia.app.workstation.picture import Picture
from nastawnia.interlocking.layout.elements import Diamond, Direction
from nastawnia.interlocking.statuses import (
    Aspect,
    BlockStage,
    BlockStatus,
    Control,
    Key,
    Locking,
    NoData,
    Occupancy,
    PointStatus,
    PostStatus,
    SectionStatus,
    SignalStatus,
    SwitchStatus,
    TrainNumber,
    Trip,
    Update,
)
from nastawnia.symbology import header
from nastawnia.symbology.labels import Group
from nastawnia.symbology.scene import Scene
from nastawnia.symbology.screen import Selection
from nastawnia.symbology.snapshot import snapshot
from rig import Rig
from shelf import loaded

pytestmark = pytest.mark.usefixtures("qtbot")

CELL = 40
NAMES = {
    (0, 0, 0): "black",
    (255, 255, 255): "white",
    (255, 0, 0): "red",
    (255, 255, 0): "yellow",
    (0, 255, 0): "green",
    (255, 0, 255): "pink",
    (191, 191, 191): "grey",
    (0, 191, 191): "pale-turquoise",
    (128, 0, 0): "dark-red",
    (64, 64, 64): "dim-grey",
}


class Overview:
    def __init__(self, rig):
        self.rig, self.layout = rig, rig.station.layout
        self.scene = Scene(rig.screen, overview=True)
        self.scene.set_zoom(CELL)

    def send(self, *statuses):
        self.rig.screen.receive(Update(0, statuses), self.rig.clock.now)
        return self

    def run(self, script):
        self.rig.run(script)
        return self

    def image(self, area, phase=0):
        self.scene.refresh(phase)
        image = QImage((area.size() * CELL).toSize(), QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.black)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.scene.render(painter, image.rect(), area)
        return image

    def at(self, x, y):
        """The colour of one pixel, or of its two phases."""
        area = QRectF(x - 0.05, y - 0.05, 0.1, 0.1)
        colours = (self.image(area, phase).pixelColor(2, 2).getRgb()[:3] for phase in (0, 1))
        return "/".join(dict.fromkeys(NAMES.get(each, str(each)) for each in colours))

    def around(self, x, y, reach=1.3):
        """Every colour of table 1 but black near a place."""
        image = self.image(QRectF(x - reach, y - reach, 2 * reach, 2 * reach))
        side = range(0, image.width(), 2)
        return {NAMES.get(image.pixelColor(i, j).getRgb()[:3]) for i in side for j in side} - {
            None,
            "black",
            "dim-grey",
        }

    def texts(self):
        items = (each for each in self.scene.items() if isinstance(each, QGraphicsSimpleTextItem))
        return {each.text(): NAMES[each.brush().color().getRgb()[:3]] for each in items if each.isVisible()}

    def section(self, name, tracks=None, locking=(), **state):
        tracks = tracks or [track.index for track in self.layout.sections[name]]
        return SectionStatus(name, locked_tracks=frozenset((t, k) for t in tracks for k in locking), **state)


@pytest.fixture
def on(rig_on):
    return lambda stage: Overview(rig_on(*stage))


@pytest.fixture
def dolina():
    return Overview(Rig(loaded("dolina")[0]))


def rows_and_pairs(rows):
    """Each row alone, then each with every lower one: the higher must win."""
    yield from rows
    for (colour, high), (_, low) in combinations(rows, 2):
        yield colour, low | high | {"locking": (*high.get("locking", ()), *low.get("locking", ()))}


TRACK = [
    ("red", {"occupancy": Occupancy.OCCUPIED}),
    ("pink", {"locking": (Locking.TIMED_RELEASE,)}),
    ("green", {"locking": (Locking.TRAIN,)}),
    ("pale-turquoise", {"in_area": True}),
    ("grey", {}),
]


@pytest.mark.parametrize(("name", "place"), [("it1", (40, 0)), ("iz1", (19, 0))], ids=["9.1.2", "9.8.2b"])
def test_track_and_point_arms_by_priority(on, name, place):
    view = on(SYMBOLS)
    for colour, state in rows_and_pairs(TRACK):
        assert view.send(view.section(name, **state)).at(*place) == colour, state
    assert view.send(NoData(name)).at(*place) == "white"


def test_9_1_2_shunting_routes_and_overlaps_stay_grey_and_unproved_track_is_red(on):
    view = on(SYMBOLS)
    for locking in (Locking.SHUNT, Locking.OVERLAP):
        assert view.send(view.section("it1", locking=[locking])).at(40, 0) == "grey"
    for occupancy in (Occupancy.FAULTY, Occupancy.RESET, Occupancy.UNCONFIRMED):
        assert view.send(view.section("it1", occupancy=occupancy)).at(40, 0) == "red"


def test_9_1_1_and_9_8_2g_closures_are_double_lines(on):
    view = on(SYMBOLS).run("it1 Zmk; 1 Zmk")
    for x in (40, 17, 21):
        assert [view.at(x, y) for y in (-0.17, 0, 0.17)] == ["grey", "black", "grey"]
    assert {view.at(x / 10, -8) for x in range(420, 440, 2)} >= {"grey", "black"}


def test_9_2_a_diamond_colours_only_its_locked_road(on):
    view = on(JUNCTION)
    diamond = view.layout.all(Diamond)[0]
    steps = view.layout.steps_from(diamond.name)
    places = [complex(*diamond.at) + view.scene.sheet.drawing.heading(step) * 0.6 for step in steps]

    def roads(**state):
        view.send(view.section(steps[0].section, [step.track for step in steps[:2]], **state))
        return [view.at(place.real, place.imag) for place in places]

    assert roads(locking=[Locking.TRAIN]) == ["green", "green", "grey", "grey"]
    assert roads(locking=[Locking.TRAIN], occupancy=Occupancy.OCCUPIED) == ["red", "red", "grey", "grey"]
    assert roads(occupancy=Occupancy.OCCUPIED) == ["red"] * 4


SIGNAL = [
    ("white/black", {"aspect": Aspect.SZ}),
    ("green", {"aspect": Aspect.S2}),
    ("pale-turquoise", {"in_area": True}),
    ("grey", {"locked": True, "flank": True, "stopped": True, "lamp_failed": True, "local": True}),
    ("grey", {"aspect": Aspect.MS2}),
]


def test_9_3_2_and_9_5_a_signal_and_its_indicator_by_priority(on):
    view = on(SYMBOLS)
    for colour, state in rows_and_pairs(SIGNAL):
        state.pop("locking", None)
        view.send(SignalStatus("D", **state))
        assert [view.at(25.2, -4), view.at(8.45, -8), view.at(8.1, -8)] == [colour, colour, "black"], state
    assert [view.send(NoData("D")).at(25.2, -4), view.at(8.45, -8)] == ["white", "white"]


@pytest.mark.parametrize(
    ("state", "frame"),
    [
        ({}, set()),
        ({"lamp_failed": True}, {"red"}),
        ({"stopped": True}, {"yellow"}),
        ({"local": True}, {"yellow"}),
        ({"lamp_failed": True, "stopped": True}, {"red"}),
    ],
)
def test_9_3_1b_the_frame_of_a_signal(on, state, frame):
    assert on(SYMBOLS).send(SignalStatus("C", **state)).around(25, 0) - {"grey"} == frame


def test_9_3_1a_9_4_9_6_1b_9_7_9_10_what_is_left_out_is_plain_track(on):
    view = on(EQUIPMENT)
    for name in ("Tm2", "ToA", "SpE", "Ek", "s4", "Wk101"):
        x, y = view.layout.elements[name].at
        assert view.image(QRectF(x - 0.6, y - 0.7, 1.2, 0.45)).pixelColor(24, 9).value() == 0, name
        assert view.scene.box_of(name).isNull(), name
    assert view.around(83, 3.4, 0.3) == set()
    # A signal with shunting aspects has no chevron.
    assert view.image(QRectF(30, -1, 2, 2)) == on((*EQUIPMENT, ("left, shunt: true", "left"))).image(
        QRectF(30, -1, 2, 2)
    )


def test_9_6_a_train_route_end_is_a_hollow_rectangle_that_is_never_red(on):
    view = on(SYMBOLS).run("E X Pociąg")
    assert [view.at(78.28, -0.55), view.at(78.28, 0), view.at(70.2, 0)] == ["grey", "black", "grey"]
    assert view.run(NO_DATA).at(78.28, -0.55) == "white"


def test_9_8_2a_the_unset_leg_stays_grey_or_pale_turquoise(on):
    view = on(SYMBOLS)

    def arms():
        return [view.at(17, 0), view.at(19, 0), view.at(19, -1)]

    view.run("!occupy iz1")
    assert arms() == ["red", "red", "grey"]
    view.send(view.section("iz1", occupancy=Occupancy.OCCUPIED, in_area=True))
    assert arms() == ["red", "red", "pale-turquoise"]
    view.send(PointStatus("1", position=None))
    assert arms() == ["red"] * 3
    view.send(NoData("1"))
    assert arms() == ["white"] * 3


def test_9_8_2c_a_group_is_occupied_on_its_locked_path_or_all_over(on):
    third_point = (
        ("  s1: ", "  6: {type: point, at: [58, 0]}\n  6k: {type: buffer, at: [61, 3]}\n  s1: "),
        (
            "{from: 3.tip, to: s1,",
            "{from: 3.tip, to: 6.tip, section: iz3, length: 30}\n"
            "  - {from: 6.minus, to: 6k, section: iz3, length: 30}\n  - {from: 6.plus, to: s1,",
        ),
    )
    one_section = (("section: iz2", "section: iz3"), ("  R1: ", "  # "), ("iz2: confirmed-counter, ", ""))
    view = on((*SYMBOLS, *third_point, *one_section))
    legs = [(50, 0), (55, -1), (55, -4), (59, 1)]
    view.run("!occupy iz3")
    assert [view.at(*each) for each in legs] == ["red"] * 4
    view.run("!clear iz3; E X Pociąg")
    assert [view.at(*each) for each in legs] == ["green", "grey", "grey", "grey"]
    view.run("!occupy iz3")
    assert [view.at(*each) for each in legs] == ["red", "grey", "grey", "grey"]


@pytest.mark.parametrize(
    ("state", "frame"),
    [
        ({}, set()),
        ({"position": None, "moving": True}, set()),
        ({"locking": frozenset({Locking.FLANK})}, set()),
        ({"position": None}, {"red"}),
        ({"trailed": True}, {"red"}),
        ({"stopped": True}, {"yellow"}),
        ({"local": True}, {"yellow"}),
        ({"stopped": True, "trailed": True}, {"red"}),
        ({"stopped": True, "position": None}, {"red"}),
    ],
)
def test_9_8_2de_the_frame_of_a_point(on, state, frame):
    assert on(SYMBOLS).send(PointStatus("1", **state)).around(18, 0) - {"grey"} == frame


def test_9_9_a_slip_is_two_points_with_a_frame_each(on):
    view = on(EQUIPMENT).send(PointStatus("4ab", stopped=True), PointStatus("4cd", trailed=True))
    assert view.around(56, 0) == {"grey", "yellow", "red"}


@pytest.mark.parametrize(("key", "colour"), [(Key.LOCKED, "grey"), (Key.RELEASED, "red"), (Key.OUT, "red")])
def test_9_11_a_key_locked_point(on, key, colour):
    view = on(SYMBOLS)
    view.send(
        PointStatus("5", key=key, locking=frozenset({Locking.TRAIN})),
        view.section("it2", locking=[Locking.TRAIN]),
    )
    part_b, part_a, part_c, frame = (36.55, -4.55), (37.3, -5.3), (36.2, -4), (36.35, -3.3)
    assert [view.at(*each) for each in (part_b, part_a, part_c)] == [colour, "grey", "green"]
    assert view.at(*frame) == ("red" if colour == "red" else "black")


@pytest.mark.parametrize(
    ("key", "trip", "shown"),
    [
        (Key.LOCKED, Trip.NONE, ["grey", "grey", "black"]),
        (Key.RELEASED, Trip.ENABLED, ["green", "green", "red"]),
        (Key.OUT, Trip.ENABLED, ["red", "green", "red"]),
        (Key.OUT, Trip.LEFT, ["red", "red", "red"]),
    ],
)
def test_9_12_a_line_siding(on, key, trip, shown):
    view = on(EQUIPMENT).send(PointStatus("101", key=key, trip=trip))
    assert [view.at(5.2, 0.7), view.at(4.4, -0.6), view.at(5, 1.4)] == shown


def test_9_13_an_attended_crossing_is_as_in_detail(on):
    view = on(EQUIPMENT)
    edge, bar = (21.39, 0.4), (21, 0.65)
    assert [view.at(*edge), view.at(*bar)] == ["pink", "black"]
    assert view.run("P1 Zamk; !wait 16").at(*edge) == "pink/black"
    assert view.run("!until P1.road closed 60").at(*edge) == "grey"
    assert view.run("A E Pociąg").at(*bar) == "yellow"
    assert view.run(NO_DATA).at(*edge) == "white"


def test_9_14_an_automatic_crossing_is_ready_or_not(on):
    view = on(EQUIPMENT)
    assert view.run("!fault P3 door").around(82, 0) == {"grey"}
    assert set(view.scene.paints("P3")) == {"symbol"}
    assert view.run("!fault P3 lights; !wait 1").at(82.39, 0.4) == "white/red"


def test_9_15_automatic_working_is_as_in_detail(on):
    view = on(DISTRICT)
    assert view.at(31, -1.6) == "grey"
    assert view.send(SwitchStatus("SM1", on=True)).at(31, -1.6) == "green"


@pytest.mark.parametrize(
    ("state", "colour", "form"),
    [
        ({}, "grey", "neutral"),
        ({"direction": Direction.OUT, "stage": BlockStage.REQUESTED}, "grey", "neutral"),
        ({"direction": Direction.OUT, "stage": BlockStage.SET}, "yellow", "out"),
        ({"direction": Direction.IN, "stage": BlockStage.SIGNALLED}, "yellow", "in"),
        ({"direction": Direction.IN, "stage": BlockStage.USED}, "red", "in"),
        ({"direction": Direction.IN, "stage": BlockStage.SET, "faulty": True}, "white", "neutral"),
    ],
)
def test_9_16_2a_the_block_arrow(on, state, colour, form):
    view = on(EAP).send(BlockStatus("W", **state))
    assert (view.at(-1.3, 0), view.scene.paints("W")["symbol"].form) == (colour, form)
    assert view.send(NoData("W")).at(-1.3, 0) == "white"


def test_9_16_2a_only_a_line_of_one_section_turns_its_arrow_red(on):
    for stage, colour in ((EAP, "red"), (EAC, "yellow")):
        view = on(stage).run(f"{OURS}; !wait 10")
        middle = view.scene.box_of("X").center().toTuple()
        assert view.at(*middle) == "yellow"
        assert view.run("!occupy itX").at(*middle) == colour
    assert on(EAP).run("!occupy itW").at(-1.3, 0) == "grey"


def test_9_16_2b_block_sections_are_as_in_detail(on):
    view = on(DISTRICT)
    for colour, state in (
        ("white/red", {"occupancy": Occupancy.FAULTY}),
        ("dark-red", {"occupancy": Occupancy.RESET}),
        ("red", {"occupancy": Occupancy.OCCUPIED}),
        ("grey/black", {"unguarded": True}),
        ("grey", {}),
    ):
        assert view.send(SectionStatus("itX/2", **state)).at(60.5, 0) == colour


def test_9_17_9_18_9_21_no_station_block_wrong_way_or_lamps(on):
    view = on(DISTRICT).run("V NP")
    assert view.around(50, -10) == view.around(44, -12) == set()
    assert set(view.scene.paints("V")) == {"symbol"}
    view = on(EQUIPMENT)
    assert view.around(24, 6) == view.around(66, 9.5, 0.8) == set()


@pytest.mark.parametrize(
    ("control", "colour"),
    [
        (Control.NOBODY, "red/black"),
        (Control.OTHER, "grey"),
        (Control.WE_ASK, "grey/black"),
        (Control.OURS, "yellow"),
        (Control.OTHER_ASKS, "yellow/black"),
        (Control.HANDING_OVER, "yellow/grey"),
    ],
)
def test_9_19_9_20_9_25_a_post_is_its_name_alone(dolina, control, colour):
    view = dolina.send(PostStatus("Dl", control=control, current=True))
    view.scene.refresh(0)
    assert {piece: str(paint.look) for piece, paint in view.scene.paints("Dl").items()} == {"symbol": colour}
    assert view.texts()["Dolina"] == colour.split("/")[0]


def test_9_22_and_9_3_3_labels_are_few_and_signal_names_come_on_request(on):
    view = on(EQUIPMENT)
    tracks = dict.fromkeys(["1", "2", "4", "5", "6", "101", "W", "X", "West", "East"], "grey")
    assert view.texts() == tracks
    view.scene.show_labels(list(Group))
    assert view.texts() == tracks | dict.fromkeys("ABCDEF", "yellow")
    boxes = {label.name: label.box for label in view.scene.sheet.labels}
    assert boxes["A"].top > 0 > boxes["B"].bottom
    assert boxes["it1"].centre.imag == boxes["itW"].centre.imag == 0


def test_9_22_2_only_neighbours_outside_the_picture_are_named(dolina):
    grey = {text for text, colour in dolina.texts().items() if colour == "grey" and len(text) > 4}
    assert grey == {"Jaworzec", "Wielgów", "Turnia"}


def test_9_23_train_numbers_are_as_in_detail(on):
    view = on(DISTRICT).send(
        SectionStatus("it1", Occupancy.OCCUPIED, trains=(TrainNumber("5301"),)),
        BlockStatus("W", trains=("11", "22", "33", "44", "55")),
    )
    assert view.at(31, 0.5) == "red"
    assert {text for text, colour in view.texts().items() if colour == "white"} == {"5301", "11", "3*", "55"}


def test_9_24_the_control_symbol_without_heartbeat_lamps_or_indicators(on):
    image = snapshot(on(SYMBOLS).rig.screen, "Test", 1366, 768, overview=True)
    boxes = [*map(header.cell, range(4)), header.indicator("V", 1366)]
    corners = [image.pixelColor((box.topLeft() + QPointF(3, 3)).toPoint()).getRgb()[:3] for box in boxes]
    assert corners == [(255, 0, 0), (0, 255, 0), (0, 0, 255), (191, 191, 191), (0, 0, 0)]
    assert image.pixelColor(header.cell(5).center().toPoint()).value() == 0


def test_9_26_9_27_fixtures_are_as_in_detail(on):
    view = on(EQUIPMENT)
    platform, building, buffer, continuation = (34, -2), (36.9, 6), (84, 4.3), (-2.95, 0)
    assert [view.at(*each) for each in (platform, building, buffer, continuation)] == ["grey"] * 4


def test_4_10_nothing_of_command_entry_shows_but_the_background_test_does(on):
    view = on(SYMBOLS)
    before = view.image(view.scene.extent)
    view.rig.screen.select(Selection(("C",), ("E",), (6,)))
    assert view.run("A SZ").image(view.scene.extent) == before
    view.rig.screen.tests_background = True
    assert view.at(30, 2) == "dim-grey"


def test_4_11_5_a_silent_link_turns_it_white(on):
    view = on(SYMBOLS).run(f"A E Pociąg; 2 Stop; {NO_DATA}")
    assert view.around(8, 0) == view.around(52, -4) == {"white"}


def test_its_view_zooms_and_tells_what_was_clicked(dolina, qtbot):
    picture = Picture("Dolina", Scene(dolina.rig.screen, overview=True))
    qtbot.addWidget(picture)
    picture.resize(1366, 700)
    picture.show()
    view = picture.view
    assert view.pixels_per_cell * picture.scene.sheet.drawing.magnification >= 13
    for factor in (1, 3):
        view.zoom(factor)
        view.reveal(["Dl:K2"])
        with qtbot.waitSignal(view.clicked) as click:
            qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.spot_of("Dl:K2"))
        assert click.args[0] == "Dl:K2"
