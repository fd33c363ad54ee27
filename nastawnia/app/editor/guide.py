"""What to do next, and how the chosen tool is used."""

from nastawnia.app.editor.document import kinds
from nastawnia.app.editor.document.kinds import Kind
from nastawnia.app.editor.document.plan import IN_TRACK, JUNCTIONS, TRACK_ENDS, Plan
from nastawnia.app.editor.document.review import Review
from nastawnia.interlocking.routes.model import RouteKind
from nastawnia.language import _

_FROM_SELECTION = ("indicator", "automatic_working", "shunting_area", "subordinate_box", "order", "consent")


def next_step(plan: Plan, review: Review | None) -> str:
    if not plan.nodes:
        return _("Step 1 of 3. Drag across the sheet to draw the main track (T), or begin from a template.")
    if not plan.of_type("line"):
        if len(plan.of_type(*JUNCTIONS)) < 2 and not plan.of_type("signal"):
            return _(
                "Step 1 of 3. For a loop, drag from the track up and along, and then from that end back down "
                "to the track. Points form by themselves. Then mark the lines (L)."
            )
        return _(
            "Step 2 of 3. When the track is drawn, choose Line to a neighbour (L) and click each end "
            "where trains come and go."
        )
    if not plan.of_type("signal"):
        return _(
            "Step 3 of 3. When every line is marked, let the editor propose the signals (G), or place them."
        )
    if review is None:
        return _("Checking the station…")
    if review.station is None:
        return _("The station cannot be worked yet. Choose an error below to see where it is.")
    if not any(route.kind is RouteKind.TRAIN and not route.line for route in review.station.routes):
        return _("No route leads in yet: a train needs an entry signal, and an exit signal beyond it.")
    return _("Ready. F5 tries the station with trains, and F6 verifies it. Select (V) anything to change it.")


def use_of(tool: Kind) -> str:
    of_type = tool.id.partition(":")[0]
    if tool is kinds.SELECT:
        return _("Click or drag a frame to select; Shift adds. The wheel zooms, and the right button pans.")
    if tool is kinds.TRACK:
        return _(
            "Drag, or click the start and then the end. The arrow keys and Enter do the same. Esc gives up."
        )
    if of_type in IN_TRACK:
        return _("Click on a track. F turns a signal the other way.")
    if of_type in TRACK_ENDS:
        return _("Click the end of a track.")
    if of_type in JUNCTIONS:
        return _("Click where two tracks cross.")
    if of_type in (*_FROM_SELECTION, "substitute_order"):
        return _(
            "Click where its symbol should stand. It takes what was selected as its signals or sections."
        )
    return _("Click where it should stand.")
