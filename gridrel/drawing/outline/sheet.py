"""Where the parts of a folded outline stand, in the units of the one-line's symbols."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.drawing.outline.cells import Fold, cells_of, folds_at
from gridrel.drawing.outline.layout import Spot, lay_out
from gridrel.drawing.routes import Box
from gridrel.views.outline.model import Outline
from gridrel.views.outline.texts import Texts

COLUMN = 132.0
# A row that may hold the name of a microgrid is taller.
_ROW, _TALL_ROW = 52.0, 68.0
# How far a cell reaches from its wire.
ABOVE, BELOW = 24.0, 27.0
# Along a cell's wire, from the riser at its left.
SYMBOL_X, NAME_X, SHARE_X, MARK_X, HANDLE_X, END_X, LINK_END_X = 20.0, 34.0, 59.0, 96.0, 116.0, 121.0, 64.0
SYMBOL_RADIUS, HANDLE_RADIUS = 11.0, 6.0
_PLANT_X, _PLANT_PITCH, PLANT_Y, PLANT_RADIUS = 113.0, 17.0, -15.5, 7.5
_MOST_PLANT_KINDS = 3
# For the lettered marks at which a chain breaks off and resumes.
CONNECTOR = 30.0


class Folding(NamedTuple):
    folded: frozenset[Fold] = frozenset()
    # The width at which chains break off, if they do.
    columns: int | None = None


class Hit(NamedTuple):
    spot: Spot
    part: Literal["symbol", "wire", "plants", "handle"]
    keys: list[Key]
    fold: Fold | None = None


@dataclass(frozen=True)
class Handle:
    """What is clicked to fold or unfold."""

    fold: Fold
    at: Point


class OutlineSheet:
    def __init__(self, outline: Outline, folding: Folding) -> None:
        self.outline, self.folding = outline, folding
        block = lay_out(cells_of(outline, folding.folded), folding.columns)
        self.spots = block.spots
        self.row = _TALL_ROW if any(section.microgrids for section in outline.sections) else _ROW
        self.above = self.row - BELOW
        left = -CONNECTOR if any(spot.resumes for spot in self.spots) else 0.0
        ends = ((spot.column + 1) * COLUMN + CONNECTOR * spot.breaks_off for spot in self.spots)
        top, bottom = block.first_row * self.row - self.above, block.last_row * self.row + BELOW
        self.bounds: Box = (left, top, max(ends, default=COLUMN), bottom)

    @cached_property
    def texts(self) -> Texts:
        return Texts(self.outline)

    @property
    def has_folds(self) -> bool:
        return any(spot.cell.fold for spot in self.spots)

    def scale_in(self, width: float, height: float) -> float:
        left, top, right, bottom = self.bounds
        return min(width / (right - left), height / (bottom - top))

    def origin(self, spot: Spot) -> Point:
        """The left end of its wire."""
        return spot.column * COLUMN, spot.row * self.row

    def box(self, spot: Spot) -> Box:
        x, y = self.origin(spot)
        return x, y - self.above, x + COLUMN, y + BELOW

    def plants(self, spot: Spot) -> list[tuple[str, Point, list[Key]]]:
        """A symbol for each kind of plant in the cell, with the plants that it stands for."""
        by_kind: dict[str, list[Key]] = {}
        for section in spot.cell.sections:
            for plant in section.plants:
                by_kind.setdefault(plant.kind, []).append(plant.key)
        x, y = self.origin(spot)
        return [
            (kind, (x + _PLANT_X - place * _PLANT_PITCH, y + PLANT_Y), by_kind[kind])
            for place, kind in enumerate(sorted(by_kind)[:_MOST_PLANT_KINDS])
        ]

    def handles(self, spot: Spot) -> list[Handle]:
        (x, y), cell = self.origin(spot), spot.cell
        if cell.fold:
            return [Handle(cell.fold, (x + HANDLE_X - 8, y))]
        folds = [] if cell.link else folds_at(self.outline, cell.section)
        # Laterals fold from the junction at which they leave.
        return [
            Handle(fold, (x + (COLUMN if fold.of_laterals else HANDLE_X), y))
            for fold in folds
            if fold not in self.folding.folded
        ]

    def spots_in(self, box: Box) -> Iterator[Spot]:
        """Those of which anything may show there, a riser included."""
        for spot in self.spots:
            left, top, right, bottom = self.box(spot)
            rise = spot.drop * self.row
            is_across = left - CONNECTOR <= box[2] and right + CONNECTOR >= box[0]
            if is_across and min(top, top - rise) <= box[3] and max(bottom, bottom - rise) >= box[1]:
                yield spot

    def spot_of(self, key: Key) -> Spot | None:
        """Where an element is drawn, or else the cell that stands for it."""
        section = self.outline.homes.get(key)
        drawn = (spot for spot in self.spots if spot.cell.head == key)
        linked = (spot for spot in self.spots if spot.cell.link and key in spot.cell.link.members)
        holding = (spot for spot in self.spots if section in spot.cell.sections)
        return next(itertools.chain(drawn, linked, holding), None)

    def pick(self, point: Point) -> Hit | None:
        near = list(self.spots_in((*point, *point)))
        for spot in near:
            for handle in self.handles(spot):
                if _is_within(point, handle.at, 15.0 if spot.cell.fold else HANDLE_RADIUS + 2, HANDLE_RADIUS + 3):
                    return Hit(spot, "handle", [], handle.fold)
        return next(filter(None, (self._hit(spot, point) for spot in near)), None)

    def _hit(self, spot: Spot, point: Point) -> Hit | None:
        (x, y), cell = self.origin(spot), spot.cell
        if not (x <= point[0] < x + COLUMN and y - ABOVE <= point[1] < y + BELOW):
            return None
        for _, at, keys in self.plants(spot):
            if _is_within(point, at, PLANT_RADIUS + 1, PLANT_RADIUS + 1):
                return Hit(spot, "plants", keys)
        is_on_name = point[1] < y - 9
        if cell.head and (is_on_name or _is_within(point, (x + SYMBOL_X, y), SYMBOL_RADIUS + 2, SYMBOL_RADIUS + 1)):
            return Hit(spot, "symbol", [cell.head])
        if not (cell.link or cell.fold) and cell.section.transformer and _is_within(point, (x + MARK_X, y), 11, 8):
            return Hit(spot, "symbol", [cell.section.transformer])
        return Hit(spot, "symbol" if cell.link else "wire", cell.wires)


def _is_within(point: Point, middle: Point, across: float, up: float) -> bool:
    return abs(point[0] - middle[0]) <= across and abs(point[1] - middle[1]) <= up
