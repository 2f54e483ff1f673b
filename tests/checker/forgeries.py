"""False certificates, as data that any checker of the format can be tried on."""

import random
from copy import deepcopy
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb

from tests import brute
from tests.checker.enclosures import bounds, example_of_bounds
from tests.checker.making import (
    DOMAINS,
    KINDS,
    certificate,
    changed,
    example,
    over_too_few,
    proved,
    random_game,
    step,
    table,
    weighted,
)
from tests.checker.variants import CONCEPTS, cored_table, excesses, solved, under

MAJORITY = weighted(2, 1, 1, 1)
EVERYONE = [[1, 2, 3]]
PAIR = table(0, 0, 2)  # Its nucleolus is (1, 1).
EMPTY_CORE = table(0, 0, 0, 4, 6, 1, 5)

# Each of these claims something false, but for "progress", which only keeps a proof short.
ONLY = [
    ("total", certificate(MAJORITY, [1, 1, 1], symmetric=EVERYONE)),
    ("bounds", changed(proved(EMPTY_CORE, "free"), "domain", to="imputation")),
    ("bounds", changed(proved(table(1, 5, 2, cost=True), "free"), "domain", to="nonnegative")),
    ("bounds", changed(proved(table(1, 1, 4, cost=True), "free"), "domain", to="imputation")),
    ("symmetric-game", certificate(weighted(3, 2, 1, 1), ["1/3"] * 3, symmetric=EVERYONE)),
    ("symmetric-game", certificate(table(0, 0, 0, 0, 1, 0, 1), ["1/3"] * 3, symmetric=EVERYONE)),
    (
        "symmetric-game",
        certificate(
            {"kind": "all", "rules": [MAJORITY, weighted(1, 0, 0, 1)]},
            ["1/3"] * 3,
            symmetric=EVERYONE,
        ),
    ),
    ("symmetric-game", certificate({"kind": "airport", "costs": [1, 2]}, [1, 1], [], [[1, 2]])),
    (
        "symmetric-game",
        certificate({"kind": "bankruptcy", "claims": [1, 2], "estate": 2}, [1, 1], [], [[1, 2]]),
    ),
    ("symmetric-payoffs", certificate(MAJORITY, ["1/2", "1/2", 0], symmetric=EVERYONE)),
    ("positive", certificate(PAIR, ["1/2", "3/2"], [step("-1/2", [([1], 0)])])),
    ("positive", certificate(PAIR, ["1/2", "3/2"], [step("-1/2", [([1], 1), ([1], -1)])])),
    ("positive", certificate(PAIR, [0, 2], [step(0, [([1], 1)], [(1, -1)])])),
    ("tight", certificate(PAIR, ["1/2", "3/2"], [step("-1/2", [([1], 1), ([2], 1)])])),
    ("at-bound", certificate(PAIR, ["1/2", "3/2"], [step("-1/2", [([1], 1)], [(2, 1)])])),
    ("at-bound", changed(proved(EMPTY_CORE, "imputation"), "domain", to="free")),
    ("progress", certificate(PAIR, [1, 1], [step(-1, [([1], 1), ([2], 1)])] * 2)),
    ("balanced", certificate(PAIR, ["1/2", "3/2"], [step("-1/2", [([1], 1)])])),
    # The sum would balance if the bound's sign σ were +1.
    ("balanced", certificate(table(2, 2, 2, cost=True), [2, 0], [step(0, [([1], 1)], [(2, 1)])])),
    (
        "maximal",
        certificate(
            table(0, 0, 0, 3, 0, 0, 3), [1, 1, 1], [step(-1, [([i], 1) for i in (1, 2, 3)])]
        ),
    ),
    (
        "maximal",
        certificate(
            weighted(3, 2, 1, 1), ["1/3"] * 3, [step("-1/3", [([i], 1) for i in (1, 2, 3)])]
        ),
    ),
    ("complete", certificate(MAJORITY, [1, 0, 0])),
    ("levels", changed(example(), "levels", 1, "count", to="4")),
]


