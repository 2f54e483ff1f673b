import csv
import io
import math
import pickle
import re
import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import exactnuc
from exactnuc import AirportGame, AllGame, BankruptcyGame, TableGame, WeightedGame
from exactnuc._api import solve
from exactnuc._output.decimals import as_typed, decimal_text
from exactnuc._output.escape import for_csv, for_latex, for_markdown, for_terminal
from exactnuc._output.tables import payoff_table

# Surrogates are left out of Hypothesis's default alphabet.
TEXT = st.text(st.characters(exclude_categories=()) | st.sampled_from('=+-@;," \\|<>&${}%_[*\n'))


def named(name, format):
    return payoff_table(WeightedGame([1], 1, players=[name]), [Fraction(1)], format)


@pytest.mark.parametrize(
    ("game", "headings", "first"),
    [
        (WeightedGame(["0.5", "0.25"], "0.75"), "Weight Payoff", "0.50 1/2"),
        (WeightedGame(["1/3", 1], "4/3"), "Weight Payoff", "1/3 1/2"),
        (BankruptcyGame(200, [100, 200, 300]), "Claim Payoff", "100 50"),
        (AirportGame([2, 8]), "Cost Share", "2 1"),
        (TableGame([3, 4, 5], "size", cost=True), "Alone Share", "3 2"),
        (TableGame([-3, 0, 1], "size"), "Alone Payoff", "-3 -1"),
        (AllGame([WeightedGame([1, 1], 2), WeightedGame([5, 3], 5)]), "Weight Payoff", "5 1/2"),
        (
            AllGame([WeightedGame([2, 1], 3, name="Seats"), WeightedGame([5, 3], 5)]),
            "Seats Rule 2 Payoff",
            "2 5 1/2",
        ),
        (AllGame([WeightedGame([k, 1], k + 1) for k in range(2, 9)]), "Payoff", "1/2"),
    ],
)
def test_columns_fit_the_game(game, headings, first):
    top, _, row, *_ = exactnuc.nucleolus(game).table().splitlines()
    assert top.split() == ["Player", *headings.split(), "Decimal"]
    assert row.split()[1:-1] == first.split()


def test_each_format():
    result = exactnuc.nucleolus(WeightedGame([2, 1], 3, players=["R&D", "=b|c"]))
    assert result.table("csv").splitlines() == [
        "player,weight,payoff,decimal",
        "R&D,2,1/2,0.500000",
        "'=b|c,1,1/2,0.500000",
    ]
    assert result.table("markdown").splitlines() == [
        "| Player | Weight | Payoff | Decimal |",
        "| :--- | ---: | ---: | ---: |",
        "| R&amp;D | 2 | 1/2 | 0.500000 |",
        r"| =b\|c | 1 | 1/2 | 0.500000 |",
    ]
    assert result.table("latex").splitlines()[::2] == [
        r"\begin{tabular}{lrrr}",
        r"Player & Weight & Payoff & Decimal \\",
        r"R\&D & $2$ & $1/2$ & $0.500000$ \\",
        r"\hline",
    ]
    with pytest.raises(exactnuc.InputError, match="docx"):
        result.table("docx")


def test_latex_sets_exponents():
    result = exactnuc.nucleolus(TableGame(["-1e20"], "size"))
    assert r"$-1.00000 \times 10^{20}$" in result.table("latex")


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "html"])
def test_a_rules_name_is_escaped_too(format):
    game = AllGame([WeightedGame([2, 1], 3, name="<b>\x1b"), WeightedGame([5, 3], 5)])
    table = exactnuc.nucleolus(game).table(format)
    assert "x1b" in table
    assert ("<b>" in table) == (format == "text")


def test_wide_characters_line_up():
    assert named("中国", "text").splitlines()[2].startswith("中国  " + "  " + "     1  ")


@given(TEXT)
def test_a_terminal_gets_no_control_character(name):
    assert re.sub("[\u200c\u200d]", "", for_terminal(name)).isprintable()
    assert len(named(name, "text").splitlines()) == 3


