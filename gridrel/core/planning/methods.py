"""One network by every method that applies, side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gridrel.core.language import tr
from gridrel.core.methods.study import METHODS, Inspection, run_study
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.grid import Cell, Column, Grid
from gridrel.core.results.grids import settings_of
from gridrel.core.results.naming import index_column
from gridrel.core.results.result import Result
from gridrel.core.results.sampling import CONFIDENCE

# What makes each method differ from the outage rules, which the analytic method follows exactly.
ASSUMPTIONS = {
    "analytic": tr(
        "Single faults. Protection and ties may fail; each device moves in its own time. Cut sets on loops."
    ),
    "codi": tr(
        "Protection and ties never fail, which lowers λ. One locating time replaces switching and adds to repairs."
    ),
    "koval-billinton": tr("No ties or islands. Each device that does not clear adds fixed times, mostly raising U."),
    "cut-sets": tr(
        "Adds overlaps of two outages and maintenance. Uses isolation times, and one stuck device at a time."
    ),
    "sequential": tr("The analytic rules with drawn times. Overlaps count once, which lowers λ and U a little."),
    "non-sequential": tr("Sampled states. Overlaps count once; with impedances, load is curtailed to keep the limits."),
}
_SYSTEM_INDICES = ("saifi", "saidi_h", "caidi_h", "ens_kwh")


@dataclass(frozen=True, kw_only=True)
class MethodComparison:
    results: Mapping[str, Result]
    # The methods that do not apply, with the reasons.
    failures: Mapping[str, tuple[Finding, ...]]

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel methods --json` prints."""
        return {
            "methods": {
                name: result.to_dict() | {"assumptions": ASSUMPTIONS[name]} for name, result in self.results.items()
            },
            "failures": {name: [item.to_dict() for item in findings] for name, findings in self.failures.items()},
        }


def compare_methods(inspection: Inspection, progress: Progress = silent, unfinished: bool = False) -> MethodComparison:
    results, failures = {}, {}
    for number, name in enumerate(METHODS):
        try:
            results[name] = run_study(inspection, name, part_of(progress, number, len(METHODS)), unfinished)
        except InputError as error:
            if name == "analytic":
                raise
            failures[name] = error.findings
    return MethodComparison(results=results, failures=failures)


def system_grid(comparison: MethodComparison) -> Grid:
    settings, columns = settings_of(comparison.results["analytic"]), [Column(tr("Method"))]
    for index in _SYSTEM_INDICES:
        column = index_column(index, settings)
        columns += [
            column,
            *[replace(column, title="±", unit="", help=tr("Half the 95 % interval"))] * (index in _SYSTEM_INDICES[:2]),
        ]
    rows: list[list[Cell]] = []
    for name, result in comparison.results.items():
        rows.append([METHODS[name].title])
        for index in _SYSTEM_INDICES:
            error = getattr(result.system, f"{index}_stderr", None)
            rows[-1] += [
                getattr(result.system, index),
                *[error and CONFIDENCE * error] * (index in _SYSTEM_INDICES[:2]),
            ]
    return Grid(tr("The system by each method"), columns, rows)


def _excuse(finding: Finding) -> str:
    return (
        tr("Does not apply: it needs a radial network.")
        if finding.defeats == "radial"
        else tr("Does not apply. {finding}", finding=finding)
    )


def assumption_grid(comparison: MethodComparison) -> Grid:
    rows = [
        [
            method.title,
            _excuse(comparison.failures[name][0]) if name in comparison.failures else ASSUMPTIONS[name],
        ]
        for name, method in METHODS.items()
    ]
    return Grid(tr("What each method assumes"), [Column(tr("Method")), Column(tr("Assumptions"))], rows)


def load_grid(comparison: MethodComparison, index: str) -> Grid:
    results, ids = comparison.results, list(comparison.results["analytic"].load_points)
    column = index_column(index, settings_of(results["analytic"]))
    titles = (METHODS[name].title.removesuffix(tr(" Monte Carlo")) for name in results)
    return Grid(
        tr("{heading} by each method", heading=column.heading),
        [Column(tr("Load point")), *(Column(title, "", column.decimals) for title in titles)],
        [[id, *(getattr(result.load_points[id], index) for result in results.values())] for id in ids],
        subjects=[("loads", id) for id in ids],
    )