def one_bad_entry():
    """In each list of the proof, at each place in turn, only that entry is wrong."""
    for size in (3, 4, 20):
        for at in range(size):

            def among(good, bad, at=at, size=size):
                return [*[good] * at, bad, *[good] * (size - 1 - at)]

            place, unanimous = f"{at + 1}-of-{size}", weighted(2, 1, 1)
            listed = among(([1], 1), ([2], size - 1))
            yield (
                f"tight-{place}",
                certificate(unanimous, ["1/4", "3/4"], [step("-1/4", listed)]),
                "tight",
            )
            listed = among(([1], 1), ([1], 1 - size))
            yield (
                f"positive-{place}",
                certificate(unanimous, ["1/4", "3/4"], [step("-1/4", listed)]),
                "positive",
            )
            bounds = among((1, 1), (1, -size))
            yield (
                f"positive-bound-{place}",
                certificate(PAIR, [0, 2], [step(0, [([1], 1)], bounds)]),
                "positive",
            )
            steps = [
                step(0, [([3], 1), ([1, 2], 1)]),
                step("-1/4", [([1], 1)], among((3, 1), (2, 1))),
            ]
            yield (
                f"at-bound-{place}",
                certificate(weighted(2, 1, 1, 0), ["1/4", "3/4", 0], steps),
                "at-bound",
            )


def one_bad_player():
    """In each list of players, groups, rules or levels, at each place in turn, one is wrong."""
    n, everyone = 6, [range(1, 7)]
    equal, same = weighted(n, *[1] * n), [Fraction(1, n)] * n
    for at in range(n):
        marked = [int(i == at) for i in range(n)]
        others = [[i + 1 for i in range(n) if i != at]]
        # Without its bound, this player would get less than it is worth alone.
        values = [
            {(at,): 6, tuple(i - 1 for i in others[0]): 6, tuple(range(n)): 6}.get(s, -99)
            for s in brute.coalitions(n)
        ]
        x = [3 if i == at else Fraction(3, 5) for i in range(n)]
        steps = [step(3, [([at + 1], 1), (others[0], 1)])]
        yield (
            f"bounds-player-{at + 1}",
            certificate(table(*values), x, steps, others, domain="imputation"),
            "bounds",
        )
        yield (
            f"symmetric-game-player-{at + 1}",
            certificate(weighted(1, *marked), same, [], everyone),
            "symmetric-game",
        )
        yield (
            f"symmetric-payoffs-player-{at + 1}",
            certificate(equal, marked, [], everyone),
            "symmetric-payoffs",
        )
        rules = [weighted(1, 1, int(i != at)) for i in range(n)]
        data = certificate({"kind": "all", "rules": rules}, ["1/2"] * 2, [], [[1, 2]])
        yield f"symmetric-game-rule-{at + 1}", data, "symmetric-game"
        groups = [[] for _ in range(n)]
        groups[at] = [1, 2]
        yield (
            f"symmetric-game-group-{at + 1}",
            certificate(weighted(1, 1, 0), ["1/2"] * 2, [], groups),
            "symmetric-game",
        )
        if at:
            levels = [(Fraction(-k, n), comb(n, k) + (k == at)) for k in range(1, n)]
            yield f"levels-count-{at}", certificate(equal, same, [], everyone, levels), "levels"


def narrow_labels():
    """One coalition outside L is above epsilon. Its label is 0 if the digits are too narrow."""
    values = [-1] * 30 + [0]
    for mask, value in [(9, 0), (10, 0), (21, 0), (22, 0), (12, "-1/2")]:
        values[mask - 1] = value
    steps = [
        step(0, [(s, 1) for s in ([1, 4], [2, 3, 5], [1, 3, 5], [2, 4])]),
        step(-1, [([i], 1) for i in range(1, 6)]),
    ]
    game = table(*values) | {"order": "binary"}
    yield "label-carry", certificate(game, [0] * 5, steps, domain="free"), "maximal"


def too_few_coalitions(kind):
    """The rounds, solved over some of the coalitions only."""
    rng = random.Random(kind)
    for t, domain in enumerate(DOMAINS * 6):
        game = random_game(rng, kind, 4, rng.choice([6, 10**30]))
        if brute.domain_is_empty(game, domain):
            continue
        data = over_too_few(game, domain, rng.sample(brute.coalitions(4), rng.randint(2, 12)))
        if not brute.is_nucleolus(game, domain, [Fraction(x) for x in data["nucleolus"]]):
            yield f"too-few-{kind}-{t}", data, "maximal"


