"""The plan, the forecast and the conflicts behind the traffic graphs."""

from math import inf

import pytest

from nastawnia.interlocking.timetable import Service
from nastawnia.simulation.instructions import Instruction
from nastawnia.simulation.traffic.network import Network, Place
from nastawnia.simulation.traffic.occupation import station_tracks
from nastawnia.simulation.traffic.outlook import outlook
from nastawnia.stations.bundle import bundled_stations
from rig import Rig
from shelf import loaded

MINUTE, HOUR = 60_000, 3_600_000


def at(text):
    hours, minutes = text.split(":")
    return int(hours) * HOUR + int(minutes) * MINUTE


class Day(Rig):
    def until(self, time):
        self.shift.advance(at(time) - self.shift.now)

    def traffic(self, hours=1):
        return outlook(self.shift.world, Network(self.station), 0, self.shift.now + hours * HOUR)

    def conflicts(self, hours=1):
        return [str(each.words) for each in self.traffic(hours).conflicts]

    def course(self, number, hours=1):
        return next(each for each in self.traffic(hours).courses if each.run.service.number == number)

    def held(self, number, kind="expected", hours=1):
        return [each for each in getattr(self.traffic(hours), kind) if each.run.service.number == number]

    def titles(self, stays):
        network = Network(self.station)
        return [network.title(each.place) for each in stays if not each.place.line]


@pytest.fixture
def day_at():
    def begin(name, *, worked=True):
        station, timetable, _warnings = loaded(name)
        day = Day(station, timetable)
        if worked:
            day.run("ANP")
        return day

    return begin


@pytest.mark.parametrize("name", bundled_stations())
def test_no_bundled_timetable_has_a_conflict(day_at, name):
    day = day_at(name, worked=False)
    traffic = day.traffic(hours=25)
    assert len(traffic.courses) == len(day.shift.world.runs)
    assert traffic.conflicts == ()


