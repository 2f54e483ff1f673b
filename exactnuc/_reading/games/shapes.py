"""Tell which shape a sheet has, and hand it to the reader for that shape."""

from dataclasses import replace
from fractions import Fraction

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._base.numbers import to_fraction
from exactnuc._games.game import Game
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.coalition_labels import name_coalitions
from exactnuc._reading.cells.headings import folded, stands_for_number
from exactnuc._reading.cells.numerals import is_numeral, read_numerals
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, counts_up, filled
from exactnuc._reading.games.lists import check_meaning, game_from_numerals
from exactnuc._reading.games.running_lists import is_running_list, read_running_list
from exactnuc._reading.games.weight_rows import read_weight_rows
from exactnuc._reading.options import Options, is_first
from exactnuc._reading.tables.columns import holds_numbers, named_column, number_column
from exactnuc._reading.tables.layout import Table, find_table, note_titles, without_footnotes


def read_sheet(sheet: Sheet, options: Options) -> Game:
    """The game in a sheet: a list of numbers, players with weights, or coalitions with values."""
    if not sheet.head:
        raise InputError("there is no game, only empty rows")
    if not any(is_numeral(cell) for _, cells in sheet.head for cell in cells):
        number, cells = sheet.head[-1]
        raise InputError(
            f"no cell holds a number, up to {quoted(sheet.text(cells))} in {sheet.place(number)}"
        )
    rows = without_footnotes(sheet.head, sheet, Options())
    first = next(i for i, (_, cells) in enumerate(rows) if _has_numbers(cells))
    if (quota := _quota_above(sheet, rows[first:], options)) is not None:
        at = rows[first][0]
        rest = replace(sheet, rows=lambda: (row for row in sheet.rows() if row[0] != at))
        return read_sheet(rest, replace(options, quota=(quota,)))
    if (names := _row_of_names(rows, first, options)) is not None:
        note_titles(rows[:names], sheet, options)
        without_footnotes(sheet.head, sheet, options)
        return _read_table(sheet.transposed(rows[names:]), options)
    if is_running_list(sheet, rows, first, options):
        return read_running_list(sheet, first, options)
    return _read_table(sheet, options)


def _read_table(sheet: Sheet, options: Options) -> Game:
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


def _quota_above(sheet: Sheet, rows: list[Row], options: Options) -> Fraction | None:
    """For --quota first, a number that has a line to itself above the rest."""
    if len(options.quota) != 1 or not is_first(options.quota[0]) or len(rows) < 2:
        return None
    number, cells = rows[0]
    *label, text = filled(cells)
    below = [cell for _, row in rows[1:] for cell in row[:HEAD_ROWS] if is_numeral(cell)]
    wide = len(filled(rows[-1][1])) > 1
    if not (below and wide and is_numeral(text) and all(map(headings.is_quota, label))):
        return None
    place, usual = sheet.place(number), sheet.usual_decimal
    (quota,) = read_numerals([text], lambda _: place, options.decimal, usual=usual, context=below)
    return to_fraction(quota)


def _row_of_names(rows: list[Row], first: int, options: Options) -> int | None:
    """Where the table begins, if it has a column for each player or coalition."""
    data = [filled(cells) for _, cells in rows[first:]]
    if len(rows) >= HEAD_ROWS or min(map(len, data)) < 2 or max(map(len, data)) > 2**16:
        return None
    above = filled(rows[first - 1][1]) if first else []
    named = len(above) > 1 and len(above) >= len(data[0]) - 1
    start = first - 1 if named else first
    labels = [cells[0] for cells in data if not stands_for_number(cells[0])]
    if named and (any(map(headings.names_numbers, above[1:])) or above[-1] in ("v", "w")):
        return None
    asked = {folded(name) for name in options.column}
    if asked and asked <= set(map(folded, labels)) and not asked <= set(map(folded, above)):
        return start
    if len(data) == 1:
        return start if named and sum(map(is_numeral, data[0])) > 1 else None
    if len(data[0]) < 3:
        return None
    if any(map(headings.names_numbers, labels)) or (labels[-1:] in (["v"], ["w"]) and not named):
        return start
    if len(data) == 2 and not named and len(data[0]) == len(data[1]):
        # Players numbered along the top, or coalitions written 1, 2, 12.
        bare = not (options.quota or options.order or options.column)
        return start if counts_up(data[0]) or (bare and not labels) else None
    return None


def _refuse_coalitions(table: Table) -> None:
    """--quota or --order on rows that name coalitions shows a misunderstanding."""
    headed = [i for i in table.columns if headings.says(table.heading(i), headings.COALITION)]
    valued = any(headings.says(heading, headings.VALUE) for heading in table.header)
    declared = any(not counts_up(table.cells(i)) for i in headed) and (
        valued or table.options.order
    )
    numeric = {i for i in table.columns[:20] if holds_numbers(table, i)}
    # A lone column of numbers holds weights, even if they read 1 and 2 and 1,2.
    named = any(name_coalitions(table.cells(i)) for i in table.columns[:3] if numeric - {i})
    if named or (declared and len(table.columns) > 1):
        flag = "--quota" if table.options.quota else "--order"
        raise InputError(f"{flag} does not apply, since the rows name their coalitions")


def _read_value_column(table: Table) -> Game:
    from exactnuc._reading.games.coalition_values import note_costs
    from exactnuc._reading.games.membership_rows import is_membership

    options = table.options
    if is_membership(table) and not options.column:
        raise InputError("--order does not apply, since the rows mark their coalitions")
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
    from exactnuc._reading.games import coalition_rows, membership_rows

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
