"""Voting games too large for a diagram: whole commands that write a certificate, and its check."""

import json
import math
import random
import statistics
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

import exactnuc
from benchmarks.floor import MOST_MIB, pass_seconds
from benchmarks.measure import Run, Section, duration, random_voters, run_exactnuc, timed, verdict

WITHIN = ("--within", "1e-6")
NO_LEVELS = ("--levels", "0")
HALF, TWO_THIRDS, THREE_QUARTERS = Fraction(1, 2), Fraction(2, 3), Fraction(3, 4)
REGISTERS = 200
LEAST_CERTIFIED = 0.95
MOST_SECONDS = 60


class Case(NamedTuple):
    title: str
    game: dict[str, Any]
    solve_target: float = math.inf
    check_target: float = math.inf
    options: Sequence[str] = ()


def over(share: Fraction, weights: list[int]) -> dict[str, Any]:
    """The rule whose quota is just over this share of the weights."""
    return {"kind": "weighted", "weights": weights, "quota": int(sum(weights) * share) + 1}


def holdings(draw: random.Random, holders: int, total: int, k: float, a: float) -> list[int]:
    """The holder of rank i has a part in proportion to 1 / (i + k)^a, times lognormal noise."""
    parts = [Fraction(draw.lognormvariate(0, 0.4) / (i + k) ** a) for i in range(holders)]
    whole = sum(parts)
    weights = [max(1, int(part / whole * total)) for part in parts]
    weights[0] += total - sum(weights)
    return weights


def register(seed: int) -> dict[str, Any]:
    draw = random.Random(seed)
    k, a = draw.uniform(1, 3), draw.uniform(0.7, 1.8)
    weights = holdings(draw, (30, 50, 100, 200)[seed % 4], 10**9, k, a)
    return over(draw.choice([HALF, TWO_THIRDS, THREE_QUARTERS]), weights)


def double_majority(name: str, share: Fraction) -> dict[str, Any]:
    votes = exactnuc.load(name).to_dict()["weights"]
    return {"kind": "all", "rules": [over(share, votes), over(HALF, [1] * len(votes))]}


def cases() -> Iterator[Case]:
    draw = random.Random(0)
    for share in (HALF, Fraction(7, 10)):
        title = f"The IMF: {share} of votes, and half the members"
        yield Case(title, double_majority("imf-2022", share), 5, 3)
    yield Case("The AIIB: half of each, no levels", double_majority("aiib", HALF), 5, 3, NO_LEVELS)
    yield Case("The same, with its levels", double_majority("aiib", HALF))
    yield Case("`imf-2022`, no levels", exactnuc.load("imf-2022").to_dict(), 2, 3, NO_LEVELS)
    yield Case("100 players, weights to 10⁹", random_voters(100, 10**9, 50), 6, 3)
    for percents, share in (((40, 35), HALF), ((43, 12, 10, 6), HALF), ((30, 25, 20), TWO_THIRDS)):
        ocean = holdings(draw, 120 - len(percents), (100 - sum(percents)) * 10**8, 2, 1)
        title = f"120 holders, with majors of {', '.join(map(str, percents))}%"
        yield Case(title, over(share, [percent * 10**8 for percent in percents] + ocean), 6, 3)
    validators = holdings(draw, 180, 10**14, 2, 1)
    yield Case("180 validators, 13 digits", over(TWO_THIRDS, validators), 6, 3)
    bakers = holdings(draw, 400, 7 * 10**8, 3, 1.5)
    for share in (HALF, TWO_THIRDS):
        yield Case(f"400 players, 9 digits, quota of {share}", over(share, bakers), 15, 10)
    for holders, share in ((60, HALF), (80, Fraction(3, 5))):
        # The noise has a float's digits only, so the last ones are drawn apart.
        tokens = [w + draw.randrange(10**12) for w in holdings(draw, holders, 10**24, 2, 1)]
        yield Case(f"{holders} holders, 24 digits, within 10⁻⁶", over(share, tokens), 10, 3, WITHIN)


def solve_and_check(
    game: dict[str, Any], options: Sequence[str], folder: str
) -> tuple[Run, Run, bool]:
    """Both commands, and whether the certificate that passed states what the first one printed."""
    source, proof = Path(folder, "game.json"), Path(folder, "certificate.json")
    source.write_text(json.dumps(game))
    solved = run_exactnuc("solve", str(source), "--json", "--certificate", str(proof), *options)
    checked = run_exactnuc("check", str(proof))
    printed, proved = json.loads(solved.output), json.loads(proof.read_text())
    right = all(printed.get(key) == proved.get(key) for key in ("nucleolus", "lower", "upper"))
    ends = zip(printed.get("lower", ()), printed.get("upper", ()), strict=True)
    close = all(Fraction(high) - Fraction(low) <= 2 * Fraction(WITHIN[1]) for low, high in ends)
    return solved, checked, right and close


def measure() -> Section:
    unit = pass_seconds()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for case in cases():
            solved, checked, right = solve_and_check(case.game, case.options, folder)
            solve, check = solved.seconds / unit, checked.seconds / unit
            peak = max(solved.peak_mib, checked.peak_mib)
            met = solve <= case.solve_target and check <= case.check_target and peak <= MOST_MIB
            figures = [
                f"{solve:.2f}",
                _shown(case.solve_target),
                f"{check:.2f}",
                _shown(case.check_target),
            ]
            rows.append([case.title, *figures, f"{peak:,.0f}", verdict(met, right)])
    return Section(
        f"Large voting games, in passes of {duration(unit)}",
        ["Work", "Solve", "Target", "Check", "Target", "MiB", "Result"],
        rows,
    )


def measure_registers(count: int = REGISTERS) -> Section:
    exact, bounded, all_right = 0, 0, True
    seconds, peaks = [], [0.0]
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            took, runs = timed(lambda: _certified(register(seed), folder))  # noqa: B023
            seconds.append(runs[0].seconds if runs else took)
            if runs:
                is_exact = "nucleolus" in json.loads(runs[0].output)
                exact, bounded = exact + is_exact, bounded + (not is_exact)
                peaks += [runs[0].peak_mib, runs[1].peak_mib]
                all_right &= runs[2]
    met = exact + bounded >= LEAST_CERTIFIED * count and max(seconds) <= MOST_SECONDS
    counts = map(str, (count, exact, bounded, count - exact - bounded))
    times = duration(statistics.median(seconds)), duration(max(seconds))
    result = verdict(met and max(peaks) <= MOST_MIB, all_right)
    return Section(
        "Seeded share registers",
        [
            "Registers",
            "Exact",
            "Within 10⁻⁶",
            "Not certified",
            "Median",
            "Slowest",
            "MiB",
            "Result",
        ],
        [[*counts, *times, f"{max(peaks):,.0f}", result]],
    )


def _shown(target: float) -> str:
    return "none" if target == math.inf else f"{target}"


def _certified(game: dict[str, Any], folder: str) -> tuple[Run, Run, bool] | None:
    try:
        return solve_and_check(game, [*WITHIN, *NO_LEVELS], folder)
    except subprocess.CalledProcessError:
        return None
