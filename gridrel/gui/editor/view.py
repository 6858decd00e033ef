"""A diagram that can be panned and zoomed. It draws what it is given and edits nothing."""

import math
from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import QLineF, QPointF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QShowEvent,
    QTransform,
)

from gridrel.core.editing.arranging import GRID
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project
from gridrel.drawing import painting
from gridrel.drawing.export import label_size_for
from gridrel.drawing.labels import USUAL_LABELS, Label, place_labels
from gridrel.drawing.landmarks import Landmarks, sheet_viewport
from gridrel.drawing.map.crowding import Shown
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.routes import Box
from gridrel.drawing.sheet import Sheet
from gridrel.drawing.wires import all_wires
from gridrel.gui.widgets.panning import PanningWidget

SMALLEST_SCALE, LARGEST_SCALE = 1e-4, 6.0
# How many glyphs can be painted in full within a frame, and within a pause that is not noticed.
_DETAIL_WHILE_MOVING, _DETAIL_AT_REST = 500, 4000
_LABELS_AT_REST = 1500
_SMALLEST_DETAILED_SCALE = 0.12
_SMALLEST_LEGIBLE_SCALE = 0.25
_SETTLE_MS = 140
_FIT_MARGIN = 34


class DiagramView(PanningWidget):
    navigated = Signal()
    look_changed = Signal()
    labels_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.sheet = Sheet()
        self.look = Look(LIGHT)
        self.labelled: Collection[str] = USUAL_LABELS
        self.shows_grid = False
        self.scale = 1.0
        # The sheet's point at the widget's top left corner.
        self.origin: Point = (-120.0, -160.0)
        # Until the user pans or zooms, the whole diagram stays fitted as the window changes.
        self._fitted = False
        self._backdrop: QPixmap | None = None
        self._outline: dict[str, list[QLineF]] | None = None
        self._outline_is_old = False
        self._landmarks: Landmarks | None = None
        # The markers that stand for sources and devices while the view is too far out for symbols.
        self.markers: list[Shown] = []
        self._labels: tuple[float, list[Label]] | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self._settle)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(200, 120)

    def show_project(self, project: Project, passing: bool = False) -> None:
        """`passing` says that more changes are about to follow, as during a drag."""
        revision = self.sheet.revision
        self.sheet.show(project)
        if self.sheet.revision == revision:
            return
        # Redoing the outline of a large network can wait for a pause.
        self._outline_is_old = True
        count = len(self.sheet.glyphs)
        if passing or count <= _DETAIL_AT_REST:
            self._repaint_diagram(moving=passing or count > _DETAIL_WHILE_MOVING, relabel=True)
        elif self._shows_only_the_outline:
            self._settling.start(3 * _SETTLE_MS)
        else:
            # The labels wait too, since placing them takes longer than the new indices.
            self._repaint_diagram(moving=True)

    @property
    def _shows_only_the_outline(self) -> bool:
        """Until the outline is redone in a pause, the picture would then be painted just as it is."""
        return self._outline is not None and len(self.sheet.slots_in(self.visible_box(60))) > _DETAIL_AT_REST

    def redraw(self) -> None:
        """After the sheet has been swapped for another."""
        self._outline_is_old = True
        self._repaint_diagram(moving=len(self.sheet.glyphs) > _DETAIL_AT_REST, relabel=True)

    def set_look(self, look: Look) -> None:
        if look is self.look or look == self.look:
            return
        reserved = self._legend_width()
        is_only_recoloured = replace(look, colouring=self.look.colouring) == self.look
        self.look, self._outline_is_old = look, True
        if self._fitted and self._legend_width() > reserved:
            self.fit()
        if is_only_recoloured and self._shows_only_the_outline:
            self._settling.start(3 * _SETTLE_MS)
            # The legends are painted over the picture.
            self.update()
        else:
            self._repaint_diagram(moving=len(self.sheet.glyphs) > _DETAIL_AT_REST, relabel=True)
        self.look_changed.emit()

    def set_labelled(self, tables: Collection[str]) -> None:
        self.labelled = tables
        self._repaint_diagram(relabel=True)
        self.labels_changed.emit()

    def _repaint_diagram(self, moving: bool = False, relabel: bool = False) -> None:
        if moving:
            # After an edit of a large network, the full picture waits while the indices are worked out.
            self._settling.start(_SETTLE_MS * (3 if relabel and len(self.sheet.glyphs) > _DETAIL_AT_REST else 1))
        if relabel:
            self._labels = None
        self._backdrop = None
        self.update()

    def _settle(self) -> None:
        self._repaint_diagram(relabel=True)

    def to_sheet(self, position: QPointF) -> Point:
        return self.origin[0] + position.x() / self.scale, self.origin[1] + position.y() / self.scale

    def to_widget(self, point: Point) -> QPointF:
        return QPointF((point[0] - self.origin[0]) * self.scale, (point[1] - self.origin[1]) * self.scale)

    def transform(self) -> QTransform:
        return QTransform(self.scale, 0, 0, self.scale, -self.origin[0] * self.scale, -self.origin[1] * self.scale)

    def visible_box(self, margin: float = 0.0) -> Box:
        near, far = QPointF(-margin, -margin), QPointF(self.width() + margin, self.height() + margin)
        return *self.to_sheet(near), *self.to_sheet(far)

    def set_view(self, origin: Point, scale: float) -> None:
        self.origin, self.scale, self._fitted = origin, scale, False
        self._repaint_diagram(moving=True)
        self.navigated.emit()

    def follow(self, other: "DiagramView") -> None:
        self.origin, self.scale, self._fitted = other.origin, other.scale, False
        self._repaint_diagram(moving=True)

    def pan(self, dx: float, dy: float) -> None:
        self.set_view((self.origin[0] - dx / self.scale, self.origin[1] - dy / self.scale), self.scale)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        about = QPointF(self.rect().center()) if about is None else about
        (x, y), scale = self.to_sheet(about), min(max(self.scale * factor, SMALLEST_SCALE), LARGEST_SCALE)
        self.set_view((x - about.x() / scale, y - about.y() / scale), scale)

    def _legend_width(self) -> float:
        return max((painting.legend_size(*legend)[0] for legend in self.look.legends), default=0.0)

    def frame(self, box: Box, largest_scale: float = 1.25) -> None:
        reserved = self._legend_width()
        # Labels reach further sideways than up or down.
        width, height = max(self.width() - 4 * _FIT_MARGIN - reserved, 50), max(self.height() - 2 * _FIT_MARGIN, 50)
        scale = max(
            min(width / max(box[2] - box[0], 1), height / max(box[3] - box[1], 1), largest_scale), SMALLEST_SCALE
        )
        x, y = (box[0] + box[2] - (self.width() - reserved) / scale) / 2, (box[1] + box[3] - self.height() / scale) / 2
        self.set_view((x, y), scale)

    def fit(self) -> None:
        """All that is not faded."""
        faded = self.look.faded
        in_scope = [key for key in self.sheet.glyphs if key not in faded and key.table != "notes"] if faded else []
        if box := self.sheet.bounds(in_scope) if in_scope else self.sheet.bounds():
            self.frame(box)
            self._fitted = True
        else:
            self.set_view((-120.0, -160.0), 1.0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitted:
            self.fit()
        elif (box := self.sheet.bounds()) and self._holds(box, event.oldSize()) and not self._holds(box, self.size()):
            # Panels have opened over a drawing that was in full view.
            self.frame(box, self.scale)
        self._repaint_diagram(moving=True)

    def _holds(self, box: Box, size: QSize) -> bool:
        near, far = self.to_widget(box[:2]), self.to_widget(box[2:])
        return near.x() >= 0 and near.y() >= 0 and far.x() <= size.width() and far.y() <= size.height()

    def showEvent(self, event: QShowEvent) -> None:
        if self._fitted:
            self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._backdrop is None or self._backdrop.devicePixelRatio() != self.devicePixelRatioF():
            self._backdrop = self._paint_backdrop()
        painter = QPainter(self)
        painter.drawPixmap(0, 0, self._backdrop)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.save()
        painter.setTransform(self.transform())
        self.paint_overlay(painter)
        painter.restore()
        painting.paint_legends(painter, self.width(), self.look)

    def paint_overlay(self, painter: QPainter) -> None:
        """What changes too often to be part of the cached picture, in the sheet's coordinates."""

    def _paint_backdrop(self) -> QPixmap:
        pixmap = QPixmap(self.size() * self.devicePixelRatioF())
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        pixmap.fill(QColor(self.look.palette.paper))
        painter = QPainter(pixmap)
        if self.shows_grid:
            self._paint_grid(painter)
        painter.setTransform(self.transform())
        moving, box = self._settling.isActive(), self.visible_box(60)
        count = len(self.sheet.slots_in(box))
        too_small = self.scale < _SMALLEST_DETAILED_SCALE and count > _DETAIL_WHILE_MOVING
        if too_small or count > (_DETAIL_WHILE_MOVING if moving else _DETAIL_AT_REST):
            self._paint_outline(painter, box, count)
        else:
            glyphs = self.sheet.glyphs_in(box)
            painting.paint_glyphs(painter, glyphs, self.look, self.scale)
            painting.paint_ghosts(painter, glyphs, self.look)
            size = label_size_for(self.scale)
            if self._labels is None and size and count <= (_DETAIL_WHILE_MOVING // 2 if moving else _LABELS_AT_REST):
                self._labels = size, place_labels(glyphs, self.look.colouring, self.labelled, size)
            if self._labels and size:
                painting.paint_labels(painter, self._labels[1], self.look, self._labels[0])
        self.markers = self._paint_landmarks(painter, moving) if self._is_from_afar else []
        painter.end()
        return pixmap

    @property
    def _is_from_afar(self) -> bool:
        return self.scale < _SMALLEST_LEGIBLE_SCALE and len(self.sheet.glyphs) > _DETAIL_WHILE_MOVING

    def _paint_landmarks(self, painter: QPainter, moving: bool) -> list[Shown]:
        if self._landmarks is None or (self._landmarks.project is not self.sheet.project and not moving):
            self._landmarks = Landmarks(self.sheet)
        viewport = sheet_viewport(self.width(), self.height(), self.origin, self.scale)
        painter.resetTransform()
        return self._landmarks.paint(painter, viewport, self.look, self.labelled, moving)

    def _paint_outline(self, painter: QPainter, box: Box, count: int) -> None:
        if self._outline_is_old and (count < _DETAIL_AT_REST or not self._settling.isActive()):
            self._outline, self._outline_is_old = None, False
        if self._outline is None and count < _DETAIL_AT_REST:
            painting.paint_outline(painter, painting.wires_by_colour(self.sheet.glyphs_in(box), self.look))
            return
        if self._outline is None:
            self._outline = all_wires(self.sheet, self.look)
        painting.paint_outline(painter, self._outline)

    def _paint_grid(self, painter: QPainter) -> None:
        step = GRID if self.scale > 0.7 else 2 * GRID
        if step * self.scale < 14:
            return
        left, top, right, bottom = self.visible_box()
        xs = [(x * step - left) * self.scale for x in range(math.ceil(left / step), math.ceil(right / step))]
        # One row of dots, stamped down the page, is far quicker than every dot by itself.
        strip = QPixmap(round(self.width() * self.devicePixelRatioF()), round(2 * self.devicePixelRatioF()))
        strip.setDevicePixelRatio(self.devicePixelRatioF())
        strip.fill(QColor(self.look.palette.paper))
        dots = QPainter(strip)
        dots.setRenderHint(QPainter.RenderHint.Antialiasing)
        dots.setPen(painting.pen(self.look.palette.grid, 1.7))
        dots.drawPoints([QPointF(round(x), 1) for x in xs])
        dots.end()
        for y in range(math.ceil(top / step), math.ceil(bottom / step)):
            painter.drawPixmap(0, round((y * step - top) * self.scale) - 1, strip)
