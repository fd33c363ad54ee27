"""The files of a feed, in a folder or a zip archive."""

import csv
import re
import zipfile
from collections.abc import Callable, Container, Iterator, Mapping
from functools import partial
from pathlib import Path, PurePosixPath

from nastawnia.language import Message
from nastawnia.stations.archive import check_unpacked, unpack
from nastawnia.stations.problems import BadFileError, Problem
from nastawnia.stations.text import read_bytes, text_of

MAX_BYTES = 256 * 2**20

_NEEDED = ("stops.txt", "trips.txt", "stop_times.txt")
FILES = (*_NEEDED, "routes.txt", "calendar.txt", "calendar_dates.txt", "frequencies.txt")


class Feed:
    def __init__(self, path: Path, files: Mapping[str, Callable[[], bytes]]) -> None:
        self.path, self._files = path, files
        if missing := tuple(name for name in _NEEDED if name not in files):
            raise BadFileError(
                Problem(path, None, Message("is no GTFS feed: it lacks {files}", files=missing))
            )

    def __contains__(self, name: str) -> bool:
        return name in self._files

    def rows(
        self, name: str, needed: str, optional: str = "", among: Container[str] | None = None
    ) -> Iterator[tuple[int, list[str]]]:
        """Each with its line and the cells of these columns, if the first of those is `among` these."""
        if name not in self._files:
            return
        text = text_of(self.path / name, self._files[name]())
        heading = re.search(rf"^.*?\b{needed.split()[0]}\b.*", text[:100_000], re.MULTILINE | re.IGNORECASE)
        # A spreadsheet may have put semicolons in, or a title above.
        separator = max(",;\t", key=(heading[0] if heading else "").count)
        above = text.count("\n", 0, heading.start() if heading else 0)
        lines = (each[0] for each in re.compile(r".*\n|.+").finditer(text, heading.start() if heading else 0))
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        line = above + 1
        try:
            known = [each.strip().lower() for each in next(reader, [])]
            wanted = (*needed.split(), *optional.split())
            for column in wanted if text.strip() else ():
                if column not in known and column in needed.split():
                    raise self.error(name, line, Message("the column {name} is missing", name=column))
                if known.count(column) > 1:
                    raise self.error(name, line, Message("{key} is given twice", key=column))
            places = [known.index(each) if each in known else -1 for each in wanted]
            for cells in reader:
                line, before = above + reader.line_num, line
                if line > before + 1 and any(_holds_row(each, separator, len(known)) for each in cells):
                    raise self.error(name, before + 1, Message("a quote is opened here and not closed"))
                count = len(cells)
                if any(cells) if among is None else (places[0] < count and cells[places[0]].strip() in among):
                    yield line, [cells[at].strip() if 0 <= at < count else "" for at in places]
        except csv.Error:
            raise self.error(name, line + 1, Message("a quote is opened here and not closed")) from None

    def error(self, name: str, line: int | None, cause: Message) -> BadFileError:
        return BadFileError(Problem(self.path / name, line, cause))


def _holds_row(cell: str, separator: str, columns: int) -> bool:
    return cell.partition("\n")[2].count(separator) >= columns - 1


def whole_text(cell: str) -> str:
    """Feeds that have been through a data frame write 2 as 2.0."""
    return cell.removesuffix(".0")


def feed_in_folder(folder: Path) -> Feed:
    try:
        files = {each.name.lower(): each for each in sorted(folder.iterdir()) if each.name.lower() in FILES}
    except OSError as error:
        raise BadFileError(
            Problem(folder, None, Message("cannot be read: {cause}", cause=error.strerror))
        ) from None
    return Feed(folder, {name: partial(read_bytes, each, MAX_BYTES) for name, each in files.items()})


def feed_in_archive(path: Path, archive: zipfile.ZipFile) -> Feed:
    """The files may lie in a folder, as they do when that folder was zipped."""
    members = {PurePosixPath(each.filename.lower().replace("\\", "/")): each for each in archive.infolist()}
    folders = sorted(each.parent for each in members if each.name == "stop_times.txt")
    if len(folders) > 1:
        raise BadFileError(
            Problem(path, None, Message("holds several feeds; unpack it, and name one folder"))
        )
    files = {
        name.name: each
        for name, each in members.items()
        if name.name in FILES and [name.parent] == (folders or [name.parent])
    }
    check_unpacked(path, files.values(), MAX_BYTES)
    return Feed(path, {name: partial(unpack, path, archive, each) for name, each in files.items()})
