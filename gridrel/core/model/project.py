"""The project: immutable tables of elements, so any thread can hold a snapshot."""

import dataclasses
import functools
import operator
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, filterfalse, product
from typing import Annotated, Any

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.language import tr, word
from gridrel.core.memo import flags, index_of, listed, marked, numbers_named, on_forgetting, unshared
from gridrel.core.model.element import BRANCHES, Element, Key
from gridrel.core.model.elements import (
    ELEMENT_CLASSES,
    Branch,
    Bus,
    Capacitor,
    ComponentType,
    Converter,
    Device,
    Feeder,
    Generator,
    Line,
    Load,
    Microgrid,
    Note,
    Source,
    Transformer,
)
from gridrel.core.model.fields import About, Amount, FieldSpec, Id, field_specs, record, records_from_columns
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.library import BUILT_IN_TYPES, DAMAGE_FUNCTIONS, RELAYS
from gridrel.core.model.plan_data import HARDENINGS, CandidateTie, Hardening
from gridrel.core.model.protection_fields import Curve
from gridrel.core.model.repairs import Repair
from gridrel.core.model.settings import Settings
from gridrel.core.model.study_data import (
    CommonCause,
    Contingency,
    DamageFunction,
    LoadLevel,
    Outage,
    Profile,
    Relay,
    RiverTransition,
    Target,
)

BASE = "base"


@record
class Heading:
    """What is said of an alternative, apart from its differences."""

    name: Annotated[Id, About(tr("Name"), help=tr("How it is called in results and on the command line."))]
    description: Annotated[str, About(tr("Description"), help=tr("What it changes, and why."))] = ""
    other_investment: Annotated[
        Amount, About(tr("Other investment"), help=tr("Spending that no element carries, such as spares."))
    ] = 0.0
    other_upkeep: Annotated[
        Amount, About(tr("Other upkeep"), tr("/yr"), tr("Yearly cost that no element carries."))
    ] = 0.0


@dataclass(frozen=True)
class Alternative:
    """A named variant, held as its differences from the base so that later edits to the base flow into it."""

    heading: Heading
    added: Mapping[Key, Element] = field(default_factory=dict)
    changed: Mapping[Key, Mapping[str, Any]] = field(default_factory=dict)
    removed: frozenset[Key] = frozenset()

    @property
    def name(self) -> str:
        return self.heading.name


@dataclass(frozen=True, kw_only=True, repr=False)
class Project:
    """A network with its drawing, settings and alternatives. Each table maps ids to elements."""

    name: str = ""
    description: str = ""
    settings: Settings = field(default_factory=Settings)
    sources: Mapping[str, Source] = field(default_factory=dict)
    buses: Mapping[str, Bus] = field(default_factory=dict)
    lines: Mapping[str, Line] = field(default_factory=dict)
    transformers: Mapping[str, Transformer] = field(default_factory=dict)
    converters: Mapping[str, Converter] = field(default_factory=dict)
    devices: Mapping[str, Device] = field(default_factory=dict)
    loads: Mapping[str, Load] = field(default_factory=dict)
    generators: Mapping[str, Generator] = field(default_factory=dict)
    capacitors: Mapping[str, Capacitor] = field(default_factory=dict)
    feeders: Mapping[str, Feeder] = field(default_factory=dict)
    microgrids: Mapping[str, Microgrid] = field(default_factory=dict)
    types: Mapping[str, ComponentType] = field(default_factory=lambda: dict(BUILT_IN_TYPES))
    damage_functions: Mapping[str, DamageFunction] = field(default_factory=lambda: dict(DAMAGE_FUNCTIONS))
    targets: Mapping[str, Target] = field(default_factory=dict)
    hardenings: Mapping[str, Hardening] = field(default_factory=lambda: dict(HARDENINGS))
    candidate_ties: Mapping[str, CandidateTie] = field(default_factory=dict)
    load_levels: Mapping[str, LoadLevel] = field(default_factory=dict)
    river_transitions: Mapping[str, RiverTransition] = field(default_factory=dict)
    relays: Mapping[str, Relay] = field(default_factory=lambda: dict(RELAYS))
    curves: Mapping[str, Curve] = field(default_factory=dict)
    common_causes: Mapping[str, CommonCause] = field(default_factory=dict)
    contingencies: Mapping[str, Contingency] = field(default_factory=dict)
    outages: Mapping[str, Outage] = field(default_factory=dict)
    repairs: Mapping[str, Repair] = field(default_factory=dict)
    profiles: Mapping[str, Profile] = field(default_factory=dict)
    notes: Mapping[str, Note] = field(default_factory=dict)
    alternatives: Mapping[str, Alternative] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Project {self.name!r}: {len(self.lines)} lines, {len(self.loads)} loads>"

    @classmethod
    def of(cls, elements: Iterable[Element], name: str = "") -> "Project":
        """A project of these elements. Buses exist by being named by a branch or a source."""
        seen: dict[Key, Element] = {}
        repeated = []
        for element in elements:
            if element.key in seen:
                repeated.append(duplicate_finding(element))
            seen[element.key] = element
        if repeated:
            raise InputError(repeated)
        return with_named_buses(cls(name=name).with_elements(seen.values()))

    def with_elements(self, elements: Iterable[Element]) -> "Project":
        """A copy with these elements added, each replacing any with the same id in its table."""
        tables: dict[str, Any] = {}
        for element in elements:
            if element.table not in tables:
                tables[element.table] = _copied(getattr(self, element.table))
            tables[element.table][element.id] = element
        return dataclasses.replace(self, **tables)

    def without(self, keys: Iterable[tuple[str, str]]) -> "Project":
        """A copy without the elements named as (table, id). Whatever refers to them stays."""
        tables: dict[str, Any] = {}
        for table, id in keys:
            if table not in tables:
                tables[table] = _copied(getattr(self, table))
            tables[table].pop(id, None)
        return dataclasses.replace(self, **tables)


