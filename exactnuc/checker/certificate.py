"""Reading a certificate: the section "Fields" of the format."""

from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from .concepts import CONCEPTS
from .errors import UnreadableCertificate
from .fields import choice, number, players, record, refuse, typed
from .games import KINDS, Game, read_game
from .limits import Budget
from .span import Row

CLAIM_KEYS = ("game", "domain", "nucleolus", "levels", "levels_complete")
BOUNDS_KEYS = ("game", "domain", "lower", "upper")


@dataclass(frozen=True)
class Claim:
    """What a certificate, or a line of a results file, says. Its fields are named as the keys."""

    game: Game
    domain: str
    concept: str
    nucleolus: list[mpq] | None
    levels: list[tuple[mpq, mpq]]
    levels_complete: bool
    lower: list[mpq] | None = None
    upper: list[mpq] | None = None


@dataclass(frozen=True)
class Step:
    """`weights` are those of the coalitions, and then of the bound players."""

    epsilon: mpq
    coalitions: list[Row]
    bounds: list[int]
    weights: list[mpq]

    @property
    def rows(self) -> list[Row]:
        return self.coalitions + [Row([i], []) for i in self.bounds]


@dataclass(frozen=True)
class Certificate:
    """`point` is x. Only a certificate of bounds has `last`."""

    version: int
    claim: Claim
    symmetric: list[list[int]]
    steps: list[Step]
    point: list[mpq]
    last: Step | None


def read_certificate(data: Any, budget: Budget) -> Certificate:
    header = typed(typed(data, dict, "a certificate").get("format"), dict, "a certificate's format")
    choice(header.get("name"), ["exactnuc-certificate"], "the format's name")
    version = header.get("version")
    if type(version) is not int or version not in (1, 2):
        refuse("the format's version", "1 or 2", version)
    record(header, "format", ("name", "version"))
    bounds = version > 1 and "nucleolus" not in data and ("lower" in data or "upper" in data)
    keys = ("format", *(BOUNDS_KEYS if bounds else CLAIM_KEYS), "proof")
    record(data, "the certificate", keys, ["concept"] * (version > 1 and not bounds))
    claim = read_claim(data, bounds, budget)
    if claim.game.version > version:
        refuse(f"the version for a game of the kind {claim.game.kind!r}", "2", version)
    concept = CONCEPTS[claim.concept]
    if concept.free and claim.domain != "free":
        refuse(f"the domain of the {concept.title}", "'free'", claim.domain)
    proof = record(data["proof"], "proof", ["symmetric", "steps"] + ["point", "last"] * bounds)
    groups = [
        players(x, claim.game.n, "symmetric") for x in typed(proof["symmetric"], list, "symmetric")
    ]
    if len({i for group in groups for i in group}) < sum(map(len, groups)):
        raise UnreadableCertificate("a player is in two groups of symmetric")
    if groups and not concept.groups:
        raise UnreadableCertificate(f"symmetric must be empty for the {concept.title}")
    stated = enumerate(typed(proof["steps"], list, "steps"), 1)
    steps = [read_step(x, claim, f"step {t}", budget) for t, x in stated]
    point = claim.nucleolus or read_payoffs(proof, "point", claim.game.n, budget)
    last = read_step(proof["last"], claim, "the last step", budget) if bounds else None
    return Certificate(version, claim, groups, steps, point, last)


def read_claim(data: dict[str, Any], bounds: bool, budget: Budget) -> Claim:
    game = read_game(data["game"], KINDS, budget)
    domain = choice(data["domain"], ("nonnegative", "imputation", "free"), "domain")
    concept = choice(data.get("concept", "nucleolus"), list(CONCEPTS), "concept")
    if bounds:
        lower, upper = (read_payoffs(data, key, game.n, budget) for key in ("lower", "upper"))
        return Claim(game, domain, concept, None, [], False, lower, upper)
    payoffs = read_payoffs(data, "nucleolus", game.n, budget)
    levels = []
    for level in typed(data["levels"], list, "levels"):
        record(level, "a level", ("epsilon", "count"))
        epsilon = number(level["epsilon"], "a level's epsilon", budget)
        levels.append((epsilon, number(level["count"], "a level's count", budget)))
    complete = typed(data["levels_complete"], bool, "levels_complete")
    return Claim(game, domain, concept, payoffs, levels, complete)


def read_payoffs(data: dict[str, Any], key: str, n: int, budget: Budget) -> list[mpq]:
    if len(typed(data[key], list, key)) != n:
        refuse(f"the number of payoffs in {key}", str(n), len(data[key]))
    return [number(x, "a payoff", budget) for x in data[key]]


def read_step(data: Any, claim: Claim, where: str, budget: Budget) -> Step:
    record(data, where, ("epsilon", "coalitions", "bounds"))
    step = Step(number(data["epsilon"], f"the epsilon of {where}", budget), [], [], [])
    n, pairs, weight = claim.game.n, CONCEPTS[claim.concept].pairs, f"a weight in {where}"
    what, keys = f"a coalition of {where}", ["players", "weight"] + ["minus"] * pairs
    for entry in typed(data["coalitions"], list, f"the coalitions of {where}"):
        step.weights.append(number(record(entry, what, keys)["weight"], weight, budget))
        row = Row(
            players(entry["players"], n, what), players(entry["minus"], n, what) if pairs else []
        )
        step.coalitions.append(row)
        budget.hold(40 * (len(row.players) + len(row.minus)), "the proof")
    for entry in typed(data["bounds"], list, f"the bounds of {where}"):
        record(entry, what := f"a bound of {where}", ("player", "weight"))
        step.weights.append(number(entry["weight"], weight, budget))
        step.bounds.extend(players([entry["player"]], n, what))
    return step
