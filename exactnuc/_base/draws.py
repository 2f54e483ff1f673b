"""Seeded random draws that are the same on every machine and in every NumPy release."""

import math

import numpy as np

from exactnuc._base.arrays import Array

_STEP = 0x9E3779B97F4A7C15
_ROUNDS = ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB))


class Draws:
    """SplitMix64 (Steele, Lea and Flood, 2014). Importing numpy.random outlasts a small solve."""

    def __init__(self, seed: int = 0) -> None:
        self._state = seed

    def words(self, count: int) -> Array:
        """Uniform 64-bit unsigned integers."""
        words: Array = np.arange(1, count + 1, dtype=np.uint64) * _STEP + self._state
        self._state = (self._state + count * _STEP) % 2**64
        for shift, factor in _ROUNDS:
            words ^= words >> shift
            words *= factor
        words ^= words >> 31
        return words

    def uniform(self, count: int) -> Array:
        """Floats from 0 up to 1."""
        chances: Array = (self.words(count) >> 11).view(np.int64) * 2.0**-53
        return chances

    def shorts(self, shape: tuple[int, ...]) -> Array:
        """Uniform 16-bit unsigned integers."""
        size = math.prod(shape)
        return self.words(size // 4 + 1).astype("<u8", copy=False).view("<u2")[:size].reshape(shape)

    def bits(self, shape: tuple[int, ...]) -> Array:
        """Fair coins."""
        size = math.prod(shape)
        octets = self.words(size // 64 + 1).astype("<u8").view(np.uint8)
        return np.unpackbits(octets)[:size].view(bool).reshape(shape)
