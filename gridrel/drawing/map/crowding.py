"""Which markers there is room for, and where they stand."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, expand_ranges
from gridrel.core.model.fields import Point
from gridrel.drawing.map import spreading
from gridrel.drawing.map.markers import DOT_RADIUS, KINDS, PROPOSAL_RADIUS, Group, Marker
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import Look, legend_size
from gridrel.drawing.routes import Box

CELL = 3.0
# How far along its branch a device stands: in pixels, and at most as a share of the span.
_LEAN, _LEAN_SHARE = 16.0, 0.35
# Lesser markers step aside for each other, and get labels, once their spacing and the usual span are this many pixels.
_CLOSE_SPACING, _CLOSE_SPAN = 80.0, 10.0
# Landmarks beyond this number to a kind, as in a whole utility, are drawn only where they cover no other.
_MOST_LANDMARKS = 120
# Left to the key along the bottom, whose height is known only once the markers are.
_KEY_HEIGHT = 50.0
_RINGS_PAST_A_LEGEND = 10
SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))


class Shown(NamedTuple):
    """A marker in pixels."""

    marker: Marker
    at: Point
    # Where it belongs, if it had to step aside; else the same as `at`.
    anchor: Point
    direction: Point
    radius: float
    is_proposed: bool
    wants_label: bool
    # In pixels.
    heading: Point | None = None
    # It is one of a crowd: a dot marks its place, and the marker stands apart if there is room anywhere near.
    has_dot: bool = False

    @property
    def is_only_a_dot(self) -> bool:
        return self.has_dot and self.at == self.anchor


class Room:
    """The picture as a coarse grid of what is taken."""

    def __init__(self, viewport: Viewport) -> None:
        self._viewport = viewport
        shape = math.ceil(viewport.width / CELL) + 1, math.ceil(viewport.height / CELL) + 1
        self._taken, self._wired = np.zeros(shape, bool), np.zeros(shape, bool)
        self._covers: list[Box] = []

    def _cells(self, box: Box) -> tuple[slice, slice]:
        left, top, right, bottom = (max(edge / CELL, 0) for edge in box)
        return slice(int(left), math.ceil(right)), slice(int(top), math.ceil(bottom))

    def is_free(self, box: Box) -> bool:
        return not self._taken[self._cells(box)].any()

    def is_inside(self, box: Box) -> bool:
        return min(box[:2]) >= 0 and box[2] <= self._viewport.width and box[3] <= self._viewport.height

    def take(self, box: Box) -> None:
        self._taken[self._cells(box)] = True

    def cover(self, box: Box) -> None:
        """Something lies over this part of the picture, such as a legend or a button."""
        self._covers.append(box)
        self.take(box)

    def are_covered(self, points: Floats, radius: float) -> Bools:
        """Whether a marker of this radius at each point would be hidden, wholly or in part."""
        covers, points = np.reshape(self._covers, (-1, 4)), points[:, None]
        return ((points > covers[:, :2] - radius) & (points < covers[:, 2:] + radius)).all(axis=2).any(axis=1)

    def add_wires(self, segments: Floats) -> None:
        steps = segments[:, 1] - segments[:, 0]
        counts = np.clip(np.abs(steps).max(axis=1) / CELL, 1, max(self._wired.shape)).astype(np.int64)
        owner, number = expand_ranges(np.zeros(len(counts), np.int64), counts)
        points = segments[owner, 0] + steps[owner] * (number / counts[owner])[:, None]
        self._wired[tuple((points[self._viewport.holds(points)] / CELL).astype(np.int64).T)] = True

    def wires_under(self, box: Box) -> int:
        return int(np.count_nonzero(self._wired[self._cells(box)]))


def _square(at: Point, radius: float) -> Box:
    return at[0] - radius, at[1] - radius, at[0] + radius, at[1] + radius


def in_pixels(markers: Sequence[Marker], viewport: Viewport, is_proposed: bool = False) -> Iterator[Shown]:
    """Those that are in sight, each where it belongs."""
    if not markers:
        return
    starts = viewport.to_pixels([marker.at for marker in markers])
    steps = viewport.to_pixels([marker.towards for marker in markers]) - starts
    sizes = np.hypot(*steps.T)[:, None]
    directions = np.where(sizes > 0, steps / np.maximum(sizes, 1e-300), (1.0, 0.0))
    spots = starts + directions * np.minimum(_LEAN, _LEAN_SHARE * sizes)
    for number in np.flatnonzero(viewport.holds(spots, PROPOSAL_RADIUS)).tolist():
        marker, (x, y), (dx, dy) = markers[number], spots[number].tolist(), directions[number].tolist()
        radius = PROPOSAL_RADIUS if is_proposed else KINDS[marker.kind].radius
        heading = tuple(viewport.to_pixels([marker.heading])[0].tolist()) if marker.heading else None
        yield Shown(marker, (x, y), (x, y), (dx, dy), radius, is_proposed, wants_label=True, heading=heading)


def _along_its_feeder(shown: Shown, rings: int) -> Iterator[Point]:
    if shown.heading is None:
        return
    x, y = shown.anchor
    angle = math.atan2(shown.heading[1] - y, shown.heading[0] - x)
    for reach in range(12, 32 * rings, 3):
        yield x + reach * math.cos(angle), y + reach * math.sin(angle)


def _stepped_aside(shown: Shown, room: Room, rings: int) -> Shown | None:
    """At its own place if that is free, or else at the nearest free one on some rings around it."""
    (x, y), radius = shown.anchor, shown.radius
    spots = (
        (x + reach * dx / math.hypot(dx, dy), y + reach * dy / math.hypot(dx, dy))
        for reach in (radius + 12 * ring for ring in range(1, rings + 1))
        for dx, dy in SIDES
    )
    if room.is_free(_square(shown.anchor, radius - 2)):
        return shown
    in_sight = (spot for spot in chain(_along_its_feeder(shown, rings), spots) if room.is_inside(_square(spot, radius)))
    return next((shown._replace(at=spot) for spot in in_sight if room.is_free(_square(spot, radius - 1))), None)


def _landmark_places(groups: Mapping[str, Group], viewport: Viewport) -> Iterator[Floats]:
    """Without the ties, which are too many to keep clear of."""
    for kind, group in groups.items():
        if not KINDS[kind].spacing and kind != "tie":
            yield viewport.to_pixels(group.places)


def legends_box(look: Look, width: float) -> Box:
    """The top corner that they take of a picture this wide."""
    sizes = [legend_size(*legend) for legend in look.legends]
    return width - max((size[0] + 8 for size in sizes), default=0), 0, width, sum(size[1] + 8 for size in sizes)


def _berths(crowd: Floats, in_sight: Floats, viewport: Viewport, room: Room) -> Floats:
    """Those that neither the key nor anything else covers."""
    edge = PROPOSAL_RADIUS + 2
    area = edge, edge, viewport.width - edge, viewport.height - _KEY_HEIGHT - edge
    berths = spreading.berths_around(crowd, in_sight, area)
    return berths[~room.are_covered(berths, edge)]


def _spread_out(marked: Sequence[Shown], groups: Mapping[str, Group], viewport: Viewport, room: Room) -> list[Shown]:
    """Those that would be covered, by each other or anything else, stand apart or else shrink to their dots."""
    if not marked:
        return []
    places = np.array([shown.anchor for shown in marked])
    radius = max(shown.radius for shown in marked)
    is_crowded = room.are_covered(places, radius)
    if len(marked) > 1:
        is_crowded |= spreading.are_crowded(places, 2 * radius)
    crowd, spots = np.flatnonzero(is_crowded).tolist(), {}
    if 0 < len(crowd) <= spreading.MOST_SPREAD:
        berths = _berths(places[crowd], np.vstack([places, *_landmark_places(groups, viewport)]), viewport, room)
        spots = {crowd[place]: berths[berth] for place, berth in spreading.assigned(places[crowd], berths).items()}
    spread = list(marked)
    for number in crowd:
        if number in spots:
            spread[number] = marked[number]._replace(at=tuple(spots[number].tolist()), has_dot=True)
        else:
            spread[number] = marked[number]._replace(radius=DOT_RADIUS, wants_label=False, has_dot=True)
    return spread


def arrange_markers(
    groups: Mapping[str, Group],
    usual_span: float,
    viewport: Viewport,
    room: Room,
    look: Look,
    proposed: Sequence[Marker] = (),
    singled_out: Sequence[Marker] = (),
) -> list[Shown]:
    """The most important first. Landmarks, proposals and those singled out are never left out."""
    arranged: list[Shown] = []

    def add(shown: Shown | None) -> None:
        if shown:
            arranged.append(shown)
            room.take(_square(shown.at, shown.radius))
            if shown.has_dot:
                room.take(_square(shown.anchor, DOT_RADIUS))

    if look.legends:
        room.cover(legends_box(look, viewport.width))
    marked = [*in_pixels(proposed, viewport, is_proposed=True), *in_pixels(singled_out, viewport)]
    for shown in _spread_out([shown for shown in marked if shown.heading is None], groups, viewport, room):
        add(shown)
    # Those of a substation tell their feeders apart by stepping along them.
    for shown in (shown for shown in marked if shown.heading is not None):
        add(_stepped_aside(shown, room, 2) or _stepped_aside(shown, room, _RINGS_PAST_A_LEGEND) or shown)
    done = {marker.element.key for marker in (*proposed, *singled_out)}
    span = usual_span * viewport.scale
    for kind, group in groups.items():
        spacing, is_landmark = group.spacing * viewport.scale, not KINDS[kind].spacing
        if spacing < KINDS[kind].spacing or span < KINDS[kind].span:
            continue
        near = np.flatnonzero(viewport.holds(viewport.to_pixels(group.places), _LEAN + PROPOSAL_RADIUS))
        markers = [marker for number in near.tolist() if (marker := group.markers[number]).element.key not in done]
        is_close = spacing >= _CLOSE_SPACING and span >= _CLOSE_SPAN
        in_sight = [shown._replace(wants_label=is_close) for shown in in_pixels(markers, viewport)]
        in_scope = [shown for shown in in_sight if shown.marker.element.key not in look.faded]
        if not is_landmark or len(in_scope) > _MOST_LANDMARKS:
            for shown in in_scope:
                add(_stepped_aside(shown, room, int(is_close)))
        elif kind == "tie" and not is_close:
            # A town has dozens. Stepping aside for each other, they would bury it; so they may overlap.
            for shown in [_stepped_aside(shown, room, 1) or shown for shown in in_scope]:
                add(shown)
        else:
            for shown in (shown._replace(wants_label=True) for shown in in_scope):
                add(_stepped_aside(shown, room, 2) or shown)
        for shown in in_sight if is_landmark else ():
            if shown.marker.element.key in look.faded:
                add(_stepped_aside(shown._replace(wants_label=False), room, 0))
    return arranged
