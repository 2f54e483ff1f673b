"""Tell what separates the cells of a text file.

A comma or a space may also stand inside a number, so those two need the most care.
"""

import csv
import re

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._reading.cells.headings import stands_for_number
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import counts_up
from exactnuc._reading.options import Options, is_first

ONE_COLUMN = "\x1f"  # a separator that plain text never holds
_BRACKETED = re.compile(r"[{(\[][^{}()\[\]]*[})\]]")
_QUOTED = re.compile(r'"[^"]*"')


def find_delimiter(sample: list[str], options: Options) -> str:
    """The delimiter of a file that starts with these lines. ":" stands for "=" too."""
    lines = [_BRACKETED.sub("S", line) for line in sample]
    split = {mark: _data_lines(lines, mark) for mark in "\t;|:, "}
    whole = [line.strip() for line in lines if is_numeral(line.strip().strip('"'))]
    loose = max(len(split[" "]), len(whole))
    for mark in "\t;|:":
        # These seldom occur by chance, so they may lose one line, a title, to the comma.
        count = len(split[mark])
        if count and count + (count > 1) >= len(split[","]) and 2 * count >= loose + (mark == ":"):
            return mark
    if split[","] and all(map(_is_spaced_list, split[","])):
        if options.decimal is None:
            raise _one_or_two(split[","][0], ",")
        return " "
    most = max(len(split[","]), len(split[" "]))
    if whole and (not most or (len(whole) > 1 and len(whole) >= most - 1)):
        return _for_whole_numbers(lines, whole, options)
    if not split[" "] or len(split[","]) > len(split[" "]) + 1:
        return ","
    return _comma_or_space(lines, split[","], split[" "], options)


def _is_spaced_list(line: str) -> bool:
    """Whether a line reads as numbers with commas both within and after them: 1,204, 988."""
    items = line.removesuffix(",").split(", ")
    return len(items) > 1 and all(map(is_numeral, items)) and any("," in item for item in items)


def _cells(line: str, mark: str) -> list[str]:
    if mark == ":":
        label, *value = re.split("[:=]", line)
        return [label, *value] if len(value) == 1 and is_numeral(value[0].strip()) else [line]
    if mark == " ":
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|[^ \t]+', line)]
    tight = re.sub(rf'" +(?={re.escape(mark)}|$)', '"', line)
    try:
        cells = next(csv.reader([tight], delimiter=mark, skipinitialspace=True, strict=True))
    except csv.Error:  # the quotes close at some other delimiter
        return [line]
    return [cell.strip() for cell in cells]


def _data_lines(lines: list[str], mark: str) -> list[str]:
    """The lines that the mark splits into cells with a number among them."""
    rows = ((line, _cells(line, mark)) for line in lines)
    return [line.strip() for line, cells in rows if len(cells) > 1 and any(map(is_numeral, cells))]


def _line_above(lines: list[str], data: list[str]) -> str:
    first = next(i for i, line in enumerate(lines) if line.strip() in data)
    above = lines[first - 1].strip() if first else ""
    return "" if stands_for_number(above) else _QUOTED.sub("S", above)


def _for_whole_numbers(lines: list[str], whole: list[str], options: Options) -> str:
    """Each line can be one number, but 1,204 or 1 204 could also be two cells."""
    bare = [_QUOTED.sub("0", line).replace(" %", "%") for line in whole]
    mark = next((m for m in ", " if any(re.search(rf"\d{m}\d", line) for line in bare)), None)
    if mark is None:
        return "," if any(line.endswith(",") for line in bare) else ONE_COLUMN
    starts_with_quota = len(whole) == 2 and any(map(is_first, options.quota))
    if starts_with_quota and mark not in bare[0]:
        return mark
    example = next(line for line in bare if mark in line)
    if len({line.count(mark) for line in bare}) == 1:
        above = _line_above(lines, whole)
        numbered = counts_up([line.partition(mark)[0] for line in bare])
        headed = len(_cells(above, mark)) == example.count(mark) + 1 if above else False
        # 0,5 and 1,5 and 2,5 count up too, but are more likely halves.
        varied = len({line.partition(mark)[2] for line in bare}) > 2
        if options.decimal is None and (
            bare[0][0] == mark or (numbered and varied and len(bare) > 3)
        ):
            return mark
        if (headed and (mark == "," or numbered)) or not (options.quota or options.order):
            return mark
        if options.decimal is None and options.column and not above:
            return mark
        if options.decimal is None and (not above or headed or numbered):
            raise _one_or_two(example, mark)
    if options.decimal is None:
        options.note(
            f"each line was read as one number, as in {quoted(example)}; see {option('delimiter')}"
        )
    return ONE_COLUMN


def _comma_or_space(
    lines: list[str], by_comma: list[str], by_space: list[str], options: Options
) -> str:
    """Both marks split the lines: "Player 1,11" at the comma, but "Nord 33,5" at the space."""
    if not by_comma or len(by_space) > len(by_comma) + 1:
        return " "
    bare = [_QUOTED.sub("S", line) for line in by_comma]
    outside_numbers = sum(bool(re.search(r"(?<!\d),|,(?!\d)", line)) for line in bare)
    if 2 * outside_numbers > len(bare):
        return "," if len(by_comma) >= len(by_space) or len(by_comma) > 1 else " "
    above = _line_above(lines, by_comma)
    commas = {line.count(",") for line in bare}
    if above and commas == {above.count(",")} and len(by_comma) >= len(by_space) - (len(bare) > 1):
        return ","
    # Names that end in 1, 2, 3 are likelier than weights that begin so.
    ends = [line.partition(",")[0].rpartition(" ")[2] for line in bare if " " in line]
    if options.decimal is None and len(ends) > 2 and counts_up(ends):
        return ","
    if len(by_space) != len(by_comma):
        return " " if len(by_space) > len(by_comma) else ","
    if above or len(bare) == 1 or options.decimal or len(commas) > 1:
        return " "
    raise _one_or_two(bare[0], ",")


def _one_or_two(line: str, mark: str) -> InputError:
    name = "comma" if mark == "," else "space"
    return InputError(
        f"in {quoted(line)} the {name} could separate cells or be part of a number; give "
        f"{option('delimiter', name)} for cells, or for a number {option('decimal', 'point')} or "
        f"{option('decimal', 'comma')}"
    )
