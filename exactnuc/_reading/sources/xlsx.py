"""The pages of an .xlsx workbook. openpyxl shows the formats and formulas that calamine hides."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any

import openpyxl

from exactnuc._base.errors import InputError, quoted
from exactnuc._reading.cells.headings import is_plain_total
from exactnuc._reading.cells.sheet import Row
from exactnuc._reading.sources.pages import (
    MAX_CELLS,
    Page,
    Range,
    cell_text,
    check_span,
    trimmed,
    xml_parts,
)

_MAX_ROWS = 2**20  # the format's own limit
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


def xlsx_pages(data: bytes, archive: zipfile.ZipFile) -> list[Page]:
    formulas = merged = False
    for _, content in xml_parts(archive):
        formulas = formulas or _FORMULA.search(content) is not None
        merged = merged or b"mergeCell " in content

    def check(sheet: Any) -> None:
        if formulas:
            _check_formulas(sheet, _open(data, cached=False)[sheet.title])

    def merges(sheet: Any) -> list[Range]:
        if not merged:
            return []
        # openpyxl keeps these from a reader that streams, and calamine fills the whole rectangle.
        from exactnuc._reading.sources.xls_ods import merged_ranges

        widths = [len(cells) for cells in _raw_rows(sheet)]
        check_span(len(widths) * max(widths, default=0))
        return merged_ranges(data, sheet.title)

    return [
        Page(
            sheet.title,
            sheet.sheet_state == "visible",
            partial(_rows, sheet),
            partial(merges, sheet),
            partial(check, sheet),
        )
        for sheet in _open(data, cached=True).worksheets
    ]


def _open(data: bytes, cached: bool) -> Any:
    return openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=cached, keep_links=False
    )


def _raw_rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut the sheet short
    count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells)
        check_span(count if number <= _MAX_ROWS else MAX_CELLS + 1)
        yield cells


def _rows(sheet: Any) -> Iterator[Row]:
    return trimmed(list(map(_text, cells)) for cells in _raw_rows(sheet))


def _text(cell: Any) -> str:
    if type(cell.value) not in (int, float):
        return cell_text(cell.value)
    signs = re.sub(r'"[^"]*"|\\.|[_*].', "", cell.number_format or "")
    return cell_text(cell.value, percent="%" in signs)


def _check_formulas(computed: Any, written: Any) -> None:
    """Refuse formulas that no spreadsheet has worked out: scripts store nothing for them, or 0."""
    zero, nonzero = None, False
    for values, cells in zip(_raw_rows(computed), _raw_rows(written), strict=True):
        formulas = [pair for pair in zip(values, cells, strict=True) if pair[1].data_type == "f"]
        if not formulas or any(type(c.value) is str and is_plain_total(c.value) for c in values):
            continue
        for result, cell in formulas:
            if result.value is None and result.data_type != "str":
                raise _not_computed(cell, "no stored value")
            if result.value == 0 and type(result.value) is not bool:
                zero = zero or cell
            else:
                nonzero = True
    if zero is not None and not nonzero:
        raise _not_computed(zero, "0 stored, as has every formula in the sheet")


def _not_computed(cell: Any, fault: str) -> InputError:
    formula = getattr(cell.value, "text", cell.value)
    return InputError(
        f"the formula {quoted(formula)} in cell {cell.coordinate} has {fault}; recalculate the "
        "workbook in a spreadsheet program and save it, or paste the values in"
    )
