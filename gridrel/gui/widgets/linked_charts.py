"""Charts over one axis of time, which zoom together and share a cursor."""

import html
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.text import shrinkable
from gridrel.views.charts import XYChart

_ROWS = 2
# The same for all, so that plots above one another line up.
_AXIS_WIDTH = 58


class LinkedCharts(QWidget):
    pointed = Signal(float)

    def __init__(self, theme: Theme, hint: str) -> None:
        super().__init__()
        self._theme = theme
        self.views = [ChartView(theme, hint, with_legend=False)]
        self._cursors: list[Any] = []
        self._wired: set[ChartView] = set()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._legend = shrinkable(QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText))
        self._grid.addWidget(self._legend, 0, 0, 1, -1)
        self._grid.addWidget(self.views[0], 1, 0)
        self._grid.setRowStretch(1, 1)
        self._charts: Sequence[XYChart] = ()
        theme.changed.connect(self._redraw)

    def _redraw(self) -> None:
        self.show_charts(self._charts)

    def show_charts(self, charts: Sequence[XYChart]) -> None:
        self._charts, self._cursors = charts, []
        for number in range(len(self.views), len(charts)):
            self.views.append(ChartView(self._theme, with_legend=False))
            self._grid.addWidget(self.views[-1], 1 + number % _ROWS, number // _ROWS)
        self._grid.setRowStretch(2, len(charts) > 1)
        self._show_legend(list(dict.fromkeys(curve.name for curve in charts[-1].curves)) if charts else [])
        for number, view in enumerate(self.views):
            view.setVisible(number < max(len(charts), 1))
            lowest = number % _ROWS == _ROWS - 1 or number == len(charts) - 1
            view.show_chart(
                replace(charts[number], x_label=charts[number].x_label * lowest) if number < len(charts) else None
            )
            if view.chart:
                self._link(view)

    def _show_legend(self, names: Sequence[str]) -> None:
        colour = self._theme.palette.category
        entries = (
            f"<span style='color:{colour(number)}'>■</span> {html.escape(name)}" for number, name in enumerate(names)
        )
        self._legend.setText(" &nbsp; ".join(f"<nobr>{entry}</nobr>" for entry in entries))
        self._legend.setVisible(len(names) > 1)

    def _link(self, view: ChartView) -> None:
        import pyqtgraph as pg

        self._cursors.append(pg.InfiniteLine(0, 90, pg.mkPen(self._theme.palette.muted)))
        self._cursors[-1].hide()
        view.plot.addItem(self._cursors[-1], ignoreBounds=True)
        if view not in self._wired:
            self._wired.add(view)
            view.plot.getAxis("left").setWidth(_AXIS_WIDTH)
            view.plot.scene().sigMouseMoved.connect(lambda at: self._point(view, at))
            # pyqtgraph's own links go by position on screen, which is wrong for plots side by side.
            view.plot.getViewBox().sigXRangeChanged.connect(lambda _, span: self._follow(span))
        view.plot.setMouseEnabled(x=True, y=False)

    def _follow(self, span: Sequence[float]) -> None:
        for view in self._wired:
            if not np.allclose(view.plot.getViewBox().viewRange()[0], span):
                view.plot.setXRange(*span, padding=0)

    def _point(self, view: ChartView, at: QPointF) -> None:
        x = view.plot.getViewBox().mapSceneToView(at).x()
        for cursor in self._cursors:
            cursor.setValue(x)
            cursor.show()
        self.pointed.emit(x)
