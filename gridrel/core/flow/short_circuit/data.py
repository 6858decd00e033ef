"""The impedances that fault currents need, in per unit, with typical values where the zero sequence is not given."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, nearest_marked
from gridrel.core.flow.circuit import BASE_KVA, Circuit, build_circuit
from gridrel.core.flow.short_circuit.phase_shifts import clashing_shifts
from gridrel.core.flow.short_circuit.typical_transformers import bare_transformers, typical_data_fix
from gridrel.core.flow.sources import has_default_fault_level, source_admittance
from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import MACHINE_KINDS
from gridrel.core.model.element import Element
from gridrel.core.model.elements import Generator, Source
from gridrel.core.model.findings import Finding, InputError, some_of
from gridrel.core.model.inheritance import column, value_of
from gridrel.core.model.shared_fields import VECTOR_GROUP
from gridrel.core.model.validation import error_on
from gridrel.core.network.network import Network
from gridrel.core.stochastic.injections import rated_kva

# Of a line's zero-sequence impedance to its positive-sequence one: that of an overhead line with earth return.
TYPICAL_ZERO_RATIO = 3.0
_STEP_DOWN, _REGULATOR = "Dyn", "YNyn"


class Windings(NamedTuple):
    """What a branch does to zero-sequence current, and to the angle of the others."""

    passes: Bools
    # By branch and end: it leads such current from that end to ground.
    grounds: Bools
    # By an odd number of hours, as between delta and star.
    shifts: Bools


class Infeeds(NamedTuple):
    bus: Ints
    # A machine's impedance, or the size of an inverter's current.
    value: Any


@dataclass(frozen=True)
class SequenceData:
    bus_kv: Floats
    # By branch.
    is_fed: Bools
    positive: Any
    zero: Any
    windings: Windings
    # By node: its own, or those of the nearest branch above that has fewer than three.
    phases: Floats
    # By source of the graph.
    source_positive: Any
    source_zero: Any
    machines: Infeeds
    inverters: Infeeds
    warnings: tuple[Finding, ...]

    @cached_property
    def lacks_phases(self) -> Bools:
        return self.phases < 3


def sequence_data(network: Network) -> SequenceData:
    """Raises with every gap in the data of the branches that a source or a machine feeds."""
    graph, forest = network.graph, network.forest
    machines, inverters = _plants(network)
    is_fed = forest.supplied | np.isin(forest.root, forest.root[machines.bus])
    needed = graph.closed_within(is_fed[: len(graph.buses)] & ~network.currents.is_dc)
    circuit = build_circuit(network, needed)
    require_voltages(network, circuit.bus_kv, needed)
    zero, typical_lines = _zero_impedances(network, circuit, needed)
    windings, typical_transformers = _windings(network, circuit, needed)
    source_positive = np.array([1 / source_admittance(source, BASE_KVA) for source in graph.sources], complex)
    return SequenceData(
        bus_kv=circuit.bus_kv,
        is_fed=needed,
        positive=circuit.impedance,
        zero=zero,
        windings=windings,
        phases=_phases(network),
        source_positive=source_positive,
        source_zero=np.array(list(map(_source_zero, graph.sources, source_positive)), complex),
        machines=machines,
        inverters=inverters,
        warnings=(
            *clashing_shifts(network, circuit.bus_kv, needed),
            *(_with_fix(network, item) for item in circuit.warnings),
            *_assumptions(network, typical_lines, typical_transformers),
        ),
    )


def _with_fix(network: Network, finding: Finding) -> Finding:
    is_curable = finding.code == "ideal-transformer" and bare_transformers(network)
    return replace(finding, fix=typical_data_fix()) if is_curable else finding


def require_voltages(network: Network, bus_kv: Floats, needed: Bools) -> None:
    """A transformer's secondary may lack one, as long as nothing there feeds a fault or has to see it."""
    graph, plant_buses = network.graph, np.concatenate([plants.bus for plants in _plants(network)])
    supplying = network.forest.parent[len(graph.buses) + np.flatnonzero(needed)]
    guarding = graph.end_bus[graph.device_end[network.sections.devices.trips & needed[graph.device_end // 2]]]
    buses = np.concatenate([supplying, guarding, plant_buses[network.forest.supplied[plant_buses]]])
    problem = tr("has no nominal voltage")
    remedy = tr("Enter kv on it or its source, or to_kv on its transformer or converter.")
    if lacking := np.unique(buses[np.isnan(bus_kv[buses]) & ~network.currents.is_dc[buses]]).tolist():
        secondaries, fix = {item.to_bus for item in bare_transformers(network)}, typical_data_fix()
        errors = (error_on(graph.buses[bus], "kv", "missing-value", problem, remedy) for bus in lacking)
        raise InputError(replace(item, fix=fix) if item.id in secondaries else item for item in errors)


def _plants(network: Network) -> tuple[Infeeds, Infeeds]:
    project, bus_index = network.project, network.graph.bus_index
    rated = [item for item in project.generators.values() if item.bus in bus_index and rated_kva(item) > 0]

    def infeeds(plants: list[Generator], field: str) -> tuple[Ints, Floats, Floats]:
        buses = np.array([bus_index[item.bus] for item in plants], np.int64)
        return buses, column(project, plants, field), np.array(list(map(rated_kva, plants))) / BASE_KVA

    machine_bus, reactance, machine_rating = infeeds(
        [item for item in rated if item.kind in MACHINE_KINDS], "xd_subtransient_pu"
    )
    inverter_bus, limit, inverter_rating = infeeds(
        [item for item in rated if item.kind not in MACHINE_KINDS], "current_limit_pu"
    )
    return Infeeds(machine_bus, 1j * reactance / machine_rating), Infeeds(inverter_bus, limit * inverter_rating)


def _phases(network: Network) -> Floats:
    (buses, lines, transformers, *_), parent = network.components.groups, network.forest.parent
    stated = np.concatenate([column(network.project, branches, "phases") for branches in (lines, transformers)])
    own = np.full(len(parent), 3.0)
    own[len(buses) :][: len(stated)] = np.fmin(stated, 3)
    return own[nearest_marked(parent, (own < 3) | (parent == NONE))]


def _source_zero(source: Source, positive: complex) -> complex:
    reactance = positive.imag * (source.x0_over_x1 or 1.0)
    r_over_x = 1 / source.x_over_r if source.r0_over_x0 is None else source.r0_over_x0
    return complex(reactance * r_over_x, reactance)


def _zero_impedances(network: Network, circuit: Circuit, needed: Bools) -> tuple[Any, list[Element]]:
    """By branch; and the lines that lack their own. A transformer that does has its positive-sequence one."""
    project, (_, lines, transformers, *_) = network.project, network.components.groups
    count = len(lines)
    kv = circuit.bus_kv[network.graph.end_bus[: 2 * count : 2]]
    per_ohm_per_km = np.nan_to_num(column(project, lines, "length_km") / kv**2)
    resistance, reactance = (column(project, lines, name) for name in ("r0_ohm_per_km", "x0_ohm_per_km"))
    typical = TYPICAL_ZERO_RATIO * circuit.impedance[:count]
    zero = circuit.impedance.copy()
    zero.real[:count] = np.where(np.isnan(resistance), typical.real, resistance * per_ohm_per_km)
    zero.imag[:count] = np.where(np.isnan(reactance), typical.imag, reactance * per_ohm_per_km)
    lacking = np.isnan(resistance + reactance) & needed[:count] & (typical != 0)
    own = zero[count : count + len(transformers)]
    per_percent = BASE_KVA / 100 / column(project, transformers, "rating_kva")
    for part, name in ((own.real, "r0_percent"), (own.imag, "x0_percent")):
        given = column(project, transformers, name) * per_percent
        np.copyto(part, given, where=~np.isnan(given))
    return zero, [lines[index] for index in np.flatnonzero(lacking).tolist()]


def _windings(network: Network, circuit: Circuit, needed: Bools) -> tuple[Windings, list[Element]]:
    """By branch; and the transformers whose vector group is not given."""
    graph, (_, lines, transformers, *_) = network.graph, network.components.groups
    count, own = len(graph.branches), slice(len(lines), len(lines) + len(transformers))
    windings = Windings(~graph.converts, np.zeros((count, 2), bool), np.zeros(count, bool))
    from_kv, to_kv = circuit.bus_kv[graph.end_bus.reshape(-1, 2)[own]].T
    given = np.array([value_of(network.project, item, "vector_group") or "" for item in transformers], str)
    groups = np.where(given != "", given, np.where(from_kv == to_kv, _REGULATOR, _STEP_DOWN))
    for group in np.unique(groups).tolist():
        parts = VECTOR_GROUP.fullmatch(group)
        assert parts is not None
        high, low, alike = parts["high"], parts["low"].upper(), groups == group
        windings.passes[own][alike] = high == low == "YN"
        windings.shifts[own][alike] = high.startswith("Y") != low.startswith("Y")
        high_first = np.array([_grounds(high, low), _grounds(low, high)])
        windings.grounds[own][alike] = np.where((to_kv > from_kv)[alike, None], high_first[::-1], high_first)
    return windings, [transformers[index] for index in np.flatnonzero((given == "") & needed[own]).tolist()]


def _grounds(winding: str, other: str) -> bool:
    """A grounded star needs a delta to balance its current. A zigzag balances its own."""
    return winding == "ZN" or (winding == "YN" and other == "D")


def _assumptions(network: Network, lines: Sequence[Element], transformers: Sequence[Element]) -> Iterator[Finding]:
    usual = list(filter(has_default_fault_level, network.graph.sources))
    cases: list[tuple[Sequence[Element], str, str, str]] = [
        (
            usual,
            "fault_mva",
            tr("Every fault current rests on the default fault level of these sources: {ids}."),
            tr("Enter the utility's fault level and X0/X1.")
            if any(item.x0_over_x1 is None for item in usual)
            else tr("Enter the utility's fault level."),
        ),
        (
            [item for item in network.graph.sources if item.x0_over_x1 is None and item not in usual],
            "x0_over_x1",
            tr("Ground faults take the zero-sequence impedance of these sources as their positive one: {ids}."),
            tr("Enter their X0/X1."),
        ),
        (
            lines,
            "x0_ohm_per_km",
            tr("Ground faults take the zero-sequence impedance of these lines as three times their own: {ids}."),
            tr("Enter R0 and X0 for them, or for their types."),
        ),
        (
            transformers,
            "vector_group",
            tr("Ground faults take these transformers as Dyn, or as YNyn between equal voltages: {ids}."),
            tr("Enter their vector groups."),
        ),
        (
            [item for item in network.project.generators.values() if not rated_kva(item) > 0],
            "unit_kw",
            tr("Plants with no rating feed no fault: {ids}."),
            tr("Enter their ratings."),
        ),
    ]
    for elements, field, message, remedy in cases:
        if elements:
            related = tuple((item.table, item.id) for item in elements)
            text = message.format(ids=some_of((item.id for item in elements), 4))
            yield Finding("warning", "assumed-data", text, remedy, *related[0], field, related=related)
