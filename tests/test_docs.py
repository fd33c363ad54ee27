import re

from nastawnia.interlocking.commands.table import COMMANDS
from nastawnia.stations.finder import load
from nastawnia.testing import run_script
from rig import TESTS

DOCS = TESTS.parent / "docs"


def examples(page):
    return re.findall(r"```\w*\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_command_page_lists_the_command_table():
    rows = [
        f"| {c.target.value} | `{c.code}` | {'special' if c.special else ''} | {c.words} |" for c in COMMANDS
    ]
    assert "\n".join(rows) in (DOCS / "commands.md").read_text(encoding="utf-8")


def test_the_examples_work(tmp_path):
    files = [tmp_path / name for name in ("station.yaml", "area.yaml", "trains.yaml", "script.txt")]
    in_yaml, in_csv = examples("timetables.md")
    for file, text in zip(files, (*examples("files.md"), in_yaml, examples("scripts.md")[0]), strict=True):
        file.write_text(text, encoding="utf-8")
    assert len(load(str(files[0]))[0].routes) == 4
    assert list(load(str(files[1]))[0].layout.posts) == ["Ol", "Wb"]
    assert len(load("olszyny", files[2])[1].services) == 5
    assert run_script("olszyny", files[3]) == 7
    (tmp_path / "trains.csv").write_text(in_csv, encoding="utf-8")
    assert [each.number for each in load("olszyny", tmp_path / "trains.csv")[1].services] == [
        "00531",
        "44101",
    ]
