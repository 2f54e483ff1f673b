"""Rounding, where the user asks for it."""

from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

from exactnuc._base.numbers import round_to, to_fraction
from exactnuc._base.wording import counted
from exactnuc._reading.options import Options


def rounded(numbers: Any, options: Options) -> Any:
    """A list or array of numbers of any kind, as it is unless the options ask for rounding."""
    if options.round is None:
        return numbers
    results = []
    largest = Fraction(0)
    for i, number in enumerate(numbers, 1):
        exact = to_fraction(number, f"number {i}")
        results.append(round_to(exact, options.round))
        if results[-1] != exact:
            largest = max(largest, abs(results[-1] - exact))
    options.changes.append(largest)
    return results


def note_rounding(options: Options) -> None:
    if options.round is None:
        return
    largest = max(options.changes, default=Fraction(0))
    shown = Context(prec=2).divide(Decimal(largest.numerator), Decimal(largest.denominator))
    about = "" if shown == largest else "about "
    options.note(
        f"the numbers were rounded to {counted(options.round, 'decimal place')}; "
        f"the largest change is {about}{shown.normalize():g}"
    )
