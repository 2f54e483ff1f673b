"""Lines with several labels: "Oak:9 Ash:7", or "v(1) = v(2) = 1". Each label gets a row."""

import re
from collections.abc import Iterator, Sequence

from exactnuc._base.errors import InputError, quoted
from exactnuc._reading.cells.sheet import Row

_GROUP = r"""[{(\[]++[^{}()\[\]]*+[})\]]++|"[^"]*+\""""
_LABEL = re.compile(rf""" *+((?:{_GROUP}|[^:=,;|\t{{}}()\[\]"]){{1,200}}+)(:=|[:=]) *+""")
_NUMBER = re.compile(
    r"([-+−]?[$€£]?(?:\d++|(?=\.\d))(?:[.,/]\d++)*(?:[eE][-+]?\d++)?(?: ?%)?)"
    r"(?:\.? *\Z|[,;|\s]++(?:and )?)"
)
# In a chain, anything but a lone coalition or name could be arithmetic.
_CHAINED = re.compile(rf"\w* ?(?:{_GROUP})|[^\W\d][\w +&]*")


def has_pairs(sample: Sequence[str]) -> bool:
    """Whether some line holds several labels, and most lines with digits hold some."""
    if not any(line.count(":") + line.count("=") > 1 for line in sample):
        return False
    if any(re.fullmatch(r"[\d.]+(?:[,;\s]+[\d.]+)+", line.strip()) for line in sample):
        return False  # the pairs are a title, as "n=4, q=26" is above the weights
    lines = [line for line in sample if re.search(r"\d", line)]
    # Values with a fault, or with words such as "otherwise", are still no bare list.
    counts = [len(_pairs(line) or re.findall(rf"\bv(?:{_GROUP}) ?=", line)) for line in lines]
    return max(counts, default=0) > 1 and 2 * counts.count(0) <= len(counts)


def pair_rows(lines: Iterator[str]) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        if pairs := _pairs(line):
            yield from ((number, pair) for pair in pairs)
        elif re.search(r"[:=].*[:=]|=|: *\S*\d", line):
            raise InputError(
                f"line {number}: cannot read {quoted(line.strip())} as labels with plain numbers"
            )
        elif line.strip():
            yield number, [line.strip()]


def _pairs(line: str) -> list[list[str]] | None:
    """
    >>> _pairs("A = B = 1,5; New Town: 2")
    [['A', '1,5'], ['B', '1,5'], ['New Town', '2']]
    """
    line, at = line.strip(), 0
    pairs: list[list[str]] = []
    waiting: list[re.Match[str]] = []
    while label := _LABEL.match(line, at):
        waiting.append(label)
        at = label.end()
        if number := _NUMBER.match(line, at):
            if len(waiting) > 1 and not all(
                each[2] == "=" and _CHAINED.fullmatch(each[1].strip()) for each in waiting
            ):
                return None
            if not re.match(r"[\w{(\[\"'∅]", waiting[0][1]):  # as the "+ 2" in "A = 4 + 2 = 6"
                return None
            pairs += [[each[1].strip().strip("\"'"), number[1]] for each in waiting]
            waiting, at = [], number.end()
    return pairs if at == len(line) and not waiting else None
