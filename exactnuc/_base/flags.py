"""Coalitions that are keyed by a 0 or 1 for each player."""

from collections.abc import Collection
from typing import Any


def are_flags(keys: Collection[Any]) -> bool:
    """Whether keys such as (1, 1, 0) mark each player. As coalitions, they would repeat one."""
    if not all(isinstance(key, tuple) and all(x in (0, 1) for x in key) for key in keys):
        return False
    return len(set(map(len, keys))) == 1 and any(len(set(key)) < len(key) for key in keys)
