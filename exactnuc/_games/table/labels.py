"""A table's values where the caller has labelled them: a dict, or a Series."""

import re
from collections.abc import Mapping
from itertools import pairwise
from numbers import Integral
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.flags import are_flags
from exactnuc._base.numbers import to_fraction
from exactnuc._base.orders import coalition_masks
from exactnuc._games.model import check_table_size


def from_dict(
    values: Mapping[Any, object], names: list[str] | None, missing: str | None
) -> tuple[list[object], list[str]]:
    """The values by bit mask, and the players' names."""
    keys = [key if isinstance(key, tuple | frozenset) else (key,) for key in values]
    labels = _players({label for key in keys for label in key}, names)
    if are_flags(keys):
        raise InputError(
            f"keys such as {quoted(keys[-1])} look like a 0 or 1 for each player, not like lists "
            "of members; exactnuc.load reads them that way"
        )
    if not labels:
        raise InputError("the game has no players")
    check_table_size(len(labels))
    bit = {label: 1 << i for i, label in enumerate(labels)}
    table: dict[int, object] = {}
    for key, value in zip(keys, values.values(), strict=True):
        earlier = table.setdefault(sum(bit[label] for label in set(key)), value)
        if earlier is not value and to_fraction(earlier) != to_fraction(value):
            raise InputError(
                f"coalition {quoted(key)} has two values: {quoted(earlier)} and {quoted(value)}"
            )
    table.setdefault(0, 0)
    masks = range(1 << len(labels))
    if missing is None and len(table) < len(masks):
        if isinstance(labels[0], str):
            _refuse_misspelling(keys, bit)
        gap = next(mask for mask in masks if mask not in table)
        absent = tuple(label for label in labels if gap & bit[label])
        raise InputError(
            f"coalition {quoted(absent)} has no value; "
            "pass missing='zero' if coalitions left out are worth 0"
        )
    return [table.get(mask, 0) for mask in masks], names or [str(label) for label in labels]


def _refuse_misspelling(keys: list[Any], bit: dict[Any, int]) -> None:
    import numpy as np

    from exactnuc._games.table.spellings import two_spellings

    row_of = np.full(1 << len(bit), -1, dtype=np.int32)
    row_of[[sum(bit[label] for label in set(key)) for key in keys]] = range(len(keys))
    spellings, sure = two_spellings(row_of, list(bit), lambda row: f"in {quoted(keys[row])}")
    if spellings:
        remedy = "spell them alike" if sure else "if they are two, missing='zero' fills the gaps"
        raise InputError(f"{spellings}; {remedy}")


def _players(used: set[Any], names: list[str] | None) -> list[Any]:
    """The players of a dict, in order."""
    if all(isinstance(label, Integral) for label in used):
        return sorted(used)
    if not all(isinstance(label, str) for label in used):
        raise InputError("the players in the coalitions must be all whole numbers or all names")
    if names is None:
        return sorted(used)
    if unknown := used.difference(names):
        raise InputError(f"{quoted(min(unknown))} is in a coalition but not among the players")
    if len(set(names)) < len(names):
        raise InputError("two players have the same name, so the coalitions are ambiguous")
    return names


def names_in_index(index: list[Any], n_players: int, order: str) -> list[str]:
    """The players that a Series' index names, if any. It must agree with the order stated."""
    if all(isinstance(k, Integral) for k in index) and all(b == a + 1 for a, b in pairwise(index)):
        return []
    masks = coalition_masks(n_players, order).tolist()[1:]
    labels = dict(zip(masks, index[-len(masks) :], strict=True))
    for token in (r"[^,+;&|{}()\[\]\s](?:[^,+;&|{}()\[\]]*[^,+;&|{}()\[\]\s])?", r"\w+", r"\w"):
        members = {mask: _members(label, token) for mask, label in labels.items()}
        alone = [members[1 << i] for i in range(n_players)]
        if all(len(one) == 1 for one in alone):
            names = [one[0] for one in alone]
            bit = {name: 1 << i for i, name in enumerate(names)}
            if all(
                sorted(bit.get(name, 0) for name in held) == _bits(mask)
                for mask, held in members.items()
            ):
                return names
    raise InputError(
        f"the Series has labels, and they are not the coalitions in {order} order; "
        "exactnuc.load reads it by its labels, and .tolist() drops them"
    )


def _members(label: Any, token: str) -> list[str]:
    if isinstance(label, tuple | frozenset):
        return [str(member) for member in label]
    return re.findall(token, re.sub(r"^[vc]\s*\(", "(", str(label)))


def _bits(mask: int) -> list[int]:
    return [1 << i for i in range(mask.bit_length()) if mask >> i & 1]
