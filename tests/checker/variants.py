"""True certificates under any concept, from the format's table of rows and plain LPs."""

from collections import Counter
from fractions import Fraction
from itertools import permutations

from tests import brute
from tests.checker.making import PlainSpan, as_table, certificate, step, table

CONCEPTS = ["per-capita", "proportional", "disruption", "anti", "simplified-modiclus", "modiclus"]


def rows(game, concept):
    """Map each row (S, T) to (c, d). Its excess is c − s·(x(S) − x(T)) once x(N) = v(N)."""
    game = as_table(game)
    n, s, v = brute.size(game), -1 if brute.is_cost(game) else 1, brute.values(game) | {(): 0}
    if concept == "modiclus":
        return {(a, b): (s * (v[a] - v[b]), 1) for a, b in permutations(v, 2)}
    found = {}
    for a in brute.coalitions(n)[:-1]:
        dual = v[tuple(range(n))] - v[tuple(i for i in range(n) if i not in a)]
        worth = {"anti": dual, "simplified-modiclus": (v[a] + dual) / 2}.get(concept, v[a])
        divisors = {
            "per-capita": len(a),
            "proportional": v[a] if s > 0 else sum(v[i,] for i in a) - v[a],
            "disruption": s * (dual - v[a]),
        }
        found[a, ()] = s * worth, divisors.get(concept, 1)
    return found


def excesses(game, concept, x):
    """Map each row to its excess and its divisor."""
    s = -1 if brute.is_cost(as_table(game)) else 1
    return {
        (a, b): (c - s * (sum(x[i] for i in a) - sum(x[i] for i in b)), d)
        for (a, b), (c, d) in rows(game, concept).items()
    }


def levels(game, concept, x):
    ratios = Counter(Fraction(e) / d for e, d in excesses(game, concept, x).values() if d > 0)
    return sorted(ratios.items(), reverse=True)


def under(concept, data):
    return data | {"format": data["format"] | {"version": 2}, "concept": concept}


def solved(game, concept, domain="free", keep=lambda row: True):
    """Solve the rounds' dual LPs over the rows kept. Return None if they give no one point."""
    listed = as_table(game)
    n, s, v = brute.size(listed), -1 if brute.is_cost(listed) else 1, brute.values(listed)
    # Each is (c, d) and a vector a, and says c − a·x <= d·ε. The span carries c beside a.
    terms = {
        (a, b): ([*(s * ((i in a) - (i in b)) for i in range(n)), c], d)
        for (a, b), (c, d) in rows(game, concept).items()
        if keep((a, b))
    }
    for i in range(n * (domain != "free")):
        side, limit = (1, 0) if domain == "nonnegative" else (s, v[i,])
        terms[i] = [*(side * (j == i) for j in range(n)), side * limit], 0
    span, steps = PlainSpan(n), []
    span.rows = [[*[1] * n, v[tuple(range(n))]]]
    while len(span.rows) < n:
        rests = {key: rest for key, (a, _) in terms.items() if any((rest := span.rest(a))[:n])}
        columns = [[*rest[:n], terms[key][1]] for key, rest in rests.items()]
        profits = [rest[n] for rest in rests.values()]
        weights = brute.maximize(columns, [0] * n + [1], profits)
        if weights is None:
            return None
        chosen = {key: y for key, y in zip(rests, weights, strict=True) if y}
        epsilon = sum(y * rests[key][n] for key, y in chosen.items())
        steps.append(step(epsilon, [], [(i + 1, y) for i, y in chosen.items() if type(i) is int]))
        for key, y in chosen.items():
            (*a, c), d = terms[key]
            span.add([*a, c - d * epsilon])
            if type(key) is tuple:
                entry = {"players": [i + 1 for i in key[0]], "weight": str(y)}
                minus = {"minus": [i + 1 for i in key[1]]} if concept == "modiclus" else {}
                steps[-1]["coalitions"].append(entry | minus)
    x = [-span.rest([*span.row([i]), 0])[n] for i in range(n)]
    return under(concept, certificate(game, x, steps, [], levels(game, concept, x), domain))


def cored_table(rng, n, top=6, cost=False):
    """A game that every concept is defined on, with some divisors of 0."""
    x = [rng.randint(1, top) for _ in range(n)]
    values = [rng.randint(0, sum(x[i] for i in s)) for s in brute.coalitions(n)[:-1]] + [sum(x)]
    if cost:
        values[:n] = [0] * n
        values = [2 * top * len(s) - v for s, v in zip(brute.coalitions(n), values, strict=True)]
    return table(*values, cost=cost)
