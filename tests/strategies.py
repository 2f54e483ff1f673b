"""Hypothesis strategies for small games in the JSON form."""

from fractions import Fraction

from hypothesis import assume
from hypothesis import strategies as st

from tests import brute

DOMAINS = st.sampled_from(["nonnegative", "imputation", "free"])

_SCALES = [
    st.integers(0, 3),
    st.integers(0, 12),
    st.integers(1, 100),
    st.integers(0, 5000),
    st.integers(1, 10**9),
    st.integers(0, 6).map(lambda k: 10**30 + k),
    st.integers(1, 10**30),
    st.fractions(0, 5, max_denominator=6),
]


def _amounts(draw, n):
    return draw(st.lists(draw(st.sampled_from(_SCALES)), min_size=n, max_size=n))


@st.composite
def weighted_games(draw, n):
    weights = _amounts(draw, n)
    assume(any(weights))
    share = Fraction(draw(st.sampled_from([2, 15, 30, 40, 50, 51, 60, 67, 75, 85, 100])), 100)
    subset = sum(w for w in weights if draw(st.booleans()))
    quota = draw(st.sampled_from([share * sum(weights), subset or max(weights)]))
    return {"kind": "weighted", "weights": [str(w) for w in weights], "quota": str(quota)}


@st.composite
def nested_games(draw, n, depth=2):
    rule = weighted_games(n) | nested_games(n, depth - 1) if depth > 1 else weighted_games(n)
    rules = draw(st.lists(rule, min_size=1, max_size=3))
    return {"kind": draw(st.sampled_from(["all", "any"])), "rules": rules}


@st.composite
def table_games(draw, n):
    """Small noise on top of a part that grows with size, so that ties and near ties are common."""
    noise = draw(
        st.sampled_from(
            [
                st.integers(0, 1),
                st.integers(-4, 9),
                st.integers(0, 1000),
                st.fractions(-2, 2, max_denominator=9),
            ]
        )
    )
    slope = draw(st.sampled_from([0, 2, 10**7, 10**30]))
    cost = draw(st.booleans())
    bonus = draw(st.sampled_from([0, 3, 20])) * (-1 if cost else 1)
    values = [
        slope * len(s) + (draw(noise) + bonus * (len(s) == n) if len(s) > 1 else 0)
        for s in brute.coalitions(n)
    ]
    return {"kind": "table", "order": "size", "values": [str(v) for v in values], "cost": cost}


@st.composite
def bankruptcy_games(draw, n):
    claims = _amounts(draw, n)
    estate = Fraction(draw(st.integers(0, 12)), 12) * sum(claims)
    return {"kind": "bankruptcy", "estate": str(estate), "claims": [str(c) for c in claims]}


@st.composite
def airport_games(draw, n):
    return {"kind": "airport", "costs": [str(c) for c in _amounts(draw, n)]}


@st.composite
def spanning_tree_games(draw, n):
    lengths = iter(_amounts(draw, n * (n + 1) // 2))
    distances = [["0"] * (n + 1) for _ in range(n + 1)]
    for i in range(n + 1):
        for j in range(i):
            distances[i][j] = distances[j][i] = str(next(lengths))
    return {"kind": "spanning-tree", "distances": distances}


@st.composite
def assignment_games(draw, n):
    assume(n > 1)
    height = draw(st.integers(1, n - 1))
    profits = iter(_amounts(draw, height * (n - height)))
    rows = [[str(next(profits)) for _ in range(n - height)] for _ in range(height)]
    return {"kind": "assignment", "profits": rows}


KINDS = {
    "weighted": weighted_games,
    "nested": nested_games,
    "table": table_games,
    "bankruptcy": bankruptcy_games,
    "airport": airport_games,
    "spanning-tree": spanning_tree_games,
    "assignment": assignment_games,
}


def games(kind, most, least=1):
    sizes = [n for n in range(least, most + 1) for _ in range(n)]
    return st.sampled_from(sizes[::-1]).flatmap(KINDS[kind])


def any_games(most, least=1):
    return st.one_of(games(kind, most, least) for kind in KINDS)
