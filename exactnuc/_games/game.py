"""What all games share: players, descriptive text and the value of a coalition."""

import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, ClassVar, TypedDict, Unpack

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.wording import suggestion
from exactnuc._games.given import axes_of, listed, names_from
from exactnuc._games.model import Model

_FLAGS = "a coalition is a list of its members' positions or names, not a flag for each player"


class About(TypedDict, total=False):
    """The text that any game may carry."""

    name: str | None
    players: Iterable[str] | None
    source: str | None
    note: str | None


class Game:
    """A cooperative game. In Python, players are positions counted from 0."""

    kind: ClassVar[str]
    _model_class: ClassVar[type[Model]]

    def __init__(self, model: Model, **about: Unpack[About]) -> None:
        for key, text in about.items():
            if key not in About.__annotations__:
                raise TypeError(f"unexpected keyword argument {key!r}")
            if key != "players" and text is not None and not isinstance(text, str):
                raise InputError(f"the game's {key} must be text, not {quoted(text)}")
        if model.n_players == 0:
            raise InputError("the game has no players")
        self._model = model
        self._name = about.get("name")
        self._players = _names(about.get("players"), model.n_players)
        self._source = about.get("source")
        self._note = about.get("note")

    @property
    def n_players(self) -> int:
        """The number of players."""
        return self._model.n_players

    @property
    def name(self) -> str | None:
        """The game's title, if it has one."""
        return self._name

    @property
    def players(self) -> tuple[str, ...]:
        """The players' names; "1", "2" and so on if none were given."""
        return self._players or tuple(str(i + 1) for i in range(self._model.n_players))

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
        return self._model.cost

    def value(self, coalition: Iterable[int | str]) -> Fraction:
        """The worth, or the cost, of these players, given by position or by name."""
        named = [coalition] if isinstance(coalition, str) and coalition else coalition
        if isinstance(named, Mapping) and any(isinstance(key, str) for key in named):
            raise InputError(_FLAGS)
        members = frozenset(map(self._position, named))
        if members and not 0 <= min(members) <= max(members) < self.n_players:
            raise InputError(f"a coalition holds positions from 0 to {self.n_players - 1} only")
        return self._model.value(members)

    def to_dict(self) -> dict[str, Any]:
        """The game in its JSON form, which `exactnuc.load` reads back."""
        about = {
            "name": self._name,
            "players": self._players and list(self._players),
            "source": self._source,
            "note": self._note,
        }
        given = {key: text for key, text in about.items() if text is not None}
        return {"kind": self.kind, **self._model.fields(), **given}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Game) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.kind, self._model.n_players, self._name))

    def __repr__(self) -> str:
        title = f" {self._name!r}" if self._name else ""
        return f"<{type(self).__name__}{title} with {self._model.n_players} players>"

    def _position(self, player: int | str) -> int:
        # NumPy's truth values are no subclass of Python's.
        if type(player).__name__ in ("bool", "bool_"):
            raise InputError(_FLAGS)
        return self._named(player) if isinstance(player, str) else operator.index(player)

    def _named(self, name: str) -> int:
        players = self.players
        if players.count(name) > 1:
            raise InputError(f"two players are named {quoted(name)}; give positions instead")
        if name not in players:
            raise InputError(f"no player is named {quoted(name)}{suggestion(name, players)}")
        return players.index(name)


def model_of(game: Game) -> Model:
    """The way in for the other folders."""
    return game._model


def named_by(values: object, about: About) -> About:
    """`about`, with the players named by the labels of `values` if that is a Series."""
    for labels in axes_of(values):
        about["players"] = names_from(labels, about.get("players"))
    return about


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
