"""A line of a JSON Lines file: a game, or a case that holds one."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.wording import suggestion
from exactnuc._catalog.entries import catalog_game, catalog_names
from exactnuc._games.domain import chosen_domain
from exactnuc._games.game import Game
from exactnuc._reading.games.complete import adjusted, read_json_game
from exactnuc._reading.games.quotas import bracket_game
from exactnuc._reading.options import Options
from exactnuc._reading.sources.brackets import bracket_vector, is_bracket


class Case(NamedTuple):
    """A game, with the id, the domain and the concept that came with it, if any did."""

    id: str | int | None
    game: Game
    domain: str | None
    concept: str | None = None


def case_from_json(obj: object) -> Case:
    """Read a game, or an object with `game` and perhaps `id`, `domain`, `concept` and other keys.

    >>> case_from_json({"id": 7, "game": "[2; 1, 1, 1]", "claimed": []})
    Case(id=7, game=<WeightedGame with 3 players>, domain=None, concept=None)
    """
    if not isinstance(obj, Mapping):
        return Case(None, embedded_game(obj, Options()), None)
    if "game" in obj:
        refuse_mistyped_keys(obj, ("domain", "concept"))
        game = embedded_game(obj["game"], Options())
    elif "kind" in obj:
        fields = {key: obj[key] for key in obj if key not in ("id", "domain", "concept")}
        game = read_json_game(fields, Options())
    else:
        raise InputError("the line is neither a game, with a 'kind', nor a case, with a 'game'")
    label, domain = usable_id(obj), obj.get("domain")
    if label is None and obj.get("id") is not None:
        raise InputError(f"the id must be text or a whole number, not {quoted(obj['id'])}")
    if not isinstance(concept := obj.get("concept"), str | None):
        raise InputError(f"the concept must be text, not {quoted(concept)}")
    return Case(label, game, None if domain is None else chosen_domain(game, domain), concept)


def refuse_mistyped_keys(fields: Mapping[str, Any], keys: Sequence[str]) -> None:
    """Other keys are the user's own, but a mistyped 'domain' would change the answer unseen."""
    from difflib import get_close_matches

    absent = [key for key in keys if key not in fields]
    for key in fields:
        # Two swapped letters come this close, and 'subdomain' does not.
        if near := get_close_matches(key.strip().lower()[:100], absent, n=1, cutoff=0.82):
            raise InputError(f"unknown key {quoted(key)}; did you mean '{near[0]}'?")


def usable_id(obj: object) -> str | int | None:
    """A line's id, if it is fit to be written back, however bad the rest of the line is."""
    label = obj.get("id") if isinstance(obj, Mapping) else None
    return label if type(label) is str or (type(label) is int and abs(label) < 1e99) else None


def embedded_game(value: object, options: Options) -> Game:
    """A JSON game, bracket notation or a catalog name. Never a path: data must not open files."""
    if not isinstance(value, str):
        return read_json_game(value, options)
    if value.strip().lower() in catalog_names():
        return adjusted(catalog_game(value.strip().lower()), options)
    if is_bracket(value, bare=True):
        return adjusted(bracket_game(bracket_vector(value, Options()), Options()), options)
    raise InputError(
        f"the game {quoted(value)} is neither bracket notation nor a catalog name"
        + suggestion(value, catalog_names())
    )
