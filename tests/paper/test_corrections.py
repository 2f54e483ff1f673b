"""One test for each counterexample in proofs/paper-corrections.md, in its order."""

from fractions import Fraction

import pytest

import exactnuc
from tests import brute
from tests.paper.support import fractions, oracle_after, point, table, tight, traced, weighted

VETO = weighted(2, 1, 1, 0)
FOUR = weighted(3, 2, 2, 1, 1)


def test_a_program_need_not_lower_the_dimension():
    game = weighted(297, 293, 289, 259, 198, 178, 165, 133, 110, 109, 99, 78, 62, 59, 4)
    assert [stage.dimension for stage in traced(game)[1]] == [5, 1, 1, 1, 1, 0]


@pytest.mark.parametrize("n", [4, 5, 6, 7, 8])
def test_the_number_of_programs_can_be_exponential(n):
    claims = [*(2**k for k in range(1, n)), 2 ** (n - 1)]
    game = {"kind": "bankruptcy", "estate": 3 * 2 ** (n - 2) - 1, "claims": claims}
    result, stages = traced(game)
    assert len(stages) == len(brute.levels(game, None, result.payoffs)) == 2 ** (n - 2)


@pytest.mark.parametrize(
    ("game", "payoffs", "case", "coalitions"),
    [(FOUR, "0 0 1/2 1/2", "a", {(0, 1)}), (VETO, "1 0 0", "b", {(1,), (1, 2)})],
)
def test_cases_a_and_b_need_not_break_an_equation(game, payoffs, case, coalitions):
    first, second = traced(game)[1]
    payoffs = fractions(payoffs)
    assert tight(game, first.interior_point, first.epsilon) <= tight(game, payoffs, first.epsilon)
    verdict = oracle_after([first], game).separate(point(game, payoffs, second.epsilon))
    assert verdict.case == case
    assert verdict.violated[0].players in coalitions
    assert not any(row.equal for row in verdict.violated)


def test_a_coalition_does_not_say_which_constraint_is_its_own():
    result, (first, second) = traced(FOUR)
    candidate = point(FOUR, fractions("1/2 0 1/2 0"), second.epsilon)
    row = oracle_after([first], FOUR).separate(candidate).violated[0]
    assert (row.players, row.equal) == ((1, 3), True)
    assert brute.deficits(FOUR, result.payoffs)[row.players] > second.epsilon


def test_case_b_is_no_violation_at_the_previous_epsilon():
    first = traced(VETO)[1][0]
    corner = fractions("1 0 0")
    assert (brute.top_deficits(VETO, corner)[0], (first.epsilon, first.count)) == ((0, 4), (0, 2))
    assert oracle_after([first], VETO).separate(point(VETO, corner, 0)).case == "feasible"


def test_the_table_needs_weight_zero():
    first = traced(VETO)[1][0]
    weights = [sum(VETO["weights"][i] for i in s) for s in tight(VETO, first.interior_point, 0)]
    assert (sorted(weights), first.count) == ([0, 2], 2)


def test_a_losing_coalition_can_be_tight():
    result, (_, second) = traced(VETO)
    losing = {s for s, value in brute.values(VETO).items() if value == 0}
    assert (second.epsilon, second.count) == (Fraction(-1, 2), 4)
    assert tight(VETO, result.payoffs, second.epsilon) <= losing


def test_the_empty_and_the_grand_coalition_are_left_out():
    result, stages = traced(table(0, 0, 0, 90, 100, 120, 220))
    assert (len(stages), result.levels) == (1, ((Fraction(-130, 3), 3),))


def test_the_papers_imputations_are_the_nonnegative_domain():
    game = weighted(3, 3, 2, 1)
    assert traced(game, "nonnegative")[0].payoffs == fractions("1/2 1/4 1/4")
    assert traced(game, "imputation")[0].payoffs == (1, 0, 0)


def test_the_first_value_depends_on_the_domain():
    game = table(0, 0, 0, 4, 6, 1, 5)
    assert traced(game, "nonnegative")[1][0].epsilon == 1
    assert traced(game, "free")[1][0].epsilon == Fraction(1, 2)


def test_the_nucleolus_is_lexicographically_minimal():
    payoffs = exactnuc.nucleolus(exactnuc.load(VETO), method="paper").payoffs
    assert brute.top_deficits(VETO, payoffs)[0] < brute.top_deficits(VETO, (0, 0, 1))[0]
