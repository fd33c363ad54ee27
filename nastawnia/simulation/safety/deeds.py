"""Reads what somebody did as an address and a code, which is all that a waiver needs."""

from typing import NamedTuple

from nastawnia.interlocking.layout.graph import Layout
from nastawnia.interlocking.layout.posts import STATION
from nastawnia.language import fold
from nastawnia.memo import station_memo
from nastawnia.simulation import inputs


class Deed(NamedTuple):
    address: str
    code: str
    """With no letter case and no Polish letters."""


def deed_of(layout: Layout, done: inputs.Input) -> Deed | None:
    match done:
        case inputs.Executed():
            return _command(layout, done.text)
        case inputs.Ground():
            return Deed(done.name, f"{done.action} by hand")
        case inputs.FarEnd():
            return Deed(done.line, fold(done.code))
    return None


@station_memo(8192)
def _command(layout: Layout, text: str) -> Deed:
    words = text.split()
    address = layout.find(words[0]) if len(words) > 1 else None
    if address is None:
        return Deed(STATION, fold(words[0]))
    is_route = fold(words[-1]) in ("pociag", "manewr") and fold(words[1]) not in ("zmk", "info")
    return Deed(address, fold(words[-1] if is_route else words[1]))
