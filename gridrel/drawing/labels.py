"""Places for the labels where they collide with nothing."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from PySide6.QtGui import QFont, QFontMetricsF

from gridrel.core.model.element import BRANCHES
from gridrel.core.model.fields import Point
from gridrel.drawing.callouts import callout
from gridrel.drawing.colouring import Colouring
from gridrel.drawing.label_text import label_lines
from gridrel.drawing.routes import Box
from gridrel.drawing.sheet import DOWN, LEFT, REMOTE_MARK_REACH, RIGHT, UP, Glyph

FONT_SIZE = 11
LINE_HEIGHT = 13.0
# The most important first: where room is short, later ones lose their last lines and then their place.
LABELLED_TABLES = (
    "sources",
    "loads",
    "generators",
    "capacitors",
    "microgrids",
    "lines",
    "devices",
    "transformers",
    "converters",
    "buses",
)
USUAL_LABELS = frozenset(LABELLED_TABLES) - {"buses"}
# On paper nobody can zoom in or hover, so these keep their labels however little room there is.
_ESSENTIAL_TABLES = ("generators", "devices")
_CORNERS = ((1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0))
_GAP = 2.5


@dataclass(frozen=True, slots=True)
class Label:
    glyph: Glyph
    lines: Sequence[str]
    box: Box
    # Towards which side of its symbol it stands: -1 left, 0 centred, 1 right.
    side: float
    # The line that leads to it from its symbol, if it had to stand further off.
    leader: tuple[Point, Point] | None = None


def label_font(size: int = FONT_SIZE, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(size)
    font.setBold(bold)
    # Unhinted text keeps its width at every zoom.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # Ligatures would keep a PDF from being searched.
    font.setFeature(QFont.Tag("liga"), 0)
    return font


def _sides(glyph: Glyph) -> Sequence[tuple[Point, Point, float]]:
    """Where to try, best first: a point, the direction away from it, and how far."""
    table, (dx, dy) = glyph.key.table, glyph.direction
    across = (UP, DOWN) if abs(dx) > abs(dy) else (RIGHT, LEFT)
    if table == "microgrids":
        return [(corner, side, 3.0) for corner in (glyph.at, *glyph.wire[:3]) for side in ((1.0, -1.0), (1.0, 1.0))]
    if table == "buses":
        return [(end, side, 3.0) for end in glyph.wire or [glyph.at] for side in _CORNERS]
    if table in BRANCHES:
        spots = _slid(glyph, 0, 16, -16) if table == "lines" else [glyph.at]
        return [(spot, side, max(glyph.radius, 2.0)) for spot in spots for side in across]
    if table == "devices":
        past_mark = {glyph.remote_side: REMOTE_MARK_REACH} if glyph.is_remote else {}
        spots = _slid(glyph, 0, 10, -10)
        return [(spot, side, past_mark.get(side, glyph.radius)) for spot in spots for side in across[::-1]]
    beside = [(spot, side, glyph.radius) for spot in _slid(glyph, 0, 8) for side in across]
    return [(glyph.at, (dx, dy), glyph.radius), *beside]


def _slid(glyph: Glyph, *shifts: float) -> list[Point]:
    """Points along its wire, measured from its symbol."""
    (x, y), (dx, dy) = glyph.at, glyph.direction
    return [(x + dx * shift, y + dy * shift) for shift in shifts]


def place_labels(
    glyphs: Sequence[Glyph],
    colouring: Colouring,
    labelled: Collection[str] = USUAL_LABELS,
    size: float = 1.0,
    for_export: bool = False,
) -> list[Label]:
    """Labels at `size` times the usual font. `labelled` holds tables, and the flags of details.

    One that fits nowhere is left out, except that of a device or a plant in an export.
    """
    metrics = QFontMetricsF(label_font())
    essential = _ESSENTIAL_TABLES if for_export else ()
    wanted = [item for item in glyphs if item.key.table in labelled or (item.key.table == "buses" and item.wire)]
    wanted.sort(key=lambda item: (_rank(item, essential), item.at))
    texts = {glyph: label_lines(glyph, colouring, labelled) for glyph in wanted}
    widths = {glyph: [metrics.horizontalAdvance(text) * size for text in texts[glyph]] for glyph in wanted}
    options = [option for glyph in wanted for option in _options(glyph, colouring, texts[glyph], widths[glyph], size)]
    options = _unambiguous(options, [glyph.at for glyph in glyphs if glyph.key.table == "devices"])
    obstacles = [box for glyph in glyphs for box in glyph.obstacles()]
    labels = _choose(options, obstacles) if options else []
    placed = {label.glyph for label in labels}
    if crowded_out := [glyph for glyph in wanted if glyph.key.table in essential and glyph not in placed]:
        taken = np.array([*obstacles, *(label.box for label in labels)])
        for glyph in crowded_out:
            extent = max(widths[glyph]), len(texts[glyph]) * LINE_HEIGHT * size
            box, leader = callout(glyph.at, glyph.radius, extent, taken)
            labels.append(Label(glyph, texts[glyph], box, 1.0 if box[0] > glyph.at[0] else -1.0, leader))
            taken = np.vstack([taken, box])
    return labels


def _rank(glyph: Glyph, essential: Collection[str]) -> float:
    """The lowest chooses its place first."""
    if getattr(glyph.element, "normally_open", False):
        return 0
    return LABELLED_TABLES.index("generators" if glyph.key.table in essential else glyph.key.table)


def _options(
    glyph: Glyph, colouring: Colouring, lines: Sequence[str], widths: Sequence[float], size: float
) -> Iterator[Label]:
    """Best first: the whole text on each side, then ever less of it."""
    sides = _sides(glyph)
    if glyph.key.table == "devices" and colouring.caption(glyph.key):
        # A caption is wider than the room beside a device, and is what the picture is about.
        sides = [*sides, *((glyph.at, corner, 0.7 * glyph.radius) for corner in _CORNERS)]
    for count in range(len(lines), 0, -1):
        width, height = max(widths[:count]), count * LINE_HEIGHT * size
        for (x, y), (dx, dy), distance in sides:
            left = x + dx * (distance + _GAP) + (dx - 1) * width / 2
            top = y + dy * (distance + _GAP / 2) + (dy - 1) * height / 2
            yield Label(glyph, lines[:count], (left, top, left + width, top + height), dx)


def _unambiguous(options: Sequence[Label], devices: Sequence[Point]) -> list[Label]:
    """Without the places where a device's label would seem to belong to the device next to it."""
    numbers = [number for number, option in enumerate(options) if option.glyph.key.table == "devices"]
    if not numbers:
        return list(options)
    middles = shapely.points([_middle_of_id(options[number]) for number in numbers])
    nearest = shapely.STRtree(shapely.points(devices)).nearest(middles)
    misleading = {
        number for number, device in zip(numbers, nearest, strict=True) if devices[device] != options[number].glyph.at
    }
    return [option for number, option in enumerate(options) if number not in misleading]


