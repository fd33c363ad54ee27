"""Cuts a finding down to a few steps, and writes them as a script."""

from collections.abc import Iterator, Sequence

from attrs import evolve

from nastawnia.interlocking.commands.parser import ElementCommand, parse
from nastawnia.interlocking.station import Station
from nastawnia.language import _
from nastawnia.simulation import inputs
from nastawnia.verification.trial import Finding, Step, Trial, Wait


def _shown_by(station: Station, finding: Finding, steps: Sequence[Step]) -> Finding | None:
    """The same breach, with the steps up to it that were not refused."""
    trial = Trial(station)
    for step in steps:
        trial.do(step)
        for breach in trial.monitor.breaches[:1]:
            same = (breach.rule, breach.subject) == (finding.breach.rule, finding.breach.subject)
            return evolve(finding, breach=breach, steps=tuple(trial.steps)) if same else None
    return None


def shrink(station: Station, finding: Finding) -> Finding:
    """Until no single step can be left out."""
    size = max(len(finding.steps) // 2, 1)
    while size:
        before, start = len(finding.steps), 0
        while start < len(finding.steps):
            shorter = _shown_by(station, finding, finding.steps[:start] + finding.steps[start + size :])
            finding, start = (shorter, start) if shorter else (finding, start + size)
        size = size // 2 or int(len(finding.steps) < before)
    return finding


def as_script(station: Station, finding: Finding) -> str:
    """It passes for as long as the station has the fault."""
    notes = (
        _("Unsafe: {words}.").format(words=finding.breach.words),
        _("This script passes while that is so."),
    )
    lines = [line for step in finding.steps for line in _lines(station, step)]
    return "\n".join(
        (*(f"# {note}" for note in notes), *lines, f"!expect screen.unsafe {finding.breach.rule}", "")
    )


def _lines(station: Station, step: Step) -> Iterator[str]:
    if isinstance(step, inputs.Executed):
        yield step.text
        command = parse(station, step.text)
        yield from (
            ("!pause 5", "!confirm") if isinstance(command, ElementCommand) and command.type.special else ()
        )
    else:
        yield _directive(step)


def _directive(step: Step) -> str:
    match step:
        case Wait():
            return f"!wait {step.duration / 1000:.3f}".rstrip("0").rstrip(".")
        case inputs.Vehicle():
            return f"{'!occupy' if step.present else '!clear'} {step.section}"
        case inputs.Fail():
            return f"!fault {step.name or 'station'} {step.fault}"
        case inputs.Repair():
            return f"!repair {step.name or 'station'}"
        case inputs.FarEnd():
            return f"!neighbour {step.line} {step.code}"
        case inputs.Ground():
            return f"!ground {step.name or 'station'} {step.action}"
        case inputs.Radio():
            return f"!driver {step.number} {step.instruction} {step.new_number} {step.length or ''}".strip()
        case inputs.AddTrain():
            return f"!train {step.service.number} from {step.service.origin} to {step.service.destination}"
    assert isinstance(step, inputs.NeighboursAnswer)
    return "!neighbours auto"
