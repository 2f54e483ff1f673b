"""Random whole numbers that depend on a label alone, on any machine and in any Python."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import TypeVar

import numpy as np

_T = TypeVar("_T")


class Dice:
    """The `random` module promises a stable stream for none of its integer methods."""

    def __init__(self, *label: object) -> None:
        digest = hashlib.sha256(" ".join(map(str, label)).encode()).digest()
        # NumPy promises a stable stream for a bit generator's raw words, but not for its samplers.
        self._words = np.random.PCG64(int.from_bytes(digest)).random_raw

    def rolls(self, count: int, low: int, high: int) -> list[int]:
        """Numbers from `low` to `high`, both included."""
        return [low + word % (high - low + 1) for word in self._words(count).tolist()]

    def roll(self, low: int, high: int) -> int:
        return self.rolls(1, low, high)[0]

    def pick(self, choices: Sequence[_T]) -> _T:
        return choices[self.roll(0, len(choices) - 1)]

    def shuffled(self, items: Iterable[_T]) -> list[_T]:
        listed = list(items)
        keys = self._words(len(listed)).tolist()
        return [listed[i] for i in sorted(range(len(listed)), key=keys.__getitem__)]
