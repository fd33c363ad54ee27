import pytest

from pupils import Lesson
from shelf import shelved_copy

BRANCH_TRAIN = """
format: 1
start: 06:00
trains:
  - number: 45202
    from: Md:T
    length: 60
    speed: 100
    calls:
      - {track: Md:1, arrival: 06:04, departure: 06:04}
      - {track: Cs:1, arrival: 06:11}
"""


@pytest.fixture
def branch_timetable(tmp_path):
    (path := tmp_path / "branch.timetable.yaml").write_text(BRANCH_TRAIN, encoding="utf-8")
    return path


@pytest.fixture
def lessons(monkeypatch):
    """Takes a lesson into care: it is ended, and must have broken no safety rule."""
    monkeypatch.setattr("nastawnia.app.saved_shift.read_copy", lambda _holder, source: shelved_copy(source))
    held = []
    yield lambda lesson: held.append(lesson) or lesson
    for lesson in held:
        assert lesson.host.close() == []
        assert [str(each.words) for each in lesson.monitor.breaches] == []


@pytest.fixture
def lesson(lessons, branch_timetable):
    return lessons(Lesson.shared("dolina", branch_timetable))
