"""The language that is chosen in the View menu."""

import pytest
from platformdirs import user_config_path
from PySide6.QtWidgets import QMenu

from nastawnia.app.cli import main
from nastawnia.language import current_language


@pytest.fixture
def menu(person):
    return next(each for each in person.window.findChildren(QMenu) if each.title() == "Language")


def choose(menu, title):
    next(each for each in menu.actions() if each.text() == title).trigger()


def ticked(menu):
    menu.aboutToShow.emit()
    return [each.text() for each in menu.actions() if each.isChecked()]


def language_at_start(*arguments):
    with pytest.raises(SystemExit):
        main([*arguments, "--help"])
    return current_language()


def test_the_choice_waits_for_the_next_start_and_yields_only_to_lang(person, menu, monkeypatch):
    assert ticked(menu) == ["As the system"]
    choose(menu, "Polski")
    assert (ticked(menu), current_language()) == (["Polski"], "en")
    assert "next start" in person.window.message.text()
    assert (language_at_start(), language_at_start("--lang", "en")) == ("pl", "en")
    # Not LANGUAGE: glibc would follow it, and word its errors in Polish for all later tests.
    monkeypatch.delenv("LANGUAGE")
    monkeypatch.setenv("LC_ALL", "pl_PL.UTF-8")
    choose(menu, "English")
    assert language_at_start() == "en"
    choose(menu, "As the system")
    assert language_at_start() == "pl"


def test_a_choice_that_cannot_be_saved_is_reported_and_not_ticked(person, menu):
    (user_config_path("nastawnia") / "language.txt").mkdir(parents=True)
    choose(menu, "Polski")
    assert "cannot be saved" in person.window.message.text()
    assert ticked(menu) == ["As the system"]
