"""`solve --plot`: which picture fits a game, and writing it."""

from functools import partial
from importlib import import_module
from pathlib import Path

from exactnuc._api.solve import nucleolus
from exactnuc._base.errors import InputError
from exactnuc._base.files import whole_file
from exactnuc._games.game import Game, model_of
from exactnuc._output.answer import Answer


def chosen_picture(game: Game, path: str, picture: str | None) -> str:
    """The picture to draw. One that could not be made is refused before the game is solved."""
    if _format(path) not in ("png", "pdf", "svg"):
        raise InputError(f"the name for --plot must end in .png, .pdf or .svg, unlike {path}")
    if picture == "triangle" and game.n_players != 3:
        raise InputError(f"--picture triangle needs exactly 3 players, not {game.n_players}")
    try:
        import_module("matplotlib")
    except ImportError as error:
        raise InputError("--plot needs matplotlib; run: pip install matplotlib") from error
    usual = "triangle" if game.n_players == 3 and not model_of(game).voting else "comparison"
    return picture or usual


def write_plot(answer: Answer, picture: str, path: str) -> list[str]:
    """Write the picture, and return any notes."""
    from exactnuc._output.plots.canvas import render
    from exactnuc._output.plots.comparison import draw_comparison
    from exactnuc._output.plots.triangle import draw_triangle

    draw = partial(draw_comparison, answer)
    if picture == "triangle":
        draw = partial(draw_triangle, answer, nucleolus(answer.game, answer.domain).payoffs)
    content, legible = render(draw, _format(path))
    with whole_file(path) as stream:
        stream.write(content)
    return [] if legible else ["the picture's font lacks some characters, which show as boxes"]


def _format(path: str) -> str:
    return Path(path).suffix[1:].lower()
