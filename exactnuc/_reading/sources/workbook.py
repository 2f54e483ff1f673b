"""A sheet of an .xlsx workbook, with each cell as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import openpyxl

from exactnuc._base.errors import ExactnucError, InputError, LimitError, quoted
from exactnuc._base.limits import MAX_FILE_BYTES
from exactnuc._base.numbers import exact_text
from exactnuc._base.wording import listing, suggestion
from exactnuc._reading.cells.headings import folded, is_plain_total
from exactnuc._reading.cells.numerals import Exact, is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet
from exactnuc._reading.options import Options

MAX_CELLS = 2**25
_MAX_ROWS = 2**20  # the format's own limit
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


def workbook_sheet(data: bytes, options: Options) -> Sheet:
    """The sheet that --sheet names, or the only visible one that has numbers."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which play no part
            formulas = _inspect(data)
            sheet = _chosen(_open(data, cached=True), options)
            rows = list(_rows(sheet))
            if formulas:
                _check_formulas(sheet, _open(data, cached=False)[sheet.title])
    except (ExactnucError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged file sets off
        raise InputError(f"the workbook is damaged: {quoted(str(error))}") from None
    return Sheet(lambda: iter(rows), "row")


def _inspect(data: bytes) -> bool:
    """Refuse what would be too large to unpack, and tell whether there are formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MAX_FILE_BYTES:
            raise LimitError(
                f"the workbook unpacks to more than {MAX_FILE_BYTES // 2**20} MiB, the limit; "
                "save the one sheet as CSV"
            )
        if not any(
            part.filename.startswith("xl/") and "workbook.xml" in part.filename for part in parts
        ):
            raise InputError("this archive is not an .xlsx workbook; save it as .xlsx or CSV")
        formulas = False
        for part in parts:
            if part.filename.endswith((".xml", ".rels")):
                content = archive.read(part)
                if b"<!ENTITY" in content:  # no spreadsheet writes these, and they can explode
                    raise InputError("the workbook declares XML entities; save it again as .xlsx")
                formulas = formulas or _FORMULA.search(content) is not None
    return formulas


def _open(data: bytes, cached: bool) -> Any:
    return openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=cached, keep_links=False
    )


def _chosen(book: Any, options: Options) -> Any:
    sheets = book.worksheets
    titles = [sheet.title for sheet in sheets]
    if (name := options.sheet) is not None:
        for keys in (titles, map(folded, titles), map(str, range(1, len(titles) + 1))):
            for key, sheet in zip(keys, sheets, strict=True):
                if key in (name, folded(name)):
                    return sheet
        raise InputError(
            f"--sheet {quoted(name)} matches none of the sheets, which are {listing(titles)}"
            + suggestion(name, titles)
        )
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    if len(sheets) == 1:
        return sheets[0]
    used = [sheet for sheet in visible if _has_numbers(sheet)] or visible
    if len(used) > 1:
        choices = listing((sheet.title for sheet in used), "or")
        raise InputError(f"the game could be in sheet {choices}; choose with --sheet")
    options.note(f"the game was read from sheet {quoted(used[0].title)}")
    return used[0]


def _has_numbers(sheet: Any) -> bool:
    rows = zip(range(HEAD_ROWS), _rows(sheet), strict=False)
    return any(is_numeral(cell) for _, (_, cells) in rows for cell in cells)


def _raw_rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut the sheet short
    count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells)
        if count > MAX_CELLS or number > _MAX_ROWS:
            raise LimitError(f"the sheet spans more than {MAX_CELLS:,} cells; save it as CSV")
        yield number, cells


def _rows(sheet: Any) -> Iterator[Row]:
    for number, raw in _raw_rows(sheet):
        cells = ["" if cell.value is None else _text(cell) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _text(cell: Any) -> str:
    value = cell.value
    if type(value) not in (int, float):
        return str(value).strip().removesuffix(" 00:00:00")
    # Spreadsheets show 15 digits, which hides the error in a sum such as 0.1 + 0.2.
    number = exact_text(value) if type(value) is int else f"{value:.15g}"
    if "%" in re.sub(r'"[^"]*"|\\.|[_*].', "", cell.number_format or ""):
        return Exact(f"{Decimal(number).scaleb(2):f}%")
    return Exact(number)


def _check_formulas(computed: Any, written: Any) -> None:
    """Refuse formulas that no spreadsheet has worked out: scripts store nothing for them, or 0."""
    zero, nonzero = None, False
    for (_, values), (_, cells) in zip(_raw_rows(computed), _raw_rows(written), strict=True):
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
