"""`exactnuc solve`."""

import atexit
import gc
import io
import json
import sys
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import click

from exactnuc._base.errors import InputError
from exactnuc._cli.exits import discard_output
from exactnuc._cli.game_options import game_options, read_game
from exactnuc._cli.shared import (
    domain_option,
    json_option,
    levels_option,
    max_memory_option,
    note,
    say,
)

if TYPE_CHECKING:
    from exactnuc._paper.stage import PaperStage

_EXAMPLES = """\b
Examples:
  exactnuc solve "[12; 4,4,4,2,2,1]"
  exactnuc solve eu27-lisbon-2024 --compare --plot eu.png
  exactnuc solve seats.csv --quota majority --format latex
  exactnuc solve game.json --domain free --certificate proof.json
  exactnuc solve "[3; 2,2,1,1]" --method paper --trace
"""


@click.command(epilog=_EXAMPLES)
@click.argument("source", metavar="GAME")
@domain_option
@click.option(
    "--method",
    type=click.Choice(["auto", "paper"], case_sensitive=False),
    default="auto",
    help="The fast default, or the counting method of Elkind and Pasechnik.",
)
@click.option("--trace", is_flag=True, help="Show each LP of --method paper.")
@levels_option
@click.option("--certificate", metavar="FILE", help="Write a proof for 'exactnuc check'.")
@json_option
@click.option(
    "--format",
    "format_",
    type=click.Choice(["text", "json", "csv", "markdown", "latex"], case_sensitive=False),
    help="The default is text. The last three give the table of payoffs alone.",
)
@click.option(
    "--compare",
    is_flag=True,
    help="Add the Shapley value, or a voting game's shares of weight and its Shapley-Shubik and "
    "Banzhaf indices.",
)
@click.option("--plot", metavar="FILE", help="Draw a picture as .png, .pdf or .svg.")
@click.option(
    "--picture",
    type=click.Choice(["comparison", "triangle"], case_sensitive=False),
    help="What --plot draws: that comparison, or the core of a game of three players. The "
    "triangle is the default for such a game, unless it is a voting game.",
)
@click.option(
    "--no-float-guide",
    is_flag=True,
    help="Let no float propose where to look. It is slower, and the answer is the same.",
)
@max_memory_option
@game_options
def command(
    source: str,
    domain: str | None,
    method: str,
    trace: bool,
    levels: int,
    certificate: str | None,
    as_json: bool,
    format_: str | None,
    compare: bool,
    plot: str | None,
    picture: str | None,
    no_float_guide: bool,
    max_memory: int | None,
    **reading: Any,
) -> None:
    """Compute the exact nucleolus of GAME.

    GAME is bracket notation such as "[12; 4,4,4,2,2,1]", a file, - for standard input, or a name
    from 'exactnuc catalog'.
    """
    if as_json and format_ not in (None, "json"):
        raise InputError(f"--json and --format {format_} ask for different things; give one")
    format_ = "json" if as_json else format_ or "text"
    if trace and method != "paper":
        raise InputError("--trace shows the LPs of the paper's method; add --method paper")
    if picture and plot is None:
        raise InputError("--picture chooses what --plot draws; add --plot FILE")

    # A small solve is mostly imports, which make many objects and no garbage to collect.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)

    import exactnuc
    from exactnuc._api.options import monitor_for
    from exactnuc._cli import plotting, reports
    from exactnuc._cli.progress import reading_stage, show_progress
    from exactnuc._cli.targets import check_targets
    from exactnuc._games.game import model_of
    from exactnuc._indices.affordable import affordable_indices
    from exactnuc._output.answer import Answer
    from exactnuc._output.captions import solution_name
    from exactnuc._output.tables import answer_table

    check_targets(source, {"--certificate": certificate, "--plot": plot})
    saving = bool(certificate or plot)
    with show_progress(reading_stage(source)) as progress:

        def show_stage(stage: "PaperStage") -> None:
            if format_ == "text":
                _say_early(reports.stage_report(stage), saving)
            else:
                click.echo(reports.stage_report(stage), err=True)

        game = read_game(source, reading)
        if plot:
            picture = plotting.chosen_picture(game, plot, picture)
        progress("solving")
        result = exactnuc.nucleolus(
            game,
            domain,
            method,
            levels,
            float_guide=not no_float_guide,
            max_memory=max_memory,
            progress=progress,
            trace=show_stage if trace else None,
        )
        for remark in result.notes:
            note(remark)
        answer = drawn = Answer(game, result.payoffs, solution_name(result.domain))
        if compare or plot:
            indices, remarks = affordable_indices(model_of(game), monitor_for(max_memory, progress))
            for remark in remarks:
                note(remark)
            drawn = replace(answer, indices=indices)
            answer = drawn if compare else answer
        if format_ == "text":
            progress.clear()
            _say_early(
                ("\n" if trace else "") + reports.payoffs_report(answer, result.domain), saving
            )
        if plot and picture:
            progress("drawing the picture")
            for remark in plotting.write_plot(
                drawn, result.domain, lambda: result.payoffs, picture, plot
            ):
                note(remark)
        if certificate:
            progress("writing the certificate")
            result.save_certificate(certificate)
        if format_ == "text":
            rest = f"\n{reports.levels_report(result)}" if levels else ""
        elif format_ == "json":
            rest = json.dumps(reports.result_json(result, answer))
        else:
            rest = answer_table(answer, format_)
    if format_ != "text":
        _write_utf8_to_files()
    if rest:
        say(rest)


def _say_early(text: str, saving: bool) -> None:
    """A reader that has seen enough, such as `head`, must not cost the user their files."""
    try:
        say(text)
    except BrokenPipeError:
        if not saving:
            raise
        discard_output(sys.stdout)


def _write_utf8_to_files() -> None:
    """A table bound for a document keeps every name intact, whatever the locale."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
