"""A whole batch, from the file of games to the file of results."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

from exactnuc._base.errors import InputError
from exactnuc._base.wording import shown_path
from exactnuc._batch.ordered import Pool, in_order
from exactnuc._batch.output import IfExists, empty, open_output
from exactnuc._batch.records import FAILURES, Line, Record, Settings, fatal_line, solve_line
from exactnuc._batch.resume import skip_finished


@dataclass
class Tally:
    """The output's lines so far by status. `kept` come from an earlier run, and `bounded` have
    only bounds.
    """

    statuses: Counter[int] = field(default_factory=Counter)
    kept: int = 0
    bounded: int = 0

    @property
    def exit_status(self) -> int:
        return next((status for status in FAILURES if self.statuses[status]), 0)


def run_batch(
    lines: Iterator[Line],
    source: str,
    out: str,
    if_exists: IfExists,
    settings: Settings,
    workers: AbstractContextManager[Pool],
    report: Callable[[Record, Tally], object],
) -> Tally:
    """Solve the lines of `source`, and call `report` after each line that the output holds."""
    tally = Tally()

    def count(record: Record, kept: bool = False) -> None:
        tally.statuses[record.status] += 1
        tally.kept += kept
        tally.bounded += record.bounded
        report(record, tally)

    # A missing input, or a cluster that cannot be reached, must leave the output as it is.
    if (first := next(lines, None)) is None:
        raise InputError(f"{shown_path(source)} is empty")
    lines = chain([first], lines)
    with workers as pool, open_output(out, source, if_exists) as output:
        if if_exists == "resume":
            lines = skip_finished(
                output, shown_path(out), lines, settings, partial(count, kept=True)
            )
        elif if_exists == "overwrite":
            empty(output)
        solve, fatal = partial(solve_line, settings), partial(fatal_line, settings)
        with closing(in_order(pool, solve, lines, size=_length, if_fatal=fatal)) as records:
            for record in records:
                output.write(record.data)
                output.flush()
                count(record)
    return tally


def _length(line: Line) -> int:
    return len(str(line[1]))
