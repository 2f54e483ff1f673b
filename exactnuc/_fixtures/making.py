"""From drawn games to fixtures: solved without floats, tagged, and checked."""

from collections import Counter
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from typing import Any, NoReturn

from exactnuc._api.solve import nucleolus
from exactnuc._base.errors import InputError, LimitError
from exactnuc._base.spelling import as_command
from exactnuc._batch.local import LocalPool
from exactnuc._batch.ordered import in_order
from exactnuc._batch.records import result_fields
from exactnuc._fixtures.drawing import Candidate, Plan, candidates, every_candidate
from exactnuc._fixtures.tags import confirmed_tags
from exactnuc._fixtures.values import TABLE_PLAYERS
from exactnuc._games.domain import chosen_domain
from exactnuc._games.kinds import game_from_json
from exactnuc.checker import CertificateTooLarge, check

Fixture = dict[str, Any]
_Outcome = tuple[Candidate, Fixture | None]

MOST_LEVELS = 1_000
_UNCONFIRMED_IN_A_ROW = 1_000


def fixtures(plan: Plan, count: int, jobs: int = 1) -> Generator[Fixture, None, None]:
    """The first `count` fixtures of the plan, which are the same for any number of jobs."""
    made = unconfirmed = 0
    with closing(_outcomes(candidates(plan), jobs)) as outcomes:
        for _, fields in outcomes:
            unconfirmed = 0 if fields else unconfirmed + 1
            if unconfirmed == _UNCONFIRMED_IN_A_ROW:
                break
            if fields:
                made += 1
                yield {"id": f"{plan.kind}-{plan.seed}-{made}", **fields}
                if made == count:
                    return
    sizes = "-".join(map(str, sorted({plan.sizes[0], plan.sizes[-1]})))
    which = "" if plan.concept.is_plain else f" that have a {plan.concept.title.lower()}"
    raise InputError(
        f"--kind {plan.kind} --players {sizes} ran out of distinct games{which} after {made:,}, "
        f"short of --count {count:,}; lower the count, or allow more players"
    )


def every_fixture(
    plan: Plan, jobs: int, note: Callable[[str], object]
) -> Generator[Fixture, None, None]:
    """A game's id is its size and its place in the census, whatever else the plan asks for."""
    listed: Counter[int] = Counter()
    passed_over = 0
    with closing(_outcomes(every_candidate(plan), jobs)) as outcomes:
        for candidate, fields in outcomes:
            n = candidate.players
            listed[n] += 1
            passed_over += fields is None
            if fields:
                yield {"id": f"{plan.kind}-all-{n}-{listed[n]}", **fields}
    if passed_over:
        note(
            f"{passed_over:,} of the {listed.total():,} games have no answer under these options, "
            "and are left out"
        )


def _outcomes(drawn: Iterator[Candidate], jobs: int) -> Generator[_Outcome, None, None]:
    if jobs == 1:
        yield from map(_outcome, drawn)
        return
    with closing(LocalPool(jobs)) as pool:
        yield from in_order(pool, _outcome, drawn, size=_size, if_fatal=_give_up)


def _outcome(candidate: Candidate) -> _Outcome:
    return candidate, certified(candidate)


@as_command()
def certified(candidate: Candidate) -> Fixture | None:
    """A fixture but for its id, or None if the game has no answer, or lacks its trait."""
    game = game_from_json(candidate.game)
    domain = chosen_domain(game, candidate.domain, candidate.concept)
    try:
        result = nucleolus(
            game, domain, max_levels=MOST_LEVELS, concept=candidate.concept, float_guide=False
        )
        tags = {}
        if candidate.tag is not None:
            held = confirmed_tags(result)
            if candidate.tag not in held or not result.levels_complete:
                return None
            tags["tags"] = sorted(held, key=lambda tag: tag != candidate.tag)
        certificate = result.certificate()
        check(certificate)
    except InputError:  # The domain is empty, or the game is outside the concept's definition.
        return None
    except (LimitError, CertificateTooLarge):
        _give_up(candidate)
    return {**tags, **result_fields(certificate)}


def _size(candidate: Candidate) -> int:
    return 100 << min(candidate.players, TABLE_PLAYERS)


def _give_up(candidate: Candidate) -> NoReturn:
    raise LimitError(
        f"a game of {candidate.players} players needs too much memory; lower --players"
    ) from None
