"""The table game and its model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, Any, Self, Unpack

import numpy as np

from exactnuc._base.arrays import subset_list
from exactnuc._base.errors import InputError, quoted
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import round_to, short_text, to_fraction
from exactnuc._base.orders import ORDERS, coalition_masks
from exactnuc._base.values import Values, read_values
from exactnuc._games.game import About, Game
from exactnuc._games.given import axes_of, listed, names_from
from exactnuc._games.model import GameJson, Model, check_table_size
from exactnuc._games.table.labels import from_dict, names_in_index

if TYPE_CHECKING:
    from exactnuc._base.dice import Dice


class TableModel(Model):
    keys = ("values", "order")
    optional_keys = ("cost",)
    order: str

    def __init__(self, by_mask: Values, order: str, cost: bool) -> None:
        self.n_players = by_mask.n_players
        self._by_mask = by_mask
        self.order = order
        self.cost = cost

    def fields(self) -> GameJson:
        # The certificate's format knows only these two orders.
        order = "size" if self.order == "size" else "binary"
        values = self._by_mask.take(coalition_masks(self.n_players, order)[1:])
        return {"order": order, "values": values.to_json(), "cost": self.cost}

    def value(self, members: Iterable[int]) -> Fraction:
        return self._by_mask[sum([1 << i for i in members])]

    def listing(self, monitor: Monitor) -> Values:
        return self._by_mask

    @staticmethod
    def draw(dice: Dice, n: int) -> GameJson:
        """Gains over what the members get alone, so that there is always an imputation."""
        most = dice.pick((3, 10, 100))
        alone = subset_list(dice.rolls(n, 0, dice.pick((0, most))))
        lots = dice.rolls(1 << n, 0, most)
        power = dice.roll(1, 2)
        values = [alone[s] + lots[s] * max(s.bit_count() - 1, 0) ** power for s in range(1 << n)]
        # Without this, nearly every core would be empty.
        values[-1] += dice.roll(0, most * n**power)
        return as_table(values)


def as_table(by_mask: list[int]) -> GameJson:
    return {"kind": "table", "order": "binary", "values": by_mask[1:], "cost": False}


class TableGame(Game):
    """A game that lists 2^n - 1 values, or 2^n with a leading 0 for the empty coalition.

    The order is never guessed: "size" is 1, 2, 3, 12, 13, 23, 123, "binary" is
    1, 2, 12, 3, 13, 23, 123, and "dictionary" is 1, 12, 123, 13, 2, 23, 3.

    Examples
    --------
    >>> print(TableGame([0, 0, 0, 2, 4, 1, 8], order="size").value([0, 2]))
    4
    """

    kind = "table"
    _model_class = TableModel
    _model: TableModel

    def __init__(
        self, values: Iterable[object], order: str, cost: bool = False, **about: Unpack[About]
    ) -> None:
        if not isinstance(order, str) or order not in ORDERS:
            raise InputError(
                f"the order must be 'binary' or 'size' or 'dictionary', not {quoted(order)}"
            )
        if not isinstance(cost, bool):
            raise InputError(f"cost must be true or false, not {quoted(cost)}")
        flat = type(values) is np.ndarray and values.ndim == 1
        items = np.asarray(values) if flat else listed(values, "the values")
        n_players = _players_for(len(items))
        for index in axes_of(values):
            names = names_in_index(index, n_players, order)
            about["players"] = names_from(names, about.get("players"))
        given = read_values(items)
        raw = given.raw
        if len(raw) < 1 << n_players:
            raw = np.concatenate([np.zeros(1, dtype=raw.dtype), raw])
        elif given[0] != 0:
            raise InputError(
                f"a table of {len(raw)} values starts with the empty coalition, "
                f"whose value must be 0, not {short_text(given[0])}"
            )
        if order != "binary":
            in_order, raw = raw, np.empty_like(raw)
            raw[coalition_masks(n_players, order)] = in_order
        by_mask = Values(raw, given.denominator, given.integral)
        super().__init__(TableModel(by_mask, order, cost), **about)

    @classmethod
    def from_function(
        cls,
        n_players: int,
        function: Callable[[frozenset[int]], object],
        *,
        cost: bool = False,
        round: int | None = None,
        **about: Unpack[About],
    ) -> Self:
        """Tabulate a function of each non-empty set of positions, counted from 0.

        `round` takes each value to that many decimal places, to clear the noise of floats.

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
        if round is not None:
            numbers = [round_to(to_fraction(v, "a coalition's value"), round) for v in numbers]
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
        given = about.get("players")
        names = None if given is None else listed(given, "players")
        by_mask, about["players"] = from_dict(values, names, missing)
        return cls(by_mask, "binary", cost, **about)

    @property
    def order(self) -> str:
        """The order in which the values were given."""
        return self._model.order


def _players_for(count: int) -> int:
    if count == 0:
        raise InputError("the game has no players")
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
