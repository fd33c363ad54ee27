import pytest


@pytest.fixture(autouse=True)
def watched():
    """Each trial has a monitor of its own. One verdict on all of a test's examples could not be shrunk."""
