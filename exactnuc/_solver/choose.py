"""The oracle that fits a problem's concept and size."""

from exactnuc._base.errors import InputError, LimitError
from exactnuc._base.limits import MAX_TABLE_PLAYERS
from exactnuc._base.monitor import Monitor
from exactnuc._base.noise import looks_like_noise, noise_advice
from exactnuc._base.numbers import short_text
from exactnuc._base.spelling import option
from exactnuc._base.values import Values
from exactnuc._games.domain import Problem
from exactnuc._oracles.oracle import Oracle
from exactnuc._oracles.table import TableOracle

# Up to this many players, an LP holds every coalition from the start, and needs no oracle.
LISTED_UP_TO = 12


def is_small(problem: Problem) -> bool:
    return problem.game.n_players <= LISTED_UP_TO


def oracle_for(problem: Problem, monitor: Monitor, compact: Oracle | None = None) -> Oracle:
    """`compact` takes the place of the kind's own oracle of plain deficits."""
    concept = problem.concept
    if concept.pairs:
        from exactnuc._oracles.pairs import PairOracle

        return PairOracle(_listing(problem, monitor), monitor)
    if concept.divisors:
        return _with_divisors(problem, monitor)
    if compact is None and concept.stays_compact and not is_small(problem):
        compact = problem.model.oracle(monitor)
    plain = compact or TableOracle(_listing(problem, monitor), monitor)
    if not concept.by_size:
        return plain
    from exactnuc._oracles.ratios import PerCapitaOracle

    return PerCapitaOracle(plain)


def undefined(problem: Problem, cause: str) -> InputError:
    return InputError(f"the {problem.concept.title.lower()} is not defined for this game: {cause}")


def _listing(problem: Problem, monitor: Monitor) -> Values:
    """Every coalition's `Problem.value`."""
    if problem.game.n_players > MAX_TABLE_PLAYERS:
        raise LimitError(
            f"{option('concept', problem.concept.name)} lists every coalition, which has a limit "
            f"of {MAX_TABLE_PLAYERS} players, and this game has {problem.game.n_players:,}; only "
            "the nucleolus and the per-capita nucleolus go further"
        )
    values = problem.model.values(monitor)
    values = values if problem.sign > 0 else values.negated()
    if not problem.concept.own_and_dual[1]:
        return values
    from exactnuc._base.mixes import mixed

    return mixed(values, problem.concept.worth)


def _with_divisors(problem: Problem, monitor: Monitor) -> Oracle:
    from exactnuc._base.mixes import mixed
    from exactnuc._oracles.ratios import RatioOracle

    concept, game = problem.concept, problem.game
    assert concept.divisors
    assert concept.if_negative
    values = _listing(problem, monitor)
    values = values.cheaply_integral() or values
    table = TableOracle(mixed(values, concept.worth), monitor, copies=2)
    oracle = RatioOracle(table, mixed(values, concept.divisors[game.cost]))
    if (mask := oracle.negative_mask) is not None:
        sides = (
            "{" + ", ".join(n for i, n in enumerate(game.players) if mask >> i & 1 == bit) + "}"
            for bit in (1, 0)
        )
        divisor = oracle.divisors[mask]
        cause = concept.if_negative(next(sides), next(sides), short_text(divisor), game.cost)
        sizes = [divisor, problem.total]
        # An empty core gets its advice once the whole gap is known.
        if problem.model.order and not concept.in_core and looks_like_noise(-divisor, sizes):
            cause += f"; {noise_advice(-divisor, sizes, lambda places: True)}"
        raise undefined(problem, cause)
    return oracle
