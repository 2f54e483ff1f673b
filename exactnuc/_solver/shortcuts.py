"""What is known in advance about some kinds of game. proofs/span-method.md has the theorems."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import exact_dot
from exactnuc._base.draws import Draws
from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Step
from exactnuc._diagrams.lightest import LightestWinners, bit_set_width
from exactnuc._games.division import AirportGame, BankruptcyGame
from exactnuc._games.domain import Problem
from exactnuc._games.voting import AllGame, VotingGame, WeightedGame
from exactnuc._oracles.oracle import Cuts
from exactnuc._solver.classes import Classes

_MOST_BIT_SET_BYTES = 2**29


@dataclass(frozen=True)
class Seeds:
    """Coalitions that are likely to fix the nucleolus on their own.

    If `ceiling` is given, no coalition at all has a deficit above it under `point`.
    """

    cuts: Cuts
    point: list[Fraction] | None = None
    ceiling: Fraction | None = None


def veto_solution(problem: Problem, classes: Classes) -> tuple[list[Fraction], list[Step]] | None:
    """If a voting game has veto players, they share the whole in equal parts."""
    game = problem.game
    if not isinstance(game, VotingGame) or not any(has_veto := game._has_veto()):
        return None
    share = Fraction(1, sum(has_veto))
    one = Fraction(1)
    steps = []
    others = [leader for leader in classes.leaders if not has_veto[leader]]
    if others:
        everyone = range(game.n_players)
        pairs = (((i,), tuple(j for j in everyone if j != i)) for i in others)
        steps.append(Step(Fraction(0), tuple((s, one) for pair in pairs for s in pair)))
    vetoing = [group for group in classes.groups if has_veto[group[0]]]
    if len(vetoing) > 1:
        steps.append(Step(-share, tuple((group[:1], len(group) * one) for group in vetoing)))
    return [share * veto for veto in has_veto], steps


def starting_point(problem: Problem, classes: Classes) -> list[Fraction]:
    """A payoff for each class, within the domain, that is often close to the nucleolus."""
    game = problem.game
    if isinstance(game, VotingGame) and not any(classes.bounds or ()):
        rules = [(weights, sum(weights)) for weights in map(_capped_weights, game._weighted_rules)]
        return [
            sum(Fraction(weights[i], total * len(rules)) for weights, total in rules) + Fraction(0)
            for i in classes.leaders
        ]
    base = classes.bounds or [problem.value([leader]) for leader in classes.leaders]
    surplus = (problem.total - sum(classes.spread(base))) / game.n_players
    return [payoff + surplus for payoff in base]


def seeds(problem: Problem, classes: Classes, monitor: Monitor) -> Iterator[Seeds]:
    """Ever larger guesses, for as long as the caller finds them short."""
    game = problem.game
    if isinstance(game, VotingGame):
        yield from _lightest_winners(game, classes, monitor)
    elif isinstance(game, BankruptcyGame | AirportGame):
        members = np.array(classes.leaders)[:, None] != np.arange(game.n_players)
        if isinstance(game, AirportGame):
            rank = {cost: k for k, cost in enumerate(sorted(set(game.costs)))}
            ranks = np.array([rank[cost] for cost in game.costs])
            members = np.concatenate([members, np.arange(len(rank))[:, None] >= ranks])
        yield Seeds(Cuts(members, [problem.value(row.nonzero()[0].tolist()) for row in members]))


def _lightest_winners(game: VotingGame, classes: Classes, monitor: Monitor) -> Iterator[Seeds]:
    """Paid by its weight in a rule that all winners pass, none does worse than the lightest."""
    rules = [(_capped_weights(rule), rule._whole_quota) for rule in _required_rules(game)]
    if not rules:
        return
    weights, quota = max(rules, key=lambda rule: Fraction(rule[1], sum(rule[0])))
    total = sum(weights)
    affordable = min(_MOST_BIT_SET_BYTES, monitor.max_memory // 2)
    too_wide = bit_set_width(weights, quota) * (len(weights) + 4) // 8 > affordable
    too_few = math.prod(len(group) + 1 for group in classes.groups) < 4 * total
    if too_wide or too_few:
        return
    monitor.report("drawing coalitions")
    lightest = LightestWinners(weights, quota)
    point = [Fraction(weight, total) for weight in weights]
    # A second, larger guess is worth its time only where the diagram would be large.
    large = math.prod(sum(weights) for weights, _ in rules) >= 100 * len(classes) ** 2
    draws = Draws()
    for count in (4 * len(classes) + 8, 24 * len(classes))[: 1 + large]:
        members = lightest.draw(count, draws)
        # The draws only propose: each coalition is weighed again before it counts as winning.
        members = members[exact_dot(members.astype(np.int64), weights) >= quota]
        if len(game._weighted_rules) > 1:
            members = members[[game._wins(frozenset(row.nonzero()[0].tolist())) for row in members]]
        distinct = len(set(map(bytes, members)))
        if distinct < len(classes) or not members.any(axis=0).all():
            return
        cuts = Cuts(members, [Fraction(1)] * len(members))
        yield Seeds(cuts, point, 1 - Fraction(lightest.weight, total))


def _required_rules(game: VotingGame) -> list[WeightedGame]:
    if isinstance(game, AllGame):
        return [part for rule in game.rules for part in _required_rules(rule)]
    return [game] if isinstance(game, WeightedGame) else []


def _capped_weights(rule: WeightedGame) -> list[int]:
    """Weight above the quota adds nothing, so these give the same rule."""
    return [min(weight, rule._whole_quota) for weight in rule._whole_weights]
