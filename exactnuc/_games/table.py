"""Games given by the value of every coalition."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from numbers import Integral
from typing import Any, Self, Unpack

import numpy as np

from exactnuc._base.arrays import Array, subset_sums
from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_TABLE_PLAYERS
from exactnuc._base.numbers import short_text, to_fraction
from exactnuc._games.game import About, Game, listed
from exactnuc._games.values import Values, read_values

ORDERS = ("binary", "size")


class TableGame(Game):
    """A game that lists 2^n - 1 values, or 2^n with a leading 0 for the empty coalition.

    The order is never guessed: "size" is 1, 2, 3, 12, 13, 23, 123 and "binary" is
    1, 2, 12, 3, 13, 23, 123.

    Examples
    --------
    >>> print(TableGame([0, 0, 0, 2, 4, 1, 8], order="size").value([0, 2]))
    4
    """

    kind = "table"

    def __init__(
        self, values: Iterable[object], order: str, cost: bool = False, **about: Unpack[About]
    ) -> None:
        if not isinstance(order, str) or order not in ORDERS:
            raise InputError(f"the order must be 'binary' or 'size', not {quoted(order)}")
        if not isinstance(cost, bool):
            raise InputError(f"cost must be true or false, not {quoted(cost)}")
        flat = type(values) is np.ndarray and values.ndim == 1
        items = np.asarray(values) if flat else listed(values, "the values")
        super().__init__(_players_for(len(items)), **about)
        self._order = order
        self._cost = cost
        given = read_values(items)
        raw = given.raw
        if len(raw) < 1 << self.n_players:
            raw = np.concatenate([np.zeros(1, dtype=raw.dtype), raw])
        elif given[0] != 0:
            raise InputError(
                f"a table of {len(raw)} values starts with the empty coalition, "
                f"whose value must be 0, not {short_text(given[0])}"
            )
        if order == "size":
            by_size, raw = raw, np.empty_like(raw)
            raw[coalition_masks(self.n_players, order)] = by_size
        self._by_mask = Values(raw, given.denominator, given.integral)

    @classmethod
    def from_function(
        cls,
        n_players: int,
        function: Callable[[frozenset[int]], object],
        *,
        cost: bool = False,
        **about: Unpack[About],
    ) -> Self:
        """Tabulate a function of each non-empty set of positions, counted from 0.

        >>> print(TableGame.from_function(3, lambda s: len(s) ** 2).value([0, 1]))
        4
        """
        if not isinstance(n_players, Integral) or n_players < 1:
            raise InputError(f"the number of players must be 1 or more, not {quoted(n_players)}")
        check_table_size(n_players)
        half = n_players // 2
        low, high = _subsets(range(half)), _subsets(range(half, n_players))
        values = (function(a | b) for b in high for a in low if a or b)
        numbers = [int(v) if isinstance(v, bool | np.bool_) else v for v in values]
        return cls(numbers, "binary", cost, **about)

    @classmethod
    def from_coalitions(
        cls,
        values: Mapping[Any, object],
        *,
        cost: bool = False,
        missing: str | None = None,
        **about: Unpack[About],
    ) -> Self:
        """Read a dict keyed by coalitions: tuples or frozensets of players, or single players.

        Players are numbers, taken in increasing order, or names, taken in the order of `players`
        or else alphabetically. With missing="zero", coalitions left out are worth 0.

        >>> game = TableGame.from_coalitions({"A": 0, "B": 1, ("A", "B"): 5})
        >>> print(game.players, game.value([0, 1]))
        ('A', 'B') 5
        """
        if missing not in (None, "zero"):
            raise InputError(f"missing must be 'zero' or None, not {quoted(missing)}")
        if not isinstance(values, Mapping):
            raise InputError(f"the values must be a dict keyed by coalitions: {quoted(values)}")
        keys = [key if isinstance(key, tuple | frozenset) else (key,) for key in values]
        given = about.get("players")
        names = None if given is None else listed(given, "players")
        labels = _labels({label for key in keys for label in key}, names)
        if not labels:
            raise InputError("the game has no players")
        check_table_size(len(labels))
        about["players"] = [str(label) for label in labels] if names is None else names
        bit = {label: 1 << i for i, label in enumerate(labels)}
        table: dict[int, object] = {}
        for key, value in zip(keys, values.values(), strict=True):
            earlier = table.setdefault(sum(bit[label] for label in set(key)), value)
            if earlier is not value and to_fraction(earlier) != to_fraction(value):
                raise InputError(
                    f"coalition {quoted(key)} has two values: {quoted(earlier)} and {quoted(value)}"
                )
        table.setdefault(0, 0)
        masks = range(1 << len(labels))
        if missing is None and len(table) < len(masks):
            gap = next(mask for mask in masks if mask not in table)
            absent = tuple(label for label in labels if gap & bit[label])
            raise InputError(
                f"coalition {quoted(absent)} has no value; "
                "pass missing='zero' if coalitions left out are worth 0"
            )
        return cls([table.get(mask, 0) for mask in masks], "binary", cost, **about)

    @property
    def order(self) -> str:
        """The order in which the values were given."""
        return self._order

    @property
    def cost(self) -> bool:
        """Whether the values are costs to share, not gains."""
        return self._cost

    def _value(self, members: frozenset[int]) -> Fraction:
        return self._by_mask[sum(1 << i for i in members)]

    def _signature(self, player: int) -> Hashable:
        return player

    def _fields(self) -> dict[str, Any]:
        values = self._by_mask.take(coalition_masks(self.n_players, self._order)[1:])
        return {"order": self._order, "values": values.to_json(), "cost": self._cost}


def coalition_masks(n_players: int, order: str) -> Array:
    """Every coalition's bit mask, in the given order, with the empty one first."""
    if order == "binary":
        return np.arange(1 << n_players)
    # Within one size, dictionary order is decreasing order of the mask read backwards.
    masks = subset_sums([1 << i for i in reversed(range(n_players))], np.dtype(np.int64))[::-1]
    return masks[np.argsort(np.bitwise_count(masks), kind="stable")]


def check_table_size(n_players: int) -> None:
    if n_players > MAX_TABLE_PLAYERS:
        raise LimitError(
            f"a table of {n_players} players is past the limit of {MAX_TABLE_PLAYERS}; "
            "give the game as a weighted, bankruptcy or airport game if it is one"
        )


def _players_for(count: int) -> int:
    if count == 0:
        return 0
    n_players = (count + 1).bit_length() - 1
    if count > 1 << n_players:
        raise InputError(
            f"a table needs 2^n - 1 values, or 2^n with a leading 0, but has {count}: "
            f"{n_players} players need {2**n_players - 1} and {n_players + 1} need "
            f"{2 ** (n_players + 1) - 1}"
        )
    check_table_size(n_players)
    return n_players


def _subsets(players: range) -> list[frozenset[int]]:
    subsets: list[frozenset[int]] = [frozenset()]
    for player in players:
        subsets += [subset | {player} for subset in subsets]
    return subsets


def _labels(used: set[Any], names: list[str] | None) -> list[Any]:
    """The players of a dict, in order."""
    if all(isinstance(label, Integral) for label in used):
        return sorted(used)
    if not all(isinstance(label, str) for label in used):
        raise InputError("the players in the coalitions must be all whole numbers or all names")
    if names is None:
        return sorted(used)
    if unknown := used.difference(names):
        raise InputError(f"{quoted(min(unknown))} is in a coalition but not among the players")
    if len(set(names)) < len(names):
        raise InputError("two players have the same name, so the coalitions are ambiguous")
    return names
