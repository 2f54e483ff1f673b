"""Which columns a table of results has, whatever its format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._base.proof import Level
from exactnuc._games.concepts import Concept
from exactnuc._games.game import Game, model_of
from exactnuc._games.model import Figures
from exactnuc._output.answer import Answer
from exactnuc._output.decimals import as_typed, brief, decimal_text, outwards

# Past these, a table for people would be too wide to read.
_MOST_SHARES = 3
_LONGEST_INDEX = 13


class Detail(NamedTuple):
    """Which of the optional columns a table has. `in_full` is for programs, and cuts nothing."""

    figures: bool = True
    exact_payoffs: bool = True
    exact_indices: bool = True
    in_full: bool = False


@dataclass(frozen=True)
class Column:
    """`heading` is for people and `key` for programs. Cells are numbers unless `text` is set."""

    heading: str
    key: str
    cells: Sequence[str]
    text: bool = False


def payoff_columns(answer: Answer, detail: Detail) -> list[Column]:
    """The players, their figures, their payoffs, and what those are compared with."""
    game, in_full = answer.game, detail.in_full
    columns = [Column("Player", "player", game.players, text=True)]
    if detail.figures:
        for heading, key, values in model_of(game).figures(in_full):
            cells = as_typed(values) or [*map(exact_text if in_full else brief, values)]
            columns.append(Column(heading, key, cells))
    if answer.upper is not None:
        columns += _bounds(answer, answer.upper, in_full)
    else:
        is_usual = answer.indices is None and answer.concept == "nucleolus"
        heading = ("Share" if game.cost else "Payoff") if is_usual else answer.name
        paid = Figures(heading, "payoff", answer.payoffs)
        columns += _shown(paid, detail.exact_payoffs, "decimal")
    if answer.indices is None:
        return columns
    for share in weight_shares(game, in_full):
        columns += _shown(share, in_full)
    cells = [cell for index in answer.indices for cell in exact_texts(index.values)]
    short = detail.exact_indices and all(len(cell) <= _LONGEST_INDEX for cell in cells)
    for index in answer.indices:
        columns += _shown(index, in_full or short)
    return columns


def level_columns(
    levels: Sequence[Level], written: Callable[[Fraction], str], concept: Concept
) -> list[Column]:
    return [
        Column("Level", "level", [str(t + 1) for t in range(len(levels))]),
        Column(
            concept.measure.capitalize(), "epsilon", [written(level.epsilon) for level in levels]
        ),
        Column("Decimal", "decimal", [decimal_text(level.epsilon) for level in levels]),
        Column(
            "Pairs" if concept.pairs else "Coalitions",
            "count",
            [exact_text(level.count) for level in levels],
        ),
    ]


def weight_shares(game: Game, in_full: bool = False) -> list[Figures]:
    """In a voting game, each player's share of the weight, in each rule that has a column."""
    model, shares = model_of(game), []
    for heading, key, weights in model.figures(in_full) if model.voting else ():
        total = sum(weights)
        shares.append(Figures(f"{heading} share", f"{key}_share", [w / total for w in weights]))
    return shares if in_full or len(shares) <= _MOST_SHARES else []


def _shown(figures: Figures, exactly: bool, decimal_key: str | None = None) -> list[Column]:
    heading, key, values = figures
    decimals = [decimal_text(value) for value in values]
    rounded = Column("Decimal" if exactly else heading, decimal_key or f"{key}_decimal", decimals)
    return [Column(heading, key, exact_texts(values)), rounded] if exactly else [rounded]


def _bounds(answer: Answer, upper: Sequence[Fraction], in_full: bool) -> list[Column]:
    """The decimals are rounded outwards, so they are bounds too."""
    low, high = outwards(answer.payoffs, upper)
    opening = "At" if answer.indices is None else f"{answer.name} at"
    decimals = [
        Column(f"{opening} least", "lower_decimal", low),
        Column(f"{opening} most", "upper_decimal", high),
    ]
    if not in_full:
        return decimals
    ends = (("lower", answer.payoffs), ("upper", upper))
    return [*(Column(key, key, exact_texts(values)) for key, values in ends), *decimals]
