"""The default method. Each round settles some coalitions, until the payoffs have no room left."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from exactnuc._base.errors import InputError
from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Proof, Step
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import to_fmpq
from exactnuc._lp.pivoting import InfeasibleError
from exactnuc._oracles.oracle import Cuts, Oracle
from exactnuc._solver.choose import is_small, undefined
from exactnuc._solver.classes import Classes
from exactnuc._solver.guide import Guide
from exactnuc._solver.pool import FullPool, Pool
from exactnuc._solver.program import Proposal, Round
from exactnuc._solver.span import Span

# With fewer classes than this, the exact simplex alone is quicker than loading HiGHS.
GUIDED_FROM = 9
_CUTS_A_CLASS = 6
# The pool, and the copies of it in HiGHS and FLINT, for each pair of classes.
_PAIR_BYTES = 600


class Solution:
    """The nucleolus in the problem's signed units. Its proof is written out on first use."""

    def __init__(
        self, payoffs: Sequence[Fraction], classes: Classes, steps: Callable[[], Sequence[Step]]
    ) -> None:
        self.payoffs = tuple(payoffs)
        self.classes = classes
        self._steps = steps

    @cached_property
    def proof(self) -> Proof:
        symmetric = tuple(group for group in self.classes.groups if len(group) > 1)
        return Proof(symmetric, tuple(self._steps()))


def solve_by_spans(
    problem: Problem, oracle: Oracle, monitor: Monitor, guided: bool | None = None
) -> Solution:
    """`guided` says whether floats may propose; by default they do in all but small games."""
    classes = Classes(problem)
    if len(classes) == 1:
        n = problem.game.n_players
        return Solution([problem.total / n] * n, classes, tuple)
    if problem.concept.is_plain and (known := problem.model.theorem()):
        return Solution(known[0], classes, known[1])
    return Search(problem, classes, oracle, monitor, guided).run()


def _is_worth_guiding(classes: Classes, oracle: Oracle) -> bool:
    """The guide saves sweeps, and a short listing's are cheap."""
    return len(classes) >= GUIDED_FROM * (2 if oracle.listing() else 1)


