"""A game given by all its values."""

from typing import Any

import numpy as np

from ..exact import subset_sums
from ..fields import choice, figures, number, refuse, typed
from ..limits import MAX_GAME_DIGITS, MAX_TABLE_PLAYERS, at_most
from .game import Game


class Table(Game):
    keys, optional = ("order", "values"), ("cost",)

    def read(self, data: dict[str, Any]) -> None:
        order = choice(data["order"], ("binary", "size"), "order")
        stated = typed(data["values"], list, "values")
        self.n = n = (len(stated) + 1).bit_length() - 1
        at_most(n, MAX_TABLE_PLAYERS, "players in a table")
        if n < 1 or len(stated) > 2**n:
            refuse("the number of values", "2^n - 1 or 2^n", len(stated))
        size = 40 * len(stated) + 130 * sum(type(x) is not int for x in stated)
        self.budget.hold(size, "the table")
        values = np.zeros(2**n, object)  # Rationals stay so: a common denominator could be vast.
        what = "each of the values"
        for at, x in enumerate(stated, 2**n - len(stated)):
            plain = type(x) is int and x.bit_length() <= 256
            values[at] = x if plain else number(x, what, self.budget, MAX_GAME_DIGITS)
        if values[0] != 0:
            refuse("the first of 2^n values", "0", values[0])
        if order == "size":
            # Within one size, dictionary order is descending order with the bits reversed.
            masks = subset_sums([1 << i for i in reversed(range(n))], np.int32)[::-1]  # All < 2^24.
            values[masks[np.bitwise_count(masks).argsort(kind="stable")]] = values.copy()
        self.cost = typed(data.get("cost", False), bool, "cost")
        self.listing = values, 1

    def __eq__(self, other: Any) -> bool:
        same = self.kind == other.kind and self.cost == other.cost
        return same and np.array_equal(self.listing[0], other.listing[0])

    def __str__(self) -> str:
        values = figures(self.listing[0][1:])
        return f"table of {'costs' if self.cost else 'values'}, in binary order {values}"
