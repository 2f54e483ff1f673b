"""What holds for coalition values however they are given: costs, and the empty coalition."""

from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import short_text, to_fraction
from exactnuc._base.spelling import option
from exactnuc._reading.cells.headings import COST, mentions
from exactnuc._reading.cells.rounding import rounded
from exactnuc._reading.options import Options


def note_costs(heading: str, options: Options) -> None:
    if mentions(heading, COST) and not options.cost:
        options.note(
            f"{quoted(heading)} was read as gains; give {option('cost', True)} if these are costs"
        )


def listed_values(numbers: Any, options: Options) -> Any:
    """A list of values in some order, which starts with the empty coalition if it has 2^n."""
    numbers, count = rounded(numbers, options), len(numbers)
    if count & (count + 1) == 0:
        return less_empty(numbers, None, "", options)
    if count & (count - 1) == 0:
        return less_empty(
            numbers, 0, f"a list of {count:,} values starts with the empty coalition, and ", options
        )
    return numbers  # which fit no number of players, as the game will say


def less_empty(numbers: Any, at: int | None, place: str, options: Options) -> Any:
    """The values, less that of the empty coalition, which stands at the position `at`."""
    if at is None:
        if options.subtract_empty:
            raise InputError(
                f"{option('subtract_empty', True)} does not apply, since the empty coalition has "
                "no value; if a row stands for it, label that row {}"
            )
        return numbers
    empty = to_fraction(numbers[at], "the value of the empty coalition")
    if not empty:
        return numbers
    if not options.subtract_empty:
        raise InputError(
            f"{place}the empty coalition must be worth 0, not {short_text(empty)}; if that is "
            f"a baseline, give {option('subtract_empty', True)} to take it from every value"
        )
    options.note(f"the empty coalition's value, {short_text(empty)}, was taken from every value")
    return [to_fraction(number, f"value {i}") - empty for i, number in enumerate(numbers, 1)]
