"""The bars, curves and marks of a chart as pyqtgraph items. Importing this loads pyqtgraph."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from gridrel.drawing.charts import MOMENT_ROWS, ZONE_TINT, decades
from gridrel.gui.theme import Theme
from gridrel.views.charts import BarChart, Tornado, XYChart

_BAR_GROUP_WIDTH = 0.8
# Stands for the open end of a shaded zone.
_FAR = 1000.0


class PlotItems:
    def __init__(self, plot: Any, theme: Theme) -> None:
        self._plot, self._theme = plot, theme

    def add_bars(self, chart: BarChart) -> Any:
        """Gives the item that shades the highlighted categories."""
        palette, places = self._theme.palette, np.arange(len(chart.categories))
        width = _BAR_GROUP_WIDTH / len(chart.series)
        tops = [0.0]
        for index, (name, values) in enumerate(chart.series.items()):
            x, heights = places + (index + 0.5) * width - _BAR_GROUP_WIDTH / 2, np.nan_to_num(values)
            if name in chart.boxes:
                self._add_boxes(x, 0.8 * width, np.nan_to_num(chart.boxes[name]), heights, palette.category(index))
                tops += [np.nan_to_num(chart.boxes[name]).max(), heights.max()]
                continue
            self._plot.addItem(
                pg.BarGraphItem(x=x, height=heights, width=width, brush=palette.category(index), pen=pg.mkPen(None))
            )
            margin = np.nan_to_num(chart.margins.get(name, 0 * heights))
            if margin.any():
                self._plot.addItem(
                    pg.ErrorBarItem(x=x, y=heights, top=margin, bottom=np.minimum(margin, heights), pen=palette.ink)
                )
            tops.append((heights + margin).max())
        if chart.limits is not None:
            set_at = ~np.isnan(chart.limits)
            x = (places[set_at, None] + (-0.47, 0.47)).ravel()
            self._plot.plot(
                x, np.repeat(chart.limits[set_at], 2), connect="pairs", pen=pg.mkPen(palette.alarm, width=2)
            )
            tops.append(chart.limits[set_at].max(initial=0))
        top = max(tops) or 1.0
        highlight = pg.BarGraphItem(
            x=[0], height=2 * top, width=1, brush=self._theme.tint(palette.accent, 0.22), pen=pg.mkPen(None)
        )
        highlight.setZValue(-1)
        self._plot.addItem(highlight, ignoreBounds=True)
        self._plot.setMouseEnabled(x=True, y=False)
        self._plot.setRange(xRange=(-0.6, len(places) - 0.4), yRange=(0, top * 1.08), padding=0)
        return highlight

    def add_tornado(self, chart: Tornado) -> None:
        palette, places = self._theme.palette, -np.arange(len(chart.bars))
        for side, values in enumerate(np.array([bar[1:] for bar in chart.bars]).T):
            ends = {"x0": np.minimum(values, chart.base), "x1": np.maximum(values, chart.base)}
            self._plot.addItem(
                pg.BarGraphItem(**ends, y=places, height=0.7, brush=palette.category(side), pen=pg.mkPen(None))
            )
        self._plot.addItem(pg.InfiniteLine(chart.base, 90, pg.mkPen(palette.ink)))
        self._plot.getAxis("left").setTicks(
            [[(place, bar[0]) for place, bar in zip(places, chart.bars, strict=True)], []]
        )
        self._plot.getAxis("left").setWidth(
            12 + max(self._plot.fontMetrics().horizontalAdvance(bar[0]) for bar in chart.bars)
        )
        self._plot.setMouseEnabled(x=False, y=False)
        self._plot.getViewBox().autoRange(padding=0.06)

    def _add_boxes(self, x: Any, width: float, boxes: Any, means: Any, colour: str) -> None:
        (lowest, first, median, third, highest), palette = boxes.T, self._theme.palette
        self._plot.addItem(
            pg.ErrorBarItem(
                x=x, y=median, top=highest - median, bottom=median - lowest, beam=width / 2, pen=palette.ink
            )
        )
        for bottom, top in ((first, median), (median, third)):
            self._plot.addItem(pg.BarGraphItem(x=x, y0=bottom, y1=top, width=width, brush=colour, pen=palette.ink))
        self._plot.addItem(pg.ScatterPlotItem(x, means, size=7, brush=palette.paper, pen=palette.ink))

    def add_xy(self, chart: XYChart, names: list[str]) -> dict[str, Any]:
        """`names` gives the curves their colours. Gives the label of each named point."""
        palette = self._theme.palette
        labels = {}
        for curve in chart.painting_order:
            colour = palette.category(names.index(curve.name))
            if curve.is_scatter:
                self._plot.addItem(pg.ScatterPlotItem(curve.x, curve.y, size=6, brush=f"{colour}99", pen=None))
                continue
            if curve.edges:
                edges = [pg.PlotCurveItem(curve.x, edge) for edge in curve.edges]
                self._plot.addItem(pg.FillBetweenItem(*edges, brush=self._theme.tint(colour, 0.22)))
            self._plot.plot(
                curve.x,
                curve.y,
                pen=pg.mkPen(colour, width=2 if len(curve.x) < 2000 and not np.isnan(curve.y).any() else 1),
                connect="finite",
            )
        self._add_marks(chart, names)
        for name, level in chart.levels.items():
            line = pg.InfiniteLine(level, 0, pg.mkPen(palette.alarm, style=Qt.PenStyle.DashLine))
            pg.InfLineLabel(line, name.replace("{", "{{").replace("}", "}}"), position=0.9, color=palette.alarm)
            self._plot.addItem(line)
        for index, (name, (x, y)) in enumerate(chart.points.items()):
            self._plot.addItem(pg.ScatterPlotItem([x], [y], size=11, brush=palette.category(index), pen=palette.paper))
            labels[name] = pg.TextItem(name, color=palette.ink)
            labels[name].setPos(x, y)
            self._plot.addItem(labels[name], ignoreBounds=True)
        self._plot.setMouseEnabled(x=True, y=True)
        self._plot.getViewBox().autoRange(padding=0.12 if chart.points else 0.04)
        if chart.log_y:
            ticks = decades(*self._plot.getViewBox().viewRange()[1])
            self._plot.getAxis("left").setTicks([list(zip(*ticks, strict=True)), []])
        if chart.y_span:
            values = np.concatenate([chart.y_span, *(curve.y for curve in chart.curves)])
            self._plot.setYRange(np.nanmin(values), np.nanmax(values), padding=0.06)
        return labels

    def _add_marks(self, chart: XYChart, names: list[str]) -> None:
        palette = self._theme.palette
        # Beyond this, a label stands to the left of its line so as to stay in view.
        last_x = 0.85 * max((np.nanmax(curve.x, initial=0) for curve in chart.curves), default=0)
        for zone in chart.zones:
            shade = self._theme.tint(palette.alarm, 1.4 * ZONE_TINT)
            region = pg.LinearRegionItem(
                np.clip(zone, -_FAR, _FAR).tolist(), "horizontal", shade, pg.mkPen(None), movable=False
            )
            region.setZValue(-2)
            self._plot.addItem(region, ignoreBounds=True)
        for number, moment in enumerate(sorted(chart.moments, key=lambda moment: (not moment.text, moment.x))):
            colour = palette.category(names.index(moment.curve))
            line = pg.InfiniteLine(moment.x, 90, pg.mkPen(colour, style=Qt.PenStyle.DashLine))
            text, position = moment.text.replace("{", "{{").replace("}", "}}"), 0.92 - 0.14 * (number % MOMENT_ROWS)
            pg.InfLineLabel(line, text, position=position, color=colour, anchors=[(float(moment.x > last_x), 0.5)] * 2)
            self._plot.addItem(line, ignoreBounds=True)
