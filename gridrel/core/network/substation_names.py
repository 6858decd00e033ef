"""What a substation is called. Its id is only the first of the branches that feed it."""

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.memo import by_identity
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.project import Project, table_of
from gridrel.core.network.currents import parts_of
from gridrel.core.network.feeders import find_feeders
from gridrel.core.network.topology import build_graph, walk


def substation_name(project: Project, id: str) -> str:
    """As in "T1 + T2", where two transformers feed one busbar."""
    return _names(project).get(id, id)


def _has_several_outlets(project: Project) -> bool:
    fed = {source.bus for source in project.sources.values()}
    branches = (item for table in BRANCHES for item in table_of(project, table).values())
    return sum(item.from_bus in fed or item.to_bus in fed for item in branches) > 1


@by_identity(8)
def _names(project: Project) -> dict[str, str]:
    if not _has_several_outlets(project):
        return {}
    graph = build_graph(project)
    feeders = find_feeders(project, graph, walk(graph))
    ends = np.flatnonzero(~graph.end_open)
    nodes = np.stack([graph.end_bus[ends], graph.branch_node(ends)], axis=1)
    is_in_yard = (feeders.substation[nodes] != NONE) & (feeders.feeder[nodes] == NONE)
    ids = feeders.substations
    yard = dict(zip(ids, parts_of(len(ids), feeders.substation[nodes[is_in_yard.all(axis=1)]]), strict=True))
    # One with feeders of its own has a row of its own.
    listed = {head.substation for head in feeders.heads}
    return {
        id: " + ".join([id, *(twin for twin in ids if twin not in listed and yard[twin] == yard[id])])
        for id in ids
        if id in listed
    }
