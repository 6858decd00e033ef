"""The network's electrical data in per unit, on 1 MVA and each bus's nominal voltage.

Direct current is the case with no reactance and no reactive power.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.flow.sources import Infeed, sources_by_bus
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.elements import Line
from gridrel.core.model.findings import Finding, InputError, some_of
from gridrel.core.model.inheritance import column
from gridrel.core.model.validation import error_on
from gridrel.core.network.currents import parts_of
from gridrel.core.network.network import Network

BASE_KVA = 1000.0


@dataclass(frozen=True)
class Circuit:
    bus_kv: Floats
    # The admittance to ground of capacitors, reactors and lines.
    bus_shunt: Any
    # The reactors' part of that susceptance, which falls as the frequency rises.
    bus_reactors: Floats
    # The voltage held at each source's bus, or behind the impedance of its `infeed`; NaN elsewhere.
    bus_set_point: Floats
    infeed: Infeed
    # By branch. The impedance is on the from side of the tap.
    impedance: Any
    # A line of negative reactance. A transformer's is a leg of a star equivalent, and no capacitor.
    is_series_capacitor: Bools
    tap: Floats
    # The susceptance at each end, which `bus_shunt` includes.
    charging: Floats
    # What a transformer draws at each end at nominal voltage, and the sum of that by bus.
    no_load: Any
    bus_no_load: Any
    # The rated current at the from end, or NaN.
    rated_current: Floats
    warnings: tuple[Finding, ...]


def build_circuit(network: Network, needed: Bools) -> Circuit:
    """Raises with every gap in the data of the `needed` branches."""
    project, graph = network.project, network.graph
    lines, transformers, converters = ([item for item in graph.branches if item.table == table] for table in BRANCHES)
    of_transformer, is_dc = slice(len(lines), len(lines) + len(transformers)), network.currents.is_dc
    bus_kv, errors = _nominal_voltages(network, len(lines), needed)
    near = graph.end_bus[: 2 * len(lines) : 2]
    kv = bus_kv[near]
    length, r, x, ampacity = (
        column(project, lines, name) for name in ("length_km", "r_ohm_per_km", "x_ohm_per_km", "ampacity_a")
    )
    x = np.where(is_dc[near], 0.0, x)
    for field, values in (("length_km", length), ("r_ohm_per_km", r), ("x_ohm_per_km", x)):
        for index in np.flatnonzero(np.isnan(values) & (length != 0) & needed[: len(lines)]):
            errors.append(
                error_on(
                    lines[index],
                    field,
                    "missing-value",
                    tr("has no {field}, which power flows and fault currents need", field=field),
                    tr("Enter it, or give it to the line's type."),
                )
            )
    rating, r_percent, x_percent = (
        column(project, transformers, name) for name in ("rating_kva", "r_percent", "x_percent")
    )
    ideal = np.isnan(r_percent) & np.isnan(x_percent)
    for index in np.flatnonzero(np.isnan(rating) & ~ideal & needed[of_transformer]):
        errors.append(
            error_on(
                transformers[index],
                "rating_kva",
                "missing-value",
                tr("has an impedance but no rating"),
                tr("Enter rating_kva."),
            )
        )
    if errors:
        raise InputError(errors)
    charging = np.zeros(len(graph.branches))
    charging[: len(lines)] = np.nan_to_num(column(project, lines, "b_us_per_km") * 1e-6 * length * kv**2) / 2
    bus_shunt, reactors = _bus_shunts(network, charging)
    tap = np.concatenate([np.ones(len(lines)), column(project, transformers, "tap_pu"), np.ones(len(converters))])
    no_load_kw, no_load_kvar = (column(project, transformers, name) for name in ("no_load_kw", "no_load_kvar"))
    no_load_kva = np.zeros(len(graph.branches), complex)
    no_load_kva[of_transformer] = no_load_kw + 1j * no_load_kvar
    no_load, bus_no_load = _no_load_powers(network, no_load_kva, tap)
    set_point, infeed = sources_by_bus(network, BASE_KVA)
    of_transformers = (
        (np.nan_to_num(r_percent) + 1j * np.nan_to_num(x_percent)) / 100 * np.nan_to_num(BASE_KVA / rating)
    )
    of_lines = np.nan_to_num(r * length / kv**2) + 1j * np.nan_to_num(x * length / kv**2)
    line_kva = ampacity * kv * np.where(is_dc[near], 1, math.sqrt(3))
    ideal_ids = [transformers[index].id for index in np.flatnonzero(ideal & needed[of_transformer])]
    return Circuit(
        bus_kv=bus_kv,
        bus_shunt=bus_shunt * ~is_dc,
        bus_reactors=reactors * ~is_dc,
        bus_set_point=set_point,
        infeed=infeed,
        impedance=np.concatenate([of_lines, of_transformers, np.zeros(len(converters))]),
        is_series_capacitor=np.pad(of_lines.imag < 0, (0, len(transformers) + len(converters))),
        tap=tap,
        charging=charging * ~is_dc[graph.end_bus[::2]],
        no_load=no_load,
        bus_no_load=bus_no_load,
        rated_current=np.concatenate([line_kva, rating, column(project, converters, "rating_kva")]) / BASE_KVA,
        warnings=tuple(_ideal_warning(ideal_ids)),
    )


def _bus_shunts(network: Network, charging: Floats) -> tuple[Any, Floats]:
    """By bus: the admittance to ground, and the reactors' part of its susceptance."""
    graph = network.graph
    conductance, susceptance, reactors = np.zeros((3, len(graph.buses)))
    for shunt in network.project.capacitors.values():
        bus = graph.bus_index[shunt.bus]
        conductance[bus] += shunt.loss_kw / BASE_KVA
        susceptance[bus] += shunt.kvar / BASE_KVA
        reactors[bus] += min(shunt.kvar, 0.0) / BASE_KVA
    # A line that is open at one end draws all its charging at the other.
    is_open = graph.end_open.reshape(-1, 2)
    other_is_open = is_open[:, ::-1]
    halves_drawn = np.select([is_open, other_is_open], [0, 2], default=1)
    np.add.at(susceptance, graph.end_bus, (charging[:, None] * halves_drawn).ravel())
    return conductance + 1j * susceptance, reactors


