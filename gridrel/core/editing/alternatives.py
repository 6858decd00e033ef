"""Adding, renaming, deleting and promoting alternatives."""

import dataclasses
from collections.abc import Collection
from string import ascii_uppercase

from gridrel.core.editing.suggested import is_suggested, marked_suggested
from gridrel.core.language import tr
from gridrel.core.model.alternatives import conflicts, record_edit, resolve, with_alternative
from gridrel.core.model.element import Key
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.prices import growth_of, keeps_price
from gridrel.core.model.project import BASE, Alternative, Heading, Project


def free_name(project: Project, stem: str) -> str:
    name, number = stem, 1
    while name == BASE or name in project.alternatives:
        number += 1
        name = f"{stem} {number}"
    return name


def first_name(project: Project) -> str:
    """For a new alternative: a letter, which reads well after the word, as in "Alternative A"."""
    return next((letter for letter in ascii_uppercase if letter not in project.alternatives), free_name(project, "Z"))


def _require_free(project: Project, name: str) -> None:
    if name == BASE or name in project.alternatives:
        raise refusal("duplicate-id", tr("The name {name} is taken.", name=name), tr("Give the alternative another."))


def add_alternative(project: Project, heading: Heading, copy_of: str = BASE) -> Project:
    _require_free(project, heading.name)
    start = project.alternatives.get(copy_of, Alternative(heading))
    extended = with_alternative(project, dataclasses.replace(start, heading=heading))
    is_copy = copy_of in project.alternatives
    return marked_suggested(extended, heading.name) if is_copy and is_suggested(project, copy_of) else extended


def retitle_alternative(project: Project, name: str, heading: Heading) -> Project:
    if heading.name != name:
        _require_free(project, heading.name)
    retitled = [
        dataclasses.replace(item, heading=heading) if item.name == name else item
        for item in project.alternatives.values()
    ]
    return dataclasses.replace(project, alternatives={item.name: item for item in retitled})


def delete_alternative(project: Project, name: str) -> Project:
    return dataclasses.replace(project, alternatives={k: v for k, v in project.alternatives.items() if k != name})


def discard_differences(project: Project, name: str, keys: Collection[Key]) -> Project:
    """Make these elements follow the base again."""
    old = project.alternatives[name]
    return with_alternative(
        project,
        Alternative(
            old.heading,
            {key: item for key, item in old.added.items() if key not in keys},
            {key: item for key, item in old.changed.items() if key not in keys},
            old.removed.difference(keys),
        ),
    )


def promote_alternative(project: Project, name: str) -> Project:
    """Make an alternative the base. The old base becomes an alternative, and every other keeps its network."""
    if clashes := [finding for other in project.alternatives for finding in conflicts(project, other)]:
        raise InputError(clashes)
    chosen = resolve(project, name)
    promoted = dataclasses.replace(_priced_as(chosen, project, chosen), alternatives={})
    former = Heading(name=free_name(project, tr("former base")))
    others = [
        (item.heading, resolve(project, item.name)) for item in project.alternatives.values() if item.name != name
    ]
    for heading, network in [(former, project), *others]:
        promoted = record_edit(
            add_alternative(promoted, heading), heading.name, _priced_as(network, project, chosen), shared_drawing=False
        )
    return marked_suggested(promoted) if is_suggested(project, name) else promoted


def _priced_as(network: Project, base: Project, new_base: Project) -> Project:
    """A plant's price is that of its size in the base, so a new base with another size must restate it."""
    restated = {}
    for id, plant in network.generators.items():
        built, promoted = base.generators.get(id), new_base.generators.get(id)
        for field in ("purchase_cost", "upkeep_cost"):
            is_kept = promoted and keeps_price(built, plant, field) and keeps_price(built, promoted, field)
            if is_kept and (price := value_of(network, plant, field)) and (growth := growth_of(built, promoted)) != 1:
                plant = restated[id] = dataclasses.replace(plant, **{field: price * growth})
    return network.with_elements(restated.values())
