"""start.py against a pretend machine: nothing is downloaded or installed."""

import ast
import importlib.util
import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

START = Path(__file__).resolve().parents[1] / "start.py"
XCB = ["libxcb-icccm.so.4", "libxcb-keysyms.so.1"]


class Launched(BaseException):
    """Stands for exec, which does not return."""


class Machine:
    """Answers every program that start.py runs, and remembers what was asked."""

    def __init__(self, root):
        spec = importlib.util.spec_from_file_location("start", START)
        self.start = start = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(start)
        self.env = {"DISPLAY": ":0"}
        self.tools = {"ldd", "fc-list", "apt-get"}
        self.uid = 1000
        self.sudo_status = self.pip_status = self.venv_status = self.product_status = 0
        self.install_helps = self.font = True
        self.missing = {}
        self.commands = []
        self.launched = self.cwd = None
        self.place(root)
        start.PLATFORM = "linux"
        start.subprocess = SimpleNamespace(run=self.run, DEVNULL=subprocess.DEVNULL)
        start.shutil = SimpleNamespace(which=lambda name: name in self.tools)
        start.os = SimpleNamespace(
            environ=self.env, geteuid=lambda: self.uid, execv=self.execv, chdir=self.chdir
        )

    def place(self, root):
        self.start.ROOT = root
        self.start.VENV = root / ".venv"
        self.start.STAMP = root / ".venv" / "start.json"

    def chdir(self, folder):
        self.cwd = folder

    def execv(self, _program, command):
        self.launched = command
        raise Launched

    def run(self, command, **_options):
        self.commands.append(command)
        status, output = 0, ""
        if "venv" in command:
            status = self.venv_status or self.make_venv()
        elif "pip" in command:
            status = self.pip()
        elif command[0] == "ldd":
            lacking = self.missing.get(Path(command[-1]).name, [])
            output = "\tlibc.so.6 => /lib/libc.so.6 (0x7f00)\n"
            output += "".join(f"\t{name} => not found\n" for name in lacking * 2)
        elif command[0] == "fc-list":
            output = "DejaVuSans.ttf: DejaVu Sans\n" if self.font else ""
        elif command == ["sudo", "-n", "true"]:
            status = self.sudo_status
        elif "install" in command and self.install_helps:
            self.missing, self.font = {}, True
        else:
            status = self.product_status
        return subprocess.CompletedProcess(command, status, output)

    def make_venv(self):
        shutil.rmtree(self.start.VENV, ignore_errors=True)
        self.start.site_packages().mkdir(parents=True)
        self.start.program("python").parent.mkdir()
        self.start.program("python").touch()
        (self.start.VENV / "pyvenv.cfg").touch()
        return 0

    def pip(self):
        if self.pip_status is KeyboardInterrupt:
            raise KeyboardInterrupt
        if self.pip_status == 0:
            self.start.program("nastawnia").touch()
            (self.start.site_packages() / "PySide6").mkdir(exist_ok=True)
        return self.pip_status

    def main(self, *args):
        self.commands, self.launched = [], None
        try:
            return self.start.main(list(args))
        except Launched:
            return "launched"

    def ran(self, word):
        return [command for command in self.commands if word in command]


@pytest.fixture
def machine(tmp_path):
    root = tmp_path / "nastawnia"
    root.mkdir()
    (root / "pyproject.toml").write_text("[project]\n")
    (root / "constraints.txt").write_text("attrs==1\n")
    return Machine(root)


def test_an_old_python_can_parse_the_file_and_is_told_what_it_needs(monkeypatch, capsys):
    ast.parse(START.read_bytes(), feature_version=(3, 6))
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 10, 13))
        with pytest.raises(SystemExit) as stop:
            runpy.run_path(str(START))
    assert stop.value.code == 2
    assert "Python 3.11 or later" in capsys.readouterr().err


