"""From drawn games to fixtures: solved without floats, tagged, and checked."""

from collections.abc import Generator, Iterator
from contextlib import closing
from typing import Any, NoReturn

from exactnuc._api.solve import nucleolus
from exactnuc._base.errors import InputError, LimitError
from exactnuc._batch.local import LocalPool
from exactnuc._batch.ordered import in_order
from exactnuc._batch.records import result_fields
from exactnuc._fixtures.drawing import Candidate, Plan, candidates
from exactnuc._fixtures.tags import confirmed_tags
from exactnuc._fixtures.values import TABLE_PLAYERS
from exactnuc._games.kinds import game_from_json
from exactnuc.checker import CertificateTooLarge, check

Fixture = dict[str, Any]

MOST_LEVELS = 1_000
_UNCONFIRMED_IN_A_ROW = 1_000


def fixtures(plan: Plan, count: int, jobs: int = 1) -> Generator[Fixture, None, None]:
    """The first `count` fixtures of the plan, which are the same for any number of jobs."""
    made = unconfirmed = 0
    with closing(_outcomes(candidates(plan), jobs)) as outcomes:
        for fields in outcomes:
            unconfirmed = 0 if fields else unconfirmed + 1
            if unconfirmed == _UNCONFIRMED_IN_A_ROW:
                break
            if fields:
                made += 1
                yield {"id": f"{plan.kind}-{plan.seed}-{made}", **fields}
                if made == count:
                    return
    sizes = "-".join(map(str, sorted({plan.sizes[0], plan.sizes[-1]})))
    raise InputError(
        f"--kind {plan.kind} --players {sizes} ran out of distinct games after {made:,}, short of "
        f"--count {count:,}; lower the count, or allow more players"
    )


def _outcomes(drawn: Iterator[Candidate], jobs: int) -> Generator[Fixture | None, None, None]:
    if jobs == 1:
        yield from map(certified, drawn)
        return
    with closing(LocalPool(jobs)) as pool:
        yield from in_order(pool, certified, drawn, size=_size, if_fatal=_give_up)


def certified(candidate: Candidate) -> Fixture | None:
    """A fixture but for its id, or None if the game lacks the trait that it was drawn for."""
    game = game_from_json(candidate.game)
    try:
        result = nucleolus(game, candidate.domain, max_levels=MOST_LEVELS, float_guide=False)
        tags = {}
        if candidate.tag is not None:
            held = confirmed_tags(result)
            if candidate.tag not in held or not result.levels_complete:
                return None
            tags["tags"] = sorted(held, key=lambda tag: tag != candidate.tag)
        certificate = result.certificate()
        check(certificate)
    except (LimitError, CertificateTooLarge):
        _give_up(candidate)
    return {**tags, **result_fields(certificate)}


def _size(candidate: Candidate) -> int:
    return 100 << min(candidate.players, TABLE_PLAYERS)


def _give_up(candidate: Candidate) -> NoReturn:
    raise LimitError(
        f"a game of {candidate.players} players needs too much memory; lower --players"
    ) from None
