"""The value of a field once component types and fallbacks are taken into account."""

from collections.abc import Mapping, Sequence
from itertools import repeat
from operator import attrgetter
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.memo import by_element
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
    own = list(map(attrgetter(field), elements))
    values = np.full(len(own), np.nan) if own.count(None) == len(own) else np.array(own, dtype=float)
    if elements and (about := field_specs(type(elements[0]))[field].about).inherited:
        by_type = {id: value for id, item in types.items() if (value := getattr(item, field)) is not None}
        inherited: Any = np.nan if about.fallback is None else about.fallback
        if by_type and None in own:
            inherited = np.fromiter(map(by_type.get, map(attrgetter("type"), elements), repeat(inherited)), float)
        values = np.where(np.isnan(values), inherited, values)
    elif elements and about.presets:
        presets = np.array([dict(about.presets).get(item.kind) for item in elements], dtype=float)
        values = np.where(np.isnan(values), presets, values)
    return values
