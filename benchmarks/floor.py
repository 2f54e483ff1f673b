"""Whole commands, in units of the plainest NumPy sweep over the IMF's table."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import exactnuc
from benchmarks.measure import Run, Section, duration, random_voters, run_exactnuc, timed, verdict

MOST_MIB = 2048


def one_pass(weights: list[int], quota: int) -> None:
    cheapest = np.full(quota, 2**60, dtype=np.int64)
    cheapest[0] = 0
    for weight in weights:
        np.minimum(cheapest[weight:], cheapest[:-weight] + weight, out=cheapest[weight:])


def solves(imf_weights: list[int]) -> Iterator[tuple[str, str, float]]:
    """Each row's title, its GAME argument and its target."""
    yield "`imf-2022`", "imf-2022", 10
    for percent in (70, 85):
        game = {"kind": "weighted", "weights": imf_weights}
        quota = -(-sum(imf_weights) * percent // 100)
        yield f"Its weights at a quota of {percent}%", json.dumps(game | {"quota": quota}), 10
    for name, target in (("aiib", 5), ("aiib-super-majority", 50), ("us-federal", 3)):
        yield f"`{name}`", name, target
    for players, top, percent, target in (
        (200, 1000, 50, 5),
        (1000, 100, 50, 10),
        (100, 1000, 3, 8),
        (100, 1000, 50, 8),
        (100, 1000, 97, 8),
        (35, 10**9, 50, 4),
    ):
        title = f"{players:,} players, weights to {top:,}, quota of {percent}%"
        yield title, json.dumps(random_voters(players, top, percent)), target
    yield "`[12; 4,4,4,2,2,1]`", "[12; 4,4,4,2,2,1]", 0.7


def is_proved(run: Run, certificate: Path) -> bool:
    """Whether the checker proves the payoffs that the timed command printed."""
    proved = exactnuc.check(certificate).payoffs
    return json.loads(run.output)["nucleolus"] == [str(payoff) for payoff in proved]


def runs(imf_weights: list[int], file: Path) -> Iterator[tuple[str, Run, float, bool]]:
    for title, game, target in solves(imf_weights):
        run = run_exactnuc("solve", game, "--json", "--levels", "0")
        exactnuc.nucleolus(exactnuc.load(game), max_levels=0).save_certificate(file)
        yield title, run, target, is_proved(run, file)
    for name, target in (("eu27-lisbon-2024", 2), ("imf-2022", 30)):
        run = run_exactnuc("solve", name, "--json", "--certificate", str(file))
        right = is_proved(run, file)
        yield f"`{name}` with levels and certificate", run, target, right
    yield "Checking that certificate", run_exactnuc("check", str(file)), 100, right
    per_capita = ("--concept", "per-capita", "--json", "--certificate", str(file))
    run = run_exactnuc("solve", "eu27-lisbon-2024", *per_capita)
    yield "`eu27-lisbon-2024` per capita, with levels and certificate", run, 5, is_proved(run, file)


def pass_seconds() -> float:
    run_exactnuc("solve", "eu-1995")  # so that no row pays for a cold disk cache
    imf = exactnuc.load("imf-2022").to_dict()
    return min(timed(lambda: one_pass(imf["weights"], imf["quota"]))[0] for _ in range(3))


def measure() -> Section:
    imf, unit = exactnuc.load("imf-2022").to_dict(), pass_seconds()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for title, run, target, right in runs(imf["weights"], Path(folder, "certificate.json")):
            passes = run.seconds / unit
            met = passes <= target and run.peak_mib <= MOST_MIB
            figures = [duration(run.seconds), f"{passes:.2f}", f"{target}", f"{run.peak_mib:,.0f}"]
            rows.append([title, *figures, verdict(met, right)])
    return Section(
        f"Beside the floor: one pass took {duration(unit)}",
        ["Work", "Time", "Passes", "Target", "MiB", "Result"],
        rows,
    )
