"""Whichever indices of a game can be counted, for a table that must not fail for want of one."""

from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._games.model import Figures, Model
from exactnuc._indices.shapley import shapley_value
from exactnuc._indices.voting import banzhaf_index, both_indices


def affordable_indices(model: Model, monitor: Monitor) -> tuple[list[Figures], list[str]]:
    """The indices, and a note on any that are left out."""
    if model.voting is None:
        try:
            return [Figures("Shapley", "shapley", shapley_value(model, monitor))], []
        except LimitError as error:
            return [], [f"the Shapley value is left out: {error}"]
    try:
        both = both_indices(model, monitor)
    except LimitError as error:
        notes = [f"the Shapley-Shubik index is left out: {error}"]
    else:
        first = Figures("Shapley-Shubik", "shapley_shubik", both.shapley_shubik)
        return [first, Figures("Banzhaf", "banzhaf", both.banzhaf)], []
    try:
        return [Figures("Banzhaf", "banzhaf", banzhaf_index(model, monitor))], notes
    except LimitError as error:
        return [], [f"the Shapley-Shubik and Banzhaf indices are left out: {error}"]
