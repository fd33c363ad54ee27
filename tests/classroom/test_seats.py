"""Control of the posts among seats. The colours are those of Ie-104 §8.22.1."""

import pytest

from nastawnia.app import saved_shift
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.symbology.paints import section_paint
from pupils import Lesson
from rig import BRZEZINA

NOBODY, ANOTHER, WE_ASK, OURS, ASKED_FOR = (
    "red/black",
    "grey",
    "grey/black",
    "yellow",
    "yellow/black",
)
HANDING_OVER = "yellow/grey"


def test_a_seat_starts_with_no_control(lesson):
    anna = lesson.trainee("Anna")
    assert {anna.look(post) for post in ("Dl", "Rz", "Bz", "Cs", "Md")} == {NOBODY}
    assert "nobody controls Cisowa" in anna.tries("Cs:1 Minus")
    assert "you control no post" in anna.tries("!call technician Zgłaszam usterkę: 1")


def test_a_handover_shows_each_colour_at_each_seat(lesson):
    anna, bartek, celina = lesson.trainee("Anna"), lesson.trainee("Bartek"), lesson.trainee("Celina")

    def seen():
        lesson.host.tick()
        return anna.look("Cs"), bartek.look("Cs"), celina.look("Cs")

    anna.does("Cs ZPO")
    assert seen() == (WE_ASK, NOBODY, NOBODY)
    lesson.wait(2)
    assert seen() == (OURS, ANOTHER, ANOTHER)
    bartek.does("Cs ZPO")
    assert seen() == (ASKED_FOR, WE_ASK, ANOTHER)
    assert "Bartek asks" in celina.tries("Cs ZPO")
    assert celina.tries("Cs oZPO")
    assert celina.tries("Cs OPO")
    assert bartek.tries("Cs OPO")
    bartek.does("Cs oZPO")
    assert seen() == (OURS, ANOTHER, ANOTHER)
    bartek.does("Cs ZPO")
    anna.does("Cs:1 Minus", "Cs OPO")
    assert seen() == (HANDING_OVER, WE_ASK, ANOTHER)
    assert anna.tries("Cs:1 Plus")
    assert bartek.tries("Cs:1 Plus")
    lesson.wait(8)
    assert seen() == (ANOTHER, OURS, ANOTHER)
    assert "Bartek controls Cisowa" in anna.tries("Cs:1 Plus")
    bartek.does("Cs:1 Plus", "Cs OPO")
    assert seen() == (NOBODY,) * 3


def test_control_is_taken_in_an_emergency_in_two_phases_and_the_loser_is_alarmed(lesson):
    anna, bartek = lesson.trainee("Anna", "Cs"), lesson.trainee("Bartek")
    bartek.does("Cs APO")
    assert anna.screen.pending is None
    assert bartek.screen.pending is not None
    assert anna.ask("confirm")
    assert bartek.ask("confirm")
    lesson.wait(5)
    assert bartek.ask("confirm") == ""
    assert (anna.look("Cs"), bartek.look("Cs")) == (ANOTHER, OURS)
    assert ["Bartek has taken control" in str(each.words) for each in anna.alarms] == [True]
    assert bartek.alarms == ()


def test_a_special_command_is_not_carried_out_at_a_post_that_was_lost_meanwhile(lesson):
    anna, teacher = lesson.trainee("Anna", "Cs"), lesson.instructor()
    anna.does("Cs:A SZ")
    assert teacher.ask("give", post="Cs", to="*") == ""
    lesson.wait(5)
    assert anna.ask("confirm")
    assert str(lesson.host.common.shift.aspect("Cs:A")) != "Sz"


def test_each_seat_has_its_own_special_command(lesson):
    anna, bartek = lesson.trainee("Anna", "Cs"), lesson.trainee("Bartek", "Md")
    anna.does("Cs:A SZ")
    bartek.does("Md:1 Minus")
    assert anna.tries("Cs:1 Minus")
    assert bartek.ask("withdraw") == ""
    assert anna.screen.pending is not None


def test_each_seat_sees_and_acknowledges_only_its_own_alarms(lesson):
    anna, bartek, teacher = lesson.trainee("Anna", "Cs"), lesson.trainee("Bartek", "Md"), lesson.instructor()
    teacher.does("!fault Cs:1 trailed")
    (alarm,) = anna.alarms
    assert bartek.alarms == ()
    bartek.ask("acknowledge", key=alarm.key, serial=alarm.serial)
    assert not anna.alarms[0].acknowledged
    anna.ask("acknowledge", key=alarm.key, serial=alarm.serial)
    assert anna.alarms[0].acknowledged


