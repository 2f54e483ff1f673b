"""True certificates of bounds, with the least box, made without the solver."""

from fractions import Fraction

from tests import brute
from tests.checker.making import PlainSpan, proved, step, weighted


def bounds(game, point, last, lower, upper, steps=(), domain="nonnegative"):
    return {
        "format": {"name": "exactnuc-certificate", "version": 2},
        "game": game,
        "domain": domain,
        "lower": [str(x) for x in lower],
        "upper": [str(x) for x in upper],
        "proof": {
            "point": [str(x) for x in point],
            "symmetric": [],
            "steps": list(steps),
            "last": last,
        },
    }


def example_of_bounds():
    """The format's worked example of bounds."""
    last = step("11/31", [([1, 2], 1), ([1, 3], 1), ([2, 3], 1)])
    point = ["10/31", "10/31", "11/31"]
    return bounds(weighted(20, 10, 10, 11), point, last, ["9/31"] * 3, ["11/31"] * 3)


def enclosed(rng, game, domain):
    """Keep some steps of a true proof, and end with any simplex. Return None if none turns up."""
    exact = proved(game, domain)
    x, v = [Fraction(a) for a in exact["nucleolus"]], brute.values(game)
    n, s, deficits = len(x), -1 if brute.is_cost(game) else 1, brute.deficits(game, x)
    steps = exact["proof"]["steps"][: rng.randrange(len(exact["proof"]["steps"]))]
    span = PlainSpan(n)
    fixed = [list(range(n))]
    for done in steps:
        fixed += [[i - 1 for i in entry["players"]] for entry in done["coalitions"]]
        fixed += [[entry["player"] - 1] for entry in done["bounds"]]
    for coalition in fixed:
        span.add(span.row(coalition))
    outside = [a for a in deficits if not span.holds(a)]
    epsilon = max(deficits[a] for a in outside) + Fraction(rng.randint(0, 1), 7)
    # Each entry is a coalition, the sign of its vector, and its payoff where it has no slack.
    entries = {a: (a, 1, v[a] - s * epsilon) for a in outside}
    for i in range(n * (domain != "free")):
        entries[i] = ((i,), s, 0) if domain == "nonnegative" else ((i,), 1, v[i,])
    for _ in range(60):
        chosen = rng.sample(list(entries), min(len(entries), n - len(span.rows) + 1))
        columns = [
            [*(entries[k][1] * e for e in span.rest(span.row(entries[k][0]))), 1] for k in chosen
        ]
        weights = brute.maximize(columns, [0] * n + [1], [0] * len(chosen))
        if weights and all(weights) and len(chosen) == n - len(span.rows) + 1:
            break
    else:
        return None
    corners = []
    for loose in chosen:
        system = PlainSpan(n)
        system.rows = []
        for a, paid in [(a, sum(x[i] for i in a)) for a in fixed] + [
            entries[k][::2] for k in chosen if k != loose
        ]:
            system.add([*span.row(a), paid])
        corners.append([-system.rest([*span.row([i]), 0])[n] for i in range(n)])
    pairs = list(zip(chosen, weights, strict=True))
    coalitions = [([i + 1 for i in k], y) for k, y in pairs if type(k) is tuple]
    last = step(epsilon, coalitions, [(k + 1, y) for k, y in pairs if type(k) is int])
    return bounds(game, x, last, map(min, *corners), map(max, *corners), steps, domain)
