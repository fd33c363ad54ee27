"""docs/conformance.md names only tests that exist, judges every row, and leaves no clause out."""

import ast
import re
from functools import cache

import pytest

from rig import TESTS

PAGE = (TESTS.parent / "docs" / "conformance.md").read_text(encoding="utf-8")
# Counted in the standard: the ustępy of each §, and for § 12 its tables.
IE_104 = {4: 19, 5: 4, 6: 7, 7: 13, 8: 30, 9: 27, 11: 25, 12: 15, 13: 16}
PARAGRAPHS = {
    "Ie-4": "6-19, 21-28, 30-45, 48-53, 58-61, 69-71, 73, 81",
    "Ie-119": "15-19",
    "WKD A-5": "20-32",
}
TEST = r"`[^`]*::[^`]*`"
TEST_LIST = rf"{TEST}(, {TEST})*"
JUDGED = re.compile(rf"{TEST_LIST}|partly: \S.*\. {TEST_LIST}|not done(: \S.*)?|not applicable: \S.*")


@cache
def existing():
    return {
        f"`{path.stem.removeprefix('test_')}::{node.name.removeprefix('test_')}`"
        for path in TESTS.rglob("test_*.py")
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.FunctionDef) and node.name.startswith("test_")
    }


def rows(page):
    standard = ""
    for line in page.splitlines():
        if line.startswith("## "):
            standard = line[3:].partition(":")[0]
        elif line.startswith("|") and not line.startswith(("| Clause |", "|---")):
            cells = [cell.strip() for cell in line.strip("|").split("|")]
            yield standard, cells[0], cells[-1]


def paragraphs(clauses):
    for span in clauses.split(", "):
        ends = [int(end.partition(".")[0]) for end in re.split("[-\N{EN DASH}]", span)]
        yield from range(ends[0], ends[-1] + 1)


def flaws(page):
    found = [f"no test {name}" for name in re.findall(TEST, page) if name not in existing()]
    listed = {standard: [] for standard in ("Ie-104", *PARAGRAPHS)}
    for standard, clause, shown in rows(page):
        listed[standard].append(clause)
        if not JUDGED.fullmatch(shown):
            found.append(f"no verdict for {standard} {clause}")
    wanted = (f"{paragraph}.{each}" for paragraph, count in IE_104.items() for each in range(1, count + 1))
    found += [f"no row for Ie-104 {clause}" for clause in wanted if clause not in listed["Ie-104"]]
    for standard, scope in PARAGRAPHS.items():
        covered = {each for clause in listed[standard] for each in paragraphs(clause)}
        found += [f"no row for {standard} {each}" for each in paragraphs(scope) if each not in covered]
    return found


def test_the_list_is_whole():
    assert flaws(PAGE) == []


@pytest.mark.parametrize(
    ("clause", "shown", "flaw"),
    [
        ("4.12", "`colours::table_2`", "no test `colours::table_2`"),
        ("4.12", "`alarms::table_1`", "no test `alarms::table_1`"),
        ("4.12", "done", "no verdict for Ie-104 4.12"),
        ("4.12", "", "no verdict for Ie-104 4.12"),
        ("4.12", "partly: most of it.", "no verdict for Ie-104 4.12"),
        ("4.12", "not applicable", "no verdict for Ie-104 4.12"),
        ("4.19", None, "no row for Ie-104 4.19"),
        ("12.15", None, "no row for Ie-104 12.15"),
        ("40", None, "no row for Ie-4 40"),
    ],
)
def test_the_check_can_fail(clause, shown, flaw):
    row = "" if shown is None else f"| {clause} | Words | {shown} |"
    spoilt = re.sub(rf"^\| {re.escape(clause)} \|.*$", row, PAGE, count=1, flags=re.MULTILINE)
    assert set(flaws(spoilt)) - set(flaws(PAGE)) == {flaw}
