"""The triangle of a three-player game, with the core, the least core and the nucleolus."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exactnuc._base.display import cut_decimal
from exactnuc._base.numbers import exact_text
from exactnuc._games.domain import Problem, pose
from exactnuc._output.answer import Answer
from exactnuc._output.captions import in_decimals, solution_name
from exactnuc._output.decimals import significant
from exactnuc._output.plots.canvas import BLUE, GREEN, SKY, VERMILION, label
from exactnuc._output.plots.geometry import Point, Triangle, triangle

_Place = tuple[float, float]
_Writer = Callable[[Fraction], str]
_Projection = Callable[[Point], _Place]

# From the middle towards each player's corner.
_DIRECTIONS = ((-math.sqrt(3) / 2, -0.5), (math.sqrt(3) / 2, -0.5), (0.0, 1.0))
# The later ones are hollow, so that points that coincide stay visible.
_MARKS: list[dict[str, Any]] = [
    {"marker": "o", "ls": "", "color": VERMILION, "markeredgecolor": "white", "ms": 8},
    {"marker": "D", "ls": "", "color": "black", "fillstyle": "none", "mew": 1.2, "ms": 9},
    {"marker": "s", "ls": "", "color": GREEN, "fillstyle": "none", "mew": 1.4, "ms": 10},
]


def draw_triangle(answer: Answer, nucleolus: Sequence[Fraction]) -> Figure:
    """The plain nucleolus gives the least core. `answer` may hold that of another concept."""
    problem = pose(answer.game, answer.domain)
    shape = triangle(problem, nucleolus)
    write = _in_decimals if in_decimals(problem.game) else _number
    points = {solution_name(problem.domain): nucleolus, answer.name: answer.payoffs}
    if answer.indices:
        points["Shapley value"] = answer.indices[0].values
    # Signed so that the triangle stands on its base.
    sign = -1 if shape.corners[0][0] < shape.corners[1][0] else 1
    place = _projection(
        [*shape.corners, *shape.core, *shape.least_core, *map(tuple, points.values())], sign
    )
    figure = Figure(figsize=(5.5, 5))
    axes = figure.add_axes((0, 0, 1, 1))
    _draw_frame(axes, problem, shape, place, write)
    if shape.core:
        _draw_set(axes, list(map(place, shape.core)), "Core", SKY, 10)
    else:
        axes.plot([], [], linestyle="", label="The core is empty")
    least = f"Least core, ε = {write(shape.epsilon)}".replace("= ≈", "≈ ")
    _draw_set(axes, list(map(place, shape.least_core)), least, BLUE, 5)
    for (name, point), mark in zip(points.items(), _MARKS, strict=False):
        axes.plot(*place(tuple(point)), label=f"{name} {_coordinates(point, write)}", **mark)
    axes.set(xlim=(-0.62, 0.62), ylim=(-0.57, 0.57), aspect="equal")
    axes.set_axis_off()
    axes.set_title(label(problem.game.name or "", 70), pad=14)
    heading = "Shares of the cost" if problem.game.cost else "Payoffs"
    heading += f" ({', '.join(label(name, 20) for name in problem.game.players)})"
    axes.legend(title=heading, loc="upper center", bbox_to_anchor=(0.5, -0.02), labelspacing=1)
    return figure


def _projection(points: list[Point], sign: int) -> _Projection:
    """Fit the points into a unit square. It scales exactly first, as floats would overflow."""

    def flat(point: Point) -> tuple[Fraction, Fraction]:
        a, b, c = (sign * x for x in point)
        return b - a, (2 * c - a - b) * Fraction(1 / math.sqrt(3))

    xs, ys = zip(*map(flat, points), strict=True)
    span = max(max(xs) - min(xs), max(ys) - min(ys)) or 1
    middle = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2

    def place(point: Point) -> _Place:
        x, y = flat(point)
        return float((x - middle[0]) / span), float((y - middle[1]) / span)

    return place


def _draw_frame(
    axes: Axes, problem: Problem, shape: Triangle, place: _Projection, write: _Writer
) -> None:
    corners = list(map(place, shape.corners))
    name = "Non-negative payoffs" if problem.domain == "nonnegative" else "Imputations"
    if shape.room > 0:
        axes.fill(*zip(*corners, strict=True), facecolor="0.96", edgecolor="0.3", label=name)
    elif shape.room < 0:
        name = "No imputations; on each side, a player does as well as alone"
        axes.fill(*zip(*corners, strict=True), fill=False, edgecolor="0.3", ls="--", label=name)
    else:
        name = f"{name}: only {_coordinates(shape.corners[0], write)}"
        axes.plot(*corners[0], "^", color="0.3", fillstyle="none", markersize=32)
        axes.plot([], [], "^", color="0.3", fillstyle="none", label=name)
    reach = 14 if shape.room else 34
    for i, (dx, dy) in enumerate(_DIRECTIONS):
        player, corner = label(problem.game.players[i], 30), _coordinates(shape.corners[i], write)
        axes.annotate(
            f"{player}\n{corner}" if shape.room else f"towards {player}",
            corners[i],
            (dx * reach / 2, dy * reach),
            textcoords="offset points",
            horizontalalignment=("right", "left", "center")[i],
            verticalalignment=("top", "top", "bottom")[i],
            multialignment="center",
        )


def _draw_set(axes: Axes, vertices: list[_Place], name: str, colour: str, width: float) -> None:
    """A polygon, a segment or a point. A narrower one drawn on top leaves it visible."""
    x, y = (sum(values) / len(values) for values in zip(*vertices, strict=True))
    around = sorted(vertices, key=lambda vertex: math.atan2(vertex[1] - y, vertex[0] - x))
    xs, ys = zip(*around, strict=True)
    if len(vertices) == 1:
        axes.plot(xs, ys, "o", color=colour, markersize=width + 8, label=name)
    elif len(vertices) == 2:
        axes.plot(xs, ys, color=colour, linewidth=width, solid_capstyle="round", label=name)
    else:
        axes.fill(xs, ys, color=colour, alpha=0.6, label=name)


def _coordinates(point: Sequence[Fraction], write: _Writer) -> str:
    return f"({', '.join(map(write, point))})"


def _in_decimals(value: Fraction) -> str:
    return cut_decimal(value, 7)


def _number(value: Fraction) -> str:
    text = exact_text(value)
    return text if len(text) <= 12 else f"≈{significant(value)}"
