"""`exactnuc solve`."""

import atexit
import gc
from typing import Any

import click
from click.core import ParameterSource

from exactnuc._base.errors import InputError
from exactnuc._cli.game_options import game_options
from exactnuc._cli.shared import (
    concept_option,
    domain_option,
    json_option,
    levels_option,
    max_memory_option,
)

_EXAMPLES = """\b
Examples:
  exactnuc solve "[12; 4,4,4,2,2,1]"
  exactnuc solve eu27-lisbon-2024 --compare --plot eu.png
  exactnuc solve seats.csv --quota majority --format latex
  exactnuc solve game.json --domain free --certificate proof.json
  exactnuc solve game.json --concept per-capita --explain
  exactnuc solve stakes.txt --quota majority --within 1e-6
  exactnuc solve "[3; 2,2,1,1]" --method paper --trace
"""


@click.command(epilog=_EXAMPLES)
@click.argument("source", metavar="GAME")
@domain_option
@concept_option
@click.option(
    "--within",
    metavar="X",
    help="If the exact answer is out of reach, give proved bounds at most 2X apart.",
)
@click.option(
    "--method",
    type=click.Choice(["auto", "paper"], case_sensitive=False),
    default="auto",
    help="The fast default, or the counting method of Elkind and Pasechnik.",
)
@click.option("--trace", is_flag=True, help="Show each LP of --method paper.")
@click.option("--explain", is_flag=True, help="Say in words what each round does, and why.")
@levels_option
@click.option("--certificate", metavar="FILE", help="Write a proof for 'exactnuc check'.")
@json_option
@click.option(
    "--format",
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
def command(as_json: bool, **options: Any) -> None:
    """Compute the exact nucleolus of GAME.

    GAME is bracket notation such as "[12; 4,4,4,2,2,1]", a file, - for standard input, or a name
    from 'exactnuc catalog'.
    """
    if as_json and options["format"] not in (None, "json"):
        raise InputError(
            f"--json and --format {options['format']} ask for different things; give one"
        )
    options["format"] = "json" if as_json else options["format"] or "text"
    if click.get_current_context().get_parameter_source("levels") is ParameterSource.DEFAULT:
        options["levels"] = None

    # A small solve is mostly imports, which make many objects and no garbage to collect.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)

    from exactnuc._cli.solving import Request, run

    asked = Request(*(options.pop(field) for field in Request._fields))
    if asked.trace and asked.method != "paper":
        raise InputError("--trace shows the LPs of the paper's method; add --method paper")
    if asked.picture and asked.plot is None:
        raise InputError("--picture chooses what --plot draws; add --plot FILE")
    if asked.within is not None and asked.method == "paper":
        raise InputError("the paper's method gives no bounds; leave out --method paper or --within")
    if asked.within is not None and asked.concept not in (None, "nucleolus"):
        raise InputError(f"--within bounds the plain nucleolus only, not --concept {asked.concept}")
    run(asked, options)
