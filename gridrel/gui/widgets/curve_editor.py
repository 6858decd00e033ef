"""A path's time-current curves, where moving a curve changes its device's settings."""

from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QHideEvent, QImage, QPalette
from PySide6.QtWidgets import QApplication, QStackedLayout, QWidget

from gridrel.core.editing.elements import set_values
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.project import Project
from gridrel.drawing.curve_figure import curve_figure
from gridrel.drawing.export import save_figure
from gridrel.drawing.figure import png_bytes
from gridrel.gui.document import Document
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import column
from gridrel.gui.widgets.saving import PICTURE_FORMATS, save_with
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views.time_current.chart import CurveChart, curve_chart
from gridrel.views.time_current.moves import FINE_KEY_STEP, KEY_STEP, moved, stepped
from gridrel.views.time_current.paths import Path
from gridrel.views.time_current.traces import Handle

if TYPE_CHECKING:
    from gridrel.gui.widgets.curve_plot import CurvePlot

_HOW = tr("Drag a curve to change its setting, or choose one with Space and use the arrow keys.")
_HOW_BY_PART = {
    "link": tr("Sideways: the size. Up and down: T or K."),
    "slow": tr("Sideways: the pickup. Up and down: the dial."),
    "fast": tr("Sideways: the pickup, which the slow curve shares. Up and down: the dial."),
    "step": tr("Sideways: the current."),
}
_NO_CURVES = tr("These devices have no curves yet. Press Suggest settings, or enter theirs in the inspector.")


def _handles(chart: CurveChart | None) -> list[Handle]:
    return [trace.handle for trace in chart.traces] if chart else []


class CurveEditor(QWidget):
    # The settings on view have changed, be it only for the length of a drag.
    redrawn = Signal()

    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies, self._theme = document, studies, theme
        self.path: Path | None = None
        self.chart: CurveChart | None = None
        self._elements, self._no_path_hint = "both", ""
        # Made on first use: importing pyqtgraph would delay the first screen.
        self.plot: CurvePlot | None = None
        # During a drag: the network as it began, and as the pointer has it now.
        self._before: Project | None = None
        self._tried: Project | None = None
        self.hint = plain_label(wrap=True, muted=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.caption = shrinkable(plain_label())
        self._stack = QStackedLayout()
        self._stack.addWidget(self.hint)
        self.setLayout(column(self._stack, self.caption, spacing=1))
        self.setMinimumWidth(300)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, act in (
            (tr("Copy the chart"), self.copy),
            (tr("Save the chart…"), self.save),
            (tr("Reset the view"), lambda: self.plot and self.plot.reset_view()),
        ):
            action = QAction(text, self)
            action.triggered.connect(act)
            self.addAction(action)
        document.changed.connect(self._follow_document)
        studies.worker.busy_changed.connect(self._try_out)

    @property
    def network(self) -> Project:
        return self._tried or self._document.network

    @property
    def is_dragging(self) -> bool:
        return bool(self.plot and self.plot.is_dragging)

    def show_path(self, path: Path | None, hint: str = "") -> None:
        """The view stays where it is while the same devices are shown for the same point."""
        last, self.path, self._no_path_hint = self.path, path, hint
        is_same = bool(last and path and (last.title, last.devices) == (path.title, path.devices))
        if self.plot and not is_same:
            self.plot.end_drag(False)
        self._draw(keeps_view=is_same)

    def show_elements(self, elements: str) -> None:
        self._elements = elements
        self._draw(keeps_view=False)

    def _follow_document(self) -> None:
        if self.path and self.isVisible() and not self.is_dragging:
            self._draw(keeps_view=True)

    def _draw(self, keeps_view: bool) -> None:
        if self.path and not all(id in self.network.devices for id in self.path.devices):
            self.path = None
        last, self.chart = self.chart, curve_chart(self.network, self.path, self._elements) if self.path else None
        if self.chart:
            plot = self.plot or self._create_plot()
            plot.show_chart(self.chart, self.is_dragging or (keeps_view and _handles(last) == _handles(self.chart)))
            self._stack.setCurrentWidget(plot)
        else:
            is_filtered = self.path and curve_chart(self.network, self.path)
            lack = tr("These devices have no such elements.") if is_filtered else _NO_CURVES
            self.hint.setText(lack if self.path else self._no_path_hint)
            self._stack.setCurrentWidget(self.hint)
        self._show_caption()
        self.redrawn.emit()

    def _create_plot(self) -> "CurvePlot":
        from gridrel.gui.widgets.curve_plot import CurvePlot

        self.plot = plot = CurvePlot(self._theme)
        plot.chosen_changed.connect(self._show_caption)
        plot.dragged.connect(self._drag)
        plot.drag_ended.connect(self._end_drag)
        plot.stepped.connect(self._step)
        self._stack.addWidget(plot)
        return plot

    @property
    def _chosen(self) -> Handle:
        assert self.plot is not None and self.plot.chosen is not None
        return self.plot.chosen

    def _show_caption(self) -> None:
        traces = self.chart.traces if self.chart else ()
        trace = next((item for item in traces if self.plot and item.handle == self.plot.chosen), None)
        if trace:
            name = trace.handle.device if trace.handle.part == "link" else trace.label
            self.caption.setText(f"{name}: {trace.setting}.  {_HOW_BY_PART[trace.handle.part]}")
        else:
            self.caption.setText(_HOW if traces else "")
        self.caption.setForegroundRole(QPalette.ColorRole.WindowText if trace else QPalette.ColorRole.PlaceholderText)

    def _with(self, network: Project, values: dict[str, Any]) -> Project:
        return set_values(network, {Key("devices", self._chosen.device): values}) if values else network

    def _drag(self, sideways: float, upwards: float) -> None:
        self._before = self._before or self._document.network
        tried, id = self._with(self._before, moved(self._before, self._chosen, sideways, upwards)), self._chosen.device
        # A curve that its own step hides altogether could not be dragged back.
        chart = curve_chart(tried, self.path, self._elements) if self.path else None
        if self._chosen in _handles(chart) and tried.devices[id] != self.network.devices[id]:
            self._tried = tried
            self._draw(keeps_view=True)
            self._try_out()

    def _try_out(self) -> None:
        """A study is left to finish, or on a large network the indices would never come while the pointer moves."""
        tried, shown = self._tried, self._document.network
        if tried and not self._studies.worker.busy:
            id = self._chosen.device
            if tried.devices[id] != shown.devices[id]:
                self._document.try_out(tried)

    def _end_drag(self, is_kept: bool) -> None:
        tried, self._tried, self._before = self._tried, None, None
        if is_kept and tried:
            self._commit(tried)
        self._document.end_trial()
        self._draw(keeps_view=True)

    def _step(self, right: int, up: int, is_fine: bool) -> None:
        network = self._document.network
        if values := stepped(network, self._chosen, right, up, FINE_KEY_STEP if is_fine else KEY_STEP):
            self._commit(self._with(network, values))

    def _commit(self, network: Project) -> None:
        self._document.edit(tr("Move a curve of {id}", id=self._chosen.device), network)

    def copy(self) -> None:
        if self.chart:
            QApplication.clipboard().setImage(QImage.fromData(png_bytes(curve_figure(self.chart))))

    def save(self) -> None:
        if chart := self.chart:
            figure, title = curve_figure(chart), chart.title
            save_with(self, tr("Save the chart"), title, PICTURE_FORMATS, lambda path: save_figure(figure, path, title))

    def hideEvent(self, event: QHideEvent) -> None:
        if self.plot:
            self.plot.end_drag(False)
