"""The order of an element's fields in the inspector: the common ones first, and the rare ones folded away."""

from dataclasses import replace

from gridrel.core.editing.remote_control import may_be_remote
from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import TRANSIENT_GROUPS
from gridrel.core.model.elements import Device
from gridrel.core.model.fields import About, FieldSpec, field_specs
from gridrel.core.model.protection_fields import PROTECTION
from gridrel.gui.panels.field_edits import shown_fields

_GENERAL, _CONNECTION = tr("General"), tr("Connection")
# These lead the form, in this order, whichever group declares them.
_COMMON = ("id", "name", "kind", "type", "length_km", "units", "unit_kw", "unit_kwh", "may_island")
# Drawing sets these, so they are seldom typed.
_CONNECTING = ("bus", "from_bus", "to_bus", "branch", "at_bus")
# In the order in which they stand.
FOLDED_GROUPS = (PROTECTION, tr("Records"), _CONNECTION, tr("CODI and cut sets"), *TRANSIENT_GROUPS, tr("Drawing"))
# No field of the model's, but a tick that sets a device's switching time or type.
REMOTE_CONTROL = FieldSpec(
    name="remote_control",
    about=About(
        tr("Remote control"),
        help=tr("It moves within 15 minutes. Ticking sets its switching time, or a plain switch's type."),
        presets=tuple((kind, False) for kind in field_specs(Device)["kind"].choices if may_be_remote(kind)),
    ),
    kind="flag",
    choices=(),
    required=False,
    default=False,
)


def inspected_fields(table: str) -> list[FieldSpec]:
    specs = [replace(spec, about=replace(spec.about, group=_group(table, spec))) for spec in shown_fields(table)]
    if table == "devices":
        specs.insert([spec.name for spec in specs].index("normally_open") + 1, REMOTE_CONTROL)
    return sorted(specs, key=_place)


def _group(table: str, spec: FieldSpec) -> str:
    if spec.name in _COMMON:
        return _GENERAL
    # A feeder is nothing but its first branch.
    return _CONNECTION if spec.name in _CONNECTING and table != "feeders" else spec.about.group


def _place(spec: FieldSpec) -> tuple[int, int]:
    group = spec.about.group
    return FOLDED_GROUPS.index(group) if group in FOLDED_GROUPS else -1, _COMMON.index(
        spec.name
    ) if spec.name in _COMMON else len(_COMMON)
