"""A replay shows what the dispatcher saw, and hands the shift back as it was."""

import random
import sqlite3
from contextlib import closing
from copy import deepcopy

import pytest
from PySide6.QtCore import QPoint, Qt

from nastawnia.app.desk import VirtualClock
from nastawnia.app.replay.player import Player
from nastawnia.app.replay.window import ReplayWindow
from nastawnia.app.workstation.element_menu import command_rows
from nastawnia.interlocking.commands.entry import Acknowledge, ClearAlarms, Confirm, Submit, Withdraw
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.interlocking.timetable import Service
from nastawnia.simulation.faults import LINK, faults_of
from nastawnia.simulation.ground import actions_of
from nastawnia.simulation.instructions import Instruction
from nastawnia.stations.finder import load
from nastawnia.symbology.paints import MARK, SYMBOL
from pace import slow_cases
from person import LEFT, RIGHT
from rig import BRZEZINA, TESTS, Rig


def picture(screen):
    names = (*screen.layout.posts, *screen.layout.names())
    return {name: {**screen.paints(name), MARK: None} for name in names}


def meddle(rig, chance):
    """One thing of every kind that can be done to a shift."""
    shift, seat, layout = rig.shift, rig.desk.seat, rig.station.layout
    name = chance.choice([*layout.posts, *layout.names()])
    for row in chance.sample(rows := list(command_rows(layout, name)), min(len(rows), 2)):
        seat.send(Submit(row.text))
        rig.run(f"!wait {chance.choice((0, 6, 6, 70)) if seat.screen.pending else 0}")
        seat.send(chance.choice((Confirm(), Confirm(), Withdraw())))
        seat.send(Withdraw())
    match chance.randrange(9):
        case 0 if faults := faults_of(layout, name):
            shift.cause_fault(name, chance.choice(faults))
        case 1 if shift.world.faults:
            shift.repair(chance.choice(sorted(shift.world.faults)))
        case 2 if actions := actions_of(layout, name):
            shift.work_on_ground(name, chance.choice(sorted(actions)))
        case 3 if waiting := seat.alarms.unacknowledged():
            seat.send(Acknowledge(waiting[0].key, waiting[0].serial))
            seat.send(ClearAlarms())
        case 4 if shift.world.trains:
            shift.tell_driver(
                chance.choice(sorted(shift.world.trains)), chance.choice((Instruction.WAIT, Instruction.RUN))
            )
        case 5 if name in layout.sections:
            shift.place_vehicle(name, chance.random() < 0.3)
        case 6:
            shift.add_train(Service(f"X{shift.now // 1000 % 100_000}", next(iter(shift.world.neighbours))))


@pytest.mark.parametrize("name", ["zalesie", *slow_cases("dolina")])
def test_any_moment_replays_as_it_looked_and_is_taken_over_as_it_was(tmp_path, name):
    station, timetable, _warnings = load(name)
    rig, chance = Rig(station, timetable, record=tmp_path / "r.sqlite"), random.Random(4)
    rig.run("ANP")
    moments = {}
    for turn in range(120):
        meddle(rig, chance)
        rig.run(f"!wait {chance.randrange(1, 40)}")
        if turn % 12 == 0:
            state = deepcopy((rig.shift.world, rig.shift.interlocking.state))
            moments[rig.shift.now] = picture(rig.screen), rig.desk.seat.alarms.listed(), state
            rig.run("!wait 0.001")
    rig.desk.close()
    with closing(Recording(tmp_path / "r.sqlite")) as recording:
        player = Player(recording, *recording.shifts())
        for time in (*moments, *chance.sample(list(moments), len(moments))):
            player.seek(time)
            assert (picture(player.screen), player.alarms) == moments[time][:2]
        for time, (_picture, _alarms, state) in moments.items():
            player.seek(time)
            shift = player.take_over().shift
            assert (shift.world, shift.interlocking.state) == state


def test_a_withdrawn_special_command_is_nowhere_in_the_recording(rig_on, tmp_path):
    """Ie-104 §11.17."""
    rig = rig_on(BRZEZINA, record=tmp_path / "r.sqlite")
    rig.run("1 MinBZ; !wait 6; !cancel; !special 4 PlusBZ")
    rig.desk.close()
    data = (tmp_path / "r.sqlite").read_bytes()
    assert (b"MinBZ" in data, b"PlusBZ" in data) == (False, True)


@pytest.fixture
def replay_of(qtbot):
    def show(path):
        recording, clock = Recording(path), VirtualClock()
        window = ReplayWindow(Player(recording, recording.shifts()[-1]), clock)
        window.clock = clock
        qtbot.addWidget(window)
        window.resize(1366, 768)
        window.show()
        qtbot.waitExposed(window)
        return window

    return show


