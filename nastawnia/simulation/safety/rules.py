"""The guarantees that an interlocking gives, and the commands that set one aside."""

from enum import StrEnum

from attrs import frozen

from nastawnia.language import N_, Message


class Rule(StrEnum):
    """Scripts name them by these values."""

    PATH = "path"
    OVERLAP = "overlap"
    FLANK = "flank"
    CROSSING = "crossing"
    MEETING = "meeting"
    POINT = "point"
    BLOCK = "block"
    ASPECT = "aspect"
    BARRED = "barred"


WORDS = {
    Rule.PATH: N_("A proceed aspect has a clear path, over points that are rightly set and detected"),
    Rule.OVERLAP: N_("A train's proceed aspect has a clear overlap, with its facing points set"),
    Rule.FLANK: N_("A train's path and overlap are protected from the side"),
    Rule.CROSSING: N_("The roads that an authority crosses are closed"),
    Rule.MEETING: N_("No two movement authorities meet"),
    Rule.POINT: N_("No point moves under a vehicle or within an authority"),
    Rule.BLOCK: N_("A block admits no opposing trains, and no second train into a section"),
    Rule.ASPECT: N_("No aspect allows more than the points and the next signal do"),
    Rule.BARRED: N_("What the dispatcher has stopped or closed is not used"),
}


@frozen
class Breach:
    rule: Rule
    subject: str
    """The signal, point or line."""
    cause: Message

    @property
    def words(self) -> Message:
        return Message(
            "{rule}; but at {name}, {cause}",
            rule=Message(WORDS[self.rule]),
            name=self.subject,
            cause=self.cause,
        )
