"""A station file while it is being drawn: its elements, its tracks, and the sections that follow."""

from copy import deepcopy
from pathlib import Path

import yaml
from attrs import define, field

from nastawnia.stations.finder import read_copy

OPPOSITE = {"left": "right", "right": "left"}
ENDS = ("from", "to")


def element_of(end):
    return end.partition(".")[0]


@define
class Sketch:
    top: dict = field(factory=dict)
    elements: dict = field(factory=dict)
    tracks: list = field(factory=list)

    def _repr_pretty_(self, printer, _cycle):
        """Hypothesis shows a failing example by this, so it can be pasted into a file."""
        printer.text(f'"""\n{self.text}"""')

    @property
    def text(self):
        def flow(value):
            listed = yaml.safe_dump([value], default_flow_style=True, sort_keys=False, width=999)
            return listed.strip()[1:-1]

        lines = ["format: 1", *(f"{key}: {flow(value)}" for key, value in self.top.items()), "elements:"]
        lines += (f"  {name}: {flow(keys)}" for name, keys in self.elements.items())
        return "\n".join((*lines, "tracks:", *(f"  - {flow(each)}" for each in self.tracks), ""))

    def read(self):
        return read_copy(Path("generated.yaml"), self.text)

    def mirrored(self):
        twin = deepcopy(self)
        for keys in twin.elements.values():
            keys["at"][0] *= -1
            if "facing" in keys:
                keys["facing"] = OPPOSITE[keys["facing"]]
        for track in twin.tracks:
            for bend in track.get("via", ()):
                bend[0] *= -1
        return twin

    def overridden(self, **override):
        return Sketch({**self.top, "routes": [override]}, self.elements, self.tracks)

    def name_sections(self, undivided):
        """Tracks share a section if they reach one group of `undivided` elements or ends."""
        for index, track in enumerate(self.tracks):
            track["section"] = index
        for group in undivided:
            ends = ((each[end], each["section"]) for each in self.tracks for end in ENDS)
            joined = {section for end, section in ends if end in group or element_of(end) in group}
            for track in self.tracks:
                if track["section"] in joined:
                    track["section"] = min(joined)
        names = {}
        for track in self.tracks:
            track["section"] = names.setdefault(track["section"], f"i{len(names) + 1}")
        return list(names.values())
