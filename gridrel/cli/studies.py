"""The subcommands that calculate."""

from typing import Annotated

import typer

from gridrel.cli.options import AlternativeName, AsJson, Input, MethodName, Overrides, opened
from gridrel.cli.output import print_findings, print_grid, print_json
from gridrel.core.methods.study import inspect, run_study
from gridrel.core.model.findings import InputError
from gridrel.core.planning import grids as comparison_grids
from gridrel.core.planning.comparison import compare_alternatives, run_output
from gridrel.core.results import grids
from gridrel.core.results.result import plain
from gridrel.io.formats import every_finding, read_any


def run(
    source: Input,
    method: MethodName = "analytic",
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    contributions: Annotated[bool, typer.Option("--contributions", help="Rank the components by blame.")] = False,
    load: Annotated[str | None, typer.Option("--load", metavar="ID", help="Rank them for this load point.")] = None,
    as_json: AsJson = False,
) -> None:
    """Reliability indices of the system, each feeder and each load point."""
    with opened(source, overrides) as project:
        result = run_study(inspect(project, alternative), method)
    print_findings(result.warnings)
    ranking = contributions or load is not None
    if as_json:
        blame = {"contributions": [plain(part) for part in result.contributions(load=load)]} if ranking else {}
        print_json(run_output(result) | blame)
        return
    tables = [grids.group_grid(result), grids.load_point_grid(result), grids.violation_grid(result)]
    for grid in [*tables, grids.contribution_grid(result, load)] if ranking else tables:
        print_grid(grid)


def check(source: Input, alternative: AlternativeName = None, as_json: AsJson = False) -> None:
    """List every finding. The exit status is 1 if any is an error."""
    try:
        reading = read_any(source)
        if alternative is None:
            findings = every_finding(reading)
        else:
            findings = [*reading.findings, *map(reading.placed, inspect(reading.project, alternative).findings)]
    except InputError as error:
        findings = list(error.findings)
    errors = sum(finding.severity == "error" for finding in findings)
    if as_json:
        print_json({"findings": [finding.to_dict() for finding in findings]})
    else:
        print_findings(findings, as_result=True)
        print(f"Errors: {errors}. Warnings: {len(findings) - errors}." if findings else "No findings.")
    raise typer.Exit(1 if errors else 0)


def compare(
    source: Input, method: MethodName = "analytic", overrides: Overrides = None, as_json: AsJson = False
) -> None:
    """All alternatives side by side. The exit status is 1 if one of them cannot be run."""
    with opened(source, overrides) as project:
        comparison = compare_alternatives(project, method)
    print_findings(comparison.warnings)
    print_findings(finding for findings in comparison.failures.values() for finding in findings)
    if as_json:
        print_json(comparison.to_dict())
    else:
        print_grid(comparison_grids.side_by_side_grid(comparison))
        print_grid(comparison_grids.feeder_comparison_grid(comparison))
        print_grid(comparison_grids.economics_grid(comparison))
    raise typer.Exit(1 if comparison.failures else 0)
