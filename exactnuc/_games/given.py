"""Lists and matrices as a caller gives them. Labels from pandas are read, or else refused."""

from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS, MAX_TABLE_PLAYERS
from exactnuc._base.numbers import as_integers, common_denominator, short_text, to_fraction
from exactnuc._base.wording import counted

Matrix = tuple[tuple[Fraction, ...], ...]


def axes_of(values: Any) -> list[list[Any]]:
    """The labels of a Series, or of a DataFrame's rows and columns. Anything else has none."""
    if type(values) is list or not (hasattr(values, "axes") and hasattr(values, "iloc")):
        return []
    return [list(axis) for axis in values.axes]


def listed(values: Any, what: str) -> list[Any]:
    """The items of an ordered collection."""
    if type(values) is list:
        return values
    if len(axes_of(values)) > 1:
        raise InputError(
            f"{what} must be a list, not a DataFrame; give one of its columns, "
            "or read it with exactnuc.load"
        )
    if not isinstance(values, str | bytes | Mapping | Set):
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            return list(items)
    raise InputError(f"{what} must be a list, not {quoted(values)}")


def amounts(values: Iterable[object], what: str) -> tuple[Fraction, ...]:
    """One non-negative number a player."""
    items = listed(values, f"the {what}s")
    if len(items) > MAX_PLAYERS:
        raise LimitError(
            f"the game has {len(items):,} players, past the limit of {MAX_PLAYERS:,}; "
            "merge the smallest players"
        )
    numbers = tuple(_amount(item, f"{what} of player {i}") for i, item in enumerate(items, 1))
    common_denominator(number.denominator for number in numbers)
    for labels in axes_of(values):
        _refuse_a_total(labels, numbers)
    return numbers


def matrix(rows: Any, what: str, most_lines: int) -> Matrix:
    """Non-negative numbers, in rows of one length."""
    if len(axes_of(rows)) > 1:
        rows = rows.astype(object).to_numpy()
    elif type(rows).__name__ == "matrix":  # whose rows are matrices too
        rows = rows.A
    lines = [
        listed(row, f"row {i} of the {what}s")
        for i, row in enumerate(listed(rows, f"the {what}s"), 1)
    ]
    if not lines or not lines[0]:
        raise InputError(f"the matrix of {what}s is empty")
    for i, line in enumerate(lines, 1):
        if len(line) != len(lines[0]):
            raise InputError(
                f"the matrix of {what}s is ragged: row {i} has "
                f"{counted(len(line), 'entry', 'entries')}, but row 1 has {len(lines[0])}"
            )
    if len(lines) + len(lines[0]) > most_lines:
        raise LimitError(
            f"a matrix of {len(lines):,} by {len(lines[0]):,} {what}s is too large: its "
            f"coalitions are listed, which has a limit of {MAX_TABLE_PLAYERS} players"
        )
    numbers = tuple(
        tuple(_amount(x, f"the {what} in row {i}, column {j}") for j, x in enumerate(line, 1))
        for i, line in enumerate(lines, 1)
    )
    common_denominator(number.denominator for line in numbers for number in line)
    return numbers


def whole_matrix(rows: Matrix) -> tuple[list[list[int]], int]:
    """The entries times their least common denominator, and that denominator."""
    whole, denominator = as_integers([entry for row in rows for entry in row])
    width = len(rows[0])
    return [whole[k : k + width] for k in range(0, len(whole), width)], denominator


def names_from(labels: list[Any], players: Iterable[str] | None) -> Iterable[str] | None:
    """The names given, or else the labels if they are text. Numbers only count the rows."""
    if not labels or not all(isinstance(label, str) for label in labels):
        return players
    if players is None:
        return labels
    names = listed(players, "players")
    if names != labels and sorted(map(str, names)) == sorted(labels):
        raise InputError("players has the same names as the labels, but in another order")
    return names


def _amount(item: object, what: str) -> Fraction:
    number = to_fraction(item, what)
    if number.numerator < 0:
        raise InputError(f"{what} is negative: {short_text(number)}")
    return number


def _refuse_a_total(labels: list[Any], numbers: tuple[Fraction, ...]) -> None:
    """As `pivot_table` and `crosstab` add one."""
    total = sum(numbers)
    for label, number in zip(labels, numbers, strict=True):
        if 2 * number == total and str(label).strip().casefold() in ("all", "sum", "total"):
            raise InputError(
                f"the entry {quoted(label)} is the total of the others, not a player; "
                "drop it, or read the Series with exactnuc.load"
            )
