import pytest

from nastawnia.testing import ScriptFailedError, run_script
from rig import ACCEPTANCE, BRZEZINA

SCRIPTS = sorted(ACCEPTANCE.glob("*.txt"))


@pytest.fixture(params=[False, True], ids=["direct", "gui"])
def gui(request, qtbot):
    return request.param


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.stem)
def test_script_passes(script, gui):
    steps = [
        line for line in script.read_text(encoding="utf-8").splitlines() if line.partition("#")[0].strip()
    ]
    assert run_script(BRZEZINA, script, gui=gui) == len(steps)


@pytest.mark.parametrize(
    ("wrong", "report"),
    [
        ("!expect it1 red", "expected red, found green"),
        ("!expect A.aspect S2", "expected S2, found S5"),
        ("!expect 1.position minus", "expected minus, found plus"),
        ("!expect screen.background dim-grey", "expected dim-grey, found black"),
        ("!until W.arrow in 20", "expected in, found neutral"),
        ("1 Minus", "point 1 is locked in route A-E"),
        ("!refused 4 Minus", "accepted, but had to be refused"),
        ("!confirm", "refused"),
        ("!neighbour X Pzk", "the block of line X is neutral"),
    ],
)
def test_wrong_step_fails_with_its_line(tmp_path, gui, wrong, report):
    script = tmp_path / "wrong.txt"
    script.write_text(f"A E Pociąg\n\n{wrong}\n", encoding="utf-8")
    with pytest.raises(ScriptFailedError, match=rf"wrong.txt:3: .*\n.*{report}"):
        run_script(BRZEZINA, script, gui=gui)
