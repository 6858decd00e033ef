"""Deciding how the diagram looks: the colouring chosen, an alternative's marks, or a panel's own picture."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject

from gridrel.core.language import tr
from gridrel.core.memo import flags, listed
from gridrel.core.model.element import Key
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import InputError
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import find
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.targets import violations
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.core.studies.power_flow import flow_network
from gridrel.core.studies.reliability import Inspection
from gridrel.drawing.colouring import FAULT_MODES, FLOW_MODES, colouring_of
from gridrel.drawing.marks import with_differences
from gridrel.drawing.painting import DAMAGE, Look
from gridrel.drawing.palette import Palette
from gridrel.drawing.sheet import Sheet
from gridrel.gui.editor.canvas import Canvas
from gridrel.gui.jobs import Worker
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.text import tooltip
from gridrel.io.tables.cells import shown_text
from gridrel.views.index_columns import index_column

_TOOLTIP_FIELDS = (
    "type",
    "length_km",
    "customers",
    "average_kw",
    "unit_kw",
    "failure_rate_per_km",
    "failure_rate",
    "repair_h",
    "switching_h",
)


def _fault_levels(inspection: Inspection) -> tuple[Inspection, FaultLevels | None]:
    try:
        return inspection, fault_levels(inspection)
    except InputError:
        return inspection, None


class Appearance(QObject):
    def __init__(self, canvas: Canvas, studies: Studies, theme: Theme) -> None:
        super().__init__(canvas)
        self._canvas, self._studies, self._theme = canvas, studies, theme
        self._document = canvas.document
        self.mode = "feeder"
        self._override: Look | None = None
        self._owner: object = None
        self._overlays: dict[object, Callable[[Look], Look]] = {}
        # With the network that they are of.
        self._levels: tuple[Inspection, FaultLevels | None] | None = None
        self._fault_worker = Worker(tr("Working out fault currents"), self)
        self._fault_worker.succeeded.connect(self._accept_levels)
        self._base_sheet = Sheet()
        self._plain_look = Look(theme.palette)
        self._marked = False
        canvas.describe = self.describe
        studies.changed.connect(self.recolour)
        studies.flow_changed.connect(self.recolour)
        theme.changed.connect(self.recolour)
        self._document.changed.connect(self._follow_marks)
        self._document.scope_changed.connect(self._apply)

    def set_mode(self, mode: str) -> None:
        self.mode = mode
        self._studies.want_flow(self, mode in FLOW_MODES)
        self.recolour()

    def set_override(self, owner: object, look: Look | None) -> None:
        """Only the panel that set a look takes it away."""
        if look is not self._override and (look or owner is self._owner):
            self._owner, self._override = owner, look
            self._apply()

    def set_overlay(self, owner: object, overlay: Callable[[Look], Look] | None) -> None:
        """A panel's own marks on the usual look, which then still follows the theme and the scope."""
        had_one = self._overlays.pop(owner, None)
        if overlay:
            self._overlays[owner] = overlay
        if overlay or had_one:
            self._apply()

    def _accept_levels(self, levels: tuple[Inspection, FaultLevels | None]) -> None:
        self._levels = levels
        self.recolour()

    def recolour(self) -> None:
        live = self._studies.live
        if self.mode in FAULT_MODES and live and not (self._levels and self._levels[0] is live.inspection):
            self._fault_worker.start(lambda _: _fault_levels(live.inspection))
        self._plain_look = self._coloured(self._theme.palette)
        self._apply()

    def for_export(self, palette: Palette) -> Look:
        return self._overlaid(self._coloured(palette))

    def _overlaid(self, look: Look) -> Look:
        look = replace(self._with_marks(look), faded=self._document.scope.outside)
        for overlay in self._overlays.values():
            look = overlay(look)
        return look

    def _result(self) -> Result | None:
        """The diagram never shows a simulation of some other drawing."""
        return self._studies.live_result if self._studies.is_stale else self._studies.result

    def _coloured(self, palette: Palette) -> Look:
        live, result = self._studies.live, self._result()
        if live is None:
            return Look(palette)
        if self.mode in FLOW_MODES and (solved := self._studies.solved):
            colouring = colouring_of(
                self.mode,
                flow_network(solved.inspection) if solved.flow else solved.inspection.network,
                result,
                palette,
                solved.flow,
            )
            if not (solved.flow and solved.flow.converged):
                colouring = replace(colouring, legend=[("", tr("No power flow: see its panel"))])
        elif self.mode in FAULT_MODES and self._levels:
            inspection, levels = self._levels
            colouring = colouring_of(self.mode, inspection.network, result, palette, levels=levels)
            if levels is None:
                colouring = replace(colouring, legend=[("", tr("No fault levels: see their panel"))])
        else:
            traced = self._studies.live_result if self.mode == "contribution" else result
            colouring = colouring_of(self.mode, live.inspection.network, traced, palette)
        missed = {
            Key("loads", item.id): palette.alarm
            for item in (violations(result) if result else ())
            if item.id and item.scope == "load_point"
        }
        if missed:
            colouring = replace(colouring, legend=[*colouring.legend, (palette.alarm, tr("Misses its target"))])
        if flags(listed(live.inspection.network.project.lines), "damaged").any():
            colouring = replace(colouring, legend=[*colouring.legend, (DAMAGE, tr("Damaged"))])
        return Look(palette, colouring, halos=missed)

    def _with_marks(self, look: Look) -> Look:
        return with_differences(look, self._document.project, self._document.alternative, self._base_sheet)

    def _follow_marks(self) -> None:
        if self._marked or self._document.alternative in self._document.project.alternatives:
            self._apply()

    def _apply(self) -> None:
        self._marked = self._document.alternative in self._document.project.alternatives
        self._canvas.set_look(self._override or self._overlaid(self._plain_look))

    def describe(self, key: Key) -> str:
        network, result = self._document.network, self._result()
        element = find(network, key)
        specs = field_specs(type(element))
        values = {name: value_of(network, element, name) for name in _TOOLTIP_FIELDS if name in specs}
        lines = [
            f"{specs[name].about.label}: {shown_text(value)} {specs[name].about.unit}"
            for name, value in values.items()
            if value
        ]
        if result and key.table == "loads" and key.id in (evaluation := evaluation_of(result)).load_index:
            point = evaluation.load_point(key.id)
            for index in ("frequency", "unavailability_h", "ens_kwh"):
                column = index_column(index, network.settings)
                lines.append(f"{column.title}: {column.text(getattr(point, index))} {column.unit}")
        return tooltip(element.title, *lines)
