"""The command line: each command lives in the module of its name and imports its work late."""

import atexit
import gc
import io
import os
import signal
import sys
from functools import partial
from importlib import import_module
from typing import Annotated

import typer

from ..files.errors import InputError

COMMANDS = ("demo", "init", "validate", "generate", "grade", "review", "export", "practice")
COMMANDS += ("solve", "check", "methods", "bank")

app = typer.Typer(
    help="Generate and mark exercises on iterative methods.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _name in COMMANDS:
    app.command(_name)(import_module(f".{_name}", __package__).command)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        typer.echo(f"itergrade {version('itergrade')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """typer takes the options that precede a command from this signature."""


def _end(command: int, number: int, _frame: object) -> None:
    """Leave by an exception, which clears drafts away. A forked worker has none, and just dies."""
    if os.getpid() != command:
        os._exit(128 + number)
    sys.exit(128 + number)


def main() -> None:
    """Run a command. Unusable input ends with its message and exit status 2."""
    # The work makes many small objects and few cycles, so frequent collection only costs time.
    gc.set_threshold(100_000)
    # Nor need the interpreter look for cycles on its way out.
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        # Feedback holds Greek letters, which a Windows pipe's code page may lack.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    usual = signal.signal(signal.SIGTERM, partial(_end, os.getpid()))
    try:
        app(prog_name="itergrade")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        remedy = "Check the path, its permissions and the free space."
        print(f"error: {where}{error.strerror or error}. {remedy}", file=sys.stderr)
        sys.exit(2)
    finally:
        signal.signal(signal.SIGTERM, usual)
