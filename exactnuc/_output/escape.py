"""A name stays text wherever it goes: never a control code, a formula or markup."""

import re

_LATEX = str.maketrans(
    {
        **{mark: "\\" + mark for mark in "&%$#_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # At the start of a row, the line break before it would take these as its arguments.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "`": r"\textasciigrave{}",
    }
)
_HTML = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "'": "&#x27;",
        # A notebook typesets what lies between these, unless they are in separate elements.
        "$": "<span>$</span>",
        "\\": "<span>\\</span>",
    }
)
# Persian and Indic spelling need the joiners, which neither move nor hide other text.
_JOINERS = "\u200c\u200d"


def for_terminal(text: str, encoding: str = "utf-8") -> str:
    r"""One line, with whatever is invisible or beyond the encoding spelled out.

    >>> print(for_terminal("a\nb\x1b[2J\u202e"), for_terminal("Malmö", "ascii"))
    a\nb\x1b[2J\u202e Malm\xf6
    """
    if not text.isprintable():
        text = "".join(map(_visible, text))
    return text.encode(encoding, "backslashreplace").decode(encoding)


def _visible(character: str) -> str:
    if character.isprintable() or character in _JOINERS:
        return character
    return " " if character in "\xa0\u2009\u202f\u3000" else repr(character)[1:-1]


def for_csv(text: str) -> str:
    """A cell that a spreadsheet will not run. The csv module still has to quote it.

    >>> for_csv("=1+1")
    "'=1+1"
    """
    text = for_terminal(text)
    # Where the separator is a semicolon, a spreadsheet starts a new cell after each one.
    return re.sub(r'(^|;)(?=[ "]*[=+\-@＝＋－＠])', r"\1'", text)


def for_latex(text: str) -> str:
    r"""Text for a LaTeX paragraph or table cell.

    >>> print(for_latex("R&D 100%"))
    R\&D 100\%
    """
    return re.sub(r"-(?=-)", "-{}", for_terminal(text).translate(_LATEX))


def for_html(text: str) -> str:
    """The content of an HTML element."""
    return for_terminal(text).translate(_HTML)


def for_markdown(text: str) -> str:
    r"""A cell of a Markdown table.

    >>> print(for_markdown("a|*b*"))
    a\|\*b\*
    """
    text = re.sub(r"[\\`*_\[\]|~$^@]", r"\\\g<0>", for_terminal(text))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
