"""The pages of an .xls or .ods workbook, read by calamine."""

import io
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from exactnuc._reading.cells.sheet import Row
from exactnuc._reading.sources.pages import Page, Range, cell_text, check_span, trimmed, xml_parts

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"


def calamine_pages(data: bytes, archive: zipfile.ZipFile | None) -> list[Page]:
    """`archive` is that of an .ods file, whose merged cells calamine does not report."""
    spans = None if archive is None else _ods_merges(dict(xml_parts(archive))["content.xml"])
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def rows(title: str) -> Iterator[Row]:
        values = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        return trimmed(list(map(cell_text, cells)) for cells in values)

    def merges(title: str) -> list[Range]:
        return merged_ranges(data, title) if spans is None else spans[title]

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


def _ods_merges(content: bytes) -> dict[str, list[Range]]:
    """Each sheet's merged ranges. A few bytes can repeat a cell without end, which is refused."""
    merges: dict[str, list[Range]] = {}
    ranges: list[Range] = []
    row = width = 0
    for _, element in ElementTree.iterparse(io.BytesIO(content)):
        if element.tag == f"{_TABLE}table":
            merges[element.get(f"{_TABLE}name", "")] = ranges
            ranges, row, width = [], 0, 0
        elif element.tag == f"{_TABLE}table-row":
            after, column = row + _number(element, "rows-repeated"), 0
            for cell in element:
                down, across = _number(cell, "rows-spanned"), _number(cell, "columns-spanned")
                if down > 1 or across > 1:
                    ranges.append(((row, column), (row + down - 1, column + across - 1)))
                column += _number(cell, "columns-repeated")
                if _VALUE_TYPE in cell.attrib or len(cell):
                    width = max(width, column)
                    check_span(after * width)
            row = after
            element.clear()
    return merges


def _number(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
