"""exactnuc batch"""

import io
import os
import sys
from contextlib import closing, suppress
from itertools import count
from typing import TYPE_CHECKING

import click

from exactnuc._base.errors import BAD_INPUT, INTERNAL_ERROR, PAST_A_LIMIT
from exactnuc._cli.given import is_given
from exactnuc._cli.progress import show_progress
from exactnuc._cli.shared import (
    concept_option,
    domain_option,
    levels_option,
    max_memory_option,
    note,
)

if TYPE_CHECKING:
    from fractions import Fraction

    from exactnuc._batch.records import Record
    from exactnuc._batch.run import Tally

_PROBLEMS_SHOWN = 10

_EXAMPLES = """\b
Examples:
  exactnuc batch games.jsonl --out results.jsonl --jobs 2
  exactnuc batch games.jsonl --out results.jsonl --resume
  exactnuc batch games.jsonl --out results.jsonl --scheduler tcp://127.0.0.1:8786
"""


@click.command("batch", epilog=_EXAMPLES)
@click.argument("source", metavar="GAMES.jsonl")
@click.option(
    "--out", required=True, metavar="FILE", help="The file of results, or - for standard output."
)
@click.option(
    "--jobs",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="The number of local processes. The default is one a processor.",
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address.")
@click.option("--resume", is_flag=True, help="Complete the FILE that an earlier run left.")
@click.option("--overwrite", is_flag=True, help="Replace FILE if it exists.")
@domain_option
@concept_option
@click.option(
    "--within",
    metavar="X",
    help="Where a game is too large to solve exactly, give proved bounds at most 2X apart.",
)
@levels_option
@max_memory_option
@click.option("--encoding", metavar="NAME", help="The encoding of the input, such as cp1251.")
def command(
    source: str,
    out: str,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
    overwrite: bool,
    domain: str | None,
    concept: str | None,
    within: str | None,
    levels: int,
    max_memory: int | None,
    encoding: str | None,
) -> int:
    """Solve a JSON Lines file of games.

    Each line is a game, or a case with a "game" and perhaps an "id", a "domain" and a "concept",
    which outrank the options. Each gets one line of FILE, in order: a result with its certificate,
    or an error. The exit status is 2 if any line was bad, or else 3 if any was past a limit.
    """
    if resume and overwrite:
        raise click.UsageError("give --resume or --overwrite, not both")
    if jobs is not None and scheduler is not None:
        raise click.UsageError(
            "give --jobs or --scheduler, not both: a cluster has its own workers"
        )

    from exactnuc._base.limits import DEFAULT_MEMORY
    from exactnuc._batch.cluster import cluster_pool
    from exactnuc._batch.local import LocalPool, usable_processors
    from exactnuc._batch.records import Settings
    from exactnuc._batch.run import run_batch
    from exactnuc._reading.sources.text import json_lines

    settings = Settings(
        domain,
        levels if is_given("levels") else None,
        max_memory or DEFAULT_MEMORY,
        concept,
        None if within is None else _reach(within, concept),
    )
    if source == "-":
        _unbuffer_stdin()
    size = os.path.getsize(source) if source != "-" and os.path.isfile(source) else 0
    with show_progress("solving") as status:
        total = _count_lines(source, encoding) if size and sys.stderr.isatty() else None

        def remark(text: str) -> None:
            status.clear()
            note(text)

        problems = count(1)

        def report(record: "Record", tally: "Tally") -> None:
            done = tally.statuses.total()
            failed = done - tally.statuses[0]
            if record.problem and next(problems) <= _PROBLEMS_SHOWN:
                remark(record.problem)
            out_of = "" if total is None else f" of {total:,}"
            status(f"{done:,}{out_of} games done, {failed:,} failed")
            if out == "-" and sys.stdout.isatty():
                status.clear()

        tally = run_batch(
            json_lines(source, encoding=encoding, notes=remark),
            source,
            out,
            "resume" if resume else "overwrite" if overwrite else "refuse",
            settings,
            closing(LocalPool(jobs or usable_processors()))
            if scheduler is None
            else cluster_pool(scheduler, remark),
            report,
        )
    click.echo(_summary(tally), err=True)
    return tally.exit_status


def _reach(within: str, concept: str | None) -> "Fraction":
    from exactnuc._base.numbers import to_fraction

    if concept not in (None, "nucleolus"):
        raise click.UsageError("--within bounds the plain nucleolus only; leave out --concept")
    if (reach := to_fraction(within, "--within")) <= 0:
        raise click.UsageError("--within must be above 0")
    return reach


def _unbuffer_stdin() -> None:
    """Python aborts at exit if a thread is still waiting inside a buffered reader."""
    with suppress(AttributeError, OSError):  # It is closed, or is no real file.
        sys.stdin = io.TextIOWrapper(io.FileIO(sys.stdin.fileno(), closefd=False))


def _count_lines(source: str, encoding: str | None) -> int:
    from exactnuc._reading.sources.text import json_lines

    return sum(1 for _ in json_lines(source, encoding=encoding))


def _summary(tally: "Tally") -> str:
    others = {
        "with bounds only": tally.bounded,
        "bad": tally.statuses[BAD_INPUT],
        "past a limit": tally.statuses[PAST_A_LIMIT],
        "failed by a fault in exactnuc": tally.statuses[INTERNAL_ERROR],
    }
    counts = [f"{tally.statuses[0] - tally.bounded:,} solved"]
    counts += [f"{lines:,} {words}" for words, lines in others.items() if lines]
    return ", ".join(counts) + (f" ({tally.kept:,} from the earlier run)" if tally.kept else "")
