"""Why a refuted claim is not the nucleolus, in terms that can be checked by hand."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from exactnuc._base.errors import LimitError
from exactnuc._base.numbers import as_integers, exact_text
from exactnuc._oracles.oracle import Oracle
from exactnuc._solver.levels import largest_deficit
from exactnuc._verify.comparison import Comparison, is_in_domain, past_bounds
from exactnuc._verify.unrounding import Unrounding, Vector
from exactnuc._verify.verification import Witness
from exactnuc._verify.wording import coalition_name, figure, wrong_total

# Past this many distinct deficits, the place in the sorted list is not counted.
_MOST_LEVELS = 50
# Players times sweeps that may go to clearing a witness of rounding.
_SWEEP_BUDGET = 600


class Finding(NamedTuple):
    """A witness, and whether the vector that it was found under lies in the least core."""

    witness: Witness
    in_least_core: bool = False


def find_witness(comparison: Comparison, oracle: Oracle) -> Finding:
    """A broken total or bound that rounding cannot explain, or else a coalition."""
    if not comparison.can_reach_total:
        return Finding(_broken_total(comparison))
    past = past_bounds(comparison.problem, comparison.claimed)
    for player, bound in past.items():
        if not comparison.windows[player].admits(bound):
            return Finding(_broken_bound(comparison, player, bound))
    unrounding = Unrounding(comparison)
    unrounded = unrounding.first()
    if unrounded is None:
        # Rounding could mend the total, but only by breaking a bound.
        if sum(comparison.claimed) != comparison.total:
            return Finding(_broken_total(comparison))
        return Finding(_broken_bound(comparison, *past.popitem()))
    return _Search(comparison, oracle).run(unrounding, unrounded)


def _broken_total(comparison: Comparison) -> Witness:
    game, decimal = comparison.problem.game, comparison.claim.has_decimals
    added, total = sum(comparison.claimed, Fraction(0)), comparison.total
    message = wrong_total(game, added, decimal)
    return Witness("total", tuple(range(game.n_players)), total, added, total, message)


def _broken_bound(comparison: Comparison, player: int, bound: Fraction) -> Witness:
    problem, decimal = comparison.problem, comparison.claim.has_decimals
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


class _Difference(NamedTuple):
    """The largest deficit under `payoffs` among the coalitions with a non-zero label."""

    deficit: Fraction
    members: tuple[int, ...]
    payoffs: Vector
    labels: list[int]


class _Search:
    """Finds the first place where two sorted lists of deficits differ, without listing either.

    A coalition that both vectors pay alike has the same deficit in both lists, so it can be left
    out of both. Of the rest, the worst under the claim is worse than the worst under the nucleolus,
    which would otherwise not be the least. So the lists first differ at that coalition's deficit.
    """

    def __init__(self, comparison: Comparison, oracle: Oracle) -> None:
        self._comparison = comparison
        self._problem = comparison.problem
        self._oracle = oracle
        self._truth = self._signed(comparison.truth)
        self._at_truth = oracle.at(self._truth)
        self._epsilon = largest_deficit(self._problem, self._at_truth, self._truth)

    def run(self, unrounding: Unrounding, unrounded: Vector) -> Finding:
        claimed = self._comparison.claimed
        if is_in_domain(self._problem, claimed):
            found = self._first_difference(claimed)
            if self._looks_like_rounding(found):
                clearer = self._deepest(unrounding, unrounded)
                found = clearer if clearer.deficit < found.deficit else found
        else:
            others = len(claimed) - 1
            found = self._worst(claimed, [1] * others + [-others])
            if found.deficit - self._room(found) <= self._epsilon:
                found = self._deepest(unrounding, unrounded)
        return Finding(self._witness(found), found.deficit <= self._epsilon)

    def _signed(self, payoffs: Sequence[Fraction]) -> Vector:
        return tuple(self._problem.sign * payoff for payoff in payoffs)

    def _worst(self, payoffs: Vector, labels: list[int]) -> _Difference:
        signed = self._signed(payoffs)
        members = self._oracle.at(signed).worst(labels).first()
        return _Difference(self._problem.deficit(members, signed), members, payoffs, labels)

    def _first_difference(self, payoffs: Vector) -> _Difference:
        moved = [a - b for a, b in zip(payoffs, self._comparison.truth, strict=True)]
        return self._worst(payoffs, as_integers(moved)[0])

    def _room(self, found: _Difference) -> Fraction:
        """The most by which rounding can have raised the coalition's deficit."""
        windows, payoffs = self._comparison.windows, found.payoffs
        ends = [window.low if self._problem.sign < 0 else window.high for window in windows]
        return sum((abs(ends[i] - payoffs[i]) for i in found.members), Fraction(0))

    def _looks_like_rounding(self, found: _Difference) -> bool:
        """Whether the coalition's payoff owes nothing, or next to nothing, to the wrong entries."""
        comparison = self._comparison
        wrong = set(comparison.wrong)
        if all(window.low == window.high for window in comparison.windows):
            return False
        if wrong.isdisjoint(found.members) or wrong.issubset(found.members):
            return True
        gap = found.deficit - self._problem.deficit(found.members, self._truth)
        return gap <= min(self._room(found), comparison.largest_error / 10)

    def _deepest(self, unrounding: Unrounding, payoffs: Vector) -> _Difference:
        """Undo each difference that the printed digits cannot vouch for, and look further down."""
        best = found = self._first_difference(payoffs)
        for _ in range(_SWEEP_BUDGET // len(payoffs)):
            settled = unrounding.settle(found.members)
            if settled is None:
                break
            found = self._first_difference(settled)
            best = found if found.deficit < best.deficit else best
        return best

    def _place(self, found: _Difference) -> tuple[int | None, Fraction]:
        """The place of the difference, and the nucleolus's deficit there.

        If the place is too deep to count, its largest deficit among coalitions paid otherwise.
        """
        if found.deficit > self._epsilon:
            return 1, self._epsilon
        rival = self._problem.deficit(self._at_truth.worst(found.labels).first(), self._truth)
        position = 1
        with suppress(LimitError):
            for deficit, count in self._at_truth.top(rival, _MOST_LEVELS):
                count -= 2 * (deficit == 0)  # ∅ and N are in neither list
                if count and deficit < found.deficit:
                    return position, deficit
                position += count
        return None, rival

    def _witness(self, found: _Difference) -> Witness:
        comparison, game, members = self._comparison, self._problem.game, found.members
        value = game.value(members)
        claimed = sum((found.payoffs[i] for i in members), Fraction(0))
        true = sum((comparison.truth[i] for i in members), Fraction(0))
        true_deficit = self._problem.deficit(members, self._truth)
        position, rival = self._place(found)
        unrounded = None if found.payoffs == comparison.claimed else found.payoffs

        def shown(number: Fraction) -> str:
            return figure(number, comparison.claim.has_decimals)

        name = coalition_name(game, members)
        has, gives = ("costs", "charges") if game.cost else ("is worth", "gives")
        subject = "unrounded claim" if unrounded else "claim"
        sentences = [
            f"{name[0].upper()}{name[1:]} {has} {shown(value)}.",
            f"The {subject} {gives} it {shown(claimed)}, a deficit of {shown(found.deficit)}.",
            f"The nucleolus {gives} it {shown(true)}, a deficit of {shown(true_deficit)}.",
        ]
        if position == 1:
            sentences.append(f"Under the nucleolus no deficit is above {shown(rival)}.")
        elif position is not None:
            sentences.append(
                "Sorted from the largest, the two lists of deficits first differ at place "
                f"{exact_text(position)}, where the {subject} has {shown(found.deficit)} and the "
                f"nucleolus {shown(rival)}."
            )
        else:
            sentences.append(
                "The sorted lists of deficits first differ here: of the coalitions that the two "
                f"treat differently, none has a deficit above {shown(rival)} under the nucleolus."
            )
        if not is_in_domain(self._problem, found.payoffs):
            sentences.append(f"Rounding explains at most {shown(self._room(found))} of the gap.")
        return Witness(
            "deficit",
            members,
            value,
            claimed,
            true,
            " ".join(sentences),
            found.deficit,
            true_deficit,
            position,
            unrounded,
        )
