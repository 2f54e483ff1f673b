"""A table with a column of coalitions and a column of their values."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from exactnuc._base.errors import ExactnucError, InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._base.wording import located
from exactnuc._games.table import TableGame
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.coalition_labels import (
    Labels,
    MemberLabels,
    name_coalitions,
    unwrapped,
)
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Members, Row, Sheet, counts_up, filled
from exactnuc._reading.games.coalition_values import Entries, table_game
from exactnuc._reading.games.quotas import QUOTA_FORMS
from exactnuc._reading.games.values import note_costs
from exactnuc._reading.options import Options
from exactnuc._reading.tables.columns import (
    holds_numbers,
    named_column,
    number_column,
    only_numbers_rows,
)
from exactnuc._reading.tables.layout import Table


def headed_coalitions(table: Table) -> int | None:
    """The column whose heading says that it holds coalitions."""
    for column in table.columns:
        heading = table.heading(column)
        # A lone S over zeros and ones is a player.
        if headings.says(heading, headings.COALITION) and set(table.cells(column)) - {"0", "1"}:
            return column
    return None


def with_members_joined(sheet: Sheet, options: Options) -> Sheet:
    """Where a coalition's members each have a cell, as in 1,2,6, make them one cell."""
    if sheet.headed or options.where:
        return sheet
    rows = [filled(cells) for _, cells in sheet.head]
    data = [cells for cells in rows if len(cells) > 1 and is_numeral(cells[-1])]
    members = [cells[:-1] for cells in data]
    if len(set(map(len, data))) < 2 or len(data) < len(rows) - 3 or options.column:
        return sheet
    plain = all(cell.isalnum() for cells in members for cell in cells)
    alike = len({cell.isdigit() for cells in members for cell in cells}) == 1
    if not (plain and alike) or any(len(set(cells)) < len(cells) for cells in members):
        return sheet
    # With a heading for each column, the cells may as well be marks or other columns' numbers.
    above = rows[: rows.index(data[0])]
    if above and len(above[-1]) > 2:
        of_players = any(headings.mentions(cell, headings.NAME) for cell in above[-1])
        distinct = {cell for cells in members for cell in cells}
        if len(distinct) < 2 or (members[0][0].isdigit() and not of_players):
            return sheet
    options.note("in each row, the last cell was read as the value and the rest as the coalition")

    def joined() -> Iterator[Row]:
        for number, cells in sheet.rows():
            *before, last = filter(None, cells)
            yield number, [",".join(before), last] if before or is_numeral(last) else [last]

    return replace(sheet, rows=joined)


def read_coalition_rows(table: Table) -> TableGame:
    """The game whose coalitions the rows name."""
    options = table.options
    asked = named_column(table, options.column[0], "column") if options.column else None
    where = _coalition_column(table, asked)
    if where == asked:
        raise InputError(
            f"{option('column')} names the column of coalitions, but must name that of values"
        )
    labels = _labels(table, where)
    others = [i for i in table.columns if i != where]
    column = number_column(table, others, "values") if asked is None else asked
    if asked is None and options.missing == "monotone" and only_numbers_rows(table, column):
        raise InputError(
            f"column {quoted(table.label(column))} could number the rows, or hold the values; "
            f"remove it, or name it with {option('column')}"
        )
    note_costs(table.heading(column), options)
    if labels.flags:
        options.note("each coalition was read as a 0 or 1 a player, with player 1 on the left")
    entries, late = _entries(table, labels, where, column)
    _refuse_variables(labels, entries)
    for i, label in late:
        entries.masks[i] = labels.late_mask(label)

    def written(number: int) -> str:
        return str(next(cells[where] for at, cells in table.rows() if at == number))

    players = _ordered_players(labels, entries, table, where)
    if players != list(labels.bits):
        masks = np.frombuffer(entries.masks, dtype=np.int64)
        masks[:] = sum((masks & labels.bits[p] != 0) * (1 << i) for i, p in enumerate(players))
    return table_game(table, entries, players, written)


