"""The exact nucleolus of cooperative games, with a proof that anyone can check.

The names in `__all__` and in `exactnuc.checker.__all__` are the public interface. They load on
first use, so that the checker runs where the solver's libraries are absent.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from exactnuc._base.version import __version__

if TYPE_CHECKING:
    from exactnuc._api.bounds import Bounds, nucleolus_bounds
    from exactnuc._api.compare import power_indices, shapley
    from exactnuc._api.in_core import in_core
    from exactnuc._api.least_core import LeastCore, least_core
    from exactnuc._api.result import Result
    from exactnuc._api.solve import nucleolus
    from exactnuc._api.verify import verify
    from exactnuc._base.errors import EmptyDomainError, ExactnucError, InputError, LimitError
    from exactnuc._base.indices import PowerIndices
    from exactnuc._base.monitor import Progress
    from exactnuc._base.proof import Level
    from exactnuc._catalog.entries import catalog
    from exactnuc._games.airport import AirportGame
    from exactnuc._games.assignment import AssignmentGame
    from exactnuc._games.bankruptcy import BankruptcyGame
    from exactnuc._games.game import Game
    from exactnuc._games.spanning_tree import SpanningTreeGame
    from exactnuc._games.table import TableGame
    from exactnuc._games.voting import AllGame, AnyGame, VotingGame, WeightedGame
    from exactnuc._paper.own_game import CountingGame
    from exactnuc._paper.stage import PaperStage
    from exactnuc._reading.load import load
    from exactnuc._reading.options import ReadingWarning
    from exactnuc._verify.core_verdict import CoreVerdict
    from exactnuc._verify.verification import Mistake, Verification, Witness
    from exactnuc.checker import check

_HOMES = {
    "AirportGame": "_games.airport",
    "AllGame": "_games.voting",
    "AnyGame": "_games.voting",
    "AssignmentGame": "_games.assignment",
    "BankruptcyGame": "_games.bankruptcy",
    "Bounds": "_api.bounds",
    "CoreVerdict": "_verify.core_verdict",
    "CountingGame": "_paper.own_game",
    "EmptyDomainError": "_base.errors",
    "ExactnucError": "_base.errors",
    "Game": "_games.game",
    "InputError": "_base.errors",
    "LeastCore": "_api.least_core",
    "Level": "_base.proof",
    "LimitError": "_base.errors",
    "Mistake": "_verify.verification",
    "PowerIndices": "_base.indices",
    "PaperStage": "_paper.stage",
    "Progress": "_base.monitor",
    "ReadingWarning": "_reading.options",
    "Result": "_api.result",
    "SpanningTreeGame": "_games.spanning_tree",
    "TableGame": "_games.table",
    "Verification": "_verify.verification",
    "VotingGame": "_games.voting",
    "WeightedGame": "_games.voting",
    "Witness": "_verify.verification",
    "catalog": "_catalog.entries",
    "check": "checker",
    "in_core": "_api.in_core",
    "least_core": "_api.least_core",
    "load": "_reading.load",
    "nucleolus": "_api.solve",
    "nucleolus_bounds": "_api.bounds",
    "power_indices": "_api.compare",
    "shapley": "_api.compare",
    "verify": "_api.verify",
}

__all__ = [
    "AirportGame",
    "AllGame",
    "AnyGame",
    "AssignmentGame",
    "BankruptcyGame",
    "Bounds",
    "CoreVerdict",
    "CountingGame",
    "EmptyDomainError",
    "ExactnucError",
    "Game",
    "InputError",
    "LeastCore",
    "Level",
    "LimitError",
    "Mistake",
    "PaperStage",
    "PowerIndices",
    "Progress",
    "ReadingWarning",
    "Result",
    "SpanningTreeGame",
    "TableGame",
    "Verification",
    "VotingGame",
    "WeightedGame",
    "Witness",
    "__version__",
    "catalog",
    "check",
    "in_core",
    "least_core",
    "load",
    "nucleolus",
    "nucleolus_bounds",
    "power_indices",
    "shapley",
    "verify",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'exactnuc' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"exactnuc.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return list(__all__)
