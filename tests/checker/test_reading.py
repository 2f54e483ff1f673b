"""Malformed and oversized input is refused, and every allowed spelling is read exactly."""

import io
import json
import random
import sys
from collections import OrderedDict
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from gmpy2 import mpq, mpz

from exactnuc._base.numbers import to_fraction
from exactnuc.checker import (
    CertificateTooLarge,
    CheckError,
    InvalidCertificate,
    UnreadableCertificate,
    check,
    check_file,
    documents,
)
from exactnuc.checker.fields import number
from tests.checker.making import (
    KINDS,
    budget,
    certificate,
    changed,
    example,
    places,
    proved,
    random_game,
    result,
    step,
    table,
    weighted,
)


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "file.json").write_bytes(text.encode(encoding))
        return tmp_path / "file.json"

    return save


def lines(*entries):
    return "".join(json.dumps(entry) + "\n" for entry in entries)


def nested(depth):
    game = weighted(1, 1)
    for _ in range(depth):
        game = {"kind": "all", "rules": [game]}
    return game


def test_the_worked_example_passes(saved):
    text = (Path(__file__).parents[2] / "proofs/certificate-format.md").read_text("utf-8")
    assert check(saved(text.split("```json")[1].split("```")[0])) == check(example())


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("010", 10),
        ("0.1", mpq(1, 10)),
        ("-0.010", mpq(-1, 100)),
        ("-.5", mpq(-1, 2)),
        ("+2.", 2),
        ("-1.25E+1", mpq(-25, 2)),
        ("25e-3", mpq(1, 40)),
        ("-6/04", mpq(-3, 2)),
        (0.1, mpq(1, 10)),
        (1e23, 10**23),
        (5e-324, mpq(5, 10**324)),
        (np.float64(0.1), mpq(1, 10)),
        (np.int64(-3), -3),
        (Decimal("1.5E+3"), 1500),
        pytest.param(Fraction(1, 10**5000), mpq(1, 10**5000), id="long fraction"),
    ],
)
def test_numbers_mean_what_is_written(text, value):
    assert number(text, "it", budget()) == value


@pytest.mark.parametrize(
    "value",
    [
        *["1/0", "1/00", "1/-2", "1 2/4", "0.5/2", "", ".", "-", "e5", "1e", "1\n", "0x10", "1_0"],
        *["٣", "nan", "inf", True, None, [1], 1j, np.True_],
        *[float("nan"), float("inf"), Decimal("NaN")],
    ],
)
def test_other_spellings_are_not_numbers(value):
    with pytest.raises(UnreadableCertificate, match="a payoff must be an exact number"):
        check(changed(example(), "nucleolus", 0, to=value))


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("format", "version"), 3, "version must be 1 or 2"),
        (("format", "version"), True, "version must be 1"),
        (("format", "name"), "other", "format's name"),
        (("extra",), 1, "unknown key 'extra'"),
        (("domain",), "core", "domain must be one of"),
        (("nucleolus",), ["1"], "number of payoffs"),
        (("levels_complete",), 1, "true or false"),
        (("game", "quota"), 0, "quota must be above 0"),
        (("game", "quota"), 7, "at most the total"),
        (("game", "weights", 0), -1, "negative"),
        (("game", "cost"), True, "unknown key 'cost'"),
        (("game", "players"), ["a"], "number of names"),
        (("game", "name"), 5, "must be a string"),
        (("game",), {"kind": "all", "rules": []}, "one or more"),
        (("game",), {"kind": "any", "rules": [weighted(1, 1), weighted(1, 1, 1)]}, "equally many"),
        (("game",), {"kind": "all", "rules": [table(1)]}, "kind of a rule"),
        (("game",), {"kind": "bankruptcy", "claims": [1], "estate": 2}, "estate must be"),
        (("game",), table(), "number of values"),
        (("game",), table(1, 2, 3, 4, 5), "number of values"),
        (("game",), table(1, 2, 3, 4), "first of 2"),
        (("proof", "symmetric", 0), [1, 3], "two groups"),
        (("proof", "symmetric", 0), [1, 1], "repeats"),
        *[(("proof", "symmetric", 0, 0), x, "from 1 to 4") for x in (0, 5, -1, "1", True)],
        (("proof", "steps", 0, "coalitions", 0, "players"), [1, 2, 2], "step 1 repeats"),
    ],
)
def test_malformed_fields_are_named(path, value, message):
    with pytest.raises(UnreadableCertificate, match=message):
        check(changed(example(), *path, to=value))


