"""Numbers above the data that are no part of it: a summary, a count of players, or the quota."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, pairwise
from typing import NoReturn

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.limits import MAX_PLAYERS, MAX_TABLE_PLAYERS
from exactnuc._base.numbers import to_fraction
from exactnuc._base.spelling import option
from exactnuc._base.wording import folded
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.coalition_labels import Labels, unwrapped
from exactnuc._reading.cells.headings import says, stands_for_number, stated_number
from exactnuc._reading.cells.numerals import is_numeral, read_numerals
from exactnuc._reading.cells.rounding import rounded
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, filled
from exactnuc._reading.options import Options, StatedQuota, is_first
from exactnuc._reading.tables.layout import note_titles, without_footnotes

_MOST_SUMMARY_LINES = 60
_NUMBER = re.compile(r"[-+−$€£.,]*\d|[-–—]$").match


def without_preamble(sheet: Sheet, options: Options) -> tuple[Sheet, Options]:
    """The sheet from its header or its data on, and the options with any quota that was stated."""
    if sheet.headed:
        return sheet, options
    rows = without_footnotes(sheet.head, sheet, Options())
    first = next(i for i, row in enumerate(rows) if _has_numbers(row) or _stated(row))
    if at := _header_below(rows, first, options):
        return _without_summary(sheet, rows[:at], options)
    stated = _stated(rows[first])
    below = [row for row in rows[first + 1 :] if _has_numbers(row) and not _states_quota(row)]
    if not below:
        return sheet, options
    line = _Line(sheet, rows[first], below, options)
    label, number = stated or ("", "")
    if stated and headings.labels_quota(label) and (line.over_list or _wants_quota(options)):
        return line.as_quota(number)
    if stated and label:
        if first and len(filled(rows[first - 1][1])) > 1 and not line.over_list:
            return sheet, options  # a row under its header
        return without_preamble(*line.dropped()) if line.counts(label, number) else (sheet, options)
    if first and not line.over_rows:  # under a heading, the number is an entry like the others
        return sheet, options
    if line.is_bare_count():
        return without_preamble(*line.dropped())
    if stated and _wants_quota(options) and line.over_rows:
        return line.as_quota(number)
    return sheet, options


def _has_numbers(row: Row) -> bool:
    return any(map(is_numeral, row[1]))


def _stated(row: Row) -> tuple[str, str] | None:
    """A title may end in a number too, so an unfamiliar label needs its =, colon or own cell."""
    cells = filled(row[1])
    stated = stated_number(" ".join(cells)) if len(cells) < 6 else None
    unsigned = len(cells) == 1 and not any(sign in cells[0] for sign in ":=<")
    return (
        None if stated and unsigned and stated[0] and not headings.is_count(stated[0]) else stated
    )


def _states_quota(row: Row) -> bool:
    stated = _stated(row)
    return stated is not None and headings.labels_quota(stated[0]) and len(filled(row[1])) != 2


def _wants_quota(options: Options) -> bool:
    return len(options.quota) == 1 and is_first(options.quota[0])


def _header_below(rows: list[Row], first: int, options: Options) -> int | None:
    """The position of a header that has lines with numbers above it, but no other header."""
    if options.header is False:
        return None
    named = [*options.column, *(name for name, _ in options.where), options.names or "1"]
    asked = {folded(name) for name in named if not name.isdecimal()}
    for i, (_, cells) in enumerate(rows[: min(_MOST_SUMMARY_LINES, len(rows) - 2)]):
        texts = filled(cells)
        holds_asked = bool(asked) and asked <= set(map(folded, texts))
        if len(texts) < 2 or any(map(stands_for_number, texts)):
            if holds_asked:
                return None
        elif i <= first:
            if holds_asked or (not asked and _heads_a_game(texts, options)):
                return None
        elif holds_asked and _has_numbers(rows[i + 2]):  # a row of units may come between
            return i
        elif all(map(_has_numbers, rows[i + 1 : i + 3])):
            widths = [len(filled(cells)) for _, cells in rows[: i + 3]]
            if options.header:
                return i
            # A line of a summary has a figure or two, and not one for each player.
            if all(sum(map(is_numeral, cells)) < 3 for _, cells in rows[:i]) and (
                min(widths[i:]) > max(widths[:i])
                or any(map(headings.names_numbers, texts[1:]))
                or (says(texts[0], headings.NAME | headings.COALITION) and len(texts[0]) > 1)
            ):
                return i
    return None


def _heads_a_game(texts: list[str], options: Options) -> bool:
    """A summary may have a header of its own, such as "metric,value"."""
    amounts = headings.AMOUNT if options.quota else headings.COST
    return any(says(text, headings.NAME | headings.COALITION) for text in texts) or any(
        headings.heads_numbers(text) and headings.mentions(text, amounts) for text in texts[1:]
    )


def _without_summary(sheet: Sheet, above: list[Row], options: Options) -> tuple[Sheet, Options]:
    if _wants_quota(options):
        stated = [(row, pair) for row in above if (pair := _stated(row))]
        quotas = [(row, text) for row, (name, text) in stated if headings.labels_quota(name or "q")]
        if len(quotas) != 1:
            raise InputError(
                f"{option('quota', 'first')} needs one line with the quota above the header"
            )
        ((row, text),) = quotas
        _, options = _Line(sheet, row, sheet.head[len(above) :], options).as_quota(text)
        others = [other for other in above if other is not row]
    else:
        others = above
    if len(others) > 2:
        options.note(
            f"{sheet.unit}s {others[0][0]} to {others[-1][0]}, from "
            f"{quoted(sheet.text(others[0][1]))} on, were passed over as a summary above the header"
        )
    else:
        note_titles(others, sheet, options)
    return sheet.without({number for number, _ in above}), options


class _Line:
    """The first row that has a number, and the rows with numbers `below` it."""

    def __init__(self, sheet: Sheet, row: Row, below: list[Row], options: Options) -> None:
        self.sheet, self.row, self.below, self.options = sheet, row, below, options
        self.shown = sheet.shown(row)
        cells = [filled(cells[:HEAD_ROWS]) for _, cells in below]
        if len(cells) == 1 and len(cells[0]) > 2:  # a list on one line may have a label
            del cells[0][0]
        self.over_list = all(stands_for_number(cell) for each in cells for cell in each)
        self.over_rows = max(map(len, cells)) > 1

    def dropped(self) -> tuple[Sheet, Options]:
        self.options.note(f"{self.shown} was taken as a count, and not as part of the game")
        header = None if self.options.header else self.options.header
        return self.sheet.without({self.row[0]}), replace(self.options, header=header)

    def as_quota(self, text: str) -> tuple[Sheet, Options]:
        sheet, options = self.sheet.without({self.row[0]}), self.options
        if not _wants_quota(options):
            options.note(
                f"{self.shown} was passed over; {option('quota', 'first')} makes it the quota"
            )
            return without_preamble(sheet, options)
        numerals = read_numerals(
            [text],
            lambda _: sheet.place(self.row[0]),
            options.decimal,
            usual=sheet.usual_decimal,
            context=[x for _, cells in self.below for x in cells[:HEAD_ROWS] if is_numeral(x)],
        )
        quota = StatedQuota(to_fraction(rounded(numerals, options)[0]))
        return sheet, replace(options, quota=(quota,))

    def counts(self, label: str, text: str) -> bool:
        """Whether a number with a label, as in "N = 5", is a count."""
        familiar = headings.is_count(label)
        if self.over_list:
            if headings.heads_numbers(label) or not (self.options.quota or self.options.order):
                return False
            if self._fits(text) or self.options.header:
                return True
            if familiar or (not self.over_rows and re.search("=|<-", self.row[1][0])):
                raise InputError(
                    f"{self.shown} looks like a count, but the numbers below it do not fit it; "
                    f"mend the list, or give {option('header', True)} to pass over that line"
                )
            return False
        if not familiar:
            return False
        if not self.options.quota:
            return self._counts_members(label, text)
        if not self._fits(text) or self.options.header is False:
            return False
        # Among players called S, E and W, N may be one more, as may Members among other groups.
        initials = all(len(filled(cells)[0]) == 1 for _, cells in [self.row, *self.below])
        assigned = self.sheet.delimiter == ": " and label == "N"
        alike = initials or (filled(self.row[1])[0] == label and not assigned)
        if label.istitle() and " " not in label and alike and not self.options.header:
            self._refuse()
        return True

    def _counts_members(self, label: str, text: str) -> bool:
        """N may also be a player, or the grand coalition if no other row is."""
        labels = [filled(cells)[0] for _, cells in self.below]
        reader = Labels(labels, declared=True)
        coalitions = [set(reader.members(x)) - {"∅"} for x in labels if unwrapped(x) != "N"]
        players = set().union(*coalitions)
        if label in players or unwrapped(label) != label:
            return False
        if len(self.sheet.head) == HEAD_ROWS:
            return self._fits(text)
        grand = players in coalitions or any(unwrapped(x) == "N" for x in labels)
        return text == str(len(players)) and (grand or label != "N")

    def is_bare_count(self) -> bool:
        """Whether a number with no label is a count. If it could as well be an entry, refuse."""
        options, cells = self.options, filled(self.row[1])
        alone = len(cells) == 1
        short = len(cells) == 2 and self.over_list and len(filled(self.below[0][1])) > 2
        if options.header is False or not (alone or short) or not all(map(is_numeral, cells)):
            return False
        if not self.over_list:
            column = self.row[1].index(cells[0])  # in the column of weights, it lacks only its name
            over = any(map(is_numeral, self.below[0][1][column : column + 1]))
            return not over and not _wants_quota(options) and self._fits(cells[0])
        if options.header or not (options.quota or options.order):
            return bool(options.header) and self.over_rows
        if options.subtract_empty:
            return False
        # The count may have the quota beside it, or on the next line.
        quota_next = self.over_rows and len(filled(self.below[0][1])) == 1 and bool(options.quota)
        if not (quota_next and self._fits(cells[0], 1)):
            if (_wants_quota(options) and alone) or not any(map(self._fits, cells)):
                return False
            if options.order and alone and self.over_rows:
                return True
            if options.quota and not self.over_rows and self._is_sorted():
                options.note(
                    f"{self.shown} was kept as a player; if it counts them, give "
                    f"{option('header', True)}"
                )
                return False
        self._refuse()

    def _refuse(self) -> NoReturn:
        other = (
            f"{option('header', False)}"
            if self.options.quota
            else f"{option('subtract_empty', True)}"
        )
        raise InputError(
            f"{self.shown} could be a count of what follows, or a part of the game; give "
            f"{option('header', True)} to pass over it, or {other} to keep it"
        )

    def _is_sorted(self) -> bool:
        texts = [filled(cells)[0] for _, cells in [self.row, *self.below]]
        if not all(text.isdecimal() and len(text) < 99 for text in texts):
            return False
        steps = [int(b) - int(a) for a, b in pairwise(texts)]
        return min(steps) >= 0 or max(steps) <= 0

    def _fits(self, text: str, spare: int = 0) -> bool:
        """Whether so many players, or so many entries, follow."""
        count = int(text) if text.isdecimal() and len(text) < 9 else 0
        sizes: Sequence[int] = [count + spare] if count <= MAX_PLAYERS else []
        if not self.options.quota:
            whole = count > 2 and count & (count + 1) == 0
            sizes = [2**count - 1, 2**count] if count <= MAX_TABLE_PLAYERS else []
            sizes = [*sizes, count] if whole else sizes
        if count < 2 or not sizes:
            return False
        start = self.below[0][0]
        rows = (cells for number, cells in self.sheet.rows() if number >= start)
        # Millions of rows may pass by, so a number is told by its first signs alone.
        numbers = (
            (cells, sum(map(bool, map(_NUMBER, cells)))) for cells in islice(rows, max(sizes) + 30)
        )
        widths = [
            held if self.over_list else not headings.is_total(cells[0])
            for cells, held in numbers
            if held
        ]
        return sum(widths) in sizes or (len(widths) in sizes and set(widths) == {2})
