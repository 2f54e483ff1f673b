"""Fixtures as the bytes of a file, one fixture at a time."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from importlib.resources import files

from exactnuc._base.numbers import as_integers
from exactnuc._base.orders import coalition_masks
from exactnuc._batch.records import json_line
from exactnuc._fixtures.making import Fixture
from exactnuc._fixtures.values import TABLE_PLAYERS, all_values
from exactnuc._games.concepts import Concept
from exactnuc._games.kinds import game_from_json


def as_json_lines(fixtures: Iterable[Fixture]) -> Iterator[bytes]:
    return map(json_line, fixtures)


def as_csv(fixtures: Iterable[Fixture], concept: Concept) -> Iterator[bytes]:
    """The lists are JSON, which a spreadsheet takes for neither a date nor a formula."""
    nested = ("game", "nucleolus", "levels", "levels_complete")
    yield _row([*_headings(concept), *nested])
    for fixture in fixtures:
        cells = (json.dumps(fixture[key], separators=(",", ":")) for key in nested)
        yield _row([*_labels(fixture), *cells])


def as_table(
    fixtures: Iterable[Fixture], concept: Concept, order: str, widest: int
) -> Iterator[bytes]:
    """One number a cell and NaN for padding, as R and MATLAB misread rows of uneven length."""
    players = range(1, widest + 1)
    yield _row(
        [
            *_headings(concept),
            *("cost", "order", "denominator"),
            *(f"numerator{i}" for i in players),
            *(f"x{i}" for i in players),
            *(f"v{k}" for k in range(1, 1 << widest)),
        ]
    )
    for fixture in fixtures:
        payoffs = [Fraction(text) for text in fixture["nucleolus"]]
        numerators, denominator = as_integers(payoffs)
        n, game = len(payoffs), game_from_json(fixture["game"])
        values = all_values(game)[coalition_masks(n, order)[1:]].tolist()
        yield _row(
            [
                *_labels(fixture),
                *(int(game.cost), order, denominator),
                *_padded(numerators, widest),
                *_padded([float(payoff) for payoff in payoffs], widest),
                *_padded(values, (1 << widest) - 1),
            ]
        )


def as_pytest(fixtures: Iterable[Fixture], module: str, function: str) -> Iterator[bytes]:
    template = (files(__package__) / "pytest_file.txt").read_text(encoding="utf-8")
    before, after = template.replace("@MODULE", module).replace("@NAME", function).split("@CASES\n")
    yield before.encode()
    for fixture in fixtures:
        game = game_from_json(fixture["game"])
        case = {key: value for key, value in fixture.items() if key != "certificate"}
        case["cost"] = game.cost
        if "values" not in case["game"] and game.n_players <= TABLE_PLAYERS:
            case["values"] = all_values(game)[1:].tolist()
        yield json_line(case)
    yield after.encode()


def _headings(concept: Concept) -> list[str]:
    return ["id", "tags", "players", "domain", *([] if concept.is_plain else ["concept"])]


def _labels(fixture: Fixture) -> list[object]:
    tags = "+".join(fixture.get("tags", ["none"]))
    asked = [fixture[key] for key in ("domain", "concept") if key in fixture]
    return [fixture["id"], tags, len(fixture["nucleolus"]), *asked]


def _padded(cells: Sequence[object], width: int) -> list[object]:
    return [*cells, *["NaN"] * (width - len(cells))]


def _row(cells: list[object]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(cells)
    return text.getvalue().encode("ascii")
