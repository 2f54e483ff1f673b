"""A table that has a column for each player or coalition, and must be turned."""

import re

from exactnuc._base.wording import folded
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.headings import stands_for_number
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, counts_up, filled
from exactnuc._reading.options import Options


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
