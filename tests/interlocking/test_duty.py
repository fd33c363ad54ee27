"""Taking duty, and the counters of special commands (Ie-104 §13.10)."""

from nastawnia.app.workstation.status_corner import counters
from nastawnia.interlocking.events import EventKind


def test_duty_is_taken_by_name_and_handed_over(rig):
    rig.run("Dyżur Anna Nowak-Żak; OPO; dyzur =Jan()")
    duties = rig.recorded(EventKind.DUTY)
    assert [duties[1], duties[-1]] == ["Anna Nowak-Żak takes duty", "=Jan() takes duty from Anna Nowak-Żak"]
    assert rig.refusal("Dyżur") == ["Dyżur is followed by your name"]


def test_only_executed_special_commands_are_counted(rig):
    rig.run("!special A SZ; !special B SZ; !special 1 MinBZ; C SZ; !cancel; D SZ; !wait 60; 4 Minus")
    rig.refusal("1 KSR")
    assert counters(rig.screen) == [("Brzezina", "SZ", 2), ("Brzezina", "MinBZ", 1)]
    assert "B SZ: accepted; counter SZ: 2" in rig.recorded(EventKind.SPECIAL)


def test_an_sz_records_that_the_points_have_no_supply(rig):
    rig.run("!fault station generator; !fault station mains; !special A SZ")
    analysis = rig.recorded(EventKind.SPECIAL)[-1]
    assert ("but not the points" in analysis, "the point power is on" in analysis) == (True, False)
