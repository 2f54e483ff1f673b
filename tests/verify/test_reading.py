"""Claims as people copy them."""

from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import example, given, settings
from hypothesis import strategies as st

from exactnuc import BankruptcyGame, InputError, LimitError, TableGame, WeightedGame, verify

QUARTERS = WeightedGame([4, 4, 4, 2, 2, 1], 12)
THIRDS = WeightedGame([1, 1, 1], 2)


def additive(*payoffs):
    """A game whose nucleolus is these payoffs."""
    return TableGame.from_function(len(payoffs), lambda s: sum(Fraction(payoffs[i]) for i in s))


@pytest.mark.parametrize(
    "text",
    [
        "1/4, 1/4, 1/4, 0.125, 0.125, 0",
        "1/4,1/4,1/4,1/8,1/8,0",
        "0.25,0.25,0.25, 0.125,0.125,0",
        "  .25 .25  .25 .125 .125 0\n",
        "0.25;0.25;0.25;0.125;0.125;0;",
        "0.25\t0.25\t0.25\t0.125\t0.125\t0",
        "0.25\r\n0.25\r\n0.25\r\n0.125\r\n0.125\r\n0\r\n",
        "0.25\u00a00.25\u00a00.25\u00a00.125\u00a00.125\u00a00",
        "0,25; 0,25; 0,25; 0,125; 0,125; 0",
        "0,25 0,25 0,25 0,125 0,125 0",
        "(0,25, 0,25, 0,25, 0,125, 0,125, 0)",
        "(1 / 4, 1 / 4, 1 / 4, 1 / 8, 1 / 8, 0).",
        "0.25, 0.25, 0.25, 0.125, 0.125, 0.0.",
        "[[0.25 0.25 0.25 0.125 0.125 0]]'",
        "{1/4, 1/4, 1/4, 1/8, 1/8, 0}",
        "Out[3]= {1/4, 1/4, 1/4, 1/8, 1/8, 0}",
        "⟨¼, ¼, ¼, ⅛, ⅛, 0⟩",
        "c(0.25, 0.25, 0.25, 0.125, 0.125, 0)",
        "x <- c(2, 2, 2, 1, 1, 0) / 8",
        "(2,2,2,1,1,0)/8",
        "1/8 (2, 2, 2, 1, 1, 0)",
        "(1/8)*(2, 2, 2, 1, 1, 0)",
        "ν(v) = (1/4, 1/4, 1/4, 1/8, 1/8, 0)",
        "(x1, x2, x3, x4, x5, x6) = (1/4, 1/4, 1/4, 1/8, 1/8, 0)",
        "Nucleolus: 1/4 1/4 1/4 1/8 1/8 0",
        "25%, 25%, 25%, 12.5 %, 12.5 %, 0",
        "(25, 25, 25, 12.5, 12.5, 0) %",
        "25 %; 25 %; 25 %; 12,5 %; 12,5 %; 0 %",
        "2.5e-1 2.5E-01 25e-2 +0.125 1.25e-1 −0",
        "[1] 0.250 0.250 0.250 0.125 0.125 0.000",
        "## [1] 0.250 0.250 0.250 0.125\n## [5] 0.125 0.000",
        "ans =\n\n  Columns 1 through 4\n\n 0.25 0.25 0.25 0.125\n\n  Columns 5 and 6\n\n 0.125 0",
        "x =\n\n   1.0e-01 *\n\n   2.5000 2.5000 2.5000 1.2500 1.2500 0",
        "array([0.25 , 0.25 , 0.25 , 0.125, 0.125, 0.   ])",
        "[np.float64(0.25), 0.25, Decimal('0.25'), Fraction(1, 8), 1//8, 0]",
        '["1/4", "1/4", "1/4", "1/8", "1/8", "0"]',
        "['1/4', '1/4', '1/4', '1/8', '1/8', '0']",
        r"$\nu = \left(\frac{1}{4},\,\frac14,\tfrac{1}{4},\dfrac{1}{8},\frac{1}{8},0\right)^{T}$",
        r"\frac{1}{8}\cdot(2, 2, 2, 1, 1, 0)",
        r"25\% & 25\% & 25\% & 12{,}5\% & 12{,}5\% & 0\% \\",
        r"\begin{pmatrix} 1/4 \\ 1/4 \\ 1/4 \\ 1/8 \\ 1/8 \\ 0 \end{pmatrix}",
        r"Nucleolus & 0.25 & 0.25 & 0.25 & 0.125 & 0.125 & 0 \\ \hline",
        r"\midrule $\nu(v_1)$ & \textbf{0.25} & $0.25$ & 0.25 & 0.125 & 0.125 & 0 \\[2pt]",
        r"& Case 2: R\&D, 1982 & $\frac{1}{4}$ & 0.25 & 0.25 & 0.125 & 0.125 & 0 \\",
        r"EEC & Nucleolus~\cite{s69} & 0.25 & 0.25 & 0.25 & 0.125 & 0.125 & 0",
        "Nucleolus\t0.25\t0.25\t0.25\t0.125\t0.125\t0",
        "Per capita nucleolus 0.25 0.25 0.25 0.125 0.125 0",
        "| Nucleolus | 0.25 | 0.25 | 0.25 | 0.125 | 0.125 | 0 |",
        "x6 = 0, x_1 = 1/4, x_{2} = 1/4, x(3) = 1/4, Player 4: 1/8, 5 = 1/8",
        "| 0.25 | 0.25 | 0.25 | 0.125 | 0.125 | 0 |",
    ],
)
def test_each_spelling_is_the_same_vector(text):
    assert verify(QUARTERS, text).verdict == "exact"


