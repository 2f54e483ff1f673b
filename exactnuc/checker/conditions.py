"""The section "Conditions" of the format, in its order."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from gmpy2 import mpq

from .certificate import Certificate, Claim, Step
from .concepts import CONCEPTS, Coalition
from .corners import corner_ranges
from .echelon import Echelon, Vector
from .errors import InvalidCertificate, UnlistedDeficit
from .exact import to_integers
from .fields import listed, shown
from .limits import Budget
from .span import Deficits, Row, Span


class Conditions:
    """The conditions on one certificate. It passes if `failures` yields nothing."""

    def __init__(self, certificate: Certificate, budget: Budget) -> None:
        self.certificate, self.budget = certificate, budget
        self.claim: Claim = certificate.claim
        self.game, self.x = self.claim.game, certificate.point
        self.everyone = list(range(self.game.n))
        self.concept, self.sign = CONCEPTS[self.claim.concept], self.game.sign
        self.measure = "ratio" if self.concept.divisor else "deficit"
        self.sigma = self.sign if self.claim.domain == "nonnegative" else 1
        self.paid, self.scale = to_integers(self.x, budget)
        self.span = Span(self.game.n, certificate.symmetric, budget)

    def failures(self) -> Iterator[InvalidCertificate]:
        for condition, reason in self.start_failures():
            yield InvalidCertificate(reason, condition)
        for t, step in enumerate(self.certificate.steps, 1):
            self.budget.progress(f"step {t} of {len(self.certificate.steps)}")
            vectors = self.span.vectors(step.rows)
            for condition, reason in self.step_failures(step, vectors):
                yield InvalidCertificate(reason, condition, t)
            self.span.form.extend(vectors)
        if last := self.certificate.last:
            # Each condition rests on those before it, so only the first failure is named.
            for condition, reason in islice(self.last_failures(last), 1):
                yield InvalidCertificate(reason, condition, len(self.certificate.steps) + 1)
        elif self.span.open:
            reason = f"the steps leave {self.span.open} of the payoffs' dimensions open"
            yield InvalidCertificate(reason, "complete")
        for reason in self.level_failures():
            yield InvalidCertificate(reason, "levels")

    def start_failures(self) -> Iterator[tuple[str, str]]:
        total, worth = mpq(sum(self.paid), self.scale), self.game.value(self.everyone)
        if total != worth:
            yield "total", f"the payoffs add up to {shown(total)}, not {shown(worth)}"
        for i, x in enumerate(self.x):
            bound = self.bound(i)
            if bound is not None and self.sign * self.sigma * (x - bound) < 0:
                yield "bounds", f"player {i + 1} gets {shown(x)}, past the bound {shown(bound)}"
        for group in self.certificate.symmetric:
            for i in group[1:]:
                pair = f"players {group[0] + 1} and {i + 1}"
                if not self.game.alike(group[0], i):
                    yield "symmetric-game", f"{pair} differ in the game"
                if self.x[group[0]] != self.x[i]:
                    yield "symmetric-payoffs", f"{pair} get different payoffs"
        for players, fault in self.concept.undefined(self.game, self.x):
            yield "defined", f"{named(Row(players, []))} has {fault}"

    def step_failures(self, step: Step, vectors: list[Vector]) -> Iterator[tuple[str, str]]:
        yield from self.positive(step)
        for row in step.coalitions:
            if self.claim.concept != "nucleolus" and not self.is_row(row):
                yield "tight", f"{named(row)} is not a row of the {self.concept.title}"
            elif (excess := self.excess(row)) != (due := self.divisor(row) * step.epsilon):
                word = "excess" if self.concept.divisor else "deficit"
                yield "tight", f"{named(row)} has the {word} {shown(excess)}, not {shown(due)}"
        for i in step.bounds:
            if self.x[i] != self.bound(i):
                yield "at-bound", f"player {i + 1} is not at a bound"
        advancing = vectors[: len(step.coalitions)] if self.certificate.version == 1 else vectors
        if all(map(self.span.holds, advancing)):
            yield "progress", "it lists no coalition whose payoff is still open"
        yield from self.balanced(step, vectors)
        yield from self.maximal(step)

    def last_failures(self, last: Step) -> Iterator[tuple[str, str]]:
        vectors = self.span.vectors(last.rows)
        yield from self.positive(last)
        yield from self.balanced(last, vectors)
        yield from self.maximal(last)
        yield from self.simplex(last, vectors)
        yield from self.within(last, vectors)

    def positive(self, step: Step) -> Iterator[tuple[str, str]]:
        for t, weight in enumerate(step.weights):
            if weight <= 0:
                yield "positive", f"{named(step.rows[t])} has the weight {shown(weight)}"

    def balanced(self, step: Step, vectors: list[Vector]) -> Iterator[tuple[str, str]]:
        weights, _ = to_integers(step.weights, self.budget.lent())
        weights[len(step.coalitions) :] = [
            self.sigma * mu for mu in weights[len(step.coalitions) :]
        ]
        if not self.span.holds_sum(vectors, weights):
            yield "balanced", "the weighted sum of its coalitions and bounds lies outside the span"

    def maximal(self, step: Step) -> Iterator[tuple[str, str]]:
        if self.deficits.exceeds(step.epsilon, self.span):
            above = f"a {self.measure} above {shown(step.epsilon)}"
            yield "maximal", f"a coalition outside the span has {above}"

    def simplex(self, last: Step, vectors: list[Vector]) -> Iterator[tuple[str, str]]:
        for row, vector in zip(last.coalitions, vectors, strict=False):
            if self.span.holds(vector):
                yield "simplex", f"{named(row)} lies in the span"
        if last.bounds and self.claim.domain == "free":
            yield "simplex", "it lists a player who has no bound"
        if len(vectors) != self.span.open + 1:
            yield "simplex", f"it lists {len(vectors)} entries, not {self.span.open + 1}"
        whole = Echelon(self.span.size, self.budget)
        whole.extend(self.span.form.basis + vectors)
        if whole.free:
            yield "simplex", f"its entries leave {len(whole.free)} of the payoffs' dimensions open"

    def within(self, last: Step, vectors: list[Vector]) -> Iterator[tuple[str, str]]:
        side = self.sign * self.sigma
        signs = [self.sign] * len(last.coalitions) + [side] * len(last.bounds)
        vectors = [[sign * x for x in vector] for sign, vector in zip(signs, vectors, strict=True)]
        slacks = [last.epsilon - self.excess(row) for row in last.coalitions]
        slacks += [side * (self.x[i] - self.bound(i)) for i in last.bounds]
        ranges = list(corner_ranges(self.span, vectors, slacks, last.weights))
        for i, (lower, upper) in enumerate(
            zip(self.claim.lower or (), self.claim.upper or (), strict=True)
        ):
            for change in ranges[self.span.column[i]]:
                if not lower <= (paid := self.x[i] + change) <= upper:
                    yield "within", f"a corner pays player {i + 1} {shown(paid)}, past its bounds"

    def level_failures(self) -> Iterator[str]:
        levels = self.claim.levels
        for t, (epsilon, count) in enumerate(levels):
            if count <= 0 or (t > 0 and epsilon >= levels[t - 1][0]):
                yield f"level {t + 1} needs a count above 0 and a {self.measure} below those before"
        if not levels:
            return
        expected = [epsilon for epsilon, _ in levels]
        if min(expected) < 0 and 0 not in expected:
            expected.append(mpq(0))
        try:
            counts = self.deficits.count(sorted(expected))
        except UnlistedDeficit as skipped:
            yield f"the list skips the {self.measure} {shown(skipped.args[0])}"
            return
        if min(expected) <= 0:
            counts[0] = counts.get(0, 0) - self.deficits.extra
        for t, (epsilon, count) in enumerate(levels, 1):
            if (found := counts.pop(epsilon, 0)) != count:
                yield f"level {t}, at {shown(epsilon)}, counts {shown(found)}, not {shown(count)}"
        for deficit in filter(counts.get, counts):
            yield f"the list skips the {self.measure} {shown(deficit)}"

    def bound(self, i: int) -> mpq | None:
        if self.claim.domain == "free":
            return None
        return self.game.value([i]) if self.claim.domain == "imputation" else mpq(0)

    def is_row(self, row: Row) -> bool:
        if self.concept.pairs:
            return set(row.players) != set(row.minus)
        return 0 < len(row.players) < self.game.n

    def excess(self, row: Row) -> mpq:
        excess = self.concept.excess(self.coalition(row.players))
        return excess - self.coalition(row.minus).own if row.minus else excess

    def divisor(self, row: Row) -> mpq:
        formula = self.concept.divisor
        return formula(self.coalition(row.players)) if formula else 1

    def coalition(self, players: list[int]) -> Coalition:
        return Coalition(self.game, self.paid, self.scale, players)

    @cached_property
    def deficits(self) -> Deficits:
        """Built on first use, so that cheap conditions fail before any long work."""
        asked = [step.epsilon for step in (*self.certificate.steps, self.certificate.last) if step]
        lowest = min(asked + [epsilon for epsilon, _ in self.claim.levels])
        return self.concept.rows(self.game, self.x, lowest)


def named(row: Row) -> str:
    first, second = ("{" + listed([i + 1 for i in side], 12) + "}" for side in row)
    return f"{first} less {second}" if row.minus else first
