"""What the blanks of a formula are likely to hold, as things stand."""

from collections.abc import Callable, Iterable
from itertools import pairwise

from nastawnia.interlocking.layout.elements import Direction, Signal
from nastawnia.language import N_, _
from nastawnia.simulation.world import Run
from nastawnia.training import working
from nastawnia.training.duty import Duty
from nastawnia.training.office import Movement, Party
from nastawnia.training.rulebook.model import Formula
from nastawnia.training.rulebook.pattern import SUFFIXES
from nastawnia.training.rulebook.terms import Act, Role
from nastawnia.training.telephone import calls
from nastawnia.training.telephone.notices import identity_table
from nastawnia.training.words import clock

Choices = dict[str, str]
"""Each value, with a remark on it."""

SPEEDS = dict.fromkeys(("20", "30", "40", "50", "60"), "")

# What is spoken is Polish in any language, and bent to follow "z powodu" where the formula has that.
CAUSES = {
    "uszkodzenia blokady liniowej": N_("the block has failed"),
    "uszkodzenia semafora": N_("a signal has failed"),
    "uszkodzenia zwrotnicy": N_("a point has failed"),
    "uszkodzenia urządzeń na przejeździe": N_("a crossing has failed"),
    "braku łączności": N_("the telephones have failed"),
    "robót": N_("works on the track"),
    "pękniętej szyny": N_("a broken rail"),
    "uszkodzenia sieci trakcyjnej": N_("the overhead wire is damaged"),
    "stanu toru": N_("the state of the track"),
    "zajętości toru": N_("the track is occupied"),
}
_OBSTACLES = {
    "brak wolnego toru": N_("no track is free"),
    "szlak zajęty": N_("the line is occupied"),
    "krzyżowanie pociągów": N_("trains are to cross"),
    "przeszkoda na torze": N_("the track is obstructed"),
}
_BARE_REASON = (Act.REFUSE, Act.WAIT, Act.STOP, Act.ALARM)
_TRAINS_OFFERED = 12


def _is_asking(each: Movement) -> bool:
    return each.asked is not None and each.permitted is None and each.left is None and not each.recalled


# For each act: whether it is about one of the speaker's own trains, and the stage that the train is at.
_STAGES: dict[Act, tuple[bool, Callable[[Movement], object]]] = {
    Act.GRANT: (False, lambda each: _is_asking(each) and not each.refused),
    Act.REFUSE: (False, lambda each: _is_asking(each) and not each.refused),
    Act.GRANT_LATER: (False, lambda each: _is_asking(each) and each.refused),
    Act.RECALL: (False, lambda each: each.permitted and not each.left),
    Act.ASK_DEPARTED: (False, lambda each: not each.announced),
    Act.ARRIVED: (False, lambda each: each.arrived and not each.confirmed),
    Act.NO_TAIL: (False, lambda each: each.arrived),
    Act.HELD: (True, lambda each: each.recalled),
    Act.WILL_DEPART: (True, lambda each: not each.left),
    Act.CANCEL_TRAIN: (True, lambda each: not each.left),
    Act.DEPARTED: (True, lambda each: each.left and not each.announced),
    Act.ASK_ARRIVED: (True, lambda each: each.left),
}
_ANSWERS = (Act.GRANT, Act.REFUSE, Act.GRANT_LATER, Act.HELD)
_TRACKS: dict[Act, Callable[[Duty, str], object]] = {
    **dict.fromkeys((Act.ANNOUNCE, Act.ANNOUNCE_BY_RADIO, Act.ASK_CLEAR), working.block_is_down),
    **dict.fromkeys((Act.CLOSE, Act.NO_ELECTRIC), working.hazards_at),
    **dict.fromkeys((Act.END_TWO_WAY, Act.END_SINGLE_LINE), lambda duty, line: duty.lines[line].two_way),
    Act.END_ANNOUNCING: lambda duty, line: duty.lines[line].announcing,
    Act.OPEN: lambda duty, line: duty.lines[line].closed,
    Act.ELECTRIC: lambda duty, line: duty.lines[line].no_electric,
    Act.ASK_TWO_WAY: lambda duty, line: duty.geography.normal(line) is Direction.IN,
}


