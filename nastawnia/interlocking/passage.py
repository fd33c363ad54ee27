"""Recognises a vehicle's passage from two sections in sequence (Ie-4 §41.5)."""

from enum import Enum, auto

from nastawnia.interlocking.statuses import Occupancy


class Passage(Enum):
    AWAITED = auto()
    ENTERED = auto()
    BRIDGING = auto()  # this section was occupied first, and now the next one is too
    PASSED = auto()


def follow(passage: Passage, here: Occupancy, ahead: Occupancy | None, ahead_counts: bool) -> Passage:
    """The passage over a section after a change of detection.

    `ahead_counts` says that the next section's occupancy may be this vehicle's: it has only just begun.
    """
    if here is Occupancy.OCCUPIED:
        bridging = passage is Passage.BRIDGING or ahead_counts
        return Passage.BRIDGING if bridging and ahead is Occupancy.OCCUPIED else Passage.ENTERED
    if here is Occupancy.CLEAR and passage in (Passage.BRIDGING, Passage.PASSED):
        return Passage.PASSED
    return Passage.AWAITED


def follow_alone(passage: Passage, here: Occupancy) -> Passage:
    """Where the next section has no detection, this one must tell by itself."""
    if here is Occupancy.OCCUPIED:
        return Passage.ENTERED
    return Passage.PASSED if here is Occupancy.CLEAR and passage is not Passage.AWAITED else Passage.AWAITED
