"""What each colour means (Ie-104 §4.12-13)."""

from nastawnia.language import N_
from nastawnia.symbology.colours import FAILED, Colour, Look, flashing

MEANINGS = {
    Look(Colour.BLACK): N_("The background; a point or derailer that is moving"),
    Look(Colour.WHITE): N_("Nothing is known of the element"),
    Look(Colour.RED): N_("Occupied track; a signal at the start or end of a locked route"),
    Look(Colour.YELLOW): N_("Ms2; a shunting route; an overlap; a point or derailer giving flank protection"),
    Look(Colour.GREEN): N_("A train may proceed; the path of a locked train route"),
    Look(Colour.TURQUOISE): N_("Points, derailers and shunt signals that are worked locally"),
    Look(Colour.BLUE): N_("Only in the control symbol, where it proves the monitor's blue channel"),
    Look(Colour.PINK): N_("A route under timed release; an element under Stop; a crossing open to the road"),
    Look(Colour.GREY): N_("The normal state; buildings and platforms; the names of neighbours"),
    Look(Colour.ORANGE): N_("The ground of an element marked for a special command"),
    Look(Colour.PALE_TURQUOISE): N_("The normal state inside a shunting area that has been handed over"),
    Look(Colour.AZURE): N_("The frame of the selected element"),
    Look(Colour.DARK_RED): N_("A reset section awaiting its first vehicle; a signal giving flank protection"),
    flashing(Colour.RED): N_("A trailed point or derailer; a failed Stop lamp"),
    FAILED: N_("The equipment has failed"),
    flashing(Colour.WHITE): N_("The substitute signal; a point that has lost its detection"),
    Look(Colour.RED, Colour.GREY): N_("An axle counter whose reset is still to be confirmed"),
}


def shares(look: Look) -> str:
    """Red, green and blue, as table 1 gives them."""
    return "" if look.second else " / ".join(str(round(100 * each / 255)) for each in look.first.value)
