"""The subcommands that list and write files."""

import dataclasses
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import gridrel.api as api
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
from gridrel.cli.output import print_json
from gridrel.core.editing.gaps import KW_PER_CUSTOMER, fill_gaps
from gridrel.core.editing.suggested import is_suggested, marked_suggested
from gridrel.core.model.alternatives import conflicts, resolve
from gridrel.core.model.findings import InputError
from gridrel.io.examples import PREFIX, list_examples
from gridrel.io.formats import chosen
from gridrel.io.tables.table import SNAP_M
from gridrel.io.tables.writer import write_template


def _announce(target: str, as_json: bool) -> None:
    if as_json:
        print_json({"output": target})
    else:
        print(f"Wrote {target}")


def convert(
    source: Input,
    target: Annotated[
        str, typer.Argument(metavar="OUTPUT", help="A .gridrel, .xlsx, .gpkg or .geojson file, or a folder.")
    ],
    fill: Annotated[bool, typer.Option("--fill", help="Fill in missing failure data and customer counts.")] = False,
    kw_per_customer: Annotated[
        float, typer.Option("--kw-per-customer", metavar="KW", help="For --fill.")
    ] = KW_PER_CUSTOMER,
    sector: Annotated[
        str | None, typer.Option("--sector", metavar="NAME", help="For --fill: of loads that have none.")
    ] = None,
    decimal_mark: Annotated[
        str | None, typer.Option("--decimal-mark", metavar="MARK", help="Settles numbers such as 1,250.")
    ] = None,
    columns: Annotated[
        list[str] | None,
        typer.Option("--column", metavar="TABLE.HEADER=FIELD", help="What a column holds. May be repeated."),
    ] = None,
    snap_m: Annotated[
        float, typer.Option("--snap", metavar="METRES", help="In GIS layers, ends this near are connected.")
    ] = SNAP_M,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Write a project file, a workbook, GIS layers or a table folder. With --alternative, that network alone."""
    choices = chosen(decimal_mark, dict(column.rpartition("=")[::2] for column in columns or ()))
    with opened(source, overrides, choices=replace(choices, snap_m=snap_m)) as project:
        project = fill_gaps(project, kw_per_customer=kw_per_customer, sector=sector) if fill else project
        if alternative is not None:
            network = resolve(project, alternative)
            if clashes := conflicts(project, alternative):
                raise InputError(clashes)
            alone = dataclasses.replace(network, alternatives={})
            project = marked_suggested(alone) if is_suggested(project, alternative) else alone
        api.save(project, target)
    _announce(target, as_json)


def template(
    target: Annotated[str, typer.Argument(metavar="OUTPUT", help="An .xlsx file.")], as_json: AsJson = False
) -> None:
    """Write a blank workbook of the tables, with units and help."""
    write_template(Path(target))
    _announce(target, as_json)


def draw(
    source: Input,
    target: Annotated[str, typer.Argument(metavar="OUTPUT", help="A .svg, .png or .pdf file.")],
    colour_by: Annotated[
        str,
        typer.Option(
            "--colour-by",
            help="none, feeder, zone, frequency, unavailability, ens, contribution, recorded, misfit, voltage, "
            "loading, fault-level or ground-fault.",
        ),
    ] = "none",
    view: Annotated[str, typer.Option("--view", metavar="NAME", help="one-line, outline or map.")] = "one-line",
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Write the one-line diagram, the outline or the map."""
    # Results need the neighbours that they depend on, and an outline always shows results.
    is_plain = view != "outline" and colour_by in ("none", "feeder", "zone")
    with opened(source, overrides, for_drawing=is_plain) as project:
        api.write_diagram(project, target, alternative=alternative, colour_by=colour_by, view=view)
    _announce(target, as_json)


def report(
    source: Input,
    target: Annotated[str, typer.Argument(metavar="OUTPUT", help="A .pdf, .html, .xlsx, .gpkg or .geojson file.")],
    method: MethodName = "analytic",
    years: Years = None,
    tolerance: Tolerance = None,
    seed: Seed = None,
    sections: Annotated[
        list[str] | None, typer.Option("--section", metavar="NAME", help="Only this section. May be repeated.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Write a report on the base or one alternative, with the comparison of them all."""
    with opened(source, overrides, sampling_flags(years, tolerance, seed)) as project:
        named = replace(project, name=project.name or Path(source.path).absolute().stem)
        api.write_report(named, target, method=method, alternative=alternative, sections=sections)
    _announce(target, as_json)


def examples(as_json: AsJson = False) -> None:
    """List the built-in examples."""
    found = list_examples()
    if as_json:
        print_json({"examples": {item.name: {"title": item.title, "description": item.description} for item in found}})
        return
    for example in found:
        print(f"{PREFIX}{example.name:<22}{example.title}")
