"""The markers: symbols of one size at every zoom. A closed device is solid and an open one hollow."""

import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.memo import by_content
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project
from gridrel.drawing.painting import Look, brush, paint_symbol, pen
from gridrel.drawing.palette import Palette
from gridrel.drawing.sheet import RIGHT
from gridrel.drawing.symbols import Symbol, polyline, symbol

PROPOSAL_RADIUS = 13.0
# Of the dot at the place of a marker that is one of a crowd.
DOT_RADIUS = 3.5
# More marked elements than this are a pattern, not landmarks.
_MOST_SINGLED_OUT = 60


class Kind(NamedTuple):
    title: str
    # In pixels.
    radius: float
    # The factor on the one-line's symbol.
    size: float
    # It appears once markers of its kind usually stand this many pixels apart. Landmarks, with 0, always do.
    spacing: float = 0.0
    # It also waits until the usual span is this many pixels long, however few of its kind there are.
    span: float = 0.0


# The most important first: where room is short, later ones give way.
KINDS = {
    "sources": Kind(tr("Source"), 10, 0.72),
    "recloser": Kind(tr("Recloser"), 8, 0.92),
    "breaker": Kind(tr("Breaker"), 6, 0.72),
    "transfer_switch": Kind(tr("Transfer switch"), 8, 0.8),
    "tie": Kind(tr("Tie (open)"), 5.5, 0.85),
    "sectionalizer": Kind(tr("Sectionalizer"), 7, 0.8),
    "switch": Kind(tr("Switch"), 4.5, 0.62, 7.5),
    "converters": Kind(tr("Converter"), 7, 0.6, 16),
    "fuse": Kind(tr("Fuse"), 5, 0.68, 20),
    "generators": Kind(tr("Plant"), 8, 0.58, 90, 2.5),
    "capacitors": Kind(tr("Capacitor"), 7, 0.7, 50, 8),
    "loads": Kind(tr("Load"), 4.5, 0.7, 22, 5),
    "service_fuse": Kind(tr("Fuse"), 5, 0.68, 70, 20),
    "transformers": Kind(tr("Transformer"), 8, 0.6, 90, 20),
}


class Marker(NamedTuple):
    element: Any
    kind: str
    at: Point
    # A device leans along its branch, towards this place.
    towards: Point
    # Where its feeder goes. If it must step aside it does so that way, and not onto a neighbour's line.
    heading: Point | None = None


def kind_of(element: Any, project: Project) -> str:
    """One of `KINDS`."""
    if element.table != "devices":
        return element.table
    if element.normally_open:
        return "tie"
    # Every service transformer has a fuse, and those would crowd out the few that protect a lateral.
    return "service_fuse" if element.kind == "fuse" and element.branch in project.transformers else element.kind


def singled_out_by(look: Look) -> list[Key]:
    """What it moves or marks, apart from its proposals, and is to have a marker at every zoom."""
    marked = {*look.moved, *(key for key in look.halos if key.table not in ("loads", "lines", "buses"))}
    marked -= {element.key for element in look.proposed}
    return sorted(marked) if len(marked) <= _MOST_SINGLED_OUT else []


@dataclass(frozen=True)
class Group:
    """The markers of one kind."""

    markers: Sequence[Marker]
    places: Floats
    # The usual distance from one to the next, in units northwards.
    spacing: float


@by_content(2 * len(KINDS))
def _usual_spacing(places: Floats) -> float:
    # Imported here so that it does not delay the first screen.
    from scipy.spatial import KDTree

    apart = np.unique(places, axis=0)
    # To the second nearest, since devices often stand in pairs. Infinite for one or two alone.
    return float(np.median(KDTree(apart).query(apart, [3])[0]))


def grouped(markers: Iterable[Marker], aspect: float) -> dict[str, Group]:
    by_kind: dict[str, list[Marker]] = {kind: [] for kind in KINDS}
    for marker in markers:
        by_kind[marker.kind].append(marker)
    groups = {}
    for kind, alike in by_kind.items():
        if alike:
            places = np.array([marker.at for marker in alike])
            groups[kind] = Group(alike, places, _usual_spacing(places * (aspect, 1)))
    return groups


@functools.cache
def _diamond(is_open: bool) -> Symbol:
    """For a switch, whose blade would be lost among the lines."""
    outline = polyline([(-6, 0), (0, -6), (6, 0), (0, 6), (-6, 0)])
    return Symbol(upright=[("hollow" if is_open else "solid", outline)])


def shape_of(marker: Marker, look: Look) -> Symbol:
    element, kind = marker.element, marker.kind
    if element.table == "devices":
        is_open = element.normally_open != (element.key in look.moved)
        return _diamond(is_open) if kind in ("switch", "tie") else _unmasked(element.kind, is_open)
    if kind == "capacitors" and element.kvar < 0:
        return symbol("reactors")
    return symbol(getattr(element, "kind", kind))


@functools.cache
def _unmasked(kind: str, is_open: bool) -> Symbol:
    """Without the gap in the wire, which on a map may run any way."""
    shape = symbol(kind, is_open)
    return Symbol([part for part in shape.turning if part[0] != "mask"], shape.upright)


def colour_of(marker: Marker, look: Look) -> str:
    """Ink stands out from coloured lines, so only a load, or what has a colour of its own, is coloured."""
    element = marker.element
    colour = look.colour(element.key)
    if element.table == "devices":
        inherited = look.colouring.colours.get("lines", {}).get(element.branch)
    else:
        inherited = look.colouring.colours.get("buses", {}).get(getattr(element, "bus", ""))
    return look.palette.ink if colour == inherited and element.table != "loads" else colour


def paint_marker(
    painter: QPainter, kind: str, shape: Symbol, at: Point, colour: str, paper: str, direction: Point = RIGHT
) -> None:
    size = KINDS[kind].size
    painter.save()
    painter.translate(*at)
    painter.scale(size, size)
    facing = {"fuse": direction, "service_fuse": direction, "loads": (0.0, 1.0)}.get(kind, RIGHT)
    if kind in ("transformers", "capacitors"):
        painter.setPen(pen(paper, 1))
        painter.setBrush(brush(paper))
        painter.drawEllipse(QPointF(), 11, 9)
    else:
        # A rim of paper parts it from the lines beneath.
        painter.save()
        painter.rotate(math.degrees(math.atan2(facing[1], facing[0])))
        painter.strokePath([*shape.turning, *shape.upright][0][1], pen(paper, 4.5))
        painter.restore()
    paint_symbol(painter, shape, (0.0, 0.0), facing, colour, paper)
    painter.restore()


def paint_place_dot(painter: QPainter, at: Point, colour: str, palette: Palette) -> None:
    painter.setPen(pen(palette.ink, 1))
    painter.setBrush(brush(colour))
    painter.drawEllipse(QPointF(*at), DOT_RADIUS - 0.5, DOT_RADIUS - 0.5)


def paint_proposal_ring(painter: QPainter, at: Point, palette: Palette, radius: float = PROPOSAL_RADIUS) -> None:
    painter.setBrush(brush(palette.paper))
    for colour, width in ((palette.ink, 4.4), (palette.added, 3.0)):
        painter.setPen(pen(colour, width))
        painter.drawEllipse(QPointF(*at), radius - 2, radius - 2)
