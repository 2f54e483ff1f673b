"""The nucleolus by listing every coalition. It shares no code with the package.

Games are dicts in the JSON form. `is_nucleolus` applies Kohlberg's criterion, and `nucleolus`
solves the usual sequence of linear programs; both rest on a plain tableau with Bland's rule.
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations


def number(value):
    return Fraction(str(value))


def size(game):
    if game["kind"] == "table":
        return (len(game["values"]) + 1).bit_length() - 1
    if game["kind"] == "spanning-tree":
        return len(game["distances"]) - 1
    if game["kind"] == "assignment":
        return len(game["profits"]) + len(game["profits"][0])
    if "rules" in game:
        return size(game["rules"][0])
    return len(game.get("weights") or game.get("claims") or game["costs"])


def is_cost(game):
    return game["kind"] in ("airport", "spanning-tree") or game.get("cost", False)


def default_domain(game):
    return "nonnegative" if game["kind"] in ("weighted", "all", "any") else "imputation"


def coalitions(n):
    """Every non-empty coalition, by size."""
    return [s for k in range(1, n + 1) for s in combinations(range(n), k)]


def values(game):
    """The value of every non-empty coalition, keyed by the tuple of its members."""
    n, kind = size(game), game["kind"]
    every = coalitions(n)
    if kind == "table":
        listed = [number(v) for v in game["values"]][-len(every) :]
        if game["order"] == "binary":
            every.sort(key=lambda s: sum(2**i for i in s))
        return dict(zip(every, listed, strict=True))
    if kind in ("all", "any"):
        parts = [values(rule) for rule in game["rules"]]
        return {s: (min if kind == "all" else max)(part[s] for part in parts) for s in every}
    if kind == "spanning-tree":
        return {s: _kruskal(game["distances"], [0, *(i + 1 for i in s)]) for s in every}
    if kind == "assignment":
        return {s: _matching(game["profits"], s) for s in every}
    own = [number(v) for v in game.get("weights") or game.get("claims") or game["costs"]]
    if kind == "weighted":
        return {s: Fraction(sum(own[i] for i in s) >= number(game["quota"])) for s in every}
    if kind == "airport":
        return {s: max(own[i] for i in s) for s in every}
    short = sum(own) - number(game["estate"])
    return {s: max(Fraction(0), sum(own[i] for i in s) - short) for s in every}


def _kruskal(distances, nodes):
    part, length = {node: node for node in nodes}, Fraction(0)
    for distance, a, b in sorted(
        (number(distances[a][b]), a, b) for a, b in combinations(nodes, 2)
    ):
        if part[a] != part[b]:
            length += distance
            part = {node: part[a] if p == part[b] else p for node, p in part.items()}
    return length


def _matching(profits, members):
    if not members or members[0] >= len(profits):
        return Fraction(0)
    row, *rest = members
    paired = [
        number(profits[row][j - len(profits)]) + _matching(profits, [i for i in rest if i != j])
        for j in rest
        if j >= len(profits)
    ]
    return max([_matching(profits, rest), *paired])


def deficits(game, payoffs):
    """The deficit of every coalition but the empty one and the grand one."""
    sign, n = (-1 if is_cost(game) else 1), size(game)
    return {
        s: sign * (v - sum(payoffs[i] for i in s)) for s, v in values(game).items() if len(s) < n
    }


def top_deficits(game, payoffs):
    """Every distinct deficit with its count, largest first."""
    return sorted(Counter(deficits(game, payoffs).values()).items(), reverse=True)


def _bounds(game, domain):
    """With costs negated: pairs (row, b) that mean row·x >= b."""
    n, sign, v = size(game), (-1 if is_cost(game) else 1), values(game)
    domain = domain or default_domain(game)
    if domain == "free":
        return []
    if domain == "nonnegative":
        return [([sign * e for e in _row((i,), n)], 0) for i in range(n)]
    return [(_row((i,), n), sign * v[(i,)]) for i in range(n)]


def _row(coalition, n):
    return [int(i in coalition) for i in range(n)]


def _dot(a, b):
    return sum(p * q for p, q in zip(a, b, strict=True) if p)


def domain_is_empty(game, domain):
    n, sign = size(game), (-1 if is_cost(game) else 1)
    bounds = _bounds(game, domain)
    total = sign * values(game)[tuple(range(n))]
    return bool(bounds) and sum(b for _, b in bounds) > sum(bounds[0][0]) * total


def maximize(columns, target, profits):
    """The y >= 0 with sum(y_j * columns[j]) = target and the most profit, or None if none fits."""
    height, width = len(target), len(columns)
    table = []
    for i in range(height):
        sign = -1 if target[i] < 0 else 1
        row = [sign * column[i] for column in columns] + _row((i,), height) + [sign * target[i]]
        table.append([Fraction(entry) for entry in row])
    basis = list(range(width, width + height))

    def pivot(i, j):
        table[i] = [entry / table[i][j] for entry in table[i]]
        for k, row in enumerate(table):
            if k != i and row[j]:
                table[k] = [a - row[j] * b if b else a for a, b in zip(row, table[i], strict=True)]
        basis[i] = j

    def climb(gains):
        prices = [gains[j] for j in basis]
        table.append(
            [g - _dot(prices, [row[j] for row in table]) for j, g in enumerate([*gains, 0])]
        )
        while (j := next((j for j in range(width) if table[-1][j] > 0), None)) is not None:
            rows = [i for i in range(height) if table[i][j] > 0]
            pivot(min(rows, key=lambda i: (table[i][-1] / table[i][j], basis[i])), j)
        return -table.pop()[-1]

    if climb([0] * width + [-1] * height) < 0:
        return None
    for i in range(height):
        if basis[i] >= width and (j := next((j for j in range(width) if table[i][j]), -1)) >= 0:
            pivot(i, j)
    climb([*profits, *[0] * height])
    solution = dict(zip(basis, (row[-1] for row in table), strict=True))
    return [solution.get(j, 0) for j in range(width)]


class _Span:
    """Equations row·x = b in reduced echelon form."""

    def __init__(self):
        self.rows = {}

    def reduce(self, row):
        for lead, known in self.rows.items():
            if row[lead]:
                row = [a - row[lead] * b for a, b in zip(row, known, strict=True)]
        return row

    def holds(self, row):
        return not any(self.reduce([*row, 0])[:-1])

    def add(self, row, b=0):
        row = self.reduce([*row, b])
        lead = next((i for i, entry in enumerate(row[:-1]) if entry), None)
        if lead is not None:
            row = [Fraction(entry) / row[lead] for entry in row]
            for key, known in self.rows.items():
                self.rows[key] = [a - known[lead] * c for a, c in zip(known, row, strict=True)]
            self.rows[lead] = row

    def both_ways(self):
        return [[sign * entry for entry in row] for row in self.rows.values() for sign in (1, -1)]


def nucleolus(game, domain=None):
    n, sign = size(game), (-1 if is_cost(game) else 1)
    worth = {s: sign * v for s, v in values(game).items()}
    bounds = _bounds(game, domain)
    span = _Span()
    span.add([1] * n, worth[tuple(range(n))])
    while len(span.rows) < n:
        # The dual of: least ε with x(S) + ε >= v(S) for each S whose payoff is still open.
        rows = [([*_row(s, n), 1], v) for s, v in worth.items() if not span.holds(_row(s, n))]
        rows += [([*row, 0], b) for row, b in bounds]
        fixed = [([*row[:-1], 0], row[-1]) for row in span.both_ways()]
        columns, profits = zip(*rows, *fixed, strict=True)
        weights = maximize(columns, [0] * n + [1], profits)
        epsilon = _dot(weights, profits)
        for (row, b), weight in zip(rows, weights, strict=False):
            if weight > 0:
                span.add(row[:-1], b - row[-1] * epsilon)
    return tuple(sign * span.rows[i][-1] for i in range(n))


def _tight_bounds(game, domain, payoffs):
    signed = [-x for x in payoffs] if is_cost(game) else payoffs
    return [row for row, b in _bounds(game, domain) if _dot(row, signed) == b]


def _balanced(rows, optional, span):
    """Whether positive weights on `rows`, and non-negative ones on `optional`, sum into `span`."""
    columns = [*rows, *optional, *(row[:-1] for row in span.both_ways())]
    target = [-sum(row[i] for row in rows) for i in range(len(columns[0]))]
    return maximize(columns, target, [0] * len(columns)) is not None


def is_nucleolus(game, domain, payoffs):
    n = size(game)
    signed = [-x for x in payoffs] if is_cost(game) else payoffs
    if sum(payoffs) != values(game)[tuple(range(n))]:
        return False
    if any(_dot(row, signed) < b for row, b in _bounds(game, domain)):
        return False
    every, tight = deficits(game, payoffs), _tight_bounds(game, domain, payoffs)
    span = _Span()
    span.add([1] * n)
    for level in sorted(set(every.values()), reverse=True):
        if len(span.rows) == n:
            break
        rows = [_row(s, n) for s, d in every.items() if d == level and not span.holds(_row(s, n))]
        if rows and not _balanced(rows, tight, span):
            return False
        for row in rows:
            span.add(row)
    return True


def levels(game, domain, payoffs):
    """The paper's list: the distinct deficits, down to the first that leaves x no room to move."""
    n = size(game)
    every, tight = deficits(game, payoffs), _tight_bounds(game, domain, payoffs)
    span, with_bounds = _Span(), _Span()
    for row in [[1] * n, *tight]:
        with_bounds.add(row)
    span.add([1] * n)
    listed = []
    for level, count in top_deficits(game, payoffs):
        listed.append((level, count))
        for s in (s for s, d in every.items() if d == level):
            span.add(_row(s, n))
            with_bounds.add(_row(s, n))
        if len(with_bounds.rows) == n and _balanced(tight, [], span):
            break
    return listed
