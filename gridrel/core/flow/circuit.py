"""The network's electrical data in per unit, on 1 MVA and each bus's nominal voltage."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.model.elements import Line, Transformer
from gridrel.core.model.findings import Finding, InputError, some_of
from gridrel.core.model.inheritance import column
from gridrel.core.model.validation import error_on
from gridrel.core.network.network import Network

BASE_KVA = 1000.0


@dataclass(frozen=True)
class Circuit:
    bus_kv: Floats
    bus_susceptance: Floats
    # The voltage held at each source's bus; NaN elsewhere.
    bus_set_point: Floats
    # By branch. The impedance is on the from side of the tap.
    impedance: Any
    tap: Floats
    # The rated current at the from end, or NaN.
    rated_current: Floats
    warnings: tuple[Finding, ...]


def build_circuit(network: Network, needed: Bools) -> Circuit:
    """Raises with every gap in the data of the `needed` branches."""
    project, graph = network.project, network.graph
    lines = [item for item in graph.branches if isinstance(item, Line)]
    transformers = [item for item in graph.branches if isinstance(item, Transformer)]
    bus_kv, errors = _nominal_voltages(network, len(lines), needed)
    kv = bus_kv[graph.end_bus[: 2 * len(lines) : 2]]
    length, r, x, ampacity = (
        column(project, lines, name) for name in ("length_km", "r_ohm_per_km", "x_ohm_per_km", "ampacity_a")
    )
    for field, values in (("length_km", length), ("r_ohm_per_km", r), ("x_ohm_per_km", x)):
        for index in np.flatnonzero(np.isnan(values) & (length != 0) & needed[: len(lines)]):
            errors.append(
                error_on(
                    lines[index],
                    field,
                    "missing-value",
                    f"has no {field}, which a power flow needs",
                    "Enter it, or give it to the line's type.",
                )
            )
    rating, r_percent, x_percent = (
        column(project, transformers, name) for name in ("rating_kva", "r_percent", "x_percent")
    )
    ideal = np.isnan(r_percent) & np.isnan(x_percent)
    for index in np.flatnonzero(np.isnan(rating) & ~ideal & needed[len(lines) :]):
        errors.append(
            error_on(
                transformers[index],
                "rating_kva",
                "missing-value",
                "has an impedance but no rating",
                "Enter rating_kva.",
            )
        )
    errors += [
        error_on(bus, "current", "direct-current", "is DC, and the power flow is for AC networks", "Make it AC.")
        for bus in graph.buses
        if bus.current == "dc"
    ]
    if errors:
        raise InputError(errors)
    susceptance, set_point = np.zeros(len(bus_kv)), np.full(len(bus_kv), np.nan)
    for capacitor in project.capacitors.values():
        susceptance[graph.bus_index[capacitor.bus]] += capacitor.kvar / BASE_KVA
    for source in reversed(graph.sources):
        set_point[graph.bus_index[source.bus]] = source.voltage_pu
    of_transformers = (
        (np.nan_to_num(r_percent) + 1j * np.nan_to_num(x_percent)) / 100 * np.nan_to_num(BASE_KVA / rating)
    )
    return Circuit(
        bus_kv=bus_kv,
        bus_susceptance=susceptance,
        bus_set_point=set_point,
        impedance=np.concatenate(
            [np.nan_to_num(r * length / kv**2) + 1j * np.nan_to_num(x * length / kv**2), of_transformers]
        ),
        tap=np.concatenate([np.ones(len(lines)), column(project, transformers, "tap_pu")]),
        rated_current=np.concatenate([ampacity * math.sqrt(3) * kv, rating]) / BASE_KVA,
        warnings=tuple(
            _ideal_warning([transformers[index].id for index in np.flatnonzero(ideal & needed[len(lines) :])])
        ),
    )


def _ideal_warning(ids: list[str]) -> Iterator[Finding]:
    if ids:
        message = f"Transformers with no impedance are taken as ideal: {some_of(ids, 6)}."
        yield Finding("warning", "ideal-transformer", message, "Enter rating_kva, r_percent and x_percent.")


def _nominal_voltages(network: Network, line_count: int, needed: Bools) -> tuple[Floats, list[Finding]]:
    """A voltage spreads along lines, so one statement serves a whole level."""
    from scipy.sparse import coo_array, csgraph

    graph = network.graph
    ends, count = graph.end_bus[: 2 * line_count].astype(np.int32), len(graph.buses)
    _, level = csgraph.connected_components(
        coo_array((np.ones(line_count), (ends[::2], ends[1::2])), (count, count)), directed=False
    )
    stated: list[tuple[Any, str, str]] = [(item, "kv", item.bus) for item in graph.sources]
    stated += [(item, "to_kv", item.to_bus) for item in graph.branches if isinstance(item, Transformer)]
    stated += [(bus, "kv", bus.id) for bus in graph.buses]
    level_kv, errors = np.full(count, np.nan), []
    for element, field, bus in stated:
        if (kv := getattr(element, field)) is not None:
            known = level_kv[level[graph.bus_index[bus]]]
            if np.isnan(known):
                level_kv[level[graph.bus_index[bus]]] = kv
            elif known != kv:
                problem = f"gives bus {bus} {kv:g} kV, but lines join it to {known:g} kV"
                errors.append(
                    error_on(element, field, "two-voltages", problem, "Correct one, or put a transformer between.")
                )
    bus_kv = level_kv[level]
    unknown = ends[::2][needed[:line_count] & np.isnan(bus_kv[ends[::2]])]
    for bus_number in unknown[np.unique(level[unknown], return_index=True)[1]]:
        remedy = "Enter kv on it or its source, or to_kv on its transformer."
        errors.append(error_on(graph.buses[bus_number], "kv", "missing-value", "has no nominal voltage", remedy))
    return bus_kv, errors
