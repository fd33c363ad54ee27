# The mutants that no test kills, each with its reason; see docs/mutation.md.

routes/conditions.py substitute_conflicts:
  "break => dropped":
    "equivalent: every caller drops repeated causes"

routes/conditions.py setting_obstacles:
  "claim.name in box.state.locks => True":
    "equivalent: it is a short cut; a name with no lock has no holders"
  "len(names) > _NAMED_SINGLY => len(names) >= _NAMED_SINGLY":
    "not safety: it words five causes as one, and the route is refused either way"

routes/conflicts.py conflict_table:
  "index not in excluded => True":
    "equivalent: it only skips a way that is excluded already"

routes/supervision.py supervise:
  "not _lock(box, set_route) => True":
    "equivalent: locking touches the route, so it is supervised again before anything goes out"
  "set_route.swinging => True":
    "redundant: `setting_obstacles` and `throw_obstacles` let a locked point move only in the swing of an overlap"
  "set_route.swinging => False":
    "redundant: `setting_obstacles` and `throw_obstacles` let a locked point move only in the swing of an overlap"
  "claim.name in box.state.moving => True":
    "redundant: `setting_obstacles` and `throw_obstacles` let a locked point move only in the swing of an overlap"
  "any((claim.name in box.state.moving for claim in locks.held_claims(... => True":
    "redundant: `setting_obstacles` and `throw_obstacles` let a locked point move only in the swing of an overlap"

routes/supervision.py _lock:
  "states[name].trailed => False":
    "redundant: a report of trailing has no position, so the test of detection holds; one trailed earlier refuses the route"
  "states[name].trailed or states[name].detected is not states[name].o... => True":
    "equivalent: `points.failures` makes the same two tests of each point"
  "set_route.locked => False":
    "equivalent: locking touches the route, so it is supervised again before anything goes out"

routes/supervision.py _control_signal:
  "route.line => False":
    "not safety: it only spares a second alarm where the far end's block has one"
  "*filter(None, [far]) => dropped":
    "not safety: it only spares a second alarm where the far end's block has one"

routes/supervision.py signal_obstacles:
  "route.kind is RouteKind.SHUNT => True":
    "redundant: `_is_passed` has put a train's signal back as soon as its approach is bridging"
  "set_route.swinging => True":
    "redundant: `setting_obstacles` and `throw_obstacles` let a locked point move only in the swing of an overlap"
  "claim.part == OVERLAP => True":
    "redundant: `setting_obstacles` and `throw_obstacles` let a locked point move only in the swing of an overlap"

routes/supervision.py _under_passing_shunt:
  "box.occupancy(claim.name) is Occupancy.OCCUPIED => True":
    "redundant: the passage before a detected section is bridging only while that section is occupied (`follow`)"

routes/release.py _holds_only_others:
  "route.sections[index] in route.standing_room => True":
    "equivalent: any other section was clear when the vehicle was awaited, so only its own change moves its passage on"

routes/release.py end_automatic_working:
  "each.authority is Authority.PENDING => True":
    "equivalent: a clear train signal has all its passages awaited, and a withdrawn one stays withdrawn"

routes/setting.py _prepare:
  "holder not in taken_over => True":
    "redundant: the overlap's time runs only once the train has left its signal, and then `_must_swing` is false"
  "fitting or ways => True":
    "equivalent: it is a list that is never empty, so the mutant never applies"

routes/setting.py _carry_out:
  "release.release_part(box, holder, OVERLAP) => dropped":
    "redundant: `_time_overlap` releases it in the same instant, once the onward route holds the signal"

routes/setting.py _must_swing:
  "holder.overlap not in fitting => True":
    "not safety: an overlap that fits is only checked again, and `_choose_overlap` keeps its way while that is free"

routes/cancelling.py _parts_at:
  "(set_route, claim.part) not in found => True":
    "not safety: it only keeps one part from being listed twice"

routes/locks.py relock:
  "not locks[claim.name] => False":
    "not safety: an empty list of locks stays in the table, and holds nothing"

routes/flank.py can_lie:
  "layout.locked_lie(each) or needed.get(each) => True":
    "equivalent: it turns only None into True, and neither is the other position"

routes/flank.py protect:
  "not isinstance(element, Point | Diamond) => False":
    "equivalent: the path uses both ends of any other element, so nothing is left to search"
  "way.origin not in used => True":
    "redundant: the two ways that the path uses are in `own_tracks`"

routes/overlap.py overlaps:
  "given is not None and (not given) => False":
    "equivalent: the walk then ends after one step, and a way with no sections is never locked"
  "not isinstance(signal, Signal) => False":
    "equivalent: a train route's end that faces it is always a signal"

routes/overlap.py _ways:
  "len(onward) > 1 => True":
    "not safety: the count only refuses a file whose overlaps branch too many ways to derive"
  "len(onward) > 1 => len(onward) >= 1":
    "not safety: the count only refuses a file whose overlaps branch too many ways to derive"
  "forks > MAX_FORKS => forks >= MAX_FORKS":
    "not safety: the count only refuses a file whose overlaps branch too many ways to derive"

