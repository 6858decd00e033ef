"""From a network to its outline. The sections are those that the outage rules use."""

import math
from collections import defaultdict
from collections.abc import Collection

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.model.element import Key
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.results.result import Result, evaluation_of
from gridrel.views.outline.links import Links, idle_sections
from gridrel.views.outline.model import Destination, Link, Outline, Section, Totals, summed
from gridrel.views.scope import WHOLE, Scope


def outline_of(
    network: Network, result: Result | None = None, scope: Scope = WHOLE, apart: Collection[Key] = ()
) -> Outline:
    """The sections of the scope, with those that supply it. The result must be of this network.

    A transformer behind its own fuse counts as part of the section that it hangs from, unless either is in `apart`.
    """
    is_idle = idle_sections(network)
    is_shown = _in_scope(network, scope) & ~is_idle
    hours, saidi_h = _hours_caused(network, result, scope)
    heads = _Heads(network)
    sections = _bare_sections(network, is_shown, heads, hours, _fused_transformers(network, apart))
    _add_members(network, sections)
    for number, link in Links(network, is_idle, heads.destination).of(is_shown):
        sections[number].links.append(link)
    listed = list(dict.fromkeys(sections.values()))
    _add_totals(listed)
    _mark_trunks(network, listed)
    for section in listed:
        section.transformer = _transformer_passed(network, section, heads)
    return Outline(network, listed, saidi_h, _homes(listed))


def traces_saidi(result: Result) -> bool:
    """Whether all of its SAIDI is traced to components. Some methods trace nothing, or only temporary faults."""
    evaluation = evaluation_of(result)
    if not evaluation.sustained:
        return False
    traced_h = evaluation.blame(evaluation.all_loads).unavailability_h.sum()
    return math.isclose(traced_h, result.system.saidi_h or 0.0, rel_tol=1e-6, abs_tol=1e-12)


class _Heads:
    """The first node, the key and the feeder of every section, shown or not."""

    def __init__(self, network: Network) -> None:
        self._network, self._records = network, network.sections.tree.sections
        order, of_node, feeder = network.forest.order, network.sections.of_node, network.feeders.feeder
        self.node = order[np.unique(of_node[order], return_index=True)[1]]
        # A section that starts in the substation is a feeder's if it runs on into just one.
        on_feeders = feeder != NONE
        least, most = np.full(len(self.node), len(feeder)), np.full(len(self.node), NONE)
        np.minimum.at(least, of_node[on_feeders], feeder[on_feeders])
        np.maximum.at(most, of_node[on_feeders], feeder[on_feeders])
        self._feeder = np.where(least == most, most, feeder[self.node])
        self._sources = {network.graph.bus_index[source.bus]: source for source in reversed(network.graph.sources)}

    def key(self, number: int) -> Key:
        graph, device, node = self._network.graph, self._records["device"][number], int(self.node[number])
        if device != NONE:
            return graph.devices[device].key
        return self._sources[node].key if node in self._sources else graph.key_of(node)

    def destination(self, number: int) -> Destination:
        feeder = self._feeder[number]
        return Destination(
            self.key(number),
            None if feeder == NONE else self._network.feeders.heads[feeder].id,
            bool(self._records["dead_root"][number] == NONE),
        )


def _in_scope(network: Network, scope: Scope) -> Bools:
    graph, parent = network.graph, network.sections.tree.sections["parent"]
    if scope.id is None:
        return np.ones(len(parent), bool)
    if scope.kind == "feeder" and scope.id in network.feeders.ids:
        nodes = np.flatnonzero(network.feeders.feeder == network.feeders.ids.index(scope.id)).tolist()
    else:
        nodes = [node for node in range(graph.node_count) if graph.key_of(node) not in scope.outside]
    is_shown = np.zeros(len(parent), bool)
    for section in np.unique(network.sections.of_node[nodes]).tolist():
        while section != NONE and not is_shown[section]:
            is_shown[section], section = True, parent[section]
    return is_shown


def _hours_caused(network: Network, result: Result | None, scope: Scope) -> tuple[Floats, float | None]:
    """By section, the part of the scope's SAIDI that its faults cause; and that SAIDI."""
    count = len(network.sections.tree.sections)
    if result is None or scope.place not in evaluation_of(result).groups or not traces_saidi(result):
        return np.zeros(count), None
    evaluation = evaluation_of(result)
    hours = evaluation.blame(evaluation.groups[scope.place]).unavailability_h
    # A closed device's own faults count in the section that it heads, and a tie's on its first side.
    sides, is_open = network.sections.device_sides, network.sections.devices.is_open
    section_of_site = np.concatenate([np.arange(count), np.where(is_open, sides[:, 0], sides[:, 1])])
    return np.bincount(section_of_site[network.components.site], hours, count).astype(float), float(hours.sum())


def _customers(network: Network) -> Floats:
    """By section. Loads without supply count too, since this is where to look for them."""
    graph, counts = network.graph, np.zeros(len(network.sections.tree.sections))
    loads = [load for load in network.project.loads.values() if load.bus in graph.bus_index and not load.background]
    buses: Ints = np.array([graph.bus_index[load.bus] for load in loads], np.int64)
    np.add.at(counts, network.sections.of_node[buses], [load.customers or 0 for load in loads])
    return counts