def glossed(phrases: dict[str, str]) -> Choices:
    return {phrase: _(meaning) for phrase, meaning in phrases.items()}


def describe(duty: Duty, run: Run) -> str:
    """Enough of its timetable to tell it from the next."""
    service, lines = run.service, duty.geography.lines
    ends = (lines[each].neighbour if each in lines else "" for each in (service.origin, service.destination))
    due = next((each.departure or each.arrival for each in service.calls), None)
    goods = _("dangerous goods") if service.dangerous else ""
    return "  ".join(filter(None, (clock(due) if due else "", " → ".join(ends).strip(), goods)))


class Situation:
    def __init__(self, duty: Duty, party: Party, *, theirs: bool = False) -> None:
        """With `theirs`, it is the party who speaks."""
        self.duty, self.party, self.theirs = duty, party, theirs
        has_line = party.role in (Role.NEIGHBOUR, Role.KEEPERS)
        self._lines = duty.geography.tracks[party.name] if has_line else ()
        self._sent = Direction.IN if theirs else Direction.OUT

    def formulae(self) -> tuple[list[Formula], list[Formula]]:
        """Those that a train is waiting for, and the rest."""
        if self.theirs and self.party.role is not Role.NEIGHBOUR:
            # Only a neighbour's formula takes effect; the others' words are merely passed on.
            return [], []
        known = self.duty.rulebook.said_to(self.party.role)
        due = [each for each in known if "trains" not in each.pattern.slots and self._is_due(each)]
        return due, [each for each in known if each not in due]

    def blanks(self, formula: Formula, slots: Iterable[str]) -> list[str]:
        """The slots that are worth a field. The names of the posts can be changed in the sentence."""
        settled = {SUFFIXES, "count"}
        if self._lines:
            settled |= {"from", "to", *["post"] * ("arrived" not in formula.pattern.slots)}
            settled |= {"name"} & set(formula.pattern.slots)
            settled |= {"track"} if len(self._lines) == 1 else set()
        if self.party.role is Role.DRIVER:
            settled.add("train")
        return [each for each in dict.fromkeys(slots) if each not in settled]

    def values(self, formula: Formula, typed: dict[str, str]) -> dict[str, str]:
        """What has been typed stands, and the rest follows from it."""
        duty, act, slots = self.duty, formula.acts[0], formula.pattern.slots
        fitting = (each for each in self._lines if act in _TRACKS and _TRACKS[act](duty, each))
        own = (each for each in self._lines if duty.geography.normal(each) is self._sent)
        values = calls.defaults(duty, self.party, formula, next(fitting, None) or next(own, ""))
        if self.theirs and self._lines:
            values |= {"from": values["to"], "to": values["from"], "post": f"stacji {values['to']}"}
        if "train" in slots:
            values.setdefault("train", self._likeliest(formula.acts[-1]))
        if "arrived" in slots and Act.REQUEST in formula.acts:
            values["arrived"] = self._likeliest(Act.ARRIVED)
        if "element" in slots:
            values["element"] = next(iter(self._troubled(act)), "")
        if "digits" in slots:
            values["digits"] = next(iter(self.choices(formula, "digits")))
        return values | self._known_of(act, values | typed) | typed

    def choices(self, formula: Formula, slot: str) -> Choices:
        duty, act = self.duty, formula.acts[0]
        match slot:
            case "train" | "trains" | "arrived" | "after":
                numbers = self._trains(Act.ARRIVED if slot == "arrived" else formula.acts[-1])
                numbers += (duty.world.number(each) for each in duty.world.trains.values())
                return {each: describe(duty, run) for each in numbers if (run := duty.run(each))}
            case "track" if self._lines:
                return {duty.geography.number(each): each for each in self._lines}
            case "track":
                return dict.fromkeys(sorted(each.number for each in duty.layout.tracks if each.number), "")
            case "from" | "to":
                return dict.fromkeys((each.neighbour for each in duty.geography.lines.values()), "")
            case "element":
                return dict.fromkeys((*self._troubled(act), *self._elements(act)), "")
            case "reason":
                return glossed(_OBSTACLES if act in _BARE_REASON else CAUSES)
            case "digits":
                return dict.fromkeys(map("".join, pairwise(identity_table(duty.shift.station.name)[0])), "")
        return SPEEDS if slot == "speed" else {}

    def _known_of(self, act: Act, values: dict[str, str]) -> dict[str, str]:
        known: dict[str, str] = {}
        for line in self._lines:
            number = values.get("arrived") or values.get("train", "")
            if movement := working.movement_of(self.duty, line, number):
                time = {Act.DEPARTED: movement.left, Act.ARRIVED: movement.arrived}.get(act)
                known |= {"time": clock(time)} if time else {}
                known |= {} if values.get("arrived") else {SUFFIXES: movement.words}
            if shunting := self.duty.lines[line].shunting:
                known["minutes"] = str(shunting.minutes)
                if act is Act.SHUNT_GRANT and not self.theirs:
                    known["post"] = f"stacji {self.duty.geography.lines[line].neighbour}"
        for each in self.duty.office.restrictions:
            if each.place == values.get("element"):
                known["speed"] = str(each.speed)
        return known

    def _at_stage(self, act: Act) -> list[tuple[str, Movement]]:
        if act not in _STAGES:
            return []
        is_own, fits = _STAGES[act]
        return [
            (line, each)
            for line in self._lines
            for each in self.duty.lines[line].movements
            if ((each.direction is self._sent) is not each.returned) is is_own and fits(each)
        ]

    def _is_due(self, formula: Formula) -> bool:
        act, *more = formula.acts
        return not more and any(
            act in _ANSWERS
            or (act is Act.ARRIVED and each.by_word)
            or (act is Act.DEPARTED and working.needs_departure_report(self.duty, line, each))
            for line, each in self._at_stage(act)
        )

    def _likeliest(self, act: Act) -> str:
        """A report or an answer is never filled in with a train that it cannot be true of."""
        if act in _STAGES and act not in (Act.WILL_DEPART, Act.ASK_DEPARTED):
            return next((each.train for _line, each in self._at_stage(act)), "")
        return next(iter(self._trains(act)), "")

    def _trains(self, act: Act) -> list[str]:
        """The likeliest first."""
        duty, found = self.duty, [each.train for _line, each in self._at_stage(act)]
        if not self._lines:
            here = sorted(duty.world.trains.values(), key=lambda each: not (each.broken or each.wrecked))
            return [duty.world.number(each) for each in here]
        comes = (act is Act.REQUEST or _STAGES.get(act, (False,))[0]) is self.theirs
        gone = {each.key for line in self._lines for each in duty.lines[line].movements if each.left}
        runs = (
            run
            for run in duty.world.runs.values()
            if not run.is_over
            and run.service.number not in gone
            and (
                run.service.origin in self._lines and run.started is None
                if comes
                else run.service.destination in self._lines
                or any(working.trip_of(duty, line, run) for line in self._lines)
            )
        )
        coming = sorted(runs, key=lambda run: (run.started is None, run.setting_off))
        return found + [run.number for run in coming[:_TRAINS_OFFERED]]

    def _troubled(self, act: Act) -> list[str]:
        """Only what the dispatcher has been shown or told."""
        office = self.duty.office
        match act:
            case Act.REPORT_FAULT:
                names = sorted(office.troubles, key=lambda name: office.troubles[name].reported)
                return [name or self.duty.shift.station.name for name in names]
            case Act.CALL_OUT | Act.ISOLATE:
                return [each.place for each in office.hazards]
            case Act.WARNING:
                return [each.place for each in office.restrictions]
            case Act.TAKE_BOARD:
                return sorted(self.duty.world.boards)
        return [each for each in self._elements(act) if each in office.troubles]

    def _elements(self, act: Act) -> list[str]:
        duty = self.duty
        signals = [each.name for each in duty.layout.all(Signal)]
        inside = [each for each in duty.layout.sections if each not in duty.geography.line_of]
        if act in (Act.SIGNAL_VOID, Act.PUT_BOARD, Act.TAKE_BOARD):
            return signals
        if act is Act.CHECK:
            return [*duty.state.points, *inside]
        places = [*duty.lines, *duty.state.crossings, *inside]
        return [*signals, *duty.state.points, *places] if act is Act.REPORT_FAULT else places
