"""`exactnuc catalog`."""

import json
import textwrap
from typing import TYPE_CHECKING

import click

from exactnuc._base.errors import InputError, quoted
from exactnuc._cli.shared import json_option, output_encoding, say

if TYPE_CHECKING:
    from exactnuc._games.game import Game

_EXAMPLES = """\b
Examples:
  exactnuc catalog
  exactnuc catalog eu27-lisbon-2024
  exactnuc catalog eec-1958 --json > my-game.json
"""


@click.command(epilog=_EXAMPLES)
@click.argument("name", required=False)
@json_option
def command(name: str | None, as_json: bool) -> None:
    """List the voting bodies that come with exactnuc, or show one's source and caveats.

    Any NAME here can be the GAME of another command.
    """
    from exactnuc._catalog.entries import catalog

    games = catalog()
    if name is None and as_json:
        say(json.dumps({key: game.to_dict() for key, game in games.items()}))
    elif name is None:
        say(_listing(games))
    elif (game := games.get(name.strip().lower())) is None:
        from exactnuc._base.wording import suggestion

        hint = suggestion(name, tuple(games)) or "; 'exactnuc catalog' lists the names"
        raise InputError(f"the catalog has no {quoted(name)}{hint}")
    else:
        say(json.dumps(game.to_dict()) if as_json else _details(game))


def _listing(games: dict[str, "Game"]) -> str:
    from exactnuc._output.plain import plain_table

    rows = [(key, str(game.n_players), game.name or "") for key, game in games.items()]
    table = plain_table(("Name", "Players", "Body"), rows, "lrl", output_encoding())
    return f"{table}\n\n'exactnuc catalog NAME' shows a body's source and caveats."


def _details(game: "Game") -> str:
    from exactnuc._cli.reports import game_heading

    paragraphs = [
        textwrap.fill(f"{heading}: {text}", 88, break_long_words=False, break_on_hyphens=False)
        for heading, text in (("Source", game.source), ("Caveats", game.note))
        if text
    ]
    return "\n\n".join([game_heading(game), *paragraphs])
