"""The tables and the voltage profile of a power flow."""

from collections.abc import Sequence

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.project import Project, branch_key, natural_order
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import Cell, Column, Grid

_MOST_NAMED_FEEDERS = 8


def flow_text(flow: PowerFlow) -> str:
    if flow.losses_kw is None:
        return tr("The power flow did not converge.")
    lowest, bus = min((item.voltage_pu, id) for id, item in flow.buses.items() if item.voltage_pu is not None)
    supplied = number_text(sum(item.p_kw for item in (flow.sources or flow.generators).values()), 1)
    giving = tr("Sources give {supplied} kW", supplied=supplied)
    if not flow.sources and flow.solver != "droop":
        giving = tr("Generators give {supplied} kW", supplied=supplied)
    elif not flow.sources:
        giving = tr("On droop, generators give {supplied} kW", supplied=supplied) + (
            tr(" at {frequency_hz:.3f} Hz,", frequency_hz=flow.frequency_hz) if flow.frequency_hz else ""
        )
    lost = number_text(flow.losses_kw, 2)
    return tr(
        "{giving} and {lost} kW is lost. The lowest voltage is {lowest:.4f} pu, at bus {bus}.",
        giving=giving,
        lost=lost,
        lowest=lowest,
        bus=bus,
    )


def bus_grid(flow: PowerFlow, settings: Settings, most: int | None = None) -> Grid:
    """Lowest voltage first."""
    ids = sorted(flow.buses, key=lambda id: (round(flow.buses[id].voltage_pu or np.inf, 9), natural_order(id)))[:most]
    rows = [[id, bus.voltage_pu, bus.angle_deg, bus.kv, bus.distance_km] for id in ids if (bus := flow.buses[id])]
    outside = (
        bus.voltage_pu is not None and not settings.min_voltage_pu <= bus.voltage_pu <= settings.max_voltage_pu
        for bus in map(flow.buses.__getitem__, ids)
    )
    columns = [
        Column(tr("Bus")),
        Column(tr("Voltage"), "pu", 4),
        Column(tr("Angle"), "°", 2),
        Column(tr("Nominal"), "kV", 3),
        Column(tr("Distance"), "km", 2),
    ]
    marks = dict.fromkeys(((row, 1) for row, flag in enumerate(outside) if flag), "violation")
    return Grid(tr("Buses, lowest voltage first"), columns, rows, marks, [("buses", id) for id in ids])  # type: ignore[arg-type]


def generator_grid(flow: PowerFlow) -> Grid:
    rows: list[list[Cell]] = [[id, round(item.p_kw, 6), round(item.q_kvar, 6)] for id, item in flow.generators.items()]
    columns = [Column(tr("Generator")), Column("P", "kW", 1), Column("Q", "kvar", 1)]
    return Grid(tr("Generators"), columns, rows, subjects=[("generators", id) for id in flow.generators])


def branch_grid(flow: PowerFlow, project: Project, most: int | None = None) -> Grid:
    """Most loaded first."""
    ranked = sorted(flow.branches.items(), key=lambda pair: (-(pair[1].loading_percent or 0), -abs(pair[1].p_kw)))[
        :most
    ]
    return Grid(
        tr("Branches, most loaded first"),
        [
            Column(tr("Branch")),
            Column("P", "kW", 1),
            Column("Q", "kvar", 1),
            Column(tr("Current"), "A", 1),
            Column(tr("Loading"), "%", 1),
            Column(tr("Losses"), "kW", 2),
        ],
        [
            [
                id,
                round(item.p_kw, 6),
                round(item.q_kvar, 6),
                item.current_a,
                item.loading_percent,
                round(item.losses_kw, 9),
            ]
            for id, item in ranked
        ],
        {(row, 4): "violation" for row, (_, item) in enumerate(ranked) if (item.loading_percent or 0) > 100},
        [branch_key(project, id) for id, _ in ranked],
    )


def voltage_profile(flow: PowerFlow, network: Network, only: Sequence[str] = ()) -> XYChart:
    """Each branch as a segment from its near bus to its far one, by feeder; if some are named, of those alone."""
    graph, settings = network.graph, network.project.settings
    points = np.array([(flow.buses[id].distance_km, flow.buses[id].voltage_pu) for id in graph.bus_index], dtype=float)
    feeder = np.where(graph.end_open.reshape(-1, 2).any(axis=1), NONE, network.feeders.feeder[len(graph.buses) :])
    if not flow.sources:
        feeder = np.where(graph.end_open.reshape(-1, 2).any(axis=1), NONE, 0)
    elif not network.is_studied.all():
        feeder = np.where(np.isin(feeder, network.feeders.feeder[network.load_bus[network.is_studied]]), feeder, NONE)
    if only and flow.sources:
        feeder = np.where(np.append(np.isin(network.feeders.ids, only), False)[feeder], feeder, NONE)
    heads = sorted(set(feeder.tolist()) - {NONE})
    named = (
        {network.feeders.heads[head].title: feeder == head for head in heads}
        if flow.sources and len(heads) <= _MOST_NAMED_FEEDERS
        else {"": feeder != NONE}
    )
    curves = []
    for name, members in named.items():
        segments = points[graph.end_bus.reshape(-1, 2)[members]]
        x, y = np.concatenate([segments, np.full((len(segments), 1, 2), np.nan)], axis=1).reshape(-1, 2).T
        curves.append(Curve(name, x, y))
    levels = {tr("{min_voltage_pu:g} pu", min_voltage_pu=settings.min_voltage_pu): settings.min_voltage_pu}
    if np.nanmax(points[:, 1]) > (1 + settings.max_voltage_pu) / 2:
        levels[tr("{max_voltage_pu:g} pu", max_voltage_pu=settings.max_voltage_pu)] = settings.max_voltage_pu
    return XYChart(
        tr("Voltage profile"),
        tr("Distance from the {text} (km)", text=tr("source") if flow.sources else tr("largest plant")),
        tr("Voltage (pu)"),
        curves or [Curve("", *points.T)],
        levels=levels,
    )
