"""Charts on screen, with pyqtgraph."""

import html
import math
from collections.abc import Collection
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QAction, QFontMetricsF, QImage, QResizeEvent
from PySide6.QtWidgets import QApplication, QStackedLayout, QWidget

from gridrel.core.language import tr
from gridrel.core.results.charts import BarChart, Chart, Tornado, XYChart
from gridrel.core.results.grid import number_text
from gridrel.drawing.charts import MOMENT_ROWS, ZONE_TINT, chart_figure, decades, label_offsets
from gridrel.drawing.export import save_figure
from gridrel.drawing.figure import png_bytes
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.saving import PICTURE_FORMATS, save_with
from gridrel.gui.widgets.text import plain_label

_BAR_GROUP_WIDTH = 0.8
_CLICK_REACH = 14
_SWATCH_WIDTH, _AXIS_ROOM = 44, 80
# Stands for the open end of a shaded zone.
_FAR = 1000.0


def _tick_texts(values: list[float], scale: float, spacing: float) -> list[str]:
    """Plain numbers, where pyqtgraph would write 2e+06."""
    decimals = max(0, -math.floor(math.log10(spacing) + 1e-9))
    return [number_text(round(value, decimals), decimals) for value in values]


class ChartView(QWidget):
    category_clicked = Signal(str)
    point_clicked = Signal(str)

    def __init__(self, theme: Theme, hint: str = "", with_legend: bool = True) -> None:
        super().__init__()
        self._with_legend = with_legend
        self._theme = theme
        self.chart: Chart | None = None
        # Made on first use: importing pyqtgraph would delay the first screen.
        self.plot: Any = None
        self._highlighted: Collection[str] = ()
        self._highlight: Any = None
        self._names: dict[str, Any] = {}
        self._hint = plain_label(hint, wrap=True, muted=True)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self._hint)
        self.setMinimumWidth(200)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, act in (
            (tr("Copy the chart"), self.copy),
            (tr("Save the chart…"), self.save),
            (tr("Reset the view"), self._draw),
        ):
            action = QAction(text, self)
            action.triggered.connect(act)
            self.addAction(action)
        theme.changed.connect(self._draw)

    def show_chart(self, chart: Chart | None) -> None:
        self.chart = chart
        self._draw()

    def copy(self) -> None:
        if self.chart:
            QApplication.clipboard().setImage(QImage.fromData(png_bytes(chart_figure(self.chart))))

    def save(self) -> None:
        if chart := self.chart:
            save_with(
                self,
                tr("Save the chart"),
                chart.title,
                PICTURE_FORMATS,
                lambda path: save_figure(chart_figure(chart), path, chart.title),
            )

    def highlight(self, categories: Collection[str]) -> None:
        self._highlighted = categories
        if isinstance(self.chart, BarChart) and self._highlight is not None:
            places = [index for index, name in enumerate(self.chart.categories) if name in categories]
            self._highlight.setOpts(x=np.array(places or [0]), width=1.0, y0=0, height=self._top * 2)
            self._highlight.setVisible(bool(places))

    def _create_plot(self) -> None:
        import pyqtgraph as pg

        self.plot = pg.PlotWidget(enableMenu=False)
        self.plot.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.plot.setAntialiasing(True)
        self.plot.hideButtons()
        for name in ("left", "bottom"):
            self.plot.getAxis(name).tickStrings = _tick_texts
        self.plot.getPlotItem().setContentsMargins(2, 4, 8, 2)
        self._legend = pg.LegendItem(horSpacing=4, verSpacing=-4)
        # The legend takes the title's place above the plot, where it hides no data.
        self.plot.getPlotItem().layout.removeItem(self.plot.getPlotItem().titleLabel)
        self.plot.getPlotItem().layout.addItem(self._legend, 0, 1)
        self.plot.scene().sigMouseClicked.connect(self._clicked)
        self.plot.getViewBox().sigResized.connect(self._arrange_text)
        self.plot.getViewBox().sigRangeChanged.connect(self._arrange_text)
        self._stack.addWidget(self.plot)

    def _draw(self) -> None:
        if self.chart is None:
            self._stack.setCurrentWidget(self._hint)
            return
        if self.plot is None:
            self._create_plot()
        palette = self._theme.palette
        self.plot.clear()
        self._legend.clear()
        self._highlight, self._names = None, {}
        self.plot.setBackground(palette.paper)
        for name in ("left", "bottom"):
            axis = self.plot.getAxis(name)
            axis.setPen(palette.muted)
            axis.setTextPen(palette.ink)
            axis.setTicks(None)
            axis.enableAutoSIPrefix(False)
        self.plot.showGrid(x=not isinstance(self.chart, BarChart), y=not isinstance(self.chart, Tornado), alpha=0.15)
        if isinstance(self.chart, BarChart):
            self._draw_bars(self.chart)
        elif isinstance(self.chart, Tornado):
            self._draw_tornado(self.chart)
        else:
            self._draw_xy(self.chart)
        self._stack.setCurrentWidget(self.plot)
        self._arrange_text()

    def _label_axes(self, bottom: str, left: str) -> None:
        for name, text in (("bottom", bottom), ("left", left)):
            self.plot.setLabel(name, html.escape(text), color=self._theme.palette.ink)
            self.plot.getAxis(name).showLabel(bool(text))

    def _show_legend(self, names: list[str]) -> None:
        import pyqtgraph as pg

        names = names[:12] if len(names) > 1 and self._with_legend else []
        self._legend.setLabelTextColor(self._theme.palette.ink)
        self._legend.setColumnCount(self._legend_columns(names))
        for index, name in enumerate(names):
            sample = pg.ScatterPlotItem(symbol="s", size=10, pen=None, brush=self._theme.palette.category(index))
            self._legend.addItem(sample, html.escape(name))
        self._legend.setVisible(bool(names))
        self._legend.layout.setContentsMargins(*[4 * bool(names)] * 4)
        rows = -(-len(names) // self._legend.columnCount)
        self.plot.getPlotItem().layout.setRowFixedHeight(0, 20 * rows + 8 if rows else 0)

    def _legend_columns(self, names: list[str]) -> int:
        """As many as fit: a legend that is too wide would push the plot out of view."""
        widths = [self.fontMetrics().horizontalAdvance(name) + _SWATCH_WIDTH for name in names]
        fitting = (
            count
            for count in range(len(names), 1, -1)
            if sum(max(widths[start::count]) for start in range(count)) < self.width() - _AXIS_ROOM
        )
        return next(fitting, 1)

    def _draw_bars(self, chart: BarChart) -> None:
        import pyqtgraph as pg

        palette, places = self._theme.palette, np.arange(len(chart.categories))
        width = _BAR_GROUP_WIDTH / len(chart.series)
        tops = [0.0]
        for index, (name, values) in enumerate(chart.series.items()):
            x, heights = places + (index + 0.5) * width - _BAR_GROUP_WIDTH / 2, np.nan_to_num(values)
            if name in chart.boxes:
                self._draw_boxes(x, 0.8 * width, np.nan_to_num(chart.boxes[name]), heights, palette.category(index))
                tops += [np.nan_to_num(chart.boxes[name]).max(), heights.max()]
                continue
            self.plot.addItem(
                pg.BarGraphItem(x=x, height=heights, width=width, brush=palette.category(index), pen=pg.mkPen(None))
            )
            margin = np.nan_to_num(chart.margins.get(name, 0 * heights))
            if margin.any():
                self.plot.addItem(
                    pg.ErrorBarItem(x=x, y=heights, top=margin, bottom=np.minimum(margin, heights), pen=palette.ink)
                )
            tops.append((heights + margin).max())
        if chart.limits is not None:
            set_at = ~np.isnan(chart.limits)
            x = (places[set_at, None] + (-0.47, 0.47)).ravel()
            self.plot.plot(x, np.repeat(chart.limits[set_at], 2), connect="pairs", pen=pg.mkPen(palette.alarm, width=2))
            tops.append(chart.limits[set_at].max(initial=0))
        self._top = max(tops) or 1.0
        self._highlight = pg.BarGraphItem(
            x=[0], height=[1], width=1, brush=self._theme.tint(palette.accent, 0.22), pen=pg.mkPen(None)
        )
        self._highlight.setZValue(-1)
        self.plot.addItem(self._highlight, ignoreBounds=True)
        self.highlight(self._highlighted)
        self._label_axes(chart.category_label, chart.value_label)
        self._show_legend(list(chart.series))
        self.plot.setMouseEnabled(x=True, y=False)
        self.plot.setRange(xRange=(-0.6, len(places) - 0.4), yRange=(0, self._top * 1.08), padding=0)

    def _draw_tornado(self, chart: Tornado) -> None:
        import pyqtgraph as pg

        palette, places = self._theme.palette, -np.arange(len(chart.bars))
        for side, values in enumerate(np.array([bar[1:] for bar in chart.bars]).T):
            ends = {"x0": np.minimum(values, chart.base), "x1": np.maximum(values, chart.base)}
            self.plot.addItem(
                pg.BarGraphItem(**ends, y=places, height=0.7, brush=palette.category(side), pen=pg.mkPen(None))
            )
        self.plot.addItem(pg.InfiniteLine(chart.base, 90, pg.mkPen(palette.ink)))
        self.plot.getAxis("left").setTicks(
            [[(place, bar[0]) for place, bar in zip(places, chart.bars, strict=True)], []]
        )
        self.plot.getAxis("left").setWidth(12 + max(self.fontMetrics().horizontalAdvance(bar[0]) for bar in chart.bars))
        self._label_axes(chart.value_label, "")
        self._show_legend(list(chart.sides))
        self.plot.setMouseEnabled(x=False, y=False)
        self.plot.getViewBox().autoRange(padding=0.06)

    def _draw_boxes(self, x: Any, width: float, boxes: Any, means: Any, colour: str) -> None:
        import pyqtgraph as pg

        (lowest, first, median, third, highest), palette = boxes.T, self._theme.palette
        self.plot.addItem(
            pg.ErrorBarItem(
                x=x, y=median, top=highest - median, bottom=median - lowest, beam=width / 2, pen=palette.ink
            )
        )
        for bottom, top in ((first, median), (median, third)):
            self.plot.addItem(pg.BarGraphItem(x=x, y0=bottom, y1=top, width=width, brush=colour, pen=palette.ink))
        self.plot.addItem(pg.ScatterPlotItem(x, means, size=7, brush=palette.paper, pen=palette.ink))

    def _draw_xy(self, chart: XYChart) -> None:
        import pyqtgraph as pg

        palette = self._theme.palette
        names = list(dict.fromkeys(curve.name for curve in chart.curves))
        for curve in chart.curves:
            colour = palette.category(names.index(curve.name))
            if curve.margin is not None:
                edges = [pg.PlotCurveItem(curve.x, curve.y + sign * curve.margin) for sign in (-1, 1)]
                self.plot.addItem(pg.FillBetweenItem(*edges, brush=self._theme.tint(colour, 0.22)))
            self.plot.plot(
                curve.x,
                curve.y,
                pen=pg.mkPen(colour, width=2 if len(curve.x) < 2000 and not np.isnan(curve.y).any() else 1),
                connect="finite",
            )
        self._draw_marks(chart, names)
        for name, level in chart.levels.items():
            line = pg.InfiniteLine(level, 0, pg.mkPen(palette.alarm, style=Qt.PenStyle.DashLine))
            pg.InfLineLabel(line, name.replace("{", "{{").replace("}", "}}"), position=0.9, color=palette.alarm)
            self.plot.addItem(line)
        for index, (name, (x, y)) in enumerate(chart.points.items()):
            self.plot.addItem(pg.ScatterPlotItem([x], [y], size=11, brush=palette.category(index), pen=palette.paper))
            self._names[name] = pg.TextItem(name, color=palette.ink)
            self._names[name].setPos(x, y)
            self.plot.addItem(self._names[name], ignoreBounds=True)
        self._label_axes(chart.x_label, chart.y_label)
        self._show_legend(names)
        self.plot.setMouseEnabled(x=True, y=True)
        self.plot.getViewBox().autoRange(padding=0.12 if chart.points else 0.04)
        if chart.log_y:
            ticks = decades(*self.plot.getViewBox().viewRange()[1])
            self.plot.getAxis("left").setTicks([list(zip(*ticks, strict=True)), []])
        if chart.y_span:
            values = np.concatenate([chart.y_span, *(curve.y for curve in chart.curves)])
            self.plot.setYRange(np.nanmin(values), np.nanmax(values), padding=0.06)

    def _draw_marks(self, chart: XYChart, names: list[str]) -> None:
        import pyqtgraph as pg

        palette = self._theme.palette
        # Beyond this, a label stands to the left of its line so as to stay in view.
        last_x = 0.85 * max((np.nanmax(curve.x, initial=0) for curve in chart.curves), default=0)
        for zone in chart.zones:
            shade = self._theme.tint(palette.alarm, 1.4 * ZONE_TINT)
            region = pg.LinearRegionItem(
                np.clip(zone, -_FAR, _FAR).tolist(), "horizontal", shade, pg.mkPen(None), movable=False
            )
            region.setZValue(-2)
            self.plot.addItem(region, ignoreBounds=True)
        for number, moment in enumerate(sorted(chart.moments, key=lambda moment: (not moment.text, moment.x))):
            colour = palette.category(names.index(moment.curve))
            line = pg.InfiniteLine(moment.x, 90, pg.mkPen(colour, style=Qt.PenStyle.DashLine))
            text, position = moment.text.replace("{", "{{").replace("}", "}}"), 0.92 - 0.14 * (number % MOMENT_ROWS)
            pg.InfLineLabel(line, text, position=position, color=colour, anchors=[(float(moment.x > last_x), 0.5)] * 2)
            self.plot.addItem(line, ignoreBounds=True)

    def _arrange_text(self) -> None:
        """Thin out the category names, and part the points' names, to suit the room there is."""
        view, metrics = self.plot.getViewBox(), QFontMetricsF(self.font())
        if isinstance(self.chart, BarChart):
            names = [metrics.elidedText(name, Qt.TextElideMode.ElideRight, 90) for name in self.chart.categories]
            low, high = view.viewRange()[0]
            step = int((max(map(metrics.horizontalAdvance, names)) + 6) * (high - low) / max(view.width(), 1)) + 1
            self.plot.getAxis("bottom").setTicks([list(enumerate(names))[::step], []])
        elif self._names:
            places = {name: view.mapFromView(QPointF(item.pos())) for name, item in self._names.items()}
            for name, offset in label_offsets(places, metrics, view.width()).items():
                size = self._names[name].textItem.boundingRect()
                self._names[name].setAnchor(((4 - offset.x()) / size.width(), (4 - offset.y()) / size.height()))

    def _clicked(self, event: Any) -> None:
        if isinstance(self.chart, BarChart) and event.button() == Qt.MouseButton.LeftButton:
            place = round(self.plot.getViewBox().mapSceneToView(event.scenePos()).x())
            if 0 <= place < len(self.chart.categories):
                self.category_clicked.emit(self.chart.categories[place])
        elif self._names and event.button() == Qt.MouseButton.LeftButton:
            view = self.plot.getViewBox()
            away = {
                name: (view.mapViewToScene(item.pos()) - event.scenePos()).manhattanLength()
                for name, item in self._names.items()
            }
            if min(away.values()) < _CLICK_REACH:
                self.point_clicked.emit(min(away, key=away.__getitem__))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.plot is not None and self._legend.items and event.oldSize().width() // 30 != self.width() // 30:
            self._draw()
