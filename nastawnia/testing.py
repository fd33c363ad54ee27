"""Nastawnia's whole public Python interface: run acceptance scripts from your own tests."""

from nastawnia.app.script.failure import ScriptFailedError
from nastawnia.app.script.runner import run_script
from nastawnia.stations.problems import BadFileError

__all__ = ["BadFileError", "ScriptFailedError", "run_script"]
