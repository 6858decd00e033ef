"""A layer: a table with a shape for each row."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import shapely

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.io.tables.sheets import Sheet

SHAPE_COLUMN = "geometry"
WGS84 = "EPSG:4326"
# A shapely geometry.
Shape = Any
_SHAPE_NAMES = {-1: tr("none"), 0: tr("point"), 1: tr("line"), 2: tr("area")}


@dataclass(frozen=True)
class Layer:
    title: str
    sheet: Sheet
    # For each row below the header, or None where it has none. Empty for a plain table.
    shapes: Sequence[Shape] = ()
    # As pyproj takes it; None if the file does not say.
    crs: str | None = None

    @cached_property
    def has_lines(self) -> bool:
        return bool((shapely.get_dimensions(self.shapes) == 1).any()) if self.shapes else False


def is_line(shape: Shape) -> bool:
    return bool(shapely.get_dimensions(shape) == 1)


def layer_of(
    title: str,
    place: str,
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    shapes: Sequence[Shape] = (),
    crs: str | None = None,
    warnings: tuple[Finding, ...] = (),
) -> Layer:
    """A last column names each shape, which shows in the preview and keeps a row without values from being blank."""
    shapes = [None if shape is None or shape.is_empty else shape for shape in shapes]
    cells = [list(header), *map(list, rows)]
    if any(shape is not None for shape in shapes):
        names = (_SHAPE_NAMES[dimensions] for dimensions in shapely.get_dimensions(shapes).tolist())
        for row, name in zip(cells, (SHAPE_COLUMN, *names), strict=True):
            row.append(name)
    else:
        shapes = []
    return Layer(title, Sheet(place, cells, warnings=warnings, is_layer=True), shapes, crs)


def layer_place(file: str, title: str) -> str:
    return tr("{file}, layer {title}", file=file, title=title)
