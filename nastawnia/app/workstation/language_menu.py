"""The choice of language. Texts are translated as a window is built, so it waits for the next start."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu

from nastawnia.app.language_choice import choose_language, chosen_language
from nastawnia.app.workstation.actions import add
from nastawnia.language import _

_OWN_NAMES = {"pl": "Polski", "en": "English"}


def add_language_menu(parent: QMenu, say: Callable[..., None]) -> None:
    def show_choice() -> None:
        actions[chosen_language()].setChecked(True)

    def choose(language: str | None) -> None:
        try:
            choose_language(language)
        except OSError as error:
            say(_("The language cannot be saved: {cause}").format(cause=error), alert=True)
        else:
            say(_("The choice of language takes effect at the next start."))

    menu = parent.addMenu(_("Language"))
    titles = (*_OWN_NAMES.items(), (None, _("As the system")))
    actions = {language: add(menu, title, partial(choose, language)) for language, title in titles}
    group = QActionGroup(menu)
    for action in actions.values():
        group.addAction(action).setCheckable(True)
    menu.aboutToShow.connect(show_choice)
