"""`exactnuc in-core`."""

import json
from typing import Any

import click

from exactnuc._cli.game_options import game_options, read_game
from exactnuc._cli.shared import json_option, max_memory_option, note, output_encoding, say
from exactnuc._cli.verify import REFUTED, places_option

_EXAMPLES = """\b
Examples:
  exactnuc in-core "[3; 2,1,1]" --claim "1, 0, 0"
  exactnuc in-core towns.csv --cost --claim "A=19.87, H=12.48" --json

Exit status: 0 in the core, as far as the claim's digits go; 1 outside it; 2 bad input;
3 past a limit.
"""


@click.command(epilog=_EXAMPLES)
@click.argument("source", metavar="GAME")
@click.option("--claim", metavar="VECTOR", required=True, help="The payoffs, as printed.")
@places_option
@json_option
@max_memory_option
@game_options
def command(
    source: str,
    claim: str,
    places: int | None,
    as_json: bool,
    max_memory: int | None,
    **reading: Any,
) -> int:
    """Say whether payoffs are in the core of GAME, and if not, which coalition objects most.

    GAME is as for 'exactnuc solve', and the claim as for 'exactnuc verify'. A claim in decimals is
    outside only if no point of the core would be printed as it is.
    """
    from exactnuc._api.in_core import in_core
    from exactnuc._cli.progress import reading_stage, show_progress
    from exactnuc._verify.report import core_report

    with show_progress(reading_stage(source)) as progress:
        game = read_game(source, reading)
        progress("solving")
        result = in_core(game, claim, places=places, max_memory=max_memory, progress=progress)
    for remark in result.notes:
        note(remark)
    if as_json:
        say(json.dumps({"players": game.players, **result.to_dict()}))
    else:
        say(core_report(game, result, output_encoding()))
    return 0 if result else REFUTED
