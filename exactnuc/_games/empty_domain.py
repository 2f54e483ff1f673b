"""What to tell a user whose domain holds no payoff vector."""

from fractions import Fraction

from exactnuc._base.errors import EmptyDomainError
from exactnuc._base.numbers import short_text
from exactnuc._games.game import Game


def no_nonnegative_payoffs(game: Game, total: Fraction) -> EmptyDomainError:
    return EmptyDomainError(
        f"no non-negative payoffs add up to {short_text(total)}, the value of the "
        "grand coalition; try --domain free"
    )


def no_imputations(game: Game, alone: Fraction, total: Fraction) -> EmptyDomainError:
    verb, comparison = ("cost", "less") if game.cost else ("are worth", "more")
    return EmptyDomainError(
        f"the imputation set is empty: alone, the players {verb} {short_text(alone)} in "
        f"all, {comparison} than the grand coalition's {short_text(total)}; "
        "try --domain free"
    )
