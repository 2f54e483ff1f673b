"""One line of input to one line of output, which depends on nothing else but the settings."""

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from exactnuc._base.errors import (
    BAD_INPUT,
    INTERNAL_ERROR,
    PAST_A_LIMIT,
    ExactnucError,
    InputError,
    LimitError,
)
from exactnuc._base.numbers import exact_text
from exactnuc._base.spelling import as_command
from exactnuc._games.concepts import concept_named
from exactnuc._games.domain import chosen_domain
from exactnuc._games.game import Game
from exactnuc._reading.cases import case_from_json, usable_id
from exactnuc._reading.sources.json_text import parse_json

# The first of these that any line has is the exit status.
FAILURES = (INTERNAL_ERROR, BAD_INPUT, PAST_A_LIMIT)
USUAL_LEVELS = 50
_UNCOUNTED = "the payoffs are exact and certified, but counting the levels is past a limit"

Line = tuple[int, str | ExactnucError]


@dataclass(frozen=True)
class Settings:
    """The options that shape the output. `domain` and `concept` are for lines that name none.

    With `levels` None, a game gets the usual number of levels only if they can be counted.
    """

    domain: str | None
    levels: int | None
    max_memory: int
    concept: str | None = None
    within: Fraction | None = None

    @property
    def most_levels(self) -> int:
        return USUAL_LEVELS if self.levels is None else self.levels

    @property
    def options(self) -> dict[str, Any]:
        """What a failure may depend on."""
        within = {} if self.within is None else {"within": exact_text(self.within)}
        return {"levels": self.most_levels, "max_memory": self.max_memory, **within}


class Record(NamedTuple):
    """A line of output, with the exit status that it calls for, and any reason or remark."""

    data: bytes
    status: int = 0
    problem: str = ""
    bounded: bool = False


@dataclass(frozen=True)
class Job:
    """A line that was read as a game. `concept` is None for the plain nucleolus."""

    line: int
    id: str | int
    game: Game
    concept: str | None
    domain: str
    settings: Settings

    @property
    def question(self) -> dict[str, Any]:
        concept = {"concept": self.concept} if self.concept else {}
        return {"game": self.game.to_dict(), **concept, "domain": self.domain}

    def solved(self, certificate: dict[str, Any]) -> Record:
        fields = {"id": self.id, **result_fields(certificate)}
        if "lower" in fields:
            return Record(json_line(fields), bounded=True)
        if self.settings.levels is None and is_cut_short(fields, USUAL_LEVELS):
            data = json_line({**fields, "note": _UNCOUNTED})
            return Record(data, problem=f"line {self.line}: {_UNCOUNTED}")
        return Record(json_line(fields))

    def failed(self, message: str, status: int) -> Record:
        """The game and the options are there so that a resumed run can recognise the line."""
        asked = {**self.question, "options": self.settings.options}
        return _failure(self.id, self.line, message, status, asked)


def result_fields(certificate: dict[str, Any]) -> dict[str, Any]:
    """All that the certificate states, and then the certificate."""
    keys = ("game", "concept", "domain", "nucleolus", "levels", "levels_complete", "lower", "upper")
    return {key: certificate[key] for key in keys if key in certificate} | {
        "certificate": certificate
    }


def is_cut_short(fields: dict[str, Any], most_levels: int) -> bool:
    return len(fields["levels"]) < most_levels and not fields["levels_complete"]


def json_line(fields: dict[str, Any]) -> bytes:
    """ASCII, so that no reader finds a line break or a control code inside a name."""
    return json.dumps(fields, separators=(",", ":")).encode("ascii") + b"\n"


@as_command()
def read_line(settings: Settings, line: Line) -> Job | Record:
    """The job on this line, or the record that says why it holds none."""
    number, text = line
    parsed = None
    try:
        parsed = parse_json(text, one_line=True)
        case = case_from_json(parsed)
        concept = concept_named(settings.concept if case.concept is None else case.concept)
        domain = chosen_domain(case.game, case.domain or settings.domain, concept.name)
    except (ExactnucError, MemoryError) as error:
        message, status = _explained(error)
        if isinstance(text, str) and (text.lstrip().startswith("[") or text.strip() == "{"):
            message += "; a batch needs JSON Lines, with one whole object on each line"
        return _failure(_id_of(parsed, number), number, message, status, {})
    variant = None if concept.is_plain else concept.name
    return Job(number, _id_of(parsed, number), case.game, variant, domain, settings)


@as_command()
def solve_line(settings: Settings, line: Line) -> Record:
    job = read_line(settings, line)
    if isinstance(job, Record):
        return job
    try:
        return job.solved(_certificate(job))
    except Exception as error:  # Whatever befalls one game, the rest go on.
        return job.failed(*_explained(error))


def _certificate(job: Job) -> dict[str, Any]:
    """Only a worker imports the solver."""
    settings = job.settings
    limits: dict[str, Any] = {"max_memory": settings.max_memory}
    if settings.levels is not None:
        limits["max_levels"] = settings.levels
    if settings.within is not None and job.concept is None:
        from exactnuc._api.bounds import exact_or_bounds

        return exact_or_bounds(job.game, settings.within, job.domain, **limits).certificate()
    from exactnuc._api.solve import nucleolus

    concept = concept_named(job.concept).name
    return nucleolus(job.game, job.domain, concept=concept, **limits).certificate()


def fatal_line(settings: Settings, line: Line) -> Record:
    """The record for a line that no worker survives."""
    job = read_line(settings, line)
    if isinstance(job, Record):
        return job
    message = "every worker that took this game died, most likely for want of memory"
    return job.failed(message, PAST_A_LIMIT)


def _explained(error: Exception) -> tuple[str, int]:
    if isinstance(error, LimitError):
        return str(error), PAST_A_LIMIT
    if isinstance(error, MemoryError):
        return "the machine ran out of memory; try fewer --jobs", PAST_A_LIMIT
    if isinstance(error, InputError):
        return str(error), BAD_INPUT
    return f"a fault in exactnuc, please report it: {type(error).__name__}: {error}", INTERNAL_ERROR


def _id_of(parsed: object, number: int) -> str | int:
    """The line's own id, even if its game is bad; failing that, its number."""
    label = usable_id(parsed)
    return number if label is None else label


def _failure(
    label: str | int, number: int, message: str, status: int, asked: dict[str, Any]
) -> Record:
    fields = {"id": label, "line": number, "error": message, "status": status, **asked}
    return Record(json_line(fields), status, f"line {number}: {message}")
