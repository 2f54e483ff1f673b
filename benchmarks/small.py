"""Small games by the hundred, beside coopgame-py, in one process, from lists to payoffs."""

import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import exactnuc
from benchmarks.measure import Section, duration, timed, verdict
from benchmarks.peer import Game, in_floats, ours, random_table, voters

GAMES_A_ROW = 200
RUNS = 5
SIZES = (3, 4, 6, 8, 10)
TABLE_TARGETS = (0.33, 0.33, 1, 1.5, 2)


def float_table(players: int, seed: int) -> Game:
    """A random table whose values have all 17 digits, as a model's output does."""
    rng = random.Random(-seed)
    values = random_table(players, seed)["values"]
    return {"kind": "table", "values": [value * rng.uniform(0.9, 1) for value in values]}


def two_thirds(players: int, seed: int) -> Game:
    weights = voters(players, 50)(seed)["weights"]
    return {"kind": "weighted", "weights": weights, "quota": sum(weights) * 2 // 3 + 1}


FAMILIES = [
    ("Random tables", random_table, TABLE_TARGETS),
    ("Tables of 17-digit floats", float_table, (None,) * len(SIZES)),
    ("Voting games at two thirds", two_thirds, (None,) * len(SIZES)),
]


def each(jobs: Sequence[Callable[[Any], Any]], items: Sequence[Any]) -> list[float]:
    """Each job's seconds an item, at best. The jobs take turns, so that drift hits all alike."""
    runs = [[timed(partial(list, map(job, items)))[0] for job in jobs] for _ in range(RUNS)]
    return [min(times) / len(items) for times in zip(*runs, strict=True)]


def measure() -> Section:
    rows = []
    for title, make, targets in FAMILIES:
        for players, target in zip(SIZES, targets, strict=True):
            games = [make(players, seed) for seed in range(GAMES_A_ROW)]
            results = [ours(game) for game in games]
            certificates = [result.certificate() for result in results]
            right = all(
                abs(x - Fraction(y)) < 1e-6
                for game, result in zip(games, results, strict=True)
                for x, y in zip(result.payoffs, in_floats(game)(), strict=True)
            )
            jobs = [
                lambda game: in_floats(game)(),
                lambda game: ours(game).payoffs,
                lambda game: ours(game).levels,
                lambda game: ours(game).certificate(),
            ]
            theirs, mine, *more = each(jobs, games)
            more += each([exactnuc.check], certificates)
            rows.append(
                [
                    f"{title}, {players} players",
                    *map(duration, (mine, theirs)),
                    f"{theirs / mine:.2f}",
                    f"{target or 'none'}",
                    *map(duration, more),
                    verdict(theirs / mine >= (target or 0), right),
                ]
            )
    header = ["Work", "exactnuc", "Peer", "Times its speed", "Target"]
    return Section(
        "Small games", [*header, "+ levels", "+ certificate", "Checking", "Result"], rows
    )
