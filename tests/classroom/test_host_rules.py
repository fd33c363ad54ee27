"""What the host enforces, whatever a seat sends."""

import csv
import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from nastawnia.app.classroom import protocol
from nastawnia.app.classroom.door import Door, codes_of
from nastawnia.app.classroom.mirror import Mirror
from nastawnia.app.classroom.patches import difference, patched
from nastawnia.app.classroom.protocol import TurnedAwayError, Why
from nastawnia.app.classroom.roll import write_marks
from nastawnia.app.desk import SeatRole
from nastawnia.simulation.stored_state import state_as_data
from pupils import CODES, Lesson

JSON = st.recursive(
    st.none() | st.integers(0, 3) | st.sampled_from(["is", "keys"]),
    lambda each: st.lists(each, max_size=4) | st.dictionaries(st.sampled_from(["a", "is", "add"]), each),
    max_leaves=12,
)


def why(attempt):
    with pytest.raises(TurnedAwayError) as turned:
        attempt()
    return turned.value.why


def test_codes_are_random_and_differ():
    made = [codes_of() for _ in range(50)]
    assert len({code for each in made for code in (each.trainee, each.instructor)}) == 100
    for given_codes in (("abc", None), ("Same-code", "same code"), ("", None)):
        with pytest.raises(ValueError, match="code"):
            codes_of(*given_codes)


def test_five_wrong_codes_shut_one_address_out_for_a_minute():
    door = Door(CODES)
    for second in range(5):
        assert door.role_of("PU-PIL", "192.0.2.1", second * 1000) is SeatRole.TRAINEE
        assert why(lambda second=second: door.role_of("guess", "192.0.2.1", second * 1000)) is Why.CODE
    assert why(lambda: door.role_of("teacher", "::ffff:192.0.2.1", 59_999)) is Why.LOCKED
    assert door.role_of("teacher", "192.0.2.2", 59_999) is SeatRole.INSTRUCTOR
    assert door.role_of("teacher", "192.0.2.1", 60_000) is SeatRole.INSTRUCTOR


def test_an_ipv6_network_counts_as_one_address():
    door = Door(CODES)
    answers = [why(lambda last=last: door.role_of("guess", f"2001:db8::{last}", 0)) for last in range(1, 7)]
    assert answers == [Why.CODE] * 5 + [Why.LOCKED]


@pytest.mark.parametrize(
    "text",
    [
        b'{"type": "withdraw", "id": 1}',
        "",
        "[]",
        "[" * 10_000,
        '{"type": []}',
        '{"type": "execute", "id": 1}',
        '{"type": "command", "id": 1}',
        '{"type": "command", "id": true, "text": "x"}',
        '{"type": "command", "id": 1, "text": "\\ud800"}',
        '{"type": "input", "id": 1, "input": ["Radio", {"length": NaN}]}',
        '{"type": "input", "id": 1, "input": ["Radio", {"length": 1e999}]}',
    ],
    ids=lambda text: repr(text[:40]),
)
def test_a_malformed_message_is_told_from_a_good_one(text):
    assert why(lambda: protocol.read(text)) is Why.MALFORMED


def test_another_version_is_refused_and_unknown_keys_are_passed_over():
    assert why(lambda: protocol.read('{"type": "hello", "protocol": 2}')) is Why.VERSION
    assert protocol.read('{"type": "withdraw", "id": 7, "later": 1}') == protocol.Withdraw(7)


def test_a_name_is_one_seat(lesson):
    anna, _teacher = lesson.trainee("Anna"), lesson.instructor()
    for name in ("ANNA", "Prowadząca", "*", "=1+1", "a\x07", "x" * 41):
        assert why(lambda name=name: lesson.trainee(name)) is Why.NAME
    assert lesson.trainee("").member.name == "Trainee 1"
    again = lesson.trainee("Anna", ticket=anna.last("welcome")["ticket"])
    assert (anna.turned_away, lesson.host.members["Anna"]) == (Why.REPLACED, again.member)


def test_a_class_has_a_largest_size(lesson, monkeypatch):
    monkeypatch.setattr(protocol, "MOST_SEATS", 1)
    lesson.trainee("Anna")
    assert why(lambda: lesson.trainee("Bartek")) is Why.FULL


def test_the_five_seconds_are_the_hosts_wall_clock_at_any_speed(lesson):
    anna = lesson.trainee("Anna", "Cs")
    assert lesson.instructor().ask("clock", paused=False, speed=60) == ""
    anna.does("Cs:A SZ")
    lesson.wait(4.5)
    assert anna.ask("confirm")
    lesson.wait(0.5)
    assert anna.ask("confirm") == ""


