"""The section on the power flow."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from gridrel.core.editing.feeders import background_keys
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.studies.power_flow import flow_network, power_flow
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import power_flow as flow_views

_MOST_ROWS = 15


def flow_section(subject: Subject) -> Iterator[Block]:
    network, whole = flow_network(subject.inspection), power_flow(subject.inspection)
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
    if running:
        yield flow_views.generator_grid(replace(flow, generators=running))
    if idle := len(flow.generators) - len(running):
        yield Paragraph(tr("Generators that give no power are not listed ({count}).", count=idle))
    yield flow_views.bus_grid(flow, subject.settings, _MOST_ROWS)
    yield flow_views.branch_grid(flow, network.project, _MOST_ROWS)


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
