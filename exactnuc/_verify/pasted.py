"""A vector as people copy it from a paper or a console, cut into one cell a payoff."""

import re
import unicodedata
from typing import NamedTuple

from exactnuc._reading.cells.headings import stands_for_number
from exactnuc._reading.cells.numerals import is_numeral

_MIXED = re.compile(r"([+-]?)([1-9][0-9]{0,99}) ([0-9]{1,100})/([0-9]{1,100})(%?)")
_NUMBER = r"[0-9]+(?:\.[0-9]*)?(?:[eE][+-]?[0-9]+)?"
_OPENING = r"(?:(?:c|(?:np\.|numpy\.)?array|Matrix|list|tuple) ?)?[(\[{<⟨]"
_FACTOR = re.compile(
    rf"(?:({_NUMBER}(?:/[0-9]+)?)|\(({_NUMBER}/[0-9]+)\)) ?(?:[*·×⋅]|(?={_OPENING}))"
)
_BRACKETED = re.compile(rf"{_OPENING}(.*)[)\]}}>⟩](?:'|\^ ?[T⊤]|ᵀ)? ?(%|/{_NUMBER})?[.;,]?", re.S)
_LABEL = re.compile(r"[(\[]?\\?[^\W\d][^=:<≈]*(?::=|=|<-|:|≈)")
_MOST_BRACKETS = 4
_MOST_LABELS = 4
_CELL_END = re.compile(r"\s?(?:(?<!\\)&|[|\t])\s?")
_WORDS = re.compile(r"[^\W\d_][^\d\\=:≈,;&|(\[{]{0,200}(?<![-+ ])[ ,;](?=[-+]?\.?[0-9]|[(\[])")
_NUMBERED = re.compile(r"(?i)\b(?:table|example|case|scenario|row|model|method|run|no)\.? $")
_ENDS_IN_A_PAYOFF = re.compile(r"[=:≈(\[{<] ?[-+]?[0-9][-0-9.,/eE%]*$")
_NO_NUMBER = ("nan", "na", "n/a", "inf", "-inf", "none", "null")

# In order: each pattern may rely on those before it.
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"[−–‐‑]", "-"),
        (r"[⁄∕]|//", "/"),
        (r"(?<=\\\\) *%.*", ""),
        (r"\\?\$|[\ufeff\u200b\"“”]", ""),
        (r"\\(?:cline|cmidrule(?:\(\w*\))?|(?:row|cell)color)\{[^{}]*\}", " "),
        (r"(?<=[0-9])\^(?:\*|\{(?:\*+|\\dagger)\})", ""),
        (r"\{,\}", ","),
        (r"\\%", "%"),
        (r"\\(?:begin|end)\{[a-zA-Z]?matrix\}|\\(?:left|right|[bB]igg?[lr]?|q?quad)\b", " "),
        (r"\\(?:hline|(?:top|mid|bottom)rule|bfseries|bf|itshape)\b", " "),
        (
            r"\\(?:text(?:bf|it|rm|sc)?|math(?:bf|it|rm)|emph|underline|bm|boldsymbol|num)\{([^{}]*)\}",
            r"\1",
        ),
        (r"\\\\(?:\[[-.0-9]+[a-z]{2}\])?|\\tabularnewline\b", ";"),
        (r"\\[,;:! ]|~", " "),
        (r"\\(?=[(){}\[\]])", ""),
        (r"\\(?:cdot|times)\b", "*"),
        (r"\\approx\b", "≈"),
        (r"\^\{?(?:\\top|T)\}?", "^T"),
        (r"\s+", lambda space: "\t" if "\t" in space[0] and "\n" not in space[0] else " "),
        (r"(?<=[0-9])(?=\\[a-z]{0,4}frac)", " "),
        (r"\\[a-z]{0,4}frac ?([0-9])([0-9])", r"\1/\2"),
        (r"\\[a-z]{0,4}frac ?\{([^{}]*)\} ?\{([^{}]*)\}", r"\1/\2"),
        (r"\b(?:Fraction|Rational|mpq)\((-?[0-9]+), ?([0-9]+)\)", r"\1/\2"),
        (r"\b(?:(?:np|numpy)\.(?:float|int)[0-9]+|Decimal)\(([^()]*)\)", r"\1"),
        (r"'([-+.0-9][-+./0-9eE%]*)'(?![0-9])", r"\1"),
        (r"(?<=[0-9])(?:\.\.\.|…)", ""),
        (r" ?/ ?", "/"),
        (r" %", "%"),
        (r"((?:^|[,;&(\[{=]) ?-) ", r"\1"),
    )
]
_STRONG = re.compile(r"\s?[;&|]\s?|\t")
_LISTED = re.compile(r"\s?[;&|]\s?|\s?,\s|\s,|\t")
_SPACED = re.compile(r"\s?[;&|]\s?|\s?,\s|\s,|\s")
_ANY = re.compile(r"\s?[;&|,]\s?|\s")


class Pasted(NamedTuple):
    """Each cell, times `factor` and over `divisor`, is a payoff."""

    cells: list[str]
    factor: str = "1"
    divisor: str = "1"