@pytest.mark.parametrize("kind", KINDS)
def test_junk_anywhere_is_a_refusal(kind):
    honest = proved(random_game(random.Random(1), kind, 3), "free")
    for path in [(), *places(honest)]:
        for junk in [None, 1j, {}, {"kind": []}, [[[]]], [None], "\ud800"]:
            with pytest.raises(UnreadableCertificate):
                check(changed(honest, *path, to=junk) if path else [junk])
    with pytest.raises(CheckError, match="5001 long"):
        check(changed(honest, "domain", to=10**5000))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (" \n\n", "empty"),
        ("[]", "must be an object"),
        ("{}", "format"),
        (json.dumps(example())[:-9], "not JSON"),
        ("\n{\n\n?", "line 4, column 1"),
        (json.dumps(example(), indent=1) * 2, "Extra data"),
        (json.dumps(example())[:-1] + ', "domain": "free"}', "'domain' appears twice"),
        (json.dumps(example()).replace('"quota": 3', '"quota": NaN'), "exact number"),
        (json.dumps(example()).replace("[1, 2], [3", "[1.0, 2], [3"), "an integer from"),
        (lines(example(), example()), "several certificates"),
        ('{"a": "\xe9\xe9"}', "not text"),
    ],
)
def test_malformed_files_are_unreadable(saved, text, message):
    with pytest.raises(UnreadableCertificate, match=message):
        check(saved(text, "latin-1"))


def test_a_missing_file_or_a_folder_is_unreadable(tmp_path):
    for path in (tmp_path / "missing", tmp_path, "a\0b"):
        with pytest.raises(UnreadableCertificate, match="cannot read"):
            check(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("indent", [None, 2])
def test_a_file_saved_again_by_an_editor_passes(saved, encoding, indent):
    data = changed(example(), "game", "name", to="Élysée\u2028")
    text = json.dumps(data, indent=indent, ensure_ascii=False).replace("\n", "\r\n") + "\r\n\r\n"
    assert check(str(saved(text, encoding))) == check(data)


def test_standard_input_is_read_and_left_open(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(lines(example()).encode())))
    assert check("-") == check(example())
    assert not sys.stdin.closed


def test_bare_decimals_are_exact(saved):
    text = json.dumps(proved(weighted("0.8", "0.7", "0.1", "0.5", "0.3")))
    assert check(saved(text.replace('"0.7"', "0.7").replace('"0.1"', "1e-1"))).payoffs[0] == mpq(
        3, 8
    )


@pytest.mark.parametrize("hooks", [{}, {"parse_float": Decimal, "object_pairs_hook": OrderedDict}])
def test_a_loaded_dict_is_read_as_its_file(saved, hooks):
    # In binary floating point, 0.7 + 0.1 falls short of 0.8.
    data = proved(weighted("0.8", "0.7", "0.1", "0.5", "0.3"))
    data["game"] = weighted(0.8, 0.7, 0.1, 0.5, 0.3) | {"weights": (0.7, 0.1, 0.5, 0.3)}
    text = json.dumps(data)
    assert check(json.loads(text, **hooks)) == check(data) == check(saved(text))


def test_a_rounded_float_or_a_float_player_fails_as_in_a_file():
    with pytest.raises(InvalidCertificate, match="total"):
        check(changed(example(), "nucleolus", 0, to=1 / 3))
    with pytest.raises(UnreadableCertificate, match=r"from 1 to 4, not 1\.0"):
        check(changed(example(), "proof", "symmetric", 0, 0, to=1.0))


def test_the_solver_reads_every_accepted_spelling_alike():
    accepted = 0
    for letters in product("01-+./e ", repeat=5):
        text = "".join(letters).strip()
        with suppress(CheckError):
            assert number(text, "it", budget()) == to_fraction(text)
            accepted += 1
    assert accepted > 500


def test_numbers_of_many_digits_are_checked_exactly(saved):
    big = mpz(10) ** 19_999 + 1
    data = certificate(table(0, 0, "BIG"), [mpq(big, 2)] * 2, [], [[1, 2]], [(mpq(-big, 2), 2)])
    report = check(saved(json.dumps(data).replace('"BIG"', str(big))))
    assert report.payoffs == (mpq(big, 2),) * 2
    assert len(str(report)) < 1000
    with pytest.raises(InvalidCertificate, match="total"):
        check(saved(json.dumps(data).replace('"BIG"', str(big + 1))))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (certificate(weighted(1, "1e999999999"), [1]), "20,000 digits"),
        (certificate(weighted(1, "1e-" + "9" * 5000), [1]), "20,000 digits"),
        (certificate(weighted(1, 10**20_001), [1]), "20,000 digits"),
        (certificate(table("1" * 20_001 + "/3"), [1]), "20,000 digits"),
        (certificate(weighted(1, 1), ["1e2000000"]), "2,000,000 digits"),
        (certificate(weighted(1, *[1] * 10_001), [0] * 10_001), "10,000 players"),
        (certificate(weighted(1, *[1] * 2001), [0] * 2001), "2,000 classes"),
        (certificate({"kind": "any", "rules": [weighted(1, 1)] * 1001}, [1]), "1,000 weighted"),
        (certificate(nested(51), [1]), "50 levels"),
        (certificate(nested(10_000), [1]), "50 levels"),
    ],
)
def test_limits(data, message):
    with pytest.raises(CertificateTooLarge, match=message):
        check(data)


def test_sizes_at_the_limits_pass():
    assert check(certificate(nested(50), [1], levels=[])).payoffs == (1,)
    assert check(certificate({"kind": "any", "rules": [weighted(1, 1)] * 1000}, [1])).payoffs == (
        1,
    )
    n = 10_000
    data = certificate(weighted(n, *[1] * n), [mpq(1, n)] * n, [], [range(1, n + 1)])
    assert len(check(data).payoffs) == n


