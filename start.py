#!/usr/bin/env python3
"""Set up whatever is missing, then run Nastawnia.

python3 start.py                     the workstation
python3 start.py test [PYTEST ARGS]  the tests
python3 start.py test --slow         the slow ones, which a plain `test` leaves out
python3 start.py ARGS                the nastawnia command
"""

import hashlib
import importlib.util
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

# An old Python must get this far, so the whole file keeps to the syntax of 3.6.
if sys.version_info < (3, 11):  # noqa: UP036
    print(f"Nastawnia needs Python 3.11 or later; this is {sys.version.split()[0]}.", file=sys.stderr)
    print("Install a newer one and run start.py with it: https://www.python.org/downloads/", file=sys.stderr)
    sys.exit(2)

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
STAMP = VENV / "start.json"
PLATFORM: str = sys.platform

WINDOWLESS_COMMANDS = {"check", "routes", "run", "log", "verify", "exercises", "timetable", "serve"}
MARKING_OPTIONS = {"--script", "--model-answer"}
OPTIONS_WITH_VALUE = {
    "--lang",
    "--timetable",
    "--record",
    "--dispatcher",
    "--pdf",
    "--counterexample",
    "--steps",
    "--seed",
    "--jobs",
    "--script",
    "--report",
    "--generate",
    "--hours",
    "--date",
    "--out",
    "--port",
    "--code",
}
NO_DISPLAY = """The workstation needs a display, and neither DISPLAY nor WAYLAND_DISPLAY is set.
These work without one (STATION is a file, or a bundled name such as olszyny):
  python3 start.py test
  python3 start.py check STATION
  python3 start.py routes STATION
  python3 start.py run STATION SCRIPT
  python3 start.py verify STATION
  python3 start.py exercise ID --script FILE
  python3 start.py log verify FILE"""

FONT = "a font"
FONT_FOLDERS = ["/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"]
# Package manager: the arguments that install, and its font package.
MANAGERS = {
    "apt-get": ("install -y --no-install-recommends", "fonts-dejavu-core"),
    "dnf": ("install -y", "dejavu-sans-fonts"),
    "pacman": ("-S --needed --noconfirm", "ttf-dejavu"),
    "zypper": ("--non-interactive install", "dejavu-fonts"),
}
# Only the packages that are not named after their library.
APT_NAMES = {"libglib-2.0": "libglib2.0-0", "libgthread-2.0": "libglib2.0-0", "libz": "zlib1g"}
APT_NAMES |= {"libbrotlicommon": "libbrotli1", "libbrotlidec": "libbrotli1"}
PACMAN_NAMES = {
    "lib(EGL|GL|OpenGL)": "libglvnd",
    "libX11.*": "libx11",
    "libbrotli.*": "brotli",
    "libdbus-1": "dbus",
    "libfontconfig": "fontconfig",
    "libfreetype": "freetype2",
    "lib(glib|gthread)-2.0": "glib2",
    "libwayland-.*": "wayland",
    "libxcb-cursor": "xcb-util-cursor",
    "libxcb-icccm": "xcb-util-wm",
    "libxcb-image": "xcb-util-image",
    "libxcb-keysyms": "xcb-util-keysyms",
    "libxcb-render-util": "xcb-util-renderutil",
    "libxcb-util": "xcb-util",
    "libxcb-.*": "libxcb",
    "libz": "zlib",
    "libzstd": "zstd",
}


