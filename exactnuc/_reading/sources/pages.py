"""What the readers of each format of workbook give: pages of cells."""

import zipfile
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from exactnuc._base.errors import InputError, LimitError
from exactnuc._base.numbers import exact_text
from exactnuc._reading.cells.numerals import Exact
from exactnuc._reading.cells.sheet import Row

MAX_CELLS = 2**25
# The row and column, from 0, of the first and of the last cell.
Range: TypeAlias = tuple[tuple[int, int], tuple[int, int]]


class Page(NamedTuple):
    """A sheet of a workbook. Only the one that is chosen is asked for its `merges`, or checked."""

    title: str
    visible: bool
    rows: Callable[[], Iterator[Row]]
    merges: Callable[[], Iterable[Range]]
    check: Callable[[], None] = lambda: None


def cell_text(value: object, percent: bool = False) -> str:
    if type(value) is not int and type(value) is not float:
        return "" if value is None else str(value).strip().removesuffix(" 00:00:00")
    # Spreadsheets show 15 digits, which hides the error in a sum such as 0.1 + 0.2.
    number = exact_text(value) if type(value) is int else f"{value:.15g}"
    return Exact(f"{Decimal(number).scaleb(2):f}%" if percent else number)


def trimmed(rows: Iterable[list[str]]) -> Iterator[Row]:
    for number, cells in enumerate(rows, 1):
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def check_span(cells: int) -> None:
    if cells > MAX_CELLS:
        raise LimitError(f"the sheet spans more than {MAX_CELLS:,} cells; save it as CSV")


def xml_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, bytes]]:
    for name in archive.namelist():
        if name.endswith((".xml", ".rels")):
            content = archive.read(name)
            if b"<!ENTITY" in content:  # no spreadsheet writes these, and they can explode
                raise InputError("the workbook declares XML entities; save it again as .xlsx")
            yield name, content
