"""What the checker asks of a game, and the reading that all kinds share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from gmpy2 import mpq

from ..errors import UnreadableCertificate
from ..exact import Array, integer_type, to_integers
from ..fields import choice, number, record, refuse, typed
from ..limits import MAX_GAME_DIGITS, MAX_NESTING, MAX_PLAYERS, MAX_TABLE_PLAYERS, Budget, at_most
from ..span import Deficits

TEXT_KEYS = ("name", "source", "note")


class Game(ABC):
    """A kind reads itself and lists its values. It may answer the rest without the list."""

    keys: tuple[str, ...]
    optional: tuple[str, ...] = ()
    version = 1  # The first version of the format that has this kind.
    cost = False
    compact = False  # It has `deficits` and `denominator`, and so needs no list.
    n: int
    figures: object  # Equal in two games of one kind exactly if they state the same.

    def __init__(self, data: dict[str, Any], budget: Budget, depth: int) -> None:
        self.kind, self.budget, self.depth = data["kind"], budget, depth
        self.read(data)

    @abstractmethod
    def read(self, data: dict[str, Any]) -> None:
        """Set `n` and `figures` from an object that has the right keys."""

    @abstractmethod
    def __str__(self) -> str:
        """Describe the game by its figures."""

    def __eq__(self, other: Any) -> bool:
        return bool(self.kind == other.kind and self.figures == other.figures)

    @property
    def sign(self) -> int:
        return -1 if self.cost else 1

    def list_values(self) -> tuple[Array, int]:
        """Return all 2^n values in binary order, times a scale, and that scale."""
        raise NotImplementedError

    @cached_property
    def listing(self) -> tuple[Array, int]:
        return self.list_values()

    def value(self, coalition: list[int]) -> mpq:
        values, scale = self.listing
        return mpq(values.item(sum(1 << i for i in coalition)), scale)

    def alike(self, i: int, j: int) -> bool:
        """May these two players share a group?"""
        cube = self.listing[0].reshape(-1, 2, 1 << (abs(i - j) - 1), 2, 1 << min(i, j))
        return np.array_equal(cube[:, 0, :, 1], cube[:, 1, :, 0])

    def denominator(self) -> int:
        """Return a common denominator of a compact game's values."""
        raise NotImplementedError

    def deficits(self, payoffs: list[mpq]) -> Deficits:
        """Prepare a compact game for questions about its deficits, ∅ and N among them."""
        raise NotImplementedError

    def amounts(self, stated: Any, key: str) -> list[mpq]:
        at_most(len(typed(stated, list, key)), MAX_PLAYERS, "players")
        amounts = [number(x, f"each of the {key}", self.budget, MAX_GAME_DIGITS) for x in stated]
        if not amounts or min(amounts) < 0:
            raise UnreadableCertificate(f"{key} must be one or more numbers, none of them negative")
        return amounts

    def matrix(self, stated: Any, key: str) -> tuple[list[list[int]], int]:
        """Read equally long rows of amounts, and their common denominator."""
        rows = [typed(row, list, f"a row of {key}") for row in typed(stated, list, key)]
        if len({len(row) for row in rows}) != 1:
            raise UnreadableCertificate(f"{key} must be one or more rows, all equally long")
        self.budget.hold(150 * len(rows) * len(rows[0]), key)
        amounts = [x for row in rows for x in self.amounts(row, key)]
        flat, scale = to_integers(amounts, self.budget)
        width = len(rows[0])
        return [flat[at : at + width] for at in range(0, len(flat), width)], scale

    def room(self, bound: int) -> type:
        """Make room to list values of at most `bound`, and return their array type."""
        at_most(self.n, MAX_TABLE_PLAYERS, "players in a game whose coalitions are listed")
        kind, size = integer_type(bound)
        self.budget.fit(2 * (size + 4) << self.n, "the game's values")
        self.budget.hold(size << self.n, "the game's values")
        return kind

    def share(self, data: dict[str, Any], least: int) -> tuple[list[int], int, int]:
        """Read weights and a quota, or claims and an estate, and their common denominator."""
        parts_key, key = self.keys
        stated = number(data[key], f"the {key}", self.budget, MAX_GAME_DIGITS)
        amounts = [stated, *self.amounts(data[parts_key], parts_key)]
        (share, *parts), scale = to_integers(amounts, self.budget)
        if not least <= share <= sum(parts):
            lower = "above" if least else "at least"
            refuse(f"the {key}", f"{lower} 0 and at most the total of the {parts_key}", stated)
        return parts, share, scale


G = TypeVar("G", bound=Game)


def read_game(data: Any, kinds: Mapping[str, type[G]], budget: Budget, depth: int = 0) -> G:
    """Read a game of one of these kinds, or at a depth above 0 a rule."""
    at_most(depth, MAX_NESTING, "levels of nested rules")
    where = "a rule" if depth else "the game"
    kind = kinds[choice(typed(data, dict, where).get("kind"), list(kinds), f"the kind of {where}")]
    record(data, where, ("kind", *kind.keys), ("players", *TEXT_KEYS, *kind.optional))
    game = kind(data, budget, depth)
    for key in TEXT_KEYS:
        typed(data.get(key, ""), str, key)
    if "players" in data:
        names = [typed(name, str, "a name") for name in typed(data["players"], list, "players")]
        if len(names) != game.n:
            refuse("the number of names in players", str(game.n), len(names))
    return game
