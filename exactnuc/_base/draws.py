"""Seeded random draws that are the same on every machine and in every NumPy release."""

import math

import numpy as np

from exactnuc._base.arrays import Array


class Draws:
    """NumPy promises a stable stream for a bit generator's raw words, but not for its samplers."""

    def __init__(self, seed: int = 0) -> None:
        self._source = np.random.PCG64(seed)

    def words(self, count: int) -> Array:
        """Uniform 64-bit unsigned integers."""
        return self._source.random_raw(count)

    def bits(self, shape: tuple[int, ...]) -> Array:
        """Fair coins."""
        size = math.prod(shape)
        octets = self.words(size // 64 + 1).astype("<u8").view(np.uint8)
        return np.unpackbits(octets)[:size].view(bool).reshape(shape)
