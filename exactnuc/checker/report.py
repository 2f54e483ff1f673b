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
    a line of a JSON Lines file. A certificate of bounds proves `lower` and `upper`, and
    its `payoffs` are None.
    """

    game: str
    domain: str
    payoffs: tuple[mpq, ...] | None
    levels: tuple[tuple[mpq, int], ...]
    levels_complete: bool
    name: str | None = None
    line: int | None = None
    id: str | None = None
    concept: str = "nucleolus"
    lower: tuple[mpq, ...] | None = None
    upper: tuple[mpq, ...] | None = None

    def __str__(self) -> str:
        plain, title = self.concept == "nucleolus", CONCEPTS[self.concept].title
        domain = DOMAINS[self.domain]
        domain += ", so this is the prenucleolus" * (plain and self.domain == "free")
        facts = {
            "Name": "none" if self.name is None else shown(self.name, 200),
            "Players": str(len(self.payoffs or self.lower or ())),
            "Game": self.game,
            "Domain": f"{self.domain} ({domain})",
        }
        if self.payoffs is None:
            proved, unproved = f"bounds on the {title}", "any exact payoff."
            facts |= {"At least": listed(self.lower or ()), "At most": listed(self.upper or ())}
        else:
            levels = [f"{shown(level)} (count {shown(count, 200)})" for level, count in self.levels]
            proved = f"the {title}"
            unproved = (
                f"that the list of levels is {'complete' if self.levels_complete else 'cut short'}."
            )
            facts["Nucleolus" if plain else "Payoffs"] = listed(self.payoffs)
            facts["Levels"] = ", ".join(levels) or "none listed"
        lines = [
            f"Valid: the certificate proves {proved} of this game.",
            *(f"  {key + ':':10} {fact}" for key, fact in facts.items()),
            f"Not proved: the name and other text, and {unproved}",
        ]
        return "\n".join(lines + [ABRIDGED] * ("..." in self.game))


def in_one_line(report: Report) -> str:
    subject = f"{report.game}; {report.domain} {CONCEPTS[report.concept].title}"
    if report.payoffs is None:
        lower, upper = listed(report.lower or ()), listed(report.upper or ())
        return f"{subject} at least {lower}; at most {upper}; only bounds proved"
    return f"{subject} {listed(report.payoffs)}; levels proved: {len(report.levels)}"
