"""The sentences that say what a table or a picture shows."""

from fractions import Fraction

from exactnuc._base.numbers import short_text
from exactnuc._base.wording import counted
from exactnuc._games.game import Game, model_of
from exactnuc._output.decimals import as_typed


def solution_name(domain: str) -> str:
    return "Prenucleolus" if domain == "free" else "Nucleolus"


def result_caption(domain: str) -> str:
    return f"{solution_name(domain)} (domain: {domain})"


def describe_game(game: Game) -> str:
    """The kind and size of a game, and the figure that its table's columns lack."""
    title, figure = model_of(game).summary(game.kind, _figure)
    return f"{title}: {counted(game.n_players, 'player')}, {figure}"


def _figure(value: Fraction) -> str:
    return (as_typed([value]) or [short_text(value)])[0]
