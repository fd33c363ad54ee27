"""What `bench` measures in the window, once its first picture is up."""

import statistics
from collections.abc import Callable
from functools import partial
from random import Random
from time import perf_counter, process_time

from PySide6.QtCore import QEventLoop, QPointF, Qt, QTimer
from PySide6.QtGui import QPainterPath, QPen
from PySide6.QtWidgets import QApplication, QGraphicsScene, QGraphicsView

from nastawnia.app.bench.figures import BASELINE, HEIGHT, WIDTH, Figures, peak_mb
from nastawnia.app.collector import collecting_here
from nastawnia.app.workstation.window import Workstation
from nastawnia.interlocking.commands.entry import Reply, Submit
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.verification import working

BASELINE_ITEMS = 3000

_REPAINTS, _COMMANDS = 40, 200
_IDLE_SECONDS = 4
_RELEASED_AFTER, _TRIED_AGAIN_AFTER = 300_000, 30_000


def figures_of(qt: QApplication, window: Workstation) -> Figures:
    """It closes the window."""
    with collecting_here():
        window.desk.seat.send(Submit("ANP"))
        for _minute in range(30):
            window.desk.advance(60_000)
            window.refresh()
            qt.processEvents()
        figures: Figures = {"full_repaint_ms": _median_ms(window.picture.view.viewport().repaint)}
        figures |= _commands(qt, window)
        figures |= {"idle_cpu_percent": _idle_percent(window), "peak_mb": peak_mb()}
    window.close()
    return {BASELINE: _baseline(qt)} | figures


def _median_ms(work: Callable[[], object]) -> float:
    return statistics.median(_milliseconds(work) for _ in range(_REPAINTS))


def _milliseconds(work: Callable[[], object]) -> float:
    began = perf_counter()
    work()
    return (perf_counter() - began) * 1000


def _commands(qt: QApplication, window: Workstation) -> Figures:
    desk, times = window.desk, []
    station, replies = desk.seat.station, list[Reply]()
    desk.seat.reply_listeners.append(replies.append)

    def give(command: str) -> None:
        desk.seat.send(Submit(command))
        desk.advance(0)
        window.refresh()
        qt.processEvents()

    routes = list(station.routes)
    for route in Random(0).choices(routes, k=5 * _COMMANDS) if routes else ():
        elapsed = _milliseconds(partial(give, working.command(station, route).text))
        if replies[-1].accepted:
            times.append(elapsed)
            give(f"{route.start} {'ZCZ' if route.kind is RouteKind.TRAIN else 'ZDM'}")
        desk.advance(_RELEASED_AFTER if replies[-1].accepted else _TRIED_AGAIN_AFTER)
        window.refresh()
        qt.processEvents()
        if len(times) == _COMMANDS:
            break
    slowest = statistics.quantiles(times, n=100, method="inclusive")[98] if len(times) > 1 else None
    return {"command_to_pixel_p99_ms": slowest, "commands_timed": len(times)}


def _idle_percent(window: Workstation) -> float:
    window.clock_bar.pause_button.setChecked(True)
    window.start_clock()
    loop, began, used = QEventLoop(), perf_counter(), process_time()
    QTimer.singleShot(_IDLE_SECONDS * 1000, loop.quit)
    loop.exec()
    return 100 * (process_time() - used) / (perf_counter() - began)


def _baseline(qt: QApplication) -> float:
    scene, pen, columns = QGraphicsScene(), QPen(Qt.GlobalColor.gray, 4), 60
    for index in range(BASELINE_ITEMS):
        path = QPainterPath(start := QPointF(index % columns * 31, index // columns * 21))
        path.lineTo(start + QPointF(26, 0))
        scene.addPath(path, pen)
    view = QGraphicsView(scene)
    view.resize(WIDTH, HEIGHT)
    view.show()
    qt.processEvents()
    return _median_ms(view.viewport().repaint)
