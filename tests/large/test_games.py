"""Games with no diagram in reach. The checker, which shares no code, confirms each answer."""

import pickle
from fractions import Fraction

import pytest

import exactnuc
from benchmarks.large import register
from tests.large.making import all_of, any_of, loaded, rule, weights, with_majors

OCEAN = weights(70, 9)
PLAIN = rule(OCEAN, 60)
TOKENS = rule(weights(60, 24), 50)
DOMAINS = ["nonnegative", "imputation", "free"]


def proved(game, domain=None):
    result = exactnuc.nucleolus(loaded(game), domain, max_levels=0)
    assert exactnuc.check(result.certificate()).payoffs == result.payoffs
    return result.payoffs


def shares(amounts):
    return tuple(Fraction(amount, sum(amounts)) for amount in amounts)


@pytest.mark.parametrize("domain", DOMAINS)
def test_an_ocean_is_paid_by_weight(domain):
    amounts = [*OCEAN, *OCEAN[:5], 0, 0]
    assert proved(rule(amounts, 60), domain) == shares(amounts)


@pytest.mark.parametrize(
    ("game", "paid_by"),
    [
        (all_of(PLAIN, rule([1] * 70, 50)), OCEAN),
        (all_of(rule(OCEAN, 50), rule([1] * 70, 50)), [1] * 70),
        (any_of(all_of(PLAIN, rule([1] * 70, 50)), rule([1] * 70, 95)), OCEAN),
    ],
)
def test_the_strictest_rule_decides(game, paid_by):
    assert proved(game) == shares(paid_by)


def test_the_imf_with_a_double_majority_pays_all_alike():
    imf = exactnuc.load("imf-2022").to_dict()
    assert proved(all_of(rule(imf["weights"], 50), rule([1] * 190, 50))) == shares([1] * 190)


@pytest.mark.parametrize(
    ("percents", "quota", "near"),
    [
        ([40, 35], 50, ["0.3", "0.2"]),
        ([43, 12, 10, 6], 50, None),
        ([30, 25, 20], 67, None),
    ],
)
def test_majors_leave_the_ocean_one_rate(percents, quota, near):
    amounts = with_majors(percents, OCEAN)
    payoffs = proved(rule(amounts, quota))
    rates = [payoff / amount for payoff, amount in zip(payoffs, amounts, strict=True)]
    assert len(set(rates[len(percents) :])) == 1
    assert rates[0] < rates[-1]
    for payoff, figure in zip(payoffs, near or (), strict=False):
        assert abs(payoff - Fraction(figure)) < 1e-8


@pytest.mark.parametrize("domain", DOMAINS)
def test_an_ocean_that_never_matters_gets_nothing(domain):
    game = rule(with_majors([30, 30, 31], weights(60, 24)), 50)
    assert proved(game, domain) == shares([1, 1, 1] + [0] * 60)


def test_veto_players_share_everything():
    game = rule(with_majors([40, 35], weights(100, 18)), 70)
    assert proved(game, "free") == shares([1, 1] + [0] * 100)
    assert exactnuc.least_core(loaded(game)).epsilon == 0


def test_the_one_imputation_pays_a_player_who_wins_alone():
    game = rule(with_majors([45], weights(60, 24) * 2), 40)
    assert proved(game, "imputation") == shares([1] + [0] * 120)


@pytest.mark.parametrize("seed", [5, 33, 89])
def test_registers_at_the_oceans_edge(seed):
    assert sum(proved(register(seed))) == 1


def test_the_least_core():
    least = exactnuc.least_core(loaded(PLAIN))
    assert least.epsilon == 1 - Fraction(PLAIN["quota"], sum(OCEAN))


def test_a_wrong_claim_gets_a_witness():
    game, truth = loaded(PLAIN), shares(OCEAN)
    assert exactnuc.verify(game, [f"{float(x):.6f}" for x in truth]).verdict == "rounded"
    result = exactnuc.verify(game, [truth[1], truth[0], *truth[2:]])
    assert result.verdict == "refuted"
    assert game.value(result.witness.coalition) == 1
    assert result.witness.claimed_deficit == 1 - Fraction(PLAIN["quota"], sum(OCEAN)) + abs(
        truth[0] - truth[1]
    )


def test_levels_that_are_out_of_reach_are_refused():
    result = exactnuc.nucleolus(loaded(PLAIN), max_levels=5)
    with pytest.raises(exactnuc.LimitError, match="cannot count the levels"):
        _ = result.levels


@pytest.mark.parametrize("domain", DOMAINS)
def test_bounds_on_tokens(domain, tmp_path):
    bounds = exactnuc.nucleolus_bounds(loaded(TOKENS), 1e-6, domain)
    for low, share, high in zip(bounds.lower, shares(TOKENS["weights"]), bounds.upper, strict=True):
        assert low < share < high <= low + Fraction(2, 10**6)
        assert (low * 10**6).denominator == (high * 10**6).denominator == 1
    assert bounds.to_dict().keys() == {"domain", "lower", "upper"}
    pickle.loads(pickle.dumps(bounds)).save_certificate(tmp_path / "bounds.json")
    report = exactnuc.check(tmp_path / "bounds.json")
    assert (report.lower, report.upper) == (bounds.lower, bounds.upper)


@pytest.mark.parametrize("game", [PLAIN, {"kind": "airport", "costs": [1, 2, 4]}])
def test_bounds_meet_where_the_exact_answer_is_found(game):
    bounds = exactnuc.nucleolus_bounds(loaded(game), "1e-6")
    assert bounds.lower == bounds.upper == exactnuc.check(bounds.certificate()).payoffs


@pytest.mark.parametrize("within", [0, -1, "soon", None, float("nan")])
def test_within_must_be_a_positive_number(within):
    with pytest.raises(exactnuc.InputError, match="within"):
        exactnuc.nucleolus_bounds(loaded(PLAIN), within)


def test_a_refusal_offers_bounds():
    with pytest.raises(exactnuc.LimitError, match=r"nucleolus_bounds\(game, 1e-6\)"):
        exactnuc.nucleolus(loaded(TOKENS), max_memory=2**23)
    with pytest.raises(exactnuc.LimitError, match="nor bounds that close"):
        exactnuc.nucleolus_bounds(loaded(TOKENS), "1e-20", max_memory=2**23)


@pytest.mark.parametrize("stage", ["drawing", "balancing", "confirming", "searching"])
def test_each_stage_reports_and_can_be_interrupted(stage):
    def interrupt(progress):
        if progress.stage.startswith(stage):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        exactnuc.nucleolus(loaded(PLAIN), progress=interrupt)
