"""Where the PyInstaller build starts. There the program is its own interpreter."""

import runpy
import sys
from io import TextIOWrapper
from multiprocessing import freeze_support

if __name__ == "__main__":
    # The workers of `verify` and `bench` end here.
    freeze_support()
    module = "nastawnia"
    # The windows start their helpers as `sys.executable -m MODULE`.
    if sys.argv[1:2] == ["-m"] and "".join(sys.argv[2:3]).partition(".")[0] == module:
        module = sys.argv[2]
        del sys.argv[1:3]
        # They ask for this with PYTHONIOENCODING, which a build ignores.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, TextIOWrapper):
                stream.reconfigure(encoding="utf-8")
    runpy.run_module(module, run_name="__main__")
