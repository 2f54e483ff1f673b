"""Timing calls and commands, and the rows that report them."""

import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

_T = TypeVar("_T")

# On Linux a child's peak memory starts at its parent's, so a small process launches the command.
_LAUNCHER = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, text=True)
seconds = time.perf_counter() - start
if done.returncode:
    sys.exit(done.returncode)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(json.dumps([seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), done.stdout]))
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mib: float
    output: str


@dataclass(frozen=True)
class Section:
    """A table of results, with a `verdict` at the end of each row."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    @property
    def holds(self) -> bool:
        return all(row[-1] == "met" for row in self.rows)

    def __str__(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        return "\n".join([f"### {self.title}\n", *(f"| {' | '.join(line)} |" for line in lines)])


def run_exactnuc(*arguments: str) -> Run:
    launch = [sys.executable, "-S", "-c", _LAUNCHER, sys.executable, "-m", "exactnuc", *arguments]
    # An installed package has its bytecode, so a checkout must be allowed to cache its own.
    env = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    done = subprocess.run(launch, stdout=subprocess.PIPE, env=env, check=True)
    return Run(*json.loads(done.stdout))


def timed(call: Callable[[], _T]) -> tuple[float, _T]:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def random_voters(players: int, top: int, percent: int, seed: int = 0) -> dict[str, Any]:
    """Weights from 1 to `top`, and the least quota above that share of their total."""
    rng = random.Random(seed)
    weights = [rng.randint(1, top) for _ in range(players)]
    return {"kind": "weighted", "weights": weights, "quota": sum(weights) * percent // 100 + 1}


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def verdict(met: bool, right: bool) -> str:
    return "WRONG ANSWER" if not right else "met" if met else "MISSED"
