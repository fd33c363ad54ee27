"""What an exercise or a script can wait for, in a few words: `train 44101 gone`, `line S free`."""

from collections.abc import Callable
from itertools import groupby

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.commands.parser import parse
from nastawnia.interlocking.layout.elements import Direction, Movable, Position, Signal
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.interlocking.station import Station
from nastawnia.interlocking.statuses import Aspect, BlockStage, Booms, Occupancy
from nastawnia.language import N_, Message, fold
from nastawnia.simulation import crossings
from nastawnia.simulation.world import Run, Train
from nastawnia.stations.fields import choice, fail, text, time_of_day
from nastawnia.stations.names import any_name, line_name, outer_line_name, section_name
from nastawnia.stations.timetable_file import train_number
from nastawnia.stations.yaml_nodes import Node
from nastawnia.training import working
from nastawnia.training.directives import Grammar, name_or_station
from nastawnia.training.duty import Duty
from nastawnia.training.paper.books import ACROSS
from nastawnia.training.rulebook.reader import rulebook_from
from nastawnia.training.rulebook.terms import Book, Rule

Condition = Callable[[Duty], bool]

_OF_RUN: dict[str, Callable[[Duty, Run], bool]] = {
    "set-off": lambda _duty, run: run.started is not None,
    "arrived": lambda _duty, run: (
        bool(run.visits) and (run.visits[0].arrived or run.visits[0].departed) is not None
    ),
    "departed": lambda duty, run: _fact("left", run.number)(duty),
    "confirmed": lambda duty, run: _fact("confirmed", run.number)(duty),
    "gone": lambda duty, run: (
        run.left_by is not None and run.service.destination in (None, *duty.geography.tracks[run.left_by])
    ),
}
_OF_TRAIN: dict[str, Callable[[Train], bool]] = {
    "stands": lambda train: train.is_standing,
    "moves": lambda train: not train.is_standing,
    "ready": lambda train: train.is_standing and (train.stay is None or train.stay.ready),
    "wrecked": lambda train: train.wrecked,
}
_OF_WORKING: dict[str, Callable[[Duty, str], bool]] = {
    "free": lambda duty, line: not duty.lines[line].movements and not duty.lines[line].shunting,
    "announcing": lambda duty, line: duty.lines[line].announcing is not None,
    "closed": lambda duty, line: duty.lines[line].closed is not None,
    "two-way": lambda duty, line: duty.lines[line].two_way is not None,
    "held": lambda duty, line: bool(duty.lines[line].holds),
    "normal": lambda duty, line: not (duty.lines[line].is_restricted or working.hazards_at(duty, line)),
}
_OF_ASPECT: dict[str, Callable[[Aspect], bool]] = {
    "clear": lambda aspect: not aspect.is_stop and aspect is not Aspect.SZ,
    "stop": lambda aspect: aspect.is_stop,
    "sz": lambda aspect: aspect is Aspect.SZ,
}


def _fact(*words: str) -> Condition:
    fact = fold(" ".join(words))
    return lambda duty: duty.office.facts is not None and fact in duty.office.facts


