"""A claim whose payoffs come with the players' names, cut into names and cells."""

import json
import re
from collections.abc import Container
from itertools import dropwhile

from exactnuc._base.errors import InputError, quoted
from exactnuc._verify.pasted import is_payoff, plain_text

Pairs = list[tuple[str, str]]

_SIGN = re.compile(r"\s?(?::=|=>|->|<-|[=:≈→])\s?")
_WRAPPED = re.compile(
    r"(?:[^=:≈]{1,80}(?::=|=|<-|:) ?)?(?:c|dict|list|Dict)? ?[(\[{](.*[=:≈→>].*)[)\]}][.;,]?", re.S
)
_CLOSES_FIRST = re.compile(r"[^(\[{]*[)\]}]")
_HEADED = re.compile(r"[^=:≈,;]{1,80}: (?=[^,;]*[=≈])")
_BETWEEN = re.compile(r"\s?[,;&|]\s?(?:and )?|\s(?:and )?")
_LINE = re.compile(r"(\\?[^\W\d].*?)(?:\s?[,;&|]\s?|\s)([-+]?[0-9.][^\s]*)")
_NUMBERED_LINE = re.compile(r"([0-9]+)\s([-+]?[0-9.][^\s]*)")
_JSON_ESCAPES = re.compile(r"(?:\\u[0-9a-f]{4})+")
_SERIES_FOOT = re.compile(r"\n(?:Name: .*)?dtype: \w+\s*\Z")
# Names may hold a space, or else a slash or a comma, so the wider cuts come first.
_NAME_CUTS = (r"[&|\t]|\s\s", r"[,;&|\t()\[\]]|\s\s", r"[,;&|()\[\]/\s]")
# A payoff has few separators inside it, so later ones need no trying.
_MOST_CUTS = 12


def named_cells(text: str, players: Container[str]) -> Pairs | None:
    """The names and payoffs, or None if the text is a plain vector.

    >>> named_cells("A=19,87; Korea, Rep. = 12,48", ["A", "Korea, Rep."])
    [('A', '19,87'), ('Korea, Rep.', '12,48')]
    """
    text, is_series = _SERIES_FOOT.subn("", text)
    text = _JSON_ESCAPES.sub(lambda escapes: json.loads(f'"{escapes[0]}"'), text)
    plain = plain_text(text)
    if len(_SIGN.findall(plain)) < 2:
        return _one_a_line(text, _LINE) or (
            _one_a_line(text, _NUMBERED_LINE) if is_series else None
        )
    if (wrapped := _WRAPPED.fullmatch(plain)) and not _CLOSES_FIRST.match(wrapped[1]):
        plain = wrapped[1]
    elif (heading := _HEADED.match(plain)) and heading[0][:-2] not in players:
        plain = plain[heading.end() :]
    first, *middle, last = _SIGN.split(plain.strip(" \t,;&|"))
    names, cells = [first], []
    for part in middle:
        cut = _cut(part, players)
        if cut is None:
            raise InputError(
                f"the claim has several labels or vectors, and {quoted(part)} is not one payoff "
                "and then a name; write the payoffs alone, or as in 'A=1, B=2'"
            )
        cells.append(cut[0])
        names.append(cut[1])
    cells.append(re.sub(r"(?<=[0-9%])\.$", "", last))
    return list(zip(names, cells, strict=True))


def names_in(label: str, players: Container[str], n_players: int) -> list[str] | None:
    """The players' names, if a label or a header gives all of them, and so sets their order.

    >>> names_in("(H, A)", ["A", "H"], 2), names_in("Nucleolus", ["A", "H"], 2)
    (['H', 'A'], None)
    """
    for cut in _NAME_CUTS:
        pieces = (plain_text(piece).strip(" ;") for piece in re.split(cut, label))
        # A bare number in a label is more likely that of a table or an example.
        names = [piece for piece in pieces if piece and not piece.isdecimal() and piece in players]
        if len(set(names)) == len(names) == n_players > 1:
            return names
    return None


def _cut(part: str, players: Container[str]) -> tuple[str, str] | None:
    """One player's payoff and the next one's name: a known name, or else the longest number."""
    gaps = list(_BETWEEN.finditer(part))[:_MOST_CUTS]
    cuts = [(part[: gap.start()], part[gap.end() :]) for gap in gaps]
    known = [cut for cut in cuts if cut[1] in players]
    sound = [cut for cut in cuts if cut[1] and is_payoff(cut[0])]
    both = [cut for cut in known if cut in sound]
    return both[0] if both else known[0] if known else sound[-1] if sound else None


def _one_a_line(text: str, shape: re.Pattern[str]) -> Pairs | None:
    """A name and a payoff on each line, as in a column of a table or a printed Series."""
    lines = [plain_text(line).strip(" \t,;|") for line in text.strip().splitlines()]
    lines = list(dropwhile(lambda line: not re.search(r"\d", line), filter(None, lines)))
    found = [shape.fullmatch(line) for line in lines if len(line) < 1000]
    pairs = [(match[1], match[2]) for match in found if match and is_payoff(match[2])]
    return pairs if len(pairs) == len(lines) > 1 else None
