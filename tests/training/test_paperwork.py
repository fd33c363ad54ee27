"""Written orders, the books, plates and the handover."""

import zlib
from base64 import b64encode

import pytest

from nastawnia.simulation.codec import UNREADABLE
from nastawnia.simulation.stored_state import state_as_data
from nastawnia.training.paper import books
from nastawnia.training.paper.handover import open_matters
from nastawnia.training.rulebook.terms import Book
from nastawnia.training.staff import restore, staff_of

OUT = "{number: 101, to: L, track: 1, facing: left, departure: 06:01, length: 80}"
IN = "{number: 102, from: L, track: 1, arrival: 06:04, length: 80}"
HELD = "!await line L asked 200; L Pzk; !await train 102 held A 600"


def top(samples, section):
    return max(speed for where, speed in samples if where == section)


def page(rig, book, name=""):
    return [
        {column: books.cell(row, column) for column in row.cells}
        for row in books.rows_of(rig.desk.staff.duty, book, name)
    ]


def test_order_s_lets_a_train_past_one_signal_at_40(office_at):
    rig = office_at("olszyny", IN.replace("arrival: 06:04", "to: S, pass: 06:04"), calls="auto")
    rig.run(f"{HELD}; 1 Stop; !order S 102 entry=A")
    samples = rig.speeds("102", 200)
    assert max(speed for _, speed in samples) == pytest.approx(40, abs=0.5)
    rig.run("!check train 102 held F; !expect screen.incidents 0")


def test_order_o_holds_the_train_to_its_speed_there_and_nowhere_else(office_at):
    rig = office_at("olszyny", OUT, calls="auto")
    rig.run("!order O 101 at=L speed=25; L Wbl; !await line L out 10; C L Pociąg")
    samples = rig.speeds("101", 500)
    assert top(samples, "itL") == pytest.approx(25, abs=0.5)
    assert top(samples, "iz1") > 45


def test_an_order_that_waits_for_the_word_to_start(office_at):
    rig = office_at("olszyny", OUT, calls="auto")
    rig.run(
        "!order S 101 exit=C after=yes; !wait 300; !check not train 101 departed; "
        "!call 101 start track=1; !await train 101 departed 100"
    )


def test_a_cancelled_order_lets_nothing_pass(office_at):
    rig = office_at("olszyny", OUT.replace("06:01", "06:03"), calls="auto")
    rig.run("!order S 101 exit=C; !call 101 cancel-order; !wait 600; !check not train 101 departed")


@pytest.mark.parametrize(
    ("form", "boxes"),
    [("N", "left=W1 exit=G"), ("Nrob", "closed=W2 left=W1 exit=G"), ("S", "exit=G void=W1")],
)
def test_a_train_with_its_order_runs_past_dark_block_signals(office_at, form, boxes):
    rig = office_at("borki", "{number: 101, to: W1, track: 1, facing: left, departure: 06:01}", calls="auto")
    rig.run(f"!fault W1 block; !order {form} 101 {boxes}; !await train 101 gone 330")


def test_orders_are_numbered_in_series_for_each_form(office_at):
    rig = office_at("olszyny", OUT, calls="auto")
    rig.run("!order O 101 other=a; !order S 101 other=b; !order O 101 other=c")
    assert [(each.form, each.number, each.by) for each in rig.office.orders] == [
        ("O", 1, "A"),
        ("S", 1, "A"),
        ("O", 2, "A"),
    ]


@pytest.mark.parametrize(
    "order",
    [
        "S 101 exit=F",
        "S 101 exit=it1",
        "O 101 speed=20",
        "O 101 at=L speed=0",
        "O 101 at=L speed=fast",
        "O 999 other=x",
        "S 101 shunt=L return=soon",
    ],
)
def test_an_order_that_makes_no_sense_is_not_issued(office_at, order):
    rig = office_at("olszyny", OUT, calls="auto")
    rig.run(f"!refused !order {order}")
    assert (rig.office.orders, rig.shift.world.numbered("101").passes) == ([], {})


def test_no_order_is_given_to_a_moving_train(office_at):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(
        "!await line L asked 200; L Pzk; !await train 102 set-off 200; !wait 5; !refused !order S 102 entry=A"
    )


def test_at_the_beginners_level_the_books_keep_themselves(office_at):
    rig = office_at("klony", OUT.replace("to: L", "to: R").replace("left", "right"))
    rig.run(
        "!call R F1a 101; !wait 5; !readback R; !call keepers:R F13b 101; "
        "F R Pociąg; !await train 101 departed 200"
    )
    rig.run(
        "!call R F13 101; !await heard F14 400; !fault 1 no-detection; "
        "!call technician fault 1; !wait 601; !happen warning M 30"
    )
    assert page(rig, Book.REGISTER, "R")[1] == {
        "odd": "101",
        "track": "1",
        "permission": "06:00",
        "keepers": "06:00",
        "departed": "06:01",
        "arrived": "06:03",
    }
    assert page(rig, Book.ROUTES, "departures") == [
        {"train": "101", "neighbour": "Rudnik", "track": "1", "done": "06:01"}
    ]
    assert page(rig, Book.FAULTS) == [
        {
            "time": "06:03",
            "element": "1",
            "fault": "It loses its detection",
            "notified": "06:03",
            "repaired": "06:13",
        }
    ]
    assert page(rig, Book.WARNINGS)[0].items() >= {"place": "M", "speed": "30"}.items()


def test_a_change_of_working_goes_across_the_page(office_at):
    rig = office_at("klony")
    rig.run("!call M F21 robót")
    assert page(rig, Book.REGISTER, "M")[-1] == {
        "across": (
            "Tor szlakowy od stacji Klony do stacji Mokre od 06:00 zamknięty z powodu "
            "robót. Nadał: A, odebrał: Mokre, 06:00"
        )
    }


