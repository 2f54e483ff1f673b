"""The protocol: all that the solvers, the output and the fixtures may ask of a game."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from exactnuc._base.errors import LimitError
from exactnuc._base.limits import MAX_TABLE_PLAYERS

if TYPE_CHECKING:
    from exactnuc._base.arrays import Array
    from exactnuc._base.dice import Dice
    from exactnuc._base.monitor import Monitor
    from exactnuc._base.proof import Step
    from exactnuc._base.values import Values
    from exactnuc._diagrams.diagram import Diagram
    from exactnuc._games.voting.rules import Rule
    from exactnuc._oracles.oracle import Oracle

GameJson = dict[str, Any]
Groups = tuple[tuple[int, ...], ...]


class Figures(NamedTuple):
    """One exact number a player. `heading` is for people and `key` for programs."""

    heading: str
    key: str
    values: Sequence[Fraction]


class Model(ABC):
    """What is particular to one kind of game, apart from its public class.

    A kind must give `keys`, `fields`, `value` and `listing`. The rest has defaults that work from
    the listing. Values are the user's own; diagrams, oracles and theorems have costs negated.
    """

    keys: ClassVar[tuple[str, ...]]
    optional_keys: ClassVar[tuple[str, ...]] = ()
    # The kinds that may stand in the key "rules", if the kind has it.
    rule_kinds: ClassVar[tuple[str, ...]] = ()
    default_domain: ClassVar[str] = "imputation"
    # Whether the game is solved without listing its coalitions.
    compact: ClassVar[bool] = False
    fewest_drawn: ClassVar[int] = 1

    n_players: int
    cost = False
    # What tables call the weights of each rule, where the game itself does not say.
    headings: Sequence[str] = ()

    # Capabilities, which are None in the kinds that lack them.
    voting: Rule | None = None
    order: str | None = None
    top_deficits: Callable[..., Any] | None = None

    _groups: Groups | None = None
    _listed: Values | None = None

    @abstractmethod
    def fields(self) -> GameJson:
        """The JSON keys that define the game, apart from its kind."""

    @abstractmethod
    def value(self, members: Iterable[int]) -> Fraction:
        """The worth, or the cost, of these different players."""

    @abstractmethod
    def listing(self, monitor: Monitor) -> Values:
        """Every coalition's value, by bit mask. Callers use `values`."""

    def values(self, monitor: Monitor) -> Values:
        """The listing, made once."""
        if self._listed is None:
            check_table_size(self.n_players)
            self._listed = self.listing(monitor)
        return self._listed

    def values_of(self, members: Array) -> Values:
        """The value of each row of members."""
        from exactnuc._base.values import read_values

        return read_values([self.value(row.nonzero()[0].tolist()) for row in members])

    def signatures(self) -> Iterable[Hashable] | None:
        """Players with equal signatures can be swapped without changing any value."""
        return None

    @property
    def groups(self) -> Groups:
        """The players, grouped so that those in a group are symmetric."""
        if self._groups is None:
            signatures = self.signatures()
            self._groups = _alike(signatures) if signatures else each_alone(self.n_players)
        return self._groups

    def diagram(self, monitor: Monitor) -> Diagram | None:
        """A compact kind's decision diagram."""
        return None

    def oracle(self, monitor: Monitor) -> Oracle | None:
        """A compact kind's way to the coalitions of largest deficit."""
        return None

    def theorem(self) -> tuple[list[Fraction], Callable[[], list[Step]]] | None:
        """If no search is needed: the nucleolus in any domain, and what writes out its proof."""
        return None

    def shapley(self, monitor: Monitor) -> list[Fraction] | None:
        """The Shapley value, if the kind has a quicker way to it than the general ones."""
        return None

    def first_shares(self) -> Sequence[Fraction] | None:
        """Non-negative payoffs that are often close to the nucleolus."""
        return None

    def likely_coalitions(self) -> Array | None:
        """Coalitions that may well fix the nucleolus on their own, as one row of members each."""
        return None

    def all_but_one(self) -> Array:
        """For each group, everyone but one of its players."""
        import numpy as np

        members: Array = np.array([group[:1] for group in self.groups]) != np.arange(self.n_players)
        return members

    def figures(self, in_full: bool) -> list[Figures]:
        """The columns that show the game. `in_full` leaves out nothing for width."""
        return [Figures("Alone", "alone", [self.value([i]) for i in range(self.n_players)])]

    def summary(self, kind: str, written: Callable[[Fraction], str]) -> tuple[str, str]:
        """What to call the game, and the figure that its columns lack."""
        total = written(self.value(range(self.n_players)))
        return f"{kind.capitalize()} game", f"total {'cost' if self.cost else 'value'} {total}"

    @staticmethod
    def draw(dice: Dice, n: int) -> GameJson:
        """A random game of n players, in whole numbers. A seed must always give the same game."""
        raise NotImplementedError


def _alike(signatures: Iterable[Hashable]) -> Groups:
    groups: dict[Hashable, list[int]] = {}
    for player, signature in enumerate(signatures):
        groups.setdefault(signature, []).append(player)
    return tuple(map(tuple, groups.values()))


@lru_cache(maxsize=MAX_TABLE_PLAYERS)
def each_alone(n_players: int) -> Groups:
    return tuple((player,) for player in range(n_players))


def check_table_size(n_players: int) -> None:
    if n_players > MAX_TABLE_PLAYERS:
        raise LimitError(
            f"a table of {n_players} players is past the limit of {MAX_TABLE_PLAYERS}; "
            "give the game as a compact kind, such as a weighted game, if it is one"
        )
