"""The telephone formulae, as the rulebook words them and as people type them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nastawnia.stations.problems import BadFileError
from nastawnia.training.rulebook.reader import rulebook_from
from nastawnia.training.rulebook.terms import Role, Rule
from nastawnia.training.telephone.calls import additions_in, compose, understand

LINE = "od Klon do Rudnika"
SPOKEN = {
    "F1a": "Czy droga dla pociągu 101 jest wolna",
    "F1b": "Czy droga dla 2 pociągów numer 101 i numer 103 jest wolna",
    "F2a": "Pociąg 102 przyjechał o 6:05. Czy droga dla pociągu 101 jest wolna",
    "F2b": "Pociąg 102 przyjechał o 6:05. Czy droga dla dwóch pociągów numer 101 i numer 103 jest wolna",
    "F3a": "Pociąg 99 przejechał przez Leśną o 6:05. Czy droga dla pociągu 101 jest wolna",
    "F3b": "Pociąg 99 przejechał przez Leśną o 6:05. Czy droga dla 2 pociągów nr 101 i nr 103 jest wolna",
    "F4a": "Dla pociągu 101 droga jest wolna",
    "F4b": "Dla 2 pociągów numer 101 i numer 103 droga jest wolna",
    "F5a": "Stój pociąg 101",
    "F5b": "Stój 2 pociągi numer 101 i numer 103",
    "F6a": "Teraz dla pociągu 101 droga jest wolna",
    "F6b": "Teraz dla 2 pociągów numer 101 i numer 103 droga jest wolna",
    "F7a": "Zatrzymać pociąg 101",
    "F7b": "Zatrzymać 5 pociągów numer 101 i numer 103",
    "F8a": "Pociąg 101 jest zatrzymany",
    "F8b": "2 pociągi numer 101 i numer 103 są zatrzymane",
    "F9": "Nie wyprawiać pociągów od 6:05 aż do odwołania",
    "F10": "Wstrzymanie wyprawienia pociągów odwołuję o 6:05",
    "F11": "Nie wyprawiać pociągu 101 do czasu przejazdu pociągu 103",
    "F12": "Nie wyprawiać żadnego pociągu do czasu przejazdu pociągu 103",
    "F13": "Pociąg 101 odjechał o 6:05",
    "F13b": "Pociąg 101 odjedzie o 6:05",
    "F14": "Pociąg 101 przyjechał o 6:05",
    "F15": "Pociąg 101 przejechał o 6:05",
    "F16": (
        "O 6:05 wprowadzam telefoniczne zapowiadanie pociągów po torze "
        f"numer 1 {LINE} z powodu usterki blokady"
    ),
    "F17": f"O 6:05 odwołuję telefoniczne zapowiadanie pociągów po torze numer 1 {LINE}",
    "F18": "Czy droga dla manewrów z stacji Klony na tor szlakowy numer 1 na minut 10 jest wolna",
    "F19": "Dla manewrów z stacji Klony na tor szlakowy numer 1 na minut 10 droga jest wolna",
    "F20": "Manewry z stacji Klony na tor szlakowy numer 1 są ukończone i tor ten jest wolny",
    "F21": f"Tor numer 1 {LINE} od 6:05 zamknięty z powodu robót",
    "F22": f"Tor numer 1 {LINE} otwarty o 6:05",
    "F23": (
        "Od Klon do Rudnika wprowadzam ruch jednotorowy dwukierunkowy po torze numer "
        "2, po którym ostatni pociąg 99 odjechał o 6:05"
    ),
    "F24": f"Wprowadzić ruch jednotorowy dwukierunkowy {LINE} po torze nr 2",
    "F25": f"Przywracam ruch dwutorowy {LINE} o 6:05",
    "F26": (
        f"Przy czynnych obu torach wprowadzam {LINE} ruch dwukierunkowy po torze "
        "nr 1, po którym ostatni pociąg 99 odjechał o 6:05"
    ),
    "F27": f"Przywracam ruch jednokierunkowy po torze numer 1 {LINE} o 6:05",
    "F28": "Stacja Klony otwarta o 6:05",
    "F29": "Posterunek odgałęźny Klony zamknięty o 6:05",
    "F30": "Zatrzymać pociągi, pociąg 101 przyjechał bez sygnału końcowego",
    "F31": f"Tor numer 1 {LINE} od 6:05 nieprzejezdny dla pociągów z trakcją elektryczną",
    "F32": f"Po torze numer 1 {LINE} od 6:05 przywracam ruch trakcją elektryczną",
}
VARIANTS = [
    ("F1a", "CZY DROGA DLA POCIAGU NR 101 JEST WOLNA?"),
    (
        "F1a",
        "Czy droga dla pociągu 101 po zamkniętym torze numer 1 do kilometra 12,5 i z powrotem jest wolna",
    ),
    ("F1a", "Czy droga dla pociągu 101 z TWR z przekroczoną skrajnią jest wolna"),
    ("F13", "Pociąg 101 odjechał"),
    ("F14", "Pociąg numer 101 z kluczem od bocznicy przyjechał o godzinie 6 minut 05"),
    (
        "F16",
        (
            "O 6.05 wprowadzam telefoniczne zapowiadanie pociągów po torze numer "
            f"1 {LINE} dla kierunku Rudnik z powodu usterki"
        ),
    ),
    ("F21", f"Tor szlakowy {LINE} zamknięty od 6:05 celem robót"),
    ("F21", f"Tor numer 1 {LINE} po przejeździe pociągu 101 zamknięty celem robót"),
    ("F24", f"Wprowadzić ruch jednotorowy dwukierunkowy {LINE}"),
    ("F26", f"Przy czynnych obu torach wprowadzam {LINE} ruch dwukierunkowy po torze nr 1"),
    ("F30", "Zatrzymać pociągi, pociąg 101 przejechał bez sygnału końca pociągu"),
]


def heard(text, rulebook=None):
    rulebook = rulebook or rulebook_from()
    return understand(rulebook, text, rulebook.said_to(Role.NEIGHBOUR))


@pytest.mark.parametrize(("name", "text"), [*SPOKEN.items(), *VARIANTS])
def test_each_formula_is_understood(name, text):
    assert heard(text)[0].id == name


@pytest.mark.parametrize("name", SPOKEN)
def test_a_picked_formula_says_what_a_typed_one_does(name):
    formula, values = heard(SPOKEN[name])
    picked = compose(
        rulebook_from(), formula, values | {"trains": "101 103"} if "trains" in values else values
    )
    assert heard(picked)[0] is formula
    assert {key: text for key, text in heard(picked)[1].items() if key not in ("trains", "count")} == {
        key: text for key, text in values.items() if key not in ("trains", "count")
    }


@pytest.mark.parametrize(
    "text",
    [
        "Droga wolna",
        "Dla pociągu 101 droga nie jest wolna",
        "Czy droga dla pociągu jest wolna",
        "Pociąg 101 przyjechał",
        "Pociąg 101 chyba przyjechał o 6:05",
    ],
)
def test_what_is_not_a_formula_is_not_taken_for_one(text):
    assert heard(text) is None


def test_values_come_back_as_they_were_typed():
    values = heard(f"Tor numer 2 {LINE} od 6:05 zamknięty z powodu Pękniętej szyny, km 12,5")[1]
    assert values == {
        "track": "2",
        "from": "Klon",
        "to": "Rudnika",
        "time": "6:05",
        "reason": "Pękniętej szyny, km 12,5",
    }


def test_the_words_after_a_number_are_told_apart():
    suffixes, values = additions_in(rulebook_from(), "po zamkniętym torze do kilometra 12 i z powrotem")
    assert (sorted(suffixes), values) == (["closed-track", "returns"], {"km": "12"})


@given(
    st.lists(st.sampled_from(" ".join(SPOKEN.values()).split()), max_size=60).map(" ".join)
    # The default alphabet, without the search of all Unicode that Hypothesis makes for it.
    | st.text(st.characters(exclude_categories=["Cs"]), max_size=400)
)
def test_any_words_are_either_understood_or_not(text):
    found = heard(text)
    assert found is None or all(value in text for value in found[1].values())


def test_every_rule_has_a_clause_and_both_languages():
    rules = rulebook_from().rules
    assert set(rules) == set(Rule)
    assert all(
        each.clause and each.what.pl != each.what.en and each.should.pl != each.should.en
        for each in rules.values()
    )


def test_nothing_that_the_source_leaves_unclear_is_graded():
    unclear = ("R1-35", "R1-54.5", "R1-61.15", "R1-62.5", "R1-62.6", "R1-41.c", "R1-64.c", "R1-67")
    assert [rule for rule, each in rulebook_from().rules.items() if each.clause.startswith(unclear)] == []


OTHER = """
format: 1
name: Other railway
formulae:
  F1a: {means: request, to: neighbour, clause: X-1, read_back: no, text: "Is line clear for {train}"}
rules:
  request-early: {grade: none}
  no-read-back: {clause: X-2, grade: unsafe}
points: {sequence: 25}
"""


def test_another_rulebook_gives_only_what_differs():
    rulebook = rulebook_from(OTHER)
    assert heard("is line clear for 101?", rulebook)[0].id == "F1a"
    assert heard(SPOKEN["F1a"], rulebook) is None
    assert heard(SPOKEN["F4a"], rulebook)[0].id == "F4a"
    rule = rulebook.rules[Rule.NO_READ_BACK]
    assert (rulebook.name, rule.clause, rule.grade, rulebook.points["sequence"]) == (
        "Other railway",
        "X-2",
        "unsafe",
        25,
    )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("{train}", "{trian}", "{trian} is unknown"),
        ("{train}", "({train}", r") is unknown"),
        ("request-early", "request-eraly", "did you mean request-early"),
        ("means: request", "means: wait", "no formula means request"),
        ("for {train}", "", "the key train is missing"),
        ("grade: none", "grade: bad", "bad is not one of"),
    ],
)
def test_a_bad_rulebook_is_refused_with_its_cause(old, new, words):
    with pytest.raises(BadFileError) as error:
        rulebook_from(OTHER.replace(old, new))
    assert words in str(error.value)
