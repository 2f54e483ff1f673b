"""Section 4.4: from counts that are off to a coalition whose constraint is violated."""

from collections.abc import Sequence

from flint import fmpq

from exactnuc._paper.constraints import Coalition
from exactnuc._paper.counting import Family, contradiction


def coalition_with(deficit: fmpq, family: Family, order: Sequence[int]) -> Coalition:
    """Cases (a) and (c): a coalition with this deficit, other than the empty and the grand one.

    The paper stores such a coalition Z beside every X. Following the counts finds one as well,
    with no storage, and also where there are no tables to read.
    """
    members: list[int] = []
    for decided, player in enumerate(order):
        without, joined = family.split()
        holds_grand = deficit == 0 and len(members) == decided
        # Leaving the player out is right whenever joining is not. That never ends at the empty
        # coalition, because some other coalition with this deficit remains at every step.
        if joined.count(deficit) > holds_grand:
            family = joined
            members.append(player)
        else:
            family = without
    return _proper(members, order)


def newcomer(deficit: fmpq, family: Family, interior: Family, order: Sequence[int]) -> Coalition:
    """Case (b): a coalition that has this deficit under p, but not under the interior point p̂.

    More coalitions have it under p than under p̂. That stays so among those with the next player,
    or else among those without, until one coalition is left: counted under p and not under p̂.
    """
    members: list[int] = []
    for player in order:
        (without, joined), (interior_without, interior_joined) = family.split(), interior.split()
        if joined.count(deficit) > interior_joined.count(deficit):
            family, interior = joined, interior_joined
            members.append(player)
        else:
            family, interior = without, interior_without
    return _proper(members, order)


def _proper(members: list[int], order: Sequence[int]) -> Coalition:
    if not 0 < len(members) < len(order):
        raise contradiction("its counts with players forced in or out do not add up to its totals")
    return tuple(sorted(members))