def _copied(table: Mapping[str, Any]) -> dict[str, Any]:
    """`dict` is ten times slower than `copy` once anything has been deleted from the table."""
    return table.copy() if type(table) is dict else dict(table)


def table_of(project: Project, table: str) -> Mapping[str, Any]:
    return getattr(project, table)


def find(project: Project, key: Key) -> Any:
    """The element with this key, or None."""
    return getattr(project, key.table).get(key.id)


def all_elements(project: Project) -> Iterator[Element]:
    for table in ELEMENT_CLASSES:
        yield from table_of(project, table).values()


def branches(project: Project) -> list[Branch]:
    return [*project.lines.values(), *project.transformers.values(), *project.converters.values()]


def find_branch(project: Project, id: str) -> Branch | None:
    return project.lines.get(id) or project.transformers.get(id) or project.converters.get(id)


def branch_key(project: Project, id: str) -> Key:
    branch = find_branch(project, id)
    return branch.key if branch else Key("lines", id)


def missing_ids(elements: Mapping[str, Element], spec: FieldSpec, *targets: Mapping[str, Element]) -> set[str]:
    """The ids that a field names and none of the targets holds."""
    if not elements:
        return set()
    suspects = listed(elements)
    if spec.kind != "list":
        is_suspect = np.ones(len(suspects), bool) if spec.required else flags(suspects, spec.name)
        for target in filter(None, targets):
            if is_suspect.any():
                is_suspect = is_suspect & (numbers_named(suspects, spec.name, index_of(listed(target))) == NONE)
        suspects = marked(suspects, is_suspect)
    named: Iterable[Any] = filter(None, map(operator.attrgetter(spec.name), suspects))
    if spec.kind == "list":
        named = chain.from_iterable(named)
    for target in targets:
        named = filterfalse(target.__contains__, named)
    return set(named)


def with_named_buses(project: Project) -> Project:
    """Add the buses that branches and sources name, in the order in which they are named."""
    fields = [("sources", "bus"), *product(BRANCHES, ("from_bus", "to_bus"))]
    if not any(
        missing_ids(table_of(project, table), field_specs(ELEMENT_CLASSES[table])[name], project.buses)
        for table, name in fields
    ):
        return project
    ends = chain.from_iterable(map(operator.attrgetter("from_bus", "to_bus"), branches(project)))
    named = chain((source.bus for source in project.sources.values()), ends)
    ids = list(dict.fromkeys(filterfalse(project.buses.__contains__, named)))
    return project.with_elements(records_from_columns(Bus, len(ids), {"id": ids}))


def differing_keys(before: Project, after: Project) -> list[Key]:
    """The elements that were added, removed or changed. Quick, since edits share what they leave alone."""
    keys = []
    for table in ELEMENT_CLASSES:
        old, new = table_of(before, table), table_of(after, table)
        if old is not new:
            gone, come = unshared(listed(old), listed(new))
            keys += [item.key for item in come if (was := old.get(item.id)) is not item and was != item]
            keys += [item.key for item in gone if item.id not in new]
    return keys


# By name: the last copy of each table, and what it held then.
_snapshots: dict[str, tuple[Mapping[str, Any], list[Any]]] = {}
on_forgetting(_snapshots.clear)


def _holds(table: Mapping[str, Any], elements: list[Any]) -> bool:
    return len(table) == len(elements) and all(map(operator.is_, table.values(), elements))


def snapshot(project: Project) -> Project:
    """With copies of the tables, which a script may go on to change in place. One that is as last time is reused."""
    tables: dict[str, Any] = {}
    for name in ELEMENT_CLASSES:
        table, (copy, elements) = table_of(project, name), _snapshots.get(name, ({}, []))
        # The copy too may have reached the script, within a result.
        if not (_holds(table, elements) and _holds(copy, elements)):
            copy = dict(table)
            _snapshots[name] = copy, listed(copy)
        tables[name] = copy
    return dataclasses.replace(project, **tables)


def duplicate_finding(element: Element, place: str | None = None) -> Finding:
    message = tr("More than one {noun} has the id {id}.", noun=word(element.noun), id=element.id)
    return Finding(
        "error", "duplicate-id", message, tr("Give each its own id."), element.table, element.id, "id", place
    )


_DIGITS = re.compile(r"([0-9]+)")


@functools.lru_cache(maxsize=65536)
def natural_order(id: str) -> tuple[str, str]:
    """A sort key that puts L2 before L10."""
    parts = _DIGITS.split(id.casefold())
    parts[1::2] = [digits.zfill(12) for digits in parts[1::2]]
    return "".join(parts), id
