"""Tell which row is the header, even if it holds numbers."""

import re
from fractions import Fraction
from itertools import pairwise

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._base.wording import folded
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.headings import heads_numbers, is_year, stands_for_number
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, counts_up, filled
from exactnuc._reading.options import Options, is_first

_LABELS = headings.NAME | (headings.COALITION - {"s"}) | {"company"}


def is_dated(cells: list[str]) -> bool:
    """Whether a row is one text with a year in it, as many titles are."""
    texts = filled(cells)
    return len(texts) == 1 and re.search(r"\b(19|20)\d\d\b", texts[0]) is not None


def numeric_columns(rows: list[Row]) -> list[int]:
    """The columns with at least half as many numbers as the one with the most."""
    counts: dict[int, int] = {}
    for _, cells in rows:
        for i, cell in enumerate(cells):
            if is_numeral(cell):
                counts[i] = counts.get(i, 0) + 1
    most = max(counts.values())
    return sorted(i for i, count in counts.items() if 2 * count >= most)


def _over(cells: list[str], columns: list[int]) -> list[str]:
    return [cells[i] if i < len(cells) else "" for i in columns]


def any_number(cells: list[str], numeric: list[int]) -> bool:
    return any(map(stands_for_number, _over(cells, numeric)))


def header_row(
    sheet: Sheet, rows: list[Row], first: int, numeric: list[int], options: Options
) -> int | None:
    """`first` is the first row with a number where the data has them."""
    wide = len(filled(rows[-1][1])) > 1 or len(filled(rows[first][1])) > 1
    spaced = sheet.delimiter == " "

    def covers(i: int) -> bool:
        cells = rows[i][1]
        return any(_over(cells, numeric)) and (len(filled(cells)) > 1 or not wide or not cells[0])

    def familiar(i: int) -> bool:
        cells = rows[i][1]
        return any(map(heads_numbers, cells[-len(numeric) :] if spaced else _over(cells, numeric)))

    def adjoins(i: int) -> bool:
        return rows[i + 1][0] == rows[i][0] + 1

    above = [
        i for i in range(first) if covers(i) or (spaced and len(rows[i][1]) > 1 and familiar(i))
    ]
    above = [i for i in above if not headings.is_caption(sheet.text(rows[i][1]))]
    if not any(map(familiar, above)):
        # A title can hold a number, as "Seats, 2024" does; the header still lies below it.
        for i in range(first + 1, min(first + 4, len(rows) - 1)):
            if covers(i) and not any_number(rows[i][1], numeric):
                if familiar(i) or (not above and not adjoins(i - 1) and adjoins(i)):
                    return i
                break
        if _heads_despite_numbers(sheet, rows[first:], numeric, options, bool(above)):
            options.note(f"{sheet.place(rows[first][0])} was taken as the header")
            return first
    if not above:
        return first if options.header else None
    at = above.pop()
    # In "party,seats" and then "Hill,eight", the second row is faulty data and not the header.
    while above and not familiar(at) and all(map(adjoins, range(above[-1], at))):
        earlier = rows[above[-1]][1]
        wordy = len(sheet.text(earlier).split()) > 2 or is_dated(earlier)
        if wordy and not familiar(above[-1]):
            break
        at = above.pop()
    return at


def _heads_despite_numbers(
    sheet: Sheet, rows: list[Row], numeric: list[int], options: Options, headed: bool
) -> bool:
    """Whether a first row such as "party,2019,2024" or "1,2,3,value" is a header."""
    number, cells = rows[0]
    over = _over(cells, numeric)
    labels = [cell for i, cell in enumerate(cells) if i not in numeric and cell]
    if len(rows) < 2:
        return False
    if any(map(heads_numbers, over)):
        return True
    # "State" may also be a player, so the numbers beside it must look like headings too.
    familiar = any(headings.says(label, _LABELS) for label in labels)
    if familiar and (counts_up(over) or all(re.match(r"(19|20)\d\d\b|[^\d]", c) for c in over)):
        return True
    if headed:
        return False
    if options.header or (options.quota and _numbers_columns(rows)):
        return True
    asked = [name for name in options.column if not name.isdigit() or int(name[:9]) > len(cells)]
    if any(folded(name) in map(folded, cells) for name in asked):
        return True
    others = [row for _, row in rows[1:]]
    if not cells[0] and all(row[0] for row in others):  # as a data frame is saved
        over = filled(over)
        if over == ["0"] or counts_up(over) or all(map(is_year, over)):
            return True
    named = bool(labels) or not cells[0]
    weights = bool(options.quota) and not any(map(is_first, options.quota))
    # Row 0 is a data frame's labels, which are data only if its file was read in the wrong way.
    if number == 0 or ((named or weights) and _could_be_headings(cells, others, numeric, options)):
        raise InputError(
            f"{sheet.place(number)}: {quoted(sheet.text(cells))} could be a header with numbers "
            f"in it, or a row of data; give {option('header', True)} or {option('header', False)}"
        )
    if weights and all(map(is_year, over)):
        options.note(
            f"{sheet.shown((number, cells))} was kept as a player; if that is "
            f"a year in a header, give {option('header', True)}"
        )
    return False


