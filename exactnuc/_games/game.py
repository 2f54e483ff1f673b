"""What all games share: players, descriptive text and the value of a coalition."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Set
from fractions import Fraction
from typing import Any, ClassVar, TypedDict, Unpack

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._base.numbers import common_denominator, short_text, to_fraction


class About(TypedDict, total=False):
    """The text that any game may carry."""

    name: str | None
    players: Iterable[str] | None
    source: str | None
    note: str | None


class Game(ABC):
    """A cooperative game. In Python, players are positions counted from 0."""

    kind: ClassVar[str]

    def __init__(self, n_players: int, **about: Unpack[About]) -> None:
        for key, text in about.items():
            if key not in About.__annotations__:
                raise TypeError(f"unexpected keyword argument {key!r}")
            if key != "players" and text is not None and not isinstance(text, str):
                raise InputError(f"the game's {key} must be text, not {quoted(text)}")
        if n_players == 0:
            raise InputError("the game has no players")
        self._n_players = n_players
        self._name = about.get("name")
        self._players = _names(about.get("players"), n_players)
        self._source = about.get("source")
        self._note = about.get("note")

    @property
    def n_players(self) -> int:
        """The number of players."""
        return self._n_players

    @property
    def name(self) -> str | None:
        """The game's title, if it has one."""
        return self._name

    @property
    def players(self) -> tuple[str, ...]:
        """The players' names; "1", "2" and so on if none were given."""
        return self._players or tuple(str(i + 1) for i in range(self._n_players))

    @property
    def source(self) -> str | None:
        """Where the game's figures come from."""
        return self._source

    @property
    def note(self) -> str | None:
        """Caveats about the game."""
        return self._note

    @property
    def cost(self) -> bool:
        """Whether the values are costs to share, not gains."""
        return False

    def value(self, coalition: Iterable[int]) -> Fraction:
        """The worth, or the cost, of the players at these positions."""
        members = frozenset(map(operator.index, coalition))
        if members and not 0 <= min(members) <= max(members) < self._n_players:
            raise InputError(f"a coalition holds positions from 0 to {self._n_players - 1} only")
        return self._value(members)

    def to_dict(self) -> dict[str, Any]:
        """The game in its JSON form, which `exactnuc.load` reads back."""
        about = {
            "name": self._name,
            "players": self._players and list(self._players),
            "source": self._source,
            "note": self._note,
        }
        given = {key: text for key, text in about.items() if text is not None}
        return {"kind": self.kind, **self._fields(), **given}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Game) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.kind, self._n_players, self._name))

    def __repr__(self) -> str:
        title = f" {self._name!r}" if self._name else ""
        return f"<{type(self).__name__}{title} with {self._n_players} players>"

    @abstractmethod
    def _value(self, members: frozenset[int]) -> Fraction: ...

    @abstractmethod
    def _fields(self) -> dict[str, Any]:
        """The JSON keys that define the game, apart from its kind."""

    @abstractmethod
    def _signature(self, player: int) -> Hashable:
        """Players with equal signatures can be swapped without changing any value."""


def listed(values: Any, what: str) -> list[Any]:
    """The items of an ordered collection."""
    if not isinstance(values, str | bytes | Mapping | Set):
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            return values if type(values) is list else list(items)
    raise InputError(f"{what} must be a list, not {quoted(values)}")


def amounts(values: Iterable[object], what: str) -> tuple[Fraction, ...]:
    """One non-negative number a player."""
    items = listed(values, f"the {what}s")
    if len(items) > MAX_PLAYERS:
        raise LimitError(
            f"the game has {len(items):,} players, past the limit of {MAX_PLAYERS:,}; "
            "merge the smallest players"
        )
    numbers = tuple(to_fraction(item, f"{what} of player {i}") for i, item in enumerate(items, 1))
    for i, number in enumerate(numbers, 1):
        if number.numerator < 0:
            raise InputError(f"{what} of player {i} is negative: {short_text(number)}")
    common_denominator(number.denominator for number in numbers)
    return numbers


def _names(players: Iterable[str] | None, n_players: int) -> tuple[str, ...] | None:
    if players is None:
        return None
    names = listed(players, "players")
    if len(names) != n_players:
        raise InputError(f"players lists {len(names)} names, but the game has {n_players} players")
    for i, name in enumerate(names, 1):
        if not isinstance(name, str):
            raise InputError(f"the name of player {i} must be text, not {quoted(name)}")
    return tuple(map(str, names))
