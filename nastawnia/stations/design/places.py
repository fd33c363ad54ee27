"""Where in its file each name is written. A `Station` does not keep this, so the file is parsed again."""

from pathlib import Path

from nastawnia.interlocking.layout.posts import SEPARATOR, STATION
from nastawnia.stations.area_file import is_area
from nastawnia.stations.bundle import find_station
from nastawnia.stations.fields import Fields, pairs, text
from nastawnia.stations.station_file import StationFile


class Places:
    """For a file that has been read without error."""

    def __init__(self, path: Path) -> None:
        file = StationFile(path)
        self._is_area = is_area(file)
        files = {STATION: file}
        if self._is_area:
            files = {
                text(key): StationFile(find_station(Fields(node).need("station", text), path.parent))
                for key, node in Fields(file.root).need("posts", pairs)
            }
        self._path = path
        self._posts = {post: (each.path, _lines(each)) for post, each in files.items()}

    def of(self, name: str) -> tuple[Path, int | None]:
        post, _, local = name.partition(SEPARATOR) if self._is_area else (STATION, "", name)
        path, lines = self._posts.get(post, (self._path, {}))
        # What the reader has added is found at its source: 7ab at slip 7, and X/1in at line X.
        sources = (each.casefold() for each in (local, local.rpartition("/")[0], local[:-2]))
        return path, next((lines[each] for each in sources if each in lines), None)


def _lines(file: StationFile) -> dict[str, int]:
    top = Fields(file.root)
    sections = (Fields(track).need("section", lambda node: node) for track in reversed(top.entries("tracks")))
    keys = (key for key, _ in top.need("elements", pairs))
    return {text(node).casefold(): node.line for node in (*sections, *keys)}
