"""Bracket notation for a weighted game: [quota; weight, weight, ...]."""

import re

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import option
from exactnuc._reading.cells.numerals import is_numeral, readings
from exactnuc._reading.cells.vector import Vector
from exactnuc._reading.options import Options, is_first

_CLOSERS = {"[": "]", "(": ")", "{": "}", "<": ">", "⟨": "⟩"}
_START = re.compile(r"\s*+([\[({<⟨]?)([^\[\](){}\"';:|]{0,30000}+)[;:|]")


def is_bracket(text: str, *, bare: bool = False) -> bool:
    """Whether the text opens like bracket notation; if `bare`, the brackets may be left off."""
    start = _START.match(text)
    if start is None:
        return False
    quota = start[2].strip()
    if start[1]:
        # A second semicolon, or one that ends a row of several numbers, makes a MATLAB matrix.
        rest = text[start.end() :].strip()
        one_row = rest.startswith("]") and len(re.split(r"[\s,]+", quota)) > 1
        if start[0][-1] == ";" and (one_row or ";" in rest.rstrip("; \n")):
            return False
        # {3: 2, 1, 1} is bracket notation, but {1: 0, 2: 1, (1, 2): 5} is a dict.
        return start[1] != "{" or (quota[:1].isdigit() and ":" not in rest)
    # Without brackets, "11; 8; 6" is a list, and several lines are a table.
    if not bare or text.count(";") > 1 or text.count(":") > 1 or "\n" in text.strip():
        return False
    return re.fullmatch(r"(?i)[\d.,/]+ ?%?|majority", quota) is not None


def bracket_vector(text: str, options: Options) -> Vector:
    """The weights and the quota in text for which `is_bracket` holds.

    >>> vector = bracket_vector("[2/3: 1/2 0.25 0.25]", Options())
    >>> vector.quota, vector.texts
    ('2/3', ['1/2', '0.25', '0.25'])
    """
    start = _START.match(text)
    assert start is not None
    if options.quota:
        raise InputError(
            f"{option('quota')} does not apply to bracket notation, which states its own quota"
        )
    options.allow_only("decimal", source="bracket notation")
    body = text[start.end() :].strip().rstrip(";.")
    if start[1]:
        body, closer, after = body.partition(_CLOSERS[start[1]])
        if not closer:
            raise InputError(f"the bracket notation lacks its closing '{_CLOSERS[start[1]]}'")
        if after.strip():
            raise InputError(f"unexpected {quoted(after.strip())} after the closing bracket")
    quota = start[2].strip()
    if not quota or is_first(quota):
        raise InputError("bracket notation starts with the quota, as in [12; 4, 4, 4, 2, 2, 1]")
    # A quota of 2,5 shows that the commas among the weights may be decimal marks too.
    comma = "comma" if readings(quota).point is None and readings(quota).comma else None
    items = split_items(body, options.decimal or comma)
    groups = body.split(", ")
    if len(items) > len(groups) > 1 and all(map(is_numeral, groups)):
        options.note(f"every comma was taken to part two weights; see {option('decimal')}")
    if not items:
        raise InputError("the game has no players: no weights follow the quota")
    if quota.endswith("%") and items[0].endswith("%"):
        quota = quota[:-1]  # the weights' own unit, whether or not they add up to 100
    return Vector(items, lambda i: f"weight of player {i + 1}", "point", quota=quota)


def split_items(body: str, decimal: str | None) -> list[str]:
    """Split a list of numbers at semicolons, commas or spaces.

    >>> split_items("4,4, 2", None), split_items("1,5 2", "comma"), split_items("1 / 2 3", None)
    (['4', '4', '2'], ['1,5', '2'], ['1/2', '3'])
    """
    body = re.sub(r" ?/ ?", "/", " ".join(body.split())).replace(" %", "%")
    body = body.removesuffix(",").rstrip()
    if not body:
        return []
    if ";" in body:
        return [item.strip() for item in body.split(";")]
    inner_comma = re.search(r"\d,\d", body)
    if inner_comma and " " in body:
        spaced = re.split(r",? ", body)
        # 4,4,4, 2,2 is a list spaced by groups. 1,204, 988 and 1,5 2,5 may not be.
        thousands = all(re.fullmatch(r"\d{1,3}(,\d{3})*(\.\d+)?%?", item) for item in spaced)
        halves = all(item.count(",") <= 1 for item in spaced)
        if decimal == "comma" or (thousands and decimal == "point"):
            return spaced
        if decimal is None and (thousands or (halves and "." not in body and ", " not in body)):
            example = next(item for item in spaced if "," in item)
            raise InputError(
                f"{quoted(example)} could be one number or several; put a space after each comma "
                f"that separates numbers, or give {option('decimal', 'point')} or "
                f"{option('decimal', 'comma')}"
            )
    if "," in body and re.search(r"(?<![\d.])\d{1,3} \d{3}(?!\d)", body):
        return [item.strip() for item in body.split(",")]
    items = re.split(r" ?, ?| ", body)
    if padded := next((item for item in items[1:] if re.fullmatch(r"0\d\d", item)), None):
        raise InputError(
            f"{quoted(padded)} looks like part of a longer number; "
            "leave out the thousands separators"
        )
    return items