def too_few_rows(concept):
    """The rounds of another concept, solved without some of its rows."""
    rng, n = random.Random(concept), 3 if concept == "modiclus" else 4
    for t in range(8):
        kind = ["weighted", "bankruptcy", "airport", "table"][t % 4]
        anything = concept not in ("proportional", "disruption")
        game = random_game(rng, kind, n) if anything else cored_table(rng, n, 40, t % 2 == 1)
        truth = solved(game, concept)
        if not truth:
            continue
        first = truth["proof"]["steps"][0]["coalitions"][-1]
        gone = tuple(i - 1 for i in first["players"])
        data = solved(game, concept, keep=lambda row, gone=gone: row[0] != gone)
        if data and data["nucleolus"] != truth["nucleolus"]:
            found = excesses(game, concept, [Fraction(x) for x in data["nucleolus"]]).values()
            if anything or all(e <= 0 for e, _ in found):
                yield f"too-few-{concept}-{t}", data | {"levels": []}, "maximal"


def outside_a_concept():
    """The game or the payoffs are outside the concept's definition, or an entry is not a row."""
    for name, concept, game, keep in [
        (
            "negative-value",
            "proportional",
            table(1, 1, 1, -1, 2, 2, 6),
            lambda row: row[0] != (0, 1),
        ),
        ("negative-total", "proportional", table(1, 1, -2), lambda row: True),
        (
            "negative-savings",
            "proportional",
            table(3, 3, 3, 7, 5, 5, 6, cost=True),
            lambda row: row[0] != (0, 1),
        ),
        ("unpaid-zero", "proportional", table(1, 1, 0, 9, 1, 1, 3), lambda row: row[0] != (2,)),
        ("empty-core", "disruption", table(0, 0, 0, 4, 4, 4, 5), lambda row: True),
    ]:
        yield name, solved(game, concept, keep=keep) | {"levels": []}, "defined"
    # ∅ has the excess 0 and the size 0, whatever epsilon is.
    steps = [step(-1, [([1], 1), ([2], 1), ([], 1)])]
    yield "not-a-row", under("per-capita", certificate(PAIR, [1, 1], steps)), "tight"


def false_bounds():
    """Each box misses the nucleolus, which pays 1/3 to all three."""
    true = example_of_bounds()
    game, point, pairs = true["game"], true["proof"]["point"], [[1, 2], [1, 3], [2, 3]]
    for key, i in product(("lower", "upper"), range(3)):
        past = "21/62" if key == "lower" else "10/31"
        yield f"bounds-{key}-{i + 1}", changed(true, key, i, to=past), "within"
    for name, last in [
        ("positive", step("11/31", [([1, 2], 1), ([1, 2], -1), ([1, 3], 0)])),
        ("balanced", step("11/31", [(s, 11 - 3 * len({3} & {*s})) for s in pairs])),
        ("maximal", step("10/31", [(s, 1) for s in pairs])),
        ("simplex", step("11/31", [([1, 2], 1), ([3], 1)])),
        ("simplex", step("11/31", [([1, 2], 1), ([1, 2], 1), ([3], 2)])),
        ("simplex", step("11/31", [([1, 2], 1), ([3], 1), ([1, 2, 3], 1)])),
        ("simplex", step("11/31", [(s, 1) for s in pairs] + [([1, 2], 1), ([3], 1)])),
    ]:
        size = "-".join(str(len(entry["players"])) for entry in last["coalitions"])
        yield f"bounds-{name}-{size}", bounds(game, point, last, point, point), name
    last = step("11/31", [([1], 1), ([2], 1)], [(3, 1)])
    yield "bounds-no-bound", bounds(game, point, last, point, point, domain="free"), "simplex"


@cache
def forged():
    return list(generated())


def all_forgeries():
    """Yield (name, certificate, the condition that fails).

    Most claim false payoffs. Those of "progress" and "levels", and "not-a-row", do not.
    """
    return iter(deepcopy(forged()))


def generated():
    for t, (condition, data) in enumerate(ONLY):
        yield f"{condition}-only-{t}", data, condition
    yield from one_bad_entry()
    yield from one_bad_player()
    yield from narrow_labels()
    for kind in KINDS:
        yield from too_few_coalitions(kind)
    for concept in CONCEPTS:
        yield from too_few_rows(concept)
    yield from outside_a_concept()
    yield from false_bounds()
