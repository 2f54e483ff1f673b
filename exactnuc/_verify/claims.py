"""A claimed vector, with the precision that each of its entries was printed to."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import common_denominator, exact_text, short_text, to_fraction
from exactnuc._base.wording import counted
from exactnuc._games.given import axes_of, listed
from exactnuc._reading.cells.numerals import Exact, Readings, first_to_need_each_mark, readings
from exactnuc._verify.names import Roster
from exactnuc._verify.pairs import named_cells, names_in
from exactnuc._verify.pasted import (
    Pasted,
    after_row_label,
    heading_of,
    improper,
    is_payoff,
    plain_text,
    split_claim,
    without_row_label,
)
from exactnuc._verify.wording import exact_figure

_DECIMAL = re.compile(r"[+-]?([0-9]*+)\.?([0-9]*+)(?:[eE]([+-]?[0-9]+))?")


@dataclass(frozen=True)
class Entry:
    """A number as printed. `places` is None for a fraction, and `digits` are the significant."""

    text: str
    number: Fraction
    places: int | None = None
    whole: bool = False
    digits: int = 0


@dataclass(frozen=True)
class Claim:
    """Each entry's number, times `unit`, is a payoff."""

    entries: tuple[Entry, ...]
    unit: Fraction = Fraction(1)
    percent: bool = False
    notes: tuple[str, ...] = ()

    @property
    def values(self) -> tuple[Fraction, ...]:
        return tuple(entry.number * self.unit for entry in self.entries)

    @property
    def printed(self) -> tuple[str, ...]:
        """The entries as they were typed, or as payoffs if a common factor stood outside them."""
        if self.percent or self.unit == 1:
            return tuple(entry.text for entry in self.entries)
        return tuple(exact_figure(value, self.has_decimals) for value in self.values)

    @property
    def has_decimals(self) -> bool:
        """A percentage counts as a decimal, as 33% is 0.33."""
        printed = [entry for entry in self.entries if entry.places is not None]
        return any(self.percent or not entry.whole for entry in printed)

    def as_percentages(self, whole: Fraction) -> "Claim":
        return replace(self, unit=self.unit * whole / 100, percent=True)


def read_claim(claim: object, players: Sequence[str], total: Fraction) -> Claim:
    """Read text, a list, a mapping or a Series. `total` is what percentages are shares of.

    >>> claim = read_claim("50%, 37.5%, 12.5%", "ABC", Fraction(1))
    >>> print(*claim.values)
    1/2 3/8 1/8
    """
    n_players = len(players)
    pasted, names = _from_text(claim, players) if isinstance(claim, str) else _from_items(claim)
    cells = pasted.cells
    places = [_place(i, names) for i in range(len(cells))]
    if names is not None:
        order = Roster(players).order_of(names)
        cells, places = [cells[k] for k in order], [places[k] for k in order]
    numerals = list(map(_numeral, cells, places))
    if len(cells) != n_players:
        raise InputError(_wrong_length(cells, n_players, isinstance(claim, str)))
    plain = _with_one_mark(cells, numerals)
    entries = tuple(map(_entry, cells, plain, places))
    common_denominator(entry.number.denominator for entry in entries)
    factor = to_fraction(pasted.factor, "the claim's factor")
    divisor = to_fraction(pasted.divisor, "the claim's divisor")
    if not factor or not divisor:
        raise InputError(f"the claim is {'divided' if factor else 'multiplied'} by zero")
    read = Claim(entries, factor / divisor)
    return _in_percent(read, total) if _has_percent_signs(entries) else read


def _from_text(text: str, players: Sequence[str]) -> tuple[Pasted, list[Any] | None]:
    """The cells, and the name of each if they have names."""
    roster, n_players = Roster(players), len(players)
    header, _, below = text.strip().partition("\n")
    names = names_in(header, roster, n_players) if below and "=" not in header else None
    label, text = without_row_label(below if names else text, n_players)
    if not label and (pairs := named_cells(text, roster)):
        return Pasted([cell for _, cell in pairs]), [name for name, _ in pairs]
    names = names or names_in(label or heading_of(text), roster, n_players)
    pasted = split_claim(text, n_players)
    if not label and pasted.cells and not is_payoff(pasted.cells[0]):
        pasted = split_claim(after_row_label(text), n_players)
    return pasted, names if len(pasted.cells) == n_players else None