def _no_load_powers(network: Network, no_load_kva: Any, tap: Floats) -> tuple[Any, Any]:
    """What transformers draw at nominal voltage, by branch end and by bus. A closed one draws half at each end."""
    graph = network.graph
    is_closed = ~graph.end_open.reshape(-1, 2).any(axis=1)
    half = no_load_kva * (is_closed / (2 * BASE_KVA))
    by_end = np.stack([half * tap**2, half], axis=1)
    by_bus = np.zeros(len(graph.buses), complex)
    np.add.at(by_bus, graph.end_bus, by_end.ravel())
    return by_end, by_bus


def _ideal_warning(ids: list[str]) -> Iterator[Finding]:
    if ids:
        message = tr("Transformers with no impedance are taken as ideal: {ids}.", ids=some_of(ids, 6))
        yield Finding("warning", "ideal-transformer", message, tr("Enter rating_kva, r_percent and x_percent."))


def _nominal_voltages(network: Network, line_count: int, needed: Bools) -> tuple[Floats, list[Finding]]:
    """A voltage spreads along lines, so one statement serves a whole level."""
    graph = network.graph
    ends, count = graph.end_bus[: 2 * line_count], len(graph.buses)
    level = parts_of(count, ends.reshape(-1, 2))
    stated: list[tuple[Any, str, str]] = [(item, "kv", item.bus) for item in graph.sources]
    stated += [(item, "to_kv", item.to_bus) for item in graph.branches if not isinstance(item, Line)]
    stated += [(bus, "kv", bus.id) for bus in graph.buses]
    level_kv, errors = np.full(count, np.nan), []
    for element, field, bus in stated:
        if (kv := getattr(element, field)) is not None:
            known = level_kv[level[graph.bus_index[bus]]]
            if np.isnan(known):
                level_kv[level[graph.bus_index[bus]]] = kv
            elif known != kv:
                problem = tr(
                    "gives bus {bus} {kv:g} kV, but lines join it to {known:g} kV", bus=bus, kv=kv, known=known
                )
                errors.append(
                    error_on(element, field, "two-voltages", problem, tr("Correct one, or put a transformer between."))
                )
    bus_kv = level_kv[level]
    unknown = ends[::2][needed[:line_count] & np.isnan(bus_kv[ends[::2]])]
    for bus_number in unknown[np.unique(level[unknown], return_index=True)[1]]:
        remedy = tr("Enter kv on it or its source, or to_kv on its transformer or converter.")
        errors.append(error_on(graph.buses[bus_number], "kv", "missing-value", tr("has no nominal voltage"), remedy))
    return bus_kv, errors
