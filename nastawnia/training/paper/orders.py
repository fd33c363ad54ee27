"""Written orders, and what their drivers may then do."""

from collections.abc import Iterator

from nastawnia.interlocking.box import RefusalError
from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.layout.elements import Direction, Line, Point, ShuntEnd, Signal
from nastawnia.interlocking.layout.fittings import Crossing
from nastawnia.language import Message, fold, suggestion
from nastawnia.simulation import driver, inputs
from nastawnia.simulation.world import Train, Work
from nastawnia.training import sightlines
from nastawnia.training.duty import Duty
from nastawnia.training.office import Order
from nastawnia.training.paper.books import LONGEST_ENTRY, not_one_of
from nastawnia.training.words import time_in

SIGNAL_FIELDS, LINE_FIELDS = ("exit", "entry"), ("void", "closed", "left", "shunt")
YES = "yes"

_SLOWEST, _FASTEST = 5, 200


def issue(duty: Duty, work: inputs.Issue) -> Order:
    """Raises RefusalError. The order has no effect until it is obeyed."""
    forms = {fold(name): each for name, each in duty.rulebook.forms.items()}
    if (form := forms.get(fold(work.form))) is None:
        raise not_one_of(work.form, list(duty.rulebook.forms))
    train = duty.world.numbered(work.train)
    if train is None or train.wrecked or train.runaway:
        raise RefusalError(Message("train {number} is not here", number=work.train))
    if not train.is_standing:
        raise RefusalError(
            Message("train {number} is moving: an order is given to one that stands", number=work.train)
        )
    typed = {fold(key): " ".join(text.split()) for key, text in work.values if text.strip()}
    for key in (each for each in typed if each not in form.fields):
        raise not_one_of(key, list(form.fields))
    values = {key: _value(duty, train, key, text) for key, text in typed.items()}
    if not values or ("speed" in values and "at" not in values):
        raise RefusalError(Message("an order says what it allows, or where its speed limit holds"))
    number = sum(each.form == form.name for each in duty.office.orders) + 1
    order = Order(form.name, number, duty.now, work.train, train.service.number, values, duty.office.on_duty)
    order.waiting = "after" in values
    duty.office.orders.append(order)
    text = "; ".join(f"{key}: {value}" for key, value in values.items())
    words = Message(
        "order {form} no. {number} for train {train}: {text}",
        form=form.name,
        number=number,
        train=work.train,
        text=text,
    )
    duty.world.record(EventKind.PAPER, work.train, words)
    duty.remember("order", form.name, work.train)
    return order


def held_by(duty: Duty, train: Train) -> Iterator[Order]:
    key, run = train.service.number, duty.world.run_of(train)
    return (each for each in duty.office.orders if each.key == key and each.time >= (run.started or 0))


def signals_of(order: Order) -> list[str]:
    return [order.values[key] for key in SIGNAL_FIELDS if key in order.values]


def obey(duty: Duty, order: Order, train: Train) -> None:
    values = order.values
    for place in values["at"].split(", ") if "speed" in values else ():
        caution(duty, train, place, int(values["speed"]))
    if not order.waiting:
        train.passes |= dict.fromkeys(signals_of(order), driver.SUBSTITUTE_KMH)
    if line := values.get("void") or values.get("left"):
        void_block_signals(duty, train, line, Direction.OUT, only_dark="void" not in values)
    if line := values.get("shunt"):
        train.passes |= dict.fromkeys(shunting_limits(duty, line), driver.SHUNTING_KMH)
    duty.world.start_timer(Work.TRAIN, train.service.number)


def caution(duty: Duty, train: Train, place: str, kmh: int) -> None:
    for name in duty.geography.sections(place):
        train.cautions[name] = min(kmh, train.cautions.get(name, kmh))
    duty.world.start_timer(Work.TRAIN, train.service.number)


def void_block_signals(
    duty: Duty, train: Train, line: str, way: Direction, *, only_dark: bool = False
) -> None:
    """The train then runs from post to post, at its own speed."""
    block = duty.state.blocks.get(line)
    if not (only_dark and block and block.direction is way):
        signals = (each.name for each in duty.layout.approaches[line].signals if each.direction is way)
        train.passes |= dict.fromkeys(signals, train.service.speed)


def shunting_limits(duty: Duty, line: str) -> Iterator[str]:
    layout = duty.layout
    for step in layout.walk(layout.leave(line, "end"), layout.locked_lie):
        element = layout.reached(step)
        if isinstance(element, Point) and not element.key:
            return
        if element.name == layout.approaches[line].entry_signal or isinstance(element, ShuntEnd):
            yield element.name


def _value(duty: Duty, train: Train, key: str, text: str) -> str:
    if len(text) > LONGEST_ENTRY:
        raise RefusalError(Message("the text is longer than {limit} characters", limit=LONGEST_ENTRY))
    if key in SIGNAL_FIELDS:
        return _signal_ahead(duty, train, _named(duty, text, Signal))
    if key in LINE_FIELDS:
        return _named(duty, text, Line)
    if key == "at":
        return ", ".join(
            _named(duty, each, Line, Crossing, sections=True) for each in text.replace(",", " ").split()
        )
    if key == "speed" and not (text.isascii() and text.isdigit() and _SLOWEST <= int(text) <= _FASTEST):
        raise RefusalError(
            Message("{value} is not between {low} and {high}", value=text, low=_SLOWEST, high=_FASTEST)
        )
    if key == "return" and time_in(text, duty.now) is None:
        raise RefusalError(Message("{value} is not a time such as 07:05 or 07:05:30", value=text))
    if key == "after" and fold(text) not in (YES, "tak"):
        raise not_one_of(text, [YES])
    return text


def _named(duty: Duty, typed: str, *kinds: type, sections: bool = False) -> str:
    layout = duty.layout
    known = [*(name for name, each in layout.elements.items() if isinstance(each, kinds))]
    known += layout.sections if sections else ()
    if (name := layout.find(typed)) not in known or name is None:
        raise RefusalError(
            Message("{name} cannot be named in this box{hint}", name=typed, hint=suggestion(typed, known))
        )
    return name


def _signal_ahead(duty: Duty, train: Train, signal: str) -> str:
    """A signal behind a shunting movement counts too: it is to come back."""
    faced = (each.step for each in sightlines.ahead(duty.world, train) if duty.layout.faces(each.step))
    if signal not in (train.overran, *(step.target.element for step in faced)) and not train.shunting:
        raise RefusalError(
            Message(
                "signal {name} is not ahead of train {number}", name=signal, number=duty.world.number(train)
            )
        )
    return signal
