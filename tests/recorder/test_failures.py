"""Ie-104 §13.8: whatever befalls the file, the recorder says so, carries on, and loses what it must only."""

import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest
from recordings import made, numbered, query, recorder, shot, tamper, texts

import nastawnia
from nastawnia.interlocking.events import ShotKind
from nastawnia.interlocking.recorder import backlog
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.recorder.verify import verify
from nastawnia.testing import run_script
from pace import slow_cases
from rig import ACCEPTANCE, BRZEZINA

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, limits and unlinking")


def child(code, *arguments):
    folders = str(Path(__file__).parent), str(Path(nastawnia.__file__).parents[1])
    start = (
        f"import os, sys; sys.path[:0] = {folders!r}\nfrom recordings import *\npath = Path(sys.argv[1])\n"
    )
    command = [sys.executable, "-c", start + code, *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def passes(code, path):
    with child(code, path) as process:
        process.communicate(timeout=60)
    return process.returncode == 0


def names(numbers):
    return [f"n{number}" for number in numbers]


ENDLESS = """
print(flush=True)
writer = recorder(path)
for number in range(1, 10**9):
    writer.record(numbered([number]), [shot(number, size=3000)])
    if not writer.unwritten:
        os.write(1, b"%d\\n" % number)
"""


@posix
@pytest.mark.parametrize("shared", [*slow_cases(False), True], ids=["new file", "one file"])
def test_kill_9_loses_no_event_that_was_reported_as_recorded(tmp_path, shared):
    total = 0
    for index, delay in enumerate((0, 0.002, 0.005, 0.01, 0.02, 0.035, 0.06, 0.11, 0.2, 0.4)):
        path = tmp_path / ("r" if shared else f"r{index}")
        with child(ENDLESS, path) as process:
            process.stdout.readline()
            time.sleep(delay)
            process.kill()
            reported = len(process.stdout.read().split())
        total += reported
        if reported:
            verify(path)
            last = "SELECT text FROM events WHERE shift = (SELECT max(id) FROM shifts) ORDER BY id"
            found = [text.removesuffix(": accepted") for (text,) in query(path, last)]
            assert found[:reported] == names(range(1, reported + 1))
        verify(made(path))
    assert total


def test_two_processes_add_to_one_file(tmp_path):
    code = """
writer = recorder(path)
for number in range(200):
    writer.record(numbered([number]))
while writer.unwritten:
    writer.record(())
writer.close()
"""
    with child(code, tmp_path / "r") as first, child(code, tmp_path / "r") as second:
        assert (first.wait(60), second.wait(60)) == (0, 0)
    assert verify(tmp_path / "r").records == 400


@posix
@pytest.mark.parametrize("limit", [*slow_cases(0, 40_000), 300_000])
def test_a_full_disk_loses_nothing_once_there_is_room(tmp_path, limit):
    code = f"""
from resource import RLIMIT_FSIZE, getrlimit, setrlimit
room = getrlimit(RLIMIT_FSIZE)
setrlimit(RLIMIT_FSIZE, ({limit}, room[1]))
writer = recorder(path)
for number in range(200):
    writer.record(numbered([number]), [shot(number, size=5000)])
assert writer.failure and writer.unwritten
setrlimit(RLIMIT_FSIZE, room)
writer.record((), ())
assert not writer.failure and not writer.unwritten
writer.close()
"""
    path = tmp_path / "r"
    assert passes(code, path)
    assert (texts(path), verify(path).records) == (names(range(200)), 200)
    assert query(path, "SELECT count(*), max(shift) FROM film") == [(200, 1)]


@posix
def test_read_only_media_is_read_and_is_recorded_on_once_it_is_writable():
    code = """
from nastawnia.interlocking.recorder.verify import verify
verify(made(path.with_name("loads every module while they can be read")))
if os.getuid() == 0:  # root may write anywhere
    os.chown(path.parent, 65534, 65534)
    os.setuid(65534)
made(path)
path.chmod(0o444), path.parent.chmod(0o555)
assert verify(path).records == 20
writer = recorder(path)
writer.record(numbered([21]))
assert writer.failure and writer.unwritten == 1
path.parent.chmod(0o755)
writer.record(())
assert writer.failure
path.chmod(0o644)
writer.record(())
assert not writer.failure, writer.failure
writer.close()
assert verify(path).records == 21
"""
    with tempfile.TemporaryDirectory() as folder:
        assert passes(code, Path(folder) / "r")


def test_a_missing_folder_is_retried(tmp_path):
    path = tmp_path / "stick" / "r"
    with closing(recorder(path)) as writer:
        writer.record(numbered([1]))
        assert (bool(writer.failure), writer.shift, writer.unwritten) == (True, None, 1)
        path.parent.mkdir()
        writer.record((), ())
        assert (writer.failure, writer.shift, writer.unwritten) == (None, 1, 0)


def test_a_script_reports_a_store_that_it_cannot_write(tmp_path):
    with pytest.raises(RecorderError, match="cannot record here: unable to open"):
        run_script(BRZEZINA, ACCEPTANCE / "shunting.txt", record=tmp_path / "absent" / "r")


@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: path.write_bytes(path.read_bytes()[:4096] + b"\xa5" * 40_000),
        lambda path: path.write_bytes(path.read_bytes()[:5000]),
        lambda path: tamper(path, "DELETE FROM seal"),
        lambda path: tamper(path, "UPDATE seal SET events_head_id = 19"),
        lambda path: tamper(path, "PRAGMA user_version = 1"),
    ],
)
def test_a_corrupt_store_is_left_alone_and_what_waits_is_rescued(tmp_path, spoil):
    path = made(tmp_path / "r")
    spoil(path)
    before = path.read_bytes()
    with closing(recorder(path)) as writer:
        writer.record(numbered([1, 2]), [shot(0, ShotKind.KEY)])
        assert writer.failure
        assert (writer.rescue(tmp_path / "absent" / "r"), writer.unwritten) == (False, 2)
        assert (writer.rescue(tmp_path / "rescued"), writer.unwritten) == (True, 0)
    assert path.read_bytes() == before
    assert (texts(tmp_path / "rescued"), verify(tmp_path / "rescued").records) == (["n1", "n2"], 2)


