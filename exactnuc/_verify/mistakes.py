"""Other questions to which a refuted claim is the right answer. Each is tried, never assumed."""

from collections.abc import Iterator
from fractions import Fraction

from exactnuc._base.errors import ExactnucError
from exactnuc._base.monitor import Monitor
from exactnuc._base.spelling import option
from exactnuc._base.wording import counted
from exactnuc._games.domain import DOMAINS, pose
from exactnuc._verify.comparison import Comparison, bound_of, is_in_domain, past_bounds
from exactnuc._verify.rivals import Rivals
from exactnuc._verify.verification import Mistake
from exactnuc._verify.windows import finest_places, fits, is_float_output


def likely_mistakes(
    comparison: Comparison, in_least_core: bool, monitor: Monitor
) -> tuple[Mistake, ...]:
    found = [*_other_units(comparison)]
    problem = comparison.problem
    rivals = Rivals(
        problem.game, problem.domain, problem.concept, comparison.claim, comparison.places, monitor
    )
    found += rivals.mistakes(_domains_that_may_differ(comparison))
    explained = bool(found)
    if not explained and _fits_in_another_order(comparison):
        message = "The claim has the right payoffs, but for the players in another order."
        found.append(Mistake("players", message))
    if in_least_core:
        message = (
            "The claim is in the least core but is not the nucleolus: "
            "it makes the largest deficit least, but not all those that follow."
        )
        if not problem.concept.is_plain:
            message = (
                f"The claim makes the largest {problem.concept.measure} least, but not all those "
                "that follow: it solves the first linear program, and not the last."
            )
        found.append(Mistake("least-core", message))
    return (*found, *([] if explained else _fewer_places(comparison)))


def _domains_that_may_differ(comparison: Comparison) -> list[str]:
    """The prenucleolus is also the nucleolus of each domain that holds it, which saves solves."""
    problem, truth = comparison.problem, comparison.truth
    is_prenucleolus = all(payoff != bound_of(problem, i) for i, payoff in enumerate(truth))
    # A voting game's prenucleolus is never negative.
    if problem.model.voting and problem.concept.is_plain and not any(problem.bounds or ()):
        is_prenucleolus = True
    domains = []
    for domain in reversed(DOMAINS):
        try:
            other = pose(problem.game, domain, problem.concept.name)
        except ExactnucError:
            continue
        past = past_bounds(other, comparison.claimed)
        may_hold_claim = all(comparison.windows[i].admits(bound) for i, bound in past.items())
        if may_hold_claim and not (is_prenucleolus and is_in_domain(other, truth)):
            domains.append(domain)
    return domains


def _other_units(comparison: Comparison) -> Iterator[Mistake]:
    claim, places, truth = comparison.claim, comparison.places, comparison.truth
    game, total = comparison.problem.game, comparison.total
    if not claim.percent:
        if total not in (0, 100) and fits(claim.as_percentages(total), places, truth):
            message = "The claim is right only as percentages of the total; add percent signs."
            yield Mistake("percent", message)
        elif total != 1 and fits(claim.as_percentages(Fraction(1)), places, truth):
            yield Mistake("percent", "The claim is right only as percentages; add percent signs.")
        elif total not in (0, 1) and fits(claim, places, [payoff / total for payoff in truth]):
            message = "The claim is right only as shares of the total, like percentages over 100."
            yield Mistake("percent", message)
    if comparison.can_reach_total:
        return
    if fits(claim, places, [-payoff for payoff in truth]):
        yield Mistake("cost", "The claim is right with costs and gains swapped: negate each entry.")
    elif game.cost and fits(claim, places, [game.value([i]) - x for i, x in enumerate(truth)]):
        message = "The claim gives gains, not costs: what each player saves against paying alone."
        yield Mistake("cost", message)


def _fits_in_another_order(comparison: Comparison) -> bool:
    ranked = sorted(comparison.wrong, key=comparison.claimed.__getitem__)
    pairs = zip(ranked, sorted(comparison.truth[i] for i in ranked), strict=True)
    return all(comparison.windows[i].admits(payoff) for i, payoff in pairs)


def _fewer_places(comparison: Comparison) -> Iterator[Mistake]:
    """The most places at which `places` confirms the claim, if most payoffs show at those."""
    claim, truth = comparison.claim, comparison.truth
    if all(entry.places is None for entry in claim.entries):
        return
    unit = abs(claim.unit) if claim.percent else 1
    sizes = sorted(abs(payoff) for payoff in truth if payoff)
    # An error of a whole step always fails and one of half a step never does, so few tries do.
    ratio = unit / comparison.largest_error
    most = (ratio.numerator.bit_length() - ratio.denominator.bit_length() + 1) * 31 // 100 + 1
    if claim.unit == 1 or claim.percent:
        most = min(most, finest_places(claim))
    elif not claim.has_decimals:
        return
    for places in range(most, -1, -1):
        # Agreement in one digit says little, unless it is only the last digit that is dropped.
        digits = 1 if places >= finest_places(claim) - 1 else 2
        if sizes and sizes[len(sizes) // 2] * 10**places < unit * 10 ** (digits - 1):
            return
        if fits(claim, places, truth):
            count = counted(places, "decimal place")
            fewer = places < finest_places(claim) or is_float_output(claim)
            how = f"to fewer places than printed: {count}" if fewer else f"when taken to {count}"
            yield Mistake("places", f"The claim is right {how} ({option('places', places)}).")
            return
