"""The devices in series above a point, and what they carry for its faults. No device's settings enter here."""

import contextlib
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.flow.circuit import build_circuit
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS, EndCurrents, Points, short_circuits
from gridrel.core.flow.short_circuit.typical_transformers import bare_transformers, typical_data_fix
from gridrel.core.language import tr
from gridrel.core.memo import by_identity
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.project import find
from gridrel.core.network.network import Network
from gridrel.core.protection.stretches import CLEAR_OF_ENDS
from gridrel.core.results.coordination import OF_LOAD, CoordinationProblem
from gridrel.core.studies.coordination.loading import loading_of
from gridrel.core.studies.coordination.series import Series
from gridrel.core.studies.coordination.wording import current_text

POINT_TABLES = ("buses", *BRANCHES, "devices", "loads", "generators", "sources", "capacitors")

series_of = by_identity(2)(Series)
_loading_of = by_identity(2)(loading_of)


class Fault(NamedTuple):
    kind: str
    with_plants: bool
    current_a: float
    # By the path's devices, each at its own voltage.
    through: EndCurrents


class Span(NamedTuple):
    """A range of current to shade."""

    least_a: float
    greatest_a: float
    text: str


@dataclass(frozen=True)
class Path:
    title: str
    # Nearest first, with what turns each one's amperes into those at `kv`.
    devices: Sequence[str]
    ratios: Floats
    # By how many devices stand above each, so that it has the same colour on every path.
    ranks: Sequence[int]
    # NaN if it is unknown.
    kv: float
    # The peak load through each device that carries any, at its own voltage.
    load_a: Mapping[str, float] = field(default_factory=dict)
    faults: Sequence[Fault] = ()
    # Turns the faults' own amperes into those at `kv`.
    fault_ratio: float = 1.0
    span: Span | None = None
    # With no faults, the first says why.
    warnings: tuple[Finding, ...] = ()

    @property
    def has_plants(self) -> bool:
        return any(not fault.with_plants for fault in self.faults)


class _Point(NamedTuple):
    node: int
    share: float
    title: str


def _point_of(network: Network, key: Key) -> _Point:
    graph, element = network.graph, find(network.project, key)
    if key.table == "devices":
        return _beyond(network, key.id)
    if key.table in BRANCHES:
        title = tr("Faults in the middle of {id}") if key.table == "lines" else tr("Faults on the supply side of {id}")
        return _Point(len(graph.buses) + graph.branch_index[key.id], 0.5, title.format(id=key.id))
    bus = key.id if key.table == "buses" else element.bus
    return _Point(graph.bus_index[bus], 0.5, tr("Faults at bus {id}", id=bus))


def _beyond(network: Network, id: str) -> _Point:
    """Where the device meets its greatest current. An open one has nothing beyond it, so its supplied side counts."""
    graph, forest = network.graph, network.forest
    end = int(graph.device_end[_numbers(network, [id])[0]])
    bus, branch = int(graph.end_bus[end]), len(graph.buses) + end // 2
    if forest.parent[bus] == branch or graph.end_open[end]:
        return _Point(bus, 0.5, tr("Faults at bus {id}", id=graph.buses[bus].id))
    return _Point(branch, abs(end % 2 - CLEAR_OF_ENDS), tr("Faults just beyond {id}", id=id))


def _numbers(network: Network, ids: Sequence[str]) -> Ints:
    known = {item.id: number for number, item in enumerate(network.graph.devices) if item.table == "devices"}
    return np.array([known[id] for id in ids], np.int64)


def devices_above(network: Network, zone: int) -> list[int]:
    """Those that guard a protection zone, and then those behind them, rank by rank."""
    series = series_of(network)
    guards = series.guarding(zone)
    behind = (device for guard in guards for rank in series.behind(zone, guard) for device in rank)
    return [number for number in dict.fromkeys([*guards, *behind]) if network.graph.devices[number].table == "devices"]


def _bus_kv(network: Network) -> Floats:
    """Voltages need no impedances, so curves can be referred to one of them before those are entered."""
    with contextlib.suppress(InputError):
        return short_circuits(network).data.bus_kv
    return build_circuit(network, np.zeros(len(network.graph.branches), bool)).bus_kv


