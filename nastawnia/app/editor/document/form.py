"""The selection's settings as texts, to be shown and typed."""

import re

from nastawnia.app.editor.document import arranging, kinds, settings
from nastawnia.app.editor.document.kinds import Form, Setting
from nastawnia.app.editor.document.plan import EditError, Node, Part, Plan, Track, figure, number_in, place_in
from nastawnia.app.editor.document.tree import Table, Value
from nastawnia.language import Message, _


def title_of(part: Part) -> str:
    if isinstance(part, Track):
        return _("Track")
    known = kinds.TITLES.get(f"signal:{part.kind}" if part.type == "signal" else part.type)
    return _(known) if known else part.table.text("type") or "?"


def subjects(plan: Plan) -> list[Part]:
    return [part for part in plan.parts if part in plan.selected]


def settings_of(plan: Plan) -> list[Setting]:
    """Those that all of the selection has; with no selection, the station's."""
    if not (parts := subjects(plan)):
        return [*kinds.OF_STATION, *kinds.TIMES]
    shared = [each for each in _own(parts[0]) if all(each in _own(part) for part in parts[1:])]
    if len(parts) > 1:
        return shared
    return [*shared, kinds.BENDS] if isinstance(parts[0], Track) else [kinds.NAME, *shared, kinds.PLACE]


def read(plan: Plan, setting: Setting) -> str | None:
    """None where the selection differs in it."""
    if not (parts := subjects(plan)):
        return _shown(plan.root.table("times") if setting in kinds.TIMES else plan.root, setting)
    texts = {_read(plan, part, setting) for part in parts}
    return texts.pop() if len(texts) == 1 else None


def write(plan: Plan, setting: Setting, typed: str) -> None:
    typed = " ".join(typed.split())
    if not (parts := subjects(plan)):
        _write_station(plan, setting, _value(setting, typed))
    elif setting is kinds.SECTION:
        for section in {part.section for part in parts if isinstance(part, Track)}:
            settings.rename_section(plan, section, typed)
    else:
        for part in parts:
            _write(plan, part, setting, typed)


def _own(part: Part) -> list[Setting]:
    if isinstance(part, Track):
        return list(kinds.OF_TRACK)
    idle = [key for key in settings.idle_keys(part) if part.table.find(key) is None]
    return [each for each in kinds.SETTINGS.get(part.type, ()) if each.key not in idle]


def _read(plan: Plan, part: Part, setting: Setting) -> str:
    if isinstance(part, Node) and setting is kinds.NAME:
        return part.name.strip()
    if isinstance(part, Track) and setting is kinds.DETECTION:
        return settings.detection_of(plan, part)
    if setting.form is Form.PLACES:
        places = [part.at] if isinstance(part, Node) else part.via
        return "; ".join(f"{figure(at.real)} {figure(at.imag)}" for at in places)
    return _shown(part.table, setting)


def _shown(table: Table, setting: Setting) -> str:
    match setting.form:
        case Form.FLAG:
            return str(table.flag(setting.key, setting.default == "true")).lower()
        case Form.NAMES:
            return ", ".join(map(str, table.listed(setting.key)))
        case Form.PAIRS:
            return ", ".join(f"{key}: {value}" for key, value in table.table(setting.key).items())
    return table.text(setting.key)


def _write(plan: Plan, part: Part, setting: Setting, typed: str) -> None:
    if isinstance(part, Node) and setting is kinds.NAME:
        settings.rename(plan, part, typed)
    elif isinstance(part, Track) and setting is kinds.DETECTION:
        settings.set_detection(plan, part, "" if typed == setting.default else typed)
    elif isinstance(part, Track) and setting is kinds.BENDS:
        part.via = [place_typed(each) for each in typed.split(";") if each.strip()]
    elif setting is kinds.PLACE and isinstance(part, Node):
        arranging.move(plan, place_typed(typed) - part.at)
    else:
        settings.set_key(plan, part, setting.key, _value(setting, typed))


def _write_station(plan: Plan, setting: Setting, value: Value | None) -> None:
    if setting in kinds.TIMES:
        times = plan.root.table("times")
        times.put(setting.key, value)
        plan.root.put("times", times)
    elif value or setting.form is Form.FLAG:
        plan.root.put(setting.key, value)
    else:
        raise EditError(
            Message("{key}: {cause}", key=_(setting.title), cause=Message("the value is missing"))
        )


def place_typed(typed: str) -> complex:
    if (at := place_in([*typed.replace(", ", " ").split()])) is None:
        raise EditError(Message("A place is two numbers with a space between them, such as 12 -4."))
    return at


def _value(setting: Setting, typed: str) -> Value | None:
    if not typed or (setting.form in (Form.FLAG, Form.CHOICE) and typed == setting.default):
        return None
    match setting.form:
        case Form.NUMBER:
            if (number := number_in(typed.replace(" ", ""))) is None:
                raise EditError(Message("{value} is not a number", value=typed))
            return figure(number)
        case Form.NAMES:
            return [*re.findall(r"[^\s,;]+", typed)]
        case Form.PAIRS:
            pairs = [re.split(r":? ", each.strip(), maxsplit=1) for each in typed.split(",") if each.strip()]
            return Table({pair[0]: pair[1] if pair[1:] else "plus" for pair in pairs})
    return typed
