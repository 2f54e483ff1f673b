"""Progress reports and the memory limit of one job."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from exactnuc._base.errors import LimitError
from exactnuc._base.limits import DEFAULT_MEMORY
from exactnuc._base.spelling import option


@dataclass(frozen=True)
class Progress:
    """Where a job stands. The bounds on the round's ε are estimates, for display only."""

    stage: str
    round: int | None = None
    lower: Fraction | None = None
    upper: Fraction | None = None


@dataclass(frozen=True)
class Monitor:
    """Travels with a job: tells the caller how it is going, and refuses what will not fit."""

    max_memory: int = DEFAULT_MEMORY
    callback: Callable[[Progress], object] | None = None

    def report(
        self,
        stage: str,
        round: int | None = None,
        lower: Fraction | None = None,
        upper: Fraction | None = None,
    ) -> None:
        if self.callback is not None:
            self.callback(Progress(stage, round, lower, upper))

    def require(self, size: int, what: str) -> None:
        """Refuse, before anything is allocated, a structure estimated at `size` bytes."""
        if size > self.max_memory:
            raise LimitError(
                f"{what} would take {_in_units(size)} or more, past the memory limit of "
                f"{_in_units(self.max_memory)}; raise it with {option('max_memory')}, or make "
                "the game smaller (round the weights to fewer digits, or merge small players)"
            )


def _in_units(size: int) -> str:
    if size >= 2**50:
        return "a million GiB"
    for unit, name in ((2**30, "GiB"), (2**20, "MiB"), (2**10, "KiB")):
        if size >= unit:
            return f"{size / unit:.1f} {name}"
    return f"{size} bytes"
