"""A reader's check: every figure and every equation is read back from the text and redone."""

import random
import re
from fractions import Fraction

import pytest

import exactnuc
from exactnuc import AirportGame, TableGame, WeightedGame
from exactnuc._games.domain import DOMAINS
from tests import brute
from tests.checker.variants import CONCEPTS, cored_table, excesses

NUMBER = r"-?\d+(?:/\d+)?"


def members(text, n):
    return (
        tuple(range(n))
        if "everyone" in text
        else tuple(int(i) - 1 for i in re.findall(r"\d+", text))
    )


def value_of(expression, x):
    def paid(match):
        return f"({sum(x[i] for i in members(match[1], len(x)))})"

    plain = re.sub(r"x\((.*?)\)", paid, expression)
    return eval(re.sub(r"\d+", r"F(\g<0>)", plain), {"F": Fraction})


def listed_rows(paragraph, n):
    for line in paragraph.splitlines()[2:]:
        name, *figures = re.split(r"  +", line.strip())
        first, _, second = re.sub(r" and \d+ like it", "", name).partition(" against ")
        yield (members(first, n), members(second, n)), [*map(Fraction, figures)]


def redo(record, result):
    text, x, n = result.explain(), result.payoffs, result.game.n_players
    truth = excesses(record, result.concept, x)
    # Payoffs that are wrong, but treat alike all whom the true ones do.
    other = [payoff**2 + 3 for payoff in x]
    told, levels, table = {}, [], []
    for paragraph in text.split("\n\n"):
        flat = " ".join(paragraph.split())
        if match := re.search(rf"brought down to ({NUMBER})", flat):
            levels.append(Fraction(match[1]))
        if "-----" in paragraph:
            table = [*listed_rows(paragraph, n)]
            for row, (_, gets, deficit, *_) in table:
                assert gets == sum(x[i] for i in row[0]) - sum(x[i] for i in row[1])
                assert deficit == truth[row][0] == levels[-1] * truth[row][1]
        if flat.startswith("What they"):
            chains = re.split(r"(?:What they|Their) \w+: (?:at least )?", flat)[1:]
            sides = [re.split(r" [<>]?= ", chain) for chain in chains]
            for forms, column in zip(sides, (1, 0, 2, 3), strict=False):
                expected = sum(figures[column] * figures[-1] for _, figures in table)
                assert {value_of(form, x) for form in forms} == {expected}
            summed = sum(
                figures[-1] * (sum(other[i] for i in a) - sum(other[i] for i in b))
                for (a, b), figures in table
            )
            assert all(value_of(form, other) == summed for form in sides[0] if "x(" in form)
        for who, amount in re.findall(
            rf"(player \d+|each of {{.*?}}) (?:get|pay)s ({NUMBER})", flat
        ):
            told |= dict.fromkeys(members(who, n), Fraction(amount))
    assert levels == sorted(set(levels), reverse=True)
    assert "no round is needed" in " ".join(text.split()) or told == dict(enumerate(x))


@pytest.mark.parametrize("method", ["auto", "paper"])
@pytest.mark.parametrize("domain", DOMAINS)
def test_the_arithmetic_holds(domain, method):
    draw = random.Random(domain)
    for k in range(16):
        n = draw.randint(2, 4)
        weights = [draw.randint(1, 4) for _ in range(n + 1)]
        values = [draw.randint(-2, 3 * len(s)) for s in brute.coalitions(n)]
        for record in (
            {"kind": "table", "order": "size", "values": values, "cost": k % 2 == 0},
            {"kind": "weighted", "weights": weights, "quota": draw.randint(1, sum(weights))},
            {"kind": "airport", "costs": weights},
        ):
            if not brute.domain_is_empty(record, domain):
                redo(record, exactnuc.nucleolus(exactnuc.load(record), domain, method))


@pytest.mark.parametrize("concept", CONCEPTS)
def test_the_arithmetic_holds_under_every_concept(concept):
    draw, solved = random.Random(0), 0
    for k in range(16):
        record = cored_table(draw, 3 + k % 2, cost=k % 4 > 1)
        try:
            result = exactnuc.nucleolus(exactnuc.load(record), concept=concept)
        except exactnuc.InputError:
            continue
        redo(record, result)
        solved += 1
    assert solved >= 8


def words(game, **options):
    return " ".join(exactnuc.nucleolus(game, **options).explain().split())


@pytest.mark.parametrize(
    ("game", "phrase"),
    [
        (WeightedGame([2, 2, 1, 1], 3), "equal treatment: {1, 3} and 3 like it, at 1/2"),
        (WeightedGame([1, 1, 1], 2), "Worst off, with a deficit of 1/3: {1, 2} and 2 like it."),
        (WeightedGame([1], 1), "The only player gets the whole, 1."),
        (TableGame([0, 0, 0, 4, 6, 1, 5], "size"), "player 2 cannot get less than 0"),
        (TableGame([0, 0, 0, 2, 4, 1, 8], "size"), "Left just as badly off: {1, 2}."),
        (TableGame([0, "0.1", "0.35"], "size"), "player 1 gets 0.125"),
        (TableGame([0, 1, 3], "size", players=["a, b", "\x1b"]), r'"a, b" gets 1; \x1b gets 2'),
        (TableGame([0, 1, 3], "size", players=["a", "a"]), "a (no. 2) gets 2"),
    ],
    ids=range(8),
)
def test_what_it_says(game, phrase):
    assert phrase in words(game)


def test_divisors_of_zero_may_decide_alone():
    text = words(WeightedGame([2, 1], 2), concept="disruption")
    assert "The bounds alone leave no choice." in text
    assert text.endswith("player 1 gets 1; player 2 gets 0.")


def test_long_lists_are_cut_short():
    text = exactnuc.nucleolus(AirportGame([3**k for k in range(40)])).explain()
    assert text.count("Round ") == 20
    assert text.endswith("19 more steps of the same kind.")
    council = exactnuc.nucleolus(exactnuc.load("us-electoral-college-2020")).explain()
    assert "more, which the certificate lists" in council
    assert len(council.splitlines()) < 80
