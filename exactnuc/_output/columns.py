"""Which columns a table of results has, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._base.proof import Level
from exactnuc._games.game import Game, model_of
from exactnuc._output.decimals import as_typed, decimal_text

if TYPE_CHECKING:
    from exactnuc._base.indices import PowerIndices

# Past these, a table for people would be too wide to read.
_MOST_SHARES = 3
_LONGEST_INDEX = 13


@dataclass(frozen=True)
class Column:
    """`heading` is for people and `key` for programs. Cells are numbers unless `text` is set."""

    heading: str
    key: str
    cells: Sequence[str]
    text: bool = False


@dataclass(frozen=True)
class Series:
    """One exact number a player."""

    heading: str
    key: str
    values: Sequence[Fraction]

    def exact(self) -> Column:
        return Column(self.heading, self.key, exact_texts(self.values))

    def decimal(self, heading: str = "Decimal", key: str | None = None) -> Column:
        cells = [decimal_text(value) for value in self.values]
        return Column(heading, key or f"{self.key}_decimal", cells)


def payoff_columns(
    game: Game,
    payoffs: Sequence[Fraction],
    indices: "PowerIndices | None" = None,
    *,
    in_full: bool = False,
) -> list[Column]:
    """The players, their figures and their payoffs. `in_full` leaves out nothing for width."""
    columns = [Column("Player", "player", game.players, text=True)]
    for given in _givens(game, in_full):
        columns.append(
            Column(given.heading, given.key, as_typed(given.values) or given.exact().cells)
        )
    heading = "Nucleolus" if indices else "Share" if game.cost else "Payoff"
    paid = Series(heading, "payoff", payoffs)
    columns += [paid.exact(), paid.decimal(key="decimal")]
    if indices is None:
        return columns
    for share in weight_shares(game, in_full):
        columns += [share.exact(), share.decimal()] if in_full else [share.decimal(share.heading)]
    both = index_series(indices)
    short = all(len(cell) <= _LONGEST_INDEX for index in both for cell in index.exact().cells)
    for index in both:
        exact = in_full or short
        columns += [index.exact(), index.decimal()] if exact else [index.decimal(index.heading)]
    return columns


def level_columns(levels: Sequence[Level]) -> list[Column]:
    deficits = Series("Deficit", "epsilon", [level.epsilon for level in levels])
    return [
        Column("Level", "level", [str(t + 1) for t in range(len(levels))]),
        deficits.exact(),
        deficits.decimal(),
        Column("Coalitions", "count", [exact_text(level.count) for level in levels]),
    ]


def index_series(indices: "PowerIndices") -> list[Series]:
    return [
        Series("Shapley-Shubik", "shapley_shubik", indices.shapley_shubik),
        Series("Banzhaf", "banzhaf", indices.banzhaf),
    ]


def weight_shares(game: Game, in_full: bool = False) -> list[Series]:
    """Each player's share of the weight, in each rule that has a column."""
    shares = []
    for weights in _givens(game, in_full):
        total = sum(weights.values)
        values = [weight / total for weight in weights.values]
        shares.append(Series(f"{weights.heading} share", f"{weights.key}_share", values))
    return shares if in_full or len(shares) <= _MOST_SHARES else []


def _givens(game: Game, in_full: bool) -> list[Series]:
    return [Series(*figures) for figures in model_of(game).figures(in_full)]
