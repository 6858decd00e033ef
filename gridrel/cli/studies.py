"""The subcommands that calculate."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any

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
    as_asked,
    opened,
    print_whole_grid,
    sampling_flags,
    setting_values,
)
from gridrel.cli.output import print_caveats, print_findings, print_grid, print_json
from gridrel.core.model.alternatives import resolve
from gridrel.core.model.findings import InputError, under_both_names
from gridrel.core.network.network import compile_network
from gridrel.core.planning.comparison import compare_alternatives, run_output
from gridrel.core.results.feeder_list import list_feeders
from gridrel.core.results.result import Result, plain
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import checked, inspect, method_named, run_study
from gridrel.io.bdgd.geodatabase import is_geodatabase
from gridrel.io.bdgd.reader import list_bdgd
from gridrel.io.formats import every_finding, read_any
from gridrel.views import comparison as comparison_views
from gridrel.views import cuts_and_zones as detail_views
from gridrel.views import indices as index_views
from gridrel.views import islands as island_views
from gridrel.views import power_flow as flow_views
from gridrel.views import simulation as sampled_views
from gridrel.views.compensation import compensation_summary
from gridrel.views.feeders import feeder_grid


def run(
    source: Input,
    method: MethodName = "analytic",
    years: Years = None,
    tolerance: Tolerance = None,
    seed: Seed = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    contributions: Annotated[bool, typer.Option("--contributions", help="Rank the components by blame.")] = False,
    load: Annotated[
        str | None,
        typer.Option("--load", metavar="ID", help="Rank them for this load point, and give its cuts or zones."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Reliability indices of the system, each feeder and each load point."""
    with opened(source, overrides, sampling_flags(years, tolerance, seed)) as project:
        result = run_study(inspect(project, alternative), method)
    ranking = contributions or load is not None
    if as_json:
        print_findings(result.warnings)
        blame = {"contributions": [plain(part) for part in result.contributions(load=load)]} if ranking else {}
        print_json(run_output(result) | blame | _details(result, load))
        return
    tables = [index_views.group_grid(result), index_views.load_point_grid(result), index_views.violation_grid(result)]
    if result.simulation:
        print(f"{sampled_views.simulation_text(result)} {sampled_views.compensation_text(result)}".strip() + "\n")
        tables = [
            tables[0],
            sampled_views.group_spread_grid(result),
            sampled_views.load_spread_grid(result),
            sampled_views.risk_grid(result) if sampled_views.has_years(result) else tables[2],
        ]
    if result.islands:
        tables += [island_views.fault_grid(result.islands), island_views.load_grid(result.islands)]
    if ranking:
        tables.append(index_views.contribution_grid(result, load))
    if load is not None and method == "cut-sets":
        tables += [view(load, result.cuts(load)) for view in (detail_views.mode_grid, detail_views.cut_grid)]
    elif load is not None and method == "koval-billinton":
        tables += [detail_views.zone_grid(result.zones(load)), *detail_views.array_grids(result.zones(load))]
    for grid in tables:
        print_grid(grid)
    if result.any_load:
        print(detail_views.any_load_text(result.any_load))
    if compensation := compensation_summary(result):
        print(compensation)
    print_caveats(result.warnings)


def _details(result: Result, load: str | None) -> dict[str, Any]:
    if load is not None and result.method == "cut-sets":
        return {"cuts": [plain(cut) for cut in result.cuts(load)]}
    return asdict(result.zones(load)) if load is not None and result.method == "koval-billinton" else {}


def check(
    source: Input,
    method: MethodName = "analytic",
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """List every finding, for a study by this method. The exit status is 1 if any is an error."""
    try:
        method_named(method)
        reading = read_any(source.path, source.choices())
        reading = replace(reading, project=as_asked(source, reading.project, setting_values(overrides)))
        if alternative is None:
            findings = every_finding(reading, method)
        else:
            own = checked(inspect(reading.project, alternative), method)
            findings = [*reading.findings, *map(reading.placed, own)]
    except InputError as error:
        findings = list(error.findings)
    errors = sum(finding.severity == "error" for finding in findings)
    if as_json:
        print_json(under_both_names(findings))
    else:
        print_findings(findings, as_result=True)
        print(f"Errors: {errors}. Warnings: {len(findings) - errors}." if findings else "No findings.")
    raise typer.Exit(1 if errors else 0)


def feeders(
    source: Input, alternative: AlternativeName = None, overrides: Overrides = None, as_json: AsJson = False
) -> None:
    """List the feeders, with their substations, customers and lengths. Of a BDGD, only those of --feeder are read."""
    if is_geodatabase(Path(source.path)) and not source.feeders and alternative is None:
        listing = list_bdgd(Path(source.path))
    else:
        with opened(source, overrides) as project:
            listing = list_feeders(compile_network(resolve(project, alternative)))
    if as_json:
        print_json(listing.to_dict())
    elif listing.feeders:
        print_whole_grid(feeder_grid(listing))
    else:
        print("No feeder supplies a load.")


def compare(
    source: Input,
    method: MethodName = "analytic",
    years: Years = None,
    tolerance: Tolerance = None,
    seed: Seed = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """All alternatives side by side. The exit status is 1 if one of them cannot be run."""
    with opened(source, overrides, sampling_flags(years, tolerance, seed)) as project:
        comparison = compare_alternatives(project, method)
    findings = [*comparison.findings, *(item for found in comparison.failures.values() for item in found)]
    if as_json:
        print_findings(findings)
        print_json(comparison.to_dict())
    else:
        print_grid(comparison_views.side_by_side_grid(comparison))
        print_grid(comparison_views.feeder_comparison_grid(comparison))
        print_grid(comparison_views.economics_grid(comparison))
        print_caveats(findings)
    raise typer.Exit(1 if comparison.failures else 0)


def flow(
    source: Input, alternative: AlternativeName = None, overrides: Overrides = None, as_json: AsJson = False
) -> None:
    """The power flow at peak load, or at --set load_level=NAME."""
    with opened(source, overrides) as project:
        solution = power_flow(inspect(project, alternative))
    print_findings(solution.warnings)
    if as_json:
        print_json(solution.to_dict())
        return
    print(f"{flow_views.flow_text(solution)}\n{solution.basis}\n")
    print_grid(flow_views.generator_grid(solution))
    print_grid(flow_views.bus_grid(solution, project.settings))
    print_grid(flow_views.branch_grid(solution, project))
