"""The nucleolus family. Each concept is one declaration, which the one engine reads.

proofs/certificate-format.md defines them. Here costs are negated, so a value is always a gain.
"""

from collections.abc import Callable
from typing import NamedTuple

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.formula import Formula
from exactnuc._base.wording import suggestion


class Concept(NamedTuple):
    """The payoffs that make the sorted list of each row's excess over its divisor least."""

    name: str
    title: str
    # What a row's excess over its divisor is called.
    measure: str = "deficit"
    # A row's value is the mean of the game's and its dual's, with these weights.
    own_and_dual: tuple[int, int] = (1, 0)
    # What the divisor is, in a game of gains and in one of costs.
    divisor_words: tuple[str, str] = ("", "")
    by_size: bool = False
    # A coalition's divisor, in a game of gains and in one of costs.
    divisors: tuple[Formula, Formula] | None = None
    # Why a negative divisor is refused. It takes the coalition, the others and the divisor.
    if_negative: Callable[[str, str, str, bool], str] | None = None
    pairs: bool = False
    in_core: bool = False
    only_domain: str | None = None

    @property
    def is_plain(self) -> bool:
        return self.name == "nucleolus"

    @property
    def worth(self) -> Formula:
        own, dual = self.own_and_dual
        return Formula(own=own, others=-dual, everyone=dual, over=own + dual)

    @property
    def stays_compact(self) -> bool:
        """Whether a kind's own oracle serves, with no listing."""
        return self.own_and_dual == (1, 0) and not (self.divisors or self.pairs)

    @property
    def merges_symmetric(self) -> bool:
        """A divisor of 0 may leave symmetric players room to differ."""
        return not (self.divisors or self.pairs)


def _negative_gain(coalition: str, others: str, divisor: str, cost: bool) -> str:
    if cost:
        return f"it divides by each coalition's savings, but {coalition} saves {divisor}"
    return f"it divides by each coalition's value, but {coalition} is worth {divisor}"


def _negative_stake(coalition: str, others: str, divisor: str, cost: bool) -> str:
    gain = divisor.removeprefix("-")
    return f"the core is empty, as {coalition} and {others} do better by {gain} apart"


NUCLEOLUS = Concept("nucleolus", "Nucleolus")
CONCEPTS = {
    concept.name: concept
    for concept in (
        NUCLEOLUS,
        Concept(
            "per-capita",
            "Per-capita nucleolus",
            "deficit per member",
            divisor_words=("its number of members",) * 2,
            by_size=True,
        ),
        Concept(
            "proportional",
            "Proportional nucleolus",
            "relative deficit",
            divisor_words=(
                "its worth",
                "its savings: what its members would pay alone, less its cost",
            ),
            divisors=(Formula(own=1), Formula(own=1, alone=-1)),
            if_negative=_negative_gain,
        ),
        Concept(
            "disruption",
            "Disruption nucleolus",
            "relative deficit",
            divisor_words=("what it and the others would lose between them by parting",) * 2,
            divisors=(Formula(own=-1, others=-1, everyone=1),) * 2,
            if_negative=_negative_stake,
            in_core=True,
        ),
        Concept("modiclus", "Modiclus", "difference of deficits", pairs=True, only_domain="free"),
        Concept(
            "simplified-modiclus",
            "Simplified modiclus",
            "mean deficit",
            own_and_dual=(1, 1),
            only_domain="free",
        ),
        Concept("anti", "Anti-nucleolus", "dual deficit", own_and_dual=(0, 1), only_domain="free"),
    )
}


def concept_named(name: object) -> Concept:
    """None stands for the nucleolus."""
    if name is None:
        return NUCLEOLUS
    if not isinstance(name, str) or name not in CONCEPTS:
        hint = suggestion(name, CONCEPTS)
        raise InputError(
            f"the concept must be one of {', '.join(CONCEPTS)}, not {quoted(name)}{hint}"
        )
    return CONCEPTS[name]
