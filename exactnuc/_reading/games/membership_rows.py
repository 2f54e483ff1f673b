"""A table with a column for each player, marked in the rows of the coalitions that hold them."""

from functools import lru_cache
from operator import itemgetter

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.numbers import to_fraction
from exactnuc._base.spelling import option
from exactnuc._base.wording import listing
from exactnuc._games.model import check_table_size
from exactnuc._games.table import TableGame
from exactnuc._reading.cells.headings import heads_numbers
from exactnuc._reading.cells.numerals import readings
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, filled
from exactnuc._reading.games.coalition_values import Entries, table_game
from exactnuc._reading.games.values import note_costs
from exactnuc._reading.tables.columns import holds_numbers, named_column, only_numbers_rows
from exactnuc._reading.tables.layout import Table

_WORDS = dict.fromkeys(["true", "yes", "y", "x", "✓", "wahr", "vrai"], True)
_WORDS |= dict.fromkeys(["false", "no", "n", "-", "falsch", "faux"], False)


@lru_cache(maxsize=256)
def _mark(cell: str) -> bool | None:
    """Whether a cell puts its player in the coalition, or None if it is no mark."""
    if cell.lower() in _WORDS:
        return _WORDS[cell.lower()]
    numerals = [numeral for numeral in readings(cell) if numeral and "/" not in numeral]
    try:
        return next((x == 1 for x in map(to_fraction, numerals) if x in (0, 1)), None)
    except LimitError:  # Too long to read, and so no mark.
        return None


def _share_of_marks(table: Table, column: int) -> float:
    cells = table.cells(column)
    return sum(not cell or _mark(cell) is not None for cell in cells) / len(cells)


def _marked_columns(table: Table) -> list[int]:
    """The columns that hold marks in most rows; a stray cell among them is reported later."""

    def is_used(column: int) -> bool:
        # A column of remarks is mostly empty too. In a long table, a player may come in late.
        cells = filled(table.cells(column))
        return any(_mark(c) is not None for c in cells) if cells else len(table.head) == HEAD_ROWS

    return [i for i in table.columns if _share_of_marks(table, i) > 0.6 and is_used(i)]


def is_membership(table: Table) -> bool:
    marked = [i for i in _marked_columns(table) if not _heads_values(table, i)]
    asked = [named_column(table, name, "column") for name in table.options.column]
    return len(set(marked) - set(asked)) > 1 and len(table.columns) > 2


def read_membership_rows(table: Table) -> TableGame:
    """The game whose coalitions the rows mark."""
    column = _value_column(table)
    members = sorted(
        i for i in _marked_columns(table) if i != column and not _heads_values(table, i)
    )
    check_table_size(len(members))
    players = [str(table.heading(i)) or str(k) for k, i in enumerate(members, 1)]
    if len(set(players)) < len(players):
        twice = next(name for name in players if players.count(name) > 1)
        raise InputError(f"two players' columns are headed {quoted(twice)}")
    if unused := [i for i in table.columns if i != column and i not in members]:
        table.options.note(f"not read as players: column {listing(map(table.label, unused))}")
    note_costs(table.heading(column), table.options)
    # Where absence is written as 0, an empty cell is an omission.
    blanks = not any(_mark(cell) is False for i in members for cell in table.cells(i))
    backwards = itemgetter(*reversed(members), members[0])
    entries = Entries([column, *members])
    for row in table.rows():
        marks = backwards(row[1])
        digits = "".join(marks)
        if len(digits) == len(marks) and not digits.strip("01") and all(marks):
            mask = int(digits, 2) >> 1
        elif entries.takes_total(table, row[0], next(filter(None, row[1]))):
            continue
        else:
            mask = sum(_is_in(table, row, i, blanks) << k for k, i in enumerate(members))
        entries.numbers.append(row[0])
        entries.masks.append(mask)
        entries.values.append(row[1][column])

    def written(number: int) -> str:
        cells = next(cells for at, cells in table.rows() if at == number)
        return ",".join(cells[i] for i in members)

    return table_game(table, entries, players, written)


def _is_in(table: Table, row: Row, column: int, blanks: bool) -> bool:
    cell = row[1][column]
    mark = False if blanks and not cell else _mark(cell)
    if mark is None:
        raise InputError(
            f"{table.sheet.place(row[0])}: {quoted(row[1][column])} in column "
            f"{quoted(table.label(column))} is not 0 or 1"
        )
    return mark


def _heads_values(table: Table, column: int) -> bool:
    """A lone letter such as V is a player's name, unless it heads the last column."""
    heading = table.heading(column)
    return heads_numbers(heading) and (len(heading) > 1 or column == table.columns[-1])


def _value_column(table: Table) -> int:
    if table.options.column:
        return named_column(table, table.options.column[0], "column")
    headed = [i for i in table.columns if _heads_values(table, i)]
    numeric = [i for i in table.columns if holds_numbers(table, i)]
    unmarked = [
        i for i in numeric if _share_of_marks(table, i) < 1 and not only_numbers_rows(table, i)
    ]
    marked = _marked_columns(table)
    found = headed or [i for i in unmarked if i not in marked] or unmarked or numeric[-1:]
    if len(found) != 1:
        raise InputError(
            f"the values could be in column {listing(map(table.label, found or marked), 'or')}; "
            f"choose with {option('column')}"
        )
    if not headed and not unmarked and table.options.missing == "monotone":
        raise InputError(
            f"column {quoted(table.label(found[0]))} could be a player or the values; name the "
            f"values with {option('column')}, and if there are none, add a column of ones"
        )
    if not headed:
        table.options.note(f"the values were read from column {quoted(table.label(found[0]))}")
    return found[0]
