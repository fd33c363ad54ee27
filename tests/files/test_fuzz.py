"""Any file gives a result or a message, and any command a reply. `--hypothesis-profile long` tries more."""

import io
import re
import zipfile
from datetime import time
from functools import cache

import pytest
from feeds import feed_files, workbook, zipped
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from nastawnia.app.script.reader import read_script
from nastawnia.interlocking.commands.entry import Submit
from nastawnia.interlocking.commands.table import COMMANDS
from nastawnia.simulation.shift import Shift
from nastawnia.stations.bundle import BUNDLED
from nastawnia.stations.finder import read_station
from nastawnia.stations.problems import BadFileError
from nastawnia.stations.text import read_text
from nastawnia.stations.timetable_file import open_sheet, read_timetable, write_sheet
from nastawnia.stations.timetables.csv_file import as_csv
from nastawnia.training.exercises.course import find_exercise
from nastawnia.training.exercises.exercise_file import read_exercise
from nastawnia.training.rulebook import reader as rulebooks
from rig import ACCEPTANCE, AREA, BRZEZINA, EQUIPMENT
from shelf import loaded

NASTY = [
    *(
        "",
        " ",
        "\n",
        "\t",
        "\r",
        ",",
        ";",
        ":",
        "#",
        '"',
        "'",
        "-",
        "[]",
        "{}",
        "[",
        "}",
        "(",
        "|",
        "~",
        "=",
        ".",
        "/",
    ),
    *(
        "&a ",
        "*a",
        "!!int ",
        "? ",
        "---\n",
        "{0}",
        "%s",
        "<b>",
        '"\\0"',
        '"\\ud800"',
        "\ufffe",
        "\u2028",
        "\u0301",
    ),
    *("0", "-1", "1e99", "nan", "0.0001", "9" * 5000, "²", "٣", "47:59", "00:00", "ż", "İ", "not " * 2000),
]
TOKEN = re.compile(r"[\w.!:/-]*\w|\s+|.", re.DOTALL)


def garbled(text, chance):
    """With a few of its words swapped for others of its own or for awkward ones, or lines moved about."""
    for _ in range(chance.randint(1, 3)):
        by_line = chance.random() < 0.25
        parts = (text.splitlines(keepends=True) if by_line else TOKEN.findall(text)) or [""]
        words = [at for at, each in enumerate(parts) if each[:1].isalnum()] or [0]
        at = chance.choice(words) if not by_line and chance.random() < 0.8 else chance.randrange(len(parts))
        other = chance.choice(parts) if by_line else parts[chance.choice(words)]
        parts[at] = chance.choice([other, other, "", chance.choice(NASTY), parts[at] + chance.choice(NASTY)])
        text = "".join(parts)
    return text


def written(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def without_comments(path):
    return re.sub(r"(?m)^ *#.*\n", "", read_text(path))


def work(station, timetable):
    shift = Shift(station, timetable)
    shift.request(Submit("ANP"), 0)
    shift.advance(60_000)


def station(folder, chance):
    text = without_comments(chance.choice([BRZEZINA, EQUIPMENT, BUNDLED / "zalesie.yaml"]))
    work(read_station(written(folder, "a.yaml", garbled(text, chance)))[0], None)


def area(folder, chance):
    text = without_comments(AREA)
    for name in re.findall(r"station: ([^\s,}]+\.yaml)", text):
        text = text.replace(f" {name}", f" '{(AREA.parent / name).as_posix()}'")
    work(read_station(written(folder, "a.yaml", garbled(text, chance)))[0], None)


@cache
def sample(suffix):
    path = BUNDLED / "zalesie.timetable.yaml"
    text = as_csv(open_sheet(path, loaded("zalesie")[0])[0]) if suffix == ".csv" else without_comments(path)
    return text.replace("22:59", "07:59")


def timetable(path, name):
    plan = loaded(name)[0]
    sheet = open_sheet(path, plan)[0]
    trains = read_timetable(path, plan)
    write_sheet(sheet, path.with_name("copy.yaml"))
    assert read_timetable(path.with_name("copy.yaml"), plan) == trains
    work(plan, trains)


def yaml_timetable(folder, chance):
    timetable(written(folder, "a.yaml", garbled(sample(".yaml"), chance)), "zalesie")


def csv_timetable(folder, chance):
    timetable(written(folder, "a.csv", garbled(sample(".csv"), chance)), "zalesie")


@cache
def workbook_parts():
    rows = [
        ["Nr", "Z", "Do", "Tor", "Przyjazd", "Odjazd"],
        [(7, "000"), "L", "S", 1, time(7, 5), (0.3, "[h]:mm")],
    ]
    file = workbook(
        io.BytesIO(), [*rows, [9, None, "S", 2, 8.05, "8:06"]], lambda sheet: sheet.merge_cells("B2:B3")
    )
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist() if "docProps" not in name}


