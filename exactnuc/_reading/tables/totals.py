"""Tell a row of totals from a player."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import common_denominator, short_text, to_fraction
from exactnuc._reading.cells.headings import is_plain_total, is_total
from exactnuc._reading.cells.numerals import is_numeral, readings
from exactnuc._reading.cells.sheet import Row
from exactnuc._reading.tables.layout import Table

_SETTLE = "give --total to drop the row, or --no-total if it is a player"


def labelled_total(table: Table, rows: Sequence[Row]) -> int | None:
    """The position of the row that the option, or its own label, makes the total."""
    if table.options.total is False or len(rows) < 2:
        return None
    at: int | None
    if table.options.total or any(map(is_total, _labels(rows[-1]))):
        at = len(rows) - 1
    else:
        at = 0 if any(map(is_plain_total, _labels(rows[0]))) else None
    for i, row in enumerate(rows):
        if i != at and any(map(is_plain_total, _labels(row))):
            raise InputError(
                f"{_shown(table, row)} looks like a total, but is not the last row; remove it, "
                "or give --no-total if it is a player"
            )
    return at


def check_total(table: Table, row: Row, column: int, numerals: Sequence[str]) -> None:
    """Note that the row is dropped. A total that disagrees may mean a lost row, or a player."""
    stated = [to_fraction(numeral, "the total") for numeral in readings(row[1][column]) if numeral]
    actual = _sum(numerals)
    # Each rounded entry may be off by half a unit in the last place printed.
    places = max(len(numeral.partition(".")[2]) for numeral in numerals)
    rounded = places or row[1][column].endswith("%")
    slack = Fraction(len(numerals) + 1, 2 * 10**places) if rounded else 0
    agrees = any(abs(number - actual) <= slack for number in stated)
    unstated = not row[1][column] and any(map(is_plain_total, _labels(row)))
    if not (agrees or unstated or table.options.total):
        raise InputError(
            f"{_shown(table, row)} looks like a total, but the other rows add up to "
            f"{short_text(actual)}; {_SETTLE}"
        )
    table.options.note(f"{_shown(table, row)} was dropped as a total row")


def ends_in_unlabelled_total(
    table: Table, rows: Sequence[Row], names: int | None, columns: Sequence[Sequence[str]]
) -> bool:
    """Whether a last row that is the sum of the others is their total, though no word says so."""
    if table.options.total is False or len(rows) < 3:
        return False
    if any(_sum(numerals[:-1]) != to_fraction(numerals[-1]) for numerals in columns):
        return False
    shown = _shown(table, rows[-1])
    if names is not None and not rows[-1][1][names]:
        table.options.note(f"{shown} was dropped as a total row")
        return True
    # A player may hold exactly half, but would hardly come after a list in falling order.
    weights = [to_fraction(numeral) for numeral in columns[0][:-1]]
    falling = all(a >= b for a, b in pairwise(weights)) and weights[0] > weights[-1]
    if names is not None and len(weights) > 2 and (falling or len(columns) > 1):
        raise InputError(f"{shown} is the sum of the rows above; {_SETTLE}")
    options = "--total drops it"
    table.options.note(f"{shown} is the sum of the rows above, but was kept as a player; {options}")
    return False


def _labels(row: Row) -> list[str]:
    """The cells that can label a row: its first text, and any other before its first number."""
    texts = [cell for cell in row[1] if cell and not is_numeral(cell)]
    end = next((i for i, cell in enumerate(row[1]) if is_numeral(cell)), 0)
    return texts[:1] + [cell for cell in row[1][:end] if is_plain_total(cell)]


def _sum(numerals: Sequence[str]) -> Fraction:
    numbers = [to_fraction(numeral) for numeral in numerals]
    common = common_denominator(number.denominator for number in numbers)
    return Fraction(sum(n.numerator * (common // n.denominator) for n in numbers), common)


def _shown(table: Table, row: Row) -> str:
    return f"{table.sheet.place(row[0])} ({quoted(table.sheet.text(row[1]))})"
