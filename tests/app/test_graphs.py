"""The traffic graphs, through their window."""

from math import isnan

import pytest
from bundled import person_on_duty
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from nastawnia.interlocking.timetable import Service
from person import LEFT, RIGHT
from rig import YARD

SIX = 6 * 60


@pytest.fixture
def graphs_at(qtbot):
    def sit(name):
        person = person_on_duty(name, qtbot)
        person.run("ANP")
        return person, opened(person)

    return sit


def opened(person):
    person.press("Ctrl+G")
    person.window.tools.finish_opening()
    person.tick(1000)
    return person.window.tools.graphs


def times(curve):
    return [each for each in curve.getData()[0] if not isnan(each)]


def labels(plot):
    return [each.toPlainText() for each in plot.labels if each.isVisible()]


def axis_names(plot):
    """Those that the axis really has room to write."""
    axis = plot.getAxis("left")
    names = [name for _y, name in axis._tickLevels[0]]
    assert all(plot.fontMetrics().horizontalAdvance(name) < axis.width() for name in names)
    return names


def listed(graphs):
    return [row.cells for row in graphs.conflict_pane.model.rows]


def turn_wheel(window, widget, notches):
    spot = widget.mapTo(window, widget.rect().center())
    QTest.wheelEvent(window.windowHandle(), spot, QPoint(0, 120 * notches))


def test_the_graph_follows_the_trains_and_marks_a_conflict(graphs_at):
    person, graphs = graphs_at("olszyny")
    plot = graphs.time_distance
    assert axis_names(plot) == ["Lipnik", "Olszyny", "Sosnówka"]
    assert {"44101", "44102", "664200", "5301"} <= {*labels(plot)}
    person.run("!wait 480")
    person.tick(1000)
    now = plot.present.value()
    assert now == pytest.approx(SIX + 8, abs=0.1)
    assert SIX < min(times(plot.actual)) < max(times(plot.actual)) <= now <= min(times(plot.forecast))
    assert (listed(graphs), len(plot.conflicts.data)) == ([("", "none in the coming hour")], 0)

    planned = times(plot.planned)
    person.run("!delay 44102 720")
    graphs.redraw()
    assert times(plot.planned) == planned
    assert "44102" in listed(graphs)[0][1]
    assert plot.bands.opts["x0"][0] < plot.conflicts.points()[0].pos().x() < plot.bands.opts["x1"][0]
    mark = plot.conflicts.points()[0].pos()
    spot = plot.mapFromScene(plot.getViewBox().mapViewToScene(mark))
    assert plot.grab().toImage().pixelColor(spot) == QColor("#ff4d40")


def test_a_click_on_a_conflict_brings_it_into_view(graphs_at):
    person, graphs = graphs_at("dolina")
    assert axis_names(graphs.time_distance) == ["Jaworzec", "Dolina", "Rozstaje", "Wielgów"]
    person.run("!delay 45201 600")
    graphs.redraw()
    person.click_row(graphs.conflict_pane, 0)
    assert "Cisowa" in listed(graphs)[0][1]
    assert "Cisowa" in axis_names(graphs.time_distance)
    since, until = graphs.time_distance.viewRange()[0]
    assert since < graphs.time_distance.conflicts.points()[0].pos().x() < until


def test_the_chart_shows_who_holds_each_track(graphs_at):
    person, graphs = graphs_at("olszyny")
    person.run("!delay 44101 570")
    graphs.redraw()
    person.click_row(
        graphs.conflict_pane, ["track 1" in words for _time, words in listed(graphs)].index(True)
    )
    plot = graphs.tabs.currentWidget()
    assert plot is graphs.occupation
    row = axis_names(plot).index("track 1")
    assert [each.pos().toTuple() for each in plot.conflicts.points()] == [(SIX + 13, row)]
    assert {"44101", "44102"} <= {*labels(plot)}
    assert (SIX + 3, SIX + 4) in zip(plot.planned.opts["x0"], plot.planned.opts["x1"], strict=True)
    assert (SIX + 12.5, row) in zip(plot.forecast.opts["x0"], plot.forecast.opts["y"], strict=True)
    person.run("!wait 1500")
    person.tick(1000)
    assert max(plot.actual.opts["x1"]) == plot.present.value() == min(plot.forecast.opts["x0"])


def test_the_user_cannot_get_lost(graphs_at, qtbot):
    person, graphs = graphs_at("olszyny")
    plot, view = graphs.time_distance, graphs.time_distance.viewport()
    person.rig.desk.paused = True
    (since, until), heights = home = plot.viewRange()
    for mouse in (LEFT, RIGHT):
        qtbot.mousePress(view, mouse, pos=QPoint(300, 100))
        qtbot.mouseMove(view, QPoint(600, 300))
        qtbot.mouseRelease(view, mouse, pos=QPoint(600, 300))
    qtbot.mouseClick(view, RIGHT)
    assert (plot.viewRange(), QApplication.activePopupWidget()) == (home, None)

    turn_wheel(graphs, plot, -2)
    assert plot.viewRange() == [pytest.approx([since + 10, until + 10]), heights]
    person.press("PgDown", graphs)
    assert plot.viewRange()[0][0] == pytest.approx(since + 40)
    assert not graphs.now_button.isChecked()
    turn_wheel(graphs, plot, -1000)
    assert "44194" in labels(plot)
    person.press("Home", graphs)
    assert (plot.viewRange(), graphs.now_button.isChecked()) == (home, True)
    person.press("PgUp", graphs)
    assert "44101" in labels(plot)
    qtbot.keyClick(graphs.hours_box, Qt.Key.Key_Down)
    assert plot.viewRange()[0][1] - plot.viewRange()[0][0] == pytest.approx(120)


def test_names_stay_as_typed(person_at):
    person = person_at("olszyny", ("neighbour: Lipnik", 'neighbour: "<b>L&M</b>"'))
    graphs = opened(person)
    person.rig.shift.add_train(Service("<i>1", "L", "S"))
    graphs.redraw()
    assert axis_names(graphs.time_distance)[0] == "<b>L&M</b>"
    assert labels(graphs.time_distance) == ["<i>1"]


def test_a_station_with_no_trains_has_empty_graphs(person_at):
    person = person_at(YARD)
    graphs = opened(person)
    person.press("PgDown", graphs)
    for index in range(2):
        graphs.tabs.setCurrentIndex(index)
        graphs.grab()
        assert labels(graphs.tabs.currentWidget()) == []
    person.click_row(graphs.conflict_pane, 0)
    assert graphs.now_button.isChecked()
