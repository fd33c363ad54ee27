"""`nastawnia verify`: its progress, its report and its counterexample."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nastawnia.interlocking.station import Station
from nastawnia.language import Message, _
from nastawnia.stations.bundle import find_station
from nastawnia.stations.finder import read_station
from nastawnia.stations.problems import BadFileError, Problem

if TYPE_CHECKING:
    from nastawnia.verification.campaign import Outcome
    from nastawnia.verification.trial import Finding

_FINDINGS_SHOWN = 20


def verify(
    station: Annotated[str, typer.Argument(metavar="STATION")],
    counterexample: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    steps: Annotated[int, typer.Option(min=0, metavar="N")] = 20_000,
    seed: Annotated[int, typer.Option(metavar="N")] = 0,
    thorough: Annotated[bool, typer.Option("--thorough")] = False,
    jobs: Annotated[int | None, typer.Option(min=1, max=60, metavar="N")] = None,
) -> None:
    from nastawnia.verification import campaign

    path = find_station(station)
    plan, _warnings = read_station(path)
    if counterexample and (
        not counterexample.parent.is_dir() or counterexample.is_dir() or _is_same(counterexample, path)
    ):
        raise BadFileError(Problem(counterexample, None, Message("a script cannot be written here")))
    outcome = campaign.verify(plan, campaign.Options(steps, seed, thorough, jobs), _Progress())
    print(*_report(plan, outcome), sep="\n")
    findings = sorted(outcome.total.findings.values(), key=lambda each: len(each.steps))
    if not findings:
        print(_("No unsafe state was found. This is a trainer's check, not a certificate."))
        return
    print(_("UNSAFE. Findings: {count}.").format(count=len(findings)))
    print(*(f"  {each.breach.words}" for each in findings[:_FINDINGS_SHOWN]), sep="\n")
    _give_script(plan, findings[0], counterexample)
    raise typer.Exit(1)


def _is_same(one: Path, other: Path) -> bool:
    return one.exists() and one.samefile(other)


class _Progress:
    """On a terminal it rewrites one line; in a log it writes one for each tenth."""

    def __init__(self) -> None:
        self._tenths = -1

    def __call__(self, done: int, total: int) -> None:
        text = _("Searching: {done} of {total}").format(done=done, total=total)
        if sys.stderr.isatty():
            print(f"\r{text}", end="\n" * (done == total), file=sys.stderr, flush=True)
        elif (tenths := done * 10 // max(total, 1)) > self._tenths:
            self._tenths = tenths
            print(text, file=sys.stderr, flush=True)


def _report(station: Station, outcome: "Outcome") -> Iterator[str]:
    counts = outcome.total.counts
    pairs = {"pairs": counts["pairs"], "tried": counts["stages"], "all": counts["possible stages"]}
    is_whole = pairs["tried"] == pairs["all"]
    yield station.name
    yield _("Exhaustive:")
    yield "  " + _(
        "Routes: {routes}, each run through, and each condition broken before and after its signal "
        "cleared: {count}."
    ).format(routes=counts["routes"], count=counts["conditions"])
    if is_whole:
        yield "  " + _("Ordered pairs of near routes: {pairs}, at every stage of a run: {all}.").format(
            **pairs
        )
    else:
        yield "  " + _("Ordered pairs of near routes: {pairs}, with the first signal clear.").format(**pairs)
    for sample, tally in outcome.samples.items():
        yield "  " + _("On a sample station, {title}. States: {states}, transitions: {transitions}.").format(
            title=sample.title, states=tally.counts["states"], transitions=tally.counts["transitions"]
        )
    yield _("Sampled:")
    if not is_whole:
        yield "  " + _("Stages of those pairs: {tried} of {all}; --thorough tries them all.").format(**pairs)
    yield "  " + _("Random steps with faults: {steps}, of which accepted: {accepted}. Seed: {seed}.").format(
        steps=counts["steps"], accepted=counts["accepted"], seed=outcome.options.seed
    )
    yield from (_("warning: {problem}").format(problem=each) for each in outcome.total.notes)


def _give_script(station: Station, finding: "Finding", file: Path | None) -> None:
    from nastawnia.verification.campaign import station_of
    from nastawnia.verification.shrinking import as_script, shrink

    found_on = station_of(finding.sample) if finding.sample else station
    script = as_script(found_on, shrink(found_on, finding))
    print(_("`nastawnia run` replays the first with this script:"), script, sep="\n")
    files = {file: script} if file else {}
    if finding.sample:
        print(_("Run it on this sample station:"), finding.sample, sep="\n")
        files |= {file.with_name(f"{file.name}.yaml"): finding.sample} if file else {}
    for path, text in files.items():
        try:
            path.write_text(text, encoding="utf-8")
        except OSError:
            print(_("{file} cannot be written").format(file=path), file=sys.stderr)