def _coalition_column(table: Table, values: int | None) -> int:
    if (headed := headed_coalitions(table)) is not None:
        return headed
    free = [i for i in table.columns if i != values and any(table.cells(i))] or table.columns
    if len(free) > (2 if values is None else 1):
        free = [i for i in free if not only_numbers_rows(table, i)] or free
    unheaded = [i for i in free if not headings.heads_numbers(table.heading(i))] or free
    texts = [i for i in unheaded if not holds_numbers(table, i)]
    if len(texts) > 1 and (named := [i for i in texts if name_coalitions(table.cells(i))]):
        return named[0]
    # Text after two columns of numbers is more likely remarks.
    remarks = bool(texts) and free.index(texts[0]) > 1
    return texts[0] if texts and not remarks else unheaded[0]


def _labels(table: Table, where: int) -> Labels:
    """A reader for the column's labels, unless none joins two players, as with weights."""
    if any(isinstance(label, Members) for label in table.cells(where)):
        return MemberLabels(table.sheet.players or ())
    sample = [label for label in table.cells(where) if not headings.is_plain_total(label)]
    if counts_up(sample) and len(sample) > 2:
        raise InputError(
            "the rows are only numbered, so they could be players or coalitions; for weights "
            f"give {option('quota')} ({QUOTA_FORMS}), and for values {option('order')} (binary, "
            "size or dictionary)"
        )
    declared = headed_coalitions(table) is not None or table.options.missing is not None
    labels = Labels(sample, declared)
    members = [set(labels.members(label)) for label in sample]
    joined = [names for names in members if len(names) > 1]
    # In "United Kingdom" and "United States" a word is shared, but neither holds the other.
    nested = any(names < group for group in joined for names in members if names)
    bracketed = all(unwrapped(label) != label for label in sample)
    summed = all(re.fullmatch(r"[^+]+(\+[^+]+)+", label) for label in sample)
    evident = labels.flags or nested or bracketed or summed
    if not (evident or (declared and (joined or len(sample) == 1))):
        masks = (
            f"bit masks, {option('order', 'binary')}; if they are " * "".join(sample).isdecimal()
        )
        raise InputError(
            "no row joins several players into a coalition with a value; if the rows are players "
            f"with their weights, give {option('quota')} ({QUOTA_FORMS}); if they are {masks}"
            f"winning coalitions, {option('missing', 'monotone')}"
        )
    return labels


def _entries(
    table: Table, labels: Labels, where: int, column: int
) -> tuple[Entries, list[tuple[int, str]]]:
    """All the rows, and the position and label of those whose coalition is not yet known."""
    entries = Entries([column, where])
    late = []
    for number, cells in table.rows():
        label = cells[where]
        if len(label) < 16 and entries.takes_total(table, number, label):
            continue
        try:
            mask = labels.mask(label)
        except ExactnucError:
            with located(table.sheet.place(number)):
                raise
        if mask is None:
            late.append((len(entries.values), label))
        entries.numbers.append(number)
        entries.masks.append(mask or 0)
        entries.values.append(cells[column])
    return entries, late


def _refuse_variables(labels: Labels, entries: Entries) -> None:
    """In v(i) = 0, the letter stands for every player, and so never joins one."""
    letters = [name for name in labels.bits if len(name) == 1 and name.islower()]
    if not letters or not set(letters) <= set("ijk") or len(letters) == len(labels.bits):
        return
    variables = sum(labels.bits[name] for name in letters)
    if not any(mask & variables and mask & ~variables for mask in entries.masks):
        raise InputError(
            f"{quoted(letters[0])} seems to stand for any player; write out those coalitions or, "
            f"if they are worth 0, leave them out and give {option('missing', 'zero')}"
        )


def _ordered_players(labels: Labels, entries: Entries, table: Table, where: int) -> list[str]:
    """Numbers in rising order; names as they first appear, or as the grand coalition lists them."""
    players = list(labels.bits)
    if not players:
        raise InputError("the game has no players")
    if table.sheet.players:
        return players
    if all(map(str.isdecimal, players)):
        return sorted(players, key=lambda name: (len(name), name))
    if len(entries.values) < min(HEAD_ROWS, 2 ** len(players) - 1):
        for label in table.cells(where):
            if sorted(labels.members(label)) == sorted(players):
                return labels.members(label)
    return players
