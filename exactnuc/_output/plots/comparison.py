"""The nucleolus of a voting game beside the weights and the power indices, one row a player."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import repeat

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from exactnuc._base.indices import PowerIndices
from exactnuc._games.domain import Problem
from exactnuc._output.captions import solution_name
from exactnuc._output.columns import index_series, weight_shares
from exactnuc._output.plots.canvas import GREEN, SKY, VERMILION, label

_MOST_ROWS = 100
_ROW_INCHES = 0.2


def draw_comparison(problem: Problem, payoffs: Sequence[Fraction], indices: PowerIndices) -> Figure:
    game, names = problem.game, problem.game.players
    shares = weight_shares(game)
    # Symmetric players have the same row, so a large body shows it once.
    every = (
        problem.model.groups if game.n_players > _MOST_ROWS else [(i,) for i in range(len(names))]
    )
    ranking = [payoffs, indices.shapley_shubik, *(share.values for share in shares)]
    ranked = sorted(every, key=lambda group: [-values[group[0]] for values in ranking])
    groups = ranked[:_MOST_ROWS]
    rows = range(len(groups))

    def along(values: Sequence[Fraction]) -> list[float]:
        return [float(values[group[0]]) for group in groups]

    figure = Figure(figsize=(7, max(_ROW_INCHES * len(rows), 2)))
    axes = figure.add_axes((0, 0, 1, 1))
    handles = [axes.barh(rows, along(payoffs), height=0.72, color=SKY, alpha=0.7)]
    marks = [
        *zip(shares, "|x+", repeat("black")),
        *zip(index_series(indices), "oD", [VERMILION, GREEN], strict=True),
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
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.tick_params(axis="y", length=0, pad=7)
    axes.grid(axis="x", color="0.88")
    axes.grid(axis="y", color="0.94")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    cut = f" (the first {len(rows)} of {len(ranked)} rows)" if len(ranked) > len(rows) else ""
    axes.set_xlabel(f"Each player's share{cut}")
    headings = [solution_name(problem.domain), *(label(series.heading) for series, _, _ in marks)]
    axes.legend(
        [*handles, *lines],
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