class Conditions:
    def __init__(self, station: Station, rulebook: str = "") -> None:
        self._station, self._layout, self._rulebook = station, station.layout, rulebook
        self.trains_named: list[Node] = []
        self._grammar: Grammar[Condition] = Grammar(
            {
                "time": ("TIME", self._time),
                "train": ("NUMBER STATE | NUMBER STATE PLACE", self._train),
                "trains": ("gone", lambda _word: _all_gone),
                "signal": ("NAME STATE", self._signal),
                "point": ("NAME POSITION", self._point),
                "section": ("NAME STATE", self._section),
                "crossing": ("NAME STATE", self._crossing),
                "line": ("NAME STATE", self._line),
                "routes": ("none", lambda _word: lambda duty: not duty.state.routes),
                "alarms": (
                    "none",
                    lambda _word: (
                        lambda duty: all(each.acknowledged for each in duty.state.alarms.alarms.values())
                    ),
                ),
                "faulty": ("NAME", self._faulty),
                "repaired": (
                    "NAME",
                    lambda name: _fact("repaired", name_or_station(self._layout, name) or "station"),
                ),
                "duty": ("taken", lambda _word: lambda duty: bool(duty.office.on_duty)),
                "given": ("COMMAND...", lambda words: self._command("given", words)),
                "refused": ("COMMAND...", lambda words: self._command("refused", words)),
                "ground": (
                    "NAME ACTION",
                    lambda name, action: _fact("ground", name_or_station(self._layout, name), text(action)),
                ),
                "said": ("FORMULA | FORMULA SUBJECT", lambda *words: self._spoken("said", *words)),
                "heard": ("FORMULA | FORMULA SUBJECT", lambda *words: self._spoken("heard", *words)),
                "repeated": ("FORMULA", lambda word: self._spoken("repeated", word)),
                "order": ("FORM NUMBER", self._order),
                "entry": ("BOOK | BOOK COLUMN", self._entry),
                "struck": ("BOOK", lambda book: _fact("struck", choice(Book)(book))),
                "plate": ("NAME", self._plate),
                "owed": (
                    "none",
                    lambda _word: lambda duty: not duty.office.owed and not duty.office.unrepeated,
                ),
                "finding": ("RULE", self._finding),
            },
            N_("there is no condition {name}{hint}"),
        )

    def read(self, node: Node) -> Condition:
        """`not` binds closest, then `and`, then `or`."""
        words = [Node(node.line, each) for each in text(node).split()]
        ways = [[self._one(node, each) for each in _split(way, "and")] for way in _split(words, "or")]
        if {words[0].text, words[-1].text} & {"and", "or"} or not all(ways):
            fail(node, Message("the value is missing"))
        return lambda duty: any(all(each(duty) for each in way) for way in ways)

    def _one(self, node: Node, words: list[Node]) -> Condition:
        if fold(text(words[0])) != "not":
            return self._grammar.read(words)
        if len(words) == 1:
            fail(node, Message("the value is missing"))
        condition = self._grammar.read(words[1:])
        return lambda duty: not condition(duty)

    def _of_kind(self, word: Node, kind: type) -> str:
        names = [name for name, each in self._layout.elements.items() if isinstance(each, kind)]
        return choice(names)(Node(word.line, self._layout.find(text(word)) or word.text))

    def _time(self, word: Node) -> Condition:
        time = time_of_day(word)
        return lambda duty: duty.is_due(time)

    def _train(self, word: Node, state: Node, place: Node | None = None) -> Condition:
        number = train_number(word)
        self.trains_named.append(word)
        if place is not None:
            return self._train_at(number, choice(("on", "entered", "passed", "held"))(state), place)
        name = choice((*_OF_RUN, *_OF_TRAIN))(state)
        if name in _OF_RUN:
            return lambda duty: (run := duty.run(number)) is not None and _OF_RUN[name](duty, run)
        return lambda duty: (train := duty.train(number)) is not None and _OF_TRAIN[name](train)

    def _train_at(self, number: str, state: str, word: Node) -> Condition:
        place = (
            section_name(self._layout)(word) if state in ("on", "entered") else self._of_kind(word, Signal)
        )
        if state in ("entered", "passed"):
            return _fact(state, number, place)

        def holds(duty: Duty) -> bool:
            train = duty.train(number)
            if train is None or state == "held":
                return train is not None and place in (train.held_at, train.overran) and train.is_standing
            return any(step.section == place for step in train.steps)

        return holds

    def _signal(self, word: Node, state: Node) -> Condition:
        name, test = self._of_kind(word, Signal), _OF_ASPECT[choice(_OF_ASPECT)(state)]
        return lambda duty: test(duty.shift.aspect(name))

    def _point(self, word: Node, state: Node) -> Condition:
        name, position = self._of_kind(word, Movable), choice(Position)(state)
        return lambda duty: duty.world.lie(name) is position

    def _section(self, word: Node, state: Node) -> Condition:
        name, wanted = section_name(self._layout)(word), choice(("clear", "occupied", "closed"))(state)
        if wanted == "closed":
            return lambda duty: duty.state.sections[name].closed
        return lambda duty: (duty.state.sections[name].occupancy is Occupancy.CLEAR) is (wanted == "clear")

    def _crossing(self, word: Node, state: Node) -> Condition:
        name, wanted = self._of_kind(word, Crossing), choice(("open", "closed"))(state)
        is_lit = self._layout.get(name, Crossing).booms == 0

        def is_closed(duty: Duty) -> bool:
            status = crossings.status(duty.world, name)
            return status.warning if is_lit or wanted == "open" else status.booms is Booms.CLOSED

        return lambda duty: is_closed(duty) is (wanted == "closed")

    def _line(self, word: Node, state: Node) -> Condition:
        wanted = choice((*_OF_WORKING, *Direction, "asked"))(state)
        if wanted in _OF_WORKING:
            line = outer_line_name(self._layout)(word)
            return lambda duty: _OF_WORKING[wanted](duty, line)
        name = line_name(self._layout)(word)

        def holds(duty: Duty) -> bool:
            if (block := duty.state.blocks.get(name)) is None:
                return False
            is_asked = block.stage is BlockStage.REQUESTED
            return (
                is_asked and block.direction is Direction.IN
                if wanted == "asked"
                else block.direction == wanted and not is_asked
            )

        return holds

    def _faulty(self, word: Node) -> Condition:
        name = name_or_station(self._layout, word)
        return lambda duty: name in duty.office.troubles

    def _command(self, how: str, words: Node) -> Condition:
        try:
            return _fact(how, parse(self._station, text(words)).text)
        except RefusalError as refusal:
            fail(words, refusal.causes[0])

    def _spoken(self, how: str, word: Node, subject: Node | None = None) -> Condition:
        formula = choice(rulebook_from(self._rulebook).formulae)(word)
        return _fact(how, formula, *([text(subject)] if subject else []))

    def _order(self, form: Node, word: Node) -> Condition:
        return _fact("order", choice(rulebook_from(self._rulebook).forms)(form), train_number(word))

    def _entry(self, word: Node, column: Node | None = None) -> Condition:
        book = choice(Book)(word)
        columns = choice((*rulebook_from(self._rulebook).books[book].columns, ACROSS))
        return _fact("entry", book, *([columns(column)] if column else []))

    def _plate(self, word: Node) -> Condition:
        name = any_name(self._layout)(word)
        return lambda duty: name in duty.office.plates

    def _finding(self, word: Node) -> Condition:
        rule = choice((*Rule, "any"))(word)
        return lambda duty: any(rule in ("any", each.rule) for each in duty.office.findings)


def _all_gone(duty: Duty) -> bool:
    runs = (each for each in duty.world.runs.values() if each.service.destination)
    return all(each.joined or _OF_RUN["gone"](duty, each) for each in runs)


def _split(words: list[Node], at: str) -> list[list[Node]]:
    return [list(group) for is_joint, group in groupby(words, lambda word: word.text == at) if not is_joint]