def test_oversized_files_are_refused(saved, monkeypatch):
    with pytest.raises(CertificateTooLarge, match="nested too deeply"):
        check(saved('{"rules": [' * 100_000))
    with pytest.raises(CertificateTooLarge, match=r"reading the file.*--max-memory"):
        check(saved("[" + "[]," * 10_000 + "[]]"), max_memory=10**6)
    monkeypatch.setattr(documents, "MAX_FILE_SIZE", 2000)
    assert len(list(check_file(saved(lines(*[result(example())] * 10))))) == 10
    with pytest.raises(CertificateTooLarge, match="2,000 characters"):
        check(saved(json.dumps(example(), indent=20)))


def test_the_memory_limit_can_be_moved():
    n = 301
    data = certificate(
        weighted(1 + n // 2, *[1] * n), ["1/301"] * n, [], [range(1, n + 1)], [(1, 1)]
    )
    with pytest.raises(CertificateTooLarge, match="diagram"):
        check(data, max_memory=10**5)
    with pytest.raises(InvalidCertificate, match="levels"):
        check(data, max_memory=10**7)


def test_a_run_of_blank_lines_has_a_limit(saved, monkeypatch):
    monkeypatch.setattr(documents, "MAX_BLANK_LINES", 5)
    assert [r.line for r in check_file(saved(("\n" * 5 + lines(example())) * 2))] == [6, 12]
    with pytest.raises(CertificateTooLarge, match="5 blank lines"):
        check(saved("\n" * 6 + lines(example())))


@pytest.mark.parametrize(
    ("data", "what"),
    [
        (
            certificate(
                weighted(200, *[1] * 200),
                ["1/200"] * 200,
                [step("-199/200", [(range(1, 200), "1e200000")])],
            ),
            "the linear algebra",
        ),
        (
            certificate(
                {"kind": "airport", "costs": ["2e19000"] * 2},
                ["1e19000"] * 2,
                symmetric=[[1, 2]],
                levels=[(-t, 1) for t in range(2000)],
            ),
            "counting the levels",
        ),
        (
            certificate(weighted(1, *[1] * 500), [0] * 500, [step(0, [(range(1, 500), 1)] * 300)]),
            "the proof",
        ),
    ],
)
@pytest.mark.usefixtures("_unlisted")
def test_memory_is_estimated_before_it_is_taken(data, what):
    """GMP ends the process when memory runs out, so no handler could make that a refusal."""
    with pytest.raises(CertificateTooLarge, match=what):
        check(data, max_memory=5 * 10**6)


def test_running_out_of_memory_is_a_refusal():
    def exhausted(stage):
        raise MemoryError

    with pytest.raises(CertificateTooLarge, match="ran out of memory"):
        check(example(), progress=exhausted)


def test_results_are_checked_line_by_line(saved):
    forged = changed(example(), "levels", 0, "count", to="5")
    text = (
        lines(result(example(), tags=["x"])) + "\n" + lines(result(example(), id=7), result(forged))
    )
    reports = check_file(saved(text))
    assert [(r.line, r.id) for r in (next(reports), next(reports))] == [(1, "a"), (3, "7")]
    with pytest.raises(InvalidCertificate, match=r"^line 4: condition 'levels'"):
        next(reports)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("game", weighted(4, 2, 2, 1, 1)),
        ("game", table(*[0] * 15)),
        ("domain", "free"),
        ("nucleolus", ["1/4"] * 4),
        ("levels", []),
        ("levels_complete", False),
    ],
)
def test_a_line_must_agree_with_its_certificate(saved, key, value):
    with pytest.raises(InvalidCertificate, match=f"^line 1: .*its {key} differs"):
        list(check_file(saved(lines(result(example(), **{key: value})))))


def test_any_other_key_on_a_line_is_ignored():
    assert check(result(example(), format="jsonl", kind="airport")).game == check(example()).game


def test_a_line_agrees_in_meaning_not_in_spelling():
    data = proved(table(0, 0, 0, 2, 4, 1, 8))
    binary = {"kind": "table", "order": "binary", "values": [0, 0, 0, 2, 0, "4.0", 1, 8]}
    assert check(result(data, game=binary, nucleolus=[3, "4/2", "3.0"])).payoffs == (3, 2, 3)
    for other in (changed(binary, "order", to="size"), changed(binary, "cost", to=True)):
        with pytest.raises(InvalidCertificate, match="its game differs"):
            check(result(data, game=other))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (lines({"id": "b", "error": "too large"}), "holds an error"),
        (lines(result(example(), error="too large")), "holds an error"),
        (lines({"id": "b", "nucleolus": ["1"]}), "lacks the key 'certificate'"),
        (lines(result(example(), certificate=None)), "must be an object"),
        (lines(result(example()))[:50], "not JSON"),
    ],
)
def test_a_line_without_a_certificate_is_no_pass(saved, line, message):
    with pytest.raises(UnreadableCertificate, match=f"^line 2: .*{message}"):
        list(check_file(saved(lines(result(example())) + line)))
