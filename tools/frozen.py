"""Where the PyInstaller build starts. There the program is its own interpreter."""

import sys
from io import TextIOWrapper
from multiprocessing import freeze_support

if __name__ == "__main__":
    # The workers of `verify` and `bench` end here.
    freeze_support()
    if sys.argv[1:] == ["-m", "nastawnia.app.elsewhere"]:
        from nastawnia.app.elsewhere import serve

        serve()
        sys.exit()
    from nastawnia.app.cli import main

    # The editor runs `verify` as `sys.executable -m nastawnia`.
    if sys.argv[1:3] == ["-m", "nastawnia"]:
        del sys.argv[1:3]
        # It asks for this with PYTHONIOENCODING, which a build ignores.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, TextIOWrapper):
                stream.reconfigure(encoding="utf-8")
    main()
