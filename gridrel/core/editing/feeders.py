"""Declaring feeders, and cutting a project down to some of them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Bools, nearest_marked
from gridrel.core.editing.elements import ATTACHED_TABLES, delete
from gridrel.core.editing.naming import IdMaker
from gridrel.core.language import tr
from gridrel.core.model.alternatives import conflicts, record_edit, resolve, with_alternative
from gridrel.core.model.element import Element, Key
from gridrel.core.model.elements import Feeder, Load
from gridrel.core.model.findings import refusal, some_of
from gridrel.core.model.project import BASE, Alternative, Project, find, table_of
from gridrel.core.model.study_data import Outage
from gridrel.core.network.feeders import feeder_names, feeder_title
from gridrel.core.network.neighbours import Neighbourhood
from gridrel.core.network.network import Network, compile_network
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.profiles import profile_of


def declare_feeder(project: Project, branch: str) -> tuple[Project, Key]:
    """With a feeder that starts at this branch, unless it has one. It takes the branch's id where that is free."""
    if known := next((item for item in project.feeders.values() if item.branch == branch), None):
        return project, known.key
    feeder = Feeder(id=IdMaker(project).fresh("feeders") if branch in project.feeders else branch, branch=branch)
    return project.with_elements([feeder]), feeder.key


def element_nodes(network: Network) -> dict[Key, int]:
    """The node at which each bus, branch, device, source, load, plant and shunt stands."""
    graph, buses = network.graph, len(network.graph.buses)
    nodes = {graph.key_of(node): node for node in range(graph.node_count)}
    for device in network.project.devices.values():
        if device.branch in graph.branch_index:
            nodes[device.key] = buses + graph.branch_index[device.branch]
    for table in ATTACHED_TABLES:
        for item in table_of(network.project, table).values():
            if item.bus in graph.bus_index:
                nodes[item.key] = graph.bus_index[item.bus]
    return nodes


def only_feeders(project: Project, feeders: Sequence[str]) -> Project:
    """The project cut down to these feeders, given by id or name. Their indices stay as they were.

    So what can affect them stays too, with its loads as background: their supply, and the feeders that are tied to them
    or whose faults can reach them. The load of their substation's other feeders is gathered at its busbar.
    """
    return _cut_down(project, feeders, with_neighbours=True)


def feeders_alone(project: Project, feeders: Sequence[str]) -> Project:
    """These feeders with their supply and the stubs of their ties: for drawing, not for studying."""
    return _cut_down(project, feeders, with_neighbours=False)


def background_keys(network: Network) -> set[Key]:
    """The elements that supply background loads alone, of which a study of the other feeders need not speak."""
    if network.is_studied.all():
        return set()
    nodes, seeds = element_nodes(network), np.zeros(network.graph.node_count, bool)
    seeds[network.load_bus[network.is_studied]] = True
    supplied = {key for key, node in nodes.items() if network.forest.supplied[node]}
    return supplied - _kept_keys(network, nodes, seeds, with_neighbours=False)


def _cut_down(project: Project, names: Sequence[str], with_neighbours: bool) -> Project:
    networks = {name: compile_network(resolve(project, name)) for name in (BASE, *project.alternatives)}
    chosen = _ids_named(list(networks.values()), [names] if isinstance(names, str) else names)
    nodes = {name: element_nodes(network) for name, network in networks.items()}

    # Each alternative is judged on the same customers, whichever feeder it moves them to.
    is_chosen: dict[Key, bool] = {}
    for name, network in networks.items():
        on_chosen = _on_feeders(network, chosen).tolist()
        is_chosen = {key: on_chosen[node] for key, node in nodes[name].items()} | is_chosen
    kept: set[Key] = set()
    for name, network in networks.items():
        seeds = _on_feeders(network, chosen)
        seeds[[node for key, node in nodes[name].items() if key.table == "loads" and is_chosen[key]]] = True
        kept |= _kept_keys(network, nodes[name], seeds, with_neighbours)
    gathered = list(_gathered(networks[BASE], nodes[BASE], kept)) if with_neighbours else []
    dark = _cut_off(networks[BASE], nodes[BASE], chosen) if with_neighbours else set()
    kept |= dark
    is_chosen |= dict.fromkeys(dark, True)
    dropped = is_chosen.keys() - kept - {item.key for item in gathered}
    background = [key for key in kept if key.table == "loads" and not is_chosen[key]]
    outages = _their_outages(networks[BASE], chosen)

    def reduced(network: Network) -> Project:
        whole = network.project
        # With their neighbours gone, feeders might no longer be found by the fork at their busbar.
        heads = [head for head in network.feeders.heads if head.substation and head.id not in whole.feeders]
        declared = [Feeder(id=head.id, branch=head.branch) for head in heads]
        others = [replace(load, background=True) for key in background if (load := find(whole, key))]
        cut = delete(whole.with_elements([*declared, *others, *gathered]), dropped)
        emptied = [item.key for item in cut.microgrids.values() if not item.buses]
        return replace(cut.without(emptied), outages=outages)

    titles = sorted(feeder_title(project, id) for id in chosen)
    ids = some_of(titles, 4)
    title = (
        tr("{name}, feeder {ids}", name=project.name, ids=ids) if project.name else tr("Feeder {ids} alone", ids=ids)
    )
    result = replace(reduced(networks[BASE]), name=title)
    if dark:
        result = replace(result, settings=replace(result.settings, skip_unsupplied=True))
    for name, alternative in project.alternatives.items():
        # One in conflict stays as it is, so that it goes on saying why it cannot be studied.
        if not conflicts(project, name):
            result = with_alternative(result, Alternative(alternative.heading))
            result = record_edit(result, name, reduced(networks[name]), shared_drawing=False)
    return result


