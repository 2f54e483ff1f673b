"""A LaTeX table, set so that it fits the text of an `article` page."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from unicodedata import east_asian_width

from exactnuc._output.columns import Column
from exactnuc._output.escape import for_latex, for_terminal

# In points: the text's 345, less a paragraph's indent.
_PAGE = 330
_NARROWEST_NAMES = 70
# The widths of Computer Modern's characters at 10 points, rounded up.
_WIDTHS = {
    character: width
    for width, characters in {
        2.8: "il.,:;'!",
        3.4: " fj-",
        4.0: "rst()I",
        4.5: "cez",
        5.0: "0123456789/ago",
        5.6: "JS",
        6.9: "EFLPZ",
        7.9: "&w+=<>@−",
        8.4: "m%#",
        10.3: "MW—…",
    }.items()
    for character in characters
}


@dataclass(frozen=True)
class _Style:
    """`scale` is the type's width beside the normal one, and `gap` is half that between columns."""

    size: str
    scale: float
    gap: int
    stacked: bool


_STYLES = (
    _Style("", 1, 6, False),
    _Style(r"\small", 0.926, 4, False),
    _Style(r"\footnotesize", 0.851, 3, False),
    _Style(r"\small", 0.926, 4, True),
    _Style(r"\footnotesize", 0.851, 3, True),
)


def latex_table(choices: Iterable[Sequence[Column]]) -> str:
    """The first choice of columns that fits. Long names wrap before a column is given up."""
    for choice in choices:
        columns = _with_distinct_headings(choice)
        for style in _STYLES:
            if _width(columns, style) <= _PAGE:
                return _tabular(columns, style, "l")
        room = int(_PAGE - _width(columns[1:], style) - 2 * style.gap)
        if room >= _NARROWEST_NAMES:
            return _tabular(columns, style, f"p{{{room}pt}}")
    return _tabular(columns, style, "l")


def _with_distinct_headings(columns: Sequence[Column]) -> list[Column]:
    headings = [column.heading for column in columns]
    if headings.count("Decimal") > 1:
        headings = [
            f"{headings[k - 1]} decimal" if heading == "Decimal" else heading
            for k, heading in enumerate(headings)
        ]
    # Rules may share a name.
    for k in reversed(range(len(headings))):
        if earlier := headings[:k].count(headings[k]):
            headings[k] += f" ({earlier + 1})"
    return [replace(c, heading=heading) for c, heading in zip(columns, headings, strict=True)]


def _width(columns: Sequence[Column], style: _Style) -> float:
    widest = (max(_cells_width(c), *map(_text_width, _heading(c, style))) for c in columns)
    return sum(style.scale * width + 2 * style.gap for width in widest)


def _cells_width(column: Column) -> float:
    if column.text:
        return max(map(_text_width, column.cells))
    # Roughly as wide as the formulas that they become.
    cells = (cell.replace("-", "−").replace("e", " + 10 ") for cell in column.cells)
    return max(_text_width(cell.replace("...", "… ")) for cell in cells)


def _text_width(text: str) -> float:
    return sum(
        _WIDTHS.get(c, 10 if east_asian_width(c) == "W" else 7.9 if c.isupper() else 5.6)
        for c in for_terminal(text)
    )


def _heading(column: Column, style: _Style) -> list[str]:
    """The heading's lines: as few as need no more room than its longest word or its cells."""
    if not style.stacked:
        return [column.heading]
    words = re.split(r"(?<=[ -])", column.heading)
    room = max(_cells_width(column), *map(_text_width, words))
    lines = [""]
    for word in words:
        if _text_width(lines[-1] + word) > room:
            lines.append("")
        lines[-1] += word
    return [line.strip() for line in lines]


def _tabular(columns: Sequence[Column], style: _Style, names: str) -> str:
    headings = [_stack(_heading(column, style)) for column in columns]
    cells = [[*map(for_latex if c.text else _formula, c.cells)] for c in columns]
    if names != "l":
        cells[0] = [rf"\raggedright {name}" for name in cells[0]]
    rows = [" & ".join(row) + r" \\" for row in (headings, *zip(*cells, strict=True))]
    opening = rf"\begin{{tabular}}{{{names}{'r' * (len(columns) - 1)}}}"
    lines = [opening, r"\hline", rows[0], r"\hline", *rows[1:], r"\hline", r"\end{tabular}"]
    table = "\n".join(lines)
    if not style.size:
        return table
    return f"{{{style.size}\\setlength{{\\tabcolsep}}{{{style.gap}pt}}%\n{table}}}"


def _stack(lines: list[str]) -> str:
    if len(lines) == 1:
        return for_latex(lines[0])
    return r"\shortstack[r]{\strut " + r"\\".join(map(for_latex, lines)) + "}"


def _formula(cell: str) -> str:
    # Slashes, since stacked fractions in neighbouring rows touch.
    formula = re.sub(r"e\+?(.+)", r" \\times 10^{\1}", cell)
    return "$" + formula.replace("...", r"\ldots") + "$"
