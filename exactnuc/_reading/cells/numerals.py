"""Numbers as people write them: decimal commas, thousands separators, percent signs."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactnuc._base.errors import ExactnucError, InputError, quoted
from exactnuc._base.numbers import to_fraction, to_ratio
from exactnuc._base.spelling import option
from exactnuc._base.wording import located

CURRENCIES = "$€£¥₹"
# A spreadsheet's accounting format keeps the currency beside the dash.
_DASHES = frozenset([*"-‐‑‒–—―−－", "--", "---"]).union(
    form.format(sign) for sign in CURRENCIES for form in ("{}-", "{} -", "- {}")
)
_WHOLE = re.compile(r"-?[0-9]+(?:/[0-9]+)?")
_UNIT = re.compile(f"[%{CURRENCIES}]")
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "‑": "-", "’": "'", "⁄": "/"}
    | {chr(0xFEE0 + ord(c)): c for c in "+-.,/%"}  # full-width forms
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
)
_DRESSED = re.compile(
    rf"(?P<sign>[+-]?)(?:[{CURRENCIES}] ?)?(?P<body>[+-]?[0-9.,][0-9.,' /eE+-]*?) ?[%{CURRENCIES}]?"
)


def _grammar(point: str, group: str) -> re.Pattern[str]:
    grouped = "|".join(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+" for mark in (group, " ", "'"))
    if group == ",":
        grouped += r"|[1-9]\d?(?:,\d\d)+,\d{3}"  # lakhs and crores
    return re.compile(
        rf"[+-]?(?:(?:\d+|{grouped})(?:[{point}]\d*)?|[{point}]\d+)(?:[eE][+-]?\d+)?", re.ASCII
    )


_GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
_TO_PLAIN = {"point": str.maketrans("", "", ", '"), "comma": str.maketrans(",", ".", ". '")}


class Exact(str):
    """A number that the source holds as a number, so that its point is surely a decimal point."""

    __slots__ = ()


class Readings(NamedTuple):
    """A numeral in plain form, under each decimal mark; None where that mark can't explain it."""

    point: str | None
    comma: str | None


def readings(text: str) -> Readings:
    """Both ways to read a numeral. A percent or currency sign is a unit, and is left off.

    >>> readings("1,204")
    Readings(point='1204', comma='1.204')
    >>> readings("1 204,5 %")
    Readings(point=None, comma='1204.5')
    """
    if type(text) is Exact:
        return Readings(*[text.removesuffix("%")] * 2)
    if _WHOLE.fullmatch(text):
        return Readings(text, text)
    if not text.isascii():
        text = "".join(str(int(c)) if c.isdecimal() else c for c in text.translate(_SIGNS))
    match = _DRESSED.fullmatch(text.strip())
    if match is None or len(_UNIT.findall(text)) > 1:
        return Readings(None, None)
    parts = [part.strip() for part in (match["sign"] + match["body"]).split("/")]
    return Readings(_plain(parts, "point"), _plain(parts, "comma"))


def _plain(parts: list[str], mark: str) -> str | None:
    if len(parts) > 2 or not all(map(_GRAMMARS[mark].fullmatch, parts)):
        return None
    return "/".join(parts).translate(_TO_PLAIN[mark])


def is_numeral(text: str) -> bool:
    """Whether the text is a number under either decimal mark."""
    return not text[:1].isalpha() and readings(text) != (None, None)


def is_dash(text: str) -> bool:
    return text in _DASHES


def dashes_as_zeros(
    texts: list[str], place: Callable[[int], str], note: Callable[[str], object]
) -> list[str]:
    """The cells of a column of numbers, with 0 for each dash, as printed tables write it."""
    if _DASHES.isdisjoint(texts):
        return texts
    dashes = [i for i, text in enumerate(texts) if is_dash(text)]
    others = f", as were {len(dashes) - 1:,} more" if len(dashes) > 1 else ""
    note(f"the dash in {place(dashes[0])} was read as 0{others}")
    return ["0" if is_dash(text) else text for text in texts]


def read_typed(text: str, decimal: str | None, what: str) -> Fraction | None:
    """A number typed as an option, where a point is a decimal point unless told otherwise."""
    point, comma = readings(text)
    if point and comma and point != comma and decimal is None and "," in text:
        raise InputError(f"{what} {_either(text, point, comma)}; write it without the comma")
    plain = (comma or point) if decimal == "comma" else (point or comma)
    return None if plain is None or _UNIT.search(text) else to_fraction(plain, what)


