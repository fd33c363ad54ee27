import json
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

import pytest

from nastawnia.training.progress import Result, read_progress, store

FORMAT_1 = {
    "kind": "nastawnia progress",
    "format": 1,
    "trainee": "Ola",
    "result": {
        "exercise": "first-train",
        "own": False,
        "title": "Your first train",
        "finished": "2026-01-02T10:00:00+01:00",
        "score": 85,
        "passed": True,
        "continued": "resumed",
        "of a later release": 1,
    },
}


def result(score, continued=""):
    facts = {"exercise": "a", "own": False, "title": "A", "finished": datetime.now()}
    return Result(score=score, passed=score >= 80, continued=continued, **facts)


@pytest.mark.parametrize("name", ["Żółć", "../../x", "CON", "a\x00b", "=1", "李", "\udcff", "x" * 5000])
def test_any_name_is_kept(tmp_path, name):
    store(tmp_path, name, made := result(90))
    assert read_progress(tmp_path).results == {name: [made]}


def test_a_pass_at_one_go_is_the_best(tmp_path):
    for each in (result(100, "retried"), result(85), result(70)):
        store(tmp_path, "Ola", each)
    progress = read_progress(tmp_path)
    standing = progress.standing("OLA", "a")
    assert (standing.attempts, standing.best.score, progress.next_of("Ola", "ab")) == (3, 85, "b")


def test_writers_at_the_same_time_lose_nothing(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda score: store(tmp_path, "Ola", result(score)), range(20)))
    assert sorted(each.score for each in read_progress(tmp_path).of("Ola")) == list(range(20))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps(FORMAT_1)[:60], "damaged"),
        ("[]", "damaged"),
        (json.dumps(FORMAT_1).replace("85", '"85"'), "damaged"),
        (json.dumps(FORMAT_1 | {"trainee": 3}), "damaged"),
        (json.dumps(FORMAT_1 | {"format": 2}), "newer release"),
    ],
)
def test_a_bad_record_is_named_left_alone_and_costs_no_other(tmp_path, text, cause):
    (tmp_path / "bad.json").write_text(text)
    (tmp_path / "good.json").write_text(json.dumps(FORMAT_1))
    store(tmp_path, "Ola", result(10))
    progress = read_progress(tmp_path)
    assert [(each.file.name, cause in str(each)) for each in progress.problems] == [("bad.json", True)]
    assert ({each.score for each in progress.of("Ola")}, (tmp_path / "bad.json").read_text()) == (
        {85, 10},
        text,
    )


def test_a_failed_write_leaves_nothing_behind(tmp_path, monkeypatch):
    def fail(*_arguments):
        raise OSError("full")

    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(OSError, match="full"):
        store(tmp_path, "Ola")
    assert list(tmp_path.iterdir()) == []
