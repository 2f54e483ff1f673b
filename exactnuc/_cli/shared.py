"""The options and the ways of printing that several commands share."""

import sys

import click

from exactnuc._games.concepts import CONCEPTS
from exactnuc._output.escape import for_terminal


def _memory_size(context: click.Context, option: click.Parameter, text: str | None) -> int | None:
    if text is None:
        return None
    from argparse import ArgumentTypeError

    from exactnuc.checker.command import memory_size

    try:
        return memory_size(text)
    except ArgumentTypeError as error:
        raise click.BadParameter(str(error)) from error


domain_option = click.option(
    "--domain",
    type=click.Choice(["nonnegative", "imputation", "free"], case_sensitive=False),
    help="The bounds on payoffs; free gives the prenucleolus. The default is nonnegative for "
    "voting games and imputation for all others.",
)
concept_option = click.option(
    "--concept",
    type=click.Choice(list(CONCEPTS), case_sensitive=False),
    metavar="C",
    help=f"One of {', '.join(CONCEPTS)}. The default is nucleolus.",
)
levels_option = click.option(
    "--levels",
    type=click.IntRange(min=0),
    default=50,
    show_default=True,
    metavar="K",
    help="List at most K levels; 0 skips the counting.",
)
max_memory_option = click.option(
    "--max-memory",
    metavar="SIZE",
    callback=_memory_size,
    help="Refuse a job that needs more, such as 512MiB, 2GB or 4G. The default is 3G.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def say(text: str = "") -> None:
    """Print results at once. Any text from the user must have been escaped."""
    print(text, flush=True)


def note(text: str) -> None:
    """Print a remark on one line of standard error."""
    click.echo(f"note: {for_terminal(text)}", err=True)


def output_encoding() -> str:
    """What standard output can carry, for `plain_table` to align its columns by."""
    return getattr(sys.stdout, "encoding", None) or "utf-8"
