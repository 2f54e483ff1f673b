"""The problems that differ from the one asked in one convention, and which a claim solves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

from exactnuc._base.errors import ExactnucError
from exactnuc._base.monitor import Monitor
from exactnuc._base.orders import ORDERS, coalition_masks
from exactnuc._base.spelling import option
from exactnuc._games.concepts import CONCEPTS, Concept
from exactnuc._games.domain import pose
from exactnuc._games.game import Game, model_of
from exactnuc._games.table import TableGame
from exactnuc._indices.shapley import shapley_value
from exactnuc._large.route import solved
from exactnuc._output.captions import solution_name
from exactnuc._verify.claims import Claim
from exactnuc._verify.verification import Mistake
from exactnuc._verify.windows import fits, may_add_up_to

_DOMAINS = ("free", "imputation", "nonnegative")
# To swap costs and gains, a compact game must first be listed.
_MOST_TABULATED = 10
# A guess may take a moment, and no more.
_MOST_FOR_CONCEPTS = 14
_MOST_FOR_COMPACT = 30
_MOST_FOR_SHAPLEY = 18
_SHAPLEY_MEMORY = 2**27


class Rivals:
    def __init__(
        self,
        game: Game,
        domain: str,
        concept: Concept,
        claim: Claim,
        places: int | None,
        monitor: Monitor,
    ) -> None:
        self._game = game
        self._domain = domain
        self._concept = concept
        self._claim = claim
        self._places = places
        self._monitor = monitor

    def mistakes(self, domains: Sequence[str] | None = None) -> list[Mistake]:
        """Those that fit. `domains` are the other domains worth a solve; by default all are."""
        if not self._may_total(self._game.value(range(self._game.n_players))):
            return [*self._other_order()]
        found = [
            _domain_mistake(self._concept, domain)
            for domain in (_DOMAINS if domains is None else domains)
            if domain != self._domain and self._is_answer(self._game, domain)
        ]
        is_this_concept = bool(found)
        found += self._other_order()
        # The imputation set is nearly always empty in one of the two senses, so other domains are
        # tried too, unless the claim is explained already.
        found += self._swapped_sense(() if found else _DOMAINS)
        # In a small game many concepts agree, and naming them all would bury the plain reason.
        return found if is_this_concept else [*found, *self._other_concepts(), *self._shapley()]

    def _may_total(self, total: Fraction) -> bool:
        return may_add_up_to(self._claim, self._places, total)

    def _is_answer(
        self, game: Game, domain: str, scale: int = 1, concept: Concept | None = None
    ) -> bool:
        """Whether the claim fits the game's answer, once that is divided by `scale`."""
        try:
            problem = pose(game, domain, (concept or self._concept).name)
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

    def _other_concepts(self) -> Iterator[Mistake]:
        game, model = self._game, model_of(self._game)
        # A concept that has only one domain leaves the others their usual one.
        usual = model.default_domain if self._concept.only_domain else self._domain
        for concept in CONCEPTS.values():
            most = _MOST_FOR_COMPACT if concept.stays_compact else _MOST_FOR_CONCEPTS
            if concept == self._concept or game.n_players > most:
                continue
            domains = dict.fromkeys([concept.only_domain or usual, "free"])
            domain = next((d for d in domains if self._is_answer(game, d, concept=concept)), None)
            if domain is not None:
                options = [option("concept", concept.name)]
                options += [option("domain", domain)] * (domain != (concept.only_domain or usual))
                title = solution_name(domain, concept.name).lower()
                yield Mistake("concept", f"The claim is the {title} ({', '.join(options)}).")

    def _shapley(self) -> Iterator[Mistake]:
        model = model_of(self._game)
        if not model.compact and model.n_players > _MOST_FOR_SHAPLEY:
            return
        try:
            value = shapley_value(model, Monitor(min(self._monitor.max_memory, _SHAPLEY_MEMORY)))
        except (ExactnucError, MemoryError):
            return
        if fits(self._claim, self._places, value):
            index = " (the Shapley-Shubik index)" if model.voting else ""
            yield Mistake("shapley", f"The claim is the Shapley value{index}.")


def _domain_mistake(concept: Concept, domain: str) -> Mistake:
    if domain == "free" and concept.is_plain:
        return Mistake(
            "prenucleolus", f"The claim is the prenucleolus ({option('domain', domain)})."
        )
    return Mistake(
        "domain", f"The claim is the {concept.title.lower()} under {option('domain', domain)}."
    )
