import ast
import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc._paper import method, recurrence
from tests import brute
from tests.paper.support import fractions, table, tight, traced, weighted
from tests.strategies import DOMAINS, KINDS, any_games, games

DATA = Path(__file__).parent.parent / "data"
# These have millions of cells or hundreds of players, which is the default method's ground.
TOO_LARGE = {"aiib", "aiib-super-majority", "imf-2022", "us-federal"}


def cases(name):
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    kept = [case for case in map(json.loads, lines) if case["id"] not in TOO_LARGE]
    return [pytest.param(case, id=case["id"]) for case in kept]


def compare_with_the_default_method(game, domain):
    result, stages = traced(game, domain)
    default = exactnuc.nucleolus(result.game, domain, max_levels=1000)
    assert result.method == "paper"
    assert (result.to_dict(), result.notes) == (default.to_dict(), default.notes)
    exactnuc.check(result.certificate())
    return result, stages


@pytest.mark.parametrize("case", cases("pitfalls.jsonl") + cases("bodies.jsonl"))
def test_known_answer(case):
    result, _ = compare_with_the_default_method(case.get("game", case["id"]), case.get("domain"))
    found = result.to_dict()
    assert found["nucleolus"] == case["nucleolus"]
    if "levels" in case:
        assert found["levels"] == case["levels"]
    else:
        assert found["levels"][0] == case["first_level"]


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=35)
@given(st.data(), DOMAINS)
def test_small_games_match_brute_force(kind, data, domain):
    game = data.draw(games(kind, 5))
    assume(not brute.domain_is_empty(game, domain))
    result, stages = compare_with_the_default_method(game, domain)
    assert result.payoffs == brute.nucleolus(game, domain)
    assert list(result.levels) == brute.levels(game, domain, result.payoffs)
    assert [(stage.epsilon, stage.count) for stage in stages] == list(result.levels)
    assert [stage.j for stage in stages] == list(range(1, len(stages) + 1))
    for j, stage in enumerate(stages, 1):
        assert (stage.dimension == 0) == (j == len(stages))
        for epsilon, _ in result.levels[:j]:
            assert tight(game, stage.interior_point, epsilon) == tight(
                game, result.payoffs, epsilon
            )


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=10)
@given(st.data(), DOMAINS)
def test_larger_games_match_the_default_method(kind, data, domain):
    game = data.draw(games(kind, 7, least=6))
    assume(not brute.domain_is_empty(game, domain))
    compare_with_the_default_method(game, domain)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=150)
@given(st.data(), DOMAINS)
def test_many_more_games_match_the_default_method(kind, data, domain):
    game = data.draw(games(kind, 7 if kind == "table" else 9))
    assume(not brute.domain_is_empty(game, domain))
    compare_with_the_default_method(game, domain)


