"""The default method. Each round settles some coalitions, until the payoffs have no room left."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Proof, Step
from exactnuc._games.domain import Problem
from exactnuc._oracles.oracle import Cuts, Oracle
from exactnuc._solver.classes import Classes
from exactnuc._solver.guide import Guide
from exactnuc._solver.pool import Pool
from exactnuc._solver.program import Proposal, RoundProgram
from exactnuc._solver.span import Span

# With fewer classes than this, the exact simplex alone is quicker than loading HiGHS.
GUIDED_FROM = 9
# The pool, and the copies of it in HiGHS and FLINT, for each pair of classes.
_PAIR_BYTES = 600


@dataclass(frozen=True)
class Solution:
    """The nucleolus in the problem's signed units, and its proof."""

    payoffs: tuple[Fraction, ...]
    proof: Proof


@dataclass(frozen=True)
class Seeds:
    """Coalitions that are likely to fix the nucleolus on their own.

    If `ceiling` is given, no coalition at all has a deficit above it under `point`.
    """

    cuts: Cuts
    point: list[Fraction] | None = None
    ceiling: Fraction | None = None


@dataclass(frozen=True)
class _Attempt:
    """A run of rounds. It is the answer if no step's ε is beaten outside that step's span."""

    payoffs: list[Fraction]
    steps: list[Step]
    spans: list[Span]


def solve_by_spans(
    problem: Problem,
    oracle: Oracle,
    monitor: Monitor,
    guided: bool | None = None,
    seeds: Iterable[Seeds] = (),
) -> Solution:
    """`guided` says whether floats may propose; by default they do in all but small games."""
    classes = Classes(problem)
    if len(classes) == 1:
        payoffs = [problem.total / problem.game.n_players] * problem.game.n_players
        steps: list[Step] = []
    elif known := problem.model.theorem():
        payoffs, steps = known
    else:
        require_programs(classes, monitor)
        guided = len(classes) >= GUIDED_FROM if guided is None else guided
        attempt = _Search(problem, classes, oracle, monitor, guided).run(seeds)
        payoffs, steps = attempt.payoffs, attempt.steps
    symmetric = tuple(group for group in classes.groups if len(group) > 1)
    return Solution(tuple(payoffs), Proof(symmetric, tuple(steps)))


def require_programs(classes: Classes, monitor: Monitor) -> None:
    monitor.require(len(classes) ** 2 * _PAIR_BYTES, "the linear programs")


def _starting_point(problem: Problem, classes: Classes) -> list[Fraction]:
    """A payoff for each class, within the domain."""
    shares = problem.model.first_shares()
    if shares and not any(classes.bounds or ()):
        return [shares[leader] for leader in classes.leaders]
    base = classes.bounds or [problem.value([leader]) for leader in classes.leaders]
    surplus = (problem.total - sum(classes.spread(base))) / problem.game.n_players
    return [payoff + surplus for payoff in base]


def _likely(problem: Problem) -> Iterator[Seeds]:
    if (members := problem.model.likely_coalitions()) is not None:
        yield Seeds(Cuts(members, [problem.value(row.nonzero()[0].tolist()) for row in members]))


class _Search:
    """Tries the quick ways first, and tests each one exactly. The last way cannot fail."""

    def __init__(
        self, problem: Problem, classes: Classes, oracle: Oracle, monitor: Monitor, guided: bool
    ) -> None:
        self._problem = problem
        self._classes = classes
        self._oracle = oracle
        self._monitor = monitor
        self._guided = guided
        self._pool = Pool(problem, classes, oracle.scale)
        self._start = _starting_point(problem, classes)
        self._first_span = Span(classes.sizes[None, :], (problem.total,))

    def run(self, seeds: Iterable[Seeds]) -> _Attempt:
        for guess in chain(seeds, _likely(self._problem)):
            self._pool.add(guess.cuts)
            attempt = self._rounds(guess=guess)
            if attempt and (attempt.payoffs == guess.point or self._holds(attempt)):
                return attempt
        if self._guided:
            attempt = self._rounds()
            if attempt and self._holds(attempt):
                return attempt
        self._add_worst(self._classes.spread(self._start), self._first_span, None)
        attempt = self._rounds(exact=True)
        assert attempt is not None
        return attempt

    def _rounds(self, guess: Seeds | None = None, exact: bool = False) -> _Attempt | None:
        """With a guess, over the pool alone. If `exact`, over all coalitions, beyond doubt."""
        problem, classes, pool = self._problem, self._classes, self._pool
        guide = None
        if self._guided:
            guide = Guide(problem, classes, pool, self._oracle, self._start, self._monitor)
        span = self._first_span
        steps: list[Step] = []
        spans = []
        while not span.is_whole:
            number = len(steps) + 1
            if guide:
                proposal = guide.propose(span, number, search=guess is None)
            else:
                proposal = Proposal(pool.outside(span).tolist())
            program = RoundProgram(problem, classes, pool, span, proposal)
            program.solve()
            while exact and (violated := self._add_worst(program.payoffs, span, program.epsilon)):
                self._monitor.report("solving exactly", number, program.epsilon)
                program.add(violated)
                program.solve()
            if guess and guess.ceiling is not None and program.epsilon != guess.ceiling:
                return None
            spans.append(span)
            step, span = program.settle()
            steps.append(step)
        return _Attempt(program.payoffs, steps, spans)

    def _add_worst(self, payoffs: list[Fraction], span: Span, above: Fraction | None) -> list[int]:
        labels = self._classes.spread(span.labels)
        return self._pool.add(self._oracle.at(payoffs).worst(labels, above, 4 * len(self._classes)))

    def _holds(self, attempt: _Attempt) -> bool:
        """The exact test. The other conditions of the proof hold by construction."""
        deficits = self._oracle.at(attempt.payoffs)
        for number, (step, span) in enumerate(zip(attempt.steps, attempt.spans, strict=True), 1):
            self._monitor.report("confirming", number, step.epsilon, step.epsilon)
            cuts = deficits.worst(self._classes.spread(span.labels), step.epsilon)
            if cuts:
                self._pool.add(cuts)
                return False
        return True
