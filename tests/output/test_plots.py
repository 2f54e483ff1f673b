import random
from fractions import Fraction
from itertools import pairwise

import matplotlib
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import exactnuc
from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import DOMAINS, pose
from exactnuc._games.game import model_of
from exactnuc._indices.affordable import affordable_indices
from exactnuc._output.answer import Answer
from exactnuc._output.plots.canvas import render
from exactnuc._output.plots.comparison import draw_comparison
from exactnuc._output.plots.geometry import triangle
from exactnuc._output.plots.triangle import draw_triangle
from tests import brute


def compared(game, domain=None):
    indices, _ = affordable_indices(model_of(game), Monitor())
    payoffs = exactnuc.nucleolus(game, domain).payoffs
    return Answer(game, payoffs, domain, indices=indices)


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def comparison(game):
    return draw_comparison(compared(game))


def triangle_figure(game, domain=None):
    answer = compared(game, domain)
    return draw_triangle(answer, answer.payoffs)


def test_the_comparison_puts_each_number_on_its_players_row():
    (axes,) = comparison(exactnuc.WeightedGame([1, 3, 2], 3, players=["a", "b", "c"])).axes
    assert [name.get_text() for name in axes.get_yticklabels()] == ["b", "c", "a"]
    assert [bar.get_width() for bar in axes.patches] == [1 / 2, 1 / 4, 1 / 4]
    headings = legend(axes)[1:]
    assert dict(zip(headings, (list(line.get_xdata()) for line in axes.lines), strict=True)) == {
        "Weight share": [1 / 2, 1 / 3, 1 / 6],
        "Shapley-Shubik": [2 / 3, 1 / 6, 1 / 6],
        "Banzhaf": [3 / 5, 1 / 5, 1 / 5],
    }


@pytest.mark.parametrize(
    ("unit", "words"), [(1, "cost"), (10**5000, "cost, in units of 1e5000")], ids=["plain", "huge"]
)
def test_any_game_is_compared_with_its_shapley_value(unit, words):
    (axes,) = comparison(exactnuc.AirportGame([4 * unit, 4 * unit, 10 * unit, 12 * unit])).axes
    assert legend(axes) == ["Nucleolus", "Shapley"]
    assert list(axes.lines[0].get_xdata()) == [6, 4, 1, 1]
    assert axes.get_xlabel() == f"Each player's share of the {words}"


def test_bounds_are_drawn_as_bounds():
    lower, upper = [Fraction(1, 4), Fraction(1, 2)], [Fraction(1, 2), Fraction(3, 4)]
    (axes,) = draw_comparison(
        Answer(exactnuc.load("[3; 1,2]"), lower, upper=upper, indices=[])
    ).axes
    assert legend(axes) == ["Nucleolus, at least", "at most", "Weight share"]
    assert [bar.get_width() for bar in axes.patches] == [1 / 2, 1 / 4, 3 / 4, 1 / 2]


def test_a_voting_game_has_a_triangle_too():
    assert legend(triangle_figure(exactnuc.load("[3; 2,1,1]")).axes[0])[-2:] == [
        "Nucleolus (1, 0, 0)",
        "Shapley value (2/3, 1/6, 1/6)",
    ]


def test_51_names_do_not_overlap():
    figure = comparison(exactnuc.load("us-electoral-college-2020"))
    FigureCanvasAgg(figure)
    names = figure.axes[0].get_yticklabels()
    assert len(names) == 51
    assert min(name.get_fontsize() for name in names) >= 9
    assert not any(a.overlaps(b) for a, b in pairwise(n.get_window_extent() for n in names))


def test_a_large_body_shows_symmetric_players_once():
    (axes,) = comparison(exactnuc.WeightedGame([9] + [1] * 120, 65)).axes
    assert [name.get_text() for name in axes.get_yticklabels()] == ["1", "2 and 119 alike"]


