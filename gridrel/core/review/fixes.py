"""The remedies that one click can apply."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from gridrel.core.editing.elements import device_type, set_values
from gridrel.core.editing.naming import IdMaker
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.element import Key
from gridrel.core.model.elements import Device
from gridrel.core.model.findings import Finding, Fix
from gridrel.core.model.project import BASE, Project, find, find_branch
from gridrel.core.model.settings import changed_settings


def fixed(project: Project, finding: Finding, viewed: str = BASE) -> Project:
    """With the finding's fix applied: to the base, unless it is an upgrade or all about an alternative's doing."""
    assert finding.fix is not None
    name = finding.alternative or viewed
    own = {*project.alternatives[name].added, *project.alternatives[name].changed} if name != BASE else set()
    is_its_own = (finding.related and own.issuperset(finding.related)) or (finding.fix.is_upgrade and name != BASE)
    if not is_its_own and (edited := finding.fix.apply(project)) != project:
        return edited
    edited = finding.fix.apply(resolve(project, name))
    return record_edit(replace(project, settings=edited.settings), name, edited)


def setting_fix(label: str, **values: Any) -> Fix:
    return Fix(label, partial(_with_settings, values=values))


def values_fix(label: str, changes: Mapping[Key, Mapping[str, Any]], is_upgrade: bool = False) -> Fix:
    return Fix(label, partial(_with_values, changes=changes), is_upgrade)


def breakers_fix(label: str, ends: Sequence[tuple[str, str]]) -> Fix:
    return Fix(label, partial(_with_breakers, ends=ends))


def _with_settings(project: Project, values: Mapping[str, Any]) -> Project:
    return replace(project, settings=changed_settings(project.settings, values))


def _with_values(project: Project, changes: Mapping[Key, Mapping[str, Any]]) -> Project:
    """The base lacks those of the elements that an alternative adds."""
    return set_values(project, {key: values for key, values in changes.items() if find(project, key)})


def _with_breakers(project: Project, ends: Sequence[tuple[str, str]]) -> Project:
    """At each (branch, bus), in place of any device that is there."""
    standing, ids = {(item.branch, item.at_bus): item for item in project.devices.values()}, IdMaker(project)
    type = device_type(project, "breaker")
    breakers = [
        replace(standing[branch, bus], kind="breaker")
        if (branch, bus) in standing
        else Device(id=ids.fresh("breaker"), kind="breaker", branch=branch, at_bus=bus, type=type)
        for branch, bus in ends
        if find_branch(project, branch)
    ]
    return project.with_elements(breakers)
