"""What the two processes of `bench` share."""

from pathlib import Path

BASELINE = "baseline_repaint_ms"
WIDTH, HEIGHT = 1920, 1080

Figures = dict[str, float | None]
"""None for what cannot be measured on this station or system."""


def peak_mb() -> float | None:
    """Linux's getrusage would count what the parent had before this program began."""
    try:
        status = Path("/proc/self/status").read_text(encoding="utf-8")
    except OSError:
        return None
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024