@pytest.mark.parametrize("n_players", [15, pytest.param(22, marks=pytest.mark.slow)])
def test_a_large_table_gives_the_answer_of_the_game_it_lists(n_players):
    weights = [3 + i * i % 17 for i in range(n_players)]
    voting = exactnuc.WeightedGame(weights, sum(weights) * 9 // 10)
    sums = [0]
    for weight in weights:
        sums += [total + weight for total in sums]
    quota = int(voting.quota)
    listed = exactnuc.TableGame([int(total >= quota) for total in sums], "binary")
    found = exactnuc.nucleolus(listed, "nonnegative", "paper")
    assert found.to_dict() == exactnuc.nucleolus(voting).to_dict()


def test_coordinate_directions_are_not_enough_for_an_interior_point():
    # The least core is a triangle. A point on one of its edges has too many tight coalitions.
    game = weighted(3, 1, 1, 1, 0)
    assert len(tight(game, fractions("1/2 1/2 0 0"), 0)) > 2
    first = traced(game)[1][0]
    assert (first.epsilon, first.count, first.dimension) == (0, 2, 2)
    assert min(first.interior_point[:3]) > 0


def test_the_trace_is_in_the_users_terms():
    result, stages = traced({"kind": "airport", "costs": [1, 2, 3, 8]})
    assert stages[-1].interior_point == result.payoffs == fractions("1/2 3/4 7/8 47/8")
    for stage in stages:
        assert {type(x) for x in (stage.epsilon, *stage.interior_point)} == {Fraction}
        assert type(stage.count) is int
        assert sum(stage.interior_point) == 8


def test_the_trace_counts_every_oracle_call(monkeypatch):
    asked = []
    separate = method.CountingOracle.separate
    monkeypatch.setattr(
        method.CountingOracle, "separate", lambda self, p: asked.append(self.j) or separate(self, p)
    )
    _, stages = traced(weighted(3, 2, 2, 1, 1))
    assert [stage.oracle_calls for stage in stages] == [asked.count(1), asked.count(2)]


def test_the_default_method_has_no_trace():
    with pytest.raises(exactnuc.InputError, match="method='paper'"):
        exactnuc.nucleolus(exactnuc.WeightedGame([1, 1], 2), trace=print)


@pytest.mark.parametrize("domain", ["nonnegative", "imputation", "free"])
def test_one_player_needs_no_program(domain):
    result, stages = compare_with_the_default_method(table(7), domain)
    assert (result.payoffs, stages) == ((7,), [])


@settings(max_examples=20)
@given(any_games(5), st.integers(0, 3))
def test_a_capped_level_list_matches_the_default_method(game, cap):
    loaded = exactnuc.load(game)
    paper, default = (exactnuc.nucleolus(loaded, "free", name, cap) for name in ("paper", "auto"))
    assert paper.to_dict() == default.to_dict()


def test_too_many_programs_are_refused(monkeypatch):
    game = exactnuc.BankruptcyGame(23, [2, 4, 8, 16, 16])
    monkeypatch.setattr(method, "MAX_PAPER_LPS", 8)
    assert len(exactnuc.nucleolus(game, method="paper").levels) == 8
    monkeypatch.setattr(method, "MAX_PAPER_LPS", 7)
    with pytest.raises(exactnuc.LimitError, match=r"more than 7 linear programs.*--method auto"):
        exactnuc.nucleolus(game, method="paper")


def test_too_much_counting_is_refused(monkeypatch):
    monkeypatch.setattr(recurrence, "MAX_PAPER_ENTRIES", 1000)
    assert exactnuc.nucleolus(exactnuc.BankruptcyGame(3, [2, 4]), method="paper").payoffs == (1, 2)
    with pytest.raises(exactnuc.LimitError, match=r"more than 1,000 entries.*--method auto"):
        exactnuc.nucleolus(exactnuc.BankruptcyGame(23, [2, 4, 8, 16, 16]), method="paper")


@pytest.mark.parametrize(
    "game",
    [
        exactnuc.WeightedGame(range(1, 41), 400),
        exactnuc.TableGame([0] * 8190 + [1], "binary"),
        exactnuc.BankruptcyGame(3**60, [3**k for k in range(61)]),
    ],
    ids=["weighted", "table", "bankruptcy"],
)
def test_the_memory_limit_holds(game):
    with pytest.raises(exactnuc.LimitError, match="memory limit"):
        exactnuc.nucleolus(game, method="paper", max_memory=200_000)


def test_progress_brackets_each_value():
    reports = []
    game = exactnuc.WeightedGame([99, 91, 77, 28, 19, 16, 9, 8, 7, 7, 4, 1], 122)
    levels = exactnuc.nucleolus(game, method="paper", progress=reports.append).levels
    rounds = [report for report in reports if report.round]
    assert {report.round for report in rounds} == {1, 2}
    assert all(r.lower <= levels[r.round - 1].epsilon <= r.upper for r in rounds)


FORBIDDEN = ("exactnuc._solver", "exactnuc._oracles", "exactnuc._lp.floating", "highspy")


def test_no_module_imports_the_default_method():
    for path in Path(method.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                assert not any((package + name.name).startswith(FORBIDDEN) for name in node.names)


def test_every_kind_is_solved_with_the_default_method_out_of_reach():
    kinds = [
        {"kind": "any", "rules": [weighted(3, 2, 2, 1, 1), weighted(2, 0, 0, 1, 1)]},
        table(0, 0, 0, 2, 4, 1, 8),
        {"kind": "bankruptcy", "estate": 200, "claims": [100, 200, 300]},
        {"kind": "airport", "costs": [1, 2, 3, 8]},
    ]
    script = f"""
import sys
sys.modules.update(dict.fromkeys({FORBIDDEN}))
import exactnuc
from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import pose
from exactnuc._paper.method import solve_by_counts
for game in {kinds}:
    print(*map(abs, solve_by_counts(pose(exactnuc.load(game), None), Monitor()).payoffs))
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert list(map(fractions, run.stdout.splitlines())) == list(map(brute.nucleolus, kinds))


def test_the_public_function_does_not_call_the_default_method(monkeypatch):
    for name in ("solved", "level_list"):
        monkeypatch.setattr(f"exactnuc._api.solve.{name}", None)
    result, _ = traced(weighted(3, 2, 2, 1, 1))
    assert exactnuc.check(result.certificate()).payoffs == fractions("1/3 1/3 1/6 1/6")
