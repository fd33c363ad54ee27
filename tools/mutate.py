"""Mutation testing of the interlocking's safety logic; see docs/mutation.md. Needs `fork`.

Why not mutmut or cosmic-ray: nearly every test runs nearly every function of this logic, so choosing tests by
function or by line leaves the whole suite to each mutant. This runner gives a mutant only the tests in which
its condition would have come out otherwise. It also leaves texts alone, and changes no file.
"""

import argparse
import gc
import hashlib
import importlib.abc
import importlib.util
import json
import os
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from importlib.machinery import ModuleSpec
from itertools import accumulate
from math import inf
from pathlib import Path
from types import ModuleType
from typing import Any

import pytest
import yaml
from _pytest.runner import runtestprotocol
from mutants import SWITCH, Mutant, Switch, compile_mutants

ROOT = Path(__file__).resolve().parent.parent
LOGIC = ROOT / "nastawnia" / "interlocking"
SURVIVORS = ROOT / "tools" / "survivors.yaml"
RESULTS = ROOT / ".mutation.json"
FILES = (
    *(f"routes/{name}.py" for name in ("conditions", "conflicts", "supervision", "release", "setting")),
    *(f"routes/{name}.py" for name in ("cancelling", "locks", "flank", "overlap", "dependencies", "model")),
    *(f"blocks/{name}.py" for name in ("end", "lines", "block_signals")),
    *(f"{name}.py" for name in ("points", "signals", "aspects", "passage", "crossings", "unrouted")),
)
TESTS = (
    "tests/interlocking",
    "tests/conformance",
    "tests/simulation/test_trains.py",
    "tests/simulation/test_train_work.py",
    "tests/test_acceptance.py",
)
LIKELY_KILLERS = ("tests/interlocking/", "test_conditions_")
REASONS = ("equivalent", "redundant", "not safety")


class Importer(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Imports the logic with its mutants compiled in."""

    def __init__(self) -> None:
        self.switch = Switch()
        self.mutants: list[Mutant] = []
        self._code = {
            f"nastawnia.interlocking.{file.removesuffix('.py').replace('/', '.')}": compile_mutants(
                (LOGIC / file).read_text(encoding="utf-8"), file, self.mutants
            )
            for file in FILES
        }

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return importlib.util.spec_from_loader(name, self) if name in self._code else None

    def exec_module(self, module: ModuleType) -> None:
        setattr(module, SWITCH, self.switch)
        exec(self._code[module.__name__], vars(module))


def forked(work: Callable[[], Iterator[Any]]) -> list[Any]:
    """What `work` yields in a child process, up to its end or its death."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            with os.fdopen(writing, "w") as pipe:
                for each in work():
                    print(json.dumps(each), file=pipe, flush=True)
        except Exception:
            traceback.print_exc()
            os._exit(1)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        found = [json.loads(line) for line in pipe]
    if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) not in (0, -signal.SIGPROF):
        raise RuntimeError("the child process broke down")
    return found


def passes(test: pytest.Item) -> bool:
    return not any(report.failed for report in runtestprotocol(test, log=False))