def _fused_transformers(network: Network, apart: Collection[Key]) -> Bools:
    """The sections that are just a fuse, a transformer and its loads. A real feeder has more of them than of others."""
    graph, sections = network.graph, network.sections
    tree, of_branch = sections.tree, sections.of_node[len(graph.buses) :]
    count = len(tree.sections)
    is_transformer = np.array([branch.table == "transformers" for branch in graph.branches], bool)
    is_fused = np.append(sections.devices.is_fuse, False)[tree.sections["device"]]
    is_leaf = (tree.sections["end"] == np.arange(count) + 1) & (tree.sections["block"] == NONE)
    found = is_fused & is_leaf & (np.bincount(of_branch, minlength=count) == 1)
    found &= np.bincount(of_branch[is_transformer], minlength=count) == 1
    found[sections.device_sides[sections.devices.is_open]] = False
    found[tree.loop_ends["section"]] = False
    for number in np.flatnonzero(found).tolist() if apart else ():
        fuse = graph.devices[tree.sections["device"][number]]
        found[number] = fuse.key not in apart and Key("transformers", fuse.branch) not in apart
    return found


def _bare_sections(
    network: Network, is_shown: Bools, heads: _Heads, hours: Floats, is_fused_transformer: Bools
) -> dict[int, Section]:
    records = network.sections.tree.sections
    lengths_km = np.bincount(network.sections.of_node, np.nan_to_num(network.lengths_km), len(records))
    customers = _customers(network)
    sections: dict[int, Section] = {}
    for number in np.flatnonzero(is_shown).tolist():
        head, feeder, is_supplied = heads.destination(number)
        parent = sections.get(int(records["parent"][number]))
        own = Totals(1, float(lengths_km[number]), float(customers[number]), float(hours[number]))
        # A converter blocks faults at both its ends, but it is one symbol, at the head of what it feeds.
        is_second_gate = parent and parent.head == head and head.table == "converters"
        if parent and (is_second_gate or is_fused_transformer[number]):
            parent.own = summed([parent.own, own._replace(sections=0)])
            if not is_second_gate:
                parent.fuses.append(head)
            sections[number] = parent
            continue
        is_meshed = bool(records["block"][number] != NONE)
        sections[number] = Section(number, head, parent, feeder, is_supplied, is_meshed, own)
        if parent:
            parent.children.append(sections[number])
    return sections


def _add_members(network: Network, sections: dict[int, Section]) -> None:
    graph, project, of_node = network.graph, network.project, network.sections.of_node
    order = network.forest.order
    at_bus: dict[str, Section] = {}
    for node in order[np.isin(of_node[order], list(sections))].tolist():
        key, section = graph.key_of(node), sections[of_node[node]]
        section.members.append(key)
        if key.table == "buses":
            at_bus[key.id] = section
    for table in (project.loads, project.capacitors, project.generators):
        for item in table.values():
            if item.bus in at_bus:
                at_bus[item.bus].members.append(item.key)
    for plant in project.generators.values():
        if plant.bus in at_bus:
            at_bus[plant.bus].plants.append(plant)
    for source in graph.sources:
        if source.bus in at_bus and source.key != at_bus[source.bus].head:
            at_bus[source.bus].links.append(Link(None, source=source))
    for microgrid in project.microgrids.values():
        for section in dict.fromkeys(at_bus[bus] for bus in microgrid.buses if bus in at_bus):
            section.microgrids.append(microgrid.id)


def _add_totals(sections: list[Section]) -> None:
    for section in reversed(sections):
        section.own = section.own._replace(links=len(section.links))
        section.total = summed([section.own, *(child.total for child in section.children)])
        section.children.sort(key=lambda child: (natural_order(child.feeder or ""), natural_order(child.head.id)))


def weight(section: Section) -> tuple[float, float, int]:
    """The heaviest way on is drawn straight. No result decides it, so the picture keeps its shape."""
    return section.total.customers, section.total.length_km, section.total.sections


def _mark_trunks(network: Network, sections: list[Section]) -> None:
    """A feeder's trunk follows the most customers, and passes no fuse. All that supplies a feeder is trunk too."""
    devices = network.project.devices
    leads_to_feeder = set()
    for section in reversed(sections):
        if section.parent and (section in leads_to_feeder or section.feeder not in (None, section.parent.feeder)):
            leads_to_feeder.add(section.parent)
    for section in sections:
        section.is_trunk |= section.parent is None or section in leads_to_feeder
        if not section.is_trunk:
            continue
        ways_on = defaultdict(list)
        for child in section.children:
            if child.head.table != "devices" or devices[child.head.id].kind != "fuse":
                ways_on[child.feeder].append(child)
        for children in ways_on.values():
            max(children, key=weight).is_trunk = True


def _transformer_passed(network: Network, section: Section, heads: _Heads) -> Key | None:
    """Where only some ways out pass one, a symbol on the wire would mislead."""
    graph, parent, of_node = network.graph, network.forest.parent, network.sections.of_node
    if not section.children or section.links or not any(key.table == "transformers" for key in section.members):
        return None
    ways = []
    for child in section.children:
        node, passed = parent[heads.node[child.number]], []
        while node != NONE and of_node[node] == section.number:
            passed.append(graph.key_of(node))
            node = parent[node]
        ways.append([key for key in passed if key.table == "transformers"])
    return next((key for key in reversed(ways[0]) if all(key in way for way in ways)), None)


def _homes(sections: list[Section]) -> dict[Key, Section]:
    homes: dict[Key, Section] = {}
    # A tie has two ends. Later entries win, so each element is at home where it is drawn itself, and first.
    for section in reversed(sections):
        for link in section.links:
            homes |= dict.fromkeys(link.members, section)
    for section in reversed(sections):
        homes |= {item.key: section for link in section.links for item in (link.device, link.source) if item}
        homes |= {Key("microgrids", id): section for id in section.microgrids}
        homes |= dict.fromkeys((section.head, *section.members, *section.fuses), section)
    return homes