@pytest.mark.parametrize("format", ["png", "pdf", "svg"])
def test_names_are_not_markup_and_the_bytes_repeat(format):
    about = {"players": [r"$\nosuch$", "<a>\ud800\x00", "_b"], "name": "$x_$"}
    voting = exactnuc.WeightedGame([1, 1, 1], 2, **about)
    table = exactnuc.TableGame([0, 0, 0, 2, 4, 1, 8], "size", **about)
    with matplotlib.rc_context({"text.usetex": True}):
        assert render(lambda: triangle_figure(table), format)[1]
    first, second = (render(lambda: comparison(voting), format) for _ in range(2))
    assert first == second


def test_the_vertices_of_a_known_core():
    game = exactnuc.TableGame([0, 0, 0, 2, 4, 1, 8], "size")
    shape = triangle(pose(game, None), exactnuc.nucleolus(game).payoffs)
    assert shape.corners == [(8, 0, 0), (0, 8, 0), (0, 0, 8)]
    assert shape.core == [(0, 2, 6), (0, 4, 4), (2, 0, 6), (4, 4, 0), (7, 0, 1), (7, 1, 0)]
    assert (shape.epsilon, shape.least_core) == (-2, [(2, 2, 4), (4, 2, 2)])


@pytest.mark.parametrize("domain", DOMAINS)
@pytest.mark.parametrize("cost", [False, True])
def test_the_sets_agree_with_the_deficits(domain, cost):
    draw = random.Random(0)
    for _ in range(25):
        values = [draw.randint(-2, 3 * size) for size in (1, 1, 1, 2, 2, 2, 3)]
        record = {"kind": "table", "order": "size", "values": values, "cost": cost}
        if brute.domain_is_empty(record, domain):
            continue
        game = exactnuc.load(record)
        found = exactnuc.least_core(game, domain)
        shape = triangle(pose(game, domain), found.payoffs)
        assert (shape.epsilon, not shape.core) == (found.epsilon, found.core_empty)
        for points, bound in ((shape.core, 0), (shape.least_core, found.epsilon)):
            for point in points:
                assert sum(point) == values[-1]
                assert max(brute.deficits(record, point).values()) == bound
        # A least core is a point or a segment, with the nucleolus on it.
        assert min(shape.least_core) <= found.payoffs <= max(shape.least_core)
        assert domain != "nonnegative" or min(map(min, shape.least_core)) >= 0


@pytest.mark.parametrize(
    ("values", "cost", "domain", "words"),
    [
        ([0, 0, 0, 4, 6, 1, 5], False, "free", "The core is empty"),
        ([5, 6, 7, 9, 10, 11, 14], True, None, "Nucleolus (11/3, 14/3, 17/3)"),
        ([5, 6, 7, 9, 10, 11, 14], True, "nonnegative", "Non-negative payoffs"),
        ([1, 2, 3, 3, 4, 5, 6], False, None, "Imputations: only (1, 2, 3)"),
        ([0, 0, 0, "0.1", 0, 0, 1], False, None, "Nucleolus (0.3333333..., 0.3333333...,"),
        ([0] * 6 + ["3454466.000000000001"], False, None, "ε = -1151488.6..."),
        ([0] * 7, False, "nonnegative", "only (0, 0, 0)"),
        ([3, 3, 3, 4, 6, 1, 5], False, "free", "No imputations"),
        ([0] * 6 + [10**5000], False, None, "≈3.33333e+4999"),
        ([0] * 6 + [Fraction(1, 10**5000)], False, None, "3.333333...e-5001"),
    ],
    ids=range(10),
)
def test_awkward_triangles_stay_in_view(values, cost, domain, words):
    (axes,) = triangle_figure(exactnuc.TableGame(values, "size", cost), domain).axes
    assert any(words in text for text in legend(axes))
    assert all(axes.viewLim.contains(*corner) for corner in axes.dataLim.corners())
