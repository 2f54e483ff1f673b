"""`exactnuc verify`."""

import json
import os
from typing import Any

import click

from exactnuc._base.errors import BAD_INPUT, ExactnucError, InputError, quoted
from exactnuc._cli.game_options import game_options, given_game_options, read_game
from exactnuc._cli.shared import (
    concept_option,
    domain_option,
    json_option,
    max_memory_option,
    note,
    output_encoding,
    say,
)
from exactnuc._output.escape import for_terminal

REFUTED = 1
_GAME_FILES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".m", ".r", ".py")
_EXAMPLES = """\b
Examples:
  exactnuc verify "[12; 4,4,4,2,2,1]" --claim "1/4, 1/4, 1/4, 0.125, 0.125, 0"
  exactnuc verify values.txt --order size --cost --claim "c(33.3, 33.3, 33.3)"
  exactnuc verify towns.csv --concept per-capita --claim "A=19.87, H=12.48"
  exactnuc verify claims.jsonl --json

Exit status: 0 exact or rounded; 1 refuted; 2 bad input, or a bad line in CLAIMS.jsonl.
"""
places_option = click.option(
    "--places",
    type=click.IntRange(min=0),
    metavar="N",
    help="Judge every entry at N decimal places, however it is printed.",
)


@click.command(epilog=_EXAMPLES)
@click.argument("source", metavar="GAME|CLAIMS.jsonl")
@click.option("--claim", metavar="VECTOR", help="The claimed nucleolus of GAME, as printed.")
@concept_option
@domain_option
@places_option
@json_option
@max_memory_option
@game_options
def command(
    source: str,
    claim: str | None,
    concept: str | None,
    domain: str | None,
    places: int | None,
    as_json: bool,
    max_memory: int | None,
    **reading: Any,
) -> int:
    """Say whether a claimed nucleolus is exact, rounded or refuted, and why.

    With --claim, the argument is a GAME as for 'exactnuc solve'. Without it, it is a file with one
    JSON object a line, each with an id, a game and its claimed payoffs.
    """
    if claim is None:
        _refuse_a_game(source, reading)
        return _verify_file(
            source, reading["encoding"], concept, domain, places, as_json, max_memory
        )

    from exactnuc._api.verify import verify
    from exactnuc._cli.progress import reading_stage, show_progress
    from exactnuc._verify.report import claim_report

    with show_progress(reading_stage(source)) as progress:
        game = read_game(source, reading)
        progress("solving")
        result = verify(
            game,
            claim,
            domain,
            concept=concept,
            places=places,
            max_memory=max_memory,
            progress=progress,
        )
    for remark in result.notes:
        note(remark)
    say(json.dumps(result.to_dict()) if as_json else claim_report(result, output_encoding()))
    return 0 if result else REFUTED


def _refuse_a_game(source: str, reading: dict[str, Any]) -> None:
    """Without this, a forgotten --claim would be reported as a file full of bad lines."""
    from exactnuc._catalog.entries import catalog_names

    is_inline = source.lstrip().startswith(("[", "{")) or source.lower() in catalog_names()
    if (is_inline and not os.path.exists(source)) or source.lower().endswith(_GAME_FILES):
        raise InputError(f"{quoted(source)} is a game; give its claimed payoffs with --claim")
    if flags := [flag for flag in given_game_options(reading) if flag != "--encoding"]:
        raise InputError(f"{flags[0]} is for a GAME with --claim, not for a file of claims")


def _verify_file(
    path: str,
    encoding: str | None,
    concept: str | None,
    domain: str | None,
    places: int | None,
    as_json: bool,
    max_memory: int | None,
) -> int:
    from exactnuc._api.verify import verify
    from exactnuc._base.wording import shown_path
    from exactnuc._cli.progress import reading_stage, show_progress
    from exactnuc._verify import report
    from exactnuc._verify.lines import claim_lines

    statuses = set()
    rows = []
    with show_progress(reading_stage(path)) as progress:
        for number, label, content in claim_lines(path, encoding, note):
            progress(f"verifying line {number}")
            try:
                if isinstance(content, ExactnucError):
                    raise content
                result = verify(
                    content.game,
                    content.claimed,
                    content.domain or domain,
                    concept=concept if content.concept is None else content.concept,
                    places=places if content.places is None else content.places,
                    max_memory=max_memory,
                )
            except (ExactnucError, MemoryError) as error:
                reason = str(error) if isinstance(error, ExactnucError) else "out of memory"
                statuses.add(BAD_INPUT)
                click.echo(for_terminal(f"error: line {number}: {reason}"), err=True)
                if as_json:
                    say(json.dumps({"id": label, "line": number, "error": reason}))
                else:
                    rows.append(report.error_row(number, label))
                continue
            statuses.add(0 if result else REFUTED)
            if as_json:
                say(json.dumps({"id": label, "line": number, **result.to_dict()}))
            else:
                for remark in result.notes:
                    note(f"line {number}: {remark}")
                rows.append(report.verdict_row(number, label, result, output_encoding()))
    if not statuses:
        raise InputError(f"{shown_path(path)} holds no claims")
    if rows:
        say(report.file_report(rows, output_encoding()))
    return max(statuses)
