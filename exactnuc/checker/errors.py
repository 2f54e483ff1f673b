"""The ways in which a check ends without a pass."""

from bisect import bisect_left

from gmpy2 import mpq


class CheckError(Exception):
    """Nothing was proved. `line` is the line of a JSON Lines file that is at fault, if any."""

    exit_status: int
    line: int | None = None

    def __str__(self) -> str:
        return (f"line {self.line}: " if self.line else "") + str(self.args[0])


class InvalidCertificate(CheckError):
    """The certificate is well formed, but `condition` fails, perhaps in a `step` (from 1)."""

    exit_status = 1

    def __init__(self, reason: str, condition: str, step: int | None = None) -> None:
        super().__init__(reason, condition, step)
        self.condition = condition
        self.step = step

    def __str__(self) -> str:
        place = f" in step {self.step}" if self.step else ""
        line = f"line {self.line}: " if self.line else ""
        return f"{line}condition '{self.condition}' fails{place}: {self.args[0]}"


class UnreadableCertificate(CheckError):
    """The input is not a certificate of a known format and version."""

    exit_status = 2


class CertificateTooLarge(CheckError):
    """Checking would pass a limit, so nothing is claimed either way."""

    exit_status = 3


class UnlistedDeficit(Exception):
    """Ends a count early: some coalition has this deficit, and the levels skip it."""


def require_listed(deficit: mpq, levels: list[mpq]) -> None:
    """Search ascending levels. A forger could make them all collide in a set."""
    at = bisect_left(levels, deficit)
    if levels[at : at + 1] != [deficit]:
        raise UnlistedDeficit(deficit)
