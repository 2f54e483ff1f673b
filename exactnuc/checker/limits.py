"""The sizes past which a check is refused, and the account of memory."""

from collections.abc import Callable
from dataclasses import dataclass

from .errors import CertificateTooLarge

MAX_PLAYERS = 10_000
MAX_CLASSES = 2_000
MAX_TABLE_PLAYERS = 24
MAX_RULES = 1_000
MAX_NESTING = 50
MAX_GAME_DIGITS = 20_000
MAX_DIGITS = 2_000_000
MAX_WIDTH = 2**29  # Keeps a node's index within int32, whatever the memory limit.
MAX_WORK = 10**10  # For all the bounded searches of one check, in bytes of states.
MAX_FILE_SIZE = 512 * 2**20
MAX_BLANK_LINES = 1_000_000
MAX_SHOWN = 1_024  # Longer lists in a game are abridged in a report, which says so.
DEFAULT_MEMORY = 3 * 2**30

Progress = Callable[[str], object]


def at_most(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise CertificateTooLarge(f"more than the limit of {limit:,} {what}")


@dataclass
class Budget:
    """Estimated bytes in use by one check, and where to report its progress."""

    limit: int
    progress: Progress
    held: int = 0
    work: int = 0

    def lent(self) -> "Budget":
        """Return a copy, to count memory that is freed when its user is done."""
        return Budget(self.limit, self.progress, self.held, self.work)

    def spend(self, work: int) -> bool:
        """Count a bounded search's work, and say whether it may go on."""
        self.work += work
        return self.work <= MAX_WORK

    def fit(self, size: int, what: str) -> None:
        """Refuse unless `size` more bytes are free for a moment."""
        if self.held + size > self.limit:
            raise CertificateTooLarge(
                f"{what} would take more than the memory limit of {self.limit:,} bytes; "
                "--max-memory raises it"
            )

    def hold(self, size: int, what: str) -> None:
        """Refuse unless `size` more bytes are free, and count them as in use."""
        self.fit(size, what)
        self.held += size
