"""Each kind of symbol of Ie-104 §8, worked through the real window and read back from its pixels."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from stages import (
    ASKED,
    C_OUT,
    DISTRICT,
    EA,
    EAC,
    EAP,
    ELECTRONIC,
    EQUIPMENT,
    JUNCTION,
    OURS,
    SYMBOLS,
    THEIRS,
)

from nastawnia.app.script.window_operator import WindowOperator

RGB = {
    "white": (255, 255, 255),
    "red": (255, 0, 0),
    "yellow": (255, 255, 0),
    "green": (0, 255, 0),
    "turquoise": (0, 255, 255),
    "pink": (255, 0, 255),
    "grey": (191, 191, 191),
    "pale-turquoise": (0, 191, 191),
    "dark-red": (128, 0, 0),
}
CLOSED = "P1 Zamk; !wait 35"

# The clause; the station; a script that prepares, and one that gives the target its colour.
KINDS = [
    ("1-track", SYMBOLS, "!fault it1 miscount", "!special it1 ZeroLO", "it1 dark-red"),
    ("1-track-flashing", SYMBOLS, "", "!fault it1 detector", "it1 white/red"),
    ("2-diamond", JUNCTION, "", "F Y Pociąg; !wait 3", "izK1 green"),
    ("3-signal", SYMBOLS, "", "!special A SZ", "A white/black"),
    ("3-shunt-signal", SYMBOLS, "Tm1 Lok", "!ground Tm1 clear", "Tm1 yellow"),
    ("4-distant", EQUIPMENT, CLOSED, "A E Pociąg", "ToA green"),
    ("5-indicator", SYMBOLS, "", "D Stop", "iD pink"),
    ("6-train-end", JUNCTION, "", "H Hk Pociąg", "Hk red"),
    ("6-shunt-end", SYMBOLS, "", "E Ek Manewr", "Ek red"),
    ("7-section-marker", SYMBOLS, "", "E X Pociąg", "s1 red"),
    ("8-point", SYMBOLS, "", "2 Lok", "2 turquoise"),
    ("8-arms", SYMBOLS, "", "R1 Lok", "iz2 pale-turquoise"),
    ("9-slip", EQUIPMENT, "", "4cd Stop", "4cd pink"),
    ("10-derailer", SYMBOLS, "", "!fault Wk4 trailed", "Wk4 red/black"),
    ("11-key-point", SYMBOLS, "", "5 Stop", "5 pink"),
    ("11-key", SYMBOLS, "", "5 ZwKl", "5.key green"),
    ("12-siding", EQUIPMENT, "W Wbl; !neighbour W Pzk", "101 ZwKl", "101.siding green"),
    ("13-attended", EQUIPMENT, CLOSED, "P1 Otw; !wait 2", "P1 pink/black"),
    ("13-lock", EQUIPMENT, CLOSED, "A E Pociąg", "P1.lock yellow"),
    ("14-automatic", EQUIPMENT, "", "!fault P3 critical", "P3 white/red"),
    ("14-track", EQUIPMENT, "", "!special P3 Akt itX", "P3.track1 red"),
    ("14-by-hand", EQUIPMENT, "", "!special P3 ZamkAw", "P3.manual red"),
    ("15-sm", DISTRICT, f"{THEIRS}; {OURS}; A X Pociąg", "SM1 Włącz", "SM1 green"),
    ("16-eac", EAC, OURS, "X Stop", "X.a pink"),
    ("16-tor", EAC, "", OURS, "X.tor green"),
    ("16-poz", EA, "", "W Pzk", "W.poz yellow"),
    ("17-electronic", ELECTRONIC, OURS, "X Zmk", "X.a pink/black"),
    ("17-stop", ELECTRONIC, OURS, "!neighbour X Stop", "X.stop red/black"),
    ("18-eap", EAP, "", ASKED, "W.a yellow/black"),
    ("18-ko", EAP, THEIRS, "!special W dKo", "W.ko yellow/black"),
    ("18-skp", EAP, f"{THEIRS}; !occupy itW", "!special W dSKP", "W.skp green/black"),
    ("19-c", C_OUT, "", "E X Pociąg", "X.b red"),
    ("20-station-block", DISTRICT, "", "Oz ZZ", "Oz green/black"),
    ("21-no", SYMBOLS, "", "X NO", "X.no turquoise"),
    ("21-np", SYMBOLS, "", "X NP", "X.np turquoise"),
    ("22-post", SYMBOLS, "", "!ground station ZPO; OPO", "station yellow/grey"),
    ("23-v", SYMBOLS, "oNN", "!special NN", "station.v green"),
    ("23-a", SYMBOLS, "", "1 Minus", "station.a red"),
    ("24-lamp", EQUIPMENT, "", "Ośw Włącz", "Ośw green"),
    ("26-number", SYMBOLS, "", "it1 Nr 44101", "it1.train-colour red"),
    ("26-note", SYMBOLS, "it1 Nr 44101", "it1 Info late", "it1.info yellow"),
]


def pixels(picture, name, phase):
    """Those round a symbol, or those of the strip that stands for the station."""
    picture.refresh(phase)
    if name == "station":
        image = picture.header.grab().toImage()
    else:
        box = picture.scene.box_of(name).adjusted(-2, -2, 2, 2)
        picture.view.fitInView(box, Qt.AspectRatioMode.KeepAspectRatio)
        image = picture.view.viewport().grab().toImage()
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return bytes(image.constBits())


def area(data, colour):
    return data.count(bytes((*RGB[colour], 255)))


@pytest.mark.parametrize(
    ("station", "before", "script", "shown"),
    [pytest.param(*rest, id=f"8.{kind}") for kind, *rest in KINDS],
)
def test_the_window_paints_a_symbol_in_its_colour(rig_on, qtbot, station, before, script, shown):
    rig = rig_on(*station, make_operator=WindowOperator)
    qtbot.addWidget(rig.operator.window)
    target, look = shown.split()
    name, (first, _, second) = target.partition(".")[0], look.partition("/")
    rig.run(f"{before}; !wait 0")
    earlier = pixels(rig.operator.picture, name, 0)
    rig.run(f"{script}; !expect {shown}")
    lit, other = (pixels(rig.operator.picture, name, phase) for phase in (0, 1))
    if second:
        assert area(lit, first) > area(other, first)
        assert second == "black" or area(other, second) > area(lit, second)
    else:
        assert area(lit, first) == area(other, first) > area(earlier, first)