def packed(path, files, name, chance):
    if chance.random() < 0.8:
        return zipped(path, {**files, name: garbled(files[name], chance)})
    data = bytearray(zipped(path, files).read_bytes())
    for _ in range(3):
        data[-chance.randint(1, chance.choice([400, len(data)]))] = chance.choice([0, 1, 127, 255])
    path.write_bytes(data)
    return path


def xlsx_timetable(folder, chance):
    name = chance.choice([*workbook_parts(), *["xl/worksheets/sheet1.xml"] * 12])
    timetable(packed(folder / "a.xlsx", workbook_parts(), name, chance), "olszyny")


def gtfs_timetable(folder, chance):
    files = feed_files(loaded("olszyny")[0])
    timetable(packed(folder / "a.zip", files, chance.choice([*files, "stop_times.txt"]), chance), "olszyny")


@cache
def brzezina():
    return read_station(BRZEZINA)[0]


def script(folder, chance):
    text = without_comments(chance.choice(sorted(ACCEPTANCE.glob("*.txt"))))
    text += (
        "!check not train 1 gone and time 06:05\n!order S 1 box=1\n!entry faults time=1\n!train 1 from W\n"
    )
    read_script(written(folder, "a.txt", garbled(text, chance)), brzezina())


def exercise(folder, chance):
    path = find_exercise(
        chance.choice(["first-train", "runaway", "examination", "books-lesson", "works-train"])
    )
    text = without_comments(path).replace(
        "station: stations/", f"station: {path.parent.as_posix()}/stations/"
    )
    read_exercise(written(folder, "a.yaml", garbled(text, chance)))


def rulebook(folder, chance):
    head, *tables = re.split(r"(?m)^(?=\w+:$)", without_comments(rulebooks.BUNDLED))
    path = written(folder, "a.yaml", head + garbled(chance.choice(tables), chance))
    rulebooks.rulebook_from(read_text(path), path)


def command(_folder, chance):
    plan = loaded(chance.choice(["olszyny", "zalesie"]))[0]
    shift, names = Shift(plan, None), plan.layout.names()
    for _ in range(20):
        words = [*chance.sample(names, chance.randint(0, 2)), chance.choice(COMMANDS).code]
        typed = " ".join([*words, *chance.sample([*NASTY, *names], chance.randint(0, 2))])
        reply = shift.request(Submit(garbled(typed, chance) if chance.random() < 0.5 else typed), 0)
        assert reply.accepted or all(map(str, reply.causes))


READERS = [
    station,
    area,
    yaml_timetable,
    csv_timetable,
    xlsx_timetable,
    gtfs_timetable,
    script,
    exercise,
    rulebook,
    command,
]


@pytest.mark.parametrize("read", READERS)
@settings(max_examples=settings().max_examples // 8, deadline=20_000, suppress_health_check=list(HealthCheck))
@given(chance=st.randoms(use_true_random=True))
def test_no_traceback_and_no_hang(tmp_path_factory, read, chance):
    try:
        read(tmp_path_factory.getbasetemp(), chance)
    except BadFileError as error:
        causes = [str(problem.cause) for problem in error.problems]
    else:
        return
    assert causes
    assert all(causes)
