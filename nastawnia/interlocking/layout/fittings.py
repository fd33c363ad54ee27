"""The elements that no track ends at."""

from enum import StrEnum
from functools import cached_property

from attrs import field, frozen

from nastawnia.interlocking.layout.elements import Element, Facing, Position, reference


class Category(StrEnum):
    """Ie-4 §58.3."""

    A = "A"  # attended
    B = "B"  # automatic, with booms
    C = "C"  # automatic, with lights alone


@frozen
class Fitting(Element):
    ends = ()


@frozen
class Platform(Fitting):
    sections: tuple[str, ...] = reference()
    width: float = 10


@frozen
class Building(Fitting):
    pass


@frozen
class Flyover(Fitting):
    pass


@frozen
class Crossing(Fitting):
    category: Category
    sections: tuple[str, ...] = reference()
    booms: int = field()
    top: bool = True
    """Whether Top signals tell drivers of its state. Only an automatic crossing has them."""
    shunting: bool = True
    """Whether shunting routes depend on it (Ie-4 §61.17)."""
    km: float | None = None

    @booms.default
    def _usual_booms(self) -> int:
        return {Category.A: 4, Category.B: 2, Category.C: 0}[self.category]

    @cached_property
    def is_attended(self) -> bool:
        return self.category is Category.A

    @property
    def warning_time(self) -> int:
        """Seconds before a train (Ie-4 §60.3)."""
        return 46 if self.booms == 4 else 30


@frozen
class Indicator(Fitting):
    """Shows a signal that stands elsewhere (Ie-104 §8.5)."""

    signal: str = reference()
    facing: Facing = Facing.RIGHT


@frozen
class Device(Fitting):
    """Anything that is switched on and off and has a lamp, such as lighting (Ie-104 §8.24)."""

    special: bool = False


@frozen
class AutomaticWorking(Fitting):
    """SM: the routes between two ends stay set, and their signals work by themselves (Ie-4 §39.7.1)."""

    start: str = reference()
    end: str = reference()
    via: tuple[str, ...] = reference(default=())


@frozen
class ShuntingArea(Fitting):
    """Ie-4 §44.6-7."""

    sections: tuple[str, ...] = reference()
    protection: tuple[tuple[str, Position], ...] = reference(default=())


@frozen
class SubordinateBox(Fitting):
    """Works these signals and points, on the dispatcher's orders (Ie-4 §45)."""

    works: tuple[str, ...] = reference()


@frozen
class Warrant(Fitting):
    """One block of the station block. It covers the train routes from any `start` to any `end`."""

    start: tuple[str, ...] = reference()
    end: tuple[str, ...] = reference(default=())

    def covers(self, start: str, end: str) -> bool:
        return start in self.start and (not self.end or end in self.end)


@frozen
class Order(Warrant):
    """Dn: the subordinate box may clear its signal."""


@frozen
class SubstituteOrder(Warrant):
    """DnSz: it may show Sz."""


@frozen
class Consent(Warrant):
    """Oz: it agrees that the dispatcher clears a signal towards its district."""
