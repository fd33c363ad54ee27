"""Makes the window for a recorded shift, in steps."""

from contextlib import ExitStack, closing
from datetime import datetime
from functools import partial
from pathlib import Path

from nastawnia.app.background import meanwhile
from nastawnia.app.link import Clock
from nastawnia.app.replay.player import Player
from nastawnia.app.replay.window import ReplayWindow
from nastawnia.interlocking.recorder.errors import UnreadableError
from nastawnia.interlocking.recorder.reading import Recording
from nastawnia.language import Message
from nastawnia.stations.finder import read_copy
from nastawnia.steps import Steps
from nastawnia.symbology.scene import making_scene


def opening_replay(
    path: Path, shift: int | None, moment: datetime | None, clock: Clock
) -> Steps[ReplayWindow]:
    """The last shift, unless another is named. Raises RecorderError and BadFileError."""
    with ExitStack() as unless_opened:
        recording = unless_opened.enter_context(closing(Recording(path)))
        if not (shifts := [each for each in recording.shifts() if shift in (None, each.id)]):
            raise UnreadableError(path, Message("it holds no shift"))
        station = yield from meanwhile(partial(read_copy, recording.path, shifts[-1].station_file))
        player = Player(recording, shifts[-1], station)
        yield None
        window = ReplayWindow(player, clock, (yield from making_scene(player.screen)))
        unless_opened.callback(window.deleteLater)
        unless_opened.callback(window.close)
        yield None
        if moment:
            window.seek(player.time_of(moment))
            yield None
        unless_opened.pop_all()
    return window
