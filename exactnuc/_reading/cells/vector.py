"""What a source produces if it holds one run of numbers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple


class Vector(NamedTuple):
    """Numbers in a run. `place` locates one, and `usual_decimal` is the format's decimal mark.

    The source may also give the run a `label` or a `title`, `names` its entries or state a `quota`.
    """

    texts: list[str]
    place: Callable[[int], str]
    usual_decimal: str | None = None
    decimal: str | None = None
    label: str = ""
    title: str = ""
    names: Sequence[str] | None = None
    quota: str | None = None
