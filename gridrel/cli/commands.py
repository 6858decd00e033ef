"""The subcommands, gathered."""

from typing import Annotated

import typer

from gridrel.cli import batch, faults, files, islands, methods, planning, plans, resilience, security, sizing, studies
from gridrel.cli.inputs import with_input_options
from gridrel.core.version import VERSION

_USAGE_ERROR = 2
COMMANDS = (
    studies.run,
    studies.check,
    studies.feeders,
    studies.compare,
    methods.methods,
    methods.equivalent,
    studies.flow,
    faults.faults,
    islands.islands,
    islands.transient,
    islands.microgrids,
    islands.endurance,
    security.adequacy,
    security.security,
    resilience.resilience,
    planning.place,
    plans.plan,
    sizing.size,
    planning.sensitivity,
    planning.history,
    files.convert,
    files.template,
    files.report,
    files.draw,
    batch.batch,
    files.examples,
)

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in COMMANDS:
    app.command()(with_input_options(command))


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"GridRel {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Reliability planning for distribution networks. `gridrel` alone, or with a file, opens the window.

    `--language pt` gives the window, findings and reports in Brazilian Portuguese.
    """


def run_command(arguments: list[str]) -> int:
    try:
        app(arguments, prog_name="gridrel")
    except SystemExit as stop:
        return 1 if stop.code == _USAGE_ERROR else int(stop.code or 0)
    return 0