routes/overlap.py _overlap:
  "section not in sections => True":
    "redundant: a second claim asks that the section be clear, which its claim as an overlap asks already"

routes/dependencies.py key_claims:
  "name not in claimed => True":
    "redundant: the point's other claim already needs it in plus with its key locked in"

routes/dependencies.py crossings:
  "not layout.roads => False":
    "equivalent: it is a short cut; with no roads the search finds none"
  "distance < sensor_distance(crossing, post) => distance <= sensor_distance(crossing, post)":
    "not safety: at exactly that distance the crossing has its full time with or without the route"

routes/dependencies.py warrants:
  "not layout.worked_by => False":
    "equivalent: a file with no subordinate box may have no order or consent"

routes/dependencies.py line_claims:
  "layout.get(origin, Line).normal is Direction.OUT => True":
    "redundant: `wrong_way_obstacles` tests the normal direction again"

blocks/lines.py exit_obstacles:
  "(far := box.layout.get(line, Line).far) => True":
    "equivalent: with no far end, no route holds it"

blocks/lines.py siding_line:
  "point in layout.approaches[line].sidings => True":
    "equivalent: the only points that a line watches are its sidings"

blocks/lines.py work:
  "block.telegram(line) != before => True":
    "not safety: it only spares a telegram and a record that repeat the last"

blocks/lines.py _note_stage:
  "not block.faulty => True":
    "not safety: it only leaves a failed block's stage out of the record"
  "(Timer.BLOCK, line) not in box.state.timers => True":
    "not safety: starting the timer anew can only make the change take longer"
  "box.state.lines[line].asked = False => dropped":
    "not safety: it only lets ANP telephone for the line again"

blocks/lines.py note_exit_signal:
  "line => True":
    "equivalent: with no line there is no block, which is tested next"

blocks/lines.py _follow_arrival:
  "not approach.entry_signal => False":
    "equivalent: a line has an inner section exactly when it has an entry signal, and the other is tested too"
  "not approach.inner_section => False":
    "equivalent: a line has an inner section exactly when it has an entry signal, and the other is tested too"

blocks/lines.py settle:
  "approach.entry_signal => True":
    "equivalent: `_follow_arrival` sets `running_in` only on a line with an entry signal"

blocks/lines.py _has_arrived:
  "not approach.entry_signal => False":
    "equivalent: a line has an inner section exactly when it has an entry signal, and the other is tested too"
  "not approach.inner_section => False":
    "equivalent: a line has an inner section exactly when it has an entry signal, and the other is tested too"

points.py position:
  "name not in box.state.moving => True":
    "redundant: the machine's report that follows each order either takes the detection away or ends the movement"

points.py _guarded_areas:
  "not box.state.switched_on => False":
    "equivalent: it is a short cut; the search is among what is switched on"

points.py move:
  "box.changed(name, box.layout.post_of(name).name) => dropped":
    "redundant: the machine answers each order in the same instant, and `receive` marks the same names"

points.py _end_movement:
  "box.state.points[name].thrown_blind = False => dropped":
    "equivalent: it is read only while the point moves, and `move` sets it anew"

points.py stop_unpowered:
  "box.state.moving => True":
    "equivalent: it is a short cut; the loop is over the moving points"
  "each.switches.voltage and each.power.supply is Supply.MAINS => False":
    "equivalent: it is a short cut; the loop asks `power.lacking` of each point"
  "all((each.switches.voltage and each.power.supply is Supply.MAINS fo... => False":
    "equivalent: it is a short cut; the loop asks `power.lacking` of each point"

signals.py show:
  "box.changed(name) => dropped":
    "redundant: the lamps answer each order in the same instant, and `receive` marks the signal"

signals.py receive:
  "report.aspect is not Aspect.DARK or report.lamp_failed => True":
    "not safety: it only decides the overview's colour after a loss of power; the signal is put to Stop either way"

crossings.py receive:
  "status.warning => True":
    "equivalent: the time is read only during a warning, whose first report sets it anew"

crossings.py troubles:
  "each.subject == name => True":
    "not safety: it only picks the alarms that last while the transmission is lost"

crossings.py _roads_outside:
  "step not in path => True":
    "redundant: such a step is the path's last, whose roads both callers take from the path"
  "begins + road.distance < near => begins + road.distance <= near":
    "not safety: at exactly that distance the crossing has its full time with or without the signal"

crossings.py is_locked:
  "status is not None => True":
    "redundant: its one caller, `reporting._crossing`, has returned if there is no status"

crossings.py settle:
  "state.armed is not bool(routes) => True":
    "equivalent: it only spares an order that repeats the last"

crossings.py _trains_near:
  "tracks or status.tracks => True":
    "equivalent: it is a tuple that is never empty, so the mutant never applies"

unrouted.py substitutes:
  "signals.shows_substitute(box, signal) => True":
    "not safety: a local Ms2 would bar what an Sz bars, which only refuses more"
