"""The whole map as a figure."""

from collections.abc import Collection

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import Project
from gridrel.drawing.figure import Figure
from gridrel.drawing.labels import USUAL_LABELS
from gridrel.drawing.map.background import background_of
from gridrel.drawing.map.geometry import Geometry
from gridrel.drawing.map.places import has_map
from gridrel.drawing.map.scene import Scene
from gridrel.drawing.painting import Look, brush

NO_MAP = tr("No map yet: the buses have no true coordinates.")
HOW_TO_GET_A_MAP = tr(
    "Fill in Map X and Map Y of at least two buses, or open a GIS, BDGD, OpenDSS or pandapower file that has them."
)
_LONGEST_SIDE, _SHORTEST_SIDE = 1400.0, 760.0


def map_figure(
    project: Project, look: Look, labelled: Collection[str] = USUAL_LABELS, fit: tuple[float, float] | None = None
) -> Figure:
    """Of the size `fit`, or else of the network's own shape."""
    if not has_map(project):
        raise refusal("no-coordinates", NO_MAP, HOW_TO_GET_A_MAP)
    geometry = Geometry(project)
    scene = Scene(geometry, look, background_of(geometry))
    width, height = fit or _size_for(scene)
    viewport = scene.framing(width, height)

    def paint(painter: QPainter) -> None:
        painter.save()
        painter.setClipRect(QRectF(0, 0, width, height))
        painter.fillRect(QRectF(0, 0, width, height), brush(look.palette.paper))
        scene.paint(painter, viewport, labelled)
        painter.restore()

    return Figure(width, height, paint)


def _size_for(scene: Scene) -> tuple[float, float]:
    extents = np.ptp(scene.geometry.places_to_frame(scene.look.faded), axis=0) * (scene.geometry.plane.aspect, 1)
    width, height = np.maximum(_LONGEST_SIDE * extents / (extents.max() or 1), _SHORTEST_SIDE).round().tolist()
    return width + scene.legend_width, height
