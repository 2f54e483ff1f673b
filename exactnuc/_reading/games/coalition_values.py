"""From rows that each give a coalition and its value to a table game."""

import re
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import to_fraction
from exactnuc._base.orders import coalition_masks
from exactnuc._games.table import TableGame
from exactnuc._reading.cells.bulk import read_many
from exactnuc._reading.cells.headings import COST, is_plain_total, mentions
from exactnuc._reading.options import Options
from exactnuc._reading.tables.layout import Table

# A quick first test, as millions of labels pass by: a word, and not a run of initials.
_TOTAL_LIKE = re.compile(r"^[^\W\d_][^\W\dA-Z_]|TOTAL|SUM|GESAMT|^[^\x00-\x7f]")


@dataclass
class Entries:
    """Each row's number in the file, coalition and value, held compactly."""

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


def note_costs(heading: str, options: Options) -> None:
    if mentions(heading, COST) and not options.cost:
        options.note(f"{quoted(heading)} was read as gains; give --cost if these are costs")


def table_game(
    table: Table, entries: Entries, players: list[str], written: Callable[[int], str]
) -> TableGame:
    """Bit i of a mask is `players[i]`. `written` gives the coalition in a numbered row."""
    options, numbers = table.options, entries.numbers

    def place(i: int) -> str:
        return table.sheet.place(numbers[i])

    values = read_many(entries.values, place, options, table.sheet.usual_decimal)
    masks = np.frombuffer(entries.masks, dtype=np.int64)
    row_of = np.full(1 << len(players), -1)
    row_of[masks[::-1]] = np.arange(len(masks))[::-1]
    repeats = np.flatnonzero(row_of[masks] != np.arange(len(masks))).tolist()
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
    if row_of[0] >= 0 and to_fraction(values[row_of[0]]) != 0:
        i = int(row_of[0])
        raise InputError(
            f"{place(i)}: the empty coalition must be worth 0, not {quoted(str(entries.values[i]))}"
        )
    if entries.total and row_of[-1] < 0 and not options.total:
        raise InputError(
            f"{entries.total} could be a sum or the grand coalition; give --total to drop the "
            "row, or write out the coalition's members"
        )
    if options.total and not entries.total:
        raise InputError("--total does not apply, since no row is labelled as a total")
    _check_complete(row_of, players, options)
    # The position -1, of a coalition that has no row, finds the 0 put at the end.
    padded = np.append(np.array(values, dtype=object) if type(values) is list else values, 0)
    ordered: Any = padded[row_of[1:]]
    numbered = players == [str(i + 1) for i in range(len(players))]
    return TableGame(
        ordered.tolist() if ordered.dtype.hasobject else ordered,
        "binary",
        options.cost,
        players=None if numbered else players,
    )


def _check_complete(row_of: Array, players: Sequence[str], options: Options) -> None:
    absent = int(np.count_nonzero(row_of[1:] < 0))
    if absent and options.missing is None:
        by_size = coalition_masks(len(players), "size")[1:]
        first = int(by_size[np.argmax(row_of[by_size] < 0)])
        raise InputError(
            f"{absent:,} of the {len(row_of) - 1:,} coalitions of {len(players)} players "
            f"{'has' if absent == 1 else 'have'} no value, first {_braced(first, players)}; "
            "give --missing zero if those left out are worth 0"
        )
    if row_of[-1] < 0:
        everyone = _braced(len(row_of) - 1, players)
        options.note(f"the grand coalition {everyone} is left out, so there is nothing to share")


def _braced(mask: int, players: Sequence[str]) -> str:
    return quoted("{" + ",".join(p for i, p in enumerate(players) if mask >> i & 1) + "}", 200)