@posix
@pytest.mark.parametrize("fate", ["deleted", "moved", "replaced"])
def test_a_file_that_goes_while_recording_is_noticed_and_begun_again(tmp_path, fate):
    path, other = tmp_path / "r", tmp_path / "other"
    with closing(recorder(path)) as writer:
        writer.record(numbered([1]))
        if fate == "replaced":
            made(other, numbered([7, 8])).replace(path)
        else:
            path.unlink() if fate == "deleted" else shutil.move(path, other)
        writer.record((), ())
        assert "deleted or replaced" in str(writer.failure)
        writer.record(numbered([2]))
        assert writer.failure is None
    *earlier, note, last = texts(path)
    assert (earlier, last) == (["n7", "n8"] if fate == "replaced" else [], "n2")
    assert "earlier records of this shift are lost" in note
    verify(path)
    if fate == "moved":
        assert (texts(other), verify(other).records) == (["n1"], 1)


def test_the_backlog_overwrites_its_oldest_and_records_the_gap(tmp_path, monkeypatch):
    monkeypatch.setattr(backlog, "MOST_EVENTS", 600)
    monkeypatch.setattr(backlog, "MOST_FILM", 30_000)
    path = tmp_path / "r"
    with closing(recorder(path)) as writer:
        with closing(sqlite3.connect(path)) as other:
            other.execute("BEGIN IMMEDIATE")
            for number in range(1000):
                kind = ShotKind.FRAME if number % 10 else ShotKind.KEY
                writer.record(numbered([number]), [shot(number, kind, 1000)])
            assert writer.unwritten == 600
        writer.record(())
    gap, *kept = texts(path)
    assert "events lost: 400, pieces of film lost: 980" in gap
    assert kept == names(range(400, 1000))
    assert query(path, "SELECT kind, time FROM film LIMIT 1") == [("key", 980)]
    verify(path)