def read_numerals(
    texts: Sequence[str],
    place: Callable[[int], str],
    decimal: str | None,
    *,
    usual: str | None = None,
    context: Sequence[str] = (),
    note: Callable[[str], object] = lambda text: None,
) -> list[str]:
    """Numerals that belong together, in plain form, all read with the same decimal mark.

    The mark is the one in `decimal`, or else the one that some numeral proves, here or in the
    `context` around them; failing that, the `usual` one of the format. `place` locates a text.
    """
    both = []
    for i, text in enumerate(texts):
        both.append(readings(text))
        if both[-1] == (None, None):
            problem = f"{quoted(text)} is not a number" if text else "the number is missing"
            raise InputError(f"{place(i)}: {problem}")
    _check_units(texts, place)
    mark = decimal or _own_mark(texts, both, place)
    doubt = next((i for i, (point, comma) in enumerate(both) if point != comma), None)
    if mark is None and doubt is not None and (mark := proved_mark(context)) is None:
        # A format's usual decimal point explains 1.204, but says nothing of 1,204.
        if usual is None or any("," in text for text in texts):
            raise InputError(
                f"{place(doubt)}: {_either(texts[doubt], *both[doubt])}; give the decimal mark "
                f"with {option('decimal', 'point')} or {option('decimal', 'comma')}"
            )
        note(
            f"the point in {quoted(texts[doubt])} was read as a decimal point; see "
            f"{option('decimal')}"
        )
    mark = mark or "point"
    plain = [getattr(pair, mark) for pair in both]
    for i, numeral in enumerate(plain):
        if numeral is None:
            raise InputError(
                f"{place(i)}: {quoted(texts[i])} is not a number with {option('decimal', mark)}"
            )
        # What the grammar lets by and is still no number: 1/0, and anything past the limits.
        if "/0" in numeral or "/-" in numeral or "e" in numeral.lower() or len(numeral) > 100:
            try:
                to_ratio(numeral, "the number")
            except ExactnucError:
                with located(place(i)):
                    raise
    return plain


def _either(text: str, point: str | None, comma: str | None) -> str:
    return f"{quoted(text)} could be {point} or {comma}"


def first_to_need_each_mark(both: Sequence[Readings]) -> tuple[int | None, int | None]:
    """The position of the first numeral that needs a decimal point, and a decimal comma."""
    point = next((i for i, pair in enumerate(both) if pair.comma is None), None)
    comma = next((i for i, pair in enumerate(both) if pair.point is None), None)
    return point, comma


def _own_mark(
    texts: Sequence[str], both: list[Readings], place: Callable[[int], str]
) -> str | None:
    point, comma = first_to_need_each_mark(both)
    if point is not None and comma is not None:
        raise InputError(
            f"{quoted(texts[point])} ({place(point)}) and {quoted(texts[comma])} ({place(comma)}) "
            "cannot have the same decimal mark; write them alike"
        )
    return "point" if point is not None else "comma" if comma is not None else None


def proved_mark(texts: Sequence[str]) -> str | None:
    """The decimal mark that some of the texts need, if none needs the other."""
    pairs = [readings(text) for text in texts]
    marks = {"point" if point else "comma" for point, comma in pairs if bool(point) != bool(comma)}
    return marks.pop() if len(marks) == 1 else None


def _check_units(texts: Sequence[str], place: Callable[[int], str]) -> None:
    """Refuse 30% beside 0.3, or $3 beside €3. A zero is the same in every unit."""
    if not _UNIT.search("".join(texts)):
        return
    first: dict[str, int] = {}
    for i, text in enumerate(texts):
        if re.search("[1-9]", text):
            unit = _UNIT.search(text)
            first.setdefault(unit[0] if unit else "", i)
    if "%" not in first:
        first.pop("", None)  # accounts often put the currency on the first line only
    if len(first) > 1:
        a, b = list(first.values())[:2]
        raise InputError(
            f"{quoted(str(texts[a]))} ({place(a)}) and {quoted(str(texts[b]))} ({place(b)}) are "
            "in different units; put the same sign on every number, or on none"
        )