class SetupError(Exception):
    """Something that the user must mend; the text says how."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def call(command: list[str]) -> int:
    """Run a set-up step, leaving standard input and output to the product."""
    return subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=2).returncode


def output_of(command: list[str]) -> str:
    env = {**os.environ, "LC_ALL": "C"}
    return subprocess.run(command, env=env, capture_output=True, text=True, errors="replace").stdout


def program(name: str) -> Path:
    return VENV / "Scripts" / f"{name}.exe" if PLATFORM == "win32" else VENV / "bin" / name


def site_packages() -> Path:
    inside = "Lib" if PLATFORM == "win32" else f"lib/python3.{sys.version_info[1]}"
    return VENV / inside / "site-packages"


def origin() -> list[str]:
    # base_prefix, unlike executable, stays the same when .venv is activated.
    return [sys.base_prefix, sys.version, str(ROOT)]


def requirements() -> list[str]:
    names = ("pyproject.toml", "constraints.txt")
    return [hashlib.sha256((ROOT / name).read_bytes()).hexdigest() for name in names]


def finished_steps() -> list[str] | None:
    """What need not be done again; None if .venv is absent, half made, moved or damaged."""
    try:
        stamp = json.loads(STAMP.read_bytes())
        needed = [VENV / "pyvenv.cfg", program("python"), program("nastawnia")]
        needed += [site_packages() / name for name in stamp["packages"]]
        if stamp["origin"] != origin() or not all(path.exists() for path in needed):
            return None
        return list(stamp["steps"]) if stamp["requirements"] == requirements() else []
    except (OSError, ValueError, LookupError, TypeError):
        return None


def write_stamp(steps: list[str]) -> None:
    packages = [path.name for path in site_packages().iterdir() if path.suffix != ".dist-info"]
    packages = [name for name in packages if name != "__pycache__"]
    stamp = {"origin": origin(), "requirements": requirements(), "packages": packages, "steps": steps}
    STAMP.write_text(json.dumps(stamp), encoding="utf-8")


def make_venv() -> None:
    if not all(importlib.util.find_spec(name) for name in ("venv", "ensurepip")):
        raise SetupError(
            "This Python lacks its venv or ensurepip module. On Debian and Ubuntu, install it with:\n"
            f"  sudo apt-get install python3.{sys.version_info[1]}-venv"
        )
    say(f"Creating {VENV} ...")
    if VENV.is_symlink():
        VENV.unlink()  # --clear would empty the folder that it points at.
    STAMP.unlink(missing_ok=True)
    if call([sys.executable, "-m", "venv", "--clear", str(VENV)]) != 0:
        raise SetupError(f"Could not create {VENV}. Check that the folder is writable and not in use.")


def ensure_packages(testing: bool) -> None:
    steps = finished_steps()
    if steps and ("test" if testing else "product") in steps:
        return
    if steps is None:
        make_venv()
    say(f"Installing {'Nastawnia and its test tools' if testing else 'Nastawnia'} (only this once) ...")
    # An interrupted pip can leave half a package behind, so there is no stamp while it runs.
    previous = None if steps is None else STAMP.read_bytes()
    STAMP.unlink(missing_ok=True)
    pip = [str(program("python")), "-I", "-m", "pip", "install", "--disable-pip-version-check"]
    status = call([*pip, "-c", "constraints.txt", "-e", ".[test]" if testing else "."])
    if status != 0:
        if previous and status > 0:
            STAMP.write_bytes(previous)  # Asking for the tests offline must not cost a working product.
        raise SetupError(
            "pip could not install the packages; its reason is above.\n"
            "Check the network and the free disk space, then run this again. See docs/install.md."
        )
    # A pupil's account may not write here, and would then compile the program at every start.
    call([str(program("python")), "-I", "-m", "compileall", "-q", "nastawnia"])
    write_stamp([*(steps or []), "product", *(["test"] if testing else [])])


def has_font() -> bool:
    if shutil.which("fc-list"):
        return bool(output_of(["fc-list"]).strip())
    return any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in FONT_FOLDERS)


def missing_for_qt(plugin: str) -> list[str]:
    """Ask the loader, because Qt's own error names libxcb-cursor0 whatever is missing."""
    qt = site_packages() / "PySide6" / "Qt"
    files = [qt / "lib" / "libQt6Widgets.so.6", qt / "plugins" / "platforms" / f"libq{plugin}.so"]
    report = output_of(["ldd", *map(str, files)]) if shutil.which("ldd") else ""
    libraries = sorted(set(re.findall(r"(\S+\.so\S*) => not found", report)))
    return libraries if has_font() else [*libraries, FONT]


def package_for(library: str, manager: str) -> str:
    if library == FONT:
        return MANAGERS[manager][1]
    stem, _, version = library.partition(".so.")
    if manager == "apt-get":
        # Debian Policy 8.1: libEGL.so.1 is in libegl1, libX11.so.6 in libx11-6.
        name = stem.lower().replace("_", "-") + ("-" if stem[-1].isdigit() else "") + version
        return APT_NAMES.get(stem, name)
    if manager == "pacman":
        return next((name for pattern, name in PACMAN_NAMES.items() if re.fullmatch(pattern, stem)), stem)
    return f"{library}()(64bit)"  # RPM finds a package by the library that it provides.


