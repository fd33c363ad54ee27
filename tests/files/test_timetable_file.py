import pytest

from nastawnia.stations.problems import BadFileError
from nastawnia.stations.timetable_file import read_timetable
from rig import BRZEZINA


@pytest.fixture
def read(tmp_path, station_from):
    def read_trains(*trains):
        path = tmp_path / "trains.yaml"
        path.write_text(
            "format: 1\nstart: 23:00\ntrains:\n" + "".join(f"  - {{{each}}}\n" for each in trains)
        )
        return read_timetable(path, station_from(BRZEZINA)).services

    return read_trains


def test_trains_keep_their_numbers_and_come_in_order_of_time(read):
    first, second = read(
        "number: 007, from: w, to: X, pass: 24:10",
        "number: 2, from: X, to: W, track: 3, arrival: 23.05, departure: 23:06:30",
    )
    (stop,), (passing,) = first.calls, second.calls
    assert (first.number, stop.track, stop.arrival, stop.departure) == ("2", "3", 83_100_000, 83_190_000)
    assert (second.number, second.origin, passing.stops, passing.departure) == ("007", "W", False, 87_000_000)


@pytest.mark.parametrize(
    ("train", "cause"),
    [
        ("number: 1, from: W, to: X, pass: 23:20", "train 1 is given twice"),
        ("number: 1234567, from: W, to: X, pass: 23:20", "at most 6 characters"),
        ("number: 2, from: Q, to: X, pass: 23:20", "there is no line Q"),
        ("number: 2, from: W, to: W, pass: 23:20", "no train routes lead from W to W"),
        ("number: 2, from: W, to: X, track: 5, pass: 23:20", "over track 5"),
        ("number: 2, from: W, to: X, pass: 00:20", "due before the start"),
        ("number: 2, from: W, to: X, pass: 23:60", "is not a time"),
        ("number: 2, from: W, to: X, arrival: 23:20", "the key departure is missing"),
        ("number: 2, from: W, to: X, arrival: 23:20, departure: 23:10", "before the arrival"),
        ("number: 2, from: W, to: X, arrival: 23:20, pass: 23:20", "either pass, or arrival"),
    ],
)
def test_errors(read, train, cause):
    with pytest.raises(BadFileError, match=rf"trains.yaml:5: .*{cause}"):
        read("number: 1, from: W, to: X, pass: 23:10", train)
