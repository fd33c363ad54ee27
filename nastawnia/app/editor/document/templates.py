"""Stations to start from. They are drawn with the editor's own tools, so their names are still proposals."""

from attrs import frozen

from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.laying import lay
from nastawnia.app.editor.document.placing import place
from nastawnia.app.editor.document.signalling import propose_signals
from nastawnia.app.editor.document.splice import flow
from nastawnia.language import N_, _


@frozen
class Template:
    title: str
    strokes: tuple[tuple[complex, complex], ...] = ()
    lines: tuple[complex, ...] = ()
    platforms: tuple[complex, ...] = ()
    neighbours: tuple[tuple[complex, str], ...] = ()

    def document(self) -> Document:
        document = Document(
            f"format: 1\nname: {flow(_('New station'))}\nspeed: 100\n\nelements:\n\ntracks:\n"
        )
        if self.strokes:
            with document.editing() as plan:
                for stroke in self.strokes:
                    lay(plan, *stroke)
                for at in self.lines:
                    line = place(plan, "line", at)
                    line.table.put("neighbour", dict(self.neighbours).get(at, line.table.text("neighbour")))
                for at in self.platforms:
                    place(plan, "platform", at)
                propose_signals(plan)
        document.begin_here()
        return document


EMPTY = Template(N_("Empty sheet"))
TEMPLATES = (
    EMPTY,
    Template(N_("Passing place"), ((0, 64), (16, 32 - 4j), (32 - 4j, 48)), (0, 64), (32 - 2j,)),
    Template(
        N_("Double-line station"),
        (
            *((0, 92), (4j, 92 + 4j)),
            *((16, 20 + 4j), (23 + 4j, 27), (65, 69 + 4j), (72 + 4j, 76)),
            *((30, 46 - 4j), (46 - 4j, 62), (30 + 4j, 46 + 8j), (46 + 8j, 62 + 4j)),
        ),
        (0, 4j, 92, 92 + 4j),
        (46 - 2j, 46 + 6j),
    ),
    Template(N_("Terminus"), ((0, 50), (16, 50 - 4j), (20, 50 + 4j)), (0,), (40 - 2j, 40 + 2j)),
    Template(
        N_("Junction"),
        ((0, 76), (16, 32 - 4j), (32 - 4j, 48), (53, 76 + 6j)),
        (0, 76, 76 + 6j),
        (32 - 2j,),
        ((76 + 6j, "Zagaje"),),
    ),
)


def new_area() -> Document:
    return Document(f"format: 1\nname: {flow(_('New control area'))}\n\nposts:\n\nlinks:\n")
