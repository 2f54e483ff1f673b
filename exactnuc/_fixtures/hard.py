"""Games built to have each hard trait. They only aim at it: tags.py decides what a game has."""

from collections.abc import Callable
from typing import NamedTuple

from exactnuc._base.arrays import subset_list
from exactnuc._base.dice import Dice
from exactnuc._games.model import GameJson
from exactnuc._games.table.game import as_table
from exactnuc._games.voting.models import WeightedModel


def _several_optima(dice: Dice, n: int) -> GameJson:
    """A coalition and its complement fix the first ε, and leave the payoffs room to move."""
    everyone = (1 << n) - 1
    paid = subset_list(dice.rolls(n, 15, 60))
    gaps = dice.rolls(1 << n, 1, dice.pick((3, 8)))
    split = dice.roll(1, everyone - 1)
    gaps[split] = gaps[everyone ^ split] = 0
    epsilon = dice.roll(-6, 0)
    values = [paid[mask] + epsilon - gaps[mask] for mask in range(everyone)]
    return as_table([*values, paid[everyone]])


def _near_ties(dice: Dice, n: int) -> GameJson:
    """Large values that are additive but for their last digit."""
    unit = 10 ** dice.roll(7, 9)
    shares = subset_list([unit * share for share in dice.rolls(n, 1, dice.pick((1, 5)))])
    values = [a + b for a, b in zip(shares, dice.rolls(1 << n, 0, 6), strict=True)]
    # With three players, the pairs alone would tie exactly.
    worthless_alone = n > 3 and dice.roll(0, 1)
    for player in range(n):
        values[1 << player] = 0 if worthless_alone else values[1 << player] - 7
    return as_table(values)


def _tight_bound(dice: Dice, n: int) -> GameJson:
    """The others are worth so much without one player that this player gets nothing."""
    everyone = (1 << n) - 1
    total = dice.roll(5, 60)
    values = _gains(dice, n, total)
    values[everyone ^ (1 << dice.roll(0, n - 1))] = total + dice.roll(1, total)
    return as_table(values)


def _differs(dice: Dice, n: int) -> GameJson:
    """Two overlapping coalitions outbid the whole, and would like outsiders to pay in."""
    total = dice.roll(5, 60)
    values = _gains(dice, n, total)
    players = dice.shuffled(range(n))
    for members in (players[: dice.roll(2, n - 1)], players[1 : dice.roll(3, n)]):
        values[sum(1 << i for i in members)] = dice.roll(total + 1, 3 * total)
    return as_table(values)


def _gains(dice: Dice, n: int, total: int) -> list[int]:
    lots = dice.rolls(1 << n, 0, total)
    values = [lot * mask.bit_count() // n * (mask.bit_count() > 1) for mask, lot in enumerate(lots)]
    return [*values[:-1], total]


def _many_levels(dice: Dice, n: int) -> GameJson:
    """Each sum of small players who are already settled is a level that settles nothing."""
    if n > 4 and dice.roll(0, 1):
        small = [2 * half for half in dice.shuffled(range(1, 3 * n))[: n - 2]]
        large = dice.rolls(2, 2 * sum(small), 3 * sum(small))
        estate = sum(small) // 2 + dice.roll(sum(small), 2 * sum(small))
        return {"kind": "bankruptcy", "estate": estate, "claims": dice.shuffled(small + large)}
    everyone = (1 << n) - 1
    paid = subset_list(dice.rolls(n, 5 * n, 20 * n))
    *early, last, _ = (1 << i for i in dice.shuffled(range(n)))
    both = early[0] | early[1]
    levels = [*({one, everyone ^ one} for one in early), {both}, {everyone ^ both}]
    gaps = dice.rolls(1 << n, 3 * n + 4, 5 * n)
    gap = 0
    for level in [*levels, {last, everyone ^ last}]:
        gap += dice.roll(1, 3)
        for mask in level:
            gaps[mask] = gap
    return as_table([*(paid[mask] - gaps[mask] for mask in range(everyone)), paid[everyone]])


def _veto(dice: Dice, n: int) -> GameJson:
    game = WeightedModel.draw(dice, n)
    weights = game["weights"]
    return {**game, "quota": sum(weights) - dice.roll(0, max(weights) - 1)}


def _dummy(dice: Dice, n: int) -> GameJson:
    """The dummies have weight, but together too little to make up one step of the others'."""
    light = dice.rolls(dice.roll(1, max(n // 3, 1)), 1, 3)
    step = sum(light) + dice.roll(1, 3)
    rest = WeightedModel.draw(dice, n - len(light), (3, 6, 12))
    weights = dice.shuffled([step * weight for weight in rest["weights"]] + light)
    return {**rest, "weights": weights, "quota": step * rest["quota"]}


class Trait(NamedTuple):
    """`fewest` is the least number of players with which any game has the trait."""

    draw: Callable[[Dice, int], GameJson]
    fewest: int


TRAITS = {
    "several-optima": Trait(_several_optima, 3),
    "near-ties": Trait(_near_ties, 3),
    "empty-core-bound-tight": Trait(_tight_bound, 3),
    "prenucleolus-differs": Trait(_differs, 3),
    "more-levels-than-players": Trait(_many_levels, 4),
    "veto-player": Trait(_veto, 1),
    "dummy-player": Trait(_dummy, 2),
}