def _middle_of_id(label: Label) -> Point:
    """Roughly. Beside a longer caption, the id keeps to the edge that faces its symbol."""
    left, top, right, bottom = label.box
    slack = (right - left) * (1 - len(label.lines[0]) / max(map(len, label.lines)))
    return (left + right - label.side * slack) / 2, (top + bottom) / 2


def _choose(options: Sequence[Label], obstacles: Sequence[Box]) -> list[Label]:
    boxes = np.array([option.box for option in options])
    free = np.ones(len(options), dtype=bool)
    free[shapely.STRtree(shapely.box(*np.array(obstacles).T)).query(shapely.box(*boxes.T))[0]] = False
    candidates = np.flatnonzero(free)
    padded = shapely.box(*(boxes[candidates] + (-2, 0, 2, 0)).T)
    first, second = shapely.STRtree(padded).query(padded)
    starts = np.searchsorted(first, np.arange(len(candidates) + 1)).tolist()
    blocked = np.zeros(len(candidates), dtype=bool)
    chosen: list[Label] = []
    for number, index in enumerate(candidates.tolist()):
        if not blocked[number] and not (chosen and chosen[-1].glyph is options[index].glyph):
            chosen.append(options[index])
            blocked[second[starts[number] : starts[number + 1]]] = True
    return chosen