def _ranks(network: Network, numbers: Ints) -> list[int]:
    """On a loop several devices are equally far from the source, and take the next ranks that are free."""
    tree, ranks = network.sections.tree.sections, list[int]()
    for section in network.sections.device_sides[numbers[::-1], 1].tolist():
        rank = -1
        while (above := tree["parent"][tree["protection"][section]]) != NONE:
            section, rank = above, rank + 1
        ranks.append(next(free for free in itertools.count(max(rank, 0)) if free not in ranks))
    return ranks[::-1]


def _path_of(network: Network, title: str, numbers: Ints) -> Path:
    """At the voltage of the nearest device, whose settings then read as they are typed."""
    graph = network.graph
    ids = [graph.devices[number].id for number in numbers]
    kv = _bus_kv(network)[graph.end_bus[graph.device_end[numbers]]]
    path = Path(title, ids, np.nan_to_num(kv / kv[0], nan=1.0), _ranks(network, numbers), float(kv[0]))
    try:
        load_a = _loading_of(series_of(network)).load_a[numbers].tolist()
    except InputError as error:
        first = error.findings[0]
        message = tr("No currents are marked. {reason}", reason=first.message)
        return replace(path, warnings=(replace(first, message=message),))
    loads = {id: amperes for id, amperes in zip(ids, load_a, strict=True) if amperes > 0}
    return replace(path, load_a=loads, warnings=short_circuits(network).data.warnings)


def _faults(network: Network, point: _Point, numbers: Ints) -> list[Fault]:
    data, points = short_circuits(network).data, Points.at_nodes(np.array([point.node]), point.share)
    has_plants, faults = len(data.machines.bus) or len(data.inverters.bus), []
    for with_plants in (True, False) if has_plants else (True,):
        for kind, name in enumerate(FAULT_KINDS):
            solved = short_circuits(network, with_plants).faults(points, kind)
            if solved.current_a[0] > 0:
                through = solved.through(0 * numbers, network.graph.device_end[numbers])
                faults.append(Fault(name, with_plants, float(solved.current_a[0]), through))
    return faults


def path_above(network: Network, key: Key) -> Path:
    """Raises where there is no supply or no device. Without electrical data it has no currents, and says so."""
    point, graph, forest = _point_of(network, key), network.graph, network.forest
    if not forest.supplied[point.node]:
        raise refusal("no-supply", tr("{id} has no supply.", id=key.id), tr("Select a point that a source feeds."))
    zone = network.sections.tree.sections["protection"][network.sections.of_node[point.node]]
    numbers = np.array(devices_above(network, int(zone)), np.int64)
    if not len(numbers):
        message = tr("No breaker, recloser or fuse stands between {id} and its source.", id=key.id)
        raise refusal("no-protection", message, tr("Draw one, or select a point further down."))
    path = _path_of(network, point.title, numbers)
    try:
        faults = _faults(network, point, numbers)
    except InputError:
        return path
    if not faults:
        message = tr("Faults beyond a converter, or at an unknown voltage, have no current to mark.")
        unfed = Finding("warning", "assumed-data", message, tr("Enter any missing voltage."), *key)
        if point.node in (graph.bus_index[item.to_bus] for item in bare_transformers(network)):
            unfed = replace(unfed, fix=typical_data_fix())
        return replace(path, warnings=(unfed, *path.warnings))
    is_bus = point.node < len(graph.buses) or forest.parent[point.node] == NONE
    fault_kv = _bus_kv(network)[point.node if is_bus else forest.parent[point.node]]
    return replace(path, faults=faults, fault_ratio=float(fault_kv / path.kv))


def pair_of(network: Network, problem: CoordinationProblem) -> Path | None:
    """The problem's devices, with its range of current. None if it has no device."""
    known = network.project.devices
    # A tie only brings the load.
    pair = problem.device, None if problem.kind == "transfer" else problem.other
    ids = [id for id in pair if id is not None and id in known]
    if not ids:
        return None
    title = tr("{lower} and {upper}", lower=ids[0], upper=ids[1]) if len(ids) > 1 else known[ids[0]].title
    path = _path_of(network, title, _numbers(network, ids))
    if problem.device != ids[0]:
        # The range is of the current through a device that is not shown.
        return path
    text = tr("Has to carry {current}") if problem.kind in OF_LOAD else tr("{current} through {id}")
    span = Span(problem.least_a, problem.greatest_a, text.format(current=current_text(problem), id=ids[0]))
    return replace(path, span=span)


def prepare_paths(network: Network) -> None:
    """Do in a worker the work that all of a network's paths share, so that `pair_of` is quick afterwards."""
    _loading_of(series_of(network))
