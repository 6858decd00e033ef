"""The entry point: a subcommand, or the window."""

import gc
import io
import os
import sys
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from gridrel.cli import files, islands, methods, planning, security, studies
from gridrel.cli.output import print_findings
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.version import VERSION
from gridrel.io.examples import PREFIX
from gridrel.io.opendss.reader import CHILD_WORD

_USAGE_ERROR = 2
COMMANDS = (
    studies.run,
    studies.check,
    studies.compare,
    methods.methods,
    methods.equivalent,
    studies.flow,
    islands.islands,
    islands.transient,
    islands.microgrids,
    security.adequacy,
    security.security,
    planning.place,
    planning.sensitivity,
    planning.history,
    files.convert,
    files.template,
    files.report,
    files.draw,
    files.examples,
)

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in COMMANDS:
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"GridRel {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Reliability planning for distribution networks. `gridrel` alone, or with a file, opens the window."""


def _open_window(arguments: list[str]) -> int:
    names = ", ".join(command.__name__ for command in COMMANDS)
    source = arguments[0] if arguments else None
    if source and (len(arguments) > 1 or not (source.startswith(PREFIX) or Path(source).exists())):
        raise refusal(
            "bad-option", f"{source} is neither a command nor one file to open.", f"The commands are: {names}."
        )
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise refusal("no-display", "There is no display for the window.", f"These commands need none: {names}.")
    from gridrel.gui.app import run_window

    return run_window(source)


def dispatch(arguments: list[str]) -> int:
    """Run one command line and give its exit status."""
    try:
        if not arguments or not (arguments[0].startswith("-") or arguments[0] in (item.__name__ for item in COMMANDS)):
            return _open_window(arguments)
        app(arguments, prog_name="gridrel")
    except InputError as error:
        print_findings(error.findings)
        return 1
    except SystemExit as stop:
        return 1 if stop.code == _USAGE_ERROR else int(stop.code or 0)
    return 0


def main() -> NoReturn:
    # A large network is millions of small objects and no cycles: collecting would add half to the time.
    gc.disable()
    if sys.argv[1:2] == [CHILD_WORD]:
        from gridrel.io.opendss import engine

        sys.exit(engine.main(sys.argv[2]))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy console cannot show λ; a question mark there beats a crash.
            stream.reconfigure(errors="replace")
    status = dispatch(sys.argv[1:])
    gc.freeze()
    sys.exit(status)