def test_an_entry_is_corrected_only_by_striking_it_through(office_at):
    rig = office_at("klony", books="manual")
    rig.run("!entry register M train=102 track=1; !refused !entry register M train=102 track=2")
    rig.run(
        "!strike register M 2 track; !refused !strike register M 2 track; !entry register M train=102 track=2"
    )
    row = books.rows_of(rig.desk.staff.duty, Book.REGISTER, "M")[1]
    assert [(each.text, each.struck_by) for each in row.cells["track"]] == [("1", "A"), ("2", None)]
    assert books.cell(row, "even") == "102"
    rig.run(
        "!refused !strike register M 9; !refused !entry register M row=2 across=x; "
        "!entry register M row=new train=102"
    )
    assert len(page(rig, Book.REGISTER, "M")) == 3


@pytest.mark.parametrize(
    ("entry", "findings"),
    [
        ("train=102 arrived=06:03", []),
        ("odd=102 arrived=6.05", []),  # which column takes which parity is unclear, so it is not graded
        ("train=102 arrived=06:15", ["register"]),
        ("train=104 arrived=06:03", ["register"]),
        ("train=102 track=1", ["register"]),
    ],
)
def test_the_register_is_marked_by_its_substance(office_at, entry, findings):
    rig = office_at("olszyny", IN, calls="auto", books="manual")
    rig.run(
        "!await line L asked 200; L Pzk; A F Pociąg; !until L.ko green 400; "
        f"L Ko; !entry register L {entry}; !wait 601"
    )
    assert rig.findings == findings


def test_a_struck_entry_does_not_count(office_at):
    rig = office_at("olszyny", calls="auto", books="manual")
    rig.run(
        "!entry faults element=1 fault=brak kontroli; !strike faults 1; "
        "!fault 1 no-detection; !call technician fault 1; !wait 601"
    )
    assert rig.findings == ["fault-unbooked"]


def test_plates_and_notes_bar_nothing_and_are_handed_over(office_at):
    rig = office_at("olszyny", OUT)
    rig.run(
        "!plate it2 closed; !note 12 <b>smarowanie</b>; A E Pociąg; "
        "!refused !plate it1 closed off; !fault L block"
    )
    matters = list(map(str, open_matters(rig.desk.staff.duty)))
    assert matters == [
        "section it1 does not show clear",
        "line L has a fault",
        "plate on it2: Tor zamknięty",
        "note on 12: <b>smarowanie</b>",
    ]
    rig.run("Dyżur B; !plate it2 closed off; !note 12")
    assert page(rig, Book.REGISTER, "S")[-1] == {"across": "Dyżur zdał: A, przyjął: B, 06:00"}
    assert "line L has a fault" in page(rig, Book.ROUTES, "arrivals")[-1]["across"]
    assert (rig.office.plates, rig.office.notes) == ({}, {})


@pytest.mark.parametrize(
    ("entry", "findings"),
    [("element=A fault=zmiana drogi counter=1", []), ("element=A fault=zmiana drogi", ["special-unbooked"])],
)
def test_a_special_command_is_owed_to_the_fault_book(office_at, entry, findings):
    rig = office_at("olszyny", calls="auto", books="manual")
    rig.run(f"A F Pociąg; !special A ZDP; !entry faults {entry}; !wait 601")
    assert rig.findings == findings


@pytest.fixture
def long_book(office_at):
    """Row n is that of train n."""
    rig = office_at("klony", books="manual")
    rig.run("; ".join(f"!entry register M row=new train={number} track=1" for number in range(2, 131)))
    return rig


def test_a_long_page_keeps_few_rows_loose_and_loses_none(long_book):
    rows = books.rows_of(long_book.desk.staff.duty, Book.REGISTER, "M")
    assert [books.train_in(row) for row in rows][1:] == [str(number) for number in range(2, 131)]
    assert [books.train_in(row) for row in (rows[-1], rows[24], rows[25], *rows[98:101])] == [
        *("130", "25", "26", "99", "100", "101")
    ]
    assert len(long_book.desk.staff.office.pages["register M"]) < 50


def test_an_early_row_of_a_long_page_is_corrected_like_any_other(long_book):
    long_book.run("!refused !entry register M row=3 track=2; !strike register M 3 track")
    long_book.run("!refused !strike register M 3 track; !entry register M train=3 track=2")
    duty = staff_of(restore(long_book.desk.shift.station, state_as_data(long_book.desk.shift))).duty
    rows = books.rows_of(duty, Book.REGISTER, "M")
    assert [(each.text, each.struck_by) for each in rows[2].cells["track"]] == [("1", "A"), ("2", None)]
    assert (len(rows), books.cell(rows[3], "track")) == (130, "1")


def test_fresh_writing_is_found_in_a_packed_row_as_in_a_loose_one(long_book):
    long_book.run("!wait 60; !entry register M row=30 remarks=Sz; !entry register M row=129 remarks=Sz")
    duty = long_book.desk.staff.duty
    assert list(books.rows_of(duty, Book.REGISTER, "M").written_since(duty.now)) == [29, 128]


@pytest.mark.parametrize("sheaf", ["", "not base 64", "AAAA", b64encode(zlib.compress(b"[]")).decode()])
def test_a_damaged_sheaf_is_found_when_the_shift_is_opened(long_book, sheaf):
    data = state_as_data(long_book.desk.shift)
    data["staff"]["filed"]["register M"][1] = sheaf
    with pytest.raises(UNREADABLE):
        restore(long_book.desk.shift.station, data)
