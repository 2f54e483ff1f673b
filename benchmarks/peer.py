"""Beside coopgame-py, in one process, from Python lists to payoffs."""

import json
import random
import tempfile
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import coopgame

import exactnuc
from benchmarks.measure import Section, duration, random_voters, run_exactnuc, timed, verdict

GAMES_A_ROW = 3
Game = dict[str, Any]


def random_table(players: int, seed: int) -> Game:
    """Lone players are worth 0, and a larger coalition up to 100 a member."""
    rng = random.Random(seed)
    sizes = (mask.bit_count() for mask in range(1, 2**players - 1))
    values = [rng.randint(1, 100 * size) if size > 1 else 0 for size in sizes]
    return {"kind": "table", "values": [*values, 100 * players]}


def ours(game: Game) -> exactnuc.Result:
    if game["kind"] == "table":
        return exactnuc.nucleolus(exactnuc.TableGame(game["values"], "binary"))
    return exactnuc.nucleolus(exactnuc.WeightedGame(game["weights"], game["quota"]), "imputation")


def in_floats(game: Game) -> Callable[[], Any]:
    if game["kind"] == "table":
        return lambda: coopgame.nucleolus(coopgame.Game(game["values"]))["allocation"]
    build = partial(coopgame.Game.weighted_voting, game["weights"], game["quota"])
    return lambda: coopgame.nucleolus(build())["allocation"]


def exactly(game: Game) -> Callable[[], Any]:
    weights = game["weights"]
    totals = (
        sum(weight for i, weight in enumerate(weights) if mask >> i & 1)
        for mask in range(1, 2 ** len(weights))
    )
    values = [int(total >= game["quota"]) for total in totals]
    return lambda: coopgame.nucleolus_exact(values)["allocation"]


def voters(players: int, percent: int) -> Callable[[int], Game]:
    return partial(random_voters, players, 100, percent)


ROWS = [
    ("Majority, 20 players", voters(20, 50), in_floats, 100),
    ("Majority, 24 players", voters(24, 50), in_floats, 1000),
    ("Quota of 10%, 22 players", voters(22, 10), in_floats, 50),
    ("Quota of 90%, 22 players", voters(22, 90), in_floats, 50),
    ("Majority, 8 players, against its exact solver", voters(8, 50), exactly, 500),
    ("Random table, 18 players", partial(random_table, 18), in_floats, 1),
    ("Random table, 20 players", partial(random_table, 20), in_floats, 1),
]


def peak_mib(game: exactnuc.Game) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "game.json")
        path.write_text(json.dumps(game.to_dict()))
        return run_exactnuc("solve", str(path), "--levels", "0", "--json").peak_mib


def measure() -> Section:
    # Modules load on first use, and these two games take different routes. No row has either.
    for warm_up in (random_voters(12, 100, 30), random_voters(19, 100, 50)):
        ours(warm_up)
        in_floats(warm_up)()
    rows = []
    for title, make, peer, target in ROWS:
        times = []
        right = True
        for game in map(make, range(GAMES_A_ROW)):
            their_time, their_payoffs = timed(peer(game))
            our_time, result = timed(partial(ours, game))
            times.append((our_time, their_time))
            exactnuc.check(result.certificate())
            pairs = zip(result.payoffs, their_payoffs, strict=True)
            right &= all(abs(x - Fraction(y)) < 1e-6 for x, y in pairs)
        our_mean, their_mean = (sum(side) / GAMES_A_ROW for side in zip(*times, strict=True))
        ratio = their_mean / our_mean
        rows.append(
            [
                title,
                duration(our_mean),
                duration(their_mean),
                f"{ratio:,.0f}" if ratio > 20 else f"{ratio:.1f}",
                f"{min(theirs / mine for mine, theirs in times):,.1f}",
                f"{target:,}",
                f"{peak_mib(result.game):,.0f}",
                verdict(ratio >= target, right),
            ]
        )
    header = ["Work", "exactnuc", "Peer", "Times faster", "Worst game", "Target", "MiB", "Result"]
    return Section("Beside coopgame-py", header, rows)
