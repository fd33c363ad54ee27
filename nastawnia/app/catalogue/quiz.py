"""Questions on the symbols. The same seed gives the same quiz. It needs no Qt."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from nastawnia.app.catalogue.specimen import NORMAL, PICTURES, Specimen, State, states_of
from nastawnia.app.catalogue.specimens import SPECIMENS

LENGTH = 10
CHOICES = 4


class Question(NamedTuple):
    specimen: Specimen
    overview: bool
    answer: State
    choices: tuple[State, ...]


def _is_true_of(choice: State, answer: State) -> bool:
    """Whether it could be said of the answer too, as "occupied" can of "occupied on a locked path"."""
    if not choice.conditions:
        return choice.words != NORMAL
    facts = [item for each in answer.conditions for item in each.facts.items()]
    return choice.words.template in answer.holding or all(
        item in facts for item in choice.conditions[-1].facts.items()
    )


def fair_questions(specimen: Specimen) -> Iterator[Question]:
    """Each with every wrong choice that looks different and is not true as well."""
    states = states_of(specimen)
    for overview in PICTURES if specimen.on_overview else (False,):
        for answer in states:
            look = answer.captions[overview].appearance
            alike = [each for each in states if each.captions[overview].appearance == look]
            # A state that the picture does not tell of is no answer; the overview leaves out many.
            if answer is not states[0] and (states[0] in alike or (overview and len(alike) > 1)):
                continue
            wrong = (each for each in states if each not in alike and not _is_true_of(each, answer))
            if len(choices := tuple(wrong)) >= CHOICES - 1:
                yield Question(specimen, overview, answer, choices)


class Quiz:
    def __init__(self, seed: int) -> None:
        random = Random(seed)
        pools = [pool for specimen in SPECIMENS if (pool := list(fair_questions(specimen)))]
        self.questions = []
        self.given: list[State] = []
        # No symbol comes twice.
        for pool in random.sample(pools, LENGTH):
            question = random.choice(pool)
            choices = [question.answer, *random.sample(question.choices, CHOICES - 1)]
            random.shuffle(choices)
            self.questions.append(question._replace(choices=tuple(choices)))

    @property
    def score(self) -> int:
        return sum(given is each.answer for given, each in zip(self.given, self.questions, strict=False))
