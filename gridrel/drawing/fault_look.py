"""One moment of an outage, on the diagram."""

from typing import TYPE_CHECKING

import numpy as np

from gridrel.core.arrays import NONE, Bools
from gridrel.core.language import tr
from gridrel.drawing.colouring import Colouring, node_colours
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import Palette
from gridrel.views.fault_steps import tie_caption
from gridrel.views.faults import load_captions, time_text

if TYPE_CHECKING:
    from gridrel.core.outage.moments import Moment
    from gridrel.core.outage.story import Story
    from gridrel.core.studies.fault_islands import Islanding
    from gridrel.core.studies.faults import Exploration


def fault_look(told: "Exploration", story: "Story", step: int, palette: Palette) -> Look:
    network, moment = told.network, story.moments[step]
    islanding = told.islanding(story)
    # Where several hold, the first.
    states = [
        (moment.faulted, palette.alarm, tr("Section with the fault")),
        (_islanded(islanding, moment), palette.category(2), tr("Island")),
        (moment.dark, palette.dead, tr("Dark")),
        (moment.transferred, palette.category(3), tr("Fed through a tie")),
    ]
    shade = np.select([sections for sections, _, _ in states], range(len(states)), NONE)
    colours = node_colours(network, [colour for _, colour, _ in states], shade[network.sections.of_node], palette)
    legend = [
        (colour, text) for number, (_, colour, text) in enumerate(states) if number in shade or colour == palette.dead
    ]
    legend += [(palette.ink, tr("Supplied")), (palette.accent, tr("Switched"))]
    for key in moment.moved:
        colours[key.table][key.id] = palette.accent
    halos = {told.component: palette.alarm} | dict.fromkeys((*moment.opens, *moment.closes), palette.accent)
    halos |= {report.tie: palette.category(4) for report in moment.ties if not report.carried}
    # A load can be off on a live wire: shed by its island, or out of the voltage band.
    is_off = moment.interrupted & ~islanding.carried(moment) if islanding else moment.interrupted
    is_off = is_off & ~moment.faulted[network.load_section]
    colours["loads"] |= {network.loads[load].id: palette.dead for load in np.flatnonzero(is_off)}
    captions = {"loads": load_captions(told, story), "devices": _device_captions(told, story, step)}
    colouring = Colouring(colours, tr("After {time_h}", time_h=time_text(story, step)), legend, captions)
    return Look(palette, colouring, moment.moved, halos)


def _islanded(islanding: "Islanding | None", moment: "Moment") -> Bools:
    """By section: what waits for the supply in an island that keeps some load."""
    is_inside = np.zeros(len(moment.dark), bool)
    for island in islanding.islands if islanding else ():
        is_inside[island.place.sections] = len(island.kept) > 0
    return is_inside & moment.dark


def _device_captions(told: "Exploration", story: "Story", step: int) -> dict[str, str]:
    devices, moment = told.network.project.devices, story.moments[step]
    captions = {key.id: tr("failed to trip") for key in story.failed_to_trip if step == 0}
    for key in (key for key in moment.moved if key.table == "devices"):
        is_blown = devices[key.id].kind == "fuse" and key in story.moments[0].opens
        captions[key.id] = tr("closed") if devices[key.id].normally_open else tr("blown") if is_blown else tr("open")
    captions |= {key.id: tr("failed to close") for key in moment.stuck}
    return captions | {report.tie.id: tie_caption(report) for report in moment.ties}
