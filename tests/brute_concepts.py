"""The nucleolus family from its definitions, with every row listed. Costs become savings."""

from collections import Counter
from fractions import Fraction

from tests import brute


class Undefined(Exception):
    pass


def _gains(game):
    """The game as gains, keyed by frozenset, and the map between its payoffs and the user's."""
    n, given = brute.size(game), brute.values(game)
    v = {frozenset(): Fraction(0)} | {frozenset(s): value for s, value in given.items()}
    if not brute.is_cost(game):
        return v, list
    alone = [given[(i,)] for i in range(n)]
    savings = {s: sum(alone[i] for i in s) - cost for s, cost in v.items()}
    return savings, lambda x: [a - b for a, b in zip(alone, x, strict=True)]


def rows(game, concept):
    """Triples (vector, value, divisor), whose excess is value - vector·x."""
    n, v = brute.size(game), _gains(game)[0]
    everyone = frozenset(range(n))
    dual = {s: v[everyone] - v[everyone - s] for s in v}
    if concept == "modiclus":
        pairs = ((s, t) for s in v for t in v if s != t)
        return [([(i in s) - (i in t) for i in range(n)], v[s] - v[t], 1) for s, t in pairs]
    value, divisor = {
        "nucleolus": (v, dict.fromkeys(v, 1)),
        "per-capita": (v, {s: len(s) for s in v}),
        "proportional": (v, v),
        "disruption": (v, {s: dual[s] - v[s] for s in v}),
        "anti": (dual, dict.fromkeys(v, 1)),
        "simplified-modiclus": ({s: (v[s] + dual[s]) / 2 for s in v}, dict.fromkeys(v, 1)),
    }[concept]
    if min(divisor.values()) < 0:
        raise Undefined("negative divisor")
    return [([int(i in s) for i in range(n)], value[s], divisor[s]) for s in v if 0 < len(s) < n]


def _bounds(game, domain):
    n, (v, convert) = brute.size(game), _gains(game)
    unit = [[int(i == j) for j in range(n)] for i in range(n)]
    if domain == "imputation":
        return [(unit[i], v[frozenset([i])], 0) for i in range(n)]
    if domain == "free":
        return []
    sign = -1 if brute.is_cost(game) else 1
    return [([sign * e for e in unit[i]], sign * b, 0) for i, b in enumerate(convert([0] * n))]


def _least_level(open_rows, span, n):
    """By the dual LP: the least ε and each row's weight, or None if ε has no lower bound."""
    columns = [[*vector, divisor] for vector, _, divisor in open_rows]
    profits = [value for _, value, _ in open_rows]
    for row in span.both_ways():
        columns.append([*row[:-1], 0])
        profits.append(row[-1])
    try:
        weights = brute.maximize(columns, [0] * n + [1], profits)
    except ValueError:  # no row limits the dual, so the payoffs' own rows contradict each other
        raise Undefined("infeasible") from None
    return weights and (brute._dot(weights, profits), weights)


def solve(game, domain, concept):
    n, (v, convert) = brute.size(game), _gains(game)
    every = rows(game, concept) + _bounds(game, domain)
    span = brute._Span()
    span.add([1] * n, v[frozenset(range(n))])
    while len(span.rows) < n:
        open_rows = [row for row in every if not span.holds(row[0])]
        only_bounds = not any(divisor for _, _, divisor in open_rows)
        if only_bounds:
            open_rows = [(vector, value, 1) for vector, value, _ in open_rows]
        epsilon, weights = _least_level(open_rows, span, n)
        if epsilon > 0 and (only_bounds or concept == "disruption"):
            raise Undefined("infeasible")
        if epsilon < 0 and only_bounds:
            raise Undefined("several points")
        for (vector, value, divisor), weight in zip(open_rows, weights, strict=False):
            if weight > 0:
                span.add(vector, value - divisor * epsilon)
    return tuple(convert([span.rows[i][-1] for i in range(n)]))


def levels(game, domain, concept, payoffs):
    """The distinct ratios with their counts, down to the first that leaves no room to move."""
    n, x = brute.size(game), _gains(game)[1](payoffs)
    excesses = [(a, b - brute._dot(a, x), d) for a, b, d in rows(game, concept)]
    bounds = [(a, b - brute._dot(a, x), 0) for a, b, _ in _bounds(game, domain)]
    tight = [a for a, excess, d in excesses + bounds if d == 0 and excess == 0]
    ratios = [(Fraction(excess) / d, a) for a, excess, d in excesses if d]
    span, with_bounds = brute._Span(), brute._Span()
    span.add([1] * n)
    for row in [[1] * n, *tight]:
        with_bounds.add(row)
    listed = []
    for level, count in sorted(Counter(ratio for ratio, _ in ratios).items(), reverse=True):
        listed.append((level, count))
        for vector in (a for ratio, a in ratios if ratio == level):
            span.add(vector)
            with_bounds.add(vector)
        if len(with_bounds.rows) == n and brute._balanced(tight, [], span):
            break
    return listed if n > 1 else []
