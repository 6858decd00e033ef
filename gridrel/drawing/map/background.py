"""The user's own file behind the map. Only that file is read, and trouble with it is told, never fatal."""

import functools
import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QImageReader, QPainter, QTransform

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.drawing.map.geometry import Geometry
from gridrel.drawing.map.georeference import UnusableError, georeference_of, reprojected
from gridrel.drawing.map.strokes import paint_segments, tint
from gridrel.drawing.map.vectors import VECTOR_SUFFIXES, read_segments
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import pen
from gridrel.drawing.palette import LIGHT, Palette

PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
_LONGEST_SIDE = 6000
_MOST_SEGMENTS_IN_HASTE = 20_000
# Dots to a pixel of a picture that goes into a PDF or SVG file.
_PRINT_DENSITY = 2


@dataclass(frozen=True, eq=False)
class Background:
    picture: QImage | None = None
    # Of a picture: its top left, top right and bottom left corners. Of a vector file: pairs of points.
    points: Floats | None = None
    complaints: tuple[str, ...] = ()

    def paint(self, painter: QPainter, viewport: Viewport, palette: Palette, hasty: bool = False) -> None:
        if self.points is None:
            return
        pixels = viewport.to_pixels(self.points)
        if self.picture is None:
            pixels = pixels[viewport.may_show(pixels)]
            if not hasty or len(pixels) <= _MOST_SEGMENTS_IN_HASTE:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing, not hasty)
                paint_segments(painter, pixels, pen(tint(palette.dead, palette.paper, 0.8), 0.8))
        elif isinstance(painter.device(), QImage):
            self._paint_picture(painter, self.picture, pixels, palette)
        else:
            # A file gets only the part in sight, not all of a large picture.
            part = QImage(
                math.ceil(viewport.width * _PRINT_DENSITY),
                math.ceil(viewport.height * _PRINT_DENSITY),
                QImage.Format.Format_RGB32,
            )
            part.fill(QColor(palette.paper))
            cutter = QPainter(part)
            self._paint_picture(cutter, self.picture, pixels * _PRINT_DENSITY, palette)
            cutter.end()
            painter.drawImage(QRectF(0, 0, viewport.width, viewport.height), part)

    @staticmethod
    def _paint_picture(painter: QPainter, picture: QImage, corners: Floats, palette: Palette) -> None:
        across, down = (corners[1] - corners[0]) / picture.width(), (corners[2] - corners[0]) / picture.height()
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        # Faint, so that the network's colours keep their contrast.
        painter.setOpacity(0.5 if palette is LIGHT else 0.28)
        painter.setTransform(QTransform(*across.tolist(), *down.tolist(), *corners[0].tolist()), combine=True)
        painter.drawImage(0, 0, picture)
        painter.restore()


def background_of(geometry: Geometry) -> Background:
    settings = geometry.project.settings
    if not settings.map_background:
        return Background()
    path = Path(settings.map_background).absolute()
    try:
        # The folder changes when a world file is put into it.
        found = _read(path, settings.map_crs, (path.stat().st_mtime_ns, path.parent.stat().st_mtime_ns))
    except UnusableError as error:
        return _left_out(path, str(error))
    except FileNotFoundError:
        return _left_out(path, tr("There is no such file. Choose it again."))
    except (OSError, ValueError):
        return _left_out(path, tr("It cannot be read."))
    if found.points is not None and not _overlap(found.points.reshape(-1, 2), geometry.places_in_scope(())):
        complaint = tr("The background {name} lies elsewhere. Check the coordinates in Settings.", name=path.name)
        return replace(found, complaints=(complaint,))
    return found


def _left_out(path: Path, why: str) -> Background:
    return Background(complaints=(tr("The background {name} is not shown.", name=path.name), why))


def _overlap(first: Floats, second: Floats) -> bool:
    return bool(((first.min(axis=0) <= second.max(axis=0)) & (second.min(axis=0) <= first.max(axis=0))).all())


@functools.lru_cache(1)
def _read(path: Path, crs: str | None, changed_at: tuple[int, int]) -> Background:
    suffixes = (*PICTURE_SUFFIXES, *VECTOR_SUFFIXES)
    if path.suffix.lower() not in suffixes or not path.is_file():
        raise UnusableError(tr("Use one of: {known}.", known=", ".join(suffixes)))
    if path.suffix.lower() in VECTOR_SUFFIXES:
        return Background(points=read_segments(path, crs))
    corner, across, down, own_crs = georeference_of(path)
    reader = QImageReader(str(path))
    if (picture := reader.read()).isNull():
        raise UnusableError(tr("It is damaged, or too large: save it as a PNG of under 60 million pixels."))
    corners = np.array([corner, corner + across * picture.width(), corner + down * picture.height()])
    # Over a feeder's extent, one projection differs from another by little more than a turn and a stretch.
    corners = reprojected(corners, own_crs, crs)
    if not np.isfinite(corners).all() or not np.linalg.det(corners[1:] - corners[0]):
        raise UnusableError(tr("Its world file or its tags give it no area on the ground."))
    if max(picture.width(), picture.height()) > _LONGEST_SIDE:
        smooth = Qt.TransformationMode.SmoothTransformation
        picture = picture.scaled(_LONGEST_SIDE, _LONGEST_SIDE, Qt.AspectRatioMode.KeepAspectRatio, smooth)
    return Background(picture.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied), corners)
