"""Ie-104 §13.12: a copy is text, and is protected against manipulation."""

import csv
import os
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
import typer
from recordings import KEY, format_1, made, numbered, tamper, typed

from nastawnia.app import keys
from nastawnia.app.log_commands import AlteredError, export, verify
from nastawnia.interlocking.recorder.errors import RecorderError
from nastawnia.interlocking.recorder.seal import fingerprint, public_key


@pytest.fixture(params=[".txt", ".csv"])
def out(request, tmp_path):
    return tmp_path / f"out{request.param}"


@pytest.fixture
def exported(tmp_path, out):
    export(made(tmp_path / "r"), out)
    return out


def test_an_export_is_readable_and_verifies(exported, capsys):
    """With the date, the second and the words that §13.9 asks for."""
    line = r"7[ ,]+2026-03-02 00:00:07.000[ ,]+1[ ,]+command[ ,]+A[ ,]+n7: accepted"
    assert re.search(line, exported.read_text(encoding="utf-8"))
    verify(exported)
    printed = capsys.readouterr().out
    assert "is intact. Records: 20." in printed
    assert f"{fingerprint(public_key(KEY))}: NOT this computer's" in printed
    assert f"{fingerprint(public_key(keys.signing_key()))}: this computer's" in printed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_windows_line_ends_and_encodings_still_verify(exported, encoding):
    exported.write_text(exported.read_text(encoding="utf-8-sig"), encoding=encoding, newline="\r\n")
    verify(exported)


def test_a_change_to_any_line_is_found_at_that_line(exported):
    lines = exported.read_text(encoding="utf-8-sig").splitlines()
    for index, line in enumerate(lines):
        before, after = lines[:index], lines[index + 1 :]
        changes = [[*before, line[:3] + "~" + line[4:], *after], [*before, line[:-1], *after]]
        changes += [[*before, "", line, *after]]
        if after:
            changes += [[*before, *after], [*before, after[0], line, *after[1:]]]
        for changed in changes:
            exported.write_text("\n".join(changed) + "\n", encoding="utf-8")
            with pytest.raises(AlteredError, match=rf"line {index + 1}\b"):
                verify(exported)
        exported.write_text("\n".join([*before, line, *([] if after else [line])]), encoding="utf-8")
        with pytest.raises(AlteredError, match="its seal" if after else "after the seal"):
            verify(exported)


def test_the_bad_record_is_named(exported):
    exported.write_bytes(exported.read_bytes().replace(b"n13:", b"n31:"))
    with pytest.raises(AlteredError, match=r"\(record 13\)"):
        verify(exported)


def test_the_seal_covers_its_own_words(exported):
    exported.write_bytes(exported.read_bytes().replace(b"records 20", b"records 19"))
    with pytest.raises(AlteredError, match="is false"):
        verify(exported)


def test_typed_text_becomes_neither_a_formula_nor_a_line(tmp_path, out):
    texts = ["=1+1", " +1", "-1", "@A1", "\t=1", 'a;=1,"=2', "a\nb\rc\u2028d\x85e\x0cf\x1b[2J\u202e", '"']
    export(made(tmp_path / "r", [typed(each, subject=each) for each in texts]), out)
    export(made(tmp_path / "plain", numbered(range(len(texts)))), plain := out.with_stem("plain"))
    lines = out.read_text(encoding="utf-8-sig").splitlines()
    assert len(lines) == len(plain.read_text(encoding="utf-8").splitlines())
    assert all(line.isprintable() for line in lines)
    for delimiter in ",;\t":
        cells = [cell for row in csv.reader(lines, delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@"))]
    if out.suffix == ".csv":
        assert {len(row) for row in csv.reader(lines)} == {7}
    verify(out)


@pytest.mark.parametrize("name", ["out.txt", "out.pdf"])
def test_an_altered_store_is_not_exported_and_the_old_export_stays(tmp_path, name, qapp):
    tamper(made(tmp_path / "r"), "UPDATE events SET text = '' WHERE id = 4")
    (tmp_path / name).write_text("old")
    with pytest.raises(AlteredError, match="record 4"):
        export(tmp_path / "r", tmp_path / name)
    assert (tmp_path / name).read_text() == "old"
    assert not list(tmp_path.glob(".*.part"))


def test_no_recording_is_ever_overwritten(tmp_path):
    path, other = made(tmp_path / "r.txt"), made(tmp_path / "other.txt")
    os.link(path, tmp_path / "link.txt")
    for name, cause in (
        (path, "is a recording"),
        (other, "is a recording"),
        ("link.txt", "is a recording"),
        ("out.doc", r"must end in \.txt"),
        ("absent/out.txt", "No such file"),
    ):
        with pytest.raises(RecorderError, match=cause):
            export(path, tmp_path / name)
    verify(path)
    verify(other)


def test_an_export_of_format_1_says_that_there_was_no_seal(tmp_path, out, capsys):
    export(format_1(tmp_path / "r"), out)
    assert "has no seal" in out.read_text(encoding="utf-8")
    verify(out)
    assert "has no seal" in capsys.readouterr().out


def test_a_pdf_has_pages_but_no_seal(tmp_path, qapp):
    export(made(tmp_path / "r", numbered(range(200))), tmp_path / "out.PDF")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "out.PDF").read_bytes())) > 1
    with pytest.raises(RecorderError, match="PDF has no seal"):
        verify(tmp_path / "out.PDF")


def test_a_key_can_be_demanded(tmp_path):
    path = made(tmp_path / "r")
    verify(path, fingerprint(public_key(KEY)).upper())
    assert not keys.key_file().exists()
    with pytest.raises(AlteredError, match="another key"):
        verify(path, "0" * 32)
    with pytest.raises(typer.BadParameter):
        verify(path, "")


def test_first_starts_agree_on_one_private_key():
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(lambda _: public_key(keys.signing_key()), range(8)))) == 1
    assert list(keys.key_file().parent.iterdir()) == [keys.key_file()]
    assert os.name != "posix" or keys.key_file().stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("is_folder_blocked", [False, True])
def test_a_damaged_key_or_folder_is_never_overwritten(is_folder_blocked):
    obstacle = keys.key_file().parent if is_folder_blocked else keys.key_file()
    obstacle.parent.mkdir(parents=True, exist_ok=True)
    obstacle.write_text("damaged")
    assert keys.signing_key().sign(b"")
    assert obstacle.read_text() == "damaged"
