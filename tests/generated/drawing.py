"""Draws stations as their users do: the tracks in the middle, and from there outwards a throat on each side.

The first of each choice is the plainest, so that Hypothesis shrinks towards a halt on a single line.
"""

from collections import Counter
from functools import cache

from hypothesis import strategies as st
from sketches import ENDS, OPPOSITE, Sketch, element_of

BLOCKS = ("none", "Eap", "C", "APO", "Eac", "Eac95", "Ea", "electronic")
TIMES = {
    "point": (1, 6),
    "point_failure": (7, 20),
    "timed_release": (30, 180),
    "substitute": (20, 120),
    "overlap": (5, 90),
    "prewarning": (8, 30),
    "boom": (6, 16),
}
_SHORT = (60, 15, 35, 110, 250)
_LONG = (600, 80, 250, 1100)
_SPACING = 4


class Draughtsman:
    """Rows are numbered downwards from the first main track. Each row that is being drawn has a loose end."""

    def __init__(self, pick):
        self.pick, self.sketch = pick, Sketch()
        self._counts, self._undivided, self._ends = Counter(), [], {}
        self._x, self._outwards = 0, "right"

    def one_in(self, count):
        return self.pick((*[False] * (count - 1), True))

    def station(self):
        pick, sketch = self.pick, self.sketch
        sketch.top = {"name": "Drawn", "speed": pick((120, 40, 60, 80, 100, 160))}
        if self.one_in(3):
            sketch.top["times"] = {key: pick(values) for key, values in TIMES.items()}
        if self.one_in(8):
            sketch.top["relay"] = True
        mains = pick((1, 2))
        sidings = [False] * mains + [self.one_in(3) for _ in range(pick((0, 1, 2, 1)))]
        stubs = {row: pick((None, None, "left", "right")) for row in range(mains, len(sidings))}
        for side in ("right", "left"):
            self._outwards, self._x = side, 0
            self._ends = {row: f"m{row}" for row in range(len(sidings))}
            if side == "left" and "right" not in stubs.values() and self.one_in(5):
                for row, siding in enumerate(sidings):
                    self._buffer(row, _LONG, train_end=not siding)
            else:
                self._side(mains, sidings, stubs)
        self._join_halves(len(sidings))
        sections = sketch.name_sections(self._undivided)
        self._detection(sections)
        if self.one_in(3):
            self._add("peron", 0.5, type="platform", sections=[sketch.tracks[0]["section"]])
        for _ in range(pick((0, 1, 0, 2))):
            self._crossing()
        return sketch

    def _join_halves(self, rows):
        """Each station track has been drawn as two, from its middle."""
        tracks = self.sketch.tracks
        for row in range(rows):
            right, left = (each for each in tracks if each["from"] == f"m{row}")
            tracks.remove(left)
            right.update({"from": left["to"], "number": row + 1})

    def _add(self, stem, row, *, divides=False, advance=3, **keys):
        self._counts[stem] += 1
        self._x += advance if self._outwards == "right" else -advance
        name = f"{stem}{self._counts[stem]}"
        self.sketch.elements[name] = {**keys, "at": [self._x, row * _SPACING]}
        if not divides:
            self._undivided.append((name,))
        return name

    def _track(self, start, end, lengths=_SHORT):
        self.sketch.tracks.append({"from": start, "to": end, "section": None, "length": self.pick(lengths)})

    def _extend(self, row, near, far, lengths=_SHORT):
        self._track(self._ends[row], near, lengths)
        self._ends[row] = far

    def _put(self, stem, row, lengths=_SHORT, **keys):
        name = self._add(stem, row, **keys)
        self._extend(row, name, name, lengths)
        return name

    def _signal(self, row, kind, *, inwards=False, lengths=_SHORT):
        keys = {"shunt": True} if kind in ("exit", "route") and self.one_in(3) else {}
        facing = OPPOSITE[self._outwards] if inwards else self._outwards
        divides = kind == "entry" or not self.one_in(12)
        stem = {"entry": "A", "exit": "E", "route": "R", "shunt": "Tm"}[kind]
        return self._put(stem, row, lengths, divides=divides, type="signal", kind=kind, facing=facing, **keys)

    def _joint(self, row):
        self._put("j", row, divides=True, type="section_marker" if self.one_in(8) else "joint")

    def _maybe_joint(self, row):
        if "." in self._ends[row] and not self.one_in(3):
            self._joint(row)

    def _buffer(self, row, lengths=_SHORT, **keys):
        self._put("k", row, lengths, type="buffer", **keys)
        del self._ends[row]

    def _point(self, row, *, facing, **keys):
        """Facing a vehicle that leaves. Returns its name, and the leg that turns off the row."""
        self._maybe_joint(row)
        speed = self.pick((40, 60, 100, 30))
        name = self._add("z", row, type="point", **keys, **({"minus_speed": speed} if speed != 40 else {}))
        along, aside = ("minus", "plus") if not keys and self.one_in(8) else ("plus", "minus")
        ends = (f"{name}.tip", f"{name}.{along}")
        self._extend(row, *(ends if facing else ends[::-1]))
        return name, f"{name}.{aside}"

    def _link(self, start, end):
        """A diagonal, usually with a joint half way."""
        if self.one_in(5):
            self._track(start, end)
            return
        joint = self._add("j", 0, divides=True, advance=0, type="joint")
        places = [self.sketch.elements[element_of(each)]["at"] for each in (start, end)]
        self.sketch.elements[joint]["at"] = [(one + other) / 2 for one, other in zip(*places, strict=True)]
        self._track(start, joint)
        self._track(joint, end)

    def _couple(self, one, other):
        self.sketch.elements[one]["coupled"] = other

    def _side(self, mains, sidings, stubs):
        derailers = {}
        for row, siding in enumerate(sidings):
            if stubs.get(row) == self._outwards:
                self._buffer(row, _LONG, train_end=not siding)
            elif siding:
                self._signal(row, "shunt", lengths=_LONG)
                derailers[row] = self._put("Wk", row, type="derailer")
            else:
                self._station_track(row)
        while len(self._ends) > mains:
            self._ladder(derailers)
        for _ in range(self.pick((1, 0, 2)) if mains == 2 else 0):
            self.pick((self._crossover, self._scissors))(*self.pick(((0, 1), (1, 0))))
        if self.one_in(6):
            self._ends[-1] = self._point(0, facing=True)[1]
        for row in list(self._ends):
            self._line(row, normal=("in", "out")[row == (self._outwards == "right")] if mains == 2 else None)

    def _station_track(self, row):
        lengths = _LONG
        if self.one_in(8):
            self._signal(row, "route", inwards=self.one_in(2), lengths=lengths)
        if row == 0 and self.one_in(6):
            self._put("j", row, lengths, divides=True, type="joint")
            self._keyed_siding(row, _SHORT)
        self._signal(row, "exit", lengths=lengths)

    def _keyed_siding(self, row, lengths):
        point = self._add("z", row, divides=True, type="point", key=True)
        ends = [f"{point}.tip", f"{point}.plus"]
        self._extend(row, *ends, lengths)
        self._undivided.append((f"{point}.tip", f"{point}.plus"))
        self._ends[row - 0.5] = f"{point}.minus"
        self._couple(point, self._put("Wk", row - 0.5, type="derailer", key=True))
        self._buffer(row - 0.5, _LONG)

    def _ladder(self, derailers):
        """The outermost row joins the next, or runs across it to the one after."""
        *others, inner, outer = sorted(self._ends)
        way = self.pick(("merge", "merge", "headshunt", *(("slip", "diamond") if others else ())))
        if way == "headshunt":
            self._crossover(outer, inner)
            if self.one_in(2):
                self._signal(outer, "shunt", inwards=True)
            self._buffer(outer, _LONG)
            return
        if way != "merge":
            self._maybe_joint(inner)
            self._maybe_joint(outer)
            single = {"single": True} if way == "slip" and self.one_in(3) else {}
            name = self._add("x", inner, type=way, **single)
            self._extend(inner, f"{name}.a1", f"{name}.a2")
            self._extend(outer, f"{name}.b1", f"{name}.b2")
            inner = others[-1]
        point, leg = self._point(inner, facing=False)
        end = self._ends.pop(outer)
        (self._link if "." in end else self._track)(end, leg)
        if end == derailers.get(outer) and leg.endswith("minus") and self.one_in(2):
            self._couple(point, end)

    def _crossover(self, start, end):
        (one, leg), (other, other_leg) = self._point(start, facing=True), self._point(end, facing=False)
        self._link(leg, other_leg)
        self._couple_crossover(one, leg, other, other_leg)

    def _couple_crossover(self, one, leg, other, other_leg):
        if leg.partition(".")[2] == other_leg.partition(".")[2] and self.one_in(2):
            self._couple(one, other)

    def _scissors(self, *rows):
        near = [self._point(row, facing=True) for row in rows]
        diamond = self._add("x", sum(rows) / 2, type="diamond")
        far = [self._point(row, facing=False) for row in reversed(rows)]
        for road, (one, leg), (other, other_leg) in zip("ab", near, far, strict=True):
            self._link(leg, f"{diamond}.{road}1")
            self._link(f"{diamond}.{road}2", other_leg)
            self._couple_crossover(one, leg, other, other_leg)

    def _line(self, row, normal):
        keys = {"block": self.pick(BLOCKS)}
        if normal and row >= 0 and self.one_in(2):
            keys["normal"] = normal
        if keys["block"] in ("Eac", "Eac95", "Ea", "electronic") and self.one_in(3):
            keys |= {"aspects": self.pick((3, 4)), "sections": self.pick((2, 4))}
        if keys["block"] in ("Eap", "C") and self.one_in(4):
            keys["skp"] = True
        if keys["block"] == "C" and self.one_in(2):
            keys["direction"] = "out"
        if self.one_in(8):
            self._signal(row, "route", inwards=self.one_in(2), lengths=_LONG)
        if self.one_in(3):
            self._signal(row, "shunt", inwards=True)
            self._put("w", row, type="shunt_end", facing=self._outwards)
        if self.one_in(6):
            self._joint(row)
        else:
            self._signal(row, "entry", inwards=True)
            if keys["block"] in ("none", "Eap", "C"):
                self._along_line(row)
        self._put("L", row, (3000, 1200, 6000), advance=12, type="line", neighbour="Far", **keys)
        del self._ends[row]

    def _along_line(self, row):
        if self.one_in(3):
            kind = self.pick(("distant", "repeater"))
            self._put("To", row, (700, 200), type=kind, facing=OPPOSITE[self._outwards])
        if self.one_in(8):
            self._keyed_siding(row, _LONG)

    def _detection(self, sections):
        """Only plain track within the station goes undetected."""
        detection = {}
        for _ in range(self.pick((0, 2, 4, 8))):
            section = self.pick(sections)
            ends = [each[end] for each in self.sketch.tracks if each["section"] == section for end in ENDS]
            plain = not any("." in each or each.startswith(("L", "Wk")) for each in ends)
            detection[section] = self.pick(("circuit", "confirmed-counter", *["none"] * 2 * plain))
        if detection:
            self.sketch.top["detection"] = detection

    def _crossing(self):
        """A road runs down the picture, over every track in its way."""
        elements = self.sketch.elements

        def span(track):
            return sorted(elements[element_of(track[end])]["at"][0] for end in ENDS)

        x = sum(span(self.pick(self.sketch.tracks))) / 2 + 0.2
        crossed = (each for each in self.sketch.tracks if span(each)[0] < x < span(each)[1])
        sections = list(dict.fromkeys(each["section"] for each in crossed))
        category = self.pick("ABC" if len(sections) <= 3 else "A")
        keys = {"top": False} if category != "A" and self.one_in(3) else {}
        keys |= {"booms": self.pick((2, 4))} if category != "C" and self.one_in(3) else {}
        keys |= {"shunting": False} if self.one_in(5) else {}
        name = self._add("P", 0, type="crossing", category=category, sections=sections, **keys)
        elements[name]["at"][0] = x


@cache
def _index(count):
    return st.sampled_from(range(count))


@st.composite
def sketches(draw):
    return Draughtsman(lambda choices: choices[draw(_index(len(choices)))]).station()
