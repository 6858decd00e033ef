"""What the protection panels and the report say beside their curves and settings."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from gridrel.core.language import tr, word
from gridrel.core.model.elements import Device
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.planning.grading.suggest import Suggestion
from gridrel.core.protection.device_curves import curve_findings
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.inputs import BY_METHOD, TRIPPING
from gridrel.core.review.wording import named, warning
from gridrel.core.studies.coordination.findings import has_settings
from gridrel.core.studies.reliability import METHODS
from gridrel.views.coordination import PROBLEM_TITLES
from gridrel.views.curve_names import curve_title
from gridrel.views.fault_levels import DIRECTIONS
from gridrel.views.grid import UNDEFINED, Cell, Column, Grid, Mark
from gridrel.views.time_current.paths import Path


def tripping_notes(project: Project, method: str) -> Iterator[Finding]:
    """Why a change of settings would leave the indices as they are."""
    if project.settings.tripping != "curves":
        message = tr("The indices do not follow the curves: the nearest device trips.")
        fix = setting_fix(tr("Trip by curves"), tripping="curves")
        yield warning("ignored-input", message, tr("Let the curves decide."), fix=fix)
    elif TRIPPING not in BY_METHOD[method]:
        message = tr("The indices by {method} do not follow the curves.", method=METHODS[method].title)
        yield warning("ignored-input", message, tr("Choose the analytic method."))


def path_notes(project: Project, path: Path) -> Iterator[Finding]:
    devices = [project.devices[id] for id in path.devices]
    yield from curve_findings(project, devices)
    if unset := [item for item in devices if not has_settings(item)]:
        message = tr("These devices have no curves, so they act by position: {ids}.", ids=named(unset))
        yield warning(
            "assumed-data", message, tr("Enter their links and settings, or let GridRel suggest them."), unset
        )
    yield from path.warnings


def _value_text(project: Project, field: str, value: Any) -> str:
    if value is None:
        return UNDEFINED
    if isinstance(value, str):
        return DIRECTIONS[value] if field == "direction" else curve_title(project, value)
    return f"{tr('{value:g}', value=value)} {field_specs(Device)[field].about.unit}".strip()


def _change_text(before: Project, device: Device, field: str, value: Any) -> str:
    # A dial's preset means nothing on a device that had no curve.
    old = value_of(before, device, field) if has_settings(device) else None
    step = " → ".join(_value_text(before, field, item) for item in ([value] if old is None else [old, value]))
    return f"{field_specs(Device)[field].about.label} {step}"


def change_grid(before: Project, suggestion: Suggestion) -> Grid:
    """A row for each device that changes, or that is left with a problem. Those come first."""
    left: dict[str, dict[str, None]] = defaultdict(dict)
    for problem in (problem for conflict in suggestion.conflicts for problem in conflict.problems):
        if problem.device and problem.device in before.devices:
            left[problem.device][PROBLEM_TITLES[problem.kind]] = None
    devices = [before.devices[id] for id in dict.fromkeys([*left, *suggestion.changes])]
    rows: list[list[Cell]] = []
    for device in devices:
        changes = (_change_text(before, device, *change) for change in suggestion.changes.get(device.id, {}).items())
        told = ". ".join(filter(None, (" · ".join(changes), suggestion.reasons.get(device.id))))
        rows.append([device.id, word(device.kind), "; ".join(left.get(device.id, ())), told])
    titles = [tr("Device"), tr("Kind"), tr("No coordinated choice"), tr("New settings, and why")]
    if not left:
        titles, rows = [*titles[:2], titles[3]], [[*row[:2], row[3]] for row in rows]
    marks: dict[tuple[int, int], Mark] = {(row, 2): "caution" for row in range(len(left))}
    return Grid(tr("Suggested settings"), list(map(Column, titles)), rows, marks, [item.key for item in devices])
