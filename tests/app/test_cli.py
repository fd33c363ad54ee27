import json
import os
import subprocess
import sys

import pytest
from PySide6.QtGui import QImage

from nastawnia.app.cli import main
from pace import slow_cases
from rig import ACCEPTANCE, BRZEZINA, JUNCTION


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(each) for each in arguments])
        return stop.value.code, *capsys.readouterr()

    return call


def in_a_new_process(*arguments):
    """Only there does each command import its own modules, in its own order."""
    command = [sys.executable, "-W", "error", "-m", "nastawnia", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    return done.returncode, done.stdout, done.stderr


@pytest.fixture
def no_display(qapp, monkeypatch, tmp_path):
    """The commands work in `tmp_path`. This process's Qt has been started before."""
    monkeypatch.chdir(tmp_path)
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(params=["this process", *slow_cases("a new process")])
def without_display(request, no_display, cli):
    return cli if request.param == "this process" else in_a_new_process


def test_check(cli):
    summary = "Brzezina is valid. Points: 3, signals: 8, sections: 9, routes: 14, trains: 0.\n"
    status, printed, errors = cli("check", BRZEZINA)
    assert (status, printed.splitlines(keepends=True)[-1], errors) == (0, summary, "")
    assert "trains: 93" in cli("check", "Olszyny")[1]


def test_routes(cli):
    status, printed, _ = cli("routes", BRZEZINA, "--format", "json")
    assert (status, len(json.loads(printed)["routes"])) == (0, 14)
    assert "A-F: train route from A to F, 40 km/h\n  sections       iz1, it3\n" in cli("routes", BRZEZINA)[1]


@pytest.mark.parametrize(
    "arguments", [("--lang", "pl", "check", "olszyny"), ("check", "olszyny", "--lang=PL")]
)
def test_lang_overrides_the_system_language(cli, arguments):
    assert "Zwrotnice: 3" in cli(*arguments)[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (
            ("check", "nowhere.yaml"),
            "nowhere.yaml: there is no such file, and the bundled stations are debina, dolina, olszyny",
        ),
        (("chek", "olszyny"), "there is no command chek (did you mean check?)"),
        (("check", ACCEPTANCE), "cannot be read"),
        (("check", "olszyny", "--lang", "de"), "--lang takes pl or en"),
        (("routes", "olszyny", "--format", "xml"), "xml"),
        (("run", "olszyny", "nowhere.txt"), "nowhere.txt: there is no such file"),
        (("run", BRZEZINA, ACCEPTANCE / "shunting.txt", "--record", ACCEPTANCE), "cannot record here"),
    ],
)
def test_bad_input_is_status_2(cli, arguments, cause):
    status, printed, error = cli(*arguments)
    assert (status, printed) == (2, "")
    assert cause in error


@pytest.mark.parametrize(
    ("line", "status", "report"),
    [
        ("!expect A green", 1, "expected green, found grey"),
        ("A Go", 1, "Go is not a command for A"),
        ("!wiat 3", 2, "there is no directive !wiat (did you mean !wait?)"),
        ("!wait", 2, "write it as: !wait SECONDS"),
        ("!wait -1", 2, "-1 is not between"),
        ("!expect Q red", 2, "there is no element or section Q"),
        ("!expect A gren", 2, "gren is not a colour (did you mean green?)"),
        ("!expect A.position plus", 2, "A.position is not one of A.mark, A, A.aspect"),
        ("!expect A.aspect S14", 2, "S14 is not one of"),
        ("!occupy A", 2, "there is no section A"),
        ("!fault A jammed", 2, "jammed is not one of red-lamp, no-clear"),
        ("!train 1 to W", 2, "write it as: !train NUMBER from LINE"),
        ("!refused !wait 1", 2, "!refused is followed by"),
        ("!screenshot shot.txt", 2, "ends with .png"),
    ],
)
def test_a_script_fails_or_is_bad_at_its_line(cli, tmp_path, line, status, report):
    script = tmp_path / "s.txt"
    script.write_text(f"# first\n{line}  # second\n")
    found, _, error = cli("run", BRZEZINA, script)
    assert found == status
    assert error.startswith(f"{script}:2: ")
    assert report in error


def test_no_train_comes_from_a_line_that_no_signal_guards(cli, tmp_path):
    (tmp_path / "s.txt").write_text("!train 1 from Y")
    status, _, error = cli("run", JUNCTION, tmp_path / "s.txt")
    assert (status, "no signal guards the way in from line Y" in error) == (2, True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
@pytest.mark.slow
def test_with_no_display_the_workstation_says_so_and_scripts_still_draw(no_display, tmp_path):
    status, _, error = in_a_new_process()
    assert status == 2
    commands = "check, routes, timetable, run, verify, bench, exercises, serve and log"
    assert f"{commands} work without one" in error
    (tmp_path / "s.txt").write_text("1 Minus\n!screenshot pictures/first one.png\n")
    for flags in ((), ("--gui",)):
        status, _, error = in_a_new_process("run", BRZEZINA, "s.txt", *flags)
        assert (status, error) == (0, "")
    assert QImage(tmp_path / "pictures" / "first one.png").size().toTuple() == (1920, 1080)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("replay", "missing.sqlite"), "cannot be read as a recording"),
        (("replay", BRZEZINA), "cannot be read as a recording"),
        (("resume",), "no autosave yet"),
        (("resume", BRZEZINA), "not a saved shift"),
        (("log", "verify", "missing.sqlite"), "missing.sqlite"),
        (("catalogue", "--pdf", "missing/a.pdf"), "cannot be written"),
        (("catalogue",), "no display"),
    ],
)
def test_bad_input_to_the_other_commands_is_one_message(without_display, arguments, cause):
    status, _, error = without_display(*arguments)
    assert (status, cause in error, len(error.splitlines())) == (2, True, 1)


def test_a_recorded_script_verifies_and_exports_until_it_is_altered(without_display, tmp_path):
    def status(*arguments):
        return without_display(*arguments)[0]

    (tmp_path / "s.txt").write_text("Dyżur Ewa\nA E Pociąg\n", encoding="utf-8")
    assert status("run", BRZEZINA, "s.txt", "--record", "r.db") == 0
    assert (status("log", "verify", "r.db"), status("log", "export", "r.db", "r.txt")) == (0, 0)
    assert status("log", "verify", "r.txt") == 0
    (tmp_path / "r.txt").write_bytes((tmp_path / "r.txt").read_bytes().replace(b"Ewa", b"Ola"))
    assert status("log", "verify", "r.txt") == 1


def test_a_wrong_option_is_named_before_qt_is_started():
    done = subprocess.run(
        [sys.executable, "-m", "nastawnia", "exercise", "axle-counter", "--report", "r.pdf"],
        env=os.environ | {"QT_QPA_PLATFORM": "missing"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, done.stderr.partition(" or ")[0]) == (2, "--report needs --script")
