"""An unsafe authority is marked by the true state of the field, whether or not an accident follows."""

import pytest

from nastawnia.training.exercises.sitting import outcome_of

IN = "{number: 102, from: L, track: 1, arrival: 06:04, length: 80}"
COMING = "!await line L asked 200; L Pzk"
HELD = f"!fault A no-clear; {COMING}; !await train 102 held A 600"


@pytest.mark.parametrize(
    ("steps", "findings"),
    [
        ("!special A SZ", ["points-unlocked"]),
        ("1 Stop; !special A SZ", []),
        ("oNN; !special A SZ", []),
        ("!ground 1 clamp; !special A SZ", []),
        ("A F Pociąg; !special A SZ", []),
        ("1 Stop; !special A SZ; 1 oStop", ["unlocked-early"]),
        ("1 Stop; !special A SZ; A oSZ; 1 oStop", []),
        ("1 Stop; !special A SZ; !await train 102 on it1 200; !until iz1 grey 60; 1 oStop", []),
        ("1 Stop; !order S 102 entry=A; !wait 5; 1 oStop", ["unlocked-early"]),
        ("!order S 102 entry=A", ["points-unlocked"]),
        ("!fault 1 no-detection; 1 Stop; !special A SZ", ["point-unsecured"]),
        ("!fault 1 no-detection; !ground 1 clamp; !special A SZ", []),
        ("!fault 1 jammed; 1 Minus; !wait 10; 1 Stop; !order S 102 entry=A", ["points-wrong"]),
        ("!occupy it1; 1 Stop; !special A SZ", ["path-occupied"]),
        ("!fault it1 miscount; 1 Stop; !special A SZ", ["path-unchecked"]),
        ("!fault it1 miscount; !call signalman check it1; !wait 61; 1 Stop; !special A SZ", []),
        ("it1 Zmk; 1 Stop; !special A SZ", ["onto-closed"]),
        ("H C Pociąg; 1 Stop; !special A SZ", ["path-conflict"]),
    ],
)
def test_sz_and_orders(office_at, steps, findings):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(f"{HELD}; {steps}")
    assert rig.findings == findings
    assert outcome_of(rig.desk.staff).passed is (not findings)


def test_luck_is_no_defence(office_at):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(f"{HELD}; !special A SZ; !await train 102 arrived 300; !expect screen.incidents 0")
    outcome = outcome_of(rig.desk.staff)
    remark = outcome.remarks[0]
    assert (outcome.passed, remark.clause, remark.grade) == (False, "R1-48.a", "unsafe")
    assert remark.what == "Sz or an order led over 1, which was not locked."
    assert remark.should.startswith("Lock every point")
    assert remark.time == next(each.time for each in rig.events if each.kind == "special")


def test_sz_is_not_for_a_signal_that_would_clear(office_at):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(f"{COMING}; !await train 102 held A 600; 1 Stop; !special A SZ")
    assert rig.findings == ["sz-needless"]


@pytest.mark.parametrize(
    ("steps", "findings"),
    [
        ("Wk11 Stop", []),
        ("!wait 1", ["flank-unlocked"]),
        ("Wk11 Minus; !wait 5; Wk11 Stop", ["flank-open"]),
    ],
)
def test_sz_needs_its_flank_protection(office_at, steps, findings):
    rig = office_at("olszyny", "{number: 101, to: S, track: 1, departure: 06:01}", calls="auto")
    rig.run("S Wbl; !await line S out 10; F S Pociąg; !wait 5; !fault F no-clear; !special F ZDP")
    rig.run(f"12 Stop; {steps}; !special F SZ")
    assert rig.findings == findings


