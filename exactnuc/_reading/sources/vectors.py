"""Vectors as R, MATLAB and Python write them. The text is matched, never evaluated."""

import re
from collections.abc import Callable
from itertools import islice

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._reading.cells.headings import heads_numbers
from exactnuc._reading.cells.vector import Vector
from exactnuc._reading.options import Options
from exactnuc._reading.sources.brackets import bracket_vector, is_bracket

_CALLS = r"(?:c|list|tuple|as\.\w+|(?:np\.|numpy\.)?(?:as)?array)"
_OPENING = re.compile(
    r"\s*+(?:(?:import|from|library)\b.*+\s++)*+(?:>+ *)?"
    r"(?:(?P<name>[^\W\d][\w.$]*+) *(?:<-|:?=)\s*+)?"
    rf"(?P<open>(?:(?:{_CALLS} *)?\(\s*+|[\[{{]\s*+){{0,5}})"
)
_TITLE = re.compile(r"\s*+([^\W\d].*+)\s++(?=.{0,50}[(\[] *-?\d)")
_CLOSER = {"(": ")", "[": "]", "{": "}"}
_COMMENT = re.compile(r"(?m)(?:#(?![#A-Z/0]{3})|(?<![\d\"'])(?<!\d )%|(?<=\d) %(?= *[^\W\d])).*")
_R_INDEX = re.compile(r"(?m)^ *\[\d+\](?= )")
_NAME = re.compile(r"""(?:"([^"\n]*)"|'([^'\n]*)'|`([^`\n]*)`|(?<![\w.])([^\W\d][\w.]*+)) *= *""")
_ITEM = re.compile(r"[^\s,;]+")
_REWRITES = (
    ("...", r"\.\.\.(?= *\n)", " "),
    ("Fraction", r"""(?:fractions\.)?Fraction\(\s*(-?\d+)\s*,\s*(\d+)\s*\)""", r"\1/\2"),
    ("(", r"(?:Fraction|Decimal|(?:np|numpy)\.(?:float|int)\d*)\(([^(),\n]*)\)", r"\1"),
    ('"', r'"([^"\s,;]+)"', r"\1"),
    ("'", r"'([^'\s,;]+)'", r"\1"),
    ("L", r"(?<=\d)L\b", ""),
    ("_", r"(?<=\d)_(?=\d)", ""),
    ("/", r"(?<=\d) */ *(?=\d)", "/"),
)


def code_vector(text: str, options: Options) -> Vector | None:
    """The vector in the text, or None if the text is not one."""
    if re.match(r"\s*\[1\] +\S+ +\S", text) and not re.search(r"\[2\]|\[1, ?2\]", text[:999]):
        return _read_items(_R_INDEX.sub("", text), 1, options)  # as R prints a vector
    code = _COMMENT.sub("", text) if "#" in text or "%" in text else text
    opening = _OPENING.match(code)
    assert opening is not None
    above = ""
    if not opening["open"] and (title := _TITLE.match(code)) and code.rstrip()[-1] in ")]};'":
        below = _OPENING.match(code, title.end())
        if below and below["open"] and not _starts_rows(code, below):
            above, opening = title[1].strip(), below
    closers = [_CLOSER[c] for c in opening["open"] if c in _CLOSER]
    line = code.count("\n", 0, opening.end()) + 1
    body = code[opening.end() :]
    if not closers:
        # MATLAB prints "v =" above the numbers, but "A = 11" above "B = 8" is a table.
        if not opening["name"] or "=" in body or not re.match(r"-?\d", body):
            return None
        # In "N = 5" above a list, the 5 says something about the list, and is no part of it.
        alone = opening[0].rstrip(" ").endswith(("=", "<-")) and re.match(
            r"[\d.]+;? *\n\s*\S", body
        )
        if alone and not heads_numbers(opening["name"]):
            return None
    elif _starts_rows(code, opening):
        return None
    elif is_bracket(code[opening.start("open") :]):
        return bracket_vector(code[opening.start("open") :], options)._replace(title=above)
    else:
        body = _inside(body, closers, line)
    vector = _read_items(body, line, options, spaces=closers[-1:] != [")"])
    return vector._replace(label=opening["name"] or "", title=above)


