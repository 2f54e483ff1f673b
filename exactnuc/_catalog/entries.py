"""Real voting bodies. Each is one JSON file in `bodies`, named after its id."""

import json
from decimal import Decimal
from functools import cache
from pathlib import Path

from exactnuc._games.game import Game, model_of
from exactnuc._games.kinds import game_from_json

_FOLDER = Path(__file__).with_name("bodies")


def catalog() -> dict[str, Game]:
    """The voting bodies that come with exactnuc, by id, from the fewest players to the most.

    Each game's `source` says where its figures come from, and its `note` gives the caveats.

    Examples
    --------
    >>> catalog()["eec-1958"]
    <WeightedGame 'Council of the EEC, 1958' with 6 players>
    """
    games = [(name, catalog_game(name)) for name in catalog_names()]
    return dict(sorted(games, key=lambda entry: entry[1].n_players))


@cache
def catalog_names() -> tuple[str, ...]:
    """The ids, in alphabetical order."""
    return tuple(sorted(path.stem for path in _FOLDER.glob("*.json")))


def catalog_game(name: str) -> Game:
    """The game with this id, which must be among `catalog_names()`."""
    text = (_FOLDER / f"{name}.json").read_text(encoding="utf-8")
    fields = json.loads(text, parse_float=Decimal)
    # Not names of the rules, which are part of a game: stored batches must still match these games.
    headings = fields.pop("headings", ())
    game = game_from_json(fields)
    model_of(game).headings = headings
    return game
