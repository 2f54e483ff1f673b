"""The sentences that say what a table or a picture shows."""

from collections.abc import Callable
from fractions import Fraction

from exactnuc._base.display import is_decimal
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import exact_text, short_text
from exactnuc._base.wording import counted
from exactnuc._games.concepts import concept_named
from exactnuc._games.game import Game, model_of
from exactnuc._output.decimals import as_typed, brief


def solution_name(domain: str | None, concept: str = "nucleolus") -> str:
    """Without bounds, a nucleolus is known as a prenucleolus.

    >>> solution_name("free"), solution_name("free", "per-capita"), solution_name("free", "anti")
    ('Prenucleolus', 'Per-capita prenucleolus', 'Anti-nucleolus')
    """
    declared = concept_named(concept)
    if domain != "free" or declared.only_domain:
        return declared.title
    return declared.title.lower().replace("nucleolus", "prenucleolus").capitalize()


def describe_game(game: Game) -> str:
    """The kind and size of a game, and the figure that its table's columns lack."""
    title, figure = model_of(game).summary(game.kind, _figure)
    return f"{title}: {counted(game.n_players, 'player')}, {figure}"


def number_writer(game: Game) -> Callable[[Fraction], str]:
    """How to show people an amount in this game: as a fraction, unless it was given in decimals."""
    return brief if in_decimals(game) else exact_text


def in_decimals(game: Game) -> bool:
    model = model_of(game)
    if model.voting:  # its values are 0 and 1, whatever its weights
        return False
    given = [value for figures in model.figures(True) for value in figures.values]
    given.append(model.value(range(game.n_players)))
    if not model.compact and not model.top_deficits:
        values = model.values(Monitor())
        if values.raw.dtype.kind == "f":
            return True
        given.append(Fraction(1, values.denominator))
    return any(value.denominator > 1 for value in given) and all(map(is_decimal, given))


def _figure(value: Fraction) -> str:
    return (as_typed([value]) or [short_text(value)])[0]
