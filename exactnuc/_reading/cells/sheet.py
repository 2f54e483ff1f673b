"""What most sources produce: a sheet with rows of cells."""

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, zip_longest
from typing import TypeAlias

from exactnuc._base.errors import quoted

Row: TypeAlias = tuple[int, list[str]]
# How many rows are looked at to tell a file's layout. Millions more may follow.
HEAD_ROWS = 200


class Members(str):
    """A coalition that the source holds as a collection, so that no text needs splitting."""

    members: tuple[str, ...]

    def __new__(cls, members: Sequence[str]) -> "Members":
        cell = super().__new__(cls, "{" + ",".join(members) + "}")
        cell.members = tuple(members)
        return cell


@dataclass(frozen=True)
class Sheet:
    """`rows` starts a pass over the rows that are not empty, each with its number in the file."""

    rows: Callable[[], Iterator[Row]]
    unit: str = "line"
    delimiter: str | None = None
    # What some sources know for sure: that the first row is the header, that the first columns
    # only label the rows, and in which order the players stand.
    headed: bool = False
    label_columns: int = 0
    players: tuple[str, ...] | None = None
    # The row number and column of each cell that is merged with the one above it, or to its left.
    merged_up: frozenset[tuple[int, int]] = frozenset()
    merged_left: frozenset[tuple[int, int]] = frozenset()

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

    def shown(self, row: Row) -> str:
        """A row's place and its text, for a message."""
        return f"{self.place(row[0])} ({quoted(self.text(row[1]))})"

    def without(self, numbers: Container[int]) -> "Sheet":
        return replace(self, rows=lambda: (row for row in self.rows() if row[0] not in numbers))

    def transposed(self, rows: Sequence[Row]) -> "Sheet":
        """Some of the rows, turned into columns."""
        columns = zip_longest(*(cells for _, cells in rows), fillvalue="")
        turned = [(i, list(cells)) for i, cells in enumerate(columns, 1) if any(cells)]
        first, last = rows[min(1, len(rows) - 1)][0], rows[-1][0]
        where = self.place(last) if first == last else f"{self.unit}s {first} to {last}"
        turns = {number: i for i, (number, _) in enumerate(rows)}
        merged = frozenset((i + 1, turns[at]) for at, i in self.merged_left if at in turns)
        unit = f"{where}, column"
        labels = int(self.headed and rows[0] == self.head[0])
        return Sheet(
            lambda: iter(turned), unit, self.delimiter, label_columns=labels, merged_up=merged
        )


def filled(cells: Sequence[str]) -> list[str]:
    return list(filter(None, cells))


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells only number their rows: 1, 2, 3, ... or 0, 1, 2, ..."""
    numbers = [cell.removesuffix(".") for cell in cells]
    return len(cells) > 1 and any(
        numbers == [str(i) for i in range(start, start + len(cells))] for start in (0, 1)
    )
