"""Turning an alternative's differences into a network, and an edited network back into differences."""

import dataclasses
from collections.abc import Iterable, Iterator
from typing import Any

from gridrel.core.language import tr, word
from gridrel.core.memo import by_identity
from gridrel.core.model.element import Element, Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.model.project import BASE, Alternative, Project, differing_keys, find, find_branch
from gridrel.core.model.references import named_ids, reference_fields


def alternative_named(project: Project, name: str) -> Alternative:
    if name not in project.alternatives:
        known = ", ".join([BASE, *project.alternatives])
        raise refusal(
            "unknown-alternative",
            tr("There is no alternative {name!r}.", name=name),
            tr("Use one of: {known}.", known=known),
        )
    return project.alternatives[name]


def resolve(project: Project, name: str | None) -> Project:
    """The network that an alternative describes. Differences in conflict are left for `conflicts` to report."""
    if name is None or name == BASE:
        return project
    return _resolved(project, alternative_named(project, name))


# After an edit the document, the diagram and the study each ask for the same network.
@by_identity(4)
def _resolved(project: Project, alternative: Alternative) -> Project:
    changed = [
        dataclasses.replace(element, **values)
        for key, values in alternative.changed.items()
        if (element := find(project, key))
    ]
    return project.without(alternative.removed).with_elements([*changed, *alternative.added.values()])


def changed_fields(before: Element, after: Element) -> dict[str, Any]:
    return {
        name: getattr(after, name) for name in field_specs(type(after)) if getattr(before, name) != getattr(after, name)
    }


def only_drawing(table: str, fields: Iterable[str]) -> bool:
    specs = field_specs(ELEMENT_CLASSES[table])
    return all(specs[name].about.drawing for name in fields)


def same_but_for_drawing(before: Project, after: Project) -> bool:
    """Whether two networks must give the same results."""
    if before.settings != after.settings:
        return False
    for key in differing_keys(before, after):
        old, new = find(before, key), find(after, key)
        if key.table != "notes" and not (old and new and only_drawing(key.table, changed_fields(old, new))):
            return False
    return True


def same_on_the_map(before: Project, after: Project) -> bool:
    """The map changes no index, but a plan finds its new ties and their lengths there."""
    buses = ((find(before, key), find(after, key)) for key in differing_keys(before, after) if key.table == "buses")
    return all(old and new and (old.map_x, old.map_y) == (new.map_x, new.map_y) for old, new in buses)


def with_alternative(project: Project, alternative: Alternative) -> Project:
    return dataclasses.replace(project, alternatives={**project.alternatives, alternative.name: alternative})


def record_edit(project: Project, name: str, edited: Project, shared_drawing: bool = True) -> Project:
    """Store `edited`, a changed copy of the alternative's network, as that alternative's differences.

    Only the elements that the edit touched are compared afresh, so differences in conflict stay on record.
    """
    if name == BASE:
        return edited
    shown = resolve(project, name)
    alternative = project.alternatives[name]
    added, changed, removed = dict(alternative.added), dict(alternative.changed), set(alternative.removed)
    tidying = shared_drawing and same_but_for_drawing(shown, edited)
    redrawn = []
    for key in differing_keys(shown, edited):
        base, new = find(project, key), find(edited, key)
        if new is None:
            changed.pop(key, None)
            if added.pop(key, None) is None:
                removed.add(key)
        elif base is None or key in added:
            changed.pop(key, None)
            removed.discard(key)
            added[key] = new
        elif tidying and key not in removed and _shares_drawing(changed.get(key, {})):
            # The alternatives share one drawing: moving a symbol is not a difference.
            redrawn.append(dataclasses.replace(base, **changed_fields(find(shown, key), new)))
        else:
            removed.discard(key)
            changed[key] = changed_fields(base, new)
    changed = {key: values for key, values in changed.items() if values}
    alternative = dataclasses.replace(alternative, added=added, changed=changed, removed=frozenset(removed))
    return with_alternative(project.with_elements(redrawn), alternative)


def _shares_drawing(overrides: Iterable[str]) -> bool:
    placing = {"from_bus", "to_bus", "bus", "buses", "x", "y", "bar_length", "bar_vertical"}
    return (placing | {"bends", "offset", "boundary", "text"}).isdisjoint(overrides)


def conflicts(project: Project, name: str) -> list[Finding]:
    """The differences of an alternative that no longer fit the base."""
    if name == BASE:
        return []
    network = resolve(project, name)
    return [
        Finding(
            "error",
            "conflict",
            tr("Alternative {name} {problem}.", name=name, problem=problem),
            remedy,
            key.table,
            key.id,
        )
        for key, problem, remedy in _conflicts(project, project.alternatives[name], network)
    ]


def _conflicts(base: Project, alternative: Alternative, network: Project) -> Iterator[tuple[Key, str, str]]:
    discard = tr("Restore it in the base, or discard this difference.")
    for key in alternative.changed:
        if find(base, key) is None:
            yield key, tr("changes {describe}, which the base no longer has", describe=describe(key)), discard
    for key in alternative.added:
        if find(base, key) is not None:
            yield (
                key,
                tr("adds {describe}, but the base now has one with that id", describe=describe(key)),
                tr("Discard this difference."),
            )
    for key in (*alternative.added, *alternative.changed):
        if element := find(network, key):
            for problem in _broken_links(network, element):
                yield (
                    key,
                    tr("has {describe} {problem}", describe=describe(key), problem=problem),
                    tr("Reconnect it, or discard this difference."),
                )


def _broken_links(network: Project, element: Any) -> Iterator[str]:
    for spec in reference_fields(element.table):
        for id in named_ids(element, spec):
            if not any(find(network, Key(table, id)) for table in spec.about.refers_to):
                yield tr("on {label} {id}, which no longer exists", label=spec.about.label.lower().split()[-1], id=id)
                return
    branch = find_branch(network, element.branch) if element.table == "devices" else None
    if branch and element.at_bus not in (branch.from_bus, branch.to_bus):
        yield tr("at bus {at_bus}, where {id} no longer ends", at_bus=element.at_bus, id=branch.id)


def describe(key: Key) -> str:
    return f"{word(ELEMENT_CLASSES[key.table].noun)} {key.id}"
