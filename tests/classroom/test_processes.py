"""Real processes on loopback. The waits have no upper measure of speed: they only give up at last."""

import json
import re
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing, suppress
from pathlib import Path

import pytest
from files.feeds import feed_files, zipped
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from nastawnia.app.classroom.connection import Connection, address_of
from nastawnia.app.classroom.remote_desk import RemoteDesk
from nastawnia.app.cli import main
from nastawnia.app.desk import real_clock
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.stations.finder import load
from nastawnia.symbology.paints import SYMBOL
from rig import TESTS

pytestmark = pytest.mark.waits

PROGRAM = [sys.executable, "-c", "from nastawnia.app.cli import main; main()"]
PATIENCE = 60
CODES = ["--code", "pupil", "--instructor-code", "teacher"]


class School:
    def __init__(self, folder, stack):
        self._folder, self._stack = folder, stack

    def start(self, *arguments, program=PROGRAM):
        process = subprocess.Popen(
            [*program, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8"
        )
        self._stack.enter_context(process)
        self._stack.callback(process.kill)
        return process

    def serve(self, *arguments, port=0):
        self.host, self.told = self.start("serve", *arguments, "--port", port), {}
        for line in self.host.stdout:
            if line.startswith("The class is kept in"):
                self.place = Path(line.removeprefix("The class is kept in ").partition(". Ctrl")[0])
                self.address = self.told["Address"]
                return
            key, _, value = line.strip().partition(": ")
            self.told[key] = value
        raise AssertionError(self.host.stderr.read())

    def join(self, name, script, *more, code="pupil"):
        (path := self._folder / f"{name}.txt").write_text(script, encoding="utf-8")
        return self.start("join", self.address, "--code", code, "--dispatcher", name, "--script", path, *more)

    def desk(self, name, code="pupil"):
        desk = RemoteDesk(Connection(address_of(self.address), code, name), real_clock)
        return self._stack.enter_context(closing(desk))

    def socket(self, name="", code="pupil", **options):
        """A third party's client, with nothing of ours."""
        made = self._stack.enter_context(connect(f"ws://{self.address}", proxy=None, **options))
        if name:
            made.send(json.dumps({"type": "hello", "protocol": 1, "code": code, "name": name}))
        return made


@pytest.fixture
def school(tmp_path):
    with ExitStack() as stack:
        yield School(tmp_path, stack)


def ending(process):
    out, errors = process.communicate(timeout=PATIENCE)
    return process.returncode, errors or out


def passes(process):
    status, words = ending(process)
    assert status == 0, words


def until(holds, *desks):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)
        for desk in desks:
            desk.tick()


def look(desk, name):
    return str(desk.seat.screen.paints(name)[SYMBOL].look)


def hear(client, kind, wanted=lambda _data: True):
    deadline = time.monotonic() + PATIENCE
    while (data := json.loads(client.recv(PATIENCE)))["type"] != kind or not wanted(data):
        assert time.monotonic() < deadline
    return data


def ask(client, number, kind, **fields):
    client.send(json.dumps({"type": kind, "id": number, **fields}))
    return hear(client, "reply")


def holds_cisowa(update):
    return any((each["name"], each.get("control")) == ("Cs", "OURS") for _kind, each in update["statuses"])


@pytest.mark.slow
def test_a_post_is_handed_over_and_a_train_passed_between_two_seats(school, branch_timetable):
    school.serve("dolina", "--timetable", branch_timetable, "--paused", *CODES)
    assert school.address.startswith("127.0.0.1:")
    anna = school.join(
        "Anna",
        """
        !expect Cs red/black
        Cs ZPO
        Md ZPO
        !until Cs yellow/black 3000
        Cs OPO
        !until Cs grey 100
        !refused Cs:1 Minus
        Md:K Md:D1 Pociąg
        Md:Ci Wbl
        !await line Md:Ci out 3000
        Md:D1 Md:Ci Pociąg
        !until Md:it1.train 45202 3000
        !until Cs:it1.train 45202 3000
        """,
    )
    bartek = school.join(
        "Bartek",
        """
        !until Cs grey 3000
        Cs ZPO
        !until Cs yellow 3000
        !await line Cs:Mo asked 3000
        Cs:Mo Pzk
        Cs:P147 Zamk
        Cs:K Cs:D1 Pociąg
        !until Cs:it1.train 45202 3000
        !wait 60
        Cs:Mo Ko
        """,
    )
    teacher = school.socket("Prowadząca", "teacher")
    hear(
        teacher,
        "class",
        lambda roll: (
            len(roll["trainees"]) == 2 and sum(each["asker"] == "Anna" for each in roll["posts"]) == 2
        ),
    )
    assert ask(teacher, 1, "clock", paused=False, speed=60)["accepted"]
    teacher.close()
    passes(bartek)
    passes(anna)
    school.host.terminate()
    passes(school.host)
    assert "Bartek" in (school.place / "marks.csv").read_text(encoding="utf-8-sig")


