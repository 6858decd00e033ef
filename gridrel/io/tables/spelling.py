"""Names that tables spell in several ways, such as B1 and b1."""

from collections import Counter
from collections.abc import Collection

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.project import Project, all_elements, table_of
from gridrel.core.model.references import dangling, redirected
from gridrel.core.network.topology import build_graph, walk


def _folded(id: str) -> str:
    return " ".join(id.casefold().split())


def _twin_buses(project: Project, listed: Collection[str]) -> dict[Key, str]:
    """Two spellings are one bus if that is what connects a part with no supply."""
    if len(set(map(str.casefold, project.buses))) == len(project.buses):
        return {}
    counts, graph = Counter(map(str.casefold, project.buses)), build_graph(project)
    forest, first, same = walk(graph), dict[str, str](), {}
    twins = [id for id in project.buses if counts[id.casefold()] > 1]
    for id in sorted(twins, key=lambda id: (id not in listed, not forest.supplied[graph.bus_index[id]])):
        pair = [graph.bus_index[name] for name in (id, first.setdefault(id.casefold(), id))]
        if id not in listed and forest.root[pair[0]] != forest.root[pair[1]] and not forest.supplied[pair].all():
            same[Key("buses", id)] = first[id.casefold()]
    return same


def with_one_spelling(project: Project, listed_buses: Collection[str], findings: list[Finding]) -> Project:
    """A reference that fits nothing as it stands goes to the one element that it fits in another letter case."""
    twins, known = _twin_buses(project, listed_buses), dict[str, dict[str, list[str]]]()
    meant = dict(twins)
    for _, spec, id in dangling(project):
        for table in spec.about.refers_to:
            if table not in known:
                known[table] = {}
                for own in (own for own in table_of(project, table) if Key(table, own) not in twins):
                    known[table].setdefault(_folded(own), []).append(own)
            if len(fitting := known[table].get(_folded(id), [])) == 1:
                meant[Key(table, id)] = fitting[0]
    if not meant:
        return project
    pairs = some_of((f"{key.id} = {id}" for key, id in meant.items()), 6)
    message = tr("Names were matched in spite of their letter case: {pairs}.", pairs=pairs)
    findings.append(Finding("warning", "letter-case", message, tr("If they are different things, rename one.")))
    project = project.without(twins)
    return project.with_elements(redirected(element, meant) for element in all_elements(project))
