"""The subcommand for many networks at once."""

import itertools
import math
import sys
from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from pathlib import Path
from typing import Annotated

import typer

from gridrel.cli.options import (
    AsJson,
    MethodName,
    Overrides,
    Seed,
    Tolerance,
    Years,
    print_whole_grid,
    sampling_flags,
    setting_values,
)
from gridrel.cli.output import print_findings, print_grid, print_json
from gridrel.core.model.findings import Finding
from gridrel.core.model.settings import Settings
from gridrel.io.batch import BatchItem, run_batch
from gridrel.io.files import write_atomically
from gridrel.io.tables.spreadsheets import csv_bytes
from gridrel.views.grid import Column, Grid
from gridrel.views.index_columns import index_column
from gridrel.views.worksheets import grid_sheet

_INDICES = ("customers", "saifi", "saidi_h", "caidi_h", "ens_kwh")
_RANKED_INDICES = ("customers", "saifi", "saidi_h", "ens_kwh")
_UNCALIBRATED = (
    "The model has typical failure rates, not this utility's, so it compares the feeders' layouts. "
    "Each feeder's findings are in --json."
)


def _name(*parts: str | None) -> str:
    return ", ".join(filter(None, parts))


def _item_name(item: BatchItem) -> str:
    return _name(item.input, item.feeder or item.alternative)


def _placed_findings(item: BatchItem) -> list[Finding]:
    return [replace(finding, place=finding.place or _item_name(item)) for finding in item.findings]


def _status(item: BatchItem) -> str:
    return "done" if item.system else "failed" if item.failed else "empty"


def _summary(items: Sequence[BatchItem]) -> Grid:
    columns = [
        Column("Input"),
        Column("Alternative"),
        *(index_column(index, Settings()) for index in _INDICES),
        Column("Status"),
    ]
    rows = [
        [_name(item.input, item.feeder), item.alternative, *map((item.system or {}).get, _INDICES), _status(item)]
        for item in items
    ]
    return Grid("Batch", columns, rows)


def _ranking(items: Sequence[BatchItem]) -> Grid:
    """Of one utility's feeders."""
    customers, saifi, saidi, energy = (index_column(index, Settings(index_names="aneel")) for index in _RANKED_INDICES)
    columns = [Column("Rank", "", 0), Column("Feeder"), Column("Name"), Column("Substation"), customers]
    for modelled in (saifi, saidi):
        columns += [replace(modelled, title=f"{origin} {modelled.title}") for origin in ("Model", "Recorded")]
    rows = []
    for item in sorted(items, key=lambda item: item.rank or math.inf):
        count, frequency, hours, kwh = map((item.system or {}).get, _RANKED_INDICES)
        indices = [frequency, item.recorded_saifi, hours, item.recorded_saidi_h, kwh]
        rows.append([item.rank, item.feeder, item.feeder_name, item.substation, count, *indices, _status(item)])
    return Grid(f"Feeders of {Path(items[0].input).name}, worst first", [*columns, energy, Column("Status")], rows)


def _rankings(items: Sequence[BatchItem]) -> list[Grid]:
    feeders = (item for item in items if item.feeder)
    return [_ranking(list(own)) for _, own in itertools.groupby(feeders, attrgetter("input"))]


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
    """Many networks, each with all its alternatives, or all the feeders of a BDGD, ranked. Run it again to resume."""
    count = itertools.count(1)

    def heard(item: BatchItem) -> None:
        print(
            f"{next(count)}: {_item_name(item)!r} {'resumed' if item.resumed else _status(item)}",
            file=sys.stderr,
        )
        # A utility's feeders would each repeat the same warnings.
        told = [
            found
            for found in _placed_findings(item)
            if not item.feeder or found.severity == "error" or found.code == "left-out"
        ]
        print_findings(told[:10])

    settings = sampling_flags(years, tolerance, seed) | setting_values(overrides)
    items = run_batch(sources, output, method, alternative, settings, workers, scheduler, heard)
    rankings = _rankings(items)
    if output:
        write_atomically(output / "summary.csv", csv_bytes(grid_sheet(_summary(items))))
        for number, ranking in enumerate(rankings, start=1):
            write_atomically(output / f"ranking-{number}.csv", csv_bytes(grid_sheet(ranking)))
    if as_json:
        warnings = [finding.to_dict() for item in items for finding in _placed_findings(item)]
        print_json({"results": [item.to_dict() for item in items], "warnings": warnings})
    else:
        print_grid(_summary([item for item in items if not item.feeder]))
        for ranking in rankings:
            print_whole_grid(ranking)
            print(_UNCALIBRATED)
    if any(item.failed for item in items):
        raise typer.Exit(1)
