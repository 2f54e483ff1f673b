"""Tell a row of totals from a player."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

from exactnuc._base.errors import ExactnucError, InputError
from exactnuc._base.numbers import common_denominator, short_text, to_fraction
from exactnuc._base.spelling import option
from exactnuc._reading.cells.headings import (
    is_majority,
    is_plain_total,
    is_subtotal,
    is_together,
    is_total,
    is_total_of,
    is_turnout,
    is_union,
)
from exactnuc._reading.cells.numerals import is_dash, is_numeral, readings
from exactnuc._reading.cells.sheet import Row
from exactnuc._reading.tables.layout import Table

_MOST_FOOT_ROWS = 20


def without_totals(
    table: Table, rows: list[Row], columns: Sequence[int]
) -> tuple[list[Row], Row | None]:
    """The players' rows, and the one that the option, or its own label, makes the total."""
    if table.options.total is False or len(rows) < 2:
        return rows, None

    def has_number(row: Row) -> bool:
        return any(is_numeral(row[1][column]) for column in columns)

    # Only these few rows of a long table need a closer look.
    marked = {row[0] for row in rows if _says(row, lambda x: is_total(x) or is_turnout(x))}
    end = _end_of_players(table, rows, marked, has_number, columns[0])
    rows, below = rows[:end], rows[end:]
    below += [r for r in rows if r[0] in marked and _says(r, is_turnout) and not has_number(r)]
    dropped = {number for number, _ in below}
    rows = [row for row in rows if row[0] not in dropped]
    for row in sorted(below):
        table.options.note(f"{table.sheet.shown(row)} was dropped, as it is no player's row")
    totals = {
        i for i, row in enumerate(rows) if row[0] in marked and _is_total(rows, i, columns[0])
    }
    at = len(rows) - 1 if table.options.total else max(totals, default=None)
    if _may_lead_as_total(rows, columns[0]):
        if not (table.options.total or 0 in totals):
            raise InputError(
                f"{table.sheet.shown(rows[0])} is the sum of the rows below; {_settle()}"
            )
        at = 0
    for i, row in enumerate(rows):
        if i in totals and (i != at or 0 < i < len(rows) - 1):
            raise InputError(
                f"{table.sheet.shown(row)} looks like a total, but is not the last row; remove it, "
                f"give {option('total', True)} if the players end there, or "
                f"{option('total', False)} if it is a player"
            )
        if i != at and row[0] in marked and _is_subtotal(rows, i, marked, columns[0]):
            raise InputError(
                f"{table.sheet.shown(row)} looks like a subtotal of the rows above; remove it, or "
                f"give {option('total', False)} if it is a player"
            )
        if i != at and row[0] in marked and _counts_ballots(row):
            raise InputError(
                f"{table.sheet.shown(row)} looks like a count of ballots; remove it, or give "
                f"{option('total', False)} if it is a player"
            )
    if at is None or len(rows) < 2:
        return rows, None
    return rows[:at] + rows[at + 1 :], rows[at]


def _end_of_players(
    table: Table, rows: list[Row], marked: set[int], has_number: Callable[[Row], bool], column: int
) -> int:
    """Where the rows end that matter: after a total that has only figures of turnout below it."""
    told = bool(table.options.total)
    sums = [i for i, row in enumerate(rows) if row[0] in marked]
    numbered = [i for i, row in enumerate(rows) if has_number(row)]
    last_player = max(set(numbered).difference(sums), default=0)
    for i in sums[-_MOST_FOOT_ROWS:]:
        final = not any(_says(row, is_plain_total) for row in rows[i + 1 :])
        plain = _says(rows[i], is_plain_total) or _says(rows[i], is_turnout)  # unlike "Total SA"
        foot = plain and final and _only_figures_follow(rows, i)
        ends = (i > last_player and (plain or final)) or (told and final) or foot
        ends = ends and (i > 1 or not _says(rows[i], is_together))  # two parties may be equal
        if ends and not _says(rows[i], is_subtotal) and _adds_up(rows[:i], rows[i], column):
            end = i  # the total may take in the spoilt ballots, which then stand just above it
            while end > 2 and _counts_ballots(rows[end - 1]) and has_number(rows[end - 1]):
                end -= 1
            return i + 1 if end == i else end
    last = max(numbered, default=0)
    return last + 1 if last and (told or _is_total(rows[: last + 1], last, column)) else len(rows)


