"""Which counting procedure each kind of game gets."""

from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import bytes_each, exact_dtype
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._diagrams.build import airport_diagram, voting_diagram
from exactnuc._diagrams.diagram import Diagram, ListedLayer, distinct_sorted
from exactnuc._games.division import AirportGame, BankruptcyGame
from exactnuc._games.domain import Problem
from exactnuc._games.table import TableGame
from exactnuc._games.voting import VotingGame
from exactnuc._paper.counting import Counter
from exactnuc._paper.listing import ListingCounter
from exactnuc._paper.own_game import OwnCounter, OwnGame
from exactnuc._paper.recurrence import RecurrenceCounter

# A cell's two arcs and its entries in the tables, or a leaf's Fraction.
_CELL_BYTES = 128


def counter_for(problem: Problem, monitor: Monitor) -> Counter:
    game = problem.game
    if isinstance(game, VotingGame):
        return RecurrenceCounter(voting_diagram(game, monitor), monitor)
    if isinstance(game, AirportGame):
        return RecurrenceCounter(airport_diagram(game, monitor), monitor)
    if isinstance(game, BankruptcyGame):
        return RecurrenceCounter(_bankruptcy_cells(game, monitor), monitor)
    if isinstance(game, TableGame):
        return ListingCounter(game, problem.sign, monitor)
    assert isinstance(game, OwnGame)
    return OwnCounter(game, problem.sign)


def _bankruptcy_cells(game: BankruptcyGame, monitor: Monitor) -> Diagram:
    """In place of a weight, a cell holds what the claims left out so far leave of the estate."""
    (estate, *claims), denominator = as_integers([game.estate, *game.claims])
    order = sorted(range(game.n_players), key=lambda i: -claims[i])
    left = np.array([estate], dtype=exact_dtype(estate))
    layers = []
    stored = 0
    for k, player in enumerate(order):
        # No layer is narrower than the one before it.
        cells = stored + len(left) * (len(order) - k + 2)
        monitor.require(cells * (_CELL_BYTES + bytes_each(estate)), "the game's diagram")
        after = np.stack([np.maximum(left - min(claims[player], estate), 0), left])
        stored += len(left)
        left = distinct_sorted(after.ravel())
        layers.append(ListedLayer(np.searchsorted(left, after)))
    leaves = tuple(Fraction(value, denominator) for value in left.tolist())
    return Diagram(tuple(order), tuple(layers), leaves)
