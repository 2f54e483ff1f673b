"""Signs that the rows of a table of weights are not one for each player of one game."""

from collections.abc import Hashable, Sequence

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._reading.cells.headings import is_count, says
from exactnuc._reading.cells.sheet import Row
from exactnuc._reading.options import where_option
from exactnuc._reading.tables.columns import only_numbers_rows
from exactnuc._reading.tables.layout import Table
from exactnuc._reading.tables.long_tables import EVERY_VALUE

_MULTIPLICITY = frozenset(["multiplicity", "frequency", "copies", "times"])


def check_one_row_each(table: Table, rows: list[Row], names: int | None, weights: int) -> None:
    if names is None:
        _check_multiplicities(table, weights)
    else:
        _check_count(table, rows, names, weights)
        _check_second_list(table, rows, names, weights)
        _note_several_names(table, rows, names)


def _check_multiplicities(table: Table, weights: int) -> None:
    for column in table.columns:
        heading = table.heading(column)
        counts = is_count(heading) or says(heading, _MULTIPLICITY)
        if column == weights or not counts or only_numbers_rows(table, column):
            continue
        cells = table.cells(column)
        if all(map(str.isdecimal, cells)) and set(cells) != {"1"}:
            doubt = f"column {quoted(heading)} may say how many players have each weight"
            if not table.options.column:
                raise InputError(
                    f"{doubt}; give each of them a row or, if each row is one player, name the "
                    f"weights with {option('column')}"
                )
            table.options.note(f"{doubt}, but each row was read as one player")


def _check_count(table: Table, rows: list[Row], names: int, weights: int) -> None:
    """A count above the header is a part of the preamble. This one stands among the rows."""
    (_, first), *others = rows
    told = table.options.total is False or table.options.header is False
    if told or len(others) < 2 or not is_count(first[names]) or first[weights] != str(len(others)):
        return
    shown = table.sheet.shown(rows[0])
    if first[names] == "N":  # which is a party's or a region's initial as often
        table.options.note(f"{shown} was kept as a player; if it counts them, remove it")
    else:
        raise InputError(
            f"{shown} looks like a count of the players; remove it, or give "
            f"{option('total', False)} if it is a player"
        )


def _check_second_list(table: Table, rows: list[Row], names: int, weights: int) -> None:
    """Lists of the same players, one below the other, with no column to tell them apart."""
    keys = [cells[names] or number for number, cells in rows]
    starts = _list_starts(keys)
    sizes = [end - start for start, end in zip(starts, [*starts[1:], len(keys)], strict=True)]
    players = len(set(keys))
    # Delegates who are named by their parties recur too, but each party's have one weight.
    entries = len({(key, cells[weights]) for key, (_, cells) in zip(keys, rows, strict=True)})
    pooled = any(value.strip() == EVERY_VALUE for _, value in table.options.where)
    if len(starts) > 1 and min(sizes) > max(2, players / 2) and entries > players and not pooled:
        raise InputError(
            f"{table.sheet.place(rows[starts[1]][0])}: the names start again with "
            f"{quoted(keys[starts[1]])}, so the rows may hold {len(starts):,} games; keep one, or "
            f"give {where_option(table.label(names), EVERY_VALUE)} if each row is a player"
        )


def _list_starts(keys: Sequence[Hashable]) -> list[int]:
    starts = [0]
    seen: set[Hashable] = set()
    for i, key in enumerate(keys):
        if key in seen:
            starts.append(i)
            seen.clear()
        seen.add(key)
    return starts


def _note_several_names(table: Table, rows: list[Row], names: int) -> None:
    """One comma is no sign, as "Korea, Republic of" shows."""
    for number, cells in rows:
        if cells[names].count(", ") > 1:
            table.options.note(
                f"{table.sheet.place(number)} ({quoted(cells[names])}) was read as one player; if "
                "each of those has that weight, give each a row"
            )
            return
