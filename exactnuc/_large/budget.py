"""Counted work, so that a search gives up at the same point on every machine.

The unit is one state of the exact search, which takes a few microseconds.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from exactnuc._base.errors import LimitError


class OutOfBudgetError(LimitError):
    """A search has done all the work that it may. Nothing is known either way."""


class Budget:
    def __init__(self, work: int) -> None:
        self.left = work

    def spend(self, work: int) -> None:
        """Take work that is about to be done, or refuse it."""
        if work > self.left:
            raise OutOfBudgetError("the search for coalitions ran out of its budget")
        self.left -= work

    @contextmanager
    def part(self, most: int) -> Iterator["Budget"]:
        """A smaller budget, whose spending counts against this one."""
        allowed = min(most, self.left)
        part = Budget(allowed)
        try:
            yield part
        finally:
            self.left -= allowed - part.left
