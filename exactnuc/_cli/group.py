"""The `exactnuc` command itself, which loads a subcommand only when it is called."""

from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module

import click

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.version import __version__

_SUMMARIES = {
    "solve": "Compute the nucleolus of a game.",
    "check": "Check a certificate, without the solver.",
    "verify": "Confirm or refute a claimed nucleolus.",
    "in-core": "Say whether payoffs are in the core.",
    "least-core": "Compute the least-core value of a game.",
    "catalog": "List the voting bodies that come with exactnuc.",
    "fixtures": "Write random games with certified answers.",
    "batch": "Solve a file of games in parallel.",
}

_EXAMPLES = """\b
Examples:
  exactnuc solve "[12; 4,4,4,2,2,1]"
  exactnuc solve eu27-lisbon-2024 --certificate eu.json
  exactnuc check eu.json
  exactnuc verify "[3; 2,1,1]" --claim "1, 0, 0"

Exit status: 0 done, valid or confirmed; 1 invalid or refuted; 2 bad input; 3 past a limit;
130 interrupted.
"""


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_SUMMARIES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _SUMMARIES:
            close = get_close_matches(cmd_name, _SUMMARIES, n=1)
            hint = f"did you mean {close[0]}?" if close else f"use one of {', '.join(_SUMMARIES)}"
            raise InputError(f"there is no command {quoted(cmd_name)}; {hint}")
        command: click.Command = import_module(
            f".{cmd_name.replace('-', '_')}", __package__
        ).command
        command.name = cmd_name
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(_SUMMARIES.items()))


@click.group(
    cls=_LazyGroup,
    epilog=_EXAMPLES,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="%(prog)s %(version)s")
def _group() -> None:
    """The exact nucleolus of cooperative games, with a proof that anyone can check."""


def dispatch(argv: Sequence[str]) -> int:
    """Run a subcommand. Click's own `main` would exit with 1 on Ctrl-C and on a closed pipe."""
    try:
        with _group.make_context("exactnuc", list(argv)) as context:
            return int(_group.invoke(context) or 0)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return error.exit_code
    except click.Abort:
        raise KeyboardInterrupt from None
    except click.ClickException as error:
        message = " ".join(error.format_message().split())
        if isinstance(error, click.UsageError) and error.ctx is not None:
            message += f" (see '{error.ctx.command_path} --help')"
        raise InputError(message) from error
