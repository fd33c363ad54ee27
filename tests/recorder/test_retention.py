"""Ie-104 §13.7 and Ie-119 §18.12, §18.20: the oldest are overwritten, but 30 days stay."""

from contextlib import closing

import pytest
from recordings import DAY, HOUR, query, recorder, shot, tamper, typed

from nastawnia.interlocking.events import ShotKind
from nastawnia.interlocking.recorder.errors import AlteredError
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.interlocking.recorder.verify import verify


def work(path, days, capacity=100_000, *, filmed=True):
    with closing(recorder(path, capacity=capacity)) as writer:
        for time in range(0, days * DAY + 1, HOUR):
            kind = ShotKind.FRAME if time % (7 * HOUR) else ShotKind.KEY
            writer.record([typed("x", time)], [shot(time, kind, 300)] * filmed)
            assert writer.failure is None
    with closing(Recording(path)) as recording:
        return recording.shifts()


def days_in(shifts):
    return sum(each.ends - each.begins for each in shifts) / DAY


@pytest.mark.parametrize("filmed", [True, False])
def test_a_full_file_keeps_30_days_and_still_verifies(tmp_path, filmed):
    path = tmp_path / "r"
    (shift,) = work(path, 70, filmed=filmed)
    assert 30 <= days_in([shift]) < 40
    verdict = verify(path)
    assert verdict.overwritten > 0
    assert verdict.overwritten + verdict.records == 70 * 24 + 1
    if filmed:
        assert query(path, "SELECT kind, time FROM film ORDER BY id LIMIT 1") == [("key", shift.begins)]


def test_the_30_days_are_summed_over_shifts_and_the_file_stops_growing(tmp_path):
    path, sizes = tmp_path / "r", []
    for _shift in range(9):
        shifts = work(path, 12)
        sizes.append(path.stat().st_size)
    assert 30 <= days_in(shifts) < 40
    assert shifts[0].id >= 6
    assert sizes[-1] < 1.2 * sizes[3]
    assert query(path, "SELECT kind FROM film ORDER BY id LIMIT 1") == [("key",)]
    verify(path)


@pytest.mark.parametrize(("days", "capacity"), [(29, 1), (45, 10_000_000)])
def test_nothing_is_overwritten_within_30_days_or_within_the_capacity(tmp_path, days, capacity):
    assert days_in(work(tmp_path / "r", days, capacity)) == days


def test_an_altered_record_is_never_overwritten(tmp_path):
    path = tmp_path / "r"
    work(path, 1)
    tamper(path, "UPDATE events SET text = '' WHERE id = 3")
    work(path, 50)
    with pytest.raises(AlteredError, match="record 3 "):
        verify(path)


def test_deleting_the_oldest_by_hand_is_found(tmp_path):
    path = tmp_path / "r"
    work(path, 45)
    tamper(path, "DELETE FROM events WHERE id = (SELECT min(id) FROM events)")
    with pytest.raises(AlteredError, match="is missing"):
        verify(path)
