"""What each kind of message does, by whom it is said to."""

from collections.abc import Callable, Mapping

from nastawnia.training import hazards
from nastawnia.training.duty import Duty
from nastawnia.training.office import Job
from nastawnia.training.rulebook.terms import Act, Role
from nastawnia.training.telephone import (
    announcing,
    closures,
    drivers,
    keepers,
    notices,
    reports,
    services,
)
from nastawnia.training.telephone.calls import Call

Handler = Callable[[Duty, Call], None]

BETWEEN_POSTS: dict[Act, Handler] = {
    Act.REQUEST: announcing.request,
    **dict.fromkeys((Act.GRANT, Act.GRANT_LATER), announcing.grant),
    Act.REFUSE: announcing.refuse,
    Act.WAIT: announcing.wait,
    Act.RECALL: announcing.recall,
    Act.HELD: announcing.held,
    **dict.fromkeys((Act.HOLD, Act.HOLD_TRAIN, Act.HOLD_ALL), announcing.hold),
    Act.END_HOLD: announcing.end_hold,
    Act.NO_TAIL: announcing.no_tail,
    **dict.fromkeys((Act.DEPARTED, Act.WILL_DEPART), announcing.departed),
    Act.ARRIVED: announcing.arrived,
    Act.ASK_ARRIVED: announcing.ask_arrived,
    Act.ASK_DEPARTED: announcing.ask_departed,
    **dict.fromkeys((Act.ANNOUNCE, Act.ANNOUNCE_BY_RADIO), closures.announce),
    Act.END_ANNOUNCING: closures.end_announcing,
    Act.CLOSE: closures.close,
    Act.OPEN: closures.open_track,
    **dict.fromkeys((Act.SINGLE_LINE, Act.TWO_WAY), closures.two_way),
    **dict.fromkeys((Act.ASK_SINGLE_LINE, Act.ASK_TWO_WAY), closures.ask_two_way),
    **dict.fromkeys((Act.END_SINGLE_LINE, Act.END_TWO_WAY), closures.end_two_way),
    **dict.fromkeys((Act.POST_OPEN, Act.POST_CLOSED), closures.switch_post),
    **dict.fromkeys((Act.NO_ELECTRIC, Act.ELECTRIC), closures.electric),
    Act.SHUNT_REQUEST: closures.shunt_request,
    Act.SHUNT_GRANT: closures.shunt_grant,
    Act.SHUNT_END: closures.shunt_end,
    Act.WARNING: notices.warning,
    Act.ASK_CLEAR: notices.ask_clear,
    Act.IS_COMPLETE: reports.is_complete,
}
_TO_NEIGHBOUR = BETWEEN_POSTS | {
    Act.CROSSING_FAILED: notices.crossing_failed,
    Act.ASK_COMPLETE: reports.ask_neighbour,
    Act.IDENTIFY: notices.identify,
    Act.SIGNAL_VOID: notices.signal_void,
    Act.ASK_KEEPERS: notices.ask_keepers,
}
_TO_DRIVER: dict[Act, Handler] = {
    **dict.fromkeys((Act.STOP, Act.GO_ON), drivers.stop_or_go),
    Act.ON_SUBSTITUTE: drivers.on_substitute,
    Act.SIGNAL_VOID: drivers.signal_void,
    Act.START: drivers.start,
    Act.CANCEL_ORDER: drivers.cancel_order,
    Act.ASK_COMPLETE: drivers.ask_complete,
    Act.ASK_POSITION: drivers.ask_position,
    Act.WAIT: drivers.wait,
}
TO_EACH: dict[Role, Mapping[Act, Handler]] = {
    Role.NEIGHBOUR: _TO_NEIGHBOUR,
    Role.KEEPERS: dict.fromkeys(Act, keepers.hear),
    Role.DRIVER: _TO_DRIVER,
    Role.ALL: dict.fromkeys((Act.ALARM, Act.END_ALARM), drivers.alarm),
    Role.SIGNALMAN: {
        Act.CHECK: services.check,
        **dict.fromkeys((Act.PUT_BOARD, Act.TAKE_BOARD), services.board),
        Act.ASK_COMPLETE: drivers.ask_complete,
        Act.ROUTE_NOTICE: services.route_notice,
        Act.PREPARE: services.prepare,
    },
    Role.TECHNICIAN: {Act.REPORT_FAULT: services.report_fault},
    Role.MAINTENANCE: {Act.CALL_OUT: services.call_out},
    Role.CONTROLLER: {
        Act.NOTICE: services.notice,
        Act.ISOLATE: services.isolate,
        Act.RESCUE: services.rescue,
    },
}
REPORTS: dict[Act, Handler] = {
    Act.TAIL_MISSING: reports.tail_missing,
    Act.IS_COMPLETE: reports.is_complete,
    Act.ISOLATED: lambda duty, call: hazards.isolate(duty, call.values["element"]),
}
TASKS: dict[Act, Callable[[Duty, Job], None]] = {
    Act.CHECK: services.finish_check,
    **dict.fromkeys((Act.PUT_BOARD, Act.TAKE_BOARD), services.finish_board),
    Act.REPORT_FAULT: services.finish_repair,
    Act.RESCUE: services.finish_rescue,
    Act.CALL_OUT: hazards.finish,
    Act.ASK_CLEAR: notices.finish_ask_clear,
}
