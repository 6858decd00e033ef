"""What the labels say, and places for them where they collide with nothing."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from PySide6.QtGui import QFont, QFontMetricsF

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.fields import Point
from gridrel.drawing.colouring import Colouring
from gridrel.drawing.routes import Box
from gridrel.drawing.sheet import DOWN, LEFT, RIGHT, UP, Glyph

FONT_SIZE = 11
LINE_HEIGHT = 13.0
# The most important first: where room is short, later ones lose their second line and then their place.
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
_LONGEST_LINE = 28
_CORNERS = ((1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0))
_GAP = 2.5


@dataclass(frozen=True, slots=True)
class Label:
    glyph: Glyph
    lines: Sequence[str]
    box: Box
    # Towards which side of its symbol it stands: -1 left, 0 centred, 1 right.
    side: float


def label_font(size: int = FONT_SIZE, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(size)
    font.setBold(bold)
    # Unhinted text keeps its width at every zoom.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # Ligatures would keep a PDF from being searched.
    font.setFeature(QFont.Tag("liga"), 0)
    return font


def _detail(glyph: Glyph) -> str | None:
    element, table = glyph.element, glyph.key.table
    if table == "lines":
        return tr("{length_km:g} km", length_km=element.length_km) if element.length_km else None
    if table == "loads":
        power = element.peak_kw if element.average_kw is None else element.average_kw
        return None if power is None else f"{significant_text(power)} kW"
    if table == "generators" and element.unit_kw is not None:
        return f"{element.units} × " * (element.units > 1) + tr("{unit_kw:g} kW", unit_kw=element.unit_kw)
    if table == "capacitors":
        return tr("{kvar:g} kvar", kvar=element.kvar)
    if table in ("sources", "buses") and element.kv:
        return tr("{kv:g} kV", kv=element.kv)
    return tr("open") if table == "devices" and element.normally_open else None


def _sides(glyph: Glyph) -> Sequence[tuple[Point, Point, float]]:
    """Where to try, best first: a point, the direction away from it, and how far."""
    table, (dx, dy) = glyph.key.table, glyph.direction
    across = (UP, DOWN) if abs(dx) > abs(dy) else (RIGHT, LEFT)
    if table == "microgrids":
        return [(corner, side, 3.0) for corner in (glyph.at, *glyph.wire[:3]) for side in ((1.0, -1.0), (1.0, 1.0))]
    if table == "buses":
        return [(end, side, 3.0) for end in glyph.wire or [glyph.at] for side in _CORNERS]
    if table in BRANCHES:
        shifts = (0, 16, -16) if table == "lines" else (0,)
        spots = [(glyph.at[0] + dx * shift, glyph.at[1] + dy * shift) for shift in shifts]
        return [(spot, side, max(glyph.radius, 2.0)) for spot in spots for side in across]
    if table == "devices":
        return [(glyph.at, side, glyph.radius) for side in across[::-1]]
    return [(glyph.at, side, glyph.radius) for side in ((dx, dy), *across)]


def place_labels(
    glyphs: Sequence[Glyph], colouring: Colouring, tables: Collection[str] = USUAL_LABELS, size: float = 1.0
) -> list[Label]:
    """Labels for these glyphs at `size` times the usual font. One that fits nowhere is left out."""
    metrics = QFontMetricsF(label_font())
    wanted = [item for item in glyphs if item.key.table in tables or (item.key.table == "buses" and item.wire)]
    wanted.sort(
        key=lambda item: (
            0 if getattr(item.element, "normally_open", False) else LABELLED_TABLES.index(item.key.table),
            item.at,
        )
    )
    options: list[Label] = []
    for glyph in wanted:
        lines = [_clipped(text) for text in (glyph.key.id, colouring.caption(glyph.key) or _detail(glyph)) if text]
        widths = [metrics.horizontalAdvance(text) * size for text in lines]
        sides = _sides(glyph)
        if glyph.key.table == "devices" and colouring.caption(glyph.key):
            # A caption is wider than the room beside a device, and is what the picture is about.
            sides = [*sides, *((glyph.at, corner, 0.7 * glyph.radius) for corner in _CORNERS)]
        for count in range(len(lines), 0, -1):
            width, height = max(widths[:count]), count * LINE_HEIGHT * size
            for (x, y), (dx, dy), distance in sides:
                left = x + dx * (distance + _GAP) + (dx - 1) * width / 2
                top = y + dy * (distance + _GAP / 2) + (dy - 1) * height / 2
                options.append(Label(glyph, lines[:count], (left, top, left + width, top + height), dx))
    options = _unambiguous(options, [glyph.at for glyph in glyphs if glyph.key.table == "devices"])
    return _choose(options, [box for glyph in glyphs for box in glyph.obstacles()]) if options else []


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


def _clipped(text: str) -> str:
    """Long ids tend to differ at their ends."""
    half = (_LONGEST_LINE - 1) // 2
    return text if len(text) <= _LONGEST_LINE else f"{text[:half]}…{text[-half:]}"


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
