"""Tell which shape a sheet has, and hand it to the reader for that shape."""

from dataclasses import replace
from itertools import islice, pairwise

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._base.spelling import option
from exactnuc._games.game import Game
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.coalition_labels import name_coalitions
from exactnuc._reading.cells.numerals import dashes_as_zeros, is_numeral
from exactnuc._reading.cells.sheet import Sheet, counts_up
from exactnuc._reading.cells.vector import Vector
from exactnuc._reading.games.lists import check_meaning, read_vector
from exactnuc._reading.games.weight_rows import read_weight_rows
from exactnuc._reading.options import Options
from exactnuc._reading.tables.columns import holds_numbers, named_column, number_column
from exactnuc._reading.tables.layout import Table, find_table, note_titles, without_footnotes
from exactnuc._reading.tables.long_tables import MOST_LISTED, refuse_several_games, selected_rows
from exactnuc._reading.tables.preamble import without_preamble
from exactnuc._reading.tables.running_lists import is_running_list, running_list
from exactnuc._reading.tables.sideways import row_as_game, row_of_names
from exactnuc._reading.tables.winning_lists import winning_table

_FOR_COALITIONS = (
    "column",
    "order",
    "cost",
    "missing",
    "where",
    "subtract_empty",
    "header",
    "total",
    "decimal",
)


def read_sheet(sheet: Sheet, options: Options) -> Game:
    """The game in a sheet: a list of numbers, players with weights, or coalitions with values."""
    if len(sheet.head) <= sheet.headed:
        raise InputError("there is no game, only empty rows")
    if (winning := winning_table(sheet, options)) is not None:
        return _read_coalitions(winning)
    if not any(is_numeral(cell) for _, cells in sheet.head[sheet.headed :] for cell in cells):
        number, cells = sheet.head[-1]
        raise InputError(
            f"no cell holds a number, up to {quoted(sheet.text(cells))} in {sheet.place(number)}"
        )
    sheet, options = without_preamble(sheet, options)
    rows = without_footnotes(sheet.head, sheet, Options())
    first = next(i for i in range(sheet.headed, len(rows)) if any(map(is_numeral, rows[i][1])))
    if (names := row_of_names(rows, first, options)) is not None:
        note_titles(rows[:names], sheet, options)
        without_footnotes(sheet.head, sheet, options)
        return _read_table(sheet.transposed(rows[names:]), options)
    if is_running_list(sheet, rows, first, options):
        kept = replace(options, header=options.header or None)
        return read_vector(running_list(sheet, first, options), kept)
    return _read_table(sheet, options)


def _read_table(sheet: Sheet, options: Options) -> Game:
    if max(len(cells) for _, cells in sheet.head) > 2 * MAX_PLAYERS:
        raise LimitError(f"the table has more than {2 * MAX_PLAYERS:,} columns, the limit")
    if options.quota:
        check_meaning(0, options)
        table = _selected_table(sheet, options)
        if _names_coalitions(table):
            raise InputError(
                f"{option('quota')} does not apply, since the rows name their coalitions"
            )
        return read_weight_rows(table)
    # The readers of values need NumPy, which a table of weights can do without.
    from exactnuc._reading.games.coalition_rows import with_members_joined

    if len(options.column) > 1:
        raise InputError(f"several columns are for weights, and need a {option('quota')} each")
    if not options.order:
        sheet = with_members_joined(sheet, options)
    table = _selected_table(sheet, options)
    if len(table.columns) < 2:
        check_meaning(0 if options.order else sum(1 for _ in table.rows()), options)
        return _read_value_column(table)
    return _read_coalitions(table)


def _selected_table(sheet: Sheet, options: Options) -> Table:
    table = selected_rows(find_table(sheet, options))
    turned = row_as_game(table)
    return table if turned is None else find_table(turned, replace(options, where=()))


def _read_coalitions(table: Table) -> Game:
    """Labels of any kind say more than an order does, which they need only agree with."""
    from exactnuc._reading.games import coalition_rows, mask_rows, membership_rows

    options = table.options
    options.allow_only(*_FOR_COALITIONS, source=f"a table read without {option('quota')}")
    if (masks := mask_rows.headed_masks(table)) is not None:
        return mask_rows.read_mask_rows(table, masks)
    if coalition_rows.headed_coalitions(table) is None and membership_rows.is_membership(table):
        return membership_rows.read_membership_rows(table)
    if options.order and not _runs_digits_together(table):
        if (masks := mask_rows.unheaded_masks(table)) is not None:
            return mask_rows.read_mask_rows(table, masks)
        if not _names_coalitions(table):
            return _read_value_column(table)
    return coalition_rows.read_coalition_rows(table)


def _names_coalitions(table: Table) -> bool:
    headed = [i for i in table.columns if headings.says(table.heading(i), headings.COALITION)]
    valued = any(headings.says(heading, headings.VALUE) for heading in table.header)
    declared = any(not counts_up(table.cells(i)) for i in headed) and (
        valued or table.options.order
    )
    numeric = {i for i in table.columns[:20] if holds_numbers(table, i)}
    # A lone column of numbers holds weights, even if they read 1 and 2 and 1,2.
    named = any(name_coalitions(table.cells(i)) for i in table.columns[:3] if numeric - {i})
    return named or bool(declared and len(table.columns) > 1)


def _runs_digits_together(table: Table) -> bool:
    """Whether the first column reads 1, 2, 12 and so on, or 100, 010, 110."""
    cells = table.cells(table.columns[0])
    if headings.heads_numbers(table.heading(table.columns[0])) or len(set(cells)) < len(cells):
        return False
    if not all(map(str.isdecimal, cells)) or counts_up(cells) or max(map(len, cells)) < 2:
        return False
    if not any(holds_numbers(table, i) for i in table.columns[1:]):
        return False
    if not "".join(cells).strip("01"):  # counting in binary only numbers the rows
        return not counts_up([str(int(cell[:99], 2)) for cell in cells])
    rising = all(a < b for cell in cells for a, b in pairwise(cell))
    return rising and len(cells) >= min(2 ** len(set("".join(cells)) - {"0"}) - 1, 100)


def _read_value_column(table: Table) -> Game:
    options = table.options
    column = (
        named_column(table, options.column[0], "column")
        if options.column
        else number_column(table, table.columns, "values")
    )
    if len(table.columns) > 1:
        rows = list(islice(table.rows(), MOST_LISTED))
        refuse_several_games(table, rows, range(len(rows)), [column])
        options.note(f"the rows' labels were not read, as {option('order')} gives their coalitions")

    def place(i: int) -> str:
        return table.sheet.place(next(at for k, (at, _) in enumerate(table.rows()) if k == i))

    texts = dashes_as_zeros([cells[column] for _, cells in table.rows()], place, options.note)
    vector = Vector(texts, place, table.sheet.usual_decimal, label=table.heading(column))
    return read_vector(vector, replace(options, column=(), header=None, where=()))
