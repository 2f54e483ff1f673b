"""The pages of an .xls or .ods workbook, read by calamine."""

import io
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import NamedTuple
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from exactnuc._reading.cells.sheet import Row
from exactnuc._reading.sources.pages import Page, Range, cell_text, check_span, trimmed, xml_parts

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_OWN_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


class _Extras(NamedTuple):
    """A sheet's merged cells, and those `shown` as an error or, with no text, as a percentage."""

    merges: list[Range]
    shown: list[tuple[Range, str]]


def calamine_pages(data: bytes, archive: zipfile.ZipFile | None) -> list[Page]:
    """`archive` is that of an .ods file, of which calamine leaves some things unreported."""
    extras = None if archive is None else _ods_extras(dict(xml_parts(archive))["content.xml"])
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def rows(title: str) -> Iterator[Row]:
        values = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        texts = [list(map(cell_text, cells)) for cells in values]
        for ((top, left), (bottom, right)), error in extras[title].shown if extras else ():
            for row, column in product(range(top, bottom + 1), range(left, right + 1)):
                texts += [[] for _ in range(row + 1 - len(texts))]
                texts[row] += [""] * (column + 1 - len(texts[row]))
                texts[row][column] = error or cell_text(values[row][column], percent=True)
        return trimmed(texts)

    def merges(title: str) -> list[Range]:
        return merged_ranges(data, title) if extras is None else extras[title].merges

    return [
        Page(
            sheet.name,
            sheet.visible == SheetVisibleEnum.Visible,
            partial(rows, sheet.name),
            partial(merges, sheet.name),
        )
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


def merged_ranges(data: bytes, title: str) -> list[Range]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return book.get_sheet_by_name(title).merged_cell_ranges or []


def _ods_extras(content: bytes) -> dict[str, _Extras]:
    """Each sheet's extras. A few bytes can repeat a cell without end, which is refused."""
    sheets: dict[str, _Extras] = {}
    extras = _Extras([], [])
    row = width = 0
    for _, element in ElementTree.iterparse(io.BytesIO(content)):
        if element.tag == f"{_TABLE}table":
            sheets[element.get(f"{_TABLE}name", "")] = extras
            extras, row, width = _Extras([], []), 0, 0
        elif element.tag == f"{_TABLE}table-row":
            after, column = row + _number(element, "rows-repeated"), 0
            for cell in element:
                down, across = _number(cell, "rows-spanned"), _number(cell, "columns-spanned")
                if down > 1 or across > 1:
                    extras.merges.append(((row, column), (row + down - 1, column + across - 1)))
                start, column = column, column + _number(cell, "columns-repeated")
                failed = cell.get(_OWN_TYPE) == "error"
                if failed or cell.get(_VALUE_TYPE) == "percentage":
                    error = ("".join(cell.itertext()).strip() or "#N/A") if failed else ""
                    extras.shown.append((((row, start), (after - 1, column - 1)), error))
                if _VALUE_TYPE in cell.attrib or len(cell) or failed:
                    width = max(width, column)
                    check_span(after * width)
            row = after
            element.clear()
    return sheets


def _number(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
