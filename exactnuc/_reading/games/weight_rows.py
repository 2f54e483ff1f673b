"""A table with one row a player, and the weights in one column or several."""

import re
from collections import Counter
from fractions import Fraction
from itertools import islice

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._base.numbers import short_text, to_fraction
from exactnuc._base.spelling import option
from exactnuc._base.wording import located
from exactnuc._games.given import amounts
from exactnuc._games.voting import AllGame, VotingGame, WeightedGame
from exactnuc._reading.cells.headings import (
    AMOUNT,
    NAME,
    is_majority,
    is_quota,
    names_no_one,
    says,
    stands_for_number,
)
from exactnuc._reading.cells.numerals import dashes_as_zeros, is_dash, read_numerals
from exactnuc._reading.cells.rounding import rounded
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, filled
from exactnuc._reading.games.quotas import is_share, note_leading_quota, resolve_quota
from exactnuc._reading.options import is_first
from exactnuc._reading.tables.columns import holds_numbers, name_column, named_column, number_column
from exactnuc._reading.tables.layout import Table
from exactnuc._reading.tables.long_tables import refuse_several_games
from exactnuc._reading.tables.one_each import check_one_row_each
from exactnuc._reading.tables.totals import check_total, ends_in_unlabelled_total, without_totals


def read_weight_rows(table: Table) -> VotingGame:
    """A weighted game or, given several columns, a game in which each one's rule must pass."""
    options = table.options
    options.allow_only(
        "quota",
        "column",
        "names",
        "header",
        "total",
        "decimal",
        "where",
        source="a table of weights",
    )
    columns = _weight_columns(table)
    names = name_column(table, columns)
    rows = list(islice(table.rows(), MAX_PLAYERS + 4))
    keys = [_key(row, names) for row in rows]
    refuse_several_games(table, rows, keys, columns, names)
    if len(rows) == MAX_PLAYERS + 4:
        raise LimitError(
            f"the table has more than {MAX_PLAYERS:,} players, the limit; merge the smallest"
        )
    rows = _without_merged_rows(table, rows, names, columns)
    if names is not None:  # a row of dashes is a rule, or says that the columns have no units
        rows = [row for row in rows if not all(map(is_dash, filled(row[1])))] or rows
    quota_row = _take_quota_row(table, rows)
    rows, total_row = without_totals(table, rows, columns)
    if not rows:
        raise InputError("the game has no players")
    extra = [] if quota_row is None else [quota_row]
    read = [_numerals(table, rows + extra, column, total_row) for column in columns]
    numerals = [column[: len(rows)] for column in read]
    if total_row is not None:
        for column, entries in zip(columns, numerals, strict=True):
            check_total(table, total_row, column, entries)
    elif ends_in_unlabelled_total(table, rows, names, numerals):
        rows, numerals = rows[:-1], [entries[:-1] for entries in numerals]
    check_one_row_each(table, rows, names, columns[0])
    players = None if names is None else _players(table, rows, names)
    if len(table.columns) == 1 and not table.header:
        note_leading_quota(numerals[0], options)
    rules = []
    for i, column in enumerate(columns):
        with located(f"column {quoted(table.label(column))}" if len(columns) > 1 else ""):
            weights = amounts(rounded(numerals[i], options), "weight")
            stated = quota_row and (quota_row[0], to_fraction(rounded(read[i][-1:], options)[0]))
            quota = _quota(table, options.quota[i], weights, stated)
            if any(cells[column].endswith("%") for _, cells in rows):
                _note_percentages(table, options.quota[i], weights, quota)
            if len(columns) == 1:
                return WeightedGame(weights, quota, players=players)
            rules.append(WeightedGame(weights, quota, name=str(table.heading(column)) or None))
    return AllGame(rules, players=players)


def _weight_columns(table: Table) -> list[int]:
    asked, quotas = table.options.column, table.options.quota
    if len(quotas) != max(1, len(asked)):
        raise InputError(
            f"each {option('column')} needs its own {option('quota')}, but there are {len(asked)} "
            f"of the one and {len(quotas)} of the other"
        )
    if asked:
        return [named_column(table, name, "column") for name in asked]
    names = table.options.names
    taken = None if names is None else named_column(table, names, "names")
    return [number_column(table, [i for i in table.columns if i != taken], "weights")]


def _key(row: Row, names: int | None) -> str | int:
    """What shows that two rows are the same player's."""
    name = "" if names is None else row[1][names]
    return name if name and not names_no_one(name) else row[0]