def _from_items(claim: Any) -> tuple[Pasted, list[Any] | None]:
    names = None
    if isinstance(claim, Mapping):
        names, claim = list(claim), list(claim.values())
    elif len(axes := axes_of(claim)) == 1:
        # Iterating a Series would widen float32s, and so add digits that were never printed.
        names, claim = axes[0], claim.to_numpy()
        if names == list(range(len(names))):
            names = None
    items = enumerate(listed(claim, "the claim"))
    return Pasted([_cell(item, _place(i, names)) for i, item in items]), names


def _place(position: int, names: list[Any] | None) -> str:
    if names is None:
        return f"entry {position + 1} of the claim"
    return f"the claim's entry for {quoted(names[position])}"


def _cell(item: object, place: str) -> str:
    """A Python number in the form in which it prints, so that it keeps its places."""
    if isinstance(item, str):
        return plain_text(item)
    number = to_fraction(item, place)
    if hasattr(item, "__index__"):
        return Exact(exact_text(number))
    if hasattr(item, "denominator") or hasattr(item, "q"):
        return Exact(f"{exact_text(number.numerator)}/{exact_text(number.denominator)}")
    # gmpy2 pads a double with digits that it was not read with.
    return Exact(item if to_fraction(str(item)) == number else repr(float(number)))


def _numeral(cell: str, place: str) -> Readings:
    numeral = readings(improper(cell))
    if numeral != (None, None):
        return numeral
    if not cell:
        raise InputError(f"{place} is empty")
    if re.fullmatch(r"\.\.\.?|…|\\[cl]?dots", cell):
        raise InputError(f"{place} is {quoted(cell)}; write out every payoff")
    raise InputError(f"{place} is not a number: {quoted(cell)}")


def _wrong_length(cells: list[str], n_players: int, was_split: bool) -> str:
    entries = counted(len(cells), "entry", "entries")
    message = f"the claim has {entries}, but the game has {counted(n_players, 'player')}"
    joined = next((cell for cell in cells if re.search("[, ]", cell)), None)
    if was_split and joined and len(cells) < n_players:
        return f"{message}; {quoted(joined)} was read as one number"
    if was_split and len(cells) == 2 * n_players:
        return f"{message}; with decimal commas or mixed numbers, put semicolons between payoffs"
    if was_split and len(cells) == n_players + 1:
        return f"{message}; if one is a row's label or its total, leave it out"
    return message


def _with_one_mark(cells: list[str], numerals: list[Readings]) -> list[str]:
    """The numerals in plain form, under the decimal mark that they prove, or else a point."""
    point, comma = first_to_need_each_mark(numerals)
    if point is not None and comma is not None:
        raise InputError(
            f"{quoted(cells[point])} and {quoted(cells[comma])} in the claim cannot have the same "
            "decimal mark; write them alike, with a space after each comma that separates payoffs"
        )
    if point is None and comma is None:
        for cell, numeral in zip(cells, numerals, strict=True):
            if "," in cell:
                raise InputError(
                    f"{quoted(cell)} in the claim could be {numeral.point} or {numeral.comma}; "
                    "write it as one of these"
                )
    return [str(numeral.point if comma is None else numeral.comma) for numeral in numerals]


def _entry(text: str, plain: str, place: str) -> Entry:
    number = to_fraction(plain, place)
    found = _DECIMAL.fullmatch(plain)
    if found is None:
        return Entry(str(text), number)
    before, after, exponent = found.groups("0")
    if not after and int(exponent) >= 0:
        return Entry(str(text), number, 0, True, len(before.strip("0")))
    digits = len((before + after).lstrip("0"))
    return Entry(str(text), number, len(after) - int(exponent), False, digits)


def _has_percent_signs(entries: tuple[Entry, ...]) -> bool:
    signed = next((entry for entry in entries if "%" in entry.text), None)
    bare = next((entry for entry in entries if entry.number and "%" not in entry.text), None)
    if signed and bare:
        raise InputError(
            f"{quoted(signed.text)} in the claim has a percent sign and {quoted(bare.text)} has "
            "none; put one on every entry, or on none"
        )
    return signed is not None


def _in_percent(claim: Claim, total: Fraction) -> Claim:
    """Shares of the total, unless the entries plainly add up to the total itself."""
    hundredths = claim.as_percentages(Fraction(1))
    if total == 1:
        return hundredths
    added = sum(hundredths.values, Fraction(0))
    if not total or abs(added - total) < abs(added - 1):
        return replace(hundredths, notes=("the percentages are read as hundredths: 25% is 0.25",))
    note = f"the percentages are read as shares of the total, {short_text(total)}"
    return replace(claim.as_percentages(total), notes=(note,))
