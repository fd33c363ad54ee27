"""Why this colour? The expected rules and clauses are written from Ie-104."""

import pytest
from PySide6.QtCore import Qt

from nastawnia.app.workstation.theme import STYLE
from nastawnia.app.workstation.why_pane import WhyPane
from nastawnia.language import set_language
from nastawnia.symbology import explanation
from nastawnia.symbology.explanation import explain
from rig import BRZEZINA, EQUIPMENT, Rig
from shelf import loaded


def verdicts(rig, name):
    return [f"{part.title}: {part.winner.verdict}" for part in explain(rig.screen, name).parts]


def causes(rig, name):
    return [str(cause) for cause in explain(rig.screen, name).causes]


def test_the_winner_what_it_outranks_and_what_holds_it(rig):
    rig.run("A E Pociąg; !occupy it1")
    (track,) = explain(rig.screen, "it1").parts
    assert str(track.winner.verdict) == "red: occupied (§8.1.2e)"
    assert [str(row.verdict) for row in track.outranked] == ["green: locked in a train route (§8.1.2g)"]
    assert causes(rig, "it1") == ["In the path of route A-E"]
    assert causes(rig, "E") == ["Route A-E ends here"]


def test_a_point_explains_field_z_and_its_arms(rig):
    rig.run("1 Stop; A E Pociąg")
    assert verdicts(rig, "1") == [
        "Field Z: green: locked in a train route (§8.8.2a)",
        "Section iz1: green: locked in a train route (§8.8.2b)",
        "Section iz1, other legs: grey: normal state (§8.8.2b)",
    ]
    assert causes(rig, "1") == ["In the path of route A-E", "Stopped with Stop; oStop lifts it"]


def test_a_block_explains_both_segments(rig):
    rig.run("X Wbl")
    assert verdicts(rig, "X") == [
        "Arrow head (a): flashing yellow: direction requested (§8.18.2)",
        "Arrow shaft (b): yellow: direction requested (§8.18.2)",
    ]


def test_a_special_command_and_a_silent_link(rig):
    rig.run("A SZ")
    assert verdicts(rig, "A")[-1] == "Marking: orange: marked for a special command (§5.3.2)"
    assert causes(rig, "A") == ["The special command A SZ awaits confirmation"]
    rig.run("!fault link down; !wait 2")
    assert verdicts(rig, "it1") == ["Track: white: no current data (§8.1.2a)"]
    assert causes(rig, "it1") == ["Nothing has come from the interlocking for two seconds"]


@pytest.mark.parametrize(
    ("station", "script", "name", "cause"),
    [
        (BRZEZINA, "1 Lok", "1", "Handed over to be worked locally"),
        (BRZEZINA, "1 Zmk", "1", "Closed with Zmk, so drawn as a double line"),
        (BRZEZINA, "!fault 1 trailed", "1", "Trailed; KSR clears the indication"),
        (BRZEZINA, "!occupy itX", "X", "Section itX is not clear"),
        (BRZEZINA, "!occupy it1; it1 Nr 44101", "it1", "Train 44101"),
        (BRZEZINA, "!occupy it1; it1 Nr 44101; it1 Info out of gauge", "it1", "Note: out of gauge"),
        (BRZEZINA, "A E Pociąg", "D", "Flank protection is not coloured unless the View menu asks for it"),
        (
            BRZEZINA,
            "!fault it1 miscount; !special it1 ZeroLO",
            "it1",
            "Reset with ZeroLO; one vehicle must enter and leave",
        ),
        (
            EQUIPMENT,
            "!fault it5 miscount; !special it5 ZeroLO; !occupy it5; !clear it5",
            "it5",
            "Awaits a second ZeroLO",
        ),
        (EQUIPMENT, "R1 Lok", "it5", "Shunting area R1 is handed over"),
        (EQUIPMENT, "!ground P2 local-close", "P2", "Handed over to be worked locally"),
    ],
)
def test_a_state_is_named_only_while_it_holds(rig_on, station, script, name, cause):
    rig = rig_on(station)
    assert cause not in causes(rig, name)
    rig.run(script)
    assert cause in causes(rig, name)


@pytest.mark.parametrize("station", ["dolina", "debina", "zalesie"])
def test_everything_is_explained_in_the_colours_that_it_is_drawn_in(station):
    rig = Rig(loaded(station)[0])
    for overview in (False, True):
        for name in ("", *rig.station.layout.names()):
            parts = explain(rig.screen, name, overview=overview).parts
            paints = rig.screen.paints(name, overview=overview).values()
            lit = {str(paint.look) for paint in paints} - {"black"}
            assert lit <= {str(part.winner.look) for part in parts}, name


@pytest.fixture
def pane(rig, qtbot):
    pane = WhyPane(rig.screen)
    qtbot.addWidget(pane)
    pane.setStyleSheet(STYLE)
    pane.resize(600, 230)
    pane.show()
    return pane


def marked(pane):
    table = pane.priorities
    rows = ((table.item(row, 0).text(), table.item(row, 1).text()) for row in range(table.rowCount()))
    return [row for row in rows if row[0]]


def test_the_pane_follows_its_element(rig, pane):
    pane.explain("A")
    assert marked(pane) == [("▶", "normal state")]
    rig.run("A E Pociąg")
    pane.refresh(0)
    assert marked(pane) == [("▶", "proceed for a train"), ("✓", "start or end of a locked route")]
    assert pane.heading.text() == "A · Signal or route end · green: proceed for a train (§8.3.2)"
    assert pane.size().toTuple() == (600, 230)
    pane.explain(None)
    assert (marked(pane), pane.causes.toPlainText()) == ([], "")


def test_the_keyboard_chooses_a_part_and_the_choice_is_kept(rig, pane, qtbot):
    pane.explain("1")
    qtbot.keyClick(pane.parts, Qt.Key.Key_Down)
    rig.run("!fault iz1 detector")
    pane.refresh(0)
    assert pane.heading.text() == "1 · Section iz1 · white and red in turn: detection failed (§8.8.2b)"


def test_swatches_flash_with_the_picture_and_an_idle_refresh_works_nothing_out(rig, pane, monkeypatch):
    rig.run("!fault it1 detector")
    pane.explain("it1")
    pane.refresh(0)
    monkeypatch.setattr(explanation, "parts_of", None)
    shown = []
    for phase in (1, 2):
        pane.refresh(phase)
        shown.append(pane.priorities.item(1, 1).icon().pixmap(24, 12).toImage().pixelColor(12, 6).name())
    assert shown == ["#ff0000", "#ffffff"]


def test_a_typed_note_stays_plain_text(rig, pane):
    rig.run("it1 Zmk <b>tamping</b> {x}")
    pane.explain("it1")
    assert "Note: <b>tamping</b> {x}" in pane.causes.toPlainText().splitlines()


def test_in_polish(rig, pane):
    set_language("pl")
    rig.run("A E Pociąg")
    pane.explain("it1")
    assert pane.heading.text().startswith("it1 · Tor · zielony: ")
