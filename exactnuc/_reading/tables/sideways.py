"""A table that has a column for each player or coalition, and must be turned."""

import re

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._base.wording import folded
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.coalition_labels import name_coalitions
from exactnuc._reading.cells.headings import says, stands_for_number
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, counts_up, filled
from exactnuc._reading.options import Options, where_option
from exactnuc._reading.tables.columns import holds_numbers, only_numbers_rows
from exactnuc._reading.tables.layout import Table


def row_of_names(rows: list[Row], first: int, options: Options) -> int | None:
    """Where the table begins, if it has a column for each player or coalition."""
    data = [filled(cells) for _, cells in rows[first:]]
    if options.where:
        return None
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
    if len(data[0]) < 3 or (named and asked and asked <= set(map(folded, above))):
        return None
    # A party may be called Power too, but then its row has more text than the label.
    measures = [cells[0] for cells in data if all(map(stands_for_number, cells[1:]))]
    symbol = re.fullmatch(r"w|v|[vcw] ?\(\w\)", labels[-1]) if labels and not named else None
    if any(map(headings.names_numbers, measures)) or (symbol and len(data) < 4):
        return start
    if len(data) == 2 and not named and len(data[0]) == len(data[1]):
        # Players numbered along the top, or coalitions written 1, 2, 12.
        bare = not (options.quota or options.order or options.column)
        return start if counts_up(data[0]) or (bare and not labels) else None
    return None


def row_as_game(table: Table) -> Sheet | None:
    """The selected row, turned, of a table with a row for each election and a column a party."""
    options = table.options
    keys = [i for i in table.columns if headings.tells_games_apart(table.heading(i))]
    if options.column or options.names or not (columns := _entry_columns(table, keys)):
        return None
    number, cells = table.head[0]
    if table.fixed and len(table.head) == 1:
        others = [table.label(i) for i in table.columns if i not in columns and i not in keys]
        without = f", without {', '.join(map(quoted, others))}" if others else ""
        options.note(f"the columns of {table.sheet.place(number)} were read as the game{without}")
        rows = [(i + 1, [table.heading(i), cells[i]]) for i in columns]
        header = (0, ["", "weight" if options.quota else "value"])
        unit = f"{table.sheet.place(number)}, column"
        delimiter = table.sheet.delimiter
        return Sheet(lambda: iter([header, *rows]), unit, delimiter, headed=True, label_columns=1)
    varied = [i for i in keys if len(set(table.cells(i))) > 1]
    if varied and not any(headings.heads_numbers(table.heading(i)) for i in columns):
        label, first = table.label(varied[0]), str(cells[varied[0]])
        weights = f"; if each is a player, choose its weights with {option('column')}"
        raise InputError(
            f"each row could be a game of its own, which column {quoted(label)} tells apart; "
            f"choose one, as with {where_option(label, first)}{weights if options.quota else ''}"
        )
    return None


def _entry_columns(table: Table, keys: list[int]) -> list[int]:
    """The columns that stand for players or coalitions, if the headings allow that."""
    if not (keys or table.fixed):
        return []
    last_key = max([*keys, *table.fixed])
    labels = [i for i in table.columns if _is_label(table, i, leads=i < last_key)]
    columns = [i for i in table.columns if i not in keys and i not in labels]
    names = [table.heading(i) for i in columns]
    named_rows = any(says(table.heading(i), headings.NAME - headings.PLACE) for i in labels)
    measures = (headings.names_numbers, headings.is_year, lambda x: says(x, headings.IDENTIFIER))
    if named_rows or not all(names) or any(test(name) for name in names for test in measures):
        return []
    amounts = [i for i in columns if holds_numbers(table, i) and not only_numbers_rows(table, i)]
    return columns if len(amounts) > 1 and (table.options.quota or name_coalitions(names)) else []


def _is_label(table: Table, column: int, leads: bool) -> bool:
    """Whether a column has only text in every row, or stands first and numbers the rows."""
    cells = [x for _, row in table.sheet.head[table.start :] for x in row[column : column + 1]]
    if any(cells) and not any(map(stands_for_number, cells)):
        return leads or not any(map(str.isdigit, "".join(cells)))  # "ca. 15" may be a party's
    heading = table.heading(column)
    return leads and (not heading or says(heading, headings.IDENTIFIER))
