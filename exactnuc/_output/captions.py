"""The sentences that say what a table or a picture shows."""

from fractions import Fraction

from exactnuc._base.numbers import short_text
from exactnuc._games.division import BankruptcyGame
from exactnuc._games.game import Game
from exactnuc._games.voting import VotingGame, WeightedGame
from exactnuc._output.decimals import as_typed


def solution_name(domain: str) -> str:
    return "Prenucleolus" if domain == "free" else "Nucleolus"


def result_caption(domain: str) -> str:
    return f"{solution_name(domain)} (domain: {domain})"


def describe_game(game: Game) -> str:
    """The kind and size of a game, and the figure that its table's columns lack."""
    players = counted(game.n_players, "player")
    if isinstance(game, WeightedGame):
        total = sum(game.weights, Fraction(0))
        return f"Weighted voting game: {players}, quota {_figure(game.quota)} of {_figure(total)}"
    if isinstance(game, VotingGame):
        return f"Voting game: {players}, {counted(len(game._weighted_rules), 'weighted rule')}"
    what = "estate" if isinstance(game, BankruptcyGame) else "total value"
    what = "total cost" if game.cost else what
    whole = _figure(game.value(range(game.n_players)))
    return f"{game.kind.capitalize()} game: {players}, {what} {whole}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _figure(value: Fraction) -> str:
    return (as_typed([value]) or [short_text(value)])[0]
