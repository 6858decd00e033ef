"""Checks on ids and references. Each element has already checked its own values."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter, eq
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Bools
from gridrel.core.language import tr, word
from gridrel.core.memo import by_element, field_values, index_of, listed, looked_up, marked, numbers_named
from gridrel.core.model.element import BRANCHES, Element
from gridrel.core.model.elements import ELEMENT_CLASSES, Branch, ComponentType
from gridrel.core.model.findings import Finding, Need, some_of
from gridrel.core.model.project import Project, find_branch, table_of
from gridrel.core.model.references import dangling
from gridrel.core.model.wiring import wiring_of

_FAILING_TABLES = ("sources", *BRANCHES, "devices", "generators")


def error_on(element: Element, field: str | None, code: str, problem: str, remedy: str) -> Finding:
    return Finding("error", code, f"{element.title} {problem}.", remedy, element.table, element.id, field)


def warning_on(
    element: Element, field: str | None, code: str, problem: str, remedy: str, defeats: Need | None = None
) -> Finding:
    message = f"{element.title} {problem}."
    return Finding("warning", code, message, remedy, element.table, element.id, field, defeats=defeats)


def structural_findings(project: Project) -> list[Finding]:
    checks = (
        _unknown_references,
        _shared_ids,
        _branch_ends,
        _device_places,
        _wrong_types,
        _shared_members,
        _feeder_heads,
        _targets,
        _unused_limits,
        _load_mix,
        _common_causes,
        _contingencies,
    )
    return [finding for check in checks for finding in check(project)]


def _unknown_references(project: Project) -> Iterator[Finding]:
    for element, spec, id in dangling(project):
        noun = "branch" if len(spec.about.refers_to) > 1 else ELEMENT_CLASSES[spec.about.refers_to[0]].noun
        problem = tr("names the {noun} {id}, which does not exist", noun=word(noun), id=id)
        yield error_on(
            element,
            spec.name,
            f"unknown-{noun}",
            problem,
            tr("Correct {name} or add that {noun}.", name=spec.name, noun=word(noun)),
        )


def _shared_ids(project: Project) -> Iterator[Finding]:
    for first, second in itertools.combinations(_FAILING_TABLES, 2):
        # Only a device's `branch` would be ambiguous; elsewhere the table tells namesakes apart.
        report = error_on if first in BRANCHES and second in BRANCHES else warning_on
        firsts, seconds = listed(table_of(project, first)), listed(table_of(project, second))
        namesakes = (
            marked(seconds, numbers_named(seconds, "id", index_of(firsts)) != NONE) if firsts and seconds else ()
        )
        for element in sorted(namesakes, key=attrgetter("id")):
            problem = tr("has the same id as a {noun}", noun=word(ELEMENT_CLASSES[first].noun))
            yield report(element, "id", "duplicate-id", problem, tr("Give each its own id."))


@by_element
def _ends_where_it_starts(branches: Sequence[Branch]) -> Bools:
    return np.fromiter(
        map(eq, field_values(branches, "from_bus"), field_values(branches, "to_bus")), bool, len(branches)
    )


def _branch_ends(project: Project) -> Iterator[Finding]:
    for branches in (listed(table_of(project, table)) for table in BRANCHES):
        for branch in marked(branches, _ends_where_it_starts(branches)):
            problem = tr("starts and ends at bus {to_bus}", to_bus=branch.to_bus)
            yield error_on(branch, "to_bus", "same-bus", problem, tr("Connect it to two different buses."))


def _device_places(project: Project) -> Iterator[Finding]:
    if wiring_of(project).holds_every_device:
        return
    # By branch: the device at its from end, and at its to end.
    holders: tuple[dict[str, str], ...] = ({}, {})
    for device in project.devices.values():
        branch = find_branch(project, device.branch)
        if branch is None:
            continue
        if device.at_bus != branch.from_bus and device.at_bus != branch.to_bus:
            problem = tr("is at bus {at_bus}, which is not an end of {id}", at_bus=device.at_bus, id=branch.id)
            remedy = tr("Set at_bus to {from_bus} or {to_bus}.", from_bus=branch.from_bus, to_bus=branch.to_bus)
            yield error_on(device, "at_bus", "not-an-end", problem, remedy)
        elif (holder := holders[device.at_bus != branch.from_bus].setdefault(branch.id, device.id)) != device.id:
            problem = tr(
                "shares the end of {id} at bus {at_bus} with {holder}",
                id=branch.id,
                at_bus=device.at_bus,
                holder=holder,
            )
            yield error_on(device, "at_bus", "end-taken", problem, tr("An end holds one device: move or delete one."))


@by_element
def _has_wrong_type(elements: Sequence[Any], noun: str, types: Mapping[str, ComponentType]) -> Bools:
    is_unfit = {id: item.applies_to != noun for id, item in types.items()}
    return looked_up(elements, "type", is_unfit, False, bool)


def _wrong_types(project: Project) -> Iterator[Finding]:
    for table in (*_FAILING_TABLES, "buses"):
        elements = listed(table_of(project, table))
        for element in marked(elements, _has_wrong_type(elements, ELEMENT_CLASSES[table].noun, project.types)):
            problem = tr(
                "has the type {type}, which is for a {applies_to}",
                type=element.type,
                applies_to=word(project.types[element.type].applies_to),
            )
            yield error_on(
                element, "type", "wrong-type", problem, tr("Choose a type for a {noun}.", noun=word(element.noun))
            )


def _shared_members(project: Project) -> Iterator[Finding]:
    for first, second in itertools.combinations(project.microgrids.values(), 2):
        if shared := sorted(set(first.buses) & set(second.buses)):
            problem = tr("shares buses with {id}: {shared}", id=first.id, shared=some_of(shared))
            yield warning_on(
                second, "buses", "shared-members", problem, tr("Redraw one boundary so they do not overlap.")
            )


def _feeder_heads(project: Project) -> Iterator[Finding]:
    heading: dict[str, str] = {}
    for feeder in project.feeders.values():
        if (first := heading.setdefault(feeder.branch, feeder.id)) != feeder.id:
            problem = tr("starts at {branch}, as feeder {first} does", branch=feeder.branch, first=first)
            yield error_on(feeder, "branch", "shared-head", problem, tr("Delete one, or give it another branch."))


def _targets(project: Project) -> Iterator[Finding]:
    for target in project.targets.values():
        if (target.load and target.scope != "load_point") or (target.feeder and target.scope == "system"):
            field = "load" if target.load else "feeder"
            problem = tr("names a {field}, but its scope is {scope}", field=field, scope=target.scope)
            yield error_on(
                target, field, "target-scope", problem, tr("Change the scope or empty {field}.", field=field)
            )


def _unused_limits(project: Project) -> Iterator[Finding]:
    if project.settings.transfer != "capacity":
        return
    ties = [device for device in project.devices.values() if device.normally_open]
    # One scheme may well be the unlimited one that others are held against.
    elsewhere = (values for item in project.alternatives.values() for values in item.changed.values())
    if (
        ties
        and all(tie.transfer_limit_kw is None for tie in ties)
        and not any("transfer_limit_kw" in values for values in elsewhere)
    ):
        problem = tr("has no spare capacity given, nor has any other tie, so transfer is not limited")
        yield warning_on(ties[0], "transfer_limit_kw", "no-limit", problem, tr("Enter transfer_limit_kw on the ties."))


def _load_mix(project: Project) -> Iterator[Finding]:
    if project.settings.impedance_share + project.settings.current_share > 1 + 1e-9:
        message = tr("The shares of constant impedance and constant current add up to more than 1.")
        yield Finding("error", "bad-value", message, tr("Lower impedance_share or current_share."), "settings")


def _common_causes(project: Project) -> Iterator[Finding]:
    for item in project.common_causes.values():
        if item.failure_rate and item.repair_h is None:
            yield error_on(
                item, "repair_h", "missing-value", tr("can fail but has no repair time"), tr("Enter repair_h.")
            )
        if not item.failure_rate:
            yield warning_on(item, "failure_rate", "no-effect", tr("never strikes"), tr("Enter failure_rate."))
        elif not item.branches:
            remedy = tr("List the branches that fail together, or delete it.")
            yield warning_on(item, "branches", "no-effect", tr("names no branch"), remedy)


def _contingencies(project: Project) -> Iterator[Finding]:
    for item in project.contingencies.values():
        if item.generator and item.load:
            yield error_on(
                item, "load", "bad-value", tr("names both a generator and a load"), tr("Make it two contingencies.")
            )
        elif item.load and item.step_kw is None:
            yield error_on(item, "step_kw", "missing-value", tr("names a load but no step"), tr("Enter step_kw."))
        elif item.step_kw is not None and not (item.generator or item.load):
            yield error_on(
                item, "load", "missing-value", tr("has a step of nothing"), tr("Name a generator or a load.")
            )
        elif not (item.out or item.fault_bus or item.generator or item.load):
            yield warning_on(
                item, "out", "missing-value", tr("disturbs nothing"), tr("Name a branch, a bus, a generator or a load.")
            )
