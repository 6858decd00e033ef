"""New ties: those that the user lists, and those between feeders that pass close on the map."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.language import tr
from gridrel.core.model.elements import Line
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.inheritance import column, value_of
from gridrel.core.model.plan_data import CandidateTie
from gridrel.core.model.validation import error_on
from gridrel.core.network.network import Network
from gridrel.core.network.plane import plane_of
from gridrel.core.network.substations import LOW_VOLTAGE_KV, stated_voltages
from gridrel.core.planning.plans.equipment import USUAL_LINE, checked_price, device_pattern
from gridrel.core.planning.plans.moves import Move, NewTie

# Even between two circuits on one pole, a tie needs a span.
_SHORTEST_KM = 0.01
# Where there are many routes, only the shortest from each such length of a section is kept.
_FEW_ROUTES, _SPACING_KM, _MOST_ROUTES = 40, 0.5, 120


def new_ties(network: Network, may_be_remote: bool) -> Iterator[Move]:
    project, places = network.project, places_km(network)
    kv = stated_voltages(network.graph)
    built = {frozenset((line.from_bus, line.to_bus)) for line in project.lines.values()}
    listed = [_checked(network, item, places, kv) for item in project.candidate_ties.values()]
    listed = [item for item in listed if not _is_built(network, item)]
    taken = built | {frozenset((item.from_bus, item.to_bus)) for item in listed}
    near = [item for item in _near_on_the_map(network, places, kv) if {item.from_bus, item.to_bus} not in taken]
    for number, route in enumerate([*listed, *near]):
        line = _line_along(network, route)
        for switch_move in ("switch", "remote-switch")[: 1 + may_be_remote]:
            switch = replace(
                device_pattern(project, switch_move),
                at_bus=route.to_bus,
                normally_open=True,
                transfer_limit_kw=route.transfer_limit_kw,
            )
            yield NewTie(
                name="tie",
                price=checked_price(project, line) + checked_price(project, switch),
                upkeep=value_of(project, line, "upkeep_cost") + value_of(project, switch, "upkeep_cost"),
                claims=(("route", number),),
                priced_by=(switch.type or "", *[line.type or ""] * (route.line_cost is None)),
                line=line,
                switch=switch,
                buses=(network.graph.bus_index[route.from_bus], network.graph.bus_index[route.to_bus]),
                is_listed=number < len(listed),
            )


def _is_built(network: Network, route: CandidateTie) -> bool:
    line = network.project.lines.get(route.id)
    return line is not None and {line.from_bus, line.to_bus} == {route.from_bus, route.to_bus}


def _line_along(network: Network, route: CandidateTie) -> Line:
    type = route.line_type or network.project.settings.tie_line_type or USUAL_LINE
    line = Line(id=route.id, from_bus=route.from_bus, to_bus=route.to_bus, type=type, length_km=route.length_km)
    # Or else its calibration would depend on the side from which it is fed.
    if any((values != 1).any() for values in network.factors):
        bus = network.graph.bus_index[route.from_bus]
        rate, repair, zone = (float(values[bus]) for values in network.factors)
        line = replace(line, calibration=(rate, repair, zone))
    return line if route.line_cost is None else replace(line, purchase_cost=route.line_cost, purchase_cost_per_km=0.0)


def _checked(network: Network, route: CandidateTie, places: Floats, kv: Floats) -> CandidateTie:
    """With its length."""
    ends = [network.graph.bus_index[bus] for bus in (route.from_bus, route.to_bus)]
    if ends[0] == ends[1]:
        problem = tr("starts and ends at bus {to_bus}", to_bus=route.to_bus)
        raise InputError([error_on(route, "to_bus", "same-bus", problem, tr("Connect it to two different buses."))])
    if abs(kv[ends[0]] - kv[ends[1]]) > 0.01 * kv[ends[0]] or len(set(network.currents.is_dc[ends])) > 1:
        problem = tr("joins buses of different voltages or kinds of current")
        raise InputError([error_on(route, "to_bus", "bad-value", problem, tr("Choose two buses of one level."))])
    if route.length_km is not None:
        return route
    if np.isnan(apart := np.linalg.norm(places[ends[0]] - places[ends[1]])):
        problem = tr("has no length, and its buses are not on the map")
        raise InputError([error_on(route, "length_km", "missing-value", problem, tr("Enter length_km."))])
    return replace(route, length_km=_span_km(apart))


def _span_km(apart_km: Any) -> float:
    return max(round(float(apart_km), 3), _SHORTEST_KM)


def _near_on_the_map(network: Network, places: Floats, kv: Floats) -> list[CandidateTie]:
    buses, distance_km = network.graph.buses, network.distances_km
    routes = sorted(_nearest_pairs(network, places, kv))
    if len(routes) > _FEW_ROUTES:
        section, feeder = network.sections.of_node, network.feeders.feeder
        shortest: dict[object, tuple[float, int, int]] = {}
        for route in routes:
            _, first, second = route
            shortest.setdefault((section[first], distance_km[first] // _SPACING_KM, feeder[second]), route)
        # A tie is worth most far from the sources.
        routes = sorted(shortest.values(), key=lambda route: (route[0] + 0.1) / (distance_km[[*route[1:]]].sum() + 0.1))
    return [
        CandidateTie(id="new", from_bus=buses[first].id, to_bus=buses[second].id, length_km=_span_km(apart))
        for apart, first, second in routes[:_MOST_ROUTES]
    ]


def _nearest_pairs(network: Network, places: Floats, kv: Floats) -> set[tuple[float, int, int]]:
    """From each bus to the nearest of each other feeder within reach, at the same voltage: the km, and the buses."""
    reach_km, feeder = network.project.settings.tie_reach_km, network.feeders.feeder[: len(kv)]
    may = (feeder != NONE) & ~np.isnan(places).any(axis=1) & ~(kv <= LOW_VOLTAGE_KV) & ~network.currents.is_dc
    if not (reach_km and may.any()):
        return set()
    from scipy.spatial import KDTree

    level, pairs = np.nan_to_num(kv), set()
    for number, voltage in sorted(set(zip(feeder[may].tolist(), level[may].tolist(), strict=True))):
        alike = may & (level == voltage)
        own = np.flatnonzero(alike & (feeder == number))
        low, high = places[own].min(axis=0) - reach_km, places[own].max(axis=0) + reach_km
        others = np.flatnonzero(alike & (feeder != number) & ((low <= places) & (places <= high)).all(axis=1))
        apart, nearest = KDTree(places[own]).query(places[others])
        near = apart <= reach_km * (1 + 1e-9)
        for km, *ends in zip(apart[near].tolist(), others[near].tolist(), own[nearest[near]].tolist(), strict=True):
            pairs.add((round(km, 6), min(ends), max(ends)))
    return pairs


def places_km(network: Network) -> Floats:
    """Each bus's true place, in km on the map's own scale. NaN where it has none."""
    project, graph = network.project, network.graph
    points = np.stack([column(project, graph.buses, name) for name in ("map_x", "map_y")], axis=1)
    is_known = ~np.isnan(points).any(axis=1)
    if not is_known.any():
        return points
    ends = graph.end_bus.reshape(-1, 2)
    steps, lengths_m = points[ends[:, 1]] - points[ends[:, 0]], 1000 * network.lengths_km[len(points) :]
    plane = plane_of(project.settings.map_crs, points[is_known], steps, lengths_m)
    if plane.remark:
        raise refusal("bad-value", plane.remark, tr("Or leave ties out of the plan."))
    return points * (plane.aspect, 1) * (plane.metres or np.nan) / 1000
