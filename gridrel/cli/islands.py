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
from gridrel.core.studies.endurance import USUAL_OUTAGE_H, endurance_study
from gridrel.core.studies.islanding import island_study, simulate_fault
from gridrel.core.studies.reliability import inspect
from gridrel.io.files import write_atomically
from gridrel.io.tables.spreadsheets import csv_bytes
from gridrel.views import endurance as endurance_views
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


def endurance(
    source: Input,
    hours: Annotated[float, typer.Option("--hours", metavar="H", help="The length of the outage.")] = USUAL_OUTAGE_H,
    microgrid: Annotated[str | None, typer.Option("--microgrid", metavar="ID", help="Only this one.")] = None,
    start: Annotated[
        str | None, typer.Option("--start", metavar="'MM-DD HH:MM'", help="Tell the outage that begins then.")
    ] = None,
    weather_year: Annotated[
        int | None, typer.Option("--weather-year", metavar="N", help="With --start. The first is 1.")
    ] = None,
    units_out: Annotated[
        list[str] | None, typer.Option("--unit-out", metavar="ID", help="With --start: a unit of this plant is out.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Each microgrid's chance of lasting, by the outage's length and start; or one outage, hour by hour."""
    if start is None and (weather_year is not None or units_out):
        raise typer.BadParameter("--weather-year and --unit-out describe one outage. Give its --start too.")
    with opened(source, overrides) as project:
        study = endurance_study(inspect(project, alternative), hours)
    print_findings(study.warnings)
    if start is not None:
        year = 1 if weather_year is None else weather_year
        story = study.story(start, microgrid=microgrid, weather_year=year, units_out=units_out or ())
        if as_json:
            print_json(story.to_dict())
            return
        print(f"{endurance_views.story_text(story)}\n")
        print_grid(endurance_views.story_grid(story))
        return
    if microgrid is not None:
        study.microgrids = {(name := study.chosen(microgrid)): study.microgrids[name]}
    if as_json:
        print_json(study.to_dict())
        return
    print(f"Islanding level: {study.islanding}.\n")
    print_grid(endurance_views.lasting_grid(study.microgrids))
    for name, item in study.microgrids.items():
        print(f"{endurance_views.chance_text(name, item)}\n")
        print_grid(endurance_views.calendar_grid(name, item, step_h=2))
