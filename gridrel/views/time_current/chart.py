"""A path's curves as a chart and as a table of times. Both are quick enough to follow a drag."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridrel.core.formatting import number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.project import Project
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.views.fault_levels import FAULT_TITLES, SHORTEST_S
from gridrel.views.grid import UNDEFINED, Cell, Column, Grid, Mark
from gridrel.views.time_current.paths import Fault, Path, Span
from gridrel.views.time_current.traces import Trace, traces_of

ELEMENTS = {"both": tr("Phase and ground"), "phase": tr("Phase elements"), "ground": tr("Ground elements")}
# Of the time axis, as decimal logarithms of seconds.
TIME_RANGE = (-2.1, 3.0)
_LOWEST_TIME, _SPARE_DECADES = -3.1, 0.3
# A current below this is rounding.
_NO_CURRENT_A = 0.05
# Currents with and without the plants that differ by less than this share are marked as one.
_ALIKE = 0.005
# In pixels, and generous.
_CHARACTER_WIDTH = 6.4


class CurrentMark(NamedTuple):
    current_a: float
    text: str
    without_plants_a: float | None = None
    is_load: bool = False


class Dot(NamedTuple):
    """Where a fault puts a device on its curve, by the current that the device itself carries."""

    current_a: float
    seconds: float
    rank: int
    with_plants: bool


@dataclass(frozen=True)
class CurveChart:
    title: str
    x_label: str
    y_label: str
    traces: Sequence[Trace]
    marks: Sequence[CurrentMark] = ()
    dots: Sequence[Dot] = ()
    span: Span | None = None

    def current_range(self, width: float) -> tuple[float, float]:
        """As decimal logarithms, for a plot this many pixels wide. A load far below the curves would squeeze them."""
        starts = [math.log10(trace.starts_a) for trace in self.traces]
        faults = [value for mark in self.marks if not mark.is_load for value in (mark.current_a, mark.without_plants_a)]
        marked = [math.log10(value) for value in (*faults, *(self.span or ())[:2]) if value and value > _NO_CURRENT_A]
        loads = [math.log10(mark.current_a) for mark in self.marks if mark.is_load]
        low = min([*starts, *marked, *(value for value in loads if value > min(starts) - 1)]) - 0.25
        high = max([*marked, *loads, low])
        # The marks' texts stand to the right of them, where curves have fallen away.
        texts = [mark.text for mark in self.marks if not mark.is_load]
        text_share = min(
            _CHARACTER_WIDTH
            * max((len(line) for text in texts for line in text.split("\n")), default=0)
            / max(width, 1),
            0.5,
        )
        return low, max(low + (high - low) / (1 - text_share), high + _SPARE_DECADES, max(starts) + 1, low + 2)

    def time_range(self) -> tuple[float, float]:
        """Likewise. A chart of one range of current keeps the times in that range well off its floor."""
        if not self.span or self.dots:
            return TIME_RANGE
        times = [value for trace in self.traces for end_a in self.span[:2] for value in trace.times_at(end_a)]
        if not (logarithms := [math.log10(value) for value in times if 0 < value < math.inf]):
            return TIME_RANGE
        low = min(max(min(logarithms) - 0.5, _LOWEST_TIME), TIME_RANGE[0])
        return low, min(max(max(logarithms) + 2, 1.3), TIME_RANGE[1])


def amperes_text(current_a: float) -> str:
    return f"{significant_text(current_a)} A"


def times_text(times: Sequence[float]) -> str:
    """One time, or from the least to the greatest of a band's. Empty if there is none."""
    known = [value for value in times if math.isfinite(value)]
    if known == [0]:
        return tr("at once")
    if known and known[0] < SHORTEST_S:
        within = significant_text(known[-1], 2) if known[-1] > SHORTEST_S else number_text(SHORTEST_S, 2)
        return tr("within {seconds} s", seconds=within)
    return "–".join(dict.fromkeys(map(significant_text, known))) + " s" if known else ""


def _fault_marks(path: Path, elements: str) -> Iterator[CurrentMark]:
    idle_a = {fault.kind: fault.current_a * path.fault_ratio for fault in path.faults if not fault.with_plants}
    for fault in (fault for fault in path.faults if fault.with_plants and _concerns(fault, elements)):
        current_a = fault.current_a * path.fault_ratio
        text, without_a = f"{FAULT_TITLES[fault.kind]} {amperes_text(current_a)}", idle_a.get(fault.kind, current_a)
        if abs(without_a / current_a - 1) < _ALIKE:
            yield CurrentMark(current_a, text)
        else:
            second_line = tr("plants off {current}", current=amperes_text(without_a))
            yield CurrentMark(current_a, f"{text}\n{second_line}", without_a)


