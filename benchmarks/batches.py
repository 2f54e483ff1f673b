"""Games a second in a batch, locally and on Dask, and whether its memory stays flat."""

import filecmp
import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from benchmarks.measure import Section, duration, run_exactnuc, verdict

# The most that ten times the games may multiply the peak memory by.
MOST_GROWTH = 1.2


def measure(games: int = 1_000) -> Section:
    """Whole commands on weighted games of 8 to 12 players. MiB is the largest process's peak.

    The input is a file of fixtures, so every answer is compared with a certified one. A cluster's
    start and its memory are not counted.
    """
    rows = []
    with tempfile.TemporaryDirectory() as name:
        many, few, first, out = (Path(name, part) for part in ("many", "few", "first", "out"))
        draw = f"fixtures --kind weighted --players 8-12 --count {10 * games} --jobs 2 --out"
        run_exactnuc(*draw.split(), str(many))
        with many.open("rb") as lines:
            few.write_bytes(b"".join(islice(lines, games)))

        def row(where: str, workers: int, source: Path, *options: str, most: float = 0) -> float:
            target = out if first.exists() else first
            run = run_exactnuc("batch", str(source), "--out", str(target), "--overwrite", *options)
            right = _payoffs(target) == _payoffs(source)
            if source == few:
                right &= filecmp.cmp(first, target, shallow=False)
            count = games if source == few else 10 * games
            figures = [duration(run.seconds), f"{count / run.seconds:,.0f}", f"{run.peak_mib:,.0f}"]
            met = not most or run.peak_mib <= most
            rows.append([where, str(workers), f"{count:,}", *figures, verdict(met, right)])
            return run.peak_mib

        row("Local", 1, few, "--jobs", "1")
        peak = row("Local", 2, few, "--jobs", "2")
        row("Local", 2, many, "--jobs", "2", most=MOST_GROWTH * peak)
        with _cluster(1) as address:
            row("Dask", 1, few, "--scheduler", address)
        with _cluster(2) as address:
            peak = row("Dask", 2, few, "--scheduler", address)
            row("Dask", 2, many, "--scheduler", address, most=MOST_GROWTH * peak)
    header = ["Where", "Workers", "Games", "Time", "Games a second", "MiB", "Result"]
    return Section("Batches", header, rows)


def _payoffs(path: Path) -> list[list[str]]:
    with path.open("rb") as lines:
        return [json.loads(line)["nucleolus"] for line in lines]


@contextmanager
def _cluster(workers: int) -> Iterator[str]:
    from distributed import LocalCluster

    with LocalCluster(  # type: ignore[no-untyped-call]
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as cluster:
        yield cluster.scheduler_address
