"""A table whose coalitions are bit masks: 5 is 101 in binary, so players 1 and 3."""

import re
from dataclasses import replace
from fractions import Fraction

from exactnuc._base.errors import InputError, quoted
from exactnuc._games.model import check_table_size
from exactnuc._games.table import TableGame
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.coalition_labels import name_coalitions
from exactnuc._reading.games.coalition_values import Entries, table_game
from exactnuc._reading.games.values import note_costs
from exactnuc._reading.tables.columns import (
    holds_numbers,
    named_column,
    number_column,
    only_numbers_rows,
)
from exactnuc._reading.tables.layout import Table


def headed_masks(table: Table) -> int | None:
    """The column that its heading makes one of masks, unless another spells the coalitions out."""
    for column in table.columns:
        cells = table.cells(column)
        # 011 has a digit for each player, and a column of 0 and 1 may be a player's own.
        digits = not "".join(cells).strip("01") and len(cells) > 2
        if headings.mentions(table.heading(column), headings.MASK) and not digits:
            return None if _are_spelt_out(table) or set(map(_mask, cells)) == {None} else column
    return None


def _are_spelt_out(table: Table) -> bool:
    return any(name_coalitions(table.cells(i)) for i in table.columns[:20])


def unheaded_masks(table: Table) -> int | None:
    """In a list with an order, a column that numbers the rows in another order than theirs."""
    if _are_spelt_out(table):
        return None
    asked = [named_column(table, name, "column") for name in table.options.column]
    numeric = [i for i in table.columns if holds_numbers(table, i) or i in asked]
    for column in table.columns[:3]:
        heading, cells = table.heading(column), table.cells(column)
        if column in asked or headings.heads_numbers(heading) or "rank" in headings.words(heading):
            continue
        # One faulty cell must not hide what the others are.
        known = [mask for mask in map(_mask, cells) if mask is not None]
        faults = len(cells) - len(known)
        if faults > (len(cells) > 3) or len(set(known)) < len(known):
            continue
        if known == sorted(known) and (faults or not table.options.missing):
            continue
        if all(i == column or only_numbers_rows(table, i) for i in numeric):
            continue
        if table.options.missing or (faults and max(known) <= len(cells)):
            return column
        numbers = [_mask(cells[column]) or 0 for _, cells in table.rows()]
        if min(numbers) > 1 or sorted(numbers) != list(range(min(numbers), max(numbers) + 1)):
            continue
        if max(numbers) & (max(numbers) + 1) == 0:
            return column
        raise InputError(
            f"column {quoted(table.label(column))} numbers the rows, but in another order than "
            "they stand in; sort them by it, or remove it"
        )
    return None


def read_mask_rows(table: Table, where: int) -> TableGame:
    """The game whose coalitions the column `where` gives."""
    options = table.options
    if options.column:
        column = named_column(table, options.column[0], "column")
    else:
        column = number_column(table, [i for i in table.columns if i != where], "values")
    note_costs(table.heading(column), options)
    options.note(
        f"column {quoted(table.label(where))} was read as bit masks, with player 1 as the lowest "
        "bit"
    )
    entries = Entries([column, where])
    for number, cells in table.rows():
        if (mask := _mask(cells[where])) is not None:
            entries.numbers.append(number)
            entries.masks.append(mask)
            entries.values.append(cells[column])
        elif not entries.takes_total(table, number, cells[where]):
            raise InputError(f"{table.sheet.place(number)}: {quoted(cells[where])} is no bit mask")
    n_players = max(entries.masks).bit_length()
    check_table_size(n_players)

    def written(number: int) -> str:
        return str(entries.masks[entries.numbers.index(number)])

    # A mask is a coalition's place in binary order, wherever its row stands.
    order = None if options.order == "binary" else options.order
    table = replace(table, options=replace(options, order=order))
    return table_game(table, entries, [str(i + 1) for i in range(n_players)], written)


def _mask(cell: str) -> int | None:
    """A mask as programs print it: 5, 5.0, 5e+00, 0b101 or 0x5."""
    if cell.isdecimal() and len(cell) < 19:
        return int(cell)
    if re.fullmatch(r"0b[01]{1,60}|0x[0-9a-fA-F]{1,15}", cell):
        return int(cell, 0)
    if re.fullmatch(r"\d{1,9}(\.\d{1,30})?([eE]\+?0?\d)?", cell, re.ASCII):
        number = Fraction(cell)
        return number.numerator if number.denominator == 1 else None
    return None
