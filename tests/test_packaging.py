"""The wheel holds all that the product needs, with no help from the checkout."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


def python(*args, **options):
    done = subprocess.run([sys.executable, *args], capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def target(tmp_path_factory):
    dist, target = tmp_path_factory.mktemp("dist"), tmp_path_factory.mktemp("target")
    env = {**os.environ, "PYTHONUTF8": "1"}
    python("-m", "build", "--wheel", "--no-isolation", "--outdir", dist, ROOT, cwd=dist, env=env)
    (wheel,) = dist.glob("*.whl")
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", target, wheel, env=env)
    return target


@pytest.fixture
def installed(target, tmp_path):
    """Runs Python in an empty folder, with the installed copy ahead of the editable one."""
    env = {**os.environ, "PYTHONPATH": str(target), "PYTHONUTF8": "1", "PYTHONWARNINGS": "error"}
    return lambda *args: python(*args, cwd=tmp_path, env=env)


@pytest.mark.slow
def test_the_installed_copy_is_the_one_that_runs(installed, target):
    origin = installed("-c", "import nastawnia.app.cli as cli; print(cli.__file__)")
    assert Path(origin.strip()).is_relative_to(target)


@pytest.mark.slow
def test_the_wheel_provides_the_command(target):
    assert list(target.glob("*/nastawnia")) + list(target.glob("*/nastawnia.exe"))


@pytest.mark.parametrize("station", ["olszyny", "wierzbno", "zalesie", "debina", "dolina"])
@pytest.mark.slow
def test_the_bundled_stations_ship(installed, station):
    installed("-m", "nastawnia", "check", station)


@pytest.mark.slow
def test_the_polish_catalogue_ships(installed, target):
    assert (target / "nastawnia" / "locale" / "pl.po").is_file()
    polish, english = (installed("-m", "nastawnia", "--lang", x, "check", "olszyny") for x in ("pl", "en"))
    assert polish != english


@pytest.mark.slow
def test_the_tick_of_a_checkbox_ships(target):
    assert (target / "nastawnia" / "app" / "workstation" / "tick.svg").is_file()


def test_every_declared_dependency_has_a_plain_pin():
    def name(requirement):
        return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    groups = [project["dependencies"], *project["optional-dependencies"].values()]
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [line for line in lines if line and not line.startswith("#")]
    assert [pin for pin in pins if not re.fullmatch(r"[\w.-]+==[\w.]+", pin)] == []
    assert {name(requirement) for group in groups for requirement in group} <= set(map(name, pins))


@pytest.mark.slow
def test_the_desktop_entry_and_its_icon_ship(target):
    entry = (target / "share" / "applications" / "nastawnia.desktop").read_text(encoding="utf-8")
    icon = re.search(r"(?m)^Icon=(.*)", entry)[1]
    assert list(target.glob(f"share/icons/hicolor/scalable/apps/{icon}.svg"))
