"""The subcommands about islands."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import (
    AlternativeName,
    AsJson,
    MethodName,
    Overrides,
    Seed,
    Tolerance,
    Years,
    opened,
    sampling_flags,
)
from gridrel.cli.output import print_findings, print_grid, print_json
from gridrel.core.planning.microgrids import study_microgrids
from gridrel.core.studies.islanding import island_study, simulate_fault
from gridrel.core.studies.reliability import inspect
from gridrel.io.files import write_atomically
from gridrel.io.tables.spreadsheets import csv_bytes
from gridrel.views import islands as island_views
from gridrel.views import microgrids as microgrid_views
from gridrel.views import traces as trace_views
from gridrel.views.worksheets import grid_sheet


def islands(
    source: Input, alternative: AlternativeName = None, overrides: Overrides = None, as_json: AsJson = False
) -> None:
    """Every island state, with its probability and outcome. If islanding is off, adequacy judges them."""
    with opened(source, overrides) as project:
        study = island_study(inspect(project, alternative))
    print_findings(study.warnings)
    if as_json:
        print_json(study.to_dict())
        return
    print(f"Islanding level: {study.islanding}.\n")
    for grid_of in (island_views.state_grid, island_views.fault_grid, island_views.load_grid):
        print_grid(grid_of(study))


def transient(
    source: Input,
    fault: Annotated[str, typer.Option("--fault", metavar="ID", help="The line or other component that fails.")],
    island: Annotated[
        str | None, typer.Option("--island", metavar="ID", help="The device that opens, if several do.")
    ] = None,
    generation_kw: Annotated[
        float | None, typer.Option("--generation-kw", metavar="KW", help="What the island's plants can give.")
    ] = None,
    units: Annotated[
        int | None, typer.Option("--units-available", metavar="N", help="How many of their units run.")
    ] = None,
    csv: Annotated[Path | None, typer.Option("--csv", metavar="FILE", help="Write the traces there.")] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """One run in the time domain, at peak load or at --set load_level=NAME."""
    with opened(source, overrides) as project:
        run = simulate_fault(inspect(project, alternative), fault, island, generation_kw, units)
    if csv:
        write_atomically(csv, csv_bytes(grid_sheet(trace_views.trace_grid({trace_views.run_name(run): run}))))
    if as_json:
        print_json(run.to_dict())
        return
    print(f"{trace_views.run_text(run)}\n")
    print_grid(trace_views.action_grid(run))
    print_grid(trace_views.extremes_grid(run))


def microgrids(
    source: Input,
    method: MethodName = "sequential",
    years: Years = None,
    tolerance: Tolerance = None,
    seed: Seed = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """How each microgrid fares, and the indices with and without the limits. With --alternative, its dispatch too."""
    with opened(source, overrides, sampling_flags(years, tolerance, seed)) as project:
        study = study_microgrids(project, method, alternative)
    print_findings(study.warnings)
    if as_json:
        print_json(study.to_dict())
        return
    for name, pair in study.alternatives.items():
        for grid in (microgrid_views.success_grid(pair), microgrid_views.limits_grid(pair)):
            print_grid(replace(grid, title=f"{grid.title}: {name}"))
        for id, record in pair.microgrids.items() if alternative else ():
            print_grid(microgrid_views.dispatch_grid(id, record))
    for index in microgrid_views.LIMITED_INDICES:
        print_grid(microgrid_views.spread_grid(study.alternatives, index))
