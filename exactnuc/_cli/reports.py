"""What `solve` and `least-core` print."""

from typing import TYPE_CHECKING, Any

from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._base.wording import counted
from exactnuc._cli.shared import output_encoding
from exactnuc._games.game import Game
from exactnuc._output.answer import Answer
from exactnuc._output.captions import describe_game, number_writer, result_caption
from exactnuc._output.columns import level_columns, weight_shares
from exactnuc._output.escape import for_terminal
from exactnuc._output.tables import answer_table, text_table

if TYPE_CHECKING:
    from exactnuc._api.result import Result
    from exactnuc._paper.stage import PaperStage


def game_heading(game: Game) -> str:
    title = f"{for_terminal(game.name)}\n" if game.name else ""
    return title + describe_game(game)


def payoffs_report(answer: Answer, domain: str) -> str:
    table = answer_table(answer, "text", output_encoding())
    return f"{game_heading(answer.game)}\n{result_caption(domain)}\n\n{table}"


def levels_report(result: "Result") -> str:
    if not result.levels:
        return "There are no levels: only one payoff vector is possible."
    table = text_table(
        level_columns(result.levels, number_writer(result.game), "Deficit", "Coalitions")
    )
    if result.levels_complete:
        return f"{table}\nThe list of levels is complete."
    shown = counted(len(result.levels), "level")
    return f"{table}\nThe list was cut short after {shown}; raise --levels to see more."


def stage_report(stage: "PaperStage") -> str:
    return (
        f"LP {stage.j}: epsilon = {exact_text(stage.epsilon)}, s = {exact_text(stage.count)}, "
        f"dimension left = {stage.dimension}, oracle calls = {stage.oracle_calls}\n"
        f"  interior point: {', '.join(exact_texts(stage.interior_point))}"
    )


def result_json(result: "Result", answer: Answer) -> dict[str, Any]:
    record = {"players": result.game.players, **result.to_dict()}
    if answer.indices is not None:
        if shares := weight_shares(result.game, in_full=True):
            record["weight_shares"] = [exact_texts(share.values) for share in shares]
        record |= {index.key: exact_texts(index.values) for index in answer.indices}
    return record
