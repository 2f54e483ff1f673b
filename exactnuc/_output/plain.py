"""Aligned columns for a terminal."""

from collections.abc import Iterable, Sequence

from prettytable import PrettyTable

from exactnuc._output.escape import for_terminal


def plain_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], align: str, encoding: str = "utf-8"
) -> str:
    """Escape every cell and line them up; `align` has an "l" or an "r" for each column.

    >>> print(plain_table(["Player", "Payoff"], [["Ann", "1/2"]], "lr"))
    Player  Payoff
    ------  ------
    Ann        1/2
    """
    # The headings go in as a row, as PrettyTable's own must all differ.
    keys = [str(k) for k in range(len(headings))]
    table = PrettyTable(keys, header=False, border=False, padding_width=0)
    table.left_padding_width, table.right_padding_width = 0, 2
    for key, side in zip(keys, align, strict=True):
        table.align[key] = "l" if side == "l" else "r"
    cells = [[for_terminal(cell, encoding) for cell in row] for row in (headings, *rows)]
    rule = ["-" * max(map(len, column)) for column in zip(*cells, strict=True)]
    table.add_rows([cells[0], rule, *cells[1:]])
    return "\n".join(line.rstrip() for line in table.get_string().splitlines())