def _ids_named(networks: list[Network], names: Sequence[str]) -> set[str]:
    known: dict[str, str] = {}
    for network in reversed(networks):
        known |= feeder_names(network.feeders, network.graph)
    remedy = tr("Use one of: {known}.", known=some_of((head.title for head in networks[0].feeders.heads), 30))
    if not names:
        raise refusal("unknown-feeder", tr("No feeder is named."), remedy)
    ids = set()
    for name in names:
        if (id := known.get(name, known.get(name.casefold()))) is None:
            raise refusal("unknown-feeder", tr("There is no feeder {name!r}.", name=name), remedy)
        ids.add(id)
    return ids


def _on_feeders(network: Network, ids: set[str]) -> Bools:
    return np.array([*(id in ids for id in network.feeders.ids), False])[network.feeders.feeder]


def _kept_keys(network: Network, nodes: Mapping[Key, int], seeds: Bools, with_neighbours: bool) -> set[Key]:
    graph, around = network.graph, Neighbourhood(network)
    needed = around.affecting(seeds) if with_neighbours else around.supplying(seeds)
    ends = graph.end_bus.reshape(-1, 2)
    stubs = []
    if not with_neighbours:
        ties = np.flatnonzero(graph.end_open.reshape(-1, 2).any(axis=1) & seeds[ends].any(axis=1))
        needed[len(graph.buses) + ties] = True
        stubs = [graph.key_of(bus) for bus in ends[ties].ravel().tolist()]
    unsupplied = {load.key for load in network.unsupplied_loads}
    return {key for key, node in nodes.items() if needed[node] and key not in unsupplied}.union(stubs)


def _cut_off(network: Network, nodes: Mapping[Key, int], chosen: set[str]) -> set[Key]:
    """The parts with loads and no supply, which must still be told of, unless only other feeders could supply them."""
    graph, forest = network.graph, network.forest
    loads = [load for load in network.unsupplied_loads if not load.background and load.key in nodes]
    ends = np.flatnonzero(graph.end_open)
    sides = np.stack([graph.end_bus[ends], graph.branch_node(ends)])
    part, beside = forest.root[sides.ravel()], sides[::-1].ravel()
    of_others = set(part[forest.supplied[beside]].tolist()) - set(part[_on_feeders(network, chosen)[beside]].tolist())
    parts = {int(forest.root[nodes[load.key]]) for load in loads} - of_others
    return {key for key, node in nodes.items() if forest.root[node] in parts} if parts else set()


def _gathered(network: Network, nodes: Mapping[Key, int], kept: set[Key]) -> Iterator[Element]:
    """What is dropped still loads the kept bus that fed it, unless a stiff source holds that bus."""
    project, graph, forest = network.project, network.graph, network.forest
    is_kept = np.array([graph.key_of(node) in kept for node in range(graph.node_count)], bool)
    fed_from = nearest_marked(forest.parent, is_kept | (forest.parent == NONE))
    held = {source.bus for source in graph.sources if source.stiff}

    def busbar_of(item: Element) -> str | None:
        if item.key in kept or item.key not in nodes or not is_kept[above := fed_from[nodes[item.key]]]:
            return None
        table, id = graph.key_of(above)
        return id if table == "buses" and id not in held else None

    demand = demand_of(project, network.loads)
    totals: dict[tuple[str, str | None], np.ndarray] = defaultdict(lambda: np.zeros(3))
    for load, average_kw, peak_kw in zip(network.loads, demand.average_kw, demand.peak_kw, strict=True):
        if bus := busbar_of(load):
            totals[bus, profile_of(project, load)] += np.nan_to_num([average_kw, peak_kw, load.peak_kvar or 0])
    ids = IdMaker(project)
    for (bus, profile), powers in totals.items():
        average_kw, peak_kw, peak_kvar = powers.tolist()
        yield Load(
            id=ids.like(tr("other feeders")),
            bus=bus,
            average_kw=average_kw,
            peak_kw=peak_kw,
            peak_kvar=peak_kvar,
            profile=profile,
            background=True,
        )
    for plant in project.generators.values():
        if bus := busbar_of(plant):
            yield replace(plant, bus=bus, may_island=False, voltage_pu=None, offset=None)
    for shunt in project.capacitors.values():
        if bus := busbar_of(shunt):
            yield replace(shunt, bus=bus, offset=None)


def _their_outages(network: Network, chosen: set[str]) -> Mapping[str, Outage]:
    outages, names = network.project.outages, feeder_names(network.feeders, network.graph)
    if chosen >= set(network.feeders.ids):
        return outages
    return {
        id: item
        for id, item in outages.items()
        if item.feeder and names.get(item.feeder, names.get(item.feeder.casefold())) in chosen
    }
