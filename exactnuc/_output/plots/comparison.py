"""The nucleolus beside the Shapley value, or the weights and power indices, one row a player."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import repeat

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from exactnuc._games.game import model_of
from exactnuc._output.answer import Answer
from exactnuc._output.columns import weight_shares
from exactnuc._output.decimals import magnitude_of
from exactnuc._output.plots.canvas import BLUE, GREEN, SKY, VERMILION, label

_MOST_ROWS = 100
_ROW_INCHES = 0.2
# Outside this range of powers of ten the axis is scaled, as a float may not hold the numbers.
_PLAIN_POWERS = range(-4, 7)


def draw_comparison(answer: Answer) -> Figure:
    game, names, model = answer.game, answer.game.players, model_of(answer.game)
    shares, indices = weight_shares(game), answer.indices or ()
    # Symmetric players have the same row, so a large body shows it once.
    every = model.groups if game.n_players > _MOST_ROWS else [(i,) for i in range(len(names))]
    ranking = [answer.payoffs, *(figures.values for figures in (*indices, *shares))]
    ranked = sorted(every, key=lambda group: [-values[group[0]] for values in ranking])
    groups = ranked[:_MOST_ROWS]
    rows = range(len(groups))
    power = magnitude_of(max(abs(value) for values in ranking for value in values))
    power = 0 if model.voting or power in _PLAIN_POWERS else power

    def along(values: Sequence[Fraction]) -> list[float]:
        return [float(values[group[0]] / Fraction(10) ** power) for group in groups]

    figure = Figure(figsize=(7, max(_ROW_INCHES * len(rows), 2)))
    axes = figure.add_axes((0, 0, 1, 1))
    bars = {answer.name: axes.barh(rows, along(answer.payoffs), height=0.72, color=SKY, alpha=0.7)}
    if answer.upper is not None:
        bars = {
            f"{answer.name}, at least": bars[answer.name],
            "at most": axes.barh(
                rows, along(answer.upper), height=0.72, fill=False, ec=BLUE, lw=0.5
            ),
        }
    marks = [
        *zip(shares, "|x+", repeat("black")),
        *((i, "D", GREEN) if i.key == "banzhaf" else (i, "o", VERMILION) for i in indices),
    ]
    lines = [
        axes.plot(
            along(series.values),
            rows,
            linestyle="",
            marker=marker,
            markersize={"|": 11, "D": 4.5}.get(marker, 7),
            markeredgewidth=1.4,
            fillstyle="none",
            color=colour,
            clip_on=False,
        )[0]
        for series, marker, colour in marks
    ]
    axes.set_yticks(rows, [_row_name(names, group) for group in groups])
    axes.set_ylim(len(rows) - 0.4, -0.6)
    measure = "share" if model.voting else "share of the cost" if game.cost else "payoff"
    if model.voting:
        axes.xaxis.set_major_formatter(PercentFormatter(1))
    elif power:
        measure += f", in units of 1e{power}"
    axes.tick_params(axis="y", length=0, pad=7)
    axes.grid(axis="x", color="0.88")
    axes.grid(axis="y", color="0.94")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    cut = f" (the first {len(rows)} of {len(ranked)} rows)" if len(ranked) > len(rows) else ""
    axes.set_xlabel(f"Each player's {measure}{cut}")
    headings = [*bars, *(label(series.heading) for series, _, _ in marks)]
    axes.legend(
        [*bars.values(), *lines],
        headings,
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=4,
        frameon=False,
    )
    legend_rows = (len(headings) + 3) // 4
    axes.set_title(label(game.name or "", 85), loc="left", pad=16 + 15 * legend_rows)
    return figure


def _row_name(names: Sequence[str], group: Sequence[int]) -> str:
    others = f" and {len(group) - 1} alike" if len(group) > 1 else ""
    return label(names[group[0]]) + others
