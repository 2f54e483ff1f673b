"""Tell the format of a file, or of text, from what it holds and not from its name."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.wording import listing, located, shown_path
from exactnuc._games.game import Game
from exactnuc._reading.cells.sheet import Sheet
from exactnuc._reading.cells.vector import Vector
from exactnuc._reading.games.lists import read_vector
from exactnuc._reading.objects import WHAT_TO_EXPORT, read_mapping
from exactnuc._reading.options import Options
from exactnuc._reading.sources.binary import refuse_binary
from exactnuc._reading.sources.brackets import bracket_vector, is_bracket
from exactnuc._reading.sources.json_text import parse_json
from exactnuc._reading.sources.literals import parse_literal, starts_literal
from exactnuc._reading.sources.text import decode, read_bytes

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# A coalition opens with a brace too, but has no colon inside it and closes within the line.
_JSON_OBJECT = re.compile(
    r"\s*+(?:/[/*].*+\s*+)*+\{(?:\s*+\}\s*+\Z|[^}\n]*+(?:\n|\Z)|[^}\n:]*+:|\s*+\"kind)"
)
_PLAYERS = re.compile(
    r"(?i)\s*+(?:n|players) *= *(?:(?P<count>\d+)|[{\[](?P<names>[^{}\[\]:\n]+)[}\]])[,;]? *\n"
    r"(?!\s*+(?:\Z|(?:n|players) *= *(?:\d+[,;]? *\n|[{\[])))"
)
_CODE_FENCE = re.compile(r"(?m)^```[a-z]*$")
_COMMENT_LINE = re.compile(r"(?m)^ *#{1,3}(?: .*)?$")


def read_file(path: str | os.PathLike[str], options: Options) -> Game:
    """The game in a file, or in standard input if the path is the string "-"."""
    data = read_bytes(path)
    with located(shown_path(path)):
        refuse_binary(data)
        if data.startswith(_WORKBOOKS):
            from exactnuc._reading.games.shapes import read_sheet
            from exactnuc._reading.sources.workbook import workbook_sheet

            return read_sheet(workbook_sheet(data, options), replace(options, sheet=None))
        text = decode(data, options.encoding, options.note)
        del data
        return read_text(text, replace(options, encoding=None))


def is_inline(text: str) -> bool:
    """Whether a string that names no file can be a game itself."""
    if re.search(r"\.[A-Za-z]\w{0,4}\Z", text) and "\n" not in text:  # as in votes(1).csv
        return False
    numbers = re.fullmatch(r"[-+\d.,;/%\seE]+", text) and re.search(r"[\d%][,;\s]+\d", text)
    pairs = len(re.findall(r"[:=] *[-+]?\d", text)) > 1
    return bool(
        numbers or pairs or "\n" in text or re.match(r"(?:[\w.]+ *(?:<-|=) *)?[\w.]*[\[({]", text)
    )


def read_text(text: str, options: Options) -> Game:
    """The game in JSON, a dict, bracket notation, a vector or a table."""
    if "```" in text:
        text = _CODE_FENCE.sub("", text)
    text = _without_comments(text, options)
    if not text or text.isspace():
        raise InputError("there is no game, only empty space")
    if "\\{" in text and not _JSON_OBJECT.match(text):  # LaTeX, as in $v(\{1\}) = 0$
        text = re.sub(r"\\(?=[{}])|\$", "", text)
    if not (options.quota or options.order) and (stated := _PLAYERS.match(text)):
        rest = "\n" * stated[0].count("\n") + text[stated.end() :]
        # Above values, N = 3 may be the grand coalition's own.
        valueless = options.missing == "monotone" and not re.search(r"=|[})\]][ ,;:\t]*\d", rest)
        if stated["names"] or starts_literal(rest) or (valueless and "{" in rest):
            return _with_players(read_text(rest, options), stated)
    if (_JSON_OBJECT.match(text) or starts_literal(text)) and not _holds_bracket(text):
        return read_mapping(_only_object(text), options, in_order=True)
    if re.match(r"\s*\[\s*\{\s*(?:\}|\"[^\"]*\"\s*:)", text):
        raise InputError(
            "this is a JSON list, as other programs write; give one game, as an object with a "
            f"'kind', or {WHAT_TO_EXPORT}"
        )
    cells = _cells(text, options)
    if isinstance(cells, Vector):
        return read_vector(cells, options)
    from exactnuc._reading.games.shapes import read_sheet

    return read_sheet(cells, replace(options, delimiter=None))


def _with_players(game: Game, stated: re.Match[str]) -> Game:
    """The game, if it has just the players that a line above it states."""
    names = [name.strip(" '\"") for name in (stated["names"] or "").split(",")]
    if sorted(names) != sorted(game.players) and stated["count"] != str(game.n_players):
        raise InputError(
            f"{quoted(stated[0].strip())} does not fit the coalitions, whose players are "
            f"{listing(game.players)}; mend them, or remove that line"
        )
    return game


def _holds_bracket(text: str) -> bool:
    return is_bracket(text[text.index("{") :])


def _cells(text: str, options: Options) -> Vector | Sheet:
    if not (options.quota or options.order) and is_bracket(text, bare=True):
        return bracket_vector(text, options)
    from exactnuc._reading.sources.coalition_lists import coalition_list
    from exactnuc._reading.sources.delimited import text_sheet
    from exactnuc._reading.sources.vectors import code_vector

    return (
        coalition_list(text, options)
        or (code_vector(text, options) if options.delimiter is None else None)
        or text_sheet(text, options)
    )


def _only_object(text: str) -> Mapping[Any, Any]:
    try:
        obj: Mapping[Any, Any] = parse_json(text)
    except InputError:
        if re.match(r"\s*+\{.*\} *\n\s*\{", text):
            raise InputError(
                "there are several JSON objects; give one game, or use 'exactnuc batch'"
            ) from None
        # A game in JSON is held to JSON's rules, but a dict of numbers may follow Python's.
        if starts_literal(text) and not re.match(r'(?s)\s*\{.*"(?:kind|game)"', text):
            return parse_literal(text)
        raise
    return obj


def _without_comments(text: str, options: Options) -> str:
    """Empty the lines that start with "# ", which keeps the numbers of the others."""
    first = _COMMENT_LINE.search(text) if "#" in text else None
    if first is None:
        return text
    line = text.count("\n", 0, first.start()) + 1
    text, count = _COMMENT_LINE.subn("", text)
    others = f", as were {count - 1} more" if count > 1 else ""
    options.note(f"line {line} was taken as a comment{others}")
    return text
