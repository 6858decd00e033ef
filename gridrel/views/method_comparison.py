"""The tables that set the methods side by side."""

from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.planning.method_comparison import ASSUMPTIONS, MethodComparison
from gridrel.core.results.sampling import CONFIDENCE
from gridrel.core.studies.reliability import METHODS
from gridrel.views.grid import Cell, Column, Grid
from gridrel.views.index_columns import index_column
from gridrel.views.indices import settings_of

_SYSTEM_INDICES = ("saifi", "saidi_h", "caidi_h", "ens_kwh")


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
