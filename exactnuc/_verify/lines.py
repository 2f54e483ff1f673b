"""A file of claims: one JSON object a line, any of which may be bad."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from exactnuc._base.errors import ExactnucError, InputError, quoted
from exactnuc._games.game import Game
from exactnuc._reading.cases import case_from_json, refuse_mistyped_keys, usable_id
from exactnuc._reading.sources.json_text import parse_json
from exactnuc._reading.sources.text import json_lines


class Question(NamedTuple):
    """The arguments for `verify` that a line holds. It checks the last four itself."""

    game: Game
    claimed: Any
    domain: str | None
    places: Any
    concept: Any


class Line(NamedTuple):
    number: int
    id: str | int | None
    content: Question | ExactnucError


def claim_lines(path: str, encoding: str | None, notes: Callable[[str], object]) -> Iterator[Line]:
    """Each line that is not blank. A bad one keeps its id, if that much can be read."""
    for number, text in json_lines(path, encoding=encoding, notes=notes):
        fields = None
        content: Question | ExactnucError
        try:
            fields = parse_json(text, one_line=True)
            content = _question(fields)
        except ExactnucError as error:
            content = error
        yield Line(number, usable_id(fields), content)


def _question(fields: object) -> Question:
    if not isinstance(fields, Mapping):
        raise InputError(f"a claim is an object with 'game' and 'claimed', not {quoted(fields)}")
    refuse_mistyped_keys(fields, ("game", "claimed", "places"))
    if "game" not in fields and "kind" in fields:
        raise InputError("the line is a game, not a claim; give its payoffs with --claim")
    for key in ("game", "claimed"):
        if key not in fields:
            raise InputError(f"the line has no '{key}'")
    case = case_from_json(fields)
    return Question(
        case.game, fields["claimed"], case.domain, fields.get("places"), fields.get("concept")
    )
