"""Certificates made without the solver: from a brute-force proof, or entry by entry."""

import random
from fractions import Fraction
from itertools import combinations, permutations

import pytest

from exactnuc.checker import InvalidCertificate, check
from exactnuc.checker.certificate import CLAIM_KEYS, read_certificate
from exactnuc.checker.conditions import Conditions
from exactnuc.checker.limits import DEFAULT_MEMORY, Budget
from tests import brute

KINDS = ["weighted", "compound", "table", "bankruptcy", "airport"]
GRAPHS = ["spanning-tree", "assignment"]
DOMAINS = ["nonnegative", "imputation", "free"]


def budget():
    return Budget(DEFAULT_MEMORY, lambda stage: None)


def weighted(quota, *weights):
    return {"kind": "weighted", "weights": list(weights), "quota": quota}


def table(*values, cost=False):
    return {"kind": "table", "order": "size", "values": list(values), "cost": cost}


def as_table(game):
    """Write a graph game out from its definition. Other games stay as they are."""

    def tree(rows, s):
        inside, total = [0], 0
        while left := [i + 1 for i in s if i + 1 not in inside]:
            distance, node = min((rows[a][b], b) for a in inside for b in left)
            inside, total = [*inside, node], total + distance
        return total

    def matching(rows, s):
        left, right = [i for i in s if i < len(rows)], [i - len(rows) for i in s if i >= len(rows)]
        k = min(len(left), len(right))
        pairs = [
            zip(a, b, strict=True) for a in combinations(left, k) for b in permutations(right, k)
        ]
        return max(sum(rows[i][j] for i, j in chosen) for chosen in pairs)

    if game["kind"] not in GRAPHS:
        return game
    cost = game["kind"] == "spanning-tree"
    rows = [[Fraction(x) for x in row] for row in game["distances" if cost else "profits"]]
    n, value = (len(rows) - 1, tree) if cost else (len(rows) + len(rows[0]), matching)
    return table(*(str(value(rows, s)) for s in brute.coalitions(n)), cost=cost)


def step(epsilon, coalitions, bounds=()):
    return {
        "epsilon": str(epsilon),
        "coalitions": [{"players": list(s), "weight": str(y)} for s, y in coalitions],
        "bounds": [{"player": i, "weight": str(mu)} for i, mu in bounds],
    }


def certificate(game, payoffs, steps=(), symmetric=(), levels=(), domain="nonnegative"):
    return {
        "format": {"name": "exactnuc-certificate", "version": 1 + (game["kind"] in GRAPHS)},
        "game": game,
        "domain": domain,
        "nucleolus": [str(x) for x in payoffs],
        "levels": [{"epsilon": str(e), "count": str(count)} for e, count in levels],
        "levels_complete": True,
        "proof": {"symmetric": [list(group) for group in symmetric], "steps": list(steps)},
    }


def result(data, **others):
    """A line of results that wraps this certificate."""
    return {"id": "a", **{key: data[key] for key in CLAIM_KEYS}, "certificate": data, **others}


def example():
    """The format's worked example."""
    return certificate(
        weighted(3, 2, 2, 1, 1),
        ["1/3", "1/3", "1/6", "1/6"],
        [step("1/3", [([1, 2], 1), ([1, 3, 4], 2)])],
        symmetric=[[1, 2], [3, 4]],
        levels=[("1/2", 4), ("1/3", 3)],
    )


class PlainSpan:
    """Gaussian elimination on fractions, with one coordinate a player."""

    def __init__(self, n, groups=()):
        self.n, self.rows = n, []
        self.add(self.row(range(n)))
        for first, *others in groups:
            for other in others:
                self.add([int(i == first) - int(i == other) for i in range(n)])

    def row(self, coalition):
        return [int(i in coalition) for i in range(self.n)]

    def rest(self, vector):
        for row in self.rows:
            at = next(i for i, entry in enumerate(row) if entry)
            factor = Fraction(vector[at]) / row[at]
            vector = [a - factor * b for a, b in zip(vector, row, strict=True)]
        return vector

    def holds(self, coalition):
        return not any(self.rest(self.row(coalition)))

    def add(self, vector):
        if any(rest := self.rest(vector)):
            self.rows.append(rest)


