"""Cells from Python's own objects: numbers, collections of players and dicts."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from numbers import Integral
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import exact_text, to_fraction
from exactnuc._reading.cells.numerals import Exact
from exactnuc._reading.cells.sheet import Members, Row, Sheet

COLLECTIONS = (tuple, list, set, frozenset)


def number_cell(value: object, what: str) -> Exact:
    """A number of any supported kind, with nothing lost."""
    if isinstance(value, float) and value - value == 0:
        return Exact(repr(float(value)).removesuffix(".0"))
    return Exact(exact_text(value if type(value) is int else to_fraction(value, what)))


def members_cell(key: Any) -> Members:
    """A collection of players, or a single one."""
    members = _members(key)
    _check_players(members)
    return Members(list(map(str, sorted(members) if isinstance(members, Set) else members)))


def mapping_sheet(source: Mapping[Any, Any], in_order: bool) -> Sheet:
    """A row for each key and its number.

    Keys that are all text are labels like a file's. Otherwise each is a coalition, and the players
    are sorted, unless they are to stay `in_order` of appearance.
    """
    texts = all(isinstance(key, str) for key in source)
    players = None
    if not texts:
        used = {member for key in source for member in _members(key)}
        _check_players(used)
        players = None if in_order else tuple(map(str, sorted(used)))

    def rows() -> Iterator[Row]:
        yield 0, ["", "value"]
        for number, (key, value) in enumerate(source.items(), 1):
            label = key.strip() if texts else members_cell(key)
            yield number, [label, number_cell(value, f"the value of entry {number}")]

    return Sheet(rows, "entry", headed=True, label_columns=1, players=players)


def coalitions_sheet(items: Sequence[Any]) -> Sheet:
    """A row for each item of a list of coalitions."""
    texts = all(isinstance(item, str) for item in items)
    cells = [item.strip() if texts else members_cell(item) for item in items]
    rows = [(number, [cell]) for number, cell in enumerate(["coalition", *cells]) if cell]
    return Sheet(lambda: iter(rows), "entry", headed=True)


def _members(key: Any) -> Collection[Any]:
    return key if isinstance(key, COLLECTIONS) else (key,)


def _check_players(members: Iterable[Any]) -> None:
    kinds = set(map(type, members))
    if not any(all(issubclass(kind, base) for kind in kinds) for base in (str, Integral)):
        raise InputError(
            "the players in the coalitions must be all whole numbers or all names, not "
            f"{quoted(members)}"
        )
