"""`load`: tell what kind of source was given, and hand it to the reader for that kind.

Each reader is imported when its source is met, so that a command starts quickly.
"""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.spelling import in_command
from exactnuc._base.wording import suggestion
from exactnuc._catalog.entries import catalog_game, catalog_names
from exactnuc._games.game import Game
from exactnuc._reading.cells.rounding import note_rounding
from exactnuc._reading.options import Options, ReadingWarning, one_or_many, where_pairs


def load(
    source: object,
    *,
    quota: object = None,
    column: str | int | Sequence[str | int] | None = None,
    order: str | None = None,
    cost: bool = False,
    missing: str | None = None,
    names: str | int | None = None,
    header: bool | None = None,
    total: bool | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    where: Mapping[str, object] | str | Sequence[str] | None = None,
    round: int | None = None,
    subtract_empty: bool = False,
    notes: Callable[[str], object] | None = None,
) -> Game:
    """Read a game. An option that does not apply to the source is an error.

    Parameters
    ----------
    source
        Bracket notation, JSON text, a catalog name, a path, "-" for standard input, a dict in
        JSON form, a dict keyed by coalitions, a list of numbers, a pandas Series or DataFrame,
        or a `Game`.
    quota
        A number, "majority", a share such as "65%", or "first" for the source's first number.
        It replaces the quota of a weighted game.
    column
        The column of weights or values, by heading or by position from 1. Several columns, with
        a quota each, give a game in which every rule must pass.
    order
        "binary", "size" or "dictionary": the order of a bare list of coalition values.
    cost
        Whether the values are costs.
    missing
        "zero" if coalitions left out are worth 0, or "monotone" if each is worth the most of any
        listed coalition inside it. A bare list of coalitions then gives the minimal winning ones.
    names
        The column of the players' names.
    header, total
        Whether the first row is a header, and the last a total, where the file leaves it open.
    decimal
        "point" or "comma": the decimal mark.
    delimiter
        "comma", "semicolon", "tab", "space" or "bar": what separates the columns.
    encoding
        The encoding of a text file, such as "cp1251".
    sheet
        The sheet of a workbook, by name or by position from 1.
    where
        The rows to read from a long table: {"year": 2024}, "year=2024", or a list of such texts.
    round
        Round each number to this many decimal places as it is read.
    subtract_empty
        Subtract the empty coalition's value from every value.
    notes
        Called with each note on what was dropped, chosen or assumed. By default each is a
        `ReadingWarning`.

    Examples
    --------
    >>> load("[12; 4,4,4,2,2,1]") == load([4, 4, 4, 2, 2, 1], quota="70%")
    True
    >>> load("eec-1958").players[:2]
    ('Germany', 'France')
    """
    held: list[str] = []
    options = Options(
        quota=one_or_many(quota),
        column=tuple(map(str, one_or_many(column))),
        order=order,
        cost=False if cost is None else cost,
        missing=missing,
        names=None if names is None else str(names),
        header=header,
        total=total,
        decimal=decimal,
        delimiter=delimiter,
        encoding=encoding,
        sheet=None if sheet is None else str(sheet),
        where=where_pairs(where),
        round=round,
        subtract_empty=False if subtract_empty is None else subtract_empty,
        note=held.append,
    )
    # Notes wait for success, so that a refusal stands alone.
    game = _read(source, options)
    note_rounding(options)
    for text in dict.fromkeys(held):
        if notes is None:
            warnings.warn(text, ReadingWarning, stacklevel=2)
        else:
            notes(text)
    return game


def _read(source: object, options: Options) -> Game:
    if isinstance(source, Game):
        from exactnuc._reading.games.complete import adjusted

        return adjusted(source, options)
    if isinstance(source, str):
        return _read_string(source, options)
    if isinstance(source, os.PathLike):
        return _read_file(source, options)
    if isinstance(source, bytes | bytearray) or not isinstance(source, Iterable):
        raise InputError(f"cannot read a game from {quoted(source)}")
    from exactnuc._reading.objects import read_collection, read_mapping

    if isinstance(source, Mapping):
        return read_mapping(source, options)
    return read_collection(source, options)


def _read_string(source: str, options: Options) -> Game:
    text = source.strip().removeprefix("\ufeff")
    if text.lower() in catalog_names():
        if os.path.isfile(source):
            options.note(f"{text} is the catalog's game; for the file of that name, give ./{text}")
        return _read(catalog_game(text.lower()), options)
    if source == "-" or os.path.exists(source):
        return _read_file(source, options)
    from exactnuc._reading.games.quotas import bracket_game
    from exactnuc._reading.sources.brackets import bracket_vector, is_bracket

    if "\n" not in text and is_bracket(text, bare=True):
        return bracket_game(bracket_vector(text, options), options)
    from exactnuc._reading.files import is_inline, read_text
    from exactnuc._reading.sources.text import decode

    if text and is_inline(source.lstrip()):
        return read_text(decode(source.encode("utf-8", "replace"), "utf-8", options.note), options)
    if not text:
        raise InputError("the game is empty; give bracket notation, a file or a catalog name")
    if os.path.splitext(text)[1] or os.sep in text:
        raise InputError(f"there is no file {quoted(source, 200)}")
    lister = "'exactnuc catalog'" if in_command() else "exactnuc.catalog()"
    hint = suggestion(text, catalog_names()) or f"; {lister} lists the names"
    raise InputError(f"{quoted(source)} is not a file, a catalog name or bracket notation{hint}")


def _read_file(path: str | os.PathLike[str], options: Options) -> Game:
    from exactnuc._reading.files import read_file

    return read_file(path, options)
