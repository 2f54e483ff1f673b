"""Reading a certificate: the section "Fields" of the format."""

from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from .errors import UnreadableCertificate
from .fields import choice, number, players, record, refuse, typed
from .games import KINDS, Game, read_game
from .limits import Budget

CLAIM_KEYS = ("game", "domain", "nucleolus", "levels", "levels_complete")


@dataclass(frozen=True)
class Claim:
    """What a certificate, or a line of a results file, says. Its fields are CLAIM_KEYS."""

    game: Game
    domain: str
    nucleolus: list[mpq]
    levels: list[tuple[mpq, mpq]]
    levels_complete: bool


@dataclass(frozen=True)
class Step:
    """Each entry is a list of players from 0 and its weight; a bound lists one player."""

    epsilon: mpq
    coalitions: list[tuple[list[int], mpq]]
    bounds: list[tuple[list[int], mpq]]


@dataclass(frozen=True)
class Certificate:
    version: int
    claim: Claim
    symmetric: list[list[int]]
    steps: list[Step]


def read_certificate(data: Any, budget: Budget) -> Certificate:
    header = typed(typed(data, dict, "a certificate").get("format"), dict, "a certificate's format")
    choice(header.get("name"), ["exactnuc-certificate"], "the format's name")
    version = header.get("version")
    if type(version) is not int or version not in (1, 2):
        refuse("the format's version", "1 or 2", version)
    record(header, "format", ("name", "version"))
    record(data, "the certificate", ("format", *CLAIM_KEYS, "proof"))
    claim = read_claim(data, budget)
    if claim.game.version > version:
        refuse(f"the version for a game of the kind {claim.game.kind!r}", "2", version)
    n = claim.game.n
    proof = record(data["proof"], "proof", ("symmetric", "steps"))
    groups = [players(x, n, "symmetric") for x in typed(proof["symmetric"], list, "symmetric")]
    if len({i for group in groups for i in group}) < sum(map(len, groups)):
        raise UnreadableCertificate("a player is in two groups of symmetric")
    steps = enumerate(typed(proof["steps"], list, "steps"), 1)
    return Certificate(
        version, claim, groups, [read_step(x, n, f"step {t}", budget) for t, x in steps]
    )


def read_claim(data: dict[str, Any], budget: Budget) -> Claim:
    game = read_game(data["game"], KINDS, budget)
    domain = choice(data["domain"], ("nonnegative", "imputation", "free"), "domain")
    if len(typed(data["nucleolus"], list, "nucleolus")) != game.n:
        refuse("the number of payoffs in nucleolus", str(game.n), len(data["nucleolus"]))
    payoffs = [number(x, "a payoff", budget) for x in data["nucleolus"]]
    levels = []
    for level in typed(data["levels"], list, "levels"):
        record(level, "a level", ("epsilon", "count"))
        epsilon = number(level["epsilon"], "a level's epsilon", budget)
        levels.append((epsilon, number(level["count"], "a level's count", budget)))
    complete = typed(data["levels_complete"], bool, "levels_complete")
    return Claim(game, domain, payoffs, levels, complete)


def read_step(data: Any, n: int, where: str, budget: Budget) -> Step:
    record(data, where, ("epsilon", "coalitions", "bounds"))
    step = Step(number(data["epsilon"], f"the epsilon of {where}", budget), [], [])
    for entry in typed(data["coalitions"], list, f"the coalitions of {where}"):
        record(entry, f"a coalition of {where}", ("players", "weight"))
        weight = number(entry["weight"], f"a weight in {where}", budget)
        step.coalitions.append((players(entry["players"], n, f"a coalition of {where}"), weight))
        budget.hold(40 * len(entry["players"]), "the proof")
    for entry in typed(data["bounds"], list, f"the bounds of {where}"):
        record(entry, f"a bound of {where}", ("player", "weight"))
        weight = number(entry["weight"], f"a weight in {where}", budget)
        step.bounds.append((players([entry["player"]], n, f"a bound of {where}"), weight))
    return step