class Campaign:
    """A pytest plugin that replaces the run of the tests with one for each mutant."""

    def __init__(self, importer: Importer, options: argparse.Namespace) -> None:
        self._switch, self._mutants, self._options = importer.switch, importer.mutants, options
        kept = json.loads(RESULTS.read_text()) if RESULTS.exists() and not options.fresh else {}
        self._keys = [mutant.key for mutant in self._mutants]
        self._reach: dict[str, tuple[float, list[int]]] = {}
        self._verdicts: dict[str, dict[str, Any]] = kept.get("verdicts", {})
        self._tests: dict[str, pytest.Item] = {}
        if set(self._keys) <= set(kept.get("keys", ())):
            numbers = {key: number for number, key in enumerate(self._keys)}
            for test, (seconds, reached) in kept["reach"].items():
                keys = (kept["keys"][number] for number in reached)
                self._reach[test] = (seconds, [numbers[key] for key in keys if key in numbers])
        self.reasons: dict[str, str] = {
            f"{place}: {change}": reason
            for place, changes in (yaml.safe_load(SURVIVORS.read_text(encoding="utf-8")) or {}).items()
            for change, reason in changes.items()
        }
        self.survivors: list[Mutant] = []
        self.chosen = [
            mutant for mutant in self._mutants if any(text in mutant.key for text in options.only or [""])
        ]

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            raise session.Interrupted("the tests could not be collected")
        stamps = {path: _digest(path) for path in {test.path for test in session.items}}
        self._tests = {
            f"{test.nodeid} {stamps[test.path]}": test
            for test in session.items
            if not {"qtbot", "qapp"} & set(getattr(test, "fixturenames", ()))
        }
        gc.freeze()
        self._reach = {name: reach for name, reach in self._reach.items() if name in self._tests}
        self._reach |= dict(forked(self._measure))
        try:
            self._try_all()
        finally:
            RESULTS.write_text(
                json.dumps({"keys": self._keys, "reach": self._reach, "verdicts": self._verdicts})
            )
        return True

    def _measure(self) -> Iterator[tuple[str, tuple[float, list[int]]]]:
        for name, test in self._tests.items():
            if name not in self._reach:
                self._switch.reached.clear()
                began = time.process_time()
                if passes(test):
                    yield name, (time.process_time() - began, sorted(self._switch.reached))
                else:
                    print(f"left out, since it fails with no mutant: {test.nodeid}", flush=True)

    def _try_all(self) -> None:
        reaching = defaultdict(list)
        for name, (_, reached) in self._reach.items():
            for number in reached:
                reaching[number].append(name)
        for mutant in self.chosen:
            number = self._keys.index(mutant.key)
            earlier = self._verdicts.get(mutant.key, {})
            passed = set(earlier["passed"]) if earlier.get("digest") == mutant.digest else set()
            passed &= set(reaching[number])
            # An earlier kill is never taken on trust: its test only goes first.
            favour = self._killers_near(mutant) | {earlier.get("killer") or "": inf}
            tests = self._in_order(set(reaching[number]) - passed, favour)
            if self._options.hurry or self.is_explained(mutant):
                left = self._options.seconds - sum(self._reach[name][0] for name in passed)
                tests = self._within(left, tests)
            killer = self._killer(number, tests)
            self._verdicts[mutant.key] = {
                "digest": mutant.digest,
                "killer": killer and self._tests[killer].nodeid,
                "passed": [] if killer else sorted({*passed, *tests}),
            }
            if killer:
                continue
            self.survivors.append(mutant)
            if self._options.verbose:
                tried = f"{len(passed) + len(tests)}/{len(reaching[number])}"
                print(f"{mutant.key}  [line {mutant.line}, {tried} tests]", flush=True)

    def _killers_near(self, mutant: Mutant) -> dict[str, float]:
        """How much to favour each test that has killed another mutant: more, the nearer that one is."""
        favour: dict[str, float] = {}
        for other in self._mutants:
            if killer := self._verdicts.get(other.key, {}).get("killer"):
                near = 30 / (1 + abs(other.line - mutant.line)) if other.file == mutant.file else 0
                favour[killer] = max(favour.get(killer, 3), near)
        return favour

    def is_explained(self, mutant: Mutant) -> bool:
        return self.reasons.get(mutant.key, "").startswith(REASONS)

    def _in_order(self, names: set[str], killers: dict[str, float]) -> list[str]:
        """Quickest first, but favouring proven killers and putting off further cases of the same test."""
        cost = {}
        cases: Counter[str] = Counter()
        for name in sorted(names, key=lambda name: (self._reach[name][0], name)):
            nodeid = self._tests[name].nodeid
            function = nodeid.partition("[")[0]
            cases[function] += 1
            favour = killers.get(nodeid, 1) * 5 ** sum(each in nodeid for each in LIKELY_KILLERS)
            cost[name] = self._reach[name][0] * cases[function] ** 0.5 / favour
        return sorted(cost, key=cost.__getitem__)

    def _within(self, seconds: float, tests: Sequence[str]) -> list[str]:
        begins = accumulate((self._reach[name][0] for name in tests), initial=0.0)
        return [name for name, begin in zip(tests, begins, strict=False) if begin < seconds]

    def _killer(self, number: int, tests: Sequence[str]) -> str | None:
        def work() -> Iterator[str | None]:
            self._switch.on = number
            for name in tests:
                yield name
                # A mutant that loops for ever dies of SIGPROF.
                signal.setitimer(signal.ITIMER_PROF, 1 + 5 * self._reach[name][0])
                if not passes(self._tests[name]):
                    return
            yield None

        return forked(work)[-1] if tests else None


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:8]


def report(campaign: Campaign, mutants: Sequence[Mutant]) -> int:
    listed = campaign.reasons
    unexplained = [each for each in campaign.survivors if not campaign.is_explained(each)]
    for mutant in unexplained:
        state = "open" if mutant.key in listed else "new"
        print(f"{state}: {mutant.file}:{mutant.line} {mutant.function}: {mutant.change}")
    alive = {mutant.key for mutant in (*campaign.survivors, *(set(mutants) - set(campaign.chosen)))}
    for key in sorted(listed.keys() - alive):
        print(f"listed, but killed or gone: {key}")
    total, survived = len(campaign.chosen), len(campaign.survivors)
    print(
        f"{total} mutants: {total - survived} killed, "
        f"{survived - len(unexplained)} explained, {len(unexplained)} open"
    )
    return 1 if unexplained else 0


def main() -> int:
    parser = argparse.ArgumentParser(description="Mutation testing of the interlocking's safety logic.")
    parser.add_argument("only", nargs="*", help="only mutants with this in their file, function or change")
    parser.add_argument(
        "--seconds", type=float, default=2, help="of tests for a listed survivor (default: 2)"
    )
    parser.add_argument("--hurry", action="store_true", help="give every other mutant no more than that")
    parser.add_argument("--fresh", action="store_true", help="forget the results of earlier runs")
    parser.add_argument("--verbose", action="store_true", help="print each survivor as it is found")
    options = parser.parse_args()
    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT))
    importer = Importer()
    sys.meta_path.insert(0, importer)
    campaign = Campaign(importer, options)
    if not campaign.chosen:
        parser.error("no mutant matches")
    with tempfile.TemporaryDirectory() as folder:
        quiet = ["-qq", "-s", "--tb=no", "--no-summary", "-p", "no:cacheprovider"]
        if pytest.main([*TESTS, *quiet, f"--basetemp={folder}/tests"], [campaign]) != pytest.ExitCode.OK:
            print("The run did not finish. Does pytest collect the tests?", file=sys.stderr)
            return 2
    return report(campaign, importer.mutants)


if __name__ == "__main__":
    sys.exit(main())
