"""What the protection panels and the report say beside their curves and settings."""

from collections.abc import Iterator, Mapping
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.protection.device_curves import curve_findings
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.inputs import BY_METHOD, TRIPPING
from gridrel.core.review.wording import named, warning
from gridrel.core.studies.coordination.findings import has_settings
from gridrel.core.studies.reliability import METHODS
from gridrel.views.fault_levels import DIRECTIONS
from gridrel.views.grid import UNDEFINED, Cell, Column, Grid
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


def _value_text(field: str, value: Any) -> str:
    if value is None:
        return UNDEFINED
    if isinstance(value, str):
        return DIRECTIONS[value] if field == "direction" else value
    return f"{tr('{value:g}', value=value)} {field_specs(Device)[field].about.unit}".strip()


def change_grid(before: Project, changes: Mapping[str, Mapping[str, Any]]) -> Grid:
    """A row for each setting that changes."""
    rows: list[list[Cell]] = []
    for id, values in changes.items():
        device = before.devices[id]
        for field, value in values.items():
            # A dial's preset means nothing on a device that had no curve.
            old = value_of(before, device, field) if has_settings(device) else getattr(device, field)
            rows.append(
                [id, field_specs(Device)[field].about.label, _value_text(field, old), _value_text(field, value)]
            )
    columns = [Column(title) for title in (tr("Device"), tr("Setting"), tr("Was"), tr("Now"))]
    return Grid(tr("Suggested settings"), columns, rows, subjects=[("devices", str(row[0])) for row in rows])
