"""From rows that each give a coalition and its value to a table game."""

import re
from array import array
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import to_fraction
from exactnuc._base.orders import coalition_masks
from exactnuc._base.spelling import option
from exactnuc._games.table import TableGame
from exactnuc._reading.cells.bulk import read_many
from exactnuc._reading.cells.headings import is_plain_total
from exactnuc._reading.cells.numerals import dashes_as_zeros
from exactnuc._reading.cells.rounding import rounded
from exactnuc._reading.games.gaps import with_gaps_filled
from exactnuc._reading.games.values import less_empty
from exactnuc._reading.tables.layout import Table
from exactnuc._reading.tables.long_tables import refuse_several_games

# A quick first test, as millions of labels pass by: a word, and not a run of initials.
_TOTAL_LIKE = re.compile(r"^[^\W\d_][^\W\dA-Z_]|TOTAL|SUM|GESAMT|^[Ii] |^[^\x00-\x7f]")


@dataclass
class Entries:
    """Each row's number in the file, coalition and value, held compactly.

    `columns` has the column of the values, and then those of the coalitions.
    """

    columns: list[int]
    numbers: "array[int]" = field(default_factory=lambda: array("q"))
    masks: "array[int]" = field(default_factory=lambda: array("q"))
    values: list[str] = field(default_factory=list)
    total: str | None = None

    def takes_total(self, table: Table, number: int, label: str) -> bool:
        """Whether a row is a total, which is then noted and is not to be entered."""
        if (
            table.options.total is False
            or not _TOTAL_LIKE.search(label)
            or not is_plain_total(label)
        ):
            return False
        self.total = f"{table.sheet.place(number)} ({quoted(label)})"
        table.options.note(f"{self.total} was dropped as a total row")
        return True


def table_game(
    table: Table, entries: Entries, players: list[str], written: Callable[[int], str]
) -> TableGame:
    """Bit i of a mask is `players[i]`. `written` gives the coalition in a numbered row."""
    options, numbers = table.options, entries.numbers

    def place(i: int) -> str:
        return table.sheet.place(numbers[i])

    texts = dashes_as_zeros(entries.values, place, options.note)
    values = rounded(read_many(texts, place, options, table.sheet.usual_decimal), options)
    masks = np.frombuffer(entries.masks, dtype=np.int64)
    row_of = np.full(1 << len(players), -1)
    row_of[masks[::-1]] = np.arange(len(masks))[::-1]
    repeats = np.flatnonzero(row_of[masks] != np.arange(len(masks))).tolist()
    if repeats or (row_of[1:] < 0).any():
        _refuse_several_games(table, entries)
    if options.order:
        _check_order(masks, len(players), options.order)
    for i in repeats:
        j = int(row_of[masks[i]])
        if values[i] != values[j] and to_fraction(values[i]) != to_fraction(values[j]):
            raise InputError(
                f"{place(i)}: the coalition {quoted(written(numbers[i]))} has two values, "
                f"{quoted(str(entries.values[i]))} here and {quoted(str(entries.values[j]))} in "
                f"{place(j)}"
            )
    if repeats:
        options.note(f"{place(repeats[0])} repeats a coalition, with the same value")
    empty = None if row_of[0] < 0 else int(row_of[0])
    values = less_empty(values, empty, "" if empty is None else f"{place(empty)}: ", options)
    if entries.total and row_of[-1] < 0 and not options.total:
        raise InputError(
            f"{entries.total} could be a sum or the grand coalition; give {option('total', True)} "
            "to drop the row, or write out the coalition's members"
        )
    if options.total and not entries.total:
        raise InputError(
            f"{option('total', True)} does not apply, since no row is labelled as a total"
        )
    row_of = with_gaps_filled(row_of, values, players, place, options)
    # The position -1, of a coalition that has no row, finds the 0 put at the end.
    padded = np.append(np.array(values, dtype=object) if type(values) is list else values, 0)
    ordered: Any = padded[row_of[1:]]
    numbered = not table.sheet.players and players == [str(i + 1) for i in range(len(players))]
    return TableGame(
        ordered.tolist() if ordered.dtype.hasobject else ordered,
        "binary",
        options.cost,
        players=None if numbered else players,
    )


def _refuse_several_games(table: Table, entries: Entries) -> None:
    if len(table.columns) > len(entries.columns):
        masks = dict(zip(entries.numbers, entries.masks, strict=True))
        rows = [row for row in table.rows() if row[0] in masks]
        refuse_several_games(table, rows, [masks[number] for number, _ in rows], entries.columns)


def _check_order(masks: Array, n_players: int, order: str) -> None:
    if not np.array_equal(masks[masks > 0], coalition_masks(n_players, order)[1:]):
        raise InputError(
            f"{option('order')} does not apply, since the rows name their coalitions, and not in "
            f"{order} order"
        )
