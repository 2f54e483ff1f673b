"""`exactnuc least-core`."""

import json
from typing import Any

import click

from exactnuc._cli.game_options import game_options, read_game
from exactnuc._cli.shared import (
    domain_option,
    json_option,
    max_memory_option,
    note,
    output_encoding,
    say,
)

_LONGEST_FRACTION = 12
_EXAMPLES = """\b
Examples:
  exactnuc least-core "[3; 2,2,1,1]"
  exactnuc least-core game.json --domain free --json
"""


@click.command(epilog=_EXAMPLES)
@click.argument("source", metavar="GAME")
@domain_option
@json_option
@max_memory_option
@game_options
def command(
    source: str, domain: str | None, as_json: bool, max_memory: int | None, **reading: Any
) -> None:
    """Compute the least-core value of GAME, a point in its least core, and whether its core is
    empty.

    GAME is as for 'exactnuc solve'. The value depends on the domain; most textbooks use free.
    """
    from exactnuc._api.least_core import least_core
    from exactnuc._base.numbers import exact_text, short_text
    from exactnuc._cli.progress import reading_stage, show_progress
    from exactnuc._cli.reports import game_heading
    from exactnuc._output.decimals import decimal_text
    from exactnuc._output.tables import payoff_table

    with show_progress(reading_stage(source)) as progress:
        game = read_game(source, reading)
        progress("solving")
        found = least_core(game, domain, max_memory=max_memory, progress=progress)
    for remark in found.notes:
        note(remark)
    if as_json:
        say(json.dumps({"players": game.players, **found.to_dict()}))
        return
    exact = exact_text(found.epsilon)
    is_long = "/" in exact and len(exact) > _LONGEST_FRACTION
    value = short_text(found.epsilon) if is_long else f"{exact} ({decimal_text(found.epsilon)})"
    say(game_heading(game))
    say(f"Least-core value (domain: {found.domain}): {value}")
    say(f"The core is {'empty' if found.core_empty else 'not empty'}. A point in the least core:\n")
    say(payoff_table(game, found.payoffs, "text", encoding=output_encoding()))
