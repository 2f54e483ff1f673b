"""Cells from a pandas Series or DataFrame, labels included. pandas is never imported."""

from itertools import pairwise
from typing import Any

from exactnuc._base.errors import InputError
from exactnuc._base.flags import are_flags
from exactnuc._reading.cells.numerals import Exact, is_numeral
from exactnuc._reading.cells.sheet import Sheet
from exactnuc._reading.options import Options
from exactnuc._reading.sources.containers import COLLECTIONS, members_cell, number_cell


def is_unlabelled(source: Any) -> bool:
    """Whether this is a Series whose index only counts its entries."""
    return bool(source.ndim == 1 and _only_counts(source.index))


def frame_sheet(source: Any, options: Options) -> Sheet:
    """The rows that `to_csv` would write, but with the numbers and the coalitions intact."""
    series = source.ndim == 1
    columns = [source] if series else [source.iloc[:, i] for i in range(source.shape[1])]
    index = source.index
    # Row numbers that filtering or sorting has left behind matter only if nothing else labels.
    labelled = len(columns) > 1 and not options.order
    numbered = _is_numbering(index) and (labelled or _only_counts(index))
    labels = [] if numbered else _index_columns(index, options)
    cells = [*(column for _, column in labels), *map(_cells, columns)]
    rows = [(i, list(row)) for i, row in enumerate(zip(*cells, strict=True), 1) if any(row)]
    if not series and _only_counts(source.columns) and list(source.columns[:1]) == [0]:
        return Sheet(lambda: iter(rows), "row", label_columns=len(labels))
    names = [source.name] if series else list(source.columns)
    header = [_heading(name) for name in (*(name for name, _ in labels), *names)]
    # A file with no header leaves its first row in the column labels, as text.
    doubtful = any(isinstance(name, str) and is_numeral(name) for name in names)
    doubtful = doubtful and not (series and index.name is None)
    rows.insert(0, (0, header))
    return Sheet(lambda: iter(rows), "row", headed=not doubtful, label_columns=len(labels))


def _is_numbering(index: Any) -> bool:
    return index.name is None and index.dtype.kind in "iu"


def _only_counts(index: Any) -> bool:
    if not _is_numbering(index):
        return False
    steps = {b - a for a, b in pairwise(index.tolist())}
    return len(steps) < 2 and min(steps, default=1) > 0


def _index_columns(index: Any, options: Options) -> list[tuple[object, list[str]]]:
    levels = [index.get_level_values(i) for i in range(index.nlevels)]
    columns = list(map(_cells, levels))
    # pandas spreads keys such as ("A",) and ("A", "B") over levels, and pads the shorter ones.
    keys = len(levels) > 1 and not any(index.names) and not are_flags(index)
    if keys and not options.quota and (options.missing or not all(columns[-1])):
        members = ([cell for cell in row if cell] for row in zip(*columns, strict=True))
        return [(None, list(map(members_cell, members)))]
    return [(level.name, column) for level, column in zip(levels, columns, strict=True)]


def _cells(column: Any) -> list[str]:
    # Through `tolist`, a float32 would gain digits that it never had.
    short = column.dtype.kind == "f" and column.dtype.itemsize < 8
    values = list(column.array) if short else column.tolist()
    coalitions = any(isinstance(value, COLLECTIONS) for value in values)
    cell = members_cell if coalitions else _cell
    return ["" if gap else cell(v) for v, gap in zip(values, column.isna().tolist(), strict=True)]


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    try:
        return number_cell(value, "a cell")
    except InputError:  # a date, a truth value or the like
        return str(value).removesuffix(" 00:00:00")


def _heading(name: object) -> str:
    if isinstance(name, tuple):
        return " ".join(filter(None, map(_heading, name)))
    text = "" if name is None else _cell(name)
    return str(text) if type(text) is Exact or not text.startswith("Unnamed: ") else ""
