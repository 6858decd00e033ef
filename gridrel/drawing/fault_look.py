"""One moment of an outage, on the diagram."""

from typing import TYPE_CHECKING

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.language import tr
from gridrel.drawing.colouring import Colouring, node_colours
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import Palette
from gridrel.views.fault_steps import tie_caption
from gridrel.views.faults import load_captions, time_text

if TYPE_CHECKING:
    from gridrel.core.outage.story import Story
    from gridrel.core.studies.faults import Exploration


def fault_look(told: "Exploration", story: "Story", step: int, palette: Palette) -> Look:
    network, moment = told.network, story.moments[step]
    # Where several hold, the first.
    states = [
        (moment.faulted, palette.alarm, tr("Section with the fault")),
        (moment.dark, palette.dead, tr("Dark")),
        (moment.transferred, palette.category(3), tr("Fed through a tie")),
    ]
    shade = np.select([sections for sections, _, _ in states], range(len(states)), NONE)
    colours = node_colours(network, [colour for _, colour, _ in states], shade[network.sections.of_node], palette)
    legend = [(colour, text) for number, (_, colour, text) in enumerate(states) if number in shade]
    legend += [(palette.ink, tr("Supplied")), (palette.accent, tr("Switched"))]
    for key in moment.moved:
        colours[key.table][key.id] = palette.accent
    halos = {told.component: palette.alarm} | dict.fromkeys((*moment.opens, *moment.closes), palette.accent)
    for report in moment.ties:
        colours["loads"] |= {key.id: palette.dead for key in report.out_of_band}
    captions = {"loads": load_captions(told, story), "devices": _device_captions(told, story, step)}
    colouring = Colouring(colours, tr("After {time_h}", time_h=time_text(story, step)), legend, captions)
    return Look(palette, colouring, moment.moved, halos)


def _device_captions(told: "Exploration", story: "Story", step: int) -> dict[str, str]:
    devices, moment = told.network.project.devices, story.moments[step]
    captions = {key.id: tr("failed to trip") for key in story.failed_to_trip if step == 0}
    for key in (key for key in moment.moved if key.table == "devices"):
        is_blown = devices[key.id].kind == "fuse" and key in story.moments[0].opens
        captions[key.id] = tr("closed") if devices[key.id].normally_open else tr("blown") if is_blown else tr("open")
    captions |= {key.id: tr("failed to close") for key in moment.stuck}
    return captions | {report.tie.id: tie_caption(report) for report in moment.ties}
