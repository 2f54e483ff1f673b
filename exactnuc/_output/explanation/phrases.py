"""Players, coalitions and numbers as an explanation names them. Long lists are cut short."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from exactnuc._base.display import cut_decimal
from exactnuc._games.game import Game
from exactnuc._output.captions import number_writer
from exactnuc._output.escape import for_terminal
from exactnuc._output.explanation.rows import Members, Row

MOST_ITEMS = 12
_WIDEST_COALITION = 48
_LONGEST_NUMBER = 20
# A list of this many players is easier to read than its complement.
_FEW = 6


class Phrases:
    def __init__(self, game: Game) -> None:
        self._write = number_writer(game)
        uses = Counter(game.players)
        self._names = [
            _unmistakable(name) + (f" (no. {i})" if uses[name] > 1 else "")
            for i, name in enumerate(game.players, 1)
        ]

    def number(self, value: Fraction | int) -> str:
        text = self._write(Fraction(value))
        return text if len(text) <= _LONGEST_NUMBER else cut_decimal(value)

    def operand(self, value: Fraction | int) -> str:
        """A number that follows a sign."""
        return f"({self.number(value)})" if value < 0 else self.number(value)

    def player(self, i: int) -> str:
        name = self._names[i]
        return f"player {name}" if name.isdigit() else name

    def coalition(self, members: Members) -> str:
        n = len(self._names)
        if len(members) == n:
            return "everyone"
        if len(members) > max(_FEW, n // 2):
            return f"all but {self.braced(sorted({*range(n)} - {*members}))}"
        return self.braced(members)

    def braced(self, members: Sequence[int]) -> str:
        names = [self._names[i] for i in members]
        shown = len(names)
        if shown > _FEW and len(", ".join(names)) > _WIDEST_COALITION:
            shown = min(shown, MOST_ITEMS)
            while shown > 1 and len(", ".join(names[:shown])) > _WIDEST_COALITION - 12:
                shown -= 1
        more = f" and {len(names) - shown} more" if shown < len(names) else ""
        return "{" + ", ".join(names[:shown]) + more + "}"

    def row(self, row: Row) -> str:
        if row.minus is not None:
            return f"{self.coalition(row.members)} against {self.coalition(row.minus)}"
        others = f" and {self.number(row.alike)} like it" if row.alike else ""
        return self.coalition(row.members) + others

    def paid(self, row: Row) -> str:
        """What a row gets, as a symbol."""
        first, second = (self.coalition(s) for s in (row.members, row.minus or ()))
        first, second = (f"x({s[1:-1] if s.startswith('{') else s})" for s in (first, second))
        if not row.minus:
            return first
        return f"({first} - {second})" if row.members else f"(-{second})"

    def total(self, terms: Sequence[tuple[Fraction | int, str]]) -> str:
        """A sum of multiples."""
        parts = []
        for factor, term in terms[:MOST_ITEMS]:
            size = abs(Fraction(factor))
            times = "" if size == 1 else f"{self.number(size)} * "
            parts.append(f"{'-' if factor < 0 else '+'} {times}{term}")
        if len(terms) > MOST_ITEMS:
            parts.append(f"+ ... ({len(terms)} terms)")
        return " ".join(parts).removeprefix("+ ") or "0"


def in_a_row(items: Sequence[str], separator: str = "; ") -> str:
    more = f"{separator}and {len(items) - MOST_ITEMS} more" if len(items) > MOST_ITEMS else ""
    return separator.join(items[:MOST_ITEMS]) + more


def _unmistakable(name: str) -> str:
    name = for_terminal(name)
    return f'"{name}"' if not name.strip() or set(name) & set(",;{}") else name
