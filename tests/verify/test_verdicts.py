"""The rules for exact, rounded and refuted."""

from decimal import ROUND_DOWN, ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactnuc import InputError, WeightedGame, verify
from tests.verify.test_reading import additive

THIRDS = "1/3 1/3 1/3"


@pytest.mark.parametrize(
    ("truth", "claim", "verdict"),
    [
        (THIRDS, "0.33, 0.33, 0.33", "rounded"),
        (THIRDS, "0.3, 0.33, 0.333", "rounded"),
        (THIRDS, "0.33, 0.33, 0.34", "refuted"),
        (THIRDS, "0.33, 0.33, 0.330", "refuted"),
        ("2/3 2/3", "0.66, 0.67", "rounded"),
        ("1/2 1/2", "0.4, 0.5", "refuted"),
        ("1/2 1/2", "0.50, 0.5000", "exact"),
        # Ties go either way.
        ("1/8 1/8", "0.12, 0.13", "rounded"),
        ("-1/8 -1/8", "-0.12, -0.13", "rounded"),
        ("0.12499 1", "0.13, 1", "refuted"),
        # Cutting off goes toward zero.
        ("-2/3 1", "-0.66, 1", "rounded"),
        ("-1/3 1", "-0.34, 1", "refuted"),
        ("-0.009 0.009", "0.00, -0.00", "rounded"),
        ("-0.01 0.001", "0.00, 0.00", "refuted"),
        # Whole numbers.
        (THIRDS, "0.33, 0.33, 0", "refuted"),
        ("1/3 0.004", "0.33, 0", "rounded"),
        ("1/3 1/3 0.004", "0.33, 0.333, 0", "refuted"),
        ("100/3 100/3", "33, 33", "refuted"),
        ("100/3 100/3", "33., 33.", "refuted"),
        ("100000.2 1", "1e+05, 1", "refuted"),
        ("10000000000001 1", "10000000000002, 1", "refuted"),
        # Fractions.
        (THIRDS, "1/3, 0.33, 1/3", "rounded"),
        (THIRDS, "33/100, 0.33, 0.33", "refuted"),
        ("1/3 0.004", "1/3, 0", "refuted"),
        (THIRDS, "(33, 33, 33)/100", "refuted"),
        (THIRDS, "(33.3, 33.3, 33.3)/100", "rounded"),
        # Exponents and percent signs move the places.
        (THIRDS, "3.3e-1, 33e-2, 0.033e1", "rounded"),
        (THIRDS, "3.30e-1, 0.33, 0.33", "refuted"),
        ("123456 457", "1.23e5, 457", "rounded"),
        ("123456 457", "1.230e5, 457", "refuted"),
        (THIRDS, "33%, 33%, 33%", "rounded"),
        (THIRDS, "33.3%, 33.3%, 33%", "refuted"),
        # Float output starts at 13 significant digits.
        ("1/3 0", "0.3333333333334, 1e-17", "rounded"),
        ("1/3 0", "0.333333333334, 0", "refuted"),
        ("1/3 0", "0.333333333333, 1e-17", "refuted"),
        ("1/3 1/30000", "0.3333333334, 0.0000333333333333", "refuted"),
        ("1/3 0", "0.3333333333333, -3e-10", "rounded"),
        ("1/3 0", "0.3333333333333, 4e-10", "refuted"),
        ("-1000 0", "-1000.000000000, 0.000001", "rounded"),
        ("1/3 1/3", "0.3333333333333, 0.33", "refuted"),
        ("1/3 1/3", "0.3333333333333, 3333333333/10000000000", "refuted"),
    ],
)
def test_verdict(truth, claim, verdict):
    result = verify(additive(*truth.split()), claim, "free")
    assert result.verdict == verdict
    assert bool(result) == (verdict != "refuted") == (result.witness is None) == (not result.wrong)


@pytest.mark.parametrize(
    ("truth", "claim", "places", "verdict"),
    [
        ("100/3 200/3", "33, 67", 0, "rounded"),
        (THIRDS, "0.33, 0.33, 0", 0, "rounded"),
        (THIRDS, "0.3334, 0.3339, 0.3329", 3, "rounded"),
        (THIRDS, "0.3334, 0.3339, 0.3341", 3, "refuted"),
        (THIRDS, "0.33, 0.33, 0.33", 3, "refuted"),
        (THIRDS, "33/100, 0.33, 0.33", 2, "rounded"),
        (THIRDS, "1/3, 1/3, 1/3", 2, "exact"),
        (THIRDS, "33.4%, 33.3%, 33.3%", 0, "rounded"),
        (THIRDS, "33.4%, 33.3%, 33.3%", 1, "refuted"),
        ("1/3 0", "0.3333333333334, 0", 13, "refuted"),
        ("1/4 0", "0.2499999, 0.0000001", 4, "rounded"),
        ("0.009 0", "-0.009, 0", 2, "refuted"),
    ],
)
def test_places_override_what_is_printed(truth, claim, places, verdict):
    assert verify(additive(*truth.split()), claim, "free", places=places).verdict == verdict


@pytest.mark.parametrize("places", [-1, 1.5, "2", True, 10**9])
def test_places_must_be_a_sensible_whole_number(places):
    with pytest.raises(InputError, match="places must be"):
        verify(WeightedGame([1, 1, 1], 2), THIRDS, places=places)


@settings(max_examples=150)
@given(st.integers(-60, 60), st.integers(-2, 2))
def test_rounded_means_what_the_decimal_module_prints(thousandths, offset):
    truth, step = Decimal(thousandths) / 1000, Decimal("0.01")
    printed = {truth.quantize(step, mode) for mode in (ROUND_DOWN, ROUND_HALF_UP, ROUND_HALF_DOWN)}
    claim = truth.quantize(step) + offset * step
    assert bool(verify(additive(truth), [claim])) == (claim in printed)


def test_a_total_missed_by_rounding_is_noted():
    result = verify(WeightedGame([1, 1, 1], 2), "0.33 0.33 0.33")
    assert result.notes == ("the claim adds up to 0.99, not 1; rounding can explain that",)
    assert result.largest_error == Fraction(1, 300)
