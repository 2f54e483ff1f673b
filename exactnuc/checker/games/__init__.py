"""The kinds of game. Each is one module and one entry in KINDS."""

from .airport import Airport
from .assignment import Assignment
from .bankruptcy import Bankruptcy
from .game import Game, read_game
from .spanning_tree import SpanningTree
from .table import Table
from .voting import RULES

__all__ = ["KINDS", "Game", "read_game"]

KINDS: dict[str, type[Game]] = {
    **RULES,
    "table": Table,
    "bankruptcy": Bankruptcy,
    "airport": Airport,
    "spanning-tree": SpanningTree,
    "assignment": Assignment,
}
