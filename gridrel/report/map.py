"""The network on a map."""

from collections.abc import Iterator
from dataclasses import replace

from gridrel.core.editing.feeders import background_keys
from gridrel.core.language import tr
from gridrel.core.model.project import Project
from gridrel.drawing.colouring import colouring_of
from gridrel.drawing.map.figure import HOW_TO_GET_A_MAP, NO_MAP, map_figure
from gridrel.drawing.map.places import has_map
from gridrel.drawing.marks import with_differences
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.report.content import Block, Paragraph, Picture
from gridrel.report.subject import Subject

_MAP_AREA = (1010.0, 590.0)


def has_coordinates(project: Project, method: str) -> bool:
    return has_map(project)


def map_section(subject: Subject) -> Iterator[Block]:
    network, name = subject.inspection.network, subject.network_name
    if not has_map(network.project):
        yield Paragraph(f"{NO_MAP} {HOW_TO_GET_A_MAP}")
        return
    result = subject.result if network.project.sources else None
    look = Look(LIGHT, colouring_of("unavailability" if result else "none", network, result, LIGHT))
    # Neighbouring feeders stay, faintly, since they show where the ties lead.
    look = replace(
        with_differences(look, subject.project, subject.alternative), faded=frozenset(background_keys(network))
    )
    if result:
        caption = tr("Map of {network_name}, coloured by hours without supply", network_name=name)
    else:
        caption = tr("Map of {network_name}", network_name=name)
    yield Picture(caption, map_figure(network.project, look, fit=_MAP_AREA))
