"""`exactnuc check`. It imports nothing of the solver, so it runs without the solver's libraries."""

import click

from exactnuc._cli.shared import max_memory_option

_EXAMPLES = """\b
Examples:
  exactnuc solve eec-1958 --certificate eec.json
  exactnuc check eec.json

Exit status: 0 valid; 1 invalid; 2 unreadable; 3 too large to check.
"""


@click.command(epilog=_EXAMPLES)
@click.argument("file")
@max_memory_option
def command(file: str, max_memory: int | None) -> int:
    """Check a certificate, and say what it proves.

    FILE is a certificate, a JSON Lines file from 'fixtures' or 'batch', or - for standard input.
    """
    from exactnuc._cli.progress import reading_stage, show_progress
    from exactnuc.checker.command import run

    with show_progress(reading_stage(file)) as progress:
        return run(file, max_memory, progress)
