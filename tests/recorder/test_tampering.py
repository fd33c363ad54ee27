"""Ie-104 §13.6 and Ie-119 §18.15: no change to the store goes unnoticed."""

import sqlite3
from contextlib import closing

import pytest
from recordings import KEY, OTHER_KEY, format_1, made, numbered, query, recorder, tamper

from nastawnia.interlocking.recorder.errors import AlteredError, RecorderError
from nastawnia.interlocking.recorder.seal import CHAINED, Seal, link, public_key
from nastawnia.interlocking.recorder.verify import verify

COPY = (
    "INSERT INTO events SELECT {}, shift, time, kind, subject, text, message, hash FROM events WHERE id = 3"
)
SWAP = (
    "UPDATE events SET id = -1 WHERE id = 5; UPDATE events SET id = 5 WHERE id = 6;"
    "UPDATE events SET id = 6 WHERE id = -1"
)


@pytest.fixture
def path(tmp_path):
    return made(tmp_path / "r")


@pytest.mark.parametrize(
    ("script", "finding"),
    [
        ("UPDATE events SET text = 'x' WHERE id IN (7, 9)", "record 7 has been changed"),
        (
            "UPDATE events SET subject = 'An', text = substr(text, 2) WHERE id = 7",
            "record 7 has been changed",
        ),
        ("UPDATE events SET text = CAST(text AS BLOB) WHERE id = 7", "record 7 has been changed"),
        ("UPDATE events SET text = CAST(x'ff' AS TEXT) WHERE id = 7", "record 7 has been changed"),
        (SWAP, "record 5 has been changed or moved"),
        (COPY.format(21), "record 21 has been inserted"),
        (COPY.format(0), "record 0 has been inserted"),
        ("DELETE FROM events WHERE id = 1", "record 1 is missing"),
        ("DELETE FROM events WHERE id = 12", "record 12 is missing"),
        ("DELETE FROM events WHERE id > 17", "record 18 and all after it are missing"),
        ("DELETE FROM events", "record 1 and all after it are missing"),
        ("DELETE FROM film WHERE id = 3", "piece of film 3"),
        ("DROP TABLE film", "piece of film 1"),
        ("DELETE FROM seal", "seal is missing"),
        ("DROP TABLE seal", "seal is missing"),
        ("PRAGMA user_version = 1", "header"),
        ("PRAGMA user_version = 3", "header"),
        ("PRAGMA application_id = 0", "header"),
        ("DROP TABLE seal; DROP TABLE film; PRAGMA user_version = 1", "format number"),
        (
            "PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = replace(sql, '(shift)', '(kind)')"
            " WHERE name = 'events_by_shift'",
            "damaged",
        ),
    ],
)
def test_each_kind_of_tampering_is_found_and_named(path, script, finding):
    assert verify(path).records == 20
    tamper(path, script)
    with pytest.raises(AlteredError, match=finding):
        verify(path)


def test_every_column_of_every_table_is_covered(path):
    intact = path.read_bytes()
    columns = query(
        path, "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'"
    )
    assert len(columns) > 30
    for table, column in columns:
        path.write_bytes(intact)
        tamper(path, f"UPDATE {table} SET {column} = 77 WHERE id = 1")
        with pytest.raises(AlteredError):
            verify(path)


@pytest.mark.parametrize("size", [-1, -100, -4096, -8192, 4096, 5000, 100, 80])
def test_a_file_cut_short_is_altered(path, size):
    path.write_bytes(path.read_bytes()[:size])
    with pytest.raises(AlteredError):
        verify(path)


@pytest.mark.parametrize(("old", "new"), [(b"n14: acc", b"n41: acc"), (b"SQLite format", b"SQLitE format")])
def test_changed_bytes_are_found(path, old, new):
    path.write_bytes(path.read_bytes().replace(old, new))
    with pytest.raises(AlteredError):
        verify(path)


@pytest.mark.parametrize(
    ("script", "finding"),
    [("UPDATE events SET text = '' WHERE id = 20", "record 20"), ("DELETE FROM events WHERE id > 17", "18")],
)
def test_adding_a_shift_never_seals_over_an_edit(path, script, finding):
    tamper(path, script)
    made(path, numbered([21]))
    with pytest.raises(AlteredError, match=finding):
        verify(path)


def rechain(path, key=None):
    tamper(path, "UPDATE events SET text = 'forged' WHERE id = 7")
    with closing(sqlite3.connect(path)) as store, store:
        seal = Seal.read(store)
        head = seal.chains["events"].anchor
        for row in store.execute(f"SELECT {CHAINED['events']} FROM events").fetchall():
            head = link(head, row)
            store.execute("UPDATE events SET hash = ? WHERE id = ?", (head, row[0]))
        if key:
            Seal(seal.chains | {"events": seal.chains["events"]._replace(head=head)}).write(store, key)


def test_recomputed_hashes_do_not_match_the_seal(path):
    rechain(path)
    with pytest.raises(AlteredError, match="recomputed"):
        verify(path)


def test_a_seal_made_with_another_key_shows_even_after_a_later_shift(path):
    rechain(path, OTHER_KEY)
    assert verify(made(path)).signers == (public_key(OTHER_KEY), public_key(KEY))


def test_a_file_verifies_while_it_is_being_recorded(path):
    with closing(recorder(path)) as writer:
        writer.record(numbered([21]))
        assert verify(path).records == 21
    assert [each.name for each in path.parent.glob("r*")] == ["r"]


def test_what_never_had_a_seal_is_not_called_altered(tmp_path):
    (tmp_path / "notes").write_text("Notes\n" * 200)
    (tmp_path / "empty").touch()
    query(tmp_path / "other", "CREATE TABLE seal (x)")
    format_1(tmp_path / "old")
    tamper(made(tmp_path / "newer"), "DROP TABLE seal; PRAGMA user_version = 3")
    causes = {
        "absent": "No such file",
        ".": "not a file",
        "notes": "neither a recording nor an export",
        "empty": "empty",
        "other": "another program's",
        "old": "has no seal",
        "newer": "newer release",
    }
    for name, cause in causes.items():
        with pytest.raises(RecorderError, match=cause):
            verify(tmp_path / name)
