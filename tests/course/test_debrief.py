import csv
import shutil
import subprocess

import pytest
from trainee import DRILL

from nastawnia.app import saved_shift
from nastawnia.app.cli import main
from nastawnia.app.workstation.launcher import Launcher
from nastawnia.steps import finish
from shelf import loaded


def findings(trainee):
    return trainee.window.desk.staff.office.findings


@pytest.fixture
def forgetful(trainee):
    """One who never confirms the arrival."""
    trainee.begin(name='=1+1;<b>"Ola"')
    trainee.take_the_train_in()
    trainee.wait(420)
    trainee.hand_in()
    return trainee


def test_a_finding_gives_its_time_rule_and_remedy_and_opens_the_replay_there(forgetful):
    debrief = forgetful.debrief
    time, clause, grade, _points, what, should = debrief.findings.model.rows[0].cells
    assert (clause[:2] in ("R1", "A5"), grade, "44101" in what, bool(should)) == (
        True,
        "wrong procedure",
        True,
        True,
    )
    assert debrief.verdict.text().startswith("Not passed")
    assert "JSK-R1" in debrief.rulebook.text()
    assert "Delays caused\nTrain\nMinutes late\nOf those, caused here\n44101" in debrief.details.toPlainText()
    forgetful.click(debrief.replay_button)
    (replay,) = forgetful.launcher.others
    assert replay.transport.time.text().endswith(time)
    assert what in replay.message.text()


def test_a_retry_undoes_the_finding_and_marks_the_result(forgetful):
    since = forgetful.debrief.remark.since
    forgetful.click(forgetful.debrief.retry_button)
    desk = forgetful.window.desk
    assert (desk.shift.now, desk.paused, findings(forgetful)) == (since - 30_000, True, [])
    forgetful.wait(35)
    forgetful.type("L Ko")
    assert "after a retry" in forgetful.debrief.details.toPlainText()
    forgetful.click(forgetful.debrief.again_button)
    forgetful.click(forgetful.coach.brief.begin_button)
    forgetful.hand_in()
    (results,) = forgetful.results.values()
    assert [(it.passed, it.continued) for it in results] == [(False, ""), (True, "retried"), (False, "")]


def test_a_take_over_marks_the_result_for_good(trainee):
    trainee.begin()
    trainee.take_the_train_in()
    first = trainee.window
    trainee.press("Ctrl+R")
    trainee.click(trainee.launcher.others[0].transport.take_over_button)
    trainee.qtbot.waitUntil(lambda: trainee.window is not first)
    trainee.window.files.save_to(path := trainee.folder / "mine.shift")
    trainee.qtbot.waitUntil(path.exists)
    trainee.window.files.resume(path)
    trainee.hand_in()
    assert [each.continued for each in trainee.results["Ola"]] == ["retried"]


@pytest.mark.unsafe
def test_free_running_is_marked_and_retried_back_through_earlier_retries(trainee):
    trainee.launcher.open(*loaded("olszyny")[:2]).clock_bar.pause_button.click()
    began = trainee.window.desk.shift.now
    trainee.give_sz("F")
    trainee.wait(100)
    early = list(findings(trainee))
    trainee.give_sz("D")
    trainee.press("Ctrl+Shift+D")
    assert trainee.debrief.verdict.text().startswith("So far: ")
    trainee.press("Ctrl+End", trainee.debrief)
    trainee.click(trainee.debrief.retry_button)
    assert findings(trainee) == early != []
    trainee.press("Ctrl+Shift+D")
    trainee.click(trainee.debrief.retry_button)
    assert (trainee.window.desk.shift.now, findings(trainee)) == (began, [])


def test_a_finding_from_before_a_resumed_shift_cannot_be_replayed(forgetful):
    saved = saved_shift.resume(saved_shift.autosaves()[0])
    saved.shift.advance(1_000)
    finish(forgetful.launcher.resuming(saved))
    for button in (forgetful.debrief.replay_button, forgetful.debrief.retry_button):
        forgetful.debrief.say("")
        forgetful.click(button)
        assert "before this shift was resumed" in forgetful.debrief.message.text()


def test_the_csv_report_has_the_findings_and_no_formula(forgetful, tmp_path):
    debrief = forgetful.debrief
    forgetful.click(debrief.csv_button)
    forgetful.pick(path := tmp_path / "report.csv", debrief)
    rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    assert ["Debrief", "Trainee", '\'=1+1;<b>"Ola"'] in [row[:3] for row in rows]
    assert ["Findings", *debrief.findings.model.rows[0].cells] in rows
    forgetful.click(debrief.pdf_button)
    forgetful.pick(tmp_path / "absent" / "report.pdf", debrief)
    assert "cannot export" in debrief.message.text()


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_the_pdf_report_shows_what_was_typed_as_it_was_typed(forgetful, tmp_path):
    forgetful.click(forgetful.debrief.pdf_button)
    forgetful.pick(path := tmp_path / "report.pdf", forgetful.debrief)
    text = subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True, check=True).stdout
    for words in ('=1+1;<b>"Ola"', "<b>Drill</b>", "Not passed", "JSK-R1", forgetful.debrief.remark.clause):
        assert words in " ".join(text.split())


@pytest.mark.parametrize(
    ("arguments", "status", "start"),
    [
        ("--script idle.txt --report out.csv", 1, "\ufeffDebrief,Trainee".encode()),
        ("--script idle.txt --report out.PDF", 1, b"%PDF"),
        ("--script idle.txt --report out.txt", 2, None),
        ("--report out.csv", 2, None),
    ],
)
def test_the_command_line_writes_a_report(qapp, tmp_path, monkeypatch, arguments, status, start):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "drill.yaml").write_text(DRILL)
    (tmp_path / "idle.txt").write_text("!wait 1")
    with pytest.raises(SystemExit) as stop:
        main(["exercise", "drill.yaml", *arguments.split()])
    written = [each.read_bytes()[: len(start or "")] for each in tmp_path.glob("out.*")]
    assert (stop.value.code, written) == (status, [start] if start else [])


def test_the_command_line_opens_an_exercise(qapp, tmp_path, monkeypatch):
    seen = []

    def look(launcher):
        sitting = launcher.window.desk.staff.office.sitting
        seen.extend((sitting.trainee, sitting.seed, launcher.window.coach.brief.isVisible()))
        launcher.close()

    monkeypatch.setattr(Launcher, "run", look)
    record = tmp_path / "exam.sqlite"
    with pytest.raises(SystemExit):
        main(["exercise", "first-train", "--dispatcher", "Jan Nowak", "--seed", "7", "--record", str(record)])
    assert (seen, record.exists()) == (["Jan Nowak", 7, True], True)
