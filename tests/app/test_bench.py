"""That `bench` measures. How fast the program is, no test judges."""

import json

import pytest

from nastawnia.app.cli import main


@pytest.mark.waits
@pytest.mark.slow
def test_bench_gives_every_figure(capsys):
    with pytest.raises(SystemExit) as stop:
        main(["bench", "olszyny", "--format", "json"])
    figures = json.loads(capsys.readouterr().out)
    assert (stop.value.code, figures.pop("station")) == (0, "Olszyny")
    assert set(figures) == {
        *(
            "baseline_repaint_ms",
            "full_repaint_ms",
            "command_to_pixel_p99_ms",
            "first_frame_ms",
            "first_record_ms",
        ),
        *("simulated_hour_ms", "peak_mb", "idle_cpu_percent"),
        *("commands_timed", "trains_generated", "trains_completed"),
    }
    assert [key for key, value in figures.items() if value is not None and value <= 0] == []
    assert figures["trains_completed"] <= figures["trains_generated"]
