"""Sections 4.2 and 4.4, against LP^j written out in full."""

from fractions import Fraction

import pytest

from exactnuc._lp.algebra import from_fmpq
from tests import brute
from tests.paper.support import fractions, oracle_after, point, table, tight, traced, weighted

GAMES = {
    "weighted": weighted(12, 4, 4, 4, 2, 2, 1),
    "veto": weighted(3, 1, 1, 1, 0),
    "k-vector": {"kind": "all", "rules": [weighted(3, 2, 2, 1, 1, 0), weighted(1, 1, 1, 1, 0, 1)]},
    "table": table(0, 0, 0, 0, 17, 27, 0, 0, 35, 42, 0, 33, 0, 57, 90),
    "bankruptcy": {"kind": "bankruptcy", "estate": 23, "claims": [2, 4, 8, 16, 16]},
    "airport": {"kind": "airport", "costs": [1, 2, 3, 8, 8]},
}


def candidates(game, stages, nucleolus):
    """Points inside, on the rim of and beyond each optimal face, and some off its affine hull."""
    n, worth = brute.size(game), brute.deficits(game, nucleolus)
    for stage in stages:
        yield stage.interior_point
        for i in range(n):
            for k in set(range(n)) - {i}:
                moved = [x + (m == i) - (m == k) for m, x in enumerate(nucleolus)]
                yield from along(game, nucleolus, worth, moved, stage.epsilon)
        mirrored = [2 * x - y for x, y in zip(nucleolus, stage.interior_point, strict=True)]
        for target in (stage.interior_point, mirrored):
            yield from along(game, nucleolus, worth, target, stage.epsilon, (1, 2))


def along(game, start, deficits, target, epsilon, multiples=(1,)):
    """Go from the start towards the target until one more coalition reaches deficit ε."""
    rates = {s: d - deficits[s] for s, d in brute.deficits(game, target).items()}
    rising = [s for s, rate in rates.items() if rate > 0 and deficits[s] < epsilon]
    if rising:
        step = min((epsilon - deficits[s]) / rates[s] for s in rising)
        for multiple in multiples:
            yield tuple(x + multiple * step * (y - x) for x, y in zip(start, target, strict=True))


def expected_case(ranks, levels, epsilon):
    for t, (level, rank) in enumerate(zip(levels, ranks, strict=False), 1):
        if rank[0] != level[0]:
            return "a"
        if rank[1] != level[1] and (t < len(levels) or epsilon < level[0]):
            return "b"
    return "c"


@pytest.mark.parametrize("own", [False, True], ids=["shipped", "own"])
@pytest.mark.parametrize("name", GAMES)
def test_verdicts_and_constraints_match_the_full_program(name, own):
    game = GAMES[name]
    sign = -1 if brute.is_cost(game) else 1
    nucleolus, values = brute.nucleolus(game, "free"), brute.values(game)
    final = brute.deficits(game, nucleolus)
    stages = traced(game, "free")[1]
    points = {p: brute.deficits(game, p) for p in candidates(game, stages[:3], nucleolus)}
    seen = set()
    for j in range(1, min(len(stages), 4) + 1):
        oracle = oracle_after(stages[: j - 1], game, "free", own)
        levels = brute.top_deficits(game, nucleolus)[: j - 1]
        fixed = {s: d for s, d in final.items() if levels and d >= levels[-1][0]}
        for payoffs, deficits in points.items():
            for epsilon in [stages[j - 1].epsilon, *(level[0] for level in levels[-1:])]:
                broken = {
                    s for s, d in deficits.items() if (d != fixed[s] if s in fixed else d > epsilon)
                }
                verdict = oracle.separate(point(game, payoffs, epsilon))
                seen.add(verdict.case)
                assert bool(verdict.violated) == bool(broken) == (verdict.case != "feasible")
                if broken:
                    ranks = brute.top_deficits(game, payoffs)
                    assert verdict.case == expected_case(ranks, levels, epsilon)
                for row in verdict.violated:
                    s = row.players
                    assert s in broken
                    assert (row.equal, row.on_epsilon) == ((True, 0) if s in fixed else (False, 1))
                    assert from_fmpq(row.bound) == sign * values[s] - fixed.get(s, 0)
    assert seen == {"feasible", "a", "b", "c"}


def test_at_the_previous_epsilon_more_coalitions_may_be_tight():
    game, corner = weighted(2, 1, 1, 0), fractions("1 0 0")
    first = traced(game)[1][0]
    assert len(tight(game, corner, first.epsilon)) > first.count
    oracle = oracle_after([first], game)
    assert oracle.separate(point(game, corner, first.epsilon)).case == "feasible"
    assert oracle.separate(point(game, corner, first.epsilon - Fraction(1, 10**40))).case == "b"


@pytest.mark.parametrize(
    ("payoffs", "epsilon", "players"),
    [("1/2 1/2 0", 1, ()), ("1 1/2 -1/2", 0, (2,)), ("1 1 0", 0, (0, 1, 2))],
    ids=["epsilon", "bound", "total"],
)
def test_the_easy_constraints_come_first(payoffs, epsilon, players):
    game = weighted(2, 1, 1, 0)
    oracle = oracle_after(traced(game)[1][:1], game)
    verdict = oracle.separate(point(game, fractions(payoffs), epsilon))
    assert (verdict.case, [row.players for row in verdict.violated]) == ("easy", [players])
