"""Opens and saves a document. A file is replaced whole or not at all."""

from pathlib import Path

from nastawnia.app.editor.document import area
from nastawnia.app.editor.document.document import Document
from nastawnia.app.editor.document.plan import EditError
from nastawnia.interlocking.station import Station
from nastawnia.language import Message
from nastawnia.stations import finder
from nastawnia.stations.area_file import split_source
from nastawnia.stations.bundle import BUNDLED, TIMETABLE_SUFFIX, bundled_stations
from nastawnia.stations.text import read_text, write_whole


def open_document(path: Path) -> Document:
    """Raises BadFileError, only for a file that is not YAML."""
    return Document(read_text(path), path.absolute(), _bytes_of(path))


def copy_of(station: Station) -> Document | None:
    """None for an area that is not bundled: a shift does not know where its posts' files are."""
    text = split_source(station.source)[0]
    for name in bundled_stations():
        if read_text(path := BUNDLED / f"{name}.yaml") == text:
            return open_document(path)
    return None if station.layout.is_area else Document(text)


def has_changed_on_disk(document: Document) -> bool:
    return document.path is not None and _bytes_of(document.path) not in (None, document.stored)


def timetable_beside(document: Document) -> Path | None:
    """Where it is, or else where it would be read from."""
    if (path := document.path) is None:
        return None
    return finder.timetable_beside(path) or path.with_name(path.stem + TIMETABLE_SUFFIX)


def save(document: Document, path: Path) -> None:
    """An unchanged file keeps its very bytes; a changed one becomes UTF-8. Raises EditError and OSError."""
    path = path.absolute()
    if path.resolve().is_relative_to(BUNDLED.resolve()):
        raise EditError(Message("A bundled station cannot be changed. Save a copy in a folder of your own."))
    if document.is_area and document.path and document.path.parent != path.parent:
        _take_posts_along(document, path.parent)
    data = document.stored
    if data is None or document.is_modified:
        line_end = "\r\n" if b"\r\n" in (data or b"").replace(b"\0", b"") else "\n"
        data = document.text.replace("\n", line_end).encode()
    write_whole(path, data)
    document.note_saved(path, data)


def _take_posts_along(document: Document, folder: Path) -> None:
    """A bundled area's copy gets copies of its posts. Any other goes on referring to the same files."""
    own = [
        post for post in area.posts(document) if post.path and post.path == document.label.parent / post.typed
    ]
    if document.is_bundled:
        for post in own:
            if post.path and not (copy := folder / post.typed).exists():
                copy.parent.mkdir(exist_ok=True)
                write_whole(copy, post.path.read_bytes())
        return
    with document.editing() as plan:
        for post in own:
            if post.path:
                plan.root.table("posts").table(post.name).put("station", area.reference(post.path, folder))


def _bytes_of(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None
