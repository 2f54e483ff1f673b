"""Choose the columns of a table that hold the numbers and the names."""

from collections.abc import Sequence
from itertools import groupby

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._base.wording import folded, listing, suggestion
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.headings import heads_identifiers, heads_numbers, mentions, says
from exactnuc._reading.cells.numerals import is_dash, is_numeral
from exactnuc._reading.cells.sheet import counts_up, filled
from exactnuc._reading.options import given
from exactnuc._reading.tables.layout import Table


def named_column(table: Table, name: str, keyword: str) -> int:
    """The column with this heading, in any letter case, or else at this position from 1."""
    found = [i for i in table.columns if table.heading(i) == name.strip()] or [
        i for i in table.columns if folded(table.heading(i)) == folded(name)
    ]
    if len(found) > 1:
        raise InputError(
            f"{len(found)} columns are headed {quoted(name)}; give {option(keyword)} the position "
            "of one: " + listing((i + 1 for i in found), "or")
        )
    if found:
        return found[0]
    if name.isdecimal() and len(name) < 9 and int(name) - 1 in table.columns:
        return int(name) - 1
    raise InputError(
        f"{given(keyword, name)} matches none of the columns, which are "
        + listing(map(table.label, table.columns), most=20)
        + suggestion(name, filled(table.header))
    )


def holds_numbers(table: Table, column: int) -> bool:
    """Whether numbers fill most of a column, or its heading says that they should."""
    cells = filled(table.cells(column))
    heading = table.heading(column)
    if column < table.sheet.label_columns:
        return False
    if headings.names_numbers(heading):
        return True
    if heads_numbers(heading) and any(map(headings.stands_for_number, cells)):
        return True
    numerals = sum(map(is_numeral, cells))
    return numerals > 0 and 2 * (numerals + sum(map(is_dash, cells))) >= len(cells)


def only_numbers_rows(table: Table, column: int) -> bool:
    """Whether a column holds codes or row numbers."""
    heading = table.heading(column)
    if heads_identifiers(heading):
        return True
    cells = table.cells(column)
    held = column != table.columns[0] and says(heading, headings.HELD)
    if headings.tells_games_apart(heading) and not held and 2 * len(set(cells)) <= len(cells):
        return True
    unnamed = not heading or says(heading, frozenset(["n", "i", "k", "number", "num"]))
    # A total row has no number of its own.
    counting = counts_up(cells) or (not is_numeral(cells[-1]) and counts_up(cells[:-1]))
    return unnamed and column == table.columns[0] and counting


def number_column(table: Table, among: Sequence[int], what: str) -> int:
    """The one column that can hold the weights or the values, as `what` calls them."""
    among = [i for i in among if i >= table.sheet.label_columns]
    numeric = [i for i in among if holds_numbers(table, i)]
    plausible = [i for i in numeric if len(table.columns) == 1 or not only_numbers_rows(table, i)]
    if not plausible and len(numeric) == 1 and not heads_identifiers(table.heading(numeric[0])):
        plausible = numeric
    if not plausible:
        plausible = [i for i in among if i not in numeric and any(map(is_numeral, table.cells(i)))]
    if not plausible:
        raise InputError(
            f"no column looks like {what}; choose among "
            f"{listing(map(table.label, table.columns))} with {option('column')}"
        )
    plausible = _narrowed(
        table, plausible, headings.WEIGHT if what == "weights" else headings.VALUE
    )
    if len(plausible) == 1 and _may_end_a_number(table, plausible[0]):
        plausible.insert(0, plausible[0] - 1)
    if len(plausible) > 1:
        raise InputError(
            f"the {what} could be in column {listing(map(table.label, plausible), 'or')}; choose "
            f"with {option('column')}"
        )
    (column,) = plausible
    heading = table.heading(column)
    if len(numeric) > 1 or (heading and not heads_numbers(heading)):
        table.options.note(f"the {what} were read from column {quoted(table.label(column))}")
    return column


def _may_end_a_number(table: Table, column: int) -> bool:
    """Whether a column split off at spaces may hold the 204 of "Arland 1 204"."""
    if table.sheet.delimiter != " " or column < 2 or counts_up(table.cells(column - 1)):
        return False
    pairs = (" ".join(cells[column - 1 : column + 1]) for _, cells in table.head)
    return all(map(is_numeral, pairs))


def _narrowed(table: Table, columns: list[int], explicit: frozenset[str]) -> list[int]:
    familiar = [i for i in columns if heads_numbers(table.heading(i))]
    if len(familiar) != 1:
        return columns
    (chosen,) = familiar
    # After a comma, digits may be the rest of the number before it.
    spill = chosen + 1 if table.sheet.delimiter == "," else None
    rivals = [
        i
        for i in columns
        if i != chosen
        and (
            (i == spill and not all(table.cells(i)))
            or (
                not says(table.heading(chosen), explicit)
                and 2 * sum(not is_dash(x) for x in filled(table.cells(i))) >= len(table.head)
            )
        )
    ]
    return sorted([chosen, *rivals])


def name_column(table: Table, taken: Sequence[int]) -> int | None:
    """The column that names the players, if one does."""
    if table.options.names is not None:
        column = named_column(table, table.options.names, "names")
        if column in taken:
            raise InputError(f"{given('names', table.options.names)} is the column of weights")
        return column

    def merit(column: int) -> tuple[int, ...]:
        heading, merged = table.heading(column), table.sheet.merged_up
        own = [cells[column] for number, cells in table.head if (number, column) not in merged]
        cells = filled(own)
        distinct = len(set(cells))
        unique = distinct >= max(len(cells), len(own) - 1)
        first = (
            not holds_numbers(table, column),
            unique,
            not mentions(heading, headings.IDENTIFIER),
        )
        if unique:
            return (*first, mentions(heading, headings.NAME), len(own))
        # In a long table, the names change from row to row, and follow the labels of the games.
        return (
            *first,
            not headings.tells_games_apart(heading),
            4 * distinct > 3 * len(cells),
            mentions(heading, headings.NAME - headings.PLACE),
            len(list(groupby(cells))),
            distinct,
            column,
        )

    free = [
        i
        for i in table.columns
        if i not in taken
        and 2 * len(filled(table.cells(i))) > len(table.head)
        and (not holds_numbers(table, i) or says(table.heading(i), headings.NAME))
        and (not holds_numbers(table, i) or heads_identifiers(table.heading(i)))
    ]
    return max(free, key=merit, default=None)
