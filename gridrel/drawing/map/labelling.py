"""Which labels of the map there is room for, and where they stand."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence

from PySide6.QtGui import QFontMetricsF

from gridrel.core.model.fields import Point
from gridrel.drawing import routes
from gridrel.drawing.label_text import label_lines
from gridrel.drawing.labels import LINE_HEIGHT, Label, label_font
from gridrel.drawing.map.crowding import CELL, SIDES, Room, Shown
from gridrel.drawing.painting import Look
from gridrel.drawing.routes import Box
from gridrel.drawing.sheet import Glyph

_MOST_LABELS = 150
# In pixels, from a marker to a label that has no room beside it.
_LEADERS = (10, 18, 28, 40)


def _continues_leader(label: Label) -> bool:
    """Whether it is level with a marker that stands apart from its crowd, on the far side."""
    if not label.glyph.wire:
        return False
    (start_x, _), (x, y) = label.glyph.wire
    return label.side == (1 if x >= start_x else -1) and label.box[1] < y < label.box[3]


def _box_beside(at: Point, side: Point, gap: float, extent: Point) -> Box:
    (dx, dy), (width, height) = side, extent
    left, top = at[0] + dx * gap + (dx - 1) * width / 2, at[1] + dy * gap + (dy - 1) * height / 2
    return left, top, left + width, top + height


def _called_out(glyph: Glyph, lines: Sequence[str], extent: Point, room: Room) -> list[Label]:
    """The nearest free places further off, each at the end of a leader. A work must be found by its name."""
    (x, y), options = glyph.at, list[Label]()
    for length in _LEADERS:
        gap = glyph.radius + length
        for dx, dy in SIDES:
            box, rim = _box_beside(glyph.at, (dx, dy), gap, extent), glyph.radius / math.hypot(dx, dy)
            if room.is_inside(box) and room.is_free(box):
                leader = (x + dx * rim, y + dy * rim), (x + dx * gap, y + dy * gap)
                options.append(Label(glyph, lines, box, dx, leader))
        if options:
            break
    return options


def arrange_labels(glyphs: Iterable[Glyph], room: Room, look: Look, labelled: Collection[str]) -> list[Label]:
    """For glyphs in pixels, the most important first. Each takes the free side where it covers least wire."""
    metrics, labels = QFontMetricsF(label_font()), list[Label]()
    marked = {*look.halos, *(element.key for element in look.proposed)}
    for glyph in glyphs:
        if len(labels) == _MOST_LABELS:
            break
        lines = label_lines(glyph, look.colouring, labelled)
        if glyph.key.table == "devices" and not look.colouring.caption(glyph.key):
            # The hollow marker already says that it is open.
            lines = lines[:1]
        width, height = max(map(metrics.horizontalAdvance, lines)), len(lines) * LINE_HEIGHT
        options = []
        # Among the markers around a crowd, a label off a corner would seem to be a neighbour's.
        for dx, dy in SIDES[:4] if glyph.wire else SIDES:
            box = _box_beside(glyph.at, (dx, dy), glyph.radius + CELL + 1, (width, height))
            if room.is_inside(box) and room.is_free(box):
                options.append(Label(glyph, lines, box, dx))
        if not options and glyph.key in marked:
            options = _called_out(glyph, lines, (width, height), room)
        if options:
            outward = [label for label in options if _continues_leader(label)]
            labels.append(min(outward or options, key=lambda label: room.wires_under(label.box)))
            room.take(routes.box_around([labels[-1].box[:2], labels[-1].box[2:]], 1))
    return labels


def marker_glyphs(arranged: Iterable[Shown], labelled: Collection[str]) -> Iterator[Glyph]:
    """The markers that are to be labelled."""
    for shown in arranged:
        element = shown.marker.element
        if shown.wants_label and element.table in labelled:
            leader = (shown.anchor, shown.at) if shown.has_dot else ()
            yield Glyph(element.key, element, leader, shown.at, radius=shown.radius)
