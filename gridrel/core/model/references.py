"""Which elements name which. Deleting, renaming, pasting and checking all follow these links."""

import dataclasses
import functools
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from gridrel.core.model.element import BRANCHES, Element, Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import FieldSpec, field_specs
from gridrel.core.model.project import Project, missing_ids, table_of

# These may name something outside the project, so they are not checked here; they still follow a renaming.
_LOOSE_REFERENCES = {
    "sector": ("damage_functions",),
    "profile": ("profiles",),
    "feeder": (*BRANCHES, "feeders"),
    "on_branch": BRANCHES,
    "on_device": ("devices",),
    "on_load": ("loads",),
    "on_generator": ("generators",),
    "placed_bus": ("buses",),
    "filed_bus": ("buses",),
    "hardening": ("hardenings",),
}
AnyElement = TypeVar("AnyElement", bound=Element)


@functools.cache
def reference_fields(table: str) -> tuple[FieldSpec, ...]:
    return tuple(spec for spec in field_specs(ELEMENT_CLASSES[table]).values() if spec.about.refers_to)


def named_ids(element: Element, spec: FieldSpec) -> tuple[str, ...]:
    value = getattr(element, spec.name)
    return value if spec.kind == "list" else () if value is None else (value,)


def dangling(project: Project) -> Iterator[tuple[Element, FieldSpec, str]]:
    """Each reference to an element that does not exist."""
    for table in ELEMENT_CLASSES:
        elements = table_of(project, table)
        for spec in reference_fields(table):
            if missing := missing_ids(elements, spec, *(table_of(project, name) for name in spec.about.refers_to)):
                yield from (
                    (item, spec, id) for item in elements.values() for id in named_ids(item, spec) if id in missing
                )


def redirected_values(table: str, values: Mapping[str, Any], new_ids: Mapping[Key, str]) -> dict[str, Any]:
    """Those of an element's field values that name a renamed element, with the new names."""

    def follow(spec: FieldSpec, id: str) -> str:
        return next((new_ids[key] for target in spec.about.refers_to if (key := Key(target, id)) in new_ids), id)

    updated: dict[str, Any] = {}
    for spec in reference_fields(table):
        if (old := values.get(spec.name)) is not None:
            new = tuple(follow(spec, id) for id in old) if spec.kind == "list" else follow(spec, old)
            if new != old:
                updated[spec.name] = new
    for name, tables in _LOOSE_REFERENCES.items():
        for key in (Key(named, values[name]) for named in tables if values.get(name)):
            if key in new_ids:
                updated[name] = new_ids[key]
    if classes := values.get("classes"):
        renamed = tuple((new_ids.get(Key("damage_functions", sector), sector), *rest) for sector, *rest in classes)
        if renamed != classes:
            updated["classes"] = renamed
    return updated


def redirected(element: AnyElement, new_ids: Mapping[Key, str]) -> AnyElement:
    """The element with its own id and its references renamed."""
    names = [spec.name for spec in reference_fields(element.table)] + [*_LOOSE_REFERENCES, "classes"]
    updated = redirected_values(element.table, {name: getattr(element, name, None) for name in names}, new_ids)
    if element.key in new_ids:
        updated["id"] = new_ids[element.key]
    return dataclasses.replace(element, **updated) if updated else element
