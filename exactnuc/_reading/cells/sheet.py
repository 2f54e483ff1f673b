"""Rows of cells, whether they came from delimited text, a workbook or a dict."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, zip_longest
from typing import TypeAlias

Row: TypeAlias = tuple[int, list[str]]
# How many rows are looked at to tell a file's layout. Millions more may follow.
HEAD_ROWS = 200


@dataclass(frozen=True)
class Sheet:
    """`rows` starts a pass over the rows that are not empty, each with its number in the file."""

    rows: Callable[[], Iterator[Row]]
    unit: str = "line"
    delimiter: str | None = None

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), HEAD_ROWS))

    @property
    def usual_decimal(self) -> str | None:
        """Where commas separate cells, the decimal mark is a point by convention."""
        return "point" if self.delimiter == "," else None

    def place(self, number: int) -> str:
        return f"{self.unit} {number}"

    def text(self, cells: Sequence[str]) -> str:
        """A row roughly as it stands in the file."""
        return (self.delimiter or ", ").join(filter(None, cells))

    def transposed(self, rows: Sequence[Row]) -> "Sheet":
        """Some of the rows, turned into columns."""
        columns = zip_longest(*(cells for _, cells in rows), fillvalue="")
        turned = [(i, list(cells)) for i, cells in enumerate(columns, 1) if any(cells)]
        first, last = rows[min(1, len(rows) - 1)][0], rows[-1][0]
        where = self.place(last) if first == last else f"{self.unit}s {first} to {last}"
        return Sheet(lambda: iter(turned), f"{where}, column", self.delimiter)


def filled(cells: Sequence[str]) -> list[str]:
    return list(filter(None, cells))


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells only number their rows: 1, 2, 3, ... or 0, 1, 2, ..."""
    numbers = [cell.removesuffix(".") for cell in cells]
    return len(cells) > 1 and any(
        numbers == [str(i) for i in range(start, start + len(cells))] for start in (0, 1)
    )
