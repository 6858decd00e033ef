"""Which buses carry direct current."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Ints
from gridrel.core.language import tr
from gridrel.core.memo import by_element, looked_up
from gridrel.core.model.elements import Bus
from gridrel.core.model.findings import Finding
from gridrel.core.model.validation import error_on, warning_on
from gridrel.core.network.topology import Graph

_UNKNOWN, _AC, _DC = 0, 1, -1


class Currents(NamedTuple):
    is_dc: Bools
    findings: tuple[Finding, ...] = ()


def parts_of(count: int, ends: Ints) -> Ints:
    """A number for each of `count` buses, the same for all that these pairs join."""
    from scipy.sparse import coo_array, csgraph

    links = coo_array((np.ones(len(ends)), tuple(ends.astype(np.int32).T)), (count, count))
    return csgraph.connected_components(links, directed=False)[1].astype(np.int64)


@by_element
def _stated(buses: Sequence[Bus]) -> Ints:
    return looked_up(buses, "current", {"ac": _AC, "dc": _DC}, _UNKNOWN, np.int64)


def currents_of(graph: Graph) -> Currents:
    """What a bus states spreads along lines. Failing that, a source's side is AC and a converter changes it."""
    stated = _stated(graph.buses)
    if not graph.converts.any() and not (stated == _DC).any():
        return Currents(np.zeros(len(stated), bool))
    ends = graph.end_bus.reshape(-1, 2)
    zone = parts_of(len(stated), ends[~graph.converts])
    kind = np.zeros(len(stated), np.int64)
    kind[zone[[graph.bus_index[source.bus] for source in graph.sources]]] = _AC
    kind[zone[stated != _UNKNOWN]] = stated[stated != _UNKNOWN]
    waiting = zone[ends[graph.converts]].tolist()
    while waiting:
        first, second = waiting.pop(next((n for n, pair in enumerate(waiting) if kind[pair].any()), 0))
        kind[first] = kind[first] or -kind[second] or _AC
        kind[second] = kind[second] or -kind[first]
    is_dc = kind[zone] == _DC
    return Currents(is_dc, tuple(_findings(graph, stated, zone, is_dc)))


def _findings(graph: Graph, stated: Ints, zone: Ints, is_dc: Bools) -> Iterator[Finding]:
    mixed = np.intersect1d(zone[stated == _AC], zone[stated == _DC])
    for number in mixed:
        ac, dc = (graph.buses[int(np.argmax((zone == number) & (stated == kind)))] for kind in (_AC, _DC))
        problem = tr("is DC, but is joined to the AC bus {id} without a converter", id=ac.id)
        yield error_on(dc, "current", "ac-meets-dc", problem, tr("Put a converter between them, or correct one."))
    ends = graph.end_bus.reshape(-1, 2)
    for number, branch in enumerate(graph.branches):
        first, second = ends[number]
        if branch.table == "transformers" and is_dc[first] and zone[first] not in mixed:
            yield error_on(branch, None, "ac-meets-dc", tr("is in a DC network"), tr("Use a converter instead."))
        elif branch.table == "converters" and zone[first] == zone[second]:
            problem = tr("has its two sides joined by lines too, so AC meets DC without a converter")
            yield error_on(
                branch, None, "ac-meets-dc", problem, tr("Remove the line between them, or make it a converter.")
            )
    by_source = {
        int(zone[bus]): source for source in graph.sources if stated[bus := graph.bus_index[source.bus]] != _DC
    }
    for number in np.setdiff1d(np.intersect1d(zone[stated == _DC], list(by_source)), mixed):
        dc = graph.buses[int(np.argmax((zone == number) & (stated == _DC)))]
        source = by_source[int(number)]
        problem = tr("is DC, and so makes source {id} DC, since no converter lies between them", id=source.id)
        remedy = tr("Put a converter between them, or set bus {bus} to DC too.", bus=source.bus)
        yield warning_on(dc, "current", "ac-meets-dc", problem, remedy)
