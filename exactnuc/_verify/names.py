"""Which player each label of a claim stands for."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from numbers import Integral

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.wording import listing, suggestion
from exactnuc._verify.pasted import plain_text

# x1, x_1, x_{A}, \nu_A, x(A), x[1], Player 1
_SUBSCRIPTED = re.compile(
    r"(?:player|\\?[^\W\d_]{1,6}(?=[_(\[])|[^\W\d_](?=[0-9]))[_ ]?[(\[]?(.+?)[)\]]?"
)


class Roster:
    """The game's players. A name is matched exactly, or else without regard to case and markup."""

    def __init__(self, players: Sequence[str]) -> None:
        self._players = players

    @cached_property
    def _exact(self) -> dict[str, list[int]]:
        return _positions(self._players)

    @cached_property
    def _loose(self) -> dict[str, list[int]]:
        return _positions(map(_folded, self._players))

    def __contains__(self, label: object) -> bool:
        return bool(self._matches(label))

    def order_of(self, labels: Sequence[object]) -> list[int]:
        """For each player, the place of their label. Everyone must have exactly one.

        >>> Roster(["A", "H"]).order_of(["h", "x_A"])
        [1, 0]
        """
        positions = self._counted(labels) or [self._position(label) for label in labels]
        places: dict[int, int] = {}
        for place, position in enumerate(positions):
            if places.setdefault(position, place) != place:
                raise InputError(f"the claim names {quoted(self._players[position])} twice")
        if missing := [name for i, name in enumerate(self._players) if i not in places]:
            raise InputError(
                f"the claim has no payoff for {listing(missing)}; give one for every player, "
                "even if it is 0"
            )
        return [places[position] for position in range(len(self._players))]

    def _matches(self, label: object) -> list[int]:
        name = _text(label)
        return (
            self._exact.get(name)
            or self._loose.get(_folded(name))
            or self._loose.get(_subscript(name), [])
        )

    def _position(self, label: object) -> int:
        matches = self._matches(label)
        if len(matches) > 1:
            raise InputError(
                f"several players are named {quoted(label)}; give the payoffs without names, "
                "in the game's order"
            )
        if not matches:
            if self._is_unnamed:
                hint = (
                    f"; they are only numbered, 1 to {len(self._players)}, so name them in the "
                    "game, or give the payoffs without names, in the game's order"
                )
            else:
                hint = suggestion(label, self._players) or f": they are {listing(self._players)}"
            raise InputError(f"the claim's {quoted(label)} is none of the players{hint}")
        return matches[0]

    @property
    def _is_unnamed(self) -> bool:
        return all(name == str(i) for i, name in enumerate(self._players, 1))

    def _counted(self, labels: Sequence[object]) -> list[int] | None:
        """The positions, if the labels just count all the players, from 0 or from 1."""
        texts = [_subscript(_text(label)) for label in labels]
        for first in (0, 1):
            numbers = {str(i + first): i for i in range(len(self._players))}
            if sorted(texts) != sorted(numbers):
                continue
            positions = [numbers[text] for text in texts]
            named = [self._matches(label) for label in labels]
            if first == 0 and all(isinstance(label, Integral) for label in labels):
                # Python's own positions, unless they are the players' names as well.
                return None if all(named) else positions
            clash = any(m and m != [i] for m, i in zip(named, positions, strict=True))
            return None if clash and not self._is_unnamed else positions
        return None


def _positions(names: Iterable[str]) -> dict[str, list[int]]:
    positions = defaultdict(list)
    for position, name in enumerate(names):
        positions[name].append(position)
    return positions


def _text(label: object) -> str:
    if isinstance(label, str):
        return label
    return quoted(int(label) if isinstance(label, Integral) else label)


def _folded(name: str) -> str:
    bare = re.sub(r"\\(?=[&#_])|[{}]", "", plain_text(name)).strip("' ")
    return unicodedata.normalize("NFKC", bare).casefold()


def _subscript(name: str) -> str:
    folded = _folded(name)
    found = _SUBSCRIPTED.fullmatch(folded)
    return found[1].strip("' ") if found else folded
