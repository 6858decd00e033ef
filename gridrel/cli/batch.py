"""The subcommand for many networks at once."""

import itertools
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from gridrel.cli.options import AsJson, MethodName, Overrides, Seed, Tolerance, Years, sampling_flags, setting_values
from gridrel.cli.output import print_findings, print_grid, print_json
from gridrel.core.model.settings import Settings
from gridrel.io.batch import BatchItem, run_batch
from gridrel.io.files import write_atomically
from gridrel.io.tables.spreadsheets import csv_bytes
from gridrel.views.grid import Column, Grid
from gridrel.views.index_columns import index_column
from gridrel.views.worksheets import grid_sheet

_INDICES = ("customers", "saifi", "saidi_h", "caidi_h", "ens_kwh")


def _summary(items: Sequence[BatchItem]) -> Grid:
    columns = [
        Column("Input"),
        Column("Alternative"),
        *(index_column(index, Settings()) for index in _INDICES),
        Column("Status"),
    ]
    rows = [
        [item.input, item.alternative, *map((item.system or {}).get, _INDICES), "done" if item.system else "failed"]
        for item in items
    ]
    return Grid("Batch", columns, rows)


def batch(
    sources: Annotated[list[str], typer.Argument(metavar="INPUT...", help="Any number of inputs.")],
    output: Annotated[
        Path | None, typer.Option("--output", metavar="FOLDER", help="Keep every result there, and summary.csv.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option("--workers", metavar="N", help="Local processes; all cores by default.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    method: MethodName = "analytic",
    years: Years = None,
    tolerance: Tolerance = None,
    seed: Seed = None,
    alternative: Annotated[
        str | None, typer.Option("--alternative", metavar="NAME", help="Only this one of each.")
    ] = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Many networks, each with all its alternatives. Run it again to resume."""
    count = itertools.count(1)

    def heard(item: BatchItem) -> None:
        name = ", ".join(filter(None, (item.input, item.alternative)))
        print(
            f"{next(count)}: {name!r} {'resumed' if item.resumed else 'done' if item.system else 'failed'}",
            file=sys.stderr,
        )
        print_findings(replace(finding, place=finding.place or name) for finding in item.findings[:10])

    settings = sampling_flags(years, tolerance, seed) | setting_values(overrides)
    items = run_batch(sources, output, method, alternative, settings, workers, scheduler, heard)
    if output:
        write_atomically(output / "summary.csv", csv_bytes(grid_sheet(_summary(items))))
    if as_json:
        print_json({"results": [item.to_dict() for item in items]})
    else:
        print_grid(_summary(items))
    if not all(item.system for item in items):
        raise typer.Exit(1)
