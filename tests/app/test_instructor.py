"""The instructor's window, through its widgets."""

from itertools import combinations, pairwise

import pytest
from bundled import person_on_duty
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QTextDocumentFragment
from PySide6.QtTest import QTest

from nastawnia.app.instructor.field_painter import LAMPS
from nastawnia.app.instructor.field_plan import FieldPlan
from nastawnia.interlocking.layout.elements import Line, Movable
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.statuses import Aspect
from nastawnia.simulation.faults import faults_of
from nastawnia.stations.bundle import bundled_stations
from nastawnia.steps import finish
from person import LEFT
from rig import EQUIPMENT
from shelf import loaded


class Instructor:
    def __init__(self, person):
        person.press("Ctrl+I")
        person.window.tools.finish_opening()
        self.person, self.qtbot, self.world = person, person.qtbot, person.rig.shift.world
        self.window = person.window.tools.instructor
        self.field, self.faults, self.trains = self.window.field, self.window.faults, self.window.trains
        self.field.naming.finish()

    def run(self, script):
        self.person.run(script)
        self.person.tick(200)

    def push(self, button):
        assert button.isVisible()
        self.qtbot.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))

    def go_to(self, tab):
        bar = self.window.tabs.tabBar()
        self.qtbot.mouseClick(bar, LEFT, pos=bar.tabRect(tab).center())

    def point(self, spot):
        spot -= self.field.corner
        return QPoint(round(spot.real), round(spot.imag))

    def click(self, spot):
        self.qtbot.mouseClick(self.field, LEFT, pos=self.point(spot))

    def symbol(self, name):
        return self.field.plan.symbols[name].centre

    def colours(self, box):
        image, corner = self.field.grab().toImage(), self.point(complex(box.left, box.top))
        spots = (corner + QPoint(x, y) for x in range(round(box.width)) for y in range(round(box.height)))
        return {image.pixelColor(each).name() for each in spots}

    def remarks(self):
        self.field.naming.finish()
        self.field.grab()
        return {each.words: each.box.centre for each in self.field.remarks}

    def choose_train(self, number):
        self.person.click_row(self.trains.pane, [row[0] for row in rows(self.trains)].index(number))


@pytest.fixture
def instructor_at(qtbot):
    return lambda name: Instructor(person_on_duty(name, qtbot))


def rows(desk):
    return [row.cells for row in desk.pane.model.rows]


def test_a_clicked_element_fails_and_is_repaired(instructor_at):
    at = instructor_at("olszyny")
    at.go_to(1)
    at.click(at.symbol("1"))
    assert (at.faults.element_box.currentText(), at.faults.repair_button.isEnabled()) == ("1 (point)", False)
    at.faults.fault_box.setCurrentText("It loses its detection")
    at.push(at.faults.cause_button)
    at.run("!wait 10; !expect 1.position none")
    assert rows(at.faults) == [("1 (point)", "It loses its detection")]
    assert "#ff4d40" in at.colours(at.field.plan.symbols["1"].grown(6))
    at.push(at.faults.repair_button)
    at.run("!wait 1; !expect 1.position plus")
    assert rows(at.faults) == []

    track = at.world.layout.sections["it2"][0]
    at.click(sum(at.field.plan.lines[track.index]) / 2)
    at.click(3 + 3j)
    assert at.faults.element_box.currentText() == "it2 (section)"


def test_every_fault_can_be_caused_and_repaired(person_at):
    at, tried = Instructor(person_at(EQUIPMENT)), set()
    box, layout = at.faults.element_box, at.world.layout
    offered = [box.itemData(index) for index in range(box.count())]
    assert {*offered} == {"", "link", *(each for each in layout.names() if faults_of(layout, each))}
    for element in offered:
        box.setCurrentIndex(offered.index(element))
        for index, fault in enumerate(faults_of(layout, element)):
            if fault not in tried:
                tried.add(fault)
                at.faults.fault_box.setCurrentIndex(index)
                at.push(at.faults.cause_button)
                assert at.world.faults == {element: {fault}}
                at.push(at.faults.repair_button)
                assert at.world.faults == {}
    assert len(tried) > 20


def test_the_field_shows_what_the_picture_cannot(instructor_at):
    at = instructor_at("olszyny")
    lamp = at.field.plan.symbols["A"]
    assert "#ff3020" in at.colours(lamp)
    at.run("!fault A red-lamp")
    assert "#ff3020" not in at.colours(lamp)
    at.run("!wait 10; L Pzk; A F Pociąg; !wait 60; !fault link down")
    assert "#ffa010" in at.colours(lamp)
    before = at.remarks()
    at.run("!wait 40")
    assert "S5" in before
    assert before["44101"].real < at.remarks()["44101"].real < at.symbol("A").real


def test_the_booms_are_followed_in_each_post(instructor_at):
    at = instructor_at("dolina")
    at.faults.element_box.setCurrentText("Cs:P147 (crossing)")
    assert (at.window.post_box.currentText(), at.remarks().keys() & {"booms down"}) == ("Cisowa", set())
    at.run("Cs:P147 Zamk; !wait 16")
    assert "booms half way" in at.remarks()
    at.run("!wait 40")
    assert "booms down" in at.remarks()
    assert {"#ff3020", "#ffffff"} <= at.colours(at.field.plan.symbols["Cs:P147"].grown(3))


def test_every_aspect_has_its_lamps():
    assert {*LAMPS} == {*Aspect}