def test_arguments_pass_unchanged_and_progress_stays_off_standard_output(machine, capsys):
    args = ["routes", "my station.yaml", "--format", "json"]
    assert machine.main(*args) == "launched"
    assert machine.launched == [str(machine.start.VENV / "bin" / "nastawnia"), *args]
    assert machine.cwd is None
    assert machine.ran("pip")[0][-4:] == ["-c", "constraints.txt", "-e", "."]
    out, err = capsys.readouterr()
    assert out == ""
    assert "Installing" in err


def test_what_a_set_up_step_prints_goes_to_standard_error(machine, capfd):
    machine.start.subprocess = subprocess
    assert machine.start.call([sys.executable, "-c", "print('progress'); raise SystemExit(3)"]) == 3
    out, err = capfd.readouterr()
    assert (out, err.strip()) == ("", "progress")


def test_the_tests_add_their_extra_and_run_offscreen_from_the_checkout(machine):
    machine.main("--help")
    machine.env["PYTHONDONTWRITEBYTECODE"] = "1"
    assert machine.main("test", "-k", "points") == "launched"
    assert "PYTHONDONTWRITEBYTECODE" not in machine.env
    assert machine.ran("pip")[0][-1] == ".[test]"
    assert not machine.ran("venv")
    assert machine.launched[1:] == ["-m", "pytest", "-k", "points"]
    assert machine.env["QT_QPA_PLATFORM"] == "offscreen"
    assert machine.cwd == machine.start.ROOT


@pytest.mark.parametrize(("flags", "chosen"), [([], "not slow"), (["--slow"], "slow")])
def test_the_two_runs_share_all_the_tests_between_them_and_use_every_core(machine, flags, chosen):
    assert machine.main("test", *flags) == "launched"
    assert machine.launched[3:] == ["-m", chosen, "--numprocesses=logical", "--dist=worksteal"]


def test_the_slow_run_takes_more_arguments(machine):
    assert machine.main("test", "tests/safety", "--slow") == "launched"
    assert machine.launched[3:] == ["-m", "slow", "tests/safety"]


@pytest.mark.parametrize("args", [[], ["test"], ["check", "olszyny"], ["run", "olszyny", "s", "--gui"]])
def test_the_second_start_runs_nothing_else_and_says_nothing(machine, capsys, args):
    machine.main(*args)
    capsys.readouterr()
    assert machine.main(*args) == "launched"
    assert machine.commands == []
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("name", ["pyproject.toml", "constraints.txt"])
def test_changed_requirements_update_the_venv_and_check_qt_again(machine, name):
    machine.main()
    (machine.start.ROOT / name).write_text("changed")
    machine.main()
    assert machine.ran("pip")
    assert machine.ran("ldd")
    assert not machine.ran("venv")


