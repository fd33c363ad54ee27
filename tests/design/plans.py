"""Small stations that break no rule until a test changes one figure."""

from pathlib import Path

from nastawnia.stations.design.rules import broken_rules
from nastawnia.stations.station_file import StationFile

# A passing loop with a siding. The left end is what the tests vary.
LOOP = """format: 1
name: Loop
speed: {speed}
elements:
  W:   {{type: line, at: [-10, 0], neighbour: West, block: {block}}}
  ToA: {{type: distant, facing: right, at: [5, 0]}}
  A:   {{type: signal, kind: entry, facing: right, at: [10, 0]}}
  1:   {{type: point, at: [20, 0], minus_speed: {turnout}}}
  C:   {{type: signal, kind: exit, facing: left, at: [30, 0]}}
  D:   {{type: signal, kind: exit, facing: left, at: [30, -4]}}
  E:   {{type: signal, kind: exit, facing: right, at: [50, -4]}}
  F:   {{type: signal, kind: exit, facing: right, at: [50, 0]}}
  2:   {{type: point, at: [60, 0]}}
  3:   {{type: point, at: [66, 0]}}
  Wk3: {{type: derailer, at: [59, 4]}}
  Tm1: {{type: signal, kind: shunt, facing: right, at: [55, 4]}}
  3k:  {{type: buffer, at: [40, 4]}}
  H:   {{type: signal, kind: entry, facing: left, at: [72, 0]}}
  ToH: {{type: distant, facing: left, at: [76, 0]}}
  X:   {{type: line, at: [86, 0], neighbour: East, block: Eap}}
tracks:
  - {{from: W, to: ToA, section: itW, length: {line}}}
  - {{from: ToA, to: A, section: itW, length: {distant}}}
  - {{from: A, to: 1.tip, section: iz1, length: {toe}}}
  - {{from: 1.plus, to: C, section: iz1, length: 100}}
  - {{from: 1.minus, to: D, section: iz1, length: {leg}, via: [[24, -4]]}}
  - {{from: C, to: F, section: it1, length: {main}, number: 1}}
  - {{from: D, to: E, section: it2, length: {loop}, number: 2}}
  - {{from: F, to: 2.plus, section: iz2, length: 100}}
  - {{from: E, to: 2.minus, section: iz2, length: 100, via: [[56, -4]]}}
  - {{from: 2.tip, to: 3.plus, section: iz2, length: 50}}
  - {{from: 3k, to: Tm1, section: it3, length: 200, number: 3}}
  - {{from: Tm1, to: Wk3, section: iz2, length: {shunt}}}
  - {{from: Wk3, to: 3.minus, section: iz2, length: {derailer}, via: [[62, 4]]}}
  - {{from: 3.tip, to: H, section: iz2, length: {east}}}
  - {{from: H, to: ToH, section: itX, length: 1300}}
  - {{from: ToH, to: X, section: itX, length: 2000}}
"""
_FIGURES = {
    **{"speed": 100, "block": "Eap", "turnout": 40, "line": 1500, "distant": 1300, "toe": 100, "leg": 100},
    **{"main": 600, "loop": 600, "shunt": 10, "derailer": 50, "east": 100},
}


def read(text, *changes):
    """A change is text to append, or an (old, new) pair."""
    for change in changes:
        assert isinstance(change, str) or change[0] in text
        text = text + change if isinstance(change, str) else text.replace(*change)
    return StationFile(Path("plan.yaml"), text).read()


def loop_text(**figures):
    return LOOP.format_map(_FIGURES | figures)


def loop(*changes, **figures):
    return read(loop_text(**figures), *changes)


def beside(element):
    return "tracks:", f"  {element}\ntracks:"


def row(*parts, speed=100):
    """Elements in one track, with the metres between them. Each signal begins a section."""
    elements, tracks, section = [], [], 0
    names = [each.partition(":")[0] for each in parts[::2]]
    for index, each in enumerate(parts[::2]):
        elements.append(f"  {names[index]}: {{at: [{10 * index}, 0], type:{each.partition(':')[2]}}}\n")
        section += "signal" in each or "joint" in each
        if index + 1 < len(names):
            ends = f"from: {names[index]}, to: {names[index + 1]}"
            tracks.append(f"  - {{{ends}, section: it{section}, length: {parts[2 * index + 1]}}}\n")
    return f"format: 1\nname: Row\nspeed: {speed}\nelements:\n{''.join(elements)}tracks:\n{''.join(tracks)}"


def found(station, *clauses):
    """Each warning's clause and first element; of all clauses, unless some are named."""
    warnings = ((each.clause.removeprefix("Ie-4 §"), each.elements[0]) for each in broken_rules(station))
    return [f"{clause} {name}" for clause, name in warnings if not clauses or clause in clauses]
