"""Tell which shape a sheet has, and hand it to the reader for that shape."""

import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._games.game import Game
from exactnuc._reading import headings
from exactnuc._reading.coalition_labels import name_coalitions
from exactnuc._reading.columns import named_column, number_column
from exactnuc._reading.headings import folded, heads_numbers, stands_for_number
from exactnuc._reading.layout import Table, find_table, note_titles, without_footnotes
from exactnuc._reading.lists import check_meaning, game_from_numerals
from exactnuc._reading.numerals import is_numeral
from exactnuc._reading.options import Options
from exactnuc._reading.quotas import is_first
from exactnuc._reading.sheet import HEAD_ROWS, Row, Sheet, counts_up, filled
from exactnuc._reading.weight_rows import read_weight_rows


def read_sheet(sheet: Sheet, options: Options) -> Game:
    """The game in a sheet: a list of numbers, players with weights, or coalitions with values."""
    if not sheet.head:
        raise InputError("there is no game, only empty rows")
    if not any(is_numeral(cell) for _, cells in sheet.head for cell in cells):
        cells = ((at, cell) for at, row in sheet.head for cell in row if stands_for_number(cell))
        number, cell = next(cells, (sheet.head[-1][0], sheet.text(sheet.head[-1][1])))
        raise InputError(f"{sheet.place(number)}: {quoted(cell)} is not a number, nor is any cell")
    rows = without_footnotes(sheet.head, sheet, Options())
    first = next(i for i, (_, cells) in enumerate(rows) if _has_numbers(cells))
    if (names := _row_of_names(rows, first, options)) is not None:
        note_titles(rows[:names], sheet, options)
        without_footnotes(sheet.head, sheet, options)
        sheet = sheet.transposed(rows[names:])
    elif _is_running_list(sheet, rows, first, options):
        return _read_running_list(sheet, first, options)
    if max(len(cells) for _, cells in sheet.head) > 2 * MAX_PLAYERS:
        raise LimitError(f"the table has more than {2 * MAX_PLAYERS:,} columns, the limit")
    if not options.quota and not options.order:
        return _read_coalitions(sheet, options)
    check_meaning(0, options)
    table = find_table(sheet, options)
    _refuse_coalitions(table)
    return read_weight_rows(table) if options.quota else _read_value_column(table)


def _has_numbers(cells: list[str]) -> bool:
    return any(map(is_numeral, cells))


def _row_of_names(rows: list[Row], first: int, options: Options) -> int | None:
    """Where the table begins, if it has a column for each player or coalition."""
    data = [filled(cells) for _, cells in rows[first:]]
    if len(rows) >= HEAD_ROWS or min(map(len, data)) < 2 or max(map(len, data)) > 2**16:
        return None
    above = filled(rows[first - 1][1]) if first else []
    named = len(above) > 1 and len(above) >= len(data[0]) - 1
    start = first - 1 if named else first
    labels = [cells[0] for cells in data if not stands_for_number(cells[0])]
    if any(map(heads_numbers, above[1:])) and named:
        return None
    asked = {folded(name) for name in options.column}
    if asked and asked <= set(map(folded, labels)) and not asked <= set(map(folded, above)):
        return start
    if len(data) == 1:
        return start if named and sum(map(is_numeral, data[0])) > 1 else None
    if len(data[0]) < 3:
        return None
    if any(headings.says(text, headings.AMOUNT | headings.VALUE) for text in labels[-2:]):
        return start if len(labels[-1]) > 1 or len(data) == 2 else None
    if len(data) == 2 and not named and len(data[0]) == len(data[1]):
        # Players numbered along the top, or coalitions written 1, 2, 12.
        bare = not (options.quota or options.order or options.column)
        return start if counts_up(data[0]) or (bare and not labels) else None
    return None


def _is_running_list(sheet: Sheet, rows: list[Row], first: int, options: Options) -> bool:
    """Whether the numbers run along one line, or along several as text wraps."""
    data = [filled(cells) for _, cells in rows[first:]]
    widths = [len(cells) for cells in data]
    if max(widths) < 2 or options.column:
        return False
    if len(data) == 1:
        headed = first > 0 and len(filled(rows[first - 1][1])) == widths[0]
        return not headed and sum(map(stands_for_number, data[0][:HEAD_ROWS])) > 1
    if not all(stands_for_number(cell) for cells in data for cell in cells[:HEAD_ROWS]):
        return False
    if not (options.quota or options.order) or counts_up([cells[0] for cells in data]):
        return False
    if first and len(filled(rows[first - 1][1])) in (max(widths), widths[0]) and widths[0] > 1:
        return False
    if len(data) == 2 and widths[0] == 1 and any(map(is_first, options.quota)):
        return True
    continued = all(not cells[-1] for _, cells in rows[first:-1]) and bool(rows[-1][1][-1])
    if options.order:
        marks = all(cell in ("0", "1") for cells in data for cell in cells[:-1])
        return continued or (max(widths) > 2 and not (marks and len(set(widths)) == 1))
    return continued or (max(widths) > 3 and len(set(widths)) > 1 and sheet.unit == "line")


