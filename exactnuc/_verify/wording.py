"""Numbers and coalitions as they appear in an explanation."""

from collections.abc import Sequence
from fractions import Fraction

from exactnuc._base.numbers import exact_text, short_text
from exactnuc._games.game import Game
from exactnuc._output.decimals import significant

_MOST_PLACES = 36
_LONGEST = 60
_SHORT_LIST = 8


def figure(value: Fraction, as_decimal: bool) -> str:
    """The exact number. Beside a claim in decimals it is one too, or has one next to it.

    >>> figure(Fraction(1, 8), True), figure(Fraction(1, 3), True), figure(Fraction(1, 8), False)
    ('0.125', '1/3 (about 0.333333)', '1/8')
    """
    text = exact_figure(value, as_decimal)
    if len(text) > _LONGEST or (as_decimal and "/" in text):
        short = short_text(value)
        return f"{short} (about {significant(value)})" if "/" in short else short
    return text


def exact_figure(value: Fraction, as_decimal: bool) -> str:
    """A decimal if one is wanted and is exact, and a fraction otherwise."""
    scale = 10**_MOST_PLACES
    if not as_decimal or value.denominator == 1 or scale % value.denominator:
        return exact_text(value)
    whole, part = divmod(int(abs(value) * scale), scale)
    return f"{'-' * (value < 0)}{exact_text(whole)}.{part:0{_MOST_PLACES}}".rstrip("0")


def wrong_total(game: Game, added: Fraction, as_decimal: bool) -> str:
    return (
        f"The claim adds up to {figure(added, as_decimal)}, but the total "
        f"{'cost' if game.cost else 'value'} is "
        f"{figure(game.value(range(game.n_players)), as_decimal)}."
    )


def capitalized(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}"


def coalition_name(game: Game, members: Sequence[int]) -> str:
    """The members by name, or those left out if that is the shorter way to a long list."""
    if not members:
        return "the empty coalition"
    names = game.players
    others = sorted(set(range(game.n_players)).difference(members))
    if not others and len(members) > _SHORT_LIST:
        return "the grand coalition"
    if len(members) > max(_SHORT_LIST, len(others)):
        return f"the coalition of all but {{{', '.join(names[i] for i in others)}}}"
    return f"coalition {{{', '.join(names[i] for i in members)}}}"
