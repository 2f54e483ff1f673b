"""Quotas as people state them: a number, a share, or a majority."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import as_integers, short_text, to_fraction
from exactnuc._base.spelling import option
from exactnuc._base.wording import suggestion
from exactnuc._games.given import amounts
from exactnuc._games.voting import WeightedGame
from exactnuc._reading.cells.numerals import read_numerals, read_typed
from exactnuc._reading.cells.rounding import rounded
from exactnuc._reading.cells.vector import Vector
from exactnuc._reading.options import Options, StatedQuota, is_first

QUOTA_FORMS = "a number, majority, a share such as 65%, or first"


def is_share(quota: object) -> bool:
    """Whether the quota depends on the total weight."""
    return isinstance(quota, str) and quota.strip().lower().endswith(("%", "majority"))


def bracket_game(vector: Vector, options: Options) -> WeightedGame:
    """The game of a vector that states its own quota."""
    texts = read_numerals(vector.texts, vector.place, options.decimal, usual=vector.usual_decimal)
    weights = amounts(rounded(texts, options), "weight")
    quota = resolve_quota(vector.quota, weights, options)
    return WeightedGame(weights, quota if is_share(vector.quota) else rounded([quota], options)[0])


def note_leading_quota(numerals: Sequence[str], options: Options) -> None:
    """Point out a first weight that is a majority of all the others, as a quota would be."""
    if len(numerals) < 4 or any(is_first(q) or isinstance(q, StatedQuota) for q in options.quota):
        return
    first, *others = map(to_fraction, numerals)
    whole, denominator = as_integers(others)
    total, asked = Fraction(sum(whole), denominator), str(options.quota[0]).strip()
    if first == len(others) - 1 > 2 and _may_be_quota(others[0], others[1:], total - others[0]):
        options.note(
            f"the first two numbers, {short_text(first)} and {short_text(others[0])}, were read "
            "as weights; if they are the count and the quota, remove them"
        )
    elif _may_be_quota(first, others, total) or (
        asked == numerals[0] and max(others) < first <= total
    ):
        options.note(
            f"the first number, {short_text(first)}, was read as a weight; if it is the quota, "
            f"give {option('quota', 'first')}"
        )


def _may_be_quota(number: Fraction, weights: Sequence[Fraction], total: Fraction) -> bool:
    return max(weights) < number <= total < 2 * number


def resolve_quota(quota: object, weights: Sequence[Fraction], options: Options) -> Fraction:
    """The weight that a coalition needs.

    A share is rounded up to the weights' last place, which changes no coalition's fate.

    >>> weights = [Fraction(5), Fraction(3), Fraction(2)]
    >>> print(*(resolve_quota(q, weights, Options()) for q in ("majority", "50%", "65%", "6.5")))
    6 5 7 13/2
    """
    if not isinstance(quota, str):
        return _plain(to_fraction(quota, "the quota"), weights, options)
    text = quota.strip()
    whole, denominator = as_integers(weights)
    if text.lower() == "majority":
        return Fraction(sum(whole) // 2 + 1, denominator)
    number = read_typed(text.removesuffix("%"), options.decimal, "the quota")
    if number is None:
        hint = suggestion(text, ["majority", "first"])
        raise InputError(f"the quota must be {QUOTA_FORMS}, not {quoted(quota)}{hint}")
    if not text.endswith("%"):
        return _plain(number, weights, options)
    if not 0 < number <= 100:
        raise InputError(f"the quota {quoted(text)} must be above 0% and at most 100%")
    # With no weight at all, a quota of 1 brings the message that says so.
    return Fraction(ceil(number * sum(whole) / 100) or 1, denominator)


def _plain(quota: Fraction, weights: Sequence[Fraction], options: Options) -> Fraction:
    if quota.denominator > 1 and 0 < quota < min(filter(None, weights), default=0):
        hint = (
            f"for that share of the total, write {short_text(100 * quota)}%"
            if quota < 1
            else "its point or comma was read as a decimal mark"
        )
        options.note(f"the quota {short_text(quota)} is a weight that any voter reaches; {hint}")
    return quota
