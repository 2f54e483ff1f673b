"""The other concepts and the graph games, beside a plain table and beside coopgame-py."""

import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

import coopgame

import exactnuc
from benchmarks.measure import Section, duration, timed, verdict
from benchmarks.peer import random_table

SEEDS = range(3)
PEERS = {
    "per-capita": coopgame.per_capita_nucleolus,
    "proportional": coopgame.proportional_nucleolus,
    "disruption": coopgame.disruption_nucleolus,
    "anti": coopgame.anti_prenucleolus,
}
# The peer refuses the modiclus of more players than this.
PEER_MODICLUS_PLAYERS = 7

_Build = Callable[[], exactnuc.Game]


def with_a_core(players: int, seed: int) -> list[int]:
    """A random table in which an equal split satisfies everyone, so every concept is defined."""
    return [*random_table(players, seed)["values"][:-1], 120 * players]


def tables(players: int) -> list[_Build]:
    return [partial(exactnuc.TableGame, with_a_core(players, seed), "binary") for seed in SEEDS]


def towns(seed: int) -> _Build:
    """A source and 20 players in a square, at their rounded distances."""
    rng = random.Random(seed)
    points = [complex(rng.uniform(0, 1000), rng.uniform(0, 1000)) for _ in range(21)]
    return partial(exactnuc.SpanningTreeGame, [[round(abs(a - b)) for a in points] for b in points])


def market(seed: int) -> _Build:
    rng = random.Random(seed)
    profits = [[rng.randint(0, 100) for _ in range(10)] for _ in range(10)]
    return partial(exactnuc.AssignmentGame, profits)


def solve(builds: list[_Build], concept: str = "nucleolus") -> tuple[float, list[exactnuc.Result]]:
    """The mean time from lists to payoffs, at the best of three. Every answer is checked."""

    def run() -> list[exactnuc.Result]:
        return [exactnuc.nucleolus(build(), max_levels=0, concept=concept) for build in builds]

    seconds, results = min((timed(run) for _ in range(3)), key=lambda outcome: outcome[0])
    for result in results:
        exactnuc.check(result.certificate())
    return seconds / len(builds), results


def beside_a_table() -> Iterator[list[str]]:
    builds = tables(20)
    plain = solve(builds)[0]
    work = [
        ("Spanning tree", [*map(towns, SEEDS)], "nucleolus", 10),
        ("Assignment", [*map(market, SEEDS)], "nucleolus", 10),
        *((f"`{name}`", builds, name, 5) for name in (*PEERS, "simplified-modiclus")),
    ]
    for title, games, concept, most in work:
        seconds = solve(games, concept)[0]
        figures = [duration(seconds), f"a plain table: {duration(plain)}"]
        ratio = [f"{seconds / plain:.1f} times as long", f"{most} at most"]
        yield [f"{title}, 20 players", *figures, *ratio, verdict(seconds <= most * plain, True)]


def beside_the_peer(concept: str, peer: Any, players: int, least: int) -> list[str]:
    seconds, results = solve(tables(players), concept)
    theirs, right = 0.0, True
    for seed, result in zip(SEEDS, results, strict=True):
        values = with_a_core(players, seed)
        taken, answer = timed(lambda: peer(coopgame.Game(values)))  # noqa: B023
        theirs += taken / len(SEEDS)
        pairs = zip(result.payoffs, answer["allocation"], strict=True)
        # The peer's modiclus leaves out ∅ and N, so there the checker alone confirms ours.
        right &= concept == "modiclus" or all(abs(x - Fraction(y)) < 1e-5 for x, y in pairs)
    figures = [duration(seconds), f"the peer: {duration(theirs)}"]
    ratio = [f"{theirs / seconds:,.1f} times faster", f"{least} at least" if least else "none"]
    met = verdict(theirs >= least * seconds, right)
    return [f"`{concept}`, {players} players", *figures, *ratio, met]


def measure() -> Section:
    rows = [*beside_a_table()]
    rows += [beside_the_peer(concept, peer, 16, 5) for concept, peer in PEERS.items()]
    rows.append(beside_the_peer("modiclus", coopgame.modiclus, PEER_MODICLUS_PLAYERS, 0))
    seconds = solve(tables(16), "modiclus")[0]
    rows.append(
        ["`modiclus`, 16 players", duration(seconds), "", "", "60 s", verdict(seconds < 60, True)]
    )
    header = ["Work", "exactnuc", "Beside", "Ratio", "Target", "Result"]
    return Section("Other kinds and concepts", header, rows)
