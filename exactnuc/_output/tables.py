"""A table of results as text, CSV, Markdown, LaTeX or HTML."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from exactnuc._base.errors import InputError, quoted
from exactnuc._games.game import Game
from exactnuc._output.columns import Column, payoff_columns
from exactnuc._output.escape import for_csv, for_html, for_latex, for_markdown
from exactnuc._output.plain import plain_table

if TYPE_CHECKING:
    from exactnuc._base.indices import PowerIndices


def payoff_table(
    game: Game,
    payoffs: Sequence[Fraction],
    format: str,
    indices: "PowerIndices | None" = None,
    encoding: str = "utf-8",
) -> str:
    """The table without a final newline. `encoding` is that of the terminal, for "text"."""
    formats = ("text", *_MARKUPS)
    if format not in formats:
        raise InputError(f"the format must be one of {', '.join(formats)}, not {quoted(format)}")
    columns = payoff_columns(game, payoffs, indices, in_full=format == "csv")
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


def _latex(columns: Sequence[Column]) -> str:
    headings = " & ".join(for_latex(column.heading) for column in columns)
    rows = [" & ".join(row) + r" \\" for row in _rows(columns, for_latex, _latex_number)]
    opening = rf"\begin{{tabular}}{{{_sides(columns)}}}"
    lines = [opening, r"\hline", headings + r" \\", r"\hline", *rows, r"\hline", r"\end{tabular}"]
    return "\n".join(lines)


def _latex_number(cell: str) -> str:
    # Slashes, since stacked fractions in neighbouring rows touch.
    formula = re.sub(r"e\+?(.+)", r" \\times 10^{\1}", cell)
    return f"${formula}$"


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


def _rows(
    columns: Sequence[Column], text: Callable[[str], str], number: Callable[[str], str] = str
) -> list[Sequence[str]]:
    written = (map(text if column.text else number, column.cells) for column in columns)
    return list(zip(*written, strict=True))


def _sides(columns: Sequence[Column]) -> str:
    return "".join("l" if column.text else "r" for column in columns)


_MARKUPS = {"csv": _csv, "markdown": _markdown, "latex": _latex, "html": _html}
