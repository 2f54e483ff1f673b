"""Text that lists coalitions and gives them no values."""

import re

from exactnuc._base.errors import InputError, quoted
from exactnuc._reading.cells.sheet import Row, Sheet
from exactnuc._reading.options import Options

_GROUP = re.compile(r"[{(\[][^{}()\[\]]*[})\]]")
_GROUPS = re.compile(rf"(?:[\s,;]*+(?:frozenset\()?{_GROUP.pattern}\)?)++[\s,;.]*+")
_WRAPPED = re.compile(r"(?s)\s*+(?:[^\W\d][\w ]*+(?:=|<-|:)\s*+)?(?:[{(\[](.*)[})\]][\s;]*|(.*))")
_ITEM_MARK = re.compile(r"(?m)^ *(?:\d+[.)]|[-*•]) +(?=[{(\[]|[^\W\d])")
_NUMBERED_NAMES = re.compile(r"[^\W\d][^\d,;+&]* \d++(?: *[,;+&] *[^\W\d][^\d,;+&]* \d++)*")
# "A+B, A+C" and "AB, AC" are two coalitions each, but "A, B" and "Ann, Bo" are one.
_ON_ONE_LINE = re.compile(r"(?=.*[,;]).*\+.*|(?=.*\w\w)[A-Z\d]++(?: *[,;] *[A-Z\d]++)+")


def coalition_list(text: str, options: Options) -> Sheet | None:
    """A sheet for such text, where the digits and commas in it would mislead the other sources."""
    if options.quota or options.order:
        return None
    if options.missing == "monotone":
        text = _ITEM_MARK.sub("", text) if len(_ITEM_MARK.findall(text)) > 1 else text
    groups = _groups(text)
    if len(groups) == 1 and options.missing and _ON_ONE_LINE.fullmatch(groups[0][1][0][1:-1]):
        raise InputError(
            f"{quoted(groups[0][1][0])} could be one coalition or several; put each on a line of "
            "its own, as in A+B"
        )
    if len(groups) > 1 or (groups and options.missing):
        return Sheet(lambda: iter(groups))
    if options.missing != "monotone" or options.delimiter:
        return None
    lines = [(i, line.strip()) for i, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(lines) == 1 and _ON_ONE_LINE.fullmatch(lines[0][1]):
        return Sheet(lambda: ((lines[0][0], [x]) for x in re.split(" *[,;] *", lines[0][1])))
    body = [line for _, line in lines[not re.search(r"\d", lines[0][1]) :]]
    if all(map(_NUMBERED_NAMES.fullmatch, body)) and re.search("[,;+&]", "".join(body)):
        return Sheet(lambda: ((i, [line]) for i, line in lines))
    # With one separator throughout, nothing but its place could mark a number as a value.
    marks = {mark.strip() for line in body for mark in re.findall(r"\D+", line)}
    if marks in ({","}, {";"}, {""}):
        mark = marks.pop() or None
        rows = [(i, [cell.strip() for cell in line.split(mark)]) for i, line in lines]
        return Sheet(lambda: iter(rows), delimiter=mark or " ")
    return None


def _groups(text: str) -> list[Row]:
    """A row for each coalition, if the text is only coalitions in brackets, or a list of them."""
    wrapped = _WRAPPED.fullmatch(text)
    assert wrapped is not None
    rows = []
    for start, end in ((0, len(text)), wrapped.span(1), wrapped.span(2)):
        if start >= 0 and _GROUPS.fullmatch(text, start, end):
            line = 1 + text.count("\n", 0, start)
            for group in _GROUP.finditer(text, start, end):
                line, start = line + text.count("\n", start, group.start()), group.start()
                rows.append((line, [" ".join(group[0].split())]))
            break
    return rows
