"""Findings that need the topology: missing supply and closed loops."""

from collections.abc import Iterator
from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, Fix, some_of
from gridrel.core.model.project import Project
from gridrel.core.model.validation import error_on, warning_on
from gridrel.core.network.network import Network
from gridrel.core.network.topology import path_between

_OPEN_ONE = tr(
    "If it is run open, make a device on it normally open. If it is run closed, mind that either side is taken to "
    "carry all its load, and that only the simulations count three outages at once."
)


def _skipping_unsupplied(project: Project) -> Project:
    return replace(project, settings=replace(project.settings, skip_unsupplied=True))


def supply_findings(network: Network) -> Iterator[Finding]:
    graph, root = network.graph, network.forest.root
    dark = [load for load in network.unsupplied_loads if load.bus in graph.bus_index]
    if dark and network.loads and network.project.settings.skip_unsupplied:
        message = tr(
            "Load points with no supply are left out of the indices, with their {customers} customers: {ids}.",
            customers=sum(load.customers or 0 for load in dark),
            ids=some_of((load.id for load in dark), 5),
        )
        remedy = tr("Connect them to a source through closed devices.")
        yield Finding("warning", "left-out", message, remedy, *dark[0].key, related=tuple(load.key for load in dark))
        return
    plants = network.project.generators.values()
    generating = {root[graph.bus_index[plant.bus]] for plant in plants if plant.bus in graph.bus_index}
    skip = Fix(tr("Go on without unsupplied loads"), _skipping_unsupplied) if network.loads else None
    for load in dark:
        if root[graph.bus_index[load.bus]] in generating:
            remedy = tr("Study it under Adequacy or Security, or connect bus {bus} to a source.", bus=load.bus)
            finding = warning_on(load, "bus", "no-supply", tr("is supplied by generators alone"), remedy)
        else:
            remedy = tr("Connect bus {bus} to a source through closed devices.", bus=load.bus)
            finding = error_on(load, "bus", "no-supply", tr("has no supply"), remedy)
        otherwise = tr(" Or go on without it: skip_unsupplied, or --skip-unsupplied.") if skip else ""
        yield replace(finding, remedy=finding.remedy + otherwise, defeats="supply", fix=skip)


def feeder_findings(network: Network) -> Iterator[Finding]:
    declared = network.project.feeders
    for head in network.feeders.heads if declared else ():
        if head.id in declared and declared[head.id].branch != head.branch:
            problem = tr("has the id of the feeder that starts at {branch}", branch=head.branch)
            yield error_on(declared[head.id], "id", "duplicate-id", problem, tr("Give each its own id."))


def loop_findings(network: Network) -> Iterator[Finding]:
    graph, forest = network.graph, network.forest
    for end in forest.loop_ends:
        bus, branch = int(graph.end_bus[end]), len(graph.buses) + end // 2
        if forest.supplied[bus]:
            yield _loop(network, path_between(forest, branch, bus), tr("A closed loop runs through"))
    first_source = {}
    for source in graph.sources:
        bus = graph.bus_index[source.bus]
        root = int(forest.root[bus])
        if root not in first_source:
            first_source[root] = source
        elif bus == root:
            problem = tr("shares bus {bus} with source {id}", bus=source.bus, id=first_source[root].id)
            remedy = tr("Merge the two, or give each its own bus with an open tie between.")
            yield warning_on(source, "bus", "closed-loop", problem, remedy, "radial")
        else:
            opening = tr("Sources {id} and {id2} form a closed loop through", id=first_source[root].id, id2=source.id)
            yield _loop(network, path_between(forest, root, bus), opening)


def _loop(network: Network, nodes: list[int], opening: str) -> Finding:
    keys = [network.graph.key_of(node) for node in nodes if node >= len(network.graph.buses)]
    message = f"{opening} {some_of((key.id for key in keys), most=60)}."
    return Finding("warning", "closed-loop", message, _OPEN_ONE, *keys[0], defeats="radial", related=tuple(keys))