def _concerns(fault: Fault, elements: str) -> bool:
    return elements != "ground" or fault.kind == "line_to_ground"


def _load_marks(path: Path, traces: Sequence[Trace]) -> Iterator[CurrentMark]:
    """Of the nearest device that has a curve and the furthest; those between would only crowd the chart."""
    shown = {trace.handle.device for trace in traces}.intersection(path.load_a)
    loaded = [(id, ratio) for id, ratio in zip(path.devices, path.ratios.tolist(), strict=True) if id in shown]
    currents = {round(ratio * path.load_a[id], 6): id for id, ratio in (*loaded[-1:], *loaded[:1])}
    for current_a, id in currents.items():
        yield CurrentMark(current_a, tr("Load of {id} {current}", id=id, current=amperes_text(current_a)), is_load=True)


def _dots(project: Project, path: Path, traces: Sequence[Trace], elements: str) -> Iterator[Dot]:
    for trace in traces:
        is_ground, device = trace.handle.is_ground, project.devices[trace.handle.device]
        place = path.devices.index(device.id)
        direction = None if device.kind == "fuse" else device.direction
        for fault in (fault for fault in path.faults if _concerns(fault, elements)):
            through = fault.through
            current_a = float((through.residual_a if is_ground else through.phase_a)[place] * path.ratios[place])
            into_branch = (through.residual_into_branch if is_ground else through.phase_into_branch)[place]
            is_blocked = direction == ("into_bus" if into_branch else "into_branch")
            if current_a > _NO_CURRENT_A and not is_blocked and 0 < (seconds := trace.times_at(current_a)[0]) < np.inf:
                yield Dot(current_a, seconds, trace.rank, fault.with_plants)


def curve_chart(project: Project, path: Path, elements: str = "both") -> CurveChart | None:
    """With the settings that the project has now. None if no device of the path has a curve."""
    traces = [
        trace
        for id, rank, ratio in zip(path.devices, path.ranks, path.ratios.tolist(), strict=True)
        for trace in traces_of(project, id, rank, ratio)
        if elements == "both" or trace.handle.part == "link" or trace.handle.is_ground == (elements == "ground")
    ]
    if not traces:
        return None
    x_label = tr("Current (A)") if math.isnan(path.kv) else tr("Current at {kv:g} kV (A)", kv=path.kv)
    marks = sorted([*_load_marks(path, traces), *_fault_marks(path, elements)], key=lambda mark: mark.current_a)
    dots = list(_dots(project, path, traces, elements))
    return CurveChart(path.title, x_label, tr("Time (s)"), traces, marks, dots, path.span)


def time_grid(project: Project, path: Path, with_plants: bool = True) -> Grid:
    """For each kind of fault, what each device carries and when it acts. The first to act is marked."""
    curves = DeviceCurves(project, [project.devices[id] for id in path.devices])
    numbers = np.arange(len(path.devices))
    rows: list[list[Cell]] = []
    marks: dict[tuple[int, int], Mark] = {}
    for fault in (fault for fault in path.faults if fault.with_plants == with_plants or not path.has_plants):
        slow, fast = (curves.times(numbers, fault.through, is_fast) for is_fast in (False, True))
        opened_s = curves.stopping_s(numbers, fast.clearing_s)
        for rank, id in enumerate(path.devices):
            acting_s = float(slow.acting_s[rank])
            times = [acting_s, float(slow.clearing_s[rank])] if curves.is_fuse[rank] else [acting_s]
            slow_text = (times_text(times) or tr("never")) if curves.has_curve[rank] else tr("no curve")
            fast_text = ""
            if curves.has_fast_curve[rank]:
                fast_text = times_text([float(fast.acting_s[rank]), float(opened_s[rank])]) or UNDEFINED
                if fast.acting_s[rank] == fast.acting_s.min() < np.inf:
                    marks[len(rows), 4] = "good"
            if acting_s == slow.acting_s.min() < np.inf:
                marks[len(rows), 3] = "good"
            phase_a = float(fault.through.phase_a[rank])
            rows.append([FAULT_TITLES[fault.kind] * (rank == 0), id, phase_a, slow_text, fast_text])
    columns = [
        Column(tr("Fault")),
        Column(tr("Device")),
        Column(tr("Phase"), "A", 0, help=tr("Through the device, at its own voltage.")),
        Column(tr("Acts after"), "", 0, help=tr("A link from melting to clearing. The first to act is marked.")),
        Column(tr("Fast trip"), "", 0, help=tr("From the trip until the current stops.")),
    ]
    count = len(columns) if curves.has_fast_curve.any() else len(columns) - 1
    return Grid(path.title, columns[:count], [row[:count] for row in rows], marks)