@pytest.mark.slow
def test_a_killed_seat_keeps_its_post_and_loses_its_special_command(school):
    school.serve("dolina", *CODES)
    teacher = school.socket("Prowadząca", "teacher", max_queue=None)
    anna = school.join("Anna", "Cs ZPO\n!until Cs yellow 30\nCs:A SZ\n!note Cs:A waits\n!pause 600")
    hear(teacher, "events", lambda data: "waits" in json.dumps(data))
    anna.kill()
    hear(teacher, "class", lambda roll: [each["connected"] for each in roll["trainees"]] == [False])
    passes(
        school.join(
            "Anna", "!expect Cs yellow\n!expect screen.background black\n!refused !confirm\nCs:1 Minus"
        )
    )


@pytest.mark.slow
def test_a_killed_host_resumes_and_its_seats_come_back(school):
    school.serve("dolina", "--speed", "5", *CODES)
    anna, replies = school.desk("Anna"), []
    anna.seat.reply_listeners.append(replies.append)
    anna.seat.send(Submit("Cs ZPO"))
    until(lambda: look(anna, "Cs") == "yellow", anna)
    anna.seat.send(Submit("Cs:A Stop"))
    barred, saved = look(anna, "Cs:A"), school.place / "room-0.shift"
    asked_at = time.time_ns()
    until(lambda: saved.exists() and saved.stat().st_mtime_ns > asked_at, anna)
    school.host.kill()
    until(lambda: look(anna, "Cs:A") == "white", anna)
    anna.seat.send(Submit("Cs:K Stop"))
    assert [each.accepted for each in replies] == [True, True, False]

    school.serve("--resume", "last", port=school.address.partition(":")[2])
    until(lambda: look(anna, "Cs") == "yellow", anna)
    assert look(anna, "Cs:A") == barred != look(anna, "Cs:K"), "what was refused meanwhile is never sent"
    school.host.terminate()
    passes(school.host)
    passes(school.start("log", "verify", school.place / "room-0.sqlite"))
    passes(school.start("log", "export", school.place / "room-0.sqlite", school.place / "log.txt"))
    log = (school.place / "log.txt").read_text(encoding="utf-8")
    assert (log.count("Anna: Cs:A Stop"), log.count("Cs:K Stop")) == (1, 0)