class Search:
    """Tries the quick ways first, and tests each one exactly. The last way cannot fail.

    `pool` keeps every coalition that any way has met. `start` has a payoff for each class.
    """

    def __init__(
        self,
        problem: Problem,
        classes: Classes,
        oracle: Oracle,
        monitor: Monitor,
        guided: bool | None,
        start: Sequence[Fraction] | None = None,
    ) -> None:
        monitor.require(len(classes) ** 2 * _PAIR_BYTES, "the linear programs")
        self._problem = problem
        self._classes = classes
        self._monitor = monitor
        if start is not None:
            self._start = start
        self.oracle = oracle
        # Called at each exact pivot from a proposed basis, so that a caller can give up.
        self.on_pivot: Callable[[], object] | None = None
        listing = oracle.listing() if is_small(problem) else None
        self._is_full = listing is not None
        self.pool = (
            FullPool(problem, classes, listing) if listing else Pool(problem, classes, oracle)
        )
        wanted = _is_worth_guiding(classes, oracle) if guided is None else guided
        self.guided = wanted and not self._is_full and problem.concept.merges_symmetric

    def run(self) -> Solution:
        if self._is_full:
            return self.solution(list(self.rounds()))
        problem = self._problem
        if problem.concept.is_plain and (members := problem.model.likely_coalitions()) is not None:
            values = [problem.value(row.nonzero()[0].tolist()) for row in members]
            self.pool.add(Cuts(members, values))
            if self.holds(rounds := list(self.rounds())):
                return self.solution(rounds)
        if self.guided and self.holds(rounds := list(self.rounds(search=True))):
            return self.solution(rounds)
        try:
            return self.solution(list(self.rounds(search=True, exact=True)))
        except InfeasibleError:
            raise self._infeasible() from None

    def rounds(
        self, search: bool = False, exact: bool = False, first: Proposal | None = None
    ) -> Iterator[Round]:
        """Over the pool alone, or with the guide's `search`. If `exact`, beyond doubt.

        `first` stands in for the guide in the first round.
        """
        problem, classes, pool, oracle = self._problem, self._classes, self.pool, self.oracle
        guide = None
        if self.guided or (search and not exact):
            guide = Guide(problem, classes, pool, oracle, self._start, self._monitor)
        sizes = [len(group) for group in classes.groups]
        span = Span([sizes], [to_fmpq(problem.total)], problem.concept.pairs)
        loose = list(range(len(classes)))
        found = self._worst(oracle, classes.spread(self._start), span, None) if exact else []
        for number in range(1, len(classes)):
            if problem.concept.divisors and oracle is self.oracle:
                oracle, found = self._with_a_ratio(span, found)
                if len(loose) == len(classes) and not pool.matrix[loose, -1].any():
                    loose.pop()
            round = Round(classes, pool, span, oracle.divisor_unit)
            if first and number == 1:
                round.solve_proposed(first, self.on_pivot)
            elif guide:
                round.solve_proposed(guide.propose(span, number, search), self.on_pivot)
            else:
                round.solve_from(pool.open_rows(span, [*loose, *found]), loose)
            while exact and (found := self._worst(oracle, round.payoffs, span, round.epsilon)):
                self._monitor.report("solving exactly", number, round.epsilon)
                round.solve_with(found)
            if problem.concept.divisors:
                self._check_defined(round.epsilon, only_bounds_left=oracle is not self.oracle)
            left = round.settle()
            yield round
            if left is None:
                return
            span, loose = left

    def holds(self, rounds: Sequence[Round]) -> bool:
        """The exact test. The other conditions of the proof hold by construction."""
        deficits = self.oracle.at(rounds[-1].payoffs)
        for number, round in enumerate(rounds, 1):
            self._monitor.report("confirming", number, round.epsilon, round.epsilon)
            labels = self._classes.spread(round.span.labels)
            if cuts := deficits.worst(labels, round.epsilon, len(self._classes)):
                self.pool.add(cuts)
                return False
        return True

    def solution(self, rounds: Sequence[Round]) -> Solution:
        return Solution(rounds[-1].payoffs, self._classes, lambda: [r.step() for r in rounds])

    @cached_property
    def _start(self) -> Sequence[Fraction]:
        """A payoff for each class, within the domain."""
        problem, classes = self._problem, self._classes
        shares = problem.model.first_shares()
        if shares and not any(classes.bounds or ()):
            return [shares[leader] for leader in classes.leaders]
        base = classes.bounds or [Fraction(*v) for v in self.pool.ratios([*range(len(classes))])]
        surplus = (problem.total - sum(classes.spread(base))) / problem.game.n_players
        return [payoff + surplus for payoff in base]

    def _worst(
        self, oracle: Oracle, payoffs: list[Fraction], span: Span, above: Fraction | None
    ) -> list[int]:
        labels = self._classes.spread(span.labels)
        return self.pool.add(
            oracle.at(payoffs).worst(labels, above, _CUTS_A_CLASS * len(self._classes))
        )

    def _with_a_ratio(self, span: Span, found: list[int]) -> tuple[Oracle, list[int]]:
        """Rows that keep ε bounded, and the oracle for this round.

        Once every positive divisor is settled, only bounds are left. Plain rounds on their slacks
        then show whether they leave one point: each has ε = 0 if so.
        """
        found = found or self.pool.outside(span).tolist()
        if not self.pool.matrix[found, -1].any():
            found = self._worst(self.oracle, self._classes.spread(self._start), span, None)
        if found:
            return self.oracle, found
        self.pool.soften()
        return self.oracle.undivided(), []

    def _check_defined(self, epsilon: Fraction, only_bounds_left: bool) -> None:
        if epsilon > 0 and (only_bounds_left or self._problem.concept.in_core):
            raise self._infeasible()
        if epsilon < 0 and only_bounds_left:
            raise undefined(
                self._problem,
                "more than one payoff vector is left, since a coalition whose divisor is 0 only "
                "bounds the payoffs, and too few have a positive one",
            )

    def _infeasible(self) -> InputError:
        problem = self._problem
        if not problem.concept.in_core:
            cause = "no payoffs in the domain satisfy the coalitions whose divisor is 0"
        elif problem.domain == "nonnegative" and not problem.model.voting:
            cause = "the core is empty, or holds no non-negative payoffs"
        else:
            cause = "the core is empty"
        return undefined(problem, cause)
