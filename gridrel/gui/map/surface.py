"""A map that can be panned and zoomed. It draws what it is given and edits nothing."""

from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent

from gridrel.core.model.element import Key
from gridrel.core.model.project import Project
from gridrel.drawing.labels import USUAL_LABELS
from gridrel.drawing.map.background import background_of
from gridrel.drawing.map.figure import HOW_TO_GET_A_MAP, NO_MAP
from gridrel.drawing.map.geometry import Geometry
from gridrel.drawing.map.places import has_map
from gridrel.drawing.map.scene import Scene
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import Look, pen
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.routes import Box
from gridrel.gui.map.picking import Picture
from gridrel.gui.widgets.panning import PanningWidget

_SETTLE_MS = 140
# A network with no more spans than this is painted in full even while it moves.
_DETAIL_WHILE_MOVING = 400
# What is revealed must lie this many pixels inside the edges, and so clear of the footer.
_REVEAL_MARGIN = 50.0


class MapSurface(PanningWidget):
    """All is worked out when it is next painted, so a map out of sight costs nothing."""

    def __init__(self) -> None:
        super().__init__()
        self.project, self.look = Project(), Look(LIGHT)
        self.labelled: Collection[str] = USUAL_LABELS
        self._scene: Scene | None = None
        # None while the whole scope stays fitted, as it does until the user pans or zooms.
        self._chosen: Viewport | None = None
        self._painted: tuple[Picture, QImage] | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self._repaint_map)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(200, 120)

    def show_project(self, project: Project) -> None:
        self.project = project
        self._repaint_map()

    def set_look(self, look: Look) -> None:
        self.look = look
        self._repaint_map()

    def set_labelled(self, tables: Collection[str]) -> None:
        self.labelled = tables
        self._repaint_map()

    def _repaint_map(self) -> None:
        self._painted = None
        self.update()

    @property
    def scene(self) -> Scene | None:
        """None if the network has no map."""
        scene = self._scene
        if scene is None or scene.geometry.project is not self.project:
            geometry = Geometry(self.project) if has_map(self.project) else None
            self._scene = Scene(geometry, self.look, background_of(geometry)) if geometry else None
        elif scene.look is not self.look:
            self._scene = Scene(scene.geometry, self.look, scene.background)
        return self._scene

    def _viewport(self, scene: Scene) -> Viewport:
        if self._chosen is None:
            return self._painted[0].viewport if self._painted else scene.framing(self.width(), self.height())
        return replace(self._chosen, width=self.width(), height=self.height(), aspect=scene.geometry.plane.aspect)

    @property
    def picture(self) -> Picture | None:
        if self._painted is None and (scene := self.scene):
            ratio, viewport = self.devicePixelRatioF(), self._viewport(scene)
            image = QImage(self.size() * ratio, QImage.Format.Format_RGB32)
            image.setDevicePixelRatio(ratio)
            image.fill(QColor(self.look.palette.paper))
            hasty = self._settling.isActive() and len(scene.geometry.spans) > _DETAIL_WHILE_MOVING
            painter = QPainter(image)
            try:
                markers = scene.paint(painter, viewport, self.labelled, hasty, self.covers())
                self._painted = Picture(scene, viewport, markers), image
            finally:
                painter.end()
        return self._painted[0] if self._painted else None

    def _move_to(self, viewport: Viewport) -> None:
        self._chosen = viewport
        self._settling.start()
        self._repaint_map()

    def hold_still(self) -> None:
        """From now on the view is the user's: a new legend must not move the map under the pointer."""
        if scene := self.scene:
            self._chosen = self._viewport(scene)

    def fit(self) -> None:
        self._chosen = None
        self._repaint_map()

    def pan(self, dx: float, dy: float) -> None:
        if scene := self.scene:
            self._move_to(self._viewport(scene).panned(dx, dy))

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        if scene := self.scene:
            viewport, (least, most) = self._viewport(scene), scene.scale_range
            pivot = (self.width() / 2, self.height() / 2) if about is None else (about.x(), about.y())
            self._move_to(viewport.zoomed(min(max(viewport.scale * factor, least), most), pivot))

    def reveal(self, keys: Collection[Key]) -> None:
        """Moves no more than it must, and never zooms in: the place in the whole is what a map is asked for."""
        if not (scene := self.scene) or not len(places := scene.geometry.places_of_keys(keys)):
            return
        viewport = self._viewport(scene)
        if self._chosen and not viewport.holds(viewport.to_pixels(places), -_REVEAL_MARGIN).all():
            room = _REVEAL_MARGIN, _REVEAL_MARGIN, self.width() - _REVEAL_MARGIN, self.height() - _REVEAL_MARGIN
            self._move_to(viewport.framing(places, room, viewport.scale))

    def close_in_on(self, keys: Collection[Key]) -> None:
        if (scene := self.scene) and len(places := scene.geometry.places_of_keys(keys)):
            self._move_to(scene.framing(self.width(), self.height(), places))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._settling.start()
        if self._chosen and self._painted and self._shows_all(self._painted[0]):
            # Panels may have opened over a map that was in full view.
            self._chosen = None
        self._repaint_map()

    def _shows_all(self, picture: Picture) -> bool:
        places = picture.scene.geometry.places_to_frame(self.look.faded)
        return bool(picture.viewport.holds(picture.viewport.to_pixels(places)).all())

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._painted and self._painted[1].devicePixelRatio() != self.devicePixelRatioF():
            self._painted = None
        picture, painter = self.picture, QPainter(self)
        if picture and self._painted:
            painter.drawImage(0, 0, self._painted[1])
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_overlay(painter, picture)
        else:
            painter.fillRect(self.rect(), QColor(self.look.palette.paper))
            painter.setPen(pen(self.look.palette.muted, 1))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.rect().adjusted(40, 20, -40, -20), flags, f"{NO_MAP}\n{HOW_TO_GET_A_MAP}")

    def covers(self) -> list[Box]:
        """The boxes of the controls that lie over the map."""
        return []

    def paint_overlay(self, painter: QPainter, picture: Picture) -> None:
        """What changes too often to be part of the cached picture."""
