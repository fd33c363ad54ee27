"""Tuning changes Python for the whole process, so it must change no result, and stay out of a tester's."""

import subprocess
import sys
from enum import Enum, Flag

import pytest

from nastawnia.tuning import tune_python


def test_every_kind_of_enum_member_is_still_found():
    tune_python()
    tune_python()
    Awkward = Enum("Awkward", {"name": 1, "value": 2, "plain": 3, "alias": 3})  # noqa: N806
    Bits = Flag("Bits", {"ONE": 1, "TWO": 2, "BOTH": 3})  # noqa: N806
    assert (Awkward.name, Awkward.value, Awkward.alias) == (Awkward(1), Awkward(2), Awkward.plain)
    assert (Awkward.name.name, Awkward.value.value, Bits.BOTH) == ("name", 2, Bits.ONE | Bits.TWO)
    with pytest.raises(AttributeError, match="absent"):
        _ = Awkward.absent


def test_importing_the_program_tunes_nothing():
    program = """
import enum, gc
def settings(): return gc.get_threshold(), set(vars(enum.EnumType))
before = settings()
import nastawnia.testing, nastawnia.app.cli, nastawnia.verification.campaign
assert settings() == before
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)
