"""Coalitions as people write them: {1,2}, v(1,2), A+B, AB, 110."""

import re
from collections.abc import Sequence

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_TABLE_PLAYERS
from exactnuc._base.spelling import option
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import Members, filled

_WRAPPED = re.compile(r"(?:[^\W\d_]|set|frozenset)? ?[{(\[]+([^{}()\[\]]*)[})\]]+")
_EMPTY = (*"0∅ø-", "empty", "empty set", "none", "null", "baseline", "\\emptyset", "\\varnothing")
_GRAND = ("n", "all", "grand", "grand coalition")
_SPECIAL = frozenset(_EMPTY + _GRAND)
_MOST_REMEMBERED = 2**20


def unwrapped(label: str) -> str:
    if label[:1] == "{" and label[-1] == "}":
        return label[1:-1].strip()
    match = _WRAPPED.fullmatch(label)
    return match[1].strip() if match else label


def name_coalitions(labels: Sequence[str]) -> bool:
    """Whether one label joins others, as "A+B" joins "A" and "B", or all stand in braces."""
    if labels and all(label[:1] == "{" or label[:2] == "v(" for label in labels):
        return True
    inner = set(map(unwrapped, labels))
    splits = (list(x) if x.isalpha() else re.split(r" ?[,;+&|] ?| ", x) for x in inner)
    joined = sum(len(parts) > 1 and inner.issuperset(parts) for parts in splits)
    return joined > 0 and 2 * joined + 1 >= len(inner)