def _read_running_list(sheet: Sheet, first: int, options: Options) -> Game:
    rows = without_footnotes(list(sheet.rows()), sheet, options)
    for number, cells in rows[:first]:
        if stands_for_number(sheet.text(cells)):
            raise InputError(f"{sheet.place(number)}: {quoted(sheet.text(cells))} is not a number")
    note_titles(rows[:first], sheet, options)
    rows = rows[first:]
    texts: list[str] = []
    starts = []
    for _, cells in rows:
        used = [i for i in (range(len(cells)) if "" in cells else (0, len(cells) - 1)) if cells[i]]
        starts.append(len(texts))
        texts += cells[used[0] : used[-1] + 1]
    if not stands_for_number(texts[0]):
        options.note(f"{quoted(texts[0])} was taken as the label of the row")
        starts = [start - 1 for start in starts]
        del texts[0]
    if len(rows) > 2 or (len(rows) == 2 and starts[1] > 1):
        options.note(f"the {len(texts):,} numbers were read as one list, line after line")

    def place(i: int) -> str:
        return sheet.place(rows[bisect_right(starts, i) - 1][0])

    if sheet.delimiter == ",":
        _refuse_split_thousands(texts, place)
    return game_from_numerals(texts, place, options, sheet.usual_decimal)


def _refuse_split_thousands(texts: list[str], place: Callable[[int], str]) -> None:
    for i, text in enumerate(texts[1:MAX_PLAYERS], 1):
        if re.fullmatch(r"0\d\d", text):
            raise InputError(
                f"{place(i)}: {quoted(f'{texts[i - 1]},{text}')} could be one number or two; "
                "leave out the thousands separators, or put one number on each line"
            )


def _refuse_coalitions(table: Table) -> None:
    """--quota or --order on rows that name coalitions shows a misunderstanding."""
    headed = [i for i in table.columns if headings.says(table.heading(i), headings.COALITION)]
    valued = any(headings.says(heading, headings.VALUE) for heading in table.header)
    declared = any(not counts_up(table.cells(i)) for i in headed) and (
        valued or table.options.order
    )
    if len(table.columns) > 1 and (
        declared or any(name_coalitions(table.cells(i)) for i in table.columns[:3])
    ):
        flag = "--quota" if table.options.quota else "--order"
        raise InputError(f"{flag} does not apply, since the rows name their coalitions")


def _read_value_column(table: Table) -> Game:
    from exactnuc._reading.coalition_values import note_costs

    options = table.options
    column = (
        named_column(table, _only_column(options), "--column")
        if options.column
        else number_column(table, table.columns, "values")
    )
    if len(table.columns) > 1:
        options.note("the rows' labels were not read, as --order gives their coalitions")
    note_costs(table.heading(column), options)

    def place(i: int) -> str:
        return table.sheet.place(next(at for k, (at, _) in enumerate(table.rows()) if k == i))

    texts = [cells[column] for _, cells in table.rows()]
    plain = replace(options, column=(), header=None)
    return game_from_numerals(texts, place, plain, table.sheet.usual_decimal)


def _only_column(options: Options) -> str:
    if len(options.column) > 1:
        raise InputError("several --column options are for weights, and need a --quota each")
    return options.column[0]


def _read_coalitions(sheet: Sheet, options: Options) -> Game:
    # These readers need NumPy, which a table of weights can do without.
    from exactnuc._reading import coalition_rows, membership_rows

    table = find_table(coalition_rows.with_members_joined(sheet, options), options)
    if len(table.columns) == 1:
        check_meaning(sum(1 for _ in table.rows()), options)
    if options.column:
        _only_column(options)
    allowed = ("column", "cost", "missing", "header", "total", "decimal")
    options.allow_only(*allowed, source="a table read without --quota")
    if coalition_rows.headed_coalitions(table) is None and membership_rows.is_membership(table):
        return membership_rows.read_membership_rows(table)
    return coalition_rows.read_coalition_rows(table)
