"""Voting games: a weighted rule, and any nesting of rules that all or any must pass."""

import math
from abc import abstractmethod
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, Unpack

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_NESTING, MAX_RULES
from exactnuc._base.numbers import as_integers, json_number, short_text, to_fraction
from exactnuc._games.game import About, Game, amounts, listed


class VotingGame(Game):
    """A game in which a coalition wins, and is worth 1, or loses, and is worth 0."""

    _weighted_rules: tuple["WeightedGame", ...]
    _depth: int

    @abstractmethod
    def _wins(self, members: frozenset[int]) -> bool: ...

    @abstractmethod
    def _wins_alone(self) -> list[bool]:
        """For each player, whether they win with no one else."""

    @abstractmethod
    def _has_veto(self) -> list[bool]:
        """For each player, whether all the others lose without them."""

    def _value(self, members: frozenset[int]) -> Fraction:
        return Fraction(self._wins(members))

    def _signature(self, player: int) -> Hashable:
        return tuple(rule._whole_weights[player] for rule in self._weighted_rules)


class WeightedGame(VotingGame):
    """A coalition wins when its weights add up to the quota or more.

    Examples
    --------
    >>> game = WeightedGame([4, 4, 4, 2, 2, 1], quota=12)
    >>> print(game.value([0, 1, 2]), game.value([0, 1, 3, 5]))
    1 0
    """

    kind = "weighted"

    def __init__(self, weights: Iterable[object], quota: object, **about: Unpack[About]) -> None:
        self._weights = amounts(weights, "weight")
        super().__init__(len(self._weights), **about)
        self._quota = to_fraction(quota, "the quota")
        whole, denominator = as_integers(self._weights)
        total = Fraction(sum(whole), denominator)
        if self._quota <= 0:
            raise InputError(f"the quota must be above 0, but is {short_text(self._quota)}")
        if self._quota > total:
            raise InputError(
                f"the quota {short_text(self._quota)} is above the total weight {short_text(total)}"
            )
        # The same rule in the smallest whole numbers with these proportions.
        unit = math.gcd(*whole)
        self._whole_weights = tuple(weight // unit for weight in whole)
        self._whole_quota = math.ceil(self._quota * denominator / unit)
        self._weighted_rules = (self,)
        self._depth = 0

    @property
    def weights(self) -> tuple[Fraction, ...]:
        """Each player's weight."""
        return self._weights

    @property
    def quota(self) -> Fraction:
        """The weight that a coalition needs to win."""
        return self._quota

    def _wins(self, members: frozenset[int]) -> bool:
        return sum(self._whole_weights[i] for i in members) >= self._whole_quota

    def _wins_alone(self) -> list[bool]:
        return [weight >= self._whole_quota for weight in self._whole_weights]

    def _has_veto(self) -> list[bool]:
        spare = sum(self._whole_weights) - self._whole_quota
        return [weight > spare for weight in self._whole_weights]

    def _fields(self) -> dict[str, Any]:
        weights = [json_number(weight) for weight in self._weights]
        return {"weights": weights, "quota": json_number(self._quota)}


class CombinedGame(VotingGame):
    """Several rules over the same players."""

    def __init__(self, rules: Iterable[VotingGame], **about: Unpack[About]) -> None:
        self._rules: tuple[VotingGame, ...] = tuple(listed(rules, "the rules"))
        if not self._rules:
            raise InputError(f"an '{self.kind}' game needs at least one rule")
        first = self._rules[0]
        for i, rule in enumerate(self._rules, 1):
            if not isinstance(rule, VotingGame):
                raise InputError(f"rule {i} must be weighted, all or any, not {quoted(rule)}")
            if rule.n_players != first.n_players:
                raise InputError(
                    f"the rules differ in length: rule {i} has {rule.n_players} players, "
                    f"but rule 1 has {first.n_players}"
                )
        if about.get("players") is None:
            about["players"] = self._shared_names()
        super().__init__(first.n_players, **about)
        self._depth = 1 + max(rule._depth for rule in self._rules)
        if self._depth > MAX_NESTING:
            raise LimitError(f"the rules are nested more than {MAX_NESTING} deep; flatten them")
        if sum(len(rule._weighted_rules) for rule in self._rules) > MAX_RULES:
            raise LimitError(f"the game has more than {MAX_RULES:,} weighted rules; use fewer")
        self._weighted_rules = tuple(part for rule in self._rules for part in rule._weighted_rules)

    @property
    def rules(self) -> tuple[VotingGame, ...]:
        """The rules that this game combines."""
        return self._rules

    @abstractmethod
    def _combine(self, passed: Iterable[bool]) -> bool:
        """Whether a coalition wins, given the rules that it passes."""

    def _shared_names(self) -> tuple[str, ...] | None:
        names = {rule._players for rule in self._rules if rule._players}
        if len(names) > 1:
            raise InputError("the rules name different players, or list them in different orders")
        return names.pop() if names else None

    def _wins(self, members: frozenset[int]) -> bool:
        return self._combine(rule._wins(members) for rule in self._rules)

    def _wins_alone(self) -> list[bool]:
        by_player = zip(*(rule._wins_alone() for rule in self._rules), strict=True)
        return [self._combine(passed) for passed in by_player]

    def _has_veto(self) -> list[bool]:
        by_player = zip(*(rule._has_veto() for rule in self._rules), strict=True)
        return [not self._combine(not veto for veto in vetoes) for vetoes in by_player]

    def _fields(self) -> dict[str, Any]:
        return {"rules": [rule.to_dict() for rule in self._rules]}


class AllGame(CombinedGame):
    """A coalition wins when it passes every rule: the paper's k-vector games.

    Examples
    --------
    >>> game = AllGame([WeightedGame([1, 1, 1], 2), WeightedGame([5, 3, 1], 5)])
    >>> print(game.value([0, 2]), game.value([1, 2]))
    1 0
    """

    kind = "all"

    def _combine(self, passed: Iterable[bool]) -> bool:
        return all(passed)


class AnyGame(CombinedGame):
    """A coalition wins when it passes at least one rule."""

    kind = "any"

    def _combine(self, passed: Iterable[bool]) -> bool:
        return any(passed)