def proved(game, domain="nonnegative", groups=()):
    """Return a true certificate, found by listing every coalition. Groups count from 0."""
    stated, game = game, as_table(game)
    x = brute.nucleolus(game, domain)
    n, deficits, values = len(x), brute.deficits(game, x), brute.values(game)
    sigma = -1 if brute.is_cost(game) and domain == "nonnegative" else 1
    limits = {"nonnegative": [0] * n, "imputation": [values[(i,)] for i in range(n)]}
    at_bound = [i for i, limit in enumerate(limits.get(domain, [])) if x[i] == limit]
    span, steps = PlainSpan(n, groups), []
    while len(span.rows) < n:
        outside = {s: d for s, d in deficits.items() if not span.holds(s)}
        epsilon = max(outside.values())
        tight = [s for s, d in outside.items() if d == epsilon]
        columns = [[*span.rest(span.row(s)), 1] for s in tight]
        columns += [[sigma * e for e in span.rest(span.row([i]))] + [0] for i in at_bound]
        weights = brute.maximize(columns, [0] * n + [1], [0] * len(columns))
        coalitions = [(s, y) for s, y in zip(tight, weights, strict=False) if y]
        bounds = [(i, mu) for i, mu in zip(at_bound, weights[len(tight) :], strict=True) if mu]
        for s in [s for s, _ in coalitions] + [[i] for i, _ in bounds]:
            span.add(span.row(s))
        from_one = [([i + 1 for i in s], y) for s, y in coalitions]
        steps.append(step(epsilon, from_one, [(i + 1, mu) for i, mu in bounds]))
    symmetric = [[i + 1 for i in group] for group in groups]
    return certificate(stated, x, steps, symmetric, brute.levels(game, domain, x), domain)


def planted(pairs):
    """A true proof that a majority game with huge weights pays by weight.

    The players come in pairs, and each pair's weight is the sum of some earlier ones. So a half
    with one of each pair can swap those for the pair's second player.
    """
    rng, weights, halves = random.Random(pairs), [1], []
    everyone = set(range(1, 2 * pairs + 1))
    for k in range(1, pairs):
        parts = [i for i in range(k) if i == k - 1 or rng.random() < 0.6]
        weights.append(sum(weights[i] for i in parts))
        half = {i + 1 for i in range(pairs) if i not in parts} | {pairs + k + 1}
        halves += [(sorted(half), 1), (sorted(everyone - half), 1)]
    shares = [Fraction(w, 2 * sum(weights)) for w in weights * 2]
    groups = [[i, i + pairs] for i in range(1, pairs + 1)]
    return certificate(weighted(sum(weights), *weights * 2), shares, [step("1/2", halves)], groups)


def over_too_few(game, domain, chosen):
    """Solve the rounds over the lone players and the chosen coalitions only, and certify that."""
    n, sign, values = brute.size(game), -1 if brute.is_cost(game) else 1, brute.values(game)
    pool = sorted({*chosen, *((i,) for i in range(n))})
    # Every other coalition is made so poor that it never counts.
    poor = -sign * 100 * (1 + sum(map(abs, values.values())))
    kept = [values[s] if s in pool or len(s) == n else poor for s in brute.coalitions(n)]
    data = proved(table(*map(str, kept), cost=sign < 0), domain)
    return data | {"game": game, "levels": []}


def random_game(rng, kind, n, top=6, depth=2):
    def amount():
        return Fraction(rng.randint(0, top), rng.choice([1, 1, 1, 2, 3]))

    amounts = [amount() for _ in range(n - 1)] + [amount() + 1]
    rng.shuffle(amounts)
    texts, share = [str(a) for a in amounts], sum(amounts) * rng.randint(1, 12) / 12
    if kind == "weighted":
        return weighted(str(share), *texts)
    if kind == "compound":
        kinds = rng.choices(["weighted", "compound"][:depth], k=rng.randint(1, 3))
        rules = [random_game(rng, k, n, rng.choice([2, top]), depth - 1) for k in kinds]
        return {"kind": rng.choice(["all", "any"]), "rules": rules}
    if kind == "bankruptcy":
        return {"kind": kind, "claims": texts, "estate": str(share)}
    if kind == "airport":
        return {"kind": kind, "costs": texts}
    if kind == "assignment":
        r = rng.randint(1, n - 1)
        return {"kind": kind, "profits": [[str(amount()) for _ in range(n - r)] for _ in range(r)]}
    if kind == "spanning-tree":
        lower = [[*(str(amount()) for _ in range(i)), 0] for i in range(n + 1)]
        rows = [[lower[max(i, j)][min(i, j)] for j in range(n + 1)] for i in range(n + 1)]
        return {"kind": kind, "distances": rows}
    values = [rng.choice([str(amount()), rng.randint(-1, top)]) for _ in range(2**n - 2)]
    order, cost = rng.choice(["size", "binary"]), rng.random() < 0.4
    return {
        "kind": kind,
        "order": order,
        "values": [*values, rng.randint(0, 3 * top)],
        "cost": cost,
    }


def failing(data):
    """Return the names of all the conditions that fail, having seen `check` stop at the first."""
    failures = list(Conditions(read_certificate(data, budget()), budget()).failures())
    with pytest.raises(InvalidCertificate) as caught:
        check(data)
    assert str(caught.value) == str(failures[0])
    return {failure.condition for failure in failures}


def places(value, path=()):
    """Yield the path to every value inside a JSON value."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key)
            yield from places(value[key], (*path, key))


def parent(data, path):
    for key in path[:-1]:
        data = data[key]
    return data


def changed(data, *path, to):
    """Return a copy with one value replaced."""
    if not path:
        return to
    copy = data.copy()
    copy[path[0]] = changed(data[path[0]], *path[1:], to=to) if path[1:] else to
    return copy