@pytest.mark.parametrize(
    ("text", "payoffs"),
    [
        ("−1, 13, – 2", ["-1", "13", "-2"]),
        ("1,0", ["1", "0"]),
        ("0,5", ["1/2"]),
        ("[1]", ["1"]),
        ("[1] 7", ["7"]),
        ("100 200 300", ["100", "200", "300"]),
        ("100,200,300", ["100", "200", "300"]),
        ("[1] 100 200\n[3] 300", ["100", "200", "300"]),
        ("52,687.50, 24,468.75, 1,000", ["52687.5", "24468.75", "1000"]),
        ("52.687,5; 24 468,75; 1.000", ["52687.5", "24468.75", "1000"]),
        ("1.204; 2.500", ["1.204", "2.5"]),
        ("$52,687.50 $24,468.75", ["52687.5", "24468.75"]),
        ("33 1/3, 33⅓, -33\\frac{1}{3}", ["100/3", "100/3", "-100/3"]),
        ("0 1/2 1/2", ["0", "1/2", "1/2"]),
        ("1, 2; 3", ["1", "2", "3"]),
    ],
)
def test_signs_groups_and_mixed_numbers(text, payoffs):
    assert verify(additive(*payoffs), text).claimed == tuple(map(Fraction, payoffs))


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("0.5, 0.5", "has 2 entries, but the game has 3 players"),
        ("100 & 1 & 0 & 0", "if one is a row's label or its total"),
        ("O.5 & 0.25 & 0.25", "entry 1 of the claim is not a number"),
        ("x = 1 & 1 & 0 & 0", "has 4 entries"),
        ("NaN 1 0 0", "not a number: 'NaN'"),
        ("Nucleolus - 1 0 0", "not a number"),
        ("", "has 0 entries"),
        ([], "has 0 entries"),
        ("50,75, 75", "'50,75' was read as one number"),
        ("0,33,0,33,0,33", "put semicolons"),
        ("33,333; 33,333; 33,333", "could be 33333 or 33.333"),
        ("0.33; 0,33; 0.33", "cannot have the same decimal mark"),
        ("33%, 0.33, 0.33", "has a percent sign and '0.33' has none"),
        ("1/3,, 1/3", "entry 2 of the claim is empty"),
        ("1/3, ..., 1/3", "write out every payoff"),
        ("0,3; 0,3x; 0,3", "entry 2 of the claim is not a number: '0,3x'"),
        ("x = (1, 0, 0), y = (0, 1, 0)", "several labels"),
        ("1/2 - 1/6, 1/3", "entry 2 of the claim is not a number: '-'"),
        ("1/3, 1/0, 1/3", "zero denominator"),
        ("(1, 1, 1)/0", "divided by zero"),
        ("1/3, NaN, 1/3", "not a number: 'NaN'"),
        ("1/3, 1/3, \x1b[2J", r"'\x1b[2J'"),
        ([0.5, float("nan"), 0.5], "entry 2 of the claim is not a finite number"),
        ([True, 0, 0], "not a rational number"),
        ([None, 0, 1], "not a rational number"),
        ([[1], [0], [0]], "not a rational number"),
        ({1, 0, 2}, "must be a list"),
        (1, "must be a list"),
    ],
)
def test_a_refusal_names_its_cause(claim, cause):
    with pytest.raises(InputError) as refusal:
        verify(THIRDS, claim)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("third", "verdict"),
    [
        (Fraction(1, 3), "exact"),
        (gmpy2.mpq(1, 3), "exact"),
        (flint.fmpq(1, 3), "exact"),
        (sympy.Rational(1, 3), "exact"),
        ("⅓", "exact"),
        (1 / 3, "rounded"),
        (0.33, "rounded"),
        (np.float64(0.33), "rounded"),
        (np.float32(0.33), "rounded"),
        (gmpy2.mpfr(0.33), "rounded"),
        (Decimal("0.33"), "rounded"),
        ("0,33", "rounded"),
        ("0.333...", "rounded"),
        (Decimal("0.330"), "refuted"),
        (Fraction(33, 100), "refuted"),
        (np.int64(0), "refuted"),
    ],
)
def test_python_numbers_keep_their_precision(third, verdict):
    assert verify(THIRDS, [third] * 3).verdict == verdict


