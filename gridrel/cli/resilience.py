"""The subcommand about storms."""

from itertools import chain
from typing import Annotated

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import AsJson, Overrides, Seed, given_flags, opened
from gridrel.cli.output import print_caveats, print_findings, print_grid, print_json
from gridrel.core.model.findings import refusal
from gridrel.views import resilience as resilience_views

_SEVERITY = "Exposed lines fail at this many times their yearly mean rate."
_DAMAGED = "Instead, this line fails, or each line of this common cause. May be repeated."


def resilience(
    source: Input,
    hours: Annotated[float | None, typer.Option("--hours", metavar="H", help="The storm's length.")] = None,
    severity: Annotated[float | None, typer.Option("--severity", metavar="X", help=_SEVERITY)] = None,
    damaged: Annotated[list[str] | None, typer.Option("--damaged", metavar="ID", help=_DAMAGED)] = None,
    crews: Annotated[
        list[str] | None, typer.Option("--crews", metavar="N,N", help="Numbers of crews, as in 2,4,8. May be repeated.")
    ] = None,
    storms: Annotated[int | None, typer.Option("--storms", metavar="N", help="Simulate this many storms.")] = None,
    seed: Seed = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Restoration after a storm, for each alternative and number of crews."""
    # Imported here because it loads the simulator.
    from gridrel.core.studies.resilience.study import study_resilience, with_damaged

    by_severity = hours is not None or severity is not None
    if damaged and by_severity:
        raise refusal("bad-option", "--damaged does not go with --hours or --severity.", "Give one kind of storm.")
    flags = {
        "resilience_damage": "severity" if by_severity else None,
        "resilience_h": hours,
        "resilience_severity": severity,
        "resilience_crews": [count.strip() for listed in crews or () for count in listed.split(",")] or None,
        "resilience_storms": storms,
        "seed": seed,
    }
    with opened(source, overrides, given_flags(flags)) as project:
        result = study_resilience(with_damaged(project, damaged) if damaged else project)
    findings = [*chain(*result.failures.values()), *result.findings]
    if as_json:
        print_findings(findings)
        print_json(result.to_dict())
        return
    print(resilience_views.storm_text(result))
    print(resilience_views.crews_text(project.settings))
    print(f"{resilience_views.RESTORED_MEANING}\n")
    print_grid(resilience_views.case_grid(result))
    print_grid(resilience_views.spread_grid(result))
    if (microgrids := resilience_views.microgrid_grid(result)).rows:
        print_grid(microgrids)
    print_caveats(findings)
