"""The section on protection: coordination, curves, settings and fault levels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.editing.feeders import background_keys
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS
from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.model.findings import Finding, InputError, some_of
from gridrel.core.model.project import Project, natural_order
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.protection.device_curves import curve_findings
from gridrel.core.results.coordination import Coordination, CoordinationProblem, Miscoordination
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.review.suggested import suggested_settings
from gridrel.core.studies.coordination.findings import has_settings
from gridrel.core.studies.coordination.wording import problem_count
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.drawing.curve_figure import curve_figure
from gridrel.report.content import Block, Bullets, Excerpt, Paragraph, Picture, excerpt, picture
from gridrel.report.subject import Subject
from gridrel.views.coordination import PROBLEM_TITLES, coordination_text, problem_grid, settings_grid
from gridrel.views.fault_levels import bus_grid, device_grid
from gridrel.views.fault_profile import fault_profile, line_voltages
from gridrel.views.field_labels import labelled
from gridrel.views.grid import Cell, Column, Grid
from gridrel.views.scope import Scope
from gridrel.views.time_current.chart import curve_chart
from gridrel.views.time_current.notes import tripping_notes
from gridrel.views.time_current.paths import Path, devices_above, pair_of, path_above, series_of

_MOST_PAIRS, _MOST_FEEDERS, _MOST_ROWS, _MOST_NAMED = 3, 4, 40, 5


def has_protection(project: Project, method: str) -> bool:
    added = (item for alternative in project.alternatives.values() for item in alternative.added.values())
    return any(map(has_settings, [*project.devices.values(), *(item for item in added if isinstance(item, Device))]))


def protection(subject: Subject) -> Iterator[Block]:
    """Curves and settings need no electrical data, so they stand even where the currents cannot be worked out."""
    network = subject.inspection.require(())
    scope = Scope(outside=frozenset(background_keys(network)))
    try:
        levels = fault_levels(subject.inspection)
    except InputError as error:
        levels = None
        yield Paragraph(tr("Fault currents could not be worked out. {reason}", reason=labelled(error.findings[0])))
    if levels:
        yield from _coordination(levels, subject.method)
    yield from _curves(network, levels.coordination if levels else None, scope)
    # Again, since the curves have put pages between the findings and the settings.
    if levels:
        yield from doubts(levels.warnings)
    else:
        on_curves = curve_findings(network.project, network.graph.devices)
        yield from doubts([*on_curves, *suggested_settings(network.project, subject.alternative)])
    yield from _settings(network.project, scope)
    if levels:
        yield from _levels(levels, scope)


def doubts(warnings: Iterable[Finding]) -> Iterator[Block]:
    """What the settings and their check rest on, as against the problems that it finds."""
    if texts := [labelled(item).message for item in warnings if not isinstance(item, Miscoordination)]:
        yield Paragraph(tr("The settings and their coordination are subject to these doubts:"))
        yield Bullets(texts)


def gravest_problems(coordination: Coordination, settings: Settings, most: int) -> Iterator[Block]:
    """The first rows, under a title that counts problems and notes apart, as the text above it does."""
    grid = problem_grid(coordination, settings)
    if len(grid.rows) <= most:
        yield from [grid] if grid.rows else []
        return
    problems = problem_count(coordination)
    notes = len(grid.rows) - problems
    if problems >= most:
        title = tr("The gravest problems ({shown} of {count}; a workbook has all)", shown=most, count=problems)
    elif problems:
        title = tr(
            "All problems ({problems}), and advisory notes ({shown} of {count}; a workbook has all)",
            problems=problems,
            shown=most - problems,
            count=notes,
        )
    else:
        title = tr("Advisory notes ({shown} of {count}; a workbook has all)", shown=most, count=notes)
    yield replace(excerpt(grid, range(most), grid.title), title=title)


def _excerpt(grid: Grid, rows: list[int] | None = None) -> Iterator[Block]:
    """These rows, or the first. The workbook gets them all."""
    if len(grid.rows) <= _MOST_ROWS:
        yield from [grid] if grid.rows else []
        return
    kept = (rows or range(len(grid.rows)))[:_MOST_ROWS]
    marks = {(kept.index(row), column): mark for (row, column), mark in grid.marks.items() if row in kept}
    title = tr(
        "{title} ({shown} of {count}; a workbook has all)", title=grid.title, shown=len(kept), count=len(grid.rows)
    )
    yield Excerpt(title, grid.columns, [grid.rows[row] for row in kept], marks, whole=grid)


def _coordination(levels: FaultLevels, method: str) -> Iterator[Block]:
    project, coordination = levels.network.project, levels.coordination
    yield Paragraph(coordination_text(coordination, project.settings))
    notes = [*(tripping_notes(project, method) if coordination else ()), *levels.warnings]
    notes.sort(key=lambda item: not isinstance(item, Miscoordination))
    if notes:
        yield Bullets([f"{item.message} {item.remedy}" for item in map(labelled, notes)])
    if coordination:
        yield from gravest_problems(coordination, project.settings, _MOST_ROWS)


def _problem_paths(network: Network, coordination: Coordination) -> Iterator[Path]:
    """Of the gravest problems, one for each pair."""
    gravest: dict[object, CoordinationProblem] = {}
    for problem in (item for item in coordination.problems if item.is_warning and item.device):
        gravest.setdefault((problem.device, problem.other), problem)
    for problem in list(gravest.values())[:_MOST_PAIRS]:
        if path := pair_of(network, problem):
            yield replace(path, title=f"{PROBLEM_TITLES[problem.kind]}: {path.title}")


def _feeder_paths(network: Network, scope: Scope) -> list[Path]:
    """Of each feeder, that with the most curves in series, where grading is tightest. The longest come first."""
    graph, duties = network.graph, series_of(network).duties
    is_set = [item.table == "devices" and has_settings(item) for item in graph.devices]
    longest: dict[int, tuple[int, int]] = {}
    for zone, device in zip(duties.zone.tolist(), duties.device.tolist(), strict=True):
        if is_set[device] and graph.devices[device].key not in scope.outside:
            feeder = int(network.feeders.feeder[len(graph.buses) + graph.device_end[device] // 2])
            count = sum(is_set[number] for number in devices_above(network, zone))
            if count > longest.get(feeder, (0, 0))[0]:
                longest[feeder] = count, device
    chosen = sorted(longest.values(), key=lambda item: -item[0])[:_MOST_FEEDERS]
    return [path_above(network, graph.devices[device].key) for _, device in chosen]


def _curves(network: Network, coordination: Coordination | None, scope: Scope) -> Iterator[Block]:
    paths = [*(_problem_paths(network, coordination) if coordination else ()), *_feeder_paths(network, scope)]
    if charts := list(filter(None, (curve_chart(network.project, path) for path in paths))):
        yield Paragraph(
            tr(
                "The curves are those of the gravest problems, and of the longest chain of devices on each of up to "
                "{count} feeders. Ground elements are dashed, and a link's band runs from melting to clearing. A dot "
                "is the current that a device carries for a marked fault: hollow with the plants off.",
                count=_MOST_FEEDERS,
            )
        )
        yield from (Picture(chart.title, curve_figure(chart)) for chart in charts)


def _settings(project: Project, scope: Scope) -> Iterator[Block]:
    """Apart, since fuses have one setting and relays a dozen."""
    for title, is_fuse in ((tr("Settings of relays and reclosers"), False), (tr("Fuse links"), True)):
        own = [item for item in project.devices.values() if (item.kind == "fuse") == is_fuse and has_settings(item)]
        grid = settings_grid(project, {item.id: () for item in own if item.key not in scope.outside})
        grid = replace(grid, title=title)
        yield from [_by_link(grid)] if is_fuse and len(grid.rows) > _MOST_ROWS else _excerpt(grid)


def _by_link(fuses: Grid) -> Excerpt:
    """Hundreds of fuses share a few links."""
    ids: dict[str, list[str]] = defaultdict(list)
    for id, _, link in fuses.rows:
        ids[str(link)].append(str(id))
    rows: list[list[Cell]] = [
        [link, len(ids[link]), some_of(ids[link], _MOST_NAMED)] for link in sorted(ids, key=natural_order)
    ]
    columns = [fuses.columns[-1], Column(tr("Fuses"), "", 0), Column(tr("Devices"))]
    return Excerpt(tr("Fuse links (a workbook lists every fuse)"), columns, rows, whole=fuses)


def _levels(levels: FaultLevels, scope: Scope) -> Iterator[Block]:
    outside = background_keys(levels.network).union(scope.outside)
    for kv in line_voltages(levels, outside)[:1]:
        yield picture(fault_profile(levels, kv, FAULT_KINDS, outside))
    buses = scope.narrowed(bus_grid(levels))
    # Evenly through the range, from the strongest bus to the weakest.
    current_ka = np.array([levels.buses[str(row[0])].three_phase_ka for row in buses.rows], float)
    falling = np.argsort(-current_ka, kind="stable")[: np.isfinite(current_ka).sum()]
    spread = falling[np.unique(np.linspace(0, len(falling) - 1, _MOST_ROWS).astype(int))] if len(falling) else falling
    yield from _excerpt(buses, spread.tolist())
    devices = scope.narrowed(device_grid(levels))
    is_fuse = [levels.devices[str(row[0])].kind == "fuse" for row in devices.rows]
    yield from _excerpt(devices, sorted(range(len(is_fuse)), key=is_fuse.__getitem__))
