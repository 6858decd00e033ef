"""Filling in the failure data and customer counts that an import lacks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools
from gridrel.core.editing.naming import IdMaker
from gridrel.core.language import tr
from gridrel.core.memo import by_element, listed, marked
from gridrel.core.model.element import Element
from gridrel.core.model.elements import ComponentType, Device, Line, Load, Transformer
from gridrel.core.model.findings import refusal
from gridrel.core.model.library import BUILT_IN_TYPES, DAMAGE_FUNCTIONS
from gridrel.core.model.project import Project
from gridrel.core.network.network import compile_network
from gridrel.core.network.substations import LOW_VOLTAGE_KV, stated_voltages

# The peak of a residential customer of the RBTS.
KW_PER_CUSTOMER = 4.0
# Overhead lines have about 3 µS/km of charging, and cables 50 or more.
_CABLE_CHARGING = 20.0
# So many distribution transformers behind one protective device show that their fuses were not modelled.
_MANY_TRANSFORMERS = 10
# In a description, what follows this is detail, which reports give with the assumptions and not under the title.
ASSUMED_ON_IMPORT = tr("Assumed on import:")
TYPICAL_RATES = tr("Missing failure data was filled in with typical values, those of the RBTS test system.")
ESTIMATED_COUNTS = tr("Missing customer counts were estimated from the loads' power.")


def usual_line_type(charging_us_per_km: float | None) -> str:
    return "cable" if (charging_us_per_km or 0) > _CABLE_CHARGING else "overhead line"


class Gaps(NamedTuple):
    lines: list[Line]
    transformers: list[Transformer]
    loads: list[Load]


def _stands_in_for(project: Project, item: Line | Transformer) -> str | None:
    return getattr(project.types.get(item.type or ""), "stands_in_for", None)


def has_assumed_count(load: Load) -> bool:
    """Any other number than the importer's was typed since."""
    return load.customers_assumed and load.customers == 1


@by_element
def _lack_a_count(loads: Sequence[Load]) -> Bools:
    uncounted = (load.customers is None or has_assumed_count(load) for load in loads)
    rated = (load.peak_kw is not None or load.average_kw is not None for load in loads)
    return np.fromiter(uncounted, bool) & np.fromiter(rated, bool)


def gaps_of(project: Project) -> Gaps:
    """A rate that is given, even as 0, is no gap. Nor is a line with no length, which is a mere connection."""

    no_real_type = {None, *(id for id, item in project.types.items() if item.stands_in_for)}

    def lacks_data(item: Line | Transformer) -> bool:
        rates = [item.failure_rate, getattr(item, "failure_rate_per_km", None)]
        return rates == [None, None] or (any(rates) and item.repair_h is None)

    return Gaps(
        [line for line in project.lines.values() if line.type in no_real_type and line.length_km and lacks_data(line)],
        [item for item in project.transformers.values() if item.type in no_real_type and lacks_data(item)],
        marked(listed(project.loads), _lack_a_count(listed(project.loads))),
    )


