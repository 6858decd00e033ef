"""The parts of a network that can be islands, and which of them each trip cuts loose."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, Records
from gridrel.core.model.elements import ISLANDING_KINDS, Device
from gridrel.core.model.inheritance import value_of
from gridrel.core.network.network import Network
from gridrel.core.outage.table import OutageTable
from gridrel.core.protection.records import Trips
from gridrel.core.protection.trips import faulted_sections
from gridrel.core.stochastic.injections import Plants

# After trip `trip`, the device of place `place` is the one that opens with chance `chance`.
FORMATION = np.dtype([("trip", np.int64), ("place", np.int64), ("chance", np.float64)])


class Place(NamedTuple):
    """All that one breaker, recloser, transfer switch or converter feeds."""

    device: Device
    fail_to_open: float
    sections: range
    # A range of the network's `load_order`.
    loads: slice
    # The plants in it that may island.
    plants: Ints


def places_of(network: Network, plants: Plants) -> list[Place]:
    """In depth-first order. A plant in a microgrid islands only at its coupling point or inside it."""
    project, graph, sections = network.project, network.graph, network.sections.tree.sections
    of_node, able = network.sections.of_node, np.flatnonzero([item.may_island for item in plants.generators])
    within: dict[str, set[int]] = {}
    for microgrid in project.microgrids.values():
        own = {int(of_node[graph.bus_index[bus]]) for bus in microgrid.buses if bus in graph.bus_index}
        within |= dict.fromkeys(microgrid.buses, own)
    heads, opens, couples = set(), graph.devices_of_kinds(ISLANDING_KINDS), graph.devices_of_kinds(["transfer_switch"])
    for plant in able.tolist():
        section, allowed = int(of_node[plants.bus[plant]]), within.get(plants.generators[plant].bus)
        while sections["device"][section] != NONE and sections["dead_root"][section] == NONE:
            number = sections["device"][section]
            is_only_way = sections["block"][section] == NONE
            if opens[number] and is_only_way and (allowed is None or section in allowed or couples[number]):
                heads.add(section)
            section = int(sections["parent"][section])
    places, plant_section = [], of_node[plants.bus[able]]
    for head in sorted(heads):
        device, end = graph.devices[sections["device"][head]], int(sections["end"][head])
        loads = slice(int(network.first_load[head]), int(network.first_load[end]))
        if loads.stop > loads.start:
            members = able[(head <= plant_section) & (plant_section < end)]
            places.append(Place(device, value_of(project, device, "fail_to_operate"), range(head, end), loads, members))
    return places


def formations(places: list[Place], table: OutageTable, doubtful: Bools | None = None) -> Records:
    """By trip and place. The device nearest the fault opens; if it fails to, the next on the way to a plant does.

    After the `doubtful` trips, what lies beyond the fault may be cut off although the table has no row for it.
    """
    trips, returns, parts = table.trips, table.returns, [np.zeros(0, FORMATION)]
    faulting, faulted = faulted_sections(Trips(trips, table.openings))
    above: list[tuple[Place, np.ndarray]] = []
    for number, place in enumerate(places):
        head, cut_off = place.sections.start, np.zeros(len(trips), bool)
        darkens = (returns["start"] <= place.loads.start) & (place.loads.start < returns["end"])
        cut_off[returns["trip"][darkens]] = True
        if doubtful is not None:
            cut_off |= doubtful & (trips["first"] < head) & (head < table.dark_sections[:, 1])
        cut_off[faulting[(head <= faulted) & (faulted < place.sections.stop)]] = False
        while above and head not in above[-1][0].sections:
            above.pop()
        reached = above[-1][1] if above else np.ones(len(trips))
        above.append((place, np.where(cut_off, reached * place.fail_to_open, 1.0)))
        chance = cut_off * reached * (1 - place.fail_to_open)
        part = np.zeros(np.count_nonzero(chance), FORMATION)
        part["trip"], part["place"], part["chance"] = np.flatnonzero(chance), number, chance[chance > 0]
        parts.append(part)
    found = np.concatenate(parts)
    return found[np.argsort(found["trip"], kind="stable")]
