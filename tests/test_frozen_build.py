"""The PyInstaller build, with no Python to find. NASTAWNIA_BUILD names its program."""

import os
import pickle
import re
import subprocess
from functools import partial
from pathlib import Path

import pytest
from files.feeds import workbook

from rig import BRZEZINA

BUILD = os.environ.get("NASTAWNIA_BUILD", "")
SCRIPT = BRZEZINA.with_name("through-train.txt")

pytestmark = pytest.mark.skipif(not BUILD, reason="NASTAWNIA_BUILD names no build")


@pytest.fixture
def start(tmp_path):
    def begin(*arguments):
        command = [Path(BUILD).resolve(), *map(str, arguments)]
        env = {"HOME": str(tmp_path), "PATH": str(tmp_path)}
        return subprocess.Popen(command, cwd=tmp_path, env=env, stdout=subprocess.PIPE, encoding="utf-8")

    return begin


@pytest.fixture
def run(start):
    def call(*arguments):
        with start(*arguments) as process:
            out = process.communicate()[0]
        assert process.returncode == 0, out
        return out

    return call


def test_it_has_its_version_stations_and_translations(run):
    assert re.fullmatch(r"nastawnia \d\S+\n", run("--version"))
    assert "Zwrotnice" in run("--lang", "pl", "check", "dolina")


def test_a_script_runs_through_the_window_and_is_recorded(run):
    run("run", BRZEZINA, SCRIPT, "--gui", "--record", "shift.sqlite")
    run("log", "verify", "shift.sqlite")


def test_an_exercise_is_marked_and_reported(run, tmp_path):
    run("exercise", "first-train", "--model-answer", "--report", "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


def test_a_workbook_is_read(run, tmp_path):
    rows = [["number", "from", "to", "track", "pass"], ["44101", "L", "S", "1", "06:10"]]
    workbook(tmp_path / "trains.xlsx", rows)
    assert "44101" in run("timetable", "olszyny", "trains.xlsx")


def test_verify_starts_its_workers_when_called_as_the_editor_does(run):
    run("-m", "nastawnia", "verify", "olszyny", "--jobs", "2")


def test_it_does_work_for_a_window_that_must_not_freeze():
    command = [Path(BUILD).resolve(), "-m", "nastawnia.app.elsewhere"]
    question = pickle.dumps(("pl", partial(sum, [1, 2])))
    assert pickle.loads(subprocess.check_output(command, input=question, env={})) == 3


def test_bench_starts_its_window(run):
    assert "Olszyny" in run("bench", "olszyny", "--format", "json")


def test_a_class_is_served_and_joined_over_tls(start, run, tmp_path):
    (tmp_path / "seat.txt").write_text("!wait 1\n")
    with start("serve", "olszyny", "--port", "0", "--tls") as host:
        try:
            address, code, fingerprint = (host.stdout.readline().partition(": ")[2].strip() for _ in range(3))
            run("join", address, "--code", code, "--fingerprint", fingerprint, "--script", "seat.txt")
        finally:
            host.terminate()
            host.communicate()
    assert host.returncode == 0
