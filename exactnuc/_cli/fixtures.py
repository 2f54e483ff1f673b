"""exactnuc fixtures"""

import keyword
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING

import click

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._cli.given import is_given
from exactnuc._cli.progress import StatusLine, show_progress
from exactnuc._cli.shared import concept_option, domain_option, note
from exactnuc._games.kinds import DRAWN

if TYPE_CHECKING:
    from exactnuc._fixtures.making import Fixture

KINDS = (*DRAWN, "hard")
TAGS = (
    "several-optima",
    "near-ties",
    "empty-core-bound-tight",
    "prenucleolus-differs",
    "more-levels-than-players",
    "veto-player",
    "dummy-player",
)
_FORMAT_OF_SUFFIX = {".csv": "csv", ".py": "pytest"}

_EXAMPLES = """\b
Examples:
  exactnuc fixtures --kind weighted --players 3-8 --count 20 --seed 1 --out games.jsonl
  exactnuc fixtures --kind table --count 20 --format table --order size --out tables.csv
  exactnuc fixtures --kind hard --count 20 --function my_solver:solve --out test_hard.py
  exactnuc fixtures --kind weighted --players 1-5 --all --out small.jsonl
"""


def _sizes(context: click.Context, option: click.Parameter, text: str) -> range:
    match = re.fullmatch(r"\s*([0-9]{1,9})\s*(?:(?:-|–|\.\.)\s*([0-9]{1,9})\s*)?", text)
    if match and 1 <= int(match[1]) <= int(match[2] or match[1]):
        return range(int(match[1]), int(match[2] or match[1]) + 1)
    raise click.BadParameter(f"{quoted(text)} is not a number of players or a range such as 3-8")


@click.command("fixtures", epilog=_EXAMPLES)
@click.option("--kind", required=True, type=click.Choice(KINDS, case_sensitive=False))
@click.option(
    "--players",
    default="3-8",
    show_default=True,
    metavar="N[-M]",
    callback=_sizes,
    help="The number of players, or a range.",
)
@click.option(
    "--count",
    type=click.IntRange(min=1),
    default=100,
    show_default=True,
    metavar="N",
    help="The number of games.",
)
@click.option(
    "--seed", type=int, default=0, show_default=True, metavar="S", help="Picks the games."
)
@click.option(
    "--all",
    "everything",
    is_flag=True,
    help="For --kind weighted: every game of these sizes (by default 1-7), once up to renaming.",
)
@click.option(
    "--out", required=True, metavar="FILE", help="The file to write, or - for standard output."
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["jsonl", "csv", "table", "pytest"], case_sensitive=False),
    help="The default is csv for a .csv file, pytest for a .py file, and otherwise jsonl.",
)
@click.option(
    "--order",
    type=click.Choice(["binary", "size"], case_sensitive=False),
    help="For --format table: 1, 2, 12, 3, ... (binary) or 1, 2, 3, 12, ... (size).",
)
@click.option(
    "--function",
    metavar="MODULE:NAME",
    help="For --format pytest: the function to test. The default is solver:nucleolus.",
)
@click.option(
    "--tag",
    "tags",
    multiple=True,
    type=click.Choice(TAGS, case_sensitive=False),
    metavar="TAG",
    help=f"For --kind hard: draw only for this tag; may be repeated. One of {', '.join(TAGS)}.",
)
@domain_option
@concept_option
@click.option(
    "--jobs",
    type=click.IntRange(1, 1024),
    default=1,
    show_default=True,
    metavar="N",
    help="The number of processes.",
)
@click.option("--overwrite", is_flag=True, help="Replace FILE if it exists.")
def command(
    kind: str,
    players: range,
    count: int,
    seed: int,
    everything: bool,
    out: str,
    form: str | None,
    order: str | None,
    function: str | None,
    tags: tuple[str, ...],
    domain: str | None,
    concept: str | None,
    jobs: int,
    overwrite: bool,
) -> None:
    """Write games with certified answers, to test another solver.

    The same options give the same bytes on any machine, and no game repeats. The kind hard makes
    games that break real solvers, over the imputations, each tagged with its reasons.
    """
    from exactnuc._fixtures import formats
    from exactnuc._fixtures.drawing import make_plan
    from exactnuc._fixtures.making import every_fixture, fixtures
    from exactnuc._fixtures.values import TABLE_PLAYERS

    if everything:
        players = _census_sizes(kind, players)
    form = form or _FORMAT_OF_SUFFIX.get(os.path.splitext(out)[1].lower(), "jsonl")
    if (form == "table") != (order is not None):
        raise click.UsageError("--format table and --order binary|size go together")
    if function is not None and form != "pytest":
        raise click.UsageError("--function applies to --format pytest only")
    if form == "table" and players[-1] > TABLE_PLAYERS:
        raise LimitError(f"--format table takes at most {TABLE_PLAYERS} players; lower --players")
    module, name = _module_and_name("solver:nucleolus" if function is None else function)
    plan, notes = make_plan(kind, players, seed, domain, tags, concept)
    for text in notes:
        note(text)
    remarks: list[str] = []
    made = every_fixture(plan, jobs, remarks.append) if everything else fixtures(plan, count, jobs)
    with show_progress("drawing") as status, closing(made):
        out_of = "" if everything else f" of {count:,}"
        shown = _reported(made, out_of, status, quiet=out == "-" and sys.stdout.isatty())
        if order is not None:
            parts = formats.as_table(shown, plan.concept, order, players[-1])
        elif form == "pytest":
            parts = formats.as_pytest(shown, module, name)
        elif form == "csv":
            parts = formats.as_csv(shown, plan.concept)
        else:
            parts = formats.as_json_lines(shown)
        _write(parts, out, overwrite)
    for text in remarks:
        note(text)


