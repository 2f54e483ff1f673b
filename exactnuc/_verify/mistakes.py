"""Other questions to which a refuted claim is the right answer. Each is tried, never assumed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

from exactnuc._base.errors import ExactnucError
from exactnuc._base.monitor import Monitor
from exactnuc._base.orders import ORDERS, coalition_masks
from exactnuc._base.spelling import option
from exactnuc._games.domain import pose
from exactnuc._games.game import Game, model_of
from exactnuc._games.table import TableGame
from exactnuc._large.route import solved
from exactnuc._verify.claims import Claim
from exactnuc._verify.comparison import Comparison, bound_of, is_in_domain, past_bounds
from exactnuc._verify.verification import Mistake
from exactnuc._verify.windows import finest_places, fits, is_float_output, may_add_up_to

_DOMAINS = ("free", "imputation", "nonnegative")
# To swap costs and gains, a compact game must first be listed.
_MOST_TABULATED = 10


def likely_mistakes(
    comparison: Comparison, in_least_core: bool, monitor: Monitor
) -> tuple[Mistake, ...]:
    found = [*_other_units(comparison)]
    game, domain = comparison.problem.game, comparison.problem.domain
    rivals = Rivals(game, domain, comparison.claim, comparison.places, monitor)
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
        found.append(Mistake("least-core", message))
    return (*found, *([] if explained else _fewer_places(comparison)))


class Rivals:
    """The problems that differ from the one asked in one convention."""

    def __init__(
        self, game: Game, domain: str, claim: Claim, places: int | None, monitor: Monitor
    ) -> None:
        self._game = game
        self._domain = domain
        self._claim = claim
        self._places = places
        self._monitor = monitor

    def mistakes(self, domains: Sequence[str] | None = None) -> list[Mistake]:
        """Those that fit. `domains` are the other domains worth a solve; by default all are."""
        if not self._may_total(self._game.value(range(self._game.n_players))):
            return [*self._other_order()]
        found = [
            _domain_mistake(domain)
            for domain in (_DOMAINS if domains is None else domains)
            if domain != self._domain and self._is_answer(self._game, domain)
        ]
        found += self._other_order()
        # The imputation set is nearly always empty in one of the two senses, so other domains are
        # tried too, unless the claim is explained already.
        return [*found, *self._swapped_sense(() if found else _DOMAINS)]

    def _may_total(self, total: Fraction) -> bool:
        return may_add_up_to(self._claim, self._places, total)

    def _is_answer(self, game: Game, domain: str, scale: int = 1) -> bool:
        """Whether the claim fits the game's nucleolus, once that is divided by `scale`."""
        try:
            problem = pose(game, domain)
            self._monitor.report("looking for the likely mistake")
            quiet = replace(self._monitor, callback=None)
            payoffs = solved(problem, quiet)[0].payoffs
        except (ExactnucError, MemoryError):
            return False
        return fits(self._claim, self._places, [problem.sign * x / scale for x in payoffs])

    def _other_order(self) -> Iterator[Mistake]:
        game, model = self._game, model_of(self._game)
        if model.order is None or game.n_players < 3:
            return
        by_mask = model.values(self._monitor)
        masks = {order: coalition_masks(game.n_players, order) for order in ORDERS}
        mixed_up = sorted(permutations(ORDERS, 2), key=lambda pair: pair[0] != model.order)
        for listed, read in mixed_up:
            # Dictionary order has the grand coalition elsewhere, which rules out most solves.
            if not self._may_total(by_mask[masks[listed][masks[read].argmax()]]):
                continue
            rival = TableGame(by_mask.raw[masks[listed]], read, game.cost)
            if self._is_answer(rival, self._domain, by_mask.denominator):
                yield Mistake(
                    "order",
                    "The claim is right for another coalition order: for the values listed in "
                    f"{listed} order, but read in {read} order.",
                )
                return

    def _swapped_sense(self, other_domains: Sequence[str]) -> Iterator[Mistake]:
        game, model = self._game, model_of(self._game)
        if model.voting or (model.compact and game.n_players > _MOST_TABULATED):
            return
        by_mask = model.values(self._monitor)
        rival, scale = TableGame(by_mask.raw, "binary", not game.cost), by_mask.denominator
        sense = "gains, not costs" if game.cost else "costs, not gains"
        for domain in dict.fromkeys((self._domain, *other_domains)):
            if self._is_answer(rival, domain, scale):
                where = "" if domain == self._domain else f", with {option('domain', domain)}"
                yield Mistake("cost", f"The claim is right if the values are {sense}{where}.")
                return


def _domain_mistake(domain: str) -> Mistake:
    if domain == "free":
        return Mistake(
            "prenucleolus", f"The claim is the prenucleolus ({option('domain', domain)})."
        )
    return Mistake("domain", f"The claim is the nucleolus under {option('domain', domain)}.")


def _domains_that_may_differ(comparison: Comparison) -> list[str]:
    """The prenucleolus is also the nucleolus of each domain that holds it, which saves solves."""
    problem, truth = comparison.problem, comparison.truth
    is_prenucleolus = all(payoff != bound_of(problem, i) for i, payoff in enumerate(truth))
    # A voting game's prenucleolus is never negative.
    if problem.model.voting and not any(problem.bounds or ()):
        is_prenucleolus = True
    domains = []
    for domain in _DOMAINS:
        try:
            other = pose(problem.game, domain)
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
            count = f"{places} decimal place{'' if places == 1 else 's'}"
            fewer = places < finest_places(claim) or is_float_output(claim)
            how = f"to fewer places than printed: {count}" if fewer else f"when taken to {count}"
            yield Mistake("places", f"The claim is right {how} ({option('places', places)}).")
            return
