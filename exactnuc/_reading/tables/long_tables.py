"""A long table holds several games, one below the other. Select one, and never pool them."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NoReturn

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.numbers import to_fraction
from exactnuc._base.spelling import option
from exactnuc._base.wording import folded, listing, suggestion
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.headings import heads_numbers, tells_games_apart
from exactnuc._reading.cells.numerals import is_numeral, readings
from exactnuc._reading.cells.sheet import Row
from exactnuc._reading.options import where_option
from exactnuc._reading.tables.columns import holds_numbers, named_column
from exactnuc._reading.tables.layout import Table

EVERY_VALUE = "*"
# How many rows of a list of values are searched for a second game.
MOST_LISTED = 2**14


def selected_rows(table: Table) -> Table:
    """The rows that the options ask for. Values given for the same column are alternatives."""
    if not table.options.where:
        return table
    wanted = _wanted(table)
    selected = {number for number, _ in table.rows()}
    fixed = set()
    for column, values in wanted.items():
        if EVERY_VALUE in values:
            continue
        cells = _filled_down([cells[column] for _, cells in table.rows()])
        present = dict.fromkeys(cells)
        found = {cell for value in values for cell in _matches(table, column, value, present)}
        selected &= {at for (at, _), cell in zip(table.rows(), cells, strict=True) if cell in found}
        if len(values) == 1:
            fixed.add(column)
    if not selected:
        raise InputError(f"no row has all the values that {option('where')} asks for")
    if fixed.issuperset(table.columns):
        raise InputError(f"{option('where')} leaves no column to read")
    return replace(table, selected=frozenset(selected), fixed=frozenset(fixed))


def _wanted(table: Table) -> dict[int, list[str]]:
    whole = replace(table, fixed=frozenset())
    wanted: dict[int, list[str]] = {}
    for name, value in table.options.where:
        wanted.setdefault(named_column(whole, name, "where"), []).append(value.strip())
    return wanted


def _matches(table: Table, column: int, value: str, cells: Collection[str]) -> list[str]:
    """The cells that are the value, or else are so but for letter case or a number's spelling."""
    for key in (str, lambda text: folded(text.removesuffix(" 00:00:00")), _as_number):
        if found := [cell for cell in cells if key(cell) == key(value)]:
            return found
    raise InputError(
        f"no row has {quoted(value)} in column {quoted(table.label(column))}, which holds "
        f"{listing(map(str, cells))}{suggestion(value, cells)}"
    )


def _as_number(text: str) -> Hashable:
    numeral = readings(text).point
    try:
        return text if numeral is None else to_fraction(numeral)
    except (InputError, LimitError):
        return text


def _filled_down(cells: list[str]) -> list[str]:
    """Where each label stands only in the first row of its block, it holds for all of them."""
    labels = [cell for cell in cells if cell]
    if not cells[0] or not 1 < len(labels) == len(set(labels)) <= len(cells) / 2:
        return cells
    last = ""
    return [last := cell or last for cell in cells]


def refuse_several_games(
    table: Table,
    rows: Sequence[Row],
    keys: Sequence[Hashable],
    numbers: Sequence[int],
    names: int | None = None,
) -> None:
    """Refuse rows that some column parts into games of their own.

    `keys` has each row's player or coalition, and `numbers` the columns of weights or values.
    `names` is the column of the players' names.
    """
    repeats = len(keys) - len(set(keys))
    found = []
    for column in _other_columns(table, numbers):
        heading = table.heading(column)
        cells = _filled_down([cells[column] for _, cells in rows])
        sizes = Counter(filter(None, cells))
        familiar = tells_games_apart(heading)
        if not 1 < len(sizes) <= (len(rows) - 1 if familiar else len(rows) / 2):
            continue
        parted = len(set(zip(cells, keys, strict=True))) - len(set(keys))
        # Two namesakes in a long list are no sign of two games.
        recurring = parted > 0 and (familiar or (2 * parted >= repeats and 8 * parted >= len(rows)))
        grouped = min(sizes.values()) > 1
        # After the name, a date, a yes or a number of seats is a fact about the player.
        fact = names is not None and column > names and _is_a_fact(heading, sizes)
        amounts = (row[numbers[0]] for _, row in rows)
        blocks = grouped and (
            (not fact and _are_games(table, heading, cells))
            or _each_is_a_whole(zip(cells, amounts, strict=True))
        )
        if recurring or blocks:
            merit = (familiar, parted, not holds_numbers(table, column), -len(sizes))
            found.append((merit, -column, list(sizes)))
        elif grouped and (
            tells_games_apart(heading, headings.COUNTRY)
            or familiar
            or (column < (numbers[0] if names is None else names) and _stand_in_blocks(cells))
        ):
            label = table.label(column)
            table.options.note(
                f"the rows of every {quoted(heading) if heading else f'value in column {label}'} "
                f"were read as one game; {where_option(label, next(iter(sizes)))} would read one"
            )
    if found:
        _, column, values = max(found)
        _refuse(table, -column, values)


def _other_columns(table: Table, numbers: Sequence[int]) -> Iterator[int]:
    settled = {*numbers, *_wanted(table)}
    for column in table.columns:
        heading = table.heading(column)
        if column not in settled and (tells_games_apart(heading) or not heads_numbers(heading)):
            yield column


def _are_games(table: Table, heading: str, cells: list[str]) -> bool:
    """Whether a column's groups of rows are games, although they have no player in common."""
    # In a table that is known to be long, a country is one more way to part it.
    bodies = headings.BODY | headings.COUNTRY if table.options.where else headings.BODY
    if tells_games_apart(heading, bodies):
        return True
    if tells_games_apart(heading) or all(map(headings.is_year, filter(None, cells))):
        return _stand_in_blocks(cells)  # a year may also be the one in which a member joined
    if table.options.order and _stand_in_blocks(cells):
        *sizes, last = Counter(cells).values()
        return len(set(sizes)) == 1 and (last == sizes[0] > 2 or len(cells) == MOST_LISTED)
    return False


def _is_a_fact(heading: str, values: Collection[str]) -> bool:
    answers = {value.lower() for value in values} <= {"0", "1", "yes", "no", "true", "false"}
    dated = tells_games_apart(heading, headings.TIME) or all(map(headings.is_year, values))
    held = headings.says(heading, headings.HELD) and all(map(is_numeral, values))
    return answers or held or (dated and not headings.mentions(heading, headings.BODY))


def _stand_in_blocks(cells: list[str]) -> bool:
    return len(list(groupby(filter(None, cells)))) == len(set(filter(None, cells)))


def _each_is_a_whole(pairs: Iterable[tuple[str, str]]) -> bool:
    """Whether the numbers of each group add up to 100%."""
    sums: dict[str, float] = {}
    for group, cell in pairs:
        if group and is_numeral(cell) and "/" not in cell:
            point, comma = readings(cell)
            sums[group] = sums.get(group, 0) + float(point or comma or 0)
    return len(sums) > 1 and any(
        all(abs(total / whole - 1) < 0.005 for total in sums.values()) for whole in (1, 100)
    )


def _refuse(table: Table, column: int, values: list[str]) -> NoReturn:
    label = table.label(column)
    pool = f", or pool them with {where_option(label, EVERY_VALUE)}" if table.options.quota else ""
    raise InputError(
        f"the rows hold {len(values):,} games, which column {quoted(label)} tells apart "
        f"({listing(map(str, values), most=4)}); choose one, as with "
        f"{where_option(label, str(values[0]))}{pool}"
    )
