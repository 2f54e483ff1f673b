"""The models of voting games."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers, json_number
from exactnuc._base.proof import Step
from exactnuc._base.wording import counted
from exactnuc._games.game import Game
from exactnuc._games.model import Figures, GameJson, Model
from exactnuc._games.voting.rules import VALUES, Combination, Rule, Threshold

if TYPE_CHECKING:
    from exactnuc._base.arrays import Array
    from exactnuc._base.dice import Dice
    from exactnuc._base.values import Values
    from exactnuc._diagrams.diagram import Diagram
    from exactnuc._oracles.oracle import Oracle

# Past this, a table for people would be too wide to read.
_MOST_COLUMNS = 6


class VotingModel(Model):
    default_domain = "nonnegative"
    compact = True
    voting: Rule
    depth = 0
    # Each weighted rule's name, and its weights as they were given.
    given: Sequence[tuple[str | None, tuple[Fraction, ...]]]

    def value(self, members: Iterable[int]) -> Fraction:
        return VALUES[self.voting.wins(list(members))]

    def listing(self, monitor: Monitor) -> Values:
        from exactnuc._base.values import Values, require_listing

        require_listing(self.n_players, max(t.total for t in self.voting.thresholds), monitor)
        return Values(self.voting.wins_by_mask().astype("int64"), 1)

    def values_of(self, members: Array) -> Values:
        from exactnuc._base.values import Values

        return Values(self.voting.wins_each(members).astype("int64"), 1)

    def signatures(self) -> Iterable[Hashable]:
        return zip(*(rule.weights for rule in self.voting.thresholds), strict=True)

    def diagram(self, monitor: Monitor) -> Diagram:
        return self.voting.diagram(monitor)

    def oracle(self, monitor: Monitor) -> Oracle:
        from exactnuc._oracles.diagram import DiagramOracle

        return DiagramOracle(partial(self.diagram, monitor), Fraction(1), self.groups, monitor)

    def theorem(self) -> tuple[list[Fraction], Callable[[], list[Step]]] | None:
        """Veto players, if there are any, share the whole in equal parts."""
        if not any(has_veto := self.voting.has_veto()):
            return None
        shares = (Fraction(0), Fraction(1, sum(has_veto)))
        return [shares[veto] for veto in has_veto], partial(self._veto_steps, has_veto)

    def _veto_steps(self, has_veto: list[bool]) -> list[Step]:
        one, steps = Fraction(1), []
        others = [group[0] for group in self.groups if not has_veto[group[0]]]
        if others:
            everyone = range(self.n_players)
            pairs = (((i,), tuple(j for j in everyone if j != i)) for i in others)
            steps.append(Step(Fraction(0), tuple((s, one) for pair in pairs for s in pair)))
        vetoing = [group for group in self.groups if has_veto[group[0]]]
        if len(vetoing) > 1:
            alone = tuple((group[:1], len(group) * one) for group in vetoing)
            steps.append(Step(-one / sum(has_veto), alone))
        return steps

    def first_shares(self) -> list[Fraction]:
        """Each player's share of the weight, averaged over the rules."""
        rules = [rule.capped() for rule in self.voting.thresholds]
        totals = [sum(weights) * len(rules) for weights in rules]
        by_player = zip(*rules, strict=True)
        return [sum(map(Fraction, weights, totals), Fraction(0)) for weights in by_player]


class WeightedModel(VotingModel):
    keys = ("weights", "quota")

    def __init__(self, weights: tuple[Fraction, ...], quota: Fraction, name: str | None) -> None:
        self.n_players = len(weights)
        self.weights = weights
        self.quota = quota
        self.given = [(name, weights)]
        whole, denominator = as_integers(weights)
        self.total = Fraction(sum(whole), denominator)
        # The same rule in the smallest whole numbers with these proportions.
        unit = math.gcd(*whole) or 1
        whole_quota = -(-quota.numerator * denominator // (quota.denominator * unit))
        self.voting = Threshold([weight // unit for weight in whole], whole_quota)

    def fields(self) -> GameJson:
        return {"weights": [*map(json_number, self.weights)], "quota": json_number(self.quota)}

    def figures(self, in_full: bool) -> list[Figures]:
        return [Figures("Weight", "weight", self.weights)]

    def summary(self, kind: str, written: Callable[[Fraction], str]) -> tuple[str, str]:
        return "Weighted voting game", f"quota {written(self.quota)} of {written(self.total)}"

    @staticmethod
    def draw(dice: Dice, n: int, heaviest: tuple[int, ...] = (3, 6, 12, 30, 100)) -> GameJson:
        """Light weights give ties and symmetry. Low and high quotas give many rounds."""
        weights = dice.rolls(n, dice.pick((0, 1, 1, 1)), dice.pick(heaviest))
        if not any(weights):
            weights[0] = 1
        total = sum(weights)
        quota = dice.pick((total // 2 + 1, *dice.rolls(3, 1, total)))
        return {"kind": "weighted", "weights": weights, "quota": quota}


class CombinedModel(VotingModel):
    keys = ("rules",)
    rule_kinds = ("weighted", "all", "any")

    def __init__(
        self, rules: Sequence[Game], parts: Sequence[VotingModel], needs_all: bool
    ) -> None:
        self.n_players = parts[0].n_players
        self._rules = rules
        self.depth = 1 + max(part.depth for part in parts)
        self.given = [rule for part in parts for rule in part.given]
        self.voting = Combination([part.voting for part in parts], needs_all)

    def fields(self) -> GameJson:
        return {"rules": [rule.to_dict() for rule in self._rules]}

    def figures(self, in_full: bool) -> list[Figures]:
        """For people, only the rules that tell players apart in a way that no earlier one does."""
        names = self.headings or [name or "" for name, _ in self.given]
        rules = [
            Figures(names[k] or f"Rule {k + 1}", f"weight_{k + 1}", weights)
            for k, (_, weights) in enumerate(self.given)
        ]
        if in_full:
            return rules
        telling: dict[tuple[Fraction, ...], Figures] = {}
        for rule in rules:
            if len(set(rule.values)) > 1:
                telling.setdefault(tuple(rule.values), rule)
        if len(telling) > _MOST_COLUMNS:
            return []
        shown = list(telling.values()) or rules[:1]
        if len(shown) == 1 and not any(names):
            return [shown[0]._replace(heading="Weight")]
        return shown

    def summary(self, kind: str, written: Callable[[Fraction], str]) -> tuple[str, str]:
        return "Voting game", counted(len(self.given), "weighted rule")

    @staticmethod
    def draw(dice: Dice, n: int) -> GameJson:
        rules = [WeightedModel.draw(dice, n, (3, 6, 12, 20)) for _ in range(dice.roll(2, 3))]
        return {"kind": "all", "rules": rules}