def _only_figures_follow(rows: list[Row], total: int) -> bool:
    """Whether each row below the total is named as a figure, or lacks a player's numbers."""
    if not 1 < total < len(rows) <= total + _MOST_FOOT_ROWS:
        return False
    full = [
        i for i in range(len(rows[0][1])) if all(is_numeral(r[1][i]) for r in rows[: total + 1])
    ]
    return all(
        _says(row, is_turnout)
        or _says(row, is_majority)
        or _says(row, is_total)
        or any(i > full[0] and (not row[1][i] or is_dash(row[1][i])) for i in full)
        for row in rows[total + 1 :]
    )


def _is_subtotal(rows: list[Row], i: int, marked: set[int], column: int) -> bool:
    """Whether a row such as "Total government" is the sum of those since the last such row."""
    start = next((k + 1 for k in reversed(range(i)) if rows[k][0] in marked), 0)
    named = _says(rows[i], lambda x: is_total(x) and not is_together(x))
    if not (named and i - start > 1 and _adds_up(rows[start:i], rows[i], column)):
        return False
    return not _adds_up(rows[:-1], rows[-1], column)  # a total that counts it shows a player


def _counts_ballots(row: Row) -> bool:
    return _says(row, is_turnout) and not {"Blank", "Blanco"} & set(row[1])  # which are surnames


def _may_lead_as_total(rows: list[Row], column: int) -> bool:
    """Whether the first row is the sum of the others, and has a name that a total may have."""
    return (
        len(rows) > 2
        and _says(rows[0], lambda x: is_together(x) or is_total_of(x) or is_union(x))
        and _adds_up(rows[1:], rows[0], column)
    )


def _is_total(rows: list[Row], i: int, column: int) -> bool:
    """Whether a row's label makes it a total. A word that may be a name needs the numbers too."""
    row, last = rows[i], i == len(rows) - 1
    if _says(row, is_together) and not last:
        return False
    if _says(row, is_together) or (last and _says(row, is_turnout)):
        others = rows[:i] + rows[i + 1 :]
        sizes = [_number(cells[column], "point") or 0 for _, cells in rows]
        # A faulty total is near the sum or above it, or half of it if there are subtotals.
        rest = sum(sizes[:i])
        near = sizes[i] > max(sizes[:i], default=0) and (
            4 * sizes[i] > 3 * rest or 2 * sizes[i] == rest
        )
        faulty = last and i > 1 and near and _says(row, is_together)
        return faulty or (len(others) > 1 and _adds_up(others, row, column))
    if i == 0 and _says(row, is_total_of) and _may_lead_as_total(rows, column):
        return True
    return _says(row, is_total if last else is_plain_total)


def _says(row: Row, test: Callable[[str], bool]) -> bool:
    return any(map(test, _labels(row)))


def _number(cell: str, mark: str) -> Fraction | None:
    numeral = getattr(readings(cell), mark)
    try:
        return None if numeral is None else to_fraction(numeral)
    except ExactnucError:  # which is reported, with its place, when the column is read
        return None


def _adds_up(rows: Sequence[Row], total: Row, column: int) -> bool:
    """Whether the rows add up to the total under either decimal mark, before one is chosen."""
    for mark in ("point", "comma"):
        cells = [cells[column] for _, cells in rows if _number(cells[column], mark) is not None]
        if cells and _agrees([getattr(readings(cell), mark) for cell in cells], total[1][column]):
            return True
    return False


