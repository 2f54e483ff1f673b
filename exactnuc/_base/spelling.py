"""Options as the user would type them: flags in a command, and keywords in Python."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_IN_COMMAND = ContextVar("in_command", default=False)


@contextmanager
def as_command() -> Iterator[None]:
    """Within this block, messages name flags."""
    token = _IN_COMMAND.set(True)
    try:
        yield
    finally:
        _IN_COMMAND.reset(token)


def in_command() -> bool:
    return _IN_COMMAND.get()


def option(keyword: str, value: object = None, *, flag: str | None = None) -> str:
    """An option for a message, with its value if given. `flag` is for one that is named otherwise.

    >>> option("domain", "free"), option("cost", True), option("max_memory")
    ("domain='free'", 'cost=True', 'max_memory=')
    >>> with as_command():
    ...     option("header", False), option("max_levels", 0, flag="levels")
    ('--no-header', '--levels 0')
    """
    if not in_command():
        return f"{keyword}={'' if value is None else repr(value)}"
    name = flag or keyword.replace("_", "-")
    if value is None or isinstance(value, bool):
        return f"--no-{name}" if value is False else f"--{name}"
    return f"--{name} {value}"