def test_arrays_and_iterators():
    assert verify(THIRDS, np.full(3, 1 / 3)).verdict == "rounded"
    assert verify(THIRDS, (Fraction(1, 3) for _ in range(3))).verdict == "exact"


def test_percent_signs_give_shares_of_the_total_with_a_note():
    result = verify(BankruptcyGame(200, [100, 200, 300]), "25%, 37.5%, 37.5%")
    assert (result.verdict, result.claimed) == ("exact", (50, 75, 75))
    assert result.notes == ("the percentages are read as shares of the total, 200",)


def test_percentages_that_add_up_to_the_total_itself_are_hundredths():
    result = verify(additive("0.1", "0.25"), "10%, 25%")
    assert result.verdict == "exact"
    assert "hundredths" in result.notes[0]


def test_numbers_past_pythons_cap_on_digits():
    big = 10**5000
    text = "1" + "0" * 5000
    game = additive(big, 1)
    assert verify(game, f"{text}, 1").verdict == "exact"
    assert verify(game, [big, 1]).verdict == "exact"
    assert verify(game, [Fraction(big + 1, 3), 1]).to_dict()["nucleolus"] == [text, "1"]
    assert verify(game, [big + 1, 0]).witness.kind == "bound"
    assert verify(THIRDS, ["0." + "3" * 5000] * 3).verdict == "rounded"
    assert verify(THIRDS, ["0." + "3" * 5000] * 3, places=4999).verdict == "rounded"
    with pytest.raises(LimitError, match="entry 1 of the claim"):
        verify(THIRDS, "1e99999999, 0, 0")


PIECES = [*"0123,,;; ./-%()[]e=$&\n", "1/3", "0.5", "c(", "[1] ", "\\frac", "{1}", "⅓", "x"]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
@example("1., 0., 0.")
def test_any_text_gets_a_verdict_or_a_refusal(text):
    try:
        result = verify(THIRDS, text)
    except (InputError, LimitError):
        return
    assert len(result.claimed) == 3
    assert (result.verdict == "exact") == (set(result.claimed) == {Fraction(1, 3)})
