"""A control area's file: its posts, their places and the links between their lines."""

import os
from functools import lru_cache
from itertools import chain, count
from pathlib import Path

from attrs import frozen

from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.plan import EditError, Plan, place_in, written
from nastawnia.app.editor.document.settings import check_name
from nastawnia.app.editor.document.splice import tidy
from nastawnia.app.editor.document.tree import Table, Value, copied
from nastawnia.interlocking.layout.posts import SEPARATOR
from nastawnia.language import Message, fold
from nastawnia.stations.bundle import BUNDLED, find_station
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.text import read_text

_ROW_GAP = 12


@frozen(eq=False)
class Post:
    name: str
    typed: str
    """Its station, as the file names it."""
    path: Path | None
    at: complex
    plan: Plan

    @property
    def lines(self) -> dict[str, complex]:
        return {f"{self.name}{SEPARATOR}{it.name}": it.at + self.at for it in self.plan.of_type("line")}


@lru_cache(maxsize=32)
def _drawing(text: str) -> Plan:
    return Document(text).plan


def posts(document: Document) -> list[Post]:
    """One whose file cannot be read has an empty drawing."""
    found: list[Post] = []
    for name, entry in document.plan.root.table("posts").items():
        table = entry if isinstance(entry, Table) else Table()
        try:
            path: Path | None = find_station(table.text("station"), document.label.parent)
            plan = _drawing(read_text(path or Path()))
        except BadFileError:
            path, plan = None, Plan(Table())
        at = place_in(table.find("at"))
        found.append(Post(name, table.text("station"), path, _below(found, plan) if at is None else at, plan))
    return found


def links(plan: Plan) -> list[list[str]]:
    return [[str(end) for end in (it if isinstance(it, list) else [it])] for it in plan.root.listed("links")]


def reference(path: Path, folder: Path) -> str:
    if path.resolve().parent == BUNDLED.resolve():
        return path.stem
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # On another drive.
        return path.as_posix()


def add_post(document: Document, path: Path) -> None:
    """Raises BadFileError."""
    drawing, others = _drawing(read_text(path)), posts(document)
    if drawing.root.find("posts") is not None:
        raise EditError(Message("{file} is a control area, and a post must be a station", file=path))
    stem = "".join(filter(str.isalpha, drawing.root.text("name")))[:2].capitalize() or "St"
    taken = {fold(each.name) for each in others}
    name = next(
        it for it in chain([stem], (f"{stem}{number}" for number in count(2))) if fold(it) not in taken
    )
    entry = Table(station=reference(path, document.label.parent), at=written(_below(others, drawing)))
    table = document.plan.root.table("posts")
    table[name] = entry
    document.plan.root.put("posts", table)


def move_post(plan: Plan, name: str, to: complex) -> None:
    plan.root.table("posts").table(name).put("at", written(to))


def rename_post(plan: Plan, old: str, new: str) -> None:
    check_name(new)
    table = plan.root.table("posts")
    if SEPARATOR in new or "." in new:
        raise EditError(Message("{name} cannot be a post's name", name=new))
    if fold(new) in (fold(each) for each in table if each != old):
        raise EditError(Message("The name {name} is taken.", name=new))
    plan.root.put("posts", Table({new if key == old else key: value for key, value in table.items()}))
    for link in plan.root.listed("links"):
        if isinstance(link, list):
            link[:] = [new + str(end)[len(old) :] if _is_of(end, old) else end for end in link]


def remove_post(plan: Plan, name: str) -> None:
    del plan.root.table("posts")[name]
    for index, link in reversed(list(enumerate(links(plan)))):
        if any(_is_of(end, name) for end in link):
            remove_link(plan, index)


def add_link(plan: Plan, one: str, other: str) -> None:
    if _is_of(other, one.partition(SEPARATOR)[0]):
        raise EditError(Message("a link joins two different posts"))
    plan.root.put("links", [*plan.root.listed("links"), [one, other]])


def remove_link(plan: Plan, index: int) -> None:
    del plan.root.listed("links")[index]


def portable_text(document: Document) -> str:
    """A text that can be read from any folder."""
    root = copied(document.plan.root)
    if not document.is_area or not isinstance(root, Table):
        return document.text
    for post in posts(document):
        if post.path:
            root.table("posts").table(post.name).put("station", str(post.path.absolute()))
    return tidy(root)


def _is_of(end: Value, post: str) -> bool:
    return str(end).casefold().startswith(post.casefold() + SEPARATOR)


def _below(others: list[Post], plan: Plan) -> complex:
    """Where the area's reader puts a post that has no place."""
    bottoms = [node.at.imag + each.at.imag for each in others for node in each.plan.nodes]
    top = min((node.at.imag for node in plan.nodes), default=0)
    return complex(0, max(bottoms) + _ROW_GAP - top) if bottoms else 0j