def test_a_repeated_or_stale_command_is_refused(lesson):
    anna = lesson.trainee("Anna", "Cs")
    assert "asked already" in anna.ask("command", text="Cs:1 Minus", id=1)
    beat = anna.last("update")["beat"]
    lesson.wait(2.5)
    assert "held up" in anna.ask("command", text="Cs:1 Minus", beat=beat)
    assert anna.ask("command", text="Cs:1 Minus", beat=beat + 1) == ""


@pytest.mark.parametrize(
    "directive",
    [
        "!fault Cs:1 trailed",
        "!repair Cs:1",
        "!occupy Cs:it1",
        "!train 7 from Md:T",
        "!calls manual",
        "!delay 45202 60",
        "!neighbour Md:T Pzk",
        "!hear technician Halo",
        "!fault link down",
    ],
)
def test_only_the_instructor_directs(lesson, directive):
    assert lesson.trainee("Anna", "Cs").tries(directive) == "only the instructor may do that"
    assert "only the instructor" not in lesson.instructor().tries(directive)


@pytest.mark.parametrize(
    "work",
    [
        ["Executed", {"text": "Cs:A SZ"}],
        ["Actor", {"seat": "Bartek"}],
        ["Assign", {"post": "Cs", "to": "Anna"}],
        ["Leave", {"seat": "Bartek"}],
        ["Ground", {"name": "none", "action": "clamp"}],
        ["Fail", {"name": "Cs:A", "fault": "trailed"}],
        ["Repair", {"name": "none"}],
        ["Vehicle", {"section": "none", "present": True}],
        ["FarEnd", {"line": "Cs:Mo", "code": "Wbl"}],
        ["PlayNeighbour", {"line": "Cs:Mo", "by_hand": True}],
        ["AddTrain", {"service": {"number": "45202", "origin": "Md:T"}}],
        ["AddTrain", {"service": {"number": "7", "origin": "Md:T", "braking": 0}}],
        ["Radio", {"number": "45202", "instruction": "number"}],
        ["os.system", {}],
        [],
    ],
    ids=str,
)
def test_an_input_that_no_window_would_send_changes_nothing(lesson, work):
    teacher = lesson.instructor()
    before = state_as_data(lesson.host.common.shift)
    assert teacher.ask("input", input=work) == "the host does not understand that"
    assert state_as_data(lesson.host.common.shift) == before


def test_any_directive_gets_a_reply(lesson):
    teacher = lesson.instructor()
    teacher.does("Md ZPO")
    lesson.wait(200)
    verbs = ["call", "radio", "readback", "hear", "order", "entry", "strike", "plate", "note", "happen"]
    verbs += ["driver", "ground", "fault", "train", "wait"]
    words = ["Md:T", "Md:Ci", "Md:1", "Md", "45202", "F1a", "F16", "register", "S", "exit=Md:D1", "train=1"]
    words += ["7", "-1", "=", "ż", "obstruction", "works", "#", "from"]

    @settings(max_examples=300, suppress_health_check=list(HealthCheck))
    @given(st.sampled_from(verbs), st.lists(st.sampled_from(words), max_size=4))
    def check(verb, rest):
        teacher.tries(" ".join((f"!{verb}", *rest)))
        assert teacher.heard[-1]["type"] == "reply"

    check()
    assert "no directive" in teacher.ask("directive", text=" ")


def test_only_the_instructor_sets_the_clock(lesson):
    anna, teacher, shift = lesson.trainee("Anna"), lesson.instructor(), lesson.host.common.shift
    assert anna.ask("clock", paused=True, speed=1)
    assert teacher.ask("clock", paused=True, speed=3)
    assert teacher.ask("clock", paused=True, speed=5) == ""
    before = shift.now
    lesson.wait(3)
    assert (shift.now, anna.last("clock")["paused"], anna.screen.beat) == (
        before,
        True,
        lesson.clock() // 500,
    )


def test_the_instructor_cuts_the_link_of_all(lesson):
    anna, teacher = lesson.trainee("Anna", "Cs"), lesson.instructor()
    anna.does("Cs:A SZ")
    teacher.does("!fault link down")
    lesson.wait(2)
    anna.screen.check_heartbeat(lesson.clock())
    assert anna.look("Cs") == "white"
    teacher.does("!repair link")
    lesson.wait(5)
    assert (anna.look("Cs"), anna.screen.pending) == ("yellow", None)


