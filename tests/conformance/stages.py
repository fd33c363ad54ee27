"""The stations of the conformance tests, each as the arguments of `rig_on`, and scripts that they share."""

import rig

SYMBOLS = (rig.TESTS / "stations" / "symbols.yaml",)
EQUIPMENT, DISTRICT, JUNCTION, YARD = (rig.EQUIPMENT,), (rig.DISTRICT,), (rig.JUNCTION,), (rig.YARD,)


def _with_block(keys):
    return (rig.BRZEZINA, ("block: Eap", f"block: {keys}"))


EAP, EAC, EAC95, EA, ELECTRONIC = map(_with_block, ("Eap, skp: true", "Eac", "Eac95", "Ea", "electronic"))
C_IN, C_OUT = (_with_block(f"C, skp: true, direction: {way}") for way in ("in", "out"))
LEFT_EXIT, LEFT_ENTRY = _with_block("Eap, normal: in"), _with_block("Eap, normal: out")

# On the stations with blocks, trains come from W and leave for X.
ASKED = "!neighbour W Wbl"
THEIRS = f"{ASKED}; W Pzk"
OURS = "X Wbl; !neighbour X Pzk"
RUNS_IN = "!occupy itW; !occupy iz1; !clear itW; !occupy it1; !clear iz1"
RUNS_OUT = "!occupy iz4; !occupy itB; !clear iz4; !occupy itX; !clear itB"
NO_DATA = "!fault link down; !wait 2"


def expect(shown):
    """Turns `A green, it1 red` into the steps that check it."""
    return "; ".join(f"!expect {each}" for each in shown.split(", "))
