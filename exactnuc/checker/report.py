"""What a pass proved."""

from dataclasses import dataclass

from gmpy2 import mpq

from .concepts import CONCEPTS
from .fields import listed, shown

ABRIDGED = "A game with '...' is abridged: read it in the file before you take it for yours."
DOMAINS = {
    "nonnegative": "no payoff is below 0",
    "imputation": "no player does worse than alone",
    "free": "no bounds",
}


@dataclass(frozen=True)
class Report:
    """The facts that a valid certificate proves, and the unproved labels that came with them.

    `game` describes the game by its figures. `payoffs`, which are its answer under `concept`, and
    the deficits or ratios in `levels` are gmpy2 rationals, which compare equal to `Fraction`.
    `name` and `levels_complete` are only what the certificate says. `line` and `id` are set for
    a line of a JSON Lines file.
    """

    game: str
    domain: str
    payoffs: tuple[mpq, ...]
    levels: tuple[tuple[mpq, int], ...]
    levels_complete: bool
    name: str | None = None
    line: int | None = None
    id: str | None = None
    concept: str = "nucleolus"

    def __str__(self) -> str:
        levels = [f"{shown(epsilon)} (count {shown(count, 200)})" for epsilon, count in self.levels]
        plain = self.concept == "nucleolus"
        domain = DOMAINS[self.domain]
        domain += ", so this is the prenucleolus" * (plain and self.domain == "free")
        lines = [
            f"Valid: the certificate proves the {CONCEPTS[self.concept].title} of this game.",
            f"  Name:      {'none' if self.name is None else shown(self.name, 200)}",
            f"  Players:   {len(self.payoffs)}",
            f"  Game:      {self.game}",
            f"  Domain:    {self.domain} ({domain})",
            f"  {'Nucleolus:' if plain else 'Payoffs:':10} {listed(self.payoffs)}",
            f"  Levels:    {', '.join(levels) or 'none listed'}",
            "Not proved: the name and other text, and that the list of levels is "
            + ("complete." if self.levels_complete else "cut short."),
        ]
        return "\n".join(lines + [ABRIDGED] * ("..." in self.game))
