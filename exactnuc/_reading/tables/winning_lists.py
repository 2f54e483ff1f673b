"""Coalitions with no values beside them, which can only be the minimal winning ones."""

import re
from dataclasses import replace
from itertools import combinations, pairwise

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.limits import MAX_TABLE_PLAYERS
from exactnuc._base.spelling import option
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.coalition_labels import Labels, unwrapped
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, filled
from exactnuc._reading.options import Options
from exactnuc._reading.tables.layout import Table


def winning_table(sheet: Sheet, options: Options) -> Table | None:
    """If the rows only list coalitions, a table in which each of them is worth 1."""
    if options.quota or options.order or options.column or options.where:
        return None
    headed = sheet.headed or options.header or _is_header(sheet.head[0][1], options)
    head = [filled(cells) for _, cells in sheet.head[bool(headed) :]]
    cells = [cell for row in head for cell in row]
    if not head or sheet.label_columns or any(map(headings.names_numbers, sheet.head[0][1])):
        return None
    if options.missing != "monotone":
        if not any(map(is_numeral, cells)) and _joins_players(head, bool(headed)):
            raise InputError(
                f"the coalitions have no values; give {option('missing', 'monotone')} if they are "
                "the minimal winning ones"
            )
        return None
    if max(map(len, head)) > 1 and any(map(is_numeral, cells)) and not _numbers_only(sheet, head):
        return None
    rows = [(at, [_label(cells), "1"]) for at, cells in sheet.rows()][bool(headed) :]
    if not headed and options.header is None:
        _refuse_a_title(sheet, rows)
    options.note("the list was read as the minimal winning coalitions")
    return Table(replace(sheet, rows=lambda: iter(rows)), ["coalition", "value"], 0, options)


def _is_header(cells: list[str], options: Options) -> bool:
    text = " ".join(cells)
    familiar = len(text) > 1 and headings.mentions(text, headings.WINNING)
    return options.header is None and familiar and not re.search(r"[{(+]", text)


def _label(cells: list[str]) -> str:
    texts = filled(cells)
    return texts[0] if len(texts) == 1 else ",".join(texts)


def _joins_players(head: list[list[str]], headed: bool) -> bool:
    labels = list(map(_label, head))
    if all(unwrapped(label) != label for label in labels):
        return True
    reader = Labels(labels, declared=True)
    members = [set(reader.members(label)) for label in labels]
    shared = any(a & b and a != b for a, b in combinations(members, 2))
    return (shared or headed) and 2 * sum(len(each) > 1 for each in members) >= len(members)


def _numbers_only(sheet: Sheet, head: list[list[str]]) -> bool:
    """Whether rows such as 1,2,4 hold only players. The last number could also be a value."""
    if not all(cell.isdecimal() and len(cell) < 3 for cells in head for cell in cells):
        return False
    rows = [list(map(int, cells)) for cells in head]
    used = {number for row in rows for number in row}
    if max(used) > MAX_TABLE_PLAYERS or any(len(set(row)) < len(row) for row in rows):
        return False
    rising = all(a < b for row in rows for a, b in pairwise(row))
    minimal = not any(set(a) <= set(b) or set(b) <= set(a) for a, b in combinations(rows, 2))
    if rising and minimal and min(used) < 2 and max(used) - min(used) < len(used):
        return True
    number, cells = sheet.head[-1]
    raise InputError(
        f"{sheet.place(number)}: the last number in {quoted(sheet.text(cells))} could be a player "
        "or a value; put each coalition in braces, as in {1,2}"
    )


def _refuse_a_title(sheet: Sheet, rows: list[Row]) -> None:
    labels = [cells[0] for _, cells in rows[:HEAD_ROWS]]
    reader = Labels(labels[1:], declared=True)
    first, *others = (set(reader.members(label)) for label in labels)
    players = set().union(*others)
    # In most games, winning coalitions share a player. A header shares none.
    joined = re.search(r"[,;]", labels[0]) and first & players and ":" not in labels[0]
    short = all(len(name) == 1 or name.isdecimal() or name.isupper() for name in first)
    alike = unwrapped(labels[0]) != labels[0] or re.search(r"[+&]", labels[0]) or joined or short
    if others and not alike and not first <= players:
        raise InputError(
            f"{sheet.place(rows[0][0])}: {quoted(labels[0])} could be a header or a winning "
            f"coalition; give {option('header', True)} or {option('header', False)}"
        )