def split_claim(text: str, n_players: int) -> Pasted:
    """Take off what surrounds the numbers, and split them.

    >>> split_claim("x = (2, 1, 1) / 4", 3)
    Pasted(cells=['2', '1', '1'], factor='1', divisor='4')
    >>> split_claim("0,5; 0,25; 0,25", 3).cells
    ['0,5', '0,25', '0,25']
    """
    text = _without_console_marks(plain_text(text))
    if label := _LABEL.match(text):
        text = _without_console_marks(text[label.end() :].strip())
    factor, suffix = "1", ""
    if found := _FACTOR.match(text):
        factor, text = found[1] or found[2], text[found.end() :].strip()
    for _ in range(_MOST_BRACKETS):
        found = _BRACKETED.fullmatch(text)
        if not found or (suffix and found[2]):
            break
        text, suffix = found[1].strip(), suffix or found[2] or ""
    cells = _cells(text.rstrip(",;&| \t").lstrip("| "), n_players)
    if suffix == "%":
        return Pasted([f"{cell}%" for cell in cells], factor)
    return Pasted(cells, factor, suffix[1:] or "1")


def without_row_label(text: str, n_players: int) -> tuple[str, str]:
    r"""The label of a table's row and the rest, if the rest is one payoff a player.

    >>> without_row_label(r"$\nu(v)$ & \textbf{19.87} & 12.48 \\ \hline", 2)
    ('\\nu(v)', '19.87 & 12.48 ;')
    """
    plain = plain_text(text).lstrip("&| \t")
    ends = [(end.start(), end.end()) for end in _CELL_END.finditer(plain)][:_MOST_LABELS]
    # The 1 in "Table 1" is a part of the label, as is any number in the label's own cell.
    if not ends and (words := _WORDS.match(plain)) and not _NUMBERED.search(words[0]):
        ends.append((words.end() - 1, words.end()))
    for end, start in ends:
        label, rest = plain[:end], plain[start:]
        if all(map(_is_label, _CELL_END.split(label))):
            cells = split_claim(rest, n_players).cells
            if len(cells) == n_players and is_payoff(cells[0]):
                return label, rest
    return "", text


def after_row_label(text: str) -> str:
    """A faulty row without its label, so that the error is about its payoffs."""
    label, *rest = _CELL_END.split(plain_text(text).lstrip("&| \t"), maxsplit=1)
    return rest[0] if rest and _is_label(label) and not stands_for_number(label) else text


def heading_of(text: str) -> str:
    """What stands before the equals sign or the colon of a vector."""
    label = _LABEL.match(_without_console_marks(plain_text(text)))
    return label[0].rstrip(":=<-≈") if label else ""


def _is_label(cell: str) -> bool:
    if is_payoff(cell) or _ENDS_IN_A_PAYOFF.search(cell) or cell.casefold() in _NO_NUMBER:
        return False
    return not cell or bool(re.match(r"[^\w+.-]*[^\W\d]|\(?[0-9]+[.)] ", cell))


def plain_text(text: str) -> str:
    r"""Spell signs, fractions and spaces in one way.

    >>> plain_text(r"$−\frac{1}{3}$, 33⅓")
    '-1/3, 33 1/3'
    """
    text = re.sub(r"([0-9]?)([¼-¾⅐-⅞])", _spelled_out, text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text.strip()


def improper(cell: str) -> str:
    """A mixed number such as "33 1/3" as one fraction, and any other cell as it is."""
    found = _MIXED.fullmatch(cell)
    if not found or not 0 < int(found[3]) < int(found[4]):
        return cell
    return f"{found[1]}{int(found[2]) * int(found[4]) + int(found[3])}/{found[4]}{found[5]}"


def _spelled_out(found: re.Match[str]) -> str:
    return f"{found[1]}{' ' * bool(found[1])}{unicodedata.normalize('NFKC', found[2])}"


def _without_console_marks(text: str) -> str:
    """R starts each line with an index, and MATLAB heads each with the columns that it holds."""
    if re.match(r"(?:(?:##|#>)\s?)?\[1\]\s+\S", text):
        text = re.sub(r"(?:(?:##|#>)\s?)?\[[0-9]+\]\s", "", text)
    return re.sub(r"\bColumns? [0-9]+(?: (?:through|and) [0-9]+)?:?\s", "", text).strip()


def _cells(text: str, n_players: int) -> list[str]:
    if not text:
        return []
    if re.search(r"[0-9]\.[0-9]+\.$|/[0-9]+\.$|%\.$", text):  # the end of a sentence
        text = text[:-1]
    # The first to leave nothing but numbers wins, so that a number may hold a comma or a space.
    for separator in (_STRONG, _LISTED, _SPACED, _ANY):
        cells = separator.split(text)
        if (len(cells) > 1 or n_players == 1) and all(map(is_payoff, cells)):
            return cells
        if separator is _SPACED and ";" in text and not _has_other_commas(cells):
            return cells  # so that a bad cell is quoted whole, with its decimal comma
    return cells


def is_payoff(cell: str) -> bool:
    return not cell.endswith(",") and is_numeral(improper(cell))


def _has_other_commas(cells: list[str]) -> bool:
    """Whether some cell is several numbers with commas between them."""
    doubtful = (cell for cell in cells if not is_payoff(cell))
    return all(all(map(is_numeral, cell.split(","))) for cell in doubtful)
