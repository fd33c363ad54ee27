"""No situation leaves a train stuck with no lawful way out."""

import pytest

from nastawnia.interlocking.commands.entry import Submit
from pace import slow_cases

BLOCKS = ["Eap", "C", "APO", "Eac", "Eac95", "Ea", "electronic"]
INWARDS = [
    f"{{number: {number}, from: M, to: R, track: 1, pass: {time}}}"
    for number, time in ((101, "06:06"), (103, "06:45"))
]


def with_block(block):
    return [
        ("neighbour: Mokre}", f"neighbour: Mokre, block: {block}}}"),
        (", keepers: [7, 9]", ""),
        ("length: 1400}\n  - {from: ToA", "length: 2400}\n  - {from: ToA"),
    ]


def work_in(rig, number, minutes):
    """A dispatcher who answers whatever is asked, and confirms the train once it is in."""
    duty, give = rig.desk.staff.duty, rig.operator.give
    for _ in range(minutes * 6):
        rig.run("!wait 10")
        movement = next((each for each in duty.lines["M"].movements if each.train == number), None)
        if movement and movement.asked and not movement.permitted:
            rig.run(f"!call M F4a {number}")
        if movement and movement.by_word and movement.arrived:
            rig.run(f"!call M F14 {number}")
        block, train = duty.state.blocks["M"], duty.train(number)
        if train and block.type == "APO" and block.faulty and train.held_at == "M/1in":
            rig.run(f"!order S {number} entry=M/1in")
        if block.stage.name == "REQUESTED" or (block.type == "C" and block.direction == "out"):
            give(Submit("M Pzk"))
        for command in ("M Ko", "A F Pociąg", "F R Pociąg"):
            give(Submit(command))
        if duty.run(number).is_over:
            return True
    return False


@pytest.mark.parametrize("moment", [*slow_cases("time 06:00", "line M in"), "train 101 set-off"])
@pytest.mark.parametrize("block", BLOCKS)
def test_trains_come_in_whenever_the_block_fails_and_it_works_again_afterwards(office_at, block, moment):
    rig = office_at("klony", *INWARDS, changes=with_block(block), calls="auto")
    if moment != "time 06:00":
        rig.run(
            "!wait 1"
            if block == "C"
            else "!wait 5; M Pzk"
            if block == "Ea"
            else "!await line M asked 400; M Pzk"
        )
    rig.run(f"!await {moment} 400; !fault M block; !call M F16 usterki")
    assert work_in(rig, "101", 25)
    rig.run("!repair M; !wait 10")
    if rig.desk.staff.duty.state.blocks["M"].stage.name == "USED":
        rig.run("!special M dKo; M Ko")
    assert work_in(rig, "103", 50)
    assert rig.office.lines["M"].last.proves_block


def test_an_order_passes_a_signal_that_has_no_sz(office_at):
    change = ("kind: exit, facing: right, at: [40, 0]", "kind: exit, facing: right, shows: stop, at: [40, 0]")
    rig = office_at("klony", "{number: 101, track: 1}", changes=[change], calls="auto")
    rig.run(
        "!driver 101 run; !await train 101 held F 99; 2 Stop; !order S 101 exit=F; !await train 101 gone 400"
    )
    assert rig.findings == []


def test_an_order_frees_a_train_that_has_overrun(office_at):
    rig = office_at("klony", INWARDS[0], calls="auto")
    rig.run("A F Pociąg; !await train 101 set-off 400; !wait 116; A Stój; !await train 101 held A 60")
    rig.run("!await heard stands-at 130; !order S 101 entry=A; !await train 101 held F 200")


def test_an_order_passes_a_failed_shunt_signal(office_at):
    rig = office_at("olszyny", "{number: 101, track: 4, length: 60}", calls="auto")
    rig.run(
        "!fault Tm2 no-clear; Tm2 3k Manewr; !wait 5; !driver 101 shunt; !await train 101 held Tm2 99; "
        "!order S 101 exit=Tm2; !await train 101 on itH 200"
    )


def test_a_wreck_is_cleared_away(office_at):
    rig = office_at("olszyny", "{number: 101, track: 4, length: 60}", calls="auto")
    rig.run(
        "!driver 101 shunt; !await train 101 held Tm2 99; !order S 101 exit=Tm2; "
        "!await train 101 wrecked 200; !call controller rescue 101"
    )
    rig.run("!await section iz11 clear 1801; H D Pociąg")


def test_a_broken_train_goes_on_once_help_has_come(office_at):
    rig = office_at("klony", INWARDS[0], calls="auto")
    rig.run(
        "A R Pociąg; !await train 101 set-off 400; !wait 30; "
        "!happen breakdown 101; !await heard broken-down 121"
    )
    rig.run("!wait 900; !check train 101 on itM; !call controller rescue 101; !await train 101 gone 1200")
