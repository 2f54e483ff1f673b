"""`solve --plot`: which picture fits a game, and writing it."""

from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from exactnuc._base.errors import InputError
from exactnuc._base.files import whole_file
from exactnuc._games.domain import pose
from exactnuc._games.game import Game, model_of

if TYPE_CHECKING:
    from exactnuc._api.result import Result
    from exactnuc._base.indices import PowerIndices


def check_plot(game: Game, path: str) -> None:
    """Refuse, before the game is solved, a picture that could not be made."""
    if _format(path) not in ("png", "pdf", "svg"):
        raise InputError(f"the name for --plot must end in .png, .pdf or .svg, unlike {path}")
    if not model_of(game).voting and game.n_players != 3:
        raise InputError(
            "--plot draws voting games, and other games of exactly 3 players; "
            f"this {game.kind} game has {game.n_players}"
        )
    try:
        import_module("matplotlib")
    except ImportError as error:
        raise InputError("--plot needs matplotlib; run: pip install matplotlib") from error


def write_plot(result: "Result", indices: "PowerIndices | None", path: str) -> list[str]:
    """Draw the comparison if there are indices, or else the triangle. Return any notes."""
    from exactnuc._output.plots.canvas import render
    from exactnuc._output.plots.comparison import draw_comparison
    from exactnuc._output.plots.triangle import draw_triangle

    draw = partial(draw_comparison, indices=indices) if indices else draw_triangle
    problem = pose(result.game, result.domain)
    content, legible = render(lambda: draw(problem, result.payoffs), _format(path))
    with whole_file(path) as stream:
        stream.write(content)
    return [] if legible else ["the picture's font lacks some characters, which show as boxes"]


def _format(path: str) -> str:
    return Path(path).suffix[1:].lower()
