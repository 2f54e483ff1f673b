"""What `solve` and `least-core` print."""

from typing import TYPE_CHECKING, Any

from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._base.wording import counted
from exactnuc._cli.shared import output_encoding
from exactnuc._games.concepts import concept_named
from exactnuc._games.game import Game
from exactnuc._output.answer import Answer
from exactnuc._output.captions import describe_game, number_writer
from exactnuc._output.columns import level_columns, weight_shares
from exactnuc._output.escape import for_terminal
from exactnuc._output.tables import answer_table, text_table

if TYPE_CHECKING:
    from exactnuc._api.result import Result
    from exactnuc._paper.stage import PaperStage


def game_heading(game: Game) -> str:
    title = f"{for_terminal(game.name)}\n" if game.name else ""
    return title + describe_game(game)


def payoffs_report(answer: Answer) -> str:
    table = answer_table(answer, "text", output_encoding())
    return f"{game_heading(answer.game)}\n{answer.caption}\n\n{table}"


def levels_report(result: "Result") -> str:
    """Empty if the levels could not be counted."""
    if not result.levels:
        return "There are no levels: only one payoff vector is possible." * result.levels_complete
    concept = concept_named(result.concept)
    table = text_table(level_columns(result.levels, number_writer(result.game), concept))
    if result.levels_complete:
        return f"{table}\nThe list of levels is complete."
    shown = counted(len(result.levels), "level")
    return f"{table}\nThe list was cut short after {shown}; raise --levels to see more."


def stage_report(stage: "PaperStage", game: Game) -> str:
    written = number_writer(game)
    return (
        f"LP {stage.j}: epsilon = {written(stage.epsilon)}, s = {exact_text(stage.count)}, "
        f"dimension left = {stage.dimension}, oracle calls = {stage.oracle_calls}\n"
        f"  interior point: {', '.join(map(written, stage.interior_point))}"
    )


def comparison_json(answer: Answer) -> dict[str, Any]:
    if answer.indices is None:
        return {}
    shares = [exact_texts(share.values) for share in weight_shares(answer.game, in_full=True)]
    indices = {index.key: exact_texts(index.values) for index in answer.indices}
    return ({"weight_shares": shares} if shares else {}) | indices