@pytest.mark.parametrize("name", bundled_stations())
def test_none_appears_while_the_trains_run_to_time(day_at, name):
    day = day_at(name)
    network = Network(day.station)
    for _step in range(30):
        day.shift.advance(53_000)
        traffic = outlook(day.shift.world, network, day.shift.now, day.shift.now + HOUR // 4)
        assert traffic.conflicts == ()
        for course in traffic.courses:
            times = [time for each in course.expected for time in (each.arrival, each.departure)]
            assert times == sorted(times)


def test_a_delay_brings_opposing_trains_onto_a_single_line(day_at):
    day = day_at("olszyny")
    day.run("!delay 44101 420")
    (conflict,) = day.traffic().conflicts
    assert str(conflict.words) == "trains 44102 and 44101 both need the line Olszyny — Sosnówka"
    assert conflict.time == at("06:10") + 30_000


def test_a_delay_brings_two_trains_onto_one_track(day_at):
    day = day_at("olszyny")
    day.run("!delay 44101 570")
    assert day.conflicts() == ["trains 44101 and 44102 both need track 1 at Olszyny"]


@pytest.mark.parametrize(
    ("name", "ends", "count"), [("wierzbno", ("G1", "T1"), 2), ("debina", ("W1", "X1"), 0)]
)
def test_following_is_a_conflict_only_without_block_signals(name, ends, count):
    day = Day(loaded(name)[0])
    for number in "12":
        day.shift.add_train(Service(number, *ends))
    day.run("!delay 2 60")
    assert len(day.conflicts()) == count


def test_a_fast_train_cannot_pass_a_slow_one_between_block_signals(day_at):
    day = day_at("debina", worked=False)
    day.shift.add_train(Service("1", "W1", "X1", speed=20))
    assert "trains 1 and 33101 both need the line Dębina — Wilczyn" in day.conflicts()


def test_a_queue_lists_each_train_once_for_a_line(day_at):
    day = day_at("wierzbno", worked=False)
    day.until("09:00")
    behind = [words.split()[3] for words in day.conflicts(hours=0) if words.endswith("Grabowo")]
    assert len(behind) == len(set(behind)) > 8


def test_a_late_train_makes_up_time_at_its_stop(day_at):
    day = day_at("olszyny")
    day.run("!delay 664200 300")
    stop = day.course("664200").expected[1]
    assert (stop.arrival, stop.departure) == (at("06:28"), at("06:32"))
    day.run("!delay 664200 300")
    stop = day.course("664200").expected[1]
    assert (stop.arrival, stop.departure) == (at("06:33"), at("06:33") + 30_000)


def test_a_train_held_at_the_entry_signal_is_shown_out_on_the_line(day_at):
    day = day_at("olszyny", worked=False)
    day.run("!wait 10; L Pzk")
    day.until("06:10")
    _start, waiting, stop, _end = day.course("44101").expected
    assert waiting.place.line == "L"
    assert 500 < waiting.place.metres < 1500
    assert waiting.arrival < at("06:04") < waiting.departure == at("06:10") < stop.arrival


def test_the_chart_has_the_track_that_a_train_really_took(day_at):
    day = day_at("olszyny", worked=False)
    day.run("!wait 10; L Pzk; A E Pociąg")
    day.until("06:08")
    (planned,), (real,) = day.held("44101", "planned"), day.held("44101")
    assert (planned.track, planned.begins, planned.ends) == ("1", at("06:03"), at("06:04"))
    assert (real.track, real.ends) == ("2", at("06:08"))
    assert real.begins < at("06:04")


def test_an_extra_train_holds_the_track_where_it_is_kept(day_at):
    day = day_at("olszyny", worked=False)
    day.shift.add_train(Service("7", "S", "L"))
    day.run("!wait 10; S Pzk; H D Pociąg")
    day.until("06:08")
    assert [(each.track, each.ends) for each in day.held("7")] == [("2", at("06:08"))]


def test_a_holding_keeps_the_numbers_that_the_train_had_there(day_at):
    day = day_at("zalesie")
    day.until("06:18")
    assert day.shift.world.runs["55101"].number == "55102"
    assert [each.numbers for each in day.held("55101")] == [("55101", "55102")]
    numbers = [(each.post, *each.numbers) for each in day_at("dolina").held("45202")]
    assert numbers[2:5] == [("Bz", "45202", "45202"), ("Dl", "45202", "45203"), ("Bz", "45203", "45203")]


def test_a_number_given_by_radio_holds_from_then_on(day_at):
    day = day_at("dolina")
    assert day.shift.tell_driver("45201", Instruction.NUMBER, "777").accepted
    assert {each.numbers for each in day.held("45201")} == {("777", "777")}


def test_a_part_holds_its_track_from_being_left_until_it_is_collected(day_at):
    day = day_at("zalesie", worked=False)
    for kind in ("planned", "expected"):
        (wagons,) = day.held("958001", kind, hours=9)
        assert (wagons.track, wagons.begins) == ("3", at("10:32"))
        assert at("13:20") < wagons.ends < at("13:45")


def test_a_stabled_unit_holds_its_siding_through_the_night(day_at):
    night = next(each for each in day_at("zalesie").held("55221", "planned", hours=25) if each.track == "6")
    assert night.begins < at("22:00")
    assert night.ends == at("28:25")


def test_a_line_siding_is_part_of_the_line(day_at):
    day = day_at("zalesie", worked=False)
    assert " ".join(station_tracks(day.shift.world, Network(day.station), "")) == "4 2 1 3 5 8 6 3a 7"
    assert "101" not in [each.track for each in day.held("558001", hours=9)]
    day.run("!delay 55111 1500")
    assert "trains 558001 and 55111 both need the line Zalesie — Borowiec" in day.conflicts(hours=9)


def test_a_halt_lies_between_its_posts(day_at):
    day = day_at("dolina", worked=False)
    halt = next(each for each in day.course("45201").planned if each.place.line)
    network = Network(day.station)
    parts = [network.metres(halt.place, Place(post)) for post in ("Bz", "Cs")]
    assert (halt.arrival, halt.departure) == (at("06:30"), at("06:31"))
    assert min(parts) > 2000
    assert sum(parts) == pytest.approx(network.metres(Place("Bz"), Place("Cs")))


def test_posts_with_no_call_are_passed_in_turn(day_at):
    day = day_at("dolina")
    day.shift.add_train(Service("7", "Md:T", "Dl:Ja2"))
    way = ["Turnia", "Modrzewie", "Cisowa", "Brzezina", "Rozstaje", "Dolina", "Jaworzec"]
    assert day.titles(day.course("7").planned) == way
    day.until("06:12")
    expected = day.course("7").expected
    assert day.titles(expected) == way
    assert expected[1].departure < at("06:12") < expected[-3].arrival


@pytest.mark.unsafe
def test_a_wreck_blocks_its_line_for_good(day_at):
    day = day_at("olszyny")
    day.until("06:01")
    day.shift.world.wreck("", "", day.shift.world.trains["44101"])
    assert day.course("44101").expected[-1].departure == inf
    assert "trains 44101 and 44102 both need the line Olszyny — Lipnik" in day.conflicts()


@pytest.mark.parametrize(
    ("name", "ways"),
    [("zalesie", ["Borowiec Zalesie"]), ("wierzbno", ["Grabowo Wierzbno Topolin"])],
)
def test_the_ways_through_a_station(name, ways):
    network = Network(loaded(name)[0])
    assert [" ".join(map(network.title, each)) for each in network.corridors()] == ways
