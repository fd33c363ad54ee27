"""The catalogue's content: it is complete, and its quiz is fair."""

import pytest
from PySide6.QtCore import QSize

from nastawnia.app.catalogue.bench import Bench
from nastawnia.app.catalogue.quiz import Quiz, fair_questions
from nastawnia.app.catalogue.specimen import put_in_state, states_of
from nastawnia.app.catalogue.specimens import SPECIMENS
from nastawnia.language import LANGUAGES, set_language
from nastawnia.symbology import block_priorities, overview_priorities, priorities
from nastawnia.symbology.colours import GREY, RED
from nastawnia.symbology.rules import Table, winner
from nastawnia.symbology.screen import Screen

every_specimen = pytest.mark.parametrize("specimen", SPECIMENS, ids=lambda each: each.title)


def tables_in(value):
    if isinstance(value, Table):
        yield value
    elif isinstance(value, dict):
        for each in value.values():
            yield from tables_in(each)


def test_every_rule_of_every_table_wins_in_some_state():
    modules = (priorities, block_priorities, overview_priorities)
    tables = {priorities.train_number(GREY), *(table for each in modules for table in tables_in(vars(each)))}
    won = set()
    for specimen in SPECIMENS:
        screen = Screen(specimen.layout)
        for state in states_of(specimen):
            put_in_state(screen, specimen, state.conditions)
            for overview in (False, True):
                names = {specimen.focus, *specimen.layout.sections}
                paints = (
                    paint for name in names for paint in screen.paints(name, overview=overview).values()
                )
                won |= {(paint.basis.table, id(winner(*paint.basis))) for paint in paints if paint.basis}
    missing = [
        (table.clause, table.title, rule.words)
        for table in tables
        for rule in table.rows
        if (table, id(rule)) not in won
    ]
    # With no data there is no number to colour; and a number on red is tried on its red track.
    assert sorted(missing) == [
        ("§8.26.4", "Train number", "no current data"),
        ("§8.26.4", "Train number", "on an occupied track"),
    ]
    on_red = priorities.train_number(RED)
    assert (on_red, id(on_red.rules[0])) in won
    assert len(tables) > 55


def test_every_symbol_of_section_8_has_a_specimen():
    """§8.27 is on the page of colours, and §8.30 has no symbol."""
    clauses = {each.clauses[0].split(".")[1] for each in SPECIMENS if each.clauses[0].startswith("§8.")}
    assert clauses == {*map(str, range(1, 25)), "26", "28-29"}


@pytest.mark.parametrize(
    ("title", "words", "captions"),
    [
        ("Track section", "occupied", ["§8.1.2e: red", "§9.1.2b: red"]),
        ("Track section", "locked in a shunting route", ["§8.1.2h: yellow", "§9.1.2f: grey"]),
        ("Train signal", "stopped (Stop)", ["§8.3.2: pink", "§9.3.1b: yellow (Frame)"]),
        ("Point", "trailed", ["§8.8.2a: flashing red", "§9.8.2d: red (Frame)"]),
        ("Point", "detection failed", ["§8.8.2b: white and red in turn (Section it1)", "§9.8.2b: red"]),
        ("Derailer", "locked for flank protection", ["§8.10.2a: yellow", "§9.10: left out"]),
        ("Semi-automatic block Eap", "the arrival is proved", ["§8.18.2d: green (Ko)", "§9.16.2a: red"]),
        (
            "Semi-automatic block Eap",
            "DEPARTURE: exit signal cleared",
            ["§8.18.2: yellow head, red shaft", "§9.16.2a: yellow"],
        ),
    ],
)
def test_a_state_is_captioned_with_its_clauses(title, words, captions):
    specimen = next(each for each in SPECIMENS if each.title == title)
    state = next(each for each in states_of(specimen) if str(each.words) == words)
    assert [str(each) for each in state.captions] == captions


@every_specimen
def test_no_wrong_choice_looks_or_reads_like_the_answer(specimen, qtbot):
    bench, pictures = Bench(specimen), {}
    for state in states_of(specimen):
        bench.put(state.conditions)
        for overview in (False, True):
            pixmaps = (bench.pixmap(QSize(280, 100), phase, overview=overview) for phase in (0, 1))
            pictures[state.words, overview] = [each.toImage() for each in pixmaps]
    for question in fair_questions(specimen):
        right = pictures[question.answer.words, question.overview]
        alike = [
            str(each.words) for each in question.choices if pictures[each.words, question.overview] == right
        ]
        assert alike == [], question.answer.words
    for language in LANGUAGES:
        set_language(language)
        assert len({str(each.words) for each in states_of(specimen)}) == len(states_of(specimen))


def test_no_wrong_choice_is_true_as_well():
    pairs = {
        (str(question.answer.words), str(choice.words))
        for specimen in SPECIMENS
        for question in fair_questions(specimen)
        for choice in question.choices
    }
    assert ("occupied", "locked in a train route") in pairs
    assert not pairs & {
        ("occupied on a locked path", "occupied"),
        ("running on the UPS", "the mains have failed"),
        ("locked in a route", "closed to the road"),
        ("stopped (Stop)", "on the rail"),
        ("the arrival is proved", "ARRIVAL: direction used"),
    }


def test_a_seed_gives_the_same_quiz():
    assert Quiz(7).questions == Quiz(7).questions != Quiz(8).questions