def test_a_host_holds_its_rules_against_any_client(school):
    school.serve("dolina", *CODES)
    honest = school.desk("Celina")

    client = school.socket("Anna")
    ask(client, 1, "command", text="Cs ZPO")
    hear(client, "update", holds_cisowa)
    assert not ask(client, 2, "confirm")["accepted"]
    assert not ask(client, 3, "input", input=["Executed", {"text": "Cs:A SZ"}])["accepted"]
    for number, message in enumerate(({"type": "command", "text": "Cs:A SZ"}, {"type": "confirm"}), start=4):
        client.send(json.dumps({"id": number, **message}))
    assert [hear(client, "reply")["accepted"] for _ in range(2)] == [True, False]
    honest.tick()
    assert look(honest, "Cs:A") == "grey"

    client.send("{")
    assert hear(client, "refused")["why"] == "malformed"
    flood = school.socket("Bartek", max_queue=None)
    with suppress(ConnectionClosed):
        for number in range(2000):
            flood.send(json.dumps({"type": "withdraw", "id": number}))
    assert hear(flood, "refused")["why"] == "rate"
    (large := school.socket("Darek")).send("x" * 20_000)
    with pytest.raises(ConnectionClosed, match="1009"):
        hear(large, "none")
    with pytest.raises(InvalidStatus, match="403"):
        school.socket(origin="http://127.0.0.1")
    # One that reads nothing answers no ping.
    teacher = school.socket("Prowadząca", "teacher", max_queue=None)
    school.socket("Edek", max_queue=1, close_timeout=0.1)
    hear(
        teacher,
        "class",
        lambda roll: ("Edek", False) in [(each["name"], each["connected"]) for each in roll["trainees"]],
    )

    status, words = ending(school.join("Franek", "Md ZPO", code="guess"))
    assert (status, "the code is wrong" in words) == (2, True)
    refusals = [hear(school.socket("Franek", "guess"), "refused")["why"] for _ in range(5)]
    assert refusals == ["code"] * 4 + ["locked"]
    honest.tick()
    honest.seat.send(Submit("Md ZPO"))
    until(lambda: look(honest, "Md") == "yellow", honest)
    school.host.terminate()
    assert school.host.communicate(timeout=PATIENCE)[1] == ""


@pytest.mark.slow
def test_tls_needs_the_hosts_fingerprint(school):
    school.serve("olszyny", "--tls")
    code, right = school.told["Code"], school.told["Fingerprint"]
    tries = [
        school.join(name, "ZPO", *more, code=code)
        for name, more in (
            ("A", ["--fingerprint", right.lower()]),
            ("B", ["--fingerprint", right[::-1]]),
            ("C", []),
        )
    ]
    endings = [ending(each) for each in tries]
    assert [(status, "fingerprint" in words) for status, words in endings] == [
        (0, False),
        (2, True),
        (2, True),
    ]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("serve", "give one of"),
        ("serve olszyny --exercise first-train", "give one of"),
        ("serve olszyny --code abc", "at least 4"),
        ("serve olszyny --code same --instructor-code SAME", "must differ"),
        ("serve dolina --simulate Cisowa --simulate Mo", "Mo is not one of Dl, Rz"),
        ("serve olszyny --speed 3", "--speed takes"),
        ("serve olszyny --port {taken}", "nothing can listen"),
        ("serve --resume last --port 0", "no class has been hosted"),
        ("serve --resume {folder} --port 0", "class.json"),
        ("join 127.0.0.1:99999 --code x", "not an address"),
        ("join 127.0.0.1:{deaf} --code x", "no class answers at 127.0.0.1:"),
    ],
)
def test_what_cannot_be_done_is_named(arguments, words, capsys, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken, socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        ports = {"taken": taken.getsockname()[1], "deaf": deaf.getsockname()[1], "folder": tmp_path}
        with pytest.raises(SystemExit) as stop:
            main([each.format(**ports) for each in arguments.split()])
    assert (stop.value.code, words in capsys.readouterr().err) == (2, True)


@pytest.mark.slow
def test_the_protocols_example_works(school):
    school.serve("dolina", "--code", "CODE")
    example = re.search(
        r"```python\n(.*?)```", (TESTS.parent / "docs" / "protocol.md").read_text(encoding="utf-8"), re.DOTALL
    )[1]
    ran = subprocess.run(
        [sys.executable, "-c", example.replace("127.0.0.1:7104", school.address)],
        capture_output=True,
        text=True,
    )
    assert (ran.stdout, ran.stderr) == ("True\n", "")


@pytest.mark.slow
def test_serve_says_what_a_feed_has_that_it_skips(school, tmp_path):
    school.serve("olszyny", "--timetable", zipped(tmp_path / "feed.zip", feed_files(load("olszyny")[0])))
    school.host.terminate()
    assert "warning: " in school.host.communicate(timeout=PATIENCE)[1]


@pytest.mark.slow
def test_a_class_that_is_left_gives_its_station_back(school):
    school.serve("olszyny", *CODES)
    joining = "join", school.address, "--code", "pupil", "--dispatcher", "Ala"
    assert ending(school.start(*joining, program=[sys.executable, TESTS / "leaving.py"])) == (
        0,
        "given back\n",
    )