@pytest.mark.parametrize("name", bundled_stations())
def test_on_a_small_screen_all_is_named_and_no_name_is_covered(name):
    layout = loaded(name)[0].layout
    for post in layout.posts:
        plan = FieldPlan(layout, post, 1280 + 420j, lambda words: 6.5 * len(words))
        finish(plan.placing_names())
        named = [each.name for each in plan.elements if isinstance(each, Movable | Line | Crossing)]
        assert [each for each in named if each not in plan.names] == []
        assert [each.words for each in plan.numbers] == [each.number for each in plan.tracks if each.number]
        boxes = [each.box for each in (*plan.names.values(), *plan.numbers)]
        assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
        rails = [each for line in plan.lines.values() for each in pairwise(line)]
        assert not any(box.is_crossed_by(*rail) for box in boxes for rail in rails)


def test_the_field_zooms_and_pans_without_leaving_the_tracks(instructor_at, qtbot):
    at = instructor_at("olszyny")
    field, spot = at.field, at.point(at.field.plan.symbols["1"].centre)
    QTest.wheelEvent(at.window.windowHandle(), field.mapTo(at.window, spot), QPoint(0, 480))
    assert field.zoom > 2
    assert at.point(at.symbol("1")).x() == pytest.approx(spot.x(), abs=2)
    qtbot.mousePress(field, LEFT, pos=at.point(at.symbol("1")))
    qtbot.mouseMove(field, QPoint(9000, 9000))
    qtbot.mouseRelease(field, LEFT, pos=QPoint(9000, 9000))
    assert field.rect().contains(at.point(at.symbol("L")))
    assert field.chosen is None
    at.person.tick(200)
    at.push(at.window.fit_button)
    assert at.point(at.symbol("1")) == spot


def test_an_extra_train_takes_the_usual_way_and_runs(instructor_at):
    at = instructor_at("wierzbno")
    at.go_to(1)
    at.trains.origin_box.setCurrentText("from Topolin (T2)")
    assert at.trains.destination_box.currentText() == "to Grabowo (G2)"
    for refused in ("77201", "<b>"):
        at.trains.number.setText(refused)
        at.push(at.trains.send_button)
        assert at.window.message.text().startswith(f"{refused}: refused")
    at.trains.number.clear()
    at.trains.length.setValue(90)
    at.push(at.trains.send_button)
    assert (at.window.message.text(), at.trains.chosen()) == ("", "99001")
    at.run("ANP; !wait 90")
    assert at.world.trains["99001"].length == 90
    assert next(row for row in rows(at.trains) if row[0] == "99001")[2:] == (
        "Topolin",
        "Grabowo",
        "120",
        "itT2",
    )
    at.run("!wait 500")
    assert at.world.runs["99001"].left_by == "G2"
    assert (at.trains.chosen(), at.trains.delay_button.isEnabled()) == (None, False)


def test_a_train_is_delayed_at_its_neighbour_but_not_on_the_move(instructor_at):
    at = instructor_at("olszyny")
    at.go_to(1)
    at.choose_train("44102")
    at.push(at.trains.delay_button)
    assert rows(at.trains)[1][-1] == "at Sosnówka, held until 06:14"
    at.run("ANP; !wait 90")
    at.choose_train("44101")
    at.push(at.trains.delay_button)
    assert "neither at a neighbour nor at one of its stops" in at.window.message.text()
    at.run("!wait 1200")
    assert at.world.runs["44102"].visits[0].arrived // 60_000 in (6 * 60 + 17, 6 * 60 + 18)


def test_a_part_is_listed_once_it_has_been_detached(instructor_at):
    at = instructor_at("zalesie")
    assert all(row[-1] for row in rows(at.trains))
    assert "91501" not in [row[0] for row in rows(at.trains)]
    at.run("ANP")
    at.person.rig.shift.advance(3 * 3_600_000 + 31 * 60_000)
    at.person.tick(200)
    assert ("91501", "it3") in [(row[0], row[-1]) for row in rows(at.trains)]


def test_a_neighbour_played_by_hand_waits_for_the_instructor(instructor_at):
    at = instructor_at("olszyny")
    desk = at.window.neighbours
    at.go_to(2)
    box = desk.by_hand["S"]
    image = box.grab().toImage()
    assert QColor("#9db4cb") in [image.pixelColor(x, box.height() // 2) for x in range(16)]
    at.push(box)
    at.run("S Wbl; !wait 60")
    assert desk.states["S"].text().startswith("line S has been asked for, and the neighbour has not given it")
    assert [code for (line, code), each in desk.buttons.items() if line == "S" and each.isEnabled()] == [
        "Pzk"
    ]
    at.push(desk.buttons["S", "Pzk"])
    assert desk.states["S"].text() == "line S is set for departure; next train: 44102"
    at.run("S oWbl; !wait 60")
    at.push(box)
    at.run("!wait 20; !expect S.arrow neutral")


def test_names_stay_as_typed(person_at):
    at = Instructor(
        person_at(
            "olszyny",
            ("neighbour: Lipnik", 'neighbour: "<b>L&M"'),
            ("  L: ", "  <i>: "),
            ("from: L,", "from: <i>,"),
        )
    )
    assert at.field.plan.names["<i>"].words == "<b>L&M (<i>)"
    assert at.window.neighbours.by_hand["<i>"].text() == "<b>L&&M (<i>)"
    assert at.window.neighbours.states["<i>"].textFormat() is Qt.TextFormat.PlainText
    QTest.mouseMove(at.window.windowHandle(), at.field.mapTo(at.window, at.point(at.symbol("<i>"))))
    assert QTextDocumentFragment.fromHtml(at.field.toolTip()).toPlainText() == "<i> (line)"
