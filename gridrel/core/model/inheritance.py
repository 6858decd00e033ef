"""The value of a field once component types and fallbacks are taken into account."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.memo import by_element, field_array, looked_up
from gridrel.core.model.element import Element
from gridrel.core.model.elements import ComponentType
from gridrel.core.model.fields import FieldSpec, field_specs
from gridrel.core.model.project import Project


def inherited_value(project: Project, element: Any, field: str) -> Any:
    """What the field would be if the element left it empty."""
    about = field_specs(type(element))[field].about
    if about.presets:
        return dict(about.presets).get(element.kind)
    if not about.inherited or not hasattr(element, "type"):
        return None
    value = getattr(project.types.get(element.type), field, None)
    return about.fallback if value is None else value


def has_use_for(element: Any, spec: FieldSpec) -> bool:
    return not spec.about.presets or element.kind in dict(spec.about.presets)


def value_of(project: Project, element: Element, field: str) -> Any:
    own = getattr(element, field)
    return inherited_value(project, element, field) if own is None else own


def column(project: Project, elements: Sequence[Any], field: str) -> Floats:
    """A numeric field of many elements of one class, with NaN where nothing gives a value."""
    return _column(elements, field, project.types)


@by_element
def _column(elements: Sequence[Any], field: str, types: Mapping[str, ComponentType]) -> Floats:
    # NumPy reads None as NaN.
    values = field_array(elements, field, iter, float)
    if not np.isnan(values).any():
        return values
    about = field_specs(type(elements[0]))[field].about
    if about.inherited:
        by_type = {id: value for id, item in types.items() if (value := getattr(item, field)) is not None}
        fallback = np.nan if about.fallback is None else about.fallback
        inherited = looked_up(elements, "type", by_type, fallback, float) if by_type else fallback
    elif about.presets:
        inherited = looked_up(elements, "kind", dict(about.presets), np.nan, float)
    else:
        return values
    return np.where(np.isnan(values), inherited, values)