@given(JSON, JSON)
def test_a_patch_turns_one_value_into_the_other(old, new):
    assert patched(old, json.loads(json.dumps(difference(old, new)))) == new


def test_a_logs_patch_holds_only_what_is_new():
    assert difference(list(range(400)), list(range(2, 402))) == {"drop": 2, "keep": 398, "add": [400, 401]}


def mirror_of(pupil):
    first, *rest = (each["patch"] for each in pupil.heard if each["type"] == "mirror")
    member = pupil.member
    mirror = Mirror(member.room.shift.station, member.name, member.role, first["is"])
    for patch in rest:
        mirror.apply(patch)
    return state_as_data(mirror.shift)


def test_the_mirror_follows_the_shift_and_keeps_faults_from_trainees(lesson):
    anna, teacher = lesson.trainee("Anna", "Md", mirror=True), lesson.instructor(mirror=True)
    teacher.does("!fault Md:1 jammed")
    anna.does("Md ANP")
    lesson.wait(240)
    truth, seen = state_as_data(lesson.host.common.shift), mirror_of(teacher)
    assert truth["world"]["trains"]
    assert (seen["world"], seen["interlocking"]) == (truth["world"], truth["interlocking"])
    assert mirror_of(anna)["world"] | {"faults": truth["world"]["faults"]} == truth["world"]
    assert ["jammed" in json.dumps(each.heard).lower() for each in (anna, teacher)] == [False, True]


def test_each_trainee_sits_a_copy_and_the_results_come_in_one_table(lessons, tmp_path):
    lesson = lessons(Lesson.private("first-train"))
    anna, bartek = lesson.trainee("Anna", mirror=True), lesson.trainee("Bartek", mirror=True)
    teacher = lesson.instructor(mirror=True)
    assert "train 44101 gone 500" not in json.dumps(anna.heard), "the model answer stays with the host"
    assert teacher.ask("clock", paused=False, speed=10) == ""
    assert "choose a trainee" in teacher.tries("!fault 1 trailed")
    lesson.until(lambda: anna.tries("L Pzk") == "", 60)
    anna.does("A F Pociąg")
    assert teacher.ask("watch", name="Anna") == ""
    lesson.wait(2)
    assert (anna.look("A"), teacher.look("A"), bartek.look("A")) == ("green", "green", "grey")
    assert "only its trainee" in teacher.tries("A Stój")
    lesson.until(lambda: anna.member.room.shift.world.runs["44101"].visits[0].arrived, 60)
    anna.does("L Ko", "S Wbl")
    lesson.wait(3)
    anna.does("F S Pociąg")
    bartek.does("A SZ")
    lesson.wait(5)
    assert bartek.ask("confirm") == ""
    assert bartek.last("findings")["findings"] == [], "not before the end"
    assert bartek.ask("input", input=["HandIn", {}]) == ""
    assert bartek.last("findings")["findings"]
    assert bartek.tries("1 Minus") == "the exercise has ended"
    lesson.until(lambda: anna.member.room.is_over, 100)
    lesson.wait(1)
    rows = [(each["name"], each["passed"], each["unsafe"]) for each in teacher.last("class")["trainees"]]
    assert rows == [("Anna", True, False), ("Bartek", False, True)]
    write_marks(lesson.host.take_roll().trainees, tmp_path / "marks.csv")
    table = list(csv.reader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [(row[0], row[4], row[5]) for row in table[1:]] == [
        ("Anna", "100", "passed"),
        ("Bartek", "0", "not passed, unsafe act"),
    ]


def test_private_copies_are_resumed_each_from_its_own_save(lessons):
    first = Lesson.private("first-train")
    first.trainee("Anna").does("1 Minus")
    first.trainee("Bartek")
    first.wait(8)
    assert first.host.close() == []
    again = lessons(Lesson(first.folder))
    lies = [
        str(again.trainee(name).member.room.shift.world.lie("1")) for name in ("Bartek", "Anna", "Celina")
    ]
    assert lies == ["plus", "minus", "plus"]


def test_a_host_that_cannot_save_goes_on_and_tells_the_instructor(lesson):
    anna, teacher = lesson.trainee("Anna", "Cs"), lesson.instructor()
    lesson.folder.shift(0).mkdir()
    lesson.wait(11)
    anna.does("Cs:1 Minus")
    assert "cannot be saved" in teacher.last("class")["troubles"][0]["text"]
    lesson.folder.shift(0).rmdir()
    lesson.wait(11)
    assert teacher.last("class")["troubles"] == []
