"""Parts of lines, for a glow that covers less than a whole one."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.drawing import routes
from gridrel.drawing.sheet import Glyph

# By line: from and to what share of the way from its From bus.
Stretches: TypeAlias = Mapping[Key, Sequence[tuple[float, float]]]


def _part(wire: Sequence[Point], start: float, end: float) -> list[Point]:
    distances = [0.0, *itertools.accumulate(map(math.dist, wire, wire[1:]))]
    first, last = start * distances[-1], end * distances[-1]
    corners = [point for point, distance in zip(wire, distances, strict=True) if first < distance < last]
    return [routes.along(wire, first)[0], *corners, routes.along(wire, last)[0]]


def cut_to(glyphs: Iterable[Glyph], stretches: Stretches) -> Iterator[Glyph]:
    """Those that have no stretches stay whole."""
    for glyph in glyphs:
        if glyph.key in stretches:
            yield from (replace(glyph, wire=_part(glyph.wire, *part), cache=None) for part in stretches[glyph.key])
        else:
            yield glyph
