"""Where the works of the recommended plan are: on the map, or without one on the one-line."""

from dataclasses import replace

from gridrel.core.editing.feeders import background_keys
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.project import Project, find
from gridrel.drawing.export import diagram_figure
from gridrel.drawing.map.figure import map_figure
from gridrel.drawing.map.places import has_map
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.plan_look import plan_look
from gridrel.drawing.sheet import Sheet
from gridrel.report.content import Picture
from gridrel.report.subject import Subject

# An upright page shrinks the map to four fifths, which leaves its text legible and its markers more room.
_MAP_AREA = (850.0, 600.0)
_DIAGRAM_AREA = (680.0, 560.0)


def plan_picture(subject: Subject) -> Picture:
    network, plan = subject.inspection.network, subject.plan
    today = network.project
    look = plan_look(plan.today.network, plan.recommended.network, LIGHT)
    look = replace(look, faded=frozenset(background_keys(network) - _worked_on(today, look)))
    if has_map(today):
        caption = tr("The works of the recommended plan, on the map")
        return Picture(caption, map_figure(today, look, fit=_MAP_AREA))
    caption = tr("The works of the recommended plan, on the single-line diagram")
    return Picture(caption, diagram_figure(Sheet(today), look, fit=_DIAGRAM_AREA))


def _worked_on(today: Project, look: Look) -> set[Key]:
    """What is marked, with its buses. A tie may end on a neighbouring feeder, and the map must reach that far."""
    elements = [find(today, key) for key in look.halos]
    buses = (getattr(element, field, None) for element in elements for field in ("at_bus", "from_bus", "to_bus"))
    return {*look.halos, *(Key("buses", bus) for bus in buses if bus)}
