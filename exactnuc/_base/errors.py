"""The errors that exactnuc raises on purpose, and the exit statuses of failures."""

BAD_INPUT = 2
PAST_A_LIMIT = 3
# Python's own status for a crash is 1, which here would read as "invalid" or "refuted".
INTERNAL_ERROR = 70


class ExactnucError(Exception):
    """Base class of every error that exactnuc raises on purpose."""


class InputError(ExactnucError, ValueError):
    """A game, file, claim or option cannot be used. The command exits with status 2."""


class EmptyDomainError(InputError):
    """No payoff vector meets the bounds of the chosen domain."""


class LimitError(ExactnucError):
    """The job is past a stated limit. The command exits with status 3."""


def quoted(value: object, width: int = 60) -> str:
    """Show a user's value on one short line, with control characters escaped."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):  # too many digits, or too deep, to print
        return f"a very large {type(value).__name__}"
    text = " ".join(text.splitlines())
    return text if len(text) <= width else text[: width - 3] + "..."
