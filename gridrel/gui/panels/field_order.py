"""The order of an element's fields in the inspector: the common ones first, and the rare ones folded away."""

from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import TRANSIENT_GROUPS
from gridrel.core.model.fields import FieldSpec
from gridrel.gui.panels.field_edits import shown_fields

_GENERAL, _CONNECTION = tr("General"), tr("Connection")
# These lead the form, in this order, whichever group declares them.
_COMMON = ("id", "name", "kind", "type", "length_km", "units", "unit_kw", "unit_kwh", "may_island")
# Drawing sets these, so they are seldom typed.
_CONNECTING = ("bus", "from_bus", "to_bus", "branch", "at_bus")
FOLDED_GROUPS = (_CONNECTION, tr("CODI and cut sets"), *TRANSIENT_GROUPS, tr("Drawing"))


def inspected_fields(table: str) -> list[FieldSpec]:
    specs = [replace(spec, about=replace(spec.about, group=_group(table, spec))) for spec in shown_fields(table)]
    return sorted(specs, key=_place)


def _group(table: str, spec: FieldSpec) -> str:
    if spec.name in _COMMON:
        return _GENERAL
    # A feeder is nothing but its first branch.
    return _CONNECTION if spec.name in _CONNECTING and table != "feeders" else spec.about.group


def _place(spec: FieldSpec) -> tuple[bool, int]:
    return spec.about.group in FOLDED_GROUPS, _COMMON.index(spec.name) if spec.name in _COMMON else len(_COMMON)