class Labels:
    """Turns labels into bit masks, giving each player a bit on first sight."""

    def __init__(self, sample: Sequence[str], declared: bool) -> None:
        """`declared` is whether a heading or an option says that these are coalitions."""
        inner = [text for text in map(unwrapped, sample) if text.casefold() not in _SPECIAL]
        self.bits: dict[str, int] = {}
        self._known: dict[str, int] = {"": 0}
        self.flags = _are_flags([unwrapped(label) for label in sample])
        self._marks = _separators(inner)
        self._main = max(self._marks, key="".join(inner).count, default="")
        self._splitter = re.compile(f"[{re.escape(self._marks or ',')}]")
        self.compact = not self.flags and not self._marks and _is_compact(inner, declared)
        # N is the grand coalition, and 0 the empty one, unless they are seen to be players.
        self._special = _SPECIAL - {
            name.casefold() for text in inner for name in self.members(text)
        }
        if self.flags:
            self.bits = {str(i + 1): 1 << i for i in range(self.flags)}

    def mask(self, label: str) -> int | None:
        """None for a word such as N or 0, which `late_mask` settles once all players are known."""
        text = unwrapped(label) if label[-1:] in "})]" else label
        if self.flags:
            digits = re.sub("[ ,;]", "", text)
            if len(digits) != self.flags or digits.strip("01"):
                raise InputError(f"{quoted(label)} is not {self.flags} digits, each 0 or 1")
            return int(digits[::-1], 2)
        if len(text) < 16 and text.casefold() in self._special:
            return None
        # A million labels are made of far fewer halves, so each half is parsed only once.
        cut = len(text) // 2 if self.compact else -1
        if self._main:
            cut = text.find(self._main, len(text) // 2)
        if cut <= 0:
            return self._parsed(text, label)
        left, right = text[:cut], text[cut + len(self._main) :]
        try:
            first, second = self._known[left], self._known[right]
        except KeyError:
            self._parsed(text, label)
            first, second = self._remembered(left, label), self._remembered(right, label)
        return self._parsed(text, label) if first & second else first | second

    def late_mask(self, label: str) -> int:
        word = unwrapped(label)
        if word in self.bits:
            return self.bits[word]
        return 0 if word.casefold() in _EMPTY else (1 << len(self.bits)) - 1

    def members(self, label: str) -> list[str]:
        text = unwrapped(label)
        if self.compact:
            return list(text)
        parts = (part.strip().strip("'\"") for part in self._splitter.split(text))
        names = [part for part in parts if part and part != "and"]
        return [(name.lstrip("0") or "0") if name.isdigit() else name for name in names]

    def _remembered(self, text: str, label: str) -> int:
        mask = self._parsed(text, label)
        if len(self._known) < _MOST_REMEMBERED:
            self._known[text] = mask
        return mask

    def _parsed(self, text: str, label: str) -> int:
        mask = 0
        for member in self.members(text):
            bit = self.bits.get(member) or self._new_player(member, label)
            if mask & bit:
                raise InputError(f"the coalition {quoted(str(label))} lists {quoted(member)} twice")
            mask |= bit
        return mask

    def _check_name(self, name: str, label: str) -> None:
        shown = quoted(str(label))
        unbalanced = len(re.findall(r"[{(\[]", name)) != len(re.findall(r"[})\]]", name))
        date = re.fullmatch(r"\d+([-/.]\d+)+", name)
        if unbalanced or date or not re.search(r"\w", name) or (is_numeral(name) and "." in name):
            raise InputError(f"cannot read the coalition {shown}; write it as in {{1,2}} or A+B")
        if len(self.bits) > 1 and all(map(str.isdecimal, self.bits)) and not name.isdecimal():
            raise InputError(f"{quoted(name)} in {shown} is not a number, as other players are")
        for other in self.bits:
            if other.casefold() == name.casefold():
                raise InputError(f"{quoted(name)} is elsewhere {quoted(other)}; spell them alike")
        for parts in (name.split(), list(name) if name.isalpha() else []):
            if len(set(parts)) == len(parts) > 1 and all(part in self.bits for part in parts):
                raise InputError(
                    f"{quoted(name)} could be one player or several; separate the members of "
                    "every coalition in the same way"
                )

    def _new_player(self, name: str, label: str) -> int:
        self._check_name(name, label)
        if len(self.bits) == MAX_TABLE_PLAYERS:
            raise LimitError(
                f"the coalitions name more than {MAX_TABLE_PLAYERS} players, the limit for a "
                f"table; if these are weights, give {option('quota')}"
            )
        self.bits[name] = 1 << len(self.bits)
        return self.bits[name]


class MemberLabels(Labels):
    """For cells that hold their members apart, whose names may therefore be anything."""

    def __init__(self, players: Sequence[str]) -> None:
        super().__init__([], declared=True)
        for name in players:
            self._new_player(name, "")

    def mask(self, label: str) -> int:
        return sum({self.bits.get(x) or self._new_player(x, label) for x in self.members(label)})

    def members(self, label: str) -> list[str]:
        return list(label.members) if isinstance(label, Members) else filled([label])

    def _check_name(self, name: str, label: str) -> None:
        pass


def _are_flags(labels: list[str]) -> int:
    """The number of players, if every label has a 0 or a 1 for each; otherwise 0."""
    digits = [re.sub("[ ,;]", "", label) for label in labels]
    lengths = set(map(len, digits))
    if len(lengths) > 1 or "".join(digits).strip("01") or len(labels) < 2:
        return 0
    return next((length for length in lengths if 1 < length <= MAX_TABLE_PLAYERS), 0)


def _separators(labels: list[str]) -> str:
    """The characters that part the members. Names may hold those that come later here."""
    text = "\n".join(labels)
    numbered = not re.search(r"[^\W\d]", text)
    for marks in (",;+|& ",) if numbered else (",;+|", "&"):
        if any(mark in text for mark in marks):
            return "".join(mark for mark in marks if mark in text)
    for mark in "-/_":
        pieces = [label.split(mark) for label in labels if mark in label]
        if pieces and all(set(labels).issuperset(parts) for parts in pieces):
            return mark
    return " " if " " in text else ""


def _is_compact(labels: list[str], declared: bool) -> bool:
    """Whether each character is a player, as in 123 or AB."""
    longer = [set(label) for label in labels if len(label) > 1]
    if not longer or not "".join(labels).isalpha():
        return bool(longer) and "".join(labels).isdigit()
    singles = {label for label in labels if len(label) == 1}
    everyone = set("".join(labels))
    distinct = all(len(set(label)) == len(label) for label in labels)
    capitals = declared and "".join(labels).isupper()
    return singles >= everyone or (
        distinct and (capitals or (len(labels) > 1 and everyone in longer))
    )