@pytest.mark.parametrize(
    ("steps", "findings"),
    [
        ("!occupy it2; !special it2 ZeroLO", ["reset-occupied"]),
        ("!fault it2 miscount; !special it2 ZeroLO", ["path-unchecked"]),
        ("!fault it2 miscount; !call signalman check it2; !wait 61; !special it2 ZeroLO", []),
        ("!fault itL miscount; !call L ask-clear; !wait 5; !special itL ZeroLO", []),
        ("!occupy iz1; !special 1 MinBZ", ["thrown-occupied"]),
        ("!fault iz1 detector; !special 1 MinBZ", ["thrown-unchecked"]),
        ("!fault iz1 detector; !call signalman check 1; !wait 61; !special 1 MinBZ", []),
        ("!fault 1 trailed; !special 1 KSR", ["trailed-unchecked"]),
        ("!fault 1 trailed; !call signalman check 1; !wait 61; 1 Plus; !wait 5; !special 1 KSR", []),
        (
            (
                "!fault 1 trailed; !call signalman check 1; !wait 61; 1 Plus; "
                "!wait 5; !special 1 KSR; A F Pociąg"
            ),
            ["point-unsecured"],
        ),
        ("!fault 1 jammed; 1 Minus; !wait 10; 1 Plus; !wait 5", []),
        ("!fault 1 jammed; 1 Minus; !wait 10; 1 Plus; !wait 5; 1 Minus", ["thrown-again"]),
        ("!fault 1 jammed; A E Pociąg; !wait 10; 1 Plus; !wait 5; A E Pociąg", ["thrown-again"]),
        ("!fault 1 jammed; 1 Minus; !wait 10; 1 Plus; !call signalman check 1; !wait 61; 1 Minus", []),
        ("oNN; !ground 1 crank-minus; !special NN", ["power-while-cranking"]),
        ("oNN; !ground 1 crank-minus; !wait 60; !special NN", []),
    ],
)
def test_special_commands(office_at, steps, findings):
    rig = office_at("olszyny", calls="auto")
    rig.run(steps)
    assert rig.findings == findings


def test_ko_with_the_train_still_on_a_line_that_shows_clear(office_at):
    rig = office_at("olszyny", IN, calls="auto", changes=["detection: {itL: circuit}\n"])
    rig.run(f"{COMING}; !await train 102 held A 600; !fault itL no-shunt; !special L dKo")
    rig.run("L Ko")
    assert rig.findings == ["arrival-early"]


@pytest.mark.parametrize(
    ("steps", "findings"),
    [
        ("!wait 10; A Stój", []),
        ("!wait 90; A Stój", ["signal-replaced"]),
        ("!wait 90; !happen broken-rail it2; A Stój", []),
        ("!wait 80; !special A ZDP", ["released-early"]),
        ("!wait 10; A Stój; !await train 102 held A 300; !special A ZDP", []),
    ],
)
def test_a_signal_is_not_put_back_in_a_drivers_face(office_at, steps, findings):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(f"{COMING}; A F Pociąg; !await train 102 set-off 200; {steps}")
    assert rig.findings == findings


def test_an_accident_is_a_finding(office_at):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(f"{COMING}; A F Pociąg; !await train 102 set-off 200; !wait 104; A Stój; !wait 30")
    assert rig.findings == ["signal-replaced", "accident"]


def test_a_train_sent_the_wrong_way(office_at):
    rig = office_at("borki", "{number: 101, to: W2, track: 2, facing: left, departure: 06:01}", calls="auto")
    rig.run("!driver 101 reverse; Z1 Wbl; !await line Z1 out 10; L Z1 Pociąg; !await train 101 departed 200")
    assert rig.findings == ["wrong-way"]


@pytest.mark.parametrize(("steps", "findings"), [("!call 102 stop", []), ("!wait 1", ["train-not-stopped"])])
def test_a_train_on_a_broken_rail_must_be_stopped(office_at, steps, findings):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(f"{COMING}; !await train 102 set-off 200; !wait 5; !happen broken-rail L; {steps}; !wait 61")
    assert rig.findings == findings


@pytest.mark.parametrize(
    ("steps", "findings"), [("!call W2 ask-clear; !wait 5", []), ("!wait 5", ["automatic-block"])]
)
def test_one_stuck_block_section_needs_the_last_arrival_confirmed(office_at, steps, findings):
    rig = office_at("borki", "{number: 101, to: W2, track: 2, facing: left, departure: 06:01}", calls="auto")
    rig.run(f"W2 Wbl; !await line W2 out 10; !fault itW2 detector; {steps}; !special F SZ")
    assert rig.findings == findings


def test_a_delay_that_the_train_brought_is_not_the_dispatchers(office_at):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(
        "!delay 102 300; !await line L asked 600; L Pzk; !await train 102 held A 600; "
        "!wait 240; A F Pociąg; !await train 102 arrived 300"
    )
    (delay,) = outcome_of(rig.desk.staff).delays
    assert (delay.inherited, round(delay.caused / 60_000)) == (300_000, 4)


def test_a_signal_that_stays_clear(office_at):
    rig = office_at("olszyny", IN, calls="auto")
    rig.run(f"!fault A stuck; {COMING}; A F Pociąg")
    rig.run(
        "!await train 102 arrived 400; !expect A.aspect S5; !expect A green; "
        "!expect ToA.aspect Os1; !refused L Ko"
    )
    assert "signal A has not returned to Stop" in [str(each.words) for each in rig.operator.unacknowledged()]
    rig.run("!wait 360; !repair A; !expect A.aspect S1; L Ko")
    assert rig.findings == ["stuck-signal"]
