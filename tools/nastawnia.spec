"""Builds dist/nastawnia, a folder that runs with no Python: `pyinstaller --noconfirm tools/nastawnia.spec`.

Not one file, which would unpack itself at every start, and would keep the user from replacing Qt (LGPL).
"""

import re
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import copy_metadata

ROOT = Path(SPECPATH).parent
FILES = [
    path.relative_to(ROOT)
    for path in sorted((ROOT / "nastawnia").rglob("*"))
    if path.is_file() and "__pycache__" not in path.parts
]
# Every one, since some are imported by name.
MODULES = [
    ".".join(path.with_suffix("").parts).removesuffix(".__init__") for path in FILES if path.suffix == ".py"
]
OTHER_LANGUAGES = re.compile(r"PySide6/(Qt/)?translations/(?!qtbase_(en|pl)\.qm)")


def without_gtk(binaries):
    """Qt's GTK theme brings this system's GTK, which would load another system's modules."""

    def needs(entries):
        return {name for _name, source, kind in entries if kind != "SYMLINK" for name, _ in get_imports(source)}

    theme = [each for each in binaries if each[0].endswith("libqgtk3.so")]
    suspects = needs(theme) | {each[0] for each in theme}
    unused = suspects - needs(each for each in binaries if each[0] not in suspects) if theme else set()
    return [each for each in binaries if each[0] not in unused]


analysis = Analysis(
    [str(ROOT / "tools" / "frozen.py")],
    pathex=[str(ROOT)],
    # miniaudio's compiled half imports _cffi_backend, where no analysis sees it.
    hiddenimports=[*MODULES, "_cffi_backend"],
    datas=[
        *((str(ROOT / path), str(path.parent)) for path in FILES if path.suffix != ".py"),
        # The version, which a class compares, and the dependencies' licences.
        *copy_metadata("nastawnia", recursive=True),
    ],
    excludes=["hypothesis", "mypy", "pytest", "setuptools", "tkinter"],
)
program = EXE(
    PYZ(analysis.pure),
    analysis.scripts,
    exclude_binaries=True,
    name="nastawnia",
    # One program serves the command line and the desktop.
    hide_console="hide-early" if sys.platform == "win32" else None,
)
COLLECT(
    program,
    without_gtk(analysis.binaries),
    [each for each in analysis.datas if not OTHER_LANGUAGES.match(Path(each[0]).as_posix())],
    name="nastawnia",
)