def _starts_rows(code: str, opening: re.Match[str]) -> bool:
    """Whether the brackets only hold the label of a first row, as in {1,2};6 or c(1) = 4."""
    if opening["name"]:
        return False
    label = r"[^{}()\[\]\n]*+[})\]]++[ \t,;:=|]*+[^\s,;'.)\]]"
    return re.compile(label).match(code, opening.end()) is not None and "dtype" not in code[-200:]


def _inside(body: str, closers: list[str], line: int) -> str:
    """The text up to the closing brackets, after which nothing that matters may follow."""
    closing = r"\s*(?:,\s*dtype *= *[\w.'\"]+\s*)?".join(map(re.escape, reversed(closers)))
    start = max(0, len(body.rstrip()) - 200)
    end = re.compile(rf"{closing}(?:\.?')?[\s;]*\Z").search(body, start)
    inside = body if end is None else body[: end.start()]
    early = re.search(rf"{closing}[ ;']*\n\s*(\S.*)", inside) if closers[-1] in inside else None
    if early or (end is None and closers[-1] in body):
        at = early.start(1) if early else body.rindex(closers[-1]) + 1
        rest = body[at : at + 100].strip().partition("\n")[0]
        raise InputError(
            f"line {line + body.count(chr(10), 0, at)}: unexpected {quoted(rest or body[-20:])} "
            "after the vector; the file must hold one vector of plain numbers"
        )
    if end is None:
        raise InputError(f"the vector that opens in line {line} lacks its closing '{closers[0]}'")
    return inside


def _read_items(body: str, line: int, options: Options, spaces: bool = True) -> Vector:
    """`spaces` is whether a space alone may part two numbers, as in MATLAB."""
    names = None
    if "=" in body:
        names = ["".join(groups) for groups in _NAME.findall(body)]
        body = _NAME.sub("", body)
    for sign, pattern, replacement in _REWRITES:
        if sign in body:
            body = re.sub(pattern, replacement, body)

    def at(offset: int) -> str:
        return f"line {line + body.count(chr(10), 0, offset)}"

    def place(i: int) -> str:
        return at(next(islice(_ITEM.finditer(body), i, None)).start())

    _check_separators(body, spaces, at)
    items = body.replace(",", " ").replace(";", " ").split()
    if not items:
        raise InputError("the vector is empty")
    if names is not None and len(names) != len(items):
        raise InputError(f"{at(0)}: the vector has {len(items)} entries, but {len(names)} names")
    if options.decimal == "comma":
        raise InputError(
            f"{option('decimal', 'comma')} does not apply to a vector, whose commas part numbers"
        )
    return Vector(items, place, decimal="point", names=names)


def _check_separators(body: str, spaces: bool, at: Callable[[int], str]) -> None:
    if gap := re.match(r"\s*,", body) or re.search(r",\s*,", body):
        raise InputError(f"{at(gap.end())}: a number is missing before a comma")
    if padded := re.search(r",0\d\d(?![\d.])", body):
        raise InputError(
            f"{at(padded.start())}: {quoted(padded[0])} looks like part of a longer number; "
            "leave out the thousands separators"
        )
    if not spaces and "," in body and (pair := re.search(r"[^\s,][ \t]+[^\s,]", body)):
        start = body.rfind(",", 0, pair.start()) + 1
        entry = body[start : start + 100].partition(",")[0].strip()
        raise InputError(f"{at(pair.start())}: {quoted(entry)} is not a number")
    if ";" in body.rstrip("; \n") and (row := re.search(r"\d(?:,[ \t]*|[ \t]+)[-\d.]", body)):
        raise InputError(
            f"{at(row.start())}: semicolons part rows of several numbers, so this is a matrix; "
            "give one row or one column"
        )
