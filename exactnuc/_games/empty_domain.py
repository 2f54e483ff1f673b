"""What to tell a user whose domain holds no payoff vector: the causes that fit, and no others."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from exactnuc._base.display import is_decimal
from exactnuc._base.errors import EmptyDomainError
from exactnuc._base.noise import looks_like_noise, noise_advice
from exactnuc._base.numbers import round_to, short_text
from exactnuc._base.spelling import option
from exactnuc._games.game import Game, model_of


def no_nonnegative_payoffs(game: Game, total: Fraction) -> EmptyDomainError:
    values = [*_alone(game), total]
    if looks_like_noise(-total, values):
        advice = noise_advice(-total, values, lambda places: round_to(total, places) == 0)
    else:
        fitting = ["imputation"] * (_excess(game, values) <= 0) + ["free"]
        advice = "try " + " or ".join(option("domain", domain) for domain in fitting)
    return EmptyDomainError(
        f"no non-negative payoffs add up to {short_text(total)}, the "
        f"{'cost' if game.cost else 'value'} of the grand coalition; {advice}"
    )


def no_imputations(game: Game, alone: Fraction, total: Fraction) -> EmptyDomainError:
    verb, comparison = ("cost", "less") if game.cost else ("are worth", "more")
    fact = (
        f"the imputation set is empty: alone, the players {verb} {short_text(alone)} in "
        f"all, {comparison} than the grand coalition's {short_text(total)}"
    )
    return EmptyDomainError("; ".join([fact, *_causes(game, [*_alone(game), total])]))


def _causes(game: Game, values: Sequence[Fraction]) -> Iterator[str]:
    """`values` are the players' own, and then the grand coalition's."""
    gap, total = _excess(game, values), values[-1]
    free = f"{option('domain', 'free')} (the prenucleolus)"

    def closes(places: int) -> bool:
        return _excess(game, [round_to(value, places) for value in values]) <= 0

    if looks_like_noise(gap, values):
        yield noise_advice(gap, values, closes)
        yield f"to keep the values as they are, use {free}"
        return
    # Only a table can be read in either sense. In the other sense its imputation set is not empty.
    either_sense = "cost" in model_of(game).optional_keys
    if either_sense and game.cost:
        yield f"if the values are gains, leave out {option('cost', True)}"
    elif either_sense and max(values) > 0:
        yield f"if the values are costs, give {option('cost', True)}"
    if _is_within_rounding(gap, values):
        yield f"if they were rounded, that explains a gap of {short_text(gap)}: give more digits"
    nonnegative = f"{option('domain', 'nonnegative')} or " if total >= 0 else ""
    yield (
        f"if a player may {'pay more' if game.cost else 'get less'} than alone, "
        f"use {nonnegative}{free}"
    )


def _alone(game: Game) -> list[Fraction]:
    return [game.value([i]) for i in range(game.n_players)]


def _excess(game: Game, values: Sequence[Fraction]) -> Fraction:
    """How much better the players do alone than together."""
    return (-1 if game.cost else 1) * (sum(values[:-1]) - values[-1])


def _is_within_rounding(gap: Fraction, values: Sequence[Fraction]) -> bool:
    """Whether the values are decimals, and half a unit in the last place of each covers the gap."""
    if not all(map(is_decimal, values)) or 100 * gap > max(map(abs, values)):
        return False
    places = 0
    while 2 * gap * 10 ** (places + 1) <= len(values):
        places += 1
    return (
        places > 0
        and any(value.denominator > 1 for value in values)
        and all(10**places % value.denominator == 0 for value in values)
    )
