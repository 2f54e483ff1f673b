"""A random game of each ordinary kind. Every number is whole, so any language reads it exactly."""

from collections.abc import Callable

from exactnuc._fixtures.dice import Dice
from exactnuc._fixtures.values import GameJson, sums

Drawer = Callable[[Dice, int], GameJson]


def weighted(dice: Dice, n: int, heaviest: tuple[int, ...] = (3, 6, 12, 30, 100)) -> GameJson:
    """Light weights give ties and symmetry. Low and high quotas give many rounds."""
    weights = dice.rolls(n, dice.pick((0, 1, 1, 1)), dice.pick(heaviest))
    if not any(weights):
        weights[0] = 1
    total = sum(weights)
    quota = dice.pick((total // 2 + 1, *dice.rolls(3, 1, total)))
    return {"kind": "weighted", "weights": weights, "quota": quota}


def vector(dice: Dice, n: int) -> GameJson:
    rules = [weighted(dice, n, (3, 6, 12, 20)) for _ in range(dice.roll(2, 3))]
    return {"kind": "all", "rules": rules}


def table(dice: Dice, n: int) -> GameJson:
    """Gains over what the members get alone, so that there is always an imputation."""
    most = dice.pick((3, 10, 100))
    alone = sums(dice.rolls(n, 0, dice.pick((0, most))))
    lots = dice.rolls(1 << n, 0, most)
    power = dice.roll(1, 2)
    values = [
        alone[mask] + lots[mask] * max(mask.bit_count() - 1, 0) ** power for mask in range(1 << n)
    ]
    # Without this, nearly every core would be empty.
    values[-1] += dice.roll(0, most * n**power)
    return as_table(values)


def bankruptcy(dice: Dice, n: int) -> GameJson:
    claims = dice.rolls(n, 1, dice.pick((10, 30, 100)))
    return {"kind": "bankruptcy", "estate": dice.roll(1, sum(claims)), "claims": claims}


def airport(dice: Dice, n: int) -> GameJson:
    return {"kind": "airport", "costs": dice.rolls(n, 1, dice.pick((10, 100, 1000)))}


def as_table(by_mask: list[int]) -> GameJson:
    return {"kind": "table", "order": "binary", "values": by_mask[1:], "cost": False}


KINDS: dict[str, Drawer] = {
    "weighted": weighted,
    "vector": vector,
    "table": table,
    "bankruptcy": bankruptcy,
    "airport": airport,
}
