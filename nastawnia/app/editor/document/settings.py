"""Changes that are typed: names, places and the keys of elements, tracks and the station."""

from nastawnia.app.editor.document.plan import EditError, Node, Part, Plan, Track
from nastawnia.app.editor.document.tree import Table, Value
from nastawnia.interlocking.layout.elements import BlockType
from nastawnia.interlocking.routes.model import Route
from nastawnia.language import Message, fold
from nastawnia.stations.layout_reader import RESERVED


def check_name(name: str) -> None:
    if not name or " " in name or "#" in name:
        raise EditError(Message("A name cannot be empty, or hold a space or #."))
    if fold(name) in RESERVED:
        raise EditError(Message("the name {name} is reserved for scripts", name=name))


def rename(plan: Plan, node: Node, name: str) -> None:
    """A name that was only proposed for another element gives way."""
    check_name(name)
    others = [each for each in plan.nodes if each is not node and "name" not in each.proposed]
    typed = [each.section for each in plan.tracks if "section" not in each.proposed]
    if name.casefold() in map(str.casefold, [*(each.name for each in others), *typed]):
        raise EditError(Message("The name {name} is taken.", name=name))
    node.name = name
    node.proposed.discard("name")


def rename_section(plan: Plan, section: str, name: str) -> None:
    """Given the name of another section, the two become one."""
    check_name(name)
    if any(each.name.casefold() == name.casefold() and "name" not in each.proposed for each in plan.nodes):
        raise EditError(Message("The name {name} is taken.", name=name))
    for track in plan.tracks:
        if track.section.casefold() == section.casefold():
            track.table.put("section", name)
            track.proposed.discard("section")


def detection_of(plan: Plan, track: Track) -> str:
    return plan.root.table("detection").text(fold(track.section))


def set_detection(plan: Plan, track: Track, kind: str) -> None:
    table = plan.root.table("detection")
    key = table.spelling(fold(track.section))
    table.put(key if key in table else track.section, kind)
    plan.root.put("detection", table)


def set_key(plan: Plan, part: Part, key: str, value: Value | None) -> None:
    part.table.put(key, value)
    part.proposed.discard(key)
    if isinstance(part, Track):
        part.proposed |= {key} if key == "length" and not value else set()
        return
    if key == "key":
        plan.cut |= {end.track.section for end in plan.ends_at(part)}
    if key == "coupled":
        for other in plan.nodes:
            if fold(other.table.text(key)) == fold(part.name) and fold(other.name) != fold(str(value)):
                other.table.put(key, None)
    for each in idle_keys(part) if key in ("kind", "block", "category") else ():
        part.table.put(each, None)


def idle_keys(node: Node) -> list[str]:
    """Those that do not apply, as the element's other keys stand."""
    if node.type == "signal":
        return {"shunt": ["shows", "shunt"], "block": ["shows", "shunt"]}.get(node.kind, [])
    if node.type == "crossing":
        return {"a": ["top"], "c": ["booms"]}.get(fold(node.table.text("category")), [])
    if node.type != "line":
        return []
    block = next((it for it in BlockType if fold(it) == fold(node.table.text("block"))), BlockType.NONE)
    applies = {
        "skp": block in (BlockType.EAP, BlockType.C),
        "aspects": block.is_automatic,
        "sections": block.has_signals,
        "direction": block is BlockType.C,
    }
    return [key for key, fits in applies.items() if not fits]


def disable_route(plan: Plan, route: Route) -> None:
    entry = Table({"from": route.start, "to": route.end, "kind": route.kind.value, "disabled": "true"})
    plan.root.put("routes", [*plan.root.listed("routes"), entry])


def disabled_routes(plan: Plan) -> list[Table]:
    return [each for each in plan.root.listed("routes") if isinstance(each, Table) and each.flag("disabled")]


def enable_route(plan: Plan, index: int) -> None:
    entry = disabled_routes(plan)[index]
    entry.put("disabled", None)
    if all(fold(key) in ("from", "to", "kind") for key in entry):
        plan.root.put("routes", [each for each in plan.root.listed("routes") if each is not entry])
