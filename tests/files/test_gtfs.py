from datetime import date

import pytest
from feeds import FEED, feed_files, zipped

from nastawnia.interlocking.commands.entry import Submit
from nastawnia.simulation.shift import Shift
from nastawnia.stations.fields import time_text
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.timetable_file import open_timetable
from shelf import loaded

HEAD = FEED["stop_times.txt"].partition("\n")[0] + "\n"


@pytest.fixture
def read(tmp_path):
    def read_feed(day=None, name="olszyny", **changes):
        path = zipped(tmp_path / "feed.zip", feed_files(loaded("olszyny")[0], **changes))
        timetable, notes = open_timetable(path, loaded(name)[0], day)
        return timetable, "\n".join(str(each.cause) for each in notes)

    return read_feed


def in_short(timetable):
    return [
        " ".join(
            [each.number, each.origin or "-", each.destination or "-"]
            + [time_text(time) for call in each.calls for time in (call.arrival, call.departure) if time]
        )
        for each in timetable.services
    ]


def runs_to_the_end(name, timetable):
    shift = Shift(loaded(name)[0], timetable)
    shift.request(Submit("ANP"), 0)
    shift.advance(26 * 3_600_000)
    return all(run.left_by == run.service.destination for run in shift.world.runs.values())


def test_a_day_of_a_feed_becomes_trains_that_anp_can_work(read):
    timetable, _ = read()
    assert in_short(timetable) == [
        "00701 L S 07:05 07:06",
        "5301 L S 08:00 08:01",
        "801 L L 09:10 09:30",
        "77 S L 11:05",
        "901 L S 12:10 12:10",
        "903 L S 13:10 13:10",
        "702 S L 25:10 25:11",
    ]
    stopping, _, turning, *_, night = (each.calls[0] for each in timetable.services)
    assert (stopping.track, night.track) == ("1", "2")
    assert (turning.track, turning.reverse, turning.number) == ("2", True, "802")
    assert runs_to_the_end("olszyny", timetable)


def test_all_that_is_skipped_or_changed_is_told(read):
    _, notes = read()
    for words in (
        "the busiest is taken: 2026-05-04",
        "they are not trains: 1 (bus)",
        "do not run on 2026-05-04: 1 (sunday)",
        "Bezdroże lies: 1 (stray)",
        "platform 9 is no track that they can use: 1 (express)",
        "halfway between the two neighbours: 1 (through)",
        "too long or repeated: 1 (shuttle)",
    ):
        assert words in notes


def test_an_exception_in_the_calendar_outweighs_the_weekday(read):
    assert in_short(read(date(2026, 5, 1))[0]) == ["2 L - 10:10"]
    with pytest.raises(BadFileError, match="calendar runs from 2026-05-01 to 2026-05-31"):
        read(date(2027, 1, 1))


def test_trains_that_begin_or_end_here_leave_their_tracks_to_the_others(read):
    trips = "route_id,service_id,trip_id\n" + "".join(f"r,week,{each}\n" for each in (1, 3, 5, 7))
    times = HEAD + "".join(
        f"{trip},{hour}:00:00,{hour}:00:00,{first},1\n{trip},{hour}:10:00,{hour}:10:00,{last},2\n"
        for trip, hour, first, last in (
            (1, 6, "o1", "s"),
            (3, 7, "o1", "s"),
            (5, 8, "s", "o1"),
            (7, 9, "s", "o1"),
        )
    )
    timetable, notes = read(trips=trips, stop_times=times)
    assert in_short(timetable) == ["1 - S 06:00", "3 L S 06:52 07:00", "5 S L 08:10 08:18", "7 S - 09:10"]
    assert "empty, to keep their tracks free: 2 (3, 5)" in notes
    assert runs_to_the_end("olszyny", timetable)


def test_an_area_is_matched_post_by_post(read):
    layout = loaded("dolina")[0].layout
    names = [
        layout.elements["Dl:Ja1"].neighbour,
        layout.posts["Dl"].title,
        layout.elements["Rz:W1"].neighbour,
    ]
    timetable, _ = read(
        name="dolina",
        stops="stop_id,stop_name\n" + "".join(f"{index},{name}\n" for index, name in enumerate(names)),
        stop_times=HEAD
        + "".join(f"night,8:{index}0:00,8:{index}1:00,{index},{index}\n" for index in range(3)),
    )
    assert in_short(timetable) == ["702 Dl:Ja1 Rz:W1 08:10 08:11"]
    assert runs_to_the_end("dolina", timetable)


def test_a_folder_reads_as_its_zip_even_after_a_spreadsheet_has_saved_it(read, tmp_path):
    station = loaded("olszyny")[0]
    (folder := tmp_path / "feed").mkdir()
    for name, text in feed_files(station).items():
        (folder / name).write_bytes(text.replace(",", ";").replace("\n", "\r\n").encode("cp1250"))
    nested = zipped(
        tmp_path / "nested.zip", {f"gtfs/{name}": text for name, text in feed_files(station).items()}
    )
    for path in (folder, folder / "stops.txt", nested):
        assert open_timetable(path, station)[0] == read()[0]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"trips": None}, "it lacks trips.txt"),
        ({"stops": "stop_id,stop_name\no,Olszyna\n"}, r"no stop is named Olszyny \(did you mean Olszyna"),
        ({"stops": "stop_id,name\no,Olszyny\n"}, "stops.txt:1: the column stop_name is missing"),
        ({"stops": 'stop_id,stop_name\nl,"Las\no,Olszyny\n'}, "stops.txt:2: a quote is opened"),
        ({"calendar_dates": "service_id,date,exception_type\nweek,1/5/2026,1"}, ":2: 1/5/2026 is not a date"),
        ({"stop_times": HEAD + "night,7:61:00,,o,1"}, "stop_times.txt:2: 7:61:00 is not a time"),
        ({"frequencies": FEED["frequencies.txt"].replace("3600", "1")}, "more than 5000 trips"),
    ],
)
def test_errors(read, changes, cause):
    with pytest.raises(BadFileError, match=cause):
        read(**changes)


def test_a_repeated_trip_and_a_short_row_are_told(read):
    _, notes = read(
        trips=FEED["trips.txt"] + "r,week,night,999,\n",
        stop_times=FEED["stop_times.txt"] + "express,8:20:00,s,4\n",
    )
    assert "given twice in trips.txt, where only the first row counts: 1 (night)" in notes
    assert "stop_sequence: the value is missing: 1 (express)" in notes
