"""Marking on today's diagram where a plan would do its work."""

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.elements import Device, Line
from gridrel.core.model.project import Project, branch_key, differing_keys, find
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import Palette


def plan_look(today: Project, planned: Project, palette: Palette) -> Look:
    """What is new is not drawn yet, so a device marks its line, and a tie its two buses."""
    titles = {
        "device": (palette.alarm, tr("Gets a device")),
        "tie": (palette.added, tr("End of a new tie")),
        "changed": (palette.changed, tr("Hardened, automated, opened or closed")),
    }
    marks: dict[Key, str] = {}
    proposed = []
    for key in differing_keys(today, planned):
        element = find(planned, key)
        if find(today, key):
            marks.setdefault(key, "changed")
        elif isinstance(element, Line):
            marks |= {Key("buses", bus): "tie" for bus in (element.from_bus, element.to_bus)}
        elif isinstance(element, Device) and find(today, branch := branch_key(today, element.branch)):
            marks[branch] = "device"
            proposed.append(element)
    return Look(
        palette,
        halos={key: titles[mark][0] for key, mark in marks.items()},
        difference_legend=[entry for mark, entry in titles.items() if mark in marks.values()],
        difference_title=tr("Works of the plan"),
        proposed=proposed,
    )
