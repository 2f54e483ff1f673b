"""How time and memory grow at ten times the players and ten times the weights."""

import json
import tempfile
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from multiprocessing import get_context
from pathlib import Path

import exactnuc
from benchmarks.measure import Section, duration, random_voters, run_exactnuc, timed, verdict
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.sweep import sweep
from exactnuc._games.game import model_of

SERIES = {
    "players (weights to 100)": [(30, 100), (300, 100), (3000, 100)],
    "largest weight (100 players)": [(100, 1000), (100, 10_000), (100, 100_000)],
}
# Once a table outgrows the processor's cache, each cell costs somewhat more.
ALLOWANCE = 1.5
TURNS = 9


@dataclass(frozen=True)
class Point:
    players: int
    top: int
    cells: int
    sweep_seconds: float
    sweep_mib: float
    solve_seconds: float
    solve_mib: float


def sweep_of(players: int, top: int) -> Callable[[], object]:
    source = random_voters(players, top, 50)
    diagram = model_of(exactnuc.WeightedGame(source["weights"], source["quota"])).diagram(Monitor())
    # Payoffs this large make every sweep run in int64, so that all sizes are measured alike.
    payoffs = [weight << 32 for weight in source["weights"]]
    return partial(sweep, diagram, payoffs, [sum(payoffs), 0], Monitor())


def sweep_seconds(sizes: list[tuple[int, int]]) -> list[float]:
    sweeps = [sweep_of(*size) for size in sizes]
    # The sizes take turns, so that a drift in the machine's speed is not mistaken for growth.
    turns = [[timed(one_sweep)[0] for one_sweep in sweeps] for _ in range(TURNS)]
    return [min(times) for times in zip(*turns, strict=True)]


def points_of(sizes: list[tuple[int, int]]) -> list[Point]:
    # In this process, memory freed by other sections would spare only the smaller sweeps the cost
    # of new pages, which is up to half of a sweep's time.
    with get_context("spawn").Pool(1) as fresh:
        times = fresh.apply(sweep_seconds, [sizes])
    return [point(*size, seconds) for size, seconds in zip(sizes, times, strict=True)]


def point(players: int, top: int, seconds: float) -> Point:
    source = random_voters(players, top, 50)
    one_sweep = sweep_of(players, top)
    tracemalloc.start()
    one_sweep()
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "certificate.json")
        run = run_exactnuc("solve", json.dumps(source), "--levels", "0", "--certificate", str(file))
        exactnuc.check(file)
    cells = players * source["quota"]
    return Point(players, top, cells, seconds, peak, run.seconds, run.peak_mib)


def measure(picture: Path | None = None) -> Section:
    series = {name: points_of(sizes) for name, sizes in SERIES.items()}
    rows = []
    for points in series.values():
        for small, large in pairwise(points):
            table = large.cells / small.cells
            time = large.sweep_seconds / small.sweep_seconds
            memory = large.sweep_mib / small.sweep_mib
            rows.append(
                [
                    f"{small.players:,} × {small.top:,} to {large.players:,} × {large.top:,}",
                    *(f"{ratio:.1f}" for ratio in (table, time, memory)),
                    f"{duration(small.solve_seconds)} to {duration(large.solve_seconds)}",
                    f"{small.solve_mib:,.0f} to {large.solve_mib:,.0f}",
                    verdict(max(time, memory) <= ALLOWANCE * table, True),
                ]
            )
    if picture:
        draw(series, picture)
    header = ["Players × weights", "Table", "Sweep time", "Sweep memory", "Solve", "MiB", "Result"]
    return Section("Growth", header, rows)


def draw(series: dict[str, list[Point]], picture: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 5.5), layout="constrained")
    grid = figure.subplots(2, 2, sharex="col")
    for column, (name, points) in enumerate(series.items()):
        sizes = [(p.players, p.top)[column] for p in points]
        for row, (unit, label) in enumerate((("seconds", "seconds"), ("mib", "MiB"))):
            axes = grid[row][column]
            sweeps = [getattr(p, f"sweep_{unit}") for p in points]
            axes.loglog(
                sizes, [getattr(p, f"solve_{unit}") for p in points], "s-", label="whole solve"
            )
            axes.loglog(sizes, sweeps, "o-", label="one sweep")
            in_step = [sweeps[0] * p.cells / points[0].cells for p in points]
            axes.loglog(sizes, in_step, ":", color="grey", label="in step with the table")
            axes.set_ylabel(label)
        grid[1][column].set_xlabel(name)
    grid[1][0].legend()
    figure.savefig(picture, dpi=110)
