"""The kinds of game: their values, their symmetries, and how they are read."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpq

from .errors import UnreadableCertificate
from .exact import Array, subset_sums, to_integers
from .fields import choice, number, record, refuse, shown, typed
from .limits import (
    MAX_GAME_DIGITS,
    MAX_NESTING,
    MAX_PLAYERS,
    MAX_RULES,
    MAX_SHOWN,
    MAX_TABLE_PLAYERS,
    Budget,
    at_most,
)


def figures(numbers: list[Any] | Array, scale: int = 1) -> str:
    """Write numbers over a denominator, with "..." wherever something is left out."""
    text = ", ".join(shown(mpq(x, scale), 200) for x in numbers[:MAX_SHOWN])
    return text + f", ... ({len(numbers)} in all)" * (len(numbers) > MAX_SHOWN)


@dataclass(frozen=True)
class Weighted:
    n: int
    weights: list[int]  # These and the quota are the stated ones times `scale`.
    quota: int
    scale: int
    cost = False

    def value(self, coalition: list[int]) -> mpq:
        return mpq(int(sum(self.weights[i] for i in coalition) >= self.quota))

    def alike(self, i: int, j: int) -> bool:
        return self.weights[i] == self.weights[j]

    def __str__(self) -> str:
        quota, weights = figures([self.quota], self.scale), figures(self.weights, self.scale)
        return f"weighted [{quota}; {weights}]"


@dataclass(frozen=True)
class Compound:
    n: int
    kind: str
    rules: list["Weighted | Compound"]
    cost = False

    def value(self, coalition: list[int]) -> mpq:
        return (min if self.kind == "all" else max)(rule.value(coalition) for rule in self.rules)

    def alike(self, i: int, j: int) -> bool:
        return all(rule.alike(i, j) for rule in self.rules)

    def __str__(self) -> str:
        return f"{self.kind} of ({'; '.join(map(str, self.rules))})"


@dataclass(frozen=True)
class Table:
    n: int
    values: Array  # Python integers and rationals in binary order, from the empty coalition.
    cost: bool

    def value(self, coalition: list[int]) -> mpq:
        return mpq(self.values[sum(1 << i for i in coalition)])

    def alike(self, i: int, j: int) -> bool:
        cube = self.values.reshape(-1, 2, 1 << (abs(i - j) - 1), 2, 1 << min(i, j))
        return np.array_equal(cube[:, 0, :, 1], cube[:, 1, :, 0])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return False
        return self.cost == other.cost and np.array_equal(self.values, other.values)

    def __str__(self) -> str:
        values = figures(self.values[1:])
        return f"table of {'costs' if self.cost else 'values'}, in binary order {values}"


@dataclass(frozen=True)
class Bankruptcy:
    n: int
    claims: list[int]  # These and the estate are the stated ones times `scale`.
    estate: int
    scale: int
    cost = False

    @cached_property
    def shortfall(self) -> int:
        return sum(self.claims) - self.estate

    def value(self, coalition: list[int]) -> mpq:
        return mpq(max(0, sum(self.claims[i] for i in coalition) - self.shortfall), self.scale)

    def alike(self, i: int, j: int) -> bool:
        return self.claims[i] == self.claims[j]

    def __str__(self) -> str:
        estate, claims = figures([self.estate], self.scale), figures(self.claims, self.scale)
        return f"bankruptcy with estate {estate} and claims {claims}"


@dataclass(frozen=True)
class Airport:
    n: int
    costs: list[mpq]
    cost = True

    def value(self, coalition: list[int]) -> mpq:
        return max((self.costs[i] for i in coalition), default=mpq(0))

    def alike(self, i: int, j: int) -> bool:
        return bool(self.costs[i] == self.costs[j])

    def __str__(self) -> str:
        return f"airport with costs {figures(self.costs)}"


Voting = Weighted | Compound
Game = Voting | Table | Bankruptcy | Airport

KEYS = {
    "weighted": ("weights", "quota"),
    "all": ("rules",),
    "any": ("rules",),
    "table": ("order", "values"),
    "bankruptcy": ("claims", "estate"),
    "airport": ("costs",),
}
TEXT_KEYS = ("name", "source", "note")


def weighted_rules(game: Voting) -> list[Weighted]:
    if isinstance(game, Weighted):
        return [game]
    return [leaf for rule in game.rules for leaf in weighted_rules(rule)]


def read_game(data: Any, budget: Budget, depth: int = 0) -> Game:
    """Read a game, or at a depth above 0 a rule."""
    at_most(depth, MAX_NESTING, "levels of nested rules")
    where, kinds = ("a rule", ["weighted", "all", "any"]) if depth else ("the game", list(KEYS))
    kind = choice(typed(data, dict, where).get("kind"), kinds, f"the kind of {where}")
    optional = ["players", *TEXT_KEYS] + ["cost"] * (kind == "table")
    record(data, where, ("kind", *KEYS[kind]), optional)
    game: Game
    if kind == "table":
        game = read_table(data, budget)
    elif kind == "airport":
        costs = read_amounts(data, "costs", budget)
        game = Airport(len(costs), costs)
    elif kind == "bankruptcy":
        game = Bankruptcy(*read_share(data, "claims", "estate", 0, budget))
    elif kind == "weighted":
        game = Weighted(*read_share(data, "weights", "quota", 1, budget))
    else:
        game = read_compound(data, budget, depth)
    for key in TEXT_KEYS:
        typed(data.get(key, ""), str, key)
    if "players" in data:
        names = [typed(name, str, "a name") for name in typed(data["players"], list, "players")]
        if len(names) != game.n:
            refuse("the number of names in players", str(game.n), len(names))
    return game


def read_amounts(data: dict[str, Any], key: str, budget: Budget) -> list[mpq]:
    at_most(len(typed(data[key], list, key)), MAX_PLAYERS, "players")
    amounts = [number(x, f"each of the {key}", budget, MAX_GAME_DIGITS) for x in data[key]]
    if not amounts or min(amounts) < 0:
        raise UnreadableCertificate(f"{key} must be one or more numbers, none of them negative")
    return amounts


def read_share(
    data: dict[str, Any], parts_key: str, key: str, least: int, budget: Budget
) -> tuple[int, list[int], int, int]:
    """Read weights and a quota, or claims and an estate, over a common denominator."""
    stated = number(data[key], f"the {key}", budget, MAX_GAME_DIGITS)
    (share, *parts), scale = to_integers([stated, *read_amounts(data, parts_key, budget)], budget)
    if not least <= share <= sum(parts):
        expected = f"{'above' if least else 'at least'} 0 and at most the total of the {parts_key}"
        refuse(f"the {key}", expected, stated)
    return len(parts), parts, share, scale


def read_compound(data: dict[str, Any], budget: Budget, depth: int) -> Compound:
    rules: list[Voting] = []
    count = 0
    for entry in typed(data["rules"], list, "rules"):
        rule = read_game(entry, budget, depth + 1)
        assert isinstance(rule, Voting)
        count += len(weighted_rules(rule))
        at_most(count, MAX_RULES, "weighted rules")
        rules.append(rule)
    if len({rule.n for rule in rules}) != 1:
        raise UnreadableCertificate("rules must be one or more games with equally many players")
    return Compound(rules[0].n, data["kind"], rules)


def read_table(data: dict[str, Any], budget: Budget) -> Table:
    order = choice(data["order"], ("binary", "size"), "order")
    stated = typed(data["values"], list, "values")
    n = (len(stated) + 1).bit_length() - 1
    at_most(n, MAX_TABLE_PLAYERS, "players in a table")
    if n < 1 or len(stated) > 2**n:
        refuse("the number of values", "2^n - 1 or 2^n", len(stated))
    budget.hold(40 * len(stated) + 130 * sum(type(x) is not int for x in stated), "the table")
    values = np.zeros(2**n, object)
    what = "each of the values"
    for at, x in enumerate(stated, 2**n - len(stated)):
        plain = type(x) is int and x.bit_length() <= 256
        values[at] = x if plain else number(x, what, budget, MAX_GAME_DIGITS)
    if values[0] != 0:
        refuse("the first of 2^n values", "0", values[0])
    if order == "size":
        # Within one size, dictionary order is descending order with the bits reversed.
        masks = subset_sums([1 << i for i in reversed(range(n))], np.int32)[::-1]  # All < 2^24.
        values[masks[np.bitwise_count(masks).argsort(kind="stable")]] = values.copy()
    return Table(n, values, typed(data.get("cost", False), bool, "cost"))
