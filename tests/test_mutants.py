"""The mutants that tools/mutate.py tries are the ones that docs/mutation.md describes."""

import runpy

import pytest

from rig import TESTS

SOURCE = """
def causes(clear, locked, speed, others):
    if not (clear and locked):
        yield "barred"
    if speed > 60:
        yield "fast"
    yield from [*others, *()]
"""
CASES = [(False, True, 0, []), (True, False, 0, []), (True, True, 60, []), (True, True, 61, ["other"])]
SOUND = [["barred"], ["barred"], [], ["fast", "other"]]


@pytest.fixture
def outcome():
    """What the function gives for each case, with the named mutant on."""
    tool, mutants = runpy.run_path(str(TESTS.parent / "tools" / "mutants.py")), []
    scope = {tool["SWITCH"]: (switch := tool["Switch"]())}
    exec(tool["compile_mutants"](SOURCE, "sample.py", mutants), scope)

    def run(change):
        switch.on = change and [mutant.change for mutant in mutants].index(change)
        return [list(scope["causes"](*case)) for case in CASES]

    return run


def test_with_no_mutant_on_the_code_is_unchanged(outcome):
    assert outcome(None) == SOUND


@pytest.mark.parametrize(
    ("change", "case", "found"),
    [
        ("clear => True", 0, []),
        ("locked => True", 1, []),
        ("speed > 60 => speed >= 60", 2, ["fast"]),
        ("speed > 60 => False", 3, ["other"]),
        ("*others => dropped", 3, ["fast"]),
    ],
)
def test_a_mutant_changes_one_thing(outcome, change, case, found):
    assert outcome(change) == [*SOUND[:case], found, *SOUND[case + 1 :]]
