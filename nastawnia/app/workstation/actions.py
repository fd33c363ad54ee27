"""Menu entries with their keys."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar


def add(menu: QMenu, title: str, run: Callable[[], object], *keys: str) -> QAction:
    action = menu.addAction(title)
    action.setShortcuts([QKeySequence(each) for each in keys])
    action.triggered.connect(lambda: run())
    return action


def add_switch(menu: QMenu, title: str, switch: Callable[[bool], object], *, on: bool = False) -> QAction:
    action = menu.addAction(title)
    action.setCheckable(True)
    action.setChecked(on)
    action.toggled.connect(switch)
    return action


def literal(name: str) -> str:
    """In a menu, an ampersand would mark a key."""
    return name.replace("&", "&&")


def with_keys(bar: QMenuBar) -> list[QAction]:
    menus = bar.findChildren(QMenu)
    return [action for menu in menus for action in menu.actions() if action.shortcuts()]
