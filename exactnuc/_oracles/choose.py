"""The oracle that fits a game."""

from fractions import Fraction
from functools import partial

from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.build import airport_diagram, voting_diagram
from exactnuc._games.division import AirportGame, BankruptcyGame
from exactnuc._games.domain import Problem
from exactnuc._games.voting import VotingGame
from exactnuc._oracles.diagram import DiagramOracle
from exactnuc._oracles.oracle import Oracle


def oracle_for(problem: Problem, monitor: Monitor) -> Oracle:
    game = problem.game
    if isinstance(game, VotingGame):
        build = partial(voting_diagram, game, monitor)
        return DiagramOracle(build, Fraction(1), problem.classes, monitor)
    if isinstance(game, AirportGame):
        build = partial(airport_diagram, game, monitor)
        return DiagramOracle(build, max(game.costs), problem.classes, monitor)
    # The other oracles load on first use, to keep a voting game's start quick.
    if isinstance(game, BankruptcyGame):
        from exactnuc._oracles.bankruptcy import BankruptcyOracle

        return BankruptcyOracle(game, monitor)
    from exactnuc._games.table import TableGame
    from exactnuc._oracles.table import TableOracle

    assert isinstance(game, TableGame)
    return TableOracle(game, problem.sign, monitor)