def test_a_command_for_the_whole_area_is_not_one_seats(lesson):
    anna = lesson.trainee("Anna", "Dl")
    assert "name the post first" in anna.tries("ANP")
    anna.does("Dl ANP")
    assert {each[:3] for each in lesson.host.common.duty.state.automation.signals} == {"Dl:"}


def test_the_instructor_keeps_a_post_for_one_trainee(lesson):
    anna, bartek, teacher = lesson.trainee("Anna", "Cs"), lesson.trainee("Bartek"), lesson.instructor()
    assert "only the instructor" in anna.ask("give", post="Md", to="Anna")
    assert teacher.ask("give", post="Cs", to="Bartek") == ""
    assert anna.look("Cs") == NOBODY
    assert "given Cisowa to Bartek" in anna.tries("Cs ZPO")
    bartek.does("Cs ZPO")
    lesson.wait(2)
    assert teacher.ask("give", post="Cs", to="") == ""
    anna.does("Cs ZPO")
    assert teacher.ask("give", post="Cs", to="Anna") == ""
    lesson.wait(2)
    assert (anna.look("Cs"), bartek.look("Cs")) == (OURS, ANOTHER)
    assert "Bartek" in teacher.ask("give", post="Cs", to="Barek")
    assert "Cs" in teacher.ask("give", post="Xx", to="")


def test_a_post_given_to_nobody_is_worked_by_the_simulation(lesson):
    anna, teacher = lesson.trainee("Anna", "Cs"), lesson.instructor()
    assert teacher.ask("give", post="Md", to="*") == ""
    assert "the simulation works Modrzewie" in anna.tries("Md ZPO")
    lesson.until(lambda: anna.tries("Cs:Mo Pzk") == "", 400)
    anna.does("Cs:P147 Zamk", "Cs:K Cs:D1 Pociąg")
    run = lesson.host.common.shift.world.runs["45202"]
    lesson.until(lambda: run.visits[1].arrived, 900)
    assert lesson.findings() == {"Anna": []}


def test_a_lost_link_drops_the_special_command_and_nothing_else(lesson):
    """Ie-4 §51.1.4."""
    anna = lesson.trainee("Anna", "Md", "Cs")
    anna.does("Md:K Md:D1 Pociąg", "Cs:A SZ")
    lesson.wait(5)
    assert anna.ask("confirm") == ""
    anna.does("Cs:K SZ")
    lesson.host.lose(anna.member)
    shift = lesson.host.common.shift
    assert str(shift.aspect("Cs:A")) == "Sz"
    lesson.wait(100)
    assert shift.aspect("Cs:A").is_stop
    lesson.until(lambda: shift.world.runs["45202"].visits[0].arrived, 400)
    back = lesson.trainee("anna")
    assert (back.look("Md"), str(section_paint(back.screen.paints("Md:it1")).look), back.screen.pending) == (
        OURS,
        "red",
        None,
    )
    assert back.ask("confirm")


def test_one_who_leaves_gives_up_the_post(lesson):
    anna, bartek = lesson.trainee("Anna", "Cs", "Md"), lesson.trainee("Bartek")
    bartek.does("Cs ZPO")
    lesson.host.lose(anna.member, has_left=True)
    lesson.wait(2)
    assert (bartek.look("Cs"), bartek.look("Md")) == (OURS, NOBODY)


def test_a_lone_station_is_shared_too(lessons):
    lesson = lessons(Lesson.shared(BRZEZINA))
    anna = lesson.trainee("Anna")
    assert anna.tries("1 Minus")
    anna.does("ZPO")
    lesson.wait(2)
    anna.does("1 Minus")


@pytest.mark.parametrize("calls_by_hand", [False, True])
def test_a_class_goes_on_at_one_desk(lessons, branch_timetable, calls_by_hand):
    lesson = lessons(Lesson.shared("dolina", branch_timetable, calls_by_hand=calls_by_hand))
    anna, _bartek = lesson.trainee("Anna", "Md"), lesson.trainee("Bartek", "Cs")
    anna.does("!call Md:Ci F1a 45202")
    lesson.host.common.save()
    saved = saved_shift.resume(lesson.folder.shift(0))
    desk, replies = Desk(saved.shift.station, None, VirtualClock(), resumed=saved), []
    desk.seat.reply_listeners.append(replies.append)
    desk.seat.send(Submit("Rz:1 Minus"))
    desk.advance(600_000)
    assert [each.accepted for each in replies] == [True]
    assert "Md:Ci" not in desk.staff.duty.lines
