"""Tells a trainee on a shared railway which post is theirs, and shows it to them."""

from typing import TYPE_CHECKING

from nastawnia.app.classroom.remote_desk import RemoteDesk
from nastawnia.app.workstation.monitors import names_of
from nastawnia.language import _

if TYPE_CHECKING:
    from nastawnia.app.workstation.window import Workstation


class Orientation:
    def __init__(self, window: "Workstation", desk: RemoteDesk) -> None:
        self._window, self._desk = window, desk
        self._layout = desk.seat.station.layout
        self._known: tuple[list[str], list[str], list[str]] | None = None
        self._framed: list[str] = []

    def __call__(self) -> None:
        seats, name = self._desk.shift.interlocking.state.seats, self._desk.connection.welcome.name
        held = [post for post, each in seats.items() if each.holder == name]
        asked = [post for post, each in seats.items() if each.asker == name and not each.holder]
        given = [post for post, each in seats.items() if each.kept_for == name and post not in held]
        if (held, asked, given) == self._known:
            return
        self._known = held, asked, given
        self._window.say(self._words(held, asked, given))
        # A whole area is too small to read. The picture moves only when the trainee's share changes.
        if self._layout.is_area and (own := sorted({*held, *asked, *given})) and own != self._framed:
            self._framed = own
            self._window.picture.view.frame(each for post in own for each in names_of(self._layout, post))

    def _words(self, held: list[str], asked: list[str], given: list[str]) -> str:
        def titles(posts: list[str]) -> str:
            return ", ".join(self._layout.posts[each].title for each in posts)

        if waiting := [each for each in given if each not in asked]:
            words = _("The instructor has given you {posts}. Right-click the post's name and choose ZPO.")
            return words.format(posts=titles(waiting))
        if asked:
            return _("You will control {posts} once the clock has run for 2 s.").format(posts=titles(asked))
        if held:
            return _("You control {posts}.").format(posts=titles(held))
        return _("You control nothing yet. Right-click the name of your post and choose ZPO.")
