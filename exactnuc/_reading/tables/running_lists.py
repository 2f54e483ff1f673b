"""Numbers that run along a row of a sheet, or along several as text wraps."""

import re
from bisect import bisect_right
from collections.abc import Callable

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._reading.cells.headings import stands_for_number
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, counts_up, filled
from exactnuc._reading.cells.vector import Vector
from exactnuc._reading.options import Options
from exactnuc._reading.tables.layout import note_titles, without_footnotes


def is_running_list(sheet: Sheet, rows: list[Row], first: int, options: Options) -> bool:
    """Whether the numbers run along one line, or along several as text wraps."""
    data = [filled(cells) for _, cells in rows[first:]]
    widths = [len(cells) for cells in data]
    if max(widths) < 2 or options.column or options.where or sheet.headed:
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
    continued = all(not cells[-1] for _, cells in rows[first:-1]) and bool(rows[-1][1][-1])
    if options.order:
        marks = all(cell in ("0", "1") for cells in data for cell in cells[:-1])
        return continued or (max(widths) > 2 and not (marks and len(set(widths)) == 1))
    return continued or (max(widths) > 3 and len(set(widths)) > 1 and sheet.unit == "line")


def running_list(sheet: Sheet, first: int, options: Options) -> Vector:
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
    if not rows[0][1][0]:
        options.note(f"{sheet.place(rows[0][0])} starts with an empty cell, which was passed over")
    # "Votes 2024" is a label, but "about 11" is a faulty number.
    if not stands_for_number(texts[0]) and not re.search(r" (?!(19|20)\d\d$)[\d.,]+$", texts[0]):
        options.note(f"{quoted(texts[0])} was taken as the label of the row")
        starts = [start - 1 for start in starts]
        del texts[0]
    if len(rows) > 2 or (len(rows) == 2 and starts[1] > 1):
        options.note(f"the {len(texts):,} numbers were read as one list, line after line")

    def place(i: int) -> str:
        return sheet.place(rows[bisect_right(starts, i) - 1][0])

    if sheet.delimiter == ",":
        _refuse_split_thousands(texts, place)
    return Vector(texts, place, sheet.usual_decimal)


def _refuse_split_thousands(texts: list[str], place: Callable[[int], str]) -> None:
    for i, text in enumerate(texts[1:MAX_PLAYERS], 1):
        if re.fullmatch(r"0\d\d", text):
            raise InputError(
                f"{place(i)}: {quoted(f'{texts[i - 1]},{text}')} could be one number or two; "
                "leave out the thousands separators, or put one number on each line"
            )
