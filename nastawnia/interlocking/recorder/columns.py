"""A record as a row of a table: in an export, on the screen and on paper."""

from nastawnia.interlocking.events import EventKind
from nastawnia.interlocking.recorder.reading import Record
from nastawnia.interlocking.recorder.spans import stamp
from nastawnia.language import N_, _

KIND_NAMES: dict[str, str] = {
    EventKind.DUTY: N_("duty"),
    EventKind.COMMAND: N_("command"),
    EventKind.SPECIAL: N_("special command"),
    EventKind.REFUSED: N_("refusal"),
    EventKind.ROUTE: N_("route"),
    EventKind.SIGNAL: N_("signalling"),
    EventKind.POINT: N_("point"),
    EventKind.SECTION: N_("section"),
    EventKind.BLOCK: N_("block"),
    EventKind.POWER: N_("power"),
    EventKind.FAULT: N_("fault"),
    EventKind.TRAIN: N_("train"),
    EventKind.INCIDENT: N_("incident"),
    EventKind.CROSSING: N_("crossing"),
    EventKind.AUTOMATION: N_("automation"),
    EventKind.GROUND: N_("on the ground"),
    EventKind.ALARM: N_("alarm"),
    EventKind.CALL: N_("call"),
    EventKind.PAPER: N_("paperwork"),
}


def headings() -> tuple[str, ...]:
    return _("No."), _("Time"), _("Shift"), _("Kind"), _("Element"), _("Event")


def cells(record: Record) -> tuple[str, ...]:
    where = str(record.id), stamp(record.time), str(record.shift)
    return *where, str(record.kind), record.subject, str(record.message)


def readable_cells(record: Record) -> tuple[str, ...]:
    """For people alone: whole seconds, and the kind in words."""
    number, time, shift, kind, *rest = cells(record)
    return number, time[:19], shift, _(KIND_NAMES[kind]) if kind in KIND_NAMES else kind, *rest
