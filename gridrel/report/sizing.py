"""The section on the sizing of a microgrid."""

from collections.abc import Iterator

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import Project
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import sizing as views
from gridrel.views.field_labels import labelled

_MOST_PRINTED = 15


def asks_for_sizing(project: Project, method: str) -> bool:
    return project.settings.size_target is not None


def recommended_design(subject: Subject) -> Iterator[Block]:
    try:
        found = subject.sizing
    except InputError as error:
        yield Paragraph(tr("No microgrid could be sized. {findings}", findings=labelled(error.findings[0])))
        return
    yield Paragraph(views.recommendation_text(found))
    if prices := [labelled(item).message for item in found.own_warnings if item.field in found.prices]:
        yield Bullets(prices)


def sizing(subject: Subject) -> Iterator[Block]:
    found = subject.sizing
    yield Paragraph(views.recommendation_text(found))
    yield Bullets([views.cost_text(found), *(labelled(finding).message for finding in found.own_warnings)])
    if found.checks:
        yield views.checks_grid(found)
    yield picture(views.cost_chart(found))
    yield from (views.map_grid(found, design_map) for design_map in found.maps)
    yield views.front_grid(found, _MOST_PRINTED)
    yield Bullets(list(views.search_texts(found)))
