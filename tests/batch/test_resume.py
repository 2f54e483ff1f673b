import pytest

from exactnuc._batch import run

LINES = [
    '{"id": "Zoë", "game": "[3; 2, 2, 1, 1]"}\n'.encode(),
    b"not JSON\n",
    b"\n",
    b'{"game": "[1; 1, 1]", "domain": "imputation"}\n',
    b'{"kind": "airport", "costs": [1, 2]}\n',
]
INPUT = b"".join(LINES)


@pytest.mark.parametrize("first", [0, 1, 3])
def test_any_cut_resumes_to_the_same_bytes_and_status(batch, out, expected, first):
    whole = expected(LINES[first:])
    ends = [i for i, byte in enumerate(whole) if byte == ord("\n")]
    cuts = {*range(12), *range(0, len(whole), 97), *(i + d for i in ends for d in (-1, 0, 1, 2))}
    for cut in sorted(cuts):
        out.write_bytes(whole[:cut])
        assert batch(b"".join(LINES[first:]), "--resume")[0] == 2
        assert out.read_bytes() == whole, cut


@pytest.mark.parametrize("tail", [b'{"id":"\xc3', b"\0" * 40, b'{"i\0\0'])
def test_a_tail_that_is_not_even_text(batch, out, expected, tail):
    whole = expected(LINES)
    out.write_bytes(whole.splitlines(True)[0] + tail)
    batch(INPUT, "--resume")
    assert out.read_bytes() == whole


def test_finished_lines_are_not_solved_again(batch, out, monkeypatch):
    batch(b"".join(LINES[:4]), "--resume")
    solved, real = [], run.solve_line
    monkeypatch.setattr(run, "solve_line", lambda s, line: solved.append(line[0]) or real(s, line))
    status, err = batch(INPUT, "--resume")
    assert (status, solved) == (2, [5])
    assert err.endswith("2 solved, 2 bad (3 from the earlier run)\n")


@pytest.mark.parametrize(
    ("content", "options", "reason"),
    [
        (INPUT.replace(b"Zo", b"Jo"), [], "differ in their id"),
        (INPUT.replace(b"[3;", b"[4;"), [], "differ in their game"),
        (INPUT.replace(b"[1; 1, 1]", b"[2; 1, 1]"), [], "differ in their game"),
        (INPUT.replace(b"[1, 2]", b"[1, 3]"), [], "differ in their game"),
        (INPUT.replace(b"not JSON", b'"[1; 1]"'), [], "differ in their game"),
        (INPUT.replace(b"[3;", b"[0;"), [], "does not report the input's fault"),
        (b"".join(LINES[:4]), [], "past the end of the input"),
        (INPUT, ["--domain", "free"], "differ in their domain"),
        (INPUT, ["--levels", 1], "other --levels"),
        (INPUT, ["--max-memory", "1G"], "other --max-memory"),
    ],
)
def test_another_run_is_refused_and_nothing_is_lost(batch, out, expected, content, options, reason):
    before = expected(LINES)[:-1]
    out.write_bytes(before)
    status, err = batch(content, "--resume", *options)
    assert (status, out.read_bytes()) == (2, before)
    assert reason in err


def test_levels_that_were_cut_short_do_not_pass_for_more(batch):
    batch(LINES[0], "--levels", 1)
    assert "other --levels" in batch(LINES[0], "--resume")[1]


@pytest.mark.parametrize(
    "content", [b"my notes", b"my notes\n", b'{"id":"other","ga', b'{"id": 1}', b"[]\n", LINES[0]]
)
def test_a_file_that_is_not_ours_is_left_alone(batch, out, content):
    out.write_bytes(content)
    status, err = batch(INPUT, "--resume")
    assert (status, out.read_bytes()) == (2, content)
    assert "cannot resume" in err


def test_a_line_that_disagrees_with_its_certificate_is_refused(batch, out, expected):
    out.write_bytes(expected(LINES).replace(b"1/3", b"1/4", 1))
    assert "cannot resume: line 1" in batch(INPUT, "--resume")[1]
