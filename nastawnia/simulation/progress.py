"""Notes which of its calls a train has made."""

from nastawnia.interlocking.layout.graph import Step
from nastawnia.interlocking.layout.ways import behind_key
from nastawnia.interlocking.routes.journeys import serves
from nastawnia.interlocking.routes.paths import at_boundary
from nastawnia.simulation.world import Train, World


def track_under(world: World, train: Train) -> str | None:
    layout, steps = world.layout, train.steps[::-1]
    # A key-locked point divides a track, and only one piece of it carries the number.
    tracks = (*(layout.tracks[step.track] for step in steps), *layout.sections[steps[0].section])
    return next((track.number for track in tracks if track.number), None)


def pass_place(world: World, train: Train, step: Step) -> None:
    """The head leaves a track. A call that is still to make when the train leaves its post is missed."""
    layout, run = world.layout, world.run_of(train)
    line = at_boundary(layout, step)
    while call := run.next_call:
        visit = run.visits[run.call]
        on_the_line = line is not None and call.section in _sections_along(world, line)
        left = line is not None and layout.post_of(line).name == call.post and not on_the_line
        if not left and (call.stops or not serves(layout, call, step)):
            return
        visit.departed, visit.track = world.now, None if left else track_under(world, train)
        run.call += 1
        if not left:
            return


def _sections_along(world: World, line: str) -> set[str]:
    approach = world.layout.approaches[line]
    return set(approach.whole).union(*(behind_key(world.layout, name) for name in approach.sidings))
