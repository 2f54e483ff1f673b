"""The verdict on a claimed nucleolus."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from exactnuc._api.options import checked_game, monitor_for, whole_number
from exactnuc._api.solve import domain_notes
from exactnuc._base.errors import EmptyDomainError, InputError, LimitError
from exactnuc._base.limits import MAX_DIGITS
from exactnuc._base.monitor import Progress
from exactnuc._games.concepts import concept_named
from exactnuc._games.domain import chosen_domain, pose
from exactnuc._games.game import Game
from exactnuc._large.route import solved
from exactnuc._verify.claims import read_claim
from exactnuc._verify.comparison import Comparison
from exactnuc._verify.mistakes import likely_mistakes
from exactnuc._verify.rivals import Rivals
from exactnuc._verify.verification import Mistake, Verification
from exactnuc._verify.windows import FLOAT_NOTE, is_float_output
from exactnuc._verify.witness import find_witness
from exactnuc._verify.wording import figure

_NO_WITNESS = (
    "the verdict stands, but there is no witness: it would rest on the claim's last digits, in a "
    "coalition whose divisor is 0"
)


def verify(
    game: Game,
    claim: str | Iterable[object],
    domain: str | None = None,
    *,
    concept: str | None = None,
    places: int | None = None,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Verification:
    """Say whether a vector is the nucleolus, exactly or as far as it is printed, and if not, why.

    Parameters
    ----------
    claim
        Text as copied from a paper or a console, or one number or string a player. A dict, a
        Series or "A=5, B=1.5" is matched by name. A decimal is judged at the places that it prints
        with, and a fraction is taken as exact.
    domain, concept
        As for `nucleolus`.
    places
        Judge every entry at this many decimal places, however it is printed.
    max_memory, progress
        As for `nucleolus`.

    Examples
    --------
    >>> import exactnuc
    >>> game = exactnuc.BankruptcyGame(100, [100, 200, 300])
    >>> exactnuc.verify(game, "33.3, 33.3, 33.3").verdict
    'rounded'
    >>> result = exactnuc.verify(game, [20, 30, 50])
    >>> result
    <refuted: nucleolus (100/3, 100/3, 100/3), imputation>
    >>> result.witness.coalition, result.witness.claimed_deficit
    ((0,), Fraction(-20, 1))
    """
    monitor = monitor_for(max_memory, progress)
    domain = chosen_domain(checked_game(game), domain, concept)
    places = checked_places(places)
    read = read_claim(claim, game.players, game.value(range(game.n_players)))
    try:
        problem = pose(game, domain, concept)
    except EmptyDomainError as error:
        # There is no nucleolus to compare with, but the claim may show what was meant.
        rivals = Rivals(game, domain, concept_named(concept), read, places, monitor)
        # Costs read as gains are the likeliest cause, and the one that another domain would hide.
        hints = (m.message for m in sorted(rivals.mistakes(), key=lambda m: m.kind != "cost"))
        raise EmptyDomainError(" ".join([f"{error}.", *hints]).removesuffix(".")) from None
    solution, oracle = solved(problem, monitor)
    truth = tuple(problem.sign * x for x in solution.payoffs)
    comparison = Comparison(problem, read, places, truth)
    notes = [*read.notes, *domain_notes(problem, truth), *_precision_notes(comparison)]
    finding = None
    mistakes: tuple[Mistake, ...] = ()
    if comparison.verdict == "refuted":
        monitor.report("finding a witness")
        try:
            finding = find_witness(comparison, oracle)
        except LimitError as error:
            notes.append(f"the verdict stands, but there is no witness: {error}")
        else:
            notes += [] if finding else [_NO_WITNESS]
        del oracle  # The hints' solves may need its memory.
        mistakes = likely_mistakes(comparison, bool(finding and finding.in_least_core), monitor)
    return Verification(
        game,
        domain,
        comparison.verdict,
        truth,
        comparison.claimed,
        comparison.largest_error,
        tuple(comparison.wrong),
        finding.witness if finding else None,
        mistakes,
        tuple(notes),
        concept=problem.concept.name,
        _printed=read.printed,
    )


def checked_places(places: int | None) -> int | None:
    if places is not None and (places := whole_number(places, "places", 0)) > MAX_DIGITS:
        raise InputError(f"places must be {MAX_DIGITS:,} at most")
    return places


def _precision_notes(comparison: Comparison) -> list[str]:
    notes = []
    added, total = sum(comparison.claimed, Fraction(0)), comparison.total
    if comparison.places is None and is_float_output(comparison.claim):
        if comparison.verdict != "exact":
            notes.append(FLOAT_NOTE)
    elif added != total and comparison.can_reach_total:
        notes.append(
            f"the claim adds up to {figure(added, True)}, not {figure(total, True)}; "
            "rounding can explain that"
        )
    return notes
