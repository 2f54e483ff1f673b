"""A dict or a JSON object: a game's JSON form, coalitions with values, or names with weights."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

from exactnuc._base.errors import quoted
from exactnuc._base.numbers import exact_text, to_fraction
from exactnuc._games.game import Game
from exactnuc._reading.cells.numerals import Exact, is_numeral
from exactnuc._reading.games.complete import read_json_object
from exactnuc._reading.games.lists import game_from_list
from exactnuc._reading.options import Options


def read_mapping(source: Mapping[Any, Any], options: Options) -> Game:
    if not source or "kind" in source or "game" in source or not _holds_numbers(source):
        return read_json_object(source, options)
    if options.quota and all(isinstance(key, str | Integral) for key in source):
        return game_from_list(list(source.values()), options, list(map(str, source)))
    options.allow_only("cost", "missing", source="a dict keyed by coalitions")
    if not all(isinstance(key, str) for key in source):
        from exactnuc._games.table import TableGame

        return TableGame.from_coalitions(source, cost=options.cost, missing=options.missing)
    from exactnuc._reading.cells.sheet import Sheet
    from exactnuc._reading.games.coalition_rows import read_coalition_rows
    from exactnuc._reading.tables.layout import Table

    rows = [
        (i, [key.strip(), Exact(exact_text(to_fraction(value, f"the value of {quoted(key)}")))])
        for i, (key, value) in enumerate(source.items(), 1)
    ]
    return read_coalition_rows(Table(Sheet(lambda: iter(rows), "entry"), ["", "value"], 0, options))


def _holds_numbers(source: Mapping[Any, Any]) -> bool:
    """Whether this is data, and not a JSON game that lacks its kind."""
    if not all(isinstance(key, str) for key in source):
        return True
    return not any(
        isinstance(value, list | tuple | Mapping)
        or (isinstance(value, str) and not is_numeral(value))
        for value in source.values()
    )