def _census_sizes(kind: str, players: range) -> range:
    """The sizes for --all, once no other option contradicts it."""
    from exactnuc._fixtures.census import MOST_PLAYERS

    if kind != "weighted":
        raise click.UsageError("--all applies to --kind weighted only")
    for name in ("count", "seed"):
        if is_given(name):
            raise click.UsageError(f"--all writes every game and draws none; leave out --{name}")
    if not is_given("players"):
        return range(1, MOST_PLAYERS + 1)
    if players[-1] > MOST_PLAYERS:
        raise LimitError(
            f"--all takes at most {MOST_PLAYERS} players, as larger sizes have millions of games; "
            "lower --players, or leave out --all to draw a sample"
        )
    return players


def _module_and_name(function: str) -> tuple[str, str]:
    """These go into Python source, so they must be names and nothing else."""
    module, _, name = function.partition(":")
    words = [*module.split("."), name]
    if not all(word.isidentifier() and not keyword.iskeyword(word) for word in words):
        raise InputError(f"--function must look like my_module:my_function, not {quoted(function)}")
    return module, name


def _reported(
    made: Iterable["Fixture"], out_of: str, status: StatusLine, quiet: bool
) -> Iterator["Fixture"]:
    for done, fixture in enumerate(made, 1):
        status("" if quiet else f"{done:,}{out_of} games certified")
        yield fixture


def _write(parts: Iterable[bytes], out: str, overwrite: bool) -> None:
    from exactnuc._base.files import whole_file
    from exactnuc._base.wording import shown_path

    def refuse_to_replace() -> None:
        if not overwrite and os.path.isfile(out) and os.path.getsize(out):
            raise InputError(f"{shown_path(out)} already exists; --overwrite replaces it")

    if out == "-":
        for part in parts:
            sys.stdout.buffer.write(part)
            sys.stdout.buffer.flush()
        return
    refuse_to_replace()
    with whole_file(out) as stream:
        stream.writelines(parts)
        refuse_to_replace()  # Another run may have written it meanwhile.
