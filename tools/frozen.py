"""Where the PyInstaller build starts. There the program is its own interpreter."""

import sys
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
    main(sys.argv[3:] if sys.argv[1:3] == ["-m", "nastawnia"] else sys.argv[1:])
