"""The GAME argument's options, which every command that reads a game shares."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import click

from exactnuc._cli.shared import note

if TYPE_CHECKING:
    from exactnuc._games.game import Game

_Command = TypeVar("_Command", bound=Callable[..., Any])


def _choice(*words: str) -> click.Choice[str]:
    return click.Choice(words, case_sensitive=False)


_FLAGS: dict[str, dict[str, Any]] = {
    "--quota": {
        "multiple": True,
        "metavar": "Q",
        "help": "A number, majority, a share such as 65%, or first (the file's first number).",
    },
    "--column": {
        "multiple": True,
        "metavar": "NAME",
        "help": "The column of weights or values, by heading or position. Repeat it, each time "
        "with a --quota, for rules that must all pass.",
    },
    "--order": {
        "type": _choice("binary", "size", "dictionary"),
        "help": "The order of a bare list of coalition values: 1, 2, 12, 3, ... (binary), "
        "1, 2, 3, 12, ... (size) or 1, 12, 123, 13, ... (dictionary).",
    },
    "--cost": {"is_flag": True, "help": "The values are costs."},
    "--missing": {
        "type": _choice("zero", "monotone"),
        "help": "A coalition left out is worth 0 (zero), or the most of any listed inside it "
        "(monotone), as with minimal winning coalitions.",
    },
    "--subtract-empty": {
        "is_flag": True,
        "help": "Subtract the empty coalition's value from every value.",
    },
    "--round": {
        "type": click.IntRange(min=0),
        "metavar": "N",
        "help": "Round each number to N decimal places as it is read.",
    },
    "--where": {
        "multiple": True,
        "metavar": "COLUMN=VALUE",
        "help": "Read only these rows of a long table. It may be repeated.",
    },
    "--names": {"metavar": "NAME", "help": "The column of the players' names."},
    "--header/--no-header": {"default": None, "help": "Whether the first row is a header."},
    "--total/--no-total": {"default": None, "help": "Whether the last row is a total."},
    "--decimal": {"type": _choice("point", "comma"), "help": "The decimal mark."},
    "--delimiter": {
        "type": _choice("comma", "semicolon", "tab", "space", "bar"),
        "metavar": "D",
        "help": "What separates columns: comma, semicolon, tab, space or bar.",
    },
    "--encoding": {"metavar": "NAME", "help": "The encoding of a text file, such as cp1251."},
    "--sheet": {"metavar": "NAME", "help": "The sheet of a workbook, by name or position."},
}
GAME_OPTIONS = tuple(flag[2:].partition("/")[0].replace("-", "_") for flag in _FLAGS)


def game_options(command: _Command) -> _Command:
    """Add the reading flags. They reach the command as keywords, best gathered by `**options`."""
    for flag, settings in reversed(_FLAGS.items()):
        command = click.option(flag, **settings)(command)
    return command


def given_game_options(options: Mapping[str, Any]) -> list[str]:
    """The reading flags that the user gave, for a command to refuse where it reads no GAME."""
    unset = {"quota": (), "column": (), "where": (), "cost": False, "subtract_empty": False}
    given = [name for name in GAME_OPTIONS if options.get(name) not in (None, unset.get(name))]
    return [f"--{name.replace('_', '-')}" for name in given]


def read_game(source: str, options: Mapping[str, Any]) -> "Game":
    """Load GAME with the reading flags among `options`, and print notes to standard error."""
    from exactnuc._reading.load import load

    reading = {name: options[name] for name in GAME_OPTIONS if name in options}
    return load(source, notes=note, **reading)
