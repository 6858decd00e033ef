"""A place for a new load, source or plant where it covers nothing and moves nothing."""

import dataclasses
import itertools
from typing import Any

from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project
from gridrel.drawing import routes
from gridrel.drawing.sheet import Glyph, Sheet

_AIR = 3.0
_SIDES = [(0.0, -40.0), (0.0, 40.0), (40.0, 0.0), (-40.0, 0.0)]
_FURTHER = itertools.product((40.0, -40.0, 80.0, -80.0, 120.0, -120.0), (-20.0, 20.0, -40.0, 40.0, -80.0, 80.0))
# None leaves the choice to the sheet, which then keeps it clear of lines that are drawn later.
_OFFSETS: list[Point | None] = [None, *_SIDES, *sorted(_FURTHER, key=lambda offset: abs(offset[0]) + abs(offset[1]))]


def placed_clear(sheet: Sheet, network: Project, element: Any) -> Any:
    """The element, which is about to join the network, with the nearest clear offset. `sheet` is left as it is."""
    trial = sheet.copy()
    trial.show(network)
    neighbours = {key: trial.glyphs[key].at for key in trial.on_bus(element.bus) if key in trial.glyphs}
    second_best = None
    for offset in _OFFSETS:
        candidate = dataclasses.replace(element, offset=offset)
        trial.show(network.with_elements([candidate]))
        glyph = trial.glyphs[element.key]
        others = _others_near(trial, glyph)
        displaces = any(trial.glyphs[key].at != at for key, at in neighbours.items())
        if displaces or any(other.distance(glyph.at) < glyph.radius + _AIR for other in others):
            continue
        if not any(_runs_through(glyph, other) for other in others):
            return candidate
        second_best = second_best or candidate
    return second_best or element


def _others_near(sheet: Sheet, glyph: Glyph) -> list[Glyph]:
    near = sheet.glyphs_in(routes.box_around(glyph.wire, glyph.radius + _AIR))
    return [other for other in near if other is not glyph and other.key.table != "microgrids"]


def _runs_through(glyph: Glyph, other: Glyph) -> bool:
    is_own_bus = other.key == ("buses", glyph.element.bus)
    return not is_own_bus and routes.nearest_on(glyph.wire, other.at).distance < other.radius