def unfused_ends(project: Project, transformers: list[Transformer]) -> list[tuple[str, str]]:
    """The supply ends, as (branch, bus), of those that feed low voltage and share their protection with others."""
    if len(transformers) < _MANY_TRANSFORMERS:
        return []
    network = compile_network(project)
    graph, forest, buses = network.graph, network.forest, len(network.graph.buses)
    branches = np.array([graph.branch_index[item.id] for item in transformers if item.id in graph.branch_index], int)
    branches = branches[forest.supplied[buses + branches]]
    supply_end = forest.parent_end[buses + branches]
    kv = stated_voltages(graph)
    steps_down = (kv[graph.end_bus[supply_end ^ 1]] <= LOW_VOLTAGE_KV) & (
        kv[graph.end_bus[supply_end]] > LOW_VOLTAGE_KV
    )
    ends = supply_end[steps_down & (graph.end_device[supply_end] == NONE)]
    zone = network.sections.tree.sections["protection"][network.sections.of_node[graph.branch_node(ends)]]
    sharing = np.bincount(zone)[zone]
    if sharing.max(initial=0) < _MANY_TRANSFORMERS:
        return []
    return [(graph.branches[end // 2].id, graph.buses[graph.end_bus[end]].id) for end in ends[sharing > 1].tolist()]


def fill_gaps(
    project: Project,
    *,
    line_type: str | None = None,
    transformer_type: str = "transformer",
    kw_per_customer: float = KW_PER_CUSTOMER,
    transformer_fuses: bool = True,
    sector: str | None = None,
) -> Project:
    """Give a type to each line and transformer without failure data, and count customers from the load.

    With no `line_type`, a line is a cable or overhead by its charging. With `transformer_fuses`, a model that left
    out the fuses of its distribution transformers gets them, or else each would now take its whole feeder out.
    With a `sector`, loads that have none get it, so that their interruptions have a cost.
    """
    if not 1e-3 <= kw_per_customer <= 1e12:
        raise refusal(
            "bad-value",
            tr("The load of a customer is {kw_per_customer:g} kW.", kw_per_customer=kw_per_customer),
            tr("Enter 0.001 or more."),
        )
    library, gaps = {**BUILT_IN_TYPES, **project.types}, gaps_of(project)
    for id, noun in ((line_type, "line"), (transformer_type, "transformer")):
        fitting = [item.id for item in library.values() if item.applies_to == noun]
        if id is not None and id not in fitting:
            raise refusal(
                "unknown-type",
                tr("There is no type {id!r} for a {noun}.", id=id, noun=noun),
                tr("Use one of: {fitting}.", fitting=", ".join(fitting)),
            )
    filled: list[Element] = []
    for line in gaps.lines:
        id = line_type or _stands_in_for(project, line) or usual_line_type(line.b_us_per_km)
        # A line with a rate of its own lacks only the repair time.
        own_rate = 0.0 if line.failure_rate and line.failure_rate_per_km is None else line.failure_rate_per_km
        filled += [library[id], replace(line, type=id, failure_rate_per_km=own_rate)]
    for transformer in gaps.transformers:
        filled += [library[transformer_type], replace(transformer, type=transformer_type)]
    for load in gaps.loads:
        count = round((load.peak_kw or load.average_kw or 0) / kw_per_customer)
        filled.append(replace(load, customers=min(max(1, count), 10**9), customers_assumed=False))
    if transformer_fuses and (ends := unfused_ends(project, gaps.transformers)):
        ids = IdMaker(project)
        filled.append(library["fuse"])
        filled += [Device(id=ids.fresh("fuse"), kind="fuse", type="fuse", branch=id, at_bus=bus) for id, bus in ends]
    notes = [ESTIMATED_COUNTS] * bool(gaps.loads)
    if any(has_typical_rates(item) for item in filled if isinstance(item, ComponentType)):
        notes.insert(0, TYPICAL_RATES)
    project = _described(project.with_elements(filled), notes)
    return project if sector is None else _with_sector(project, sector)


def has_typical_rates(item: ComponentType) -> bool:
    """Whether it is a built-in type of line or transformer, with the failure data that it came with."""
    usual, fields = BUILT_IN_TYPES.get(item.id), ("failure_rate", "failure_rate_per_km", "repair_h")
    is_branch = item.applies_to in ("line", "transformer")
    return is_branch and usual is not None and all(getattr(item, name) == getattr(usual, name) for name in fields)


def loads_without_sector(project: Project) -> list[Load]:
    return [load for load in project.loads.values() if not load.sector_shares and not load.background]


def _with_sector(project: Project, sector: str) -> Project:
    functions = {**DAMAGE_FUNCTIONS, **project.damage_functions}
    if sector not in functions:
        message = tr("There is no damage function for the sector {sector!r}.", sector=sector)
        raise refusal("bad-value", message, tr("Use one of: {fitting}.", fitting=", ".join(functions)))
    loads = [replace(load, sector=sector) for load in loads_without_sector(project)]
    return project.with_elements([functions[sector], *loads]) if loads else project


def _described(project: Project, notes: list[str]) -> Project:
    """The description is saved, and stands in every report."""
    new = [note for note in notes if note not in project.description]
    return replace(project, description=" ".join([project.description, *new]).strip()) if new else project