@given(TEXT)
def test_no_csv_cell_is_a_formula(name):
    for delimiter in ",;":
        _, row = csv.reader(io.StringIO(named(name, "csv")), delimiter=delimiter)
        assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in row)


@given(TEXT)
def test_html_shows_the_name_as_text(name):
    cell = ElementTree.fromstring(named(name, "html")).find("tbody/tr/td")
    assert "".join(cell.itertext()) == for_terminal(name)


@given(TEXT)
def test_latex_gets_no_active_character(name):
    plain = re.sub(r"\\[&%$#_{}]|\\text[a-z]+\{\}|\{[][*]?\}", "", for_latex(name))
    assert not set(plain) & set("\\&%$#_{}~^[]")


@given(TEXT)
def test_markdown_gets_no_active_character(name):
    plain = re.sub(r"\\[^\w\s]|\\_|&(amp|lt|gt);", "", for_markdown(name))
    assert not set(plain) & set("\\`*_[]|<>&$~")


@pytest.mark.parametrize("escape", [for_terminal, for_csv, for_latex, for_markdown])
@pytest.mark.parametrize("name", ["Côte d'Ivoire", "Guinea-Bissau", "中国", "می\u200cشود"])
def test_an_ordinary_name_is_left_alone(escape, name):
    assert escape(name) == name


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(1, 128), "0.007813"),
        (Fraction(-1, 128), "-0.007813"),
        (Fraction(1, 128) - Fraction(1, 10**40), "0.007812"),
        (1 - Fraction(1, 10**9), "1.000000"),
        (10**14 + Fraction(1, 3), "100000000000000.333333"),
        (Fraction(10**5000 - 1), "1.00000e+5000"),
        (Fraction(-2, 3 * 10**5000), "-6.66667e-5001"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_decimals_are_rounded_exactly(value, text):
    assert decimal_text(value) == text


@given(st.fractions() | st.decimals(allow_nan=False, allow_infinity=False, places=9).map(Fraction))
def test_a_decimal_is_near_and_a_typed_one_is_exact(value):
    assert abs(Fraction(decimal_text(value)) - value) <= abs(value) / 200
    assert Fraction((as_typed([value]) or [value])[0]) == value


def test_to_sympy():
    payoffs = exactnuc.nucleolus(exactnuc.load("[3; 2,2,1,1]")).to_sympy()
    assert payoffs == sympy.Matrix([2, 2, 1, 1]) / 6


def test_to_frame():
    frame = exactnuc.nucleolus(WeightedGame([2, 1], 3, players=["b", "a"])).to_frame()
    assert frame.to_dict("index") == {
        name: {"payoff": Fraction(1, 2), "decimal": 0.5} for name in "ba"
    }
    assert (type(frame.payoff["a"]), frame.decimal.dtype) == (Fraction, float)
    assert exactnuc.nucleolus(TableGame(["-1e5000"], "size")).to_frame().decimal["1"] == -math.inf


def test_to_frame_without_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        exactnuc.nucleolus(WeightedGame([1], 1)).to_frame()


def test_a_notebook_shows_the_table_without_counting(monkeypatch):
    monkeypatch.setattr(solve, "level_list", None)
    result = exactnuc.nucleolus(WeightedGame([3, 2, 1], 3, name="<script>"))
    caption, table = ElementTree.fromstring(f"<a>{result._repr_html_()}</a>".replace("<br>", " "))
    assert caption.text.startswith("<script> Nucleolus (domain: nonnegative) player 1 wins alone")
    assert [cell.text for cell in table.find("tbody/tr")] == ["1", "3", "1/2", "0.500000"]


@pytest.mark.parametrize("method", ["auto", "paper"])
@pytest.mark.parametrize("game", [exactnuc.load("eec-1958"), TableGame([0, "1/3", 1], "size")])
def test_a_result_pickles(game, method):
    result = exactnuc.nucleolus(game, method=method)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.payoffs, copy.certificate()) == (result.payoffs, result.certificate())
