"""An outline that can be panned, zoomed and folded. It edits nothing."""

import math
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QScrollBar, QToolButton

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.drawing import painting
from gridrel.drawing.figure import Figure
from gridrel.drawing.labels import label_font
from gridrel.drawing.outline.cells import Fold
from gridrel.drawing.outline.figure import sheet_figure
from gridrel.drawing.outline.folding import marked_keys
from gridrel.drawing.outline.layout import Spot
from gridrel.drawing.outline.painting import OutlinePainter
from gridrel.drawing.painting import Look
from gridrel.gui.document import Document
from gridrel.gui.editor.view import DiagramView
from gridrel.gui.outline.state import LEGIBLE, OutlineState
from gridrel.gui.studies import Studies
from gridrel.gui.widgets.layouts import holder, row

_MARGIN, _FOOT = 8.0, 24.0
_BAR_WIDTH = 12
_LARGEST_FITTED_SCALE = 1.25
_READABLE_SCALE = 0.6


class FoldingView(DiagramView):
    def __init__(self, document: Document, studies: Studies) -> None:
        super().__init__()
        self.document, self.state = document, OutlineState(document, studies)
        # What the look pointed at when its folds were last opened, so that the user may close them again.
        self._marked: frozenset[Key] = frozenset()
        self.fit_button = _button(tr("Fold to fit"), tr("Fold laterals just enough for the outline to be legible"))
        self.unfold_button = _button(tr("Unfold all"), tr("Show every section"))
        self.fit_button.clicked.connect(self._start_afresh)
        self.unfold_button.clicked.connect(self.unfold_all)
        self._buttons = holder(row(self.fit_button, self.unfold_button, spacing=0))
        self._buttons.setParent(self)
        self._buttons.setCursor(Qt.CursorShape.ArrowCursor)
        # On the left, since the legends are on the right.
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.scroll_bar.setSingleStep(40)
        self.scroll_bar.setCursor(Qt.CursorShape.ArrowCursor)
        self.scroll_bar.valueChanged.connect(self._scroll_to)
        self.navigated.connect(self._place_scroll_bar)
        self._fitted = True
        for signal in (document.changed, studies.changed):
            signal.connect(self._follow)
        document.opened.connect(self._start_afresh)
        document.scope_changed.connect(self._start_afresh)
        document.revealed.connect(self._reveal)

    def set_look(self, look: Look) -> None:
        # The outline leaves out what the one-line fades.
        self.look = replace(look, faded=frozenset())
        self._catch_up()

    def figure(self, look: Look) -> Figure:
        return sheet_figure(self.state.sheet, look)

    def _follow(self) -> None:
        self.state.forget()
        self._catch_up()

    def _start_afresh(self) -> None:
        self.state.start_afresh()
        self._fitted, self._marked = True, frozenset()
        self._catch_up()

    def _catch_up(self) -> None:
        if not self.isVisible():
            return
        if self._fitted:
            self.fit()
        marked, known = marked_keys(self.look), self._marked
        self._marked = marked
        if marked - known and not self._fitted:
            self.state.unfold_around(marked)
        self._place_scroll_bar()
        self._repaint_diagram()

    def _room(self) -> tuple[float, float]:
        width = self.width() - self._legend_width() - 3 * _MARGIN - _BAR_WIDTH
        return max(width, 100.0), max(self.height() - _FOOT - _MARGIN, 60.0)

    def fit(self) -> None:
        self._fitted = True
        if self.isVisible():
            self.state.unfold_around(marked_keys(self.look) - self._marked)
            if not self.state.is_folded_by_hand:
                self.state.fold_to_fit(*self._room(), self.look)
            self._frame_all()

    def _frame_all(self) -> None:
        """Folded by hand, all of it. Otherwise it stays legible, and what is too tall scrolls."""
        sheet, (width, height) = self.state.sheet, self._room()
        left, top, right, bottom = sheet.bounds
        scale = min(sheet.scale_in(width, height), _LARGEST_FITTED_SCALE)
        if not self.state.is_folded_by_hand:
            scale = max(scale, min(LEGIBLE, sheet.scale_in(width, math.inf)))
        x, y = (left + right - width / scale) / 2, (top + bottom - height / scale) / 2
        if y > top:
            wanted = [*self.document.selection[:1], *sorted(marked_keys(self.look))[:1]]
            spot = next(filter(None, map(sheet.spot_of, wanted)), None)
            y = min(max(sheet.origin(spot)[1] - height / scale / 2, top), bottom - height / scale) if spot else top
        self.set_view((x - (_MARGIN + _BAR_WIDTH) / scale, y - _MARGIN / scale), scale)
        self._fitted = True

    def _place_scroll_bar(self) -> None:
        """In pixels from the top of the drawing."""
        _, top, _, bottom = self.state.sheet.bounds
        bar, height = self.scroll_bar, self._room()[1]
        with QSignalBlocker(bar):
            bar.setRange(0, max(round((bottom - top) * self.scale - height), 0))
            bar.setPageStep(round(height))
            bar.setValue(round((self.origin[1] - top) * self.scale + _MARGIN))
        bar.setGeometry(0, 0, _BAR_WIDTH, self.height() - int(_FOOT))
        bar.setVisible(bar.maximum() > 1)

    def _scroll_to(self, pixels: int) -> None:
        self.set_view((self.origin[0], self.state.sheet.bounds[1] + (pixels - _MARGIN) / self.scale), self.scale)

    def unfold_all(self) -> None:
        self.state.unfold_all(*self._room())
        self.fit()

    def toggle(self, fold: Fold) -> None:
        """The section that it belongs to stays where it is on the screen."""
        before = self._place_of(fold.head)
        self.state.toggle(fold)
        after = self._place_of(fold.head)
        self.pan(before.x() - after.x(), before.y() - after.y())

    def _place_of(self, key: Key) -> QPointF:
        spot = self.state.sheet.spot_of(key)
        return self.to_widget(self.state.sheet.origin(spot)) if spot else QPointF()

    def _reveal(self) -> None:
        selection = self.document.selection
        if not self.isVisible() or not selection:
            return
        if self.state.unfold_around(selection):
            self._fitted = False
            self._repaint_diagram()
        homes = self.state.outline.homes
        key = next((key for key in selection if key in homes), None)
        if spot := key and self.state.sheet.spot_of(key):
            self.bring_into_view(spot)
        elif selection[0] in self.document.scope.outside:
            self.document.refused.emit(tr("{id} lies outside the part on view.", id=selection[0].id))

    def bring_into_view(self, spot: Spot) -> None:
        left, top, right, bottom = self.state.sheet.box(spot)
        width, height = self._room()
        area = QRectF(self.to_widget((left, top)), self.to_widget((right, bottom)))
        if self.scale < _READABLE_SCALE or not QRectF(
            0, 0, width + 2 * _MARGIN + _BAR_WIDTH, height + 2 * _MARGIN
        ).contains(area):
            scale = self.scale if self.scale >= _READABLE_SCALE else 1.0
            self.set_view(((left + right - width / scale) / 2, (top + bottom - height / scale) / 2), scale)

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def resizeEvent(self, event: QResizeEvent) -> None:
        size = self._buttons.sizeHint()
        self._buttons.setGeometry(self.width() - size.width(), self.height() - int(_FOOT), size.width(), int(_FOOT))
        self._catch_up()

    def _paint_backdrop(self) -> QPixmap:
        pixmap = QPixmap(self.size() * self.devicePixelRatioF())
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        pixmap.fill(QColor(self.look.palette.paper))
        painter, sheet = QPainter(pixmap), self.state.sheet
        painter.setTransform(self.transform())
        spots = list(sheet.spots_in(self.visible_box(20)))
        OutlinePainter(painter, sheet, self.look, self.state.tints(self.look)).paint(spots, self.scale)
        painter.end()
        return pixmap

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        painter, palette = QPainter(self), self.look.palette
        foot = QRectF(0, self.height() - _FOOT, self.width(), _FOOT)
        painter.fillRect(foot, painting.brush(palette.paper))
        painter.setFont(label_font())
        painter.setPen(painting.pen(palette.muted, 1))
        foot.adjust(_MARGIN, 0, -self._buttons.width(), 0)
        text = self.state.key if self.state.sheet.spots else tr("The project has nothing to draw.")
        shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(foot.width()))
        painter.drawText(foot, Qt.AlignmentFlag.AlignVCenter, shown)


def _button(text: str, tip: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button
