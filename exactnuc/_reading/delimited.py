"""Split the text of a CSV file, or of one like it, into rows of cells."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from exactnuc._base.errors import InputError, quoted
from exactnuc._reading.delimiters import ONE_COLUMN, find_delimiter
from exactnuc._reading.numerals import is_numeral
from exactnuc._reading.options import DELIMITERS, Options
from exactnuc._reading.sheet import HEAD_ROWS, Row, Sheet, filled

_DECLARED = re.compile(r'(?i)"?sep=(.)"?[,;\t]*\n')
_RULED_LINE = re.compile(r"(?m)^(?=.*[-=]{3})[-=:|+ ]{5,}$")
_BRACKETED = r"\w*[{(\[]+[^{}()\[\]\n]*[})\]]+"
_WORD = re.compile(rf'"[^"]*"|{_BRACKETED}(?![^ \t])|[^ \t]+')
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")


def text_sheet(text: str, options: Options) -> Sheet:
    """The rows of the text, split at the delimiter that is given, declared or found."""
    mark = options.delimiter and DELIMITERS[options.delimiter]
    if declared := _DECLARED.match(text):  # Excel's way to name the delimiter
        if mark not in (None, declared[1]) or declared[1] not in DELIMITERS.values():
            raise InputError(f"line 1: cannot use the delimiter of {quoted(declared[0].strip())}")
        mark, text = declared[1], text[declared.end() - 1 :]
    if "---" in text or "===" in text:
        text = _RULED_LINE.sub("", text)
    sample = [_start_of(line) for line in islice(filter(str.strip, _lines(text)), HEAD_ROWS)]
    mark = mark or find_delimiter(sample, options)
    if mark == ":":
        return Sheet(lambda: _labelled_rows(text), delimiter=": ")
    if mark == " " or (mark == "\t" and _tabs_only_align(sample)):
        aligned = mark == "\t" or _is_aligned(sample)
        return Sheet(lambda: _spaced_rows(text, aligned), delimiter=" ")
    # A coalition such as {1,2} is often left unquoted, although it holds the delimiter.
    escaped = re.escape(mark)
    coalition = re.compile(rf'(?m)^([^"{{(\[\n]*{escaped})? *({_BRACKETED})(?= *(?:{escaped}|$))')
    if any((match := coalition.match(line)) and mark in match[2] for line in sample):
        text = "".join(coalition.sub(_in_quotes, block) for block in _blocks(text))
    return Sheet(lambda: _csv_rows(text, mark), delimiter=None if mark == ONE_COLUMN else mark)


def _in_quotes(match: re.Match[str]) -> str:
    return '{}"{}"'.format(match[1] or "", match[2].replace('"', ""))


def _start_of(line: str) -> str:
    """Enough of a line to show its delimiter, cut after a whole number."""
    return line if len(line) < 2000 else re.sub(r"(?<=\d)[,; \t]++[^; \t,]*+$", "", line[:2000])


def _blocks(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + 2**16) + 1 or len(text)
        yield text[start:end]
        start = end


def _lines(text: str) -> Iterator[str]:
    """The lines, a block at a time, since a list of millions would double the memory in use."""
    return chain.from_iterable(block.removesuffix("\n").split("\n") for block in _blocks(text))


def _csv_rows(text: str, mark: str) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=mark, skipinitialspace=True)
    number = 1
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            if reader.line_num > number:
                cells = _wrapped_cells(text, mark, number, reader.line_num)
            if any(cells):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {number}: a cell is too long; is a quotation mark open?") from None


def _wrapped_cells(text: str, mark: str, first: int, last: int) -> list[str]:
    """A row with line breaks inside quotes, unless a stray quotation mark swallowed other rows."""
    lines = [line.rstrip() + " " for line in islice(_lines(text), first - 1, last)]
    lines[-1] = lines[-1].rstrip()
    try:
        cells = next(csv.reader(lines, delimiter=mark, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(
            f"line {first}: a quotation mark is left open in {quoted(lines[0].strip())}"
        ) from None
    return [cell.strip() for cell in cells]


def _labelled_rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(_lines(text), 1):
        if line.strip():
            cut = max(line.rfind(":"), line.rfind("="))
            cells = [line] if cut < 0 else [line[:cut], line[cut + 1 :].rstrip(",; ")]
            yield number, [cell.strip().strip('"') for cell in cells]


def _tabs_only_align(sample: list[str]) -> bool:
    """Whether runs of tabs line up the columns, and do not stand for empty cells."""
    rows = [line.split("\t") for line in sample if "\t" in line]
    if any(not cells[-1].strip() for cells in rows):
        return False
    return len(set(map(len, rows))) > 1 and len({len(filled(cells)) for cells in rows}) == 1


def _is_aligned(sample: list[str]) -> bool:
    """Whether wide gaps part all the columns, so that a single space lies within a cell."""
    rows = [_WIDE_GAP.split(line.strip()) for line in sample]
    data = [cells for cells in rows if len(cells) > 1 and any(map(is_numeral, cells))]
    if len(data) < 2 or len(set(map(len, data))) > 1:
        return False
    rest = rows[rows.index(data[0]) :]
    unsplit = sum(len(cells) == 1 and is_numeral(cells[0].split()[-1]) for cells in rest)
    return (
        unsplit == 0
        and any(not is_numeral(cell) for cell in data[0])
        and not any(
            " " in cell and all(map(is_numeral, cell.split())) and not is_numeral(cell)
            for cells in data
            for cell in cells[1:]
        )
    )


def _spaced_rows(text: str, aligned: bool) -> Iterator[Row]:
    for number, raw in enumerate(_lines(text), 1):
        line = raw.strip()
        if not line:
            continue
        if aligned:
            yield number, [cell.strip().strip('"') for cell in _WIDE_GAP.split(line)]
        elif line.isascii() and not line.encode().translate(None, b"0123456789+-.,/eE \t"):
            yield number, line.replace(", ", " ").removesuffix(",").split()
        else:
            yield number, _with_name_joined(_WORD.findall(re.sub(r"(?<=\d) %", "%", line)))


def _with_name_joined(words: list[str]) -> list[str]:
    """Make one cell of the words before a row's numbers: United Kingdom 10."""
    cells = [word.strip('"') for word in words]
    first = 1 if cells[0].rstrip(".").isdigit() else 0
    end = next((i for i in range(first, len(cells)) if cells[i][:1] in "0123456789+-−.$€£"), None)
    if end is None or end - first < 2 or any(word[0] == '"' for word in words[first:end]):
        return cells
    return [*cells[:first], " ".join(cells[first:end]), *cells[end:]]
