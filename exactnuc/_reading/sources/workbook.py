"""The one sheet of a workbook that holds the game, with each cell as text."""

import io
import warnings
import zipfile
from collections.abc import Iterable
from itertools import islice

from exactnuc._base.errors import ExactnucError, InputError, LimitError, quoted
from exactnuc._base.limits import MAX_FILE_BYTES
from exactnuc._base.spelling import option
from exactnuc._base.wording import folded, listing, suggestion
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet
from exactnuc._reading.options import Options, given
from exactnuc._reading.sources.pages import Page, Range, check_span


def workbook_sheet(data: bytes, options: Options) -> Sheet:
    """The sheet that the options name, or the only visible one that has numbers."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which play no part
            page = _chosen(_pages(data), options)
            rows = list(page.rows())
            page.check()
            merges = page.merges()
    except (ExactnucError, MemoryError, ImportError):
        raise
    except BaseException as error:
        # A damaged file can set off anything in a library, even a panic in one written in Rust.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            "the workbook is damaged, has a password, or is no .xlsx, .xls or .ods file: "
            f"{quoted(str(error))}"
        ) from None
    return _merged_sheet(rows, merges)


def _pages(data: bytes) -> list[Page]:
    archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
    if archive is not None:
        if sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES:
            raise LimitError(
                f"the workbook unpacks to more than {MAX_FILE_BYTES // 2**20} MiB, the limit; "
                "save the one sheet as CSV"
            )
        names = archive.namelist()
        if any(name.startswith("xl/") and "workbook.xml" in name for name in names):
            from exactnuc._reading.sources.xlsx import xlsx_pages

            return xlsx_pages(data, archive)
        if "mimetype" not in names or b".spreadsheet" not in archive.read("mimetype"):
            raise InputError(
                "this archive is not an .xlsx or .ods workbook; save it as one, or CSV"
            )
    from exactnuc._reading.sources.xls_ods import calamine_pages

    return calamine_pages(data, archive)


def _chosen(sheets: list[Page], options: Options) -> Page:
    titles = [sheet.title for sheet in sheets]
    if (name := options.sheet) is not None:
        for keys in (titles, map(folded, titles), map(str, range(1, len(titles) + 1))):
            for key, sheet in zip(keys, sheets, strict=True):
                if key in (name, folded(name)):
                    return sheet
        raise InputError(
            f"{given('sheet', name)} matches none of the sheets, which are {listing(titles)}"
            + suggestion(name, titles)
        )
    visible = [sheet for sheet in sheets if sheet.visible] or sheets
    if len(sheets) == 1:
        return sheets[0]
    used = [sheet for sheet in visible if _has_numbers(sheet)] or visible
    if len(used) > 1:
        choices = listing((sheet.title for sheet in used), "or")
        raise InputError(f"the game could be in sheet {choices}; choose with {option('sheet')}")
    options.note(f"the game was read from sheet {quoted(used[0].title)}")
    return used[0]


def _has_numbers(sheet: Page) -> bool:
    return any(is_numeral(cell) for _, cells in islice(sheet.rows(), HEAD_ROWS) for cell in cells)


def _merged_sheet(rows: list[Row], merges: Iterable[Range]) -> Sheet:
    """A merged cell holds for each row that it spans. A row with no cell of its own is none."""
    by_number = dict(rows)
    height, width = max(by_number, default=0), max(map(len, by_number.values()), default=0)
    up, left = set(), set()
    covered = 0
    for (top, first), (bottom, last) in merges:
        numbers = range(top + 1, min(bottom + 1, height) + 1)
        columns = range(first, min(last + 1, width))
        covered += len(numbers) * max(1, len(columns))
        check_span(covered)
        text = "".join(by_number.get(top + 1, [])[first : first + 1]) and by_number[top + 1][first]
        for number in filter(by_number.__contains__, numbers if text else ()):
            left |= {(number, column) for column in columns[1:]}
            if number > top + 1:
                up |= {(number, column) for column in columns}
                cells = by_number[number]
                cells += [""] * (first + 1 - len(cells))
                cells[first] = text
    return Sheet(lambda: iter(rows), "row", merged_up=frozenset(up), merged_left=frozenset(left))
