"""One line of input to one line of output, which depends on nothing else but the settings."""

import json
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from exactnuc._base.errors import (
    BAD_INPUT,
    INTERNAL_ERROR,
    PAST_A_LIMIT,
    ExactnucError,
    InputError,
    LimitError,
)
from exactnuc._base.spelling import as_command
from exactnuc._games.domain import chosen_domain
from exactnuc._games.game import Game
from exactnuc._reading.cases import case_from_json, usable_id
from exactnuc._reading.sources.json_text import parse_json

# The first of these that any line has is the exit status.
FAILURES = (INTERNAL_ERROR, BAD_INPUT, PAST_A_LIMIT)
RESULT_KEYS = ("game", "domain", "nucleolus", "levels", "levels_complete")

Line = tuple[int, str | ExactnucError]


@dataclass(frozen=True)
class Settings:
    """The options that shape the output. `domain` is for the lines that name none."""

    domain: str | None
    levels: int
    max_memory: int


class Record(NamedTuple):
    """A line of output, with the exit status that it calls for and the reason."""

    data: bytes
    status: int = 0
    problem: str = ""


@dataclass(frozen=True)
class Job:
    """A line that was read as a game."""

    line: int
    id: str | int
    game: Game
    domain: str
    settings: Settings

    def solved(self, certificate: dict[str, Any]) -> Record:
        return Record(json_line({"id": self.id, **result_fields(certificate)}))

    def failed(self, message: str, status: int) -> Record:
        """The game and the options are there so that a resumed run can recognise the line."""
        options = asdict(self.settings)
        del options["domain"]
        asked = {"game": self.game.to_dict(), "domain": self.domain, "options": options}
        return _failure(self.id, self.line, message, status, asked)


def result_fields(certificate: dict[str, Any]) -> dict[str, Any]:
    return {**{key: certificate[key] for key in RESULT_KEYS}, "certificate": certificate}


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
        domain = chosen_domain(case.game, case.domain or settings.domain)
    except (ExactnucError, MemoryError) as error:
        message, status = _explained(error)
        if isinstance(text, str) and (text.lstrip().startswith("[") or text.strip() == "{"):
            message += "; a batch needs JSON Lines, with one whole object on each line"
        return _failure(_id_of(parsed, number), number, message, status, {})
    return Job(number, _id_of(parsed, number), case.game, domain, settings)


@as_command()
def solve_line(settings: Settings, line: Line) -> Record:
    from exactnuc._api.solve import nucleolus

    job = read_line(settings, line)
    if isinstance(job, Record):
        return job
    try:
        result = nucleolus(
            job.game, job.domain, max_levels=settings.levels, max_memory=settings.max_memory
        )
        return job.solved(result.certificate())
    except Exception as error:  # Whatever befalls one game, the rest go on.
        return job.failed(*_explained(error))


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
