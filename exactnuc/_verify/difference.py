"""Where the sorted deficits of a claim and of the answer first differ. See proofs/claims.md.

Under a variant, a "deficit" is that concept's measure of a row, and a row may be a pair.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from exactnuc._base.errors import LimitError
from exactnuc._base.numbers import as_integers
from exactnuc._oracles.oracle import Cuts, Oracle, proper_labels
from exactnuc._verify.comparison import Comparison, is_in_domain
from exactnuc._verify.unrounding import Unrounding, Vector

# Past this many distinct deficits, the place in the sorted list is not counted.
_MOST_LEVELS = 50
# Players times sweeps that may go to clearing a witness of rounding.
_SWEEP_BUDGET = 600


class Difference(NamedTuple):
    """The first of `cuts` has the largest deficit under `payoffs` of any with a non-zero label.

    Its `terms` are 1 for a member and -1 for a member of a pair's second coalition. `room` is the
    most by which rounding can have raised the deficit.
    """

    deficit: Fraction
    true_deficit: Fraction
    room: Fraction
    cuts: Cuts
    terms: dict[int, int]
    payoffs: Vector
    labels: list[int]


class Search:
    """Finds that place without listing the deficits, by leaving out the rows paid alike."""

    def __init__(self, comparison: Comparison, oracle: Oracle) -> None:
        self._comparison = comparison
        self._problem = comparison.problem
        self._oracle = oracle
        self._truth = self._signed(comparison.truth)
        self._at_truth = oracle.at(self._truth)
        self._proper = proper_labels(len(self._truth), pairs=self._problem.concept.pairs)
        worst = self._at_truth.worst(self._proper)
        # There is no row at all where every divisor is 0.
        self.epsilon = worst.level(self._truth) if worst else Fraction(0)

    def run(self, unrounding: Unrounding, unrounded: Vector) -> Difference | None:
        claimed = self._comparison.claimed
        if is_in_domain(self._problem, claimed):
            found = self._first_difference(claimed)
            if found and self._looks_like_rounding(found):
                clearer = self._deepest(unrounding, unrounded)
                return clearer if clearer and clearer.deficit < found.deficit else found
            return found
        found = self._worst(claimed, self._proper)
        if found and found.deficit - found.room > self.epsilon:
            return found
        return self._deepest(unrounding, unrounded)

    def place(self, found: Difference) -> tuple[int | None, Fraction] | None:
        """The place of the difference, and the answer's deficit there.

        If the place is too deep to count, its largest deficit among the rows paid otherwise. None
        if the claim does no worse there, as it may by a hair's breach of a row whose divisor is 0.
        """
        if found.deficit > self.epsilon:
            return 1, self.epsilon
        rival = self._at_truth.worst(found.labels).level(self._truth)
        if rival >= found.deficit:
            return None
        has_ends = found.cuts.divisors is None and found.cuts.minus is None
        position = 1
        with suppress(LimitError):
            for deficit, count in self._at_truth.top(rival, _MOST_LEVELS):
                count -= 2 * (has_ends and deficit == 0)  # ∅ and N are in neither list
                if count and deficit < found.deficit:
                    return position, deficit
                position += count
        return None, rival

    def _signed(self, payoffs: Sequence[Fraction]) -> Vector:
        return tuple(self._problem.sign * payoff for payoff in payoffs)

    def _worst(self, payoffs: Vector, labels: list[int]) -> Difference | None:
        signed = self._signed(payoffs)
        cuts = self._oracle.at(signed).worst(labels)
        if not cuts:
            return None
        row = cuts.members[0].astype(int) - (0 if cuts.minus is None else cuts.minus[0])
        terms = {i: term for i, term in enumerate(row.tolist()) if term}
        kindest = list(signed)
        for i, term in terms.items():
            window, sign = self._comparison.windows[i], self._problem.sign
            kindest[i] = sign * (window.high if term == sign else window.low)
        deficit = cuts.level(signed)
        room = deficit - cuts.level(kindest)
        return Difference(deficit, cuts.level(self._truth), room, cuts, terms, payoffs, labels)

    def _first_difference(self, payoffs: Vector) -> Difference | None:
        moved = [a - b for a, b in zip(payoffs, self._comparison.truth, strict=True)]
        return self._worst(payoffs, as_integers(moved)[0])

    def _looks_like_rounding(self, found: Difference) -> bool:
        """Whether the row's payoff owes next to nothing to the wrong entries, or only rounding
        puts its deficit above the answer's largest.
        """
        comparison = self._comparison
        if all(window.low == window.high for window in comparison.windows):
            return False
        if len({found.terms.get(i, 0) for i in comparison.wrong}) == 1:
            return True
        if self.epsilon < found.deficit <= self.epsilon + found.room:
            return True
        is_in_room = found.deficit - found.true_deficit <= found.room
        return is_in_room and abs(self._moved(found)) <= comparison.largest_error / 10

    def _moved(self, found: Difference) -> Fraction:
        """How much more the row gets than under the answer."""
        gaps = (t * (found.payoffs[i] - self._comparison.truth[i]) for i, t in found.terms.items())
        return sum(gaps, Fraction(0))

    def _settled(self, unrounding: Unrounding, found: Difference) -> Vector | None:
        """Give the row its true payoff, or failing that, the answer's largest deficit."""
        settled = unrounding.settle(found.terms)
        if settled or found.deficit <= self.epsilon:
            return settled
        part = (self.epsilon - found.true_deficit) / (found.deficit - found.true_deficit)
        return unrounding.settle(found.terms, part * self._moved(found))

    def _deepest(self, unrounding: Unrounding, payoffs: Vector) -> Difference | None:
        """Undo each difference that the printed digits cannot vouch for, and look further down."""
        best = found = self._first_difference(payoffs)
        for _ in range(_SWEEP_BUDGET // len(payoffs)):
            settled = found and self._settled(unrounding, found)
            if not settled:
                break
            found = self._first_difference(settled)
            if found and best and found.deficit < best.deficit:
                best = found
        return best