def _without_merged_rows(
    table: Table, rows: list[Row], names: int | None, columns: list[int]
) -> list[Row]:
    """A player whose name spans several rows has one weight, and a weight has one player."""
    merged = table.sheet.merged_up
    kept = []
    for number, cells in rows:
        same_name = names is None or (number, names) in merged
        same_weights = [(number, column) in merged for column in columns]
        blank = all(same or not cells[i] for same, i in zip(same_weights, columns, strict=True))
        if same_name and blank and (names is not None or any(same_weights)):
            continue
        if any(same_weights) or (same_name and names is not None):
            shared, other = ("weight", "name") if any(same_weights) else ("name", "weight")
            raise InputError(
                f"{table.sheet.place(number)}: the {shared} is merged with the cell before it, but "
                f"the {other} is not, so this could be one player or two; give each player one row"
            )
        kept.append((number, cells))
    return kept


def _take_quota_row(table: Table, rows: list[Row]) -> Row | None:
    """Remove the row that holds the quota: the first if the option says so, or one so labelled."""
    firsts = list(map(is_first, table.options.quota))
    if any(firsts):
        if not all(firsts):
            raise InputError(
                f"{option('quota', 'first')} takes a whole row, so give it for every "
                f"{option('column')}"
            )
        return rows.pop(0)
    for i in (0, -1, -2):
        label = next(filter(None, rows[i][1])) if len(rows) > 2 else ""
        # At the top, "Majority" is more likely a party.
        stated = (is_majority if i else is_quota)(label)
        # Among players called p, r and s, q is one more.
        stated = stated or (label == "q" and not i and not re.fullmatch("[a-z]", rows[1][1][0]))
        if table.options.total is not False and stated:
            return rows.pop(i)
    return None


def _numerals(table: Table, rows: list[Row], column: int, total_row: Row | None) -> list[str]:
    for k, (number, cells) in enumerate(rows):
        if 0 < k < len(rows) - 2 and _may_be_header(table, cells):
            raise InputError(
                f"{table.sheet.place(number)}: {quoted(cells[column])} is not a number; if this "
                f"is the header, below a summary, give {option('header', True)}"
            )
        if not cells[column]:
            raise InputError(
                f"{table.sheet.place(number)}: {quoted(table.sheet.text(cells))} has no weight in "
                f"column {quoted(table.label(column))}; write 0 if it has none"
            )
    others = [i for i in table.columns[:HEAD_ROWS] if i != column and holds_numbers(table, i)]
    context = [cell for i in others for cell in table.cells(i)]

    def place(i: int) -> str:
        return table.sheet.place(rows[i][0])

    numerals = read_numerals(
        dashes_as_zeros([cells[column] for _, cells in rows], place, table.options.note),
        place,
        table.options.decimal,
        usual=table.sheet.usual_decimal,
        note=table.options.note,
        context=context if total_row is None else [*context, total_row[1][column]],
    )
    for (number, cells), numeral in zip(rows, numerals, strict=True):
        if "-" in numeral and to_fraction(numeral) < 0:
            raise InputError(
                f"{table.sheet.place(number)}: the weight {quoted(str(cells[column]))} is negative"
            )
    return numerals


def _may_be_header(table: Table, cells: list[str]) -> bool:
    if len(cells) < 2 or not all(cell[:1].isalpha() for cell in cells):
        return False
    known = table.sheet.headed or table.options.header is not None
    known = known or any(says(heading, NAME | AMOUNT) for heading in table.header)
    return not known and not any(map(stands_for_number, cells))


def _players(table: Table, rows: list[Row], column: int) -> list[str]:
    names = [" ".join(cells[column].split()) or str(i) for i, (_, cells) in enumerate(rows, 1)]
    for i, (number, cells) in enumerate(rows, 1):
        if not cells[column]:
            table.options.note(f"{table.sheet.place(number)} has no name, and became player {i}")
    name, count = Counter(names).most_common(1)[0]
    if count > 1:
        table.options.note(f"{count} rows are named {quoted(name)}; each is a player of its own")
    return names


def _quota(
    table: Table, asked: object, weights: tuple[Fraction, ...], stated: tuple[int, Fraction] | None
) -> Fraction:
    if stated is None:
        return resolve_quota(asked, weights, table.options)
    place, quota = table.sheet.place(stated[0]), stated[1]
    if not is_first(asked):
        if resolve_quota(asked, weights, table.options) != quota:
            raise InputError(
                f"{option('quota')} contradicts {place}, which gives {short_text(quota)}; remove "
                f"that row, or give {option('total', False)} if it is a player"
            )
        table.options.note(f"{place} was taken as the quota, not as a player")
    return quota


def _note_percentages(
    table: Table, asked: object, weights: tuple[Fraction, ...], quota: Fraction
) -> None:
    total = sum(weights, Fraction(0))
    relative = is_share(asked)
    if relative and abs(total - 100) > 1:
        table.options.note(
            f"the percentages add up to {short_text(total)}, and the quota is a share of that "
            "sum; a plain number sets it in percentage points"
        )
    elif not relative and quota <= 1:
        table.options.note(f"the weights are percentages, so the quota is {short_text(quota)}%")