def _agrees(numerals: Sequence[str], total: str) -> bool:
    # Each rounded entry may be off by half a unit in the last place printed.
    places = max(len(numeral.partition(".")[2]) for numeral in numerals)
    slack = Fraction(len(numerals) + 1, 2 * 10**places) if places or total.endswith("%") else 0
    stated = (_number(total, mark) for mark in ("point", "comma"))
    return any(number is not None and abs(number - _sum(numerals)) <= slack for number in stated)


def check_total(table: Table, row: Row, column: int, numerals: Sequence[str]) -> None:
    """Note that the row is dropped. A total that disagrees may mean a lost row, or a player."""
    unstated = (not row[1][column] or is_dash(row[1][column])) and _says(row, is_plain_total)
    if not (_agrees(numerals, row[1][column]) or unstated or table.options.total):
        whole = _sum(numerals)
        stated = _number(row[1][column], "point") or _number(row[1][column], "comma")
        subtotals = "remove any subtotals among them, or " if stated and stated < whole else ""
        raise InputError(
            f"{table.sheet.shown(row)} looks like a total, but the other rows add up to "
            f"{short_text(whole)}; {subtotals}{_settle()}"
        )
    table.options.note(f"{table.sheet.shown(row)} was dropped as a total row")


def ends_in_unlabelled_total(
    table: Table, rows: Sequence[Row], names: int | None, columns: Sequence[Sequence[str]]
) -> bool:
    """Whether a last row that is the sum of the others is their total, though no word says so."""
    if table.options.total is False or len(rows) < 3:
        return False
    if not all(_is_sum(numerals[-1], numerals[:-1]) for numerals in columns):
        if names is not None and len(rows) > 3 and all(_is_sum(x[0], x[1:]) for x in columns):
            table.options.note(
                f"{table.sheet.shown(rows[0])} is the sum of the rows below, but was kept as a "
                "player; if it is their total, label it Total"
            )
        return False
    shown = table.sheet.shown(rows[-1])
    if names is not None and not rows[-1][1][names]:
        table.options.note(f"{shown} was dropped as a total row")
        return True
    # A player may hold exactly half, but would hardly come after a list in falling order.
    weights = [to_fraction(numeral) for numeral in columns[0][:-1]]
    falling = all(a >= b for a, b in pairwise(weights)) and weights[0] > weights[-1]
    if names is not None and len(weights) > 2 and (falling or len(columns) > 1):
        raise InputError(f"{shown} is the sum of the rows above; {_settle()}")
    table.options.note(
        f"{shown} is the sum of the rows above, but was kept as a player; {option('total', True)} "
        "drops it"
    )
    return False


def _is_sum(whole: str, parts: Sequence[str]) -> bool:
    """Only percentages may miss their sum by rounding, as no word says that it is one."""
    number = to_fraction(whole)
    return _agrees(parts, "100") if number == 100 else _sum(parts) == number


def _settle() -> str:
    return (
        f"give {option('total', True)} to drop the row, or {option('total', False)} if it is a "
        "player"
    )


def _labels(row: Row) -> list[str]:
    """The cells that can label a row: its first text, and any other before its first number."""
    numeric = list(map(is_numeral, row[1]))
    texts = [i for i, cell in enumerate(row[1]) if cell and not numeric[i] and not is_dash(cell)]
    end = numeric.index(True) if any(numeric) else 0
    return [row[1][i] for i in texts if i == texts[0] or (i < end and is_plain_total(row[1][i]))]


def _sum(numerals: Sequence[str]) -> Fraction:
    if all(numeral.isdecimal() and len(numeral) < 99 for numeral in numerals):
        return Fraction(sum(map(int, numerals)))
    numbers = [to_fraction(numeral) for numeral in numerals]
    common = common_denominator(number.denominator for number in numbers)
    return Fraction(sum(n.numerator * (common // n.denominator) for n in numbers), common)
