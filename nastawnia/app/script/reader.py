"""Reads a script whole before it runs, so that a misspelt directive is bad input and not a failed step."""

from collections.abc import Callable
from pathlib import Path

from nastawnia.app.script import steps
from nastawnia.app.script.targets import ANY_TEXT, LOOKS, SCREEN, Target, targets_of
from nastawnia.interlocking.blocks.moves import MOVES
from nastawnia.interlocking.commands.entry import ClearAlarms, Confirm, Submit, Withdraw
from nastawnia.interlocking.layout.elements import BlockType, Line
from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.routes.journeys import first_signal
from nastawnia.interlocking.timers import milliseconds
from nastawnia.language import Message, fold, suggestion
from nastawnia.simulation import inputs
from nastawnia.simulation.faults import LINK, faults_of
from nastawnia.simulation.ground import actions_of
from nastawnia.simulation.instructions import Instruction
from nastawnia.stations.fields import Findings, choice, fail, number, text
from nastawnia.stations.names import any_name, outer_line_name, section_name
from nastawnia.stations.text import read_text
from nastawnia.stations.timetable_file import train_number
from nastawnia.stations.yaml_nodes import Node

LONGEST_WAIT = 7 * 24 * 3600


def read_script(path: Path, layout: Layout) -> list[steps.ScriptLine]:
    findings = Findings(path)
    reader = _StepReader(layout)
    lines = []
    with findings.stage():
        for line, typed in enumerate(read_text(path).split("\n"), start=1):
            if words := [Node(line, word) for word in typed.partition("#")[0].split()]:
                with findings.carrying_on():
                    lines.append(steps.ScriptLine(line, " ".join(map(text, words)), reader.read(words)))
        if not lines and not findings.errors:
            findings.error(1, Message("the script has no steps"))
    return lines


def _duration(word: Node) -> int:
    return milliseconds(number(0, LONGEST_WAIT)(word))


def _fits(wanted: list[str], words: list[Node]) -> bool:
    """A word in capitals stands for a value."""
    return len(words) == len(wanted) and all(
        not each.islower() or fold(text(word)) == each for each, word in zip(wanted, words, strict=True)
    )


