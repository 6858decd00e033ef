"""The subcommands about generation adequacy and security."""

from typing import Annotated

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import AlternativeName, AsJson, Overrides, opened
from gridrel.cli.output import print_findings, print_grid, print_json
from gridrel.core.studies.adequacy import generation_adequacy
from gridrel.core.studies.reliability import inspect
from gridrel.views import adequacy as adequacy_views
from gridrel.views import security as security_views

_TABLE_ROWS = 25


def adequacy(
    source: Input,
    microgrid: Annotated[
        str | None, typer.Option("--microgrid", metavar="ID", help="Instead of the whole system.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Is there enough generation? LOLP, LOLE, EENS and the capacity outage table."""
    with opened(source, overrides) as project:
        result = generation_adequacy(inspect(project, alternative), microgrid)
    print_findings(result.warnings)
    if as_json:
        print_json(result.to_dict())
        return
    print(f"{adequacy_views.adequacy_text(result)}\n")
    print_grid(adequacy_views.index_grid(result))
    print_grid(adequacy_views.capacity_grid(result, _TABLE_ROWS))
    print_grid(adequacy_views.peak_grid(result))


def security(
    source: Input,
    start: Annotated[
        list[str] | None,
        typer.Option("--from", metavar="ID", help="Follow the states in time from this branch out. May be repeated."),
    ] = None,
    hours: Annotated[
        float | None, typer.Option("--hours", metavar="H", help="Follow the states in time for this long.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Each contingency with its probability, its static and dynamic indices, and the verdict."""
    # Imported here because it loads the simulator.
    from gridrel.core.studies.security.table import security_table

    with opened(source, overrides) as project:
        result = security_table(inspect(project, alternative))
    course = result.over_time(start or (), hours) if start or hours is not None else None
    print_findings(result.warnings)
    if as_json:
        print_json(result.to_dict() | ({"over_time": course.to_dict()} if course else {}))
        return
    print(f"{security_views.security_text(result)}\n")
    for kind in security_views.KINDS:
        print_grid(security_views.decision_grid(kind, getattr(result, kind)))
    if course:
        print_grid(security_views.time_grid(course))
