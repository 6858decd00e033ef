"""The section on the power flow."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from gridrel.core.editing.feeders import background_keys
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.language import tr, word
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.findings import InputError
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project, table_of
from gridrel.core.studies.power_flow import flow_network
from gridrel.report.content import Block, Bullets, Paragraph, excerpt, picture
from gridrel.report.subject import Subject, is_large
from gridrel.views import power_flow as flow_views
from gridrel.views.grid import Grid

_MOST_ROWS, _MOST_ROWS_IF_LARGE = 15, 6


def has_impedances(project: Project, method: str) -> bool:
    return any(value_of(project, line, "r_ohm_per_km") is not None for line in project.lines.values())


def breaches(subject: Subject) -> Iterator[str]:
    """The overloads and voltages that belong in a summary. The section says why a flow cannot be solved."""
    if not has_impedances(subject.project, subject.method):
        return
    try:
        whole = subject.flow
    except InputError:
        return
    if not whole.converged:
        yield tr("The power flow did not converge.")
        return
    network, settings = flow_network(subject.inspection), subject.settings
    flow, parts = _without(whole, background_keys(network)), []
    overloaded = {id: percent for id, item in flow.branches.items() if (percent := item.loading_percent or 0) > 100}
    for table in BRANCHES:
        if ids := [id for id in overloaded if id in table_of(network.project, table)]:
            worst = max(ids, key=overloaded.__getitem__)
            values = {"elements": word(table), "count": len(ids), "percent": overloaded[worst], "id": worst}
            parts.append(tr("overloaded {elements} ({count}), up to {percent:.0f} % at {id}", **values))
    voltages = [round(item.voltage_pu, 3) for item in flow.buses.values() if item.voltage_pu]
    if voltages and min(voltages) < settings.min_voltage_pu:
        parts.append(tr("voltages down to {voltage:.3f} pu", voltage=min(voltages)))
    if voltages and max(voltages) > settings.max_voltage_pu:
        parts.append(tr("voltages up to {voltage:.3f} pu", voltage=max(voltages)))
    if parts:
        found = tr("With nothing out of service, the power flow finds {breaches}.", breaches="; ".join(parts))
        is_rough = any(item.code == "assumed-data" for item in flow.warnings)
        yield f"{found} {tr('It rests on assumed data; its section says which.')}" if is_rough else found


def _first(grid: Grid, most: int) -> Grid:
    return excerpt(grid, range(most), grid.title) if len(grid.rows) > most else grid


def flow_section(subject: Subject) -> Iterator[Block]:
    network, whole = flow_network(subject.inspection), subject.flow
    most = _MOST_ROWS_IF_LARGE if is_large(subject.project) else _MOST_ROWS
    background = background_keys(network) if whole.converged else set()
    flow = _without(whole, background) if background else whole
    notes = [flow_views.flow_text(flow), flow.basis, *(finding.message for finding in flow.warnings)]
    if background:
        notes.append(tr("Other feeders load the sources too, but their buses, branches and losses are not shown."))
    yield Bullets(notes)
    if not flow.converged:
        return
    yield picture(flow_views.voltage_profile(whole, network))
    running = {id: item for id, item in flow.generators.items() if round(item.p_kw, 1) or round(item.q_kvar, 1)}
    if len(running) > most:
        running = dict(sorted(running.items(), key=lambda pair: -abs(pair[1].p_kw)))
    if running:
        yield _first(flow_views.generator_grid(replace(flow, generators=running)), most)
    if idle := len(flow.generators) - len(running):
        yield Paragraph(tr("Generators that give no power are not listed ({count}).", count=idle))
    yield _first(flow_views.bus_grid(flow, subject.settings), most)
    yield _first(flow_views.branch_grid(flow, network.project), most)


def _without(flow: PowerFlow, background: Collection[Key]) -> PowerFlow:
    def own(items: Mapping[str, Any], *tables: str) -> dict[str, Any]:
        return {id: item for id, item in items.items() if all((table, id) not in background for table in tables)}

    branches = own(flow.branches, *BRANCHES)
    return replace(
        flow,
        buses=own(flow.buses, "buses"),
        branches=branches,
        sources=own(flow.sources, "sources"),
        generators=own(flow.generators, "generators"),
        losses_kw=sum(item.losses_kw for item in branches.values()),
        # These two name any feeder's buses and branches. The tables mark this one's.
        warnings=tuple(item for item in flow.warnings if item.code not in ("voltage", "overload")),
    )
