"""A drawing with its labels. It is made in steps, and shared by all the pictures that show it."""

from weakref import WeakValueDictionary

from attrs import frozen

from nastawnia.interlocking.layout.graph import Layout
from nastawnia.steps import Steps
from nastawnia.symbology.drawing import Drawing
from nastawnia.symbology.items import text_width
from nastawnia.symbology.labels import Label, placing_labels
from nastawnia.symbology.overview_drawing import OverviewDrawing


@frozen(eq=False)
class Draft:
    drawing: Drawing
    labels: list[Label]


_in_use: WeakValueDictionary[tuple[Layout, float, bool], Draft] = WeakValueDictionary()


def drafting(layout: Layout, magnification: float, *, overview: bool) -> Steps[Draft]:
    key = layout, magnification, overview
    if (draft := _in_use.get(key)) is None:
        drawing = (OverviewDrawing if overview else Drawing)(layout, text_width, magnification)
        yield None
        _in_use[key] = draft = Draft(drawing, (yield from placing_labels(drawing, text_width)))
    return draft
