"""Compares a control area of ten copies of a station, each with its own traffic, with an area of one.

python benchmarks/scale.py STATION [MINUTES]
"""

import json
import multiprocessing
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from statistics import mean
from time import process_time

from attrs import evolve

from nastawnia.app.bench.command import TRAINS_AN_HOUR
from nastawnia.app.bench.figures import peak_mb
from nastawnia.app.desk import Desk, VirtualClock
from nastawnia.app.display import application
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.timetable import Timetable
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import read_station
from nastawnia.stations.generator import generate
from nastawnia.tuning import tune_python

COPIES = 10
ORDER = (1, 1, 1, COPIES, 1, 1, 1)
"""The short run is repeated round the long one, since a computer's speed drifts."""
STAGGER = 7_300
"""Milliseconds between the posts' timetables, so that their events do not share the work of one instant."""


def moved(service, post):
    def name(own):
        return own and f"P{post}:{own}"

    def number(own):
        return own and f"{chr(ord('A') + post)}{own[-5:]}"

    def time(own):
        return own and own + post * STAGGER

    calls = tuple(
        evolve(
            each,
            post=f"P{post}",
            section=name(each.section),
            arrival=time(each.arrival),
            departure=time(each.departure),
            number=number(each.number),
        )
        for each in service.calls
    )
    ends = {"origin": name(service.origin), "destination": name(service.destination)}
    return evolve(service, number=number(service.number), calls=calls, **ends)


def measure(station, trains, copies, minutes):
    tune_python()
    qt = application(on_screen=False)
    from nastawnia.app.workstation.window import Workstation

    services = tuple(moved(each, post) for post in range(copies) for each in trains.services)
    posts = {f"P{post}": {"station": str(station)} for post in range(copies)}
    events, empty = [], peak_mb()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "area.yaml").write_text(json.dumps({"format": 1, "name": "Area", "posts": posts}))
        began = process_time()
        area, timetable = read_station(folder / "area.yaml")[0], Timetable(trains.start, services)
        window = Workstation(Desk(area, timetable, VirtualClock(), folder / "window.sqlite"))
        window.resize(1920, 1080)
        window.show()
        qt.processEvents()
        window.repaint()
        load, memory = process_time() - began, peak_mb() - empty
        window.close()
        with closing(Desk(area, timetable, VirtualClock(), folder / "work.sqlite")) as desk:
            desk.event_listeners.append(lambda new: events.append(len(new)))
            began = process_time()
            desk.seat.send(Submit("ANP"))
            for _minute in range(minutes):
                desk.advance(60_000)
            work = process_time() - began
    return {
        "events": sum(events),
        "µs an event": work / sum(events) * 1e6,
        "ms to load and draw": load * 1000,
        "MB to load and draw": memory,
    }


if __name__ == "__main__":
    path, minutes = find_station(sys.argv[1]).absolute(), int(sys.argv[2]) if sys.argv[2:] else 60
    traffic = generate(read_station(path)[0], per_hour=TRAINS_AN_HOUR, hours=1, crowded=True)
    # Each in a new process, so that neither gains by the other's imports and caches.
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        runs = [pool.apply(measure, (path, traffic, copies, minutes)) for copies in ORDER]
    many = runs.pop(ORDER.index(COPIES))
    for key, large in many.items():
        small = mean(each[key] for each in runs)
        print(f"{key:22}{small:10.0f}{large:10.0f}{large / small:8.2f} times")
