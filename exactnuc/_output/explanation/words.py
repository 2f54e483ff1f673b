"""The rounds of a solution in words."""

import textwrap
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from exactnuc._base.proof import Proof
from exactnuc._base.wording import counted
from exactnuc._games.domain import Problem
from exactnuc._output.explanation.phrases import MOST_ITEMS, Phrases, in_a_row
from exactnuc._output.explanation.rounds import Argument, arguments
from exactnuc._output.explanation.rows import Row, Rows
from exactnuc._output.plain import plain_table

_MOST_STEPS = 20
_MOST_TERMS = 6
_WIDTH = 92


def explanation(
    problem: Problem, payoffs: Sequence[Fraction], proof: Proof, encoding: str = "utf-8"
) -> str:
    """`payoffs` are in the user's units. `encoding` is that of the terminal."""
    rows = Rows(problem, payoffs, proof.symmetric)
    return "\n\n".join(_Story(rows, encoding).paragraphs(proof))


class _Story:
    def __init__(self, rows: Rows, encoding: str) -> None:
        self._rows, self._encoding = rows, encoding
        self._problem = problem = rows.problem
        self._concept = concept = problem.concept
        self._say = Phrases(problem.game)
        self._cost = problem.game.cost
        self._get, self._worth = ("pay", "cost") if self._cost else ("get", "worth")
        self._kind = "pair" if concept.pairs else "coalition"
        self._divided = concept.by_size or concept.divisors is not None
        self._has_symmetry = len(rows.groups) < len(rows.payoffs)
        self._gap = "deficit" if self._divided else concept.measure

    def paragraphs(self, proof: Proof) -> Iterator[str]:
        say, payoffs = self._say, self._rows.payoffs
        if len(payoffs) == 1:
            yield f"The only player {self._get}s the whole, {say.number(payoffs[0])}."
            return
        yield _filled(*self._setting())
        if self._has_symmetry:
            yield _filled(*self._symmetry())
        if not proof.steps:
            yield _filled(*self._without_rounds())
        above = None
        steps = arguments(self._rows, proof.steps[:_MOST_STEPS])
        for t, (epsilon, same) in enumerate(groupby(steps, lambda step: step.epsilon), 1):
            yield from self._round(t, epsilon, above, list(same))
            above = above if epsilon is None else epsilon
        if (left := len(proof.steps) - _MOST_STEPS) > 0:
            yield f"The certificate has the rest: {counted(left, 'more step')} of the same kind."

    def _setting(self) -> Iterator[str]:
        problem, concept, get = self._problem, self._concept, self._get
        total = self._say.number(problem.sign * problem.total)
        yield f"The players share {'a cost of ' * self._cost}{total}."
        if problem.domain == "nonnegative":
            yield f"No one may {get} less than 0."
        elif problem.domain == "imputation":
            yield f"No one may {get} {'more' if self._cost else 'less'} than they would alone."
        yield f"Write x(S) for what the members of a coalition S {get} together."
        own, dual = concept.own_and_dual
        if dual:
            adds = f"what it adds to the {self._worth} of all the others"
            mix = f"the mean of its own and {adds}" if own else adds
            yield f"Here a coalition's {self._worth} is taken to be {mix}."
        gap = "x(S) less its cost" if self._cost else "its worth less x(S)"
        yield f"The {'deficit' if concept.pairs else self._gap} of S is {gap}."
        if concept.pairs:
            yield "A pair, S against T, has the deficit of S less that of T, and so with its other"
            yield "figures. Either side may be empty, {}, or everyone."
        if self._divided:
            words = concept.divisor_words[self._cost]
            yield f"Its {concept.measure} is that deficit over a divisor, which is {words}."
        if concept.divisors:
            yield "If the divisor is 0, the deficit may not be above 0."
        yield f"Each round makes the largest {concept.measure} as small as it can be, among the"
        yield f"{self._kind}s whose {self._gap} is not fixed yet."

    def _symmetry(self) -> Iterator[str]:
        groups = [self._say.braced(group) for group in self._rows.groups if len(group) > 1]
        which = "in each of these groups" if len(groups) > 1 else "in this group"
        yield f"The players {which} can change places without changing the game, so they"
        yield f"{self._get} the same: {in_a_row(groups)}."
        yield "A coalition stands for all those like it, which differ only by such changes."

    def _without_rounds(self) -> Iterator[str]:
        share = self._say.number(self._rows.payoffs[0])
        yield f"So each player {self._get}s {share}, and no round is needed."
        if every := self._rows.every:
            level = every[0].level
            worst = in_a_row([self._say.row(row) for row in every if row.level == level])
            yield f"Worst off, with a {self._concept.measure} of {self._say.number(level)}:"
            yield f"{worst}."

    def _round(
        self, t: int, epsilon: Fraction | None, above: Fraction | None, steps: list[Argument]
    ) -> Iterator[str]:
        say, measure = self._say, self._concept.measure
        if epsilon is None:
            yield f"Round {t}. The bounds alone leave no choice."
        else:
            yield _filled(
                f"Round {t}. The largest {measure} can be brought down to {say.number(epsilon)},",
                "and no further.",
                *self._left_aside(epsilon, above),
                "Worst off are then:" if self._rows.every else "Among the worst off are then:",
            )
        for k, step in enumerate(steps):
            if k:
                yield "The same goes for:"
            if step.weighted:
                yield self._table(step)
            yield _filled(*self._why(step))
            yield self._sums(step)
            yield _filled(*self._verdict(step), *self._fixes(step))
        listed = {self._key(row) for step in steps for _, row in step.weighted}
        ties = [
            r for r in self._rows.every or () if r.level == epsilon and self._key(r) not in listed
        ]
        if ties:
            yield _filled(f"Left just as badly off: {in_a_row([say.row(row) for row in ties])}.")

    def _key(self, row: Row) -> object:
        return (row.members, row.minus) if self._concept.pairs else row.counts

    def _left_aside(self, epsilon: Fraction, above: Fraction | None) -> Iterator[str]:
        say, every = self._say, self._rows.every
        if every is None:
            if above is not None or self._has_symmetry:
                yield f"(That leaves aside the {self._kind}s that are already fixed.)"
            return
        worse = [r for r in every if epsilon < r.level and (above is None or r.level < above)]
        if worse:
            named = in_a_row([f"{say.row(row)}, at {say.number(row.level)}" for row in worse])
            cause = "the total and equal treatment" if above is None else "the earlier rounds"
            yield f"(That leaves aside those already fixed by {cause}: {named}.)"

    def _table(self, step: Argument) -> str:
        number = self._say.number
        headings = [self._kind, self._worth, f"{self._get}s", "deficit", "divisor", "weight"]
        lines = [
            [
                self._say.row(r),
                *map(number, (r.worth, r.gets, r.deficit, r.divisor, Fraction(weight))),
            ]
            for weight, r in step.weighted[:MOST_ITEMS]
        ]
        cells = [[*map(str.capitalize, headings)], *lines]
        cells = cells if self._divided else [[*line[:4], line[5]] for line in cells]
        table = plain_table(cells[0], cells[1:], "l".ljust(len(cells[0]), "r"), self._encoding)
        if (left := len(step.weighted) - MOST_ITEMS) > 0:
            table += f"\nand {left} more, which the certificate lists"
        return textwrap.indent(table, "  ")

    def _why(self, step: Argument) -> Iterator[str]:
        if len(step.weighted) == 1:
            yield "No payoffs do better for it. To see why, multiply its figures by its weight."
        else:
            kind = "kind of player" if self._has_symmetry else "player"
            yield "No payoffs do better for all of them at once. To see why, add them up, each"
            yield f"times its weight, and count how often each {kind} appears."
        if step.bounded:
            say = self._say
            side = "more" if self._cost and self._problem.domain == "imputation" else "less"
            limits = [
                f"{say.player(r.members[0])} cannot {self._get} {side} than {say.number(r.gets)}"
                for _, r in step.bounded
            ]
            yield f"Recall that {in_a_row(limits, ', ')}."

    def _sums(self, step: Argument) -> str:
        """Three chains of equations. A sum of many rows is left to the table."""
        say, terms = self._say, [*step.known, *step.bounded]
        rows = step.weighted if len(step.weighted) <= _MOST_TERMS else []
        relation = ("=", ">=" if self._cost else "<=")[bool(step.bounded)]
        symbols = [say.total([(f, say.paid(row)) for f, row in part]) for part in (rows, terms)]
        figures = say.total([(factor, say.operand(row.gets)) for factor, row in terms])
        gets = _chain(*symbols[not rows :]), _chain(figures, say.number(step.gets))
        worths = [say.total([(f, say.operand(row.worth)) for f, row in rows])] if rows else []
        first, second = (step.gets, step.worth) if self._cost else (step.worth, step.gets)
        assert first - second == (step.epsilon or 0) * step.divisor
        gap = f"{say.number(first)} - {say.operand(second)} = {say.number(first - second)}"
        lines = {
            f"What they {self._get}:": f" {relation} ".join(gets) if terms else gets[0],
            f"Their {self._worth}:": _chain(*worths, say.number(step.worth)),
            "Their deficits:": "at least " * bool(step.bounded) + gap,
        }
        if self._divided and step.epsilon is not None:
            divisors = [say.total([(f, say.operand(r.divisor)) for f, r in rows])] if rows else []
            lines["Their divisors:"] = _chain(*divisors, say.number(step.divisor))
        return "\n".join(_filled(text, indent=f"  {name:16}") for name, text in lines.items())

    def _verdict(self, step: Argument) -> Iterator[str]:
        number, least = self._say.number, "at least " * bool(step.bounded)
        if step.epsilon is None:
            yield "No deficit here may be above 0, so each is exactly 0."
        elif self._divided:
            yield f"If no {self._concept.measure} is above t, these deficits add up to at most"
            yield f"{number(step.divisor)} * t. So t is at least {number(step.epsilon)}, which it"
            yield "reaches only with the figures in the table."
        elif len(step.weighted) == 1:
            yield f"So the best that it can do is {number(step.epsilon)}."
        else:
            yield f"The weights add up to {number(step.divisor)}, so the average is"
            yield f"{least}{number(step.epsilon)}. If one did better, another would do worse, so"
            yield "each has just that."

    def _fixes(self, step: Argument) -> Iterator[str]:
        say, payoffs = self._say, self._rows.payoffs
        facts = [
            f"{say.player(group[0]) if len(group) == 1 else 'each of ' + say.braced(group)} "
            f"{self._get}s {say.number(payoffs[group[0]])}"
            for group in step.players
        ]
        facts += [f"{say.paid(row)} = {say.number(row.gets)}" for row in step.sums]
        yield "That fixes all the rest:" if step.whole else "That fixes:"
        yield f"{in_a_row(facts)}."


def _chain(*forms: str) -> str:
    """Equal expressions, without any that only repeats the next."""
    kept = [form for form, after in pairwise(forms) if form not in (after, f"({after})")]
    return " = ".join([*kept, forms[-1]])


def _filled(*sentences: str, indent: str = "") -> str:
    return textwrap.fill(
        " ".join(sentences).replace(".... ", "... "),
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=" " * len(indent),
        break_long_words=False,
        break_on_hyphens=False,
    )
