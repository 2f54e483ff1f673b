"""Find the title, the header and the footnotes around the rows of a table."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, zip_longest

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.headings import stands_for_number
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, filled
from exactnuc._reading.options import Options
from exactnuc._reading.tables.headers import (
    any_number,
    continues_header,
    header_row,
    is_dated,
    numeric_columns,
    spaced_header,
)

_MOST_FOOTNOTES = 20


@dataclass(frozen=True)
class Table:
    """A sheet whose data begins at row `start`. `header` is empty if there is none.

    Of a long table, only the rows with `selected` numbers count, and not the `fixed` columns.
    """

    sheet: Sheet
    header: list[str]
    start: int
    options: Options
    selected: frozenset[int] | None = None
    fixed: frozenset[int] = frozenset()

    @cached_property
    def head(self) -> list[Row]:
        """The first rows of data."""
        return list(islice(self.rows(), HEAD_ROWS))

    @cached_property
    def width(self) -> int:
        rows = self.sheet.head[self.start :]
        return max([len(self.header), *(len(cells) for _, cells in rows)])

    @cached_property
    def columns(self) -> list[int]:
        """The columns that have a heading or, among the first rows, a cell."""
        used = {i for _, cells in self.head for i, cell in enumerate(cells) if cell}
        return sorted(used.union(i for i, cell in enumerate(self.header) if cell) - self.fixed)

    def cells(self, column: int) -> list[str]:
        """A column's cells in the first rows."""
        return [cells[column] for _, cells in self.head]

    def heading(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def label(self, column: int) -> str | int:
        """What to call a column: its heading if that is its own, or else its position."""
        heading = str(self.heading(column))
        return heading if heading and self.header.count(heading) == 1 else column + 1

    def rows(self) -> Iterator[Row]:
        """Every row of data, all of one width."""
        source = islice(self.sheet.rows(), self.start, None)
        width = self.width
        # Where a comma or a space in a cell would shift the rest, the header sets the bound.
        bound = len(self.header) if self.header and self.sheet.delimiter in (",", " ") else width
        held = list(islice(source, _MOST_FOOTNOTES))
        while held:
            block, held = held, list(islice(source, 256))
            if len(held) < _MOST_FOOTNOTES:
                block, held = without_footnotes(block + held, self.sheet, self.options), []
            if self.selected is not None:
                block = [row for row in block if row[0] in self.selected]
            if {len(cells) for _, cells in block} == {bound} == {width}:
                yield from block
            else:
                yield from (self._fitted(row, bound) for row in block)

    def _fitted(self, row: Row, bound: int) -> Row:
        number, cells = row
        if any(cells[bound:]):
            raise InputError(
                f"{self.sheet.place(number)}: {quoted(self.sheet.text(cells))} has more cells "
                f"than the {'header' if self.header else 'other rows'}; put quotes around any "
                f"cell that holds the delimiter, or set {option('delimiter')}"
            )
        return number, cells[: self.width] + [""] * (self.width - len(cells))


def find_table(sheet: Sheet, options: Options) -> Table:
    """Part a sheet into its title, which is noted, its header and its data."""
    if sheet.headed:
        if options.header is False:
            raise InputError(
                f"{option('header', False)} does not apply, since the labels are the header"
            )
        return Table(sheet, sheet.head[0][1], 1, options)
    rows = without_footnotes(sheet.head, sheet, Options())
    numeric = numeric_columns(rows)
    first = next(i for i, (_, cells) in enumerate(rows) if any_number(cells, numeric))
    if sheet.delimiter == " " and headings.is_caption(sheet.text(rows[first][1])):
        later = (i for i in range(first + 1, len(rows)) if any_number(rows[i][1], numeric))
        first = next(later, first)
    at = None if options.header is False else header_row(sheet, rows, first, numeric, options)
    if at is None and options.header is False:
        # Only a line with one cell, in a table of several columns, can then be a title.
        wide = len(filled(rows[first][1])) > 1
        first = next(i for i, (_, cells) in enumerate(rows) if len(filled(cells)) > wide)
    note_titles(rows[: first if at is None else at], sheet, options)
    if at is None:
        if first and options.header is None:
            _check_title(sheet, rows[first - 1], rows[first])
        return Table(sheet, [], first, options)
    if at + 1 == len(rows):
        raise InputError(f"there are no rows below the header in {sheet.place(rows[at][0])}")
    header = rows[at][1]
    if sheet.delimiter == " ":
        header = spaced_header(header, [cells for _, cells in rows[at + 1 :]])
    number, cells = rows[at + 1]
    merged = any(row == number for row, _ in sheet.merged_up)
    if options.quota and continues_header(rows[at + 1 :], merged):
        options.note(f"{sheet.place(number)} was taken as part of the header")
        if sum(map(headings.is_year, cells)) > 1:
            pairs = zip_longest(header, cells, fillvalue="")
            header = [" ".join(dict.fromkeys(filled(pair))) for pair in pairs]
        at += 1
    return Table(sheet, header, at + 1, options)


def _check_title(sheet: Sheet, title: Row, below: Row) -> None:
    """With no header or gap between, a word or two above the data may be a part of it."""
    text = sheet.text(title[1])
    if (
        len(text.split()) <= 2
        and not is_dated(title[1])
        and not headings.is_caption(text)
        and title[0] + 1 == below[0]
        and len(filled(below[1])) > 1
    ):
        raise InputError(
            f"{sheet.place(title[0])}: {quoted(text)} could be a title, or a row that lacks its "
            f"number; give {option('header', False)} if it is a title"
        )


def note_titles(rows: list[Row], sheet: Sheet, options: Options) -> None:
    for number, cells in rows:
        options.note(f"{sheet.place(number)} was taken as a title: {quoted(sheet.text(cells))}")


def without_footnotes(rows: list[Row], sheet: Sheet, options: Options) -> list[Row]:
    """The rows, less any remarks at the end. A short text may be a player who lacks a weight."""
    if sheet.headed:
        return rows
    end = len(rows)
    for i in reversed(range(max(1, len(rows) - _MOST_FOOTNOTES), len(rows))):
        cells = filled(rows[i][1])
        text = sheet.text(cells)
        if headings.is_remark(text):
            end = i
        elif any(map(stands_for_number, cells[:HEAD_ROWS])):
            break
        else:
            set_apart = rows[i][0] > rows[i - 1][0] + 1 and len(text.split()) > 2
            if set_apart or any(map(headings.is_plain_total, rows[i - 1][1][:HEAD_ROWS])):
                end = i
    if not any(is_numeral(cell) for _, cells in rows[:end] for cell in cells):
        return rows
    for number, cells in rows[end:]:
        options.note(f"{sheet.place(number)} was taken as a footnote: {quoted(sheet.text(cells))}")
    return rows[:end]