def _could_be_headings(
    cells: list[str], others: list[list[str]], numeric: list[int], options: Options
) -> bool:
    """Whether a row's numbers are years, or rise from column to column, as the others' do not."""
    if headings.says(cells[0], headings.NAME_ONLY):
        return True
    rows = [cells, *others]
    columns = [i for i in numeric if not counts_up([_over(row, [i])[0] for row in rows])]
    over = _over(cells, columns)
    if any(map(is_year, over)) and not all(map(stands_for_number, filled(_over(cells, numeric)))):
        return True
    if len(over) == 1 == len(numeric):
        below = [cell for row in others for cell in _over(row, columns) if is_numeral(cell)]
        return is_year(over[0]) and _stands_out(over[0], below)
    if len(over) < 2:
        return False
    if not (options.quota or options.order):
        return all(map(is_year, over))
    if 2 * sum(_is_series(_over(row, columns)) for row in others) >= len(others):
        return False
    corner = not any(cells[: columns[0]]) and columns[0] > 0 and all(row[0] for row in others)
    rises_alone = bool(_steps_up(over)) and not any(_steps_up(_over(x, columns)) for x in others)
    return corner or rises_alone or _is_series(over)


def _stands_out(year: str, below: list[str]) -> bool:
    """Whether a first number that could be a year is unlike the numbers below it."""
    if not all(cell.isdecimal() for cell in [year, *below]):
        return True
    numbers = [int(cell[:9]) for cell in [year, *below]]
    if all(number % 50 == 0 for number in numbers):
        return False
    least = numbers[0] == min(numbers) and numbers != sorted(numbers)
    return least or sum(numbers[1:]) < numbers[0]


def _numbers_columns(rows: list[Row]) -> bool:
    """Whether the first row reads 0, 1, 2 or 1, 2, 3, even above a column of names."""
    cells = [cell.strip("()") for cell in rows[0][1]]
    return counts_up(filled(cells)) and any(
        cell and all(any(map(str.isalpha, _over(row, [i])[0])) for _, row in rows[1:])
        for i, cell in enumerate(cells[:HEAD_ROWS])
    )


def continues_header(rows: list[Row], merged: bool) -> bool:
    """Whether the first row below a header holds the columns' numbers, or their years.

    `merged` is whether one of its cells is merged with the header's.
    """
    if len(rows) < 3:
        return False
    cells = rows[0][1]
    unnamed = not cells[0] and all(row[0] for _, row in rows[1:3])
    years = [cell for cell in cells if is_numeral(cell)]
    dated = bool(years) and all(map(is_year, years)) and (merged or years == filled(cells))
    return _numbers_columns(rows) or (dated and (merged or unnamed))


def _is_series(cells: list[str]) -> bool:
    if (all(map(is_year, cells)) and len(set(cells)) == len(cells)) or counts_up(cells):
        return True
    return len(_steps_up(cells)) == 1


def _steps_up(cells: list[str]) -> set[Fraction]:
    """The steps from each of three or more numbers to the next, if all of them go up."""
    if len(cells) < 3 or not all(re.fullmatch(r"\d{1,9}(\.\d{1,9})?", cell) for cell in cells):
        return set()
    steps = {Fraction(b) - Fraction(a) for a, b in pairwise(cells)}
    return steps if min(steps) > 0 else set()


def spaced_header(header: list[str], data: list[list[str]]) -> list[str]:
    """Fit a header that was split at every space to the columns below it."""
    widths = [len(cells) for cells in data]
    width = max(set(widths), key=lambda w: (widths.count(w), -w))
    # R writes no heading over the row names.
    row_names = counts_up([row[0] for row in data]) or (width == 2 and not is_numeral(data[0][0]))
    if row_names and set(widths) == {len(header) + 1}:
        return ["", *header]
    extra = len(header) - width
    if extra <= 0 or width < 2 or widths.count(width) < max(2, len(data) - 1):
        return header
    if width == 2 and not heads_numbers(header[-1]):
        return [header[0], " ".join(header[1:])]
    return [" ".join(header[: extra + 1]), *header[extra + 1 :]]
