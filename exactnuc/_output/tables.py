"""A table of results as text, CSV, Markdown, LaTeX or HTML."""

import csv
import io
from collections.abc import Callable, Sequence
from fractions import Fraction

from exactnuc._base.errors import InputError, quoted
from exactnuc._games.game import Game
from exactnuc._output.answer import Answer
from exactnuc._output.columns import Column, Detail, payoff_columns
from exactnuc._output.escape import for_csv, for_html, for_markdown
from exactnuc._output.plain import plain_table

_FORMATS = ("text", "csv", "markdown", "latex", "html")
# What a comparison gives up, in turn, to fit a page.
_NARROWER = (
    Detail(exact_indices=False),
    Detail(exact_indices=False, figures=False),
    Detail(exact_indices=False, exact_payoffs=False),
    Detail(exact_indices=False, exact_payoffs=False, figures=False),
)


def payoff_table(
    game: Game, payoffs: Sequence[Fraction], format: str, encoding: str = "utf-8"
) -> str:
    return answer_table(Answer(game, payoffs), format, encoding)


def answer_table(answer: Answer, format: str, encoding: str = "utf-8") -> str:
    """The table without a final newline. `encoding` is that of the terminal, for "text"."""
    if format not in _FORMATS:
        raise InputError(f"the format must be one of {', '.join(_FORMATS)}, not {quoted(format)}")
    if format == "latex":
        from exactnuc._output.latex import latex_table

        details = [Detail(), *(() if answer.indices is None else _NARROWER)]
        return latex_table(payoff_columns(answer, detail) for detail in details)
    columns = payoff_columns(answer, Detail(in_full=format == "csv"))
    return text_table(columns, encoding) if format == "text" else _MARKUPS[format](columns)


def text_table(columns: Sequence[Column], encoding: str = "utf-8") -> str:
    headings = [column.heading for column in columns]
    return plain_table(headings, _rows(columns, str), _sides(columns), encoding)


def _csv(columns: Sequence[Column]) -> str:
    sheet = io.StringIO()
    writer = csv.writer(sheet, lineterminator="\n")
    writer.writerows([[column.key for column in columns], *_rows(columns, for_csv)])
    return sheet.getvalue().removesuffix("\n")


def _markdown(columns: Sequence[Column]) -> str:
    headings = [for_markdown(column.heading) for column in columns]
    rule = [":---" if column.text else "---:" for column in columns]
    rows = [headings, rule, *_rows(columns, for_markdown)]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _html(columns: Sequence[Column]) -> str:
    styles = [f'style="text-align: {"left" if column.text else "right"}"' for column in columns]

    def line(tag: str, row: Sequence[str]) -> str:
        cells = (f"<{tag} {style}>{cell}</{tag}>" for style, cell in zip(styles, row, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    head = line("th", [for_html(column.heading) for column in columns])
    body = [line("td", row) for row in _rows(columns, for_html)]
    return "\n".join(
        ["<table>", f"<thead>{head}</thead>", "<tbody>", *body, "</tbody>", "</table>"]
    )


def _rows(columns: Sequence[Column], text: Callable[[str], str]) -> list[Sequence[str]]:
    written = (map(text if column.text else str, column.cells) for column in columns)
    return list(zip(*written, strict=True))


def _sides(columns: Sequence[Column]) -> str:
    return "".join("l" if column.text else "r" for column in columns)


_MARKUPS = {"csv": _csv, "markdown": _markdown, "html": _html}