@pytest.fixture
def recorded(rig_on, tmp_path):
    rig = rig_on(BRZEZINA, record=tmp_path / "r.sqlite")
    rig.run("!wait 10; A E Pociąg; !wait 10; !fault 1 no-detection; !wait 10; !repair 1; !acknowledge")
    rig.run(f"!wait 10; !fault {LINK} down; !wait 10; !repair {LINK}; !wait 50")
    rig.desk.close()
    return tmp_path / "r.sqlite"


@pytest.fixture
def replay(replay_of, recorded):
    return replay_of(recorded)


def seen(window):
    return window.player.time // 1000, str(window.picture.paints("A")[SYMBOL].look)


def test_it_is_marked_as_a_replay_and_takes_no_commands(replay, qtbot):
    assert (replay.windowTitle().startswith("REPLAY"), replay.banner.text()) == (True, "REPLAY")
    view = replay.picture.view
    for name, button in (("A", LEFT), ("E", LEFT), ("1", RIGHT)):
        qtbot.mouseClick(view.viewport(), button, pos=view.spot_of(name))
    assert seen(replay) == (0, "grey")
    assert replay.why_pane.heading.text().startswith("1")


def test_stepping_by_event(replay, qtbot):
    stops = []
    for button in [replay.transport.next_button] * 7 + [replay.transport.back_button] * 2:
        qtbot.mouseClick(button, LEFT)
        stops.append((*seen(replay), len(replay.alarm_pane.alarms)))
    assert stops[:4] == [(10, "green", 0), (20, "red", 1), (30, "red", 1), (40, "white", 1)]
    assert [stop[:2] for stop in stops[4:]] == [
        (50, "red"),
        (100, "red"),
        (100, "red"),
        (50, "red"),
        (40, "white"),
    ]


def test_playing_at_a_speed_stops_at_the_end(replay, qtbot):
    replay.transport.change_speed(3)
    qtbot.mouseClick(replay.transport.play_button, LEFT)
    for second in range(1, 12):
        replay.clock.now += 1000
        replay.tick()
        assert seen(replay)[0] == min(second * 10, 100)
    assert not replay.transport.play_button.isChecked()


def test_the_timeline_takes_clicks_and_keys(replay, qtbot):
    timeline = replay.transport.timeline
    qtbot.mouseClick(timeline, LEFT, pos=QPoint(round(timeline.place_of(15)), 15))
    assert seen(replay) == (15, "green")
    qtbot.keyClick(timeline, Qt.Key.Key_Right)
    assert seen(replay) == (25, "red")


def test_a_click_on_a_record_goes_there_and_frames_its_element(replay, qtbot):
    table = replay.log.table
    model = table.model()
    qtbot.waitUntil(lambda: model.rowCount() > 5)
    last = model.columnCount() - 1
    index = next(
        each
        for row in range(model.rowCount())
        if (each := model.index(row, last)).data() == "point 1 has no detection"
    )
    table.scrollTo(index)
    qtbot.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center())
    assert seen(replay) == (20, "red")
    assert str(replay.picture.paints("1")[MARK].look) == "azure"


def test_the_banner_tells_of_an_altered_recording(replay_of, recorded, qtbot):
    def verdict():
        window = replay_of(recorded)
        qtbot.waitUntil(lambda: "Checking" not in window.seal.text())
        window.close()
        return window.seal.text()

    assert verdict() == "The seal is intact."
    with closing(sqlite3.connect(recorded)) as store, store:
        for (trigger,) in store.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            store.execute(f"DROP TRIGGER {trigger}")
        store.execute("UPDATE film SET data = x'7b7d' WHERE kind = 'frame' AND time = 20000")
    assert "has been altered" in verdict()
    window = replay_of(recorded)
    window.seek(25_000)
    assert "picture cannot be read" in window.message.text()


def test_a_format_1_recording_replays_its_events_on_a_white_picture(replay_of, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.sqlite")) as store:
        store.executescript((TESTS / "recorder" / "format-1.sql").read_text(encoding="utf-8"))
    window = replay_of(tmp_path / "old.sqlite")
    window.step(forwards=True)
    assert (seen(window)[0] > 0, seen(window)[1]) == (True, "white")
    assert "without its picture" in window.message.text()
    assert not window.transport.take_over_button.isEnabled()


def test_what_follows_a_deleted_recording_replays_by_itself(rig_on, replay_of, tmp_path):
    rig = rig_on(BRZEZINA, record=tmp_path / "r.sqlite")
    rig.run("A E Pociąg; !wait 5")
    (tmp_path / "r.sqlite").unlink()
    rig.run("!wait 2; !expect screen.alarms 1; !wait 2; !wait 2")
    rig.desk.close()
    window = replay_of(tmp_path / "r.sqlite")
    window.seek(10_000)
    assert seen(window) == (10, "green")
