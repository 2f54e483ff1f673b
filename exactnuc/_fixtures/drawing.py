"""What to draw, and the stream of distinct games that a seed gives."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from exactnuc._base.dice import Dice
from exactnuc._base.errors import EmptyDomainError, InputError, LimitError
from exactnuc._fixtures.census import weighted_games
from exactnuc._fixtures.hard import TRAITS
from exactnuc._fixtures.values import TABLE_PLAYERS, fingerprint
from exactnuc._games.concepts import Concept, concept_named
from exactnuc._games.domain import pose
from exactnuc._games.game import Game
from exactnuc._games.kinds import DRAWN, game_from_json
from exactnuc._games.model import GameJson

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
    concept: Concept
    tags: tuple[str, ...]


class Candidate(NamedTuple):
    game: GameJson
    players: int
    domain: str | None
    concept: str
    tag: str | None


def make_plan(
    kind: str,
    sizes: range,
    seed: int,
    domain: str | None,
    tags: Sequence[str],
    concept: str | None = None,
) -> tuple[Plan, list[str]]:
    """The plan, and notes on the tags that it has to leave out."""
    model = DRAWN[kind].model_class if kind in DRAWN else None
    declared = concept_named(concept)
    most = MOST_PLAYERS if model and model.compact and declared.stays_compact else TABLE_PLAYERS
    if sizes[-1] > most:
        under = "" if declared.stays_compact else f" under --concept {concept}"
        raise LimitError(
            f"fixtures of kind {kind} have at most {most} players{under}; lower --players"
        )
    if model:
        if tags:
            raise InputError("--tag applies to --kind hard only")
        if sizes[-1] < model.fewest_drawn:
            raise InputError(f"a game of kind {kind} has at least {model.fewest_drawn} players")
        possible_sizes = range(max(sizes[0], model.fewest_drawn), sizes.stop)
        return Plan(kind, possible_sizes, seed, domain, declared, ()), []
    if not declared.is_plain:
        raise InputError("the tags of hard fixtures are about the nucleolus; leave out --concept")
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
    return Plan(kind, sizes, seed, "imputation", declared, possible), notes


def every_candidate(plan: Plan) -> Iterator[Candidate]:
    """Every weighted game of the plan's sizes, the smallest first."""
    for n in plan.sizes:
        for game in weighted_games(n):
            yield Candidate(game, n, plan.domain, plan.concept.name, None)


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
    draw = DRAWN[plan.kind].model_class.draw if tag is None else TRAITS[tag].draw
    dice = Dice(plan.seed, tag or plan.kind, n)
    misses = 0
    while misses < _PATIENCE:
        misses += 1
        drawn = draw(dice, n)
        game = game_from_json(drawn)
        key = fingerprint(game)
        if key not in seen:
            seen.add(key)
            if _is_solvable(game, plan):
                misses = 0
                yield Candidate(drawn, n, plan.domain, plan.concept.name, tag)


def _is_solvable(game: Game, plan: Plan) -> bool:
    try:
        pose(game, plan.domain, plan.concept.name)
    except EmptyDomainError:
        return False
    return True
