"""Ie-104 §7.6, on miniaudio's null device."""

import os
import subprocess
import sys
import threading
from contextlib import closing

import miniaudio

from nastawnia.app.collector import collecting_here
from nastawnia.app.seat_alarms import Loudness
from nastawnia.app.sound import RATE, Sound


class Overheard(Sound):
    """Keeps what the device has taken."""

    def __init__(self):
        super().__init__(null_device=True)
        self.heard = []

    def samples(self):
        source = super().samples()
        wanted = yield next(source)
        while True:
            samples = source.send(wanted)
            assert len(samples) == wanted
            self.heard += samples
            wanted = yield samples


def test_the_device_plays_quietly_then_loudly_until_the_alarm_is_acknowledged(person, qtbot):
    def peak():
        sound.heard.clear()
        qtbot.waitUntil(lambda: len(sound.heard) > RATE // 2 and any(sound.heard), timeout=20_000)
        return max(sound.heard)

    with closing(Overheard()) as sound:
        person.window.sound = sound
        person.run("!fault A red-lamp")
        quiet = peak()
        person.run("!wait 60")
        assert 0 < 4 * quiet < peak()
        assert person.window.alarm_pane.sound_label.text() == ""
        person.run("!acknowledge")
        sound.heard.clear()
        qtbot.wait(300)
        assert (sound.loudness, sound.heard) == (Loudness.SILENT, [])


def test_with_no_device_the_window_says_so_and_works(person, monkeypatch):
    def no_device(**_options):
        raise miniaudio.MiniaudioError("failed to init device")

    monkeypatch.setattr(miniaudio, "PlaybackDevice", no_device)
    person.window.sound = Sound()
    person.run("!fault A red-lamp; !expect screen.alarms 1; !acknowledge")
    assert person.window.alarm_pane.sound_label.text().startswith("Sound is off")


def test_looking_for_a_device_prints_nothing():
    code = "from nastawnia.app.sound import Sound; Sound().close()"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, env=os.environ, check=True)
    assert done.stderr == b""


def test_garbage_is_collected_in_the_windows_thread_and_never_in_another(qtbot):
    freed_in = []

    class Cycle:
        def __init__(self):
            self.own = self

        def __del__(self):
            freed_in.append(threading.current_thread())

    with collecting_here():
        Cycle()
        device = threading.Thread(target=lambda: [Cycle() and None for _ in range(5000)])
        device.start()
        device.join()
        assert freed_in == []
        qtbot.waitUntil(lambda: bool(freed_in))
    assert set(freed_in) == {threading.current_thread()}
