"""Study every small weighted game: python -m benchmarks.census [--players N]

Both methods solve each game, and the checker checks both proofs. The exit status is 1 if the
methods differ or Peleg's theorem fails on any game.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import coopgame

import exactnuc
from exactnuc._base.arrays import subset_list
from exactnuc._base.numbers import as_integers
from exactnuc._fixtures.census import MOST_PLAYERS, weighted_games

TOLERANCE = 1e-6
GAMES = "Games"
AGREE = "Both methods give the same payoffs and levels"
CONSTANT_SUM = "Constant-sum games"
PELEG = "Of those, given again by their nucleolus and a majority"


def study(weights: list[int], quota: int) -> tuple[dict[str, bool], int]:
    """Which rows of the table count this game, and how many LPs the paper's method takes."""
    game, n = exactnuc.WeightedGame(weights, quota), len(weights)
    stages: list[exactnuc.PaperStage] = []
    result = exactnuc.nucleolus(game, max_levels=1 << n)
    paper = exactnuc.nucleolus(game, method="paper", max_levels=1 << n, trace=stages.append)
    exactnuc.check(result.certificate())
    exactnuc.check(paper.certificate())

    wins = [weight >= quota for weight in subset_list(weights)]
    payoffs, whole = as_integers(result.payoffs)
    paid = subset_list(payoffs)
    least_winner = min(amount for amount, won in zip(paid, wins, strict=True) if won)
    constant_sum = all(won != others for won, others in zip(wins, wins[::-1], strict=True))
    has_imputations = sum(weight >= quota for weight in weights) <= 1
    rows = {
        GAMES: True,
        AGREE: result.to_dict() == paper.to_dict(),
        "Paid by their lightest weights": result.payoffs
        == tuple(Fraction(weight, sum(weights)) for weight in weights),
        "Paid by some weights of theirs": wins == [amount >= least_winner for amount in paid],
        CONSTANT_SUM: constant_sum,
        PELEG: constant_sum and wins == [2 * amount > whole for amount in paid],
        "Need more LPs than they have players": len(stages) > n,
        "coopgame-py's prenucleolus agrees": floats_agree(coopgame.prenucleolus, game, "free"),
        "Have an imputation": has_imputations,
        "Of those, coopgame-py's nucleolus agrees": has_imputations
        and floats_agree(coopgame.nucleolus, game, "imputation"),
    }
    return rows, len(stages)


def floats_agree(peer: Callable[[Any], Any], game: exactnuc.WeightedGame, domain: str) -> bool:
    weights = [int(weight) for weight in game.weights]
    try:
        theirs = peer(coopgame.Game.weighted_voting(weights, int(game.quota)))["allocation"]
    except RuntimeError:
        return False
    ours = exactnuc.nucleolus(game, domain).payoffs
    return all(abs(x - y) <= TOLERANCE for x, y in zip(ours, theirs, strict=True))


def table_line(title: str, cells: Sequence[int]) -> str:
    return f"| {title} | {' | '.join(f'{cell:,}' for cell in cells)} |"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    allowed = range(1, MOST_PLAYERS + 1)
    parser.add_argument("--players", type=int, choices=allowed, default=MOST_PLAYERS)
    sizes = range(1, parser.parse_args(arguments).players + 1)
    counts: dict[str, Counter[int]] = {}
    hardest: dict[int, tuple[int, str]] = {}
    for n in sizes:
        for done, game in enumerate(weighted_games(n), 1):
            rows, programs = study(game["weights"], game["quota"])
            for title, holds in rows.items():
                counts.setdefault(title, Counter())[n] += holds
            if n not in hardest or programs > hardest[n][0]:
                hardest[n] = programs, f"[{game['quota']}; {','.join(map(str, game['weights']))}]"
            if done % 1000 == 0:
                print(f"{done:,} games of {n} players done", file=sys.stderr)
    print(table_line("Players", sizes), "|---" * (len(sizes) + 1) + "|", sep="\n")
    for title, by_size in counts.items():
        print(table_line(title, [by_size[n] for n in sizes]))
    print(table_line("Most LPs of the paper's method", [hardest[n][0] for n in sizes]))
    print("\nThe first game that needs the most LPs:", *(game for _, game in hardest.values()))
    return 0 if (counts[AGREE], counts[PELEG]) == (counts[GAMES], counts[CONSTANT_SUM]) else 1


if __name__ == "__main__":
    sys.exit(main())
