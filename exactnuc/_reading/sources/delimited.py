"""Split the text of a CSV file, or of one like it, into rows of cells."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, compress, islice, tee

from exactnuc._base.errors import InputError, quoted
from exactnuc._reading.cells.headings import names_numbers, stated_number
from exactnuc._reading.cells.numerals import is_dash, is_numeral
from exactnuc._reading.cells.sheet import HEAD_ROWS, Row, Sheet, filled
from exactnuc._reading.options import DELIMITERS, Options
from exactnuc._reading.sources.delimiters import ONE_COLUMN, find_delimiter
from exactnuc._reading.sources.pairs import has_pairs, pair_rows

_DECLARED = re.compile(r'(?i)"?sep=(.)"?[,;\t]*\n')
_RULED_LINE = re.compile(r"(?m)^(?=.*[-=]{3})[-=:|+ ]{5,}$")
_BRACKETED = r"\w*[{(\[]+[^{}()\[\]\n]*[})\]]+"
_WORD = re.compile(rf'"[^"]*"|{_BRACKETED}(?![^ \t])|[^ \t]+')
_STATED_LINE = re.compile(r" *[^\W\d][^,;\t|:=<]*+(?:[:=]|<-) *[^\s,;|][^\t|]*")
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
    if mark is None and has_pairs(sample):
        return Sheet(lambda: pair_rows(_lines(text)), delimiter=": ")
    if count := _summary_lines(sample):
        numbered = ((i, [line.strip()]) for i, line in enumerate(_lines(text), 1) if line.strip())
        summary = list(islice(numbered, count))
        last = summary[-1][0]
        rest = _split("\n" * last + text.split("\n", last)[-1], sample[count:], mark, options)
        return replace(rest, rows=lambda: chain(summary, rest.rows()))
    return _split(text, sample, mark, options)


def _summary_lines(sample: list[str]) -> int:
    """How many lines at the top are left whole, as "N = 5" is above numbers or above a header."""
    stated = [i for i, line in enumerate(sample[:50]) if _STATED_LINE.fullmatch(line)]
    count = next((i + 1 for i in stated if i + 1 not in stated), 0)
    above, below = sample[:count], sample[count : count + 3]
    if not count or not below or any(map(_STATED_LINE.fullmatch, below)):
        return 0
    if any(re.search(r"\d.*[,;\t|]|[,;\t|].*\d", line) for line in above[: stated[0]]):
        return 0
    if re.fullmatch(r" *[-+.]?\d[-+\d\s.,;/%eE]*", below[0]):
        several = len(below) > 1 or not is_numeral(below[0].strip())
        return count if several and stated_number(above[-1].strip()) else 0
    header = not re.search(r"\d", below[0]) and len(below) > 2
    parted = re.search(r"[,;\t|]", below[0]) or names_numbers(below[0].split()[-1])
    return count if header and parted else 0


def _split(text: str, sample: list[str], mark: str | None, options: Options) -> Sheet:
    mark = mark or find_delimiter(sample, options)
    if mark == "|" and "**" in text:  # Markdown's bold type, as a total often has
        text = re.sub(r"\*\*([^*|\n]+)\*\*", r"\1", text)
    if mark == ":":
        return Sheet(lambda: _labelled_rows(text), delimiter=": ")
    if mark == " " or (mark == "\t" and _tabs_only_align(sample)):
        aligned = mark == "\t" or _is_aligned(sample)
        return Sheet(lambda: _spaced_rows(text, aligned), delimiter=" ")
    # A coalition such as {1,2} is often left unquoted, although it holds the delimiter.
    escaped = re.escape(mark)
    coalition = re.compile(rf'(?m)^([^"{{(\[\n]*{escaped})? *({_BRACKETED})(?= *(?:{escaped}|$))')
    if any((match := coalition.match(line)) and mark in match[2] for line in sample):
        text = "".join(_quoting(coalition, block) for block in _blocks(text))
    return Sheet(lambda: _csv_rows(text, mark), delimiter=None if mark == ONE_COLUMN else mark)


def _quoting(coalition: re.Pattern[str], block: str) -> str:
    """The block with each coalition in quotes; by plain replacement, if each opens its line."""
    counts = {block.count(sign) for sign in "{}\n"} | {f"\n{block}".count("\n{")}
    if '"' not in block and len(counts) == 1:
        return block.replace("{", '"{').replace("}", '}"')
    return coalition.sub(lambda m: '{}"{}"'.format(m[1] or "", m[2].replace('"', "")), block)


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
    """The rows, a batch at a time for as long as each is one line."""
    lines = _lines(text)
    number = 1
    while batch := list(islice(lines, 256)):
        try:
            # An open quotation mark would swallow the empty line at the end.
            *rows, _ = csv.reader([*batch, ""], delimiter=mark, skipinitialspace=True)
        except csv.Error:
            rows = []
        if len(rows) < len(batch):
            yield from _wrapped_rows(chain(batch, lines), mark, number)
            return
        joined = "\n".join(batch).replace(mark, "\n") + "\n"
        if not joined.isascii() or any(pad in joined for pad in ("\t", " \n", ' "', '" ')):
            rows = [list(map(str.strip, cells)) for cells in rows]
        yield from compress(enumerate(rows, number), map(any, rows))
        number += len(batch)


def _wrapped_rows(lines: Iterator[str], mark: str, number: int) -> Iterator[Row]:
    """Rows that may have line breaks inside quotes. A stray quotation mark is refused."""
    ahead, behind = tee(line + "\n" for line in lines)
    reader = csv.reader(ahead, delimiter=mark, skipinitialspace=True)
    first = number
    try:
        for raw in reader:
            used = list(islice(behind, first + reader.line_num - number))
            if len(used) > 1:
                next(csv.reader(used, delimiter=mark, skipinitialspace=True, strict=True))
            cells = [" ".join(cell.split()) for cell in raw]
            if any(cells):
                yield number, cells
            number += len(used)
    except csv.Error:
        raise InputError(
            f"line {number}: a quotation mark is left open, or a cell is far too long"
        ) from None


def _labelled_rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(_lines(text), 1):
        cut = max(line.rfind(":"), line.rfind("="))
        parts = [line] if cut < 0 else [line[:cut], line[cut + 1 :].rstrip(",; ")]
        if any(cells := [part.strip().strip('"') for part in parts]):
            yield number, cells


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
    for number, line in enumerate(_lines(text), 1):
        if any(cells := _spaced_cells(line.strip(), aligned)):
            yield number, cells


def _spaced_cells(line: str, aligned: bool) -> list[str]:
    if aligned:
        return [cell.strip().strip('"') for cell in _WIDE_GAP.split(line)]
    if line.isascii() and not line.encode().translate(None, b"0123456789+-.,/eE \t"):
        return line.replace(", ", " ").removesuffix(",").split()
    if "%" in line:
        line = re.sub(r"(?<=\d) %", "%", line)
    if line[0] == "{" and line.count("}") == 1:
        label, brace, rest = line.partition("}")
        return [label + brace, *rest.split()]
    return _with_name_joined(_WORD.findall(line))


def _with_name_joined(words: list[str]) -> list[str]:
    """Make one cell of the words before a row's numbers: United Kingdom 10."""
    cells = [word.strip('"') for word in words]
    first = 1 if cells[0].rstrip(".").isdigit() else 0
    # A dash between words is part of the name, and one after them is a number.
    last_word = max((i for i, cell in enumerate(cells) if cell[:1].isalpha()), default=0)
    starts = (
        i
        for i in range(first, len(cells))
        if cells[i][:1] in "0123456789+-−.$€£" or (i > last_word and is_dash(cells[i]))
    )
    end = next(starts, None)
    if end is None or end - first < 2 or any(word[0] == '"' for word in words[first:end]):
        return cells
    return [*cells[:first], " ".join(cells[first:end]), *cells[end:]]
