"""What an alternative does, in a sentence."""

from collections.abc import Iterator

from gridrel.core.editing.feeders import element_nodes
from gridrel.core.language import tr, word
from gridrel.core.model.element import Element, Key
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import BASE, Project, find
from gridrel.core.results.result import evaluation_of
from gridrel.report.subject import Subject

# What is bought comes first. Buses follow from the rest.
_TABLES = ("devices", "generators", "sources", "converters", "transformers", "lines", "capacitors", "loads", "types")
_MOST_NAMED = 4


def _named(element: Element) -> str:
    return element.title[0].lower() + element.title[1:]


def _works(project: Project, name: str) -> Iterator[tuple[Key, str]]:
    alternative = project.alternatives[name]
    for key, element in alternative.added.items():
        yield key, tr("adds {element}", element=_named(element))
    for key, values in alternative.changed.items():
        if (before := find(project, key)) is None:
            continue
        if key.table == "devices" and "kind" in values:
            yield key, tr("makes {element} a {kind}", element=_named(before), kind=word(values["kind"]))
        elif not all(field_specs(type(before))[field].about.drawing for field in values):
            yield key, tr("changes {element}", element=_named(before))
    for key in alternative.removed:
        if before := find(project, key):
            yield key, tr("removes {element}", element=_named(before))


def works_texts(subject: Subject, name: str) -> Iterator[str]:
    """One sentence, unless it changes no equipment."""
    works = [(key, text) for key, text in _works(subject.project, name) if key.table in _TABLES]
    if not works:
        return
    works.sort(key=lambda work: _TABLES.index(work[0].table))
    feeders: set[str] = set()
    for result in (subject.comparison.results[BASE], subject.comparison.results[name]):
        network = evaluation_of(result).network
        nodes = element_nodes(network)
        numbers = {network.feeders.feeder[nodes[key]] for key, _ in works if key in nodes}
        feeders |= {network.feeders.heads[number].title for number in numbers if number >= 0}
    listed = some_of((text for _, text in works), _MOST_NAMED)
    if len(feeders) == 1:
        yield tr("On feeder {feeder}, it {works}.", feeder=feeders.pop(), works=listed)
    else:
        yield tr("This alternative {works}.", works=listed)
