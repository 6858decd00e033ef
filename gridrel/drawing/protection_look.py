"""Marking on the diagram the devices whose curves are on view, and the stretch of line that a problem concerns."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.results.coordination import CoordinationProblem
from gridrel.drawing.colouring import DC_TABLES, Colouring
from gridrel.drawing.curve_scene import rank_colour
from gridrel.drawing.painting import Look


def _colours(look: Look, devices: Sequence[str], ranks: Sequence[int]) -> dict[str, str]:
    return {id: rank_colour(rank, look.palette) for id, rank in zip(devices, ranks or range(len(devices)), strict=True)}


def with_devices(look: Look, devices: Sequence[str], ranks: Sequence[int] = ()) -> Look:
    """Each glows in the colour of its curves."""
    halos = {Key("devices", id): colour for id, colour in _colours(look, devices, ranks).items()}
    return replace(look, halos={**look.halos, **halos})


def with_problem(look: Look, problem: CoordinationProblem, devices: Sequence[str], ranks: Sequence[int] = ()) -> Look:
    """All else turns plain, since a feeder's or an index's colours could pass for the mark."""
    palette, stretches = look.palette, defaultdict(list)
    for stretch in problem.stretches:
        stretches[Key("lines", stretch.line)].append((stretch.from_share, stretch.to_share))
    marked = [*stretches, *(Key(*place) for place in problem.places)]
    colours = {
        table: {id: colour for id, colour in by_id.items() if colour == palette.dead or table in DC_TABLES.values()}
        for table, by_id in look.colouring.colours.items()
    }
    # From afar no glow is painted, so what is marked from end to end takes the colour too.
    for key in (key for key in marked if stretches.get(key, [(0, 1)]) == [(0, 1)]):
        colours.setdefault(key.table, {})[key.id] = palette.alarm
    legend = [(palette.alarm, tr("Faults that cause it"))] * bool(marked)
    legend += [(colour, id) for id, colour in _colours(look, devices, ranks).items()]
    halos = dict.fromkeys(marked, palette.alarm)
    plain = Look(palette, Colouring(colours, "", legend), halos=halos, faded=look.faded, stretches=dict(stretches))
    return with_devices(plain, devices, ranks)
