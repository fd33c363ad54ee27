"""Reads a script whole before it runs, so that a misspelt directive is bad input and not a failed step."""

from functools import cached_property
from pathlib import Path

from nastawnia.app.script import steps
from nastawnia.app.script.targets import ANY_TEXT, LOOKS, SCREEN, Target, targets_of
from nastawnia.interlocking.commands.entry import ClearAlarms, Confirm, Submit, Withdraw
from nastawnia.interlocking.station import Station
from nastawnia.language import N_, Message, fold, suggestion
from nastawnia.stations.fields import Findings, choice, fail, text
from nastawnia.stations.text import read_text
from nastawnia.stations.yaml_nodes import Node
from nastawnia.training.directives import (
    Directives,
    Forms,
    Grammar,
    duration,
    joined,
    name_or_station,
    words_of,
)
from nastawnia.training.exercises.conditions import Conditions
from nastawnia.training.exercises.model import FOLDED, Script


def read_script(path: Path, station: Station) -> list[steps.ScriptLine]:
    if not (lines := lines_of(path, Script(read_text(path), 0), station)):
        findings = Findings(path)
        with findings.stage():
            findings.error(1, Message("the script has no steps"))
    return lines


def lines_of(path: Path, script: Script, station: Station, rulebook: str = "") -> list[steps.ScriptLine]:
    findings, reader = Findings(path), _StepReader(station, rulebook)
    lines = []
    with findings.stage():
        if script.is_folded:
            fail(Node(script.line), FOLDED)
        for line, typed in enumerate(script.text.split("\n"), start=script.line + 1):
            if words := words_of(line, typed):
                with findings.carrying_on():
                    lines.append(steps.ScriptLine(line, joined(words), reader.read(words)))
    return lines


class _StepReader:
    def __init__(self, station: Station, rulebook: str) -> None:
        self._station, self._layout, self._rulebook = station, station.layout, rulebook
        forms: Forms[steps.Step] = {
            **Directives(station.layout, rulebook).forms,
            "!refused": ("STEP...", self._refused),
            "!confirm": ("", Confirm),
            "!cancel": ("", Withdraw),
            "!acknowledge": ("", steps.AcknowledgeAlarm),
            "!clear-alarms": ("", ClearAlarms),
            "!wait": ("SECONDS", lambda seconds: steps.Wait(duration(seconds))),
            "!pause": ("SECONDS", lambda seconds: steps.Pause(duration(seconds))),
            "!expect": ("TARGET VALUE", self._expect),
            "!until": ("TARGET VALUE SECONDS", self._expect),
            "!check": ("CONDITION...", lambda words: steps.Await(self._conditions.read(words))),
            "!await": (
                "CONDITION... SECONDS",
                lambda words, seconds: steps.Await(self._conditions.read(words), duration(seconds)),
            ),
            "!screenshot": ("FILE.png...", self._screenshot),
        }
        self._grammar = Grammar(forms, N_("there is no directive {name}{hint}"))

    @cached_property
    def _conditions(self) -> Conditions:
        return Conditions(self._station, self._rulebook)

    def read(self, words: list[Node]) -> steps.Step:
        return self._grammar.read(words) if text(words[0]).startswith("!") else Submit(joined(words))

    def _refused(self, rest: Node) -> steps.Refused:
        words = words_of(rest.line, text(rest))
        step = self.read(words) if fold(text(words[0])) != "!refused" else None
        if not isinstance(step, steps.Refusable):
            fail(rest, Message("!refused is followed by a command, or by a directive that can be refused"))
        return steps.Refused(step)

    def _target(self, word: Node) -> Target:
        name, part = text(word), ""
        if self._layout.find(name) is None and "." in name:
            name, _, part = name.rpartition(".")
        name = (
            SCREEN
            if fold(name) == SCREEN
            else name_or_station(self._layout, Node(word.line, name or word.text))
        )
        targets = targets_of(self._layout, name)
        if fold(part) not in targets:
            known = tuple(f"{name or 'station'}.{each}" if each else name or "station" for each in targets)
            fail(word, Message("{value} is not one of {known}{hint}", value=word.text, known=known, hint=""))
        return targets[fold(part)]

    def _expect(self, target_word: Node, value: Node, seconds: Node | None = None) -> steps.Expect:
        target = self._target(target_word)
        if target.values is LOOKS and fold(text(value)) not in LOOKS:
            hint = suggestion(text(value), list(LOOKS))
            fail(value, Message("{value} is not a colour{hint}", value=value.text, hint=hint))
        read = text if target.values == ANY_TEXT else choice(target.values)
        return steps.Expect(target, read(value), duration(seconds) if seconds else 0)

    def _screenshot(self, word: Node) -> steps.Screenshot:
        if not text(word).lower().endswith(".png"):
            fail(word, Message("the name of a screenshot ends with .png"))
        return steps.Screenshot(Path(text(word)))