DAMAGE = {
    "no stamp": lambda m: m.start.STAMP.unlink(),
    "torn stamp": lambda m: m.start.STAMP.write_text('{"orig'),
    "foreign stamp": lambda m: m.start.STAMP.write_text("[]"),
    "no interpreter": lambda m: m.start.program("python").unlink(),
    "no command": lambda m: m.start.program("nastawnia").unlink(),
    "lost package": lambda m: (m.start.site_packages() / "PySide6").rmdir(),
    "moved": lambda m: m.place(m.start.ROOT.rename(m.start.ROOT.with_name("elsewhere"))),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_venv_is_made_again(machine, damage):
    machine.main()
    DAMAGE[damage](machine)
    assert machine.main() == "launched"
    assert machine.ran("venv")


def test_another_interpreter_gets_a_new_venv(machine, monkeypatch):
    machine.main()
    monkeypatch.setattr(sys, "base_prefix", "/another/python")
    machine.main()
    assert machine.ran("venv")


@pytest.mark.parametrize(("interruption", "status"), [(KeyboardInterrupt, 130), (-9, 2)])
def test_a_venv_is_not_trusted_after_an_interrupted_pip(machine, interruption, status):
    machine.main()
    machine.pip_status = interruption
    assert machine.main("test") == status
    machine.pip_status = 0
    machine.main()
    assert machine.ran("venv")


def test_a_failed_pip_is_explained_and_tried_again(machine, capsys):
    machine.pip_status = 1
    assert machine.main() == 2
    assert "pip could not install" in capsys.readouterr().err
    machine.pip_status = 0
    assert machine.main() == "launched"
    assert machine.ran("pip")


def test_failing_to_fetch_the_test_tools_leaves_the_product_working(machine):
    machine.main()
    machine.pip_status = 1
    assert machine.main("test") == 2
    assert machine.main() == "launched"


def test_a_venv_that_cannot_be_made_is_explained(machine, capsys):
    machine.venv_status = 1
    assert machine.main() == 2
    assert "writable" in capsys.readouterr().err


@pytest.mark.parametrize("module", ["venv", "ensurepip"])
def test_a_python_without_venv_names_the_debian_package(machine, monkeypatch, capsys, module):
    monkeypatch.setitem(sys.modules, module, None)
    assert machine.main() == 2
    assert f"apt-get install python3.{sys.version_info[1]}-venv" in capsys.readouterr().err


@pytest.mark.parametrize(
    "line", ["", "olszyny", "--lang pl", "--lang=pl wierzbno", "--timetable check", "--record run olszyny"]
)
def test_the_workstation_without_a_display_names_what_works(machine, capsys, line):
    machine.env.clear()
    assert machine.main(*line.split()) == 2
    assert machine.commands == []
    err = capsys.readouterr().err
    for hint in ("needs a display", "start.py test", "check STATION", "routes STATION", "run STATION SCRIPT"):
        assert hint in err


@pytest.mark.parametrize(
    "line",
    [
        *("check x", "--lang pl check x", "--lang=pl routes x", "run x y", "--help", "--version", "x --help"),
        *("exercises", "exercise x --model-answer", "exercise x --script=y --report z.csv"),
    ],
)
def test_windowless_commands_need_neither_a_display_nor_qt(machine, line):
    machine.env.clear()
    assert machine.main(*line.split()) == "launched"
    assert not machine.ran("ldd")


@pytest.mark.parametrize(
    ("env", "plugin"),
    [
        ({"DISPLAY": ":0"}, "libqxcb.so"),
        ({"DISPLAY": ":0", "WAYLAND_DISPLAY": "wayland-0"}, "libqwayland.so"),
        ({"WAYLAND_DISPLAY": "wayland-0", "QT_QPA_PLATFORM": "xcb;wayland"}, "libqxcb.so"),
        ({"QT_QPA_PLATFORM": "vnc:size=800x600"}, "libqvnc.so"),
    ],
)
def test_the_plugin_that_the_window_will_use_is_the_one_checked(machine, env, plugin):
    machine.env.clear()
    machine.env.update(env)
    machine.main()
    assert Path(machine.ran("ldd")[0][-1]).name == plugin


def test_libraries_of_the_window_do_not_hold_up_the_tests(machine):
    machine.missing = {"libqxcb.so": XCB}
    assert machine.main("test") == "launched"
    del machine.env["QT_QPA_PLATFORM"]
    assert machine.main() == 2


@pytest.mark.parametrize(("uid", "first"), [(0, "env"), (1000, "sudo")])
def test_missing_libraries_are_installed_by_root_or_passwordless_sudo(machine, uid, first):
    machine.uid, machine.missing = uid, {"libqxcb.so": XCB}
    machine.tools.add("sudo")
    assert machine.main() == "launched"
    update, install = machine.ran("apt-get")
    assert update[-1] == "update"
    assert install[0] == first
    assert install[-2:] == ["libxcb-icccm4", "libxcb-keysyms1"]


ADVICE = {
    "apt-get": "sudo apt-get update && "
    "sudo apt-get install -y --no-install-recommends fonts-dejavu-core libxcb-icccm4",
    "dnf": "sudo dnf install -y dejavu-sans-fonts 'libxcb-icccm.so.4()(64bit)'",
    "pacman": "sudo pacman -S --needed --noconfirm ttf-dejavu xcb-util-wm",
    "zypper": "sudo zypper --non-interactive install dejavu-fonts 'libxcb-icccm.so.4()(64bit)'",
    "unknown": "Use your package manager to install that.",
}


@pytest.mark.parametrize("manager", ADVICE)
def test_without_the_right_to_install_the_command_is_printed(machine, capsys, manager):
    machine.tools = {"ldd", "fc-list", "sudo", manager}
    machine.sudo_status, machine.font, machine.missing = 1, False, {"libqxcb.so": XCB[:1]}
    assert machine.main() == 2
    assert not machine.ran(manager)
    err = capsys.readouterr().err
    assert "lacks: libxcb-icccm.so.4, a font." in err
    assert err.splitlines()[-1].strip() == ADVICE[manager]


def test_an_install_that_did_not_help_is_not_remembered_as_done(machine):
    machine.uid, machine.install_helps, machine.missing = 0, False, {"libqxcb.so": XCB}
    assert machine.main() == 2
    assert machine.main() == 2


@pytest.mark.parametrize(
    ("library", "debian", "arch"),
    [
        ("libEGL.so.1", "libegl1", "libglvnd"),
        ("libX11.so.6", "libx11-6", "libx11"),
        ("libdbus-1.so.3", "libdbus-1-3", "dbus"),
        ("libgthread-2.0.so.0", "libglib2.0-0", "glib2"),
        ("libxcb-render.so.0", "libxcb-render0", "libxcb"),
        ("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    ],
)
def test_package_names(machine, library, debian, arch):
    assert machine.start.package_for(library, "apt-get") == debian
    assert machine.start.package_for(library, "pacman") == arch


def test_fonts_are_found_without_fc_list(machine, tmp_path):
    machine.tools.remove("fc-list")
    machine.start.FONT_FOLDERS = [str(tmp_path / "absent"), str(tmp_path)]
    assert not machine.start.has_font()
    (machine.start.ROOT / "DejaVuSans.ttf").touch()
    assert machine.start.has_font()


@pytest.mark.parametrize(
    ("text", "flags", "warned"),
    [("!wait 1", ["--gui"], True), ("!wait 1\n!screenshot a.png", [], True), ("# !screenshot", [], False)],
)
def test_a_script_that_draws_is_warned_but_never_blocked(machine, tmp_path, capsys, text, flags, warned):
    machine.missing = {"libqoffscreen.so": ["libEGL.so.1"]}
    script = tmp_path / "script.txt"
    script.write_text(text)
    assert machine.main("run", "olszyny", str(script), *flags) == "launched"
    assert ("libegl1" in capsys.readouterr().err) == warned


def test_windows_uses_its_own_venv_layout_and_hands_back_the_status(machine):
    machine.start.PLATFORM, machine.product_status = "win32", 1
    machine.env.clear()
    assert machine.main("olszyny") == 1
    assert machine.main("olszyny") == 1
    assert machine.commands == [[str(machine.start.VENV / "Scripts" / "nastawnia.exe"), "olszyny"]]
    assert (machine.start.VENV / "Lib" / "site-packages").is_dir()


def test_macos_needs_no_display_variable_and_no_libraries(machine):
    machine.start.PLATFORM = "darwin"
    machine.env.clear()
    assert machine.main() == "launched"
    assert not machine.ran("ldd")


@pytest.mark.skipif(os.name != "posix", reason="the stand-in product is a shell script")
def test_a_real_start_keeps_the_callers_folder_streams_and_status(machine, tmp_path):
    machine.start.PLATFORM = sys.platform
    machine.main("--help")
    product = machine.start.program("nastawnia")
    product.write_text('#!/bin/sh\npwd -P; printf "%s\\n" "$@"; cat; exit 1\n')
    product.chmod(0o755)
    command = [sys.executable, shutil.copy(START, machine.start.ROOT), "check", "a b"]
    done = subprocess.run(command, cwd=tmp_path, input="typed", capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, "")
    assert done.stdout.splitlines() == [str(tmp_path), "check", "a b", "typed"]