class _StepReader:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._line, section = outer_line_name(layout), section_name(layout)
        self._directives: dict[str, tuple[str, Callable[..., steps.Step]]] = {
            "!confirm": ("", Confirm),
            "!cancel": ("", Withdraw),
            "!acknowledge": ("", steps.AcknowledgeAlarm),
            "!clear-alarms": ("", ClearAlarms),
            "!wait": ("SECONDS", lambda seconds: steps.Wait(_duration(seconds))),
            "!pause": ("SECONDS", lambda seconds: steps.Pause(_duration(seconds))),
            "!expect": ("TARGET VALUE", self._expect),
            "!until": ("TARGET VALUE SECONDS", self._expect),
            "!occupy": ("SECTION", lambda name: inputs.Vehicle(section(name), present=True)),
            "!clear": ("SECTION", lambda name: inputs.Vehicle(section(name), present=False)),
            "!fault": ("NAME KIND", self._fault),
            "!repair": ("NAME", lambda name: inputs.Repair(self._fallible(name))),
            "!neighbour": ("LINE CODE", self._far_end),
            "!neighbours": ("auto", lambda _auto: inputs.NeighboursAnswer()),
            "!train": ("NUMBER from LINE | NUMBER from LINE to LINE", self._train),
            "!delay": (
                "NUMBER SECONDS",
                lambda word, seconds: inputs.Delay(train_number(word), _duration(seconds)),
            ),
            "!ground": ("NAME ACTION", self._ground),
            "!driver": ("NUMBER INSTRUCTION | NUMBER number NEW | NUMBER divide NEW METRES", self._radio),
            "!screenshot": ("FILE.png", self._screenshot),
        }

    def read(self, words: list[Node]) -> steps.Step:
        first, *rest = words
        if not text(first).startswith("!"):
            return Submit(" ".join(map(text, words)))
        directive = fold(text(first))
        if directive == "!refused":
            step = self.read(rest) if rest and fold(text(rest[0])) != directive else None
            if not isinstance(step, steps.Refusable):
                fail(
                    first,
                    Message("!refused is followed by a command, !confirm, !neighbour, !ground or !driver"),
                )
            return steps.Refused(step)
        if directive not in self._directives:
            hint = suggestion(directive, ["!refused", *self._directives])
            fail(first, Message("there is no directive {name}{hint}", name=first.text, hint=hint))
        usage, read = self._directives[directive]
        if directive == "!screenshot" and rest:
            rest = [Node(first.line, " ".join(map(text, rest)))]
        if not any(_fits(form.split(), rest) for form in usage.split(" | ")):
            forms = (f"{directive} {form}".strip() for form in usage.split(" | "))
            fail(first, Message("write it as: {usage}", usage=tuple(forms)))
        return read(*rest)

    def _name(self, word: Node) -> str:
        """A lone station goes by `station`, unless one of its elements does."""
        layout = self._layout
        if fold(text(word)) == "station" and not layout.is_area and layout.find(text(word)) is None:
            return STATION
        return any_name(layout)(word)

    def _ground(self, word: Node, action: Node) -> inputs.Ground:
        name = self._name(word)
        if not (actions := actions_of(self._layout, name)):
            fail(word, Message("there is nothing to do on the ground at {name}", name=name))
        return inputs.Ground(name, choice(actions)(action))

    def _radio(
        self, word: Node, order: Node, new: Node | None = None, length: Node | None = None
    ) -> inputs.Radio:
        instruction = choice(Instruction)(order)
        if new is None and instruction in (Instruction.NUMBER, Instruction.DIVIDE):
            usage = ("!driver NUMBER number NEW", "!driver NUMBER divide NEW METRES")
            fail(order, Message("write it as: {usage}", usage=usage))
        metres = number(5, 2000)(length) if length else 0
        return inputs.Radio(train_number(word), instruction, train_number(new) if new else "", metres)

    def _target(self, word: Node) -> Target:
        name, part = text(word), ""
        if self._layout.find(name) is None and "." in name:
            name, _, part = name.rpartition(".")
        name = SCREEN if fold(name) == SCREEN else self._name(Node(word.line, name or word.text))
        targets = targets_of(self._layout, name)
        if fold(part) not in targets:
            known = tuple(f"{name or 'station'}.{each}" if each else name or "station" for each in targets)
            fail(word, Message("{value} is not one of {known}{hint}", value=word.text, known=known, hint=""))
        return targets[fold(part)]

    def _expect(self, target_word: Node, value: Node, seconds: Node | None = None) -> steps.Expect:
        target = self._target(target_word)
        if target.values is LOOKS and fold(text(value)) not in LOOKS:
            fail(
                value,
                Message(
                    "{value} is not a colour{hint}",
                    value=value.text,
                    hint=suggestion(text(value), list(LOOKS)),
                ),
            )
        read = text if target.values == ANY_TEXT else choice(target.values)
        return steps.Expect(target, read(value), _duration(seconds) if seconds else 0)

    def _fallible(self, word: Node) -> str:
        name = LINK if fold(text(word)) == LINK else self._name(word)
        if not faults_of(self._layout, name):
            fail(word, Message("{name} has no equipment that can fail", name=name))
        return name

    def _fault(self, word: Node, kind: Node) -> inputs.Fail:
        name = self._fallible(word)
        return inputs.Fail(name, choice(faults_of(self._layout, name))(kind))

    def _far_end(self, word: Node, code: Node) -> inputs.FarEnd:
        line = self._layout.get(self._line(word), Line)
        if line.block is BlockType.NONE:
            fail(word, Message("line {name} has no block", name=line.name))
        return inputs.FarEnd(line.name, choice(MOVES[line.block])(code))

    def _train(
        self, word: Node, _from: Node, line: Node, _to: Node | None = None, end: Node | None = None
    ) -> steps.SendTrain:
        if first_signal(self._layout, self._line(line)) is None:
            fail(line, Message("no signal guards the way in from line {name}", name=self._line(line)))
        return steps.SendTrain(train_number(word), self._line(line), self._line(end) if end else None)

    def _screenshot(self, word: Node) -> steps.Screenshot:
        if not text(word).lower().endswith(".png"):
            fail(word, Message("the name of a screenshot ends with .png"))
        return steps.Screenshot(Path(text(word)))
