"""The subcommands that set methods side by side, and that reduce components to one."""

from typing import Annotated

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import (
    AlternativeName,
    AsJson,
    Overrides,
    Seed,
    Tolerance,
    Years,
    opened,
    sampling_flags,
)
from gridrel.cli.output import print_findings, print_grid, print_json
from gridrel.core.model.findings import refusal
from gridrel.core.planning.method_comparison import compare_methods
from gridrel.core.stochastic import equivalents
from gridrel.core.studies.reliability import inspect
from gridrel.views.method_comparison import assumption_grid, load_grid, system_grid


def methods(
    source: Input,
    years: Years = None,
    tolerance: Tolerance = None,
    seed: Seed = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """One network by every method that applies, side by side."""
    with opened(source, overrides, sampling_flags(years, tolerance, seed)) as project:
        comparison = compare_methods(inspect(project, alternative))
    print_findings(comparison.warnings)
    if as_json:
        print_json(comparison.to_dict())
        return
    print_grid(system_grid(comparison))
    print_grid(assumption_grid(comparison))
    for index in ("frequency", "unavailability_h"):
        print_grid(load_grid(comparison, index))


def equivalent(
    arrangement: Annotated[str, typer.Argument(help=f"One of: {', '.join(equivalents.ARRANGEMENTS)}.")],
    figures: Annotated[list[float], typer.Argument(help="The failure rate and repair time of each component in turn.")],
    switching_h: Annotated[float, typer.Option("--switching-h", help="To bring in a manual standby.")] = 1.0,
    as_json: AsJson = False,
) -> None:
    """The one component that stands for several."""
    if len(figures) % 2:
        raise refusal("bad-value", "The last component has no repair time.", "Give two numbers for each.")
    found = equivalents.equivalent(arrangement, list(zip(figures[::2], figures[1::2], strict=True)), switching_h)
    if as_json:
        print_json(found._asdict() | {"unavailability_h": found.unavailability_h})
    else:
        print(found)
