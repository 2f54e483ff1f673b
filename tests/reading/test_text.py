import io

import pytest

from exactnuc import InputError, LimitError, WeightedGame, load
from exactnuc._reading.sources import text
from exactnuc._reading.sources.json_text import parse_json
from exactnuc._reading.sources.text import json_lines

TABLE = "party;seats\nSüd;9\nÉlan;7\n"
GAME = WeightedGame([9, 7], 9, players=["Süd", "Élan"])
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_encodings_and_line_ends(read, notes, encoding, newline):
    assert read(TABLE.replace("\n", newline).encode(encoding), quota=9) == GAME
    assert notes == []


def test_a_code_page_is_assumed_aloud(read, notes):
    assert read(TABLE.encode("cp1252"), quota=9) == GAME
    assert "Windows-1252" in notes[0]
    assert "--encoding" in notes[0]


def test_another_code_page(read, notes):
    assert read("Юг;9\nСевер;7".encode("cp1251"), quota=9, encoding="cp1251").players[0] == "Юг"
    assert notes == []


def test_invisible_characters(read):
    assert read("party;seats\nSüd;\u200b9\u00a0\nÉlan;\u200e7\n\x1a", quota=9) == GAME


@pytest.mark.parametrize(
    ("data", "options", "expected"),
    [
        (b"a,1\nb\x81,2", {}, "line 2 is neither UTF-8 nor Windows-1252"),
        ("Süd,1\nÉté,2\n".encode() + b"\xe9,3", {}, "line 3 is neither"),
        (b"\xef\xbb\xbfa,1\nb\xe9,2", {}, "line 2 is not valid utf-8"),
        ("a,1".encode("utf-16")[:-1], {}, "not valid utf-16"),
        ("a,1".encode("utf-16"), {"encoding": "cp1252"}, "contradicts"),
        (b"a,1\n\x01\x02", {}, "line 2 holds the control character"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", {}, ".xls"),
    ],
)
def test_bytes_that_are_no_text(refusal, data, options, expected):
    assert expected in refusal(data, quota=1, **options)


@pytest.mark.parametrize("name", ["utf-9", "hex", "unicode_escape", 8])
def test_unknown_encodings(read, name):
    with pytest.raises(InputError, match="--encoding"):
        read(TABLE, quota=9, encoding=name)


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TABLE.encode("utf-16"))))
    assert load("-", quota=9) == GAME


def test_the_size_limit(monkeypatch, read):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 10)
    monkeypatch.setattr("sys.stdin", io.StringIO(TABLE))
    for reader, source in ((read, TABLE), (load, "-")):
        with pytest.raises(LimitError):
            reader(source, quota=9)


@pytest.mark.parametrize("encoding", [*ENCODINGS, "cp1252"])
def test_json_lines(tmp_path, monkeypatch, encoding):
    monkeypatch.setattr(text, "_CHUNK", 3)
    path = tmp_path / "lines"
    path.write_bytes('["é"]\r\n\r\n  \n{"a": 1}\r[2]'.encode(encoding))
    assert list(json_lines(path)) == [(1, '["é"]'), (4, '{"a": 1}'), (5, "[2]")]


def test_a_bad_line_does_not_end_the_stream(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "_CHUNK", 7)
    path = tmp_path / "lines"
    path.write_bytes(b'1\n"\x81"\n' + b"2" * 50 + b"\n4\n")
    lines = dict(json_lines(path, max_length=20))
    assert (parse_json(lines[1]), parse_json(lines[4])) == (1, 4)
    with pytest.raises(InputError, match="UTF-8"):
        parse_json(lines[2])
    with pytest.raises(LimitError, match="longer"):
        parse_json(lines[3])


def test_a_broken_utf16_line(tmp_path):
    path = tmp_path / "lines"
    path.write_bytes("1\n\ud800x\n3".encode("utf-16", "surrogatepass"))
    assert [type(line) for _, line in json_lines(path)] == [str, InputError, str]


def test_lines_of_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="cannot read"):
        list(json_lines(tmp_path / "absent"))
