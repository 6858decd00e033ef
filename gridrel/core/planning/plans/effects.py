"""What each move does to the devices and the failures of a network, as arrays."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.model.elements import PROTECTIVE_KINDS, Device, Line
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.network.sections import Fittings, fittings_of
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.equipment import device_pattern
from gridrel.core.planning.plans.moves import Automation, Harden, Move, NewDevice, NewTie, OpenPoint
from gridrel.core.stochastic.modes import modes_of


class Failures(NamedTuple):
    """Failure modes, each at a node or else in a device. A temporary fault has an infinite repair time."""

    node: Ints
    device: Ints
    rate: Floats
    repair_h: Floats


class Effects(NamedTuple):
    """By move."""

    adds_device: Bools
    devices: Fittings
    # Devices of the network, or NONE.
    automates: Ints
    closes: Ints
    opens: Ints
    remote_h: float
    # Those that it adds, and with a negative rate those that it takes away. A device here is the move's own.
    failures: Failures
    first_failure: Ints


class _Part(NamedTuple):
    """A component that a move brings (sign 1) or does away with (sign -1)."""

    move: int
    sign: int
    node: int
    device: int
    failure_rate: float
    repair_h: float
    temporary_rate: float = 0.0
    storm_exposure: float = 0.0


def own_failures(network: Network) -> Failures:
    graph, modes = network.graph, modes_of(network)
    sources = [graph.bus_index[source.bus] for source in graph.sources]
    node = np.array([*range(graph.node_count), *sources, *[0] * len(graph.devices)], np.int64)
    device = np.maximum(modes.component - graph.node_count - len(sources), NONE)
    return Failures(node[modes.component], device, modes.rate, modes.repair_h)


def effects_of(catalogue: Catalogue) -> Effects:
    network, moves = catalogue.network, catalogue.moves
    project, none = network.project, device_pattern(network.project, "switch")
    added = [move.pattern if isinstance(move, NewDevice) else getattr(move, "switch", none) for move in moves]
    nodes = np.array([_device_nodes(network, move) for move in moves], np.int64)
    trips = np.array([device.kind in PROTECTIVE_KINDS for device in added])
    closes, opens = np.array([move.numbers if isinstance(move, OpenPoint) else (NONE, NONE) for move in moves]).T
    devices = fittings_of(project, added, nodes, trips)
    devices = devices._replace(switching_h=network.factors.switching_h(devices.switching_h, nodes[:, 1]))
    failures, owner = _failures(network, list(_parts(catalogue, added, nodes)))
    return Effects(
        adds_device=nodes[:, 0] != NONE,
        devices=devices,
        automates=np.array([move.number if isinstance(move, Automation) else NONE for move in moves]),
        closes=closes,
        opens=opens,
        remote_h=value_of(project, device_pattern(project, "remote-switch"), "switching_h"),
        failures=failures,
        first_failure=np.searchsorted(owner, np.arange(len(moves) + 1)),
    )


def _device_nodes(network: Network, move: Move) -> tuple[int, int]:
    """A tie's line hangs from its first bus, so its switch may as well join the two buses."""
    graph = network.graph
    if isinstance(move, NewDevice):
        return int(graph.end_bus[move.end]), len(graph.buses) + move.end // 2
    if isinstance(move, NewTie):
        return graph.bus_index[move.line.to_bus], graph.bus_index[move.line.from_bus]
    return NONE, NONE


def _parts(catalogue: Catalogue, added: list[Device], nodes: Ints) -> Iterator[_Part]:
    network, project = catalogue.network, catalogue.network.project
    can_fail = {id for id, item in project.types.items() if item.failure_rate}
    for number, (move, device) in enumerate(zip(catalogue.moves, added, strict=True)):
        node = nodes[number, 1]
        on_rate, on_repair, on_lines = (factor[node] for factor in network.factors)
        if isinstance(move, NewDevice | NewTie) and device.type in can_fail:
            rate, repair_h = (value_of(project, device, name) for name in ("failure_rate", "repair_h"))
            yield _Part(number, 1, 0, 0, rate * on_rate, (repair_h or 0.0) * on_repair)
        if isinstance(move, NewTie):
            factors = on_rate * on_lines, on_repair, on_rate * on_lines, 1.0
            yield _Part(number, 1, node, NONE, *np.multiply(_line_data(project, move.line), factors))
        if isinstance(move, Harden):
            yield from _hardened(network, number, move)


def _line_data(project: Project, line: Line) -> tuple[float, float, float, float]:
    permanent, temporary = (
        value_of(project, line, rate) + value_of(project, line, f"{rate}_per_km") * line.length_km
        for rate in ("failure_rate", "temporary_rate")
    )
    return permanent, value_of(project, line, "repair_h") or 0.0, temporary, value_of(project, line, "storm_exposure")


def _hardened(network: Network, number: int, move: Harden) -> Iterator[_Part]:
    graph, components, measure = network.graph, network.components, move.measure
    for id in move.lines:
        node = len(graph.buses) + graph.branch_index[id]
        rate, repair_h = components.failure_rate[node], components.repair_h[node]
        temporary, exposure = components.temporary_rate[node], components.storm_exposure[node]
        yield _Part(number, -1, node, NONE, rate, repair_h, temporary, exposure)
        yield _Part(
            move=number,
            sign=1,
            node=node,
            device=NONE,
            failure_rate=rate * measure.failure_factor,
            repair_h=repair_h * measure.repair_factor,
            temporary_rate=temporary * measure.temporary_factor,
            storm_exposure=0.0 if measure.buries else exposure,
        )


def _failures(network: Network, parts: list[_Part]) -> tuple[Failures, Ints]:
    """In the order of their moves, which are given too. The weather splits them as it does the network's own."""
    columns = np.array(parts, float).reshape(-1, len(_Part._fields)).T
    move, sign, node, device = columns[:4].astype(np.int64)
    data = dict(zip(_Part._fields[4:], columns[4:], strict=True))
    modes = modes_of(replace(network, components=replace(network.components, site=np.zeros_like(move), **data)))
    order = np.argsort(modes.component, kind="stable")
    part = modes.component[order]
    return Failures(node[part], device[part], sign[part] * modes.rate[order], modes.repair_h[order]), move[part]
