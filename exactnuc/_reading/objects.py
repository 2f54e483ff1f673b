"""Tell what a Python object holds, and take it through the steps that it needs."""

from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from numbers import Integral
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.flags import are_flags
from exactnuc._base.numbers import to_fraction
from exactnuc._base.spelling import option
from exactnuc._base.wording import listing, suggestion
from exactnuc._games.game import Game
from exactnuc._games.given import amounts, axes_of, listed
from exactnuc._reading.cases import embedded_game
from exactnuc._reading.cells import headings
from exactnuc._reading.cells.numerals import is_numeral
from exactnuc._reading.cells.sheet import Sheet
from exactnuc._reading.games.complete import read_json_game
from exactnuc._reading.games.lists import game_from_list
from exactnuc._reading.options import Options
from exactnuc._reading.sources.containers import COLLECTIONS, coalitions_sheet, mapping_sheet
from exactnuc._reading.sources.frames import frame_sheet, is_unlabelled

WHAT_TO_EXPORT = (
    "export a table with a coalition and its value, or a player and its weight, in each row"
)


def read_collection(source: Iterable[Any], options: Options) -> Game:
    """A Series, a DataFrame, or a list of numbers or of coalitions."""
    if axes_of(source) and not is_unlabelled(source):
        return _read_sheet(frame_sheet(source, options), options)
    if type(source).__name__ == "ndarray" and getattr(source, "ndim", 0) == 1:
        return game_from_list(source, options)
    if isinstance(source, Set) and all(isinstance(item, COLLECTIONS) for item in source):
        source = sorted(source, key=lambda members: sorted(map(str, members)))
    items = listed(source, "the numbers")
    numbers = options.quota or options.order or not items
    if not numbers and (isinstance(items[0], COLLECTIONS) or _is_text(items[0])):
        return _read_sheet(coalitions_sheet(items), options)
    if axes_of(source) and getattr(source, "dtype", object) == "float32":
        items = list(source.array)  # type: ignore[attr-defined]
    return game_from_list(items, options)


def read_mapping(source: Mapping[Any, Any], options: Options, in_order: bool = False) -> Game:
    """A game's JSON form, a case or a certificate, coalitions with values, or names with weights.

    `in_order` keeps the players of coalitions as they first appear, as a file's are.
    """
    if "game" in source:
        if source.get("domain") is not None:
            options.note(
                f"only the game was read, not its domain {quoted(source['domain'])}; "
                f"{option('domain')} sets that"
            )
        if not isinstance(source["game"], Mapping) or "kind" in source["game"]:
            return embedded_game(source["game"], options)
        _refuse_foreign(source["game"])
    if "kind" in source or not source or not _holds_numbers(source):
        _refuse_foreign(source)
        return read_json_game(source, options)
    if options.quota and all(isinstance(key, str | Integral) for key in source):
        names = list(map(str, source))
        if not _may_hold_more_than_players(names, list(source.values())):
            return game_from_list(list(source.values()), options, names)
    elif all(isinstance(key, Integral) or str(key).isdecimal() for key in source) and (
        options.order or len(source) > 2
    ):
        # Numbers alone join no players, unless they are masks, or digits run together as in 12.
        source = {str(key): value for key, value in source.items()}
    else:
        if are_flags(source):
            source = {"".join(str(int(x)) for x in key): value for key, value in source.items()}
        options.allow_only("cost", "missing", "subtract_empty", source="a dict keyed by coalitions")
        if not in_order and (game := _from_tuples(source, options)):
            return game
    return _read_sheet(mapping_sheet(source, in_order), options)


def _may_hold_more_than_players(names: list[str], weights: list[Any]) -> bool:
    """Whether an entry may be no player, which only the reader of tables can tell."""
    counts = headings.is_count(names[0]) and str(weights[0]) == str(len(names) - 1)
    if counts or names[0] == "q" or any(map(_names_a_figure, names)):
        return True
    totals = [
        weights[i]
        for i in (0, -1)
        if headings.is_total_of(names[i]) or (i and headings.is_together(names[i]))
    ]
    whole = sum(amounts(weights, "weight")) if totals else 0
    return any(2 * to_fraction(weight) == whole for weight in totals)


def _names_a_figure(name: str) -> bool:
    is_total = headings.is_plain_total(name) and not headings.is_together(name)
    return is_total or headings.is_quota(name) or headings.is_turnout(name)


def _from_tuples(source: Mapping[Any, Any], options: Options) -> Game | None:
    """A short cut, ten times as fast, for a dict that needs no change and has no fault."""
    from exactnuc._games.table import TableGame

    changed = options.round is not None or options.subtract_empty or options.missing == "monotone"
    if not changed and not all(isinstance(key, str) for key in source):
        with suppress(InputError):
            return TableGame.from_coalitions(source, cost=options.cost, missing=options.missing)
    return None


def _read_sheet(sheet: Sheet, options: Options) -> Game:
    from exactnuc._reading.games.shapes import read_sheet

    return read_sheet(sheet, options)


def _is_text(value: object) -> bool:
    return isinstance(value, str) and not is_numeral(value)


def _holds_numbers(source: Mapping[Any, Any]) -> bool:
    """Whether this is data, and not JSON that lacks its kind."""
    if not all(isinstance(key, str) for key in source):
        return True
    return not any(isinstance(x, list | tuple | Mapping) or _is_text(x) for x in source.values())


def _refuse_foreign(source: Mapping[Any, Any]) -> None:
    if source and not any(key == "kind" or suggestion(key, ["kind"]) for key in source):
        raise InputError(
            f"the object has no 'kind', but {listing(source, most=4)}, so it may be another "
            f"program's JSON; add the kind of game, or {WHAT_TO_EXPORT}"
        )
