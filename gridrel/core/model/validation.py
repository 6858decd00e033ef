"""Checks on ids and references. Each element has already checked its own values."""

import itertools
from collections.abc import Iterator
from operator import attrgetter

from gridrel.core.language import word
from gridrel.core.model.element import BRANCHES, Element
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.findings import Finding, Need, some_of
from gridrel.core.model.project import Project, branches, find_branch, table_of
from gridrel.core.model.references import dangling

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
        _targets,
        _unused_limits,
        _load_mix,
        _contingencies,
    )
    return [finding for check in checks for finding in check(project)]


def _unknown_references(project: Project) -> Iterator[Finding]:
    for element, spec, id in dangling(project):
        noun = "branch" if len(spec.about.refers_to) > 1 else ELEMENT_CLASSES[spec.about.refers_to[0]].noun
        problem = f"names the {noun} {id}, which does not exist"
        yield error_on(element, spec.name, f"unknown-{noun}", problem, f"Correct {spec.name} or add that {noun}.")


def _shared_ids(project: Project) -> Iterator[Finding]:
    for first, second in itertools.combinations(_FAILING_TABLES, 2):
        # Only a device's `branch` would be ambiguous; elsewhere the table tells namesakes apart.
        report = error_on if first in BRANCHES and second in BRANCHES else warning_on
        for id in sorted(table_of(project, first).keys() & table_of(project, second).keys()):
            problem = f"has the same id as a {word(ELEMENT_CLASSES[first].noun)}"
            yield report(table_of(project, second)[id], "id", "duplicate-id", problem, "Give each its own id.")


def _branch_ends(project: Project) -> Iterator[Finding]:
    for branch in branches(project):
        if branch.from_bus == branch.to_bus:
            problem = f"starts and ends at bus {branch.to_bus}"
            yield error_on(branch, "to_bus", "same-bus", problem, "Connect it to two different buses.")


def _device_places(project: Project) -> Iterator[Finding]:
    holders: dict[tuple[str, str], str] = {}
    for device in project.devices.values():
        branch = find_branch(project, device.branch)
        if branch is None:
            continue
        if device.at_bus != branch.from_bus and device.at_bus != branch.to_bus:
            problem = f"is at bus {device.at_bus}, which is not an end of {branch.id}"
            remedy = f"Set at_bus to {branch.from_bus} or {branch.to_bus}."
            yield error_on(device, "at_bus", "not-an-end", problem, remedy)
        elif (holder := holders.setdefault((branch.id, device.at_bus), device.id)) != device.id:
            problem = f"shares the end of {branch.id} at bus {device.at_bus} with {holder}"
            yield error_on(device, "at_bus", "end-taken", problem, "An end holds one device: move or delete one.")


def _wrong_types(project: Project) -> Iterator[Finding]:
    for table in (*_FAILING_TABLES, "buses"):
        unfit = {id: item for id, item in project.types.items() if item.applies_to != ELEMENT_CLASSES[table].noun}
        elements = table_of(project, table).values()
        for element in () if unfit.keys().isdisjoint(map(attrgetter("type"), elements)) else elements:
            if element.type in unfit:
                problem = f"has the type {element.type}, which is for a {unfit[element.type].applies_to}"
                yield error_on(element, "type", "wrong-type", problem, f"Choose a type for a {word(element.noun)}.")


def _shared_members(project: Project) -> Iterator[Finding]:
    for first, second in itertools.combinations(project.microgrids.values(), 2):
        if shared := sorted(set(first.buses) & set(second.buses)):
            problem = f"shares buses with {first.id}: {some_of(shared)}"
            yield warning_on(second, "buses", "shared-members", problem, "Redraw one boundary so they do not overlap.")


def _targets(project: Project) -> Iterator[Finding]:
    for target in project.targets.values():
        if (target.load and target.scope != "load_point") or (target.feeder and target.scope == "system"):
            field = "load" if target.load else "feeder"
            problem = f"names a {field}, but its scope is {target.scope}"
            yield error_on(target, field, "target-scope", problem, f"Change the scope or empty {field}.")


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
        problem = "has no spare capacity given, nor has any other tie, so transfer is not limited"
        yield warning_on(ties[0], "transfer_limit_kw", "no-limit", problem, "Enter transfer_limit_kw on the ties.")


def _load_mix(project: Project) -> Iterator[Finding]:
    if project.settings.impedance_share + project.settings.current_share > 1 + 1e-9:
        message = "The shares of constant impedance and constant current add up to more than 1."
        yield Finding("error", "bad-value", message, "Lower impedance_share or current_share.", "settings")


def _contingencies(project: Project) -> Iterator[Finding]:
    for item in project.contingencies.values():
        if item.generator and item.load:
            yield error_on(item, "load", "bad-value", "names both a generator and a load", "Make it two contingencies.")
        elif item.load and item.step_kw is None:
            yield error_on(item, "step_kw", "missing-value", "names a load but no step", "Enter step_kw.")
        elif item.step_kw is not None and not (item.generator or item.load):
            yield error_on(item, "load", "missing-value", "has a step of nothing", "Name a generator or a load.")
        elif not (item.out or item.fault_bus or item.generator or item.load):
            yield warning_on(
                item, "out", "missing-value", "disturbs nothing", "Name a branch, a bus, a generator or a load."
            )
