"""A table with one row a player, and the weights in one column or several."""

from collections import Counter
from fractions import Fraction
from itertools import islice

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._base.numbers import short_text, to_fraction
from exactnuc._base.wording import located
from exactnuc._games.given import amounts
from exactnuc._games.voting import AllGame, VotingGame, WeightedGame
from exactnuc._reading.cells.headings import is_majority, is_quota
from exactnuc._reading.cells.numerals import read_numerals
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row
from exactnuc._reading.games.quotas import resolve_quota
from exactnuc._reading.options import is_first
from exactnuc._reading.tables.columns import holds_numbers, name_column, named_column, number_column
from exactnuc._reading.tables.layout import Table
from exactnuc._reading.tables.totals import check_total, ends_in_unlabelled_total, labelled_total


def read_weight_rows(table: Table) -> VotingGame:
    """A weighted game or, given several columns, a game in which each one's rule must pass."""
    options = table.options
    options.allow_only(
        "quota", "column", "names", "header", "total", "decimal", source="a table of weights"
    )
    columns = _weight_columns(table)
    names = name_column(table, columns)
    rows = list(islice(table.rows(), MAX_PLAYERS + 4))
    if len(rows) == MAX_PLAYERS + 4:
        raise LimitError(
            f"the table has more than {MAX_PLAYERS:,} players, the limit; merge the smallest"
        )
    quota_row = _take_quota_row(table, rows)
    at = labelled_total(table, rows)
    total_row = None if at is None else rows.pop(at)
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
    players = None if names is None else _players(table, rows, names)
    rules = []
    for i, column in enumerate(columns):
        with located(f"column {quoted(table.label(column))}" if len(columns) > 1 else ""):
            weights = amounts(numerals[i], "weight")
            stated = None if quota_row is None else (quota_row[0], to_fraction(read[i][-1]))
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
            f"each --column needs its own --quota, but there are {len(asked)} of the one and "
            f"{len(quotas)} of the other"
        )
    if asked:
        return [named_column(table, name, "--column") for name in asked]
    names = table.options.names
    taken = None if names is None else named_column(table, names, "--names")
    return [number_column(table, [i for i in table.columns if i != taken], "weights")]


def _take_quota_row(table: Table, rows: list[Row]) -> Row | None:
    """Remove the row that holds the quota: the first if the option says so, or one so labelled."""
    firsts = list(map(is_first, table.options.quota))
    if any(firsts):
        if not all(firsts):
            raise InputError("--quota first takes a whole row, so give it for every --column")
        return rows.pop(0)
    for i in (0, -1, -2):
        label = next(filter(None, rows[i][1])) if len(rows) > 2 else ""
        # At the top, "Majority" is more likely a party.
        if table.options.total is not False and (is_majority if i else is_quota)(label):
            return rows.pop(i)
    return None


def _numerals(table: Table, rows: list[Row], column: int, total_row: Row | None) -> list[str]:
    for number, cells in rows:
        if not cells[column]:
            raise InputError(
                f"{table.sheet.place(number)}: {quoted(table.sheet.text(cells))} has no weight in "
                f"column {quoted(table.label(column))}; write 0 if it has none"
            )
    others = [i for i in table.columns[:HEAD_ROWS] if i != column and holds_numbers(table, i)]
    context = [cell for i in others for cell in table.cells(i)]
    numerals = read_numerals(
        [cells[column] for _, cells in rows],
        lambda i: table.sheet.place(rows[i][0]),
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


def _players(table: Table, rows: list[Row], column: int) -> list[str]:
    names = [" ".join(cells[column].split()) or str(i) for i, (_, cells) in enumerate(rows, 1)]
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
                f"--quota contradicts {place}, which gives {short_text(quota)}; "
                "remove that row, or give --no-total if it is a player"
            )
        table.options.note(f"{place} was taken as the quota, not as a player")
    return quota


def _note_percentages(
    table: Table, asked: object, weights: tuple[Fraction, ...], quota: Fraction
) -> None:
    total = sum(weights, Fraction(0))
    relative = isinstance(asked, str) and asked.strip().lower().endswith(("%", "majority"))
    if relative and abs(total - 100) > 1:
        table.options.note(
            f"the percentages add up to {short_text(total)}, and the quota is a share of that "
            "sum; a plain number sets it in percentage points"
        )
    elif not relative and quota <= 1:
        table.options.note(f"the weights are percentages, so the quota is {short_text(quota)}%")
