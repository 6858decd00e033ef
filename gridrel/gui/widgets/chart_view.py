"""Charts on screen, with pyqtgraph."""

import html
import math
from collections.abc import Collection
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QAction, QFontMetricsF, QImage, QResizeEvent
from PySide6.QtWidgets import QApplication, QStackedLayout, QWidget

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.drawing.charts import chart_figure, label_offsets
from gridrel.drawing.export import save_figure
from gridrel.drawing.figure import png_bytes
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.saving import PICTURE_FORMATS, save_with
from gridrel.gui.widgets.text import plain_label
from gridrel.views.charts import BarChart, Chart, Tornado, XYChart

_CLICK_REACH = 14
_SWATCH_WIDTH, _AXIS_ROOM = 44, 80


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
            self._highlight.setOpts(x=np.array(places or [0]), width=1.0, y0=0)
            self._highlight.setVisible(bool(places))

    def _create_plot(self) -> None:
        import pyqtgraph as pg

        from gridrel.gui.widgets.plot_items import PlotItems

        self.plot = pg.PlotWidget(enableMenu=False)
        self._items = PlotItems(self.plot, self._theme)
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
        self._highlight = self._items.add_bars(chart)
        self.highlight(self._highlighted)
        self._label_axes(chart.category_label, chart.value_label)
        self._show_legend(list(chart.series))

    def _draw_tornado(self, chart: Tornado) -> None:
        self._label_axes(chart.value_label, "")
        self._show_legend(list(chart.sides))
        self._items.add_tornado(chart)

    def _draw_xy(self, chart: XYChart) -> None:
        names = list(dict.fromkeys(curve.name for curve in chart.curves))
        self._label_axes(chart.x_label, chart.y_label)
        self._show_legend(names)
        self._names = self._items.add_xy(chart, names)

    def _arrange_text(self) -> None:
        """Thin out the category names, and part the points' names, to suit the room there is."""
        view, metrics = self.plot.getViewBox(), QFontMetricsF(self.font())
        if isinstance(self.chart, BarChart):
            names = [metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, 90) for name in self.chart.categories]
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
