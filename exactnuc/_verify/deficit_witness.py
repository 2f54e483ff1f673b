"""A difference between the sorted deficits, in figures that can be checked by hand."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from exactnuc._base.numbers import exact_text
from exactnuc._games.domain import Problem
from exactnuc._verify.comparison import Comparison, is_in_domain
from exactnuc._verify.difference import Difference
from exactnuc._verify.verification import Witness
from exactnuc._verify.wording import capitalized, coalition_name, figure


def deficit_witness(
    comparison: Comparison, found: Difference, position: int | None, rival: Fraction
) -> Witness:
    """`rival` is the answer's deficit at that position."""
    problem, cuts = comparison.problem, found.cuts
    shown = partial(figure, as_decimal=comparison.in_decimals)
    minus = None if cuts.minus is None else tuple(cuts.minus[0].nonzero()[0].tolist())
    divisor = None if cuts.divisors is None else Fraction(cuts.divisors[0], cuts.unit)
    sides = [cuts.first()] if minus is None else [cuts.first(), minus]
    unrounded = None if found.payoffs == comparison.claimed else found.payoffs
    subject = "unrounded claim" if unrounded else "claim"
    answer = "nucleolus" if problem.concept.is_plain else comparison.title
    measure = problem.concept.measure
    plural = measure.replace("deficit", "deficits") if minus is None else "differences"

    def gets(who: str, payoffs: Sequence[Fraction], deficit: Fraction) -> str:
        paid = " and ".join(shown(sum((payoffs[i] for i in s), Fraction(0))) for s in sides)
        return (
            f"The {who} {'charges' if problem.game.cost else 'gives'} "
            f"{'it' if minus is None else 'them'} {paid}, a {measure} of {shown(deficit)}."
        )

    sentences = [
        _worth(problem, sides, divisor, shown),
        gets(subject, found.payoffs, found.deficit),
        gets(answer, comparison.truth, found.true_deficit),
    ]
    if position == 1:
        sentences.append(f"Under the {answer} no {measure} is above {shown(rival)}.")
    elif position is not None:
        sentences.append(
            f"Sorted from the largest, the two lists of {plural} first differ at place "
            f"{exact_text(position)}, where the {subject} has {shown(found.deficit)} and the "
            f"{answer} {shown(rival)}."
        )
    else:
        sentences.append(
            f"The sorted lists of {plural} first differ here: of the "
            f"{'coalitions' if minus is None else 'pairs'} that the two treat differently, none "
            f"has a {measure} above {shown(rival)} under the {answer}."
        )
    if not is_in_domain(problem, found.payoffs):
        sentences.append(f"Rounding explains at most {shown(found.room)} of the gap.")
    claimed, true = (
        sum((term * payoffs[i] for i, term in found.terms.items()), Fraction(0))
        for payoffs in (found.payoffs, comparison.truth)
    )
    return Witness(
        "deficit",
        cuts.first(),
        problem.sign * cuts.values[0],
        claimed,
        true,
        " ".join(sentences),
        found.deficit,
        found.true_deficit,
        position,
        unrounded,
        divisor,
        minus,
    )


def _worth(
    problem: Problem,
    sides: list[tuple[int, ...]],
    divisor: Fraction | None,
    shown: Callable[[Fraction], str],
) -> str:
    game, members = problem.game, sides[0]
    has = "costs" if game.cost else "is worth"
    text = ", and ".join(f"{coalition_name(game, s)} {has} {shown(game.value(s))}" for s in sides)
    if divisor is not None and not problem.concept.by_size:
        text += f", and its deficit is divided by {shown(divisor)}"
    own, dual = problem.concept.own_and_dual
    if dual:
        everyone = range(game.n_players)
        added = game.value(everyone) - game.value(set(everyone).difference(members))
        text += f", and adds {shown(added)} to the others; "
        mean = shown(problem.sign * problem.value(members))
        text += f"the mean of these, {mean}, counts" if own else "the second figure counts"
    return f"{capitalized(text)}."
