"""Why a refuted claim is not the nucleolus, in terms that can be checked by hand."""

from fractions import Fraction
from typing import NamedTuple

from exactnuc._oracles.oracle import Oracle, proper_labels
from exactnuc._verify.comparison import Comparison, past_bounds
from exactnuc._verify.deficit_witness import deficit_witness
from exactnuc._verify.difference import Search
from exactnuc._verify.unrounding import Unrounding
from exactnuc._verify.verification import Witness
from exactnuc._verify.wording import coalition_name, figure, wrong_total


class Finding(NamedTuple):
    """A witness, and whether the vector that it was found under lies in the least core."""

    witness: Witness
    in_least_core: bool = False


def find_witness(comparison: Comparison, oracle: Oracle) -> Finding | None:
    """A broken total or bound that rounding cannot explain, or else a coalition."""
    if not comparison.can_reach_total:
        return Finding(_broken_total(comparison))
    past = past_bounds(comparison.problem, comparison.claimed)
    for player, bound in past.items():
        if not comparison.windows[player].admits(bound):
            return Finding(_broken_bound(comparison, player, bound))
    if comparison.problem.concept.divisors and (broken := _broken_coalition(comparison, oracle)):
        return Finding(broken)
    unrounding = Unrounding(comparison)
    unrounded = unrounding.first()
    if unrounded is None:
        # Rounding could mend the total, but only by breaking a bound.
        if sum(comparison.claimed) != comparison.total:
            return Finding(_broken_total(comparison))
        return Finding(_broken_bound(comparison, *past.popitem()))
    search = Search(comparison, oracle)
    found = search.run(unrounding, unrounded)
    place = found and search.place(found)
    if not (found and place):
        return None
    witness = deficit_witness(comparison, found, *place)
    return Finding(witness, found.deficit <= search.epsilon)


def _broken_total(comparison: Comparison) -> Witness:
    game, decimal = comparison.problem.game, comparison.in_decimals
    added, total = sum(comparison.claimed, Fraction(0)), comparison.total
    message = wrong_total(game, added, decimal)
    return Witness("total", tuple(range(game.n_players)), total, added, total, message)


def _broken_bound(comparison: Comparison, player: int, bound: Fraction) -> Witness:
    problem, decimal = comparison.problem, comparison.in_decimals
    cost, claimed = problem.game.cost, comparison.claimed[player]
    if problem.domain == "nonnegative":
        broken = "below the bound of 0"
    elif cost:
        broken = f"above the bound of {figure(bound, decimal)} that they would pay alone"
    else:
        broken = f"below the bound of {figure(bound, decimal)} that they get alone"
    message = (
        f"The claim {'charges' if cost else 'gives'} player {problem.game.players[player]} "
        f"{'a share' if cost else 'a payoff'} of {figure(claimed, decimal)}, {broken}."
    )
    return Witness("bound", (player,), bound, claimed, comparison.truth[player], message)


def _broken_coalition(comparison: Comparison, oracle: Oracle) -> Witness | None:
    """A coalition whose divisor is 0 must get its value. This is one that surely does not."""
    problem, decimal = comparison.problem, comparison.in_decimals
    best = [w.high if problem.sign > 0 else -w.low for w in comparison.windows]
    deficits, labels = oracle.at(best), proper_labels(len(best), pairs=False)
    ratios = deficits.worst(labels)
    cuts = deficits.worst(labels, ratios.level(best) if ratios else Fraction(0))
    if not cuts:
        return None
    game, members = problem.game, cuts.first()
    value = game.value(members)
    claimed = sum((comparison.claimed[i] for i in members), Fraction(0))
    true = sum((comparison.truth[i] for i in members), Fraction(0))
    has, gives, limit = (
        ("costs", "charges", "most") if game.cost else ("is worth", "gives", "least")
    )
    message = (
        f"The claim {gives} {coalition_name(game, members)} {figure(claimed, decimal)}, but it "
        f"{has} {figure(value, decimal)}. Its deficit has a divisor of 0, so the "
        f"{comparison.title} {gives} it that much at {limit}."
    )
    return Witness("bound", members, value, claimed, true, message)
