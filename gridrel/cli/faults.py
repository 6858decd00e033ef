"""The subcommand about fault currents, the coordination of devices, and their settings."""

from pathlib import Path
from typing import Annotated

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import AlternativeName, AsJson, Overrides, opened
from gridrel.cli.output import print_caveats, print_findings, print_grid, print_json
from gridrel.core.model.alternatives import resolve
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.planning.grading.suggest import Suggestion, suggest_settings
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.core.studies.reliability import inspect
from gridrel.io.formats import write_any
from gridrel.views import coordination as coordination_views
from gridrel.views import fault_levels as views


def faults(
    source: Input,
    at: Annotated[
        str | None, typer.Option("--at", metavar="ID", help="What each device sees of a fault on this bus or branch.")
    ] = None,
    share: Annotated[
        float | None, typer.Option("--share", metavar="S", help="With --at: from 0 to 1 along the line. Default 0.5.")
    ] = None,
    without_plants: Annotated[bool, typer.Option("--without-plants", help="With --at: no plant runs.")] = False,
    suggest: Annotated[bool, typer.Option("--suggest", help="Suggest fuse links and relay settings.")] = False,
    devices: Annotated[
        list[str] | None, typer.Option("--device", metavar="ID", help="With --suggest: only this one. May be repeated.")
    ] = None,
    only_unset: Annotated[bool, typer.Option("--only-unset", help="With --suggest: keep the settings given.")] = False,
    only_problems: Annotated[
        bool, typer.Option("--only-problems", help="With --suggest: change only what has a problem.")
    ] = False,
    save: Annotated[
        Path | None, typer.Option("--save", metavar="FILE", help="With --suggest: write the project with them.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """Fault currents and the coordination of devices."""
    if at is None and (share is not None or without_plants):
        raise refusal("bad-option", "--share and --without-plants describe one fault.", "Name its place with --at.")
    if not suggest and (devices or only_unset or only_problems or save):
        message = "--device, --only-unset, --only-problems and --save are about suggested settings."
        raise refusal("bad-option", message, "Add --suggest.")
    if suggest and at is not None:
        raise refusal("bad-option", "--suggest and --at do not go together.", "Use --save, and then --at on that file.")
    with opened(source, overrides) as project:
        if source.feeders:
            print_findings([_left_out()])
        if suggest:
            suggestion = suggest_settings(project, alternative, devices or None, only_unset, only_problems)
            if save:
                write_any(suggestion.project, save)
            _print_suggestion(suggestion, alternative, as_json)
        elif at is None:
            _print_levels(fault_levels(inspect(project, alternative)), as_json)
        else:
            _print_fault(fault_levels(inspect(project, alternative)), at, share, not without_plants, as_json)


def _left_out() -> Finding:
    message = "Plants and grounded transformers on the feeders that were left out feed no fault here."
    return Finding("warning", "ignored-input", message, "If there are any, study the whole substation.")


def _print_levels(levels: FaultLevels, as_json: bool) -> None:
    if as_json:
        print_findings(levels.warnings)
        print_json(levels.to_dict())
        return
    settings = levels.network.project.settings
    print_grid(views.bus_grid(levels))
    print_grid(views.device_grid(levels))
    if levels.coordination:
        print_grid(coordination_views.problem_grid(levels.coordination, settings))
    print(coordination_views.coordination_text(levels.coordination, settings))
    print_caveats(levels.warnings)


def _print_fault(levels: FaultLevels, at: str, share: float | None, with_plants: bool, as_json: bool) -> None:
    fault = levels.at(at, share, with_plants=with_plants)
    warnings = [item for item in levels.warnings if item.code != "miscoordination"]
    if as_json:
        print_findings(warnings)
        print_json(fault.to_dict() | {"warnings": [item.to_dict() for item in warnings]})
        return
    print_grid(views.fault_at_grid(fault))
    print_caveats(warnings)


def _print_suggestion(suggestion: Suggestion, alternative: str | None, as_json: bool) -> None:
    findings = [*suggestion.conflicts, *suggestion.warnings]
    if as_json:
        print_findings(findings)
        print_json(suggestion.to_dict())
        return
    print_grid(coordination_views.settings_grid(resolve(suggestion.project, alternative), suggestion.changes))
    if suggestion.reasons:
        print_grid(coordination_views.reason_grid(suggestion))
    print(coordination_views.suggestion_text(suggestion))
    print_caveats(findings)
