import random
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from exactnuc import AllGame, AnyGame, TableGame, WeightedGame, load, nucleolus
from tests import brute
from tests.strategies import games


@given(games("weighted", 12), st.sampled_from([7, 10**20 + 1, Fraction(1, 3)]), st.data())
def test_scaling_and_reordering_change_only_the_order(game, factor, data):
    game = load(game)
    order = data.draw(st.permutations(range(game.n_players)))
    other = WeightedGame([game.weights[i] * factor for i in order], game.quota * factor)
    first, second = nucleolus(game), nucleolus(other)
    assert second.payoffs == tuple(first.payoffs[i] for i in order)
    assert second.levels == first.levels


@given(games("table", 5), st.data())
def test_adding_to_each_player_adds_to_the_payoffs(game, data):
    n = brute.size(game)
    bonus = st.integers(-9, 9) | st.integers(-(10**30), 10**30) | st.fractions(max_denominator=7)
    added = data.draw(st.lists(bonus, min_size=n, max_size=n))
    values = [v + sum(added[i] for i in s) for s, v in brute.values(game).items()]
    domain = "free" if brute.domain_is_empty(game, "imputation") else "imputation"
    before = nucleolus(load(game), domain)
    after = nucleolus(TableGame(values, "size", game["cost"]), domain)
    assert after.payoffs == tuple(x + c for x, c in zip(before.payoffs, added, strict=True))
    assert after.levels == before.levels


def test_a_voting_game_and_its_table_agree():
    rng = random.Random(1)
    for top in (9, 1000, 10**9, 10**30):
        rules = []
        for share in (40, 55, 80):
            weights = [rng.randint(1, top) for _ in range(13)]
            rules.append(WeightedGame(weights, Fraction(share, 100) * sum(weights)))
        for game in (rules[0], AnyGame([AllGame(rules[:2]), rules[2]])):
            compact = nucleolus(game)
            listed = nucleolus(TableGame.from_function(13, game.value), "nonnegative")
            assert (compact.payoffs, compact.levels) == (listed.payoffs, listed.levels)


def test_floats_and_unlike_fractions_mean_what_their_text_does():
    rng = random.Random(2)
    tables = [
        [rng.random() * 10.0 ** rng.choice([-300, 0, 1]) for _ in range(63)],
        [rng.choice([0.1, 0.2, 0.30000000000000004, 0.3]) for _ in range(63)],
        [rng.randint(0, 9) * 5e-324 for _ in range(31)],
        [Fraction(rng.randint(1, 10**12), rng.randint(1, 10**12)) for _ in range(31)],
    ]
    for values in tables:
        game = {"kind": "table", "order": "binary", "values": [str(v) for v in values]}
        result = nucleolus(TableGame(values, "binary"), "free")
        assert brute.is_nucleolus(game, "free", result.payoffs)
        assert list(result.levels) == brute.levels(game, "free", result.payoffs)


def test_the_same_input_gives_the_same_certificate(tmp_path):
    for name in ("first", "second"):
        nucleolus(load("eu27-lisbon-2024")).save_certificate(tmp_path / name)
    assert (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()
