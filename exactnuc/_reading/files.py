"""Tell the format of a file, or of text, from what it holds."""

import os
from dataclasses import replace

from exactnuc._base.errors import InputError
from exactnuc._games.game import Game
from exactnuc._reading.brackets import is_bracket, read_bracket
from exactnuc._reading.complete import read_json_object
from exactnuc._reading.json_games import parse_json
from exactnuc._reading.options import Options
from exactnuc._reading.text import decode, read_bytes
from exactnuc._reading.wording import located, shown_path


def read_file(path: str | os.PathLike[str], options: Options) -> Game:
    data = read_bytes(path)
    with located(shown_path(path)):
        text = decode(data, options.encoding, options.note)
        return read_text(text, replace(options, encoding=None))


def is_inline(text: str) -> bool:
    return text.startswith("{")


def read_text(text: str, options: Options) -> Game:
    if is_bracket(text):
        return read_bracket(text, options)
    if text.lstrip().startswith("{"):
        return read_json_object(parse_json(text), options)
    raise InputError("the text is neither JSON nor bracket notation")
