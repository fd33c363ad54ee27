"""Divides the search into jobs, shares them among the cores, and adds up what they find."""

import gc
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from enum import Enum, auto
from functools import cache
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from attrs import define, field, frozen

from nastawnia.interlocking.station import Station
from nastawnia.stations.finder import read_copy
from nastawnia.tuning import tune_python
from nastawnia.verification import chance, conditions, pairs
from nastawnia.verification.exploring import Explorer
from nastawnia.verification.samples import Sample, samples_for
from nastawnia.verification.trial import Tally

MOST_STAGES = 500_000
"""Beyond about this many, the later stages of pairs are sampled, unless all are asked for."""

_ROUTES_A_JOB = 4
_STEPS_A_JOB = 2_000


class Stage(Enum):
    EQUIPMENT = auto()
    CONDITIONS = auto()
    PAIRS = auto()
    CHANCE = auto()


@frozen
class Options:
    steps: int = 20_000
    seed: int = 0
    thorough: bool = False
    workers: int | None = None
    """As many as there are cores, unless given. With one, no process is started."""


class Job(NamedTuple):
    stage: Stage
    sample: Sample | None = None
    share: range = range(0)
    """Of the routes, or of the random steps."""


@define
class Outcome:
    options: Options
    total: Tally = field(factory=Tally)
    samples: dict[Sample, Tally] = field(factory=dict)


def _jobs(station: Station, options: Options) -> Iterator[Job]:
    def shares(count: int, size: int) -> list[range]:
        return [range(first, min(first + size, count)) for first in range(0, count, size)]

    yield from (Job(Stage.EQUIPMENT, each) for each in samples_for(station.layout))
    for stage in (Stage.CONDITIONS, Stage.PAIRS):
        yield from (Job(stage, share=each) for each in shares(len(station.routes), _ROUTES_A_JOB))
    yield from (Job(Stage.CHANCE, share=each) for each in shares(options.steps, _STEPS_A_JOB))


def _work(station: Station, options: Options, job: Job) -> Tally:
    if job.sample:
        return Explorer(job.sample).explore()
    tally = Tally()
    if job.stage is Stage.CHANCE:
        for first in job.share[:: chance.STEPS_A_SHIFT]:
            steps = min(chance.STEPS_A_SHIFT, job.share.stop - first)
            tally.add(chance.operate(station, f"{options.seed} {first}", steps))
        return tally
    for route in list(station.routes)[job.share.start : job.share.stop]:
        if job.stage is Stage.CONDITIONS:
            tally.add(conditions.check_route(station, route))
        else:
            every_stage = options.thorough or pairs.estimated_stages(station) <= MOST_STAGES
            tally.add(pairs.check_pairs(station, route, every_stage=every_stage))
    return tally


@cache
def station_of(source: str) -> Station:
    return read_copy(Path("station"), source)


def _work_apart(source: str, options: Options, job: Job) -> Tally:
    tune_python()
    # Trials make and drop objects by the million, and need no frequent search for cycles.
    gc.set_threshold(100_000)
    return _work(station_of(source), options, job)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def verify(
    station: Station, options: Options, progress: Callable[[int, int], None] = lambda *_: None
) -> Outcome:
    """`progress` is told how many jobs are done, of how many. Any number of workers finds the same."""
    jobs = list(_jobs(station, options))
    workers = min(options.workers or _cores(), len(jobs))
    tallies: list[Tally] = []
    progress(0, len(jobs))
    if workers <= 1:
        for job in jobs:
            tallies.append(_work(station, options, job))
            progress(len(tallies), len(jobs))
    else:
        pool = ProcessPoolExecutor(workers, get_context("spawn"))
        try:
            longest_first = sorted(jobs, key=lambda job: -job.sample.effort if job.sample else 0)
            futures = {job: pool.submit(_work_apart, station.source, options, job) for job in longest_first}
            for done, _future in enumerate(as_completed(futures.values()), start=1):
                progress(done, len(jobs))
            tallies = [futures[job].result() for job in jobs]
        finally:
            pool.shutdown(cancel_futures=True)
    outcome = Outcome(options)
    for job, tally in zip(jobs, tallies, strict=True):
        outcome.total.add(tally)
        if job.sample:
            outcome.samples[job.sample] = tally
    return outcome
