"""The work of `exactnuc solve`, once its options are known to go together."""

from __future__ import annotations

import io
import json
import sys
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from exactnuc._api.options import monitor_for
from exactnuc._api.result import Result, answer_of, explained
from exactnuc._api.solve import nucleolus
from exactnuc._base.errors import LimitError
from exactnuc._cli import plotting, reports
from exactnuc._cli.exits import discard_output
from exactnuc._cli.game_options import read_game
from exactnuc._cli.progress import StatusLine, reading_stage, show_progress
from exactnuc._cli.shared import note, output_encoding, say
from exactnuc._cli.targets import check_targets
from exactnuc._games.game import Game, model_of
from exactnuc._output.answer import Answer
from exactnuc._output.tables import answer_table

if TYPE_CHECKING:
    from exactnuc._api.bounds import Bounds
    from exactnuc._paper.stage import PaperStage


class Request(NamedTuple):
    """The command's options, apart from those of reading. `levels` is None unless it was given."""

    source: str
    domain: str | None
    concept: str | None
    method: str
    within: str | None
    trace: bool
    explain: bool
    levels: int | None
    certificate: str | None
    format: str
    compare: bool
    plot: str | None
    picture: str | None
    no_float_guide: bool
    max_memory: int | None


def run(asked: Request, reading: dict[str, Any]) -> None:
    """The payoffs come out first, as the levels may take far longer."""
    check_targets(asked.source, {"--certificate": asked.certificate, "--plot": asked.plot})
    with show_progress(reading_stage(asked.source)) as progress:
        game = read_game(asked.source, reading)
        picture = asked.plot and plotting.chosen_picture(game, asked.plot, asked.picture)
        progress("solving")
        found = _solved(asked, game, progress)
        noted = found.notes
        _note_all(noted)
        drawn = _answer(asked, found, progress)
        answer = drawn if asked.compare else replace(drawn, indices=None)
        if asked.format == "text":
            progress.clear()
            _say_early(asked, "\n" * asked.trace + reports.payoffs_report(answer))
        story = _explanation(asked, found, progress)
        if story and asked.format != "json":
            _say_early(asked, "\n" * (asked.format == "text") + story)
        if asked.plot and picture:
            progress("drawing the picture")
            _note_all(plotting.write_plot(drawn, picture, asked.plot))
        if asked.certificate:
            progress("writing the certificate")
            found.save_certificate(asked.certificate)
        rest = _rest(asked, found, answer, story)
        _note_all(found.notes[len(noted) :])
    if asked.format != "text":
        _write_utf8_to_files()
    if rest:
        say(rest)


def _solved(asked: Request, game: Game, progress: StatusLine) -> Result | Bounds:
    def show_stage(stage: PaperStage) -> None:
        _say_early(asked, reports.stage_report(stage, game))

    guided, memory = not asked.no_float_guide, asked.max_memory
    if asked.within is None:
        return nucleolus(
            game,
            asked.domain,
            asked.method,
            asked.levels,
            concept=asked.concept or "nucleolus",
            float_guide=guided,
            max_memory=memory,
            progress=progress,
            trace=show_stage if asked.trace else None,
        )
    from exactnuc._api.bounds import exact_or_bounds

    found = exact_or_bounds(
        game,
        asked.within,
        asked.domain,
        asked.levels,
        float_guide=guided,
        max_memory=memory,
        progress=progress,
    )
    if asked.levels and not isinstance(found, Result):
        raise LimitError("only bounds were found, and they have no levels; leave out --levels")
    return found


def _answer(asked: Request, found: Result | Bounds, progress: StatusLine) -> Answer:
    if isinstance(found, Result):
        answer = answer_of(found)
    else:
        answer = Answer(found.game, found.lower, found.domain, upper=found.upper)
        note("the exact nucleolus was not found; these are proved bounds on each payoff")
    if not (asked.compare or asked.plot):
        return answer
    from exactnuc._indices.affordable import affordable_indices

    monitor = monitor_for(asked.max_memory, progress)
    indices, remarks = affordable_indices(model_of(found.game), monitor)
    _note_all(remarks)
    return replace(answer, indices=indices)


def _explanation(asked: Request, found: Result | Bounds, progress: StatusLine) -> str:
    if not asked.explain:
        return ""
    if not isinstance(found, Result):
        note("bounds have no rounds to explain; their certificate holds the proof")
        return ""
    progress("explaining the rounds")
    return explained(found, output_encoding() if asked.format == "text" else "utf-8")


def _rest(asked: Request, found: Result | Bounds, answer: Answer, story: str) -> str:
    """What is still to be printed on standard output."""
    if asked.format == "json":
        concept = {"concept": asked.concept} if asked.concept else {}
        record = {"players": found.game.players, **concept, **found.to_dict()}
        record |= reports.comparison_json(answer) | ({"explanation": story} if story else {})
        return json.dumps(record)
    if asked.format != "text":
        return answer_table(answer, asked.format)
    levels = isinstance(found, Result) and asked.levels != 0 and reports.levels_report(found)
    return f"\n{levels}" if levels else ""


def _note_all(remarks: list[str] | tuple[str, ...]) -> None:
    for remark in remarks:
        note(remark)


def _say_early(asked: Request, text: str) -> None:
    """Text for people, which stays clear of any other format's output."""
    if asked.format != "text":
        click.echo(text, err=True)
        return
    try:
        say(text)
    except BrokenPipeError:
        # A reader that has seen enough, such as `head`, must not cost the user their files.
        if not (asked.certificate or asked.plot):
            raise
        discard_output(sys.stdout)


def _write_utf8_to_files() -> None:
    """A table bound for a document keeps every name intact, whatever the locale."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
