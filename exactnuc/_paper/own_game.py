"""Section 5, the meta-theorem: the nucleolus of any game whose top deficits can be counted."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import Any, Protocol, runtime_checkable

from flint import fmpq

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import short_text, to_fraction
from exactnuc._base.values import Values
from exactnuc._games.game import Game, model_of
from exactnuc._games.model import GameJson, Model
from exactnuc._games.table import TableGame
from exactnuc._lp.algebra import from_fmpq, to_fmpq
from exactnuc._paper.constraints import Coalition, Payoffs
from exactnuc._paper.counting import Rank, contradiction


@runtime_checkable
class CountingGame(Protocol):
    """A game of your own, which `exactnuc.nucleolus` solves without listing its coalitions.

    Any object with these three members will do. Players are positions counted from 0. If it also
    has the attribute `cost = True`, its values are costs and a deficit is x(S) − c(S).

    References
    ----------
    .. [1] E. Elkind and D. Pasechnik, arXiv:0808.0298, section 5.
    """

    @property
    def n_players(self) -> int:
        """The number of players."""

    def value(self, coalition: frozenset[int], /) -> Fraction | int:
        """The worth of a non-empty coalition."""

    def top_deficits(
        self,
        payoffs: tuple[Fraction, ...],
        limit: int,
        inside: frozenset[int],
        outside: frozenset[int],
        /,
    ) -> Mapping[Fraction, int] | Iterable[tuple[Fraction, int]]:
        """The `limit` largest distinct deficits v(S) − x(S), each with its number of coalitions.

        Count every S that holds all of `inside` and none of `outside`; the empty and the grand
        coalition count like any other. Give fewer only if there are no more. Their order does not
        matter, and smaller deficits beyond `limit` are ignored. Payoffs may be negative.
        """


class OwnModel(Model):
    """A user's `CountingGame`, with every answer read exactly and checked for form."""

    def __init__(self, counted: CountingGame) -> None:
        n_players = counted.n_players
        if not isinstance(n_players, Integral) or isinstance(n_players, bool) or n_players < 1:
            raise InputError(f"n_players must be a whole number from 1, not {quoted(n_players)}")
        if n_players > MAX_PLAYERS:
            raise LimitError(
                f"the game has more than {MAX_PLAYERS:,} players; merge the smallest players"
            )
        self.n_players = int(n_players)
        self.cost = getattr(counted, "cost", False) is True
        self.counted: CountingGame = counted
        self.top_deficits = self._top

    def value(self, members: Iterable[int]) -> Fraction:
        coalition = frozenset(members)
        value = self.counted.value(coalition) if coalition else 0
        return to_fraction(int(value) if isinstance(value, bool) else value, "a coalition's value")

    def listing(self, monitor: Monitor) -> Values:
        return model_of(TableGame.from_function(self.n_players, self.value)).values(monitor)

    def fields(self) -> GameJson:
        raise InputError(
            "a CountingGame has no JSON form and so no certificate, as a checker could not recount "
            "it; if it is small, TableGame.from_function gives a game that has both"
        )

    def _top(
        self, payoffs: tuple[Fraction, ...], limit: int, inside: Coalition, outside: Coalition
    ) -> list[Rank]:
        answer = self.counted.top_deficits(payoffs, limit, frozenset(inside), frozenset(outside))
        ranks = sorted(_read_counts(answer).items(), reverse=True)[:limit]
        counted = sum(count for _, count in ranks)
        there_are = 2 ** (self.n_players - len(inside) - len(outside))
        if counted > there_are or (len(ranks) < limit and counted < there_are):
            raise contradiction(
                f"asked for {limit} deficits among {short_text(there_are)} coalitions, it gave "
                f"{len(ranks)} with counts that add up to {short_text(counted)}"
            )
        return [Rank(to_fmpq(deficit), count) for deficit, count in ranks]


class OwnGame(Game):
    kind = "counting"
    _model: OwnModel

    def __init__(self, counted: CountingGame) -> None:
        super().__init__(OwnModel(counted))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OwnGame) and self._model.counted == other._model.counted

    __hash__ = Game.__hash__


def _read_counts(answer: Any) -> dict[Fraction, int]:
    if not isinstance(answer, Iterable):
        raise InputError(f"top_deficits must give (deficit, count) pairs, not {quoted(answer)}")
    counts: dict[Fraction, int] = {}
    for pair in answer.items() if isinstance(answer, Mapping) else answer:
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"top_deficits must give (deficit, count) pairs, not {quoted(pair)}")
        if isinstance(pair[0], float):
            raise InputError(f"top_deficits must give exact deficits, not the float {pair[0]}")
        deficit, count = to_fraction(pair[0], "a deficit from top_deficits"), pair[1]
        if not isinstance(count, Integral) or count < 1:
            raise InputError(f"top_deficits must give whole counts from 1, not {quoted(count)}")
        if deficit in counts:
            raise InputError(f"top_deficits gave the deficit {short_text(deficit)} twice")
        counts[deficit] = int(count)
    return counts


class OwnCounter:
    """P for a user's game."""

    def __init__(self, top_deficits: Callable[..., list[Rank]], n_players: int, sign: int) -> None:
        self.order = range(n_players)
        self._ask = top_deficits
        self._sign = sign

    def tally(self, payoffs: Payoffs, depth: int) -> "Forced":
        everyone = Forced(self._ask, tuple(self._sign * from_fmpq(p) for p in payoffs), depth)
        reaches_zero = len(everyone.top) < depth or everyone.top[-1].deficit <= 0
        if reaches_zero and everyone.count(fmpq(0)) < 2:
            raise contradiction("it must count the empty and the grand coalition, at deficit 0")
        return everyone


@dataclass(frozen=True, eq=False)
class Forced:
    """The coalitions with given players forced in or out. Each family asks the user once."""

    ask: Callable[..., list[Rank]]
    payoffs: tuple[Fraction, ...]
    depth: int
    inside: Coalition = ()
    outside: Coalition = ()

    @cached_property
    def top(self) -> list[Rank]:
        return self.ask(self.payoffs, self.depth, self.inside, self.outside)

    @property
    def everyone(self) -> "Forced":
        return self

    def count(self, deficit: fmpq) -> int:
        return next((rank.size for rank in self.top if rank.deficit == deficit), 0)

    def split(self) -> tuple["Forced", "Forced"]:
        player = len(self.inside) + len(self.outside)
        return (
            replace(self, outside=(*self.outside, player)),
            replace(self, inside=(*self.inside, player)),
        )

    def suggest(self, found: Coalition, low: fmpq) -> list[Coalition]:
        """The neighbours of `found`. Each costs one value, where a descent costs n counts."""
        return [tuple(sorted({*found} ^ {player})) for player in range(len(self.payoffs))]