def install_commands(missing: list[str], manager: str) -> list[list[str]]:
    packages = sorted({package_for(library, manager) for library in missing})
    install = [manager, *MANAGERS[manager][0].split(), *packages]
    return [["apt-get", "update"], install] if manager == "apt-get" else [install]


def ensure_qt(plugin: str) -> None:
    steps = finished_steps() or []
    if PLATFORM != "linux" or f"qt-{plugin}" in steps:
        return
    missing = missing_for_qt(plugin)
    manager = next((name for name in MANAGERS if shutil.which(name)), None)
    sudo = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if missing and manager and (not sudo or (shutil.which("sudo") and call([*sudo, "true"]) == 0)):
        say(f"Installing what Qt needs from the system: {', '.join(missing)} ...")
        for command in install_commands(missing, manager):
            call([*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *command])
        missing = missing_for_qt(plugin)
    if missing:
        advice = "Use your package manager to install that."
        if manager:
            lines = [shlex.join(sudo[:1] + command) for command in install_commands(missing, manager)]
            advice = "Install that with:\n  " + " && ".join(lines)
        raise SetupError(f"Qt needs what this system lacks: {', '.join(missing)}.\n{advice}")
    write_stamp([*steps, f"qt-{plugin}"])


def subcommand(args: list[str]) -> str | None:
    words = iter(args)
    for word in words:
        if word in OPTIONS_WITH_VALUE:
            next(words, None)
        elif not word.startswith("-"):
            return word
    return None


def window_plugin() -> str:
    # The variable may hold fallbacks and options: "wayland;xcb", "vnc:size=800x600".
    chosen = re.split("[;:]", os.environ.get("QT_QPA_PLATFORM", ""))[0]
    if chosen:
        return chosen
    if os.environ.get("WAYLAND_DISPLAY"):
        return "wayland"
    if os.environ.get("DISPLAY"):
        return "xcb"
    raise SetupError(NO_DISPLAY)


def script_draws(args: list[str]) -> bool:
    try:
        files = (Path(arg).read_bytes() for arg in args if Path(arg).is_file())
        return "--gui" in args or any(re.search(rb"(?im)^[^#\n]*!screenshot", text) for text in files)
    except OSError:
        return False  # The product reports an unreadable file in its own words.


def pytest_arguments(args: list[str]) -> list[str]:
    """Tests that are asked for by name or keyword are run whether or not they are slow."""
    others = [arg for arg in args if arg != "--slow"]
    chosen = ["-m", "slow"] if "--slow" in args else [] if others else ["-m", "not slow"]
    return [*chosen, *(others or ["--numprocesses=logical", "--dist=worksteal"])]


def prepare(args: list[str]) -> list[str]:
    """Set up what these arguments need, and return the command that serves them."""
    if args[:1] == ["test"]:
        ensure_packages(testing=True)
        ensure_qt("offscreen")
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        # Container images set it, and each worker would then rewrite the asserts of every test and plugin.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.chdir(ROOT)
        return [str(program("python")), "-m", "pytest", *pytest_arguments(args[1:])]
    command = subcommand(args)
    draws = command == "bench" or any(arg.lower().endswith(".pdf") or arg.startswith("--pdf") for arg in args)
    marks = command in ("exercise", "join") and any(arg.partition("=")[0] in MARKING_OPTIONS for arg in args)
    windowless = command in WINDOWLESS_COMMANDS or marks or draws or {"-h", "--help", "--version"} & set(args)
    plugin = window_plugin() if PLATFORM == "linux" and not windowless else None
    ensure_packages(testing=False)
    if plugin:
        ensure_qt(plugin)
    elif draws or ((command == "run" or marks) and script_draws(args)):
        try:
            ensure_qt("offscreen")
        except SetupError as error:
            say(str(error))  # The steps that do not draw can still run.
    return [str(program("nastawnia")), *args]


def main(args: list[str]) -> int:
    try:
        command = prepare(args)
        if PLATFORM == "win32":
            return subprocess.run(command).returncode  # exec there neither waits nor quotes.
        os.execv(command[0], command)
    except SetupError as error:
        say(str(error))
    except OSError as error:
        say(f"Could not start Nastawnia: {error}")
    except KeyboardInterrupt:
        return 130
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
