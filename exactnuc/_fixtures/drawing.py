"""What to draw, and the stream of distinct games that a seed gives."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from exactnuc._base.errors import EmptyDomainError, InputError, LimitError
from exactnuc._fixtures.dice import Dice
from exactnuc._fixtures.hard import TRAITS
from exactnuc._fixtures.kinds import KINDS
from exactnuc._fixtures.values import TABLE_PLAYERS, GameJson, fingerprint
from exactnuc._games.domain import pose
from exactnuc._reading.games.json_games import game_from_json

MOST_PLAYERS = 100
# After this many draws in a row with nothing new, a size counts as used up.
_PATIENCE = 10_000


@dataclass(frozen=True)
class Plan:
    """All that shapes a file's games but their number. `tags` are the traits to aim at."""

    kind: str
    sizes: range
    seed: int
    domain: str | None
    tags: tuple[str, ...]


class Candidate(NamedTuple):
    game: GameJson
    players: int
    domain: str | None
    tag: str | None


def make_plan(
    kind: str, sizes: range, seed: int, domain: str | None, tags: Sequence[str]
) -> tuple[Plan, list[str]]:
    """The plan, and notes on the tags that it has to leave out."""
    most = TABLE_PLAYERS if kind in ("table", "hard") else MOST_PLAYERS
    if sizes[-1] > most:
        raise LimitError(f"fixtures of kind {kind} have at most {most} players; lower --players")
    if kind != "hard":
        if tags:
            raise InputError("--tag applies to --kind hard only")
        return Plan(kind, sizes, seed, domain, ()), []
    if domain not in (None, "imputation"):
        raise InputError("the tags of hard fixtures are about the imputations; leave out --domain")
    wanted = [tag for tag in TRAITS if tag in tags or not tags]
    impossible = {
        tag: f"the tag {tag} needs {TRAITS[tag].fewest} players or more"
        for tag in wanted
        if TRAITS[tag].fewest > sizes[-1]
    }
    if tags and impossible:
        raise InputError("; ".join([*impossible.values(), "raise --players"]))
    possible = tuple(tag for tag in wanted if tag not in impossible)
    notes = [f"{reason}, so no game has it" for reason in impossible.values()]
    return Plan(kind, sizes, seed, "imputation", possible), notes


def candidates(plan: Plan) -> Iterator[Candidate]:
    """Each tag and size in turn, until none has a new game to give. Nothing is solved here."""
    seen: set[bytes] = set()
    streams = []
    for turn, tag in enumerate(plan.tags or [None]):
        sizes = deque(n for n in plan.sizes if tag is None or n >= TRAITS[tag].fewest)
        # So that even a short file has games of many sizes.
        sizes.rotate(-turn)
        streams.append(_in_turn([_new_games(plan, tag, n, seen) for n in sizes]))
    return _in_turn(streams)


def _in_turn(streams: list[Iterator[Candidate]]) -> Iterator[Candidate]:
    waiting = deque(streams)
    while waiting:
        stream = waiting.popleft()
        if candidate := next(stream, None):
            yield candidate
            waiting.append(stream)


def _new_games(plan: Plan, tag: str | None, n: int, seen: set[bytes]) -> Iterator[Candidate]:
    draw = KINDS[plan.kind] if tag is None else TRAITS[tag].draw
    dice = Dice(plan.seed, tag or plan.kind, n)
    misses = 0
    while misses < _PATIENCE:
        misses += 1
        game = draw(dice, n)
        key = fingerprint(game, n)
        if key not in seen:
            seen.add(key)
            if _is_solvable(game, plan.domain):
                misses = 0
                yield Candidate(game, n, plan.domain, tag)


def _is_solvable(game: GameJson, domain: str | None) -> bool:
    try:
        pose(game_from_json(game), domain)
    except EmptyDomainError:
        return False
    return True
