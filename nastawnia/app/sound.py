"""The alarm's sound. With no sound device, it stays off and says so."""

import os
import sys
from array import array
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from math import pi, sin
from typing import Any

from nastawnia.app.background import importing
from nastawnia.app.seat_alarms import Loudness
from nastawnia.steps import Steps

RATE = 22_050

_FADE = 0.008
"""Seconds. A tone that is cut off clicks."""
# Pitch in hertz (0 for a rest), seconds, and the share of full volume.
_TUNES = {
    Loudness.QUIET: ((660, 0.18, 0.15), (0, 1.82, 0)),
    Loudness.LOUD: ((880, 0.22, 0.85), (1175, 0.22, 0.85), (0, 0.06, 0)),
}


@cache
def _tune(loudness: Loudness) -> "array[int]":
    samples = array("h")
    for pitch, seconds, volume in _TUNES.get(loudness, ((0, 0.1, 0),)):
        for time in (index / RATE for index in range(int(seconds * RATE))):
            envelope = min(1, time / _FADE, (seconds - time) / _FADE)
            samples.append(int(32_767 * volume * envelope * sin(2 * pi * pitch * time)))
    return samples


@contextmanager
def _quiet_standard_error() -> Iterator[None]:
    """ALSA writes a page there when it finds no device."""
    if sys.platform != "linux" or sys.stderr is None:
        yield
        return
    kept, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 2)
    try:
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)
        os.close(nowhere)


class Sound:
    """There is no way to mute it but to acknowledge (Ie-119 §18.10)."""

    def __init__(self, *, null_device: bool = False) -> None:
        """The null device takes the samples in real time and plays them nowhere."""
        self.loudness = Loudness.SILENT
        self._device: Any = None
        try:
            import miniaudio
        except ImportError:
            return
        backends = [each for each in miniaudio.Backend if (each is miniaudio.Backend.NULL) is null_device]
        self._errors = miniaudio.MiniaudioError
        try:
            with _quiet_standard_error():
                self._device = miniaudio.PlaybackDevice(
                    nchannels=1,
                    sample_rate=RATE,
                    buffersize_msec=100,
                    backends=backends,
                    app_name="Nastawnia",
                )
        except self._errors:
            return

    @property
    def is_available(self) -> bool:
        return self._device is not None

    def play(self, loudness: Loudness) -> None:
        before, self.loudness = self.loudness, loudness
        if self._device is None or (before is Loudness.SILENT) is (loudness is Loudness.SILENT):
            return
        try:
            if loudness is Loudness.SILENT:
                self._device.stop()
            else:
                samples = self.samples()
                next(samples)
                self._device.start(samples)
        except self._errors:
            self.close()

    def samples(self) -> Generator["array[int]", int, None]:
        """The device's own thread sends it the number of samples that it wants."""
        played = 0
        wanted = yield array("h")
        while True:
            tune = _tune(self.loudness)
            start = played % len(tune)
            played = start + wanted
            wanted = yield (tune * (1 + played // len(tune)))[start:played]

    def close(self) -> None:
        device, self._device = self._device, None
        if device is not None:
            device.close()


def opening_sound() -> Steps[Sound]:
    """miniaudio imports numpy, which would hold the window up for a tenth of a second."""
    with suppress(ImportError):
        yield from importing("miniaudio")
    return Sound()
