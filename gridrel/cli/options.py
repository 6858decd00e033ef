"""The arguments that subcommands share."""

import contextlib
import dataclasses
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.output import MOST_ROWS, print_findings, print_grid, print_summary
from gridrel.core.editing.feeders import feeders_alone, only_feeders
from gridrel.core.editing.repairs import undo_kinds
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import Project
from gridrel.core.model.settings import Settings, changed_settings
from gridrel.core.studies.reliability import METHODS
from gridrel.io.formats import read_whole
from gridrel.io.tables.cells import CellError, parse_cell, typed_mark
from gridrel.io.tables.table import Choices
from gridrel.views.grid import Grid

InSeries = Annotated[int | None, typer.Option("--in-series", metavar="N", help="The most reclosers in series.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON for scripts.")]
AlternativeName = Annotated[str | None, typer.Option("--alternative", metavar="NAME", help="Instead of the base.")]
MethodName = Annotated[str, typer.Option("--method", metavar="M", help=f"One of: {', '.join(METHODS)}.")]
Overrides = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Override a study setting. May be repeated.")
]
Years = Annotated[int | None, typer.Option("--years", metavar="N", help="Simulate this many years.")]
Tolerance = Annotated[float | None, typer.Option("--tolerance", metavar="B", help="Simulate until β is this low.")]
Seed = Annotated[int | None, typer.Option("--seed", metavar="S", help="The seed of the random numbers.")]


def sampling_flags(years: int | None, tolerance: float | None, seed: int | None) -> dict[str, Any]:
    """Either stopping rule on the command line replaces both of the project's."""
    stopping = {} if years is None and tolerance is None else {"years": years, "tolerance": tolerance}
    return stopping | ({} if seed is None else {"seed": seed})


def setting_values(overrides: list[str] | None) -> dict[str, Any]:
    specs = field_specs(Settings)
    values: dict[str, Any] = {}
    for override in overrides or ():
        name, equals, text = (part.strip() for part in override.partition("="))
        if not equals:
            raise refusal("bad-option", f"--set {override} has no value.", "Write --set KEY=VALUE.")
        try:
            values[name] = parse_cell(specs[name], text, typed_mark(text)) if name in specs else text
        except CellError as error:
            raise refusal("bad-value", f"Setting: {name} {error.problem}.", error.remedy) from None
    return values


def print_whole_grid(grid: Grid) -> None:
    """A list to choose from is of no use cut short."""
    for start in range(0, len(grid.rows), MOST_ROWS):
        print_grid(dataclasses.replace(grid, rows=grid.rows[start : start + MOST_ROWS]))


def as_asked(source: Input, project: Project, values: Mapping[str, Any], for_drawing: bool = False) -> Project:
    """With these settings, and cut down to the feeders that the command line names."""
    values = {"skip_unsupplied": True, **values} if source.skip_unsupplied else values
    project = dataclasses.replace(project, settings=changed_settings(project.settings, values))
    project = undo_kinds(project, source.undone_repairs)
    if not source.feeders:
        return project
    return feeders_alone(project, source.feeders) if for_drawing else only_feeders(project, source.feeders)


@contextlib.contextmanager
def opened(
    source: Input,
    overrides: list[str] | None = None,
    flags: Mapping[str, Any] | None = None,
    choices: Choices | None = None,
    for_drawing: bool = False,
) -> Iterator[Project]:
    """The project as the options ask for it. An error inside names the file and row it comes from."""
    reading = read_whole(source.path, source.choices(choices))
    print_summary(reading)
    print_findings(reading.findings)
    project = as_asked(source, reading.project, {**(flags or {}), **setting_values(overrides)}, for_drawing)
    try:
        yield project
    except InputError as error:
        raise InputError(map(reading.placed, error.findings)) from None


def given_flags(flags: Mapping[str, Any]) -> dict[str, Any]:
    """Without those that were left off the command line."""
    return {name: value for name, value in flags.items() if value is not None}
