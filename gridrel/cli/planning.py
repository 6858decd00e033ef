"""The subcommands that propose: placement, sensitivity, and calibration to the past."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import AlternativeName, AsJson, InSeries, Overrides, given_flags, opened
from gridrel.cli.output import print_caveats, print_findings, print_grid, print_json
from gridrel.core.model.alternatives import alternative_named
from gridrel.core.model.project import BASE
from gridrel.core.planning import sensitivity as varying
from gridrel.core.planning.calibration import calibrate
from gridrel.core.planning.history import past_indices
from gridrel.core.planning.placement.alternatives import with_step
from gridrel.core.planning.placement.search import place_devices
from gridrel.core.studies.reliability import inspect
from gridrel.io.formats import write_any
from gridrel.io.outage_log.reader import read_outage_log
from gridrel.io.tables.cells import plain_name
from gridrel.views import history as history_views
from gridrel.views import placement as views
from gridrel.views import records as record_views
from gridrel.views.calibration import FACTORS_MEANING, OF_THE_BASE, calibrated_data_grid
from gridrel.views.sensitivity import trial_grid


def place(
    source: Input,
    kind: Annotated[
        str | None,
        typer.Option("--kind", metavar="K", help="recloser, fuse, switch, remote_switch, sectionalizer or breaker."),
    ] = None,
    count: Annotated[int | None, typer.Option("--count", metavar="N", help="The most to place.")] = None,
    budget: Annotated[float | None, typer.Option("--budget", metavar="MONEY", help="The most to spend.")] = None,
    objective: Annotated[
        str | None, typer.Option("--objective", metavar="O", help="saifi, saidi, ens or cost.")
    ] = None,
    exclude: Annotated[
        list[str] | None, typer.Option("--exclude", metavar="LINE[@BUS]", help="Not there. May be repeated.")
    ] = None,
    in_series: InSeries = None,
    save: Annotated[
        Path | None, typer.Option("--save", metavar="FILE", help="Write the project with the result as an alternative.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """The best line ends for new devices."""
    given = {
        "place_kind": kind and plain_name(kind).removeprefix("manual_"),
        "place_objective": objective and objective.lower(),
        "most_in_series": in_series,
    }
    # Either limit on the command line replaces both of the project's.
    limits = {} if count is None and budget is None else {"place_count": count, "place_budget": budget}
    with opened(source, overrides, given_flags(given) | limits) as project:
        placement = place_devices(inspect(project, alternative), exclude or ())
        if save:
            write_any(with_step(project, alternative or BASE, placement.best)[0], save)
    if as_json:
        print_findings(placement.warnings)
        print_json(placement.to_dict())
        return
    print(f"{views.placement_text(placement, project.settings)}\n")
    print_grid(views.step_grid(placement, project.settings))
    print_caveats(placement.warnings)


def sensitivity(
    source: Input,
    sweep: Annotated[
        str | None, typer.Option("--sweep", metavar="NAME", help=f"One of: {', '.join(varying.INPUTS)}.")
    ] = None,
    factors: Annotated[
        list[float] | None, typer.Option("--factor", metavar="F", help="For the sweep. May be repeated.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """The indices with each input lower and higher; or, with --sweep, one input over a range of factors."""
    with opened(source, overrides) as project:
        inspection = inspect(project, alternative)
        study = (
            varying.sweep(inspection, sweep or "failure_rates", factors or ())
            if sweep or factors
            else varying.tornado(inspection)
        )
    if as_json:
        print_findings(study.warnings)
        print_json(study.to_dict())
    else:
        print_grid(trial_grid(study, project.settings, "Sensitivity"))
        print_caveats(study.warnings)


def history(
    source: Input,
    log: Annotated[
        Path | None, typer.Option("--log", metavar="FILE", help="An outage log, instead of the project's.")
    ] = None,
    day_first: Annotated[
        bool | None, typer.Option("--day-first/--month-first", help="Settles dates such as 03/04/2025.")
    ] = None,
    fit: Annotated[bool, typer.Option("--calibrate", help="Find each feeder's factors.")] = False,
    by_zone: Annotated[
        bool, typer.Option("--by-zone", help="Calibrate each protection zone, and give the held-out skill.")
    ] = False,
    save: Annotated[
        Path | None, typer.Option("--save", metavar="FILE", help="Write the project with the log and any calibration.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Past indices from an outage log or the loads' records, and the factors that make the model give them."""
    with opened(source, overrides, {"calibrate_by": "zone"} if by_zone else {}) as project:
        if log:
            outages, warnings = read_outage_log(log, day_first)
            print_findings(warnings)
            project = replace(project, outages={item.id: item for item in outages})
        if alternative not in (None, BASE):
            alternative_named(project, alternative)
            print(OF_THE_BASE, file=sys.stderr)
        inspection = inspect(project)
        past, calibration = past_indices(inspection), calibrate(inspection) if fit or by_zone else None
        if save:
            write_any(calibration.project if calibration else project, save)
    print_findings([*past.warnings, *(calibration.warnings if calibration else ())])
    if as_json:
        print_json(past.to_dict() | ({"calibration": calibration.to_dict()} if calibration else {}))
        return
    print(f"{history_views.history_text(past)}\n")
    print_grid(history_views.past_grid(past, project.settings))
    if past.source == "log":
        print_grid(history_views.cause_grid(past, project.settings))
    if calibration:
        print_grid(history_views.calibration_grid(calibration, project.settings))
        print_grid(calibrated_data_grid(inspect(calibration.project).network))
        print(f"{FACTORS_MEANING}\n")
    if calibration and calibration.zones:
        print_grid(record_views.zone_grid(calibration))
    if calibration and calibration.agreement:
        print_grid(record_views.agreement_grid(calibration))
        print(f"{record_views.agreement_text(calibration)} {record_views.SKILL_MEANING}")
